"""`gearmill open`."""

import threading
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from gearmill.cli.building import Switch
from gearmill.errors import InputError


def open(
    path: Path = Path(), /, *, port: Annotated[int, Parameter(show_default=False)] = 0, no_browser: Switch = False
) -> int:
    """Edit a design in the browser, beside its live report.

    Args:
        path: A parameter file, or a folder of them.
        port: The port on the loopback address. The default is the last one used for PATH, or any free one.
        no_browser: Only print the address.
    """
    import webbrowser

    from gearmill.workbench.server import serve

    def announce(url: str) -> None:
        print(f"The workbench is at {url}\nCtrl-C stops it.", flush=True)
        if not no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

    if not 0 <= port <= 65535:
        raise InputError("--port: expected a number from 1 to 65535.")
    serve(path, port, announce)
    return 0
