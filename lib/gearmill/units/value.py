"""A value that knows its kind and its symbol."""

import re
from dataclasses import dataclass, replace
from functools import cache
from numbers import Integral, Real
from typing import Any, Self

import pint

from gearmill.errors import InputError
from gearmill.units import kinds
from gearmill.units.derived import kind_of, shown_in
from gearmill.units.kinds import Kind
from gearmill.units.registry import Quantity, convert, dimension, has_angle, pint_unit


class Choice(str):
    """One of a fixed set of words, with the label that the page shows for it."""

    label: str

    def __new__(cls, word: str, label: str = "") -> Self:
        choice = super().__new__(cls, word)
        choice.label = label or word
        return choice


@dataclass(eq=False, slots=True)
class Value:
    """`raw` is a number in the kind's base unit, a text, a flag, or a tuple of any one of these."""

    raw: Any
    kind: Kind = kinds.NUMBER
    symbol: str = ""
    typed: tuple[float, str] | None = None  # the number and unit that the user gave
    key: str = ""  # the dotted key of the input or result
    undeclared: bool = False  # a temperature that only its name can tell from a rise

    @classmethod
    def of(cls, number: float, unit: str, kind: Kind, symbol: str = "") -> "Value":
        return Value(convert(number, unit, kind.base), kind, symbol, (number, unit))

    @property
    def si(self) -> float:
        """The number in coherent SI units, with angles in radians and shaft speeds in turns per second."""
        return float(self.raw)

    @property
    def count(self) -> int:
        return round(self.si)

    @property
    def is_auto(self) -> bool:
        """Whether the file leaves this size for the report to choose."""
        return bool(self.raw == "auto")

    def to(self, unit: str) -> float:
        return convert(self.si, self.kind.base, unit)

    @property
    def quantity(self) -> Any:
        """The pint quantity; a text or flag is returned as it is."""
        if isinstance(self.raw, str | bool):
            return self.raw
        if isinstance(self.raw, tuple) and self.kind in (kinds.TEXT, kinds.FLAG):
            return list(self.raw)
        if isinstance(self.raw, tuple):
            return Quantity([convert(raw, self.kind.base, self.kind.si) for raw in self.raw], self.kind.si)
        return Quantity(self.to(self.kind.si) if self.kind.si else self.raw, pint_unit(self.kind.si))

    @property
    def in_radians(self) -> bool:
        """Whether a speed was typed, or is shown, in rad/s."""
        return self.typed[1] == "rad/s" if self.typed else self.kind.si == "rad/s"

    def taken_as(self, raw: Any, kind: Kind) -> "Value":
        """This value as an input of another report."""
        return Value(raw, kind, typed=self.typed, key=self.key)

    def as_rise(self) -> "Value":
        """A temperature read again as a rise: 50 °C is then 50 K."""
        number, unit = self.typed or (self.to("degC"), "degC")
        rise = Value.of(number, f"delta_{unit}" if unit in ("degC", "degF") else unit, kinds.TEMPERATURE_RISE)
        rise.symbol, rise.key = self.symbol, self.key
        if unit == "K":
            rise.kind = shown_in(rise.kind, "K")
        return rise


def as_typed(constant: str | float) -> Value:
    """A number or a text that stands in a line."""
    return Value(constant, typed=(constant, "")) if type(constant) in (int, float) else as_value(constant)  # type: ignore[arg-type]


def carrying(value: Value) -> Any:
    """A value's pint quantity, which `as_value` turns back into that same value."""
    quantity = value.quantity
    if isinstance(quantity, pint.Quantity):
        vars(quantity)["step"] = value
    return quantity


def as_value(thing: Any, kind: Kind | None = None) -> Value:
    """A value from a number, text, flag or quantity of any pint registry."""
    if isinstance(thing, Value):
        return thing
    if isinstance(thing, bool) or type(thing).__name__ in ("bool", "bool_"):  # numpy's too
        return Value(bool(thing), kinds.FLAG)
    if isinstance(thing, str):
        return Value(thing, kinds.TEXT)
    if isinstance(thing, Real):
        if kind and kind.base:
            raise InputError(f"{thing} has no unit, and a {kind.name} needs one, as in {kind.example}.")
        if isinstance(thing, Integral):
            return Value(int(thing), kind or kinds.COUNT)
        return Value(float(thing), kind or kinds.NUMBER)
    if isinstance(thing, pint.Quantity):
        carried: Value | None = vars(thing).get("step")
        return carried or _from_quantity(float(thing.magnitude), f"{thing.units:D}", kind)
    raise TypeError(f"expected a number or a pint quantity, got {thing!r}")


_TEMPERATURES = {"degree_Celsius": "degC", "degree_Fahrenheit": "degF", "kelvin": "K", "degree_Rankine": "degR"}


def _from_quantity(number: float, unit: str, kind: Kind | None) -> Value:
    found = _kind_in(unit)
    if kind and (dimension(kind.base) != dimension(found.base) or (kind.base == "") != (found.base == "")):
        raise InputError(f"{Quantity(number, unit):~} is not a {kind.name}, such as {kind.example}.")
    if found is kinds.SPEED and not has_angle(unit):  # pint's own arithmetic gives either, and they differ by 2 pi
        shown = f"{Quantity(number, unit):.4g~}"
        raise InputError(f"{shown} could count turns or radians. Give a shaft speed in rpm or rad/s.")
    value = Value(float(Quantity(number, unit).m_as(found.base)), kind or found)
    if found is kinds.SPEED and "radian" in unit:
        value.typed = float(f"{value.to('rad/s'):.12g}"), "rad/s"
    elif found is kinds.TEMPERATURE and unit in _TEMPERATURES:
        value.typed, value.undeclared = (number, _TEMPERATURES[unit]), kind is None
        if kind and kind.family is kinds.TEMPERATURE_RISE:
            return value.as_rise()
    return value


@cache
def _kind_in(unit: str) -> Kind:
    dimensions = dimension(unit)
    if not dimensions:
        return kinds.ANGLE if has_angle(unit) else kinds.NUMBER
    if "delta_" in unit and dimensions == dimension("K"):
        return kinds.TEMPERATURE_RISE
    if dimensions == dimension("J") and re.search("joule|watt|calorie|thermal", unit):
        return kinds.ENERGY
    listed = next((kind for kind in kinds.ALL if dimension(kind.base) == dimensions), None)
    if listed:
        return listed
    own = shown_in(kind_of(dimensions), f"{pint_unit(unit):~C}").plain
    return replace(own, pinned=False) if own.pinned else own
