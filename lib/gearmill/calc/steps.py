"""A line `symbol = ...` as a step."""

import ast
from functools import lru_cache, partial
from typing import Any

from gearmill.calc import doubts, sides
from gearmill.calc.columns import list_of
from gearmill.calc.conditions import decided
from gearmill.calc.formulas import formula_for
from gearmill.calc.inference import as_tagged, speed_kind, stated_kind
from gearmill.calc.lines import Assignment, Line, blaming
from gearmill.calc.quantities import refuse_doubtful_units
from gearmill.calc.rises import under_name
from gearmill.calc.scope import Scope
from gearmill.errors import InputError
from gearmill.language import Phrase, joined, tr
from gearmill.sheet import Formula, OutOfRange, Rule, Source, Step, names
from gearmill.sheet.expression import parse, variables
from gearmill.sheet.lists import complete, is_list
from gearmill.sheet.literals import is_literal
from gearmill.sheet.names import UNKNOWN
from gearmill.sheet.rule import OUTSIDE, Arguments, Stated
from gearmill.sheet.slips.symbols import must_be_the_unit
from gearmill.sheet.temperatures import as_named
from gearmill.units import Value, kinds
from gearmill.units.derived import to_precision
from gearmill.units.numbers import Marks
from gearmill.units.reading import kind_for, read_open, read_value
from gearmill.units.value import as_typed


def work_step(line: Assignment, scope: Scope, case: str = "") -> None:
    """`case` is the condition under which the line is worked, if the page should say it."""
    sheet, key = scope.sheet, line.key or line.symbol
    with blaming(line):
        scope.refuse_if_taken(line.symbol)
        if key in sheet and not sheet[key].rule.outside:
            raise InputError(
                f"the key {key} is on the sheet already. Put another before the line, as in `{key}_2: ...`"
            )
        hidden = sheet.look_up(line.symbol)
        stale = list(doubts.of_variables(line.right, scope))
        rule, arguments = described_rule(line, scope, case)
    step = worked(line, rule, arguments, scope)
    if isinstance(rule, Stated):
        stale += doubts.of_a_stated_value(step, line.right, scope)
    scope.define(line.symbol, step)
    if "summary" in line.comment.tags:
        sheet.highlight(key)
    for doubt in (*stale, *doubts.of_a_step(step, hidden)):
        sheet.warn(f"{key}.line", rule.name, doubt)


def described_rule(line: Assignment, scope: Scope, case: str = "") -> tuple[Rule, Arguments]:
    rule, arguments, notes = _rule(line, scope)
    if case:
        notes.append(tr("This is the case {condition}.", condition=case))
    return _described(rule, line, scope, notes), arguments


def worked(line: Line, rule: Rule, arguments: Arguments, scope: Scope) -> Step:
    """The step, or an error that names the line."""
    try:
        return scope.sheet.step(rule, **arguments)
    except OutOfRange as error:
        raise with_place(error, line) from None


def with_place(error: OutOfRange, line: Line) -> Exception:
    if not error.faults[0].key:  # no input is to blame
        return line.fault(error)
    error.faults = [fault._replace(message=f"{line.place}: {fault.message}") for fault in error.faults]
    return error


def _rule(line: Assignment, scope: Scope) -> tuple[Rule, Arguments, list[str]]:
    side = sides.read_side(line.right)
    if isinstance(side, sides.Stated):
        return *_stated(line, side.value(partial(_may_be_a_symbol, line, scope))), []
    tree, deciding = decided(side, scope)
    words = [Phrase("{name}: {value}", name=scope.name_of(name), value=_word_for(name, scope)) for name in deciding]
    notes: list[str] = [tr("This is the case {condition}.", condition=words)] if words else []
    if isinstance(tree, ast.Name) and tree.id != "pi" and not line.comment.fit:
        value = complete(scope.value(tree.id))
        return *_stated(line, value), [*notes, OUTSIDE] if scope.is_from_python(tree.id) else notes
    if (constant := _constant(tree)) is not None and not line.comment.fit:
        if line.comment.units not in ((), ("",), ("%",)):
            raise InputError(f"a tag only says how to show a value. Write {line.right} {line.comment.units[0]}")
        return *_stated(line, as_typed(constant)), notes
    if isinstance(tree, ast.Call) and isinstance(tree.func, ast.Name):
        rule = scope.find(tree.func.id)
        if isinstance(rule, Rule) and all(_is_shown(keyword.value, rule, scope) for keyword in tree.keywords):
            return *_called(rule, tree, line, scope), notes
    if isinstance(tree, ast.List) and tree.elts and all(map(_is_typed, tree.elts)) and not line.comment.fit:
        return *_stated(line, _typed_list(line.symbol, tree, scope)), notes
    return *formula_for(line.symbol, tree, scope, line.comment), notes


def _may_be_a_symbol(line: Assignment, scope: Scope, name: str) -> bool:
    """Of a name in the unit of a stated value."""
    namesake, unit = scope.number_named(name), kind_for(name)
    is_alone = line.right.split()[1:] == [name]
    return namesake is not None and not (unit and is_alone and must_be_the_unit(line.symbol, unit[1], namesake))


def _is_typed(node: ast.expr) -> bool:
    return _constant(node) is not None or (isinstance(node, ast.Name) and is_literal(node.id))


def _is_shown(node: ast.expr, rule: Rule, scope: Scope) -> bool:
    """Whether a rule's own line would show this argument. Otherwise the call is a part of a compound line."""
    if not isinstance(node, ast.Name) or node.id == "pi":
        return _constant(node) is not None
    return not is_list(scope.value(node.id)) or (rule.in_cell and not rule.has_cases)


def _typed_list(symbol: str, tree: ast.List, scope: Scope) -> Value:
    refuse_doubtful_units(tree, scope.number_named)
    items = [scope.value(node.id) if isinstance(node, ast.Name) else as_typed(_constant(node)) for node in tree.elts]
    listed = list_of(symbol, "", items)
    listed.key = listed.symbol = listed.rule.symbol = ""
    return listed


@lru_cache(16384)
def _constant(tree: ast.expr) -> Any:
    try:
        constant = ast.literal_eval(tree)
    except (ValueError, TypeError):
        return None
    return constant if isinstance(constant, str | int | float) else None


def _stated(line: Assignment, value: Value) -> tuple[Rule, Arguments]:
    named, comment = as_named(line.symbol, value), line.comment
    if named.kind is kinds.RATE and speed_kind(line.symbol) and not is_list(named):
        return _renamed_rate(line, value)
    # An input that is a safety factor is checked here, and a step has been where it was found.
    kind = (
        kinds.SAFETY
        if value.kind.plain is kinds.SAFETY and not isinstance(value, Step)
        else stated_kind(line.symbol, named)
    )
    if is_list(named):
        kind = under_name(line.symbol, kind)
    kind = as_tagged(kind, comment, line.symbol)
    if (
        kind.family is not named.kind.family
        and named.kind.family in (kinds.TEMPERATURE, kinds.RATE)
        and not is_list(named)
    ):
        named = read_value(named, kind) if named.undeclared or kind is kinds.RATE else named
    rule = Stated("", "", line.symbol, kind)
    rule.in_cell = True
    return rule, {"value": named}


def _renamed_rate(line: Assignment, value: Value) -> tuple[Rule, Arguments]:
    """100 1/s counts radians as omega, and turns as f."""
    kind = as_tagged(speed_kind(line.symbol) or kinds.SPEED, line.comment, line.symbol)
    formula = Formula("", "", f"{line.symbol} = rate", kind)
    formula.in_cell = True
    return formula, {"rate": value}


def _called(rule: Rule, call: ast.Call, line: Assignment, scope: Scope) -> tuple[Rule, Arguments]:
    """A formula's symbols that the call leaves out are taken under their own names."""
    if call.args or line.comment.fit:
        raise InputError("a library rule takes its arguments by name, as in RULE(d=d), and has its own units")
    refuse_doubtful_units(call, scope.number_named)
    passed: dict[str, Value] = {}
    for keyword in call.keywords:
        constant = _constant(keyword.value)
        passed[keyword.arg or ""] = scope.listed(ast.unparse(keyword.value)) if constant is None else as_typed(constant)
    for name in rule.wanted:
        found = UNKNOWN if name in passed else scope.find(name)
        if found is not UNKNOWN and found is not None and not callable(found):
            passed[name] = scope.listed(name)
    rule, fitted = rule.fitted(passed)
    arguments = dict(fitted)
    if isinstance(rule, Formula):
        for tree in (rule.tree, *(parse(limit.condition) for limit in rule.valid)):
            arguments |= {name: scope.listed(name) for name in variables(tree) if name not in arguments}
        rule.reading(arguments)
    elif (table := getattr(rule, "table", None)) and (not arguments or arguments.keys() - table.units.keys()):
        raise InputError(f"its arguments are named after the table's columns: {', '.join(table.units)}")
    return rule.named(kind=as_tagged(rule.kind, line.comment, line.symbol)), arguments


def _described(rule: Rule, line: Assignment, scope: Scope, notes: list[str]) -> Rule:
    """The rule with all that the line says of it."""
    comment, tags = line.comment, line.comment.tags
    changes: dict[str, Any] = {
        tag: True for tag in ("squared", "exact", "chart", "signed", "meant", "brief") if tag in tags
    }
    notes = [note for note in (rule.note, scope.phrase(tags["note"]) if "note" in tags else "", *notes) if note]
    if "fix" in tags:
        changes["cure"] = scope.phrase(tags["fix"])
    if "also" in tags:
        changes["also"] = (*rule.also, *tags["also"].replace(",", " ").split())
    if "source" in tags:
        changes["source"] = source_of(tags["source"], scope)
    if tags.get("safety"):
        minimum = tags["safety"]
        changes["minimum"] = read_value(scope.number(minimum) if minimum[0].isalpha() else minimum, kinds.NUMBER).si
    if "to" in tags:
        changes["kind"] = to_precision(rule.kind, read_open(tags["to"], Marks()))
    name = scope.phrase(comment.words) if comment.words else rule.name or _default_name(line, scope)
    note = joined(notes) if notes else ""
    return rule.named(line.key or line.symbol, name, line.symbol, cased=not line.key, note=note, **changes)


def _default_name(line: Assignment, scope: Scope) -> str:
    if line.key:
        return line.key.replace("_", " ").replace(".", " ").capitalize()
    side = sides.read_side(line.right)
    is_named = isinstance(side, ast.Name) and side.id != "pi" and not is_literal(side.id)
    return scope.name_of(side.id) if is_named and isinstance(side, ast.Name) else Phrase(f"${line.symbol}$")


def _word_for(name: str, scope: Scope) -> Any:
    found = scope.optional(name)
    return found if isinstance(found, Value) else found is not None


def source_of(text: str, scope: Scope) -> Source:
    """`SHIGLEY, Eq. 14-2` cites a `Source` that the notebook has; any other text is cited as it is."""
    book, _, place = (piece.strip() for piece in text.partition(","))
    known = names.inside(scope.variables, book)
    source = known if isinstance(known, Source) else Source(book, book)
    return source.at(scope.phrase(place)) if place else source
