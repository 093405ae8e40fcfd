"""The sentences under the verdict on page one."""

import math
from collections.abc import Sized

from gearmill.language import Phrase, joined, tr
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.questions.answer_page import answer_line
from gearmill.sheet import Check, Sheet
from gearmill.sheet.prose import plain_text, spans
from gearmill.sheet.requirements import held_only_to_one, is_required, is_safety_factor
from gearmill.sheet.wording import limit_text, value_text
from gearmill.spans import Spans
from gearmill.units.display import Display


def verdict_lines(sheet: Sheet, kept: list[str], anchor: str = "") -> list[Spans]:
    """`kept` names the inputs that still have the example's value. `anchor` is the governing check's step."""
    lines = _margins(sheet)
    if given := sum(step.given for step in sheet.record.steps.values()):
        line = tr("Values given in place of computed ones: {count}. They are listed with the inputs.")
        lines.append(line.fill(count=given))
    if replaced := [step.name for step in sheet.record.steps.values() if step.replaced]:
        lines.append(tr("Formulas replaced by the author's own: {names}.", names=_first_names(replaced, sheet.display)))
    if isinstance(sheet, ReportSheet) and sheet.chosen:
        sizes = [Phrase("{name} {value}", name=step.name, value=step) for step in sheet.chosen.values()]
        lines.insert(0, tr("This run chose these sizes from stock: {sizes}.", sizes=joined(sizes, "; ")))
    if kept:
        lines.append(tr("These inputs kept the value of the notebook's example: {keys}.", keys=kept))
    answered = [answer_line(sheet.answer, sheet)] if isinstance(sheet, ReportSheet) and sheet.answer else []
    return answered + _findings(sheet, anchor) + [spans(line, sheet.display) for line in lines]


def _findings(sheet: Sheet, anchor: str) -> list[Spans]:
    lines: list[Spans] = []
    verdict, governing, display = sheet.verdict, sheet.governing, sheet.display
    others = [check for check in sheet.checks if check.status == verdict != "pass" and check is not governing]
    # Those with no margin first: a search that found nothing, a temperature, a doubtful input.
    others.sort(key=lambda check: -math.inf if check.load_margin is None else round(check.load_margin, 9))
    if verdict == "warn":
        first = _first_of([_with_cause(others[0], display)], others, display)
        lines.append(spans(tr("Warning: {checks}.", checks=first), display))
    if governing:
        lines += _governing(governing, anchor, display)
    if verdict == "fail" and others:
        names = [plain_text(other.name, display) for other in others[:2]]
        lines.append(spans(tr("Also failed: {checks}.", checks=_first_of(names, others, display)), display))
    return lines


def _governing(check: Check, anchor: str, display: Display) -> list[Spans]:
    if check.margin is None or check.load_margin is None:
        line = tr("Governing check: {name}.")
    elif check.squared:
        line = tr("Governing check: {name}, {value} against {limit}, margin {margin}, or {on_load} on the load.")
        line = line.fill(margin=display.margin(check.margin), on_load=display.margin(check.load_margin))
    else:
        line = tr("Governing check: {name}, {value} against {limit}, margin {margin}.")
        line = line.fill(margin=display.margin(check.margin))
    line = line.fill(name=check.name, value=value_text(check, display), limit=limit_text(check, display))
    said = spans(line, display)
    if anchor:
        see = tr("See\u00a0step\u00a0{number}.", number=anchor.removeprefix("step-"))
        said += [" ", ["step", anchor, spans(see, display)]]
    if check.met or not check.cure:
        return [said]
    return [said, spans(tr("To fix it: {cure}", cure=check.cure), display)]


def _margins(sheet: Sheet) -> list[str]:
    if not held_only_to_one(sheet.checks):
        return []
    if any(is_safety_factor(check) and is_required(check) for check in sheet.checks):
        return [tr("No safety factor is required, so each is held only to 1, or to the method's own minimum.")]
    return [tr("No safety factor is required, so each is held only to 1.")]


def _first_names(names: list[str], display: Display) -> str:
    return _first_of([plain_text(name, display) for name in names[:4]], names, display)


def _with_cause(check: Check, display: Display) -> str:
    name, value = plain_text(check.name, display), value_text(check, display)
    if value:
        return f"{name}, {value} ({plain_text(tr('should be {limit}', limit=limit_text(check, display)), display)})"
    return f"{name}. {plain_text(check.cure, display).partition('. ')[0].rstrip('.')}"


def _first_of(texts: list[str], every: Sized, display: Display) -> str:
    if len(every) > len(texts):
        texts = [*texts, plain_text(tr("and {count} more", count=len(every) - len(texts)), display)]
    return "; ".join(texts)
