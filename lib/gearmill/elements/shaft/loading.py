"""All that acts on a shaft, its own weight too, in plain SI numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearmill.elements.shaft import statics
from gearmill.elements.shaft.body import Body
from gearmill.elements.shaft.statics import Cut, Load, Section

_SAMPLES, _ZOOMS = np.linspace(0, 1, 33), 3


@dataclass(frozen=True)
class Loading:
    """`points` holds the reactions too. `own` is the shaft's whole weight, which is spread along its `body`."""

    points: Sequence[Load]
    body: Body | None = None
    own: Load | None = None

    def cut(self, x: float, past: bool) -> Cut:
        return statics.cut(self._left_of(x), x, past)

    def section(self, x: float) -> Section:
        return statics.section(self._left_of(x), x)

    def _left_of(self, x: float) -> Sequence[Load]:
        """With the shaft's own weight up to x as one load."""
        if not (self.body and self.own) or not (share := float(self.body.share_left_of(x))):
            return self.points
        return [*self.points, self.own.times(share)._replace(at=x - float(self.body.arm_left_of(x)) / share)]

    def lumps(self, supports: Sequence[float]) -> list[Load]:
        """The shaft's own weight, as point loads."""
        if not (self.body and self.own):
            return []
        return [self.own.times(share)._replace(at=at) for at, share in self.body.lumps(supports)]

    def moments(self, x: Any, within: float) -> Any:
        """The bending moment at some positions, with no point load between any of them and `within`."""
        left = [load for load in self.points if load.at < within]
        # Across the shaft, y is the real part and z the imaginary one.
        moment = x * sum(complex(load.y, load.z) for load in left)
        moment += sum(complex(load.couple_y, load.couple_z) - complex(load.y, load.z) * load.at for load in left)
        if self.body and self.own:
            moment = moment + complex(self.own.y, self.own.z) * self.body.arm_left_of(x)
        return np.abs(moment)


def on_a_level_shaft(body: Body, supports: tuple[float, float], weights: Sequence[tuple[float, float]]) -> Loading:
    """Its own weight and others, each a position and a size, with nothing else. The last two points are reactions."""
    own, points = Load(body.centroid, y=body.weight), [Load(at, y=weight) for at, weight in weights]
    return Loading([*points, *statics.reactions([*points, own], supports)], body, own)


def greatest_bending(body: Body, between: Sequence[float], *loadings: Loading) -> float:
    """Where the nominal bending stress is greatest between two positions, with the loadings' moments added in size."""
    start, end = sorted(between)
    cuts = [start, end, *(load.at for loading in loadings for load in loading.points)]
    peaks = []
    for left, right in body.pieces(cuts):
        if not start < (middle := (left + right) / 2) < end:
            continue
        step = body.step_at(middle)
        modulus = 2 * body.second_moments[step] / body.diameters[step]
        for _ in range(_ZOOMS):
            x = left + _SAMPLES * (right - left)
            stress = sum(loading.moments(x, middle) for loading in loadings) / modulus
            # The first that is as good as the greatest, so that rounding does not choose along a level stretch.
            best = int(np.argmax(stress >= stress.max() * (1 - 1e-12)))
            left, right = x[max(best - 1, 0)], x[min(best + 1, len(x) - 1)]
        peaks.append((float(f"{stress[best]:.9e}"), -modulus, round(float(x[best]), 12)))
    return max(peaks)[-1]
