"""What each shaft must carry, and how it bends, in plain numbers for sizing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gearmill.elements.bearings.estimate import passes
from gearmill.elements.reducer import handover
from gearmill.elements.reducer.parts import Shaft, Stage
from gearmill.elements.reducer.stock import Bearing, Key
from gearmill.elements.shaft import beam, estimate, statics
from gearmill.elements.shaft.loading import greatest_bending, on_a_level_shaft
from gearmill.elements.shaft.weight_guard import HARMLESS_SHARE
from gearmill.elements.sources import data
from gearmill.models import steels
from gearmill.models.gear_reducer import GearReducer, ShaftSizes
from gearmill.models.key_sizes import KeySize
from gearmill.sheet import Sheet

_MODULUS = 30e3 * estimate.KPSI
_ALLOWED_SLOPES = {row["type"]: float(row["allowed"]) for row in data("shaft_bearing_slopes").rows}


@dataclass(frozen=True)
class ShaftDuty:
    """In SI units. `torque` holds the overload factor, and has the sign of the rotation."""

    design: GearReducer
    index: int
    speed: float
    torque: float
    steel: estimate.Steel
    shaft_factors: tuple[float, float]  # against fatigue and yield
    key_factors: tuple[float, float]  # against shear and crushing

    @property
    def asked(self) -> ShaftSizes:
        return self.design.shafts[self.index] if self.design.shafts else ShaftSizes()

    def loads(self, shaft: Shaft) -> list[statics.Load]:
        """The wheels in their order, then any coupling."""
        helix = self.design.helix_angle.si if self.design.helix_angle else 0.0
        helix *= 1 if handover.hand(self.design, self.index) == "right" else -1
        loads = []
        for wheel in shaft.wheels:
            torque, toward = (self.torque, math.pi) if wheel.member == "gear" else (-self.torque, 0.0)
            at, diameter = wheel.hub.middle / 1000, wheel.wheel.pitch / 1000
            loads.append(statics.gear_load(at, torque, diameter, toward, self.design.pressure_angle.si, helix))
        if shaft.coupling:
            loads.append(statics.Load(shaft.coupling.middle / 1000, torque=-loads[0].torque))
        return loads

    def reactions(self, shaft: Shaft) -> tuple[statics.Load, statics.Load]:
        return statics.reactions(self.loads(shaft), _supports(shaft), fixed=int(shaft.supports[1].fixed))

    def elastic_lines(self, shaft: Shaft) -> tuple[beam.ElasticLine, beam.ElasticLine]:
        return beam.elastic_lines(_as_beam(shaft), self.loads(shaft))

    def key_holds(self, key: Key, diameter: float) -> bool:
        """On a seat of this diameter, in mm."""
        size = KeySize(key.width / 1000, key.height / 1000, key.shaft_depth / 1000, key.hub_depth / 1000)
        own = steels.strengths(self.design.key_material)[1].si
        strengths = (own, min(own, self.steel.yield_strength))
        return (
            estimate.key_length(size, diameter / 1000, self.torque, strengths, self.key_factors)
            <= key.bearing_length / 1000
        )

    def bearing_lasts(self, bearing: Bearing, radial: float, axial: float) -> bool:
        """Under loads that hold the overload factor. The table of thrust factors is read without it."""
        factor, turns = self.design.overload_factor.si, self.speed * self.design.life.si
        return passes(bearing.row, radial / factor, axial / factor, factor, turns, self.design.reliability.si)

    def is_light(self, shaft: Shaft) -> bool:
        """Whether the weights take so little of every capacity that the shaft's guard against them cannot fail."""
        body, factor = _as_beam(shaft), self.design.overload_factor.si / HARMLESS_SHARE
        alone = on_a_level_shaft(body, body.supports, [weight[:2] for weight in _weights(shaft)])
        *wheels, left, right = alone.points
        line, _ = beam.elastic_lines(body, [*wheels, *alone.lumps(body.supports)])
        for support, reaction in zip(shaft.supports, (left, right), strict=True):
            if factor * abs(line.at(reaction.at)[1]) > _ALLOWED_SLOPES[support.bearing.type]:
                return False
            if not self.bearing_lasts(support.bearing, factor * reaction.radial, 0):
                return False
        x = greatest_bending(body, (body.edges[0], body.edges[-1]), alone)
        diameter = min(body.diameters[body.step_at(x + side)] for side in (-1e-9, 1e-9))
        worst_notch = estimate.groove()
        found = estimate.safety(self.steel, worst_notch, diameter, alone.section(x).times(factor))
        return all(safety >= wanted for safety, wanted in zip(found, self.shaft_factors, strict=True))


def _weights(shaft: Shaft) -> list[beam.PointLoad]:
    return [beam.PointLoad(wheel.hub.middle / 1000, handover.weight(wheel).si) for wheel in shaft.wheels]


def critical_speed(shaft: Shaft) -> float:
    return beam.critical_speed(_as_beam(shaft), _weights(shaft))


def _as_beam(shaft: Shaft) -> beam.Beam:
    edges = (shaft.extent.left / 1000, *(step.right / 1000 for step in shaft.steps))
    return beam.Beam(edges, tuple(step.diameter / 1000 for step in shaft.steps), _supports(shaft), _MODULUS)


def _supports(shaft: Shaft) -> tuple[float, float]:
    left, right = shaft.supports
    return left.middle / 1000, right.middle / 1000


def duties(sheet: Sheet, design: GearReducer, stages: Sequence[Stage]) -> list[ShaftDuty]:
    fatigue, yielding, shear, crushing = (
        handover.required(sheet, factor) for factor in ("fatigue_safety", *handover.HELD_LIKE_FATIGUE)
    )
    tensile, of_yield = design.shaft_strengths
    steel, found = estimate.Steel(tensile.si, of_yield.si, design.reliability.si), []
    for index in range(len(stages) + 1):
        speed = design.input_speed.si / math.prod(stage.ratio for stage in stages[:index])
        torque = design.overload_factor.si * design.power.si / (math.tau * speed)
        torque *= 1 if handover.clockwise(design, index) else -1
        found.append(ShaftDuty(design, index, speed, torque, steel, (fatigue, yielding), (shear, crushing)))
    return found
