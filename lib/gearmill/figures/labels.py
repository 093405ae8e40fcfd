"""The text of a figure: set as SVG text, and placed where it covers least."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np

from gearmill.fonts import text_width
from gearmill.spans import Math, Spans, flatten

POINT = 25.4 / 72  # in mm
SIZE = 8.5
Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top
SIDES = {
    "n": (0, 1), "ne": (1, 1), "e": (1, 0), "se": (1, -1), "s": (0, -1), "sw": (-1, -1), "w": (-1, 0), "nw": (-1, 1),
    "centre": (0, 0),
}  # fmt: skip
_GAPS = (0.9, 3.0, 6.0, 10.0, 15.0, 22.0)
_SMALL = 0.75


def _runs(node: Math, level: int = 0) -> list[tuple[str, bool, int]]:
    """Each piece of text, whether it is italic, and whether it is lowered (1) or raised (-1)."""
    match node:
        case ["row", *items]:
            return [run for item in items for run in _runs(item, level)]
        case ["script", base, below, above]:
            return _runs(base, level) + (_runs(below, 1) if below else []) + (_runs(above, -1) if above else [])
        case ["fence", left, right, inner]:
            return [(left, False, level), *_runs(inner, level), (right, False, level)]
        case ["gap"]:
            return [("\u2009", False, level)]
        case ["accent" | "frac" | "sqrt" | "root" | "big" as form, *_]:
            return [(flatten([["math", node]]), form == "accent", level)]
    return [(f" {node[1]} " if node[0] == "op" else node[1], node[0] == "id", level)]


def _span_runs(span: Any) -> list[tuple[str, bool, int]]:
    return _runs(span[1]) if span[0] == "math" else [(flatten([span]), False, 0)]


@dataclass
class Label:
    """Text at one side of a point, in page mm. A `free` label may move, or take another of its `points`."""

    content: Spans
    points: Sequence[Point]
    side: str
    colour: str
    free: bool = True
    turned: bool = False
    box: Box = (0, 0, 0, 0)
    leader: Point | None = None

    def __post_init__(self) -> None:
        self.runs = [
            run
            for span in self.content
            for run in ([(span.replace("\n", " "), False, 0)] if isinstance(span, str) else _span_runs(span))
        ]
        self.length = SIZE * POINT * sum(text_width(text) * (_SMALL if level else 1) for text, _, level in self.runs)

    def box_at(self, point: Point, side: str, gap: float) -> Box:
        width, height = self.length + 0.6, SIZE * POINT * 1.12
        width, height = (height, width) if self.turned else (width, height)
        dx, dy = SIDES[side]
        gap *= 0.7 if dx and dy else 1
        x, y = point[0] + dx * (gap + width / 2), point[1] + dy * (gap + height / 2)
        return x - width / 2, y - height / 2, x + width / 2, y + height / 2

    def svg(self, page_height: float) -> str:
        left, bottom, right, top = (edge / POINT for edge in self.box)
        height = page_height / POINT
        x, y = (left + right) / 2, height - (bottom + top) / 2
        pieces, lowered = [], 0
        for text, italic, level in self.runs:
            style = ' font-style="italic"' * italic + f' font-size="{SIZE * _SMALL:g}"' * bool(level)
            shift = f' dy="{(level - lowered) * 2:g}"' * (level != lowered)
            pieces.append(f"<tspan{style}{shift}>{escape(text, quote=False)}</tspan>")
            lowered = level
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' * self.turned
        svg = f'<text x="{x:.1f}" y="{y + 0.3 * SIZE:.1f}" fill="{self.colour}"{turn}>{"".join(pieces)}</text>'
        if self.free:
            size = f'width="{right - left:.1f}" height="{top - bottom:.1f}"'
            svg = f'<rect x="{left:.1f}" y="{height - top:.1f}" {size} rx="1.5" fill="#fff" opacity=".8"/>{svg}'
        if self.leader:
            px, py = self.leader[0] / POINT, self.leader[1] / POINT
            end = f"{min(max(px, left), right):.1f} {height - min(max(py, bottom), top):.1f}"
            svg = f'<path d="M{px:.1f} {height - py:.1f}L{end}" stroke="{self.colour}" stroke-width=".4"/>{svg}'
        return svg


def place(labels: list[Label], ink: Any, room: Box) -> None:
    """Give each label its box. `ink` holds points along every line; free labels stay within `room`."""
    cell = 0.5
    grid = np.zeros((int(room[2] / cell) + 3, int(room[3] / cell) + 3))
    spots = (ink / cell).astype(int) + 1
    spots = spots[((spots > 0) & (spots < grid.shape)).all(axis=1)]
    grid[spots[:, 0], spots[:, 1]] = 1
    covered = grid.cumsum(0).cumsum(1)
    taken: list[Box] = []

    def cost(box: Box) -> float:
        left, bottom, right, top = box
        outside = max(room[0] - left, room[1] - bottom, right - room[2], top - room[3], 0)
        if outside:
            return 1e4 + 100 * outside
        x0, y0, x1, y1 = int(left / cell), int(bottom / cell), int(right / cell) + 1, int(top / cell) + 1
        crossed = covered[x1, y1] - covered[x0, y1] - covered[x1, y0] + covered[x0, y0]
        overlaps = sum(left < b[2] and b[0] < right and bottom < b[3] and b[1] < top for b in taken)
        return float(1000 * overlaps + 1.5 * crossed)

    for label in sorted(labels, key=lambda label: label.free):
        label.box, best = label.box_at(label.points[0], label.side, _GAPS[0]), np.inf
        sides = [label.side, *(side for side in SIDES if side not in (label.side, "centre"))]
        for gap in _GAPS if label.free else ():
            for rank, point in enumerate(label.points):
                for side in sides:
                    penalty = 1.2 * gap + 0.2 * rank + 2 * (side != label.side)
                    if penalty < best and (total := penalty + cost(box := label.box_at(point, side, gap))) < best:
                        best, label.box, label.leader = total, box, point if gap > _GAPS[0] else None
        taken.append(label.box)
