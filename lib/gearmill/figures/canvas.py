"""A figure at its printed size, in millimetres. `strokes` draws the lines, and `labels` sets the text."""

import math
from collections.abc import Callable
from copy import copy
from functools import wraps
from typing import Any, Concatenate, ParamSpec

import numpy as np

from gearmill.figures.labels import POINT, SIZE, Box, Label, Point, place
from gearmill.figures.problem import Cover, Problem
from gearmill.figures.strokes import Stroke, ink_of, svg_of
from gearmill.fonts import SANS
from gearmill.language import Phrase
from gearmill.sheet import Sheet
from gearmill.sheet.entries import Picture
from gearmill.sheet.prose import spans
from gearmill.units import Value

INK, GREY, FAINT = "#1c2530", "#66707c", "#dfe3e8"
BLUE, ORANGE, GREEN, RED = "#1b5a99", "#b5540f", "#25704a", "#b3261e"
PALE_BLUE, PALE_ORANGE, PALE_GREY, PALE_RED = "#dce9f6", "#fbe8d6", "#eceef1", "#fbe9e7"
Arguments = ParamSpec("Arguments")


class Canvas:
    """Points are in the model's SI units; `to_page` takes them to the page."""

    def __init__(self, sheet: Sheet, caption: str, width: float, height: float, cover: bool = False) -> None:
        self.display, self.caption, self.cover = sheet.display, caption, cover
        self.width, self.height = width, height
        self.room: Box = (0, 0, width, height)  # where labels may go
        self.clip: Box | None = None
        self.labels: list[Label] = []
        self._strokes: list[Stroke] = []

    def to_page(self, points: Any) -> Any:
        return np.asarray(points, dtype=float)

    def line(self, points: Any, colour: str = INK, width: float = 0.8, dash: str = "solid") -> None:
        self.stroke(self.to_page(points), colour, width, dash)

    def shape(self, points: Any, fill: str, edge: str = INK, hatch: str = "", width: float = 0.6) -> None:
        self.stroke(self.to_page(points), edge, width, fill=fill, hatch=hatch)

    def rectangle(self, corner: Point, opposite: Point, fill: str, edge: str = INK, hatch: str = "") -> None:
        self.shape([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], fill, edge, hatch)

    def dot(self, point: Any, colour: str = INK, radius: float = 0.9, hollow: bool = False) -> None:
        outline = arc(self.to_page(point), radius, count=17)
        self.stroke(outline, colour if hollow else "white", 0.7, fill="white" if hollow else colour)

    def arrow(self, tail: Any, tip: Any, colour: str = INK, width: float = 1.1) -> None:
        self.page_arrow(self.to_page([tail, tip]), colour, width)

    def label(self, point: Any, text: Any, side: str = "ne", colour: str = INK) -> None:
        """Text beside a point, or beside one of several. It moves away from lines and other text."""
        self.write(self.to_page(point), text, side, colour, free=True)

    def text(self, point: Any, text: Any, side: str = "centre", colour: str = INK) -> None:
        """Text that stays where it is put."""
        self.write(self.to_page(point), text, side, colour)

    def write(
        self, at: Any, text: Any, side: str, colour: str = INK, free: bool = False, turned: bool = False
    ) -> Label:
        """Text at a point of the page."""
        points = [(float(x), float(y)) for x, y in np.round(np.reshape(at, (-1, 2)), 6)]
        if isinstance(self.display, Problem) and not (text := self.display.label_for(text)):
            return Label([], points, side, colour)
        self.labels.append(Label(spans(text, self.display), points, side, colour, free, turned))
        return self.labels[-1]

    def stroke(
        self,
        page: Any,
        colour: str,
        width: float,
        dash: str = "solid",
        fill: str = "none",
        hatch: str = "",
        avoid: bool = True,
    ) -> None:
        """A path in page mm. Labels keep off it unless `avoid` is off."""
        points = np.array(page, dtype=float).reshape(-1, 2)
        self._strokes.append(Stroke(points, colour, width, dash, fill, hatch, self.clip, avoid))

    def page_arrow(self, path: Any, colour: str, width: float) -> None:
        """A line in page mm with a head at its end."""
        path = np.array(path, dtype=float)
        tip, length = path[-1].copy(), 1.4 + 0.8 * width
        shaft = path[np.hypot(*(path - tip).T) > 0.8 * length]
        start = shaft[-1] if len(shaft) else path[0]
        if not (reach := math.dist(start, tip)):
            return
        back = (start - tip) / reach * length
        side = np.array([-back[1], back[0]]) * 0.26
        self.stroke([*shaft, tip + 0.8 * back], colour, width)
        self.stroke([tip, tip + back + side, tip + back - side], colour, 0.1, fill=colour)

    def svg(self) -> str:
        place(self.labels, ink_of(self._strokes), self.room)
        width, height = self.width / POINT, self.height / POINT
        text = "".join(label.svg(self.height) for label in self.labels)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width:.1f}mm" height="{self.height:.1f}mm" '
            f'viewBox="0 0 {width:.2f} {height:.2f}" stroke-linejoin="round">{svg_of(self._strokes, self.height)}'
            f'<g font-family="{SANS}, sans-serif" font-size="{SIZE}" text-anchor="middle">{text}</g></svg>'
        )


def arc(centre: Any, radius: float, start: float = 0, end: float = math.tau, count: int = 97) -> Any:
    angles = np.linspace(start, end, count)
    return np.asarray(centre) + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def polar(radius: float, angle: float) -> Any:
    return radius * np.array([math.cos(angle), math.sin(angle)])


def named(value: Value) -> str:
    """A label that gives a value under its symbol."""
    return Phrase(f"${value.symbol}$ = {{value}}", value=value)


def figure(draw: Callable[Concatenate[Sheet, Arguments], Canvas]) -> Callable[Concatenate[Sheet, Arguments], None]:
    """Make a drawing function put its figure on the sheet, and do nothing where no page is wanted."""

    @wraps(draw)
    def show(sheet: Sheet, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
        def for_problem(problem: Problem) -> Picture:
            view = copy(sheet)
            view.display = problem
            canvas = draw(view, *args, **kwargs)
            return Picture(canvas.svg(), problem.masked(canvas.caption))

        if sheet.paged and "figures" not in sheet.left_out:
            canvas = draw(sheet, *args, **kwargs)
            if canvas.cover:
                sheet.show(Cover(canvas.svg(), canvas.caption, True, for_problem=for_problem))
            else:
                sheet.show(Picture(canvas.svg(), canvas.caption))

    return show
