"""Deflections, slopes and the whirl as steps, each tied to every size and load that it comes from."""

import math
from collections.abc import Mapping, Sequence

from gearmill.elements.shaft import beam, tables, weights
from gearmill.elements.shaft.body import body_from, dimensions
from gearmill.elements.shaft.equilibrium import Forces
from gearmill.elements.shaft.members import position
from gearmill.models.shaft_outline import Outline
from gearmill.sheet import Formula, Procedure, Sheet, Step, tr
from gearmill.units import Value
from gearmill.units.derived import kind_of
from gearmill.units.kinds import LENGTH, PITCH, SLOPE
from gearmill.units.registry import dimension

GRAVITY = Value(beam.GRAVITY, kind_of(dimension("m/s^2")), "g")
_LEAST_BUCKLING_FACTOR = 4  # at which a thrust adds a third to the bending


def sizes(outline: Outline, bearings: Sequence[Sheet], modulus: Value) -> dict[str, Value]:
    """All that makes the beam, by symbol."""
    return {"E": modulus} | {f"x_{bearing.mark}": position(bearing) for bearing in bearings} | dimensions(outline)


def _beam(values: Mapping[str, float]) -> beam.Beam:
    body = body_from(values)
    return beam.Beam(body.edges, body.diameters, (values["x_b1"], values["x_b2"]), values["E"], bores=body.bores)


def as_beam(sizes: Mapping[str, Value]) -> beam.Beam:
    return _beam({symbol: value.si for symbol, value in sizes.items()})


def _point_loads(values: Mapping[str, float], letter: str) -> tuple[beam.PointLoad, ...]:
    marks = [symbol[2:] for symbol in values if symbol.startswith(f"{letter}_")]
    return tuple(beam.PointLoad(values[f"x_{n}"], values[f"{letter}_{n}"], values.get(f"C_{n}", 0.0)) for n in marks)


def _bent(index: int, values: Mapping[str, float]) -> float:
    shaft, loads = _beam(values), _point_loads(values, "F")
    if own := values.get("W"):
        loads += tuple(beam.PointLoad(at, own * share) for at, share in shaft.lumps(shaft.supports))
    found = values["K_o"] * float(beam.elastic_line(shaft, loads).at(values["x"])[index])
    return found if abs(found) > 1e-14 else 0.0


_BENT = {
    (what, plane): Procedure(f"{what}_{plane}", name.fill(axis=plane), f"{symbol}_{plane}", function, kind, signed=True)
    for what, name, symbol, function, kind in (
        ("deflection", tr("Deflection along {axis}"), "delta", lambda **values: _bent(0, values), LENGTH),
        ("slope", tr("Slope in the x{axis} plane"), "alpha", lambda **values: _bent(1, values), SLOPE),
    )
    for plane in "yz"
}
_MODAL_DEFLECTION = Procedure(
    "modal_deflection",
    tr("Modal deflection"),
    "delta_w",
    lambda **values: beam.modal_deflection(
        shaft := _beam(values), [*_point_loads(values, "w"), *beam.own_weights(shaft)]
    ),
    LENGTH,
    note=tr(
        "The largest eigenvalue of $delta_ij * sqrt(w_i * w_j)$, where $delta_ij$ is the deflection under a unit load. "
        "The weights are those stated and the shaft's own, in 20 lumps a step."
    ),
)
_PITCH = Formula("diametral_pitch", tr("Diametral pitch"), "P = 1 / m", PITCH, exact=True)


def bend(forces: Forces, sizes: Mapping[str, Value]) -> None:
    """In each plane: the slope at each bearing, and the deflection and slope at each load. None is on the page."""
    for plane in "yz":
        values = {**sizes, "K_o": forces.overload}
        if own := weights.own_component(forces.bearings[0], plane):
            values["W"] = own
        for load in (*forces.loads, *forces.weights):
            for letter, key in (("F", f"force_{plane}"), ("C", f"couple_{plane}")):
                if step := load.get(key):
                    values |= {f"x_{load.mark}": position(load), f"{letter}_{load.mark}": step}
        for member in forces.members:
            for what in ("deflection", "slope") if member in forces.loads else ("slope",):
                member.folded().step(_BENT[what, plane], x=position(member), **values)


def note_given_reactions(sheet: Sheet, bearings: Sequence[Sheet]) -> None:
    """A beam that is out of balance has no elastic line, so a given reaction has no place in it."""
    if any(bearing[key].given for bearing in bearings for key in ("force_y", "force_z")):
        sheet.say(tr("These follow from the loads and the reactions that balance them, not from a given reaction."))


def limits(forces: Forces) -> None:
    """Table 7-2, for each bearing of a known type and each gear of a known pitch."""
    for bearing in forces.bearings:
        for rule in (tables.ADVISED_SLOPE, tables.ALLOWED_SLOPE) if bearing.look_up("type") else ():
            bearing.folded().step(rule, type=bearing.look_up("type"))
    for gear in (load.folded() for load in forces.loads if not load.look_up("mesh_checked")):
        module, pitch = gear.look_up("module"), gear.look_up("diametral_pitch")
        if module or pitch:
            gear.step(tables.ALLOWED_DEFLECTION, pitch=pitch or gear.step(_PITCH, m=module))


def modal_deflection(sheet: Sheet, loads: Sequence[Sheet], sizes: Mapping[str, Value]) -> Step:
    values = dict(sizes)
    for load in loads:
        if weight := load.look_up("weight"):
            values |= {f"x_{load.mark}": position(load), f"w_{load.mark}": weight}
    return sheet.step(_MODAL_DEFLECTION, **values)


def doubt_missing_weights(
    sheet: Sheet, loads: Sequence[Sheet], outline: Outline, shaft: beam.Beam, speed: Value
) -> None:
    """A wheel of no stated weight counts as none. Where a steel disc in its place would whirl, that is no pass."""
    weights, guessed = [], False
    for load in loads:
        at, weight, diameter = position(load), load.look_up("weight"), load.look_up("pitch_diameter")
        if weight:
            weights.append(beam.PointLoad(at.si, weight.si))
        elif diameter and not load.look_up("integral"):
            seat = outline.diameter(at)
            volume = math.pi / 4 * max(diameter.si**2 - seat.si**2, 0) * (load.look_up("hub_length") or seat).si
            weights.append(beam.PointLoad(at.si, beam.STEEL_WEIGHT * volume))
            guessed = True
    if not guessed:
        return
    sheet.say(tr("A gear, pulley or sprocket with no stated weight counts as weightless, so the true speed is lower."))
    found = beam.critical_speed(shaft, weights)
    if found < 2 * speed.si <= sheet["critical_speed"].si:
        cure = tr(
            "With a solid steel disc for each wheel of no stated weight, it would be {speed}, under twice the running "
            "speed. State each `weight`.",
            speed=Value(found, speed.kind),
        )
        sheet.warn("critical_speed.weights", tr("Critical speed"), cure)


def doubt_buckling(sheet: Sheet, forces: Forces, shaft: beam.Beam) -> None:
    """The method takes thrust as tension, which is safe only far from buckling."""
    if not any(load.x for load in forces.numbers):
        return
    factor = beam.buckling_factor(shaft, [*forces.loading.points, *forces.loading.lumps(())]) / forces.overload.si
    if factor < _LEAST_BUCKLING_FACTOR:
        cure = tr(
            "The shaft is in compression, and buckles at {factor} times its thrust. It bends more than was found. "
            "Use larger diameters, or shorten the length in compression.",
            factor=Value(float(f"{factor:.2g}")),
        )
        sheet.confirm(
            "buckling", tr("Buckling under thrust"), False, cure=cure, severity="warn" if factor > 1 else "fail"
        )
