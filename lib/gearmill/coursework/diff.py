"""What differs between two results files, whatever units each is shown in."""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from gearmill.catalog import report_names
from gearmill.units import kinds
from gearmill.units.display import FIGURES, Display, as_printed, unit_label
from gearmill.units.registry import convert, dimension
from gearmill.units.spellings import spellings

Entry = dict[str, Any]
_PRESENTATION = ("units", "language", "paper")
_SAME = 1e-9  # nearer than this is rounding in a change of units, or in another processor's sine
_ZERO = 1e-12
# pint would evaluate any arithmetic in a unit, so only names with small powers reach it.
_FACTOR = r"\(?[A-Za-z_]{1,30}(?:(?:\*\*|\^)-?\d(?:\.\d{1,9})?)?\)?"
_PRODUCT = re.compile(rf"(?:1/)?{_FACTOR}(?:[*/]{_FACTOR}){{0,8}}")


@dataclass(frozen=True)
class Difference:
    """Each list holds one line for each key that differs."""

    inputs: list[str]
    results: list[str]
    checks: list[str]
    method: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.inputs or self.results or self.checks or self.method)

    def lines(self, most: int | None = None) -> Iterator[str]:
        groups = {
            "Inputs that changed": self.inputs,
            "Changes of method": self.method,
            "Results that moved": self.results,
            "Checks that changed": self.checks,
        }
        for heading, lines in groups.items():
            if lines:
                yield f"{heading} ({len(lines)})"
                yield from (f"  {printable(line)}" for line in lines[:most])
                yield from [f"  and {len(lines) - (most or 0)} more"] * bool(most and len(lines) > most)


def printable(text: str) -> str:
    """Text from someone else's file, unable to steer the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def compare(old: dict[str, Any], new: dict[str, Any]) -> Difference:
    before, after = ({key: e for key, e in side["inputs"].items() if key not in _PRESENTATION} for side in (old, new))
    inputs, results = _moved(before, after) + _files(old, new), _moved(old["results"], new["results"])
    checks, method = _checks(old, new, with_values=not results), _formulas(old, new)
    if not (method or checks) and "code" in old and "code" in new and old["code"] != new["code"]:
        method.append("the notebook's code")
    if old.get("report") in report_names() and new.get("report") in report_names() and old["report"] != new["report"]:
        method.insert(0, f"report: {old['report']} -> {new['report']}")
    return Difference(inputs, results, checks, method)


def _table(holder: Any, name: str) -> dict[str, Any]:
    """A part that a file may lack, or that someone else's may hold in any shape."""
    part = holder.get(name) if isinstance(holder, dict) else None
    return part if isinstance(part, dict) else {}


def _files(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    def changed(before: dict[str, Any], after: dict[str, Any], what: str) -> dict[str, str]:
        return {name: f"{name}: {what}" for name, held in after.items() if before.get(name, held) != held}

    files = changed(_table(old.get("provenance"), "files"), _table(new.get("provenance"), "files"), "other contents")
    return list((files | changed(_table(old, "pictures"), _table(new, "pictures"), "another picture")).values())


def _formulas(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    """Only the results of a user's own notebook have their formulas. Any result says whether its own was replaced."""
    before, after = _table(old, "formulas"), _table(new, "formulas")
    lines = []
    for key in (key for key in new["results"] if key in old["results"]):
        was, now = (str(side.get(key, "no formula")) for side in (before, after))
        if "formulas" in old and "formulas" in new and "".join(was.split()) != "".join(now.split()):
            lines.append(f"{key}: {was} -> {now}")
        elif old["results"][key].get("replaced") != (replaced := new["results"][key].get("replaced")):
            lines.append(f"{key}: now by {'a replaced' if replaced else 'the usual'} formula")
    return lines


def _checks(old: dict[str, Any], new: dict[str, Any], with_values: bool) -> list[str]:
    """A check's value is told only where no result has moved, since it is nearly always one of them."""
    before, after = _judged(old), _judged(new)
    lines = [f"verdict: {old['verdict']} -> {new['verdict']}"] if old["verdict"] != new["verdict"] else []
    for key in before | after:
        was, now = before.get(key, {"status": "absent"}), after.get(key, {"status": "absent"})
        changes = [f"{was['status']} -> {now['status']}"] if was["status"] != now["status"] else []
        if key in before and key in after:
            changes += _limits(was, now, _table(_table(old, "criteria"), key), _table(_table(new, "criteria"), key))
            if with_values:
                changes += _measures("value", _entry(was, "value"), _entry(now, "value"))
        if changes:
            lines.append(f"{key}: {'; '.join(changes)}")
    return lines


def _judged(results: dict[str, Any]) -> dict[str, Entry]:
    """The checks and the advice, by key."""
    judged = {check["key"]: check for check in results["checks"]}
    for advice in results["advice"] if isinstance(results.get("advice"), list) else ():
        if isinstance(advice, dict):
            judged.setdefault(
                str(advice.get("key")), advice | {"status": "advice met" if advice.get("met") else "advice not met"}
            )
    return judged


def _limits(was: Entry, now: Entry, before: Entry, after: Entry) -> list[str]:
    """A check holds its nearer limit. Its criterion, where both files have one, holds both and how they apply."""
    if not (before and after):
        return _measures("limit", _entry(was, "limit"), _entry(now, "limit"))
    sides = {"least": "lower limit", "most": "upper limit"}
    changes = []
    for side, name in sides.items():
        changes += _measures(name, _entry(_table(before, side), "value"), _entry(_table(after, side), "value"))
    if before.get("strict") != after.get("strict"):
        changes.append(f"a value on the limit now {'misses' if after.get('strict') else 'meets'} it")
    if before.get("severity") != after.get("severity"):
        changes.append(f"severity {before.get('severity')} -> {after.get('severity')}")
    return changes


def _entry(holder: Entry, name: str) -> Entry | None:
    """None for the flag of a condition, which its status tells."""
    if holder.get(name) is None or isinstance(holder[name], bool):
        return None
    return {"value": holder[name], "unit": str(holder.get("unit", ""))}


def _measures(name: str, before: Entry | None, after: Entry | None) -> list[str]:
    moved = _moved({name: before} if before else {}, {name: after} if after else {})
    return [line.replace(":", "", 1) for line in moved]


def _moved(old: dict[str, Entry], new: dict[str, Entry]) -> list[str]:
    lines = []
    for key in new | old:
        if key not in old or key not in new:
            lines.append(f"{key}: {shown(old.get(key))} -> {shown(new.get(key))}")
            continue
        before, after = _in_unit(old[key], new[key]["unit"]), new[key]
        if (before["unit"], before.get("scale")) != (after["unit"], after.get("scale")):
            lines.append(f"{key}: {shown(before)} -> {shown(after)}")
        elif not alike(before["value"], after["value"]):
            lines.append(f"{key}: {_change(before, after)}")
        elif before.get("given") != after.get("given"):
            lines.append(f"{key}: {shown(after)}, now {'given' if after.get('given') else 'computed'}")
    return lines


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e300


def alike(a: Any, b: Any) -> bool:
    """Equal all through, but for the last figures of numbers."""
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(alike(a[key], b[key]) for key in a)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(alike, a, b))
    return math.isclose(a, b, rel_tol=_SAME, abs_tol=_ZERO) if _is_number(a) and _is_number(b) else a == b


@cache
def _known_units() -> set[str]:
    return {unit for kind in kinds.ALL for unit in (kind.si, kind.us, *spellings(kind).values())}


def _is_unit(unit: str) -> bool:
    """One of a kind's, or a plain product of pint's units, as a calc line makes."""
    if unit in _known_units():
        return True
    try:
        return bool(_PRODUCT.fullmatch(unit)) and dimension(unit) is not None
    except Exception:  # pint has many errors for a text that it cannot read
        return False


def _in_unit(entry: Entry, unit: str) -> Entry:
    source, value = entry["unit"], entry["value"]
    numbers = value if isinstance(value, list) else [value]
    if source == unit or not (_is_unit(source) and _is_unit(unit)) or not all(map(_is_number, numbers)):
        return entry
    if dimension(source) != dimension(unit) or source.startswith("delta") != unit.startswith("delta"):
        return entry
    converted = [convert(number, source, unit) for number in numbers]
    return entry | {"value": converted if isinstance(value, list) else converted[0], "unit": unit}


def _change(before: Entry, after: Entry) -> str:
    a, b = before["value"], after["value"]
    if not (_is_number(a) and _is_number(b)):
        return f"{shown(before)} -> {shown(after)}"
    figures = next((n for n in range(FIGURES, 12) if as_printed(a, n) != as_printed(b, n)), 12)
    # A percentage of a temperature, or of zero, says nothing.
    by = f"{100 * (b - a) / abs(a):+.3g} %" if a and after["unit"] not in ("degC", "degF") else f"{b - a:+.4g}"
    return f"{shown(before, figures)} -> {shown(after, figures)} ({by})"


def shown(entry: Entry | None, figures: int = FIGURES) -> str:
    if entry is None:
        return "absent"
    value = entry["value"]
    if isinstance(value, list):
        return "; ".join(shown(entry | {"value": item}, figures) for item in value)
    if not _is_number(value):
        return json.dumps(value, ensure_ascii=False)
    text = Display().format(value, str(entry.get("scale") or unit_label(entry["unit"])), figures)
    return text.replace("\u202f", "").replace("\u00a0", " ").replace("−", "-")
