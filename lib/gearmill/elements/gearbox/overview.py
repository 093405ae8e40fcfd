"""The gearbox as a whole: which pair governs, and what the workshop needs to know of each wheel."""

from gearmill.elements.gearbox import mesh, shifts, speeds, teeth, widths
from gearmill.elements.gearbox.layout import Gearbox, Member
from gearmill.elements.gears import duty
from gearmill.language import Phrase
from gearmill.models.multi_speed_gearbox import MultiSpeedGearbox
from gearmill.sheet import Sheet, Step, tr

_CALCULATION = (
    speeds.ratios,
    speeds.shafts,
    mesh.working_geometry,
    shifts.split,
    teeth.diameters,
    teeth.limits,
    widths.loads,
    widths.form_factors,
    widths.material,
    widths.face_widths,
)


def lay_out(sheet: Sheet, design: MultiSpeedGearbox) -> Gearbox:
    """The gearbox with its governing pair to be worked in full. A rehearsal on a scratch sheet finds that pair."""
    if not sheet.paged or design.all_in_full:
        return Gearbox(sheet, design)
    trial = Gearbox(sheet.scratch(), design)
    for part in _CALCULATION:
        part(trial)
    worst = trial.sheet.governing
    failing = [pair for pair in trial.pairs if worst and not worst.met and worst in pair.sheet.checks]
    if failing:
        pair, reason = failing[0], tr("Pair {name} governs, because it fails a check.")
    else:
        pair = max(trial.pairs, key=lambda pair: round(pair.sheet["face_width"].si, 9) if pair.feasible else 0)
        reason = tr("Pair {name} governs, because it needs the widest face.")
    if len(trial.pairs) > 1:
        sheet.say(
            tr("{reason} It is worked in full, and the tables give every pair."),
            reason=reason.fill(name=pair.name),
        )
    return Gearbox(sheet, design, [pair.name])


def least_width(members: list[Member]) -> Step | None:
    """The face of a wheel must serve all its pairs. It is unknown while one of them is not sized."""
    if any("face_width" not in member.pair.sheet for member in members):
        return None
    return max((member.pair.sheet["face_width"] for member in members), key=lambda width: width.si)


def wheel_list(box: Gearbox) -> None:
    if not box.sheet.paged:
        return
    rules = (shifts.MATE_SHIFT, teeth.TIP_DIAMETER, teeth.ROOT_DIAMETER)
    rows = []
    for name in box.design.wheels:
        if members := box.wheels.get(name):
            first, *_ = members
            sizes = [first.sheet[rule.key] for rule in rules]
            rows.append([name, first.shaft, first.teeth, first.pair.module, *sizes, least_width(members)])
    head = [tr("Wheel"), tr("Shaft"), tr("Teeth"), tr("Module"), *(rule.name for rule in (*rules, widths.FACE_WIDTH))]
    box.sheet.table(tr("A wheel in several pairs takes the largest of their widths."), head, rows)


def _duty(box: Gearbox) -> None:
    sheet, design = box.sheet, box.design
    name = design.material or tr("as stated")
    material = duty.with_strengths(name, sheet["bending_strength"], sheet["contact_strength"])
    sheet.duty("power", "input_speed", "service_factor", (tr("Material"), material))
    if own := [design.wheel(each.wheel) for each in design.wheel_materials or []]:
        sheet.duty((tr("Wheels of their own material"), Phrase("{wheels}", wheels=own)))
    sheet.not_covered(tr("any margin beyond that in the allowable stresses"), tr("finite life"), tr("scuffing"))
    sheet.not_covered(tr("uneven load across the face"))
    sheet.not_covered(tr("lubrication"), tr("the room that the sliding wheels need"), tr("splines"), duty.SHAFTS)


def highlight(box: Gearbox) -> None:
    """What page one says of the gearbox."""
    _duty(box)
    output = box.shaft(len(box.groups) + 1)
    box.sheet.highlight("speed_count")
    output.highlight("min_speed", "max_speed")
    for group in box.groups:
        if sized := [pair.sheet for pair in group if "face_width" in pair.sheet]:
            max(sized, key=lambda sheet: round(sheet["face_width"].si, 9)).highlight("face_width")
