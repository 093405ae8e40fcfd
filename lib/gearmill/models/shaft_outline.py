"""Where the steps and shoulders of a shaft are."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from gearmill.models.shaft_parts import ShaftStep
from gearmill.sheet.expression import at_most
from gearmill.units import Value


class Shoulder(NamedTuple):
    """It joins steps `number` and `number` + 1."""

    number: int
    at: float
    smaller: Value
    larger: Value
    fillet: Value

    @property
    def height(self) -> float:
        return (self.larger.si - self.smaller.si) / 2

    @property
    def fillet_length(self) -> float:
        """What the fillet takes of the smaller step. One that is larger than the shoulder is high is cut short."""
        r, t = self.fillet.si, self.height
        return r if r <= t else math.sqrt(t * (2 * r - t))


def alike(a: Value, b: Value) -> bool:
    return math.isclose(a.si, b.si, rel_tol=1e-9)


class Outline:
    """`edges` holds where each step begins, and where the last one ends, in metres."""

    def __init__(self, steps: Sequence[ShaftStep]) -> None:
        self.steps = steps
        self.edges = [round(x, 12) for x in accumulate((step.length.si for step in steps), initial=0.0)]
        self.diameters = [step.diameter.si for step in steps]
        self.length = self.edges[-1]

    def seat(self, at: Value) -> int:
        """The index of the step at a position; on a shoulder, that of the smaller step."""
        return min(self._touching(at.si, at.si), key=lambda n: self.diameters[n])

    def _touching(self, left: float, right: float) -> list[int]:
        return [n for n, (a, b) in enumerate(pairwise(self.edges)) if at_most(a, right) and at_most(left, b)]

    def bore(self, left: float, right: float | None = None) -> Value | None:
        """The largest at a position, or along a length. None where the shaft is solid."""
        bores = [self.steps[n].bore for n in self._touching(left, left if right is None else right)]
        return max(filter(None, bores), key=lambda bore: bore.si, default=None)

    @property
    def bore_changes(self) -> list[int]:
        """The number of each step whose bore is not that of the next."""
        bores = [step.bore.si if step.bore else 0.0 for step in self.steps]
        return [n for n, (a, b) in enumerate(pairwise(bores), 1) if not math.isclose(a, b, rel_tol=1e-9)]

    def diameter(self, at: Value) -> Value:
        return self.steps[self.seat(at)].diameter

    def stretch(self, at: Value) -> tuple[float, float]:
        """From where to where the shaft keeps the diameter that it has at a position."""
        seat, ends = self.seat(at), [0.0, *(shoulder.at for shoulder in self.shoulders), self.length]
        return max(x for x in ends if x <= self.edges[seat]), min(x for x in ends if x >= self.edges[seat + 1])

    @property
    def shoulders(self) -> list[Shoulder]:
        found = []
        for number, (before, after) in enumerate(pairwise(self.steps), 1):
            if after.fillet and not alike(before.diameter, after.diameter):
                smaller, larger = sorted((before.diameter, after.diameter), key=lambda diameter: diameter.si)
                found.append(Shoulder(number, self.edges[number], smaller, larger, after.fillet))
        return found
