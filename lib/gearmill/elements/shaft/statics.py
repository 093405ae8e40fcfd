"""The statics of a shaft on two bearings, in plain SI numbers. x runs along it, and x, y, z are right-handed."""

import math
from collections.abc import Sequence
from typing import NamedTuple

SAME_PLACE = 1e-9  # m


class Load(NamedTuple):
    """What an element or a bearing puts on the shaft. Each couple adds to its plane's moment on the right."""

    at: float
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    torque: float = 0.0
    couple_y: float = 0.0
    couple_z: float = 0.0

    @property
    def radial(self) -> float:
        return math.hypot(self.y, self.z)

    def times(self, factor: float) -> "Load":
        return Load(self.at, *(factor * each for each in self[1:]))


class Cut(NamedTuple):
    """What the shaft carries at one place, with signs."""

    shear_y: float
    shear_z: float
    moment_xy: float
    moment_xz: float
    torque: float
    tension: float

    @property
    def moment(self) -> float:
        return math.hypot(self.moment_xy, self.moment_xz)


class Section(NamedTuple):
    """The magnitudes for which a station is rated."""

    moment: float
    torque: float
    normal_force: float = 0.0

    def times(self, factor: float) -> "Section":
        return Section(*(factor * each for each in self))

    def as_if_solid(self, bore_ratio: float) -> "Section":
        """What stresses a solid shaft as these stress a hollow one of the same diameter."""
        modulus, area = 1 - bore_ratio**4, 1 - bore_ratio**2
        return Section(self.moment / modulus, self.torque / modulus, self.normal_force / area)


def gear_load(
    at: float, torque: float, pitch_diameter: float, toward: float, pressure_angle: float, helix_angle: float = 0.0
) -> Load:
    """`torque` is about +x, and `helix_angle` is negative for a left hand. The pressure angle is the normal one."""
    tangential = 2 * torque / pitch_diameter
    radial = abs(tangential) * math.tan(pressure_angle) / math.cos(helix_angle)
    thrust = -tangential * math.tan(helix_angle)
    cos, sin, couple = math.cos(toward), math.sin(toward), thrust * pitch_diameter / 2
    y, z = -tangential * sin - radial * cos, tangential * cos - radial * sin
    return Load(at, thrust, y, z, torque, couple * cos, couple * sin)


def reactions(loads: Sequence[Load], supports: tuple[float, float], fixed: int = 0) -> tuple[Load, Load]:
    """`fixed` is the index of the bearing that takes the thrust."""
    a, b = supports
    y = -sum(load.y * (load.at - a) - load.couple_y for load in loads) / (b - a)
    z = -sum(load.z * (load.at - a) - load.couple_z for load in loads) / (b - a)
    thrust = -sum(load.x for load in loads)
    first = Load(a, 0.0 if fixed else thrust, -sum(load.y for load in loads) - y, -sum(load.z for load in loads) - z)
    return first, Load(b, thrust if fixed else 0.0, y, z)


def is_left(at: float, x: float, inclusive: bool) -> bool:
    return at < x + (SAME_PLACE if inclusive else -SAME_PLACE)


def cut(loads: Sequence[Load], x: float, past: bool) -> Cut:
    """Just before x, or just `past` it. `loads` holds the reactions too."""
    left = [load for load in loads if is_left(load.at, x, past)]
    return Cut(
        sum(load.y for load in left),
        sum(load.z for load in left),
        sum(load.y * (x - load.at) + load.couple_y for load in left),
        sum(load.z * (x - load.at) + load.couple_z for load in left),
        sum(load.torque for load in left),
        -sum(load.x for load in left),
    )


def section(loads: Sequence[Load], x: float) -> Section:
    """Where a load makes one of them jump, the larger side's."""
    sides = cut(loads, x, False), cut(loads, x, True)
    return Section(
        max(side.moment for side in sides),
        max(abs(side.torque) for side in sides),
        max(abs(side.tension) for side in sides),
    )
