"""Finds the notebook that a parameter file names, and reads what it expects without running it."""

import ast
import json
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from gearmill import catalog, limits
from gearmill.errors import Fault, InputError, nearest, quoted
from gearmill.inputs.files import decode, read_bytes
from gearmill.words import word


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
    def code(self) -> str:
        return "\n".join(source for kind, _, source in self.cells if kind == "code")

    @cached_property
    def example(self) -> dict[str, Any]:
        """The names in the parameters cell, with their values where those are literals."""
        sources = [source for kind, tags, source in self.cells if kind == "code" and "parameters" in tags]
        if not sources:
            raise InputError(Fault("report", f"{self.name} has no cell tagged `parameters`. Add the tag in Jupyter."))
        return assignments(sources[0])

    @cached_property
    def model_name(self) -> str | None:
        """The built-in input model that the notebook opens its sheet with, if it is one."""
        opened = re.search(r"open_sheet\((\w+)\)", self.code)
        imported = opened and re.search(rf"from gearmill\.models\.(\w+) import {opened[1]}\b", self.code)
        return imported[1] if imported and imported[1] in catalog.report_names() else None

    @cached_property
    def prose(self) -> str:
        return "\n".join(source for kind, _, source in self.cells if kind == "markdown")

    @property
    def title(self) -> str:
        return str(next(iter(re.findall(r"(?m)^# +(.+?) *$", self.prose)), self.name))


def assignments(source: str) -> dict[str, Any]:
    """The names that a cell assigns, with their values where those are literals."""
    try:
        statements = ast.parse(re.sub(r"(?m)^[%!].*", "", source)).body
    except SyntaxError:
        return {}
    found: dict[str, Any] = {}
    for statement in statements:
        match statement:
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, ast.expr() as value):
                try:
                    found[name] = ast.literal_eval(value)
                except (ValueError, TypeError):
                    found[name] = None
    return found


_BUILT_IN: dict[str, Notebook] = {}


def find_notebook(report: Any, folder: Path) -> Notebook:
    """A user's notebook is found from the folder of the parameter file."""
    names = catalog.report_names()
    expected = f"Expected one of {', '.join(names)}, or the path of your own .ipynb notebook."
    if not isinstance(report, str):
        raise InputError(Fault("report", f"is missing. {expected}"))
    if report.lower().endswith(".ipynb") and report.isprintable():
        path = folder / report.replace("\\", "/")
        try:
            return Notebook(
                path.name, decode(read_bytes(path, limits.NOTEBOOK_BYTES), str(path)), str(path.absolute().parent)
            )
        except InputError as error:
            raise InputError(Fault("report", str(error))) from None
    if (name := word(report)) not in names:
        raise InputError(Fault("report", f"{quoted(report)} is not a report.{nearest(name, names)} {expected}"))
    text = catalog.notebook_path(name).read_text(encoding="utf-8")
    if name not in _BUILT_IN or _BUILT_IN[name].text != text:
        _BUILT_IN[name] = Notebook(name, text)
    return _BUILT_IN[name]
