"""A drawing to scale, with dimensions and a scale bar."""

import math
from typing import Any

import numpy as np

from gearmill.figures.canvas import GREY, INK, Canvas, arc
from gearmill.figures.labels import Box
from gearmill.figures.problem import Problem
from gearmill.sheet import Sheet
from gearmill.units import Value, kinds

COVER = (108.0, 80.0)  # the room for the drawing on page one, in mm


class Drawing(Canvas):
    """`bounds` is the part of the model to show, in metres; `margins` leave room round it, in mm."""

    def __init__(
        self,
        sheet: Sheet,
        caption: str,
        bounds: Box,
        margins: Box = (10, 10, 10, 6),
        size: tuple[float, float] | None = None,
        cover: bool = False,
    ) -> None:
        width, height = size or (COVER if cover else (130, 75))
        left, bottom, right, top = margins
        needed = (width - left - right) * (bounds[3] - bounds[1]) / (bounds[2] - bounds[0]) + bottom + top
        super().__init__(sheet, caption, width, min(height, max(needed, 36)), cover)
        self.view(bounds, (left, bottom, width - right, self.height - top))

    def view(self, bounds: Box, box: Box, scale: float = 0) -> None:
        """From here on, draw `bounds` of the model in the middle of `box` of the page."""
        self.scale = scale or min((box[n + 2] - box[n]) / (bounds[n + 2] - bounds[n]) for n in (0, 1))
        self._origin = np.array([box[n] + box[n + 2] - self.scale * (bounds[n] + bounds[n + 2]) for n in (0, 1)]) / 2

    def to_page(self, points: Any) -> Any:
        return self._origin + self.scale * np.asarray(points, dtype=float)

    def mm(self, length: float) -> float:
        """The model length that prints as this many millimetres."""
        return length / self.scale

    def centre_line(self, points: Any, colour: str = GREY) -> None:
        self.line(points, colour, 0.4, "centre")

    def turning(self, centre: Any, radius: float, anticlockwise: bool, colour: str = INK, at: float = 90) -> Any:
        """A curved arrow about a centre, with its middle `at` an angle in degrees. Returns that middle."""
        half = min(1.0, self.mm(6) / radius) * (1 if anticlockwise else -1)
        path = arc(centre, radius, math.radians(at) - half, math.radians(at) + half, 21)
        if not isinstance(self.display, Problem) or self.display.shows_directions:
            self.page_arrow(self.to_page(path), colour, 0.8)
        return path[10]

    def dimension(self, start: Any, end: Any, text: Any, *, x: float | None = None, y: float | None = None) -> None:
        """The height between two points, drawn at `x`; or the width between them, drawn at `y`."""
        ends = self.to_page([start, end])
        across = 0 if y is None else 1
        line = ends.copy()
        line[:, across] = self.to_page((x or 0, y or 0))[across]
        outward = np.eye(2)[across] * (1 if line[0, across] >= ends[:, across].mean() else -1)
        for point, foot in zip(ends, line, strict=True):
            self.stroke([point, foot + outward], GREY, 0.3)
        middle, length = line.mean(axis=0), math.dist(*line)
        for foot in line:
            # Too short for two heads: they point in from outside.
            tail = middle if length > 4.5 else foot + (foot - middle) / max(length, 1e-9) * 6
            self.page_arrow([tail, foot], INK, 0.35)
        side = ("we", "sn")[across][int(outward[across] > 0)]
        label = self.write(middle, text, side, free=True)
        label.turned = not across and label.length < length + 2

    def scale_bar(self) -> None:
        if isinstance(self.display, Problem):  # an answer could be measured with it
            return
        unit = self.display.unit(kinds.LENGTH)
        most = Value(self.mm(18), kinds.LENGTH).to(unit)
        decade = 10.0 ** math.floor(math.log10(most))
        length = Value.of(max(n * decade for n in (1, 2, 5) if n * decade <= most * 1.001), unit, kinds.LENGTH)
        end = 0.5 + length.si * self.scale
        self.stroke([(0.5, 2.4), (0.5, 1.4), (end, 1.4), (end, 2.4)], GREY, 0.6)
        self.write((end, 1.9), length, "e", GREY)
