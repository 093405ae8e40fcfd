"""How a value is shown: its unit system, its figures and its decimal mark."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cache
from typing import Any, Self

from gearmill.language import decimal_mark, tr, translate
from gearmill.units import kinds
from gearmill.units.derived import alike, shown_in
from gearmill.units.kinds import Kind
from gearmill.units.preferences import best_kind
from gearmill.units.registry import OWN_UNITS, convert
from gearmill.units.value import Choice, Value

FIGURES = 4
_WHOLE_LIST = 8  # items
THIN_SPACE = "\u202f"
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_NAMES = {
    "delta_degC": "°C", "delta_degF": "°F", "degC": "°C", "degF": "°F", "deg": "°", "um": "µm",
    "metric_horsepower": "cv", "force_metric_ton": "tf", "force_short_ton": "short ton",
    "force_long_ton": "long ton", "rps": "rev/s", "percent": "%", "degR": "°R", "microreyn": "µreyn",
    "us": "µs", "ohm": "Ω", "tonne": "t", "cycles_per_second": "Hz", "kohm": "kΩ", "force_pcf": "pcf",
    "mil_length": "mil", "microinch": "µin",
}  # fmt: skip


@cache
def unit_label(unit: str, kind: Kind | None = None) -> str:
    """A pint unit as it is printed."""
    if kind and kind.plain in kinds.HARDNESS_SCALES:
        return kinds.HARDNESS_SCALES[kind.plain]
    unit = re.sub("[A-Za-z_]+", lambda name: _NAMES.get(name[0], name[0]), unit.replace("**", "^"))
    unit = re.sub(r"^\(([^()]*)\)\^0\.5$", lambda m: f"√{m[1]}" if m[1].isalpha() else f"√({m[1]})", unit)
    unit = re.sub(r"\*?([^\W\d]+)\^0\.5(?!\d)", r"√\1", unit)
    unit = re.sub(r"^1/(\w+)$", r"\1^-1", unit)
    unit = re.sub(r"\^(-?\d+)(?![\d.])", lambda power: power[1].translate(_SUPERSCRIPTS), unit).replace("*", "·")
    unit = re.sub(r"\^(\d+\.\d{6,})", lambda power: f"^({Fraction(power[1]).limit_denominator(1000)})", unit)
    return f"{unit}/rev" if kind and kind.per_turn else unit


class ToStep(int):
    """In place of a count of figures: the number is printed as a multiple of `step`, with trailing zeros."""

    step: Decimal

    def __new__(cls, step: float) -> Self:
        figures = super().__new__(cls, FIGURES)
        figures.step = Decimal(f"{step:.10g}")
        return figures

    def digits(self, number: float) -> str:
        steps = (Decimal(f"{number:.14g}") / self.step).to_integral_value(ROUND_HALF_UP)
        return f"{steps * self.step + 0:.{max(-int(self.step.as_tuple().exponent), 0)}f}"


def rounded(number: float, figures: int = FIGURES, whole_digits: int = 6) -> tuple[str, int]:
    """The digits and the power of ten to print. Whole digits are kept, and an exact number is not padded."""
    if isinstance(figures, ToStep):
        return figures.digits(number), 0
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
    """A number that the user typed is never rounded in the unit that it was typed in.

    A kind's precision outranks that, unless more figures than usual are asked for and it has fewer.
    """
    if (step := value.kind.step) and math.isclose(shown, value.to(value.kind.si), rel_tol=1e-13):
        in_steps = ToStep(step)
        if least <= FIGURES or abs(as_printed(shown, in_steps) - shown) <= abs(as_printed(shown, least) - shown):
            return in_steps
    as_typed = value.typed is not None and math.isclose(value.typed[0], shown, rel_tol=1e-13)
    return max(least, exact_figures(shown, 12 if as_typed else 8 if value.typed else 5))


@dataclass(frozen=True)
class Display:
    """The unit system and language of one report, and the units that it prefers.

    `unit`, `label`, `number` and `entry` know no preference, since that turns on a value's size: see `suited`.
    """

    units: str = "si"
    language: str = "en"
    preferred: tuple[str, ...] = field(default=(), kw_only=True)

    def suited(self, kind: Kind, *values: Value) -> Kind:
        """The kind in the one preferred unit in which these values read best."""
        return best_kind(kind, values, self.preferred, self.units) if self.preferred else kind

    def shown(self, value: Value, kind: Kind | None = None) -> Value:
        """A value for printing: of this kind, or else of the one that suits it."""
        kind = kind or self.suited(value.kind, value)
        return value if kind is value.kind else Value(value.raw, kind, value.symbol, value.typed, value.key)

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
        """A number, or a list of them, in the report's units. Without its unit, it is in that of `label`."""
        value = self.shown(value) if unit else value
        if isinstance(value.raw, tuple):
            return self.listed(value, figures, unit)
        if value.kind is kinds.MARGIN:
            return self.margin(value.si)
        number = self.number(value)
        figures = figures_for(value, number, figures)
        return self.format(number, self.label(value.kind) if unit else "", figures)

    def listed(self, value: Value, figures: int = FIGURES, unit: bool = True, whole: bool = False) -> str:
        """A list, with its unit once. A long one is cut to its first items and its last, unless wanted `whole`."""
        value = self.shown(value) if unit else value
        label = self.label(value.kind) if unit else ""

        def item(raw: Any, is_last: bool) -> str:
            if isinstance(raw, bool):
                return translate(tr("yes") if raw else tr("no"), self.language)
            if isinstance(raw, str):
                return translate(raw.label, self.language) if isinstance(raw, Choice) else raw
            number = self.number(each := Value(raw, value.kind))
            return self.format(number, label if is_last or label == "°" else "", figures_for(each, number, figures))

        items = value.raw if whole or len(value.raw) <= _WHOLE_LIST else (*value.raw[:3], "…", value.raw[-1])
        return "; ".join(item(raw, index == len(items)) for index, raw in enumerate(items, 1))

    def compared(self, value: Value, limits: Sequence[Value], met: bool) -> list[str]:
        """A value and its limits, with the figures that keep the printed numbers from belying the check."""
        sides = [value, *limits]
        if self.preferred or any(side.kind.step for side in sides):
            if not any(side.kind.family is kinds.SPEED for side in sides):
                kind = next((side.kind for side in sides if side.kind.pinned), self.suited(value.kind, *sides))
                sides = [self.shown(side, kind if alike(kind, side.kind) else None) for side in sides]
            sides[1:] = map(self._unrounded, sides[1:])

        def printed(side: Value, figures: int) -> float:
            number, unit = self.number(side), self.unit(side.kind)
            number = as_printed(number, figures_for(side, number, figures) if side.kind.step else figures)
            return convert(number, unit, side.kind.base)

        def is_true(limit: Value, figures: int) -> bool:
            if math.isclose(value.si, limit.si, rel_tol=1e-9):
                return True
            gap = (printed(sides[0], figures) - printed(limit, figures)) * (value.si - limit.si)
            return gap > 0 or (met and gap == 0)

        figures = next((n for n in range(FIGURES, 12) if all(is_true(limit, n) for limit in sides[1:])), 12)
        return [self.quantity(side, figures) for side in sides]

    def _unrounded(self, limit: Value) -> Value:
        """A limit that was typed finer than the precision is printed in full."""
        number, step = self.number(limit), limit.kind.step
        if step and limit.typed and not math.isclose(as_printed(number, ToStep(step)), number, rel_tol=1e-9):
            return self.shown(limit, shown_in(limit.kind.plain, limit.kind.si))
        return limit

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
            number = [self.entry(Value(raw, value.kind))["value"] for raw in value.raw]
        elif as_typed and value.typed:
            number, unit = value.typed
        else:
            number = value.to(unit)
        kind = value.kind.plain
        if kind is kinds.COUNT and isinstance(number, float) and number.is_integer():
            number = int(number)
        scale = {"scale": kinds.HARDNESS_SCALES[kind]} if kind in kinds.HARDNESS_SCALES else {}
        portable = re.sub(r"\w+", lambda name: f"({OWN_UNITS[name[0]]})" if name[0] in OWN_UNITS else name[0], unit)
        return {"value": number, "unit": OWN_UNITS.get(unit, portable), **scale}
