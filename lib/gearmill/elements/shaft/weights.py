"""The weights as loads, on a shaft whose way down is stated."""

import math
from collections.abc import Sequence
from typing import Any

from gearmill.elements.shaft.body import body_from, dimensions
from gearmill.elements.shaft.members import design_of, position
from gearmill.models.shaft_gravity import Gravity
from gearmill.sheet import Formula, Procedure, Sheet, tr
from gearmill.units import Value
from gearmill.units.kinds import ANGLE, FORCE, LENGTH, MOMENT

HELD = 0.01  # a force this near to a weight is that weight, stated as a load
_SHAFT_WEIGHT = Procedure(
    "shaft_weight",
    tr("Weight of the shaft"),
    "w_s",
    lambda **sizes: body_from(sizes).weight,
    FORCE,
    note=tr("Steel weighs 0.282 lbf/in³, or 76.5 kN/m³. The weight of each step is spread evenly along it."),
)
_CENTROID = Procedure(
    "shaft_centroid",
    tr("Centre of the shaft's weight"),
    "x_s",
    lambda **sizes: body_from(sizes).centroid,
    LENGTH,
    note=tr("From the left end."),
    exact=True,
)
_ALONG = tr("Weight along {axis}")


def _component(axis: str, text: str) -> Formula:
    return Formula(f"force_{axis}", _ALONG.fill(axis=axis), f"F_{axis} = {text}", FORCE, signed=True, exact=True)


_ACROSS = (_component("y", "w * cos(gamma)"), _component("z", "w * sin(gamma)"))
_UPRIGHT = {1: _component("x", "w"), -1: _component("x", "-w")}


def _on_one_side(on_left: bool, moment: bool, values: dict[str, float]) -> float:
    body, x = body_from(values), values["x"]
    if moment:
        part = float(body.arm_left_of(x)) + (0 if on_left else body.centroid - x)
    else:
        part = float(body.share_left_of(x) if on_left else 1 - body.share_left_of(x))
    return values["F"] * part if abs(part) > 1e-12 else 0.0


def _own_part(axis: str, on_left: bool) -> Procedure:
    def function(**values: float) -> float:
        return _on_one_side(on_left, axis != "x", values)

    if axis == "x":
        names, kind = ("own_thrust", tr("Thrust of the shaft's own weight"), "N_s"), FORCE
    else:
        name = tr("Moment of the shaft's own weight in the x{axis} plane", axis=axis)
        names, kind = (f"own_moment_x{axis}", name, f"M_s{axis}"), MOMENT
    note = tr("Of the part on the left of the station.") if on_left else tr("Of the part on the right of the station.")
    return Procedure(*names, function, kind, note=note, signed=True, exact=True)


_OWN_PART = {(axis, on_left): _own_part(axis, on_left) for axis in "xyz" for on_left in (True, False)}


def gravity_of(sheet: Sheet) -> Gravity | None:
    """None where the weights are no loads."""
    return getattr(design_of(sheet), "down", None)


def of_loads(loads: Sequence[Sheet]) -> list[Sheet]:
    """A part for each weight that is a load."""
    heavy = [load for load in loads if (weight := load.look_up("weight")) and weight.si and gravity_of(load)]
    return [load.part("weight", mark=f"w{load.mark}") for load in heavy]


def apply(sheet: Sheet, loads: Sequence[Sheet]) -> list[Sheet]:
    """Record the components of each weight. Returns their parts, with the shaft's own last."""
    gravity = gravity_of(sheet)
    if not gravity:
        return []
    sizes = dimensions(design_of(sheet).outline)
    whole, centroid = sheet.step(_SHAFT_WEIGHT, **sizes), sheet.step(_CENTROID, **sizes)
    parts = [*of_loads(loads), sheet.part("own_weight", tr("shaft"), "s", {"at": centroid, "weight": whole})]
    if gravity.angle:
        angle = Value(gravity.angle.si, ANGLE, "gamma", gravity.angle.typed, "gravity")
        sheet.say(tr("The weights are loads. They act at $gamma$ = {angle}, measured from +y toward +z."), angle=angle)
    else:
        sheet.say(tr("The shaft stands upright, so the weights are thrust on the fixed bearing."))
    for part in parts:
        if gravity.angle:
            for rule in _ACROSS:
                part.step(rule, w=part.look_up("weight"), gamma=angle)
        else:
            part.step(_UPRIGHT[gravity.along], w=part.look_up("weight"))
    return parts


def own_component(part: Sheet, axis: str) -> Value | None:
    """Of the shaft's own weight, where it is a load and has one."""
    found = part.look_up(f"own_weight.force_{axis}")
    return found if isinstance(found, Value) and found.raw else None


def own_part(station: Sheet, axis: str, x: Value, on_left: bool) -> Value | None:
    """What the shaft's own weight on one side adds at a station: a thrust along x, or else a moment."""
    if not (whole := own_component(station, axis)):
        return None
    return station.step(_OWN_PART[axis, on_left], F=whole, x=x, **dimensions(design_of(station).outline))


def held(loads: Sequence[Sheet]) -> list[Sheet]:
    """The loads whose weight a plain force at the same place equals. One force holds one weight."""
    forces, found = [load for load in loads if load.look_up("kind") == "force"], []
    for load in loads:
        if holder := next((force for force in forces if _holds(force, load)), None):
            forces.remove(holder)
            found.append(load)
    return found


def _holds(force: Sheet, load: Sheet) -> bool:
    weight: Any = load.look_up("weight")
    if not weight or not weight.si or not math.isclose(position(force).si, position(load).si, abs_tol=1e-9):
        return False
    across = math.hypot(*(step.si for axis in "yz" if (step := force.get(f"force_{axis}"))))
    return bool(abs(across - weight.si) <= HELD * weight.si * (1 + 1e-9))
