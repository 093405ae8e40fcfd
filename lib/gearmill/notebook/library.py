"""`use`: another notebook as a library of lines, functions and blocks."""

from functools import cache
from pathlib import Path
from typing import Any

from gearmill import catalog
from gearmill.calc.library import Library
from gearmill.calc.scope import Scope
from gearmill.errors import GearmillError, InputError, NotebookError
from gearmill.inputs.notebooks import Notebook, find_notebook
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.source import assigned
from gearmill.inputs.validation import Validated, read_inputs, validate
from gearmill.notebook.calls import CALL, Call
from gearmill.notebook.cells import cells_of
from gearmill.notebook.report_sheet import ReportSheet

_being_read: list[Notebook] = []


def use(report: Any) -> Any:
    """`report` is one of our names, or the path of a notebook. It is worked once on its example, with no page."""
    call = CALL.get()
    try:
        notebook = find_notebook(str(report), Path(call.notebook.folder if call and call.notebook.own else Path.cwd()))
    except InputError as error:
        raise NotebookError(f"cannot use {report}: {error.faults[0].message}") from None
    if not notebook.own:
        return _of_ours(notebook.name)
    if notebook in _being_read:
        raise NotebookError(f"{notebook.name} uses itself. Remove that `use`.")
    example = {name: each.value for name, each in assigned(notebook.parameters_cell).items() if each.is_literal}
    _being_read.append(notebook)
    try:
        return _library(read_inputs(notebook, {name: each for name, each in example.items() if each is not None}))
    except GearmillError as error:
        raise NotebookError(f"cannot use {notebook.name}, which fails on its own example: {error}") from None
    finally:
        _being_read.pop()


@cache
def _of_ours(report: str) -> Library:
    return _library(validate(Parameters.read(catalog.example_path(report))))


def _library(valid: Validated) -> Library:
    call = Call(valid, lambda design: ReportSheet(design, valid.notebook, paged=False))
    sheet = call.run()
    for name in assigned(valid.notebook.parameters_cell):  # or a block would fall back on the example
        call.variables.pop(name, None)
    cells = [cell.calc for cell in cells_of(valid.notebook) if cell.is_run and cell.calc]
    return Library(valid.notebook.name.removesuffix(".ipynb"), cells, Scope(sheet, call.variables))
