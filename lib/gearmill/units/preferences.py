"""The units that a report prefers, and the one of them in which a value reads best."""

import math
from collections.abc import Sequence
from functools import cache

from gearmill.errors import InputError, quoted
from gearmill.units import kinds
from gearmill.units.compound import is_per_turn
from gearmill.units.derived import alike, shown_in, takes_a_preference, unit_for
from gearmill.units.kinds import Kind
from gearmill.units.reading import kind_for, why_unknown
from gearmill.units.registry import convert
from gearmill.units.value import Value
from gearmill.words import plain

# A substitution would not give its result if a speed changed between turns and radians.
_SPEEDS = {
    "rpm": kinds.SPEED, "rps": kinds.SPEED, "Hz": kinds.FREQUENCY, "kHz": kinds.FREQUENCY, "rad/s": kinds.ANGULAR_SPEED,
}  # fmt: skip
_WEIGHTS = {"lb": "lbf", "pcf": "force_pcf"}  # these serve a mass and a weight
_TEMPERATURES = {kinds.TEMPERATURE, kinds.TEMPERATURE_RISE}
_BEST = 1.5 - 1e-6  # the power of ten in the middle of 1 to 1000; 1 m wins from 1000 mm


def preferred_unit(typed: str) -> tuple[str, Kind]:
    """The pint unit and the kind of an item of `preferred_units`."""
    if not (found := kind_for(plain(typed))):
        raise InputError(why_unknown(plain(typed)))
    unit, kind = ("Hz", found[1]) if found[1] is kinds.FREQUENCY else found
    is_free = takes_a_preference(kind.family) and not is_per_turn(typed)
    if not is_free or (kind.family is kinds.SPEED and unit not in _SPEEDS):
        raise InputError(f"{quoted(typed)} cannot serve a whole report. Remove it, and tag each line that needs it.")
    return unit, _SPEEDS.get(unit, kind)


@cache
def _choices(kind: Kind, preferred: tuple[str, ...]) -> list[Kind]:
    def serves(listed: Kind) -> bool:
        families = {kind.family, listed.family}
        if kinds.SPEED in families:
            return listed is kind
        if kinds.ENERGY in families:  # a torque is never shown in joules
            return len(families) == 1
        return families <= _TEMPERATURES or alike(kind, listed)

    named = [preferred_unit(typed) for typed in preferred]
    named += [preferred_unit(_WEIGHTS[unit]) for unit, _ in named if unit in _WEIGHTS]
    units = [unit for unit, listed in named if serves(listed)]
    return [shown_in(kind, unit_for(kind, unit)) for unit in units] if takes_a_preference(kind) else []


def best_kind(kind: Kind, values: Sequence[Value], preferred: tuple[str, ...], system: str) -> Kind:
    """The kind in the listed unit in which the largest of the values is nearest to the range from 1 to 1000."""
    if not (choices := _choices(kind, preferred)):
        return kind
    numbers = [each for value in values for each in (value.raw if isinstance(value.raw, tuple) else [value.raw])]
    size = max((abs(each) for each in numbers if isinstance(each, int | float) and math.isfinite(each)), default=0)
    if not size or kind.family in _TEMPERATURES:
        return choices[0]

    def power(shown: Kind) -> float:
        return math.log10(convert(size, kind.base, shown.unit(system)) or 1e-300)

    typed = values[0].typed[1] if values[0].typed else None
    best = min(choices, key=lambda each: 0 if each.si == typed and 0 <= power(each) < 3 else abs(power(each) - _BEST))
    # A list with psf, for floor loads, must not turn a steel's strength into 5.184 × 10⁶ psf.
    if not -4 <= power(best) < 6 and -4 <= power(kind) < 6:
        return shown_in(kind, kind.unit(system))
    return best
