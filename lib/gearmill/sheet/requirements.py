"""The checks that `required` asks for, and what is said where it asks for no margin."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from gearmill.errors import Fault, InputError
from gearmill.language import joined, tr
from gearmill.sheet.check import Check
from gearmill.sheet.expression import at_most
from gearmill.sheet.lists import item_step, labels_of, named_item
from gearmill.sheet.overrides import Demand
from gearmill.sheet.step import Step
from gearmill.units import Value, kinds
from gearmill.words import word


def checks_of(step: Step, demand: Demand | None) -> Iterator[Check]:
    """A safety factor must reach its rule's minimum unless the file asks for another."""
    if demand is None and step.kind.plain is not kinds.SAFETY:
        return
    demand = demand or Demand("")
    if isinstance(step.raw, tuple) and step.rule.in_cell:
        yield from _of_a_list(step, demand)
        return
    if isinstance(step.raw, tuple):
        raise InputError(Fault(demand.key, f"{step.key} is a list, which cannot be required. Remove the line."))
    if demand.equal:
        yield _equal(step, demand.equal)
        return
    least, most = demand.least, demand.most
    if step.kind.plain is kinds.SAFETY:
        least = least or Value(step.rule.minimum, kinds.SAFETY)
        if least.si <= 0:
            raise InputError(Fault(demand.key, "must be above zero. Give the minimum safety factor, such as 1.5."))
    if least and most and not at_most(least.si, most.si):
        raise InputError(Fault(demand.key, "has a maximum below its minimum, so nothing can meet it. Correct one."))
    too_large = most is not None and not at_most(step.si, most.si)
    cure = step.rule.cure or tr("Change the design until it reaches the required value.")
    if too_large:
        cure = tr("Change the design until it is within the required maximum.")
    # A size or an efficiency that the job asks for says nothing of what would break first.
    strength = demand.bare or step.kind.plain in (kinds.SAFETY, kinds.STRESS)
    squared = step.rule.squared
    check = Check(step.key, step.name, cure, "fail", step, least, most, True, strength, step.anchor, squared=squared)
    yield check
    if demand.bare and step.kind.family is kinds.LENGTH and least and step.si > 1.005 * least.si:
        cure = tr("A bare {least} under `required` is a minimum. For a maximum, write `at most`.", least=least)
        yield Check(f"{step.key}.bare", step.name, cure, "advice", holds=False, anchor=step.anchor)
    if step.kind.plain is kinds.SAFETY and check.met and not at_most(1, step.si):
        cure = tr("It meets the required {least}, but below 1 the part is expected to fail.", least=least)
        yield Check(f"{step.key}.below_one", step.name, cure, "warn", step, Value(1, step.kind), anchor=step.anchor)


def loosened(step: Step, demand: Demand, overruled: Iterable[Demand]) -> Iterator[Check]:
    """A warning where a result passes only because the outer file asks less than its own part does."""
    for own in overruled:
        missed = next((check for check in checks_of(step, own) if check.status == "fail"), None)
        if missed and all(check.status != "fail" for check in checks_of(step, demand)):
            cure = tr("Its part asks for this limit, and {key} lowers it. If that is meant, name the part in that key.")
            yield replace(missed, key=f"{step.key}.loosened", cure=cure.fill(key=demand.key), severity="warn")
            return


def _of_a_list(step: Step, demand: Demand) -> Iterator[Check]:
    """Each item is held to it, and the worst is recorded."""
    items = [item_step(step, index) for index in range(len(step.raw))]
    for item in items:
        assert isinstance(item, Step)
        item.rule.minimum, item.rule.cure, item.rule.squared = step.rule.minimum, step.rule.cure, step.rule.squared
    checks = [[*checks_of(item, demand)] for item in items if isinstance(item, Step)]
    if checks:
        index, check = worst_item([first for first, *_ in checks], step)
        yield from (check, *checks[index][1:])


def worst_item(checks: Sequence[Check], listed: Value) -> tuple[int, Check]:
    """Of one check for each item of a list, the one to record. It names its item, and all others that miss."""
    missed = [index for index, check in enumerate(checks) if not check.met]
    index = min(missed or range(len(checks)), key=lambda index: _room(checks[index]))
    check = replace(checks[index], name=named_item(checks[index].name, listed, index))
    if len(missed) < 2:
        return index, check
    labels = labels_of(listed)
    named = [*(labels[each] if labels else str(each + 1) for each in missed[:8]), *(["…"] if len(missed) > 8 else [])]
    count = tr("{count} of {total} items miss it: {items}.", count=len(missed), total=len(checks), items=named)
    return index, replace(check, cure=joined([check.cure, count]))


def _room(check: Check) -> tuple[float, float]:
    """By its margin, and where it has none by its distance from the limit."""
    if check.value is None or check.limit is None:
        return 0, 0
    distance = abs(check.value.si - check.limit.si) * (1 if check.met else -1)
    margin = check.margin
    return (math.copysign(math.inf, distance) if margin is None else round(margin, 9)), distance


def _equal(step: Step, wanted: Value) -> Check:
    cure = tr("The file requires “{wanted}”, and this design gives “{found}”.", wanted=wanted, found=step)
    cure = joined([cure, step.rule.cure]) if step.rule.cure else cure
    holds = word(str(step.raw)) == word(str(wanted.raw))
    name = tr("{name}: required to be “{wanted}”", name=step.name, wanted=wanted)
    return Check(step.key, name, cure, "fail", holds=holds, anchor=step.anchor)


def is_safety_factor(check: Check) -> bool:
    return check.value is not None and check.value.kind.plain is kinds.SAFETY and check.severity == "fail"


def is_required(check: Check) -> bool:
    """Whether its minimum comes from the file, or is above 1 without it."""
    return check.least is not None and (bool(check.least.key) or check.least.si > 1)


def is_by_default(check: Check) -> bool:
    """Whether it only holds a safety factor to 1, as no one has asked for more."""
    return is_safety_factor(check) and check.most is None and not is_required(check)


def held_only_to_one(checks: Sequence[Check]) -> bool:
    """Whether the file requires no safety factor, and some have no minimum of the method's own either."""
    limits = [check.least for check in checks if is_safety_factor(check) and check.least]
    return any(least.si == 1 for least in limits) and not any(least.key for least in limits)


def no_margin(sized: Sequence[Step], checks: Sequence[Check]) -> Iterator[Check]:
    """A size that is chosen against a factor of 1 passes with nothing to spare."""
    if sized and held_only_to_one(checks):
        cure = tr(
            "No safety factor is required, so `auto` sized this design against a factor of 1: {sizes}. "
            "State the safety factors that the job needs under `required`.",
            sizes=[step.name for step in sized],
        )
        yield Check("required", tr("Sized with no margin"), cure, "warn", holds=False, anchor=sized[0].anchor)
