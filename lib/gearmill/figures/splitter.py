"""The drawing of the splitter's gearbox."""

from gearmill.elements.gears.involute import members
from gearmill.elements.splitter.train import stages
from gearmill.figures.canvas import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PALE_GREY,
    Canvas,
    arc,
    figure,
    named,
)
from gearmill.figures.drawing import COVER, Drawing
from gearmill.figures.gear_pair import COLOURS, wheels
from gearmill.figures.teeth import meshed
from gearmill.language import tr
from gearmill.models.log_splitter_gearbox import LogSplitterGearbox
from gearmill.sheet import Sheet
from gearmill.sheet.prose import plain_text


@figure
def layout(sheet: Sheet, design: LogSplitterGearbox) -> Canvas:
    """From the engine's end, and from the side. The input and output axis is y = 0; the countershaft is above it."""
    both, housing = stages(sheet), design.housing
    distance, tip = both[0]["center_distance"].si, both[0]["gear.tip_diameter"].si / 2
    middle, wall = distance / 2, housing.wall.si / 2
    half = housing.height.si / 2
    tall = max(half, middle + tip)
    side = tip + housing.clearance.si / 2 + wall
    gap = 0.12 * tall  # between parts along the shafts, which the calculation does not size
    faces = [stage["face_width"].si for stage in both]
    start = side + 0.62 * tall
    lefts = (start + wall + gap, start + wall + 2 * gap + faces[0])
    end = lefts[1] + faces[1] + gap + wall
    first, second = (stage.get("material") or tr("the stated material") for stage in both)
    caption = tr(
        "The gears in their housing, to scale. Stage 1 is of {first}; stage 2 of {second}.", first=first, second=second
    )
    if plain_text(first, sheet.display) == plain_text(second, sheet.display):
        caption = tr("The gears in their housing, to scale. All are of {material}.", material=first)
    # Lower than most, since page one has many checks to hold.
    bounds = (-side, middle - tall, end, middle + tall)
    drawing = Drawing(sheet, caption, bounds, (9, 9, 15, 5), (COVER[0], 66), cover=True)
    for left, right in ((-side, side), (start, end)):
        drawing.rectangle((left, middle - half), (right, middle + half), PALE_GREY, GREY)
        drawing.rectangle((left + wall, middle - half + wall), (right - wall, middle + half - wall), "white", GREY)

    axes = ([(0.0, 0.0), (0.0, distance)], [(0.0, distance), (0.0, 0.0)])  # of each stage's pinion and gear
    for index in (1, 0):
        for outline in meshed(*wheels(both[index], design.pressure_angle.si), axes[index]):
            drawing.shape(outline, *COLOURS[index], width=0.3)
    drawing.line(arc(axes[1][0], both[1]["pinion.pitch_diameter"].si / 2), ORANGE, 0.5, "dashed")
    for stage, centres, y, (_, colour) in zip(both, axes, (distance + tip / 2, -tip / 2), COLOURS, strict=True):
        drawing.dot(centres[0], INK, 0.5)
        teeth = tr(
            "stage {number}: {pinion} and {gear}",
            number=both.index(stage) + 1,
            pinion=stage["pinion.teeth"],
            gear=stage["gear.teeth"],
        )
        drawing.label((0, y), teeth, "centre", colour)

    stub = drawing.mm(4)
    for shaft in (
        [(start - stub, 0), (lefts[0] + faces[0], 0)],
        [(lefts[1], 0), (end + stub, 0)],
        [(start, distance), (end, distance)],
    ):
        drawing.line(shaft, INK, 1.8)
    for stage, centres, left, width, colours in zip(both, axes, lefts, faces, COLOURS, strict=True):
        for member, (_, y) in zip(members(stage), centres, strict=True):
            radius = member["pitch_diameter"].si / 2
            drawing.rectangle((left, y - radius), (left + width, y + radius), *colours)
    drawing.text((lefts[0] + faces[0] / 2, middle + tall), named(both[0]["face_width"]), "n", BLUE)
    drawing.text((lefts[1] + faces[1] / 2, middle - tall), named(both[1]["face_width"]), "s", ORANGE)
    drawing.text((start, 0), tr("input"), "sw")
    drawing.text((end, 0), tr("output"), "se")
    corners = (-side, middle - half), (-side, middle + half)
    drawing.dimension(*corners, named(housing.height), x=-side - drawing.mm(3))
    drawing.dimension((end, 0), (end, distance), named(both[0]["center_distance"]), x=end + drawing.mm(7))
    drawing.scale_bar()
    return drawing
