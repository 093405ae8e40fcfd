"""What a parameters cell declares of each input: its example, its name on the page, and its tags."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, NamedTuple

from gearmill.errors import InputError, nearest, quoted
from gearmill.inputs.examples import read_like
from gearmill.inputs.source import Assigned, Remark
from gearmill.sheet import Check
from gearmill.units import Value
from gearmill.units.numbers import POINT, split_number
from gearmill.words import word

# Each tag as it is written. The first three are those of format 1.
TAGS = {
    "load": "[load]",
    "stock": "[stock: 6 mm, 8 mm]",
    "one of": "[one of: pinned, fixed]",
    "default": "[default]",
    "optional": "[optional]",
    "whole": "[whole]",
    "valid": "[valid: 5 mm to 50 mm]",
    "usual": "[usual: at most 50 mm]",
    "items": "[items: 2 to 12]",
    "instead of": "[instead of: power]",
    "not with": "[not with: power]",
    "needs": "[needs: speed]",
    "only for": "[only for: kind = band, disc]",
    "section": "[section: Loads]",
    "symbol": "[symbol: d_w]",
    "help": "[help: as measured]",
}
_FIRST_TAGS = ("load", "stock", "one of")
_BRACKET = re.compile(r"\[([^\[\]:]*)(?::([^\]]*))?\]")
_WITHOUT_COLON = re.compile(r"^((?:valid|usual|stock|items)(?= .*\d)|one of|instead of|not with|only for|needs) ")
_SIDE = re.compile(r"(above|at least|below|at most) +(.+)")


class Slip(NamedTuple):
    """A tag that cannot be read."""

    name: str
    line: int
    tag: str
    cure: str


@dataclass(frozen=True)
class Bounds:
    """`sides` holds each limit, and whether it is a lower one and whether it is itself excluded."""

    text: str
    sides: tuple[tuple[Value, bool, bool], ...]

    def missed(self, value: Value, key: str = "", name: str = "", cure: str = "") -> Check | None:
        """The warning for a value that lies outside."""
        for limit, is_lower, strict in self.sides:
            least, most = (limit, None) if is_lower else (None, limit)
            if not (check := Check(key, name, cure, "warn", value, least, most, strict=strict)).met:
                return check
        return None


@dataclass(eq=False)
class Declaration:
    """`members` are the keys of a dict, or the columns of a list of dicts. The tags of a plain list hold for each item.

    An input `is_strict` unless a file of format 1 may rely on giving it another shape or other keys.
    """

    name: str
    example: Any
    line: int
    label: str = ""
    is_literal: bool = True
    is_shared: bool = False
    is_strict: bool = False
    members: dict[str, "Declaration"] = field(default_factory=dict)
    is_load: bool = False
    has_default: bool = False
    is_optional: bool = False
    is_whole: bool = False
    stock: tuple[str, ...] = ()  # one alone is a step
    choices: tuple[str, ...] = ()
    valid: Bounds | None = None
    usual: Bounds | None = None
    items: Bounds | None = None
    alternatives: tuple[str, ...] = ()  # with its own name, in the cell's order
    excluded: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    only_for: tuple[str, tuple[str, ...]] | None = None
    section: str = ""
    symbol: str = ""
    help: str = ""

    @property
    def is_list(self) -> bool:
        return isinstance(self.example, list | tuple)

    @property
    def may_be_auto(self) -> bool:
        """Where `auto` is one of its own words, the notebook makes the choice."""
        is_single = not self.is_list and not isinstance(self.example, dict)
        return bool(self.stock) and is_single and "auto" not in map(word, (*self.stock, *self.choices))

    @property
    def like(self) -> Any:
        """The example of a single value."""
        if self.is_list:
            return next(iter(self.example), None)
        if not (self.may_be_auto and self.example == "auto"):
            return self.example
        with suppress(ValueError):
            return int(self.stock[0]) if all(map(str.isdecimal, self.stock)) else float(self.stock[0])
        return self.stock[0]

    @property
    def has_default_keys(self) -> bool:
        """Whether it is a dict that a file may leave out, since it may leave out each key."""
        keys = self.members.values() if isinstance(self.example, dict) else ()
        return bool(keys) and all(key.has_default or key.is_optional or key.has_default_keys for key in keys)

    @property
    def may_be_none(self) -> bool:
        return self.is_optional or bool(self.alternatives or self.excluded or self.only_for)

    @property
    def may_be_left_out(self) -> bool:
        """Whatever else a file gives."""
        return self.has_default or self.is_optional or self.has_default_keys or bool(self.excluded)

    def with_members(self) -> Iterator["Declaration"]:
        yield self
        for member in self.members.values():
            yield from member.with_members()


class Declarations:
    """`inputs` are those of a cell. `is_new` says that it has a tag that format 1 lacked.

    `in_python` holds the names that the notebook's Python may use, or is None where that is not known.
    """

    def __init__(self, cell: dict[str, Assigned], in_python: frozenset[str] | None = None) -> None:
        self.slips: list[Slip] = []
        self._tagged: set[Declaration] = set()
        self.inputs = self._group({name: (each.value, each.remark) for name, each in cell.items()})
        self.is_new = bool(self._tagged)
        for name, each in self.inputs.items():
            each.is_literal, each.is_shared = cell[name].is_literal, cell[name].is_shared
            if each.has_default and not each.is_literal:
                self.slips.append(Slip(name, each.line, "[default]", "A default must be a value, not a calculation."))
                each.has_default = False
            # A list that no Python reads is one for calc cells, which format 1 could not work.
            for_calc = each.is_list and in_python is not None and name not in in_python
            is_strict = for_calc or not self._tagged.isdisjoint(each.with_members())
            for inner in each.with_members():
                inner.is_strict = is_strict

    def _group(self, examples: dict[str, tuple[Any, Remark]]) -> dict[str, Declaration]:
        """Inputs that stand side by side, and so may name each other."""
        group = {name: Declaration(name, example, remark.line) for name, (example, remark) in examples.items()}
        section = ""
        for name, each in group.items():
            remark = examples[name][1]
            each.members = self._members(each.example, remark)
            tags, each.label = self._tags(each, remark.comment)
            for tag, text in sorted(tags.items(), key=lambda pair: pair[0] not in _FIRST_TAGS):
                try:
                    _apply(tag, text, each, group)
                    self._tagged.update([] if tag in _FIRST_TAGS else [each])
                except InputError as error:
                    self.slips.append(Slip(name, each.line, f"[{tag}: {text}]", str(error)))
            section = each.section = each.section or section
            if each.has_default and isinstance(each.example, dict):
                _default_keys(each)
        return group

    def _members(self, example: Any, remark: Remark) -> dict[str, Declaration]:
        rows = example if isinstance(example, list | tuple) else [example]
        if not all(isinstance(row, dict) and all(isinstance(key, str) for key in row) for row in rows):
            return {}
        keys = dict.fromkeys(key for row in rows for key in row)
        firsts = {key: next((row[key] for row in rows if row.get(key) is not None), None) for key in keys}
        members = self._group({key: (firsts[key], remark.inside.get(key, Remark("", remark.line, {}))) for key in keys})
        for key, each in members.items():
            each.is_optional |= not each.has_default and any(row.get(key) is None for row in rows)
        return members

    def _tags(self, each: Declaration, comment: str) -> tuple[dict[str, str], str]:
        """And the rest of the comment. Brackets that are like no tag, as in `Length [mm]`, belong to the name."""
        tags = {}

        def taken(found: re.Match[str]) -> str:
            head, text = found[1], (found[2] or "").strip()
            text = "" if head == "default" and text == str(each.example) else text
            if head in TAGS and (bool(text) == (":" in TAGS[head]) or (head in _FIRST_TAGS and found[2] is not None)):
                tags[head] = text
                return ""
            first = head.strip().lower()
            as_long = [tag for tag in TAGS if abs(len(tag) - len(first)) <= 2]
            near = get_close_matches(first, as_long, n=1, cutoff=0.75) or _WITHOUT_COLON.findall(first)
            near = near or [tag for alias, tag in _ALIASES.items() if first == alias and text]
            if near:
                self.slips.append(Slip(each.name, each.line, found[0], f"Write it like {TAGS[near[0]]}."))
            return found[0]

        return tags, " ".join(_BRACKET.sub(taken, comment).split())


_ALIASES = {"range": "valid", "min": "valid", "max": "valid", "choices": "one of", "requires": "needs", "auto": "stock"}


def _default_keys(whole: Declaration) -> None:
    for each in whole.members.values():
        if not each.is_optional and each.alternatives[:1] in ((), (each.name,)):
            each.has_default = True
            if isinstance(each.example, dict):
                _default_keys(each)


def _apply(tag: str, text: str, each: Declaration, group: dict[str, Declaration]) -> None:
    listed = tuple(part.strip() for part in text.split(",") if part.strip())
    match tag:
        case "load":
            each.is_load = True
        case "stock":
            each.stock = listed
        case "one of":
            each.choices = listed
        case "default":
            each.has_default = True
        case "optional":
            each.is_optional = True
        case "whole":
            each.is_whole = True
        case "valid" | "usual":
            setattr(each, tag, _bounds(tag, text, each.like, each.name))
        case "items":
            if not each.is_list:
                raise InputError("Only a list has items.")
            each.items = _bounds(tag, text, 1, "")
        case "instead of":
            names = {
                name for other in (each, *_others(listed, each, group)) for name in (other.name, *other.alternatives)
            }
            for name in names:
                group[name].alternatives = tuple(other for other in group if other in names)
        case "not with":
            for other in _others(listed, each, group):
                each.excluded, other.excluded = (*each.excluded, other.name), (*other.excluded, each.name)
        case "needs":
            each.needs = tuple(other.name for other in _others(listed, each, group))
        case "only for":
            each.only_for = _condition(text, each, group)
        case "symbol" if not text.isidentifier():
            raise InputError(f"Write the symbol as in a calc line, like {TAGS[tag]}.")
        case _:
            setattr(each, tag, text)
    if each.has_default and each.is_optional:
        each.is_optional = False
        raise InputError("An input has a default or is optional, and cannot be both. Remove one tag.")


def _others(names: tuple[str, ...], each: Declaration, group: dict[str, Declaration]) -> list[Declaration]:
    beside = [name for name in group if name != each.name]
    for name in names:
        if name not in beside:
            raise InputError(f"{quoted(name)} is no other input beside this one.{nearest(name, beside)}")
    return [group[name] for name in names]


def _condition(text: str, each: Declaration, group: dict[str, Declaration]) -> tuple[str, tuple[str, ...]]:
    name, _, listed = (part.strip() for part in text.partition("="))
    words = tuple(part.strip() for part in listed.split(",") if part.strip())
    [chooser] = _others((name,), each, group)
    known = ("true", "false") if isinstance(chooser.example, bool) else chooser.choices
    if not known or list(group).index(name) > list(group).index(each.name):
        raise InputError(f"{name} must stand above this input, and be a flag or have a tag like {TAGS['one of']}.")
    if not words or not set(map(word, words)) <= set(map(word, known)):
        raise InputError(f"After `{name} =`, name some of {', '.join(known)}.")
    return name, words


def _bounds(tag: str, text: str, example: Any, name: str) -> Bounds:
    def limit(typed: str) -> Value:
        value = read_like(typed, example, name, POINT).value
        if not isinstance(value, Value):
            raise InputError("Only a number or a quantity has a range.")
        return value

    least, between, most = (part.strip() for part in text.partition(" to "))
    if between:
        least = least if split_number(least, POINT)[1] else f"{least} {split_number(most, POINT)[1]}".strip()
        parts = [f"at least {least}", f"at most {most}"]
    else:
        parts = text.split(" and ")
    sides = []
    for part in parts:
        if not (found := _SIDE.fullmatch(part.strip())):
            raise InputError(f"Write it like {TAGS[tag]}, or with `above`, `below`, `at least` or `at most`.")
        sides.append((limit(found[2]), found[1] in ("above", "at least"), found[1] in ("above", "below")))
    if any(low.si > high.si for low, is_lower, _ in sides if is_lower for high, other, _ in sides if not other):
        raise InputError("Its lower limit is above its upper one.")
    return Bounds(f"from {text}" if between else text, tuple(sides))
