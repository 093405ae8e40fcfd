"""The teeth of each stage, and the geometry that follows from them."""

from gearmill import limits
from gearmill.elements.clearance import warn_of_shaft
from gearmill.elements.gears import face, involute
from gearmill.elements.gears.rating import MODULE_FROM_PITCH
from gearmill.elements.train.layout import Stage, Train
from gearmill.models.compound_train import FEWEST_TEETH
from gearmill.sheet import Formula, Range, Sheet, tr
from gearmill.units import Value
from gearmill.units.kinds import COUNT, LENGTH, PITCH

_NOMINAL = tr("Nominal diameter")
NOMINAL_OF_TEETH = involute.PITCH_DIAMETER.named("nominal_diameter", _NOMINAL, "d_0")
NOMINAL_PINION = Formula("nominal_diameter", _NOMINAL, "d_0 = m_V * d", LENGTH, exact=True)
NOMINAL_GEAR = Formula("nominal_diameter", _NOMINAL, "d_0 = d / m_V", LENGTH, exact=True)
TEETH = Formula(
    "teeth",
    tr("Teeth"),
    "z = round(d_0 / m)",
    COUNT,
    valid=[
        Range(
            f"{FEWEST_TEETH - 0.5} <= d_0 / m <= {limits.TEETH}",
            tr("Change the diameter, the module or the velocity ratio of this stage, which is output over input."),
        )
    ],
    exact=True,
)
_COUNTABLE = tr("Change the teeth or the velocity ratio of this stage, which is output over input.")
_PINION_TEETH, _GEAR_TEETH = (
    Formula(
        TEETH.key,
        TEETH.name,
        f"z = round({mate})",
        COUNT,
        valid=[Range(f"{FEWEST_TEETH - 0.5} <= {mate} <= {limits.TEETH}", _COUNTABLE)],
        exact=True,
    )
    for mate in ("m_V * z_m", "z_m / m_V")
)
VELOCITY_RATIO = Formula("velocity_ratio", tr("Velocity ratio"), "m_V = z_P / z_G", exact=True)


def teeth(train: Train) -> None:
    for stage in train.each():
        sheet, size = stage.sheet, train.design.tooth_size(stage.number)
        if size:
            _module(train, stage, size)
            _count_teeth(train, stage)
        else:
            _teeth_alone(train, stage)
        z = {"z_P": stage.pinion["teeth"], "z_G": stage.gear["teeth"]}
        sheet.step(VELOCITY_RATIO, **z)
        sheet.step(involute.GEAR_RATIO, **z)
    train.compare(
        tr("The teeth and the real ratio of each stage."), "module", of_members=["teeth"], then=["velocity_ratio"]
    )
    for stage in train.stages:
        if stage.inputs.idler:
            sentence = tr("The gear of stage {number} is an idler, and is also the pinion of the next stage.")
            train.sheet.say(sentence, number=stage.number)
        elif stage.sheet["velocity_ratio"].si > 1:
            sentence = tr("Stage {number} raises the speed: its pinion, which drives, is the larger wheel.")
            train.sheet.say(sentence, number=stage.number)
            if wanted := stage.inputs.velocity_ratio:
                cure = tr("It is output over input, so this stage raises the speed. To reduce it, give {inverse}.")
                cure = cure.fill(inverse=Value(1 / wanted.si))
                stage.sheet.confirm("raises_speed", VELOCITY_RATIO.name, False, cure=cure, severity="advice")


def _module(train: Train, stage: Stage, size: Value) -> None:
    if size.kind is PITCH and not stage.follows_idler:
        stage.sheet.step(MODULE_FROM_PITCH, P=size)
    else:
        module = train.before(stage).sheet["module"] if stage.follows_idler else size
        stage.sheet.folded().state("module", tr("Module"), "m", module, exact=True)


def _teeth_alone(train: Train, stage: Stage) -> None:
    """Of a stage with no module."""
    inputs, pinion, gear = stage.inputs, stage.pinion, stage.gear
    pinion_teeth = train.before(stage).gear["teeth"] if stage.follows_idler else inputs.pinion_teeth
    for wheel, count in ((pinion, pinion_teeth), (gear, inputs.gear_teeth)):
        if count:
            wheel.state(TEETH.key, TEETH.name, "z", count, exact=True)
    if inputs.velocity_ratio:
        wheel, mate, rule = (gear, pinion, _GEAR_TEETH) if pinion_teeth else (pinion, gear, _PINION_TEETH)
        wheel.step(rule, z_m=mate["teeth"], m_V=inputs.velocity_ratio)


def _count_teeth(train: Train, stage: Stage) -> None:
    inputs, m = stage.inputs, stage.sheet["module"]
    pinion_teeth = train.before(stage).gear["teeth"] if stage.follows_idler else inputs.pinion_teeth

    def sized(wheel: Sheet, count: Value | None, diameter: Value | None) -> Value | None:
        """Record the teeth of a wheel that has a size. Returns its nominal diameter, where its mate needs it."""
        if diameter:
            wheel.step(TEETH, d_0=diameter, m=m)
        elif count:
            z = wheel.state(TEETH.key, TEETH.name, "z", count, exact=True)
            return inputs.velocity_ratio and wheel.step(NOMINAL_OF_TEETH, m=m, z=z)
        return diameter

    d_P = sized(stage.pinion, pinion_teeth, inputs.pinion_diameter)
    d_G = sized(stage.gear, inputs.gear_teeth, inputs.gear_diameter)
    if inputs.velocity_ratio:
        wheel, rule = (stage.gear, NOMINAL_GEAR) if d_P else (stage.pinion, NOMINAL_PINION)
        sized(wheel, None, wheel.step(rule, d=d_P or d_G, m_V=inputs.velocity_ratio))


def circles(train: Train) -> None:
    if not train.design.has_sizes:
        return
    phi = train.design.pressure_angle
    for stage in train.each():
        involute.sizes(stage.sheet, stage.sheet["module"], phi)
        involute.contact(stage.sheet, phi)
        limit = stage.sheet.step(involute.UNDERCUT_LIMIT, phi=phi)
        larger_over_smaller = max(stage.sheet["ratio"], stage.sheet["velocity_ratio"], key=lambda ratio: ratio.si)
        clearing = stage.sheet.step(involute.INTERFERENCE_LIMIT, m_G=larger_over_smaller, phi=phi)
        involute.undercut(stage.sheet, limit, clearing, phi)
        involute.advise_on_ratio(stage.sheet, larger_over_smaller)
        if not train.design.rated and (width := stage.inputs.face_width or train.design.face_width):
            stage.sheet.state("face_width", tr("Face width"), "F", width, exact=True)
            face.proportion(stage.sheet)
    train.compare(
        tr("The geometry of each stage."),
        *("circular_pitch", "addendum", "dedendum"),
        of_members=[f"{circle}_diameter" for circle in ("pitch", "base", "tip", "root")],
        then=["center_distance", "length_of_action", "contact_ratio"],
    )
    for first, second in zip(train.stages, train.stages[1:], strict=False):
        warn_of_shaft(first.gear, second.sheet["center_distance"], second.number + 1)
        warn_of_shaft(second.pinion, first.sheet["center_distance"], first.number)
