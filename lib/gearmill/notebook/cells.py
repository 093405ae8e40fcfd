"""A notebook's cells, made ready to be run again and again without a kernel's help."""

import ast
import json
import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from types import CodeType
from typing import Any

from IPython.core.compilerop import CachingCompiler
from IPython.core.displayhook import DisplayHook
from IPython.core.getipython import get_ipython

from gearmill.errors import NotebookError
from gearmill.inputs.notebooks import Notebook

# What papermill or a build put into an executed copy.
NOT_THE_AUTHORS = {"injected-parameters", "papermill-error-cell-tag", "gearmill-added"}


@dataclass(frozen=True, eq=False)
class Cell:
    """`number` counts as the author does, from 1. A notebook's cells share a `compiler`, which keeps `__future__`."""

    number: int
    is_code: bool
    tags: list[str]
    source: str
    attachments: dict[str, Any]
    compiler: CachingCompiler = field(default_factory=CachingCompiler)

    @cached_property
    def calc(self) -> tuple[str, str] | None:
        """What follows `%%calc` on its line, and the lines below."""
        header, _, body = self.source.lstrip().partition("\n")
        return (header.removeprefix("%%calc"), body) if header.split()[:1] == ["%%calc"] else None

    @cached_property
    def is_python(self) -> bool:
        """Whether it needs none of IPython's magics."""
        try:
            ast.parse(self.source)
        except SyntaxError:
            return False
        return True

    @cached_property
    def may_await(self) -> bool:
        return self.is_run and not self.calc and bool(re.search(r"\b(await|async)\b", self.source))

    @cached_property
    def compiled(self) -> tuple[CodeType, CodeType | None]:
        """Its statements, and the expression at its end that Jupyter would show. Either may be a coroutine's."""
        shell = get_ipython()
        if not self.is_python and shell is None and any(line[:1] in "%!" for line in self.source.split()):
            raise NotebookError("a magic needs a Jupyter kernel.")
        source = self.source if self.is_python or shell is None else shell.transform_cell(self.source)
        tree = ast.parse(source, f"<cell {self.number}>")
        name = self.compiler.cache(source, self.number)  # so that `inspect` finds a function's source
        last = tree.body[-1] if tree.body else None
        with self.compiler.extra_flags(ast.PyCF_ALLOW_TOP_LEVEL_AWAIT):
            if not isinstance(last, ast.Expr) or DisplayHook.semicolon_at_end_of_expression(source):
                return self._compile(tree, name, "exec"), None
            statements = self._compile(ast.Module(tree.body[:-1], []), name, "exec")
            return statements, self._compile(ast.Expression(last.value), name, "eval")

    def _compile(self, tree: Any, name: str, mode: str) -> CodeType:
        return self.compiler(tree, name, mode)

    @property
    def is_run(self) -> bool:
        return self.is_code and "skip-execution" not in self.tags

    @property
    def is_printed(self) -> bool:
        return "remove-cell" not in self.tags and not (self.is_code and "remove-output" in self.tags)

    def named_in(self, notebook: Notebook) -> str:
        first = self.source.strip().partition("\n")[0]
        return f"cell {self.number} of {notebook.name} (`{first[:60]}{'…' * (len(first) > 60)}`)"


@lru_cache(32)
def cells_of(notebook: Notebook) -> list[Cell]:
    """Those that its author wrote. A raw cell becomes Markdown that is printed as it stands."""
    attached = [cell.get("attachments") or {} for cell in json.loads(notebook.text)["cells"]]
    compiler = CachingCompiler()
    cells: list[Cell] = []
    for (kind, tags, source), attachments in zip(notebook.cells, attached, strict=True):
        if NOT_THE_AUTHORS.isdisjoint(tags):
            text = _fenced(source) if kind == "raw" and source.strip() else source
            cells.append(Cell(len(cells) + 1, kind == "code", tags, text, attachments, compiler))
    return cells


def _fenced(text: str) -> str:
    fence = "```" + "`" * text.count("`")
    return f"{fence}\n{text}\n{fence}"
