"""A Jupyter kernel that is kept warm between reports."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync

from gearmill.errors import NotebookError

START_SECONDS = 120
_ARGUMENTS = ["-m", "gearmill.run.inside", "-f", "{connection_file}", "--HistoryManager.enabled=False"]
_running: set["Kernel"] = set()
_this_thread = threading.local()


class _Manager(AsyncKernelManager):
    @property
    def kernel_spec(self) -> KernelSpec:
        """This interpreter, whatever kernels the user has installed."""
        return KernelSpec(argv=[sys.executable, *_ARGUMENTS], language="python")


class Kernel:
    """Starts at once, in an empty folder of its own; `ready` waits for it."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="gearmill-"))
        self.owner = threading.current_thread()
        # Kernels that start together race for TCP ports. Socket files cannot collide, if their path is short.
        files = os.name == "posix" and len(str(self.folder)) < 90
        sockets = {"transport": "ipc", "ip": str(self.folder / "k")} if files else {}
        self.manager: Any = _Manager(connection_file=str(self.folder / "kernel.json"), **sockets)
        self.client: Any = None
        _running.add(self)
        search = os.pathsep.join(str(Path(p).absolute()) for p in os.getenv("PYTHONPATH", "").split(os.pathsep) if p)
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": search, "IPYTHONDIR": str(self.folder)}
        with (self.folder / "log").open("wb") as log:
            run_sync(self.manager.start_kernel)(
                cwd=str(self.folder), env=environment, stdout=log, stderr=subprocess.STDOUT
            )

    @property
    def alive(self) -> bool:
        return self in _running and self.manager.provisioner.process.poll() is None

    def ready(self, folder: str) -> None:
        """Wait for the kernel, and clear what the last report left in it."""
        if self.client is None:
            self.client = self.manager.client()
            self.client.start_channels(stdin=False, hb=False, control=False)
            self.client.allow_stdin = False
        code = f"__import__('gearmill.run.inside').run.inside.clean_slate(get_ipython(), {folder!r})"
        deadline = time.monotonic() + START_SECONDS
        # The output channel connects apart from the shell's, so ask again until both have answered.
        while True:
            request = self.client.execute(code, silent=True)
            if (reply := run_sync(self._answer)(self.client.shell_channel, request, deadline)) is None:
                log = (self.folder / "log").read_text(errors="replace") if self in _running else ""
                raise NotebookError(" ".join(["The kernel did not start.", *log.strip().splitlines()[-1:]]))
            if reply["status"] != "ok":
                raise NotebookError(f"The kernel could not be prepared: {reply.get('evalue')}")
            if run_sync(self._answer)(self.client.iopub_channel, request, time.monotonic() + 0.1):
                return

    async def _answer(self, channel: Any, request: str, deadline: float) -> Any:
        while self.alive and time.monotonic() < deadline:
            with suppress(Empty):
                message = await channel.get_msg(timeout=0.1)
                if message["parent_header"].get("msg_id") == request:
                    return message["content"]
        return None

    def kill(self) -> None:
        """Safe from any thread. A kernel holds nothing worth a polite shutdown."""
        _running.discard(self)
        if process := getattr(self.manager.provisioner, "process", None):
            with suppress(OSError):
                os.killpg(process.pid, 9) if os.name == "posix" else process.kill()
            process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)

    def close(self) -> None:
        self.kill()
        if self.client:
            self.client.shell_channel.stop()
            self.client.iopub_channel.stop()
            self.client.context.destroy(linger=0)
        self.manager.context.destroy(linger=0)


def warm_kernel() -> Kernel:
    """This thread's kernel, started if there is none or the last has ended."""
    kernel: Kernel | None = getattr(_this_thread, "kernel", None)
    if kernel is None or not kernel.alive:
        close_kernel()
        kernel = _this_thread.kernel = Kernel()
    return kernel


def close_kernel() -> None:
    if kernel := vars(_this_thread).pop("kernel", None):
        kernel.close()


@atexit.register
def kill_kernels(thread: threading.Thread | None = None) -> None:
    """Those of one thread, or all."""
    for kernel in list(_running):
        if thread in (None, kernel.owner):
            kernel.kill()
