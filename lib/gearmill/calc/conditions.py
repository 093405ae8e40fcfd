"""Whether a condition holds: of numbers, of text, or that an input is there at all."""

import ast
import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from gearmill.calc.columns import is_sequence
from gearmill.calc.formulas import formula_for
from gearmill.calc.functions import needed
from gearmill.calc.quantities import with_literals
from gearmill.calc.scope import Scope
from gearmill.calc.sides import Stated, read_side, written
from gearmill.errors import InputError
from gearmill.language import joined
from gearmill.sheet import Step
from gearmill.sheet.expression import parse, variables
from gearmill.sheet.lists import complete, is_list
from gearmill.sheet.literals import is_literal
from gearmill.sheet.names import UNKNOWN
from gearmill.units import Kind, Value, kinds
from gearmill.units.reading import read_value
from gearmill.words import word

_JOINTS = re.compile(r"""("[^"]*"|'[^']*'|<=|>=|==|!=|[<>≤≥≠]|\b(?:and|or|not)\b)""")
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_OPPOSITE = dict(zip("<≤>≥=≠", "≥>≤<≠=", strict=True))


Outcome = bool | tuple[bool, ...]


def holds(condition: str, scope: Scope) -> bool:
    if isinstance(outcome := outcome_of(condition, scope), tuple):
        raise InputError("it tests a list, which has an answer for each item. Test its max, its min, or a count(...)")
    return outcome


def outcome_of(condition: str, scope: Scope) -> Outcome:
    """Where it tests a list, one for each item."""
    tree, stated = _read(condition)
    return _holds(tree, scope, stated)


def names_tested(condition: str) -> list[str]:
    tree, stated = _read(condition)
    return [name for name in needed(tree)[0] if name not in stated and not is_literal(name)]


@lru_cache(1024)
def _read(condition: str) -> tuple[ast.expr, dict[str, Stated]]:
    """With a name in place of each quantity that is a whole side."""
    stated: dict[str, Stated] = {}
    pieces = _JOINTS.split(condition)
    for index in range(0, len(pieces), 2):
        found = re.fullmatch(r"([( ]*)([-+−.\d][^()]*?(?:\([^()]*\))?)([) ]*)", pieces[index])
        if (
            found
            and not re.search(r", | (if|else) |[\[\]]", found[2])
            and isinstance(side := read_side(found[2]), Stated)
        ):
            stated[f"_{index}"] = side
            pieces[index] = f" {found[1]}_{index}{found[3]} "
    tree = read_side("".join(pieces))
    if isinstance(tree, Stated):
        raise InputError("it is no condition. Compare two values, as in d > 50 mm")
    return tree, stated


def _joined(joint: ast.boolop, outcomes: Iterable[Outcome]) -> Outcome:
    """A single answer that settles it ends the tests, so that `L and L > 1 m` needs no L."""
    settling, lists = isinstance(joint, ast.Or), []
    for outcome in outcomes:
        if outcome is settling:
            return settling
        lists += [outcome] if isinstance(outcome, tuple) else []
    if len({*map(len, lists)}) > 1:
        raise InputError(
            f"its lists have {' and '.join(str(len(each)) for each in lists)} items. Give them the same number"
        )
    return tuple(map(any if settling else all, zip(*lists, strict=True))) if lists else not settling


def _holds(tree: ast.expr, scope: Scope, stated: dict[str, Stated]) -> Outcome:
    match tree:
        case ast.BoolOp(joint, tests):
            return _joined(joint, (_holds(test, scope, stated) for test in tests))
        case ast.UnaryOp(ast.Not(), test):
            outcome = _holds(test, scope, stated)
            return tuple(not each for each in outcome) if isinstance(outcome, tuple) else not outcome
        case ast.Name(name) if name not in stated:
            found = scope.optional(name)
            if isinstance(found, Value) and is_list(found) and found.kind is kinds.FLAG:
                return tuple(complete(found).raw)
            return bool(len(found) if is_sequence(found) else found.raw if isinstance(found, Value) else found)
        case ast.Compare(left, [relation], [right]) if not stated.keys() & variables(tree) and is_textual(tree, scope):
            return _same(_word(left, scope), relation, _word(right, scope))
        case ast.Compare() | ast.Call():
            sides = [tree.left, *tree.comparators] if isinstance(tree, ast.Compare) else []
            like = next((scope.value(s.id) for s in sides if isinstance(s, ast.Name) and s.id not in stated), None)
            names = needed(tree)[0]
            values = {name: limit(stated[name], like, scope) if name in stated else scope.value(name) for name in names}
            for name in values.keys() & stated.keys():
                values[name] = _beside(values[name], sides, stated, values, scope)
            rule, arguments = formula_for("", tree, scope, values=values)
            if rule.kind is kinds.FLAG:
                outcome = rule.result(arguments)
                return tuple(map(bool, outcome)) if isinstance(outcome, tuple) else bool(outcome)
    raise InputError("it is no condition. Compare two values, as in d > 50 mm")


def _beside(
    value: Value, sides: list[ast.expr], stated: dict[str, Stated], values: dict[str, Value], scope: Scope
) -> Value:
    """In `T_1 - T_2 > 40 °C` the limit is a rise, as what it is held against is one."""
    other = next((side for side in sides if not (isinstance(side, ast.Name) and side.id in stated)), None)
    if not value.undeclared or other is None:
        return value
    is_a_rise = formula_for("", other, scope, values=values)[0].kind.family is kinds.TEMPERATURE_RISE
    return value.as_rise() if is_a_rise else value


def in_words(condition: str, is_met: bool, scope: Scope) -> str:
    """A comparison of symbols as it turned out, for the page. Empty for any other condition."""
    tree, stated = _read(condition)
    if not isinstance(tree, ast.Compare) or (not is_met and len(tree.ops) > 1):
        return ""
    if not stated and is_textual(tree, scope):
        return ""
    if needed(tree)[1]:
        return ""
    found = {name: scope.optional(name) for name in names_tested(condition)}
    if not all(isinstance(value, Value) and value.symbol.startswith(name) for name, value in found.items()):
        return ""
    pieces = []
    for index, piece in enumerate(part.strip() for part in _JOINTS.split(condition)):
        if index % 2:
            sign = _SIGNS.get(piece, piece)
            pieces.append(sign if is_met else _OPPOSITE[sign])
        else:
            pieces.append(piece if f"_{index}" in stated else scope.phrase(f"${with_literals(piece).strip()}$"))
    return joined(pieces)


def limit(side: Stated, like: Value | None, scope: Scope) -> Value:
    """Beside a force, 500 lb is one; and beside a rise, so is 50 °C."""
    value = side.value(scope.is_symbol)
    if value.kind.base in ("", "rad") and value.kind.plain is not kinds.NUMBER:
        return value  # a per cent, a hardness or an angle, which a pure number beside it may not be
    found = _read_as(side.text, like.kind) if like else None
    return replace(found) if found else value


@lru_cache(2048)
def _read_as(text: str, kind: Kind) -> Value | None:
    try:
        return read_value(text, kind)
    except InputError:
        return None


def is_textual(test: ast.expr, scope: Scope) -> bool:
    """Whether a test turns on a word, a flag among the inputs, or a missing value, which no formula can hold."""
    found = [scope.find(name) for name in variables(test)]
    if needed(test)[1] or any(is_sequence(each) or (isinstance(each, Value) and is_list(each)) for each in found):
        return any(isinstance(node, ast.Is | ast.IsNot) for node in ast.walk(test))  # a compound line can
    if any(each is UNKNOWN for each in found):
        return False  # the variable of a search, or a name that will be refused
    if any(isinstance(node, ast.Constant) and type(node.value) not in (int, float) for node in ast.walk(test)):
        return True
    if any(isinstance(node, ast.In | ast.NotIn) for node in ast.walk(test)):
        return True
    for name in variables(test):
        value = scope.optional(name)
        if not isinstance(value, Value) or isinstance(value.raw, str):
            return True
        if isinstance(value.raw, bool) and not isinstance(value, Step):
            return True
    return False


def _word(side: ast.expr, scope: Scope) -> Any:
    match side:
        case ast.Tuple(items) | ast.List(items):
            return [_word(item, scope) for item in items]
        case ast.Constant(raw):
            pass
        case ast.Name(name):
            found = scope.optional(name)
            raw = found.raw if isinstance(found, Value) else found
        case _:
            raise InputError(f"{written(ast.unparse(side))} is compared with a text or a missing value")
    if isinstance(raw, int | float) and not isinstance(raw, bool):
        return f"{raw:g}"
    return word(raw) if isinstance(raw, str) else raw


def _same(left: Any, relation: ast.cmpop, right: Any) -> bool:
    if isinstance(relation, ast.In | ast.NotIn) and isinstance(right, list):
        return (left in right) == isinstance(relation, ast.In)
    if isinstance(relation, ast.Eq | ast.Is | ast.NotEq | ast.IsNot):
        return bool(left == right) == isinstance(relation, ast.Eq | ast.Is)
    raise InputError("a text or a missing value can be tested only with ==, != or `in (...)`")


def decided(tree: ast.expr, scope: Scope) -> tuple[ast.expr, list[str]]:
    """The expression with each case that turns on a word settled, and the names that settled them."""
    if not _has_cases(tree):
        return tree, []
    deciding: list[str] = []

    class Deciding(ast.NodeTransformer):
        def visit_IfExp(self, node: ast.IfExp) -> Any:
            if not is_textual(node.test, scope):
                return self.generic_visit(node)
            deciding.extend(variables(node.test))
            return self.visit(node.body if _holds(node.test, scope, {}) else node.orelse)

    settled = Deciding().visit(ast.parse(ast.unparse(tree), mode="eval").body)
    return parse(ast.unparse(settled)), list(dict.fromkeys(deciding))


@lru_cache(2048)
def _has_cases(tree: ast.expr) -> bool:
    return any(isinstance(node, ast.IfExp) for node in ast.walk(tree))
