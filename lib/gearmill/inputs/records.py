"""A CSV file or workbook as a list of records: a row is an item, and a heading names a column and its unit."""

import re
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from gearmill import limits
from gearmill.errors import Fault, InputError, quoted
from gearmill.inputs.files import read_bytes
from gearmill.inputs.tables import Row, Table, heading_cells, read_table, split_heading, text_of
from gearmill.inputs.workbook import Cell, Moment, Percentage
from gearmill.language import tr
from gearmill.sheet.temperatures import as_named
from gearmill.units import Value
from gearmill.units.numbers import POINT, Marks, decimal_marks_in, split_number
from gearmill.units.reading import alike, described_kind, kind_for, quantity_in, read_open
from gearmill.words import plain

Record = dict[str, Value | str | None]
_EXPECTED = "a name over each column, with its unit, such as `x [mm]`"
_MAY_BE_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2})([.,])(\d{3})(?![\d.,])")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f]")
_MOST_FAULTS = 30


@dataclass(frozen=True)
class Column:
    heading: str
    name: str
    unit: str


@dataclass(frozen=True)
class Records:
    """`mark` is the table's own decimal mark, or nothing where it does not show one. `notes` tell what is left out."""

    place: str
    columns: list[Column]
    rows: list[Row]
    mark: str
    notes: list[str]

    def text(self, row: Row, column: Column) -> str | None:
        cell = row.cells.get(column.heading)
        if cell is None:
            return None
        return cell.day if isinstance(cell, Moment) else " ".join(text_of(cell).split())  # one blank of any sort

    def number(self, row: Row, column: Column) -> str | None:
        """The cell with a decimal point and its unit, which is the heading's if it has none of its own."""
        cell = row.cells.get(column.heading)
        if cell is None:
            return None
        if isinstance(cell, str):
            self._refuse_if_in_doubt(plain(cell))
            number, unit = split_number(cell, Marks(self.mark or "."))
        else:
            number, unit = (100 * cell, "%") if isinstance(cell, Percentage) else (cell, "")
        return f"{number:.15g} {unit or column.unit}".strip()

    def _refuse_if_in_doubt(self, text: str) -> None:
        if (found := _MAY_BE_GROUPED.match(text)) and found[2] != self.mark:
            whole, mark, rest = found.groups()
            raise InputError(
                f"{found[0]} could mean {whole}{rest} or a number with three decimals. "
                f"Write {whole}{rest}, or {whole}{mark}{rest}0."
            )


def read_records(path: Path) -> Records:
    """The table alone settles its decimal mark, so that it reads the same from every parameter file."""
    return _records(path, read_bytes(path, limits.TABLE_BYTES))


@lru_cache(16)
def _records(path: Path, data: bytes) -> Records:
    headings = heading_cells(path, _could_head, _EXPECTED)
    table = read_table(path, lambda text: text in headings and _could_head(text), _EXPECTED)
    rows = [row for row in table.rows if not (row.aside or row.hidden or row.struck)]
    columns = _columns(table)
    if not rows:
        raise InputError(Fault("", "has no row that counts. Show its rows, or add some.", table.place))
    faults = []
    for row in rows:
        dates = [heading for heading, cell in row.cells.items() if isinstance(cell, Moment) and cell.day]
        faults += row.faults(column.heading for column in columns if column.unit or column.heading not in dates)
        odd = [column for column in columns if _CONTROL.search(str(row.cells.get(column.heading, "")))]
        faults += [Fault(column.heading, "holds a control character. Delete it.", row.place) for column in odd]
    refuse(faults)
    cells = (row.cells.get(column.heading) for row in rows for column in columns)
    shown = decimal_marks_in(" ".join(cell for cell in cells if isinstance(cell, str) and _begins_a_number(cell)))
    # Semicolons part the cells where a comma is the decimal mark, so there 1.450 may be grouped.
    usual = "" if shown or (b";" in data and not data.startswith(b"PK")) else "."
    return Records(table.place, columns, rows, shown.pop() if len(shown) == 1 else usual, list(_notes(table, path)))


def first_faults(faults: list[Fault]) -> list[Fault]:
    """One slip in a heading is a fault in every row, so only the first are told."""
    if len(faults) <= _MOST_FAULTS:
        return faults
    *first, last = faults[:_MOST_FAULTS]
    return [*first, last._replace(message=f"{last.message} There are {len(faults) - _MOST_FAULTS} more faults.")]


def refuse(faults: list[Fault]) -> None:
    if faults:
        raise InputError(*first_faults(faults))


def _could_head(text: str) -> bool:
    return re.fullmatch(r"#?\s*[^\W\d][^;|\t]*", text) is not None


def _begins_a_number(text: str) -> bool:
    return re.match(r"[-+]? ?[.,]?\d", plain(text)) is not None


def _columns(table: Table) -> list[Column]:
    columns: dict[str, Column] = {}
    for heading in table.headings:
        if heading.startswith("#"):
            continue
        name, unit = split_heading(heading)
        name = re.sub(r"[\s-]+", "_", name.strip())
        if _begins_a_number(name):
            raise InputError(Fault("", f"has no row of headings. Expected {_EXPECTED}.", table.place))
        if unit and not kind_for(unit):
            cure = f"{quoted(unit)} is not a known unit. Correct it, or begin the heading with # to pass it over."
            raise InputError(Fault(heading, cure, table.place))
        if name in columns:
            raise InputError(Fault(name, "heads two columns. Keep one of them.", table.place))
        columns[name] = Column(heading, name, unit)
    return list(columns.values())


def _notes(table: Table, path: Path) -> Iterator[str]:
    if unseen := [str(row.number) for row in table.rows if row.hidden or row.struck]:
        note = tr("Rows of {file} that are hidden or struck out are left out: {rows}.")
        yield note.fill(file=path.name, rows=", ".join(unseen[:20]) + "…" * (len(unseen) > 20))
    for row in table.rows:
        if row.aside == "a total":
            yield tr("Row {row} of {file} is taken for a total, and left out.", row=row.number, file=path.name)
    if table.others:
        yield tr("{file} holds a table on more than one sheet. Only the first is read.", file=path.name)


def values_of(records: Records) -> list[Record]:
    """A column holds numbers if its heading has a unit, or if all of its cells are numbers. Any other holds text."""
    faults: list[Fault] = []
    columns = {column.name: _column_values(records, column, faults) for column in records.columns}
    refuse(faults)
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]


def holds_numbers(records: Records, column: Column) -> bool:
    cells = [row.cells[column.heading] for row in records.rows if column.heading in row.cells]
    return bool(column.unit) or (column.name.casefold() != "name" and all(map(_is_number, cells)))


def _is_number(cell: Cell) -> bool:
    """A leading zero makes a code, and 316L is a grade."""
    if not isinstance(cell, str):
        return True
    if isinstance(cell, Moment) or re.match(r"0\d", cell):
        return False
    return re.fullmatch(r"[-+]?[\d.,' ]*\d", plain(cell)) is not None or bool(quantity_in(cell.replace(",", ".")))


def _column_values(records: Records, column: Column, faults: list[Fault]) -> list[Value | str | None]:
    if not holds_numbers(records, column):
        return [records.text(row, column) for row in records.rows]
    values: list[Value | str | None] = []
    like = _quantity(f"1 {column.unit}", column.name) if column.unit else None
    for row in records.rows:
        try:
            typed = records.number(row, column)
            value = None if typed is None else copy(_quantity(typed, column.name))
            like = like or value
            if value and like:
                if not alike(value.kind, like.kind):
                    kinds = f"{described_kind(value.kind)}, and its column holds {described_kind(like.kind)}"
                    raise InputError(f"{quoted(typed)} is {kinds}. Check its unit.")
                value.kind = like.kind
            values.append(value)
        except InputError as error:
            faults.append(Fault(column.heading, str(error), row.place))
    return values


@lru_cache(4096)
def _quantity(typed: str, name: str) -> Value:
    return as_named(name, read_open(typed, POINT))
