"""Reads a typed number with its unit. pint never sees the text: it takes `1,5 mm` for 15 mm."""

import re
from functools import cache, lru_cache
from typing import Any

from gearmill.errors import InputError, quoted
from gearmill.units import kinds
from gearmill.units.compound import is_per_turn, readings
from gearmill.units.derived import alike as alike
from gearmill.units.derived import kind_of, per_turn, shown_in
from gearmill.units.kinds import Kind
from gearmill.units.numbers import POINT, Marks, split_number
from gearmill.units.registry import HERTZ, Quantity, convert, dimension, has_angle, registry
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
    expected = _expected(wanted)
    if isinstance(typed, Value):
        return _retyped(typed, wanted)
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise InputError(f"{quoted(typed)} is not a single value. {expected}")
    try:
        number, unit = split_number(str(typed), marks if isinstance(typed, str) else POINT)
    except InputError as error:
        raise InputError(f"{error} {expected}") from None
    for kind in wanted:
        # With no unit, a choice of kinds (hours or cycles, HB or HRC) would be a guess.
        if (unit or len(wanted) == 1) and (name := unit_of(unit, kind)) is not None:
            return _value(number, name, kind)
    raise InputError(f"{_why_not(str(typed), unit)} {expected}")


@cache
def _expected(wanted: tuple[Kind, ...]) -> str:
    return "Expected " + ", or ".join(f"{described_kind(kind)}, such as {kind.example}" for kind in wanted) + "."


def _retyped(value: Value, wanted: tuple[Kind, ...]) -> Value:
    """A copy of a value as the wanted kind that measures the same thing."""
    if not isinstance(value.raw, str | bool | tuple):
        for kind in sorted(wanted, key=lambda kind: kind.family is not value.kind.family):
            if kind.family is kinds.TEMPERATURE_RISE and value.undeclared:
                value = value.as_rise()
            if alike(kind, value.kind):
                raw = _value(round(value.si, 9), "", kind).raw if kind.plain is kinds.COUNT else value.raw
                return value.taken_as(raw, kind)
    raise InputError(f"{quoted(as_text(value))} is {described_kind(value.kind)}. {_expected(wanted)}")


def read_open(typed: str, marks: Marks = POINT) -> Value:
    """A number with a unit of any dimension, where nothing says what is expected. `kg`, `lb`, `t`, `pcf` are masses."""
    number, unit = split_number(typed, marks)
    if not (found := kind_for(unit)):
        raise InputError(_why_not(typed, unit))
    value = _value(number, *found)
    if is_per_turn(unit) and value.kind.base:
        value.kind = per_turn(value.kind)
    value.undeclared = value.kind.family is kinds.TEMPERATURE
    return value


def quantity_in(text: str) -> Value | None:
    """The quantity that a text is, such as "20 mm". A grade such as "316L" or "8.8" is none."""
    if re.fullmatch(r"[\d.]+(?![NW])[A-Z]?", text.strip()):
        return None
    try:
        return read_open(text, Marks())
    except InputError:
        return None


_BY_UNIT = {
    "GPa": kinds.MODULUS, "Mpsi": kinds.MODULUS, "h": kinds.LIFE, "rad/s": kinds.ANGULAR_SPEED,
    "K": shown_in(kinds.TEMPERATURE, "K"),
}  # fmt: skip


@lru_cache(1024)
def kind_for(typed: str) -> tuple[str, Kind] | None:
    """The pint unit and the kind of a unit that stands alone."""
    general = readings(typed)
    massive = general and re.search(r"\bkg\b|^(lb|tonne)$", general[0])
    if squeeze(typed).lower() == "hz":
        return "rps", kinds.FREQUENCY
    # One capital is too easily a symbol to be forgiven, and HR is a steel.
    if not massive and (len(typed) > 1 or typed in ("", "%") or general) and typed != "HR":
        for kind in kinds.ALL:
            if (name := _unit(typed, kind)) is not None:
                if kind is kinds.PITCH and name != "1/in":
                    return name, kind_of(dimension(name))
                return name, _BY_UNIT.get(name, kind)
    if not general or _milli_or_mega(squeeze(typed)):
        return None
    return general[0], _general_kind(general[0])


def _general_kind(unit: str) -> Kind:
    kind = kind_of(dimension(unit))
    if kind is kinds.NUMBER and has_angle(unit):
        return kinds.ANGLE
    if kind is kinds.RATE and (has_angle(unit) or unit == "kHz"):
        return kinds.SPEED
    if kind is kinds.TORQUE and re.search("J|Wh|Btu|cal", unit):
        return kinds.ENERGY
    return kind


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
    return read_open(text, marks)


def quantity(value: Any, unit: Any = None) -> Any:
    """A pint quantity from a number and its unit, or from a text that is read as in a parameter file."""
    number, spelt = value, unit
    if isinstance(value, str):
        number, spelt = split_number(value if unit is None else f"{value} {unit}", Marks())
    if not isinstance(spelt, str):
        return Quantity(number, spelt)
    if squeeze(spelt).lower() in ("hz", "hertz", "1/s", "/s"):
        return Quantity(number, HERTZ)
    if squeeze(spelt) == "kHz":
        return Quantity(1000 * number, HERTZ)
    known = next((name for kind in kinds.ALL if (name := _unit(spelt, kind)) is not None), None)
    if known is None and (spelt == "mil" or not _pint_reads(spelt)):  # pint's mil is an angle
        known = next(iter(readings(spelt)), None)
    # With no kind to say that it is a weight, a mass stays a mass.
    return Quantity(number, spelt if known is None or spelt in ("kg", "lb", "t") else known)


def _pint_reads(unit: str) -> bool:
    try:
        registry.Unit(unit)
    except Exception:  # pint raises whatever its parser meets
        return False
    return True


def as_text(value: Value) -> str:
    """A value in one standard spelling, which reads back exactly with a decimal point."""
    if isinstance(value.raw, str | bool | tuple) or (value.typed is None and value.kind is kinds.NUMBER):
        return str(value.raw).lower() if isinstance(value.raw, bool) else str(value.raw)
    number, unit = value.typed or (value.to(value.kind.si), value.kind.si)
    words = {kinds.CYCLES: "cycles", **kinds.HARDNESS_SCALES}
    return f"{repr(number).removesuffix('.0')} {words.get(value.kind.plain, unit)}".strip()


def _value(number: float, unit: str, kind: Kind) -> Value:
    if kind.plain is kinds.COUNT:
        if number != round(number):
            raise InputError(f"expected a whole number, got {number:g}.")
        number = round(number)
    if unit == "percent":
        number, unit = convert(number, unit, ""), ""
    return Value.of(number, unit, kind)


@cache
def _in_any_case(kind: Kind) -> dict[str, str]:
    return {spelling.casefold(): unit for spelling, unit in spellings(kind).items()}


@lru_cache(4096)
def unit_of(typed: str, kind: Kind) -> str | None:
    """The pint unit that a text means for a kind: one of its own spellings, or any unit of its dimension."""
    if (name := _unit(typed, kind)) is not None:
        return name
    if not typed or _milli_or_mega(squeeze(typed)):
        return None
    for name in readings(typed):
        found = _general_kind(name)
        if kind.family is kinds.TEMPERATURE and "delta" in name:
            return None
        if alike(found, kind) and (kind.base or kind.family is kinds.NUMBER):
            return name
    return None


def _unit(typed: str, kind: Kind) -> str | None:
    spelling = squeeze(typed)
    if (typed and not spelling) or _milli_or_mega(spelling):
        return None
    return spellings(kind).get(spelling, _in_any_case(kind).get(spelling.casefold()))


def _milli_or_mega(spelling: str) -> bool:
    """Case is forgiven, except where it is all that parts milli from mega."""
    return bool(re.match(r"m[WwNn]|mPa(?!s$)|Mm$", spelling)) and not spelling.startswith("mn/")


def _why_not(text: str, unit: str) -> str:
    if not unit:
        return f"{quoted(text)} has no unit."
    if unit.casefold() in ("ton", "tons", "tonf"):
        return f"{unit} has three meanings: write `short ton` (2000 lbf), `long ton` (2240 lbf) or `tonne` (1000 kgf)."
    if re.fullmatch(r"dB ?\(?[A-C]?\)?", unit):
        return "decibels neither add nor multiply as a unit does. Write the number alone, and say dB in its name."
    if re.match(r"""(?:ft|feet|')[ .-]*\d.*(?:in|"|'')$|' ?-? ?\d""", unit):
        return f"{quoted(text)} is not in whole feet and inches. Write it like 28 ft 6 in, or 28'-6 1/2\"."
    if _milli_or_mega(squeeze(unit)):
        return f"{quoted(unit)} could be milli or mega: mega is a capital M, as in MPa, and milli is only mm."
    for kind in kinds.ALL:
        if _unit(unit, kind) is not None:
            return f"{quoted(text)} is {described_kind(kind)}."
    if found := kind_for(unit):
        return f"{quoted(text)} is {described_kind(found[1])}."
    return f"{quoted(unit)} in {quoted(text)} is not a known unit."


def described_kind(kind: Kind) -> str:
    return f"{'an' if kind.name[0] in 'aeiou' else 'a'} {kind.name}"


def why_unknown(unit: str) -> str:
    """Why a unit that stands alone cannot be read."""
    return _why_not(unit, unit).replace(f" in {quoted(unit)} is not", " is not")
