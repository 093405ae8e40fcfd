"""The inputs of `agma_gear_pair`."""

from collections.abc import Iterator
from typing import Any

from gearmill.errors import Fault
from gearmill.language import tr
from gearmill.models import Inputs, Section, count, gearing, measure, section
from gearmill.models.agma_rating import Material, Service, elastic_faults
from gearmill.units import Value
from gearmill.units.kinds import ANGLE, LENGTH, MODULE, NUMBER, PITCH, POWER, SPEED

TOOTH_SIZES = ("diametral_pitch", "module", "normal_diametral_pitch", "normal_module")


def module_field(label: str, symbol: str, **rest: Any) -> Any:
    return measure(MODULE, label, symbol, default=None, usual=("0.3 mm", "32 mm"), **rest)


def pitch_field(label: str, symbol: str, **rest: Any) -> Any:
    return measure(PITCH, label, symbol, default=None, usual=("0.8 /in", "80 /in"), **rest)


class _Teeth(Section):
    teeth: Value = count(tr("Teeth"), "z", least=6, auto=True)


class Member(Material, _Teeth):
    at_most_one = (("rim_thickness", "backup_ratio"),)

    rim_thickness: Value | None = measure(
        LENGTH, tr("Rim thickness"), "t_R", default=None, example="12 mm", help="below the roots, if the rim is thin"
    )
    backup_ratio: Value | None = measure(
        NUMBER, tr("Backup ratio"), "m_B", default=None, help="the rim's thickness over the whole depth of a tooth"
    )

    def faults(self) -> Iterator[Fault]:
        return self.material_faults()


class _Drive(Inputs):
    power: Value = measure(POWER, tr("Power"), "H", usual=("0.5 W", "20000 kW"))
    pinion_speed: Value = measure(SPEED, tr("Pinion speed"), "n_P", usual=("0.5 rpm", "30000 rpm"))
    ratio: Value | None = measure(
        NUMBER, tr("Wanted ratio"), "i", default=None, least="1", most="20", example="4", help="for `teeth: auto`"
    )


class AgmaGearPair(Service, _Drive):
    """An external pair of spur or helical gears, rated for bending and pitting."""

    one_of = (TOOTH_SIZES,)

    helix_angle: Value | None = measure(
        ANGLE,
        tr("Helix angle"),
        "psi",
        default=None,
        least="0 deg",
        most="45 deg",
        example="20 deg",
        help="with normal_diametral_pitch or normal_module",
    )
    diametral_pitch: Value | None = pitch_field(tr("Diametral pitch"), "P", auto=True)
    module: Value | None = module_field(tr("Module"), "m", auto=True)
    normal_diametral_pitch: Value | None = pitch_field(tr("Normal diametral pitch"), "P_n", auto=True)
    normal_module: Value | None = module_field(tr("Normal module"), "m_n", auto=True)
    face_width: Value = gearing.face_width()
    pinion: Member = section(Member, tr("Pinion"))
    gear: Member = section(Member, tr("Gear"))

    @property
    def helical(self) -> bool:
        return bool(self.helix_angle and self.helix_angle.si)

    @property
    def size_key(self) -> str:
        """The key that gives the size of the teeth."""
        return next(key for key in TOOTH_SIZES if getattr(self, key))

    def faults(self) -> Iterator[Fault]:
        yield from self.service_faults()
        lacking = "gear" if self.pinion.elastic_modulus else "pinion"
        yield from (fault._replace(key=f"{lacking}.{fault.key}") for fault in elastic_faults(self.pinion, self.gear))
        normal = self.size_key.startswith("normal")
        if self.helical and not normal:
            yield Fault(self.size_key, f"is for spur gears. With a helix_angle, give normal_{self.size_key}.")
        elif normal and not self.helix_angle:
            yield Fault("helix_angle", f"is missing. {self.size_key} is for helical gears.")
        pinion, gear = self.pinion.teeth, self.gear.teeth
        if gear.is_auto and not self.ratio:
            yield Fault("ratio", "is missing. The gear's teeth can be auto only with a ratio, such as 4.")
        elif pinion.is_auto and not gear.is_auto:
            yield Fault("pinion.teeth", "can be auto only with the gear's teeth. Make both auto, and give a ratio.")
        elif not gear.is_auto and gear.count < pinion.count:
            yield Fault("gear.teeth", "are fewer than the pinion's. The pinion is the smaller member: swap them.")
