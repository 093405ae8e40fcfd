"""The Acme screw that drives the ram: its torque, its stress and its buckling."""

from gearmill.elements.sources import SHIGLEY, chapter
from gearmill.models.log_splitter_gearbox import LogSplitterGearbox
from gearmill.sheet import Formula, Range, Sheet, tr
from gearmill.units import Value
from gearmill.units.kinds import ANGLE, FORCE, FRACTION, LENGTH, SAFETY, STRESS, TIME, TORQUE

SCREWS, COLUMNS = SHIGLEY.at(chapter(8)), SHIGLEY.at(chapter(4))
ACME_FLANK = Value.of(14.5, "deg", ANGLE, "alpha")

PITCH_FROM_COUNT = Formula("pitch", tr("Pitch"), "p = 1 / n_t", LENGTH, fit={"p": "in"})
LEAD = Formula("lead", tr("Lead"), "l = z_s * p", LENGTH, source=SCREWS)
MEAN_DIAMETER = Formula("mean_diameter", tr("Mean diameter"), "d_m = d - p / 2", LENGTH, source=SCREWS)
ROOT_DIAMETER = Formula(
    "root_diameter",
    tr("Root diameter"),
    "d_r = d - p",
    LENGTH,
    source=SCREWS,
    valid=[Range("d > p", tr("Use a thicker screw or a finer thread."))],
)
REQUIRED_TORQUE = Formula(
    "required_torque",
    tr("Torque that the splitting force needs"),
    "T_r = F * d_m / 2 * ((l + pi * f * d_m * sec(alpha)) / (pi * d_m - f * l * sec(alpha)))",
    TORQUE,
    source=SCREWS,
    valid=[Range("pi * d_m > f * l * sec(alpha)", tr("The screw jams. Use fewer starts or less friction."))],
)
TORQUE_SAFETY = Formula(
    "torque_safety",
    tr("Output torque over that needed"),
    "n_T = T / T_r",
    SAFETY,
    cure=tr("Use more power, a slower output, or a screw with a shorter lead or less friction."),
)
EFFICIENCY = Formula(
    "efficiency", tr("Efficiency of the screw"), "eta = F * l / (2 * pi * T_r)", FRACTION, source=SCREWS
)
STROKE_TIME = Formula("stroke_time", tr("Stroke time"), "t = L / (l * n)", TIME)
AXIAL_STRESS = Formula("axial_stress", tr("Axial stress"), "sigma_a = 4 * F / (pi * d_r**2)", STRESS, source=SCREWS)
TORSIONAL_STRESS = Formula(
    "torsional_stress", tr("Torsional stress"), "tau = 16 * T_r / (pi * d_r**3)", STRESS, source=SCREWS
)
VON_MISES = Formula("von_mises_stress", tr("Von Mises stress"), "sigma_prime = sqrt(sigma_a**2 + 3 * tau**2)", STRESS)
YIELD_SAFETY = Formula(
    "yield_safety",
    tr("Yield safety factor of the screw"),
    "n_y = S_y / sigma_prime",
    SAFETY,
    cure=tr("Use a thicker screw or a stronger steel."),
)
SLENDERNESS = Formula("slenderness", tr("Slenderness"), "lambda = 4 * L / d_r", source=COLUMNS)
TRANSITION = Formula(
    "transition_slenderness",
    tr("Slenderness at which Euler's formula begins"),
    "lambda_1 = sqrt(2 * pi**2 * E / S_y)",
    source=COLUMNS,
)
CRITICAL_LOAD = Formula(
    "critical_load",
    tr("Buckling load"),
    """F_cr = pi * d_r**2 / 4 * (S_y - S_y**2 * lambda**2 / (4 * pi**2 * E)) if lambda < lambda_1
        else pi * d_r**2 / 4 * (pi**2 * E / lambda**2)""",
    FORCE,
    source=COLUMNS,
)
BUCKLING_SAFETY = Formula(
    "buckling_safety",
    tr("Buckling safety factor of the screw"),
    "n_b = F_cr / F",
    SAFETY,
    cure=tr("Use a thicker screw or a shorter stroke."),
)


def torque(sheet: Sheet, design: LogSplitterGearbox) -> None:
    ram, screw, force = sheet.part("ram"), design.ram.screw, design.ram.force
    if screw.pitch:
        pitch = ram.state("pitch", tr("Pitch"), "p", screw.pitch)
    else:
        pitch = ram.step(PITCH_FROM_COUNT, n_t=screw.threads_per_inch)
    lead = ram.step(LEAD, z_s=screw.starts, p=pitch)
    ram.step(ROOT_DIAMETER, d=screw.diameter, p=pitch)
    mean = ram.step(MEAN_DIAMETER, d=screw.diameter, p=pitch)
    needed = ram.step(REQUIRED_TORQUE, F=force, d_m=mean, l=lead, f=screw.friction, alpha=ACME_FLANK)
    ram.step(TORQUE_SAFETY, T=sheet["output_torque"], T_r=needed)
    ram.step(EFFICIENCY, F=force, l=lead, T_r=needed)
    ram.step(STROKE_TIME, L=design.ram.stroke, l=lead, n=sheet["output_speed"])


def strength(sheet: Sheet, design: LogSplitterGearbox) -> None:
    ram, screw, force = sheet.part("ram"), design.ram.screw, design.ram.force
    root, steel = ram["root_diameter"], {"E": screw.elastic_modulus, "S_y": screw.yield_strength}
    axial = ram.step(AXIAL_STRESS, F=force, d_r=root)
    shear = ram.step(TORSIONAL_STRESS, T_r=ram["required_torque"], d_r=root)
    ram.step(YIELD_SAFETY, S_y=screw.yield_strength, sigma_prime=ram.step(VON_MISES, sigma_a=axial, tau=shear))
    slenderness, transition = ram.step(SLENDERNESS, L=design.ram.stroke, d_r=root), ram.step(TRANSITION, **steel)
    critical = ram.step(CRITICAL_LOAD, d_r=root, lambda_=slenderness, lambda_1=transition, **steel)
    ram.step(BUCKLING_SAFETY, F_cr=critical, F=force)
