"""Writes files whole or not at all."""

import csv
import io
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from gearmill.errors import Fault, InputError


def write_all(files: Mapping[Path, bytes]) -> None:
    """Every file is on disk under another name before the first takes its place, so a full disk harms none."""
    drafts = {path: path.with_name(f".{os.getpid()}-{index}.part") for index, path in enumerate(files)}
    path = Path()
    try:
        for path, data in files.items():
            if path.is_dir():
                raise IsADirectoryError(0, "a folder has this name")
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path].write_bytes(data)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        cure = "Close any program that holds it, free some space, or choose another folder with -o."
        raise InputError(Fault("", f"cannot be written: {error.strerror}. {cure}", str(path))) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """CSV in which no text can act as a formula, even where a spreadsheet splits cells at semicolons."""

    def safe(cell: object) -> object:
        return re.sub(r"(^|[;\t\r\n])(?=[\s\"]*[-=+@])", r"\1'", cell) if isinstance(cell, str) else cell

    csv.writer(text := io.StringIO()).writerows(map(safe, row) for row in rows)
    # The byte-order mark tells Excel that this is UTF-8.
    return text.getvalue().encode("utf-8-sig", "replace")
