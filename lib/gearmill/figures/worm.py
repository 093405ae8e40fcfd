"""The figures of `worm_drive`."""

import math

import numpy as np

from gearmill.elements.worm.mesh import EFFICIENCY, REVERSE_EFFICIENCY
from gearmill.figures.canvas import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    RED,
    Canvas,
    arc,
    figure,
    named,
)
from gearmill.figures.chart import Axis, Chart
from gearmill.figures.drawing import Drawing
from gearmill.figures.teeth import Wheel
from gearmill.language import tr
from gearmill.models.worm_drive import WormDrive
from gearmill.sheet import Sheet
from gearmill.units import Value
from gearmill.units.kinds import ANGLE


@figure
def assembly(sheet: Sheet, design: WormDrive) -> Canvas:
    """The wheel's mid-plane, in which the worm is a rack."""
    distance, pitch, depth = (sheet[key].si for key in ("center_distance", "axial_pitch", "whole_depth"))
    throat, tip = sheet["wheel.throat_diameter"].si / 2, sheet["worm.tip_diameter"].si / 2
    threads = max(2, math.ceil(math.sqrt(max(2 * throat * depth - depth**2, 0)) / pitch))
    reach = max(throat, (threads + 1.5) * pitch)
    caption = tr("The set to scale, with the forces of the worm on the wheel.")
    drawing = Drawing(sheet, caption, (-reach, -throat, reach, distance + tip), (16, 4, 20, 5), cover=True)

    module = pitch / math.pi
    angle = math.atan(math.tan(design.pressure_angle.si) / math.cos(sheet["lead_angle"].si))  # in the axial plane
    shift = (distance - (sheet["worm.pitch_diameter"].si + sheet["wheel.pitch_diameter"].si) / 2) / module
    teeth = design.wheel.teeth.count
    wheel = Wheel(teeth, module, angle, 2 * throat, sheet["wheel.root_diameter"].si, shift)
    drawing.shape(wheel.outline(towards=math.pi / 2 + math.pi / teeth), PALE_ORANGE, ORANGE, width=0.4)
    root, end = tip - depth, (threads + 1.5) * pitch
    # One thread, in pitches and depths: it is half a pitch thick at the pitch diameter.
    land = max(0.25 - (tip - sheet["worm.pitch_diameter"].si / 2) * math.tan(angle) / pitch, 0)
    foot = min(land + depth * math.tan(angle) / pitch, 0.5)
    profile = [(-foot, 0), (-land, 1), (land, 1), (foot, 0)]
    rack = [
        ((n + along) * pitch, root + depth * height) for n in range(-threads, threads + 1) for along, height in profile
    ]
    lower = [(x, distance - r) for x, r in [(-end, root), *rack, (end, root)]]
    offset = pitch / 2 * (design.worm.starts.count % 2)  # half a turn on, a thread has moved half a lead
    upper = [(x + offset, distance + r) for x, r in rack[: -4 if offset else None]]
    drawing.shape([*lower, (end, distance + root), *upper[::-1], (-end, distance + root)], PALE_BLUE, BLUE, width=0.4)
    drawing.centre_line([(-end - drawing.mm(3), distance), (end + drawing.mm(3), distance)])
    drawing.centre_line(arc((0, 0), sheet["wheel.pitch_diameter"].si / 2))
    drawing.dot((0, 0), INK, 0.6)

    contact = np.array([0, sheet["wheel.pitch_diameter"].si / 2])
    longest = max(sheet["wheel.tangential_force"].si, sheet["radial_force"].si)
    for key, direction, side in (("wheel.tangential_force", (1, 0), "s"), ("radial_force", (0, -1), "sw")):
        head = contact + np.multiply(direction, drawing.mm(max(18 * sheet[key].si / longest, 4)))
        drawing.arrow(contact, head, RED)
        drawing.label([head, (contact + head) / 2], named(sheet[key]), side, RED)
    drawing.dot(contact, RED, 0.7)
    drawing.label(drawing.turning((0, 0), 0.55 * throat, False, at=270), named(sheet["wheel.speed"]), "n")
    drawing.dimension((0, 0), (-end, distance), named(sheet["center_distance"]), x=-reach - drawing.mm(5))
    half = sheet["worm.pitch_diameter"].si / 2
    drawing.dimension(
        (end, distance - half), (end, distance + half), named(sheet["worm.pitch_diameter"]), x=reach + drawing.mm(5)
    )
    drawing.dimension((0, -contact[1]), contact, named(sheet["wheel.pitch_diameter"]), x=reach + drawing.mm(5))
    drawing.scale_bar()
    return drawing


@figure
def efficiency(sheet: Sheet, design: WormDrive) -> Canvas:
    lead_angle, friction = sheet["lead_angle"].si, sheet["friction"]
    caption = tr("Efficiency against lead angle, at the running friction of {friction}.", friction=friction)
    widest = max(math.radians(45), lead_angle)
    chart = Chart(sheet, caption, Axis(tr("Lead angle"), 0, widest, ANGLE), Axis(tr("Efficiency"), 0, 1))
    angles = widest * np.linspace(0.02, 1, 70) ** 2
    for formula, mu, name, colour, dash in (
        (EFFICIENCY, friction, tr("worm driving"), BLUE, "solid"),
        (REVERSE_EFFICIENCY, friction, tr("wheel driving"), ORANGE, "dashed"),
        (EFFICIENCY, design.static_friction, tr("worm driving, from rest"), GREY, "dotted"),
    ):
        mesh = {"alpha": design.pressure_angle, "mu": mu}
        chart.curve([(a, formula.result(mesh | {"lambda_": Value(a, ANGLE)})) for a in angles], name, colour, dash)
    for key, colour, side in (("efficiency", BLUE, "nw"), ("reverse_efficiency", ORANGE, "se")):
        if 0 < sheet[key].si <= 1:
            chart.point((lead_angle, sheet[key].si), named(sheet[key]), colour, side)
    return chart
