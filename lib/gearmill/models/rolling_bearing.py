"""The inputs of `rolling_bearing`."""

from collections.abc import Iterator
from typing import Any

from gearmill.errors import Fault
from gearmill.language import tr
from gearmill.models import Inputs, Section, choice, flag, measure
from gearmill.models.bearing_catalogue import ROLLERS, TYPES, find, nearest_bores, series
from gearmill.models.stock import listed
from gearmill.sheet.expression import at_most
from gearmill.units import Choice, Value
from gearmill.units.kinds import CYCLES, FORCE, FRACTION, LENGTH, LIFE, NUMBER, SPEED

_BORES = listed(*(f"{mm} mm" for mm in (10, 12, 15, 17, *range(20, 100, 5), *range(100, 151, 10))))
_OWN_SIZES = ("outside_diameter", "width", "max_fillet", "min_shoulder")


def type_field(**rest: Any) -> Any:
    return choice(tr("Bearing type"), TYPES, also={"ball": "deep_groove"}, **rest)


def rating_field(label: str, symbol: str, example: str) -> Any:
    help = "from a maker's catalogue"
    return measure(FORCE, label, symbol, default=None, usual=("20 N", "20 MN"), example=example, help=help)


def size_field(label: str, symbol: str, example: str) -> Any:
    return measure(LENGTH, label, symbol, default=None, example=example, help="of a bearing with stated ratings")


def life_field(**rest: Any) -> Any:
    help = "a running time, or the turns of the bearing"
    return measure((LIFE, CYCLES), tr("Life"), "L_D", usual=("1 h", "500000 h"), help=help, **rest)


def reliability_field(label: str, **rest: Any) -> Any:
    help = "of one bearing alone"
    return measure(FRACTION, label, "R", least="0.9", most="0.9995", example="0.99", help=help, **rest)


def life_model_field() -> Any:
    models = {"weibull": tr("Weibull, as in Shigley"), "iso": tr("ISO 281:2007")}
    return choice(tr("Life model"), models, default="weibull", help="how reliability shortens the life")


def application_factor_field(**rest: Any) -> Any:
    help = "1 to 1.2 with no impact, 1.1 to 1.3 for commercial gearing, 1.2 to 1.5 for light impact, to 3 for moderate"
    return measure(NUMBER, tr("Application factor"), "a_f", least="1", usual=("1", "3"), help=help, **rest)


def rating_faults(bearing: Section, needs_static: bool = True) -> Iterator[Fault]:
    """Stated ratings come in pairs, and the catalogue's bearings have their own sizes."""
    stated = bearing.model_fields_set
    missing = [key for key in ("dynamic_rating", "static_rating") if key not in stated]
    if missing == ["dynamic_rating"] or (missing == ["static_rating"] and needs_static):
        yield Fault(missing[0], "is missing. Give both dynamic_rating and static_rating, or neither.")
    elif len(missing) == 2:
        for key in (key for key in _OWN_SIZES if key in stated):
            yield Fault(key, "comes from the catalogue. Remove it, or state dynamic_rating and static_rating too.")


class RollingBearing(Inputs):
    """One ball or cylindrical roller bearing under a steady load."""

    type: Choice = type_field(stock=True)
    bore: Value | None = measure(
        LENGTH,
        tr("Bore"),
        "d",
        default=None,
        auto=True,
        usual=("1 mm", "2 m"),
        example="35 mm",
        stock=_BORES,
        help="picks the catalogue's bearing, unless the ratings are stated",
    )
    min_bore: Value | None = measure(
        LENGTH, tr("Minimum bore"), "d_min", default=None, example="30 mm", help="where `auto` starts"
    )
    dynamic_rating: Value | None = rating_field(tr("Dynamic load rating"), "C_10", "27 kN")
    static_rating: Value | None = rating_field(tr("Static load rating"), "C_0", "15.3 kN")
    outside_diameter: Value | None = size_field(tr("Outside diameter"), "D", "72 mm")
    width: Value | None = size_field(tr("Width"), "B", "17 mm")
    radial_load: Value = measure(FORCE, tr("Radial load"), "F_r", least="0 N", load=True)
    axial_load: Value = measure(FORCE, tr("Axial load"), "F_a", default="0 N", least="0 N", example="800 N", load=True)
    application_factor: Value = application_factor_field(default="1")
    speed: Value | None = measure(
        SPEED, tr("Speed"), "n", default=None, usual=("1 rpm", "30000 rpm"), help="without it, lives are in turns"
    )
    life: Value | None = life_field(default=None)
    reliability: Value | None = reliability_field(tr("Reliability"), default=None)
    life_model: Choice = life_model_field()
    outer_ring_turns: bool = flag(tr("Outer ring turns"), help="against the load, as in a wheel")

    @property
    def roller(self) -> bool:
        return self.type in ROLLERS

    @property
    def life_in_turns(self) -> bool:
        return self.life is not None and self.life.kind is CYCLES

    def faults(self) -> Iterator[Fault]:
        if self.roller and self.axial_load.si:
            yield Fault("axial_load", "cannot act on a cylindrical roller bearing. Use type: deep_groove.")
        elif not self.radial_load.si and not self.axial_load.si:
            yield Fault("radial_load", "is zero, and so is axial_load. A bearing with no load has no life to rate.")
        yield from rating_faults(self, needs_static=False)
        yield from self._bore_faults()
        yield from self._lacking_faults()

    def _lacking_faults(self) -> Iterator[Fault]:
        """An optional input is refused only where another one needs it."""
        in_hours = [f"required.{key}" for key in ("rating_life", "reliable_life") if key in self.required]
        if self.life and not self.life_in_turns:
            in_hours.insert(0, "life")
        if in_hours and not self.speed:
            yield Fault("speed", f"is missing, and {in_hours[0]} is a running time. Give it, or a life in turns.")
        if self.bore and self.bore.is_auto and not self.life:
            yield Fault("life", "is missing, and bore: auto chooses a bearing for its life. Give it, or a bore.")
        if self.dynamic_rating and not self.static_rating:
            if self.axial_load.si and not self.roller:
                yield Fault("static_rating", "is missing, and the factors on axial_load depend on it. Give it.")
            elif "static_safety" in self.required:
                yield Fault("static_rating", "is missing, and required.static_safety depends on it. Give it.")

    def _bore_faults(self) -> Iterator[Fault]:
        own, bore = self.dynamic_rating or self.static_rating, self.bore
        if self.min_bore and not (bore and bore.is_auto):
            yield Fault("min_bore", "acts only with bore: auto. Remove it.")
        if bore is None:
            if not own:
                yield Fault("bore", "is missing. Give a catalogue bore, auto, or dynamic_rating and static_rating.")
        elif bore.is_auto:
            largest = [each.bore for each in series(self.type) if not each.doubtful][-1]
            if own:
                yield Fault("bore", "cannot be auto where the ratings are stated. Remove it, or them.")
            elif self.min_bore and not at_most(self.min_bore.si, largest.si):
                yield Fault("min_bore", f"is above {largest.to('mm'):g} mm, where the catalogue ends. State ratings.")
        elif not own and not find(self.type, bore.si):
            cure = "Use one of them, or state dynamic_rating and static_rating."
            yield Fault("bore", f"is not in the catalogue. {nearest_bores(self.type, bore.si)} {cure}")
        elif self.outside_diameter and at_most(self.outside_diameter.si, bore.si):
            yield Fault("outside_diameter", "must be larger than the bore.")
