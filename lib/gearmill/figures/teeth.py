"""Outlines of involute teeth, with the fillet and any undercut that a rack cutter leaves."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearmill.elements.gears.generation import Tooth

_WHOLE_WHEEL = 1500  # about this many points draw a wheel, however many teeth it has


@dataclass(frozen=True)
class Wheel:
    """Lengths in metres, angles in radians. `rounding` is the cutter's tip radius and `shift` is in modules."""

    teeth: float
    module: float
    pressure_angle: float
    tip_diameter: float
    root_diameter: float
    shift: float = 0
    rounding: float = 0.25

    def tooth(self, detail: int = 14) -> Any:
        """One tooth pointing along +y from the wheel's centre, from its right root to its left."""
        right = self._flank(detail)
        return self.module * np.vstack([right, right[::-1] * (-1, 1)])

    def outline(self, centre: Any = (0, 0), towards: float = math.pi / 2, each_side: int | None = None) -> Any:
        """The whole wheel, with one tooth pointing `towards` an angle; or that tooth and some on `each_side`."""
        count = round(self.teeth)
        if each_side is None or 2 * each_side >= count:
            numbers, detail = np.arange(count), min(max(_WHOLE_WHEEL // (4 * count), 2), 14)
        else:
            numbers, detail = np.arange(-each_side, each_side + 1), 14
        turns = np.exp(1j * (towards - math.pi / 2 + numbers * math.tau / self.teeth))
        points = np.outer(turns, self.tooth(detail) @ (1, 1j)).ravel()
        return np.column_stack([points.real, points.imag]) + centre

    def _flank(self, detail: int) -> Any:
        phi, tip = self.pressure_angle, self.tip_diameter / self.module / 2
        depth = (self.teeth - self.root_diameter / self.module) / 2 + self.shift
        # A steep cutter has no room at its tip for the whole rounding.
        room = (math.pi / 4 - depth * math.tan(phi)) * math.cos(phi) / (1 - math.sin(phi))
        tooth = Tooth(self.teeth, phi, self.shift, depth, max(min(self.rounding, room), 0))
        polar: list[tuple[float, float]] = []
        for alpha in phi + (math.pi / 2 - phi) * np.linspace(1, 0, detail) ** 2:
            x, y, _ = tooth.fillet(alpha)
            radius, angle = math.hypot(x, y), math.atan2(x, y)
            past_undercut = tooth.is_undercut and radius > tooth.base_radius and angle > tooth.half_angle(radius)
            if polar and (radius >= tip or past_undercut):
                break
            polar.append((radius, angle))
        start = min(max(polar[-1][0], tooth.base_radius), tip)
        polar += [(r, tooth.half_angle(r)) for r in start + (tip - start) * np.linspace(0, 1, detail + 1)[1:] ** 1.5]
        radii, angles = np.array([point for point in polar if point[1] >= 0] or polar[:1]).T
        return np.column_stack([radii * np.sin(angles), radii * np.cos(angles)])


def meshed(first: Wheel, second: Wheel, centres: Any, each_side: int | None = None) -> tuple[Any, Any]:
    """The outlines of two wheels in mesh: a tooth of the first lies on the line of centres."""
    towards = math.atan2(centres[1][1] - centres[0][1], centres[1][0] - centres[0][0])
    back = towards + math.pi + math.pi / second.teeth
    return first.outline(centres[0], towards, each_side), second.outline(centres[1], back, each_side)
