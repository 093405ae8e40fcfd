"""The one pint registry, and cached conversions from it."""

import copyreg
import math
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any
from warnings import warn

import pint

HERTZ = "cycles_per_second"


class Registry(pint.UnitRegistry):  # type: ignore[type-arg]
    """To pint a turn is 2π. One that came from a hertz counts 1 wherever a conversion drops it, as in 1 / f."""

    def convert(self, value: Any, src: Any, dst: Any, inplace: bool = False, **options: Any) -> Any:
        converted = super().convert(value, src, dst, inplace, **options)
        hertz = 0 if isinstance(src, str) else getattr(src, "get", lambda *_: 0)(HERTZ, 0)
        if not hertz:
            return converted
        dropped = self._radians(src) - self._radians(dst)
        if dropped * hertz <= 0:
            return converted
        if hertz == 1 and self.get_dimensionality(dst) == self.get_dimensionality("W"):
            warn("A power from a speed in Hz counts 2π for each turn, as it does from one in rpm.", stacklevel=4)
            return converted
        return converted / math.tau ** min(dropped, hertz, key=abs)

    def _radians(self, unit: Any) -> float:
        powers: dict[str, Any] = dict(self.Quantity(1, self.get_root_units(unit)[1]).unit_items())
        return float(powers.get("radian", 0))


registry: Any = Registry()
registry.define(f"{HERTZ} = turn / second")
# What pint lacks, each as any pint can read it. A results file spells them so.
OWN_UNITS = {
    "psf": "lbf/ft^2", "ksf": "kip/ft^2", "plf": "lbf/ft", "klf": "kip/ft", "pcf": "lb/ft^3", "force_pcf": "lbf/ft^3",
    "cfm": "ft^3/min",
}  # fmt: skip
for _name, _meaning in OWN_UNITS.items():
    registry.define(f"{_name} = {_meaning}")
for _name, _height in (("inH2O", "in"), ("mH2O", "m")):
    if _name not in registry:  # as in older releases of pint
        registry.define(f"{_name} = ftH2O * {_height} / ft")
Quantity: Any = registry.Quantity


def _unpickled(magnitude: Any, unit: str) -> Any:
    return Quantity(magnitude, unit)


# pint would unpickle a quantity into another registry, as in the worker of a pool.
copyreg.pickle(Quantity, lambda quantity: (_unpickled, (quantity.magnitude, f"{quantity.units:D}")))


@cache
def conversion(source: str, target: str) -> tuple[float, float]:
    """The scale and offset that take a number in one unit to another. Only temperatures have an offset."""
    if "turn/s" in (source, target):  # pint takes a hertz for a radian per second
        source, target = (unit.replace("Hz", "rps") for unit in (source, target))
    offset = float(Quantity(0.0, source).m_as(target))
    span = 1e6 if offset else 1.0
    return (float(Quantity(span, source).m_as(target)) - offset) / span, offset


def convert(number: float, source: str, target: str) -> float:
    """Convert, dropping the last binary digits so that 25.4 mm is 1 in at the edge of a formula's range."""
    if source == target:
        return number
    scale, offset = conversion(source, target)
    if offset:
        return round(number * scale + offset, 10) + 0.0
    return float(f"{number * scale:.14g}")


@cache
def dimension(unit: str) -> Any:
    return tidy(registry.Unit(unit).dimensionality)


def tidy(dimensions: Any) -> Any:
    """With exponents rounded, so that the cube root of a volume is a length."""
    whole = {name: _rounded(power) for name, power in dimensions.items()}
    return registry.UnitsContainer({name: int(p) if p == int(p) else p for name, p in whole.items() if p})


@lru_cache(1024)
def _rounded(power: float) -> float:
    """A third must be the same number, whether it was worked out or read from a unit's nine figures."""
    simple = float(Fraction(power).limit_denominator(100))
    return simple if abs(simple - power) < 3e-6 else round(power, 6)


@cache
def pint_unit(unit: str) -> Any:
    return registry.Unit(unit)


@cache
def has_angle(unit: str) -> bool:
    return "radian" in dict(Quantity(1.0, unit).to_root_units().unit_items())
