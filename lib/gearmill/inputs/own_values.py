"""Reads what a file gives for a notebook's own inputs, as their declarations ask."""

import json
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from gearmill import limits
from gearmill.errors import Fault, InputError, nearest, quoted
from gearmill.inputs.declarations import Declaration
from gearmill.inputs.examples import Reading, item_like, quantity_example, read_like
from gearmill.language import tr
from gearmill.models import choice
from gearmill.models.fields import Spec
from gearmill.units import Value, kinds
from gearmill.units.numbers import POINT, Marks
from gearmill.units.reading import as_text, described_kind
from gearmill.words import matching, word

_NOTHING = Reading(None, None)
_ITEM_NAME = Declaration("name", "", 0, is_optional=True)


class Reader:
    """It gathers, by dotted key, the faults, the doubts, and the inputs that took their default or are absent."""

    def __init__(self, marks: Marks) -> None:
        self.marks = marks
        self.faults: list[Fault] = []
        self.doubts: dict[str, str] = {}
        self.defaults: set[str] = set()
        self.absent: set[str] = set()

    def group(self, members: dict[str, Declaration], typed: dict[str, Any], prefix: str = "") -> dict[str, Reading]:
        """Inputs that stand side by side."""
        stated = [name for name, each in members.items() if name in typed and not _is_blank(typed[name], each)]
        read: dict[str, Reading] = {}
        for name, each in members.items():
            key, rivals = prefix + name, [other for other in stated if other in _rivals(each)]
            if each.only_for and each.only_for[0] not in read:  # which has a fault of its own
                continue
            applies = not each.only_for or _is_among(read[each.only_for[0]].variable, each.only_for[1])
            try:
                if name in stated:
                    _refuse_if_barred(each, applies, [other for other in rivals if other in read])
                    read[name] = self.one(each, typed[name], key)
                elif rivals or not applies:
                    read[name] = self._absent(key)
                else:
                    read[name] = self._left_out(each, members, key)
            except InputError as error:
                self._note(key, error)
        for name in stated:
            for needed in members[name].needs:
                if prefix + needed in self.absent:
                    self.faults.append(Fault(prefix + name, f"needs {prefix}{needed}. Give that too, or remove this."))
        return read

    def one(self, each: Declaration, typed: Any, key: str) -> Reading:
        if each.is_list and isinstance(typed, list | tuple):
            return self._items(each, typed, key)
        if each.members and not each.is_list and isinstance(typed, dict):
            return self._keys(each, typed, key)
        if each.is_strict and each.is_list:
            raise InputError("expected a list, or the name of a CSV or xlsx file that holds one.")
        if each.is_strict and each.members:
            raise InputError(f"expected keys with values: {', '.join(each.members)}.")
        if each.is_list or each.members:
            return read_like(typed, each.example, each.name, self.marks)
        return self._single(each, typed, key)

    def _note(self, key: str, error: InputError) -> None:
        self.faults += [fault._replace(key=f"{key}.{fault.key}".strip(".")) for fault in error.faults]

    def _absent(self, key: str) -> Reading:
        self.absent.add(key)
        return _NOTHING

    def _left_out(self, each: Declaration, members: dict[str, Declaration], key: str) -> Reading:
        if each.has_default_keys and not each.is_optional:
            return self._example(each, {}, key)
        if each.has_default:
            return self._example(each, example_of(each), key)
        others = [members[name] for name in each.alternatives]
        if each.is_optional or any(other.is_optional or other.has_default for other in others):
            return self._absent(key)
        if others and each is others[0]:
            raise InputError(f"is missing. Give one of {', '.join(each.alternatives)}.")
        if others or each.excluded:
            return self._absent(key)
        if each.is_shared:  # as a file could in format 1
            cure = tr("The file leaves out {key}, so the notebook's example is used. State it.", key=key)
            self.doubts[key] = cure
            return self._example(each, each.example, key)
        if each.only_for:
            raise InputError(f"is missing. It is needed where {condition(each)}. Expected {expected(each)}.")
        if key == each.name:
            raise InputError(f"is missing. The notebook's parameters cell names it. Expected {expected(each)}.")
        raise InputError(f"is missing. Expected {expected(each)}.")

    def _example(self, each: Declaration, typed: Any, key: str) -> Reading:
        marks, self.marks = self.marks, POINT
        self.defaults.add(key)
        try:
            return self.one(each, typed, key)
        finally:
            self.marks = marks

    def _items(self, each: Declaration, typed: Any, key: str) -> Reading:
        if len(typed) > limits.LIST_ITEMS:
            raise InputError(f"has {len(typed)} items, and the limit is {limits.LIST_ITEMS}. Split the list.")
        if each.items and each.items.missed(Value(len(typed))):
            raise InputError(f"has the wrong number of items: {len(typed)}. Expected {each.items.text}.")
        items = []
        for index, item in enumerate(typed):
            try:
                items.append(self._item(each, item, index, f"{key}.{index + 1}"))
            except InputError as error:
                self._note(f"{key}.{index + 1}", error)
        return Reading([item.value for item in items], [item.variable for item in items])

    def _item(self, each: Declaration, typed: Any, index: int, key: str) -> Reading:
        if each.members and isinstance(typed, dict):
            return self._keys(each, typed, key)
        if each.members and each.is_strict:
            raise InputError(f"expected keys with values: {', '.join(each.members)}.")
        like = item_like(each.example, index)
        if each.members or isinstance(like, list | tuple | dict):
            return read_like(typed, like, each.name, self.marks)
        return self._single(each, typed, key, like)

    def _keys(self, each: Declaration, typed: dict[Any, Any], key: str) -> Reading:
        """A dict with no tags may hold any keys. So may a row that only Python reads, but that draws a warning."""
        members = {"name": _ITEM_NAME} | each.members if each.is_list and "name" in typed else each.members
        known: dict[str, Any] = {}
        read: dict[str, Reading] = {}
        order, strays = [], []
        for name, item in typed.items():
            found = [name] if name in members else matching(str(name), members)
            if len(found) == 1 and found[0] not in known and (found[0] == name or found[0] not in typed):
                known[found[0]] = item
                order.append(found[0])
            elif each.is_strict:
                cure = nearest(str(name), members) or f" The keys here are {', '.join(each.members)}."
                self.faults.append(Fault(f"{key}.{name}"[:80], f"is not a known key.{cure}"))
            else:
                read[name] = read_like(item, None, str(name), self.marks)
                order.append(name)
                strays.append(str(name))
        if not each.is_strict:
            # Python gets just the keys that the file has.
            for name, item in known.items():
                try:
                    read[name] = (
                        _NOTHING if _is_blank(item, members[name]) else self.one(members[name], item, f"{key}.{name}")
                    )
                except InputError as error:
                    self._note(f"{key}.{name}", error)
            self._doubt_row(each, key, known, strays)
            read = {name: read[name] for name in order if name in read}
        else:
            read = self.group(members, known, f"{key}.")
        return Reading({str(k): one.value for k, one in read.items()}, {k: one.variable for k, one in read.items()})

    def _doubt_row(self, each: Declaration, key: str, known: Iterable[str], strays: list[str]) -> None:
        missing = [name for name, member in each.members.items() if name not in known and not member.is_optional]
        if each.is_list and strays:
            doubt = tr("{key} has {names}, which the notebook's example lacks. Check the spelling.")
            self.doubts[key] = doubt.fill(key=key, names=strays)
        elif each.is_list and missing:
            self.doubts[key] = tr("{key} lacks {names}, which the notebook's example has.", key=key, names=missing)

    def _single(self, each: Declaration, typed: Any, key: str, like: Any = None) -> Reading:
        like = each.like if like is None else like
        if each.may_be_auto and isinstance(typed, str) and word(typed) == "auto":
            example = read_like(like, like, each.name, POINT).value
            return Reading(Value("auto", example.kind if isinstance(example, Value) else kinds.TEXT), "auto")
        if typed is None and each.is_strict:
            raise InputError(f"has no value. Expected {expected(each)}.")
        if each.choices:
            read = choice_spec(each.choices).read
            assert read
            return read_like(str(read(typed, self.marks)), like, each.name, Marks("."))
        try:
            reading = read_like(typed, like, each.name, self.marks)
        except InputError:
            if isinstance(typed, str) and word(typed) == "auto":
                raise InputError("cannot be auto, as the notebook gives it no `[stock: …]`. State a value.") from None
            raise
        shown = quoted(as_text(typed) if isinstance(typed, Value) else typed)
        if (each.valid or each.is_whole) and not isinstance(reading.value, Value):
            raise InputError(f"{shown} is no number. Expected {expected(each)}.")
        if each.valid and (missed := each.valid.missed(reading.value)):
            raise InputError(f"{shown} is too {'small' if missed.least else 'large'}. Expected {expected(each)}.")
        if each.is_whole and not reading.value.si.is_integer():
            raise InputError(f"{shown} is not whole. Expected {expected(each)}.")
        if reading.doubt:
            self.doubts[key] = reading.doubt
        return reading


@lru_cache(256)
def choice_spec(words: tuple[str, ...]) -> Spec:
    spec: Spec = choice("", dict(zip(words, words, strict=True))).metadata[0]
    return spec


def _is_blank(typed: Any, each: Declaration) -> bool:
    return typed is None and each.may_be_none


def _rivals(each: Declaration) -> set[str]:
    return {*each.alternatives, *each.excluded} - {each.name}


def _is_among(variable: Any, words: tuple[str, ...]) -> bool:
    return word(str(variable)) in map(word, words)


def condition(each: Declaration) -> str:
    assert each.only_for
    return f"{each.only_for[0]} is {' or '.join(each.only_for[1])}"


def _refuse_if_barred(each: Declaration, applies: bool, rivals: list[str]) -> None:
    if not applies:
        raise InputError(f"is used only where {condition(each)}. Remove it.")
    if rivals:
        raise InputError(f"only one of {rivals[0]} and {each.name} may be given. Remove one.")


def example_of(each: Declaration) -> Any:
    """Its example as a file could hold it."""
    if not each.members or not each.is_strict:
        return each.example
    if each.is_list:
        return [with_examples(each.members, {}, row) for row in each.example]
    return with_examples(each.members, {}, each.example)


def with_examples(members: dict[str, Declaration], stated: dict[str, Any], examples: dict[str, Any]) -> dict[str, Any]:
    """What is stated, and each example that goes with it. Of inputs that exclude each other, the first stays."""
    typed = dict(stated)
    for name, example in examples.items():
        if name in typed:
            continue
        if not (each := members.get(name)):
            typed[name] = example
            continue
        if each.only_for:
            chooser = members[each.only_for[0]]
            if not _is_among(
                typed.get(chooser.name, chooser.example if chooser.has_default else None), each.only_for[1]
            ):
                continue
        if not any(typed.get(rival) is not None for rival in _rivals(each)):
            typed[name] = example_of(each) if example == each.example else example
    for name in [name for name in typed if name in members and name not in stated]:
        if members[name].is_optional and any(
            other not in typed and not members[other].has_default for other in members[name].needs
        ):
            del typed[name]
    return typed


def unmistakable(typed: str) -> str:
    """A number with a decimal point, spelt so that a file with a decimal comma reads it alike: 1.125 is 1.1250."""
    return re.sub(r"^([-+]?[1-9]\d{0,2}\.\d{3})(?!\d)", r"\g<1>0", typed)


def shown_example(example: Any) -> str:
    return example if isinstance(example, str) else json.dumps(example, default=str, skipkeys=True, ensure_ascii=False)


def expected(each: Declaration) -> str:
    """What to type. Of a plain list, for one item."""
    if each.members:
        keys = f"the keys {', '.join(each.members)}"
        return f"a list of items with {keys}, or the name of a CSV or xlsx file" if each.is_list else keys
    like, shown = each.like, shown_example(each.like)
    span, auto = f" {each.valid.text}" if each.valid else "", ", or auto" * each.may_be_auto
    span = f" of{span}" if span.startswith(" at ") else span
    if each.choices:
        single = choice_spec(each.choices).expected
    elif isinstance(like, bool):
        single = "true or false"
    elif isinstance(like, int | float):
        single = f"a {'whole ' * each.is_whole}number{span}, such as {shown}"
    elif quantity := quantity_example(like, each.name):
        single = f"{described_kind(quantity.kind)}{span}, such as {shown}"
    elif isinstance(like, str):
        single = f"text, such as {shown}"
    else:
        single = f"a value such as {shown}" if each.is_literal and like is not None else "a value"
    return f"a list, each item {single}" if each.is_list else single + auto
