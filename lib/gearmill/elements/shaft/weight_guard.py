"""Where the way down is not stated: whether the weights, in their worst direction, could change the verdict."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from gearmill.elements.shaft import beam, members, stations, stiffness, weights
from gearmill.elements.shaft.equilibrium import Forces
from gearmill.elements.shaft.loading import Loading, greatest_bending, on_a_level_shaft
from gearmill.elements.shaft.stations import Place
from gearmill.language import Phrase
from gearmill.models.shaft import Shaft
from gearmill.sheet import Check, Sheet, Step, tr
from gearmill.sheet.check import Severity
from gearmill.sheet.expression import at_most
from gearmill.sheet.replay import Replay
from gearmill.units import Value
from gearmill.units.kinds import FORCE

# With less than this share of any capacity, the weights cannot fail the guard: u1 > 1 and u1 > 1.1 u0.
HARMLESS_SHARE = 1 - 1 / 1.1
_FACTORS = {"fatigue_safety": tr("Fatigue safety factor"), "yield_safety": tr("Yield safety factor")}
_LIVES = ("rating_turns", "rating_life", "reliable_life")  # checked only where they are required
_SEVERITIES = (None, "warn", "fail")


class Effect(NamedTuple):
    """The demand over the capacity of one check, as it was `rated` and once `weighted`. Bearings count from 1."""

    name: str
    rated: float
    weighted: float
    limited_by: Literal["stress", "slope", "rating"] = "stress"
    bearing: int = 0

    @property
    def limits(self) -> dict[Severity, float]:
        """What `weighted` may reach before the guard fails, and before it warns."""
        tips_over = max(1, 1.02 * self.rated) if at_most(self.rated, 1) else math.inf
        return {"fail": max(1, 1.1 * self.rated), "warn": min(tips_over, max(0.5, 1.25 * self.rated))}

    @property
    def severity(self) -> Severity | None:
        return next((severity for severity, limit in self.limits.items() if not at_most(self.weighted, limit)), None)


def guard(sheet: Sheet) -> None:
    """Once the stations and the bearings are rated. It says so where the weights are left out on purpose."""
    if weights.gravity_of(sheet):
        return
    if getattr(members.design_of(sheet), "weightless", False):
        sheet.say(tr("The weights are left out on purpose. They count only for the critical speed."))
        sheet.not_covered(tr("the weights as loads"))
        return
    if not (effect := worst_effect(sheet)):
        return
    finding = tr(
        "On a level shaft, in their worst direction, the weights raise demand over capacity from {rated} to {weighted} "
        "in this check: {check}.",
        rated=Value(round(effect.rated, 3)),
        weighted=Value(round(effect.weighted, 3)),
        check=effect.name,
    )
    if not (severity := effect.severity):
        sheet.say(tr("The weights are no loads in this rating, and would not change its verdict."))
        sheet.say(finding)
        return
    cure = tr("{finding} State the way down, as in `gravity: -y`, or `gravity: none` to leave them out.")
    name, cure = tr("Demand over capacity with the weights"), cure.fill(finding=finding)
    sheet.check("weights", name, effect.weighted, most=float(effect.limits[severity]), cure=cure, severity=severity)


def worst_effect(sheet: Sheet) -> Effect | None:
    """Of a shaft that is rated on this sheet. Among equally grave ones, the one nearest to failing."""
    design = members.design_of(sheet)
    loads, bearings = members.loads(sheet, design.loads, design.rotation), members.bearings(sheet, design.bearings)
    forces = Forces(loads, bearings, design.overload_factor)
    shaft = stiffness.as_beam(stiffness.sizes(design.outline, bearings, design.elastic_modulus))
    held = weights.held(loads)
    heavy = [(typed.at.si, typed.weight.si) for typed, load in zip(design.loads, loads, strict=True)
             if typed.weight and load not in held]  # fmt: skip
    alone = on_a_level_shaft(shaft, shaft.supports, heavy)
    span = stations.span_at(design.outline, greatest_bending(shaft, shaft.supports, forces.loading, alone))
    places = [*stations.every_place(design.outline, design.grooves, design.loads, design.bearings), span]
    effects = [effect for place in places for effect in _at_station(sheet, place, forces, alone)]
    effects += _at_bearings(sheet, design, bearings, shaft, alone)
    moved = [effect for effect in effects if not at_most(effect.weighted, effect.rated)]
    return max(moved, key=lambda effect: (_SEVERITIES.index(effect.severity), round(effect.weighted, 9)), default=None)


def _at_station(sheet: Sheet, place: Place, forces: Forces, alone: Loading) -> Iterator[Effect]:
    station, overload = sheet.part(place.key, place.label), forces.overload.si
    added = overload * alone.section(place.x).moment
    if "fatigue_safety" in station:
        factors = [station[key] for key in _FACTORS]
        yield from _replayed(sheet.checks, factors, _raised(station["moment"], added))
        return
    # It has no load but the weights, or is the span, so there are no steps to work again.
    station.omit(*_FACTORS)  # what is required of them counts here
    loads = forces.loading.section(place.x).times(overload)
    rated, weighted = (
        stations.estimated_safety(station, place, each) for each in (loads, loads._replace(moment=loads.moment + added))
    )
    for (key, name), before, after in zip(_FACTORS.items(), rated, weighted, strict=True):
        wanted = stations.required(station, key).si
        yield Effect(Phrase("{names}", names=[name, place.label]), wanted / before, wanted / after)


def _at_bearings(
    sheet: Sheet, design: Shaft, bearings: Sequence[Sheet], shaft: beam.Beam, alone: Loading
) -> Iterator[Effect]:
    *heavy, first, second = alone.points
    line, _ = beam.elastic_lines(shaft, [*heavy, *alone.lumps(shaft.supports)])
    for number, (bearing, reaction) in enumerate(zip(bearings, (first, second), strict=True), 1):
        if not design.bearings[number - 1].type:
            continue
        if slope := bearing.get("slope"):
            added = design.overload_factor.si * abs(float(line.at(reaction.at)[1]))
            for effect in _replayed(bearing.checks, [slope], _raised(slope, added)):
                yield effect._replace(limited_by="slope", bearing=number)
        for effect in _rated_again(sheet, design, bearing, number, reaction.radial):
            yield effect._replace(limited_by="rating", bearing=number)


def _rated_again(sheet: Sheet, design: Shaft, bearing: Sheet, number: int, added: float) -> Iterator[Effect]:
    unloaded = "static_safety" not in bearing
    if unloaded and added < 1e-9:
        return
    if unloaded:
        typed = design.bearings[number - 1]
        bearing.omit("static_safety")
        bearing = sheet.scratch().include(
            "rolling_bearing",
            f"unloaded.bearing{number}",
            members.bearing_label(number),
            type=typed.type,
            bore=design.outline.diameter(typed.at),
            dynamic_rating=typed.dynamic_rating,
            static_rating=typed.static_rating,
            radial_load=Value(added, FORCE),
            application_factor=design.application_factor or design.overload_factor,
            speed=design.speed,
            life=design.life,
            reliability=design.bearing_reliability,
            life_model=design.life_model,
        )
    changed = {} if unloaded else _raised(bearing["radial_load"], added)
    # A life goes with a power of the load, so its root compares with the other checks.
    for keys, root in ((("required_rating", "static_safety"), 1), (_LIVES, bearing["life_exponent"].si)):
        for effect in _replayed(bearing.checks, [bearing[key] for key in keys if key in bearing], changed):
            rated = 0.0 if unloaded else effect.rated ** (1 / root)
            yield effect._replace(rated=rated, weighted=effect.weighted ** (1 / root))


def _raised(step: Step, added: float) -> dict[Step, Value]:
    return {step: Value(step.si + added, step.kind)}


def _replayed(checks: Sequence[Check], steps: Sequence[Step], changed: Mapping[Step, Value]) -> Iterator[Effect]:
    """The binding checks of some steps. They are worked again, so a given value or a replaced formula counts."""
    replay = Replay(changed)
    for check in checks:
        if check.severity == "fail" and check.value is not None and check.value in steps:
            yield Effect(check.name, _used(check, check.value), _used(check, replay.carried(check.value)))


def _used(check: Check, value: Value) -> float:
    def over(demand: float, capacity: float) -> float:
        return demand / capacity if capacity else math.inf

    return max(over(check.least.si, value.si) if check.least else 0, over(value.si, check.most.si) if check.most else 0)
