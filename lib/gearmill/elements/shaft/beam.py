"""The elastic line and the whirl of a stepped shaft on two pins, in plain SI numbers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from gearmill.elements.shaft.body import STEEL_WEIGHT as STEEL_WEIGHT
from gearmill.elements.shaft.body import Body
from gearmill.elements.shaft.statics import Load

GRAVITY = 9.8067  # m/s²
LUMPS = 20  # of each step's own weight


class PointLoad(NamedTuple):
    """In one plane. The couple adds to the bending moment on its right."""

    at: float
    force: float
    couple: float = 0.0


@dataclass(frozen=True)
class Beam(Body):
    supports: tuple[float, float]
    modulus: float

    def rigidity(self, at: Any) -> Any:
        """EI at some positions within the steps."""
        return self.modulus * self.second_moments[self.step_at(at)]

    def with_reactions(self, loads: tuple[PointLoad, ...]) -> tuple[PointLoad, ...]:
        a, b = self.supports
        second = -sum(load.force * (load.at - a) - load.couple for load in loads) / (b - a)
        return (*loads, PointLoad(a, -sum(load.force for load in loads) - second), PointLoad(b, second))


@dataclass(frozen=True)
class ElasticLine:
    """At each node the deflection and slope; between two nodes, the curvature at both ends."""

    nodes: Any
    deflections: Any
    slopes: Any
    first: Any
    last: Any

    def at(self, x: Any) -> tuple[Any, Any]:
        """The deflection and the slope. They are exact, since the curvature is linear between nodes."""
        n = np.clip(np.searchsorted(self.nodes, x, side="right") - 1, 0, len(self.first) - 1)
        run = x - self.nodes[n]
        here = self.first[n] + (self.last[n] - self.first[n]) * run / (self.nodes[n + 1] - self.nodes[n])
        deflection = self.deflections[n] + run * self.slopes[n] + run**2 * (2 * self.first[n] + here) / 6
        return deflection, self.slopes[n] + run * (self.first[n] + here) / 2


@lru_cache(16)
def elastic_line(beam: Beam, loads: tuple[PointLoad, ...]) -> ElasticLine:
    """March from the left end, then take away the straight line through the bearings."""
    at, force, couple = np.array(beam.with_reactions(loads)).T
    nodes = np.unique(np.round([*beam.edges, *at], 12))
    runs, middles = np.diff(nodes), (nodes[:-1] + nodes[1:]) / 2
    acting, rigidity = at < middles[:, None], beam.rigidity(middles)
    first, last = (
        (acting * (force * (ends[:, None] - at) + couple)).sum(axis=1) / rigidity for ends in (nodes[:-1], nodes[1:])
    )
    slopes = np.concatenate([[0], np.cumsum(runs * (first + last) / 2)])
    deflections = np.concatenate([[0], np.cumsum(runs * slopes[:-1] + runs**2 * (2 * first + last) / 6)])
    a, b = beam.supports
    at_a, at_b = np.interp([a, b], nodes, deflections)
    tilt = (at_b - at_a) / (b - a)
    return ElasticLine(nodes, deflections - at_a - tilt * (nodes - a), slopes - tilt, first, last)


def elastic_lines(beam: Beam, loads: Sequence[Load]) -> tuple[ElasticLine, ElasticLine]:
    """In the xy and the xz plane. `loads` does not hold the reactions."""
    return (
        elastic_line(beam, tuple(PointLoad(load.at, load.y, load.couple_y) for load in loads)),
        elastic_line(beam, tuple(PointLoad(load.at, load.z, load.couple_z) for load in loads)),
    )


def critical_speed(beam: Beam, weights: Sequence[PointLoad]) -> float:
    """In turns per second, with the shaft's own weight added."""
    return math.sqrt(GRAVITY / modal_deflection(beam, [*weights, *own_weights(beam)])) / math.tau


def buckling_factor(beam: Beam, loads: Sequence[Load]) -> float:
    """The factor on the thrusts at which the shaft buckles: the least ∫ EI y″² over ∫ N y′², with N in compression.

    `loads` holds the reactions too. The curvature is taken as constant over each of many short lengths.
    """
    (a, b), places = beam.supports, [load.at for load in loads]
    nodes = np.unique(np.round([*beam.edges, *places, a, b, *np.linspace(0, beam.edges[-1], 61)], 12))
    runs, middles = np.diff(nodes), (nodes[:-1] + nodes[1:]) / 2
    compression = np.array([sum(load.x for load in loads if load.at < x) for x in middles])
    # The slope of each length (a row) for a unit angle of bend within each (a column).
    tilt = (np.maximum(b - middles, 0) - np.maximum(a - middles, 0)) / (b - a)
    slopes = (np.heaviside(middles[:, None] - middles, 0.5) - tilt) * np.sqrt(runs / beam.rigidity(middles))
    largest = float(np.linalg.eigvalsh((slopes.T * compression * runs) @ slopes)[-1])
    return 1 / largest if largest > 1e-12 else math.inf


def own_weights(beam: Beam) -> list[PointLoad]:
    return [
        PointLoad(left + (n + 0.5) * (right - left) / LUMPS, STEEL_WEIGHT * area * (right - left) / LUMPS)
        for (left, right), area in zip(pairwise(beam.edges), beam.areas.tolist(), strict=True)
        for n in range(LUMPS)
    ]


def modal_deflection(beam: Beam, weights: list[PointLoad]) -> float:
    """The largest eigenvalue of √(wi wj) δij, where δij is the deflection at i under a unit load at j."""
    at, weight, _ = np.array(weights).T
    a, b = beam.supports
    nodes = np.unique(np.round([*beam.edges, *at, a, b], 12))
    share = ((at - a) / (b - a))[:, None]
    # The moment at each node under a unit load at each weight, so that δij is the integral of mi mj / EI.
    unit = (
        np.maximum(nodes - at[:, None], 0) - (1 - share) * np.maximum(nodes - a, 0) - share * np.maximum(nodes - b, 0)
    )
    unit *= np.sqrt(weight)[:, None]
    left, right = unit[:, :-1], unit[:, 1:]
    compliance = np.diff(nodes) / beam.rigidity((nodes[:-1] + nodes[1:]) / 2) / 6
    matrix = (left * compliance) @ (2 * left + right).T + (right * compliance) @ (left + 2 * right).T
    # The last digits depend on the machine's linear algebra, and a report's bytes must not.
    return float(f"{np.linalg.eigvalsh(matrix)[-1]:.10e}")
