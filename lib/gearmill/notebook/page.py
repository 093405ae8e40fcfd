"""What the renderer needs of a finished sheet: page one, the inputs, the symbols and the references."""

from dataclasses import replace
from typing import Any

from gearmill.inputs.pictures import named_pictures
from gearmill.language import Phrase, tr
from gearmill.models import Inputs
from gearmill.models.section import Input
from gearmill.notebook.closest import closest_first, governing_step
from gearmill.notebook.duty import duty
from gearmill.notebook.list_inputs import list_inputs, single_inputs
from gearmill.notebook.parts import left_out_by_parts, results_of_parts
from gearmill.notebook.verdict import verdict_lines
from gearmill.sheet import Check, Sheet, Step
from gearmill.sheet.blocks import STATUS, block, check_block, table_block
from gearmill.sheet.entries import Tabulation
from gearmill.sheet.prose import plain_text, spans
from gearmill.sheet.symbols import symbol, symbol_parts
from gearmill.spans import Block, Spans
from gearmill.units import Value, kinds
from gearmill.units.display import Display, exact_figures, unit_label

_WORST_FIRST = ("fail", "warn", "advice", "pass")
_CHECKS_ON_PAGE_ONE = 22
_VERDICTS = {
    "pass": tr("The design passes every check."),
    "warn": tr("No check fails, but there are warnings to read before signing."),
    "fail": tr("The design fails."),
}


def front_matter(sheet: Sheet, design: Inputs, kept: list[str]) -> dict[str, Any]:
    """All that the renderer needs besides the cells' own blocks."""
    display, document = sheet.display, design.document
    governing = sheet.governing
    checks = sorted(sheet.checks, key=lambda check: _WORST_FIRST.index(check.status))
    passed = closest_first([check for check in checks if check.met and check is not governing])
    room = max(_CHECKS_ON_PAGE_ONE - (len(checks) - len(passed)), 0)
    left_off = set(map(id, passed[room:]))
    first = [check for check in checks if id(check) not in left_off]
    anchor, working = governing_step(sheet)
    first = [replace(check, anchor=anchor) if check is governing else check for check in first]
    authors = [(author.name, author.id) for author in document.authors or []]
    authors = authors or [(document.author or "", document.id)] * bool(document.author or document.id)
    named = bool(authors or document.institution or document.course or document.instructor)
    asked = getattr(sheet, "asked", design).as_typed()  # under `solve`, with the value that it started from
    unsized = sizes.asked if (sizes := getattr(sheet, "sizes", None)) else design
    chosen = {"decimal": "point", "units": display.units, "language": display.language}
    sources = [step.rule.source for step in sheet.record.steps.values()]
    sources += [equation.source for equation in sheet.record.equations.values()]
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
        "pictures": named_pictures(design),
        "verdict": _verdict(sheet, kept, anchor),
        "governing_steps": [block(entry, display) for entry in (*working, governing) if working and entry],
        "checks": _checks(first, display),
        "other_checks": _checks([check for check in checks if id(check) in left_off], display),
        "least_needed": [check.key for check in reversed(passed[:room])],
        "duty": [
            [spans(name, display), _as_read(value, display) if isinstance(value, Value) else spans(value, display)]
            for name, value in duty(sheet, unsized)
        ],
        "not_covered": [spans(topic, display) for topic in sheet.record.not_covered],
        "parts_not_covered": left_out_by_parts(sheet),
        "parts": results_of_parts(sheet),
        "design": [[spans(step.name, display), spans(step, display), step.key] for step in sheet.record.highlights],
        "inputs": [*input_blocks(sheet, design), *_givens(sheet), *_replacements(sheet)],
        "symbols": {"type": "facts", "rows": _symbols(sheet, design, working)},
        "references": sorted({plain_text(source.full, display) for source in sources if source}),
        "parameters": {key: value for key, value in asked.items() if key not in (*chosen, "vary", "ask")}
        | chosen,
        "kept": kept,
        **({"groupings": design._groupings} if design._groupings else {}),
    }  # fmt: skip


def _verdict(sheet: Sheet, kept: list[str], anchor: str) -> Block:
    status, label, sentence = sheet.verdict, STATUS[sheet.verdict], _VERDICTS[sheet.verdict]
    if not sheet.checks:
        status, label = "warn", tr("NO CHECKS")
        sentence = tr("This calculation makes no checks, so nothing here shows that a design is safe.")
    return {
        "type": "verdict",
        "status": status,
        "label": plain_text(label, sheet.display),
        "sentence": spans(sentence, sheet.display),
        "lines": verdict_lines(sheet, kept, anchor),
    }


def _checks(checks: list[Check], display: Display) -> Block:
    head = [plain_text(text, display) for text in (tr("Check"), tr("Value"), tr("Limit"), tr("Margin"), tr("Status"))]
    return {"type": "checks", "head": head, "rows": [check_block(check, display) for check in checks]}


def _symbol(name: str) -> Spans:
    return [["math", symbol(name)]] if name else []


def _has_a_name(sign: str, label: str) -> bool:
    """A line or parameter with no comment has only its symbol."""
    return str(label) not in (sign, f"${sign}$")


def input_blocks(sheet: Sheet, design: Inputs) -> list[Block]:
    """The single inputs, and then a table for each list."""
    tables = [listed.as_typed(sheet.display) for listed in list_inputs(design)]
    return [{"type": "facts", "rows": input_rows(sheet, single_inputs(design))}, *tables]


def input_rows(sheet: Sheet, items: list[Input]) -> list[list[Spans]]:
    display = sheet.display
    rows, chosen = [], sizes.keys if (sizes := getattr(sheet, "sizes", None)) else []
    for item in items:
        value = item.value
        shown = _as_read(value, display) if isinstance(value, Value) else spans(value, display)
        shown = shown if value != [] else spans(tr("none"), display)
        mark = [" ", ["em", spans(tr("(default)"), display)]] if item.default else []
        if item.key == getattr(sheet, "solved_key", ""):
            mark = [" ", ["em", spans(tr("(solved for)"), display)]]
        elif item.key in chosen and not getattr(value, "is_auto", False):
            mark = [" ", ["em", spans(tr("(chosen by this run)"), display)]]
        name = spans(item.name, display)
        sign = getattr(value, "symbol", "")
        rows.append([_symbol(sign if _has_a_name(sign, item.spec.label) else ""), name, [*shown, *mark]])
    return rows


def _as_read(value: Value, display: Display) -> Spans:
    """In the unit that was typed and, where that is not the report's, in the report's too."""
    if value.typed is None:
        return spans(tr("automatic") if value.is_auto else value, display)
    number, unit = value.typed
    if value.kind is kinds.CYCLES:
        return spans(tr("{count} cycles", count=value), display)
    typed = display.format(number, unit_label(unit, value.kind), exact_figures(number, 10))
    return [
        typed if unit == display.unit(display.suited(value.kind, value)) else f"{typed} = {display.quantity(value)}"
    ]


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


def _replacements(sheet: Sheet) -> list[Block]:
    steps = [step for step in sheet.record.steps.values() if step.replaced]
    rows = [[step.name, Phrase("{value}", value=step), step.number or None] for step in steps]
    caption = tr("Results whose formula the author replaced. Every later step uses them.")
    table = Tabulation(caption, [tr("Result"), tr("Value"), tr("Step")], rows)
    return [table_block(table, sheet.display)] if rows else []


def _symbols(sheet: Sheet, design: Inputs, governing: list[Step]) -> list[list[Spans]]:
    display = sheet.display
    worked = [step for step in (*sheet.record.steps.values(), *governing) if step.number]
    if not worked:
        return []
    used = [value for step in worked for value in step.arguments.values() if isinstance(value, Step)]
    named: list[tuple[str, str, Value]] = [(step.rule.symbol, step.rule.name, step) for step in (*worked, *used)]
    inputs = [item for item in design.design_inputs() if isinstance(item.value, Value)]
    defined = {step.symbol for step in sheet.record.steps.values()} | {name for name, _, _ in named}
    named += [(item.value.symbol, item.spec.label, item.value) for item in inputs if item.value.symbol not in defined]
    unique = {
        (name, plain_text(label, display)): (spans(label, display), display.suited(value.kind, value))
        for name, label, value in named
        if name and value.kind is not kinds.TEXT and _has_a_name(name, label)
    }
    ordered = sorted(
        unique, key=lambda pair: (not symbol_parts(pair[0])[0].isascii(), symbol_parts(pair[0])[0].lower(), pair)
    )
    rows = [(name, *unique[name, text]) for name, text in ordered]
    return [[_symbol(name), label, [display.label(kind)]] for name, label, kind in rows]
