"""The checks of the reducer as a whole, and what its page one says."""

import re
from collections.abc import Sequence
from dataclasses import replace

from gearmill.elements.gears import duty as gear_duty
from gearmill.elements.gears.life import BRINELL_FROM_ROCKWELL
from gearmill.elements.reducer import clearances
from gearmill.elements.reducer.handover import shaft_name, size_key, stage_name
from gearmill.elements.reducer.parts import Gearbox
from gearmill.elements.reducer.sizing import Plan
from gearmill.elements.shaft.estimate import KPSI
from gearmill.language import Phrase, joined
from gearmill.models.agma_rating import RATED_BY_HARDNESS
from gearmill.models.gear_reducer import MAX_STAGE_RATIO, GearReducer
from gearmill.sheet import Sheet, tr
from gearmill.sheet.expression import at_most
from gearmill.sheet.requirements import is_required
from gearmill.sheet.step import inputs_behind
from gearmill.units import Value
from gearmill.units.kinds import BRINELL, STRESS

_FACTORS = {
    tr("the gears"): ("bending_safety", "contact_safety", "contact_load_safety"),
    tr("the shafts and keys"): ("fatigue_safety",),
}
_OF_A_PART = re.compile(r"(stage|shaft)\d\.")


def ratios(sheet: Sheet, pairs: Sequence[Sheet]) -> None:
    """Only stated stages, or a duty that fails anyway, can have a ratio above the limit."""
    cure = tr("The gear is large for its pinion. Share the ratio among more stages.")
    for number, pair in enumerate(pairs, 1):
        if not at_most(pair["ratio"].si, MAX_STAGE_RATIO):
            name = tr("Ratio of {stage}", stage=stage_name(number - 1))
            sheet.check(f"mesh{number}.ratio", name, pair["ratio"], most=MAX_STAGE_RATIO, cure=cure, severity="warn")


def fit(sheet: Sheet, box: Gearbox) -> None:
    """Every part against every part of another shaft; and whether each shaft can be put together."""
    touching = dict.fromkeys(collision.shafts for collision in clearances.collisions(box))
    cure = tr("Parts come too near to each other on {shafts}. Use larger wheels between those shafts.")
    shafts = [shaft_name(index) for index in sorted({index for pair in touching for index in pair})]
    sheet.confirm("collisions", tr("Clearance between all parts"), not touching, cure=cure.fill(shafts=shafts))
    stuck = [shaft_name(shaft.index) for shaft in box.shafts if not shaft.slides_together()]
    cure = tr("The diameters must fall toward both ends of {shafts}. Use a larger pinion, or leave the seats `auto`.")
    sheet.confirm("assembly", tr("Assembly of the shafts"), not stuck, cure=cure.fill(shafts=stuck))


def core(sheet: Sheet, design: GearReducer, box: Gearbox, pairs: Sequence[Sheet]) -> None:
    """A shaft with a cut pinion is of the gear's steel, whose hardness may not give the strength it is rated with."""
    cut = [shaft for shaft in box.shafts if shaft.cut]
    if not cut:
        return
    shafts = [shaft_name(shaft.index) for shaft in cut]
    hardness = pairs[cut[0].index].get(f"pinion.{BRINELL_FROM_ROCKWELL.key}") or design.gear_material.hardness
    if hardness and design.gear_material.material in RATED_BY_HARDNESS and hardness.kind is BRINELL:
        tensile = Value(0.5 * KPSI * hardness.si, STRESS)  # Shigley's Eq. 2-21
        if tensile.si < design.shaft_strengths[0].si:
            cure = tr(
                "A core of {hardness} has a tensile strength of about {tensile}, less than is assumed for {shafts}. "
                "Harden the gears, or name a weaker shaft material."
            )
            cure = cure.fill(hardness=hardness, tensile=tensile, shafts=shafts)
            sheet.warn("core_strength", tr("Strength of a pinion's shaft"), cure)


def ran_out(sheet: Sheet, plan: Plan) -> None:
    """Where the design fails, what stopped the search. A shaft that cannot be rated always fails it."""
    unrated = [shaft_name(shaft.index) for shaft in plan.box.shafts if shaft not in plan.rated_shafts]
    if unrated:
        sheet.omit(*sheet.required.typed, *sheet.given.typed)
        cure = tr(
            "At the sizes where the search ended, the method cannot rate {shafts}.",
            shafts=unrated,
        )
        sheet.confirm("shafts_rated", tr("Rating of every shaft"), False, cure=cure)
    if sheet.verdict != "fail" or not plan.obstacles:
        return
    reason, stage = next((each for each in plan.obstacles if each.stage is None), plan.obstacles[-1])
    if stage is None:
        cure = tr("Use stronger steels for shafts and keys, or design that shaft with `shaft` and a maker's bearings.")
    else:
        cure = tr(
            "The search ended there, as the sizes of {stage} are stated or have reached four times the diameter that "
            "strength asks for. Free those sizes, or ask for less life or load.",
            stage=stage_name(stage),
        )
    sheet.confirm("sizing", tr("Search for sizes"), False, cure=joined([reason, cure]))


def no_margin(sheet: Sheet) -> None:
    """Whatever has no required factor was sized against 1."""
    asked = {check.key.rpartition(".")[2] for check in sheet.checks if is_required(check)}
    if bare := [parts for parts, factors in _FACTORS.items() if not asked.intersection(factors)]:
        cure = tr(
            "No safety factor is required of {parts}, so they were sized against a factor of 1. State the factors "
            "that the job needs under `required`: `bending_safety`, `contact_safety` and `fatigue_safety`."
        )
        sheet.warn("required", tr("Sized with no margin"), cure.fill(parts=bare))


def heavy_wheels(sheet: Sheet) -> None:
    """A shaft's warning of its weights asks for `gravity`, which the reducer's file has not."""
    cure = tr("{finding} Lighten the blanks, or rate that shaft in a report of its own, with its `gravity`.")
    for index, check in enumerate(sheet.record.checks):
        if re.fullmatch(r"shaft\d\.weights", check.key.removeprefix(sheet.prefix)) and isinstance(check.cure, Phrase):
            sheet.record.checks[index] = replace(check, cure=cure.fill(finding=check.cure.values["finding"]))


def given_sizes(sheet: Sheet) -> None:
    """Where a given value contradicts a part's inputs, the usual cure names keys that the reducer's file has not."""
    cure = tr(
        "It follows from the sizes as chosen, which make it {computed}, not {given}. Remove it from `given`. State "
        "sizes under `stages` or `shafts`, or design the part in a report of its own."
    )
    for index, check in enumerate(sheet.record.checks):
        step = sheet.record.steps.get(check.key.removesuffix(".given")) if check.key.endswith(".given") else None
        if step is None or step.computed is None or check.name == step.name:  # a mere doubt has the step's own name
            continue
        behind = [key.removeprefix(sheet.prefix) for key in inputs_behind(step.arguments.values())]
        if any(_OF_A_PART.match(key) for key in behind):
            filled = cure.fill(computed=Value(step.computed, step.kind), given=step)
            sheet.record.checks[index] = replace(check, cure=filled)


def conclude(sheet: Sheet, design: GearReducer, plan: Plan) -> None:
    ran_out(sheet, plan)
    no_margin(sheet)
    heavy_wheels(sheet)
    given_sizes(sheet)
    sheet.duty("power", "input_speed", "output_speed", "life", "reliability", "overload_factor", "rotation")
    sheet.duty((tr("Gears"), gear_duty.described(design.gear_material)), "shaft_material")
    sheet.highlight("overall_ratio", "output_speed", "output_torque")
    sheet.highlight(*(f"stage{stage + 1}.{size_key(design, stage)}" for stage in range(len(plan.box.stages))))
    sheet.not_covered(
        tr("the housing"),
        tr("losses and heat"),
        tr("seals, spacers and retaining rings"),
        tr("fits and tolerances"),
        tr("side loads and thrust on the shaft ends"),
        tr("reverse running"),
    )
    gear_duty.leave_out(sheet, design.gear_material)
    # The gear pairs leave these to the shafts, and the shafts leave their wheels to the checks of each mesh.
    for topic in (gear_duty.SHAFTS, tr("the slope and deflection of a gear whose mesh is checked elsewhere")):
        sheet.record.covered.append((sheet.prefix, topic))
