"""A sheet's entries as blocks: translated, formatted JSON, from which every renderer works."""

import math

from gearmill.language import Phrase, tr, translate_markdown
from gearmill.sheet.check import Check
from gearmill.sheet.compound import Compound
from gearmill.sheet.compound.terms import Items
from gearmill.sheet.compound.working import CompoundWorking
from gearmill.sheet.entries import Equation, Heading, Picture, Prose, Sentence, Tabulation
from gearmill.sheet.formula import Formula
from gearmill.sheet.lists import is_list, item_of
from gearmill.sheet.lookup import Interpolation, Lookup
from gearmill.sheet.prose import plain_text, spans
from gearmill.sheet.record import Entry
from gearmill.sheet.rule import Source, Stated
from gearmill.sheet.step import Step
from gearmill.sheet.symbols import symbol
from gearmill.sheet.wording import limit_text, value_text
from gearmill.sheet.working import Working, quantity, stated_sides
from gearmill.spans import Block, Spans
from gearmill.units import Value
from gearmill.units.display import Display

STATUS = {"pass": tr("PASS"), "warn": tr("WARNING"), "fail": tr("FAIL"), "advice": tr("ADVICE")}


def block(entry: Entry, display: Display) -> Block:
    match entry:
        case Step():
            return step_block(entry, display)
        case Equation():
            return equation_block(entry, display)
        case Check():
            return check_block(entry, display)
        case Sentence():
            return {"type": "text", "spans": spans(entry.text, display)}
        case Heading():
            return {"type": "heading", "level": 2, "spans": spans(entry.text, display)}
        case Prose():
            return prose_block(entry, display)
        case Tabulation():
            return table_block(entry, display)
        case Picture():
            return {"type": "figure", "svg": entry.svg, "caption": spans(entry.caption, display), "cover": entry.cover}


def prose_block(prose: Prose, display: Display) -> Block:
    return {
        "type": "prose",
        "source": translate_markdown(prose.source, display.language),
        "depth": prose.depth,
        "attachments": dict(prose.attachments),
        "folder": prose.folder,
    }


def citation(source: Source | None, display: Display) -> str:
    return plain_text([part for part in (source.short, source.place) if part], display) if source else ""


def equation_block(equation: Equation, display: Display) -> Block:
    name, source, note = (
        _tied(spans(equation.name, display)),
        citation(equation.source, display),
        spans(equation.note, display),
    )
    return {
        "type": "step", "key": equation.key, "number": equation.number, "name": name, "source": source,
        "symbol": equation.left, "sides": [equation.right], "relation": "", "result": [], "given": [], "replaced": [],
        "rows": None, "note": note,
    }  # fmt: skip


def step_block(step: Step, display: Display) -> Block:
    rule, sides, notes, rows = step.rule, [], [spans(step.rule.note, display)], None
    if step.computed is None:
        notes = [spans(tr("The method has no value for these inputs."), display)]
    elif isinstance(rule, Formula):
        working = Working(step, rule, display)
        sides = working.sides()
        notes.append(working.notes())
    elif isinstance(rule, Compound):
        compound = CompoundWorking(step, rule, display)
        sides, rows = compound.sides(), compound.rows()
        notes.append(compound.notes())
    elif isinstance(rule, Lookup | Interpolation):
        rows = _rows_used(step, rule, display)
    elif isinstance(rule, Stated):
        sides = stated_sides(step, display)
    if rule.brief:
        sides, rows = [], None
    computed, shown = step if not step.given else Value(step.computed, step.kind), step.symbol
    if isinstance(rule, Compound) and is_list(computed) and computed.raw and not isinstance(rule.term, Items):
        computed, shown = item_of(computed, rule.item), f"{shown}_i" if shown else ""
        notes.append(
            spans(tr("Worked here for $i$ = {number}. The table has every item.", number=rule.item + 1), display)
        )
    relation = "=" if step.computed is not None and (sides or step.symbol) else ""
    if isinstance(rule, Formula | Compound) and isinstance(computed.raw, bool) and sides:
        sides, relation = [["row", sides[0], ["op", "⇒"], *sides[1:]]], "⇒"
    return {
        "type": "step",
        "key": step.key,
        "number": step.number,
        "name": _tied(spans(step.name, display)),
        "source": citation(rule.source, display),
        "symbol": symbol(shown) if shown else None,
        "sides": sides,
        "relation": relation,
        "result": [] if step.computed is None else _result(computed, rule.tabulated, display),
        "given": spans(tr("{value} is used, as given.", value=step), display) if step.given else [],
        "replaced": spans(tr("This formula has replaced the report's own."), display) if step.replaced else [],
        "rows": rows,
        "note": [span for note in notes if note for span in (" ", *note)][1:],
    }


def _result(value: Value, is_tabulated: bool, display: Display) -> Spans:
    if not is_list(value):
        return spans(value, display) if isinstance(value.raw, str | bool) else [["math", quantity(value, display)]]
    if is_tabulated:
        return spans(tr("{count} values, in the table", count=len(value.raw)), display)
    return [display.listed(value, whole=True)]


def _tied(name: Spans) -> Spans:
    """A name's column is narrow, and must not part "stage" from "2"."""
    return [
        f"{span[:-1]}\u00a0" if isinstance(span, str) and span[-1] == " " and 0 < len(after) <= 3 else span
        for span, after in zip(name, [*name[1:], ""], strict=False)
    ]


def _rows_used(step: Step, rule: Lookup | Interpolation, display: Display) -> Block:
    used = rule.rows_used(step.arguments)
    rows = [[spans(tr("any larger") if cell.raw == math.inf else cell, display) for cell in row] for row in used]
    if isinstance(rule, Lookup) and (bounded := rule.up_to or rule.at_least):
        column = list(step.arguments).index(bounded)
        bound = Phrase("≤ {bound}" if rule.up_to else "≥ {bound}", bound=used[0][column])
        rows[0][column] = spans(tr("any larger") if math.isinf(used[0][column].si) else bound, display)
    # A word explains itself, so only a number's column is headed.
    named = [value.symbol * (not isinstance(value.raw, str)) for value in step.arguments.values()]
    head = [[["math", symbol(name)]] if name else [] for name in (*named, step.symbol)]
    return {"head": head, "rows": rows}


def check_block(check: Check, display: Display) -> Block:
    value, limit = value_text(check, display), limit_text(check, display)
    return {
        "type": "check",
        "key": check.key,
        "name": spans(check.name, display),
        "value": value,
        "limit": limit,
        "wanted": plain_text(tr("should be {limit}", limit=limit), display),
        "margin": "" if check.margin is None else display.margin(check.margin),
        "status": check.status,
        "label": plain_text(STATUS[check.status], display),
        "cure": [] if check.met else spans(check.cure, display),
        "anchor": check.anchor,
    }


def table_block(table: Tabulation, display: Display) -> Block:
    head = [spans(heading, display) for heading in table.head]
    rows: list[list[Spans]] = [[] for _ in table.rows]
    numeric = []
    for heading, cells in zip(head, zip(*table.rows, strict=True), strict=bool(table.rows)):
        numbers = [cell for cell in cells if isinstance(cell, Value) and not isinstance(cell.raw, str | bool)]
        is_one_kind = len({cell.kind for cell in numbers}) == 1
        kind = display.suited(numbers[0].kind, *numbers) if is_one_kind else None
        shared = display.label(kind) if kind else ""
        shared = "" if shared == "°" or not heading else shared
        heading += [f" ({shared})"] if shared else []
        numeric.append(bool(numbers) or any(type(cell) in (int, float) for cell in cells))
        for row, cell in zip(rows, cells, strict=True):
            is_bare = shared and isinstance(cell, Value) and not isinstance(cell.raw, str | bool)
            text = [display.quantity(display.shown(cell, kind), unit=False)] if is_bare else spans(cell, display)
            row.append([*text, "\u00a0*"] if isinstance(cell, Step) and cell.given else text)
    caption: str = table.caption
    if any(isinstance(cell, Step) and cell.given for row in table.rows for cell in row):
        caption = Phrase("{caption} {legend}", caption=caption, legend=tr("An asterisk marks a given value."))
    return {
        "type": "table",
        "caption": spans(caption, display),
        "head": head,
        "rows": rows,
        "numeric": numeric or [False] * len(head),
        "marked": table.marked,
    }
