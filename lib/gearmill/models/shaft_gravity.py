"""The way down on a shaft: an axis, an angle across the shaft, or none."""

from typing import Any, NamedTuple

from gearmill.errors import InputError, quoted
from gearmill.language import tr
from gearmill.models.fields import Spec, declare
from gearmill.units import Choice, Value
from gearmill.units.kinds import ANGLE
from gearmill.units.numbers import Marks
from gearmill.units.reading import read_value

NONE = "none"
_DEGREES = {"+y": 0, "+z": 90, "-y": 180, "-z": 270}
_UPRIGHT = {"+x": 1, "-x": -1}
_EXPECTED = "the way down: -y, +y, -z, +z, an angle such as 210 deg, -x or +x for an upright shaft, or none"


class Gravity(NamedTuple):
    """An `angle` across the shaft, from +y toward +z; or else the sign of x `along` an upright one."""

    angle: Value | None
    along: int = 0


def _read(typed: Any, marks: Marks) -> Choice | Value:
    word = "".join(typed.lower().split()).replace("−", "-") if isinstance(typed, str) else ""
    if word == NONE:
        return Choice(NONE, tr("left out on purpose"))
    if word in _DEGREES or word in _UPRIGHT:
        return Choice(word, word.replace("-", "−"))
    try:
        angle = read_value(typed, ANGLE, marks=marks)
    except InputError:
        raise InputError(f"{quoted(typed)} is no direction. Expected {_EXPECTED}.") from None
    if abs(angle.to("deg")) > 720:
        raise InputError(f"{quoted(typed)} is more than two turns. Expected {_EXPECTED}.")
    angle.symbol = "gamma"
    return angle


def gravity_field() -> Any:
    help = "with a direction the weights are loads; an angle is measured like `toward`"
    return declare(Spec(tr("Direction of gravity"), _EXPECTED, None, help, "-y"), _read)


def way_down(stated: Any) -> Gravity | None:
    """None for no direction, and for a `gravity` that is a notebook's own parameter."""
    if isinstance(stated, Value) and stated.kind is ANGLE and stated.symbol == "gamma":
        return Gravity(stated)
    if not isinstance(stated, Choice) or stated == NONE:
        return None
    return Gravity(None, _UPRIGHT[stated]) if stated in _UPRIGHT else Gravity(Value.of(_DEGREES[stated], "deg", ANGLE))
