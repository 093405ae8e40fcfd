"""From the diameters of each shaft to the place of every part. Lengths are in mm.

Each stage has a plane of its own, with the first at the left wall. A keyed wheel slides on from its nearer end of the
shaft, up to the body, and a spacer and the bearing follow it. A retaining ring holds each bearing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from gearmill.elements.reducer import stock
from gearmill.elements.reducer.parts import (
    End,
    Extent,
    Gearbox,
    Housing,
    Hub,
    Member,
    MountedWheel,
    Role,
    Shaft,
    ShaftStep,
    Spacer,
    Stage,
    Support,
)
from gearmill.elements.reducer.stock import Bearing, Key, whole

LIP = 3  # of the wall, inside each bearing
RING = 2  # the room for a retaining ring
_OUTSIDE = 5  # between a cover and a coupling


@dataclass(frozen=True)
class Seat:
    """A keyed seat, with the shortest key that carries its torque."""

    diameter: float
    key: Key


@dataclass(frozen=True)
class Diameters:
    """All that is chosen of one shaft. A pinion that is `cut` keeps the seat that a key would have needed."""

    left: Bearing
    right: Bearing
    fixed: End
    body: float
    gear: Seat | None
    pinion: Seat | None
    coupling: Seat | None
    cut: bool


def lay_out(stages: Sequence[Stage], chosen: Sequence[Diameters]) -> Gearbox:
    gap = max(8, whole(2 * max(stage.module for stage in stages)))
    wheels: list[list[MountedWheel]] = [[] for _ in chosen]
    left = gap
    for index, stage in enumerate(stages):
        driving, driven = chosen[index], chosen[index + 1]
        assert driving.pinion and driven.gear
        seats = [driven.gear] if driving.cut else [driving.pinion, driven.gear]
        width = max(hub_length(seat, stage.face) for seat in seats)
        middle = left + width / 2
        wheels[index].append(_mounted(index, stage, "pinion", middle, driving.pinion, driving.cut))
        wheels[index + 1].append(_mounted(index, stage, "gear", middle, driven.gear, False))
        left += width + gap
    ys = list(accumulate((stage.center_distance for stage in stages), initial=0.0))
    housing = _housing(Extent(0, left), gap, stages, chosen, ys)
    shafts = (_shaft(index, y, chosen[index], wheels[index], housing, gap) for index, y in enumerate(ys))
    return Gearbox(tuple(stages), tuple(shafts), housing)


def hub_length(seat: Seat, face: float) -> int:
    """As long as its face or its key needs. It stands out equally at both sides, by whole millimetres."""
    return whole(face) + 2 * max(whole((stock.hub_for(seat.key, seat.diameter) - whole(face)) / 2), 0)


def _keyed(left: float, length: float, seat: Seat) -> Hub:
    """A hub with the longest key that it has room for."""
    room = min(length, stock.LONGEST_HUB * seat.diameter)
    fitting = [key for key in stock.keys(seat.diameter) if stock.hub_for(key, seat.diameter) <= room]
    return Hub(left, left + length, seat.diameter, max([seat.key, *fitting], key=lambda key: key.length))


def _mounted(index: int, stage: Stage, member: Member, middle: float, seat: Seat, cut: bool) -> MountedWheel:
    wheel = stage.pinion if member == "pinion" else stage.gear
    length = whole(stage.face) if cut else hub_length(seat, stage.face)
    left = middle - length / 2
    hub = Hub(left, left + length, wheel.root, None) if cut else _keyed(left, length, seat)
    teeth = Extent(middle - stage.face / 2, middle + stage.face / 2)
    return MountedWheel(index, member, wheel, teeth, hub, seat.diameter)


def _stub(bearing: Bearing) -> int:
    """The end of a shaft beyond its bearing, which backs the retaining ring."""
    return RING + max(2, whole(0.07 * bearing.bore))


def _housing(
    inside: Extent, gap: int, stages: Sequence[Stage], chosen: Sequence[Diameters], ys: list[float]
) -> Housing:
    wall = max(6, whole(0.025 * max(stage.center_distance for stage in stages) + 3))
    cover = max(8, whole(4 + 0.08 * max(each.right.bore for each in chosen)))
    left, right = (
        LIP + max(bearing.width + _stub(bearing) for bearing in side) + 2 + cover
        for side in ([each.left for each in chosen], [each.right for each in chosen])
    )
    reaches = [
        (y, max(each.left.outside_diameter, each.right.outside_diameter) / 2)
        for y, each in zip(ys, chosen, strict=True)
    ]
    for stage, (driving, driven) in zip(stages, pairwise(ys), strict=True):
        reaches += [(driving, stage.pinion.tip / 2), (driven, stage.gear.tip / 2)]
    low, high = min(y - radius for y, radius in reaches), max(y + radius for y, radius in reaches)
    across = Extent(-whole(gap - low), whole(high + gap))
    depth = whole(2 * max(radius for _, radius in reaches) + 2 * gap)
    return Housing(inside, Extent(-left, inside.right + right), across, depth, wall, cover)


@dataclass(frozen=True)
class _Side:
    """One end of a shaft. `steps` go outward from its outermost wheel."""

    steps: list[ShaftStep]
    support: Support
    spacer: Spacer | None
    coupling: Hub | None


def _shaft(index: int, y: float, chosen: Diameters, wheels: list[MountedWheel], housing: Housing, gap: int) -> Shaft:
    first, last = wheels[0], wheels[-1]
    is_output = last.member == "gear"
    left = _side("left", chosen, first, housing, gap, slides=not (first.cut or is_output), reaches_out=index == 0)
    right = _side("right", chosen, last, housing, gap, slides=index > 0 and not last.cut, reaches_out=is_output)
    middle = [ShaftStep(wheel.hub.left, wheel.hub.right, wheel.hub.bore, _role(wheel)) for wheel in wheels]
    if first is not last:
        middle.insert(1, ShaftStep(first.hub.right, last.hub.left, chosen.body, "body"))
    supports = (left.support, right.support)
    steps = tuple(_with_fillets([*reversed(left.steps), *middle, *right.steps], supports))
    spacers = tuple(side.spacer for side in (left, right) if side.spacer)
    return Shaft(index, y, steps, tuple(wheels), supports, spacers, left.coupling or right.coupling)


def _role(wheel: MountedWheel) -> Role:
    if wheel.member == "gear":
        return "gear_seat"
    return "pinion" if wheel.cut else "pinion_seat"


def _side(
    end: End, chosen: Diameters, wheel: MountedWheel, housing: Housing, gap: int, *, slides: bool, reaches_out: bool
) -> _Side:
    """`slides` says that the wheel is put on from this end. Distances are measured outward from its hub."""
    if end == "left":
        bearing, origin, outward = chosen.left, wheel.hub.left, -1
        to_wall, to_outside = origin - housing.inside.left, origin - housing.outside.left
    else:
        bearing, origin, outward = chosen.right, wheel.hub.right, 1
        to_wall, to_outside = housing.inside.right - origin, housing.outside.right - origin

    def between(near: float, far: float) -> tuple[float, float]:
        ends = origin + outward * near, origin + outward * far
        return min(ends), max(ends)

    inner = to_wall + LIP
    outer = inner + bearing.width
    support = Support(*between(inner, outer), end, bearing, chosen.fixed == end, origin + outward * (outer + RING / 2))
    tip = to_outside + _OUTSIDE if reaches_out else outer + _stub(bearing)
    spacer = coupling = None
    if slides:
        flange = max(stock.hub_shoulder(wheel.hub.bore), bearing.shoulder)
        spacer = Spacer(*between(0, inner), end, bearing.bore, bearing.shoulder, flange)
    runs = [] if slides else _up_to_bearing(inner, end, bearing, chosen.body, wheel, gap)
    runs.append((tip, bearing.bore, end))
    if reaches_out and (seat := chosen.coupling):
        length = max(stock.hub_for(seat.key, seat.diameter), int(stock.LONGEST_HUB * seat.diameter))
        coupling = _keyed(between(tip, tip + length)[0], length, seat)
        runs.append((tip + length, seat.diameter, "coupling"))
    starts = [0.0, *(far for far, _, _ in runs[:-1])]
    steps = [ShaftStep(*between(near, far), size, role) for near, (far, size, role) in zip(starts, runs, strict=True)]
    return _Side(steps, support, spacer, coupling)


def _up_to_bearing(
    length: float, end: End, bearing: Bearing, body: float, wheel: MountedWheel, gap: int
) -> list[tuple[float, float, Role]]:
    """Where each step ends, with its diameter and role. A thick body steps down, to touch the inner ring alone."""
    if body < stock.step_up(bearing.shoulder):
        return [(length, body, "body")]
    if wheel.cut and length <= 2.5 * gap and wheel.wheel.root <= 1.5 * bearing.shoulder:
        return [(length, bearing.shoulder, end)]
    return [(length - min(length // 2, gap), body, "body"), (length, bearing.shoulder, end)]


def _with_fillets(steps: list[ShaftStep], supports: tuple[Support, Support]) -> Iterator[ShaftStep]:
    yield steps[0]
    abutments = {supports[0].right: supports[0].bearing, supports[1].left: supports[1].bearing}
    for before, step in pairwise(steps):
        smaller, larger = sorted((before, step), key=lambda each: each.diameter)
        if bearing := abutments.get(step.left):
            radius = bearing.max_fillet
        elif {smaller.role, larger.role} & {"coupling", "gear_seat", "pinion_seat"}:
            radius = stock.fillet(smaller.diameter)
        else:
            radius = stock.free_fillet(smaller.diameter, larger.diameter, smaller.length)
        yield replace(step, fillet=radius if smaller.diameter < larger.diameter else 0)
