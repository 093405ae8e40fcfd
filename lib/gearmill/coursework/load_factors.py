"""Where a factor on the load enters a calculation, which books and lecturers each settle in their own way."""

import re
from collections.abc import Collection, Iterator, Sequence

from gearmill.coursework.naming import behind
from gearmill.language import Phrase, joined, tr
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.sheet import Step
from gearmill.sheet.prose import plain_text
from gearmill.sheet.rule import Stated
from gearmill.units import Value, kinds

_NAME = re.compile(r"(?i)\b(overload|application|service|shock|impact)[ _]factor\b")
_LOADS = (kinds.FORCE, kinds.TORQUE, kinds.POWER)
_MOST_MEMBERS = 8


def where_factors_apply(sheet: ReportSheet, asked: Collection[Step], needed: Collection[Step]) -> Iterator[str]:
    """For each such factor that is not 1: the steps that it enters, and the asked loads that are without it."""
    labels = {item.key: item.spec.label for item in sheet.design.design_inputs()}
    entered: dict[str, tuple[str, dict[Step, None]]] = {}
    for step in sheet.record.steps.values():
        if step not in needed or step.given or isinstance(step.rule, Stated):
            continue
        for value in step.arguments.values():
            if name := _factor_name(value, labels):
                entered.setdefault(plain_text(name, sheet.display), (name, {}))[1][step] = None
    for name, steps in entered.values():
        said = tr("{factor}: it enters at these steps, and so acts on all that follows from them: {steps}.")
        sentences = [said.fill(factor=name, steps=_listed(list(steps), sheet))]
        loads = [step for step in asked if step.kind.family in _LOADS]
        if nominal := [step for step in loads if steps.keys().isdisjoint([step, *behind([step])])]:
            sentences.append(tr("Give these without it: {steps}.", steps=_listed(nominal, sheet)))
        yield joined(sentences, " ")


def _factor_name(value: Value, labels: dict[str, str]) -> str:
    """Known by its key or its name. One that was handed on goes by the name of the input."""
    if value.kind not in (kinds.NUMBER, kinds.COUNT) or value.raw == 1:
        return ""
    for each in reversed(_copies(value)):
        label = each.rule.name if isinstance(each, Step) else labels.get(each.key, "")
        if label and _NAME.search(f"{each.key} {label}"):
            return label
    return ""


def _copies(value: Value) -> list[Value]:
    """A value, and those that it only repeats."""
    if isinstance(value, Step) and isinstance(value.rule, Stated) and not value.given:
        return [value, *_copies(value.arguments["value"])]
    return [value]


def _listed(steps: Sequence[Step], sheet: ReportSheet) -> str:
    """Parted by semicolons, since a name may hold a comma. Of many steps, the members are left out."""
    names = [step.name if len(steps) <= _MOST_MEMBERS else _with_symbol(step) for step in steps]
    return joined(list({plain_text(name, sheet.display): name for name in names}.values()), "; ")


def _with_symbol(step: Step) -> str:
    return Phrase(f"{{name}} ${step.rule.symbol}$", name=step.rule.name) if step.rule.symbol else step.rule.name
