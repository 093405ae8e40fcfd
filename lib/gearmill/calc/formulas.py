"""An expression of a calc cell as a rule with its arguments. It is compiled once for each set of kinds."""

import ast
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from gearmill.calc.arithmetic import PLAIN, plain_formula
from gearmill.calc.comments import Comment
from gearmill.calc.compounds import compound, leaves
from gearmill.calc.functions import OF_WORKSHEETS, Function, Operand, needed, searched
from gearmill.calc.printing import print_function
from gearmill.calc.quantities import refuse_doubtful_units
from gearmill.calc.scope import Scope
from gearmill.calc.sides import written
from gearmill.errors import InputError, nearest
from gearmill.sheet import Rule
from gearmill.sheet.expression import FUNCTIONS
from gearmill.units import Value, kinds

_MADE: dict[tuple[Any, ...], tuple[Rule, Mapping[str, str]]] = {}
_MOST_KEPT = 4096


def formula_for(
    symbol: str, tree: ast.expr, scope: Scope, comment: Comment = PLAIN, values: Mapping[str, Value] | None = None
) -> tuple[Rule, dict[str, Value]]:
    """`values` holds any arguments that the scope does not. The rule has yet to get its key and name."""
    operands = operands_of(tree, scope, values or {})
    signature = (symbol, tree, comment, _signature(operands))
    if not (made := _MADE.get(signature)):
        made = _compiled(symbol, tree, operands, comment)
        if len(_MADE) > _MOST_KEPT:
            _MADE.clear()
        if made[0].has_one_kind:
            _MADE[signature] = made
    rule, renamed = made
    if not renamed:
        return rule, dict(leaves(operands))
    return rule, {new: operands[name] for name, new in renamed.items()}  # type: ignore[misc]


def operands_of(
    tree: ast.expr, scope: Scope, values: Mapping[str, Value], parameters: tuple[str, ...] = ()
) -> dict[str, Operand]:
    """What each name of an expression stands for. A value from Python is put on the sheet."""
    _refuse_python(tree)
    names, calls = needed(tree)
    refuse_doubtful_units(tree, scope.number_named, (*parameters, *searched(tree)))
    operands: dict[str, Operand] = {}
    for name in calls:
        found = scope.find(name)
        if isinstance(found, Function | Rule):
            operands[name] = found
            if isinstance(found, Function) and found.is_borrowed:
                print_function(found, scope.sheet)
        elif name not in OF_WORKSHEETS:
            raise InputError(_no_function(written(name), scope))
    for name in names:
        if name not in parameters:
            operands[name] = values.get(name) or scope.listed(name)
    return operands


def _no_function(name: str, scope: Scope) -> str:
    if scope.is_symbol(name):
        return f"{name} is no function. For a product, write a * after it"
    if name in ("table", "plot"):
        return f'{name}(...) stands alone, as in `steels = table("steels.csv")` and `plot(M(x), x, 0 m, L)`'
    cure = nearest(name.rpartition(".")[2], [*FUNCTIONS, *OF_WORKSHEETS])
    return f"{name} is no function that a formula may call.{cure or f' Define it above, as in {name}(x) = ...'}"


def _signature(operands: Mapping[str, Operand | None]) -> tuple[Any, ...]:
    return tuple(
        (each.kind, each.undeclared, each.in_radians, each.symbol, type(each.raw) is tuple)
        if isinstance(each, Value)
        else (each.tree, each.comment, each.symbol, each.parameters, _signature(each.known))
        if isinstance(each, Function)
        else each
        for each in operands.values()
    )


def _compiled(
    symbol: str, tree: ast.expr, operands: Mapping[str, Operand], comment: Comment
) -> tuple[Rule, Mapping[str, str]]:
    """A formula comes with its own name for each argument."""
    values = {name: each for name, each in operands.items() if isinstance(each, Value)}
    are_numbers = all(not isinstance(each.raw, tuple) and each.kind is not kinds.TEXT for each in values.values())
    if are_numbers and not needed(tree)[1] and not any(map(_is_beyond_arithmetic, ast.walk(tree))):
        return plain_formula(symbol, tree, values, comment)
    return compound(symbol, tree, operands, comment), {}


def _is_beyond_arithmetic(node: ast.AST) -> bool:
    return isinstance(node, ast.List | ast.Tuple) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


@lru_cache(2048)
def _refuse_python(tree: ast.expr) -> None:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and not isinstance(node.func, ast.Name | ast.Attribute):
            raise InputError(f"a product needs its sign. Write a * after {written(ast.unparse(node.func))}")
        if isinstance(node, ast.Constant) and not isinstance(node.value, int | float | str):
            raise InputError(f"{ast.unparse(node)} is no number. To ask whether an input is there, write `if L:`")
        if isinstance(node, ast.Subscript):
            name = written(ast.unparse(node.value))
            raise InputError(f"items count from 1 here, and from 0 in Python. Write item({name}, 1) for the first")
        if isinstance(node, ast.Attribute | ast.Lambda | ast.comprehension | ast.NamedExpr | ast.Starred | ast.Dict):
            raise InputError("it is not arithmetic that a formula may hold. Work it out in a Python cell")
