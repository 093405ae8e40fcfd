"""CSV files and spreadsheets, as rows of cells under their headings."""

import csv
import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from gearmill import limits
from gearmill.errors import Fault, InputError
from gearmill.inputs.files import decode, read_bytes

Cell = str | float  # a spreadsheet's number stays a number, so that no decimal mark is guessed
_HEADING_WITHIN = 30  # rows


@dataclass(frozen=True)
class Row:
    """`number` is the row's number in a spreadsheet. Empty cells are left out."""

    number: int
    place: str
    cells: dict[str, Cell]
    fault: Fault | None = None


def read_table(path: Path, is_heading: Callable[[str], bool], expected: str) -> list[Row]:
    """The rows under the headings, which `is_heading` finds below any title and under any separator."""
    data = read_bytes(path, limits.TABLE_BYTES)
    grids = (
        _sheets(data, path) if data[:4] in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0") else _readings(decode(data, str(path)))
    )
    found = [
        (sum(is_heading(cell) for cell in row if isinstance(cell, str) and cell), -order, -index, grid)
        for order, grid in enumerate(grids)
        for index, row in enumerate(grid[:_HEADING_WITHIN])
    ]
    known, _, index, grid = max(found, key=lambda each: each[:3], default=(0, 0, 0, []))
    if not known:
        raise InputError(Fault("", f"has no row of headings. Expected {expected}.", str(path)))
    headings, place = [text_of(cell) for cell in grid[-index]], f"{path}, row {1 - index}"
    if twice := [h for n, h in enumerate(headings) if h and h.casefold() in map(str.casefold, headings[:n])]:
        raise InputError(Fault(twice[0], "heads two columns. Keep one of them.", place))
    numbered = enumerate(grid[1 - index :], 2 - index)
    rows = [_row(n, f"{path}, row {n}", headings, cells) for n, cells in numbered if any(cell != "" for cell in cells)]
    if not 0 < len(rows) <= limits.BATCH:
        raise InputError(
            Fault("", f"has {len(rows)} rows under its headings. Expected 1 to {limits.BATCH}.", str(path))
        )
    return rows


def text_of(cell: Cell, decimal: str = ".") -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}".replace(".", decimal)


def _row(number: int, place: str, headings: list[str], cells: list[Cell]) -> Row:
    named = dict(enumerate(headings))
    fault = None
    if any(cell != "" and not named.get(column) for column, cell in enumerate(cells)):
        fault = Fault("", "has a cell under no heading. Add the heading, or quote a number that has a comma.", place)
    return Row(number, place, {h: cell for h, cell in zip(headings, cells, strict=False) if h and cell != ""}, fault)


def _readings(text: str) -> list[list[list[Cell]]]:
    """The text split at each separator in turn. The comma comes last, as it may be a decimal mark."""
    grids: list[list[list[Cell]]] = []
    for separator in ";\t|,":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=False)
        try:
            rows = islice(reader, 10 * limits.BATCH)
            grids.append([[cell.strip() for cell in row[: limits.TABLE_COLUMNS]] for row in rows])
        except csv.Error:
            continue
    return grids


def _sheets(data: bytes, path: Path) -> list[list[list[Cell]]]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data[:2] == b"PK":
            _refuse_huge(zipfile.ZipFile(io.BytesIO(data)), path)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = (book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names[:20])
        return [[[_cell(cell) for cell in row] for row in sheet] for sheet in sheets]
    except (CalamineError, zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
        raise InputError(
            Fault("", f"is not a spreadsheet that can be read ({error}). Save it again.", str(path))
        ) from None


def _refuse_huge(archive: zipfile.ZipFile, path: Path) -> None:
    """A small file can unpack to gigabytes, or hold one far cell that makes a grid of millions."""
    huge = sum(member.file_size for member in archive.infolist()) > limits.TABLE_UNPACKED_BYTES
    for name in () if huge else (name for name in archive.namelist() if "worksheets/" in name):
        filled = re.findall(rb'<c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>', archive.read(name))
        huge |= any(
            len(column) > 2 or (len(column), column) > (2, b"GR") or int(row) > 2 * limits.BATCH
            for column, row in filled
        )
    if huge:
        size = (
            f"{limits.BATCH} rows, {limits.TABLE_COLUMNS} columns or {limits.TABLE_UNPACKED_BYTES // 10**6} MB unpacked"
        )
        raise InputError(Fault("", f"passes the limit of {size}. Copy the table alone to a new file.", str(path)))


def _cell(value: Any) -> Cell:
    if isinstance(value, bool | datetime.date | datetime.time | datetime.timedelta):
        return str(value).lower()
    return float(value) if isinstance(value, int | float) else str(value).strip()
