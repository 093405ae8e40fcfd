"""The tables that sum up the loads, stations, deflections, keys and bearings."""

from collections.abc import Sequence
from typing import Any

from gearmill.elements.shaft import weight_guard
from gearmill.elements.shaft.members import bearing_label, position
from gearmill.elements.shaft.stations import Place
from gearmill.language import Phrase
from gearmill.sheet import Sheet, tr

_DUTIES = {
    "power_in": tr("Power in"),
    "torque_in": tr("Torque in"),
    "x": tr("Force along x"),
    "y": tr("Force along y"),
    "z": tr("Force along z"),
}


def _table(
    sheet: Sheet, caption: str, head: Sequence[Any], rows: Sequence[Sequence[Any]], marked: int | None = None
) -> None:
    """Without the columns that are empty."""
    used = [n for n, column in enumerate(zip(*rows, strict=True)) if any(cell is not None for cell in column)]
    if rows:
        sheet.table(caption, [head[n] for n in used], [[row[n] for n in used] for row in rows], marked)


def _symbols(*symbols: str) -> list[str]:
    return [Phrase(f"${symbol}$") for symbol in symbols]


def loads(sheet: Sheet, loads: Sequence[Sheet]) -> None:
    if not sheet.paged:
        return
    rows = []
    for load in loads:
        driven, kind, name = load.look_up("driven"), load.look_up("kind"), load.look_up("name")
        wheel = load.look_up("pitch_diameter")
        rows.append([
            load.mark, name, kind, position(load), load.look_up("power"), wheel,
            load.look_up("toward") if wheel else None,
            load.look_up("s") if driven else None,
            load.look_up("h") if load.look_up("helical") else None,
        ])  # fmt: skip
    head = [tr("Load"), tr("Name"), tr("Kind"), *_symbols("x", "H", "d_p", "theta", "s", "h")]
    _table(sheet, tr("What the shaft carries."), head, rows)


def duty(loads: Sequence[Sheet]) -> list[tuple[str, Any]]:
    """For page one: the power or torque that comes in, and the plain forces."""
    names = _DUTIES
    if any(load.look_up("balances") and (load.look_up("power_in") or load.look_up("torque_in")) for load in loads):
        names = {"power_out": tr("Power out"), "torque_out": tr("Torque out")} | names
    rows: list[tuple[str, Any]] = [
        (Phrase("{name}, {load}", name=name, load=load.look_up("label")), load.look_up(key))
        for load in loads
        for key, name in names.items()
        if load.look_up(key) and not load.look_up(key).is_auto
    ]
    return rows[:6]


def stations(sheet: Sheet, places: Sequence[Place], parts: Sequence[Sheet]) -> None:
    if not sheet.paged or not parts:
        return
    thrust = any(part["normal_force"].raw for part in parts)
    keys = ("bending_notch_factor", "torsion_notch_factor", "fatigue_safety", "yield_safety", "least_diameter")
    rows = [
        [
            place.label, part["position"], part["diameter"], place.bore, part.look_up("M"),
            part.look_up("T"), part["normal_force"] if thrust else None, *map(part.get, keys),
        ]
        for place, part in zip(places, parts, strict=True)
    ]  # fmt: skip
    worked = [row for row, part in enumerate(parts) if part.paged]
    head = [tr("Station"), *_symbols("x", "d", "d_i", "M", "T", "N", "K_f", "K_fs", "n_f", "n_y", "d_min")]
    caption = tr(
        "Every loaded station, from the left end. Shoulder 1 joins steps 1 and 2; a keyseat has its load's number."
    )
    _table(sheet, caption, head, rows, worked[0] if len(worked) == 1 else None)


def weakest(places: Sequence[Place], parts: Sequence[Sheet]) -> list[str]:
    """The keys of the least safety factors, which may be at two stations."""
    pairs = list(zip(places, parts, strict=True))
    keys = ("fatigue_safety", "yield_safety") if pairs else ()
    return [f"{min(pairs, key=lambda pair: round(pair[1][key].si, 9))[0].key}.{key}" for key in keys]


def stiffness(sheet: Sheet, loads: Sequence[Sheet], bearings: Sequence[Sheet]) -> None:
    labelled = [(load.look_up("label"), load) for load in loads]
    labelled += [(bearing_label(number), bearing) for number, bearing in enumerate(bearings, 1)]
    keys = ("deflection_y", "deflection_z", "deflection", "slope_y", "slope_z", "slope")
    rows = [[label, *map(part.get, keys)] for label, part in sorted(labelled, key=lambda pair: position(pair[1]).si)]
    head = ["", *_symbols("delta_y", "delta_z", "delta", "alpha_y", "alpha_z", "alpha")]
    _table(sheet, tr("The deflection and the slope in each plane, and their resultants."), head, rows)


def keys(sheet: Sheet, keys: Sequence[Sheet]) -> None:
    if len(keys) > 1:
        names = ("width", "height", "length", "overall_length", "force", "shear_safety", "crushing_safety")
        sheet.compare(tr("The keys. Each has its load's number."), keys, names)


def bearings(sheet: Sheet, bearings: Sequence[Sheet]) -> None:
    """For a user's copy of the notebook that has no section on the weights, and must guard against them too."""
    rated_bearings(sheet, bearings)
    weight_guard.guard(sheet)


def rated_bearings(sheet: Sheet, bearings: Sequence[Sheet]) -> None:
    rated = [bearing for bearing in bearings if "rating_life" in bearing]
    if len(rated) > 1:
        names = ("bore", "equivalent_load", "required_rating", "dynamic_rating", "rating_life", "static_safety")
        sheet.compare(tr("The two bearings."), rated, names)
