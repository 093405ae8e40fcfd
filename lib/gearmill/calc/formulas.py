"""An expression of a calc cell as a `Formula` with its arguments."""

import ast
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from gearmill.calc.comments import Comment
from gearmill.calc.inference import as_tagged, refuse_bare_angles, result_kind
from gearmill.calc.scope import Scope
from gearmill.calc.sides import DOT, written
from gearmill.errors import InputError, nearest
from gearmill.sheet import Formula
from gearmill.sheet.dimensions import DimensionError
from gearmill.sheet.expression import FUNCTIONS, parse, variables
from gearmill.sheet.formula import shape_of
from gearmill.sheet.names import spelling
from gearmill.sheet.speeds import by_name
from gearmill.sheet.temperatures import as_named
from gearmill.sheet.terms import factors
from gearmill.units import Kind, Value, kinds
from gearmill.units.reading import kind_for, unit_of

_PLAIN = Comment()
_MADE: dict[tuple[Any, ...], Formula] = {}
_MOST_KEPT = 4096


def formula_for(
    symbol: str, tree: ast.expr, scope: Scope, comment: Comment = _PLAIN, values: Mapping[str, Value] | None = None
) -> tuple[Formula, dict[str, Value]]:
    """`values` holds any arguments that the scope does not. The formula has yet to get its key and name."""
    _refuse_calls(tree)
    found = {name: (values or {}).get(name) or scope.argument(name) for name in variables(tree)}
    renamed = _argument_names(found)
    arguments = {renamed[name]: value for name, value in found.items()}
    signature = (symbol, tree, comment, *((name, v.kind, v.undeclared, v.in_radians) for name, v in arguments.items()))
    if signature in _MADE:
        return _MADE[signature], arguments
    formula = _formula(symbol, _with_names(tree, renamed), arguments, comment, renamed)
    if len(_MADE) > _MOST_KEPT:
        _MADE.clear()
    if shape_of(formula.tree, arguments, formula.fit) is formula.tree:  # or else its kind turns on the values
        _MADE[signature] = formula
    return formula, arguments


@lru_cache(2048)
def _refuse_calls(tree: ast.expr) -> None:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and (name := written(ast.unparse(node.func))) not in FUNCTIONS:
            if not isinstance(node.func, ast.Name | ast.Attribute):
                raise InputError(f"a product needs its sign. Write a * after {name}")
            cure = nearest(name.rpartition(".")[2], FUNCTIONS) or " Work it out in a Python cell, and name the result"
            raise InputError(f"{name} is no function that a formula may call.{cure}")
        if isinstance(node, ast.Subscript):
            name = written(ast.unparse(node.value))
            raise InputError(f"an item of a list or dict is named with a dot, and lists count from 1: {name}.1")
        if isinstance(node, ast.Attribute | ast.Lambda | ast.comprehension | ast.NamedExpr):
            raise InputError("it is not arithmetic that a formula may hold. Work it out in a Python cell")


def _argument_names(found: Mapping[str, Value]) -> dict[str, str]:
    """A key goes by the symbol that the page prints for it, as that tells the reader how a speed counts."""
    renamed: dict[str, str] = {}
    for name, value in found.items():
        says_more = value.kind.family is kinds.SPEED and by_name(value.symbol) and not by_name(name)
        if DOT not in name and not says_more:
            renamed[name] = name
            continue
        new = value.symbol if value.symbol.isidentifier() else "_".join(reversed(name.split(DOT)))
        new = "lambda_" if new == "lambda" else new if new.isidentifier() else name.replace(DOT, "_")
        if new in found or new in renamed.values():
            new = f"{new}_{name.split(DOT)[0]}"
        while new in found or new in renamed.values():
            new += "_prime"
        renamed[name] = new
    return renamed


def _with_names(tree: ast.expr, renamed: Mapping[str, str]) -> ast.expr:
    copy = ast.parse(ast.unparse(tree), mode="eval").body
    called = {node.func for node in ast.walk(copy) if isinstance(node, ast.Call)}
    for node in ast.walk(copy):
        if isinstance(node, ast.Name) and node not in called:
            node.id = renamed.get(node.id, node.id)
    return parse(ast.unparse(copy))


def _formula(
    symbol: str, tree: ast.expr, arguments: Mapping[str, Value], comment: Comment, renamed: Mapping[str, str]
) -> Formula:
    known = {spelling(written(name)): new for name, new in renamed.items()} | {spelling(symbol): symbol}
    fit, scales, fitted = {}, {}, None
    for name, unit in comment.fit.items():
        if spelling(name) not in known:
            raise InputError(f"[{name} in {unit}] names no symbol of this line. Correct the tag")
        own = known[spelling(name)]
        fit[own], kind = _fit_unit(unit, arguments.get(own))
        if kind in kinds.HARDNESS_SCALES:
            scales[own] = kind
        fitted = kind if own == symbol else fitted
    named = {name: as_named(name, value) for name, value in arguments.items()}
    try:
        refuse_bare_angles(tree, named, fit)
        shape = shape_of(tree, arguments, fit)
        kind = fitted or result_kind(symbol, shape, named, fit)
        rooted = any(power % 1 for _, power in factors(shape))
        formula = Formula("", "", f"{symbol} = {ast.unparse(tree)}", as_tagged(kind, comment, symbol, rooted), fit=fit)
        formula.in_cell, formula.fit_scales = True, scales
        formula.reading(arguments)
    except DimensionError as error:
        cause = str(error).removeprefix(f"{symbol} = {ast.unparse(tree)}: ")
        if " mixes " in cause or "pure number" in cause:
            cause += ". Check each term, or tag an empirical fit with its units, as in [V in ft/min]"
        raise InputError(cause) from None
    return formula


def _fit_unit(unit: str, argument: Value | None) -> tuple[str, Kind]:
    found = kind_for(unit)
    assert found
    if unit == "%":
        return "percent", kinds.NUMBER
    return (unit_of(unit, argument.kind) if argument else None) or found[0], found[1]
