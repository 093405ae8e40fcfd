"""A notebook's list inputs, each as one table."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from gearmill.inputs.own import own_leaves
from gearmill.language import Phrase, joined, tr
from gearmill.models import Inputs
from gearmill.models.fields import Spec
from gearmill.models.section import Input
from gearmill.sheet.blocks import table_block
from gearmill.sheet.entries import Tabulation
from gearmill.spans import Block
from gearmill.units import Value
from gearmill.units.display import Display, exact_figures, unit_label
from gearmill.words import is_a_symbol

_ON_ONE_LINE = 6  # so few single values stand among the other inputs, and so few names in the duty


@dataclass
class ListInput:
    """`head` holds each column's heading, and `rows` each item's values, both by the column's key."""

    key: str
    label: str
    is_default: bool
    head: dict[str, str] = field(default_factory=dict)
    rows: dict[int, dict[str, Any]] = field(default_factory=dict)
    keys: set[str] = field(default_factory=set)  # of the inputs that it shows

    def table(self) -> Tabulation:
        rows = [[number, *map(row.get, self.head)] for number, row in self.rows.items()]
        caption = joined([self.label, tr("(default)")]) if self.is_default else self.label
        return Tabulation(caption, [tr("No."), *self.head.values()], rows)

    def as_typed(self, display: Display) -> Block:
        """With every figure that was typed, and in the unit that was typed where a column has only one."""
        table = self.table()
        columns = [list(column) for column in zip(*table.rows, strict=True)]
        head = list(table.head)
        numeric = [any(map(_is_number, column)) for column in columns]
        for index, column in enumerate(columns):
            numbers = list(filter(_is_number, column))
            if not numbers or len({number.kind.family for number in numbers}) > 1:
                continue
            kind, typed = numbers[0].kind, {number.typed and number.typed[1] for number in numbers}
            unit = typed.pop() if len(typed) == 1 else None
            unit = unit or display.unit(kind)
            if label := unit_label(unit, kind):
                head[index] = Phrase("{name} ({unit})", name=head[index], unit=label)
            columns[index] = [_digits(cell, unit, display) if _is_number(cell) else cell for cell in column]
        block = table_block(Tabulation(table.caption, head, list(zip(*columns, strict=True))), display)
        return block | {"numeric": [True, *numeric[1:]]}

    def in_brief(self) -> Input:
        """For page one: the names of its items if they are few, or else their number."""
        names = [row.get("name") for row in self.rows.values()]
        is_named = len(names) <= _ON_ONE_LINE and all(isinstance(name, str) for name in names)
        return Input(
            self.key, Spec(self.label, ""), names if is_named else tr("{count} listed", count=len(names)), False
        )


def _is_number(cell: Any) -> bool:
    return isinstance(cell, Value) and not isinstance(cell.raw, str | bool | tuple)


def _digits(value: Value, unit: str, display: Display) -> str:
    number = value.typed[0] if value.typed and value.typed[1] == unit else value.to(unit) if unit else value.si
    return display.format(number, "", exact_figures(number, 10 if value.typed and value.typed[1] == unit else 6))


def list_inputs(design: Inputs, instead: Callable[[Input], str | None] = lambda item: None) -> list[ListInput]:
    """`instead` may give words to stand in place of a value."""
    lists: dict[str, ListInput] = {}
    for item, each in own_leaves(design):
        path = item.key.split(".")
        depth = _depth_of_list(design, path)
        if depth is None:
            if isinstance(item.value, list) and len(item.value) > _ON_ONE_LINE:
                rows = {number: {"": value} for number, value in enumerate(item.value, 1)}
                lists[item.key] = ListInput(item.key, item.name, item.default, {"": _sign(path[-1])}, rows, {item.key})
            continue
        key, number, column = ".".join(path[:depth]), int(path[depth]), ".".join(path[depth + 1 :])
        if key not in lists:
            lists[key] = ListInput(key, _label(design, path[:depth]), True)
        whole = lists[key]
        whole.is_default &= item.default
        whole.keys.add(item.key)
        row = whole.rows.setdefault(number, {})
        if column:
            row[column] = instead(item) or (tr("automatic") if getattr(item.value, "is_auto", False) else item.value)
            if column not in whole.head:
                sign = _sign((each.symbol if each else "") or column)
                named = each and each.label and "." not in column
                whole.head[column] = (
                    sign
                    if not named
                    else joined([item.spec.label, sign])
                    if isinstance(sign, Phrase)
                    else item.spec.label
                )
        else:  # a list of lists
            cells = item.value if isinstance(item.value, list) else [item.value]
            row |= {str(place): cell for place, cell in enumerate(cells, 1)}
            whole.head |= {place: place for place in row}
    return list(lists.values())


def single_inputs(design: Inputs) -> list[Input]:
    """Those that stand in no table."""
    in_tables = {key for listed in list_inputs(design) for key in listed.keys}
    return [item for item in design.design_inputs() if item.key not in in_tables]


def _sign(key: str) -> str:
    return Phrase(f"${key}$") if is_a_symbol(key) else key.replace("_", " ").capitalize()


def _depth_of_list(design: Inputs, path: list[str]) -> int | None:
    """How many parts of a key name the outermost list that holds it."""
    holder = getattr(design, path[0])
    for depth, part in enumerate(path[1:], 1):
        if isinstance(holder, list):
            return depth
        holder = holder.get(part) if isinstance(holder, dict) else None
    return None


def _label(design: Inputs, path: list[str]) -> str:
    specs, labels = design.specs(), []
    for part in path:
        spec = specs.get(part)
        labels.append(spec.label if spec else part)
        specs = spec.model.specs() if spec and spec.model else {}
    return joined(labels, " · ")
