"""The tables in which a cell's lists, and the results of its loop, are printed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gearmill.language import Phrase, joined, tr
from gearmill.sheet import Check, Sheet, Step
from gearmill.sheet.entries import Tabulation
from gearmill.sheet.lists import Column, Item, is_list, is_missing, item_of, labels_of
from gearmill.sheet.record import Entry
from gearmill.sheet.rule import Stated
from gearmill.units import Value, kinds
from gearmill.units.derived import shown_in
from gearmill.words import is_a_symbol

_COLUMNS = 6  # beside the one that names the item
_IN_A_LINE = 6  # items of a list that is only stated


def tabulate_lists(sheet: Sheet, first: int) -> None:
    """Lists of one length that follow each other, from the entry `first` on, get one table after the last."""
    entries, run = sheet.record.entries[first:], list[Step]()
    del sheet.record.entries[first:]
    checked = _checked_items(entries)
    for entry in entries:
        is_a_list = isinstance(entry, Step) and entry.rule.in_cell and is_list(entry)
        goes_on = isinstance(entry, Check) and entry.value is None
        if run and not goes_on and not (is_a_list and isinstance(entry, Step) and len(entry.raw) == len(run[0].raw)):
            sheet.record.entries += _of_lists(run, checked)
            run = []
        if is_a_list and isinstance(entry, Step):
            run.append(entry)
        sheet.record.entries.append(entry)
    sheet.record.entries += _of_lists(run, checked)


def _checked_items(entries: Sequence[Entry]) -> dict[str, int]:
    """For each list that a check holds, its worst item."""
    items = {}
    for value in (entry.value for entry in reversed(entries) if isinstance(entry, Check)):
        if isinstance(value, Step) and isinstance(value.rule, Item):
            items[value.key] = value.rule.index
    return items


def _telling_item(steps: list[Step], checked: Mapping[str, int]) -> int:
    """The one that a check holds, or else the largest of the last list."""
    for step in reversed(steps):
        if step.key in checked:
            return checked[step.key]
    sizes = [round(abs(raw), 12) if isinstance(raw, float) else 0 for raw in steps[-1].raw]
    return sizes.index(max(sizes)) if sizes else 0


def _of_lists(steps: list[Step], checked: Mapping[str, int]) -> Iterator[Entry]:
    if not steps or (len(steps) == 1 and isinstance(steps[0].rule, Stated) and len(steps[0].raw) <= _IN_A_LINE):
        return
    item = _telling_item(steps, checked)
    for step in steps:
        step.rule.tabulated, step.rule.item = len(step.raw) > _IN_A_LINE, item
    worked = [step for step in steps if not isinstance(step.rule, Stated)]
    taken = {each.key: each for step in worked for each in step.arguments.values() if _is_beside(each, step)}
    columns = [*taken.values(), *steps] if len(taken) + len(steps) <= _COLUMNS else steps
    count = len(steps[0].raw)
    labels = next(filter(None, map(labels_of, steps)), None) or range(1, count + 1)
    for some in _in_sixes(columns):
        rows = [[label, *(_cell(column, index) for column in some)] for index, label in enumerate(labels)]
        caption = Phrase("{names}.", names=joined([each.name for each in some if each in steps], "; "))
        yield Tabulation(caption, [Phrase("$i$"), *map(_heading, some)], rows, item if worked and rows else None)


def _is_beside(value: Value, step: Step) -> bool:
    """A column of an input, which helps to read the results."""
    is_a_column = isinstance(value, Step) and isinstance(value.rule, Column) and value.kind is not kinds.TEXT
    return is_a_column and len(value.raw) == len(step.raw)


def _cell(column: Value, index: int) -> Value | None:
    return None if is_missing(column.raw[index]) else item_of(column, index)


def _heading(step: Any) -> str:
    return Phrase(f"${step.symbol}$") if step.symbol.isidentifier() else str(step.name)


def _in_sixes(columns: Sequence[Any]) -> Iterator[Sequence[Any]]:
    """In tables of about one width, each narrow enough for the page."""
    tables = -(-len(columns) // _COLUMNS)
    width = -(-len(columns) // tables) if tables else 1
    return (columns[start : start + width] for start in range(0, len(columns), width))


def tabulate_loop(sheet: Sheet, members: Sequence[Sheet], keys: Sequence[str], marked: int | None) -> None:
    """`marked` is the member that has the least margin."""
    found = {key: [member.get(key) for member in members] for key in keys}
    columns = [steps for steps in found.values() if any(steps) and not any(step and is_list(step) for step in steps)]
    caption = (
        tr("The results for each item.") if marked is None else tr("The results for each item. The marked one governs.")
    )
    for some in _in_sixes(columns) if len(members) > 1 else ():
        head = [_heading(next(filter(None, steps))) for steps in some]
        rows = [[member.label, *(steps[index] for steps in some)] for index, member in enumerate(members)]
        sheet.table(caption, ["", *head], rows, marked)


def table_of(caption: str, rows: Sequence[Mapping[str, Any]]) -> Tabulation:
    """An author's own table, whole."""
    head = [Phrase(f"${column}$") if is_a_symbol(column) else column for column in rows[0]]
    return Tabulation(caption, head, [[*map(_as_typed, row.values())] for row in rows])


def _as_typed(cell: Any) -> Any:
    """So that it can be held against the sheet that it was copied from."""
    if not isinstance(cell, Value) or not cell.typed or not cell.kind.base:
        return cell
    return Value(cell.raw, shown_in(cell.kind, cell.typed[1]), typed=cell.typed)
