"""How a value is shown: its unit system, its figures and its decimal mark."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from gearmill.language import decimal_mark
from gearmill.units import kinds
from gearmill.units.kinds import Kind
from gearmill.units.registry import convert
from gearmill.units.value import Value

FIGURES = 4
THIN_SPACE = "\u202f"
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_NAMES = {
    "delta_degC": "°C", "delta_degF": "°F", "degC": "°C", "degF": "°F", "deg": "°", "um": "µm",
    "metric_horsepower": "cv", "force_metric_ton": "tf", "force_short_ton": "short ton",
    "force_long_ton": "long ton", "rps": "rev/s", "percent": "%", "degR": "°R", "microreyn": "µreyn",
    "us": "µs", "ohm": "Ω", "tonne": "t", "cycles_per_second": "Hz",
}  # fmt: skip


@cache
def unit_label(unit: str, kind: Kind | None = None) -> str:
    """A pint unit as it is printed."""
    if kind in kinds.HARDNESS_SCALES:
        return kinds.HARDNESS_SCALES[kind]
    unit = re.sub("[A-Za-z_]+", lambda name: _NAMES.get(name[0], name[0]), unit.replace("**", "^"))
    unit = re.sub(r"^\(?([^()]*)\)?\^0\.5$", lambda m: f"√({m[1]})" if "/" in m[1] else f"√{m[1]}", unit)
    unit = re.sub(r"^1/(\w+)$", r"\1^-1", unit)
    unit = re.sub(r"\^(-?\d+)(?![\d.])", lambda power: power[1].translate(_SUPERSCRIPTS), unit).replace("*", "·")
    unit = re.sub(r"\^(\d+\.\d{6,})", lambda power: f"^({Fraction(power[1]).limit_denominator(1000)})", unit)
    return f"{unit}/rev" if kind and kind.per_turn else unit


def rounded(number: float, figures: int = FIGURES, whole_digits: int = 6) -> tuple[str, int]:
    """The digits and the power of ten to print. Whole digits are kept, and an exact number is not padded."""
    if number == 0:
        return "0", 0
    size = int(f"{number:.{figures - 1}e}".partition("e")[2])
    exponent = size if size >= whole_digits or size < -4 else 0
    scaled = number / 10.0**exponent
    digits = f"{scaled:.{max(figures - 1 - size + exponent, 0)}f}"
    if "." in digits and math.isclose(float(digits), scaled, rel_tol=1e-11):
        digits = digits.rstrip("0").rstrip(".")
    return digits, exponent


def as_printed(number: float, figures: int) -> float:
    return float("{}e{}".format(*rounded(number, figures)))


def exact_figures(number: float, most: int) -> int:
    """The figures that show a short exact number whole, such as 148.25; otherwise the usual four."""

    def is_whole(figures: int) -> bool:
        return math.isclose(as_printed(number, figures), number, rel_tol=1e-12)

    return next(filter(is_whole, range(FIGURES, most + 1)), FIGURES) if is_whole(most) else FIGURES


def figures_for(value: Value, shown: float, least: int = FIGURES) -> int:
    """A number that the user typed is never rounded in the unit that it was typed in."""
    as_typed = value.typed is not None and math.isclose(value.typed[0], shown, rel_tol=1e-13)
    return max(least, exact_figures(shown, 12 if as_typed else 8 if value.typed else 5))


@dataclass(frozen=True)
class Display:
    """The unit system and language of one report."""

    units: str = "si"
    language: str = "en"

    def unit(self, kind: Kind) -> str:
        return kind.unit(self.units)

    def label(self, kind: Kind) -> str:
        return unit_label(self.unit(kind), kind)

    def number(self, value: Value) -> float:
        return value.to(self.unit(value.kind))

    def digits(self, digits: str) -> str:
        """Digits with this language's decimal mark, a true minus sign, and thousands set apart."""
        whole, point, fraction = digits.partition(".")
        if len(whole.lstrip("-+")) > 4:
            whole = re.sub(r"(?<=\d)(?=(\d{3})+$)", THIN_SPACE, whole)
        return whole.replace("-", "−") + (decimal_mark(self.language) if point else "") + fraction

    def format(self, number: float, label: str = "", figures: int = FIGURES, power: bool = False) -> str:
        """With `power`, even a small number is written with its power of ten."""
        digits, exponent = rounded(number, figures, 1 if power else 6)
        text = self.digits(digits)
        if exponent:
            scale = "10" + str(exponent).translate(_SUPERSCRIPTS)
            text = scale if digits == "1" else f"{text}{THIN_SPACE}×{THIN_SPACE}{scale}"
        return text + (label if label in ("", "°") else f"\u00a0{label}")

    def quantity(self, value: Value, figures: int = FIGURES, unit: bool = True) -> str:
        """A number, or a list of them, in the report's units."""
        if isinstance(value.raw, tuple):
            return "; ".join(self.quantity(Value(raw, value.kind), figures, unit) for raw in value.raw)
        if value.kind is kinds.MARGIN:
            return self.margin(value.si)
        number = self.number(value)
        figures = figures_for(value, number, figures)
        return self.format(number, self.label(value.kind) if unit else "", figures)

    def margin(self, fraction: float) -> str:
        """A signed percentage, with the decimals that keep a small one from reading as zero."""
        percent = 100 * fraction
        decimals = 0 if abs(percent) >= 100 else next((n for n in range(1, 8) if abs(percent) >= 10**-n), 8)
        return self.digits(f"{percent:+.{decimals}f}" if percent else "0") + "\u00a0%"

    def entry(self, value: Value, as_typed: bool = False) -> dict[str, Any]:
        """A value as the results file holds it."""
        if isinstance(value.raw, str | bool):
            return {"value": value.raw if isinstance(value.raw, bool) else str(value.raw), "unit": ""}
        unit = self.unit(value.kind)
        number: Any
        if isinstance(value.raw, tuple):
            number = [convert(raw, value.kind.base, unit) for raw in value.raw]
        elif as_typed and value.typed:
            number, unit = value.typed
        else:
            number = value.to(unit)
        if value.kind is kinds.COUNT and isinstance(number, float) and number.is_integer():
            number = int(number)
        scale = {"scale": kinds.HARDNESS_SCALES[value.kind]} if value.kind in kinds.HARDNESS_SCALES else {}
        return {"value": number, "unit": unit, **scale}
