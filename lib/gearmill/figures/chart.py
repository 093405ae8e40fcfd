"""A chart with its axes in the report's units."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearmill.figures.canvas import FAINT, GREY, INK, RED, Canvas
from gearmill.figures.labels import Label
from gearmill.language import Phrase
from gearmill.sheet import Sheet
from gearmill.sheet.prose import spans
from gearmill.units import Kind, Value, kinds
from gearmill.units.display import FIGURES, Display, exact_figures


@dataclass(frozen=True)
class Axis:
    """From `low` to `high`, in SI units. `names` labels the positions 1, 2, … in place of numbers."""

    title: str
    low: float
    high: float
    kind: Kind = kinds.NUMBER
    log: bool = False
    names: Sequence[Any] = ()

    def share(self, values: Any) -> Any:
        """How far along the axis some values lie, from 0 to 1."""
        scale = np.log if self.log else np.asarray
        return (scale(values) - scale(self.low)) / (scale(self.high) - scale(self.low))

    def ticks(self, display: Display) -> list[tuple[float, Any]]:
        if self.names:
            return list(enumerate(self.names, 1))
        unit = display.unit(self.kind)
        low, high = (Value(end, self.kind).to(unit) for end in (self.low, self.high))
        if self.log:
            decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
            steps = (1, 2, 5) if high / low < 2000 else (1,)
            marks = [step * 10.0**decade for decade in decades[:: 1 + len(decades) // 13] for step in steps]
        else:
            marks = round_marks(low, high)
        slack = 1e-9 * (low if self.log else high - low)
        inside = [mark if abs(mark) > slack else 0 for mark in marks if low - slack <= mark <= high + slack]
        powers = self.log and high > 1e6
        figures = max((exact_figures(mark, 10) for mark in inside), default=FIGURES)
        return [(Value.of(mark, unit, self.kind).si, display.format(mark, "", figures, powers)) for mark in inside]

    def suited(self, display: Display) -> "Axis":
        """In the unit that the report prefers for its range."""
        return replace(self, kind=display.suited(self.kind, Value(self.low, self.kind), Value(self.high, self.kind)))

    def heading(self, display: Display) -> str:
        unit = display.label(self.kind)
        return Phrase("{title} ({unit})", title=self.title, unit=unit) if unit else self.title


def round_marks(low: float, high: float) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten, with at most seven steps between `low` and `high`."""
    least = abs(high - low) / 7 * (1 - 1e-9) or 1
    decade = 10.0 ** math.floor(math.log10(least))
    step = next(n * decade for n in (1, 2, 5, 10) if n * decade >= least)
    return [float(f"{n * step:.10g}") for n in range(math.floor(low / step), math.ceil(high / step) + 1)]


class Chart(Canvas):
    def __init__(
        self,
        sheet: Sheet,
        caption: str,
        x: Axis,
        y: Axis,
        size: tuple[float, float] = (130, 66),
        above: float = 0,
        below: float = 0,
    ) -> None:
        """`above` leaves that much room over the axes, as for a legend, and `below` for names that stand on end."""
        super().__init__(sheet, caption, *size)
        self.x, self.y = x, y = x.suited(self.display), y.suited(self.display)
        x_ticks, y_ticks = x.ticks(self.display), y.ticks(self.display)
        widest = max((text_length(text, self.display) for _, text in y_ticks), default=0)
        lengths = [_LINE if below else text_length(text, self.display) for _, text in x_ticks]
        overhang = lengths[-1] / 2 if lengths and x.share(x_ticks[-1][0]) > 0.99 else 0
        self.room = left, bottom, right, top = (
            widest + (7.5 if y.title else 3),
            10.5 + below,
            self.width - max(6, overhang + 0.3),
            self.height - 2 - above,
        )
        places = [left + (right - left) * x.share(value) for value, _ in x_ticks]
        stride = _stride(places, lengths)
        for index, (at, (_, text)) in enumerate(zip(places, x_ticks, strict=True)):
            if index % stride == 0 or not x.names:
                self.stroke([(at, bottom), (at, top)], FAINT, 0.4, avoid=False)
            if index % stride == 0:
                self.write((at, bottom - 0.3), text, "s", GREY, turned=bool(below))
        for value, text in y_ticks:
            at = bottom + (top - bottom) * y.share(value)
            self.stroke([(left, at), (right, at)], FAINT, 0.4, avoid=False)
            self.write((left - 0.3, at), text, "w", GREY)
        self.stroke([(left, top), (left, bottom), (right, bottom)], GREY, 0.6, avoid=False)
        self.write(((left + right) / 2, 2.4), x.heading(self.display), "centre")
        self.write((2.2, (bottom + top) / 2), y.heading(self.display), "centre", turned=True)
        self.clip = self.room

    def to_page(self, points: Any) -> Any:
        points = np.asarray(points, dtype=float)
        shares = np.stack([self.x.share(points[..., 0]), self.y.share(points[..., 1])], axis=-1)
        return np.array(self.room[:2]) + np.clip(shares, -50, 50) * np.subtract(self.room[2:], self.room[:2])

    def curve(self, points: Any, text: Any = "", colour: str = INK, dash: str = "solid", width: float = 1.2) -> None:
        """A line that is named where there is room along it."""
        if len(points) < 2:
            return
        page = self.to_page(points)
        self.stroke(page, colour, width, dash)
        at = np.linspace(0, len(page) - 1, 60)
        along = np.column_stack([np.interp(at, range(len(page)), page[:, n]) for n in (0, 1)])
        seen = along[((along >= self.room[:2]) & (along <= self.room[2:])).all(axis=1)]
        if text and len(seen):
            self.write([seen[int(share * (len(seen) - 1))] for share in _ALONG], text, "n", colour, free=True)

    def level(self, y: float, text: Any, colour: str = RED) -> None:
        """A horizontal limit."""
        self.curve([(self.x.low, y), (self.x.high, y)], text, colour, "dashed", 0.8)

    def upright(self, x: float, text: Any, colour: str = GREY) -> None:
        self.curve([(x, self.y.low), (x, self.y.high)], text, colour, "dotted", 0.8)

    def point(self, point: Any, text: Any = "", colour: str = INK, side: str = "ne", hollow: bool = False) -> None:
        """The operating point. Its label is placed before those of the curves."""
        clip, self.clip = self.clip, None
        self.dot(point, colour, 1.1, hollow)
        self.clip = clip
        if text:
            self.label(point, text, side, colour)
            self.labels.insert(0, self.labels.pop())


def text_length(text: Any, display: Display) -> float:
    """On the page, in mm."""
    return Label(spans(text, display), [], "n", INK).length


def _stride(places: Sequence[float], lengths: Sequence[float]) -> int:
    """Every how many ticks are named, so that no two names touch."""

    def is_clear(stride: int) -> bool:
        pairs = ((n, n + stride) for n in range(0, len(places) - stride, stride))
        return all(abs(places[b] - places[a]) >= (lengths[a] + lengths[b]) / 2 + 0.6 for a, b in pairs)

    return next(filter(is_clear, range(1, len(places) + 2)))


_LINE = 2.9  # the height of a label, in mm
_ALONG = (0.85, 0.75, 0.95, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1)
