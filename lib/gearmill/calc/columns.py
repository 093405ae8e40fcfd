"""The lists that a line can name: a list of values, a column of a table, and what a loop found for each item."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gearmill.calc.inference import speed_kind
from gearmill.errors import InputError, nearest
from gearmill.language import Phrase
from gearmill.sheet import Step, names
from gearmill.sheet.lists import common_kind, gathered, is_missing
from gearmill.sheet.names import UNKNOWN
from gearmill.sheet.record import Record
from gearmill.sheet.temperatures import as_named
from gearmill.units import Value, as_value, kinds
from gearmill.units.reading import quantity_in


@dataclass(frozen=True)
class Member:
    """One item of a loop, as `case`. `prefix` begins the keys of its steps."""

    item: Any
    prefix: str
    record: Record

    def own(self, name: str) -> Any:
        return self.item.get(name, UNKNOWN) if isinstance(self.item, Mapping) else names.inside(self.item, name)

    def look_up(self, name: str) -> Any:
        """`case.M` is the item's own value, printed as M, or else what an earlier cell found for it."""
        found = self.own(name)
        if type(found) is Value and name.isidentifier():
            return replace(found, symbol=name)
        if found is UNKNOWN and (found := self.step(name)) is UNKNOWN:
            known = [str(key) for key in self.item]
            listed = ", ".join(known)
            raise InputError(f"this item has no {name}.{nearest(name, known) or f' It has {listed}'}")
        return found

    def step(self, name: str) -> Any:
        return names.find(name, [names.Level(self.prefix)], self.record)


def is_sequence(thing: Any) -> bool:
    """A list, or an array of numpy or pint."""
    return isinstance(thing, list | tuple) or getattr(getattr(thing, "magnitude", thing), "ndim", 0) == 1


def single(thing: Any, name: str) -> Value:
    if thing is None or thing is UNKNOWN:
        return Value(math.nan)
    try:
        return as_named(name, (quantity_in(thing) if type(thing) is str else None) or as_value(thing))
    except TypeError:
        raise InputError(f"{name} holds a {type(thing).__name__}, and a list holds single values") from None


def _is_a_row(item: Any) -> bool:
    """A dict, a section of a model's inputs, or a part of the sheet."""
    return isinstance(item, Mapping) or hasattr(type(item), "look_up")


def labels_in(rows: Sequence[Any]) -> list[str]:
    """The name of each row, if all have one."""
    found = [row.get("name") if isinstance(row, Mapping) else None for row in rows]
    return [] if None in found else [str(getattr(each, "raw", each)) for each in found]


def list_of(name: str, title: str, items: Sequence[Any], labels: Sequence[str] = ()) -> Step:
    """A list of rows stands for their names, which can be counted but not added."""
    symbol = name.rpartition(".")[2]
    if any(map(_is_a_row, items)):
        labels = labels_in(items)
        items = [Value(label, kinds.TEXT) for label in labels or map(str, range(1, len(items) + 1))]
    values = [single(item, symbol) for item in items]
    if any(value.kind is kinds.TEXT for value in values):  # grades such as 8.8 and A2 in one column
        values = [_as_text(item, value) for item, value in zip(items, values, strict=True)]
    try:
        kind = common_kind(values)
    except InputError as error:
        raise InputError(str(error).replace("the list", name, 1)) from None
    kind = (speed_kind(symbol) if kind.family is kinds.SPEED else None) or kind
    return gathered(name, title or Phrase(f"${symbol}$"), symbol, values, kind, labels)


def _as_text(item: Any, value: Value) -> Value:
    if value.kind is kinds.TEXT or is_missing(value.raw) or (value.kind.base and not isinstance(item, str)):
        return value
    return Value(item if isinstance(item, str) else f"{value.raw:g}", kinds.TEXT, key=value.key)


def column_of(name: str, rows: Sequence[Any], stem: str, record: Record) -> Step:
    """`name` is as `bolts.x`. `stem` begins the keys of a loop's steps, if the rows have been looped over."""
    holder, _, column = name.rpartition(".")
    members = [Member(row, f"{stem}{number}.", record) for number, row in enumerate(rows, 1)]
    cells = [member.own(column) if _is_a_row(member.item) else UNKNOWN for member in members]
    steps = [member.step(column) if stem else UNKNOWN for member in members]
    if any(step is not UNKNOWN for step in steps):
        pairs = [(single(cell, column), step) for cell, step in zip(cells, steps, strict=True) if cell is not UNKNOWN]
        if any(isinstance(step, Step) and step.raw != cell.raw for cell, step in pairs):
            raise InputError(
                f"{name} could be the column of {holder} or the line {column}. Give the line another symbol"
            )
        title = next((step.rule.name for step in steps if isinstance(step, Step)), "")
        return list_of(name, title, steps, labels_in(rows))
    if rows and all(cell is UNKNOWN for cell in cells):
        known = list(dict.fromkeys(str(key) for row in rows if isinstance(row, Mapping) for key in row))
        cure = nearest(column, known) or (f" It has {', '.join(known)}" if known else "")
        raise InputError(f"{holder} has no column {column}.{cure}")
    return list_of(name, "", cells, labels_in(rows))
