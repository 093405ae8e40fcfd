"""The rating of the splitter's four gears. What the stages have in common is worked once."""

from gearmill.elements.gears import duty, face, factors, involute, materials, rating, tooth_form
from gearmill.elements.splitter.train import LARGER_TEETH, alike, larger_wheels, stages
from gearmill.errors import Fault, InputError
from gearmill.models.agma_rating import GRADES
from gearmill.models.log_splitter_gearbox import LogSplitterGearbox, Stage
from gearmill.sheet import Sheet, choose, tr
from gearmill.units import Value
from gearmill.units.kinds import COUNT, CYCLES, TEXT

ENGINE_OVERLOAD = 1.5  # a single-cylinder engine on a uniform load

_OF_STAGE = (
    "material",
    "face_width",
    "tangential_load",
    "overload_factor",
    "dynamic_factor",
    "pinion_proportion_factor",
    "mesh_alignment_factor",
    "load_distribution_factor",
    "pitting_geometry_factor",
    "elastic_coefficient",
)
_OF_GEAR = (
    "load_cycles",
    "bending_geometry_factor",
    "size_factor",
    "bending_stress",
    "bending_strength",
    "bending_life_factor",
    "bending_safety",
    "contact_stress",
    "contact_strength",
    "contact_life_factor",
    "contact_safety",
    "contact_load_safety",
)


def geometry(sheet: Sheet, design: LogSplitterGearbox) -> None:
    for stage in alike(sheet, design):
        module = stage.folded().state("module", tr("Module"), "m", sheet["module"], exact=True)
        involute.sizes(stage, module, design.pressure_angle)
        involute.contact(stage, design.pressure_angle)


def tooth_shape(sheet: Sheet, design: LogSplitterGearbox) -> None:
    for stage in alike(sheet, design):
        tooth_form.spur_factors(stage, design.pressure_angle)
        factors.lewis_factors(stage, design.pressure_angle)
        rating.pitting_geometry(stage, design.pressure_angle)


def service(sheet: Sheet, design: LogSplitterGearbox) -> None:
    for stage in alike(sheet, design):
        factors.service_factors(stage, design)
    cure = tr("A single-cylinder engine runs with medium shock, and a splitting log adds to it.")
    overload = sheet["stage1.overload_factor"]
    name = tr("Overload factor for an engine")
    sheet.check("overload_factor", name, overload, least=ENGINE_OVERLOAD, cure=cure, severity="advice")
    sheet.duty((factors.OVERLOAD_FACTOR.name, overload))


def loads(sheet: Sheet, design: LogSplitterGearbox) -> None:
    first, second = stages(sheet)
    for stage, speed in ((first, design.input_speed), (second, sheet["intermediate_speed"])):
        rating.loads(stage, design.power, speed, design.pressure_angle)
        factors.dynamic(stage, design, fit_shown=stage is first or design.all_in_full)
        # The second pinion turns with the first gear.
        same_shaft = stage is second and design.life.kind is CYCLES
        rating.cycles(stage, first["gear.load_cycles"] if same_shaft else design.life, speed)


def sizes(sheet: Sheet, design: LogSplitterGearbox) -> None:
    """Each stage's material and face width, as typed or as chosen."""
    for number, (stage, typed) in enumerate(zip(stages(sheet), design.stages, strict=True), 1):
        made_of = design.material_of(typed)
        if keys := [*sheet.given.naming(f"stage{number}.material"), *sheet.given.naming(f"stage{number}.grade")]:
            raise InputError(Fault(f"given.{keys[0]}", "cannot be given. State it in its stage."))
        if made_of.material == "auto":
            _choose_material(stage, design, made_of)
        elif not made_of.bending_strength:
            grade = stage.folded().state("grade", tr("Grade"), "", made_of.grade or 1)
            stage.state("material", tr("Material"), "", materials.graded(str(made_of.material), grade.count))
        _adopt_width(stage, design, _settled(stage, made_of))
        face.proportion(stage)
    _describe(sheet, design)


def _describe(sheet: Sheet, design: LogSplitterGearbox) -> None:
    """The materials on page one, and what the calculation leaves out."""
    settled = [
        _settled(stage, design.material_of(typed)) for stage, typed in zip(stages(sheet), design.stages, strict=True)
    ]
    duty.materials(sheet, {tr("Stage {number}", number=n): made_of for n, made_of in enumerate(settled, 1)})
    duty.leave_out(sheet, *settled)
    sheet.not_covered(tr("the nut"), tr("the return stroke"), tr("towing and guarding"))
    sheet.not_covered(duty.SHAFTS)


def weaker_stage(sheet: Sheet, design: LogSplitterGearbox) -> None:
    """Rate both stages, and work on the page the one with the smaller margin."""
    rated = [
        (stage, _settled(stage, design.material_of(typed)))
        for stage, typed in zip(stages(sheet), design.stages, strict=True)
    ]
    weaker, larger = 1, larger_wheels(sheet, design)
    if sheet.paged and not design.all_in_full:
        margins = [_margin(stage.scratch(), design, made_of) for stage, made_of in rated]
        weaker = 1 if margins[0] < margins[1] else 2
        sheet.say(tr("Stage {number} has the smaller margin, so it is worked in full.", number=weaker))
    for number, (stage, made_of) in enumerate(rated, 1):
        _rate(stage.folded(number != weaker and not design.all_in_full), design, made_of, larger)


def all_gears(sheet: Sheet) -> None:
    if not sheet.paged:
        return
    both = stages(sheet)
    sheet.compare(tr("The two stages."), both, _OF_STAGE)
    labels = (tr("pinion 1"), tr("gear 1"), tr("pinion 2"), tr("gear 2"))
    gears = [member for stage in both for member in involute.members(stage)]
    sheet.compare(tr("The four gears."), dict(zip(labels, gears, strict=True)), _OF_GEAR)


def _settled(stage: Sheet, made_of: Stage) -> Stage:
    """The stage's material, with any `auto` replaced by the choice."""
    if made_of.material != "auto":
        return made_of
    return made_of.model_copy(update={"material": stage["material"].raw, "grade": stage["grade"]})


def _choose_material(stage: Sheet, design: LogSplitterGearbox, made_of: Stage) -> None:
    grades = {
        Value(materials.graded(name, grade), TEXT): grade
        for name, highest in GRADES.items()
        for grade in range(1, highest + 1)
    }

    def record_grade(on: Sheet) -> None:
        grade = next(grade for value, grade in grades.items() if value.raw is on["material"].raw)
        on.folded().state("grade", tr("Grade"), "", Value(grade, COUNT))

    def calculate(trial: Sheet, _: Value) -> None:
        record_grade(trial)
        settled = _settled(trial, made_of)
        face.found_aside(trial, lambda aside: _adopt_width(aside, design, settled))
        _rate(trial, design, settled)

    rule = tr("The first that passes, in the order of the table of materials.")
    choose(stage, "material", tr("Material"), "", list(grades), calculate, rule=rule)
    record_grade(stage)


def _adopt_width(stage: Sheet, design: LogSplitterGearbox, made_of: Stage) -> Value:
    def rate(trial: Sheet) -> None:
        _rate(trial, design, made_of)

    return face.adopt(stage, made_of.face_width, rate, widest=face.widest_rated(stage), inches=not design.module)


def _rate(stage: Sheet, design: LogSplitterGearbox, made_of: Stage, larger: str = LARGER_TEETH) -> None:
    factors.by_width(stage, design, stage["face_width"], stage)
    materials.elastic_coefficient(stage, made_of, made_of)
    rating.stresses(stage)
    materials.strengths(stage, design, made_of, made_of)
    rating.safety(stage, larger)


def _margin(trial: Sheet, design: LogSplitterGearbox, made_of: Stage) -> float:
    _rate(trial, design, made_of)
    return round(min(check.load_margin or 0 for check in trial.checks if check.strength), 9)
