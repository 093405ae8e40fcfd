"""`document.answers`: results that a report works in full wherever they lie, and lists at its end."""

from gearmill.errors import Fault, InputError, nearest
from gearmill.language import Phrase, tr
from gearmill.questions.answer_page import SOLVED
from gearmill.sheet import Sheet, Step
from gearmill.sheet.entries import Prose, Sentence
from gearmill.sheet.prose import plain_text
from gearmill.sheet.record import Record
from gearmill.sheet.rule import Stated
from gearmill.words import matching, result_key

KEY = "document.answers"


def _listed(typed: str | None) -> list[str]:
    return [key.strip() for key in (typed or "").split(",") if key.strip()]


def answer_keys(typed: str | None) -> list[str]:
    return [result_key(key) for key in _listed(typed)]


def steps_keyed(key: str, sheet: Sheet) -> list[Step]:
    """The steps that a key names. An input that was solved for goes by its own key too."""
    steps = sheet.record.steps
    return [steps[found] for found in matching(f"{SOLVED}.{key}", steps) or matching(key, steps)]


def named_steps(sheet: Sheet, keys: list[str], block: str) -> list[Step]:
    """One step for each key. A fault names its key within `block`."""
    found, faults = [], []
    for key in keys:
        steps = steps_keyed(key, sheet)
        if len(steps) == 1:
            found += steps
        elif steps:
            faults.append(Fault(f"{block}.{key}", f"could mean {' or '.join(step.key for step in steps)}. Write one."))
        else:
            offer = nearest(key.casefold(), sheet.record.steps)
            faults.append(Fault(f"{block}.{key}", f"names no result of this report.{offer}"))
    if faults:
        raise InputError(*faults)
    return found


def unfold(step: Step, record: Record) -> None:
    """If a folded step is an answer, put it on the page, after the folded steps that it is worked from."""
    if result_key(step.key) not in record.answers:
        return
    needed = [step]
    for later in needed:
        if not later.given and not later.rule.chart:  # a student reads a chart, and not the fit that stands for it
            earlier = (each for each in later.arguments.values() if isinstance(each, Step) and not each.number)
            needed += [each for each in earlier if each not in needed]
    shown = [each for each in record.steps.values() if each in needed and not _is_copy(each, step)]
    if len(shown) > 1:
        record.entries.append(Sentence(tr("These steps lead to an answer: {name}.", name=step.name)))
    for each in shown:
        each.number = record.numbered = record.numbered + 1
        record.entries.append(each)


def _is_copy(step: Step, answer: Step) -> bool:
    """Whether it only repeats an input or an earlier step."""
    return step is not answer and isinstance(step.rule, Stated) and bool(step.arguments["value"].key)


def list_answers(sheet: Sheet, typed: str | None) -> None:
    steps = named_steps(sheet, _listed(typed), KEY)
    if rows := [[step.name, Phrase("{value}", value=step), step.number or None] for step in steps]:
        sheet.show(Prose(f"## {plain_text(tr('Answers'), sheet.display)}"))
        sheet.table("", [tr("Result"), tr("Value"), tr("Step")], rows)
