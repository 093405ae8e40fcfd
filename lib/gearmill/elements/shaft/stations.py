"""The places where the shaft is rated, and what each one's calc lines need."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from gearmill.elements.shaft import estimate, shoulders
from gearmill.elements.shaft.equilibrium import Forces, length_terms, total
from gearmill.elements.shaft.loading import greatest_bending
from gearmill.elements.shaft.members import design_of, refuse_if_ignored
from gearmill.elements.shaft.statics import Section
from gearmill.models.shaft_outline import Outline
from gearmill.models.shaft_parts import KEYSEATS, Bearing, Groove, Load
from gearmill.sheet import Formula, Procedure, Sheet, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Choice, Kind, Value
from gearmill.units.kinds import LENGTH, NUMBER, SAFETY, STRESS

_BORE_RATIO = Formula("bore_ratio", tr("Bore over diameter"), "lambda = d_i / d", exact=True)
_THIN_AT_A_NOTCH = 0.6  # bore over diameter
_SHOULDER, _GROOVE, _PLAIN = Choice("shoulder"), Choice("groove", tr("ring groove")), Choice("plain")


class Place(NamedTuple):
    """A shoulder has no position of its own, but the `lengths` of the steps on its left."""

    key: str
    label: str
    x: float
    diameter: Value
    notch: Choice = _PLAIN
    at: Value | None = None
    lengths: Sequence[Value] = ()
    radius: Value | None = None
    larger: Value | None = None
    bore: Value | None = None


def places(
    outline: Outline,
    grooves: Sequence[Groove] | None,
    loads: Sequence[Load],
    bearings: Sequence[Bearing],
    forces: Forces,
) -> list[Place]:
    """Those that carry a load, from the left. Weights that are loads add the span."""
    found = every_place(outline, grooves, loads, bearings)
    if forces.loading.body:
        found.append(span_at(outline, greatest_bending(forces.loading.body, forces.supports, forces.loading)))
    return sorted((each for each in found if forces.loaded_at(each.x)), key=lambda each: round(each.x, 9))


def every_place(
    outline: Outline, grooves: Sequence[Groove] | None, loads: Sequence[Load], bearings: Sequence[Bearing]
) -> list[Place]:
    """Every shoulder, groove and keyseat, and the plain section at each load, bearing and change of the bore."""

    def place(key: str, label: str, at: Value, notch: Choice = _PLAIN, radius: Value | None = None) -> Place:
        return Place(key, label, at.si, outline.diameter(at), notch, at, radius=radius)

    lengths, found = [step.length for step in outline.steps], []
    for n, at, smaller, larger, fillet in outline.shoulders:
        label = tr("shoulder {number}", number=n)
        found.append(Place(f"shoulder{n}", label, at, smaller, _SHOULDER, None, lengths[:n], fillet, larger))
    for n in sorted(set(outline.bore_changes) - {shoulder.number for shoulder in outline.shoulders}):
        label = tr("shoulder {number}, in the bore", number=n)
        found.append(Place(f"shoulder{n}", label, outline.edges[n], outline.steps[n].diameter, lengths=lengths[:n]))
    for n, groove in enumerate(grooves or (), 1):
        found.append(place(f"groove{n}", tr("groove {number}", number=n), groove.at, _GROOVE, groove.radius))
    for n, load in enumerate(loads, 1):
        if load.key:
            style = load.key.keyseat or Choice("end_milled", KEYSEATS["end_milled"])
            found.append(place(f"keyseat{n}", tr("keyseat {number}", number=n), load.at, style))
        found.append(place(f"load{n}", tr("section at load {number}", number=n), load.at))
    for n, bearing in enumerate(bearings, 1):
        found.append(place(f"bearing{n}", tr("section at bearing {number}", number=n), bearing.at))
    return [each._replace(bore=outline.bore(each.x)) for each in found]


def span_at(outline: Outline, x: float) -> Place:
    """The plain section where the bending stress between the bearings is greatest."""
    at = Value(x, LENGTH)
    return Place("span", tr("section in the span"), x, outline.diameter(at), at=at, bore=outline.bore(x))


def open_at(sheet: Sheet, place: Place, forces: Forces) -> Sheet:
    """The station's part. It holds `notch` and its `radius`, d and any `bore_ratio`, and the loads M, T and N."""
    values: dict[str, Any] = {"notch": place.notch, "radius": place.radius, "bore_ratio": None, "sharpness": None}
    station = sheet.part(place.key, place.label, inputs=values)
    names = ("position", tr("Position"), "x")
    if place.at:
        x = station.folded().state(*names, place.at, exact=True)
    else:
        x = total(station.folded(), names, LENGTH, length_terms(place.lengths))
    values["d"] = d = station.folded().state("diameter", tr("Diameter"), "d", place.diameter, exact=True)
    station.say(tr("Worked in full: {station}, at $x$ = {x}, where $d$ = {d}.", station=place.label, x=x, d=d))
    # A load's own `torque` is the element's.
    loads = forces.record(station, x, "shaft_torque" if place.key.startswith("load") else "torque")
    values.update(zip("MTN", loads, strict=True))
    if place.bore:
        _hollow(station, place, d, place.bore)
    if place.larger and place.radius:
        shoulders.prepare(station, d, place.larger, place.radius, thrust=bool(values["N"].raw))
    return station


def _hollow(station: Sheet, place: Place, d: Value, bore: Value) -> None:
    ratio = station.step(_BORE_RATIO, d_i=bore, d=d)
    if place.notch != "plain" and not at_most(ratio.si, _THIN_AT_A_NOTCH):
        cure = tr("The notch factors are those of a solid shaft, and may be too low on so thin a wall. Thicken it.")
        station.check("bore_ratio", _BORE_RATIO.name, ratio, most=_THIN_AT_A_NOTCH, cure=cure, severity="warn")


def estimated_safety(station: Sheet, place: Place, loads: Section) -> tuple[float, float]:
    """Against fatigue and yield, for a station that is not on the sheet. What is given for every station counts."""

    def given(key: str, kind: Kind = NUMBER) -> float | None:
        value = station.given.find(station.prefix + key, kind)
        return value.si if value else None

    d, radius, notch = place.diameter.si, place.radius.si if place.radius else None, estimate.PLAIN
    if place.notch != "plain":
        if place.larger and radius:
            notch = estimate.shoulder(d, place.larger.si, radius)
        else:
            notch = estimate.groove(radius) if place.notch == "groove" else estimate.keyseat(d, place.notch)
        factors = [given(f"{load}_concentration") or getattr(notch, load) for load in ("bending", "torsion", "tension")]
        notch = estimate.Notch(factors[0], factors[1], factors[2], notch.radius)
    unsized = math.prod(step.si for key in _OF_ENDURANCE if isinstance(step := station.look_up(key), Value))
    tensile, of_yield = (station.look_up(key).si for key in ("tensile_strength", "yield_strength"))
    steel = estimate.Steel(tensile, of_yield, criterion=design_of(station).criterion, unsized_limit=unsized)
    size_factor = given("size_factor")
    limit = given("endurance_limit", STRESS) or (size_factor and size_factor * unsized)
    held = estimate.Given(limit, *map(given, _HELD.values()))
    return estimate.safety(steel, notch, d, loads.as_if_solid(place.bore.si / d if place.bore else 0), held)


_OF_ENDURANCE = ("specimen_limit", "surface_factor", "temperature_factor", "reliability_factor")
# What a trial diameter would change, unless it is given. In the order of `estimate.Given`.
_HELD = {
    "q": "bending_sensitivity", "q_s": "torsion_sensitivity",
    "K_f": "bending_notch_factor", "K_fs": "torsion_notch_factor", "K_fn": "tension_notch_factor",
}  # fmt: skip


def _least_diameter(d: float, n_f: float, n_y: float, n_f_min: float, n_y_min: float, S_e: float, **rest: Any) -> float:
    """With no size factor among the arguments, the endurance limit is held."""
    unsized = S_e / rest["k_b"] if "k_b" in rest else None
    steel = estimate.Steel(rest["S_ut"], rest["S_y"], criterion=rest["criterion"], unsized_limit=unsized)
    notch = estimate.Notch(rest.get("K_t", 1), rest.get("K_ts", 1), rest.get("K_tn", 1), rest.get("r"))
    given = estimate.Given(None if unsized else S_e, *map(rest.get, _HELD))
    loads = Section(rest["M"], rest["T"], rest["N"]).as_if_solid(rest.get("lambda_", 0))
    # Scaled to the sheet's own factors, so that a given stress or a replaced formula counts.
    fatigue, static = estimate.safety(steel, notch, d, loads, given)
    return estimate.least_diameter(steel, notch, loads, (n_f_min * fatigue / n_f, n_y_min * static / n_y), d, given)


_LEAST_DIAMETER = Procedure(
    "least_diameter",
    tr("Minimum diameter"),
    "d_min",
    _least_diameter,
    LENGTH,
    note=tr("Where both safety factors just reach what is required, with the notch kept in proportion."),
)
_FOR_LEAST_DIAMETER = {
    "n_f": "fatigue_safety", "n_y": "yield_safety", "S_e": "endurance_limit", "k_b": "size_factor",
    "S_ut": "tensile_strength", "S_y": "yield_strength", "K_t": "bending_concentration",
    "K_ts": "torsion_concentration", "K_tn": "tension_concentration", "lambda_": "bore_ratio",
    **{name: name for name in ("d", "r", "M", "T", "N", "criterion")},
}  # fmt: skip


def required(part: Sheet, key: str) -> Value:
    """The minimum that the file asks of a safety factor, or 1."""
    return part.required.find(part.prefix + key, SAFETY) or Value(1, SAFETY)


def least_diameter(station: Sheet) -> None:
    found = {symbol: station.look_up(name) for symbol, name in _FOR_LEAST_DIAMETER.items()}
    known = {symbol: value for symbol, value in found.items() if isinstance(value, Value | str)}
    known |= {symbol: step for symbol, key in _HELD.items() if (step := station.get(key)) and step.given}
    if any(step.given for key in ("endurance_limit", "size_factor") if (step := station.get(key))):
        known.pop("k_b", None)
    if ratio := station.get("bore_ratio"):
        refuse_if_ignored(station, ratio, ratio.arguments["d_i"].key)
    wanted = {"n_f_min": required(station, "fatigue_safety"), "n_y_min": required(station, "yield_safety")}
    station.step(_LEAST_DIAMETER, **known, **wanted)
