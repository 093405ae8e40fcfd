"""Chooses every size: the gears for strength, then the shafts, and larger gears until all of it fits."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gearmill.elements.reducer import clearances, stiffness, teeth
from gearmill.elements.reducer.diameters import Obstacle, ShaftSizer
from gearmill.elements.reducer.duty import duties
from gearmill.elements.reducer.handover import shaft_name, stage_name
from gearmill.elements.reducer.layout import lay_out
from gearmill.elements.reducer.parts import ENDS, Gearbox, Shaft, Stage
from gearmill.elements.reducer.teeth import Pinion
from gearmill.elements.reducer.trials import Trials, can_be_rated, is_given, margin
from gearmill.elements.shaft.weight_guard import worst_effect
from gearmill.models.gear_reducer import GearReducer
from gearmill.sheet import OutOfRange, Sheet, tr


@dataclass(frozen=True)
class Enlargement:
    stage: int
    first: Stage
    reason: str


@dataclass(frozen=True)
class Plan:
    """The design, and how it came about. `obstacles` are those that remain."""

    box: Gearbox
    rated_shafts: list[Shaft]
    governing_stage: int
    governing_shaft: int | None
    enlargements: list[Enlargement]
    obstacles: list[Obstacle]


def choose_sizes(sheet: Sheet, design: GearReducer) -> Plan:
    trials = Trials(sheet, design)
    first = stages = trials.stages(teeth.first_pinions(design))
    reasons: dict[int, str] = {}
    while True:
        larger = {stage: pinions for stage in range(len(stages)) if (pinions := _larger(design, stage, stages, first))}
        box, obstacles = _fit(trials, stages, larger.keys())
        # The last stage first: larger wheels there ease the shaft that it shares with the one before.
        for reason, stage in sorted(obstacles, key=lambda obstacle: -(obstacle.stage or 0)):
            if stage is not None and stage in larger:
                try:
                    stages, reasons[stage] = trials.stages(larger[stage]), reason
                except OutOfRange:  # as where larger teeth no longer overlap on a stated face
                    continue
                break
        else:
            break
    enlargements = [Enlargement(stage, first[stage], reasons[stage]) for stage in sorted(reasons)]
    rated = [shaft for shaft in box.shafts if can_be_rated(design, shaft)]
    weakest_stage = min(range(len(stages)), key=lambda stage: stages[stage].margin)
    # Only the page needs to know which shaft governs.
    weakest_shaft = min(rated, key=lambda shaft: margin(trials.shaft(shaft))).index if rated and sheet.paged else None
    return Plan(box, rated, weakest_stage, weakest_shaft, enlargements, obstacles)


def _larger(design: GearReducer, stage: int, stages: Sequence[Stage], first: Sequence[Stage]) -> list[Pinion]:
    """The pinions, with that of one stage enlarged. None at all where it cannot be."""
    pinions = [Pinion(each.pinion.teeth, each.size) for each in stages]
    larger = teeth.enlarged(design, stage, pinions[stage], Pinion(first[stage].pinion.teeth, first[stage].size))
    return [*pinions[:stage], larger, *pinions[stage + 1 :]] if larger else []


def _fit(trials: Trials, stages: Sequence[Stage], can_grow: Container[int]) -> tuple[Gearbox, list[Obstacle]]:
    """The shafts for these gears. Where more stiffness or margin would not fit, the last layout that did."""
    shaft_duties = duties(trials.sheet, trials.design, stages)
    sizers = [ShaftSizer(*each) for each in zip(shaft_duties, [None, *stages], [*stages, None], strict=True)]
    box = _settle(stages, sizers)
    standing = list(_obstacles(box, sizers))
    if any(stage in can_grow for _, stage in standing):
        return box, standing
    margins: dict[str, float] = {}
    while asked := list(_stiffen(box, sizers)) or list(_mend(box, sizers, trials, margins)):
        thicker = _settle(stages, sizers)
        if met := [each for each in _obstacles(thicker, sizers) if each not in standing]:
            return box, _blamed(met, asked) + standing
        if thicker == box:
            return box, asked + standing
        box = thicker
    return box, standing


def _blamed(obstacles: list[Obstacle], asked: list[Obstacle]) -> list[Obstacle]:
    """An obstacle that a thicker shaft met, under the reason why that shaft was to be thicker."""
    reasons = {each.stage: each.reason for each in asked}
    return [Obstacle(reasons.get(each.stage, each.reason), each.stage) for each in obstacles]


def _settle(stages: Sequence[Stage], sizers: Sequence[ShaftSizer]) -> Gearbox:
    """Lay out, and raise what the loads of that layout ask for, until nothing moves."""
    chosen = [sizer.diameters() for sizer in sizers]
    while True:
        box = lay_out(stages, chosen)
        for sizer, shaft in zip(sizers, box.shafts, strict=True):
            sizer.strengthen(shaft)
        before, chosen = chosen, [sizer.diameters() for sizer in sizers]
        if chosen == before:
            return box


def _obstacles(box: Gearbox, sizers: Sequence[ShaftSizer]) -> Iterator[Obstacle]:
    for index, stage in enumerate(box.stages):
        if stage.too_weak:
            yield Obstacle(tr("The teeth of {stage} are too weak for the load.", stage=stage_name(index)), index)
    for sizer, shaft in zip(sizers, box.shafts, strict=True):
        yield from sizer.obstacles(shaft)
    for collision in clearances.collisions(box):
        reason = tr("A wheel comes too near to another shaft, between {first} and {second}.")
        if collision.of_bearings:
            reason = tr("The bearings of {first} and {second} come within 5 mm of each other.")
        first, second = map(shaft_name, collision.shafts)
        yield Obstacle(reason.fill(first=first, second=second), collision.stage)


def _limiting(box: Gearbox, shaft: Shaft) -> int:
    """The stage that limits how thick a shaft can be."""
    return min(shaft.index, len(box.stages) - 1)


def _stiffen(box: Gearbox, sizers: Sequence[ShaftSizer]) -> Iterator[Obstacle]:
    factors = stiffness.thickening(box, [sizer.duty for sizer in sizers])
    for sizer, shaft, factor in zip(sizers, box.shafts, factors, strict=True):
        if factor > 1 and not sizer.beyond_catalogue:
            sizer.thicken(shaft, factor)
            reason = tr("The pinion leaves no room to make {shaft} stiff enough.", shaft=shaft_name(shaft.index))
            yield Obstacle(reason, _limiting(box, shaft))


def _mend(box: Gearbox, sizers: Sequence[ShaftSizer], trials: Trials, margins: dict[str, float]) -> Iterator[Obstacle]:
    """Enlarge what the full rating fails, for as long as that improves it. `margins` holds the last of each check."""
    for sizer, shaft in zip(sizers, box.shafts, strict=True):
        if sizer.beyond_catalogue or not can_be_rated(trials.design, shaft):
            continue
        if not trials.alters_shafts and sizer.duty.is_light(shaft):
            continue
        for shortfall in _shortfalls(trials.shaft(shaft)):
            if margins.get(shortfall.key) == shortfall.margin:
                continue
            margins[shortfall.key] = shortfall.margin
            if shortfall.bearing:
                sizer.reject_bearing(ENDS[shortfall.bearing - 1])
            else:
                sizer.thicken(shaft, min(max(1 + shortfall.margin, 0.3) ** (-1 / 3), 1.5))
            reason = tr("There is no room for {shaft} to grow until it passes this check: {check}.")
            yield Obstacle(reason.fill(shaft=shaft_name(shaft.index), check=shortfall.name), _limiting(box, shaft))


class _Shortfall(NamedTuple):
    """A failed check that a thicker shaft would help or, where `bearing` is 1 or 2, another bearing."""

    key: str
    name: str
    margin: float
    bearing: int


def _shortfalls(rated: Sheet) -> Iterator[_Shortfall]:
    for check in (check for check in rated.checks if check.status == "fail"):
        *_, station, result = check.key.split(".")
        if result == "weights" and (effect := worst_effect(rated)):
            bearing = effect.bearing if effect.limited_by == "rating" else 0
            yield _Shortfall(check.key, check.name, 1 / effect.weighted - 1, bearing)
        elif check.margin is not None and (check.strength or result == "critical_speed") and not is_given(check):
            of_bearing = station.startswith("bearing") and result not in ("fatigue_safety", "yield_safety")
            yield _Shortfall(check.key, check.name, check.margin, int(station[-1]) if of_bearing else 0)
