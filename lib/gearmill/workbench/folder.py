"""The files that the workbench may reach."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from gearmill import limits
from gearmill.batch.sources import SUFFIXES, find_sources
from gearmill.errors import Fault, GearmillError, InputError, quoted
from gearmill.inputs.files import read_bytes
from gearmill.provenance import digest_on_disk

_NAMES_A_REPORT = re.compile(rb"(?i)\breport\W{0,3}:")


class Refused(GearmillError):
    """A request for what the workbench never does."""


@dataclass(frozen=True)
class Folder:
    """`only` names the one file, where the workbench was opened on a file."""

    root: Path
    only: str = ""

    @classmethod
    def of(cls, path: Path) -> "Folder":
        if path.is_dir():
            return cls(path.resolve())
        read_bytes(path, limits.FILE_BYTES)
        if path.suffix.lower() not in SUFFIXES:
            raise InputError(Fault("", "is no .yaml, .yml or .json parameter file, and no folder.", str(path)))
        return cls(path.resolve().parent, path.resolve().name)

    def holds(self, path: Path) -> bool:
        """With every link followed."""
        with suppress(OSError, RuntimeError, ValueError):
            return path.resolve().is_relative_to(self.root)
        return False

    def states(self, paths: Iterable[Path]) -> dict[Path, str]:
        """Two of these differ if a file has changed, come or gone. One outside the folder is not read."""
        return {path: digest_on_disk(path) if self.holds(path) else _written_at(path) for path in paths}

    def path(self, name: str) -> Path:
        """Of a parameter file that a request names."""
        named = PureWindowsPath(name)  # which knows both kinds of slash
        below = not named.anchor and not any(part.startswith(".") for part in named.parts)
        allowed = name == self.only if self.only else below and named.suffix.lower() in SUFFIXES
        if not allowed or not self.holds(self.root / name):
            raise Refused(f"{quoted(name)} is not a parameter file of the folder that was opened.")
        return self.root / name

    def names(self) -> Iterator[str]:
        """Other programs keep YAML and JSON too, so only the files that name a report."""
        paths = [self.root / self.only] if self.only else [source.path for source in find_sources([self.root])]
        for path in paths:
            with suppress(InputError):
                if self.holds(path) and path.is_file():
                    data = read_bytes(path, limits.FILE_BYTES).replace(b"\0", b"")
                    if _NAMES_A_REPORT.search(data):
                        yield path.relative_to(self.root).as_posix()


def _written_at(path: Path) -> str:
    with suppress(OSError, ValueError):
        return str(path.stat().st_mtime_ns)
    return ""
