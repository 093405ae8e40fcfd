"""The steps of a shaft as a body of steel, in plain SI numbers: their sections and their weight."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, count, pairwise, takewhile
from typing import Any

import numpy as np

from gearmill.models.shaft_outline import Outline
from gearmill.units import Value

STEEL_WEIGHT = 0.282 * 4.4482216152605 / 0.0254**3  # 0.282 lbf/in³, in N/m³
# Twenty places along a length of 1. In Gauss's pairs, so that equal lumps there bend a shaft as an even load does.
_LUMPS = [(n + 0.5 + side / math.sqrt(12)) / 10 for n in range(10) for side in (-1, 1)]


@dataclass(frozen=True)
class Body:
    """`edges` holds where each step begins, and where the last one ends. With no `bores` it is solid."""

    edges: tuple[float, ...]
    diameters: tuple[float, ...]
    bores: tuple[float, ...] = field(default=(), kw_only=True)

    @cached_property
    def areas(self) -> Any:
        return math.pi * (np.array(self.diameters) ** 2 - np.array(self.bores or 0.0) ** 2) / 4

    @cached_property
    def second_moments(self) -> Any:
        return math.pi * (np.array(self.diameters) ** 4 - np.array(self.bores or 0.0) ** 4) / 64

    @cached_property
    def volume(self) -> float:
        return math.fsum(self.areas * np.diff(self.edges))

    @property
    def weight(self) -> float:
        return STEEL_WEIGHT * self.volume

    @property
    def centroid(self) -> float:
        return self.edges[-1] - float(self.arm_left_of(self.edges[-1]))

    def step_at(self, at: Any) -> Any:
        """The index of the step at some positions."""
        return np.clip(np.searchsorted(self.edges, at) - 1, 0, len(self.diameters) - 1)

    def share_left_of(self, x: Any) -> Any:
        """The share of the weight that lies left of some positions."""
        return self._summed_left_of(x, 1)

    def arm_left_of(self, x: Any) -> Any:
        """The moment about some positions of the weight on their left, over the whole weight."""
        return self._summed_left_of(x, 2) / 2

    def _summed_left_of(self, x: Any, power: int) -> Any:
        reach = np.maximum(np.asarray(x)[..., None] - self.edges, 0) ** power
        return ((reach[..., :-1] - reach[..., 1:]) * self.areas).sum(axis=-1) / self.volume

    def pieces(self, cuts: Iterable[float]) -> list[tuple[float, float]]:
        """From where to where each step runs, once it is cut at these positions."""
        return list(pairwise(sorted({round(x, 12) for x in (*self.edges, *cuts)})))

    def lumps(self, cuts: Iterable[float]) -> list[tuple[float, float]]:
        """The position of each lump, and its share of the weight. None spans one of the `cuts`."""
        lumps = []
        for left, right in self.pieces(cuts):
            share = float(self.areas[self.step_at((left + right) / 2)]) * (right - left) / self.volume / len(_LUMPS)
            lumps += [(left + place * (right - left), share) for place in _LUMPS]
        return lumps


def dimensions(outline: Outline) -> dict[str, Value]:
    """Every length, diameter and bore by its symbol, as the arguments of a step."""
    values: dict[str, Value] = {}
    for n, step in enumerate(outline.steps, 1):
        values |= {f"l_{n}": step.length, f"d_{n}": step.diameter}
        if step.bore:
            values[f"d_i_{n}"] = step.bore
    return values


def body_from(values: Mapping[str, float]) -> Body:
    """From the numbers of `dimensions`."""
    numbers = list(takewhile(lambda n: f"l_{n}" in values, count(1)))
    return Body(
        tuple(accumulate((values[f"l_{n}"] for n in numbers), initial=0.0)),
        tuple(values[f"d_{n}"] for n in numbers),
        bores=tuple(values.get(f"d_i_{n}", 0.0) for n in numbers),
    )


def body_of(outline: Outline) -> Body:
    return body_from({symbol: value.si for symbol, value in dimensions(outline).items()})
