"""The section through a bolted joint."""

import math
from itertools import accumulate, pairwise

import numpy as np

from gearmill.elements.bolts.springs import member_name
from gearmill.figures.canvas import BLUE, GREY, INK, ORANGE, PALE_BLUE, PALE_GREY, Canvas, figure, named
from gearmill.figures.drawing import COVER, Drawing
from gearmill.figures.labels import POINT, SIZE
from gearmill.fonts import text_width
from gearmill.language import Phrase, tr
from gearmill.models.bolted_joint import BoltedJoint
from gearmill.sheet import Sheet
from gearmill.sheet.prose import plain_text

_NAMES_WIDTH, _LINE = 33.0, 3.5  # the column of names, and one line of it, in mm
_MOST_THREADS = 150


@figure
def section(sheet: Sheet, design: BoltedJoint) -> Canvas:
    """The underside of the head is at the origin, and the bolt points down."""
    d, length, grip = (sheet[key].si for key in ("nominal_diameter", "bolt_length", "grip"))
    faces = [0, *accumulate(-member.thickness.si for member in design.members)]
    zone = _clamped_zone(sheet, design)
    reach = max(1.6 * d, 1.15 * max(x for x, _ in zone))
    head, nut = 0.65 * d, 0 if design.tapped else sheet["nut_height"].si
    caption = tr("The joint to scale. The dashed outline is the material that the bolt clamps.")
    bounds = (-reach, min(faces[-1] - nut, -length), reach, head)
    drawing = Drawing(sheet, caption, bounds, (17, 7, _NAMES_WIDTH + 6, 8), cover=True)

    hole = design.stiffness.hole.si if design.stiffness.hole else 1.1 * d
    for index, (top, bottom) in enumerate(pairwise(faces)):
        bore = 0.8 * d if design.tapped and bottom == faces[-1] else hole
        for side in (-1, 1):
            hatch = "\\" * 4 if index % 2 else "////"
            drawing.rectangle((side * bore / 2, top), (side * reach, bottom), PALE_GREY, GREY, hatch)
    drawing.shape(_shank(sheet), PALE_BLUE, BLUE, width=0.5)
    _hexagon(drawing, d, 0, head)
    if nut:
        _hexagon(drawing, d, faces[-1] - nut, faces[-1])
    for side in (-1, 1):
        drawing.line([(side * x, y) for x, y in zone], ORANGE, 1.1, "dashed")
    drawing.centre_line([(0, head + drawing.mm(1.5)), (0, bounds[1] - drawing.mm(1.5))])

    drawing.dimension((-reach, 0), (-reach, -grip), named(sheet["grip"]), x=-reach - drawing.mm(4))
    drawing.dimension((-reach, 0), (-d / 2, -length), named(sheet["bolt_length"]), x=-reach - drawing.mm(11))
    title = Phrase("{thread}, {grade}", thread=sheet["thread"], grade=sheet["property_class"])
    drawing.text((0, head + drawing.mm(1.5)), title, "n", BLUE)
    _name_members(drawing, design, reach, [(top + bottom) / 2 for top, bottom in pairwise(faces)])
    drawing.scale_bar()
    return drawing


def _clamped_zone(sheet: Sheet, design: BoltedJoint) -> list[tuple[float, float]]:
    """Its right-hand edge. Wileman's fit has no shape of its own, and is drawn as the cones that it refines."""
    face, grip = 0.75 * sheet["nominal_diameter"].si, sheet["grip"].si
    if design.stiffness.model == "cylinder":
        radius = (design.stiffness.diameter or sheet["cylinder_diameter"]).si / 2
        return [(radius, 0), (radius, -grip)]
    return [(face, 0), (face + grip / 2 * math.tan(math.pi / 6), -grip / 2), (face, -grip)]


def _shank(sheet: Sheet) -> list[tuple[float, float]]:
    radius, pitch, length = sheet["nominal_diameter"].si / 2, sheet["thread_pitch"].si, sheet["bolt_length"].si
    plain = min(sheet["shank_length"].si, length)
    flanks = 2 * min(max(round((length - plain) / pitch), 1), _MOST_THREADS) + 1
    depth = min(0.61 * pitch, radius / 2)
    thread = [(radius - depth * (n % 2), -y) for n, y in enumerate(np.linspace(plain, length, flanks + 1))]
    right = [(radius, 0.0), *thread]
    return [*right, *((-x, y) for x, y in reversed(right))]


def _hexagon(drawing: Drawing, d: float, bottom: float, top: float) -> None:
    """A head or a nut, seen across its corners."""
    for half in (0.866 * d, 0.433 * d):
        drawing.rectangle((-half, bottom), (half, top), PALE_BLUE, BLUE)


def _name_members(drawing: Drawing, design: BoltedJoint, edge: float, middles: list[float]) -> None:
    """Each name stands level with its member, or as near as the names above and below it allow."""
    room = int((COVER[1] - 4) / _LINE)
    stride = math.ceil(len(middles) / room)
    share = room // len(middles[::stride])
    blocks = []
    for index in range(0, len(middles), stride):
        name = plain_text(member_name(design, index), drawing.display)
        lines: list[tuple[object, str]] = [(line, INK) for line in _wrapped(name, max(share - 2, 1))]
        lines += [(named(design.members[index].thickness), GREY)] * (share > 1)
        blocks.append((drawing.to_page((edge, middles[index])), lines))
    gap = 1.2 * (share > 2)
    below = sum(len(lines) * _LINE + gap for _, lines in blocks)
    if (lacking := below + 2 - drawing.height) > 0:  # a flat joint makes a low drawing, which grows to hold the names
        drawing.height += lacking
    ceiling = drawing.height - 1
    for (x, y), lines in blocks:
        height = len(lines) * _LINE
        top = min(ceiling, max(y + height / 2, below + 1))
        drawing.stroke([(x, y), (x + 1, y), (x + 4.5, top - height / 2)], GREY, 0.4)
        for number, (line, colour) in enumerate(lines):
            drawing.write((x + 4.2, top - (number + 0.5) * _LINE), line, "e", colour)
        ceiling, below = top - height - gap, below - height - gap


def _wrapped(name: str, most: int) -> list[str]:
    """A name in lines that fit the column. One too long for `most` lines is cut; the inputs show it whole."""
    lines: list[str] = []
    rest = " ".join(name.split())
    while rest and len(lines) < most:
        widths = accumulate(text_width(letter) * SIZE * POINT for letter in rest[:80])
        fits = sum(width <= _NAMES_WIDTH - 2 for width in widths)
        end = fits if fits == len(rest) or " " not in rest[: fits + 1] else rest.rindex(" ", 0, fits + 1)
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines[:-1], f"{lines[-1]}…"] if rest else lines
