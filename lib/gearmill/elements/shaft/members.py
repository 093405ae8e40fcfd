"""The loads and bearings as parts of the sheet, each with the values that its calc lines name."""

from collections.abc import Sequence
from typing import Any

from gearmill.errors import Fault, InputError
from gearmill.models.shaft import Shaft
from gearmill.models.shaft_parts import Bearing, Load
from gearmill.sheet import Sheet, Step, tr
from gearmill.units import Value
from gearmill.units.kinds import ANGLE, COUNT

_TENSION_RATIOS = {"v_belt": 5, "flat_belt": 3}


def design_of(part: Sheet) -> Shaft:
    """The inputs of the shaft that a part belongs to."""
    design: Shaft = part.levels[0].inputs
    return design


def load_label(number: int, load: Load) -> str:
    return load.name or tr("load {number}", number=number)


def bearing_label(number: int) -> str:
    return tr("bearing {number}", number=number)


def loads(sheet: Sheet, loads: Sequence[Load], rotation: str) -> list[Sheet]:
    """Each holds its load's keys with the defaults filled in, its `power` or `stated_torque`, and the signs s and h."""
    parts = []
    for number, load in enumerate(loads, 1):
        comes_in = bool(load.power_in or load.torque_in)
        values: dict[str, Any] = dict(load) | {
            "label": load_label(number, load),
            "balances": load.balances,
            "power": None if load.balances else load.power_in or load.power_out,
            "stated_torque": None if load.balances else load.torque_in or load.torque_out,
            "driven": bool(load.drive),
            "helical": load.helical,
            "toward": load.toward or Value.of(0, "deg", ANGLE, "theta"),
            "pressure_angle": load.pressure_angle or Value.of(20, "deg", ANGLE, "phi_n"),
            "tension_ratio": load.tension_ratio or Value(_TENSION_RATIOS.get(load.kind, 0), symbol="k"),
            "s": Value(1 if comes_in == (rotation == "positive") else -1, COUNT, f"s_{number}"),
            "h": Value(-1 if load.hand == "left" else 1, COUNT, f"h_{number}"),
        }
        parts.append(sheet.part(f"load{number}", values["label"], str(number), values))
    return parts


def bearings(sheet: Sheet, bearings: Sequence[Bearing]) -> list[Sheet]:
    return [sheet.part(f"bearing{n}", bearing_label(n), f"b{n}", bearing) for n, bearing in enumerate(bearings, 1)]


def position(member: Sheet) -> Value:
    at: Value = member.look_up("at")
    return at


def refuse_if_ignored(part: Sheet, step: Step, key: str) -> None:
    """A user's copy of the notebook may be older than the input `key`, and have no line that takes up its step."""
    later = (each for name, each in part.record.steps.items() if name.startswith(part.prefix))
    if not any(step in each.arguments.values() for each in later):
        cure = "Remove it, or carry your changes over to a new copy: `gearmill new shaft mine.yaml --notebook`."
        raise InputError(Fault(key, f"would have no effect, as no line of this notebook uses {step.key}. {cure}"))


def warn_if_idle(load: Sheet) -> None:
    """Of inputs that do not do what their author expects."""
    if load.look_up("kind") != "force" and not load.look_up("driven"):
        cure = tr("It has no power or torque, so it puts no force on the shaft. Give one, or make it `kind: force`.")
        load.warn("idle", tr("No power"), cure)
    if load.look_up("kind") == "force" and load.look_up("toward").si:
        load.warn("toward", tr("Direction of the mate"), tr("It does not turn a plain force. Give `y` and `z`."))
