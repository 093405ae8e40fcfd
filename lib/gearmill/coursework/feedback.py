"""The marks and the feedback page. This runs in the kernel, after the notebook, where its steps are."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from gearmill.coursework.marking import Marked, in_order, mark_answers
from gearmill.coursework.naming import Names, asked_steps
from gearmill.language import Phrase, tr
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.sheet import Step
from gearmill.sheet.blocks import block, step_block
from gearmill.sheet.entries import Heading, Sentence, Tabulation
from gearmill.sheet.prose import plain_text, spans
from gearmill.spans import Block
from gearmill.units import Value, kinds
from gearmill.units.display import Display
from gearmill.units.numbers import Marks

_MARKS = {
    "correct": ("pass", tr("CORRECT")),
    "follow_through": ("warn", tr("FOLLOWS")),
    "wrong": ("fail", tr("WRONG")),
    "review": ("advice", tr("REVIEW")),
    "missing": ("advice", tr("MISSING")),
}


def feedback(
    sheet: ReportSheet, ask: dict[str, float], papers: list[dict[str, Any]], tolerance: float, credit: float
) -> list[dict[str, Any]]:
    """For each paper: its marks and score, and the blocks of its page."""
    asked = asked_steps(sheet, ask)
    inputs = [name for item in sheet.design.listing() for name in (item.key, getattr(item.value, "symbol", ""))]
    names = Names(sheet, asked, inputs)
    return [_graded(paper, names, asked, tolerance, credit) for paper in papers]


def _graded(
    paper: dict[str, Any], names: Names, asked: dict[Step, float], tolerance: float, credit: float
) -> dict[str, Any]:
    display = replace(names.sheet.display, language=paper["language"])
    meanings = {heading: names.of(heading) for heading, _ in paper["answers"]}
    remarks = [heading for heading in paper["remarks"] if not meanings[heading].sure]
    strays = [key for key, meaning in meanings.items() if paper["form"] and not meaning.steps and key not in remarks]
    answers = [(heading, text) for heading, text in paper["answers"] if heading not in remarks]
    answered = mark_answers(names, answers, Marks(*paper["marks"]), tolerance)
    if paper["form"] and not asked:  # its columns are the questions
        asked = {meaning.steps[0]: 1.0 for meaning in meanings.values() if meaning.sure}
    headed = {step for meaning in meanings.values() for step in meaning.steps}
    # A column that names no result can only be meant for a question that has no column.
    answered = {
        key: each
        for key, each in answered.items()
        if each.heading not in strays or (each.step and each.step not in headed)
    }
    points = {step.key: worth for step, worth in asked.items()} if asked else dict.fromkeys(answered, 1.0)
    missing = {step.key: Marked("missing", step=step) for step in asked if step.key not in answered}
    order = {step.key: place for place, step in enumerate(in_order(names))}
    marked = dict(sorted((answered | missing).items(), key=lambda pair: order.get(pair[0], len(order))))
    shares = {"correct": 1.0, "follow_through": credit}
    earned = {key: worth * shares.get(marked[key].mark, 0.0) for key, worth in points.items()}
    slips = [each.step for each in marked.values() if each.mark == "wrong" and each.step]
    return {
        "score": sum(earned.values()) / sum(points.values()) if points else 0.0,
        "points": sum(earned.values()),
        "out_of": sum(points.values()),
        "first_wrong": slips[0].key if slips else None,
        "review": [key for key, each in marked.items() if each.mark == "review"],
        "marks": {key: _entry(marked[key], earned[key], points[key], display) for key in marked if key in points},
        "notes": list({each.heading: f"{each.note} Review it." for each in marked.values() if each.note}.items()),
        "passed_over": strays,
        "no_column": [step.key for step in asked if paper["form"] and step not in headed],
        "understood": any(meaning.sure for meaning in meanings.values()),
        "blocks": _page(marked, earned, points, slips, display),
    }


def _entry(marked: Marked, earned: float, points: float, display: Display) -> dict[str, Any]:
    right = marked.step and display.entry(marked.step)
    return {"mark": marked.mark, "answer": marked.typed, "right": right, "points": earned, "out_of": points}


def _page(
    marked: dict[str, Marked], earned: dict[str, float], points: dict[str, float], slips: list[Step], display: Display
) -> list[Block]:
    rows = [
        [
            each.step.name if each.step else key,
            "; ".join(map(str, each.typed)) if isinstance(each.typed, list) else each.typed,
            each.step and Phrase("{value}", value=each.step),
            None,
            Phrase("{a} / {b}", a=earned[key], b=points[key]) if key in points else None,
        ]
        for key, each in marked.items()
    ]
    head = [tr("Result"), tr("Your answer"), tr("Right value"), tr("Mark"), tr("Points")]
    table = block(Tabulation("", head, rows), display)
    for row, each in zip(table["rows"], marked.values(), strict=True):
        status, label = _MARKS[each.mark]
        row[3] = [["status", status, plain_text(label, display)]]
    total = sum(points.values())
    percent = Value(round(100 * sum(earned.values()) / total, 1) if total else 0, kinds.NUMBER)
    score = tr(
        "Score: {points} of {total} points ({percent} %).", points=sum(earned.values()), total=total, percent=percent
    )
    blocks = [
        {"type": "text", "spans": [["strong", spans(score, display)]]},
        table,
        *(block(Sentence(s), display) for s in _remarks(marked)),
    ]
    for number, step in enumerate(slips, 1):
        if number <= 2:
            heading = tr("The first step that went wrong, worked rightly") if number == 1 else tr("Other slips")
            blocks.append(block(Heading(heading), display))
        blocks.append(step_block(step, display) | {"number": number})
    return blocks


def _remarks(marked: dict[str, Marked]) -> Iterator[str]:
    every = marked.values()
    if any(each.mark == "follow_through" for each in every):
        yield tr(
            "An answer that follows is wrong only because of your own earlier answers. It earns part of its points."
        )
    if charted := [each.step.name for each in every if each.step and each.by_chart]:
        yield tr("Right as closely as a chart can be read, which is 5 %: {names}.", names=_listed(charted))
    if turned := [each.step.name for each in every if each.step and each.own_axes]:
        yield tr("Right in other axes than the report's: {names}.", names=_listed(turned))
    if bare := [each.step.name for each in every if each.step and each.bare]:
        yield tr(
            "Write the unit with each number. These were taken in the handout's unit: {names}.", names=_listed(bare)
        )
    for key, each in marked.items():
        if each.step and each.unnamed:
            doubt = tr("{name}: “{heading}” may be meant for it, and awaits your instructor. Use the handout's key.")
            yield doubt.fill(name=each.step.name, heading=each.heading)
        elif each.mark == "review" and each.step and each.own_axes:
            yield tr("{name}: it awaits your instructor, as it is not in the handout's axes.", name=each.step.name)
        elif each.mark == "review" and each.step:
            yield tr(
                "{name}: the answer could not be read with certainty, and awaits your instructor. Write one value, "
                "with its unit, after the key from the handout.",
                name=each.step.name,
            )
        elif each.mark == "review":
            yield tr("{name} does not name one result of this report. Use the key from the handout.", name=key)


def _listed(names: list[str]) -> str:
    """Parted by semicolons, since a name may hold a comma."""
    return Phrase("{first}; {rest}", first=names[0], rest=_listed(names[1:])) if names[1:] else names[0]
