"""How the answer moves with the stiffness model."""

from collections.abc import Sequence
from dataclasses import replace

from gearmill.elements.bolts.springs import BY_MODEL, JOINT_CONSTANT, one_material
from gearmill.models.bolted_joint import MODELS, BoltedJoint
from gearmill.sheet import OutOfRange, Sheet, Step, tr
from gearmill.sheet.replay import what_if
from gearmill.units import Value
from gearmill.units.kinds import SAFETY


def safety_factors(sheet: Sheet) -> list[Step]:
    return [step for step in sheet.record.steps.values() if step.kind is SAFETY]


def models(sheet: Sheet, design: BoltedJoint) -> None:
    factors = safety_factors(sheet)
    shown = [sheet["member_stiffness"], sheet["joint_constant"], sheet["bolt_force"], *factors]
    columns = {model: _column(sheet.folded(), design, model, shown[2:]) for model in MODELS}
    rows = [[step.name, *(column.get(step) for column in columns.values())] for step in shown]
    caption = tr("The same joint by each model. The checks use this one: {model}.", model=design.stiffness.model)
    if sheet["member_stiffness"].given or sheet["joint_constant"].given:
        caption = tr("The same joint by each model. The checks use a given value instead.")
    sheet.table(caption, ["", tr("Cylinder"), tr("Frustum"), "Wileman"], rows)

    if not all(columns.values()):
        sheet.say(tr("An empty column is a model that does not hold for these sizes."))
    if design.stiffness.model != "cylinder" and (diameter := sheet.get("cylinder_diameter")):
        sheet.say(tr("The cylinder has the mean diameter of the cones, {diameter}."), diameter=diameter)
    if columns["wileman"] and not one_material(design):
        sheet.say(tr("Wileman's fit is for members of one material, so its column is only an estimate."))
    passed = [check for check in sheet.checks if check.value in factors and check.met]
    failing = [
        MODELS[model]
        for model, column in columns.items()
        if any(not replace(check, value=column.get(check.value)).met for check in passed)
    ]
    if failing:
        cure = tr("A check that passes here would fail by another model: {models}.", models=failing)
        sheet.confirm("stiffness.model", tr("Agreement of the stiffness models"), False, cure=cure, severity="advice")


def _column(sheet: Sheet, design: BoltedJoint, model: str, later: Sequence[Step]) -> dict[Value | None, Value]:
    """The value that each step would have by one model; nothing where the model is out of its range."""
    try:
        spring = sheet.get(f"member_stiffness_{model}") or BY_MODEL[model](sheet, design)
        rule = JOINT_CONSTANT.named(f"joint_constant_{model}")
        constant = sheet.step(rule, k_b=sheet["bolt_stiffness"], k_m=spring)
        values = [spring, constant, *what_if(later, sheet["joint_constant"], constant)]
    except OutOfRange:
        return {}
    return dict(zip([sheet["member_stiffness"], sheet["joint_constant"], *later], values, strict=True))
