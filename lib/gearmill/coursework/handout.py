"""A student's data and questions. This runs in the kernel, after the notebook, where its steps are."""

from typing import Any

from gearmill.coursework.naming import asked_steps, behind
from gearmill.language import Phrase, tr
from gearmill.models import Inputs
from gearmill.notebook.page import input_rows
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.questions.answer_page import question_in_words
from gearmill.sheet import Step
from gearmill.sheet.blocks import block
from gearmill.sheet.entries import Heading, Sentence, Tabulation
from gearmill.sheet.prose import Typeset, plain_text, spans
from gearmill.sheet.rule import Stated
from gearmill.sheet.symbols import symbol
from gearmill.spans import Block
from gearmill.units import Value
from gearmill.units.display import Display


def handout(sheet: ReportSheet, ask: dict[str, float]) -> dict[str, Any]:
    """The page's blocks, and a prompt for each line of the answer file. It holds nothing that was computed."""
    display, asked, steps = sheet.display, asked_steps(sheet, ask), sheet.record.steps.values()
    if sheet.answer and not asked:
        asked = asked_steps(sheet, {sheet.solved_key: 1})
    # A student reads a chart, and never sees the steps that stand in for it.
    earlier = set(behind([s for s in asked if not s.rule.chart], [s for s in steps if s.rule.chart])) - asked.keys()
    entries: list[Any] = []
    rows: list[list[Any]]
    known = [step for step in steps if step.given or (_is_stated(step) and step not in asked)]
    if rows := [[step.name, _symbol(step), Phrase("{value}", value=step)] for step in known]:
        entries.append(Tabulation("", [tr("Given"), tr("Symbol"), tr("Value")], rows))
    entries += _requirements(sheet)
    advice = tr(
        "Write each answer in the answer file with its unit; any unit of the right kind will do. Add your "
        "intermediate results too, so that an early slip is counted only once."
    )
    entries.append(Heading(tr("Questions")))
    if sheet.answer:
        entries.append(Sentence(question_in_words(sheet.answer, sheet)))
    entries.append(Sentence(advice))
    if rows := [[step.name, _symbol(step), step.key, display.label(step.kind), worth] for step, worth in asked.items()]:
        entries.append(Tabulation("", [tr("Result"), tr("Symbol"), tr("Key"), tr("Unit"), tr("Points")], rows))
    blocks = [block(Heading(tr("Inputs")), display), _inputs(sheet, sheet.asked)]
    for key, (label, design) in sheet.record.designs.items():
        if not asked or any(step.key.startswith(f"{key}.") for step in (*asked, *earlier)):
            blocks += [block(Heading(tr("Inputs, {part}", part=label or key)), display), _inputs(sheet, design)]
    worked = [step for step in steps if step in earlier and not step.given and not isinstance(step.rule, Stated)]
    return {
        "blocks": [*blocks, *(block(entry, display) for entry in entries)],
        "questions": {step.key: _prompt(step, display) for step in asked},
        "intermediate": {step.key: _prompt(step, display) for step in worked},
    }


def _requirements(sheet: ReportSheet) -> list[Tabulation]:
    """What `required` names. A limit that is to be found depends on every check that can fail."""
    finds_limit = sheet.answer and not sheet.answer.target
    checks = [
        check
        for check in sheet.checks
        if check.value is not None and check.severity == "fail" and (finds_limit or sheet.required.naming(check.key))
    ]
    if not checks:
        return []
    head = [tr("Required"), tr("Minimum"), tr("Maximum")]
    rows = [[check.name, _limit(check.least, sheet), _limit(check.most, sheet)] for check in checks]
    columns = [n for n in range(len(head)) if any(row[n] is not None for row in rows)]
    return [Tabulation("", [head[n] for n in columns], [[row[n] for n in columns] for row in rows])]


def _limit(limit: Value | None, sheet: ReportSheet) -> Phrase | None:
    """One that was worked out is left for the student to find."""
    if limit is None:
        return None
    if isinstance(limit, Step) and not limit.given and not _is_stated(limit):
        return Phrase("{name}", name=limit.name)
    is_worked = limit.typed is None and limit.kind.base
    if is_worked or (sheet.answer and limit.key == sheet.solved_key):
        return tr("to be found")
    return Phrase("{value}", value=limit)


def _is_stated(step: Step) -> bool:
    """Whether it is a line such as `b = 40 mm`, which the student can know from nowhere else."""
    return isinstance(step.rule, Stated) and step.rule.in_cell and not step.arguments["value"].key


def _inputs(sheet: ReportSheet, design: Inputs) -> Block:
    """An input that was solved for, or that an included report takes from a step, is left for the student to find."""
    rows = input_rows(sheet, design)
    for row, item in zip(rows, design.design_inputs(), strict=True):
        values = item.value if isinstance(item.value, list) else [item.value]
        if origins := [value.arguments["value"] for value in values if isinstance(value, Step)]:
            names = [origin.name if isinstance(origin, Step) else origin.key for origin in origins]
            row[-1] = [["em", spans(Phrase("= {names}", names=names), sheet.display)]]
        elif sheet.answer and sheet.solved_key in (getattr(value, "key", "") for value in values):
            row[-1] = [["em", spans(tr("to be found"), sheet.display)]]
        elif sheet.answer and design is sheet.asked and item.key in sheet.answer.trials.keys:
            row[-1] = [["em", spans(Phrase("= {name}", name=sheet.answer.question.unknown.name), sheet.display)]]
    return {"type": "facts", "rows": rows}


def _symbol(step: Step) -> Typeset | None:
    return Typeset(symbol(step.symbol)) if step.symbol else None


def _prompt(step: Step, display: Display) -> str:
    unit = display.label(step.kind)
    return plain_text(step.name, display) + (f", {step.symbol}" if step.symbol else "") + (f" [{unit}]" if unit else "")
