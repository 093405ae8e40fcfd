"""`%%calc for case in cases`: a member of the sheet for each item of a list."""

from collections.abc import Mapping, Sequence
from typing import Any

from gearmill.calc.columns import Member, is_sequence, labels_in
from gearmill.calc.scope import Scope
from gearmill.calc.sides import DOT
from gearmill.errors import InputError
from gearmill.language import Phrase, tr
from gearmill.sheet import Sheet
from gearmill.sheet.lists import is_list, item_step, labels_of
from gearmill.units import Value


def members_of(variable: str, listed: str, scope: Scope) -> list[Sheet]:
    """Their keys begin `case1.`, `case2.`. A later cell on the same list goes on with the same members."""
    sheet, found = scope.sheet, scope.optional(listed.replace(".", DOT))
    if found is None:
        return []
    if isinstance(found, Value) and is_list(found):
        items: Sequence[Any] = [item_step(found, index) for index in range(len(found.raw))]
        labels = labels_of(found) or ([*found.raw] if found.raw and isinstance(found.raw[0], str) else [])
    elif is_sequence(found):
        items, labels = found, labels_in(found)
    else:
        raise InputError(f"{listed} is no list. Name a list, or a table")
    loops = sheet.record.loops
    stem = loops.get(sheet.prefix + listed, sheet.prefix + variable)
    if other := next((name for name, each in loops.items() if each == stem and name != sheet.prefix + listed), None):
        raise InputError(f"{variable} stands for the items of {other} above. Choose another name for those of {listed}")
    loops[sheet.prefix + listed] = stem
    if not len(items):
        sheet.warn(f"{listed}.empty", listed, tr("This list has no items, so nothing was worked or checked for it."))
    members = []
    for number, item in enumerate(items, 1):
        word = scope.phrase(variable.replace("_", " "))
        label = labels[number - 1] if labels else Phrase("{word} {number}", word=word, number=number)
        own = Member(item, f"{stem}{number}.", sheet.record) if isinstance(item, Mapping) else _named(item, variable)
        members.append(sheet.part(f"{stem.removeprefix(sheet.prefix)}{number}", label, inputs={variable: own}))
    return members


def _named(item: Any, symbol: str) -> Any:
    if not isinstance(item, Value):
        return item
    named = item.taken_as(item.raw, item.kind)
    named.symbol, named.undeclared = symbol, item.undeclared
    return named
