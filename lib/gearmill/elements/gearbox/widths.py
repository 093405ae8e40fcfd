"""The load on each pair, and the face width that carries it: by Lewis at the root and by Hertz on the flank."""

import math

from gearmill.elements.gearbox import form_factor as root
from gearmill.elements.gearbox.layout import Gearbox, Member, Pair
from gearmill.elements.gearbox.shifts import given_once
from gearmill.elements.gears import face
from gearmill.elements.shafts import PITCH_LINE_VELOCITY, TANGENTIAL_LOAD
from gearmill.elements.sources import data
from gearmill.models.multi_speed_gearbox import PROPERTIES
from gearmill.sheet import Formula, Lookup, Rule, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Kind, Value, kinds
from gearmill.units.kinds import COUNT, LENGTH, MODULUS, POWER, STRESS


def _of_steel(key: str, name: str, symbol: str, kind: Kind) -> Lookup:
    return Lookup(key, name, symbol, kind, table=_STEELS, column=key)


_STEELS = data("gearbox_steels")
MATERIAL = (
    _of_steel("bending_strength", tr("Allowable bending stress"), "sigma_F", STRESS),
    _of_steel("contact_strength", tr("Allowable contact stress"), "sigma_H", STRESS),
    _of_steel("elastic_modulus", tr("Elastic modulus"), "E", MODULUS),
)
POWER_CARRIED = Formula(
    "power",
    tr("Power"),
    "P = P_0 * eta_b**k * eta_m**(k - 1)",
    POWER,
    note=tr("$k$ is the number of the group."),
    exact=True,
)
VELOCITY, LOAD = PITCH_LINE_VELOCITY.named(symbol="v"), TANGENTIAL_LOAD.named(symbol="F_t")
TOP_VELOCITY = VELOCITY.named("top_velocity", tr("Maximum pitch-line velocity"), "v_max")
DYNAMIC_FACTOR = Formula("dynamic_factor", tr("Dynamic factor"), "Y_v = (c + sqrt(v)) / c", fit={"v": "m/s"}, least=1)
CONTACT_RATIO_FACTOR = Formula("contact_ratio_factor", tr("Contact ratio factor"), "Y_epsilon = 0.25 + 0.75 / epsilon")
BENDING_WIDTH = Formula(
    "bending_width", tr("Lewis width"), "b_F = F_t * Y_F * Y_epsilon * Y_s * Y_v * k_f / (m * sigma_F)", LENGTH
)
PAIR_MODULUS = Formula("equivalent_modulus", tr("Equivalent modulus"), "E = 2 * E_1 * E_2 / (E_1 + E_2)", MODULUS)
CONTACT_WIDTH = Formula(
    "contact_width",
    tr("Hertz width"),
    "b_H = 0.7 * E * F_t * Y_s * Y_v * (u + 1) / (d_prime * u * sin(2 * alpha_prime) * sigma_H**2)",
    LENGTH,
    note=tr("The diameter is that of the smaller wheel, and the allowable stress that of the weaker."),
)
FACE_WIDTH = Formula("face_width", tr("Minimum face width"), "b = max(b_F_1, b_F_2, b_H)", LENGTH)
WIDEST_FACE = Formula("max_face_width", tr("Maximum advised face width"), "b_max = 2 * d_prime", LENGTH)
_FASTEST = Value.of(25, "m/s", kinds.VELOCITY)
_STATED = ("service_factor", "notch_factor")


def loads(box: Gearbox) -> None:
    design = box.design
    for pair in box.each(only_feasible=True):
        sheet, driver, group = pair.sheet, pair.driver.sheet, Value(pair.group, COUNT)
        power = sheet.step(
            POWER_CARRIED, P_0=design.power, eta_b=design.bearing_efficiency, eta_m=design.mesh_efficiency, k=group
        )
        speed = driver.state("speed", tr("Minimum speed"), "n", box.shaft(pair.group)["min_speed"], exact=True)
        velocity = sheet.step(VELOCITY, d=driver["working_diameter"], n=speed)
        sheet.step(LOAD, H=power, V=velocity)
        sheet.step(DYNAMIC_FACTOR, c=design.velocity_constant, v=velocity)
        sheet.step(CONTACT_RATIO_FACTOR, epsilon=sheet["contact_ratio"])
        _top_speed(box, pair)
        for key in _STATED:
            value = getattr(design, key)
            sheet.folded().state(key, design.specs()[key].label, value.symbol, value, least=1)
    keys = (POWER_CARRIED.key, "driver.speed", VELOCITY.key, LOAD.key, DYNAMIC_FACTOR.key, CONTACT_RATIO_FACTOR.key)
    box.compare(tr("The load on each pair, at its driver's minimum speed."), *keys)
    for pair in box.pairs:
        if not pair.feasible:
            failed = [check.name for check in pair.sheet.checks if check.status == "fail"]
            box.sheet.say(
                tr("Pair {name} is infeasible and is not sized. It fails: {check}."), name=pair.name, check=failed[0]
            )
            _omit(pair)


def _top_speed(box: Gearbox, pair: Pair) -> None:
    """The widths follow from the lowest speed, so nothing else would notice teeth that run too fast."""
    top = pair.sheet.folded().step(
        TOP_VELOCITY, d=pair.driver.sheet["working_diameter"], n=box.shaft(pair.group)["max_speed"]
    )
    if top.si > _FASTEST.si:
        cure = tr("Spur teeth are seldom run so fast, and the dynamic factor does not cover it. Use smaller wheels.")
        pair.sheet.check(top.rule.key, top.rule.name, top, most=_FASTEST, cure=cure, severity="warn")


def _omit(pair: Pair) -> None:
    """A value given for a pair that is not sized is no slip, and must not hide the failed check."""
    of_pair = (
        POWER_CARRIED,
        VELOCITY,
        TOP_VELOCITY,
        LOAD,
        DYNAMIC_FACTOR,
        CONTACT_RATIO_FACTOR,
        PAIR_MODULUS,
        CONTACT_WIDTH,
        FACE_WIDTH,
    )
    pair.sheet.omit("driver.speed", *_STATED, *(rule.key for rule in of_pair))
    for member in pair.members:
        member.sheet.omit(*PROPERTIES, root.FORM_FACTOR.key, BENDING_WIDTH.key)


def form_factors(box: Gearbox) -> None:
    alpha = box.design.pressure_angle
    land = root.cutter(box.sheet, alpha)
    for pair in box.each(only_feasible=True):
        for member in pair.members:
            root.form_factor(member, land, alpha)


def material(box: Gearbox) -> None:
    sheet, design = box.sheet, box.design
    for rule in MATERIAL:
        if stated := getattr(design, rule.key):
            sheet.state(rule.key, rule.name, rule.symbol, stated)
        else:
            sheet.step(rule, material=design.material)
    if not design.contact_strength and not sheet["contact_strength"].given:
        sheet.say(
            tr(
                "This allowable contact stress is a course table's. ISO 6336-5 gives about 1500 MPa for such steel, "
                "which would need a Hertz width about 64 % larger."
            )
        )


def _property(box: Gearbox, member: Member, rule: Rule) -> Value:
    """The wheel's own value if it has one, in any of its pairs; otherwise that of the whole gearbox."""
    design = box.design
    own = (getattr(each, rule.key) for each in design.wheel_materials or [] if design.wheel(each.wheel) == member.wheel)
    giver = given_once(box.wheels[member.wheel], rule)
    value = giver.given(rule) if giver and not member.given(rule) else next(own, None)
    return member.sheet.folded(not value).state(rule.key, rule.name, rule.symbol, value or box.sheet[rule.key])


def face_widths(box: Gearbox) -> None:
    for pair in box.each(only_feasible=True):
        sheet = pair.sheet
        bending, contact, moduli = ([_property(box, member, rule) for member in pair.members] for rule in MATERIAL)
        load = {"F_t": sheet[LOAD.key], "Y_s": sheet["service_factor"], "Y_v": sheet[DYNAMIC_FACTOR.key]}
        tooth = {"Y_epsilon": sheet[CONTACT_RATIO_FACTOR.key], "k_f": sheet["notch_factor"], "m": pair.module}
        b_1, b_2 = (
            member.sheet.step(BENDING_WIDTH, Y_F=member.sheet["form_factor"], sigma_F=strength, **tooth, **load)
            for member, strength in zip(pair.members, bending, strict=True)
        )
        diameter = pair.smaller.sheet["working_diameter"]
        hertz = sheet.step(
            CONTACT_WIDTH,
            E=sheet.step(PAIR_MODULUS, E_1=moduli[0], E_2=moduli[1]),
            u=sheet["tooth_ratio"],
            d_prime=diameter,
            alpha_prime=sheet["working_pressure_angle"],
            sigma_H=min(contact, key=lambda strength: round(strength.si)),
            **load,
        )
        width = sheet.step(FACE_WIDTH, b_F_1=b_1, b_F_2=b_2, b_H=hertz)
        if width.given:
            needed = max(b_1, b_2, hertz, key=lambda each: round(each.si, 12))
            cure = tr("The given face is narrower than the teeth need. Widen it.")
            sheet.check("given_face_width", tr("Face width"), width, least=needed, cure=cure, strength=True)
            if not at_most(face.THINNEST * math.pi * pair.module.si, width.si):
                sheet.warn("thin_face", tr("Face width"), face.TOO_THIN)
        cure = tr("So wide a face will not be loaded evenly. Use larger wheels or a stronger steel.")
        sheet.check(
            "face_width",
            FACE_WIDTH.name,
            width,
            most=sheet.step(WIDEST_FACE, d_prime=diameter),
            cure=cure,
            severity="warn",
        )
    box.compare(
        tr("The face width that each pair needs."),
        of_members=[root.FORM_FACTOR.key, BENDING_WIDTH.key],
        then=[CONTACT_WIDTH.key, FACE_WIDTH.key],
    )
