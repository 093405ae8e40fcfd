"""The sheets of an .xlsx file, as grids of cells."""

import io
import posixpath
import re
import unicodedata
import warnings
import zipfile
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from gearmill import limits
from gearmill.errors import Fault, InputError

Cell = str | float  # a spreadsheet's number stays a number, so that no decimal mark is guessed
Grid = list[list[Cell]]
HEADING_WITHIN = 30  # rows
_MOST_SHEETS = 20
_OVER_A_COLUMN = re.compile(r"(?i)=(?:SUM|SUBTOTAL|AVERAGE)\((?:\d+,)?(?:\$?([A-Z]+)\$?\d+:\$?\1\$?\d+|\w*\[[^@]*\])\)")


class Percentage(float):
    """A fraction that its cell shows as a percentage."""


class Broken(str):
    """An error such as #DIV/0!, or a formula that was never calculated. It must not pass for an empty cell."""


class Uncalculated(Broken):
    """A formula whose result no spreadsheet has worked out."""


class Moment(str):
    """A date or a time, which a spreadsheet also makes of 4:1 and 3/4. `day` is a whole date as the cell shows it."""

    day = ""


@dataclass
class Worksheet:
    """Rows and columns count from 0. `totals` are the rows that sum a column, and `struck` those struck out."""

    grid: Grid
    merged: list[tuple[range, range]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    totals: set[int] = field(default_factory=set)
    struck: set[int] = field(default_factory=set)


@dataclass(frozen=True)
class _Package:
    """What openpyxl does not tell of a workbook. `files` holds each sheet's, by its name.

    A library that cannot calculate stores 0 for each formula, and marks the workbook as `to_calculate` when it
    is opened. A spreadsheet takes that mark off as it saves, and marks as `unfinished` what it did not calculate.
    """

    archive: zipfile.ZipFile
    files: dict[str, str]
    to_calculate: bool
    unfinished: bool

    @classmethod
    def read(cls, archive: zipfile.ZipFile) -> "_Package":
        book = next(file for kind, file in _links(archive, "").values() if kind.endswith("/officeDocument"))
        root, links = ElementTree.fromstring(archive.read(book)), _links(archive, book)
        files = {
            sheet.attrib["name"]: links[link][1]
            for sheet in root.iterfind("{*}sheets/{*}sheet")
            for name, link in sheet.attrib.items()
            if name.endswith("}id") and link in links
        }
        said = next((element.attrib for element in root.iterfind("{*}calcPr")), {})
        return cls(
            archive, files, said.get("fullCalcOnLoad") in ("1", "true"), said.get("calcCompleted") in ("0", "false")
        )

    def lacks_result(self, cell: Any) -> bool:
        """Of a cell that a formula fills. One whose result is empty text has the type of text."""
        if self.unfinished or (cell.value is None and cell.data_type == "n"):
            return True
        return self.to_calculate and not cell.value and cell.value is not False


def _links(archive: zipfile.ZipFile, file: str) -> dict[str, tuple[str, str]]:
    """The type and the file of all that a file of the archive refers to, by id."""
    folder, name = posixpath.split(file)
    links = ElementTree.fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    return {
        said["Id"]: (said["Type"], posixpath.normpath(posixpath.join(folder, said["Target"])).lstrip("/"))
        for said in (link.attrib for link in links)
    }


def sheets(data: bytes, path: Path) -> dict[str, Worksheet]:
    """The visible sheets, by name."""
    from openpyxl import load_workbook

    try:
        _refuse_huge(archive := zipfile.ZipFile(io.BytesIO(data)), path)
        calculates = any(re.search(rb"[<:]f[ >]", archive.read(name)) for name in _sheet_files(archive))
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it does not keep
            values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = load_workbook(io.BytesIO(data), read_only=True) if calculates else None
            shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            package = _Package.read(archive)
            return {s.title: _worksheet(s, formulas and formulas[s.title], package) for s in shown[:_MOST_SHEETS]}
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever the damage happens to cause
        cure = f"is not a spreadsheet that can be read ({error}). Save it as .xlsx, with no password."
        raise InputError(Fault("", cure, str(path))) from None


def _worksheet(values: Any, formulas: Any, package: _Package) -> Worksheet:
    def rows(sheet: Any) -> list[Any]:
        sheet.reset_dimensions()  # some programs state a wrong size
        return [row[: limits.TABLE_COLUMNS] for row in islice(sheet.rows, 2 * limits.BATCH)]

    shown = rows(values)
    written = rows(formulas) if formulas else shown
    sheet = Worksheet([list(map(_cell, row)) for row in shown])
    for (row, column), formula in _formulas(written).items():
        if package.lacks_result(shown[row][column]):
            sheet.grid[row][column] = Uncalculated(formula)
    sheet.totals = {index for index, row in enumerate(written) if any(map(_sums_its_column, row))}
    sheet.struck = {index for index, row in enumerate(shown) if _is_struck(row)}
    _read_layout(sheet, package.archive.read(package.files[values.title]))
    return sheet


def _formulas(rows: list[Any]) -> dict[tuple[int, int], str]:
    """By row and column. An array formula stands in its first cell alone, and fills a range."""
    from openpyxl.utils import range_boundaries

    found: dict[tuple[int, int], str] = {}
    for cell in (cell for row in rows for cell in row if cell.data_type == "f"):
        left, top, right, bottom = range_boundaries(getattr(cell.value, "ref", cell.coordinate))
        text = cell.value if isinstance(cell.value, str) else getattr(cell.value, "text", None) or "="
        for row in range(top - 1, min(bottom, len(rows))):
            found |= {(row, column): text for column in range(left - 1, min(right, len(rows[row])))}
    return found


def _is_struck(row: Any) -> bool:
    filled = [cell for cell in row if cell.value is not None]
    return bool(filled) and all(cell.font.strike for cell in filled)


def _sums_its_column(cell: Any) -> bool:
    found = cell.data_type == "f" and _OVER_A_COLUMN.fullmatch(str(cell.value))
    return bool(found and found[1] in (None, cell.column_letter))


def _read_layout(sheet: Worksheet, xml: bytes) -> None:
    """openpyxl tells this only by making every cell of a merged range, which may be millions."""
    from openpyxl.utils import range_boundaries

    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        tag, said = element.tag.rpartition("}")[2], element.attrib
        hidden = said.get("hidden") in ("1", "true") or float(said.get("ht") or said.get("width") or 1) == 0
        if tag == "row":
            row = int(said.get("r", row + 1))
            if hidden:
                sheet.hidden_rows.add(row - 1)
            element.clear()
        elif tag == "col" and hidden:
            sheet.hidden_columns.update(range(int(said["min"]) - 1, min(int(said["max"]), limits.TABLE_COLUMNS)))
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(said["ref"])
            if left and top and right and bottom:
                rows = range(top - 1, min(bottom, len(sheet.grid)))
                sheet.merged.append((rows, range(left - 1, min(right, limits.TABLE_COLUMNS))))


def _cell(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        return Broken(value)
    if value is None:
        return ""
    if isinstance(value, date | time | timedelta):
        return _moment(value, cell.number_format)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return unicodedata.normalize("NFC", str(value).strip())
    if re.fullmatch("00+", cell.number_format) and value == round(value):
        return f"{value:0{len(cell.number_format)}.0f}"  # an id with leading zeros
    return Percentage(value) if re.search(r'(?<!["\\])%(?!")', cell.number_format) else float(value)


def _moment(value: date | time | timedelta, shown: str) -> Moment:
    moment = Moment(str(value).removesuffix(" 00:00:00"))
    shown = shown.lower().partition(";")[0].replace("\\", "")
    if isinstance(value, date) and "y" in shown and "d" in shown:
        day = value.date() if isinstance(value, datetime) else value
        parts = {
            "d": day.day,
            "dd": f"{day:%d}",
            "m": day.month,
            "mm": f"{day:%m}",
            "yy": f"{day:%y}",
            "yyyy": day.year,
        }
        # mm-dd-yy stands for the order of whichever computer opens the file.
        in_digits = shown != "mm-dd-yy" and all(piece in parts for piece in re.split("[-/.]", shown))
        moment.day = re.sub(r"\w+", lambda piece: str(parts[piece[0]]), shown) if in_digits else day.isoformat()
    return moment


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
