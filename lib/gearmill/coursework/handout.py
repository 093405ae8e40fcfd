"""A student's drawing, data and questions. This runs in the kernel, after the notebook, where its steps are."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from gearmill.coursework.assumptions import assumptions, is_stated, own_tables, tables_read
from gearmill.coursework.load_factors import where_factors_apply
from gearmill.coursework.naming import asked_steps, behind
from gearmill.figures.problem import UNKNOWN, Cover, Problem
from gearmill.inputs.notebooks import find_notebook
from gearmill.inputs.validation import read_inputs
from gearmill.language import Phrase, joined, tr
from gearmill.models import Inputs
from gearmill.models.section import Input
from gearmill.notebook.list_inputs import list_inputs, single_inputs
from gearmill.notebook.page import input_rows
from gearmill.notebook.report_sheet import ReportSheet, work
from gearmill.questions.answer_page import question_in_words
from gearmill.sheet import Check, Step
from gearmill.sheet.blocks import block
from gearmill.sheet.entries import Heading, Picture, Sentence, Tabulation
from gearmill.sheet.prose import Typeset, plain_text, spans
from gearmill.sheet.rule import Stated
from gearmill.sheet.symbols import symbol
from gearmill.spans import Block
from gearmill.units import Value, kinds
from gearmill.units.display import Display

_FOR_THE_PAGE = ("all_in_full",)  # inputs that change no result


def handout(sheet: ReportSheet, ask: dict[str, float]) -> dict[str, Any]:
    """The page's blocks, and a prompt for each line of the answer file. It holds nothing that was computed."""
    display, asked, steps = sheet.display, asked_steps(sheet, ask), sheet.record.steps.values()
    if sheet.answer and not asked:
        asked = asked_steps(sheet, {sheet.solved_key: 1})
    # A student reads a chart, and never sees the steps that stand in for it.
    earlier = set(behind([s for s in asked if not s.rule.chart], [s for s in steps if s.rule.chart])) - asked.keys()
    needed = {*asked, *earlier} if asked and not sheet.answer else set(steps)
    parts = [key for key, (_, design) in sheet.record.designs.items() if _uses(needed, key, design) or not asked]
    blocks = [block(picture, display) for picture in _drawings(sheet, asked, parts)]
    blocks += [block(Heading(tr("Inputs")), display), *_inputs(sheet, sheet.asked, asked)]
    for key in parts:
        label, design = sheet.record.designs[key]
        blocks += [block(Heading(tr("Inputs, {part}", part=label or key)), display), *_inputs(sheet, design, asked)]
    entries = [*_assumed(sheet, asked, needed), *_requirements(sheet), *_questions(sheet, asked)]
    worked = [step for step in steps if step in earlier and not step.given and not isinstance(step.rule, Stated)]
    return {
        "blocks": [*blocks, *(block(entry, display) for entry in entries)],
        "questions": {step.key: _prompt(step, display) for step in asked},
        "intermediate": {step.key: _prompt(step, display) for step in worked},
    }


def _uses(needed: Collection[Step], key: str, design: Inputs) -> bool:
    """Whether a needed step belongs to the report that is included under a key, which other steps may share."""
    inputs = {id(item.value) for item in design.design_inputs()}
    own = [step for step in needed if step.key.startswith(f"{key}.")]
    return any(id(value) in inputs or id(value.raw) in inputs for step in own for value in step.arguments.values())


def _drawings(sheet: ReportSheet, asked: Collection[Step], parts: list[str]) -> Iterator[Picture]:
    """The report's own; and an included report's, if there is no other or a question names a place on it."""
    if any(step.kind is kinds.COUNT and "teeth" in step.key for step in asked):
        return  # they could be counted
    drawings = [("", sheet.design, cover) for cover in _covers(sheet)]
    places = [step.key for step in asked if f"{step.key.rpartition('.')[0]}.position" in sheet]
    for key in (key for key in parts if not any(key.startswith(f"{outer}.") for outer in parts)):
        if not _covers(sheet) or any(place.startswith(f"{key}.") and "." in place[len(key) + 1 :] for place in places):
            part = sheet.record.parts[key]
            alone = work(read_inputs(find_notebook(part["report"], sheet.folder), part["parameters"]), paged=True)
            drawings += [(key, alone.design, cover) for cover in _covers(alone)]
    for key, design, cover in drawings:
        picture = cover.for_problem(_problem(sheet, key, design, asked))
        label = [Phrase("{label}:", label=sheet.record.designs[key][0] or key)] if key else []
        advice = tr("Values that are to be worked out are left off. Do not measure the drawing.")
        legend = [] if UNKNOWN in plain_text(picture.caption, sheet.display) else [picture.caption]
        yield replace(picture, caption=joined([*label, *legend, advice]))


def _covers(sheet: ReportSheet) -> list[Cover]:
    return [entry for entry in sheet.record.entries if isinstance(entry, Cover) and entry.cover][:1]


def _problem(sheet: ReportSheet, key: str, design: Inputs, asked: Collection[Step]) -> Problem:
    """For the drawing of a design, which is the sheet's own or that of the part under `key`, worked alone."""
    listed = sheet.record.designs[key][1] if key else sheet.asked
    hidden = {item.key for item in listed.design_inputs() if _in_place_of(item, sheet, listed, asked)}
    inputs = {item.key: item.value for item in design.design_inputs() if isinstance(item.value, Value | str)}
    values = {name: Value(value, kinds.TEXT) if isinstance(value, str) else value for name, value in inputs.items()}
    prefix = f"{key}." if key else ""
    keys = [step.key.removeprefix(prefix) for step in asked if step.key.startswith(prefix)]
    return Problem(
        sheet.display.units,
        sheet.display.language,
        told={name: value for name, value in values.items() if name not in hidden},
        withheld={name: value for name, value in values.items() if name in hidden},
        asked=(*keys, *([sheet.solved_key] if sheet.answer and not key else [])),
        shows_directions=not any(isinstance(step.raw, str) for step in asked),
    )


def _assumed(
    sheet: ReportSheet, asked: Collection[Step], needed: Collection[Step]
) -> Iterator[Heading | Sentence | Tabulation]:
    rows = [
        [name, _symbol(value), _whole(value, sheet.display)]
        for name, value in assumptions(sheet, asked, needed)
        if getattr(value, "given", False) or not (value in asked or _is_an_answer(value, sheet, asked))
    ]
    tables = [[", ".join(names), source] for source, names in tables_read(sheet, needed).items()]
    own = list(own_tables(sheet, needed))
    factors = list(where_factors_apply(sheet, asked, needed))
    if rows or tables or own or factors:
        yield Heading(tr("What the marking assumes"))
    yield from map(Sentence, factors)
    if rows:
        yield Tabulation("", [tr("Given"), tr("Symbol"), tr("Value")], rows)
    if tables:
        yield Tabulation("", [tr("From tables, charts and fits"), tr("Source")], tables)
    yield from own


def _whole(value: Value, display: Display) -> str:
    return display.listed(value, whole=True) if isinstance(value.raw, tuple) else Phrase("{value}", value=value)


def _is_an_answer(value: Value, sheet: ReportSheet, asked: Collection[Step]) -> bool:
    """A shipped report may hand on a size that it chose as a plain value. What a user's notebook states is data."""
    if (sheet.notebook and sheet.notebook.own) or not (value.kind.base or value.kind is kinds.COUNT):
        return False
    numbers = (step for step in asked if type(step.raw) in (int, float) and type(value.raw) in (int, float))
    return any(step.kind.family is value.kind.family and math.isclose(step.si, value.si) for step in numbers)


def _questions(sheet: ReportSheet, asked: dict[Step, float]) -> Iterator[Heading | Sentence | Tabulation]:
    yield Heading(tr("Questions"))
    if sheet.answer:
        yield Sentence(question_in_words(sheet.answer, sheet))
    advice = tr(
        "Write each answer in the answer file with its unit; any unit of the right kind will do. Add your "
        "intermediate results too, so that an early slip is counted only once."
    )
    yield Sentence(advice)
    if rows := [[s.name, _symbol(s), s.key, sheet.display.label(s.kind), worth] for s, worth in asked.items()]:
        yield Tabulation("", [tr("Result"), tr("Symbol"), tr("Key"), tr("Unit"), tr("Points")], rows)


def _requirements(sheet: ReportSheet) -> list[Tabulation]:
    """What `required` names. A limit that is to be found depends on every check that can fail."""
    finds_limit = sheet.answer and not sheet.answer.target
    alike: dict[str, list[tuple[Check, list[Any]]]] = {}
    for check in sheet.checks:
        if check.value is not None and check.severity == "fail":
            row = [check.name, _limit(check.least, sheet), _limit(check.most, sheet)]
            if not (finds_limit or sheet.required.naming(check.key)):
                row[1:] = None, None
            alike.setdefault(plain_text(_without_member(check.name), sheet.display), []).append((check, row))
    rows = []
    for group in alike.values():
        if len(group) > 1 and len({plain_text(row[1:], sheet.display) for _, row in group}) == 1:
            rows.append([_without_member(group[0][0].name), *group[0][1][1:]])  # the same of every member
        else:
            rows += [row for _, row in group]
    if not (rows := [row for row in rows if row[1] or row[2]]):
        return []
    head = [tr("Required"), tr("Minimum"), tr("Maximum")]
    columns = [n for n in range(len(head)) if any(row[n] is not None for row in rows)]
    return [Tabulation("", [head[n] for n in columns], [[row[n] for n in columns] for row in rows])]


def _without_member(name: str) -> str:
    first: str = name.values.get("names", [name])[0] if isinstance(name, Phrase) else name
    return first


def _limit(limit: Value | None, sheet: ReportSheet) -> Phrase | None:
    """One that was worked out is left for the student to find."""
    if limit is None:
        return None
    if isinstance(limit, Step) and not limit.given and not is_stated(limit):
        return Phrase("{name}", name=limit.name)
    is_worked = limit.typed is None and limit.kind.base
    if is_worked or (sheet.answer and limit.key == sheet.solved_key):
        return tr("to be found")
    return Phrase("{value}", value=limit)


def _inputs(sheet: ReportSheet, design: Inputs, asked: Collection[Step]) -> list[Block]:
    rows, single = [], single_inputs(design)
    for row, item in zip(input_rows(sheet, single), single, strict=True):
        if words := _in_place_of(item, sheet, design, asked):
            row[-1] = [["em", spans(words, sheet.display)]]
        if item.key not in _FOR_THE_PAGE:
            rows.append(row)
    lists = list_inputs(design, lambda item: _in_place_of(item, sheet, design, asked))
    return [{"type": "facts", "rows": rows}, *(listed.as_typed(sheet.display) for listed in lists)]


def _in_place_of(item: Input, sheet: ReportSheet, design: Inputs, asked: Collection[Step]) -> Phrase | None:
    """An input that was solved for, or that an included report was handed as a result, is the student's to find."""
    values = [
        each for each in (item.value if isinstance(item.value, list) else [item.value]) if isinstance(each, Value)
    ]
    if origins := [value.arguments["value"] for value in values if isinstance(value, Step)]:
        return Phrase("= {names}", names=[each.name if isinstance(each, Step) else each.key for each in origins])
    if sheet.answer and sheet.solved_key in (value.key for value in values):
        return tr("to be found")
    if design is sheet.asked:
        follows = sheet.answer and item.key in sheet.answer.trials.keys
        return Phrase("= {name}", name=sheet.answer.question.unknown.name) if sheet.answer and follows else None
    is_asked = not item.default and any(_is_an_answer(value, sheet, asked) for value in values)
    return tr("to be found") if is_asked else None


def _symbol(value: Value) -> Typeset | None:
    return Typeset(symbol(value.symbol)) if value.symbol else None


def _prompt(step: Step, display: Display) -> str:
    unit = display.label(step.kind)
    return plain_text(step.name, display) + (f", {step.symbol}" if step.symbol else "") + (f" [{unit}]" if unit else "")
