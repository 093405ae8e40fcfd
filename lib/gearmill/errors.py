"""The faults that reach a user, each with its exit status."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class Fault(NamedTuple):
    """One thing wrong with an input: its dotted key, the cause with its cure, and where it was typed."""

    key: str
    message: str
    place: str = ""

    def __str__(self) -> str:
        return ": ".join(part for part in (self.place, self.key, self.message) if part)


class GearmillError(Exception):
    """A fault that is told to the user as a message, never as a traceback."""

    exit_status = 2

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows in place of a traceback."""
        return str(self).splitlines()


class InputError(GearmillError, ValueError):
    """Bad input or usage. Holds every fault that was found."""

    def __init__(self, *faults: Fault | str) -> None:
        self.faults = [Fault("", fault) if isinstance(fault, str) else fault for fault in faults]
        super().__init__(*self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class NotebookError(GearmillError):
    """A notebook crashed, timed out or lost its kernel."""

    exit_status = 3


def nearest(name: str, names: Iterable[str]) -> str:
    """A sentence that offers the valid name most like a mistyped one, or nothing."""
    matches = get_close_matches(name[:80], list(names), n=1, cutoff=0.6)
    return f" Did you mean {matches[0]}?" if matches else ""


def quoted(text: object) -> str:
    """A user's text, short and printable, for a message."""
    shown = "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in str(text)[:61])
    return f'"{shown[:60]}…"' if len(shown) > 60 else f'"{shown}"'
