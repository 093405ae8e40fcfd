"""Which checks a checker should see first, and where the governing one comes from."""

from collections.abc import Sequence
from copy import copy

from gearmill.language import Phrase
from gearmill.sheet import Check, Sheet, Step
from gearmill.units import kinds

_AMPLE = 1.0  # a margin of +100 %


def closest_first(passed: Sequence[Check]) -> list[Check]:
    """By their margin on the load, whichever part they are in, and whether or not it is worked on the page.

    A check of fit, such as a fillet against its bearing, sits at its limit by design, and may come once for each
    bearing. So only the closest of each name ranks by its margin, and the others as if their margin were ample.
    """
    ranks, seen = {}, set()
    for check in sorted(passed, key=_margin):
        repeated = not check.strength and _bare_name(check) in seen
        ranks[id(check)] = max(_margin(check), _AMPLE) if repeated else _margin(check)
        seen.add(_bare_name(check))
    return sorted(passed, key=lambda check: ranks[id(check)])


def _margin(check: Check) -> float:
    if check.load_margin is not None:
        return round(check.load_margin, 9)  # so that the order is the same in any units
    # No ratio tells how close a temperature is to its limit, so it is taken to be close.
    return 0 if check.value and check.value.kind.family is kinds.TEMPERATURE else _AMPLE


def _bare_name(check: Check) -> str:
    """Without the labels of its part, and without the numbers that fill it in."""
    name = check.name
    while isinstance(name, Phrase) and name == "{names}":
        name = name.values["names"][0]
    return str(name)


def governing_step(sheet: Sheet) -> tuple[str, list[Step]]:
    """The anchor of the governing check's step, and the steps that must be added to the page for it to have one."""
    check = sheet.governing
    if check is None:
        return "", []
    steps = [copy(each) for each in (check.value, check.limit) if isinstance(each, Step) and each.key in sheet]
    if anchor := check.anchor or next((step.anchor for step in steps if step.number), ""):
        return anchor, []
    for number, step in enumerate(steps, sheet.record.numbered + 1):
        step.number = number
    return steps[0].anchor if steps else "", steps
