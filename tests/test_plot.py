"""A worksheet's charts: their ranges, their lines and their labels."""

import math
import re
from itertools import combinations

import numpy as np
import pytest

from gearmill.errors import InputError
from gearmill.figures import plot as plots
from gearmill.figures.plot import Curve, Mark, plot
from gearmill.sheet import Sheet
from gearmill.units import Value, kinds
from gearmill.units.display import Display

X = np.linspace(0, 6, 61)
ALONG, PLAIN = ("x", kinds.LENGTH), ("y", kinds.NUMBER)


def drawn(curves, y=PLAIN, x=ALONG, marks=(), names=(), log="", sheet=None):
    chart = plots._draw.__wrapped__(sheet or Sheet(), "", x, y, curves, marks, names, log)
    chart.svg()
    return chart


def texts(chart):
    return ["".join(text for text, _, _ in label.runs) for label in chart.labels]


def assert_labels_are_clear(chart):
    boxes = [label.box for label in chart.labels if label.runs]
    for a, b in combinations(boxes, 2):
        assert min(a[2], b[2]) - max(a[0], b[0]) < 0.3 or min(a[3], b[3]) - max(a[1], b[1]) < 0.6
    assert all(box[0] >= 0 and box[1] >= 0 and box[2] <= chart.width and box[3] <= chart.height for box in boxes)


def test_a_plot_is_a_figure_only_where_there_is_a_page():
    paged, unpaged = Sheet(), Sheet(paged=False)
    for sheet in (paged, unpaged):
        plot(sheet, "Moment", ALONG, PLAIN, [Curve("", X, X)])
    assert [entry.caption for entry in paged.record.entries] == ["Moment"]
    assert not unpaged.record.entries


@pytest.mark.parametrize("kind", [kinds.NUMBER, kinds.LENGTH, kinds.TEMPERATURE])
@pytest.mark.parametrize(
    "ys", [0 * X, 0 * X + 293.15, 0 * X - 4, 1e-11 * X, 1e14 * (X - 2), 0.148451 + 1e-7 * X, -3 - X, 0.1 * X / X[1]]
)
def test_an_axis_holds_its_values_under_distinct_ticks(ys, kind):
    chart = drawn([Curve("", ys, ys, dots=True)], ("y", kind), ("x", kind), sheet=Sheet("us"))
    for axis in (chart.x, chart.y):
        ticks = [text for _, text in axis.ticks(chart.display)]
        assert 3 <= len(set(ticks)) == len(ticks) <= 8
        assert axis.share(ys).min() >= -1e-9
        assert axis.share(ys).max() <= 1 + 1e-9
    assert_labels_are_clear(chart)


def test_a_chart_takes_the_preferred_units():
    sheet = Sheet()
    sheet.display = Display(preferred=("m", "mm", "kN*m"))
    chart = drawn(
        [Curve("", X, 1e4 * X)], ("M", kinds.MOMENT), sheet=sheet, marks=[Mark("", None, Value(5e4, kinds.MOMENT))]
    )
    assert {"x (m)", "M (kN·m)", "6", "60", "50\u00a0kN·m"} <= set(texts(chart))


def test_a_nan_breaks_the_line():
    ys = np.where(abs(X - 3) < 0.5, math.nan, X)
    assert drawn([Curve("", X, ys)]).svg().count('stroke-width="1.4"') == 2


def test_curves_differ_without_their_colours_and_labels_keep_apart():
    curves = [Curve(f"Load case number {n}", X, np.sin(X + n)) for n in range(8)]
    marks = [Mark(f"point {n}", Value(3 + n / 50, kinds.LENGTH), Value(0.0)) for n in range(6)]
    chart = drawn(curves, marks=[*marks, Mark("limit", None, Value(1.5)), Mark("at", Value(7.0, kinds.LENGTH), None)])
    assert len({(stroke.width, stroke.dash) for stroke in chart._strokes if len(stroke.points) == len(X)}) == 8
    assert {curve.label for curve in curves} <= set(texts(chart))
    assert chart.x.high >= 7
    assert chart.y.high > 1.5
    assert_labels_are_clear(chart)


@pytest.mark.parametrize("count", [1, 5, 30, 300])
def test_the_names_of_bars_keep_apart(count):
    names = [f"Dead and live load with wind {n + 1}" for n in range(count)]
    chart = drawn([Curve("", range(1, count + 1), range(5, count + 5))], names=names)
    assert chart.y.low == 0
    assert any(text.endswith("wind 1") for text in texts(chart))
    assert_labels_are_clear(chart)


@pytest.mark.parametrize(
    ("curves", "log", "said"),
    [
        ([Curve("", X, X + 1)], "x", "x reaches 0\u00a0mm, and a log axis"),
        ([Curve("", X, X * math.nan)], "", "no value"),
        ([Curve("", X, X[1:])], "", "60 values cannot be plotted against 61"),
        ([Curve("", X, X)] * 9, "", "more than 8 curves"),
    ],
)
def test_what_cannot_be_drawn_is_refused(curves, log, said):
    with pytest.raises(InputError, match=re.escape(said)):
        drawn(curves, log=log)
