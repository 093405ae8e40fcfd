"""CSV files and spreadsheets, as rows of cells under their headings."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from gearmill import limits
from gearmill.errors import Fault, InputError, quoted
from gearmill.inputs.files import decode, read_bytes
from gearmill.inputs.workbook import HEADING_WITHIN, Broken, Cell, Grid, Moment, Uncalculated, Worksheet, sheets
from gearmill.units.reading import kind_for

_BRACKETS = str.maketrans("（）［］", "()[]")
_TOTAL = re.compile(
    r"(?i)(grand |sub[- ]?)?(totals?|totais|sum|soma|somatório)( geral| general)?[ :=]*(\(?\d+( \w+)?\)?)?|[Σ∑]"
)
_FOOTNOTE = re.compile(r"(?i)(notes?|notas?|obs|observaç(ão|ões)|remarks?|source|fonte|n\.?b)\.? ?\d?:|[*†]+ ?\w+ \w")


@dataclass(frozen=True)
class Row:
    """`number` is as a spreadsheet counts. Empty cells are left out, and `stray` tells of one with no heading.

    `aside` says what the row is where it is no record: a total, a caption, a footnote, or the headings again.
    """

    number: int
    place: str
    cells: dict[str, Cell]
    stray: bool = False
    hidden: bool = False
    aside: str = ""
    struck: bool = False

    def faults(self, headings: Iterable[str]) -> list[Fault]:
        """What keeps the cells under some headings from being read."""
        faults = [Fault(heading, cause, self.place) for heading in headings if (cause := flaw(self.cells.get(heading)))]
        if self.stray:
            cure = "has a cell under no heading. Add the heading, or quote a number that has a comma."
            faults.append(Fault("", cure, self.place))
        return faults


@dataclass(frozen=True)
class Table:
    place: str
    headings: list[str]
    rows: list[Row]
    hidden: list[str]  # the headings of hidden columns
    others: list[str]  # the further sheets that hold such a table


class _Headed(NamedTuple):
    """`row` is the index of the one with the most `known` headings."""

    name: str
    sheet: Worksheet
    known: int
    row: int

    @property
    def mostly_known(self) -> bool:
        filled = sum(cell != "" for cell in self.sheet.grid[self.row]) if self.known else 1
        return self.known == filled or (self.known > 1 and 2 * self.known >= filled)


def flaw(cell: Cell | None) -> str:
    """Why a cell is not what was typed into it, with the cure."""
    if isinstance(cell, Uncalculated):
        return (
            f"has no value, only {quoted(cell)}, a formula that was never calculated. Open the file in a spreadsheet, "
            "recalculate it (in LibreOffice, with Ctrl+Shift+F9) and save, or write the number in its place."
        )
    if isinstance(cell, Broken):
        return f"has no value, only {quoted(cell)}. Fix it in the spreadsheet, and save."
    if isinstance(cell, Moment):
        return (
            f"holds the date or time {cell}, which a spreadsheet makes of 4:1 or 3/4. "
            "Format the cell as text, and type it again."
        )
    return ""


def read_table(path: Path, is_heading: Callable[[str], bool], expected: str) -> Table:
    """The rows under the headings, which `is_heading` finds below any title and under any separator."""
    (name, sheet, known, index), *others = _find_headings(path, is_heading, expected)
    headings, index = _grouped(sheet, index, is_heading)
    _refuse_other_headings(name, sheet.grid, index, is_heading, least=min(known, 2))
    if _has_units(sheet.grid[index + 1 :]):
        below = sheet.grid[index + 1]
        for column, unit in enumerate(map(_unit_in, below[: len(headings)])):
            if unit and headings[column] and not headings[column].endswith((")", "]")):
                headings[column] += f" [{unit}]"
        below.clear()
    if twice := [heading for n, heading in enumerate(headings) if heading in headings[:n] and is_heading(heading)]:
        raise InputError(Fault(twice[0], "heads two columns. Keep one of them.", f"{name}, row {index + 1}"))
    filled = [n for n in range(index + 1, len(sheet.grid)) if any(cell != "" for cell in sheet.grid[n])]
    if not 0 < len(filled) <= limits.BATCH:
        raise InputError(Fault("", f"has {len(filled)} rows under its headings. Expected 1 to {limits.BATCH}.", name))
    captions = _spread_merged(sheet, headings, set(filled))
    rows = []
    for n in filled:
        cells, named = sheet.grid[n], dict(enumerate(headings))
        aside = "a caption" if n in captions else _aside(sheet, n, index)
        kept = {heading: cell for heading, cell in zip(headings, cells, strict=False) if heading and cell != ""}
        stray = any(cell != "" and not named.get(column) for column, cell in enumerate(cells))
        rows.append(Row(n + 1, f"{name}, row {n + 1}", kept, stray, n in sheet.hidden_rows, aside, n in sheet.struck))
    hidden = [heading for column, heading in enumerate(headings) if heading and column in sheet.hidden_columns]
    return Table(name, list(dict.fromkeys(filter(None, headings))), rows, hidden, [other.name for other in others])


def heading_cells(path: Path, is_heading: Callable[[str], bool], expected: str) -> set[str]:
    """The cells of the row that is most like one of headings."""
    first = max(_find_headings(path, is_heading, expected), key=lambda each: min(each.known, 2))  # not a cover sheet
    return {text_of(cell).translate(_BRACKETS) for cell in first.sheet.grid[first.row]}


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit of `power [kW]` or `power, kW`."""
    if (ending := re.fullmatch(r"([^\[(]+?)(?:,| in| em) +([^\s\[(]+)", heading)) and kind_for(ending[2]):
        return ending[1], ending[2]
    found = re.fullmatch(r"(?s)([^\[(]*)[\[(](.*)[\])]", heading)
    return (found[1].strip(), found[2].strip().removeprefix("-")) if found else (heading, "")


def _grouped(sheet: Worksheet, index: int, is_heading: Callable[[str], bool]) -> tuple[list[str], int]:
    """The headings and their last row. `pinion`, merged over `teeth` and `hardness`, makes a dotted key of each."""

    def texts(row: int) -> list[str]:
        return [text_of(cell).translate(_BRACKETS) for cell in sheet.grid[row]] if row < len(sheet.grid) else []

    for top in range(max(index - 1, 0), index + 1):
        upper, lower = texts(top), texts(top + 1)
        groups = {
            column: upper[columns.start]
            for rows, columns in sheet.merged
            if rows == range(top, top + 1) and columns.start < len(upper) and is_heading(upper[columns.start])
            for column in columns
        }
        if groups and any(lower) and not any(re.match(r"[-+.]?\d", text) for text in lower):
            pairs = enumerate(zip_longest(upper, lower, fillvalue=""))
            return [_joined(groups.get(n, ""), above, below) for n, (above, below) in pairs], top + 1
    return texts(index), index


def _joined(group: str, above: str, below: str) -> str:
    if group and below:
        return f"{group}.{below}"
    if above and _unit_in(below) and kind_for(_unit_in(below)):
        return f"{above} [{_unit_in(below)}]"
    return below or above


def _filled(row: list[Cell]) -> dict[int, Cell]:
    return {column: cell for column, cell in enumerate(row) if cell != ""}


def _refuse_other_headings(name: str, grid: Grid, index: int, is_heading: Callable[[str], bool], least: int) -> None:
    """The rows of a second table would be read under the first one's keys and units."""
    for n in range(index + 1, len(grid)):
        texts = [text_of(cell).translate(_BRACKETS) for cell in _filled(grid[n]).values()]
        if any(re.match(r"[-+.]?\d", text) for text in texts) or _filled(grid[n]) == _filled(grid[index]):
            continue
        if sum(map(is_heading, texts)) >= max(least, len(texts) / 2):
            cure = f"begins a second table, under other headings than row {index + 1}. Give it a file of its own."
            raise InputError(Fault("", cure, f"{name}, row {n + 1}"))


def _aside(sheet: Worksheet, row: int, heading_row: int) -> str:
    cells = _filled(sheet.grid[row])
    first = str(next(iter(cells.values())))
    if row in sheet.totals or _TOTAL.fullmatch(first):
        return "a total"
    if cells == _filled(sheet.grid[heading_row]):
        return "the headings again"
    return "a footnote" if len(cells) == 1 and _FOOTNOTE.match(first) else ""


def text_of(cell: Cell, decimal: str = ".") -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}".replace(".", decimal)


def _unit_in(cell: Cell) -> str:
    return text_of(cell).translate(_BRACKETS).strip("[]() -–—")


def _has_units(rows: Grid) -> bool:
    """Whether the first row is a second row of headings: units alone, each over a column of numbers."""
    units = {column: unit for column, unit in enumerate(map(_unit_in, rows[0] if rows else [])) if unit}
    if not units or not all(re.match(r"\D|1/", unit) and kind_for(unit) for unit in units.values()):
        return False
    over_numbers = [any(re.match(r"[-+.\d]", text_of(c)) for row in rows[1:] for c in row[n : n + 1]) for n in units]
    return all(over_numbers) and set(units) != {0}


def _find_headings(path: Path, is_heading: Callable[[str], bool], expected: str) -> list[_Headed]:
    """The table, and then those of a workbook's further sheets."""
    data = read_bytes(path, limits.TABLE_BYTES)

    def headed(name: str, sheet: Worksheet) -> _Headed:
        top = [[cell for cell in row if isinstance(cell, str) and cell] for row in sheet.grid[:HEADING_WITHIN]]
        counts = [sum(is_heading(cell.translate(_BRACKETS)) for cell in row) for row in top]
        known = max(counts, default=0)
        return _Headed(name, sheet, known, counts.index(known) if known else 0)

    if data[:4] in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
        book = sheets(data, path)
        found = [headed(f"{path}, sheet {name}" if len(book) > 1 else str(path), book[name]) for name in book]
        if tables := [each for each in found if each.mostly_known]:
            return tables
    else:
        found = [headed(str(path), Worksheet(grid)) for grid in _readings(decode(data, str(path)))]
    if not any(each.known for each in found):
        raise InputError(Fault("", f"has no row of headings. Expected {expected}.", str(path)))
    return [max(found, key=lambda each: each.known)]


def _spread_merged(sheet: Worksheet, headings: list[str], filled: set[int]) -> set[int]:
    """Put a merged cell's value in every row and column that it covers. Returns the rows that are only a caption."""
    headed = {column for column, heading in enumerate(headings) if heading}
    captions = set()
    for rows, columns in sheet.merged:
        if rows.start not in filled or columns.start >= len(top := sheet.grid[rows.start]):
            continue
        if len(headed) > 1 and headed <= set(columns) and isinstance(top[columns.start], str):
            captions.add(rows.start)
            continue
        for row in (sheet.grid[n] for n in rows if n in filled):
            row.extend([""] * (len(headings) - len(row)))
            for column in headed.intersection(columns):
                row[column] = top[columns.start]
    return captions


def _readings(text: str) -> list[Grid]:
    """The text split at each separator in turn. The comma comes last, as it may be a decimal mark."""
    grids: list[Grid] = []
    text = re.sub(r"(?m)^```\w*$", "", text)  # as when copied from a chat
    for separator in ";\t|,":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=False)
        try:
            rows = islice(reader, 10 * limits.BATCH)
            grids.append([[cell.strip() for cell in row[: limits.TABLE_COLUMNS]] for row in rows])
        except csv.Error:
            continue
    return grids
