"""The inputs of `compound_train`."""

import math
from collections.abc import Iterator
from typing import Any

from gearmill.errors import Fault
from gearmill.language import tr
from gearmill.models import Inputs, Section, choice, count, flag, gearing, measure, section, sections
from gearmill.models.agma_gear_pair import module_field, pitch_field
from gearmill.models.agma_rating import MATERIALS, unpaired_faults
from gearmill.models.section import Input
from gearmill.sheet.expression import at_most
from gearmill.units import Choice, Value
from gearmill.units.kinds import LENGTH, NUMBER, PITCH, POWER, SPEED, STRESS

FEWEST_TEETH, MOST_STAGES = 8, 20
_SIZES = ("module", "diametral_pitch")
_NEEDED = ("life", "reliability", "quality")
_OF_RATING = (
    *_NEEDED, "overload_factor", "temperature", "material", "grade", "hardness", "gear_hardness", "bending_strength",
    "contact_strength", "elastic_modulus", "poisson_ratio", "bending_life_curve", "contact_life_curve",
)  # fmt: skip


def _speed(label: str, symbol: str, example: str) -> Any:
    return measure(SPEED, label, symbol, usual=("0.1 rpm", "30000 rpm"), example=example)


def _diameter(label: str, symbol: str) -> Any:
    help = "nominal; the teeth are this over the module, rounded"
    return measure(LENGTH, label, symbol, default=None, usual=("3 mm", "4 m"), example="80 mm", help=help)


def _strength(label: str, symbol: str, usual: tuple[str, str], example: str) -> Any:
    help = "of a steel of your own, uncorrected; give both strengths"
    return measure(STRESS, label, symbol, default=None, usual=usual, example=example, help=help)


def _missing(stage: int, key: str) -> Fault:
    return Fault(f"stages.{stage}.{key}", "is missing. Give it for this stage, or once for the whole train.")


class SpeedRange(Section):
    shaft: Value = count(tr("On shaft"), most=MOST_STAGES + 1, default="1", example="2", help="1 is the input")
    min: Value = _speed(tr("Minimum speed"), "n_min", "1500 rpm")
    max: Value = _speed(tr("Maximum speed"), "n_max", "2000 rpm")

    @classmethod
    def reshape(cls, typed: Any) -> Any:
        """A speed alone is that of the input."""
        return typed if isinstance(typed, dict | list) else {"min": typed, "max": typed}

    def faults(self) -> Iterator[Fault]:
        if not at_most(self.min.si, self.max.si):
            yield Fault("min", "is above max. Swap the two.")


class Stage(Section):
    """The pinion drives, even where it is the larger wheel."""

    at_most_one = (("pinion_teeth", "pinion_diameter"), ("gear_teeth", "gear_diameter"), _SIZES)

    pinion_teeth: Value | None = count(
        tr("Pinion teeth"), "z_P", least=FEWEST_TEETH, default=None, example="25", help="the pinion drives"
    )
    gear_teeth: Value | None = count(tr("Gear teeth"), "z_G", least=FEWEST_TEETH, default=None, example="50")
    velocity_ratio: Value | None = measure(
        NUMBER,
        tr("Wanted velocity ratio"),
        "m_V_0",
        default=None,
        usual=("0.1", "10"),
        example="0.5",
        help="output speed over input speed, with the size of one wheel",
    )
    pinion_diameter: Value | None = _diameter(tr("Nominal pinion diameter"), "d_0_P")
    gear_diameter: Value | None = _diameter(tr("Nominal gear diameter"), "d_0_G")
    idler: bool | None = flag(tr("Gear is an idler"), default=None, help="it is also the pinion of the next stage")
    module: Value | None = module_field(tr("Module"), "m", help="of this stage")
    diametral_pitch: Value | None = pitch_field(tr("Diametral pitch"), "P", help="of this stage")
    face_width: Value | None = gearing.face_width(default=None, help="of this stage")
    hardness: Value | None = gearing.hardness(default=None, help="of this stage")
    gear_hardness: Value | None = gearing.hardness(
        tr("Gear hardness"), default=None, help="where the gear differs from its pinion"
    )

    def sizing_faults(self, number: int, idler: "Stage | None") -> Iterator[Fault]:
        """Two of the pinion, the gear and the ratio fix a stage. `idler` is the stage whose gear is this pinion."""
        key = f"stages.{number}"
        if idler and (self.pinion_diameter or self.pinion_teeth):
            same = self.pinion_teeth and idler.gear_teeth and self.pinion_teeth.count == idler.gear_teeth.count
            if not same:
                name = "pinion_teeth" if self.pinion_teeth else "pinion_diameter"
                yield Fault(f"{key}.{name}", f"the pinion of stage {number} is the idler before it. Remove this key.")
        pinion, gear = idler or self.pinion_teeth or self.pinion_diameter, self.gear_teeth or self.gear_diameter
        if pinion and gear and self.velocity_ratio:
            yield Fault(f"{key}.velocity_ratio", f"both wheels of stage {number} have a size. Remove it, or one size.")
        elif sum(map(bool, (pinion, gear, self.velocity_ratio))) < 2:
            cure = "pinion_teeth and gear_teeth, or velocity_ratio and one of pinion_diameter and gear_diameter"
            yield Fault(key, f"is incomplete. Give {'gear_teeth or velocity_ratio' if idler else cure}.")


class CompoundTrain(Inputs):
    """Spur stages in series, at constant power over a range of speed."""

    at_most_one = (_SIZES,)

    power: Value = measure(POWER, tr("Power"), "H", usual=("0.5 W", "5000 kW"), example="3 hp", load=True)
    speed: SpeedRange = section(SpeedRange, tr("Speed"), help="a range on one shaft, or the input's one speed")
    life: Value | None = gearing.life("a running time, or the load cycles of the first pinion", default=None)
    reliability: Value | None = gearing.reliability(default=None)
    overload_factor: Value = gearing.overload_factor(default="1", help="Norton's application factor")
    temperature: Value | None = gearing.temperature()
    module: Value | None = module_field(
        tr("Module"), "m", help="or diametral_pitch; of every stage that has none of its own"
    )
    diametral_pitch: Value | None = pitch_field(tr("Diametral pitch"), "P", help="in place of module")
    pressure_angle: Value = gearing.pressure_angle()
    face_width: Value | None = gearing.face_width(default=None, help="of every stage that has none of its own")
    quality: Value | None = gearing.quality(default=None)
    material: Choice | None = choice(
        tr("Material"),
        {"through_hardened": MATERIALS["through_hardened"]},
        default=None,
        help="for another steel, state bending_strength and contact_strength instead",
    )
    grade: Value | None = gearing.grade(2)
    hardness: Value | None = gearing.hardness(default=None, help="in HB or HRC")
    bending_strength: Value | None = _strength(tr("Bending strength"), "S_fb_prime", ("20 MPa", "700 MPa"), "300 MPa")
    contact_strength: Value | None = _strength(
        tr("Contact strength"), "S_fc_prime", ("150 MPa", "2000 MPa"), "1100 MPa"
    )
    elastic_modulus: Value | None = gearing.elastic_modulus(default=None, help="with poisson_ratio, replaces the table")
    poisson_ratio: Value | None = gearing.poisson_ratio(default=None)
    bending_life_curve: Choice = gearing.bending_life_curve()
    contact_life_curve: Choice = gearing.contact_life_curve()
    stages: list[Stage] = sections(Stage, tr("Stage {number}"), most=MOST_STAGES, help="from the input to the output")
    all_in_full: bool = flag(tr("Work every stage in full"), help="otherwise only the governing stage")

    @property
    def rated(self) -> bool:
        """A valid file has all the inputs of the rating, or none."""
        return self.life is not None

    @property
    def has_sizes(self) -> bool:
        """A train with no module at all has only ratios, speeds and torques."""
        return any(getattr(each, key) for each in (self, *self.stages) for key in _SIZES)

    def lacking(self) -> list[str]:
        """The keys that a rating needs, and the file does not have."""
        keys = [key for key in _NEEDED if not getattr(self, key)]
        if not self.has_sizes:
            keys.insert(0, "module")
        if not self.face_width and not all(stage.face_width for stage in self.stages):
            keys.append("face_width")
        return keys if self.material or self.bending_strength else [*keys, "material", "hardness"]

    def design_inputs(self) -> list[Input]:
        return [item for item in super().design_inputs() if self.rated or item.key not in _OF_RATING]

    def idler_before(self, number: int) -> Stage | None:
        """The stage whose gear is the pinion of this one. Stages count from 1."""
        return self.stages[number - 2] if number > 1 and self.stages[number - 2].idler else None

    def tooth_size(self, number: int) -> Value | None:
        """The module or diametral pitch of a stage. An idler hands its own on."""
        if self.idler_before(number):
            return self.tooth_size(number - 1)
        stage = self.stages[number - 1]
        return stage.module or stage.diametral_pitch or self.module or self.diametral_pitch

    def faults(self) -> Iterator[Fault]:
        last = len(self.stages)
        if self.speed.shaft.count > last + 1:
            yield Fault("speed.shaft", f"names no shaft. The input is shaft 1 and the output is shaft {last + 1}.")
        if self.stages[-1].idler:
            yield Fault(f"stages.{last}.idler", "an idler must drive a further stage. Add one, or remove this key.")
        for number, stage in enumerate(self.stages, 1):
            yield from stage.sizing_faults(number, self.idler_before(number))
            yield from self._size_faults(number, stage)
        if askers := self._asking_for_a_rating():
            yield from self._rating_faults(askers[0])

    def _asking_for_a_rating(self) -> list[str]:
        """The keys that only a rating uses. A face width alone is geometry."""
        typed = [item for item in super().design_inputs() if not item.default]
        keys = [item.key for item in typed if item.key.rpartition(".")[2] in _OF_RATING]
        keys += [f"{item.key}: auto" for item in typed if isinstance(item.value, Value) and item.value.is_auto]
        return keys + gearing.required_factors(self)

    def _rating_faults(self, asker: str) -> Iterator[Fault]:
        for key in _NEEDED:
            if not getattr(self, key):
                yield gearing.lacking(key, self.specs()[key].expected, asker)
        for number, stage in enumerate(self.stages, 1):
            if not (stage.face_width or self.face_width):
                yield _missing(number, "face_width")
            if self.material and not (stage.hardness or self.hardness):
                yield _missing(number, "hardness")
        yield from self._material_faults()

    def _size_faults(self, number: int, stage: Stage) -> Iterator[Fault]:
        def module(size: Value) -> float:
            return 1 / size.si if size.kind is PITCH else size.si

        own, size = stage.module or stage.diametral_pitch, self.tooth_size(number)
        needed = self.has_sizes or stage.pinion_diameter or stage.gear_diameter or self._asking_for_a_rating()
        if needed and not size and not self.idler_before(number):
            yield _missing(number, "module")
        if own and size and not math.isclose(module(own), module(size), rel_tol=1e-9):
            yield Fault(
                f"stages.{number}.{'module' if stage.module else 'diametral_pitch'}",
                f"stage {number} shares its idler with stage {number - 1}, so they have one module. Remove this key.",
            )

    def _material_faults(self) -> Iterator[Fault]:
        yield from unpaired_faults(self)
        if self.bending_strength or self.contact_strength:
            for item in self.design_inputs():
                if item.key.rpartition(".")[2] in ("material", "grade", "hardness", "gear_hardness"):
                    yield Fault(item.key, "has no effect where the strengths are stated. Remove it, or them.")
        elif not self.material:
            yield Fault("material", "is missing. Give through_hardened, or state both strengths.")
