"""Numbers such as 5,500 that `decimal:` reads as thousands, in a file that gives reason to doubt it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from gearmill.language import tr
from gearmill.models.section import Input
from gearmill.sheet import Check
from gearmill.units.numbers import Marks, other_mark_in
from gearmill.words import matching

_NO_NUMBERS = ("report", "title", "document", "commentary", "preferred_units")


def doubtful_groupings(typed: Mapping[str, Any], marks: Marks, spoken: str, inputs: Iterable[Input]) -> dict[str, str]:
    """The digits by input key, where their mark is `spoken`, the language's decimal, or is decimal in another value."""
    if not marks.settled:
        return {}  # such a number is refused
    other = "," if marks.decimal == "." else "."
    if not (texts := [(key, text) for key, text in _texts(typed) if other in text]):
        return {}
    items = {item.key: item for item in inputs}
    found: dict[str, str] = {}
    is_in_doubt = spoken == other
    for key, text in texts:
        item = _nearest(key, items)
        if item is None or item.key.partition(".")[0] in _NO_NUMBERS or _is_text(text, item):
            continue
        grouped, is_decimal = other_mark_in(text, marks)
        is_in_doubt |= is_decimal
        if grouped:
            found.setdefault(item.key, grouped[0])
    return found if is_in_doubt else {}


def grouping_warning(item: Input, digits: str) -> Check:
    other = "," if "," in digits else "."
    cure = tr(
        "{typed} is read as {whole}, because the decimal mark of the inputs is “{mark}”. Write {whole} if that is "
        "meant, and otherwise {fraction}."
    )
    mark = "." if other == "," else ","
    cure = cure.fill(typed=digits, whole=digits.replace(other, ""), mark=mark, fraction=digits.replace(other, mark))
    return Check(f"inputs.{item.key}", item.name, cure, "warn", holds=False)


def _texts(typed: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(typed, str):
        yield key, typed
    elif isinstance(typed, Mapping | list | tuple):
        for name, inner in typed.items() if isinstance(typed, Mapping) else enumerate(typed, 1):
            yield from _texts(inner, f"{key}.{name}" if key else str(name))


def _nearest(key: str, items: Mapping[str, Input]) -> Input | None:
    """The input under a key, or the list that holds it, or the first of a section that is written as one value."""
    parts = key.split(".")
    around = (found for end in range(len(parts), 0, -1) for found in matching(".".join(parts[:end]), items))
    inside = (name for name in items if matching(key, [".".join(name.split(".")[: len(parts)])]))
    return items.get(next(around, None) or next(inside, ""))


def _is_text(text: str, item: Input) -> bool:
    """Whether it was kept as it was typed, as a name is. A number under `given` or the like stays a string."""
    if item.key.partition(".")[0] in ("given", "required", "solve"):
        return False
    return any(text.strip() == held.strip() for _, held in _texts(_raw(item.value)))


def _raw(value: Any) -> Any:
    if isinstance(value, Mapping):
        return [_raw(each) for each in value.values()]
    return [_raw(each) for each in value] if isinstance(value, list | tuple) else getattr(value, "raw", value)
