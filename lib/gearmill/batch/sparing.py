"""Tells a user's own file from one that gearmill wrote, so that nothing of theirs is overwritten."""

import re
from collections.abc import Collection
from contextlib import suppress
from itertools import count
from pathlib import Path

from gearmill.batch.outcome import Outcome
from gearmill.batch.stamps import Stamp
from gearmill.batch.writing import write_all
from gearmill.cache import cache_path
from gearmill.errors import InputError
from gearmill.provenance import digest, digest_on_disk

_MARKS = {"html": b"gearmill-record", "pdf": b"gearmill-record", "json": b'"provenance"', "ipynb": b"injected-param"}
# What shows a file to be whole, and so no output that was cut short or damaged.
_WHOLE = {"html": rb"(?i)</\w+>", "pdf": rb"%%EOF", "json": rb'(?i)"report"', "ipynb": rb'"cells"'}


def is_foreign(outcome: Outcome, suffix: str) -> bool:
    """Whether the file where one of a report's would go is something else."""
    try:
        data = outcome.path(suffix).read_bytes().replace(b"\0", b"")
    except OSError:
        return False
    if not data or _MARKS[suffix] in data:
        return False
    return bool(re.search(_WHOLE[suffix], data)) or suffix not in Stamp(outcome).known["files"]


def write_beside(path: Path, data: bytes, mark: bytes, other: str, inputs: Collection[Path] = ()) -> Path:
    """Write a list, such as an overview, and return where: beside `path` if a file of the user's has that name.

    `mark` is a pattern that every such list has. One that was edited since it was written is the user's too.
    """
    stems = (f"{path.stem}-{other}" + (f"-{number}" if number > 1 else "") for number in count(1))
    while path.resolve() in inputs or not _may_replace(path, mark):
        path = path.with_stem(next(stems))
    if digest_on_disk(path) != digest(data):
        write_all({path: data})
    with suppress(InputError):
        write_all({cache_path(path, "list"): digest(data).encode()})
    return path


def spared(wanted: Path, written: Path) -> str:
    return f"{wanted} is your own or was edited, and is left as it is. Wrote {written.name} beside it."


def _may_replace(path: Path, mark: bytes) -> bool:
    try:
        data = path.read_bytes()
    except OSError:
        return True  # it is not there, or the writing will say what is wrong
    if data and not re.search(mark, data):
        return False
    with suppress(OSError):
        return not data or cache_path(path, "list").read_text() == digest(data)
    return True
