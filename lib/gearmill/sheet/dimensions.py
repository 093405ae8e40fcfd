"""Checks an expression's dimensions with pint, once for each set of argument kinds."""

import ast
from collections.abc import Mapping
from typing import Any

from gearmill.sheet.expression import evaluate, variables
from gearmill.units import Kind, kinds
from gearmill.units.registry import dimension

_TRIGONOMETRIC = {"sin", "cos", "tan", "cot", "sec", "inv"}


class DimensionError(TypeError):
    """A formula's arguments or result have the wrong dimensions."""


def dimension_of(node: ast.expr, symbols: Mapping[str, Kind | None]) -> Any:
    """A symbol with no kind is a plain number of an empirical fit. The constant 0 fits any dimension: None."""

    def of(child: ast.expr) -> Any:
        found = dimension_of(child, symbols)
        return dimension("") if found is None else found

    def alike(*children: ast.expr, plain: bool = False) -> Any:
        found = {dimension_of(child, symbols) for child in children} - {None}
        if len(found | {dimension("")} if plain else found) > 1:
            listed = " and ".join(sorted(map(str, found)))
            raise DimensionError(f"{ast.unparse(node)} {'needs a pure number, not' if plain else 'mixes'} {listed}")
        return found.pop() if found else None

    match node:
        case ast.Constant(value=value):
            return None if value == 0 else dimension("")
        case ast.Name(id=name):
            kind = symbols.get(name)
            return dimension(kind.base if kind else "")
        case ast.UnaryOp(operand=operand):
            return of(operand)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return alike(left, right)
        case ast.BinOp(left, ast.Mult(), right):
            return of(left) * of(right)
        case ast.BinOp(left, ast.Div(), right):
            return of(left) / of(right)
        case ast.BinOp(left, ast.Pow(), right):
            if variables(right) or not of(left):
                return alike(left, right, plain=True)
            return of(left) ** evaluate(right, {})
        case ast.IfExp(test, body, orelse):
            of(test)
            return alike(body, orelse)
        case ast.Compare(left, _, comparators):
            alike(left, *comparators)
            return dimension("")
        case ast.Call(ast.Name("sqrt"), [argument]):
            return of(argument) ** 0.5
        case ast.Call(ast.Name("min" | "max" | "abs"), arguments):
            return alike(*arguments)
        case ast.Call(ast.Name(function), [argument]):
            # pint would let a bare 20 through as 20 radians.
            bare = function in _TRIGONOMETRIC and isinstance(argument, ast.Name) and argument.id
            if bare and symbols.get(bare) not in (kinds.ANGLE, None):
                raise DimensionError(f"{bare} must be an angle with its unit, such as 20 deg")
            return alike(argument, plain=True)
    raise DimensionError(f"{ast.unparse(node)} is not arithmetic that a formula may hold")
