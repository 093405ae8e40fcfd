"""What a helix changes: the transverse plane, the sharing of load, and J."""

from gearmill.elements.gears import involute, tooth_form
from gearmill.elements.gears.involute import BOOK, members
from gearmill.elements.gears.rating import MODULE_FROM_PITCH
from gearmill.elements.sources import AGMA_908, SHIGLEY, equation
from gearmill.language import joined
from gearmill.sheet import Formula, Range, Sheet, Step, tr
from gearmill.units import Value
from gearmill.units.kinds import ANGLE, FORCE, LENGTH, PITCH


def _in_transverse_plane(spur: Formula) -> Formula:
    """A helical tooth is shorter, measured in transverse modules, by the cosine of its helix angle."""
    return Formula(spur.key, spur.name, f"{spur.symbol} = {spur.text} * cos(psi)", source=spur.source, exact=True)


TRANSVERSE_ANGLE = Formula(
    "transverse_pressure_angle",
    tr("Transverse pressure angle"),
    "phi_t = atan(tan(phi) / cos(psi))",
    ANGLE,
    source=BOOK,
    exact=True,
)
TRANSVERSE_MODULE = Formula("module", tr("Transverse module"), "m = m_n / cos(psi)", LENGTH, source=BOOK, exact=True)
NORMAL_MODULE = Formula("normal_module", tr("Normal module"), "m_n = m * cos(psi)", LENGTH, source=BOOK, exact=True)
NORMAL_PITCH = Formula(
    "normal_diametral_pitch", tr("Normal diametral pitch"), "P_n = P_t / cos(psi)", PITCH, source=BOOK, exact=True
)
NORMAL_MODULE_FROM_PITCH = MODULE_FROM_PITCH.named(NORMAL_MODULE.key, NORMAL_MODULE.name, "m_n")
TRANSVERSE_MODULE_FROM_PITCH = MODULE_FROM_PITCH.named(name=TRANSVERSE_MODULE.name)
UNDERCUT_LIMIT = _in_transverse_plane(involute.UNDERCUT_LIMIT)
INTERFERENCE_LIMIT = _in_transverse_plane(involute.INTERFERENCE_LIMIT)
THRUST = Formula("axial_load", tr("Thrust"), "W_a = W_t * tan(psi)", FORCE, source=BOOK, exact=True)
LOAD_SHARING = Formula(
    "load_sharing_ratio",
    tr("Load-sharing ratio"),
    "m_N = pi * m_n * cos(phi) / (0.95 * Z)",
    source=SHIGLEY.at(equation("14-21")),
)
AXIAL_PITCH = Formula("axial_pitch", tr("Axial pitch"), "p_x = p / tan(psi)", LENGTH, source=BOOK, exact=True)
BASE_HELIX_ANGLE = Formula(
    "base_helix_angle",
    tr("Base helix angle"),
    "psi_b = atan(tan(psi) * cos(phi_t))",
    ANGLE,
    source=AGMA_908,
    exact=True,
)
VIRTUAL_TEETH = Formula("virtual_teeth", tr("Virtual teeth"), "z_v = z / cos(psi)**3", source=AGMA_908, exact=True)
INCLINATION = Formula(
    "contact_line_angle",
    tr("Inclination of the contact line"),
    "omega = atan(tan(psi) * sin(phi))",
    ANGLE,
    source=AGMA_908,
    exact=True,
)
HELICAL_FACTOR = Formula(
    "helical_factor",
    tr("Helical factor"),
    "C_h = 1 / (1 - sqrt(omega / 100 * (1 - omega / 100)))",
    fit={"omega": "deg"},
    source=AGMA_908,
)
FACE_CONTACT_RATIO = Formula(
    "face_contact_ratio",
    tr("Face contact ratio"),
    "epsilon_beta = F / p_x",
    source=BOOK,
    valid=[Range("F > p_x", tr("The method needs teeth that overlap. Use a wider face or a larger helix angle."))],
    exact=True,
)
_TOTAL_CONTACT_RATIO = Formula(
    "total_contact_ratio", tr("Total contact ratio"), "epsilon_gamma = epsilon_alpha + epsilon_beta", exact=True
)
FRACTION_ACROSS = Formula(
    "contact_ratio_fraction",
    tr("Fractional part of the contact ratio"),
    "n_alpha = epsilon_alpha - floor(epsilon_alpha)",
    signed=True,
    exact=True,
)
FRACTION_ALONG = Formula(
    "face_contact_ratio_fraction",
    tr("Fractional part of the face contact ratio"),
    "n_beta = epsilon_beta - floor(epsilon_beta)",
    signed=True,
    exact=True,
)
CONTACT_LENGTH = Formula(
    "min_contact_length",
    tr("Minimum length of the contact lines"),
    "L_min = (epsilon_alpha * F - p_x * min(n_alpha * n_beta, (1 - n_alpha) * (1 - n_beta))) / cos(psi_b)",
    LENGTH,
    source=AGMA_908,
    exact=True,
)
HELICAL_J = Formula(
    tooth_form.SPUR_J.key,
    tooth_form.SPUR_J.name,
    "J = L_min / F * cos(phi) * cos(psi)**2 / (K_f * cos(phi_L) * (6 * h_F / (s_F**2 * C_h) - tan(phi_L) / s_F))",
    source=AGMA_908,
    most=tooth_form.LARGEST_J,
    chart=True,
)


def modules(pair: Sheet, size: Step, psi: Value, transverse: bool) -> Step:
    """Both modules, from a module or a diametral pitch in either plane. Returns the normal one, the cutter's."""
    if not transverse:
        normal = pair.step(NORMAL_MODULE_FROM_PITCH, P=size) if size.kind is PITCH else size
        pair.step(TRANSVERSE_MODULE, m_n=normal, psi=psi)
        return normal
    if size.kind is PITCH:
        pair.step(NORMAL_PITCH, P_t=size, psi=psi)
        module = pair.step(TRANSVERSE_MODULE_FROM_PITCH, P=size)
    else:
        module = pair.folded().state("module", TRANSVERSE_MODULE.name, "m", size, exact=True)
    return pair.step(NORMAL_MODULE, m=module, psi=psi)


def transverse_contact(pair: Sheet, phi: Value, rated: bool, has_face: bool) -> None:
    """The overlap keeps the pair in mesh, so the usual limit is the total's. I and J presume a ratio of 1 or more."""
    ratio, least = involute.contact_ratio(pair, phi), 1.0 if has_face else involute.LEAST_CONTACT_RATIO
    cure = tr("Use a smaller helix angle, more teeth or a smaller pressure angle.")
    if not has_face:
        cure = joined([cure, tr("Or give a `face_width`, whose overlap counts too.")])
    name = involute.CONTACT_RATIO.name
    pair.check("contact_ratio", name, ratio, least=least, cure=cure, severity="fail" if rated else "warn")


def total_contact(pair: Sheet) -> None:
    total = pair.step(
        _TOTAL_CONTACT_RATIO, epsilon_alpha=pair["contact_ratio"], epsilon_beta=pair["face_contact_ratio"]
    )
    cure = tr("Use a wider face, more teeth or a smaller pressure angle.")
    pair.check("total_contact_ratio", _TOTAL_CONTACT_RATIO.name, total, least=involute.LEAST_CONTACT_RATIO, cure=cure)


def shapes(pair: Sheet, phi: Value, psi: Value) -> None:
    """All of J that the face width does not change. Each tooth is a virtual spur tooth, loaded at its tip."""
    pinion, gear = members(pair)
    tooth_form.cutter(pair, phi)
    virtual = [member.step(VIRTUAL_TEETH, z=member["teeth"], psi=psi) for member in (pinion, gear)]
    for member, teeth in zip((pinion, gear.folded()), virtual, strict=True):
        tooth_form.shape(pair, member, teeth, phi)
    tooth_form.compare_shapes(pair)
    pair.step(HELICAL_FACTOR, omega=pair.step(INCLINATION, psi=psi, phi=phi))
    pair.step(AXIAL_PITCH, p=pair["circular_pitch"], psi=psi)
    pair.step(BASE_HELIX_ANGLE, psi=psi, phi_t=pair["transverse_pressure_angle"])
    pair.step(FRACTION_ACROSS, epsilon_alpha=pair["contact_ratio"])


def by_width(pair: Sheet, phi: Value, psi: Value, width: Step, on: Sheet) -> None:
    """Record `on` a sheet the J of both members at a face width."""
    overlap = on.step(FACE_CONTACT_RATIO, F=width, p_x=pair["axial_pitch"])
    length = on.step(
        CONTACT_LENGTH,
        epsilon_alpha=pair["contact_ratio"],
        F=width,
        p_x=pair["axial_pitch"],
        n_alpha=pair["contact_ratio_fraction"],
        n_beta=on.step(FRACTION_ALONG, epsilon_beta=overlap),
        psi_b=pair["base_helix_angle"],
    )
    for member, recorded in zip(members(pair), members(on), strict=True):
        section = tooth_form.section_of(member)
        recorded.step(HELICAL_J, L_min=length, F=width, phi=phi, psi=psi, C_h=pair["helical_factor"], **section)
