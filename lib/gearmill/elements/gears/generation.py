"""The tooth that a rack cutter generates, at unit module. The tooth points along +y from the wheel's centre."""

import math
from dataclasses import dataclass
from functools import lru_cache

from gearmill.sheet import OutOfRange, tr
from gearmill.sheet.expression import involute

_SCAN = 60  # intervals in which the first root is looked for


@dataclass(frozen=True)
class Tooth:
    """`shift` is the one at which it is cut, thinning included. `depth` and `rounding` are of the cutter's tip."""

    teeth: float
    phi: float
    shift: float = 0
    depth: float = 1.25
    rounding: float = 0.25

    @property
    def base_radius(self) -> float:
        return self.teeth / 2 * math.cos(self.phi)

    @property
    def offset(self) -> float:
        """From the pitch line down to the centre of the cutter's rounding."""
        return self.depth - self.rounding - self.shift

    @property
    def is_undercut(self) -> bool:
        return self.offset / math.sin(self.phi) + self.rounding > self.teeth / 2 * math.sin(self.phi)

    def half_angle(self, radius: float) -> float:
        """From the centre line to the involute, at a radius."""
        at_pitch = (math.pi / 2 + 2 * self.shift * math.tan(self.phi)) / self.teeth
        return at_pitch + involute(self.phi) - involute(math.acos(min(self.base_radius / radius, 1)))

    def fillet(self, alpha: float) -> tuple[float, float, float]:
        """A point of the fillet and its slope. `alpha` falls from a right angle at the root to `phi` at the flank."""
        r, b, rho = self.teeth / 2, self.offset, self.rounding
        u = math.pi / 4 + (self.depth - rho) * math.tan(self.phi) + rho / math.cos(self.phi)
        theta = (u + b / math.tan(alpha)) / r
        reach, beta = b / math.sin(alpha) + rho, alpha - theta
        return r * math.sin(theta) - reach * math.cos(beta), r * math.cos(theta) - reach * math.sin(beta), beta


@lru_cache(maxsize=256)
def critical_point(tooth: Tooth, apex: float) -> tuple[float, float]:
    """Where the Lewis parabola with its apex at this radius touches the fillet."""

    def gap(alpha: float) -> float:
        x, y, beta = tooth.fillet(alpha)
        return 2 * (apex - y) * math.sin(beta) - x * math.cos(beta)

    high = math.pi / 2
    for n in range(_SCAN - 1, 0, -1):
        low = math.pi / 2 * n / _SCAN
        if gap(low) <= 0 < gap(high):
            for _ in range(50):
                middle = (low + high) / 2
                low, high = (middle, high) if gap(middle) <= 0 else (low, middle)
            return tooth.fillet(low)[:2]
        high = low
    raise OutOfRange(tr("No parabola touches the fillet of this tooth. Use more teeth."))
