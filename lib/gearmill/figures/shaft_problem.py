"""The shaft as a problem sheet shows it: its parts by name, the asked places and the axes, but no force."""

import math
from typing import TYPE_CHECKING

from gearmill.elements.shaft.members import bearing_label, position
from gearmill.figures.canvas import BLUE, GREY, INK, ORANGE, PALE_GREY, RED, Canvas, arc, polar
from gearmill.figures.drawing import Drawing
from gearmill.figures.label_row import LINE, Column, row
from gearmill.figures.problem import Problem
from gearmill.language import Phrase, tr
from gearmill.sheet import Sheet

if TYPE_CHECKING:
    from gearmill.figures.shaft import ShaftView

_WIDTH, _TALLEST, _END_VIEW = 170.0, 46.0, 44.0  # mm of the page
_ABOVE, _BELOW = 16.0, 22.0


def problem_drawing(sheet: Sheet, view: "ShaftView", problem: Problem) -> Canvas:
    caption = tr(
        "The shaft, in {unit}; the last row gives positions. The end view looks along −x, and points to each load's "
        "mating gear or pulley.",
        unit=tr("inches") if problem.units == "us" else "mm",
    )
    bounds, right = (0, -view.radius, view.outline.length, view.radius), _WIDTH - _END_VIEW - 6
    scale = view.scale(right - 9, _TALLEST)
    drawing = Drawing(sheet, caption, bounds, size=(_WIDTH, _TALLEST), cover=True)
    drawing.height = _BELOW + 2 * view.radius * scale + _ABOVE
    drawing.room = (0, 0, _WIDTH, drawing.height)
    drawing.view(bounds, (9, _BELOW, right, drawing.height - _ABOVE), scale)
    drawing.width = right + 9  # the rows of labels keep off the end view
    view.draw(drawing, forces=False)
    view.fillets(drawing)
    _name_places(drawing, view, problem)
    drawing.width = _WIDTH
    _end_view(drawing, view)
    return drawing


def _name_places(drawing: Drawing, view: "ShaftView", problem: Problem) -> None:
    """Every load and bearing, and in red each other place that a question names."""
    sheet, loads = view.sheet, view.forces.loads
    columns = {}
    for load in loads:
        lines = [tr("load {number}", number=load.mark), *filter(None, [load.look_up("name")])]
        columns[f"load{load.mark}"] = Column(position(load).si, lines, ORANGE)
    for number, bearing in enumerate(view.forces.bearings, 1):
        columns[f"bearing{number}"] = Column(position(bearing).si, [problem.masked(bearing_label(number))], BLUE)
    keys = {f"key{load.mark}": load for load in loads}
    marked = []
    for part, key in {key.partition(".")[0]: key for key in problem.asked if "." in key}.items():
        at = position(keys[part]) if part in keys else sheet.get(f"{part}.position")
        if at and part not in columns and isinstance(name := sheet[key].name, Phrase):
            height = 0 if part.startswith("key") else view.outline.diameter(at).si / 2
            spaced = Phrase("\u00a0\u00a0{place}\u00a0\u00a0", place=problem.masked(name.values["names"][-1]))
            marked.append((Column(at.si, [spaced], RED), height))
    top = view.radius + drawing.mm(2)
    for column in columns.values():
        drawing.line([(column.x, top - drawing.mm(1)), (column.x, top + drawing.mm(2))], column.colour, 0.4)
    for column, height in marked:
        foot = (column.x, height)
        drawing.line([foot, (column.x, top + drawing.mm(2))], RED, 0.4)
        drawing.dot(foot, RED, 0.7)
    every, foot_of_row = [*columns.values(), *(column for column, _ in marked)], top + drawing.mm(LINE)
    if not row(drawing, every, foot_of_row, leaders_to=top + drawing.mm(2)):
        for column in every:
            drawing.label((column.x, top + drawing.mm(2)), column.lines[0], "n", column.colour)


def _end_view(drawing: Drawing, view: "ShaftView") -> None:
    """With x toward the reader, y is up and z is to the left."""
    centre = drawing.to_page((0, 0))
    centre[0] = _WIDTH - _END_VIEW / 2
    drawing.stroke(arc(centre, 3.5), INK, 0.6, fill=PALE_GREY)
    for name, angle, side in (("y", math.pi / 2, "ne"), ("z", math.pi, "nw")):
        drawing.page_arrow([centre, centre + polar(16, angle)], GREY, 0.5)
        drawing.write(centre + polar(15, angle), Phrase(f"${name}$"), side, GREY)
    for load in view.forces.loads:
        if load.look_up("pitch_diameter"):
            angle = math.pi / 2 + load.look_up("toward").si
            drawing.page_arrow([centre + polar(3.5, angle), tip := centre + polar(10, angle)], ORANGE, 0.9)
            drawing.write(tip, tr("load {number}", number=load.mark), "se", ORANGE, free=True)
    sense = -1 if view.sheet.look_up("rotation") == "negative" else 1
    drawing.page_arrow(arc(centre, 5.8, 1.25 * math.pi - 0.6 * sense, 1.25 * math.pi + 0.6 * sense, 15), INK, 0.6)
    drawing.write(centre + polar(5.8, 1.25 * math.pi), Phrase("$n$"), "sw", free=True)
    end = drawing.to_page((view.outline.length, 0))
    drawing.page_arrow([end, end + polar(6, 0)], GREY, 0.5)
    drawing.write(end + polar(5, 0), Phrase("$x$"), "n", GREY)
