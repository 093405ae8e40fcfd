"""What is refused or doubted in a value under `given`."""

import math
from collections.abc import Iterator, Mapping, Sequence

from gearmill.errors import Fault, InputError
from gearmill.language import Phrase, joined, tr
from gearmill.sheet.check import Check, Severity
from gearmill.sheet.expression import at_most
from gearmill.sheet.lists import named_item
from gearmill.sheet.overrides import Overrides
from gearmill.sheet.step import Step, inputs_behind
from gearmill.units import Value, kinds
from gearmill.words import cased_key, word

PLAUSIBLE = 3  # times the computed value, or that much less
ROUNDING = 0.005  # an exact result may be given this far off
CONTRADICTION = 0.02  # and fails beyond this


def judged(step: Step, given: Value) -> Iterator[Check]:
    """The failure or warning that a given value draws, if any."""
    doubts, key = _doubts(step, given), f"{step.key}.given"
    # A safety factor follows from a strength and a stress. Either may be given, but not a better quotient.
    flatters = step.kind.plain is kinds.SAFETY and step.computed is not None and step.si > step.computed
    gap = _gap(step) if step.rule.exact or flatters else 0.0
    if not at_most(gap, ROUNDING):
        severity: Severity = "warn" if at_most(gap, CONTRADICTION) else "fail"
        name = tr("{name}: the given value contradicts the inputs", name=step.name)
        yield Check(key, name, _contradiction(step), severity, holds=False, anchor=step.anchor)
    elif doubts:
        yield Check(key, step.name, joined(doubts), "warn", holds=False, anchor=step.anchor)


def items_given(step: Step, given: Overrides) -> dict[int, Step]:
    """The items of a calc line's list that keys such as `r.2` replace, by their index."""
    found = {}
    for index, computed in enumerate(step.computed):
        key = f"{step.key}.{index + 1}"
        names = [name.rpartition(".")[0].rpartition(".")[2] for name in given.naming(key)[:1]]
        is_named = names and (cased_key(names[0]) == cased_key(step.key).rpartition(".")[2] or not step.rule.cased)
        if is_named and (value := given.find(key, step.kind)):
            name = named_item(step.name, step, index)
            found[index] = Step(
                value.raw, step.kind, typed=value.typed, key=key, rule=step.rule, name=name, arguments=step.arguments,
                number=step.number, given=True, computed=computed,
            )  # fmt: skip
    return found


def _gap(step: Step) -> float:
    """How far the given value is from the computed one, as a share of it."""
    if step.computed is None:
        return math.inf
    if isinstance(step.raw, str | bool):
        return 0.0 if word(str(step.raw)) == word(str(step.computed)) else math.inf
    if math.isclose(step.raw, step.computed, abs_tol=1e-12):
        return 0.0
    return float(abs(step.raw / step.computed - 1)) if step.computed else math.inf


def _contradiction(step: Step) -> Phrase:
    if step.computed is None:
        found = tr("These inputs give it no value at all, so it cannot be {given}.", given=step)
    else:
        computed = Value(step.computed, step.kind)
        found = tr("It follows from the inputs, which make it {computed}, not {given}.", computed=computed, given=step)
    inputs = inputs_behind(step.arguments.values())[:5]
    if inputs:
        cure = tr("Remove it from `given`, and change one of these instead: {keys}.", keys=inputs)
    else:
        cure = tr("Remove it from `given`, and state the sizes that make it.")
    return joined([found, cure])


def _doubts(step: Step, given: Value) -> list[Phrase]:
    """Refuse a given value that cannot be, and warn of one beyond its rule's bounds or far from the computed value."""
    if isinstance(step.computed, tuple):
        cure = f"Give its items, as {step.key}.1." if step.rule.in_cell else "Remove the line."
        raise InputError(Fault(given.key, f"{step.key} is a list, which cannot be given. {cure}"))
    if isinstance(given.raw, str | bool):
        return []
    if given.si < 0 and not (step.rule.signed or step.rule.in_cell):
        raise InputError(Fault(given.key, f"{step.key} cannot be negative. Give its magnitude."))
    least, most = step.rule.least, 1 if step.kind.plain is kinds.FRACTION else step.rule.most
    if least is not None and not at_most(least, given.si):
        return [tr("In this method it is never below {bound}. Check the given {given}.", bound=least, given=given)]
    if most is not None and not at_most(given.si, most):
        return [tr("In this method it is never above {bound}. Check the given {given}.", bound=most, given=given)]
    if step.rule.signed or not step.computed:
        return []
    if 1 / PLAUSIBLE <= given.si / (step.computed if step.rule.in_cell else abs(step.computed)) <= PLAUSIBLE:
        return []
    doubt = tr("The given {given} is far from the computed {computed}. Check its decimal mark and its unit.")
    return [doubt.fill(given=given, computed=Value(step.computed, step.kind))]


def idle(
    given: Overrides, steps: Mapping[str, Step], checks: Sequence[Check], consulted: Sequence[Value] = ()
) -> Iterator[Check]:
    """A warning for each key whose value nothing takes up, since its author expects it to carry."""
    if not given.typed:
        return
    used = {*consulted, *(value for step in steps.values() for value in step.arguments.values())}
    used |= {value for check in checks for value in (check.value, check.least, check.most) if value}
    links = [value for value in used if isinstance(value, Step) and steps.get(value.key) is not value]
    for link in links:
        used.update(link.arguments.values())
        links += [value for value in link.arguments.values() if isinstance(value, Step) and value.key == link.key]
    naming = {step: given.naming(key, step.rule.cased) for key, step in steps.items()}
    for key in given.typed:
        named = [step for step, keys in naming.items() if key in keys]
        replaced = [step for step in named if naming[step][0] == key]
        if named and not used.intersection(replaced):
            unused = tr("No later step or check uses the value given for {key}, so it changes nothing else.")
            hidden = tr("Longer keys give every result that {key} names, so its value is not used.")
            first = (replaced or named)[0]
            cure = (unused if replaced else hidden).fill(key=key)
            yield Check(f"given.{key}", first.name, cure, "warn", holds=False, anchor=first.anchor)
