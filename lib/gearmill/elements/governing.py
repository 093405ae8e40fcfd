"""Of several like parts, the page works the one with the least margin."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

from gearmill.sheet import Sheet, tr
from gearmill.sheet.check import governing
from gearmill.words import result_key

Item = TypeVar("Item")


def governing_in_full(
    sheet: Sheet, items: Sequence[Item], work: Callable[[Sheet, Item], Sheet], all_in_full: bool = False
) -> list[Sheet]:
    """The part that `work` returns for each item. The others are folded: they count, but are not on the page."""

    def margin(item: Item) -> float:
        trial = sheet.scratch()
        work(trial, item)
        check = governing(trial.record.checks)
        if check is None or check.load_margin is None:
            return math.inf if check is None or check.met else -math.inf
        return round(check.load_margin, 9)

    def holds_an_answer(item: Item) -> bool:
        trial = sheet.scratch()
        work(trial, item)
        return any(result_key(key) in sheet.record.answers for key in trial.record.steps.keys() - sheet.record.steps)

    if all_in_full or not sheet.paged or len(items) < 2:
        return [work(sheet, item) for item in items]
    if sheet.record.answers and (asked := [item for item in items if holds_an_answer(item)]):
        sheet.say(tr("Here the parts that the answers belong to are worked in full, whichever has the least margin."))
        return [work(sheet.folded(not any(item is each for each in asked)), item) for item in items]
    worst = min(items, key=margin)
    return [work(sheet.folded(item is not worst), item) for item in items]
