"""What a user's notebook expects around it when it runs inside another: its folder, and a display."""

import io
import sys
from collections.abc import Iterator
from contextlib import chdir, contextmanager, redirect_stdout

from IPython.core.getipython import get_ipython
from IPython.utils.capture import capture_output


@contextmanager
def in_folder(folder: str) -> Iterator[None]:
    sys.path.insert(0, folder)
    try:
        with chdir(folder):
            yield
    finally:
        sys.path.remove(folder)


@contextmanager
def unseen() -> Iterator[None]:
    """Nothing that is printed, displayed or plotted reaches the page."""
    before = _open_plots()
    try:
        with capture_output(stdout=False, stderr=False), redirect_stdout(io.StringIO()):
            yield
    finally:
        for number in _open_plots() - before:
            sys.modules["matplotlib.pyplot"].close(number)


def _open_plots() -> set[int]:
    pyplot = sys.modules.get("matplotlib.pyplot")
    return set(pyplot.get_fignums()) if pyplot else set()


def show_plots() -> None:
    """As at the end of a cell."""
    if _open_plots() and (shell := get_ipython()):
        shell.events.trigger("post_execute")
