"""A chart of a worksheet's own numbers, which chooses its ranges, its lines and its legend."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gearmill.errors import InputError
from gearmill.figures.canvas import BLUE, GREEN, GREY, INK, ORANGE, PALE_GREY, PALE_ORANGE, RED, arc, figure
from gearmill.figures.chart import Axis, Chart, round_marks, text_length
from gearmill.sheet import Sheet
from gearmill.sheet.prose import plain_text
from gearmill.units import Kind, Value, kinds
from gearmill.units.display import Display
from gearmill.units.registry import convert

_WIDTH, _HEIGHT, _ROW, _SAMPLE = 130, 66, 4.2, 9  # mm; a row of the legend, and the piece of line in it
_LONGEST_NAME = 34  # mm, of one that stands on end


@dataclass(frozen=True)
class Curve:
    """Points in SI base units, joined unless they are `dots`. A NaN breaks the line."""

    label: str
    xs: Sequence[float]
    ys: Sequence[float]
    dots: bool = False


@dataclass(frozen=True)
class Mark:
    """A point; with only `y`, a horizontal limit; with only `x`, an upright. With no label it shows its value."""

    label: str
    x: Value | None
    y: Value | None


class _Style(NamedTuple):
    """No two differ in colour alone. `corners` is the shape of a dot."""

    colour: str
    dash: str
    width: float
    corners: int
    hollow: bool
    fill: str
    hatch: str


_STYLES = (
    _Style(BLUE, "solid", 1.4, 16, False, BLUE, ""),
    _Style(ORANGE, "dashed", 1.4, 4, True, PALE_ORANGE, "//////"),
    _Style(GREEN, "centre", 1.2, 3, False, "white", ""),
    _Style(INK, "dotted", 1.4, 16, True, PALE_GREY, "\\" * 6),
    _Style(GREY, "solid", 0.6, 4, False, "#aab1ba", ""),
    _Style(BLUE, "dashed", 0.6, 3, True, "white", "/" * 12),
    _Style(ORANGE, "solid", 2.6, 6, False, "white", "\\" * 12),
    _Style(INK, "centre", 0.6, 5, True, "#aab1ba", "//////"),
)


def plot(
    sheet: Sheet,
    caption: str,
    x: tuple[str, Kind],
    y: tuple[str, Kind],
    curves: Sequence[Curve],
    marks: Sequence[Mark] = (),
    names: Sequence[str] = (),
    log: str = "",
) -> None:
    """`x` and `y` are each a title and a kind. With `names` for the positions 1, 2, … the curves are bars."""
    _draw(sheet, caption, x, y, curves, marks, names, log)


@figure
def _draw(
    sheet: Sheet,
    caption: str,
    x: tuple[str, Kind],
    y: tuple[str, Kind],
    curves: Sequence[Curve],
    marks: Sequence[Mark],
    names: Sequence[str],
    log: str,
) -> Chart:
    display, points = sheet.display, _points(curves)
    drawn = np.vstack([each[np.isfinite(each).all(axis=1)] for each in points])
    xs = np.append(drawn[:, 0], [mark.x.si for mark in marks if mark.x])
    ys = np.append(drawn[:, 1], [mark.y.si for mark in marks if mark.y])
    below = 0.0
    if names:
        if "x" in log:
            raise InputError("named items have no scale that could be logarithmic. Keep the log on y only")
        if max(text_length(name, display) for name in names) + 1 > (_WIDTH - 30) / len(names):
            names = [_shortened(name, _LONGEST_NAME, display) for name in names]
            below = max(0.1, *(text_length(name, display) - 3 for name in names))
        across = Axis(x[0], 0.5, len(names) + 0.5, names=names)
    else:
        is_flush = not any(curve.dots for curve in curves) and np.ptp(xs) == np.ptp(drawn[:, 0])
        across = _axis(*x, xs, display, "x" in log, flush=is_flush)
    up = _axis(*y, ys, display, "y" in log, from_zero=bool(names))
    legend = _legend_rows(curves, y[0], display)
    above = _ROW * len(legend)
    height = min(max(_HEIGHT, text_length(up.heading(display), display) + 14), 2 * _HEIGHT)
    chart = Chart(sheet, caption, across, up, (_WIDTH, height + above + below), above, below)
    chart.clip = None  # the axes hold every point, and a line along their edge keeps its width
    if up.low < (foot := _foot(chart)) < up.high:
        chart.line([(across.low, foot), (across.high, foot)], GREY, 0.6)
    for index, (curve, each) in enumerate(zip(curves, points, strict=True)):
        if names:
            _bars(chart, each, index, len(curves))
        else:
            _line(chart, each, _STYLES[index], curve.dots)
    _legend(chart, legend, curves, bool(names))
    for mark in marks:
        _mark(chart, mark)
    return chart


def _points(curves: Sequence[Curve]) -> list[Any]:
    if len(curves) > len(_STYLES):
        raise InputError(f"more than {len(_STYLES)} curves cannot be told apart in one chart. Make two plots")
    for curve in curves:
        if len(curve.xs) != len(curve.ys):
            raise InputError(
                f"{len(curve.ys)} values cannot be plotted against {len(curve.xs)}. Use lists of one length"
            )
    points = [np.column_stack([curve.xs, curve.ys]).astype(float) for curve in curves]
    if not points or not all(np.isfinite(each).all(axis=1).any() for each in points):
        raise InputError("a curve has no value to plot. Check its range")
    return points


def _axis(
    title: str, kind: Kind, values: Any, display: Display, log: bool, flush: bool = False, from_zero: bool = False
) -> Axis:
    """Its ends are chosen in the unit shown. A `flush` one ends where its values do."""
    ends = [Value(float(end), kind) for end in (values.min(), values.max())]
    kind = display.suited(kind, *ends)
    unit = display.unit(kind)
    low, high = (end.to(unit) for end in ends)
    if log and low <= 0:
        least = display.quantity(Value(ends[0].raw, kind))
        raise InputError(f"{plain_text(title, display)} reaches {least}, and a log axis holds only values above zero")
    if log:
        low, high = _log_range(low, high)
    elif not flush or _is_constant(low, high):
        low, high = _range(low, high, from_zero, kind.family is kinds.TEMPERATURE)
    return Axis(title, convert(low, unit, kind.base), convert(high, unit, kind.base), kind, log)


def _is_constant(low: float, high: float) -> bool:
    return high - low <= 1e-8 * max(abs(low), abs(high))


def _range(low: float, high: float, from_zero: bool, is_a_level: bool) -> tuple[float, float]:
    """Round ends, a little beyond the values. Zero is taken in where that costs less than half the axis."""
    if _is_constant(low, high):
        spread = 10 if is_a_level else 1 if not high else 0
        low, high = (low - spread, high + spread) if spread else (min(low, 0), max(high, 0))
    noise = 1e-9 * (high - low)  # a moment of −1e-13 at a support is zero
    if low >= -noise and (from_zero or low < high / 2):
        low = 0
    if high <= noise and (from_zero or high > low / 2):
        high = 0
    spare = 0.04 * (high - low)
    low, high = low and low - spare, high and high + spare
    marks = round_marks(low, high)
    # An end that would leave most of a step empty stays short of it.
    half = (marks[1] - marks[0]) / 2
    return max(marks[0], low - half), min(marks[-1], high + half)


def _log_range(low: float, high: float) -> tuple[float, float]:
    if high < 1.5 * low:
        low, high = low / 1.5, high * 1.5
    decades = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 2)
    marks = [float(f"{n}e{decade}") for decade in decades for n in ((1, 2, 5) if high < 300 * low else (1,))]
    return max(m for m in marks if m <= low * (1 + 1e-9)), min(m for m in marks if m >= high * (1 - 1e-9))


def _shortened(name: str, longest: float, display: Display) -> str:
    if text_length(name, display) <= longest:
        return name
    text = plain_text(name, display)
    # The end is kept, as that is where the names of load cases differ.
    cuts = (f"{text[:kept].rstrip()}…{text[-kept:].lstrip()}" for kept in range(min(len(text) // 2, 60), 0, -1))
    return next(cut for cut in cuts if text_length(cut, display) <= longest)


def _line(chart: Chart, points: Any, style: _Style, dots: bool) -> None:
    known = np.isfinite(points).all(axis=1)
    for piece in np.split(np.arange(len(points)), np.flatnonzero(np.diff(known)) + 1):
        if not known[piece[0]]:
            continue
        if not dots and len(piece) > 1:
            chart.line(points[piece], style.colour, style.width, style.dash)
            continue
        for at in chart.to_page(points[piece]):
            _dot(chart, at, style, 0.9 if len(points) <= 100 else 0.45)


def _dot(chart: Chart, at: Any, style: _Style, radius: float = 0.9) -> None:
    radius *= 1.25 if style.corners < 6 else 1
    outline = arc(at, radius, math.pi / 2, math.pi / 2 + math.tau, style.corners + 1)[:-1]
    chart.stroke(outline, style.colour, 0.7, fill="white" if style.hollow else style.colour)


def _foot(chart: Chart) -> float:
    """The zero of the unit shown, or the end of the axis that is nearest to it."""
    return min(max(Value.of(0, chart.display.unit(chart.y.kind), chart.y.kind).si, chart.y.low), chart.y.high)


def _bars(chart: Chart, points: Any, index: int, count: int) -> None:
    width, foot = min(0.72 / count, 0.12 * len(chart.x.names)), _foot(chart)
    for x, y in points[np.isfinite(points).all(axis=1)]:
        left = x + (index - count / 2) * width
        corner, opposite = chart.to_page([(left, foot), (left + width, y)])
        _bar(chart, corner, opposite, _STYLES[index])


def _bar(chart: Chart, corner: Any, opposite: Any, style: _Style) -> None:
    corners = [corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])]
    chart.stroke(corners, style.colour, min(0.6, opposite[0] - corner[0]), fill=style.fill, hatch=style.hatch)
    # Labels keep off lines, and know nothing of a fill.
    for x in np.arange(corner[0], opposite[0], 2)[1:]:
        chart.stroke([(x, corner[1]), (x, opposite[1])], style.fill, 0)


def _legend_rows(curves: Sequence[Curve], title: str, display: Display) -> list[list[tuple[int, str, float]]]:
    """Each curve's index, label and width. A lone curve that the axis names needs none."""
    if len(curves) == 1 and plain_text(curves[0].label, display) in plain_text(title, display):
        return []
    rows: list[list[tuple[int, str, float]]] = []
    for index, curve in enumerate(curves):
        if curve.label:
            label = _shortened(curve.label, _WIDTH - 25, display)
            width = _SAMPLE + text_length(label, display) + 6
            if not rows or sum(each[2] for each in rows[-1]) + width > _WIDTH - 8:
                rows.append([])
            rows[-1].append((index, label, width))
    return rows


def _legend(chart: Chart, rows: list[list[tuple[int, str, float]]], curves: Sequence[Curve], bars: bool) -> None:
    for number, row in enumerate(rows):
        x, y = chart.width - 2 - sum(width for _, _, width in row), chart.height - (number + 0.5) * _ROW
        x = min(x, chart.room[0])
        for index, label, width in row:
            style = _STYLES[index]
            if bars:
                _bar(chart, (x + _SAMPLE - 5, y - 1.3), (x + _SAMPLE, y + 1.3), style)
            elif curves[index].dots:
                _dot(chart, (x + _SAMPLE - 1.5, y), style)
            else:
                chart.stroke([(x, y), (x + _SAMPLE, y)], style.colour, style.width, style.dash)
            chart.write((x + _SAMPLE, y), label, "e")
            x += width


def _mark(chart: Chart, mark: Mark) -> None:
    value = mark.y or mark.x
    label: Any = _shortened(mark.label, 0.7 * _WIDTH, chart.display)
    if value and not label:
        label = chart.display.shown(value, (chart.y if mark.y else chart.x).kind)
    if mark.x and mark.y:
        chart.point((mark.x.si, mark.y.si), label)
    elif mark.y:
        chart.level(mark.y.si, label, RED)
    elif mark.x:
        chart.upright(mark.x.si, label)
