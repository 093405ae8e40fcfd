"""Fatigue of the bolt. Norton puts the thread's notch on the stresses, and Shigley in the endurance limit."""

from statistics import NormalDist

from gearmill.elements.bolts import cover, cures
from gearmill.elements.bolts.bolt import BOOK, PartialLookup
from gearmill.elements.bolts.forces import LEAST_BOLT_FORCE, LEAST_BOLT_LOAD
from gearmill.elements.sources import NORTON, data, equation, table
from gearmill.models.bolted_joint import FORMINGS, BoltedJoint
from gearmill.sheet import Formula, Lookup, Procedure, Range, Sheet, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Choice, Value
from gearmill.units.kinds import FRACTION, LENGTH, SAFETY, STRESS, TEMPERATURE, TEXT

USUAL_RELIABILITY = Value(0.99, FRACTION, "R")
ROOM_TEMPERATURE = Value.of(20, "degC", TEMPERATURE, "theta")
_CURE = tr("Use a larger thread or more bolts.")

ALTERNATING = Formula(
    "alternating_stress",
    tr("Alternating stress"),
    "sigma_a = (F_max - F_min) / (2 * A_t)",
    STRESS,
    source=BOOK.at(equation("8-35")),
    signed=True,
    exact=True,
)
MEAN = Formula(
    "mean_stress",
    tr("Mean stress"),
    "sigma_m = (F_max + F_min) / (2 * A_t)",
    STRESS,
    source=BOOK.at(equation("8-36")),
    exact=True,
)
INITIAL = Formula("preload_stress", tr("Preload stress"), "sigma_i = F_i / A_t", STRESS, source=BOOK, exact=True)
NOMINAL = (
    ALTERNATING.named("nominal_alternating_stress", tr("Nominal alternating stress"), "sigma_a_0"),
    MEAN.named("nominal_mean_stress", tr("Nominal mean stress"), "sigma_m_0"),
    INITIAL.named("nominal_preload_stress", tr("Nominal preload stress"), "sigma_i_0"),
)

NOTCH_BY_CLASS = Lookup(
    "notch_factor", tr("Notch factor"), "K_f", table=data("bolt_notch_factors"), column="notch_factor", source=NORTON
)
NOTCH_BY_DIAMETER = Formula(
    "notch_factor",
    tr("Notch factor"),
    "K_f = 5.7 + 0.02682 * d",
    fit={"d": "mm"},
    source=NORTON,
    note=tr("As in the later editions, for rolled and cut threads alike."),
)
MEAN_NOTCH = Formula(
    "mean_notch_factor",
    tr("Notch factor for the mean stress"),
    """K_fm = 0 if K_f * sigma_a > S_y
        else K_f if K_f * (sigma_a + sigma_m) < S_y else (S_y - K_f * sigma_a) / sigma_m""",
    source=NORTON,
    signed=True,
    note=tr("Any yielding at the root of the thread relieves the mean stress."),
)
AT_THE_ROOT = [
    Formula(rule.key, rule.name, f"{rule.symbol} = K * sigma", STRESS, source=NORTON, signed=True, exact=True)
    for rule in (ALTERNATING, MEAN, INITIAL)
]

LOAD_FACTOR = Formula("load_factor", tr("Load factor"), "C_L = 0.7", source=NORTON, note=tr("For an axial load."))
SIZE_FACTOR = Formula(
    "size_factor", tr("Size factor"), "C_d = 1 if d <= 8 else 1.189 * d**-0.097", fit={"d": "mm"}, source=NORTON
)
SURFACE_FACTOR = Formula(
    "surface_factor",
    tr("Surface factor"),
    "C_s = 4.51 * S_ut**-0.265",
    fit={"S_ut": "MPa"},
    source=NORTON,
    note=tr("For a machined surface."),
    valid=[Range("S_ut >= 295", tr("The fit is for steel."))],
)
TEMPERATURE_FACTOR = Formula(
    "temperature_factor",
    tr("Temperature factor"),
    "C_T = 1",
    fit={"theta": "degC"},
    source=NORTON,
    valid=[Range("theta <= 450", tr("Use a bolt steel made for heat."))],
)
DEVIATE = Procedure(
    "normal_deviate", tr("Standard normal deviate"), "z", lambda R: NormalDist().inv_cdf(R), signed=True
)
RELIABILITY_FACTOR = Formula("reliability_factor", tr("Reliability factor"), "C_R = 1 - 0.08 * z", source=NORTON)
CORRECTED_LIMIT = Formula(
    "endurance_limit",
    tr("Endurance limit"),
    "S_e = 0.5 * S_ut * C_L * C_d * C_s * C_T * C_R",
    STRESS,
    source=NORTON,
    valid=[Range("S_ut <= 1400", tr("Above this strength the endurance limit stops rising."))],
    fit={"S_ut": "MPa", "S_e": "MPa"},
)
ISO_LIMIT, SAE_LIMIT = (
    PartialLookup(
        "endurance_limit",
        tr("Endurance limit"),
        "S_e",
        STRESS,
        table=data(name),
        column="endurance_limit",
        up_to="diameter",
        source=BOOK.at(table("8-17")),
        note=tr("Fully corrected: it holds the notch of the thread."),
        instead=tr(
            "Shigley lists rolled threads of the stronger classes only. "
            "State `endurance_limit` under `given`, or use `method: norton`."
        ),
    )
    for name in ("bolt_iso_endurance", "bolt_sae_endurance")
)

GOODMAN = Formula(
    "fatigue_safety",
    tr("Safety factor against fatigue"),
    "n_f = S_e * (S_ut - sigma_i) / (S_e * (sigma_m - sigma_i) + S_ut * sigma_a)",
    SAFETY,
    cure=_CURE,
    note=tr("Goodman's line, reached along the load line from the preload stress."),
    exact=True,
)
GERBER_SQUARE, GERBER_LINEAR, GERBER_CONSTANT = (
    Formula(f"gerber_{text[0]}", tr("Coefficient of Gerber's equation"), text, signed=True, exact=True)
    for text in (
        "a = ((sigma_m - sigma_i) / S_ut)**2",
        "b = sigma_a / S_e + 2 * sigma_i * (sigma_m - sigma_i) / S_ut**2",
        "c = 1 - (sigma_i / S_ut)**2",
    )
)
# This form of the root holds for a load line of any slope, and loses no digits under a small load.
GERBER = Formula(
    "fatigue_safety_gerber",
    tr("Safety factor against fatigue, by Gerber"),
    "n_G = 2 * c / (b + sqrt(b**2 + 4 * a * c))",
    SAFETY,
    cure=_CURE,
    source=BOOK.at(equation("8-43")),
    note=tr("Gerber's parabola, reached along the same load line: the root of $a * n**2 + b * n = c$."),
    exact=True,
)


def applies(sheet: Sheet, design: BoltedJoint) -> bool:
    """A steady load cannot tire the bolt, but a file that requires a fatigue factor still gets one."""
    return not design.load.steady or any(sheet.required.naming(sheet.prefix + rule.key) for rule in (GOODMAN, GERBER))


def stresses(sheet: Sheet, design: BoltedJoint) -> None:
    if not applies(sheet, design):
        sheet.say(tr("The load is steady, so the bolt is not checked for fatigue, and no fatigue input is used."))
        sheet.omit(CORRECTED_LIMIT.key)
        return
    if design.load.steady:
        sheet.say(
            tr("The load is steady, so nothing alternates. Fatigue is worked because its safety factor is required.")
        )
    norton, area = design.method == "norton", sheet["tensile_area"]
    if norton:
        sheet.say(tr("Norton's method raises the nominal stresses by the notch at the root of the thread."))
    else:
        sheet.say(tr("Shigley's method keeps the stresses nominal, and puts the notch in the endurance limit."))
    load = sheet.step(LEAST_BOLT_LOAD, Q=cover.joint_load(sheet, design, "min"), N=design.bolts)
    least = sheet.step(LEAST_BOLT_FORCE, F_i=sheet["preload"], C=sheet["joint_constant"], P=load)
    *swing, initial = NOMINAL if norton else (ALTERNATING, MEAN, INITIAL)
    for rule in swing:
        sheet.step(rule, F_max=sheet["bolt_force"], F_min=least, A_t=area)
    sheet.step(initial, F_i=sheet["preload"], A_t=area)
    if norton:
        _at_the_root(sheet, design)


def _forming(design: BoltedJoint, unless_stated: str) -> Value:
    return Value(design.thread_forming or Choice(unless_stated, FORMINGS[unless_stated]), TEXT, key="thread_forming")


def _at_the_root(sheet: Sheet, design: BoltedJoint) -> None:
    if design.notch_model == "by_diameter":
        notch = sheet.step(NOTCH_BY_DIAMETER, d=sheet["nominal_diameter"])
    else:
        if not design.thread_forming:
            sheet.say(tr("The file does not say how the thread is formed. It is taken as cut, which is the safe side."))
        notch = sheet.step(
            NOTCH_BY_CLASS, property_class=sheet["property_class"], thread_forming=_forming(design, "cut")
        )
    nominal = [sheet[rule.key] for rule in NOMINAL]
    relieved = sheet.step(MEAN_NOTCH, K_f=notch, sigma_a=nominal[0], sigma_m=nominal[1], S_y=sheet["yield_strength"])
    for rule, factor, stress in zip(AT_THE_ROOT, (notch, relieved, relieved), nominal, strict=True):
        sheet.step(rule, K=factor, sigma=stress)


def endurance(sheet: Sheet, design: BoltedJoint) -> None:
    if applies(sheet, design):
        (_corrected_limit if design.method == "norton" else _listed_limit)(sheet, design)


def _corrected_limit(sheet: Sheet, design: BoltedJoint) -> None:
    strength, reliability = sheet["tensile_strength"], design.reliability or USUAL_RELIABILITY
    deviate = DEVIATE.named(note=tr("For a reliability of {reliability}.", reliability=reliability))
    sheet.step(
        CORRECTED_LIMIT,
        S_ut=strength,
        C_L=sheet.step(LOAD_FACTOR),
        C_d=sheet.step(SIZE_FACTOR, d=sheet["nominal_diameter"]),
        C_s=sheet.step(SURFACE_FACTOR, S_ut=strength),
        C_T=sheet.step(TEMPERATURE_FACTOR, theta=design.temperature or ROOM_TEMPERATURE),
        C_R=sheet.step(RELIABILITY_FACTOR, z=sheet.step(deviate, R=reliability)),
    )


def _listed_limit(sheet: Sheet, design: BoltedJoint) -> None:
    lookup, diameter = SAE_LIMIT if design.unified else ISO_LIMIT, sheet["nominal_diameter"]
    bolt = {
        "property_class": sheet["property_class"],
        "thread_forming": _forming(design, "rolled"),
        "diameter": diameter,
    }
    limit = sheet.step(lookup, **bolt)
    if design.reliability:
        unused = tr("Shigley's endurance limit takes no reliability, so the stated one is not used. Norton's does.")
        sheet.warn("reliability", tr("Reliability"), unused)
    if limit.given:
        return
    if not design.thread_forming:
        caution = tr("The endurance limit holds for rolled threads only. State `thread_forming`.")
        sheet.warn("thread_forming", tr("Thread forming"), caution)
    low, high = (lookup.table.value(lookup.row(bolt), end, LENGTH) for end in ("smallest", "largest"))
    if not (at_most(low.si, diameter.si) and at_most(diameter.si, high.si)):
        cure = tr("Shigley lists this endurance limit for these sizes only. Compare with Norton's method.")
        name = tr("Size for the endurance limit")
        sheet.check("endurance_limit.size", name, diameter, least=low, most=high, cure=cure, severity="advice")


def safety(sheet: Sheet, design: BoltedJoint) -> None:
    if not applies(sheet, design):
        return
    mean = {"sigma_m": sheet["mean_stress"], "sigma_i": sheet["preload_stress"], "S_ut": sheet["tensile_strength"]}
    swing = {"sigma_a": sheet["alternating_stress"], "S_e": sheet["endurance_limit"]}
    notch = sheet.get("notch_factor")
    by_forming = bool(notch and not notch.given and design.notch_model != "by_diameter")
    cure = cures.fatigue(sheet, cut=by_forming and design.thread_forming != "rolled")
    sheet.step(GOODMAN.named(source=NORTON if design.method == "norton" else BOOK, cure=cure), **mean, **swing)
    if design.method == "shigley":
        sheet.step(
            GERBER.named(cure=cure),
            a=sheet.step(GERBER_SQUARE, **mean),
            b=sheet.step(GERBER_LINEAR, **mean, **swing),
            c=sheet.step(GERBER_CONSTANT, sigma_i=mean["sigma_i"], S_ut=mean["S_ut"]),
        )
