"""The diameters of one shaft. They only ever grow, so the search for them ends. Lengths are in mm."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from gearmill.elements.reducer import stock
from gearmill.elements.reducer.duty import ShaftDuty
from gearmill.elements.reducer.handover import shaft_name
from gearmill.elements.reducer.layout import Diameters, Seat, hub_length
from gearmill.elements.reducer.parts import ENDS, SOLID_RIM, End, Role, Shaft, ShaftStep, Stage
from gearmill.elements.shaft import estimate, statics
from gearmill.language import tr
from gearmill.models.gear_reducer import stated

_STEEPEST = 2  # one diameter over the next, where the table of notch factors ends
_FIRST_PASS_KEYSEAT = estimate.keyseat(estimate.INCH)._replace(radius=None)
SIDES = {"left": tr("left"), "right": tr("right")}


class Obstacle(NamedTuple):
    """Why the parts do not fit. Larger wheels in `stage` would help; with None, nothing would."""

    reason: str
    stage: int | None


class ShaftSizer:
    """`driven` is the stage whose gear the shaft carries, and `driving` the one whose pinion it does."""

    def __init__(self, duty: ShaftDuty, driven: Stage | None, driving: Stage | None) -> None:
        self.duty, self.driven, self.driving = duty, driven, driving
        self.least: dict[Role, float] = defaultdict(float)
        self.rank = dict.fromkeys(ENDS, 0)  # in the list of bearings
        self.fixed: End = "left"
        self.coupled: End | None = None if driven and driving else "left" if driving else "right"
        self._no_bearing: End | None = None
        for end in ENDS:
            self.rank[end] = self._candidates(end)[0]

    def diameters(self) -> Diameters:
        """Each at its least, raised from the ends inward so that the parts slide on and find their shoulders."""
        left, right = (stock.bearings()[self.rank[end]] for end in ENDS)
        gear = pinion = coupling = None
        if self.driven:
            gear = self._wheel_seat("gear_seat", (left if self.driving else right).bore, self.driven)
        cut = False
        if self.driving:
            pinion = self._wheel_seat("pinion_seat", (right if self.driven else left).bore, self.driving)
            thin = self.driving.pinion.backup_ratio(pinion.diameter, pinion.key) < SOLID_RIM
            cut = thin and not self._stated("pinion_seat")
        if self.coupled:
            bore = (left if self.coupled == "left" else right).bore
            ends = [end for end in stock.SHAFT_ENDS if stock.coupling_shoulder(end) <= bore]
            coupling = self._seat([self._stated("coupling") or ends[-1]], 0)
        shoulders = [stock.hub_shoulder(seat.diameter) for seat in (gear, None if cut else pinion) if seat]
        if not self.driving or (cut and not self.driven):
            shoulders.append(left.shoulder)
        if cut or not self.driven:
            shoulders.append(right.shoulder)
        # Beside a cut pinion the body stays below the roots, so that the hob runs clear.
        body = stock.step_down(self.driving.pinion.root) if cut and self.driving else stock.whole(self.least["body"])
        return Diameters(
            left, right, self.fixed, max(*shoulders, min(body, stock.THICKEST)), gear, pinion, coupling, cut
        )

    def strengthen(self, shaft: Shaft) -> None:
        """Raise each step to its least diameter by Table 7-1, then choose the bearings."""
        reactions = self.duty.reactions(shaft)
        loads = [*self.duty.loads(shaft), *reactions]

        def least(notch: estimate.Notch, section: statics.Section) -> float:
            return 1000 * estimate.least_diameter(self.duty.steel, notch, section, self.duty.shaft_factors)

        for before, step in pairwise(shaft.steps):
            smaller, larger = sorted((before, step), key=lambda each: each.diameter)
            notch = estimate.SHARP_SHOULDER
            if 0 < step.fillet < 0.02 * smaller.diameter:  # a large bearing's corner is sharper than the table's
                drawn = estimate.shoulder_by_norton(smaller.diameter, larger.diameter, step.fillet)
                notch = estimate.Notch(*map(max, notch[:3], drawn[:3]))
            section = statics.section(loads, step.left / 1000)
            self._raise(shaft, smaller, least(notch, section))
            if step.fillet and estimate.sharpness(step.fillet / smaller.diameter):  # which may exceed the table
                self._raise_if_weak(shaft, smaller, larger, step.fillet, section)
            if larger.role not in ENDS:
                self._raise(shaft, smaller, larger.diameter / _STEEPEST)
        for step in shaft.steps:
            if step.role not in (*ENDS, "body"):
                section = statics.section(loads, step.middle / 1000)._replace(torque=abs(self.duty.torque))
                self._raise(
                    shaft, step, least(estimate.PLAIN if step.role == "pinion" else _FIRST_PASS_KEYSEAT, section)
                )
        self._choose_bearings(reactions)

    def _raise_if_weak(
        self, shaft: Shaft, step: ShaftStep, larger: ShaftStep, fillet: float, section: statics.Section
    ) -> None:
        """For its shoulder as it is drawn."""
        duty, diameter = self.duty, step.diameter / 1000
        notch = estimate.shoulder(diameter, larger.diameter / 1000, fillet / 1000)
        found = estimate.safety(duty.steel, notch, diameter, section)
        if any(factor < wanted for factor, wanted in zip(found, duty.shaft_factors, strict=True)):
            least = estimate.least_diameter(duty.steel, notch, section, duty.shaft_factors, diameter)
            self._raise(shaft, step, 1000 * least)

    def thicken(self, shaft: Shaft, factor: float) -> None:
        """Every diameter by one factor, but for those that a cut pinion's root sets."""
        for step in shaft.steps:
            if step.role != "coupling" and not (shaft.cut and step.role in ("pinion", "body")):
                self._raise(shaft, step, factor * step.diameter)
        self._choose_bearings(self.duty.reactions(shaft))

    def reject_bearing(self, end: End) -> None:
        self.rank[end] = next((rank for rank in self._candidates(end) if rank > self.rank[end]), self.rank[end])

    @property
    def beyond_catalogue(self) -> bool:
        """Whether the torque alone asks for more than the largest bearing, which no change of the gears would cure."""
        return self.coupled is not None and self._bore_behind_coupling() > stock.bearings()[-1].bore

    def obstacles(self, shaft: Shaft) -> Iterator[Obstacle]:
        name, index = shaft_name(shaft.index), shaft.index
        heavier = index if self.driving else index - 1  # a pinion's tooth load is above that of the gear beside it
        if self.beyond_catalogue or max(self.least[end] for end in ENDS) > stock.bearings()[-1].bore:
            reason = tr("The bearing catalogue ends at a bore of 150 mm, and {shaft} needs more.", shaft=name)
            yield Obstacle(reason, None if self.beyond_catalogue else heavier)
        elif self._no_bearing:
            reason = tr("No bearing in the catalogue lasts at the {side} end of {shaft}.")
            if self.duty.design.helical and self._no_bearing == self.fixed:
                reason = tr("No deep-groove bearing lasts on {shaft}. A smaller helix angle gives less thrust.")
            yield Obstacle(reason.fill(side=SIDES[self._no_bearing], shaft=name), heavier)
        for wheel in shaft.wheels:
            if not wheel.hub.key:
                body = max(step.diameter for step in shaft.steps if step.role != "pinion")
                room = stock.step_down(wheel.wheel.root)
                if max(body, self.least["body"]) > room or self.least["pinion"] > wheel.wheel.root:
                    reason = tr("A pinion cut on {shaft} would have its roots below the steps beside it.", shaft=name)
                    yield Obstacle(reason, wheel.stage)
            elif wheel.wheel.backup_ratio(wheel.hub.bore, wheel.hub.key) < SOLID_RIM:
                yield Obstacle(tr("The bore of a wheel on {shaft} leaves it too thin a rim.", shaft=name), wheel.stage)

    def _stated(self, role: Role) -> float:
        key = f"{role}_bore" if role in ENDS else "coupling_seat" if role == "coupling" else role
        size = stated(getattr(self.duty.asked, key))
        return stock.mm(size.si) if size else 0

    def _raise(self, shaft: Shaft, step: ShaftStep, diameter: float) -> None:
        for support in shaft.supports:
            if step.role == support.end:  # the shoulder behind a bearing grows with its bore
                diameter *= support.bearing.bore / step.diameter
        self.least[step.role] = max(self.least[step.role], round(diameter, 6))

    def _wheel_seat(self, role: Role, bore: float, stage: Stage) -> Seat:
        first = stock.seat(max(self.least[role], stock.step_up(bore)))
        sizes = (size for size in range(first, stock.LARGEST_SEAT + 1) if stock.seat(size) == size)
        return self._seat([self._stated(role)] if self._stated(role) else sizes, stage.face)

    def _seat(self, diameters: Iterable[float], face: float) -> Seat:
        """The first on which a key holds within the longest hub. Failing that, the last with its longest key."""
        for diameter in diameters:
            room = max(stock.LONGEST_HUB * diameter, stock.whole(face))
            seats = [Seat(diameter, key) for key in stock.keys(diameter) if key.length <= stock.LONGEST_HUB * diameter]
            seats = [seat for seat in seats if hub_length(seat, face) <= room] or seats[:1]
            if self.duty.key_holds(seats[-1].key, diameter):
                return next(seat for seat in seats if self.duty.key_holds(seat.key, diameter))
        return seats[-1]

    def _bore_behind_coupling(self) -> float:
        ends = [size for size in stock.SHAFT_ENDS if size >= self.least["coupling"]] or stock.SHAFT_ENDS[-1:]
        return stock.coupling_shoulder(self._stated("coupling") or self._seat(ends, 0).diameter)

    def _candidates(self, end: End) -> list[int]:
        """The bearings that are large enough, or else the largest."""
        ranked = list(enumerate(stock.bearings()))[self.rank[end] :]
        if bore := self._stated(end):
            return [rank for rank, bearing in ranked if bearing.bore == bore]
        needed = max(self.least[end], self._bore_behind_coupling() if end == self.coupled else 0)
        return [rank for rank, bearing in ranked if bearing.bore >= needed - 1e-6] or [ranked[-1][0]]

    def _choose_bearings(self, reactions: tuple[statics.Load, statics.Load]) -> None:
        """The fixed one is at the end with less radial load, unless only the other end has one for the thrust."""
        radial = {end: round(load.radial, 6) for end, load in zip(ENDS, reactions, strict=True)}
        thrust, helical = abs(sum(load.x for load in reactions)), self.duty.design.helical
        candidates = {end: self._candidates(end) for end in ENDS}

        def suited(end: End, fixed: bool) -> list[int]:
            return [rank for rank in candidates[end] if not (fixed and helical and stock.bearings()[rank].roller)]

        def lasting(end: End, fixed: bool) -> int | None:
            loads = (radial[end], thrust if fixed else 0.0)
            return next((n for n in suited(end, fixed) if self.duty.bearing_lasts(stock.bearings()[n], *loads)), None)

        ends = sorted(ENDS, key=radial.__getitem__)
        able = [end for end in ends if lasting(end, True) is not None] or [end for end in ends if suited(end, True)]
        self.fixed, self._no_bearing = (able or ends)[0], None
        for end in ENDS:
            rank = lasting(end, end == self.fixed)
            if rank is None:
                self._no_bearing, rank = end, (suited(end, end == self.fixed) or candidates[end][:1])[-1]
            self.rank[end] = rank
