"""A kind for every dimension, shown in the units that are usual for it."""

from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any

from gearmill.errors import InputError
from gearmill.units import kinds
from gearmill.units.compound import spelt
from gearmill.units.kinds import Kind
from gearmill.units.registry import convert, dimension

if TYPE_CHECKING:
    from gearmill.units.value import Value

_USUAL = (
    kinds.NUMBER, kinds.LENGTH, kinds.AREA, kinds.TIME, kinds.VELOCITY, kinds.FORCE, kinds.TORQUE, kinds.POWER,
    kinds.STRESS, kinds.STIFFNESS, kinds.ROOT_STRESS, kinds.TEMPERATURE, kinds.HEAT_TRANSFER, kinds.RATE,
    kinds.SECTION_MODULUS,
)  # fmt: skip
# The name, the coherent unit, and the units shown in SI and US reports.
_FURTHER = (
    ("mass", "kg", "kg", "lb"),
    ("second moment of area", "m^4", "mm^4", "in^4"),
    ("density", "kg/m^3", "kg/m^3", "lb/in^3"),
    ("mass per length", "kg/m", "kg/m", "lb/ft"),
    ("mass per area", "kg/m^2", "kg/m^2", "lb/ft^2"),
    ("unbalance", "kg*m", "kg*mm", "lb*in"),
    ("moment of inertia", "kg*m^2", "kg*m^2", "lb*in^2"),
    ("specific weight", "N/m^3", "kN/m^3", "lbf/in^3"),
    ("flexural rigidity", "N*m^2", "N*m^2", "lbf*in^2"),
    ("acceleration", "m/s^2", "m/s^2", "ft/s^2"),
    ("volume flow", "m^3/s", "L/min", "gal/min"),
    ("mass flow or damping", "kg/s", "kg/s", "lbf*s/in"),
    ("viscosity", "Pa*s", "Pa*s", "lbf*s/in^2"),
    ("kinematic viscosity", "m^2/s", "mm^2/s", "in^2/s"),
    ("stress intensity", "Pa*m^0.5", "MPa*m^0.5", "kpsi*in^0.5"),
    ("power per area", "W/m^2", "W/m^2", "psi*ft/min"),
    ("energy per mass", "J/kg", "J/kg", "ft*lbf/lb"),
    ("specific heat", "J/(kg*K)", "J/(kg*K)", "Btu/(lb*delta_degF)"),
    ("thermal conductivity", "W/(m*K)", "W/(m*K)", "Btu/(h*ft*delta_degF)"),
    ("thermal conductance", "W/K", "W/K", "Btu/(h*delta_degF)"),
    ("thermal resistance", "K/W", "K/W", "delta_degF*h/Btu"),
    ("current", "A", "A", "A"),
    ("voltage", "V", "V", "V"),
    ("resistance", "ohm", "ohm", "ohm"),
)


@cache
def _named() -> dict[Any, Kind]:
    further = [Kind(name, base, si, us, f"1 {si}") for name, base, si, us in _FURTHER]
    return {dimension(kind.base): kind for kind in (*_USUAL, *further)}


@cache
def kind_of(dimensions: Any) -> Kind:
    """One with no name of its own is shown in force, length, time and temperature."""
    if dimensions in _named():
        return _named()[dimensions]
    mass, length, time, heat = (dimensions.get(f"[{name}]", 0) for name in ("mass", "length", "time", "temperature"))
    others = {unit: dimensions.get(name, 0) for name, unit in (("[current]", "A"), ("[substance]", "mol"))}

    def unit(force: str, metre: str, kelvin: str) -> str:
        powers = {force: mass, metre: length - mass, "s": time + 2 * mass, kelvin: heat, **others}
        return spelt({name: round(power, 9) for name, power in powers.items()})

    if mass % 1 and not time:  # a root of a mass would otherwise read as one of a force
        si, us = (spelt({kg: mass, m: length, "K": heat, **others}) for kg, m in (("kg", "m"), ("lb", "ft")))
        return Kind(f"quantity in {si}", si, si, us, f"1 {si}")
    si = unit("N", "mm", "K")
    return Kind(f"quantity in {si}", unit("N", "m", "K"), si, unit("lbf", "in", "delta_degF"), f"1 {si}")


@cache
def shown_in(kind: Kind, unit: str, us: str = "") -> Kind:
    """The same kind, shown in one unit in either system, unless `us` names another."""
    if (kind.si, kind.us) != (unit, us or unit):
        return Kind(kind.name, kind.base, unit, us or unit, f"1 {unit}".strip(), kind.family, kind.per_turn, True)
    return replace(kind, pinned=True, original=kind.plain) if takes_a_preference(kind) else kind


def takes_a_preference(kind: Kind) -> bool:
    """A module and a pitch are names of sizes, and nothing says what a rate counts."""
    return bool(kind.base) and not kind.pinned and kind.family not in (kinds.MODULE, kinds.PITCH, kinds.RATE)


def alike(one: Kind, other: Kind) -> bool:
    """Whether two kinds measure one thing: an angle is no number, a rise no level, and a rate no shaft speed."""
    if one.family is other.family:
        return True
    families = {one.family, other.family}
    if kinds.ANGLE in families:
        return kinds.RATIO in (one.plain, other.plain)
    if families == {kinds.TEMPERATURE, kinds.TEMPERATURE_RISE} or families <= kinds.HARDNESS_SCALES.keys():
        return False
    return kinds.SPEED not in families and dimension(one.base) == dimension(other.base)


def unit_for(kind: Kind, unit: str) -> str:
    """The unit that a typed one stands for in a kind: °C measures a rise too."""
    if kind.family is kinds.TEMPERATURE_RISE and unit in ("degC", "degF"):
        return f"delta_{unit}"
    return unit.removeprefix("delta_") if kind.family is kinds.TEMPERATURE else unit


def to_precision(kind: Kind, step: "Value") -> Kind:
    """The same kind, printed to a step such as 0.001 mm, in the step's unit and with trailing zeros."""
    if kind.family in (kinds.TEXT, kinds.FLAG):
        raise InputError("only a number can be shown to a precision. Remove the tag")
    size, unit = step.typed or (step.to(step.kind.si), step.kind.si)
    if size <= 0:
        raise InputError("a precision is a step above zero, such as 0.01")
    if not kind.base and not step.kind.base:
        if step.kind.family is kinds.FRACTION:  # typed as a percentage
            size, unit = convert(step.si, "", "percent"), "percent"
        return _to_step(kind, size, unit or kind.si)
    temperatures = {kind.family, step.kind.family} <= {kinds.TEMPERATURE, kinds.TEMPERATURE_RISE}
    if not temperatures and not (alike(kind, step.kind) and kind.base and step.kind.base):
        example = f"0.01 {kind.si.removeprefix('delta_')}".strip()
        raise InputError(f"the precision is not in a unit of this {kind.name}. Write it like {example}")
    return _to_step(kind, size, "Hz" if step.kind is kinds.FREQUENCY else unit_for(kind, unit))


@cache
def _to_step(kind: Kind, step: float, unit: str) -> Kind:
    shown = shown_in(kind, unit)
    return replace(shown, pinned=True, step=step, original=shown.plain)


@cache
def per_turn(kind: Kind) -> Kind:
    return replace(kind, parent=kind.family, per_turn=True)
