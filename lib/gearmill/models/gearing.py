"""The input fields that the gear reports share."""

from typing import Any

from gearmill.language import tr
from gearmill.models import choice, count, measure
from gearmill.units import kinds

_CURVES = {"upper": tr("upper"), "lower": tr("lower")}


def life(help: str = "a running time, or the pinion's load cycles") -> Any:
    return measure((kinds.LIFE, kinds.CYCLES), tr("Life"), "L", usual=("0.1 h", "500000 h"), help=help)


def reliability() -> Any:
    return measure(kinds.FRACTION, tr("Reliability"), "R", least="0.5", most="0.9999", example="0.99")


def quality(least: int = 3, most: int = 12) -> Any:
    help = "AGMA's transmission accuracy: to 7 is commercial, above it precision"
    return count(tr("Quality number"), "Q_v", least=least, most=most, example="7", help=help)


def overload_factor(**rest: Any) -> Any:
    return measure(kinds.NUMBER, tr("Overload factor"), "K_o", least="1", usual=("1", "3"), **rest)


def pressure_angle(**rest: Any) -> Any:
    limits: dict[str, Any] = {"least": "14.5 deg", "most": "25 deg", "example": "25 deg"}
    return measure(kinds.ANGLE, tr("Pressure angle"), "phi", default="20 deg", **limits, **rest)


def face_width(**rest: Any) -> Any:
    return measure(kinds.LENGTH, tr("Face width"), "F", auto=True, usual=("1 mm", "1000 mm"), **rest)


def hardness(**rest: Any) -> Any:
    return measure((kinds.BRINELL, kinds.ROCKWELL), tr("Hardness"), "H_B", **rest)


def temperature() -> Any:
    usual, help = ("-40 °C", "200 °C"), "of the oil or the blank; it derates the teeth above 250 °F"
    return measure(kinds.TEMPERATURE, tr("Temperature"), "T", default=None, usual=usual, help=help)


def bending_life_curve() -> Any:
    return choice(tr("Bending life curve"), _CURVES, default="upper", help="lower for critical service")


def contact_life_curve() -> Any:
    return choice(tr("Contact life curve"), _CURVES, default="upper", help="lower for critical service")


def elastic_modulus(**rest: Any) -> Any:
    return measure(kinds.MODULUS, tr("Elastic modulus"), "E", usual=("60 GPa", "230 GPa"), **rest)


def poisson_ratio(**rest: Any) -> Any:
    return measure(kinds.NUMBER, tr("Poisson's ratio"), "nu", most="0.5", usual=("0.2", "0.4"), example="0.3", **rest)
