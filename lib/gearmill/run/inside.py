"""What runs inside a kernel: ipykernel, with one more request that runs a whole notebook from a clean slate.

A request for each cell would cost four times as much as the calculation.
"""

import asyncio
import json
import os
import sys
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

from ipykernel.iostream import OutStream
from ipykernel.ipkernel import IPythonKernel
from ipykernel.kernelapp import IPKernelApp
from traitlets.config import Config

from gearmill.errors import GearmillError, InputError
from gearmill.notebook.file_trace import trace_files
from gearmill.notebook.running import running_notebook
from gearmill.notebook.session import close_sheet
from gearmill.questions.trials import observers
from gearmill.run import pools, process, protocol


class Stream(OutStream):
    """IPython flushes at every turn, and each flush waits for another thread. Most have nothing to send."""

    _written = False

    def write(self, string: str) -> int:
        super().write(string)
        self._written = True
        return len(string)

    def flush(self) -> None:
        if self._written:
            self._written = False
            super().flush()


class ReportKernel(IPythonKernel):
    """While a notebook runs, `notebook_cells` holds all its cells and `cell_index` says which is running."""

    shell: Any
    notebook_cells: Sequence[dict[str, Any]] = ()
    cell_index = 0

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.shell_handlers[protocol.RUN] = self._run_notebook
        self._progress = Path(protocol.PROGRESS_FILE).absolute().open("wb", buffering=0)
        self._trial_file, self._trials = Path(protocol.TRIAL_FILE).absolute(), 0
        self._streams = sys.stdout, sys.stderr
        self._transform = self.shell.input_transformer_manager.transform_cell
        self._cached_transform = lru_cache(1000)(self._transform)

    async def _run_notebook(self, stream: Any, ident: Any, request: dict[str, Any]) -> None:
        job, failure = request["content"], None
        try:
            self._clean_slate(job["folder"])
            self.notebook_cells = job["cells"]
            if job["folder"]:
                trace_files(running_notebook(self.shell))
            for self.cell_index in job["run"]:
                if failure := await self._run_cell():
                    break
        except BaseException as error:  # without an answer, the caller would wait out its time limit
            failure = _described(error)
        pools.release(self.shell.user_ns)
        self.send_response(self.iopub_socket, protocol.DONE, {"failure": failure})

    async def _run_cell(self) -> dict[str, Any] | None:
        # A message can be lost when a cell kills the kernel. What is in a file cannot.
        self._progress.seek(0)
        self._progress.write(b"%9d" % self.cell_index)
        begun = {"index": self.cell_index, "execution_count": self.shell.execution_count}
        self.send_response(self.iopub_socket, protocol.CELL, begun)
        reply = await self.do_execute(self.notebook_cells[self.cell_index]["source"], silent=False)
        await asyncio.sleep(0)  # a task that the cell started gets its turn, as in Jupyter
        for stream in self._streams:
            stream.flush()
        if self.shell.exit_now:
            return _described(SystemExit("the cell calls exit(). Take that out."))
        if reply["status"] == "ok":
            return None
        result = self.shell.last_execution_result
        error = result.error_before_exec or result.error_in_exec
        return _described(error) if error else None  # an error in showing a value is among the outputs

    def _note_trial(self, key: str, value: str) -> None:
        self._trials += 1
        self._trial_file.write_text(json.dumps([self._trials, key, value]))

    def _clean_slate(self, folder: str) -> None:
        """Forget the last report. A user's own notebook runs in its `folder`, as it does in Jupyter."""
        observers[:], self._trials = [self._note_trial], 0
        self._trial_file.unlink(missing_ok=True)
        shell = self.shell
        close_sheet(shell)
        # shell.reset() would also collect garbage, which takes longer than the calculation.
        shell.user_ns.clear()
        shell.history_manager.reset(new_session=False)
        for name in ("output_hist_reprs", "outputs", "exceptions"):
            getattr(shell.history_manager, name, {}).clear()
        shell.execution_count = 1
        shell.init_user_ns()
        shell.user_ns.update(vars(ModuleType("__main__")))  # multiprocessing reads its `__spec__`
        # The cells that ship come again and again. A user's notebook may change how cells are read.
        shell.input_transformer_manager.transform_cell = self._transform if folder else self._cached_transform
        process.settle()
        if folder and Path(folder).is_dir():
            os.chdir(folder)
            sys.path.insert(0, folder)
            # matplotlib reads this as it loads, which may have been before the folder was known.
            if "matplotlib" in sys.modules and Path("matplotlibrc").is_file():
                sys.modules["matplotlib"].rc_file("matplotlibrc")


def _described(error: BaseException) -> dict[str, Any]:
    if isinstance(error, SyntaxError) and not Path(error.filename or "").is_file():
        error = SyntaxError(f"{error.msg}, in line {error.lineno}")  # its own text names a file that was never written
    return {
        "name": "" if isinstance(error, GearmillError) else type(error).__name__,
        "message": str(error),
        "faults": [list(fault) for fault in error.faults] if isinstance(error, InputError) else [],
    }


class _App(IPKernelApp):
    def init_iopub(self, context: Any) -> None:
        context.sndhwm = 0  # by default, ZeroMQ drops output that is 1000 messages ahead of its reader
        super().init_iopub(context)


def start(folder: str, owner: int) -> None:
    """Be a kernel in this empty folder, for as long as the process `owner` lives."""
    os.chdir(folder)
    os.environ["IPYTHONDIR"] = folder
    with Path(os.devnull).open("rb") as nothing, Path(protocol.LOG_FILE).open("ab") as log:
        for number, file in enumerate((nothing, log, log)):
            os.dup2(file.fileno(), number)
    process.follow(owner, lambda: os.killpg(0, 9) if os.name == "posix" else os._exit(1))
    config = Config({"HistoryManager": {"enabled": False}})
    # The kernel chooses its own ports, so that kernels that start together cannot race for one.
    app = _App.instance(
        config=config,
        connection_file=str(Path(folder, protocol.CONNECTION_FILE)),
        kernel_class=ReportKernel,
        outstream_class=f"{__name__}.Stream",
        exec_PYTHONSTARTUP=False,
        **protocol.transport(folder),
    )
    app.initialize([])
    process.allow_imports()
    pools.carry_functions()
    app.start()
