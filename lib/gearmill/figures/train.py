"""The figures of `compound_train`. The input shaft is drawn turning anticlockwise."""

import math
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import numpy as np

from gearmill.elements.train.layout import Stage, Train
from gearmill.figures import safety
from gearmill.figures.canvas import BLUE, GREY, INK, PALE_GREY, RED, Canvas, arc, figure
from gearmill.figures.chart import Axis, Chart
from gearmill.figures.drawing import Drawing
from gearmill.figures.gear_pair import COLOURS, wheels
from gearmill.figures.teeth import meshed
from gearmill.language import Phrase, tr
from gearmill.sheet import Sheet
from gearmill.units import Kind, Value
from gearmill.units.kinds import FORCE, SPEED, TORQUE

_MOST_DIMENSIONED, _MOST_WITH_BARS, _MOST_BODIES = 5, 8, 12
_PANEL = (43.0, 52.0)


def layout(sheet: Sheet, train: Train) -> None:
    if train.design.has_sizes:
        _layout(sheet, train)


@figure
def _layout(sheet: Sheet, train: Train) -> Canvas:
    stages = train.stages
    centres = [0, *accumulate(stage.sheet["center_distance"].si for stage in stages)]
    planes = list(accumulate(int(stage.number > 1 and not stage.follows_idler) for stage in stages))
    placed = [
        (stage, member, centres[stage.number - 1 + side], member["tip_diameter"].si / 2)
        for stage in stages
        for side, member in enumerate((stage.pinion, stage.gear))
    ]
    left, right = min(x - tip for *_, x, tip in placed), max(x + tip for *_, x, tip in placed)
    reach, band = max(tip for *_, tip in placed), 1.2 * max(map(_face, stages))
    # The plan lies under the end view, with a gap for the shaft numbers.
    plan = -reach - 0.03 * max(right - left, 3 * reach)
    low = plan - band * (planes[-1] + 1)
    caption = tr(
        "The train to scale, with its shafts in line: from the end, and from above. Numbers on the wheels are teeth."
    )
    drawing = Drawing(sheet, caption, (left, low, right, reach), (3, 11, 3, 9), cover=True)

    outlines: list[tuple[Any, tuple[str, str]]] = []
    for stage, plane in zip(stages, planes, strict=True):
        ends = [(centres[stage.number - 1], 0), (centres[stage.number], 0)]
        first, second = wheels(stage.sheet, train.design.pressure_angle.si)
        pinion, gear = meshed(first, second, ends)
        if stage.follows_idler:
            # The idler is drawn already, and half a turn on it may show a tooth or a gap.
            turn = _turn_after_idlers(train, stage)
            gear = second.outline(ends[1], math.pi + turn * math.pi / second.teeth)
        drawn = [gear] if stage.follows_idler else [pinion, gear]
        outlines += [(outline, COLOURS[plane % 2]) for outline in drawn]
    for outline, (fill, _) in sorted(outlines, key=lambda each: -np.ptp(each[0][:, 1]).round(6)):
        drawing.shape(outline, fill, "none")
    for outline, (_, edge) in outlines:
        drawing.line(outline, edge, 0.35)
    for number, x in enumerate(centres, 1):
        drawing.line([(x, plan + drawing.mm(1)), (x, low - drawing.mm(1))], INK, 1.2)
        drawing.text((x, low - drawing.mm(1)), str(number), "s")
        drawing.dot((x, 0), INK, 0.5)
        smallest = min(member["root_diameter"].si / 2 for _, member, at, _ in placed if at == x)
        # Where shafts crowd, arrows would be a blot; the table of shafts gives every direction.
        if number == 1 or min(abs(x - other) for other in centres if other != x) > drawing.mm(5.5):
            drawing.turning((x, 0), max(0.6 * smallest, drawing.mm(2)), number % 2 == 1)
    for stage, member, x, _ in placed:
        plane, radius, half = planes[stage.number - 1], member["pitch_diameter"].si / 2, _face(stage) / 2
        y = plan - band * (plane + 0.5)
        drawing.rectangle((x - radius, y - half), (x + radius, y + half), *COLOURS[plane % 2])
        if half > drawing.mm(1.3) and radius > drawing.mm(2):
            drawing.text((x, y), member["teeth"], "centre", COLOURS[plane % 2][1])
    top = reach + drawing.mm(3)
    if len(stages) <= _MOST_DIMENSIONED:
        for stage, start, end in zip(stages, centres, centres[1:], strict=False):
            drawing.dimension((start, 0), (end, 0), stage.sheet["center_distance"], y=top)
    drawing.scale_bar()
    return drawing


def _face(stage: Stage) -> float:
    """In metres. An unrated stage may have no width, and is then drawn with the usual one."""
    width = stage.sheet.get("face_width")
    return width.si if width else 4 * stage.sheet["circular_pitch"].si


def _turn_after_idlers(train: Train, stage: Stage) -> int:
    """1 where a stage's gear faces its pinion with a gap between teeth, and 0 where with a tooth."""
    if not stage.follows_idler:
        return 1
    tooth_faces_on = (_turn_after_idlers(train, train.before(stage)) + stage.pinion["teeth"].count) % 2 == 0
    return int(tooth_faces_on)


@dataclass(frozen=True)
class _Body:
    """A wheel with the stage that drives it, the stage that it drives, or both."""

    title: str
    wheel: Sheet
    shaft: int
    driven_in: Stage | None = None
    drives_in: Stage | None = None


def free_bodies(sheet: Sheet, train: Train) -> None:
    if not sheet.paged or not train.design.has_sizes:
        return
    bodies = []
    for stage in train.stages:
        number = stage.number
        if not stage.follows_idler:
            bodies.append(_Body(tr("Pinion of stage {number}", number=number), stage.pinion, number, None, stage))
        if stage.inputs.idler:
            title = tr("Idler on shaft {number}", number=number + 1)
            bodies.append(_Body(title, stage.gear, number + 1, stage, train.stages[number]))
        else:
            bodies.append(_Body(tr("Gear of stage {number}", number=number), stage.gear, number + 1, stage))
    for start in range(0, len(bodies), _MOST_BODIES):
        _body_panels(sheet, bodies[start : start + _MOST_BODIES])


@figure
def _body_panels(sheet: Sheet, bodies: list[_Body]) -> Canvas:
    (width, height), rows = _PANEL, math.ceil(len(bodies) / 4)
    across = math.ceil(len(bodies) / rows)
    caption = tr(
        "Each wheel as a free body, not to scale. The red forces act on the teeth. The shaft balances them "
        "with the grey forces and the blue torque $T$."
    )
    canvas = Canvas(sheet, caption, width * across, height * rows)
    for number, body in enumerate(bodies):
        _free_body(canvas, body, np.array([width * (number % across + 0.5), height * (rows - number // across) - 21]))
    return canvas


def _free_body(canvas: Canvas, body: _Body, centre: Any) -> None:
    radius, spin = 11.0, 1 if body.shaft % 2 else -1
    canvas.shape(arc(centre, radius), PALE_GREY, INK)
    canvas.text(centre + np.array([0, 19]), body.title)
    lines, held = [], np.zeros(2)
    for side, stage in ((-1, body.driven_in), (1, body.drives_in)):
        if stage:
            # The left rim is pushed the way it moves and the right is held back, which is the same direction.
            tangential, radial = stage.sheet["tangential_load"], stage.sheet["radial_load"]
            contact = centre + np.array([side * radius, 0])
            canvas.arrow(contact, tip := contact + np.array([0, -spin * 12]), RED)
            canvas.text(tip, Phrase("$W_t$"), "e" if side > 0 else "w", RED)
            canvas.arrow(tail := contact + np.array([side * 6.5, 0]), contact, RED)
            canvas.text(tail - np.array([side * 2.2, 0]), Phrase("$W_r$"), "n" if spin > 0 else "s", RED)
            held += (side * radial.si, spin * tangential.si)
            lines = [Phrase("$W_t$ = {value}", value=tangential), Phrase("$W_r$ = {value}", value=radial)]
    if body.driven_in and body.drives_in:
        canvas.arrow(centre, tip := centre + np.array([0, spin * 16]), GREY)
        canvas.text(centre + np.array([0, spin * 6]), Phrase("$2 * W_t$"), "e", GREY)
        lines.append(Phrase("$2 * W_t$ = {value}", value=Value(abs(held[1]), FORCE)))
    else:
        side = 1 if body.drives_in else -1
        canvas.arrow(centre, centre + np.array([0, spin * 9.5]), GREY)
        canvas.arrow(centre, centre + np.array([side * 6.5, 0]), GREY)
        middle = math.radians(90 + side * 90)
        canvas.page_arrow(arc(centre, 7, middle - side * spin * 0.9, middle + side * spin * 0.9, 17), BLUE, 1.1)
        canvas.text(centre - np.array([side * 4.2, 0]), Phrase("$T$"), "centre", BLUE)
        lines.append(Phrase("$T$ = {value}", value=body.wheel["torque"]))
    canvas.dot(centre, INK, 0.7)
    for row, line in enumerate(lines):
        canvas.text(centre - np.array([0, 19 + 3.8 * row]), line)


@figure
def _by_shaft(sheet: Sheet, train: Train, quantity: str, title: str, kind: Kind, caption: str) -> Canvas:
    ranges = {
        number: (shaft[f"min_{quantity}"], shaft[f"max_{quantity}"])
        for number, shaft in enumerate(train.shafts, 1)
        if f"max_{quantity}" in shaft
    }
    low, high = min(ends[0].si for ends in ranges.values()), max(ends[1].si for ends in ranges.values())
    y = Axis(title, low / 3, high * 3, kind, log=True) if high > 25 * low else Axis(title, 0, 1.2 * high, kind)
    count = len(train.shafts)
    x = Axis(tr("Shaft"), 0.5, count + 0.5, names=[str(number + 1) for number in range(count)])
    chart = Chart(sheet, caption, x, y, (130, 46))
    slow = int(quantity == "torque")  # the largest torque comes with the lowest speed
    for end, dash, hollow in ((1 - slow, "dashed", True), (slow, "solid", False)):
        chart.line([(number, ends[end].si) for number, ends in ranges.items()], BLUE, 0.9, dash)
        for number, ends in ranges.items():
            chart.point((number, ends[end].si), "", BLUE, hollow=hollow)
    for number, ends in ranges.items() if count <= _MOST_DIMENSIONED + 1 else ():
        chart.label((number, ends[1].si), ends[1], "n", BLUE)
        if not math.isclose(ends[0].si, ends[1].si):
            chart.label((number, ends[0].si), ends[0], "s", BLUE)
    return chart


def speed_and_torque(sheet: Sheet, train: Train) -> None:
    speed = tr("Speed by shaft. The solid line is the slow end of the range.")
    torque = tr("Torque by shaft. The solid line is the slow end of the range.")
    _by_shaft(sheet, train, "speed", tr("Speed"), SPEED, speed)
    _by_shaft(sheet, train, "torque", tr("Torque"), TORQUE, torque)


def safety_factors(sheet: Sheet, train: Train) -> None:
    """More bars than those of a few stages would not fit on a page; the table has them all."""
    if train.design.rated and len(train.stages) <= _MOST_WITH_BARS:
        safety.bars(sheet)
