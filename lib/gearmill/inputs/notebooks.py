"""Finds the notebook that a parameter file names, and reads what it expects without running it."""

import ast
import json
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from gearmill import catalog, limits
from gearmill.errors import Fault, InputError, nearest, quoted
from gearmill.inputs.files import decode, read_bytes
from gearmill.inputs.own import with_own
from gearmill.inputs.source import assignments, names_read, python_words
from gearmill.models import Inputs, model_for
from gearmill.words import word

_PARAMETERS = {"parameters", "injected-parameters"}


@dataclass(frozen=True)
class Notebook:
    """Only a user's own notebook has a `folder`, in which it runs."""

    name: str
    text: str
    folder: str = ""

    @property
    def own(self) -> bool:
        return bool(self.folder)

    @cached_property
    def cells(self) -> list[tuple[str, list[str], str]]:
        """The type, tags and source of each cell."""
        try:
            cells = json.loads(self.text)["cells"]
            return [(c["cell_type"], c["metadata"].get("tags", []), "".join(c["source"])) for c in cells]
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise InputError(
                Fault("report", f"{self.name} is not a Jupyter notebook. Save it again from Jupyter.")
            ) from None

    @cached_property
    def _sources_run(self) -> list[str]:
        return [source for kind, tags, source in self.cells if kind == "code" and "skip-execution" not in tags]

    @cached_property
    def code(self) -> str:
        return "\n".join(self._sources_run)

    @cached_property
    def parameters_cell(self) -> str:
        return next((source for kind, tags, source in self.cells if kind == "code" and "parameters" in tags), "")

    @cached_property
    def example(self) -> dict[str, Any]:
        """The names in the parameters cell, with their values where those are literals."""
        return assignments(self.parameters_cell)

    @cached_property
    def names(self) -> list[str]:
        """Its parameters, and the fields of any model that it defines, as it spells them."""
        return list(dict.fromkeys([*self.example, *re.findall(r"(?m)^ +(\w+) *:[^=\n]+=", self.code)]))

    @cached_property
    def variables(self) -> frozenset[str]:
        """Those that a user's notebook reads."""
        sources = self._sources_run if self.own else []
        return frozenset(name for source in sources for name in names_read(source))

    @cached_property
    def model_name(self) -> str | None:
        """The built-in input model that the notebook opens its sheet with, if it is one."""
        opened = re.search(r"open_sheet\((\w+)\)", self.code)
        imported = opened and re.search(rf"from gearmill\.models\.(\w+) import {opened[1]}\b", self.code)
        return imported[1] if imported and imported[1] in catalog.report_names() else None

    @cached_property
    def defines_model(self) -> bool:
        """Whether it opens its sheet with a model that only its kernel has."""
        opened = re.findall(r"open_sheet\(\s*([^()]*?)\s*[()]", self.code)
        return not self.model_name and any(name not in ("", "Inputs") for name in opened)

    @cached_property
    def model(self) -> type[Inputs]:
        """Of a notebook that defines its own, this knows only what the parameters cell shows."""
        if self.own and (line := _mistyped_line(self.parameters_cell)):
            raise InputError(self._fault_in_parameters(line))
        declared = model_for(self.model_name) if self.model_name else Inputs
        return self.with_own(declared, self.parameters_cell) if self.own else declared

    def with_own(self, model: type[Inputs], parameters_cell: str) -> type[Inputs]:
        """A model with the other inputs of the parameters cell, which may have been edited since it was saved."""
        return with_own(model, parameters_cell, self.variables, self._python_words, self._parameters_place)

    @cached_property
    def _python_words(self) -> frozenset[str]:
        sources = [source for kind, tags, source in self.cells if kind == "code" and _PARAMETERS.isdisjoint(tags)]
        return frozenset(found for source in sources for found in python_words(source))

    @cached_property
    def _parameters_place(self) -> str:
        numbers = (n for n, (_, _, source) in enumerate(self.cells, 1) if source is self.parameters_cell)
        return f"{self.name}, cell {next(numbers, 1)}"

    def _fault_in_parameters(self, line: int) -> Fault:
        """Read without that cell, the file would seem to be at fault."""
        typed = "".join(self.parameters_cell.split("\n")[line - 1 : line]).strip()
        cure = 'Write a name, = and a value. A value with a unit needs quotes, as in `L = "1.2 m"`.'
        message = f"{quoted(typed)} in the parameters cell cannot be read. {cure}"
        return Fault("", message, f"{self._parameters_place}, line {line}")

    @cached_property
    def prose(self) -> str:
        return "\n".join(source for kind, _, source in self.cells if kind == "markdown")

    @property
    def title(self) -> str:
        return str(next(iter(re.findall(r"(?m)^# +(.+?) *$", self.prose)), self.name))


def _mistyped_line(source: str) -> int | None:
    """Of a parameters cell: one that is no Python, or that has `:` or `==` for `=`."""
    try:
        body = ast.parse(source).body
    except (SyntaxError, ValueError):
        from IPython.core.inputtransformer2 import TransformerManager

        blank_lines = source[: len(source) - len(source.lstrip())].count("\n")  # which IPython drops
        try:
            body = ast.parse("\n" * blank_lines + TransformerManager().transform_cell(source)).body
        except (SyntaxError, ValueError) as error:
            return getattr(error, "lineno", None) or 1
    for statement in body:
        match statement:
            case ast.AnnAssign(ast.Name(), ast.Constant(), None) | ast.Expr(ast.Compare(ast.Name(), [ast.Eq()])):
                return statement.lineno
    return None


@lru_cache(32)
def notebook_of(name: str, text: str, folder: str = "") -> Notebook:
    """The same object for the same text, so that it is parsed once."""
    return Notebook(name, text, folder)


def find_notebook(report: Any, folder: Path) -> Notebook:
    """A user's notebook is found from the folder of the parameter file."""
    names = catalog.report_names()
    expected = f"Expected one of {', '.join(names)}, or the path of your own .ipynb notebook."
    if not isinstance(report, str):
        raise InputError(Fault("report", f"is missing. {expected}"))
    if report.lower().endswith(".ipynb") and report.isprintable():
        path = folder / report.replace("\\", "/")
        try:
            return notebook_of(
                path.name, decode(read_bytes(path, limits.NOTEBOOK_BYTES), str(path)), str(path.absolute().parent)
            )
        except InputError as error:
            raise InputError(Fault("report", str(error))) from None
    if (name := word(report)) not in names:
        raise InputError(Fault("report", f"{quoted(report)} is not a report.{nearest(name, names)} {expected}"))
    return notebook_of(name, catalog.notebook_path(name).read_text(encoding="utf-8"))
