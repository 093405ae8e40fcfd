"""A parallel key: its standard size, its steel and its length."""

from collections.abc import Callable
from functools import cache
from typing import Any

from gearmill.elements.shaft import tables
from gearmill.elements.shaft.equilibrium import Forces
from gearmill.elements.shaft.members import design_of, position
from gearmill.elements.sources import SHIGLEY, chapter, table
from gearmill.models import key_sizes
from gearmill.models.shaft_outline import Outline
from gearmill.models.shaft_parts import Key
from gearmill.sheet import Formula, Lookup, Rule, Sheet, Source, choose, tr
from gearmill.sheet.requirements import is_required, is_safety_factor
from gearmill.units import Value
from gearmill.units.kinds import LENGTH

DIN_6885 = Source("DIN 6885-1", tr("DIN 6885-1, parallel keys and keyways."))
_NAMES = {
    "width": (tr("Width"), "w"),
    "height": (tr("Height"), "h"),
    "shaft_depth": (tr("Depth in the shaft"), "t_1"),
    "hub_depth": (tr("Depth in the hub"), "t_2"),
}
_HALVES = [
    Formula(key, _NAMES[key][0], f"{_NAMES[key][1]} = h / 2", LENGTH, exact=True)
    for key in ("shaft_depth", "hub_depth")
]
_HALF_FLANK = Formula(
    "flank", tr("Height of the flank"), "c = h / 2", LENGTH, source=SHIGLEY.at(chapter(7)), exact=True
)
_LENGTH = ("length", tr("Effective length"), "l")
_KEY_STRENGTH = tables.YIELD_STRENGTH.named("key_strength", tr("Yield strength of the key"), "S_y_k")


@cache
def _size(key: str, column: str, metric: bool) -> Rule:
    sizes, source = (key_sizes.METRIC, DIN_6885) if metric else (key_sizes.INCH, SHIGLEY.at(table("7-6")))
    return Lookup(key, *_NAMES[key], LENGTH, table=sizes, column=column, up_to="diameter", source=source)


def open_for(sheet: Sheet, load: Sheet, outline: Outline, forces: Forces) -> Sheet:
    """The key's part. It holds the key's own inputs, the seat's diameter d, its section w, h and t_1, and T.

    Under Shigley's method it holds the `flank` too.
    """
    key: Key = load.look_up("key")
    seat = outline.diameter(position(load))
    values: dict[str, Any] = dict(key) | {
        "d": seat,
        "metric": key.metric(seat),
        "hub_length": load.look_up("hub_length"),
    }
    values["auto"] = key.length.is_auto
    del values["yield_strength"]  # on the sheet, that is the shaft's
    part = sheet.part(f"key{load.mark}", tr("key {number}", number=load.mark), inputs=values)
    quiet = part.folded()
    if values["metric"]:
        sizes = [quiet.step(_size(name, name, True), diameter=seat) for name in _NAMES]
    else:
        columns = {"width": "width", "height": "flat_height" if key.shape == "flat" else "width"}
        sizes = [quiet.step(_size(name, column, False), diameter=seat) for name, column in columns.items()]
        sizes += [quiet.step(rule, h=sizes[1]) for rule in _HALVES]
    if key.yield_strength:
        strength = quiet.state(_KEY_STRENGTH.key, _KEY_STRENGTH.name, _KEY_STRENGTH.symbol, key.yield_strength)
    else:
        strength = quiet.step(_KEY_STRENGTH, material=key.material or "1018 CD")
    values.update(zip(("w", "h", "t_1"), sizes, strict=False))
    section = tr(
        "Worked in full: key {number}. By {standard}, a seat of {d} takes a key {w} wide and {h} high, set {t} deep. "
        "Its steel ({steel}) yields at {strength}."
    )
    standard = "DIN 6885-1" if values["metric"] else table("7-6")
    steel = tr("as stated") if key.yield_strength else key.material or "1018 CD"
    facts = {"w": sizes[0], "h": sizes[1], "t": sizes[2], "steel": steel, "strength": strength}
    part.say(section.fill(number=load.mark, standard=standard, d=seat, **facts))
    values["flank"] = None
    if getattr(design_of(sheet), "crushes_on_half", False):
        part.step(_HALF_FLANK, h=sizes[1])
        if values["metric"]:
            caution = tr("Shigley's flank is half the height. A metric key stands out less, so this is the less safe.")
            part.confirm("flank", _HALF_FLANK.name, False, cure=caution, severity="advice")
    values["T"] = forces.factored_torque(part, load)
    return part


def set_length(part: Sheet, rate: Callable[[Sheet], object]) -> None:
    """As stated; or with `auto`, the shortest stock key that `rate` passes."""
    length: Value = part.look_up("length")
    if not length.is_auto:
        part.state(*_LENGTH, length)
        return
    unit, stock = ("mm", key_sizes.METRIC_LENGTHS) if part.look_up("metric") else ("in", key_sizes.INCH_LENGTHS)
    ends = part["width"].to(unit) if part.look_up("round_ends") else 0
    lengths = [Value.of(round(each - ends, 6), unit, LENGTH) for each in stock if each > ends + 1e-6]
    rule = tr("The shortest stock key that passes.")
    choose(part, *_LENGTH, lengths, lambda trial, _: rate(trial), rule=rule, monotonic=True, sized=False)


def warn_of_no_margin(sheet: Sheet, keys: list[Sheet]) -> None:
    """A factor that is required of the shaft says nothing of its keys."""
    bare = []
    for key in (key for key in keys if key.look_up("auto")):
        checks = [check for check in key.checks if is_safety_factor(check) and check.key.endswith("crushing_safety")]
        if checks and not any(map(is_required, checks)):
            bare.append(key["length"].name)
    if bare:
        cure = tr(
            "No safety factor is required against crushing, so `auto` sized against a factor of 1: {sizes}. "
            "State `crushing_safety` and `shear_safety` under `required`.",
            sizes=bare,
        )
        sheet.warn("required", tr("Sized with no margin"), cure)


def warn_if_missing(load: Sheet) -> None:
    if "torque" in load and not load.look_up("key") and not load.look_up("integral"):
        cure = tr(
            "It carries torque, and no keyseat, spline or press fit was rated there. Give it a `key`, or "
            "`integral: true` if it is cut on the shaft."
        )
        load.warn("key", tr("No key"), cure)
