"""The steps of `agma_gear_pair`, in the order of its notebook. Those of the rating pass over an unrated pair."""

import math

from gearmill.elements.gears import (
    counts,
    duty,
    estimate,
    face,
    factors,
    fitting,
    forces,
    helical,
    involute,
    materials,
    rating,
    tooth_form,
)
from gearmill.models.agma_gear_pair import AgmaGearPair
from gearmill.sheet import Sheet, Step, choose, tr
from gearmill.units import Value
from gearmill.units.kinds import PITCH

# Public under this module's name.
LEAST_PINION, NEAREST_GEAR = counts.LEAST_PINION, counts.NEAREST_GEAR
TRIAL_WIDTH, OVERLAPPING_TRIAL_WIDTH = estimate.TRIAL_WIDTH, estimate.OVERLAPPING_TRIAL_WIDTH
WEAR_TARGET = estimate.WEAR_TARGET


def helix(sheet: Sheet, design: AgmaGearPair) -> Value | None:
    """The helix angle, as typed or as chosen. Spur gears have none."""
    return (sheet.get("helix_angle") or design.helix_angle) if design.helical else None


def transverse_angle(sheet: Sheet, design: AgmaGearPair) -> Value:
    return sheet["transverse_pressure_angle"] if design.helical else design.pressure_angle


def teeth(sheet: Sheet, design: AgmaGearPair) -> None:
    """For a centre distance, the size and the helix angle are chosen here too."""

    def limits(on: Sheet) -> None:
        counts.undercut_limit(on, design.pressure_angle, helix(on, design))
        counts.ratio(on, design, helix(on, design))

    def try_layout(trial: Sheet, wide: bool) -> None:
        limits(trial)
        _try_size(trial, design, wide)

    if design.center_distance:
        fitting.lay_out(sheet, design, design.center_distance, try_layout)
        limits(sheet)
    else:
        counts.undercut_limit(sheet, design.pressure_angle, helix(sheet, design))
        counts.count(sheet, design)
        counts.ratio(sheet, design, helix(sheet, design))


def tooth_size(sheet: Sheet, design: AgmaGearPair) -> None:
    """The module or diametral pitch, as typed or as chosen."""
    key, typed = design.size_key, design.size
    name = design.specs()[key].label
    if design.center_distance:
        return
    if not typed.is_auto:
        sheet.state(key, name, typed.symbol, typed, exact=True)
        return
    rule = tr("The finest standard size that passes with a face of three to five circular pitches.")
    if _axial_pitch(sheet, design) >= face.WIDEST:
        rule = tr(
            "The finest standard size that passes with a face of one to two axial pitches, so that teeth overlap."
        )
    sizes = counts.standard_sizes(typed.kind)
    choose(sheet, key, name, typed.symbol, sizes, lambda trial, _: _try_size(trial, design), rule=rule)


def _axial_pitch(sheet: Sheet, design: AgmaGearPair) -> float:
    """In circular pitches. Teeth overlap from this face, which a slight helix puts beyond the usual proportions."""
    psi = helix(sheet, design)
    return 1 / math.tan(psi.si) if psi else 0


def _try_size(trial: Sheet, design: AgmaGearPair, wide: bool = False) -> None:
    """Rate teeth of the size on the sheet, with a face of the usual proportions unless it may be `wide`."""
    for part in (_circles, loads, service, bending_geometry, pitting_geometry, strengths):
        part(trial, design)
    slight = _axial_pitch(trial, design) >= face.WIDEST
    usual = (2 * _axial_pitch(trial, design) if slight else face.WIDEST) * trial["circular_pitch"].si
    face.found_aside(trial, lambda aside: _adopt(aside, design, math.inf if wide else usual))
    face.proportion(trial, "advice" if slight or wide else "fail")
    rate(trial, design)


def geometry(sheet: Sheet, design: AgmaGearPair) -> None:
    _circles(sheet, design)
    if design.center_distance:
        fitting.check(sheet, design, design.center_distance)
    if not design.rated:
        _unrated_face(sheet, design)


def _unrated_face(sheet: Sheet, design: AgmaGearPair) -> None:
    """The geometry along the face, which a rated pair meets in its rating."""
    if psi := helix(sheet, design):
        sheet.step(helical.AXIAL_PITCH, p=sheet["circular_pitch"], psi=psi)
    if design.face_width:
        width = sheet.state("face_width", tr("Face width"), "F", design.face_width, exact=True)
        face.proportion(sheet)
        if psi:
            sheet.step(helical.FACE_CONTACT_RATIO.named(valid=()), F=width, p_x=sheet["axial_pitch"])
            helical.total_contact(sheet)


def _circles(sheet: Sheet, design: AgmaGearPair) -> None:
    size, psi = sheet[design.size_key], helix(sheet, design)
    if psi:
        cutter = helical.modules(sheet, size, psi, design.transverse)
    elif size.kind is PITCH:
        cutter = sheet.step(rating.MODULE_FROM_PITCH, P=size)
    else:
        cutter = sheet.get("module") or sheet.state("module", tr("Module"), "m", size, exact=True)
    phi = transverse_angle(sheet, design)
    involute.sizes(sheet, sheet["module"], phi, cutter)
    if psi:
        helical.transverse_contact(sheet, phi, design.rated, has_face=design.face_width is not None)
    else:
        involute.contact(sheet, phi)


def loads(sheet: Sheet, design: AgmaGearPair) -> None:
    forces.loads(sheet, design, transverse_angle(sheet, design), helix(sheet, design))


def service(sheet: Sheet, design: AgmaGearPair) -> None:
    if design.rated:
        factors.dynamic(sheet, design)
        factors.service_factors(sheet, design, (design.pinion, design.gear))


def bending_geometry(sheet: Sheet, design: AgmaGearPair) -> None:
    if not design.rated:
        return
    if psi := helix(sheet, design):
        helical.shapes(sheet, design.pressure_angle, psi)
        sheet.say(tr("The rest of $J$ depends on the face width, and follows it below."))
    else:
        tooth_form.spur_factors(sheet, design.pressure_angle)
    factors.lewis_factors(sheet, design.pressure_angle)


def pitting_geometry(sheet: Sheet, design: AgmaGearPair) -> None:
    if not design.rated:
        return
    sharing = None
    if design.helical:
        normal = {"m_n": sheet["normal_module"], "phi": design.pressure_angle}
        sharing = sheet.step(helical.LOAD_SHARING, **normal, Z=sheet["length_of_action"])
    rating.pitting_geometry(sheet, transverse_angle(sheet, design), sharing)
    materials.elastic_coefficient(sheet, design.pinion, design.gear)


def strengths(sheet: Sheet, design: AgmaGearPair) -> None:
    if design.life:
        rating.cycles(sheet, design.life, design.pinion_speed)
        materials.strengths(sheet, design, design.pinion, design.gear)


def estimate_width(sheet: Sheet, design: AgmaGearPair) -> None:
    if design.rated:
        estimate.widths(sheet, lambda width, on: _by_width(sheet, design, width, on))


def adopt_width(sheet: Sheet, design: AgmaGearPair) -> None:
    if design.rated:
        _adopt(sheet, design, math.inf)
        face.proportion(sheet)


def width_factors(sheet: Sheet, design: AgmaGearPair) -> None:
    if design.rated:
        _by_width(sheet, design, sheet["face_width"], sheet)
        if design.helical:
            helical.total_contact(sheet)


def rate(sheet: Sheet, design: AgmaGearPair) -> None:
    """Everything that depends on the face width."""
    width_factors(sheet, design)
    rating.stresses(sheet)
    rating.safety(sheet)


def conclude(sheet: Sheet, design: AgmaGearPair) -> None:
    """What page one says of the pair."""
    sheet.duty(design.load_key, "pinion_speed")
    if design.rated:
        rating.name_threats(sheet)
        counts.mark_chosen(sheet, design)
        sheet.duty("life", "reliability", "overload_factor", "temperature", "quality")
        duty.materials(sheet, {tr("Pinion"): design.pinion, tr("Gear"): design.gear})
        duty.leave_out(sheet, design.pinion, design.gear)
        sheet.not_covered(tr("a load that reverses"))
    else:
        duty.unrated(sheet, design.lacking())
    sheet.not_covered(duty.SHAFTS)
    design_keys = ["pinion.teeth", "gear.teeth", "ratio", design.size_key, "helix_angle", "face_width"]
    design_keys += ["center_distance", "power", "gear.speed", "gear.torque", "tangential_load"]
    design_keys += ["axial_load"] if design.rated else ["radial_load", "axial_load", "total_load"]
    typed = design.load_key.replace("_torque", ".torque")
    sheet.highlight(*(key for key in design_keys if key in sheet and key != typed))
    if design.helical and "helix_angle" not in sheet:
        sheet.duty("helix_angle")
    sheet.duty("hand", "rotation")


def _adopt(sheet: Sheet, design: AgmaGearPair, widest: float) -> Step:
    assert design.face_width
    widest, inches = min(widest, face.widest_rated(sheet)), design.size.kind is PITCH
    return face.adopt(sheet, design.face_width, lambda trial: rate(trial, design), widest=widest, inches=inches)


def _by_width(sheet: Sheet, design: AgmaGearPair, width: Step, on: Sheet) -> None:
    if psi := helix(sheet, design):
        helical.by_width(sheet, design.pressure_angle, psi, width, on)
    factors.by_width(sheet, design, width, on)
