"""A value that is a list: how it is made from its items, and how an item is taken from it. Items count from 1."""

import math
from collections.abc import Sequence
from typing import Any

from gearmill.errors import InputError
from gearmill.language import Phrase, tr
from gearmill.sheet.rule import Arguments, OutOfRange, Rule
from gearmill.sheet.step import Step
from gearmill.units import Kind, Value, kinds
from gearmill.units.reading import alike, described_kind


class Column(Rule):
    """Single values gathered into a list. `labels` names the items, as load cases have names."""

    labels: Sequence[str] = ()

    def compute(self, arguments: Arguments) -> Any:
        return tuple(value.raw for value in arguments.values())


class Item(Rule):
    """One item of a list, as a check holds it."""

    index = 0

    def compute(self, arguments: Arguments) -> Any:
        return arguments["list"].raw[self.index]


def is_list(value: Value) -> bool:
    return isinstance(value.raw, tuple)


def is_missing(raw: Any) -> bool:
    """An empty cell of a table, or a line that did not apply to one item."""
    return isinstance(raw, float) and math.isnan(raw)


def present(value: Value, index: int) -> Value:
    if is_missing(value.raw):
        raise OutOfRange(tr("Item {number} of a list has no value. Give it one.", number=index + 1))
    return value


def complete(value: Value) -> Value:
    for index, raw in enumerate(value.raw if is_list(value) else ()):
        if is_missing(raw):
            present(Value(raw), index)
    return value


def common_kind(items: Sequence[Value]) -> Kind:
    """That of the first item, to which the others must be alike. A bare 0 suits any but a temperature."""
    filled = [item for item in items if not is_missing(item.raw)]
    known = [item for item in filled if item.raw != 0 or item.kind not in (kinds.NUMBER, kinds.COUNT)] or filled
    if not known:
        return kinds.NUMBER
    first = known[0]
    for item in filled if first.kind.family is kinds.TEMPERATURE else known:
        is_worded = {first.kind, item.kind} & {kinds.TEXT, kinds.FLAG}
        if item.kind is not first.kind and (is_worded or not alike(item.kind, first.kind)):
            both = f"{described_kind(first.kind)} and {described_kind(item.kind)}"
            raise InputError(f"the list holds both {both}. Give all its items one kind of unit")
    if first.kind.plain is kinds.SAFETY or (
        first.kind.plain is kinds.COUNT and any(each.kind.plain is not kinds.COUNT for each in known)
    ):
        return kinds.NUMBER
    return kinds.ANGULAR_SPEED if first.kind.family is kinds.SPEED and first.in_radians else first.kind


def gathered(key: str, name: str, symbol: str, items: Sequence[Value], kind: Kind, labels: Sequence[str] = ()) -> Step:
    """A step that is on no sheet, and keeps the graph whole between a list and its items."""
    rule, arguments = Column(key, name, symbol, kind), {str(number): item for number, item in enumerate(items, 1)}
    rule.labels, raw = labels, rule.compute(arguments)
    return Step(raw, kind, symbol, key=key, rule=rule, name=name, arguments=arguments, computed=raw)


def item_of(value: Value, index: int) -> Value:
    """A single value stands for every item."""
    if not is_list(value):
        return value
    item = Value(value.raw[index], value.kind, value.symbol)
    if getattr(value, "given", False):
        return item
    while isinstance(value, Step) and "value" in value.arguments and is_list(value.arguments["value"]):
        value = value.arguments["value"]
    if isinstance(value, Step) and isinstance(value.rule, Column) and value.kind.family is not kinds.SPEED:
        origin = value.arguments[str(index + 1)]
        item.typed = origin.typed if origin.kind.base == item.kind.base else None
    return item


def item_step(value: Value, index: int) -> Value:
    """As `item_of`, but still part of the graph."""
    if not is_list(value):
        return value
    item, name = item_of(value, index), getattr(value, "name", "")
    rule = Item(value.key, name, value.symbol, value.kind)
    rule.index = index
    return Step(
        item.raw, item.kind, item.symbol, item.typed, value.key, rule=rule, name=name, arguments={"list": value},
        number=getattr(value, "number", 0), computed=item.raw,
    )  # fmt: skip


def labels_of(value: Value) -> Sequence[str]:
    """The names of a list's items, from the list that it was worked from. Empty where they have none."""
    waiting, seen = [value], {value}
    for each in waiting:
        if isinstance(each, Step) and is_list(each) and len(each.raw) == len(value.raw):
            if isinstance(each.rule, Column) and each.rule.labels:
                return each.rule.labels
            fresh = [argument for argument in each.arguments.values() if is_list(argument) and argument not in seen]
            seen.update(fresh)
            waiting += fresh
    return ()


def named_item(name: str, value: Value, index: int) -> Phrase:
    labels = labels_of(value)
    return Phrase("{name}, {item}", name=name, item=labels[index] if labels else tr("item {number}", number=index + 1))
