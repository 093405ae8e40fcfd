"""Notes the files that a user's notebook opens while it runs, and loads its modules from their source."""

import json
import os
import sys
import sysconfig
from contextlib import suppress
from importlib import machinery
from pathlib import Path
from types import CodeType
from typing import Any

from gearmill import catalog
from gearmill.inputs.dependencies import journal_path, named_files, opened_by
from gearmill.inputs.list_files import TABLES
from gearmill.inputs.notebooks import Notebook
from gearmill.provenance import digest_on_disk

_INSTALLED = (
    *(sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")),
    str(catalog.PACKAGE),
    str(catalog.NOTEBOOKS),
)
_NOT_THE_USERS = {"site-packages", "dist-packages", "__pycache__"}
_WRITING = os.O_WRONLY | os.O_RDWR
_trace: "_Trace | None" = None


def trace_files(notebook: Notebook | None) -> None:
    """From here on, in this kernel. A report that ships reads no file of the user's, and is spared the cost."""
    global _trace
    if notebook is None or not notebook.own:
        return
    if _trace is None:
        sys.addaudithook(_heard)
        sys.path_hooks.insert(0, _source_finder)
        for folder in [each for each in sys.path_importer_cache if _is_users(Path(each).absolute())]:
            del sys.path_importer_cache[folder]
    if _trace is None or _trace.journal != journal_path(notebook):
        _trace = _Trace(notebook)


def files_read(notebook: Notebook | None, typed: dict[str, Any]) -> dict[str, str]:
    """For the provenance: the digest of each file that the notebook read or names, by its path from the notebook."""
    if notebook is None or not notebook.own:
        return {}
    opened = dict(_trace.opened) if _trace and _trace.journal == journal_path(notebook) else {}
    folder = Path(notebook.folder).resolve()
    files = {}
    for path in {*named_files(notebook, typed), *opened} - {folder / notebook.name}:
        if not opened.get(path) and (digest := digest_on_disk(path)):
            name = os.path.relpath(path, folder) if path.drive == folder.drive else path
            files[Path(name).as_posix()] = digest
    return dict(sorted(files.items()))


class _Trace:
    """`opened` tells of each file whether it was written. The journal keeps that even if the run fails."""

    def __init__(self, notebook: Notebook) -> None:
        self.folder = Path(notebook.folder).resolve()
        self.journal = journal_path(notebook)
        self.opened: dict[Path, bool] = {}
        self._remembered = opened_by(notebook)

    def note(self, file: Any, written: bool) -> None:
        name = os.fsdecode(file)
        path = Path(os.path.normpath(Path(name).absolute()))
        if self.opened.get(path) or path == self.journal or not self._is_of_the_design(name, path):
            return
        self.opened[path] = written
        if self._remembered.get(path) != written:
            self._remembered[path] = written
            self.journal.parent.mkdir(parents=True, exist_ok=True)
            with self.journal.open("a", encoding="utf-8") as journal:
                journal.write(json.dumps([str(path), written]) + "\n")

    def _is_of_the_design(self, name: str, path: Path) -> bool:
        """Libraries open fonts, settings and caches too, by full paths that lie elsewhere or in hidden folders."""
        if name.startswith("<") or not _is_users(path) or path.is_dir():
            return False
        if not Path(name).is_absolute() or path.suffix.lower() in (*TABLES, ".ipynb"):
            return True
        if path.suffix == ".py" and path.is_file():  # a traceback also tries to open each cell as a file
            return True
        inside = path.relative_to(self.folder).parts if path.is_relative_to(self.folder) else ()
        return bool(inside) and not any(part.startswith(".") for part in inside)


def _heard(event: str, arguments: tuple[Any, ...]) -> None:
    if event not in ("open", "os.rename") or _trace is None:
        return
    # An error here would fail the notebook's own call. A file's number raises TypeError.
    with suppress(OSError, TypeError, ValueError):
        if event == "open":
            _trace.note(arguments[0], bool(arguments[2] & _WRITING))
        else:
            _trace.note(arguments[1], written=True)


def _is_users(path: Path) -> bool:
    return _NOT_THE_USERS.isdisjoint(path.parts) and not any(path.is_relative_to(each) for each in _INSTALLED)


class _SourceLoader(machinery.SourceFileLoader):
    """Python would trust its stored bytecode after an edit that keeps the size and falls within the same second."""

    def get_code(self, fullname: str) -> CodeType:
        return self.source_to_code(self.get_data(self.path), self.path)


def _source_finder(folder: str) -> machinery.FileFinder:
    path = Path(folder).absolute()
    if not path.is_dir() or not _is_users(path):
        raise ImportError  # Python then asks its own finders
    return machinery.FileFinder(
        folder,
        (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES),
        (_SourceLoader, machinery.SOURCE_SUFFIXES),
        (machinery.SourcelessFileLoader, machinery.BYTECODE_SUFFIXES),
    )
