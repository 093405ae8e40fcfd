"""What a shaft is made of and what it carries: steps, grooves, loads with their keys, and bearings."""

import math
from collections.abc import Iterator
from typing import Any

from gearmill.errors import Fault
from gearmill.language import tr
from gearmill.models import Section, choice, flag, measure, section, text
from gearmill.models.key_sizes import in_inches, stock_lengths
from gearmill.models.rolling_bearing import rating_faults, rating_field, size_field, type_field
from gearmill.models.steels import steel_field
from gearmill.models.stock import stepped
from gearmill.sheet.expression import at_most
from gearmill.units import Choice, Value
from gearmill.units.kinds import ANGLE, FORCE, LENGTH, MODULE, NUMBER, PITCH, POWER, STRESS, TORQUE

KINDS = {
    "gear": tr("cylindrical gear"),
    "v_belt": tr("V-belt pulley"),
    "flat_belt": tr("flat-belt pulley"),
    "sprocket": tr("sprocket"),
    "coupling": tr("coupling"),
    "force": tr("force"),
}
KEYSEATS = {"end_milled": tr("end-milled"), "sled_runner": tr("sled-runner")}
THINNEST_TUBE = 0.9  # bore over diameter
DRIVES = ("power_in", "power_out", "torque_in", "torque_out")
_BALANCE = "on one load, auto takes what balances the others"
_WHEELS = ("gear", "v_belt", "flat_belt", "sprocket")
_ONLY_FOR = {
    **dict.fromkeys(("pressure_angle", "helix_angle", "hand", "module", "diametral_pitch"), ("gear",)),
    **dict.fromkeys(("crowned", "mesh_checked"), ("gear",)),
    **dict.fromkeys("xyz", ("force",)),
    "pitch_diameter": _WHEELS,
    "tension_ratio": ("v_belt", "flat_belt"),
}


def _position() -> Any:
    return measure(LENGTH, tr("Position"), "x", least="0 mm", example="40 mm", help="of its middle, from the left end")


def _component(label: str, symbol: str) -> Any:
    limits: dict[str, Any] = {"least": "-100 MN", "most": "100 MN", "example": "-2 kN"}
    return measure(FORCE, label, symbol, default=None, help="of a plain force", load=True, **limits)


def _power(label: str) -> Any:
    return measure(POWER, label, "H", default=None, usual=("0.5 W", "5000 kW"), auto=True, help=_BALANCE, load=True)


def _torque(label: str) -> Any:
    return measure(TORQUE, label, "Q", default=None, auto=True, help=_BALANCE, load=True)


def strength_field(label: str, symbol: str, example: str, help: str) -> Any:
    return measure(STRESS, label, symbol, default=None, usual=("100 MPa", "2000 MPa"), example=example, help=help)


class ShaftStep(Section):
    length: Value = measure(LENGTH, tr("Length"), "l", usual=("0.2 mm", "10 m"), example="40 mm")
    diameter: Value = measure(
        LENGTH, tr("Diameter"), "d", usual=("2 mm", "1 m"), example="35 mm", stock=stepped("1 mm", "0.0625 in")
    )
    fillet: Value | None = measure(
        LENGTH,
        tr("Fillet radius"),
        "r",
        default=None,
        example="1 mm",
        stock=stepped("0.5 mm", "0.02 in"),
        help="of the shoulder at this step's left end",
    )
    bore: Value | None = measure(LENGTH, tr("Bore"), "d_i", default=None, example="20 mm", help="of a hollow step")

    def faults(self) -> Iterator[Fault]:
        if self.bore and at_most(THINNEST_TUBE * self.diameter.si, self.bore.si):
            cause = "Such a thin tube may buckle, which this report does not cover"
            yield Fault("bore", f"must be under {THINNEST_TUBE} of the diameter. {cause}: use a smaller bore.")


class Groove(Section):
    at: Value = _position()
    radius: Value | None = measure(
        LENGTH,
        tr("Corner radius"),
        "r",
        default=None,
        usual=("0.05 mm", "5 mm"),
        example="0.25 mm",
        help="without it the notch counts in full",
    )


class Key(Section):
    at_most_one = (("material", "yield_strength"),)

    length: Value = measure(
        LENGTH, tr("Length"), "l", auto=True, example="28 mm", stock=stock_lengths, help="the length that bears"
    )
    material: Choice | None = steel_field(tr("Material"), default=None, help="1018 CD unless given")
    yield_strength: Value | None = strength_field(tr("Yield strength"), "S_y", "430 MPa", "in place of material")
    hub_yield_strength: Value | None = strength_field(
        tr("Yield strength of the hub"), "S_y_h", "250 MPa", "where the hub is weaker than key and shaft"
    )
    standard: Choice | None = choice(
        tr("Standard"),
        {"metric": tr("metric"), "inch": tr("inch")},
        default=None,
        help="inch where the seat was typed in inches, else metric",
    )
    shape: Choice | None = choice(
        tr("Shape"), {"square": tr("square"), "flat": tr("flat")}, default=None, help="of an inch key"
    )
    round_ends: bool | None = flag(tr("Round ends"), default=None, help="they add the key's width to its length")
    keyseat: Choice | None = choice(tr("Keyseat"), KEYSEATS, default=None, help="end_milled unless given")

    def metric(self, seat: Value) -> bool:
        return self.standard == "metric" if self.standard else not in_inches(seat)


class Load(Section):
    at_most_one = (DRIVES, ("module", "diametral_pitch"))
    only_for = _ONLY_FOR

    kind: Choice = choice(tr("Kind"), KINDS)
    name: str | None = text(tr("Name"), example="pinion")
    at: Value = _position()
    power_in: Value | None = _power(tr("Power in"))
    power_out: Value | None = _power(tr("Power out"))
    torque_in: Value | None = _torque(tr("Torque in"))
    torque_out: Value | None = _torque(tr("Torque out"))
    pitch_diameter: Value | None = measure(
        LENGTH, tr("Pitch diameter"), "d_p", default=None, usual=("3 mm", "6 m"), example="200 mm"
    )
    toward: Value | None = measure(
        ANGLE,
        tr("Direction of the mate"),
        "theta",
        default=None,
        least="-720 deg",
        most="720 deg",
        example="90 deg",
        help="from the axis to the mating gear or pulley, measured from +y toward +z; 0 unless given",
    )
    pressure_angle: Value | None = measure(
        ANGLE,
        tr("Normal pressure angle"),
        "phi_n",
        default=None,
        most="45 deg",
        usual=("14.5 deg", "30 deg"),
        example="25 deg",
        help="20 deg unless given",
    )
    helix_angle: Value | None = measure(
        ANGLE, tr("Helix angle"), "psi", default=None, least="0 deg", most="60 deg", usual=("0 deg", "45 deg")
    )
    hand: Choice | None = choice(tr("Hand"), {"right": tr("right-hand"), "left": tr("left-hand")}, default=None)
    module: Value | None = measure(
        MODULE, tr("Module"), "m", default=None, usual=("0.5 mm", "50 mm"), help="sets the limit on deflection"
    )
    diametral_pitch: Value | None = measure(
        PITCH, tr("Diametral pitch"), "P", default=None, usual=("0.5 /in", "51 /in"), help="in place of module"
    )
    crowned: bool | None = flag(tr("Crowned teeth"), default=None, help="they have no limit on slope here")
    mesh_checked: bool | None = flag(
        tr("Mesh checked elsewhere"), default=None, help="its slope and deflection are held against its mate's there"
    )
    tension_ratio: Value | None = measure(
        NUMBER,
        tr("Tension ratio"),
        "k",
        default=None,
        least="1.05",
        usual=("1.5", "8"),
        example="4",
        help="tight side over slack side; 5 for a V-belt and 3 for a flat one unless given",
    )
    x: Value | None = _component(tr("Force along x"), "F_x")
    y: Value | None = _component(tr("Force along y"), "F_y")
    z: Value | None = _component(tr("Force along z"), "F_z")
    weight: Value | None = measure(
        FORCE, tr("Weight"), "w", default=None, least="0 N", example="60 N", help="a load only with `gravity`"
    )
    hub_length: Value | None = measure(LENGTH, tr("Hub length"), "l_h", default=None, example="40 mm")
    integral: bool | None = flag(tr("Cut on the shaft"), default=None, help="it needs no key")
    key: Key | None = section(Key, tr("Key"), default=None)

    @property
    def drive(self) -> str | None:
        """The key that gives this element's power or torque."""
        return next((key for key in DRIVES if getattr(self, key)), None)

    @property
    def balances(self) -> bool:
        """Whether its torque is whatever the others leave."""
        return bool(self.drive and getattr(self, self.drive).is_auto)

    @property
    def helical(self) -> bool:
        return bool(self.helix_angle and self.helix_angle.si)

    @property
    def thrusts(self) -> bool:
        return bool((self.helical and self.drive) or (self.x and self.x.si))

    def torque_at(self, speed: Value) -> float:
        """In N·m, positive where power comes in. Zero where it is not stated."""
        if not self.drive or self.balances:
            return 0.0
        value: Value = getattr(self, self.drive)
        size = value.si / (math.tau * speed.si) if value.kind is POWER else value.si
        return size if self.drive.endswith("_in") else -size

    def faults(self) -> Iterator[Fault]:
        for key, kinds in _ONLY_FOR.items():
            if key in self.model_fields_set and self.kind not in kinds:
                yield Fault(key, f"has no effect on a {self.kind}: it is for kind {', '.join(kinds)}. Remove it.")
        if self.kind in _WHEELS and not self.pitch_diameter:
            yield Fault("pitch_diameter", f"is missing. The force of a {self.kind} follows from it.")
        if self.kind == "force" and not (self.x or self.y or self.z or self.weight or self.drive):
            yield Fault("y", "is missing. Give a force at least one of x, y and z, or a weight.")
        if self.kind == "gear" and self.helical and not self.hand:
            yield Fault("hand", "is missing. Give right or left: it sets the direction of the thrust.")
        if self.kind == "gear" and self.hand and not self.helix_angle:
            yield Fault("helix_angle", "is missing. Give it, or remove hand.")
        if self.integral and self.key:
            yield Fault("key", "has no place in a part that is cut on the shaft. Remove it, or integral.")


class Bearing(Section):
    at: Value = _position()
    fixed: bool = flag(tr("Takes the thrust"), help="true for exactly one bearing")
    type: Choice | None = type_field(default=None, stock=True, help="without it the bearing is not rated")
    dynamic_rating: Value | None = rating_field(tr("Dynamic load rating"), "C_10", "27 kN")
    static_rating: Value | None = rating_field(tr("Static load rating"), "C_0", "15.3 kN")
    bore: Value | None = measure(LENGTH, tr("Bore"), "d", default=None, example="35 mm", help="must equal its seat")
    outside_diameter: Value | None = size_field(tr("Outside diameter"), "D", "72 mm")
    width: Value | None = size_field(tr("Width"), "B", "17 mm")
    max_fillet: Value | None = size_field(tr("Maximum fillet radius"), "r_max", "1 mm")
    min_shoulder: Value | None = size_field(tr("Minimum shoulder diameter"), "d_s", "42 mm")

    def faults(self) -> Iterator[Fault]:
        if not self.type and (self.dynamic_rating or self.static_rating):
            yield Fault("type", "is missing. A bearing is rated by its type.")
        yield from rating_faults(self)
