"""The sheets of an .xlsx file, as grids of cells."""

import io
import re
import unicodedata
import warnings
import zipfile
from itertools import islice
from pathlib import Path
from typing import Any

from gearmill import limits
from gearmill.errors import Fault, InputError

Cell = str | float  # a spreadsheet's number stays a number, so that no decimal mark is guessed
Grid = list[list[Cell]]
HEADING_WITHIN = 30  # rows
_MOST_SHEETS = 20


class Percentage(float):
    """A fraction that its cell shows as a percentage."""


class Broken(str):
    """An error such as #DIV/0!, or a formula that was never calculated. It must not pass for an empty cell."""


def sheets(data: bytes, path: Path) -> dict[str, Grid]:
    """The visible sheets, by name."""
    from openpyxl import load_workbook

    try:
        _refuse_huge(archive := zipfile.ZipFile(io.BytesIO(data)), path)
        calculates = any(re.search(rb"[<:]f[ >]", archive.read(name)) for name in _sheet_files(archive))
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it does not keep
            values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = load_workbook(io.BytesIO(data), read_only=True) if calculates else None
            shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            return {sheet.title: _grid(sheet, formulas and formulas[sheet.title]) for sheet in shown[:_MOST_SHEETS]}
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever the damage happens to cause
        cure = f"is not a spreadsheet that can be read ({error}). Save it as .xlsx, with no password."
        raise InputError(Fault("", cure, str(path))) from None


def _grid(values: Any, formulas: Any) -> Grid:
    def rows(sheet: Any) -> list[Any]:
        sheet.reset_dimensions()  # some programs state a wrong size
        return [row[: limits.TABLE_COLUMNS] for row in islice(sheet.rows, 2 * limits.BATCH)]

    shown = rows(values)
    return [list(map(_cell, *both)) for both in zip(shown, rows(formulas) if formulas else shown, strict=True)]


def _cell(cell: Any, written: Any) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        return Broken(value)
    if value is None:
        # A formula whose result is empty text has the type of text.
        return Broken(written.value) if written.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return unicodedata.normalize("NFC", str(value).strip())
    if re.fullmatch("00+", cell.number_format) and value == round(value):
        return f"{value:0{len(cell.number_format)}.0f}"  # an id with leading zeros
    return Percentage(value) if re.search(r'(?<!["\\])%(?!")', cell.number_format) else float(value)


def _sheet_files(archive: zipfile.ZipFile) -> list[str]:
    return [name for name in archive.namelist() if "worksheets/" in name]


def _refuse_huge(archive: zipfile.ZipFile, path: Path) -> None:
    """A small file can unpack to gigabytes, or hold one far cell that makes a grid of millions."""
    huge = sum(member.file_size for member in archive.infolist()) > limits.TABLE_UNPACKED_BYTES
    for name in () if huge else _sheet_files(archive):
        filled = re.findall(rb'<c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>', archive.read(name))
        huge |= len({row for _, row in filled}) > limits.BATCH + HEADING_WITHIN
        huge |= any(
            len(column) > 2 or (len(column), column) > (2, b"GR") or int(row) > 2 * limits.BATCH
            for column, row in filled
        )
    if huge:
        size = (
            f"{limits.BATCH} rows, {limits.TABLE_COLUMNS} columns or {limits.TABLE_UNPACKED_BYTES // 10**6} MB unpacked"
        )
        raise InputError(Fault("", f"passes the limit of {size}. Copy the table alone to a new file.", str(path)))
