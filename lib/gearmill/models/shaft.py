"""The inputs of `shaft`."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any

from gearmill.errors import Fault, InputError
from gearmill.language import tr
from gearmill.models import Inputs, choice, flag, measure, sections
from gearmill.models.bearing_catalogue import ROLLERS, SAME_BORE, find, nearest_bores
from gearmill.models.key_sizes import size_for
from gearmill.models.rolling_bearing import application_factor_field, life_field, life_model_field, reliability_field
from gearmill.models.shaft_gravity import NONE, Gravity, gravity_field, way_down
from gearmill.models.shaft_outline import Outline, alike
from gearmill.models.shaft_parts import THINNEST_TUBE, Bearing, Groove, Key, Load, ShaftStep, strength_field
from gearmill.models.steels import steel_field
from gearmill.sheet.expression import at_most
from gearmill.units import Choice, Value
from gearmill.units.kinds import FRACTION, LENGTH, MODULUS, NUMBER, SPEED, TEMPERATURE, TORQUE

BALANCE = 0.001  # of the torque that comes in
CRITERIA = {
    "goodman": "Goodman",
    "gerber": "Gerber",
    "elliptic": tr("ASME elliptic"),
    "soderberg": "Soderberg",
}
SURFACES = {
    "ground": tr("ground"),
    "machined": tr("machined"),
    "hot_rolled": tr("hot-rolled"),
    "forged": tr("as forged"),
}


class Shaft(Inputs):
    """A stepped steel shaft, solid or hollow, on two bearings, with its keys."""

    at_most_one = (("overload_factor", "application_factor"),)

    speed: Value = measure(SPEED, tr("Speed"), "n", usual=("0.1 rpm", "30000 rpm"))
    rotation: Choice = choice(
        tr("Rotation"),
        {"positive": tr("right-handed about +x"), "negative": tr("left-handed about +x")},
        default="positive",
        help="positive is clockwise, seen from the left end",
    )
    overload_factor: Value = measure(
        NUMBER,
        tr("Overload factor"),
        "K_o",
        default="1",
        least="1",
        usual=("1", "3"),
        help="multiplies the loads on shaft and keys, and is the bearings' application factor",
    )
    gravity: Choice | Value | None = gravity_field()
    material: Choice | None = steel_field(tr("Material"), default=None, help="or state both strengths")
    tensile_strength: Value | None = strength_field(tr("Tensile strength"), "S_ut", "950 MPa", "in place of material")
    yield_strength: Value | None = strength_field(tr("Yield strength"), "S_y", "750 MPa", "in place of material")
    elastic_modulus: Value = measure(
        MODULUS, tr("Elastic modulus"), "E", default="30 Mpsi", usual=("185 GPa", "220 GPa")
    )
    shear_modulus: Value = measure(
        MODULUS, tr("Shear modulus"), "G", default="11.5 Mpsi", usual=("70 GPa", "88 GPa"), example="80 GPa"
    )
    surface: Choice = choice(
        tr("Surface"),
        SURFACES,
        default="machined",
        also={"cold_drawn": "machined", "as_forged": "forged"},
        help="a turned shaft is machined, whatever its bar was",
    )
    temperature: Value | None = measure(
        TEMPERATURE, tr("Temperature"), "t", default=None, least="-60 °C", most="1000 °F", help="room unless given"
    )
    reliability: Value = measure(
        FRACTION, tr("Reliability"), "R", least="0.5", most="0.999999", example="0.99", help="of the endurance limit"
    )
    criterion: Choice = choice(tr("Fatigue criterion"), CRITERIA, default="goodman", also={"asme": "elliptic"})
    edition: Choice = choice(
        tr("Edition of Shigley"),
        {"10": tr("10th"), "11": tr("11th")},
        default="10",
        also={"10th": "10", "11th": "11"},
        help="they differ in the surface factor",
    )
    key_method: Choice = choice(
        tr("Flank of a key"),
        {"standard": tr("as it stands above the shaft"), "shigley": tr("half the height, as in Shigley")},
        default="standard",
        help="shigley crushes every key on half its height",
    )
    steps: list[ShaftStep] = sections(ShaftStep, tr("Step {number}"), most=30, help="from the left end")
    grooves: list[Groove] | None = sections(
        Groove, tr("Groove {number}"), least=0, most=20, default=None, help="for retaining rings"
    )
    loads: list[Load] = sections(Load, tr("Load {number}"), most=20)
    bearings: list[Bearing] = sections(Bearing, tr("Bearing {number}"), least=2, most=2)
    life: Value | None = life_field(default=None)
    bearing_reliability: Value | None = reliability_field(tr("Reliability of each bearing"), default=None)
    application_factor: Value | None = application_factor_field(default=None)
    life_model: Choice = life_model_field()
    all_in_full: bool = flag(tr("Work every station in full"), help="otherwise only the governing one")

    @classmethod
    def reshape(cls, typed: Any) -> Any:
        bearings = typed.get("bearings") if isinstance(typed, dict) else None
        if isinstance(bearings, list) and len(bearings) > 2:
            cause = "A shaft on more than two is statically indeterminate, which this report does not cover"
            raise InputError(Fault("bearings.3", f"is a third bearing. {cause}: keep two."))
        return typed

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.steps)

    @property
    def down(self) -> Gravity | None:
        """None where the weights are no loads."""
        return way_down(self.gravity)

    @property
    def crushes_on_half(self) -> bool:
        return isinstance(self.key_method, Choice) and self.key_method == "shigley"

    @property
    def weightless(self) -> bool:
        """Whether the weights are left out on purpose."""
        return isinstance(self.gravity, Choice) and self.gravity == NONE

    def faults(self) -> Iterator[Fault]:
        yield from self._material_faults()
        yield from self._fillet_faults()
        yield from self._bore_faults()
        yield from self._balance_faults()
        yield from self._support_faults()
        off_the_end = list(self._position_faults())
        yield from off_the_end
        if not off_the_end:
            for number, bearing in enumerate(self.bearings, 1):
                yield from _seat_faults(f"bearings.{number}", bearing, self.outline.seat(bearing.at), self.steps)
            for number, load in enumerate(self.loads, 1):
                seat = self.outline.diameter(load.at)
                if load.pitch_diameter and not load.integral and at_most(load.pitch_diameter.si, seat.si):
                    cure = "Correct it, or give integral: true for teeth that are cut into the shaft."
                    yield Fault(f"loads.{number}.pitch_diameter", f"is within its seat, {self._shown(seat)}. {cure}")
                if load.key:
                    yield from _key_faults(f"loads.{number}.key", load.key, seat)

    def _shown(self, value: Value) -> str:
        unit = value.kind.unit(self.units)
        return f"{value.to(unit):.5g} {unit}"

    def _material_faults(self) -> Iterator[Fault]:
        stated = [key for key in ("tensile_strength", "yield_strength") if getattr(self, key)]
        if self.material and stated:
            yield Fault(stated[0], "cannot stand beside material. Give the material, or both strengths.")
        elif not self.material and not stated:
            yield Fault("material", "is missing. Give a steel such as 1045 CD, or tensile_strength and yield_strength.")
        elif len(stated) == 1:
            yield Fault("yield_strength" if self.tensile_strength else "tensile_strength", "is missing. Give both.")
        elif self.tensile_strength and self.yield_strength and self.yield_strength.si > self.tensile_strength.si:
            yield Fault("yield_strength", "is above tensile_strength. Swap the two.")

    def _fillet_faults(self) -> Iterator[Fault]:
        if self.steps[0].fillet:
            yield Fault("steps.1.fillet", "has no shoulder: a fillet is at its step's left end. Move it to step 2.")
        for number, (before, step) in enumerate(pairwise(self.steps), 2):
            if not step.fillet and not alike(before.diameter, step.diameter):
                cure = "The diameter changes at this step's left end: give the radius of that shoulder."
                yield Fault(f"steps.{number}.fillet", f"is missing. {cure}")

    def _bore_faults(self) -> Iterator[Fault]:
        """A shoulder is rated on the smaller diameter and the larger bore, so those must leave a wall too."""
        for number, step in enumerate(self.steps, 1):
            beside = min(each.diameter.si for each in self.steps[max(number - 2, 0) : number + 1])
            if step.bore and at_most(THINNEST_TUBE * beside, step.bore.si):
                cause = f"must be under {THINNEST_TUBE} of the step beside it, {self._shown(Value(beside, LENGTH))}"
                cure = "Too little steel joins the two: use a smaller bore, or end it in a step of its own."
                yield Fault(f"steps.{number}.bore", f"{cause}. {cure}")

    def _position_faults(self) -> Iterator[Fault]:
        length = Value(self.outline.length, LENGTH)
        for name in ("grooves", "loads", "bearings"):
            for number, item in enumerate(getattr(self, name) or [], 1):
                if not at_most(item.at.si, length.si):
                    cure = f"The steps add up to {self._shown(length)}: move it, or lengthen a step."
                    yield Fault(f"{name}.{number}.at", f"is off the end of the shaft. {cure}")

    def _balance_faults(self) -> Iterator[Fault]:
        torques = [load.torque_at(self.speed) for load in self.loads]
        come, go = sum(max(torque, 0) for torque in torques), sum(max(-torque, 0) for torque in torques)
        keys = {f"loads.{number}.{load.drive}": load for number, load in enumerate(self.loads, 1) if load.drive}
        auto = [key for key, load in keys.items() if load.balances]
        balanced = at_most(abs(come - go), BALANCE * max(come, go))
        amounts = f"{self._shown(Value(come, TORQUE))} comes in and {self._shown(Value(go, TORQUE))} goes out"
        if len(auto) > 1:
            yield Fault(auto[-1], f"cannot be auto as well as {auto[0]}. State one of them.")
        elif auto and (balanced or auto[0].endswith("_in") == (come > go)):
            yield Fault(auto[0], f"has nothing to balance: without it, {amounts}. Check each in and out.")
        elif not auto and not balanced:
            cure = "Make the power in equal the power out, or write auto for one of them."
            yield Fault([*keys][-1], f"the torques do not balance: {amounts}. {cure}")
        sizes = [value.si for load in self.loads for value in (load.x, load.y, load.z, load.weight) if value]
        if not keys and not any(sizes) and not self.down:
            yield Fault("loads", "put nothing on the shaft. Give a power, a torque, a force or a weight.")

    def _support_faults(self) -> Iterator[Fault]:
        first, second = self.bearings
        if alike(first.at, second.at):
            yield Fault("bearings.2.at", "is where bearing 1 is. The two must stand apart.")
        if first.fixed and second.fixed:
            yield Fault("bearings.2.fixed", "only one bearing takes the thrust. Remove this key from one of them.")
        elif not first.fixed and not second.fixed:
            yield Fault("bearings.1.fixed", "is missing. Give fixed: true to the bearing that locates the shaft.")
        thrusting = [f"load {number}" for number, load in enumerate(self.loads, 1) if load.thrusts]
        if self.down and self.down.along:
            thrusting.append("the weight of an upright shaft")
        for number, bearing in enumerate(self.bearings, 1):
            if bearing.fixed and bearing.type in ROLLERS and thrusting:
                cause = f"a cylindrical roller bearing takes no thrust, and {thrusting[0]} gives some"
                yield Fault(f"bearings.{number}.type", f"{cause}. Make the fixed bearing a deep_groove one.")
        if first.type or second.type:
            for key in (key for key in ("life", "bearing_reliability") if not getattr(self, key)):
                yield Fault(key, "is missing. A bearing with a type is rated for it.")


def _seat_faults(key: str, bearing: Bearing, seat: int, steps: list[ShaftStep]) -> Iterator[Fault]:
    diameter = steps[seat].diameter
    where = f"steps.{seat + 1}.diameter, {diameter.to('mm'):g} mm"
    if bearing.bore and abs(bearing.bore.si - diameter.si) > SAME_BORE:
        yield Fault(f"{key}.bore", f"differs from its seat ({where}). Make them equal.")
    elif bearing.type and not bearing.dynamic_rating and not find(bearing.type, diameter.si):
        cure = f"{nearest_bores(bearing.type, diameter.si)} Change the seat, or state dynamic_rating and static_rating."
        yield Fault(f"{key}.type", f"the catalogue has no bearing for its seat ({where}). {cure}")
    elif bearing.outside_diameter and at_most(bearing.outside_diameter.si, diameter.si):
        yield Fault(f"{key}.outside_diameter", f"must be larger than its seat ({where}).")


def _key_faults(name: str, key: Key, seat: Value) -> Iterator[Fault]:
    metric = key.metric(seat)
    if metric and key.shape:
        yield Fault(f"{name}.shape", "is for inch keys, and this one is metric. Remove it, or give standard: inch.")
    elif not size_for(seat.si, metric):
        span = "over 6 mm and up to 200 mm" if metric else "over 5/16 in and up to 6.5 in"
        yield Fault(name, f"has no standard size. The table is for seats {span}: change the seat, or remove the key.")
    elif not size_for(seat.si, metric, key.shape == "flat"):
        yield Fault(
            f"{name}.shape", "has no flat size. Those are for seats over 7/16 in and up to 3.25 in: use square."
        )
