"""CSV files and spreadsheets, as rows of cells under their headings."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from gearmill import limits
from gearmill.errors import Fault, InputError, quoted
from gearmill.inputs.files import decode, read_bytes
from gearmill.inputs.workbook import HEADING_WITHIN, Broken, Cell, Grid, sheets


@dataclass(frozen=True)
class Row:
    """`number` is the row's number in a spreadsheet. Empty cells are left out."""

    number: int
    place: str
    cells: dict[str, Cell]
    fault: Fault | None = None


class _Headed(NamedTuple):
    """`row` is the index of the one with the most `known` headings."""

    name: str
    grid: Grid
    known: int
    row: int

    @property
    def wholly_known(self) -> bool:
        return bool(self.known) and self.known == sum(cell != "" for cell in self.grid[self.row])


def read_table(path: Path, is_heading: Callable[[str], bool], expected: str) -> list[Row]:
    """The rows under the headings, which `is_heading` finds below any title and under any separator."""
    data = read_bytes(path, limits.TABLE_BYTES)

    def headed(name: str, grid: Grid) -> _Headed:
        counts = [sum(is_heading(c) for c in row if isinstance(c, str) and c) for row in grid[:HEADING_WITHIN]]
        known = max(counts, default=0)
        return _Headed(name, grid, known, counts.index(known) if known else 0)

    if data[:4] in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
        book = sheets(data, path)
        found = [headed(f"{path}, sheet {name}" if len(book) > 1 else str(path), book[name]) for name in book]
        found = [each for each in found if each.wholly_known][:1] or found
    else:
        found = [headed(str(path), grid) for grid in _readings(decode(data, str(path)))]
    if not any(each.known for each in found):
        raise InputError(Fault("", f"has no row of headings. Expected {expected}.", str(path)))
    name, grid, _, index = max(found, key=lambda each: each.known)
    headings, place = [text_of(cell) for cell in grid[index]], f"{name}, row {index + 1}"
    if twice := [h for n, h in enumerate(headings) if h and h.casefold() in map(str.casefold, headings[:n])]:
        raise InputError(Fault(twice[0], "heads two columns. Keep one of them.", place))
    numbered = enumerate(grid[index + 1 :], index + 2)
    rows = [_row(n, f"{name}, row {n}", headings, cells) for n, cells in numbered if any(cell != "" for cell in cells)]
    if not 0 < len(rows) <= limits.BATCH:
        raise InputError(Fault("", f"has {len(rows)} rows under its headings. Expected 1 to {limits.BATCH}.", name))
    return rows


def text_of(cell: Cell, decimal: str = ".") -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}".replace(".", decimal)


def _row(number: int, place: str, headings: list[str], cells: list[Cell]) -> Row:
    named = dict(enumerate(headings))
    fault = None
    if any(cell != "" and not named.get(column) for column, cell in enumerate(cells)):
        fault = Fault("", "has a cell under no heading. Add the heading, or quote a number that has a comma.", place)
    filled = {}
    for heading, cell in zip(headings, cells, strict=False):
        if isinstance(cell, Broken):
            fault = Fault(heading, f"has no value, only {quoted(cell)}. Mend it in the spreadsheet, and save.", place)
        elif heading and cell != "":
            filled[heading] = cell
    return Row(number, place, filled, fault)


def _readings(text: str) -> list[Grid]:
    """The text split at each separator in turn. The comma comes last, as it may be a decimal mark."""
    grids: list[Grid] = []
    for separator in ";\t|,":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=False)
        try:
            rows = islice(reader, 10 * limits.BATCH)
            grids.append([[cell.strip() for cell in row[: limits.TABLE_COLUMNS]] for row in rows])
        except csv.Error:
            continue
    return grids
