"""The train as a whole: which stage governs, and what page one says of it."""

from gearmill.elements.train import geometry, loads, strength, stress
from gearmill.elements.train.layout import Train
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
    trial = Train(sheet.scratch(), design)
    for part in _CALCULATION:
        part(trial)
    worst = governing([check for stage in trial.stages for check in stage.sheet.checks])
    number = next(stage.number for stage in trial.stages if worst in stage.sheet.checks)
    sheet.say(
        tr(
            "Stage {number} governs, because it has the least margin. It is worked in full, and the tables give "
            "every stage. `all_in_full: true` works them all."
        ),
        number=number,
    )
    return Train(sheet, design, [number])


def highlight(train: Train) -> None:
    sheet, first, last = train.sheet, train.shafts[0], train.shafts[-1]
    sheet.highlight("train_ratio")
    for shaft in (first, last):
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
    for stage in own[:_WIDTHS_ON_PAGE_ONE]:
        stage.sheet.highlight("face_width")
    for stage in train.stages if len(own) + len(train.stages) <= _WIDTHS_ON_PAGE_ONE else ():
        stage.sheet.highlight("center_distance")
