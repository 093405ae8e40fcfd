"""The shaft to scale, with its dimensions, bearings and loads."""

from collections.abc import Sequence
from itertools import pairwise

from gearmill.elements.shaft import fit
from gearmill.elements.shaft.equilibrium import Forces
from gearmill.elements.shaft.members import position
from gearmill.figures.bearing import rings
from gearmill.figures.canvas import BLUE, GREY, INK, ORANGE, PALE_BLUE, PALE_GREY, PALE_ORANGE, Canvas, arc, figure
from gearmill.figures.drawing import COVER, Drawing
from gearmill.figures.label_row import LINE, Column, row
from gearmill.figures.problem import Problem
from gearmill.figures.shaft_problem import problem_drawing
from gearmill.language import Phrase, tr
from gearmill.models.bearing_catalogue import ROLLERS
from gearmill.models.shaft_outline import Outline
from gearmill.models.shaft_parts import Groove, ShaftStep
from gearmill.sheet import Sheet
from gearmill.units import Value
from gearmill.units.kinds import FORCE, LENGTH

ABOVE, BELOW = 21.5, 22.0  # mm of the page, for the loads and for the dimensions
_HUB = 1.6  # of the seat: a wheel is drawn no larger, and broken off
_CHAIN = 14.0  # mm from the parts down to the dimension line
_LONGEST_NAME = 16


class ShaftView:
    """Draws the shaft about the x axis of a drawing."""

    def __init__(self, sheet: Sheet, outline: Outline, forces: Forces, grooves: Sequence[Groove] | None) -> None:
        self.sheet, self.outline, self.forces, self.grooves = sheet, outline, forces, grooves or ()
        outsides = [fit.bearing_size(bearing, outline, "outside_diameter") for bearing in forces.bearings]
        hubs = [_HUB * outline.diameter(position(member)).si for member in forces.members]
        self.radius = max(*outline.diameters, *hubs, *(size.si for size in outsides if size)) / 2

    def scale(self, width: float, height: float) -> float:
        """The largest at which the shaft fits so many millimetres."""
        return min(width / self.outline.length, height / (2 * self.radius))

    def draw(self, drawing: Drawing, forces: bool = True) -> None:
        edges = self.outline.edges
        for load in self.forces.loads:
            self._hub(drawing, load)
        for (left, right), diameter in zip(pairwise(edges), self.outline.diameters, strict=True):
            drawing.rectangle((left, -diameter / 2), (right, diameter / 2), PALE_GREY, INK)
        self._bores(drawing)
        for groove in self.grooves:
            half, x = self.outline.diameter(groove.at).si / 2, groove.at.si
            drawing.rectangle((x - drawing.mm(0.35), -half), (x + drawing.mm(0.35), half), "white", INK)
        for bearing in self.forces.bearings:
            self._bearing(drawing, bearing)
        for load in self.forces.loads:
            if load.look_up("key"):
                self._keyseat(drawing, load)
        drawing.centre_line([(-drawing.mm(2), 0), (edges[-1] + drawing.mm(2), 0)])
        if forces:
            self._forces(drawing)
        self._dimensions(drawing)

    def _bores(self, drawing: Drawing) -> None:
        """As in a section: the bore is clear, and has an edge across it where it changes."""
        edges, radii = self.outline.edges, [step.bore.si / 2 if step.bore else 0.0 for step in self.outline.steps]
        for (left, right), radius in zip(pairwise(edges), radii, strict=True):
            if radius:
                overlap = drawing.mm(0.2)  # to cover the line between two steps
                start, end = max(left - overlap, 0), min(right + overlap, edges[-1])
                drawing.rectangle((start, -radius), (end, radius), "white", "none")
        for (left, right), radius in zip(pairwise(edges), radii, strict=True):
            for side in (1, -1) if radius else ():
                drawing.line([(left, side * radius), (right, side * radius)], INK, 0.5)
        for number in (0, *self.outline.bore_changes, len(radii)):
            if radius := max(radii[max(number - 1, 0) : number + 1]):
                drawing.line([(edges[number], -radius), (edges[number], radius)], INK, 0.5)

    def _hub(self, drawing: Drawing, load: Sheet) -> None:
        x, seat = position(load).si, self.outline.diameter(position(load)).si
        length, pitch = load.look_up("hub_length"), load.look_up("pitch_diameter")
        if load.look_up("kind") == "force" and not length:
            return
        start, end = self.outline.stretch(position(load))
        known = fit.hub_length(load)
        half = (
            length.si / 2
            if length
            else max(min(seat / 2, x - start, end - x), known.si / 2 if known else drawing.mm(0.8))
        )
        top = max(min(pitch.si if pitch else _HUB * seat, _HUB * seat), 1.1 * seat) / 2
        drawing.rectangle((x - half, -top), (x + half, top), PALE_ORANGE, "none")
        for side in (1, -1):
            drawing.line([(x + side * half, -top), (x + side * half, top)], ORANGE, 0.6)
            broken = pitch and pitch.si > 2 * top
            drawing.line([(x - half, side * top), (x + half, side * top)], ORANGE, 0.6, "dashed" if broken else "solid")

    def _bearing(self, drawing: Drawing, bearing: Sheet) -> None:
        x, seat = position(bearing).si, self.outline.diameter(position(bearing)).si
        outside, width = (fit.bearing_size(bearing, self.outline, key) for key in ("outside_diameter", "width"))
        if outside and width:
            rings(drawing, x, seat, outside.si, width.si, bearing.look_up("type") in ROLLERS)
            return
        size = drawing.mm(2.6)
        for side in (1, -1):
            base = side * (seat / 2 + size)
            drawing.shape([(x, side * seat / 2), (x - 0.65 * size, base), (x + 0.65 * size, base)], PALE_BLUE, BLUE)

    def _keyseat(self, drawing: Drawing, load: Sheet) -> None:
        key, x = self.sheet.part(f"key{load.mark}"), position(load).si
        half, radius = key["length"].si / 2, key["width"].si / 2
        if "overall_length" in key:
            ends = arc((x + half, 0), radius, -1.571, 1.571, 9), arc((x - half, 0), radius, 1.571, 4.712, 9)
            drawing.shape([*ends[0], *ends[1]], "white", INK)
        else:
            drawing.rectangle((x - half, -radius), (x + half, radius), "white", INK)

    def fillets(self, drawing: Drawing) -> None:
        shoulders = self.outline.shoulders
        columns = [Column(each.at, [f"r = {_number(drawing, each.fillet.si)}"], GREY) for each in shoulders]
        row(drawing, columns, -self.radius - drawing.mm(LINE + 0.7))

    def _forces(self, drawing: Drawing) -> None:
        """Each resultant across the axis, whatever its direction about it."""
        top, rise = self.radius + drawing.mm(2.8), drawing.mm(6)
        columns = []
        for member, numbers in zip(self.forces.members, self.forces.numbers, strict=True):
            x, is_load = numbers.at, member in self.forces.loads
            colour = ORANGE if is_load else BLUE
            lines = [_short(member.look_up("label")) if is_load else tr("bearing {number}", number=member.mark[1:])]
            tail, tip = ((x, top + rise), (x, top)) if is_load else ((x, top), (x, top + rise))
            if self.forces.negligible(numbers.radial):
                drawing.line([tail, tip], colour, 0.3)
            else:
                drawing.arrow(tail, tip, colour, 0.9)
                lines.append(Phrase("{force}", force=Value(numbers.radial, FORCE)))
            if is_load and self.forces.loading.own and (weight := member.look_up("weight")):
                lines.append(tr("weighs {force}", force=Value(weight.si, FORCE)))
            if not self.forces.negligible(numbers.x):
                tip = (x + drawing.mm(5) * (1 if numbers.x > 0 else -1), top + rise / 2)
                drawing.arrow((x, tip[1]), tip, colour, 0.7)
                lines.append(tr("{force} axial", force=Value(abs(numbers.x), FORCE)))
            columns.append(Column(x, lines, colour))
        marks = [each._replace(lines=[member.mark]) for each, member in zip(columns, self.forces.members, strict=True)]
        if not row(drawing, columns, top + rise + drawing.mm(1.8), leaders_to=top + rise):
            row(drawing, marks, top + rise + drawing.mm(1.8), leaders_to=top + rise)

    def _dimensions(self, drawing: Drawing) -> None:
        """Three rows: each step's diameter, its length, and the position of each load and bearing."""
        chain = -self.radius - drawing.mm(_CHAIN)
        edges, diameters, slant = self.outline.edges, self.outline.diameters, drawing.mm(0.7)
        for n, x in enumerate(edges):
            reach = max(diameters[max(n - 1, 0) : n + 1]) / 2
            drawing.line([(x, -reach), (x, chain - drawing.mm(1))], GREY, 0.25)
            drawing.line([(x - slant, chain - slant), (x + slant, chain + slant)], INK, 0.6)
        drawing.line([(0, chain), (edges[-1], chain)], INK, 0.35)
        sizes = [
            Column((left + right) / 2, [_diameters(drawing, step), _number(drawing, right - left)], INK)
            for (left, right), step in zip(pairwise(edges), self.outline.steps, strict=True)
        ]
        row(drawing, sizes, chain + drawing.mm(1.8), leaders_to=chain)
        places = []
        for member in self.forces.members:
            x, colour = position(member).si, ORANGE if member in self.forces.loads else BLUE
            drawing.line([(x, chain), (x, chain - drawing.mm(2))], colour, 0.4)
            places.append(Column(x, [_number(drawing, x)], colour))
        row(drawing, places, chain - drawing.mm(3.2 + LINE), leaders_to=chain - drawing.mm(2))


def _number(drawing: Drawing, length: float) -> str:
    return drawing.display.quantity(Value(length, LENGTH), unit=False)


def _diameters(drawing: Drawing, step: ShaftStep) -> str:
    return "/".join(f"Ø{_number(drawing, size.si)}" for size in (step.diameter, step.bore) if size)


def _short(name: str) -> str:
    return name if isinstance(name, Phrase) or len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def legend(sheet: Sheet) -> Phrase:
    return tr(
        "The shaft to scale, in {unit}; the last row gives positions. Arrows are the nominal radial and axial forces.",
        unit=tr("inches") if sheet.display.units == "us" else "mm",
    )


@figure
def cover(sheet: Sheet, view: ShaftView) -> Canvas:
    if isinstance(sheet.display, Problem):
        return problem_drawing(sheet, view, sheet.display)
    width, length = COVER[0], view.outline.length
    scale = view.scale(width - 18, COVER[1] - ABOVE - BELOW)
    bounds = (0, -view.radius, length, view.radius)
    drawing = Drawing(sheet, legend(sheet), bounds, (9, BELOW, 9, ABOVE), cover=True)
    drawing.view(bounds, (9, BELOW, width - 9, drawing.height - ABOVE), scale)
    view.draw(drawing)
    return drawing
