"""A notebook as a function: its cells are run on other inputs, with variables and a sheet of their own."""

import asyncio
import io
from collections.abc import Callable, Coroutine, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, nullcontext, redirect_stderr, suppress
from contextvars import ContextVar, copy_context
from copy import copy
from inspect import CO_COROUTINE
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from gearmill.calc import work_cell
from gearmill.errors import GearmillError, InputError, NotebookError
from gearmill.inputs.validation import AS_TYPED, LIST_FILES, Validated
from gearmill.models import Inputs
from gearmill.notebook.cells import Cell, cells_of
from gearmill.notebook.namespace import as_main, own_modules, with_magics
from gearmill.notebook.parameters import CellParameters
from gearmill.notebook.surroundings import in_folder, show_plots, unseen
from gearmill.sheet import Check, Sheet, Step

if TYPE_CHECKING:
    from gearmill.notebook.report_sheet import ReportSheet

CALL: ContextVar["Call | None"] = ContextVar("call", default=None)
NO_SHEET = "no sheet is open. Put `sheet, design = open_sheet()` in a cell above."


class Call:
    """`start` makes the sheet for a design. `narrate` is told of each cell before it runs, if there is a page."""

    def __init__(
        self, valid: Validated, start: Callable[[Inputs], "ReportSheet"], narrate: Callable[[Cell], None] | None = None
    ) -> None:
        self.valid, self.notebook, self.start, self.narrate = valid, valid.notebook, start, narrate
        came = {name: value for name, value in valid.injected.items() if name not in (AS_TYPED, LIST_FILES)}
        self.parameters = CellParameters(self.notebook.parameters_cell, came, valid.injected.get(AS_TYPED, {}))
        self._main = ModuleType("__main__")
        self.variables = vars(self._main)
        self.variables.update(display=display, get_ipython=get_ipython)
        self.sheet: ReportSheet | None = None

    def open(self, model: type[Inputs]) -> tuple["ReportSheet", Inputs]:
        """What `open_sheet` does during the call."""
        if not self.notebook.own:
            self.sheet = self.start(self.valid.design)
        else:
            self.sheet = self.start(self.parameters.design(model, self.notebook, self.variables))
            self.parameters.settle(self.sheet.design, self.variables, self.sheet.solved_key)
        return self.sheet, self.sheet.design

    def run(self) -> "ReportSheet":
        cells = cells_of(self.notebook)
        with ExitStack() as stack:
            stack.callback(CALL.reset, CALL.set(self))
            if self.notebook.own:
                stack.enter_context(own_modules(Path(self.notebook.folder)))
                stack.enter_context(in_folder(self.notebook.folder))
                stack.enter_context(as_main(self._main))
                stack.enter_context(nullcontext() if self.narrate else unseen())
            if any(cell.may_await for cell in cells):
                _run_in_a_loop(self._run_cells(cells))
            else:
                with suppress(StopIteration):  # with nothing to wait for, it ends at its first turn
                    self._run_cells(cells).send(None)
            sheet = self.sheet or self.open(Inputs)[0].unchecked()
            if not sheet.is_finished:
                sheet.finish()
        return sheet

    async def _run_cells(self, cells: list[Cell]) -> None:
        example = next((cell for cell in cells if cell.is_code and "parameters" in cell.tags), None)
        if example is None:
            self._inject()
        for cell in cells:
            if self.narrate:
                self.narrate(cell)
            if cell.is_run and (self.notebook.own or cell is not example):
                with self._hidden() if self.narrate and not cell.is_printed else nullcontext():
                    await self._run_cell(cell)
            if cell is example:
                self._inject()

    def _inject(self) -> None:
        self.variables.update({name: copy(value) for name, value in self.parameters.came.items()})

    @contextmanager
    def _hidden(self) -> Iterator[None]:
        """What the cell records counts, but neither that nor what it prints is on the page."""
        entries = self.sheet.record.entries if self.sheet else []
        before = len(entries)
        with unseen(), redirect_stderr(io.StringIO()):
            yield
        del entries[before:]

    async def _run_cell(self, cell: Cell) -> None:
        try:
            if cell.calc:
                self._work_calc(*cell.calc)
            else:
                await self._run_python(cell)
        except InputError:
            raise
        except (Exception, SystemExit) as error:
            cause = error if isinstance(error, GearmillError) else f"{type(error).__name__}: {error}"
            raise NotebookError(f"{cell.named_in(self.notebook)}: {cause}") from error

    def _work_calc(self, header: str, body: str) -> None:
        if self.sheet is None:
            raise NotebookError(NO_SHEET)
        work_cell(header, body, self.sheet, self.variables)

    async def _run_python(self, cell: Cell) -> None:
        shown = None
        with nullcontext() if cell.is_python else with_magics(self._work_calc, cell.compiler.flags):
            for code in filter(None, cell.compiled):
                shown = eval(code, self.variables)
                if code.co_flags & CO_COROUTINE:
                    shown = await shown
        if self.narrate and self.notebook.own:
            if shown is not None and not isinstance(shown, Step | Check | Sheet):
                display(shown)
            show_plots()


def _run_in_a_loop(cells: Coroutine[Any, Any, None]) -> None:
    """A kernel's own loop is busy with the cell that made this call, and a thread can run only one."""
    with ThreadPoolExecutor(1) as thread:
        thread.submit(copy_context().run, asyncio.run, cells).result()
