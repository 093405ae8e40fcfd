"""Whether a condition holds: of numbers, of text, or that an input is there at all."""

import ast
import re
from functools import lru_cache
from typing import Any

from gearmill.calc.formulas import formula_for
from gearmill.calc.scope import Scope
from gearmill.calc.sides import Stated, read_side, written
from gearmill.errors import InputError
from gearmill.language import joined
from gearmill.sheet import Step
from gearmill.sheet.expression import parse, variables
from gearmill.units import Value, kinds
from gearmill.units.reading import read_value
from gearmill.words import word

_JOINTS = re.compile(r"""("[^"]*"|'[^']*'|<=|>=|==|!=|[<>≤≥≠]|\b(?:and|or|not)\b)""")
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_OPPOSITE = dict(zip("<≤>≥=≠", "≥>≤<≠=", strict=True))


def holds(condition: str, scope: Scope) -> bool:
    tree, stated = _read(condition)
    return _holds(tree, scope, stated)


@lru_cache(1024)
def _read(condition: str) -> tuple[ast.expr, dict[str, Stated]]:
    """With a name in place of each quantity that is a whole side."""
    stated: dict[str, Stated] = {}
    pieces = _JOINTS.split(condition)
    for index in range(0, len(pieces), 2):
        found = re.fullmatch(r"([( ]*)([-+−.\d][^()]*?(?:\([^()]*\))?)([) ]*)", pieces[index])
        if found and isinstance(side := read_side(found[2]), Stated):
            stated[f"_{index}"] = side
            pieces[index] = f" {found[1]}_{index}{found[3]} "
    tree = read_side("".join(pieces))
    if isinstance(tree, Stated):
        raise InputError("it is no condition. Compare two values, as in d > 50 mm")
    return tree, stated


def _holds(tree: ast.expr, scope: Scope, stated: dict[str, Stated]) -> bool:
    match tree:
        case ast.BoolOp(joint, tests):
            return (all if isinstance(joint, ast.And) else any)(_holds(test, scope, stated) for test in tests)
        case ast.UnaryOp(ast.Not(), test):
            return not _holds(test, scope, stated)
        case ast.Name(name) if name not in stated:
            found = scope.optional(name)
            return bool(found.raw if isinstance(found, Value) else found)
        case ast.Compare(left, [relation], [right]) if not stated.keys() & variables(tree) and is_textual(tree, scope):
            return _same(_word(left, scope), relation, _word(right, scope))
        case ast.Compare(left, _, others):
            sides = [left, *others]
            like = next((scope.number(s.id) for s in sides if isinstance(s, ast.Name) and s.id not in stated), None)
            values = {name: limit(stated[name], like, scope) for name in variables(tree) if name in stated}
            values |= {name: scope.number(name) for name in variables(tree) if name not in stated}
            formula, arguments = formula_for("", tree, scope, values=values)
            return bool(formula.result(arguments))
    raise InputError("it is no condition. Compare two values, as in d > 50 mm")


def in_words(condition: str, is_met: bool, scope: Scope) -> str:
    """A comparison of symbols as it turned out, for the page. Empty for any other condition."""
    tree, stated = _read(condition)
    if not isinstance(tree, ast.Compare) or (not is_met and len(tree.ops) > 1):
        return ""
    if not stated and is_textual(tree, scope):
        return ""
    found = {name: scope.optional(name) for name in variables(tree) if name not in stated}
    if not all(isinstance(value, Value) and value.symbol.startswith(name) for name, value in found.items()):
        return ""
    pieces = []
    for index, piece in enumerate(part.strip() for part in _JOINTS.split(condition)):
        if index % 2:
            sign = _SIGNS.get(piece, piece)
            pieces.append(sign if is_met else _OPPOSITE[sign])
        else:
            pieces.append(piece if f"_{index}" in stated else scope.phrase(f"${piece}$"))
    return joined(pieces)


def limit(side: Stated, like: Value | None, scope: Scope) -> Value:
    """Beside a force, 500 lb is one; and beside a rise, so is 50 °C."""
    value = side.value(scope.is_symbol)
    if value.kind.base in ("", "rad") and value.kind is not kinds.NUMBER:
        return value  # a per cent, a hardness or an angle, which a pure number beside it may not be
    try:
        return read_value(side.text, like.kind) if like else value
    except InputError:
        return value


def is_textual(test: ast.expr, scope: Scope) -> bool:
    """Whether a test turns on a word, a flag among the inputs, or a missing value, which no formula can hold."""
    if any(isinstance(node, ast.Constant) and type(node.value) not in (int, float) for node in ast.walk(test)):
        return True
    if any(isinstance(node, ast.In | ast.NotIn) for node in ast.walk(test)):
        return True
    for name in variables(test):
        found = scope.optional(name)
        if not isinstance(found, Value) or isinstance(found.raw, str):
            return True
        if isinstance(found.raw, bool) and not isinstance(found, Step):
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
