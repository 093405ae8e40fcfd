"""Serves the workbench on the loopback address until it is interrupted."""

import asyncio
import logging
import socket
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.web import Application

from gearmill.errors import InputError
from gearmill.workbench import editing, listing, pages
from gearmill.workbench.access import Access
from gearmill.workbench.folder import Folder
from gearmill.workbench.guard import ADDRESS, Bench
from gearmill.workbench.lane import Lanes
from gearmill.workbench.texts import STATIC

_LARGEST_REQUEST = 1_000_000  # bytes


def serve(path: Path, port: int, announce: Callable[[str], None]) -> None:
    """Port 0 is the last one, or else any free one. `announce` is given the URL once it answers."""
    folder = Folder.of(path)
    last = Access.recalled(path)
    with _listener(port, last.port) as listener, Lanes() as edits, Lanes() as background, suppress(KeyboardInterrupt):
        access = replace(last, port=listener.getsockname()[1])
        access.remember(path)
        edits.warm()
        asyncio.run(_listen(Bench(folder, access, edits, background), listener, announce))


def _listener(port: int, last_port: int) -> socket.socket:
    if not port:
        with suppress(OSError):  # a tab that is still open looks for the server where it was
            return bind_sockets(last_port, ADDRESS)[0]
    try:
        return bind_sockets(port, ADDRESS)[0]
    except OSError as error:
        raise InputError(f"--port: {port} cannot be used: {error.strerror}. Choose another, or leave it out.") from None


async def _listen(bench: Bench, listener: socket.socket, announce: Callable[[str], None]) -> None:
    logging.getLogger("tornado.general").setLevel(logging.ERROR)  # its warnings of bad requests hold the token
    application = Application(
        [
            ("/", pages.Page),
            ("/frame", pages.Frame),
            ("/static/(.*)", pages.Static),
            ("/file", editing.File),
            ("/report", editing.Report),
            ("/pdf", editing.Pdf),
            ("/suggestions", editing.Suggestions),
            ("/progress", editing.Progress),
            ("/changes", editing.Changes),
            ("/files", listing.Files),
            ("/verdict", listing.Verdict),
            ("/example", listing.Example),
        ],
        default_handler_class=pages.Static,
        template_path=str(STATIC),
        log_function=lambda handler: None,
        bench=bench,
    )
    HTTPServer(application, max_body_size=_LARGEST_REQUEST).add_socket(listener)
    announce(bench.url)
    await asyncio.Event().wait()
