"""The geometry of an external involute pair. For helical gears it is that of the transverse plane."""

import math

from gearmill.elements.sources import KHK, SHIGLEY, chapter
from gearmill.language import Phrase
from gearmill.sheet import Formula, Range, Sheet, Step, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Value
from gearmill.units.kinds import LENGTH

BOOK = SHIGLEY.at(chapter(13))
LEAST_CONTACT_RATIO = 1.2
_LARGEST_RATIO = 10  # that is usual in one mesh
_STEEPEST = math.radians(25)  # the maximum pressure angle that the reports take

GEAR_RATIO = Formula("ratio", tr("Ratio"), "m_G = z_G / z_P", exact=True)
TOOTH_RATIO = Formula("tooth_ratio", tr("Tooth ratio"), "u = z_P / z_G", exact=True)
CIRCULAR_PITCH = Formula("circular_pitch", tr("Circular pitch"), "p = pi * m", LENGTH, source=BOOK, exact=True)
ADDENDUM = Formula("addendum", tr("Addendum"), "h_a = m", LENGTH, source=BOOK, exact=True)
DEDENDUM = Formula("dedendum", tr("Dedendum"), "h_f = 1.25 * m", LENGTH, source=BOOK)
PITCH_DIAMETER = Formula("pitch_diameter", tr("Pitch diameter"), "d = m * z", LENGTH, source=BOOK, exact=True)
BASE_DIAMETER = Formula("base_diameter", tr("Base diameter"), "d_b = d * cos(phi)", LENGTH, source=BOOK, exact=True)
TIP_DIAMETER = Formula("tip_diameter", tr("Tip diameter"), "d_a = d + 2 * h_a", LENGTH, source=BOOK, exact=True)
ROOT_DIAMETER = Formula(
    "root_diameter",
    tr("Root diameter"),
    "d_f = d - 2 * h_f",
    LENGTH,
    source=BOOK,
    valid=[Range("d > 2 * h_f", tr("Use more teeth."))],
    exact=True,
)
# The tip is shortened to keep the clearance, so its x is the mate's.
SHIFTED_TIP_DIAMETER = Formula(
    "tip_diameter", tr("Tip diameter"), "d_a = m * (z + 2 * (1 + y - x_m))", LENGTH, source=KHK, exact=True
)
SHIFTED_ROOT_DIAMETER = Formula(
    "root_diameter", tr("Root diameter"), "d_f = m * (z - 2.5 + 2 * x)", LENGTH, source=KHK, exact=True
)
CENTER_DISTANCE = Formula(
    "center_distance", tr("Centre distance"), "C = (d_P + d_G) / 2", LENGTH, source=BOOK, exact=True
)
LENGTH_OF_ACTION = Formula(
    "length_of_action",
    tr("Length of action"),
    "Z = (sqrt(d_a_P**2 - d_b_P**2) + sqrt(d_a_G**2 - d_b_G**2)) / 2 - C * sin(phi)",
    LENGTH,
    source=SHIGLEY.at(chapter(14)),
    exact=True,
)
CONTACT_RATIO = Formula(
    "contact_ratio", tr("Contact ratio"), "epsilon_alpha = Z / (p * cos(phi))", source=BOOK, exact=True
)
UNDERCUT_LIMIT = Formula(
    "undercut_limit", tr("Fewest teeth without undercut"), "z_min = 2 / sin(phi)**2", source=BOOK, exact=True
)
INTERFERENCE_LIMIT = Formula(
    "interference_limit",
    tr("Fewest teeth that clear the larger wheel"),
    "z_i = 2 * (m_G + sqrt(m_G**2 + (1 + 2 * m_G) * sin(phi)**2)) / ((1 + 2 * m_G) * sin(phi)**2)",
    source=BOOK,
    exact=True,
)


def members(pair: Sheet) -> tuple[Sheet, Sheet]:
    return pair.part("pinion", tr("pinion"), "P"), pair.part("gear", tr("gear"), "G")


def by_size(pair: Sheet) -> list[Sheet]:
    """The smaller wheel, then the larger."""
    return sorted(members(pair), key=lambda member: member["teeth"].si)


def smaller_role(pair: Sheet) -> str:
    """The member that the rating takes for its pinion, whichever drives."""
    return "gear" if pair["gear.teeth"].si < pair["pinion.teeth"].si else "pinion"


def larger_over_smaller(pair: Sheet) -> Step:
    return pair.get(TOOTH_RATIO.key) or pair["ratio"]


def sizes(pair: Sheet, m: Value, phi: Value, cutter: Value | None = None) -> None:
    """The circles of an unshifted pair whose `teeth` are on the sheet. Heights follow the `cutter`'s module."""
    pinion, gear = members(pair)
    pair.step(CIRCULAR_PITCH, m=m)
    for member in (pinion, gear):
        member.step(PITCH_DIAMETER, m=m, z=member["teeth"])
    pair.step(CENTER_DISTANCE, d_P=pinion["pitch_diameter"], d_G=gear["pitch_diameter"])
    routine = pair.folded()
    addendum, dedendum = (routine.step(height, m=cutter or m) for height in (ADDENDUM, DEDENDUM))
    for member in members(routine):
        d = member["pitch_diameter"]
        member.step(BASE_DIAMETER, d=d, phi=phi)
        member.step(TIP_DIAMETER, d=d, h_a=addendum)
        member.step(ROOT_DIAMETER, d=d, h_f=dedendum)
    if dedendum.given:
        cure = tr("The given dedendum leaves the tips of the mate no clearance. Make it deeper than the addendum.")
        pair.confirm("tip_clearance", tr("Tip clearance"), not at_most(dedendum.si, addendum.si), cure=cure)
    if pair.paged:
        _tabulate_circles(pair)


def _tabulate_circles(pair: Sheet) -> None:
    pinion, gear = members(pair)
    caption = tr("The circles, from {formulas}, with $h_a$ = {addendum} and $h_f$ = {dedendum}.")
    formulas = [Phrase(f"${rule.symbol} = {rule.text}$") for rule in _CIRCLES[1:]]
    pair.table(
        caption.fill(formulas=formulas, addendum=pair["addendum"], dedendum=pair["dedendum"]),
        ["", tr("Teeth"), *(rule.name for rule in _CIRCLES)],
        [
            [label, member["teeth"], *(member[rule.key] for rule in _CIRCLES)]
            for label, member in ((tr("pinion"), pinion), (tr("gear"), gear))
        ],
    )


_CIRCLES = (PITCH_DIAMETER, BASE_DIAMETER, TIP_DIAMETER, ROOT_DIAMETER)


def contact(pair: Sheet, phi: Value) -> None:
    """The contact ratio, checked as that of a pair with no overlap."""
    cure = tr("Use more teeth or a smaller pressure angle.")
    pair.check("contact_ratio", CONTACT_RATIO.name, contact_ratio(pair, phi), least=LEAST_CONTACT_RATIO, cure=cure)


def contact_ratio(pair: Sheet, phi: Value) -> Step:
    """From the length of action."""
    pinion, gear = members(pair)
    length = pair.step(
        LENGTH_OF_ACTION,
        d_a_P=pinion["tip_diameter"],
        d_b_P=pinion["base_diameter"],
        d_a_G=gear["tip_diameter"],
        d_b_G=gear["base_diameter"],
        C=pair["center_distance"],
        phi=phi,
    )
    return pair.step(CONTACT_RATIO, Z=length, p=pair["circular_pitch"], phi=phi)


def advise_on_ratio(pair: Sheet, larger_over_smaller: Value) -> None:
    if not at_most(larger_over_smaller.si, _LARGEST_RATIO):
        cure = tr("One mesh with so large a ratio is bulky, and its small wheel wears fast. Use another stage.")
        name = tr("Ratio in one mesh")
        pair.check("usual_ratio", name, larger_over_smaller, most=_LARGEST_RATIO, cure=cure, severity="advice")


def undercut(pair: Sheet, limit: Value, clearing: Value, phi: Value) -> None:
    """Warn of a member with fewer teeth than the undercut `limit`, and of the smaller with fewer than `clearing`."""
    smaller, larger = by_size(pair)
    cure = tr("The cutter undercuts them. Use more teeth or a larger pressure angle.")
    if at_most(_STEEPEST, phi.si):
        cure = tr("The cutter undercuts them. Use more teeth.")
    for member in (smaller, larger):
        if member is smaller or member["teeth"].si < limit.si:
            member.check(
                "undercut", tr("Teeth against undercut"), member["teeth"], least=limit, cure=cure, severity="warn"
            )
    cure = tr("The tips of its mate reach below its base circle. Use more teeth.")
    name = tr("Teeth against interference")
    smaller.check("interference", name, smaller["teeth"], least=clearing, cure=cure, severity="warn")
