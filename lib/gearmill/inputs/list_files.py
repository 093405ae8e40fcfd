"""A list input that names a CSV file or workbook is given that file's rows."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from gearmill import limits
from gearmill.errors import Fault, InputError, nearest
from gearmill.inputs.declarations import Declaration
from gearmill.inputs.examples import quantity_example
from gearmill.inputs.own_values import unmistakable
from gearmill.inputs.records import Column, Records, holds_numbers, read_records, refuse
from gearmill.inputs.tables import Row
from gearmill.provenance import digest_on_disk
from gearmill.sheet.prose import plain_text
from gearmill.units.display import Display
from gearmill.words import matching, word_set

TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")


@dataclass(frozen=True)
class Filled:
    """`typed` has the rows in place of each file's name. `places` tells where each row is, by its dotted key."""

    typed: dict[str, Any]
    places: dict[str, str] = field(default_factory=dict)
    files: tuple[Path, ...] = ()

    def located(self, error: InputError) -> InputError:
        rows = (".".join(fault.key.split(".")[:2]) for fault in error.faults)
        pairs = zip(error.faults, rows, strict=True)
        return InputError(*(fault._replace(place=fault.place or self.places.get(row, "")) for fault, row in pairs))


def names_a_table(typed: Any) -> bool:
    return isinstance(typed, str) and typed.strip().lower().endswith(TABLES) and typed.isprintable()


def names_a_list(model: type, key: str, typed: Any) -> Declaration | None:
    """The list input under that key, if what is typed there is the name of its file."""
    declared: dict[str, Declaration] = getattr(model, "declarations", {})
    found = matching(key, declared) if names_a_table(typed) else []
    return declared[found[0]] if len(found) == 1 and declared[found[0]].is_list else None


def table_path(folder: Path, name: str) -> Path:
    return folder / name.strip().replace("\\", "/")


def with_rows(model: type, typed: dict[str, Any], folder: Path) -> Filled:
    """`folder` is the one from which the files are named."""
    places: dict[str, str] = {}
    typed, files = dict(typed), []
    for key, name in typed.items():
        if whole := names_a_list(model, key, name):
            files.append(path := table_path(folder, name))
            if not os.path.isfile(path):  # noqa: PTH113
                raise InputError(Fault(key, f"{path} is not there. Name the file from the parameter file's folder."))
            records = read_records(path)
            typed[key] = _rows(records, whole)
            places |= {f"{whole.name}.{number}": row.place for number, row in enumerate(records.rows, 1)}
    return Filled(typed, places, tuple(files))


def digests(files: Iterable[Path], folder: str) -> dict[str, str]:
    """For the provenance, each by its path from the notebook's folder."""
    home = Path(folder).resolve()
    paths = (path.resolve() for path in files)
    return {
        Path(os.path.relpath(path, home) if path.drive == home.drive else path).as_posix(): digest_on_disk(path)
        for path in paths
    }


def _rows(records: Records, whole: Declaration) -> list[Any]:
    if records.notes:  # a report carries the rows and not the file, so it could not repeat a warning
        cure = "A list input takes every row, so keep in the file only its items."
        raise InputError(*(Fault("", f"{plain_text(note, Display())} {cure}", records.place) for note in records.notes))
    if len(records.rows) > limits.LIST_ITEMS:
        raise InputError(Fault("", f"has more than the limit of {limits.LIST_ITEMS} rows. Split it.", records.place))
    is_plain = bool(whole.example) and not whole.members
    columns = _only_column(records, whole) if is_plain else _columns(records, whole)
    examples = {name: whole.members.get(name, whole).like for name in columns if is_plain or name in whole.members}
    numeric = {name for name, column in columns.items() if _is_numeric(records, column, examples.get(name))}
    rows, faults = [], []
    for row in records.rows:
        cells = {}
        for name, column in columns.items():
            try:
                if (text := _cell(records, row, column, name in numeric)) is not None:
                    cells[name] = text
                elif is_plain or (name in whole.members and _is_needed(whole.members[name])):
                    raise InputError("is empty. Fill it in.")
            except InputError as error:
                faults.append(Fault(column.heading, str(error), row.place))
        rows.append(cells.get(whole.name) if is_plain else cells)
    refuse(faults)
    return rows


def _cell(records: Records, row: Row, column: Column, is_numeric: bool) -> str | None:
    text = records.text(row, column)
    return unmistakable(records.number(row, column) or "") if is_numeric and text and text.lower() != "auto" else text


def _is_numeric(records: Records, column: Column, example: Any) -> bool:
    if example is None:
        return holds_numbers(records, column)
    return type(example) in (int, float) or quantity_example(example, "") is not None


def _is_needed(each: Declaration) -> bool:
    return not each.has_default and not each.may_be_none


def _only_column(records: Records, whole: Declaration) -> dict[str, Column]:
    named = {column.name: column for column in records.columns}
    found = list(named) if len(named) == 1 else matching(whole.name, named)
    if len(found) != 1:
        raise InputError(
            Fault("", f"has several columns, and none is {whole.name}. Give one that heading.", records.place)
        )
    return {whole.name: named[found[0]]}


def _columns(records: Records, whole: Declaration) -> dict[str, Column]:
    """By key. A heading may be the key or its name on the page."""
    if not whole.members:
        return {column.name: column for column in records.columns}
    columns, faults = {}, []
    for column in records.columns:
        labelled = [name for name, each in whole.members.items() if word_set(each.label) == word_set(column.name)]
        found = matching(column.name, {*whole.members, "name"}) or labelled
        if len(found) != 1:
            offer = nearest(column.name, whole.members) or f" Those are {', '.join(whole.members)}."
            cure = f"is no column of {whole.name}.{offer} Rename it, or begin it with # to pass it over."
            faults.append(Fault(column.heading, cure, records.place))
        elif found[0] in columns:
            faults.append(Fault(found[0], "heads two columns. Keep one of them.", records.place))
        else:
            columns[found[0]] = column
    for name, each in whole.members.items():
        if name not in columns and _is_needed(each):
            faults.append(Fault("", f"has no column {name}, which {whole.name} needs. Add it.", records.place))
    refuse(faults)
    return columns
