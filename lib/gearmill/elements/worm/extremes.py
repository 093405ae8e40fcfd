"""What a profile shift or a thin worm can spoil, beyond the limits of the book's tables."""

from gearmill.elements.sources import KHK
from gearmill.models.worm_drive import WormDrive
from gearmill.sheet import Formula, Sheet, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Value
from gearmill.units.kinds import ANGLE, COUNT, LENGTH, MODULUS

_STEEL = Value.of(207, "GPa", MODULUS, "E")

_UNDERCUT_TEETH = Formula(
    "undercut_teeth", tr("Minimum teeth at this shift"), "z_u = ceil(2 * (1 - x) / sin(alpha)**2)", COUNT, exact=True
)
_AXIAL_ANGLE = Formula(
    "axial_pressure_angle",
    tr("Axial pressure angle"),
    "alpha_x = atan(tan(alpha) / cos(lambda))",
    ANGLE,
    source=KHK,
    exact=True,
)
_THROAT_ANGLE = Formula(
    "throat_pressure_angle",
    tr("Pressure angle at the throat"),
    "alpha_t = acos(d * cos(alpha_x) / d_t)",
    ANGLE,
    exact=True,
)
_TOP_LAND = Formula(
    "top_land",
    tr("Top land"),
    "s_t = d_t * ((p_x / 2 + 2 * x * m * tan(alpha_x)) / d + inv(alpha_x) - inv(alpha_t))",
    LENGTH,
    signed=True,
    exact=True,
)
_LEAST_LAND = Formula("min_top_land", tr("Minimum top land"), "s_min = 0.2 * m", LENGTH)

_SPAN = Formula(
    "bearing_span",
    tr("Span between the bearings"),
    "l = d_2",
    LENGTH,
    note=tr("Taken as the wheel's diameter, since the real span is not stated."),
)
_DEFLECTION = Formula(
    "deflection",
    tr("Deflection"),
    "delta = 4 * sqrt(F_t**2 + F_r**2) * l**3 / (3 * pi * E * d_f**4)",
    LENGTH,
    note=tr("Of a simply supported steel bar of the root diameter, loaded at mid-span."),
)
_MOST_DEFLECTION = Formula(
    "max_deflection",
    tr("Maximum deflection"),
    "delta_max = 0.005 * sqrt(p_x)",
    LENGTH,
    fit={"p_x": "in", "delta_max": "in"},
)


def undercut(wheel: Sheet, design: WormDrive) -> None:
    if design.wheel.profile_shift.si >= 0:
        return  # the table's minimum is then the larger
    least = wheel.step(_UNDERCUT_TEETH, x=design.wheel.profile_shift, alpha=design.pressure_angle)
    cure = tr("The hob undercuts the wheel. Use more teeth, or a larger profile shift.")
    wheel.check("undercut", tr("Teeth against undercut"), design.wheel.teeth, least=least, cure=cure, severity="warn")


def top_land(sheet: Sheet, wheel: Sheet, design: WormDrive) -> None:
    """In its mid-plane the wheel is a spur gear, and a positive shift sharpens its teeth."""
    if design.wheel.profile_shift.si <= 0:
        return
    module = design.normal_module or sheet["axial_module"]
    sizes = {"d": wheel["pitch_diameter"], "d_t": wheel["throat_diameter"]}
    angle = sheet.step(_AXIAL_ANGLE, alpha=design.pressure_angle, lambda_=sheet["lead_angle"])
    land = wheel.step(
        _TOP_LAND,
        alpha_t=wheel.step(_THROAT_ANGLE, alpha_x=angle, **sizes),
        alpha_x=angle,
        p_x=sheet["axial_pitch"],
        x=design.wheel.profile_shift,
        m=module,
        **sizes,
    )
    cure = tr("The teeth are nearly pointed. Use less profile shift, or more teeth.")
    wheel.check("top_land", _TOP_LAND.name, land, least=wheel.step(_LEAST_LAND, m=module), cure=cure, severity="warn")


def deflection(sheet: Sheet, worm: Sheet, wheel: Sheet) -> None:
    """The wear rating supposes a worm that stays in mesh, as one of the advised diameter does."""
    if at_most(worm["min_pitch_diameter"].si, worm["pitch_diameter"].si):
        return
    sheet.say(tr("The worm is thinner than advised, so its deflection is estimated."))
    bent = worm.step(
        _DEFLECTION,
        l=worm.step(_SPAN, d_2=wheel["pitch_diameter"]),
        F_t=worm["tangential_force"],
        F_r=sheet["radial_force"],
        E=_STEEL,
        d_f=worm["root_diameter"],
    )
    most = worm.step(_MOST_DEFLECTION, p_x=sheet["axial_pitch"])
    cure = tr("The worm bends out of mesh. Use a thicker one, or set its bearings closer.")
    worm.check("deflection", _DEFLECTION.name, bent, most=most, cure=cure, severity="warn")
