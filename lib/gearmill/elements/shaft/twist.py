"""How far the torque winds the shaft up. Keyseats are ignored."""

from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

from gearmill.elements.shaft.body import body_from, dimensions
from gearmill.elements.shaft.equilibrium import Forces
from gearmill.elements.shaft.members import position
from gearmill.language import Phrase
from gearmill.models.shaft_outline import Outline
from gearmill.sheet import Procedure, Sheet, tr
from gearmill.units import Kind, Value
from gearmill.units.derived import kind_of
from gearmill.units.kinds import ANGLE, LENGTH, MOMENT
from gearmill.units.registry import dimension

TWIST_RATE = Kind("twist rate", "rad/m", "deg/m", "deg/ft", "0.25 deg/m or 0.08 deg/ft")
_POLAR_MOMENT = kind_of(dimension("m^4"))


class _Length(NamedTuple):
    """A length of one section and one torque. `rate` is its twist per length, with the torque's sign."""

    left: float
    right: float
    torque: float
    polar_moment: float
    rate: float

    @property
    def angle(self) -> float:
        return self.rate * (self.right - self.left)


def _lengths(values: Mapping[str, float]) -> list[_Length]:
    """Those that carry torque, from the left."""
    marks = [symbol[2:] for symbol in values if symbol.startswith("Q_")]
    torques = [(values[f"x_{n}"], values["K_o"] * values[f"s_{n}"] * values[f"Q_{n}"]) for n in marks]
    body, places, lengths = body_from(values), [at for at, _ in torques], []
    for left, right in body.pieces(places):
        middle = (left + right) / 2
        torque = sum(each for at, each in torques if at < middle)
        # Past the last element, only what the torques lack of a balance would be left.
        if torque and middle < max(places) and abs(torque) > 1e-9 * max(abs(each) for _, each in torques):
            polar = 2 * float(body.second_moments[body.step_at(middle)])
            lengths.append(_Length(left, right, torque, polar, torque / (values["G"] * polar)))
    return lengths


def _twist(**values: float) -> float:
    angles = list(accumulate((length.angle for length in _lengths(values)), initial=0.0))
    return max(angles) - min(angles)


_CURE = tr("Use larger diameters, or bring the driving and the driven parts closer.")
_TWIST = Procedure(
    "twist",
    tr("Angle of twist"),
    "phi",
    _twist,
    ANGLE,
    note=tr("The greatest angle along the shaft, less the least."),
    cure=_CURE,
)
_TWIST_RATE = Procedure(
    "twist_rate",
    tr("Greatest twist per length"),
    "phi_prime",
    lambda **values: max(abs(length.rate) for length in _lengths(values)),
    TWIST_RATE,
    note=tr("The greatest $T / (G * J)$."),
    cure=_CURE,
)


def wind_up(sheet: Sheet, outline: Outline, forces: Forces, shear_modulus: Value) -> None:
    """A shaft that carries no torque has neither result."""
    values = {"G": shear_modulus, "K_o": forces.overload, **dimensions(outline)}
    for load in forces.loads:
        if torque := load.get("torque"):
            n = load.mark
            values |= {f"x_{n}": position(load), f"s_{n}": load.look_up("s"), f"Q_{n}": torque}
    lengths = _lengths({symbol: value.si for symbol, value in values.items()})
    if not lengths:
        return
    if sheet.paged:
        _tabulate(sheet, lengths)
    for rule in (_TWIST, _TWIST_RATE):
        step = sheet.step(rule, **values)
        if (demand := sheet.required.demand(step.key, rule.kind)) and demand.bare:
            cure = tr("A bare {least} under `required` is a minimum. For a maximum, write `at most`.")
            sheet.warn(f"{rule.key}.bare", rule.name, cure.fill(least=demand.least))


def _tabulate(sheet: Sheet, lengths: list[_Length]) -> None:
    kinds = (LENGTH, LENGTH, MOMENT, _POLAR_MOMENT, ANGLE, ANGLE)
    angles = accumulate(length.angle for length in lengths)
    rows = [
        list(map(Value, (*length[:4], length.angle, round(angle, 15)), kinds))
        for length, angle in zip(lengths, angles, strict=True)
    ]
    head = [tr("From"), tr("To"), Phrase("$T$"), Phrase("$J$"), tr("Twist"), tr("Angle at its end")]
    sheet.table(tr("Each length that carries torque."), head, rows)
