"""Preload, the forces in service, the static safety factors and the tightening torque."""

from gearmill.elements.bolts.bolt import BOOK
from gearmill.elements.sources import NORTON, data, equation
from gearmill.models.bolted_joint import BoltedJoint
from gearmill.sheet import Formula, Lookup, Range, Sheet, tr
from gearmill.units.kinds import FORCE, SAFETY, TORQUE

_CLOSED = "(1 - C) * P <= F_i"
_STRONGER = tr("Use a larger thread, a stronger class or more bolts; or less preload, if the joint stays closed.")

PRELOAD = Formula(
    "preload",
    tr("Preload"),
    "F_i = f * F_p",
    FORCE,
    source=BOOK,
    valid=[Range("F_p > 0", tr("Give the bolt a strength."))],
)
BOLT_LOAD = Formula("load_per_bolt", tr("Greatest load per bolt"), "P = Q / N", FORCE)
LEAST_BOLT_LOAD = BOLT_LOAD.named("min_load_per_bolt", tr("Least load per bolt"), "P_min", signed=True)
SEPARATION_LOAD = Formula(
    "separation_load",
    tr("Load that opens the joint"),
    "P_0 = F_i / (1 - C)",
    FORCE,
    source=BOOK,
    valid=[Range("C < 1", tr("The bolt cannot take more than the whole load."))],
)
BOLT_FORCE = Formula(
    "bolt_force", tr("Greatest bolt force"), f"F_b = F_i + C * P if {_CLOSED} else P", FORCE, source=BOOK
)
LEAST_BOLT_FORCE = BOLT_FORCE.named("min_bolt_force", tr("Least bolt force"), "F_b_min")
CLAMP_FORCE = Formula(
    "clamp_force",
    tr("Least clamp force"),
    f"F_m = F_i - (1 - C) * P if {_CLOSED} else 0",
    FORCE,
    source=BOOK,
    signed=True,
)
SEPARATION_SAFETY = Formula(
    "separation_safety",
    tr("Separation safety"),
    "n_0 = F_i / (P * (1 - C))",
    SAFETY,
    source=BOOK.at(equation("8-30")),
    cure=tr("Raise the preload: tighten further, or use a larger thread, a stronger class or more bolts."),
)
YIELD_SAFETY = Formula(
    "yield_safety", tr("Yield safety"), "n_y = S_y * A_t / F_b", SAFETY, source=NORTON, cure=_STRONGER
)
PROOF_SAFETY = Formula(
    "proof_safety", tr("Proof safety"), "n_p = F_p / F_b", SAFETY, source=BOOK.at(equation("8-28")), cure=_STRONGER
)
OVERLOAD_SAFETY = Formula(
    "overload_safety",
    tr("Overload safety"),
    f"n_L = (F_p - F_i) / (C * P) if {_CLOSED} else min((F_p - F_i) / (C * P), F_p / P)",
    SAFETY,
    source=BOOK.at(equation("8-29")),
    cure=_STRONGER,
    signed=True,
)
TORQUE_FACTOR = Lookup(
    "torque_factor", tr("Torque factor"), "K", table=data("bolt_torque_factors"), column="torque_factor", source=BOOK
)
TIGHTENING_TORQUE = Formula("tightening_torque", tr("Tightening torque"), "T = K * F_i * d", TORQUE, source=BOOK)


def preload(sheet: Sheet) -> None:
    sheet.step(PRELOAD, f=sheet["preload_fraction"], F_p=sheet["proof_load"])


def in_service(sheet: Sheet, design: BoltedJoint) -> None:
    joint = {"F_i": sheet["preload"], "C": sheet["joint_constant"]}
    load = sheet.step(BOLT_LOAD, Q=design.load.max, N=design.bolts)
    if load.si > sheet.step(SEPARATION_LOAD, **joint).si:
        sheet.say(tr("The load opens the joint. Nothing is clamped then, and the bolt carries all of it."))
    sheet.step(BOLT_FORCE, **joint, P=load)
    sheet.step(CLAMP_FORCE, **joint, P=load)


def safety(sheet: Sheet) -> None:
    joint = {"F_i": sheet["preload"], "C": sheet["joint_constant"], "P": sheet["load_per_bolt"]}
    separation = sheet.step(SEPARATION_SAFETY, **joint)
    sheet.step(YIELD_SAFETY, S_y=sheet["yield_strength"], A_t=sheet["tensile_area"], F_b=sheet["bolt_force"])
    sheet.step(PROOF_SAFETY, F_p=sheet["proof_load"], F_b=sheet["bolt_force"])
    if sheet.step(OVERLOAD_SAFETY, F_p=sheet["proof_load"], **joint).si > separation.si >= 1:
        opens = tr("The overload safety supposes a closed joint. This one opens first, at {factor} times the load.")
        sheet.say(opens, factor=separation)


def tightening(sheet: Sheet, design: BoltedJoint) -> None:
    factor = sheet.step(TORQUE_FACTOR, finish=design.finish)
    sheet.step(TIGHTENING_TORQUE, K=factor, F_i=sheet["preload"], d=sheet["nominal_diameter"])
