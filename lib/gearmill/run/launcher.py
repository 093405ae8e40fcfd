"""Starts, keeps and ends kernels. Each thread has its own."""

import atexit
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from gearmill.errors import NotebookError
from gearmill.run import protocol
from gearmill.run.kernel import Kernel, not_started

# Windows has no fork, and macOS's system libraries do not survive one.
CAN_FORK = sys.platform == "linux"
_running: set["Launcher"] = set()
_this_thread = threading.local()


class Launcher:
    """A process that loads gearmill at once (see `preload`), and the kernel that has come from it, if any."""

    def __init__(self) -> None:
        self.owner = threading.current_thread()
        self.kernel: Kernel | None = None
        self.forks = False
        self.folder = Path(tempfile.mkdtemp(prefix="gearmill-"))
        search = os.pathsep.join(str(Path(p).absolute()) for p in os.getenv("PYTHONPATH", "").split(os.pathsep) if p)
        environment = {
            "OPENBLAS_NUM_THREADS": "1",
            # If the caller is itself a kernel, these tie it to its own Jupyter.
            **{name: value for name, value in os.environ.items() if not name.startswith("JPY_")},
            "PYTHONPATH": search,
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",  # any other would keep plots off the page
        }
        with (self.folder / protocol.LOG_FILE).open("ab") as log:
            self._process = subprocess.Popen(
                [sys.executable, "-m", "gearmill.run.preload"],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, cwd=self.folder, env=environment,
                # Ctrl-C is for the caller to handle. Each system ignores the other's way to say so.
                start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )  # fmt: skip
        _running.add(self)

    @property
    def alive(self) -> bool:
        return self in _running and self._process.poll() is None

    def launch(self, fork: bool, imports: dict[str, list[str]]) -> Kernel:
        """A fork, which has `imports` loaded; or else the process itself, which can then give no other."""
        self.forks = fork
        folder = Path(tempfile.mkdtemp(prefix="", dir=self.folder)) if fork else self.folder
        order = {"folder": str(folder), "owner": os.getpid(), "fork": fork, "imports": imports}
        assert self._process.stdin and self._process.stdout
        try:
            self._process.stdin.write(json.dumps(order).encode() + b"\n")
            self._process.stdin.flush()
            pid = int(self._process.stdout.readline()) if fork else self._process.pid
        except (OSError, ValueError):
            raise not_started(self.folder) from None
        self.kernel = Kernel(pid, folder)
        return self.kernel

    def kill(self) -> None:
        """Safe from any thread."""
        _running.discard(self)
        if kernel := self.kernel:
            kernel.kill()
        self._process.kill()
        self._process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)

    def close(self) -> None:
        self.kill()
        if self.kernel:
            self.kernel.close()
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                pipe and pipe.close()


def warm_up() -> Launcher:
    """This thread's launcher, started if there is none or the last has ended. Does not wait for it."""
    launcher: Launcher | None = getattr(_this_thread, "launcher", None)
    if launcher is None or not launcher.alive:
        close_kernel()
        try:
            launcher = _this_thread.launcher = Launcher()
        except OSError as error:
            raise NotebookError(f"The kernel did not start: {error}.") from None
    return launcher


def warm_kernel(single_use: bool = False, imports: dict[str, list[str]] | None = None) -> Kernel:
    """This thread's kernel. One for a single use is forked where that is safe, so that the next costs little."""
    launcher = warm_up()
    if launcher.kernel and not launcher.kernel.alive:
        replace_kernel(imports)
        launcher = warm_up()
    return launcher.kernel or launcher.launch(single_use and CAN_FORK, imports or {})


def kernel_of(thread: threading.Thread | None) -> Kernel | None:
    """For another thread to watch or end."""
    return next((launcher.kernel for launcher in list(_running) if launcher.owner is thread), None)


def replace_kernel(imports: dict[str, list[str]] | None = None) -> None:
    """End this thread's kernel, and have the next one starting while this report is typeset."""
    launcher: Launcher | None = getattr(_this_thread, "launcher", None)
    if launcher is None or launcher not in _running:  # the build is being stopped
        return
    if launcher.forks and launcher.alive and launcher.kernel:
        launcher.kernel.close()
        launcher.kernel = None
        launcher.launch(True, imports or {})
    else:
        close_kernel()
        warm_up()


def close_kernel() -> None:
    if launcher := vars(_this_thread).pop("launcher", None):
        launcher.close()


@atexit.register
def kill_kernels(thread: threading.Thread | None = None) -> None:
    """Those of one thread, or all."""
    for launcher in list(_running):
        if thread in (None, launcher.owner):
            launcher.kill()
