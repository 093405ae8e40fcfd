"""The shaft over its diagrams, all on one x axis."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from gearmill.elements.shaft import beam
from gearmill.elements.shaft.stations import Place, required
from gearmill.figures.canvas import BLUE, FAINT, GREEN, GREY, INK, ORANGE, PALE_BLUE, RED, Canvas, arc, figure
from gearmill.figures.chart import Axis
from gearmill.figures.drawing import Drawing
from gearmill.figures.shaft import ABOVE, BELOW, ShaftView, legend
from gearmill.language import Phrase, joined, tr
from gearmill.sheet import Sheet
from gearmill.units import Kind, Value
from gearmill.units.kinds import FORCE, LENGTH, MOMENT

_WIDTH, _LEFT, _RIGHT = 165.0, 21.0, 13.0
_PANEL, _GAP = 22.0, 4.5
_HIGHEST_SAFETY = 12  # times the least one; a station above that is an arrowhead at the top
_UP = np.array([(-0.8, -0.7), (0.8, -0.7), (0, 0.8)])


class _Panel:
    """One diagram, whose foot is so many millimetres up the page."""

    def __init__(self, drawing: Drawing, foot: float, axis: Axis, guides: Sequence[float]) -> None:
        axis = axis.suited(drawing.display)
        self.drawing, self.foot, self.axis = drawing, foot, axis
        left, right = (drawing.to_page((x, 0))[0] for x in (guides[0], guides[-1]))
        ticks = axis.ticks(drawing.display)
        start = next((n for n, (value, _) in enumerate(ticks) if value == 0), 0)
        for value, text in ticks[start % 2 :: 2] if len(ticks) > 5 else ticks:
            y = foot + _PANEL * axis.share(value)
            drawing.stroke([(left, y), (right, y)], GREY if value == 0 else FAINT, 0.4, avoid=False)
            drawing.write((left - 0.6, y), text, "w", GREY)
        for x in (drawing.to_page((x, 0))[0] for x in guides):
            drawing.stroke([(x, foot), (x, foot + _PANEL)], FAINT, 0.4, avoid=False)
        drawing.write((2, foot + _PANEL / 2), axis.title, "centre", turned=True)
        if unit := drawing.display.label(axis.kind):
            drawing.write((5.4, foot + _PANEL / 2), f"({unit})", "centre", GREY, turned=True)

    def page(self, x: Any, y: Any) -> Any:
        across = self.drawing.to_page(np.column_stack([x, np.zeros(len(x))]))[:, 0]
        return np.column_stack([across, self.foot + _PANEL * np.clip(self.axis.share(y), 0, 1)])

    def area(self, x: Any, y: Any, symbol: str) -> None:
        """The main curve, with its peak named."""
        page = self.page([x[0], *x, x[-1]], [0, *y, 0])
        self.drawing.stroke(page, "none", 0, fill=PALE_BLUE)
        self.drawing.stroke(page, BLUE, 1.1)
        peak = np.abs(y) >= np.abs(y).max() * (1 - 1e-9)
        point = page[1:-1][peak][peak.sum() // 2]
        text = Phrase(f"${symbol}$ = {{value}}", value=Value(float(y[peak][0]), self.axis.kind))
        self.drawing.write(point, text, "n" if y[peak][0] > 0 else "s", BLUE, free=True)

    def curve(self, x: Any, y: Any, symbol: str, colour: str, dash: str = "solid", width: float = 0.7) -> None:
        if np.any(y):
            page = self.page(x, y)
            self.drawing.stroke(page, colour, width, dash)
            far = page[np.abs(y) > 0.7 * np.abs(y).max()]
            far = np.roll(far, len(far) // 2, axis=0)[::2]
            self.drawing.write(far, Phrase(f"${symbol}$"), "s", colour, free=True)


def _axis(title: str, kind: Kind, *curves: Any) -> Axis:
    low, high = min(0.0, *(curve.min() for curve in curves)), max(0.0, *(curve.max() for curve in curves))
    room = 0.18 * (high - low)
    return Axis(title, float(low - room * (low < 0)), float(high + room * (high > 0)), kind)


def _samples(view: ShaftView) -> tuple[Any, Any]:
    """Positions along the shaft, with both sides of each load, and what the shaft carries there, by column."""
    loading = view.forces.loading
    ends = view.outline.edges if loading.own else (0.0, view.outline.length)
    places = sorted({*ends, *(round(load.at, 12) for load in loading.points)})
    sides = [(x, n < 12) for left, right in pairwise(places) for n, x in enumerate(np.linspace(left, right, 13))]
    sides = [(0.0, False), *sides, (view.outline.length, True)]
    cuts = view.forces.overload.si * np.array([loading.cut(x, past) for x, past in sides])
    cuts[np.abs(cuts) < 1e-9 * np.abs(cuts).max()] = 0
    return np.array([x for x, _ in sides]), cuts.T


def _safety(drawing: Drawing, foot: float, guides: Sequence[float], stations: Sequence[tuple[Place, Sheet]]) -> None:
    keys = ("fatigue_safety", "yield_safety")
    wanted = [required(part, "fatigue_safety").si for _, part in stations]
    factors = [max(part[key].si, 1e-6) for _, part in stations for key in keys]
    least = min(factors)
    top = max(min(max(factors), _HIGHEST_SAFETY * least), *wanted)
    panel = _Panel(drawing, foot, Axis(tr("Safety"), min(least, *wanted) / 1.8, 1.4 * top, log=True), guides)
    line = panel.page([guides[0], guides[-1]], [min(wanted)] * 2)
    drawing.stroke(line, RED, 0.7, "dashed")
    drawing.write(line[1], tr("required"), "e", RED, free=True)
    for key, colour in (("yield_safety", GREY), ("fatigue_safety", BLUE)):
        for place, part in stations:
            (point,) = panel.page([place.x], [max(part[key].si, 1e-6)])
            shade = colour if part[key].si >= required(part, key).si * (1 - 1e-9) else RED
            fill = shade if key == "fatigue_safety" else "white"
            beyond = part[key].si > panel.axis.high
            drawing.stroke(point + _UP if beyond else arc(point, 0.75, count=13), shade, 0.6, fill=fill)
    place, part = min(stations, key=lambda pair: round(pair[1]["fatigue_safety"].si, 9))
    text = Phrase("{station}: {value}", station=place.label, value=part["fatigue_safety"])
    drawing.write(panel.page([place.x], [max(part["fatigue_safety"].si, 1e-6)]), text, "e", INK, free=True)


@figure
def diagrams(
    sheet: Sheet, view: ShaftView, shaft: beam.Beam, places: Sequence[Place], stations: Sequence[Sheet]
) -> Canvas:
    outline, forces = view.outline, view.forces
    x, (shear_y, shear_z, moment_y, moment_z, torque, tension) = _samples(view)
    loads = [load.times(forces.overload.si) for load in forces.applied()]
    bent_y, bent_z = (line.at(x)[0] for line in beam.elastic_lines(shaft, loads))
    # For each diagram: its title and kind, its main curve, and the others.
    wanted: list[tuple[str, Kind, tuple[str, Any] | None, dict[str, Any]]] = [
        (tr("Shear"), FORCE, None, {"V_y": shear_y, "V_z": shear_z, "N": tension}),
        (tr("Moment"), MOMENT, ("M", np.hypot(moment_y, moment_z)), {"M_xy": moment_y, "M_xz": moment_z}),
        (tr("Torque"), MOMENT, ("T", np.abs(torque)), {}),
        (tr("Deflection"), LENGTH, ("delta", np.hypot(bent_y, bent_z)), {"delta_y": bent_y, "delta_z": bent_z}),
    ]
    shown = [each for each in wanted if any(np.any(y) for y in ([each[2][1]] if each[2] else each[3].values()))]
    scale = view.scale(_WIDTH - _LEFT - _RIGHT, 46)
    foot = (len(shown) + bool(stations)) * (_PANEL + _GAP)
    height = foot + BELOW + 2 * view.radius * scale + ABOVE
    notes = [legend(sheet), tr("Full dots are safety factors against fatigue, and hollow ones against yield.")]
    if any(step.bore for step in outline.steps):
        notes.append(tr("A second diameter is the step's bore."))
    if forces.loading.own:
        notes.append(tr("The reactions and the diagrams include the weights."))
    if forces.overload.si != 1:
        notes.append(tr("The diagrams include the overload factor."))
    bounds = (0, -view.radius, outline.length, view.radius)
    drawing = Drawing(sheet, joined(notes, " "), bounds, (0, height, 0, 0), (_WIDTH, height))
    drawing.view(bounds, (_LEFT, foot + BELOW, _WIDTH - _RIGHT, height - ABOVE), scale)
    view.draw(drawing)
    view.fillets(drawing)
    guides = sorted({*outline.edges, *(load.at for load in forces.numbers)})
    for title, kind, main, others in shown:
        foot -= _PANEL + _GAP
        panel = _Panel(
            drawing, foot + _GAP / 2, _axis(title, kind, *others.values(), *main[1:] if main else ()), guides
        )
        if main:
            panel.area(x, main[1], main[0])
        styles = ((ORANGE, "solid"), (GREEN, "dashed"), (GREY, "dotted"))
        for (symbol, y), (colour, dash) in zip(others.items(), styles, strict=False):
            panel.curve(x, y, symbol, colour, dash, 0.7 if main else 1.1)
    if stations:
        _safety(drawing, _GAP / 2, guides, list(zip(places, stations, strict=True)))
    return drawing
