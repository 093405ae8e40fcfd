"""How the answer moves with the stiffness model."""

from collections.abc import Sequence
from contextlib import suppress

from gearmill.elements.bolts.springs import BY_MODEL, JOINT_CONSTANT, one_material
from gearmill.models.bolted_joint import MODELS, BoltedJoint
from gearmill.sheet import OutOfRange, Sheet, Step, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Value
from gearmill.units.kinds import SAFETY


def safety_factors(sheet: Sheet) -> list[Step]:
    return [step for step in sheet.record.steps.values() if step.kind is SAFETY]


def what_if(steps: Sequence[Step], changed: Step, value: Value) -> list[Value]:
    """What some steps would come to if an earlier one had another value. Other given values stay."""
    known: dict[Value, Value] = {changed: value}

    def again(step: Value) -> Value:
        if step not in known and isinstance(step, Step) and not step.given:
            arguments = {symbol: again(argument) for symbol, argument in step.arguments.items()}
            moved = arguments != step.arguments
            known[step] = Value(step.rule.result(arguments), step.kind) if moved else step
        return known.get(step, step)

    return [again(step) for step in steps]


def models(sheet: Sheet, design: BoltedJoint) -> None:
    folded, factors = sheet.folded(), safety_factors(sheet)
    columns: dict[str, Sequence[Value | None]] = dict.fromkeys(MODELS, [None] * (3 + len(factors)))
    for model, members in BY_MODEL.items():
        with suppress(OutOfRange):
            spring = sheet[f"member_stiffness_{model}"] if model == design.stiffness.model else members(folded, design)
            rule = JOINT_CONSTANT.named(f"joint_constant_{model}")
            constant = folded.step(rule, k_b=sheet["bolt_stiffness"], k_m=spring)
            columns[model] = [
                spring,
                constant,
                *what_if([sheet["bolt_force"], *factors], sheet["joint_constant"], constant),
            ]
    names = [step.name for step in (sheet["member_stiffness"], sheet["joint_constant"], sheet["bolt_force"], *factors)]
    rows = [[name, *cells] for name, *cells in zip(names, *columns.values(), strict=True)]
    caption = tr("The same joint by each model. The checks use this one: {model}.", model=design.stiffness.model)
    sheet.table(caption, ["", tr("Cylinder"), tr("Frustum"), "Wileman"], rows)

    if any(cells[0] is None for cells in columns.values()):
        sheet.say(tr("An empty column is a model that does not hold for these sizes."))
    if design.stiffness.model != "cylinder" and "cylinder_diameter" in sheet:
        sheet.say(
            tr("The cylinder has the mean diameter of the cones, {diameter}."), diameter=sheet["cylinder_diameter"]
        )
    if columns["wileman"][0] and not one_material(design):
        sheet.say(tr("Wileman's fit is for members of one material, so its column is only an estimate."))
    limits = {check.key: check.least for check in sheet.checks if check.met}
    if failing := [
        MODELS[model]
        for model, cells in columns.items()
        if any(
            cell and (limit := limits.get(step.key)) and not at_most(limit.si, cell.si)
            for step, cell in zip(factors, cells[3:], strict=True)
        )
    ]:
        cure = tr("A check that passes here would fail by another model: {models}.", models=failing)
        sheet.confirm("stiffness.model", tr("Agreement of the stiffness models"), False, cure=cure, severity="advice")
