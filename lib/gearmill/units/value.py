"""A value that knows its kind and its symbol."""

from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Self

import pint

from gearmill.errors import InputError
from gearmill.units import kinds
from gearmill.units.kinds import Kind
from gearmill.units.registry import Quantity, convert, dimension


class Choice(str):
    """One of a fixed set of words, with the label that the page shows for it."""

    label: str

    def __new__(cls, word: str, label: str = "") -> Self:
        choice = super().__new__(cls, word)
        choice.label = label or word
        return choice


@dataclass(eq=False, slots=True)
class Value:
    """`raw` is a number in the kind's base unit, a tuple of them, a text or a flag."""

    raw: Any
    kind: Kind = kinds.NUMBER
    symbol: str = ""
    typed: tuple[float, str] | None = None  # the number and unit that the user gave
    key: str = ""  # the dotted key of the input or result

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
        return Quantity(self.raw, self.kind.base).to(self.kind.si)


def as_value(thing: Any, kind: Kind | None = None) -> Value:
    """A value from a number, text, flag or quantity of any pint registry."""
    if isinstance(thing, Value):
        return thing
    if isinstance(thing, bool):
        return Value(thing, kinds.FLAG)
    if isinstance(thing, str):
        return Value(thing, kinds.TEXT)
    if isinstance(thing, Real):
        if kind and kind.base:
            raise InputError(f"{thing} has no unit, and a {kind.name} needs one, as in {kind.example}.")
        return Value(thing, kind or (kinds.COUNT if isinstance(thing, Integral) else kinds.NUMBER))
    if isinstance(thing, pint.Quantity):
        return _from_quantity(Quantity(float(thing.magnitude), f"{thing.units:D}"), kind)
    raise TypeError(f"expected a number or a pint quantity, got {thing!r}")


def _from_quantity(quantity: Any, kind: Kind | None) -> Value:
    turns = "radian" in dict(quantity.to_root_units().unit_items())
    if quantity.dimensionless:
        found = kinds.ANGLE if turns else kinds.NUMBER
    elif "delta_" in f"{quantity.units:D}" and quantity.check("[temperature]"):
        found = kinds.TEMPERATURE_RISE
    else:
        alike = (each for each in kinds.ALL if dimension(each.base) == quantity.dimensionality)
        found = next(alike, None) or _unlisted(quantity)
    if kind and (dimension(kind.base) != dimension(found.base) or (kind.base == "") != (found.base == "")):
        raise InputError(f"{quantity:~} is not a {kind.name}, such as {kind.example}.")
    if found is kinds.SPEED and not turns:  # pint's own arithmetic gives either, and they differ by 2 pi
        raise InputError(f"{quantity:.4g~} could count turns or radians. Give a shaft speed in rpm or rad/s.")
    return Value(float(quantity.m_as(found.base)), kind or found)


def _unlisted(quantity: Any) -> Kind:
    unit = f"{quantity.units:~C}"
    return Kind(f"quantity in {unit}", f"{quantity.to_base_units().units:~C}", unit, unit, f"1 {unit}")
