"""A Jupyter kernel as its caller sees it. Every call blocks, so no thread needs an event loop."""

import json
import os
import shutil
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

import psutil

from gearmill.errors import NotebookError
from gearmill.run import protocol

START_SECONDS = 120
_POLL_SECONDS = 0.1


class KernelDied(Exception):
    pass


class Kernel:
    """The process `pid`, which may still be starting in its own `folder`."""

    def __init__(self, pid: int, folder: Path) -> None:
        self.folder = folder
        self.client: Any = None
        self._process: Any = None
        with suppress(psutil.Error):
            self._process = psutil.Process(pid)

    @property
    def alive(self) -> bool:
        process = self._process
        try:
            return bool(process and process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
        except psutil.Error:
            return False

    @property
    def last_cell(self) -> int | None:
        """The index of the cell that was begun last, whatever has become of the kernel."""
        try:
            return int((self.folder / protocol.PROGRESS_FILE).read_bytes())
        except (OSError, ValueError):
            return None

    @property
    def last_trial(self) -> tuple[int, str, str] | None:
        """The number, key and value of the trial that `solve` or `suggest` began last in this run."""
        try:
            number, key, value = json.loads((self.folder / protocol.TRIAL_FILE).read_bytes())
        except (OSError, ValueError):
            return None
        return number, key, value

    def connect(self) -> None:
        """Wait until the kernel answers."""
        if self.client:
            return
        import zmq
        from jupyter_client.blocking.client import BlockingKernelClient

        deadline = time.monotonic() + START_SECONDS
        address = self._address(deadline)
        context: Any = zmq.Context()
        context.rcvhwm = 0  # no output is dropped, however fast it comes
        self.client = BlockingKernelClient(context=context)
        self.client.load_connection_info(address)
        self.client.start_channels(stdin=False, hb=False, control=False)
        # The output channel connects apart from the shell's, so ask again until it has carried something.
        while self.alive and time.monotonic() < deadline:
            self.client.kernel_info()
            with suppress(Empty):
                self.client.iopub_channel.get_msg(timeout=_POLL_SECONDS)
                return
        raise not_started(self.folder)

    def _address(self, deadline: float) -> Any:
        while self.alive and time.monotonic() < deadline:
            try:
                return json.loads((self.folder / protocol.CONNECTION_FILE).read_bytes())
            except (OSError, ValueError):  # not yet written, or not all of it
                time.sleep(0.005)
        raise not_started(self.folder)

    def run(self, cells: list[Any], indexes: list[int], folder: str, seconds: float) -> Iterator[dict[str, Any]]:
        """The messages that these cells send, up to `protocol.DONE`. Raises `TimeoutError` or `KernelDied`."""
        deadline = time.monotonic() + seconds
        request = self.client.session.msg(protocol.RUN, {"cells": cells, "run": indexes, "folder": folder})
        self.client.shell_channel.send(request)
        while time.monotonic() < deadline:
            try:
                message = self.client.iopub_channel.get_msg(timeout=_POLL_SECONDS)
            except Empty:
                if not self.alive:
                    raise KernelDied from None
                continue
            if message["parent_header"].get("msg_id") == request["msg_id"]:
                yield message
                if message["msg_type"] == protocol.DONE:
                    return
        raise TimeoutError

    def kill(self) -> None:
        """Safe from any thread. A kernel holds nothing worth a polite shutdown. What it started goes with it."""
        process, self._process = self._process, None
        if process is None:
            return
        with suppress(OSError, psutil.Error):
            if os.name == "posix":
                os.killpg(process.pid, 9)
            else:
                for each in (*process.children(recursive=True), process):
                    each.kill()

    def close(self) -> None:
        self.kill()
        if client := self.client:
            self.client = None
            client.shell_channel.stop()
            client.iopub_channel.stop()
            client.context.destroy(linger=0)
        shutil.rmtree(self.folder, ignore_errors=True)


def not_started(folder: Path) -> NotebookError:
    said: list[str] = []
    with suppress(OSError):
        said = (folder / protocol.LOG_FILE).read_text(errors="replace").strip().splitlines()
    return NotebookError(" ".join(["The kernel did not start.", *said[-1:]]))
