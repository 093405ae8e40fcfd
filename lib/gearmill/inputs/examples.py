"""Reads a notebook's own parameter as its example in the parameters cell suggests."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

import pint

from gearmill.errors import InputError, quoted
from gearmill.language import tr
from gearmill.sheet.slips import told
from gearmill.sheet.slips.turns import radians_per_second
from gearmill.sheet.temperatures import as_named
from gearmill.units import Value, as_value, kinds
from gearmill.units.numbers import Marks, split_number
from gearmill.units.reading import as_text, described_kind, quantity_in, read_flag, read_open, read_value
from gearmill.words import matching


class Reading(NamedTuple):
    """`value` is for the sheet, and `variable` for the notebook's Python."""

    value: Any
    variable: Any
    doubt: str = ""


def read_like(typed: Any, example: Any, name: str, marks: Marks) -> Reading:
    if isinstance(example, bool):
        flag = read_flag(typed)
        return Reading(flag, flag)
    if isinstance(example, int | float):
        return _number(typed, example, marks)
    if like := quantity_example(example, name):
        return _quantity(typed, like, name, marks) if like.kind.base else _pure(typed, like, marks)
    if isinstance(example, list | tuple | None) and isinstance(typed, list | tuple):
        items = [read_like(item, item_like(example, n), name, marks) for n, item in enumerate(typed)]
        return Reading([item.value for item in items], [item.variable for item in items])
    if isinstance(example, dict | None) and isinstance(typed, dict):
        return _mapping(typed, example or {}, marks)
    if isinstance(typed, Value):
        return Reading(typed.taken_as(typed.raw, typed.kind), as_text(typed) if typed.kind.base else typed.raw)
    if example is None:  # None itself, or an expression
        return _unforeseen(typed, marks)
    return Reading(typed, typed)


def quantity_example(example: Any, name: str) -> Value | None:
    like = quantity_in(example) if isinstance(example, str) else None
    return like and as_named(name, like)


def item_like(example: Any, index: int) -> Any:
    """A row such as ["left", "20 mm", 3] has an example for each place; a list of like things has one."""
    if not example:
        return None
    shapes = {(like.kind.base if (like := quantity_example(item, "")) else isinstance(item, str)) for item in example}
    return example[index] if len(shapes) > 1 and index < len(example) else example[0]


def _number(typed: Any, example: float, marks: Marks) -> Reading:
    value = read_value(typed, kinds.NUMBER, marks=marks)
    if isinstance(example, int) and value.si.is_integer():
        value.raw, value.kind = int(value.si), kinds.COUNT
        return Reading(value, value.raw)
    return Reading(value, value.si)


def _quantity(typed: Any, like: Value, name: str, marks: Marks) -> Reading:
    value = read_value(typed, like.kind.family, marks=marks)
    variable = as_text(value)
    if like.kind.family is kinds.SPEED or (value.typed and like.typed and value.typed[1] == like.typed[1]):
        value.kind = like.kind
    value.undeclared = like.undeclared
    slip = radians_per_second(name, typed, value) if isinstance(typed, str) else None
    return Reading(value, variable, told(slip, in_cell=False) if slip else "")


def _pure(typed: Any, like: Value, marks: Marks) -> Reading:
    """Such as "95 %" or "300 HB", which stay as they were typed."""
    if isinstance(typed, Value):
        return Reading(read_value(typed, like.kind), as_text(typed))
    try:
        value = read_open(str(typed), marks if isinstance(typed, str) else Marks("."))
    except InputError:
        return Reading(typed, typed)
    if value.kind.base:
        raise InputError(f"{quoted(typed)} is {described_kind(value.kind)}. Expected {described_kind(like.kind)}.")
    if isinstance(typed, str) and "," in typed:
        number, unit = split_number(typed, marks)
        typed = f"{number!r} {unit}".strip()
    if like.kind is not kinds.FRACTION or value.kind is not kinds.NUMBER or value.si <= min(1, 10 * like.si or 1):
        return Reading(value, typed)
    if value.si > max(10 * like.si, 1) and like.si > 0:
        raise InputError(f"{value.si:g} would be {100 * value.si:g} %. If it is in per cent, write {value.si:g} %.")
    doubt = tr("{number} has no % sign, so it is {percent} %. If it is in per cent, write {number} %.")
    return Reading(value, typed, doubt.fill(number=value.si, percent=100 * value.si) if like.si <= 1 else "")


def _mapping(typed: dict[Any, Any], example: dict[Any, Any], marks: Marks) -> Reading:
    read: dict[Any, Reading] = {}
    known = {str(key): key for key in example}
    for name, item in typed.items():
        found = matching(str(name), known)
        key = known[found[0]] if len(found) == 1 and known[found[0]] not in read else name
        try:
            if key in read:
                raise InputError("is given twice. Keep one of them.")
            read[key] = read_like(item, example.get(key), str(key), marks)
        except InputError as error:
            inner = error.faults[0]
            raise InputError(inner._replace(key=f"{name}.{inner.key}".rstrip("."))) from None
    return Reading({str(key): each.value for key, each in read.items()}, {k: each.variable for k, each in read.items()})


def _unforeseen(typed: Any, marks: Marks) -> Reading:
    """A number where it is one. A leading zero makes it a code."""
    if type(typed) in (int, float) or (isinstance(typed, str) and not re.match(r"0\d", typed)):
        with suppress(InputError):
            return _number(typed, 0, marks)
    if isinstance(typed, pint.Quantity):
        with suppress(InputError, TypeError):
            value = as_value(typed)
            return Reading(value.taken_as(value.raw, value.kind), typed)
    return Reading(typed, typed)
