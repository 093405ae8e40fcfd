"""The figures of `rolling_bearing`."""

import numpy as np

from gearmill.figures.canvas import BLUE, GREY, INK, ORANGE, PALE_BLUE, PALE_GREY, RED, Canvas, arc, figure, named
from gearmill.figures.chart import Axis, Chart
from gearmill.figures.drawing import Drawing
from gearmill.language import tr
from gearmill.sheet import Sheet
from gearmill.sheet.replay import what_if
from gearmill.units import Value
from gearmill.units.kinds import FRACTION, LIFE, NUMBER


def rings(drawing: Drawing, middle: float, bore: float, outside: float, width: float, roller: bool) -> None:
    """A bearing in section, about the x axis."""
    depth, left, right = (outside - bore) / 2, middle - width / 2, middle + width / 2
    half = min(0.29 * depth, 0.36 * width)
    for side in (1, -1):
        inner, outer, centre = side * bore / 2, side * outside / 2, side * (bore + outside) / 4
        drawing.rectangle((left, inner), (right, outer), "white", INK)
        for face, inward in ((inner, side), (outer, -side)):
            drawing.rectangle((left, face), (right, face + inward * (depth / 2 - 0.7 * half)), PALE_BLUE, BLUE)
        if roller:
            drawing.rectangle((middle - half, centre - half), (middle + half, centre + half), "white", BLUE)
        else:
            drawing.shape(arc((middle, centre), half, count=25), "white", BLUE)


@figure
def section(sheet: Sheet, roller: bool, radial: Value, axial: Value) -> Canvas:
    sizes = [sheet.get(key) for key in ("bore", "outside_diameter", "width")]
    known = [size.si for size in sizes if size]
    bore, outside, width = known if len(known) == 3 else (0.035, 0.072, 0.017)
    caption = (
        tr("The bearing on its shaft, to scale.") if all(sizes) else tr("The bearing and its loads, not to scale.")
    )
    reach = max(0.62 * outside, 1.5 * width)
    drawing = Drawing(sheet, caption, (-reach, -outside / 2, reach, outside / 2), (14, 11, 14, 13), cover=True)
    shoulder = sheet["min_shoulder"].si if "min_shoulder" in sheet else bore + (outside - bore) / 6
    drawing.rectangle((-0.7 * reach, -shoulder / 2), (-width / 2, shoulder / 2), PALE_GREY, GREY)
    drawing.rectangle((-width / 2, -bore / 2), (width / 2 + 0.2 * reach, bore / 2), PALE_GREY, GREY)
    rings(drawing, 0, bore, outside, width, roller)
    drawing.centre_line([(-0.8 * reach, 0), (width / 2 + 0.3 * reach, 0)])
    if all(sizes):
        for key, x in (("bore", width / 2 + 0.38 * reach), ("outside_diameter", width / 2 + 0.66 * reach)):
            half = sheet[key].si / 2
            drawing.dimension((width / 2, -half), (width / 2, half), named(sheet[key]), x=x)
        corners = (-width / 2, -outside / 2), (width / 2, -outside / 2)
        drawing.dimension(*corners, named(sheet["width"]), y=-outside / 2 - drawing.mm(4))
    if radial.si:
        drawing.arrow((0, outside / 2 + drawing.mm(11)), (0, outside / 2), ORANGE)
        drawing.label((0, outside / 2 + drawing.mm(7)), named(radial), "e", ORANGE)
    if axial.si:
        drawing.arrow((-0.7 * reach - drawing.mm(12), 0), (-0.7 * reach, 0), ORANGE)
        drawing.label((-0.7 * reach - drawing.mm(2), drawing.mm(1)), named(axial), "nw", ORANGE)
    return drawing


@figure
def reliability(sheet: Sheet, wanted: Value | None, speed: Value | None) -> Canvas:
    reached, turns, rated = sheet["reached_reliability"], sheet["million_turns"], sheet["rating_turns"].si
    scale = 1e6 / speed.si if speed else 1.0  # seconds for each million turns
    lives = np.geomspace(min(turns.si, 0.03 * rated) / 1.5, 2 * max(turns.si, rated), 60)
    curve = [(life * scale, what_if([reached], turns, Value(float(life), NUMBER))[0].si) for life in lives]
    title, kind = (tr("Life"), LIFE) if speed else (tr("Life, in millions of turns"), NUMBER)
    x = Axis(title, lives[0] * scale, lives[-1] * scale, kind, log=True)
    y = Axis(tr("Reliability"), max(min(0.8, reached.si - 0.05), 0), 1.02, FRACTION)
    chart = Chart(sheet, tr("The share of such bearings that reach each life under this load."), x, y, (130, 58))
    chart.curve(curve, "", BLUE)
    if wanted:
        chart.level(wanted.si, tr("required"))
    chart.upright(turns.si * scale, tr("design life"))
    lasts = reached.si >= wanted.si if wanted else turns.si <= rated
    chart.point((turns.si * scale, reached.si), named(reached), BLUE if lasts else RED)
    return chart
