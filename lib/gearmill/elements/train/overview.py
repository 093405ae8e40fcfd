"""The train as a whole: which stage governs, and what page one says of it."""

from collections.abc import Iterator

from gearmill.elements.gears import duty, rating
from gearmill.elements.gears.materials import graded
from gearmill.elements.train import geometry, loads, strength, stress
from gearmill.elements.train.layout import Train
from gearmill.language import Phrase
from gearmill.models.agma_rating import MATERIALS
from gearmill.models.compound_train import CompoundTrain
from gearmill.sheet import Sheet, tr
from gearmill.sheet.check import governing
from gearmill.sheet.expression import at_most

_CALCULATION = (
    geometry.teeth,
    geometry.circles,
    loads.shaft_speeds,
    loads.both_ends,
    loads.tooth_loads,
    stress.bending_geometry,
    stress.pitting_geometry,
    strength.strengths,
    stress.service_factors,
    stress.face_widths,
    stress.stresses,
    stress.safety,
)
_WIDTHS_ON_PAGE_ONE = 6


def lay_out(sheet: Sheet, design: CompoundTrain) -> Train:
    """The train with its governing stage to be worked in full. A rehearsal on a scratch sheet finds that stage."""
    if not sheet.paged or design.all_in_full or len(design.stages) == 1:
        return Train(sheet, design, [1])
    if not design.rated:
        sheet.say(tr("Stage 1 is worked in full, and the tables give every stage."))
        return Train(sheet, design, [1])
    trial = Train(sheet.scratch(), design)
    for part in _CALCULATION:
        part(trial)
    worst = governing([check for stage in trial.stages for check in stage.sheet.checks])
    number = next(stage.number for stage in trial.stages if worst in stage.sheet.checks)
    sheet.say(
        tr(
            "Stage {number} governs, because it has the smallest margin. It is worked in full, and the tables give "
            "every stage."
        ),
        number=number,
    )
    return Train(sheet, design, [number])


def highlight(train: Train) -> None:
    """What page one says of the train."""
    _duty(train)
    sheet, first, last = train.sheet, train.shafts[0], train.shafts[-1]
    sheet.highlight("train_ratio")
    stated = train.shafts[train.design.speed.shaft.count - 1]
    for shaft in (shaft for shaft in (first, last) if shaft is not stated):
        shaft.highlight("min_speed")
        if not at_most(shaft["max_speed"].si, shaft["min_speed"].si):
            shaft.highlight("max_speed")
    last.highlight("max_torque")
    if "face_width" in sheet:
        sheet.highlight("face_width")
    own = [stage for stage in train.stages if stage.inputs.face_width]
    if len(own) > _WIDTHS_ON_PAGE_ONE:
        # The inputs list the typed ones.
        own = [stage for stage in own if stage.inputs.face_width and stage.inputs.face_width.is_auto]
    if not train.design.has_sizes:
        return
    for stage in own[:_WIDTHS_ON_PAGE_ONE]:
        stage.sheet.highlight("face_width")
    for stage in train.stages if len(own) + len(train.stages) <= _WIDTHS_ON_PAGE_ONE else ():
        stage.sheet.highlight("center_distance")


def _duty(train: Train) -> None:
    sheet, design, speed = train.sheet, train.design, train.design.speed
    speeds = speed.min if at_most(speed.max.si, speed.min.si) else tr("{low} to {high}", low=speed.min, high=speed.max)
    sheet.duty("power", (tr("Speed of shaft {number}", number=speed.shaft.count), speeds))
    sheet.duty("module", "diametral_pitch")
    if design.rated:
        sheet.duty("life", "reliability", "overload_factor", "temperature", "quality")
        sheet.duty((tr("Material"), _material(design)))
        duty.leave_out(sheet)
        rating.name_threats(sheet, list(_named_wheels(train)))
    else:
        duty.unrated(sheet, design.lacking())
    if not design.has_sizes:
        sheet.not_covered(tr("the sizes of the wheels, whether they mesh, and their tooth loads"))
    sheet.not_covered(tr("losses of power"), tr("the housing"), duty.SHAFTS)


def _named_wheels(train: Train) -> Iterator[tuple[str, Sheet]]:
    for stage in train.stages:
        yield tr("pinion of stage {number}", number=stage.number), stage.pinion
        yield tr("gear of stage {number}", number=stage.number), stage.gear


def _material(design: CompoundTrain) -> Phrase:
    if design.bending_strength:
        return duty.with_strengths(MATERIALS["steel"], design.bending_strength, design.contact_strength)
    typed = [each for stage in design.stages for each in (stage.hardness or design.hardness, stage.gear_hardness)]
    distinct = {(hardness.kind, hardness.si): hardness for hardness in typed if hardness}
    name = graded("through_hardened", design.grade.count if design.grade else 1)
    return Phrase("{name}, {hardness}", name=name, hardness=list(distinct.values()))
