"""Views of a finished sheet: the results file, page one, the inputs, the symbols and the references."""

import math
from typing import Any

from gearmill import provenance
from gearmill.inputs.validation import input_entries
from gearmill.language import Phrase, tr
from gearmill.models import Inputs
from gearmill.sheet import Check, Sheet, Step
from gearmill.sheet.blocks import STATUS, check_block, table_block
from gearmill.sheet.entries import Tabulation
from gearmill.sheet.notation import symbol, symbol_parts
from gearmill.sheet.prose import plain_text, spans
from gearmill.spans import RESULTS_FORMAT, Block, Spans
from gearmill.units import Value, kinds
from gearmill.units.display import Display, exact_figures, unit_label

_WORST_FIRST = ("fail", "warn", "pass", "advice")
_CHECKS_ON_PAGE_ONE = 22
_VERDICTS = {
    "pass": tr("The design passes every check."),
    "warn": tr("No check fails, but there are warnings to read before signing."),
    "fail": tr("The design fails."),
}


def results_file(sheet: Sheet, design: Inputs, extra: dict[str, Any]) -> dict[str, Any]:
    display = sheet.display

    def result(step: Step) -> dict[str, Any]:
        entry = display.entry(step)
        if step.given:
            computed = None if step.computed is None else display.entry(Value(step.computed, step.kind))["value"]
            entry |= {"given": True, "computed": computed}
        return entry

    def outcome(check: Check) -> dict[str, Any]:
        value = display.entry(check.value) if check.value else {"value": check.holds, "unit": ""}
        status = {"status": check.status} if check.severity != "advice" else {"met": check.met}
        return {
            "key": check.key,
            **status,
            "value": value["value"],
            "limit": display.entry(check.limit)["value"] if check.limit else True,
            "unit": value["unit"],
            "margin": check.margin,
            "name": plain_text(check.name, display),
            "message": "" if check.met else plain_text(check.cure, display),
        }

    inputs = input_entries(design) | {name: {"value": value, "unit": ""} for name, value in extra.items()}
    inputs["units"]["value"], inputs["language"]["value"] = display.units, display.language
    inputs.pop("decimal", None)  # how a file was spelt is no part of the design
    return {
        "format": RESULTS_FORMAT,
        "report": design.report,
        "verdict": sheet.verdict,
        "governing": sheet.governing and sheet.governing.key,
        "inputs": inputs,
        "results": {key: result(step) for key, step in sheet.record.steps.items()},
        "checks": [outcome(check) for check in sheet.checks if check.severity != "advice"],
        "advice": [outcome(check) for check in sheet.checks if check.severity == "advice"],
        "provenance": {"input_hash": provenance.digest(sorted(inputs.items())), "versions": provenance.versions()},
    }


def front_matter(sheet: Sheet, design: Inputs, extra: dict[str, Any], kept: list[str]) -> dict[str, Any]:
    """All that the renderer needs besides the cells' own blocks."""
    display, document = sheet.display, design.document
    checks = sorted(sheet.checks, key=lambda check: _WORST_FIRST.index(check.status))
    # Page one has room for so many checks. Past that, those that pass on folded parts go to the end.
    first = [check for check in checks if not (check.folded and check.met) or check is sheet.governing]
    first = checks if len(checks) <= _CHECKS_ON_PAGE_ONE else first
    authors = [(author.name, author.id) for author in document.authors or []]
    authors = authors or [(document.author or "", document.id)] * bool(document.author or document.id)
    named = bool(authors or document.institution or document.course or document.instructor)
    chosen = {"decimal": "point", "units": display.units, "language": display.language}
    return {
        "title": design.title,
        "language": display.language,
        "paper": design.paper_size(display.units),
        "title_page": named if document.title_page is None else document.title_page,
        "authors": [f"{name} ({number})" if name and number else name or number for name, number in authors],
        "document": {
            item.key: [plain_text(item.spec.label, display), item.value]
            for item in document.listing()
            if item.value and item.key.partition(".")[0] not in ("author", "authors", "id", "title_page")
        },
        "commentary": design.commentary,
        "verdict": {
            "type": "verdict",
            "status": sheet.verdict,
            "label": plain_text(STATUS[sheet.verdict], display),
            "sentence": spans(_VERDICTS[sheet.verdict], display),
            "lines": _verdict_lines(sheet, kept),
        },
        "checks": _checks(first, display),
        "other_checks": _checks([check for check in checks if check not in first], display),
        "design": [[spans(step.name, display), spans(step, display)] for step in sheet.record.highlights],
        "inputs": [{"type": "facts", "rows": input_rows(sheet, design, extra)}, *_givens(sheet)],
        "symbols": {"type": "facts", "rows": _symbols(sheet, design)},
        "references": sorted({
            plain_text(step.rule.source.full, display) for step in sheet.record.steps.values() if step.rule.source
        }),
        "parameters": {key: value for key, value in design.as_typed().items() if key not in (*chosen, "vary", "ask")}
        | chosen
        | extra,
        "kept": kept,
    }  # fmt: skip


def _checks(checks: list[Check], display: Display) -> Block:
    head = [plain_text(text, display) for text in (tr("Check"), tr("Value"), tr("Limit"), tr("Margin"), tr("Status"))]
    return {"type": "checks", "head": head, "rows": [check_block(check, display) for check in checks]}


def _verdict_lines(sheet: Sheet, kept: list[str]) -> list[Spans]:
    lines: list[str] = []
    others = [
        check for check in sheet.checks if check.status == sheet.verdict != "pass" and check is not sheet.governing
    ]
    # Those with no margin first: a search that found nothing, a temperature, a doubtful input.
    others.sort(key=lambda check: -math.inf if check.margin is None else round(check.margin, 9))
    if sheet.verdict == "warn":
        worst = [_with_cause(others[0], sheet.display)]
        lines.append(tr("Warning: {checks}.", checks=_first_of(worst, len(others), sheet.display)))
    if check := sheet.governing:
        shown = check_block(check, sheet.display)
        line = tr("Governing check: {name}, {value} against {limit}, margin {margin}.")
        line = line if shown["margin"] else tr("Governing check: {name}.")
        lines.append(line.fill(name=check.name, value=shown["value"], limit=shown["limit"], margin=shown["margin"]))
        if not check.met:
            lines.append(tr("To mend it: {cure}", cure=check.cure))
    if sheet.verdict == "fail" and others:
        names = [plain_text(other.name, sheet.display) for other in others[:2]]
        lines.append(tr("Also failed: {checks}.", checks=_first_of(names, len(others), sheet.display)))
    if given := sum(step.given for step in sheet.record.steps.values()):
        lines.append(
            tr("Values given in place of computed ones: {count}. They are listed with the inputs.", count=given)
        )
    if kept:
        lines.append(tr("These inputs kept the value of the notebook's example: {keys}.", keys=kept))
    return [spans(line, sheet.display) for line in lines]


def _with_cause(check: Check, display: Display) -> str:
    shown, name = check_block(check, display), plain_text(check.name, display)
    cause = plain_text(check.cure, display).partition(". ")[0].rstrip(".")
    return f"{name}, {shown['value']} ({shown['wanted']})" if shown["value"] else f"{name}. {cause}"


def _first_of(texts: list[str], total: int, display: Display) -> str:
    more = [plain_text(tr("and {count} more", count=total - len(texts)), display)] * (total > len(texts))
    return "; ".join([*texts, *more])


def _symbol(name: str) -> Spans:
    return [["math", symbol(name)]] if name else []


def input_rows(sheet: Sheet, design: Inputs, extra: dict[str, Any]) -> list[list[Spans]]:
    display = sheet.display
    rows = []
    for item in design.design_inputs():
        value = item.value
        shown = _as_read(value, display) if isinstance(value, Value) else spans(value, display)
        mark = [" ", ["em", spans(tr("(default)"), display)]] if item.default else []
        name = spans(item.name, display)
        rows.append([_symbol(getattr(value, "symbol", "")), name, [*shown, *mark]])
    return rows + [[[], [["code", name]], [str(value)]] for name, value in extra.items()]


def _as_read(value: Value, display: Display) -> Spans:
    """In the unit that was typed and, where that is not the report's, in the report's too."""
    if value.typed is None:
        return spans(tr("automatic") if value.is_auto else value, display)
    number, unit = value.typed
    if value.kind is kinds.CYCLES:
        return spans(tr("{count} cycles", count=value), display)
    typed = display.format(number, unit_label(unit, value.kind), exact_figures(number, 10))
    return [typed if unit == display.unit(value.kind) else f"{typed} = {display.quantity(value)}"]


def _givens(sheet: Sheet) -> list[Block]:
    rows = [
        [
            step.name,
            Phrase("{value}", value=step),
            None if step.computed is None else Phrase("{value}", value=Value(step.computed, step.kind)),
        ]
        for step in sheet.record.steps.values()
        if step.given
    ]
    caption = tr("Values given in place of computed ones. Every later step uses the given value.")
    table = Tabulation(caption, [tr("Result"), tr("Given"), tr("Computed")], rows)
    return [table_block(table, sheet.display)] if rows else []


def _symbols(sheet: Sheet, design: Inputs) -> list[list[Spans]]:
    display = sheet.display
    worked = [step for step in sheet.record.steps.values() if step.number]
    used = [value for step in worked for value in step.arguments.values() if isinstance(value, Step)]
    named = [(step.rule.symbol, step.rule.name, step.kind) for step in (*worked, *used)]
    inputs = [item for item in design.design_inputs() if isinstance(item.value, Value)]
    defined = {step.symbol for step in sheet.record.steps.values()} | {name for name, _, _ in named}
    named += [
        (item.value.symbol, item.spec.label, item.value.kind) for item in inputs if item.value.symbol not in defined
    ]
    unique = {
        (name, plain_text(label, display)): kind for name, label, kind in named if name and kind is not kinds.TEXT
    }
    ordered = sorted(
        unique, key=lambda pair: (not symbol_parts(pair[0])[0].isascii(), symbol_parts(pair[0])[0].lower(), pair)
    )
    return [[_symbol(name), [label], [display.label(unique[name, label])]] for name, label in ordered]
