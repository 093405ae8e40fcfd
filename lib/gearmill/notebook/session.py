"""A sheet in a running notebook: each cell shows what it recorded."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, overload

from IPython.core.displaypub import CapturingDisplayPublisher
from IPython.core.getipython import get_ipython
from IPython.display import display

from gearmill.calc import work_cell
from gearmill.errors import NotebookError
from gearmill.inputs.notebooks import Notebook
from gearmill.models import Inputs
from gearmill.notebook.calls import CALL
from gearmill.notebook.method import method_of
from gearmill.notebook.page import front_matter, input_blocks
from gearmill.notebook.parameters import CellParameters, cell_parameters
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.notebook.results import results_file
from gearmill.notebook.running import running_notebook
from gearmill.render import html
from gearmill.render.seal import fingerprint
from gearmill.sheet import Check, Sheet, Step
from gearmill.sheet.blocks import block
from gearmill.sheet.record import Record
from gearmill.sheet.wording import described
from gearmill.spans import MIME, Block

Model = TypeVar("Model", bound=Inputs)


@overload
def open_sheet() -> tuple[Sheet, Inputs]: ...
@overload
def open_sheet(model: type[Model]) -> tuple[Sheet, Model]: ...
def open_sheet(model: type[Inputs] = Inputs) -> tuple[Sheet, Inputs]:
    """Read the notebook's parameters, with an input model or without, and start the sheet that records its steps."""
    if call := CALL.get():
        return call.open(model)
    sheet = _open(model, get_ipython())
    return sheet, sheet.design


def _open(model: type[Inputs], shell: Any, as_they_came: bool = False) -> "NotebookSheet":
    if shell is None:
        raise NotebookError("open_sheet needs a Jupyter kernel. In a script, use gearmill.sheet.Sheet().")
    close_sheet(shell)
    notebook = running_notebook(shell)
    parameters = cell_parameters(shell.history_manager.input_hist_raw[:-1], shell.user_ns, notebook)
    variables = {} if as_they_came else shell.user_ns
    design = parameters.design(model, notebook, variables)
    design._groupings |= parameters.options.get("groupings", {})  # from `verify`, as a record spells no number so
    sheet = NotebookSheet(shell, design, notebook, parameters)
    parameters.settle(sheet.design, variables, sheet.solved_key)
    return sheet


def _listeners(shell: Any) -> list[tuple[str, Any]]:
    every = [(event, callback) for event, callbacks in shell.events.callbacks.items() for callback in callbacks]
    return [pair for pair in every if isinstance(getattr(pair[1], "__self__", None), NotebookSheet)]


def _current() -> "NotebookSheet | None":
    return next((callback.__self__ for _, callback in _listeners(get_ipython())), None)


def close_sheet(shell: Any) -> None:
    """Stop the previous sheet from listening to the shell."""
    for event, callback in _listeners(shell):
        shell.events.unregister(event, callback)
    shell.magics_manager.magics["cell"].pop("calc", None)


def close_plain_notebook() -> None:
    """Give a notebook its results file, whether it left its sheet open or opened none."""
    if CALL.get():
        return
    sheet = _current() or _open(Inputs, get_ipython(), as_they_came=True).unchecked()
    if not sheet.record.finished:
        sheet.finish()


def hand_over(view: Callable[..., Any], *arguments: Any) -> None:
    """Pass a view of the finished sheet out of the kernel, as this cell's output."""
    if not (sheet := _current()) or not sheet.record.finished:
        raise NotebookError("The notebook did not reach `sheet.finish()`.")
    _display({"extra": view(sheet, *arguments)})


def _misplaced(line: str) -> None:
    raise NotebookError("`%%calc` must be the first line of its cell. Move what stands above it.")


def _display(payload: dict[str, Any], preview: str = "") -> str:
    """Returns the text that the notebook stores."""
    text = json.dumps(payload, separators=(",", ":"), ensure_ascii=False, allow_nan=False)
    display({MIME: text, "text/html": preview}, raw=True)
    return text


@dataclass
class Progress:
    """How far the page has got. A sheet's parts share it."""

    shown: int = 0
    outputs: dict[int, str] = field(default_factory=dict)  # the fingerprint of each, by its first entry
    summary_owed: bool = False
    failure: Exception | None = None
    before: dict[str, Record] = field(default_factory=dict)  # by cell id, which only an interactive front end sends
    undone: set[str] = field(default_factory=set)


class NotebookSheet(ReportSheet):
    def __init__(self, shell: Any, design: Inputs, notebook: Notebook | None, parameters: CellParameters) -> None:
        options = parameters.options
        paged, units, language = options.get("paged", True), options.get("units", ""), options.get("language", "")
        super().__init__(design, notebook, paged, units, language)
        self.kept, self.list_files = parameters.kept, parameters.files
        self._previews = options.get("previews", True)
        self._progress, self._shell = Progress(), shell
        shell.events.register("pre_run_cell", self._rewind)
        shell.events.register("post_run_cell", self._after_cell)
        shell.register_magic_function(lambda line, cell: work_cell(line, cell, self, shell.user_ns), "cell", "calc")
        shell.register_magic_function(_misplaced, "line", "%calc")
        for kind in (Step, Check, Sheet):
            shell.display_formatter.ipython_display_formatter.for_type(kind, self._echo)
        if self.paged and self.design.design_inputs():
            self._put({}, input_blocks(self, self.design))

    def finish(self) -> None:
        """Close the sheet, and show the verdict. This output holds the results file and page one."""
        if self.included:
            return super().finish()
        if self._progress.undone:
            raise NotebookError("A cell was run again, and some below it were not. Run all cells.")
        super().finish()
        self._progress.summary_owed = True
        return self.flush()

    def flush(self) -> None:
        """Under `%%capture` nothing would reach the notebook, so it waits for the end of the cell."""
        if isinstance(self._shell.display_pub, CapturingDisplayPublisher):
            return
        self._show_entries()
        if self._progress.summary_owed:
            self._progress.summary_owed = False
            self._show_summary()

    def _show_summary(self) -> None:
        if self._progress.failure:
            raise self._progress.failure
        sources = sorted(set(map(fingerprint, self._shell.history_manager.input_hist_raw)))
        seal = {"outputs": list(self._progress.outputs.values()), "sources": sources}
        summary: dict[str, Any] = {"results": results_file(self) | method_of(self), "seal": seal}
        if self.record.read:
            summary["read"] = self.record.read
        if self.paged:
            summary["page"] = page = front_matter(self, self.design, self.kept)
        self._put({"summary": summary}, [page["verdict"], page["checks"]] if self.paged else [])

    def _show_entries(self) -> None:
        first, self._progress.shown = self._progress.shown, len(self.record.entries)
        self.record.closed = self.record.numbered
        try:
            if blocks := [block(entry, self.display) for entry in self.record.entries[first:]]:
                self._progress.outputs[first] = self._put({"blocks": blocks}, blocks)
        except Exception as error:
            # IPython only prints a hook's error. A report must not go out with steps missing.
            self._progress.failure = error
            raise

    def _after_cell(self, *event: Any) -> None:
        if not CALL.get():  # a magic may run a cell in the middle of another notebook
            self.flush()

    def _put(self, payload: dict[str, Any], previewed: list[Block]) -> str:
        return fingerprint(_display(payload, html.preview(previewed) if previewed and self._previews else ""))

    def _echo(self, thing: Step | Check | Sheet) -> None:
        """A cell that ends in a new step has already shown it."""
        if self.paged and self._progress.shown == len(self.record.entries) and not isinstance(thing, Sheet):
            print(described(thing, self.display) if isinstance(thing, Step) else thing)

    def _rewind(self, info: Any) -> None:
        """A cell that is run again starts from the sheet as it first found it."""
        cell, progress = getattr(info, "cell_id", None), self._progress
        if not cell:
            return
        if cell in progress.before:
            order = list(progress.before)
            later = order[order.index(cell) :]
            states = [progress.before.pop(each) for each in later]
            sizes = [len(state.entries) + len(state.replacements) for state in (*states, self.record)]
            progress.undone |= {each for n, each in enumerate(later) if sizes[n + 1] > sizes[n]}
            vars(self.record).update(vars(states[0]))
            progress.shown, progress.failure = len(self.record.entries), None
            progress.outputs = {first: each for first, each in progress.outputs.items() if first < progress.shown}
        progress.undone.discard(cell)
        progress.before[cell] = self.record.snapshot()
