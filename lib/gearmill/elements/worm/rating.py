"""Wear, bending and heat in a worm drive: AGMA 6034, as Shigley gives it."""

from gearmill.elements.sources import AGMA_6034
from gearmill.elements.worm.geometry import BOOK, by_pressure_angle, members
from gearmill.models.worm_drive import Housing, WormDrive
from gearmill.sheet import Formula, Range, Sheet, tr
from gearmill.units.kinds import AREA, FORCE, HEAT_TRANSFER, LENGTH, SAFETY, STRESS, TEMPERATURE

_NAME = tr("Materials factor")
SMALL_SET = Formula("materials_factor", _NAME, "C_s = 720 + 10.37 * a**3", fit={"a": "in"}, source=AGMA_6034)
BY_CASTING = {
    material: Formula(
        "materials_factor", _NAME, f"C_s = 1000 if D <= {size} else {fit}", fit={"D": "in"}, source=AGMA_6034
    )
    for material, size, fit in [
        ("sand_cast_bronze", 2.5, "1190 - 477 * log(D)"),
        ("chill_cast_bronze", 8, "1412 - 456 * log(D)"),
        ("centrifugal_bronze", 25, "1251 - 180 * log(D)"),
    ]
}
RATIO_FACTOR = Formula(
    "ratio_factor",
    tr("Ratio factor"),
    """C_m = 0.02 * sqrt(-i**2 + 40 * i - 76) + 0.46 if i <= 20
        else 0.0107 * sqrt(-i**2 + 56 * i + 5145) if i <= 76 else 1.1483 - 0.00658 * i""",
    source=AGMA_6034,
    valid=[Range("3 <= i < 174", tr("Use a ratio within these, or two stages."))],
)
VELOCITY_FACTOR = Formula(
    "velocity_factor",
    tr("Velocity factor"),
    "C_v = 0.659 * exp(-0.0011 * V_s) if V_s < 700 else 13.31 * V_s**-0.571 if V_s <= 3000 else 65.52 * V_s**-0.774",
    fit={"V_s": "ft/min"},
    source=AGMA_6034,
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
    tr("Wear safety"),
    "S_W = F_all / (K_o * F_t)",
    SAFETY,
    cure=tr("Use a larger module, a wider wheel on a thicker worm, or a better casting; or carry less power."),
)
FORM_FACTOR = by_pressure_angle("form_factor", tr("Lewis form factor"), "y")
BENDING_STRESS = Formula(
    "bending_stress", tr("Bending stress"), "sigma = F_t / (p_x * cos(lambda) * F_e * y)", STRESS, source=BOOK
)
LEAST_AREA = Formula(
    "min_housing_area",
    tr("Least advised housing area"),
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
    "sump_temperature", tr("Sump temperature"), "t_s = t_a + H_L / (h_c * A)", TEMPERATURE, source=BOOK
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
    diameter = wheel["pitch_diameter"]
    if sheet["center_distance"].to("in") <= 3:
        factor = sheet.step(SMALL_SET.named(note=tr("For centre distances up to 3 in.")), a=sheet["center_distance"])
    else:
        formula = BY_CASTING.get(material, BY_CASTING["sand_cast_bronze"])
        factor = sheet.step(formula, D=diameter)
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
        D=diameter,
    )
    sheet.step(WEAR_SAFETY, F_all=allowable, K_o=design.overload_factor, F_t=wheel["tangential_force"])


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
    wheel.check(
        "bending_stress",
        tr("Bending stress"),
        stress,
        most=design.wheel.max_bending_stress,
        cure=tr("Use a larger module or a larger pressure angle."),
        severity="warn",
    )


def heat(sheet: Sheet, design: WormDrive) -> None:
    if not design.housing and not design.wheel.material:
        return
    housing = design.housing or Housing()
    least = sheet.step(LEAST_AREA, a=sheet["center_distance"])
    if housing.area:
        cure = tr("The housing is smaller than usual for this centre distance.")
        sheet.check("housing.area", tr("Housing area"), housing.area, least=least, cure=cure, severity="advice")
    else:
        sheet.say(
            tr("No housing area is stated, so the least advised area is taken, in air at {ambient}."),
            ambient=housing.ambient,
        )
    coefficient = sheet.step(HEAT_TRANSFER_BY_FAN[housing.fan], n_1=design.worm_speed)
    sump = sheet.step(
        SUMP_TEMPERATURE, t_a=housing.ambient, H_L=sheet["power_loss"], h_c=coefficient, A=housing.area or least
    )
    sheet.check(
        "sump_temperature",
        tr("Sump temperature"),
        sump,
        most=housing.max_temperature,
        cure=tr("Fit a fan or cooling fins, enlarge the housing, or raise the efficiency."),
        severity="warn",
    )
