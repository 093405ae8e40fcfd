"""Reads a typed number with its unit. pint never sees the text: it takes `1,5 mm` for 15 mm."""

import re
from functools import cache
from typing import Any

from gearmill.errors import InputError, quoted
from gearmill.units import kinds
from gearmill.units.kinds import Kind
from gearmill.units.numbers import POINT, Marks, split_number
from gearmill.units.registry import Quantity, convert
from gearmill.units.spellings import spellings, squeeze
from gearmill.units.value import Value
from gearmill.words import plain, word

_FLAGS = {
    **dict.fromkeys(["true", "yes", "on", "sim", "verdadeiro"], True),
    **dict.fromkeys(["false", "no", "off", "não", "nao", "falso"], False),
}


def read_flag(typed: object) -> bool:
    if word(str(typed)) not in _FLAGS:
        raise InputError(f"expected true or false, got {quoted(typed)}.")
    return _FLAGS[word(str(typed))]


def read_value(typed: object, *wanted: Kind, marks: Marks = POINT) -> Value:
    """A text or number read as the first of the wanted kinds that its unit fits."""
    expected = "Expected " + ", or ".join(f"{_a(kind)}, such as {kind.example}" for kind in wanted) + "."
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise InputError(f"{quoted(typed)} is not a single value. {expected}")
    try:
        number, unit = split_number(str(typed), marks if isinstance(typed, str) else POINT)
    except InputError as error:
        raise InputError(f"{error} {expected}") from None
    for kind in wanted:
        # With no unit, a choice of kinds (hours or cycles, HB or HRC) would be a guess.
        if (unit or len(wanted) == 1) and (name := _unit(unit, kind)) is not None:
            return _value(number, name, kind)
    raise InputError(f"{_why_not(str(typed), unit)} {expected}")


def read_any(typed: object, marks: Marks = POINT) -> Value:
    """A value whose kind only the run can tell, read as well as its unit alone allows."""
    text = plain(str(typed))
    if isinstance(typed, bool) or word(text) in _FLAGS:
        return Value(read_flag(typed), kinds.FLAG)
    if text[:1].isalpha():
        return Value(text, kinds.TEXT)
    _, unit = split_number(text, marks if isinstance(typed, str) else POINT)
    for kind in kinds.ALL:
        if _unit(unit, kind) is not None:
            return read_value(typed, kind, marks=marks)
    raise InputError(_why_not(text, unit))


def quantity(value: Any, unit: Any = None) -> Any:
    """A pint quantity from a number and its unit, or from a text that is read as in a parameter file."""
    number, spelt = value, unit
    if isinstance(value, str):
        number, spelt = split_number(value if unit is None else f"{value} {unit}", Marks())
    if not isinstance(spelt, str):
        return Quantity(number, spelt)
    known = next((name for kind in kinds.ALL if (name := _unit(spelt, kind)) is not None), spelt)
    # With no kind to say that it is a weight, a mass stays a mass.
    return Quantity(number, spelt if spelt in ("kg", "lb", "t") else known)


def as_text(value: Value) -> str:
    """A value in one standard spelling, which reads back exactly with a decimal point."""
    if value.typed is None:
        return str(value.raw).lower() if isinstance(value.raw, bool) else str(value.raw)
    number, unit = value.typed
    words = {kinds.CYCLES: "cycles", kinds.BRINELL: "HB", kinds.ROCKWELL: "HRC"}
    return f"{repr(number).removesuffix('.0')} {words.get(value.kind, unit)}".strip()


def _value(number: float, unit: str, kind: Kind) -> Value:
    if kind is kinds.COUNT:
        if number != round(number):
            raise InputError(f"expected a whole number, got {number:g}.")
        number = round(number)
    if unit == "percent":
        number, unit = convert(number, unit, ""), ""
    return Value.of(number, unit, kind)


@cache
def _in_any_case(kind: Kind) -> dict[str, str]:
    return {spelling.casefold(): unit for spelling, unit in spellings(kind).items()}


def _unit(typed: str, kind: Kind) -> str | None:
    spelling = squeeze(typed)
    if (typed and not spelling) or _milli_or_mega(spelling):
        return None
    return spellings(kind).get(spelling, _in_any_case(kind).get(spelling.casefold()))


def _milli_or_mega(spelling: str) -> bool:
    """Case is forgiven, except where it is all that parts milli from mega."""
    return bool(re.match(r"m[WwNn]|mPa|Mm$", spelling)) and not spelling.startswith("mn/")


def _why_not(text: str, unit: str) -> str:
    if not unit:
        return f"{quoted(text)} has no unit."
    if unit.casefold() in ("ton", "tons", "tonf"):
        return f"{unit} has three meanings: write `short ton` (2000 lbf), `long ton` (2240 lbf) or `tonne` (1000 kgf)."
    if _milli_or_mega(squeeze(unit)):
        return f"{quoted(unit)} could be milli or mega: mega is a capital M, as in MPa, and milli is only mm."
    for kind in kinds.ALL:
        if _unit(unit, kind) is not None:
            return f"{quoted(text)} is {_a(kind)}."
    return f"{quoted(unit)} in {quoted(text)} is not a known unit."


def _a(kind: Kind) -> str:
    return f"{'an' if kind.name[0] in 'aeiou' else 'a'} {kind.name}"
