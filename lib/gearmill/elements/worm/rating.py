"""Wear, bending and heat in a worm drive: AGMA 6034, as Shigley gives it."""

from gearmill.elements.remedies import use
from gearmill.elements.sources import AGMA_6034, data
from gearmill.elements.worm import extremes
from gearmill.elements.worm.geometry import BOOK, members, steeper_flanks
from gearmill.models.worm_drive import Housing, WormDrive
from gearmill.sheet import Formula, Interpolation, Range, Sheet, Source, Step, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Value
from gearmill.units.kinds import AREA, FORCE, HEAT_TRANSFER, LENGTH, SAFETY, SPEED, STRESS, TEMPERATURE, VELOCITY

_MOTT = Source("Mott", tr("R. L. Mott, Machine Elements in Mechanical Design, Pearson; quoted second-hand."))
_TIN_BRONZE_LIMIT, _OTHER_LIMIT = (Value.of(kpsi, "kpsi", STRESS) for kpsi in (24, 17))
_HOT, _TOO_HOT = (Value.of(degrees, "degF", TEMPERATURE) for degrees in (200, 250))
_FASTEST_SLIDING = Value.of(6000, "ft/min", VELOCITY)
_FASTEST_WORM = Value.of(3600, "rpm", SPEED)  # for the fit of heat transfer, which rises without end
_MOST_FINS = 4  # times the minimum advised area

_NAME = tr("Materials factor")
_CASTINGS = {  # from the poorest to the best: the diameter up to which the factor is 1000, and the fit beyond it
    "sand_cast_bronze": (2.5, "1190 - 477 * log(D)"),
    "chill_cast_bronze": (8, "1412 - 456 * log(D)"),
    "centrifugal_bronze": (25, "1251 - 180 * log(D)"),
}
SMALL_SET = Formula(
    "materials_factor", _NAME, "C_s = 720 + 10.37 * a**3", fit={"a": "in"}, source=AGMA_6034, chart=True
)
BY_CASTING = {
    material: Formula(
        "materials_factor",
        _NAME,
        f"C_s = 1000 if D <= {size} else {fit}",
        fit={"D": "in"},
        source=AGMA_6034,
        chart=True,
    )
    for material, (size, fit) in _CASTINGS.items()
}
_SMALL_CASTING = {
    material: Formula(
        "materials_factor",
        _NAME,
        f"C_s = {SMALL_SET.text} if D <= {size} else min({SMALL_SET.text}, {fit})",
        fit={"a": "in", "D": "in"},
        source=AGMA_6034,
        note=tr("A centre distance up to 3 in sets a limit of its own."),
        chart=True,
    )
    for material, (size, fit) in _CASTINGS.items()
}
RATIO_FACTOR = Formula(
    "ratio_factor",
    tr("Ratio factor"),
    """C_m = 0.02 * sqrt(-i**2 + 40 * i - 76) + 0.46 if i <= 20
        else 0.0107 * sqrt(-i**2 + 56 * i + 5145) if i <= 76 else 1.1483 - 0.00658 * i""",
    source=AGMA_6034,
    valid=[Range("3 <= i < 174", tr("Use a ratio within these, or two stages."))],
    chart=True,
)
VELOCITY_FACTOR = Formula(
    "velocity_factor",
    tr("Velocity factor"),
    "C_v = 0.659 * exp(-0.0011 * V_s) if V_s < 700 else 13.31 * V_s**-0.571 if V_s <= 3000 else 65.52 * V_s**-0.774",
    fit={"V_s": "ft/min"},
    source=AGMA_6034,
    chart=True,
)
EFFECTIVE_WIDTH = Formula(
    "effective_face_width", tr("Effective face width"), "F_e = min(F, 0.67 * d_1)", LENGTH, source=BOOK
)
ALLOWABLE_LOAD = Formula(
    "allowable_load",
    tr("Allowable load"),
    "F_all = C_s * D**0.8 * F_e * C_m * C_v",
    FORCE,
    fit={"D": "in", "F_e": "in", "F_all": "lbf"},
    source=AGMA_6034,
    valid=[Range("C_s > 0", tr("The wheel is too large for this rating."))],
)
WEAR_SAFETY = Formula(
    "wear_safety",
    tr("Safety factor against wear"),
    "S_W = F_all / (K_o * F_t)",
    SAFETY,
    cure=tr("Use a larger module."),
    exact=True,
)
FORM_FACTOR = Interpolation(
    "form_factor", tr("Lewis form factor"), "y", table=data("worm_form_factor"), column="form_factor", source=BOOK
)
BENDING_STRESS = Formula(
    "bending_stress", tr("Bending stress"), "sigma = F_t / (p_x * cos(lambda) * F_e * y)", STRESS, source=BOOK
)
_PEAK_STRESS = Formula(
    "peak_bending_stress", tr("Bending stress with overload"), "sigma_o = K_o * sigma", STRESS, exact=True
)
LEAST_AREA = Formula(
    "min_housing_area",
    tr("Minimum advised housing area"),
    "A_min = 43.2 * a**1.7",
    AREA,
    fit={"a": "in", "A_min": "in^2"},
    source=BOOK,
)
HEAT_TRANSFER_BY_FAN = {
    fan: Formula(
        "heat_transfer_coefficient",
        tr("Heat-transfer coefficient"),
        f"h_c = n_1 / {speed} + 0.13",
        HEAT_TRANSFER,
        fit={"n_1": "rpm", "h_c": HEAT_TRANSFER.us},
        source=BOOK,
    )
    for fan, speed in {False: 6494, True: 3939}.items()
}
SUMP_TEMPERATURE = Formula(
    "sump_temperature", tr("Sump temperature"), "t_s = t_a + H_L / (h_c * A)", TEMPERATURE, source=BOOK, exact=True
)


def wear(sheet: Sheet, design: WormDrive) -> None:
    material = design.wheel.material
    if not material:
        unrated = tr(
            "The teeth are not rated, so nothing here shows that they carry the load. "
            "Give the wheel a face width and a material."
        )
        sheet.warn("rating", tr("Load rating"), unrated)
        return
    worm, wheel = members(sheet)
    rule, sizes = _materials_factor(sheet, material)
    factor = sheet.step(rule, **sizes)
    if material not in BY_CASTING and not factor.given:
        caution = tr(
            "The rating is for tin bronzes, and takes this alloy as a sand-cast one. Give the maker's materials factor."
        )
        wheel.warn("material", tr("Material"), caution)
    allowable = sheet.step(
        ALLOWABLE_LOAD,
        C_s=factor,
        C_m=sheet.step(RATIO_FACTOR, i=sheet["ratio"]),
        C_v=sheet.step(VELOCITY_FACTOR, V_s=sheet["sliding_velocity"]),
        F_e=sheet.step(EFFECTIVE_WIDTH, F=design.wheel.face_width, d_1=worm["pitch_diameter"]),
        D=wheel["pitch_diameter"],
    )
    cure = use([tr("a larger module"), _more_width(sheet, design), *_better_casting(sheet)])
    sheet.step(WEAR_SAFETY.named(cure=cure), F_all=allowable, K_o=design.overload_factor, F_t=wheel["tangential_force"])
    if not at_most((sliding := sheet["sliding_velocity"]).si, _FASTEST_SLIDING.si):
        cure = tr("The rating does not reach so far. Use a thinner or a slower worm.")
        sheet.check("sliding_velocity", sliding.rule.name, sliding, most=_FASTEST_SLIDING, cure=cure, severity="warn")
    extremes.deflection(sheet, worm, wheel)


def _materials_factor(sheet: Sheet, material: str) -> tuple[Formula, dict[str, Step]]:
    casting = material if material in _CASTINGS else "sand_cast_bronze"
    distance, diameter = sheet["center_distance"], sheet["wheel.pitch_diameter"]
    if at_most(distance.to("in"), 3):
        return _SMALL_CASTING[casting], {"a": distance, "D": diameter}
    return BY_CASTING[casting], {"D": diameter}


def _better_casting(sheet: Sheet) -> list[str]:
    """The next casting that would raise the materials factor, if one would."""
    factor = sheet["materials_factor"]
    for material, name in (
        ("chill_cast_bronze", tr("a chill-cast wheel")),
        ("centrifugal_bronze", tr("a centrifugally cast wheel")),
    ):
        rule, sizes = _materials_factor(sheet, material)
        if not factor.given and rule.result(sizes) > 1.01 * factor.si:
            return [name]
    return []


def _more_width(sheet: Sheet, design: WormDrive) -> str:
    """Only so much of the wheel's face wraps round the worm."""
    assert design.wheel.face_width
    if design.wheel.face_width.si < 0.65 * sheet["worm.pitch_diameter"].si:
        return tr("a wider wheel")
    return tr("a thicker worm with a wider wheel")


def bending(sheet: Sheet, design: WormDrive) -> None:
    if not design.wheel.material:
        return
    _, wheel = members(sheet)
    stress = wheel.step(
        BENDING_STRESS,
        y=wheel.step(FORM_FACTOR, pressure_angle=design.pressure_angle),
        F_t=wheel["tangential_force"],
        p_x=sheet["axial_pitch"],
        lambda_=sheet["lead_angle"],
        F_e=sheet["effective_face_width"],
    )
    if design.overload_factor.si != 1:
        stress = wheel.step(_PEAK_STRESS, K_o=design.overload_factor, sigma=stress)
    cure = use([tr("a larger module"), _more_width(sheet, design), *steeper_flanks(design)])
    limit = design.wheel.max_bending_stress or _bending_limit(wheel, design.wheel.material)
    name = _PEAK_STRESS.name if stress.rule is _PEAK_STRESS else BENDING_STRESS.name
    wheel.check("bending_stress", name, stress, most=limit, cure=cure, strength=True)


def _bending_limit(wheel: Sheet, material: str) -> Step:
    if material in _CASTINGS:
        limit, note = _TIN_BRONZE_LIMIT, tr("For tin bronze.")
    else:
        limit, note = _OTHER_LIMIT, tr("For an alloy other than tin bronze.")
    return wheel.state("bending_limit", tr("Bending stress limit"), "sigma_max", limit, note, _MOTT)


def heat(sheet: Sheet, design: WormDrive) -> None:
    if not design.housing and not design.wheel.material:
        return
    housing = design.housing or Housing()
    least = sheet.step(LEAST_AREA, a=sheet["center_distance"])
    if housing.area:
        _housing_area(sheet, housing.area, least)
    else:
        taken = tr("No housing area is stated, so the minimum advised area is taken, in air at {ambient}.")
        sheet.say(taken, ambient=housing.ambient)
        sheet.duty((tr("Housing area, assumed"), least))
        if not design.housing:
            sheet.duty((tr("Ambient temperature"), housing.ambient))
    coefficient = sheet.step(HEAT_TRANSFER_BY_FAN[housing.fan], n_1=design.worm_speed)
    if not coefficient.given and not at_most(design.worm_speed.si, _FASTEST_WORM.si):
        doubt = tr("The fit for cooling does not reach so far. State `heat_transfer_coefficient` under `given`.")
        sheet.check("worm_speed", tr("Worm speed"), design.worm_speed, most=_FASTEST_WORM, cure=doubt, severity="warn")
    sump = sheet.step(
        SUMP_TEMPERATURE, t_a=housing.ambient, H_L=sheet["power_loss"], h_c=coefficient, A=housing.area or least
    )
    # With no limit stated, the check is against the nearer of the two usual ones that the sump has reached.
    only_warm = not housing.max_temperature and at_most(sump.si, _TOO_HOT.si)
    limit = housing.max_temperature or (_HOT if only_warm else _TOO_HOT)
    cure = _cooling(housing, limit, coefficient)
    sheet.check(
        "sump_temperature", SUMP_TEMPERATURE.name, sump, most=limit, cure=cure, severity="warn" if only_warm else "fail"
    )


def _housing_area(sheet: Sheet, area: Value, least: Step) -> None:
    if area.si > _MOST_FINS * least.si:
        doubt = tr("It is over {times} times the advised {least}, which is more than fins give. Check it and its unit.")
        sheet.warn("housing.area", tr("Housing area"), doubt.fill(times=_MOST_FINS, least=least))
    else:
        cure = tr("The housing is smaller than usual for this centre distance.")
        sheet.check("housing.area", tr("Housing area"), area, least=least, cure=cure, severity="advice")


def _cooling(housing: Housing, limit: Value, coefficient: Step) -> str:
    if at_most(limit.si, housing.ambient.si):
        return tr("The air is already as hot as the limit, so no housing can keep the oil below it. Cool the air.")
    fan = [] if housing.fan or coefficient.given else [tr("a fan")]
    return use([*fan, tr("a larger housing"), tr("cooling fins"), tr("less power")])
