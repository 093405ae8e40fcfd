"""Checks an expression's dimensions with pint, once for each set of argument kinds."""

import ast
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from gearmill.sheet.expression import COMPARISONS, FUNCTIONS, ROUNDINGS, evaluate, parse, variables
from gearmill.units import Kind, kinds
from gearmill.units.derived import kind_of
from gearmill.units.registry import dimension, tidy

TRIGONOMETRIC = {"sin", "cos", "tan", "cot", "sec", "csc", "inv"}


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
            listed = " and ".join(sorted(described(each) for each in found if each or not plain))
            raise DimensionError(f"{ast.unparse(node)} {'needs a pure number, not' if plain else 'mixes'} {listed}")
        return found.pop() if found else None

    match node:
        case ast.Constant(value=int(value) | float(value)):
            return None if value == 0 else dimension("")
        case ast.Name(id=name):
            kind = symbols.get(name)
            return dimension(kind.base if kind else "")
        case ast.UnaryOp(ast.Not(), operand):
            return alike(operand, plain=True)
        case ast.BoolOp(values=tests):
            return alike(*tests, plain=True)
        case ast.UnaryOp(ast.USub() | ast.UAdd(), operand):
            return of(operand)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return alike(left, right)
        case ast.BinOp(left, ast.Mult(), right):
            return tidy(of(left) * of(right))
        case ast.BinOp(left, ast.Div(), right):
            return tidy(of(left) / of(right))
        case ast.BinOp(left, ast.Pow(), right):
            if variables(right) or not of(left):
                return alike(left, right, plain=True)
            return tidy(of(left) ** evaluate(right, {}))
        case ast.IfExp(test, body, orelse):
            of(test)
            return alike(body, orelse)
        case ast.Compare(left, ops, comparators) if all(type(op) in COMPARISONS for op in ops):
            alike(left, *comparators)
            return dimension("")
        case ast.Call(ast.Name("sqrt"), [argument], []):
            return tidy(of(argument) ** 0.5)
        case ast.Call(ast.Name("cbrt"), [argument], []):
            return tidy(of(argument) ** (1 / 3))
        case ast.Call(ast.Name("min" | "max" | "hypot"), [_, _, *_] as arguments, []):
            return alike(*arguments)
        case ast.Call(ast.Name("abs"), [argument], []):
            return alike(argument)
        case ast.Call(ast.Name("round"), [number, ast.Constant(int(step))], []):
            example = "round(x, 0.01)" if not of(number) else "round(d, 0.01 mm)"
            cure = f"Give the step, as in {example}, or write {step} * round(x / {step})"
            raise DimensionError(f"the {step} of round could mean decimals or a step. {cure}")
        case ast.Call(ast.Name(function), [number, step], []) if function in ROUNDINGS:
            if any((kind := symbols.get(name)) and kind.family is kinds.TEMPERATURE for name in variables(number)):
                raise DimensionError("a temperature has no steps from zero. Round its difference from another")
            return alike(number, step)
        case ast.Call(ast.Name(function), [argument], []) if function in ROUNDINGS and of(argument):
            cure = f"Give it a step, as in {function}(d, 1 mm)"
            raise DimensionError(f"{ast.unparse(node)} needs a pure number, not {described(of(argument))}. {cure}")
        case ast.Call(ast.Name("atan2"), [rise, run], []):
            alike(rise, run)
            return dimension("")
        case ast.Call(ast.Name(function), [argument], []) if function in FUNCTIONS.keys() - {
            "min",
            "max",
            "atan2",
            "hypot",
        }:
            # pint would let a bare 20 through as 20 radians.
            bare = function in TRIGONOMETRIC and isinstance(argument, ast.Name) and symbols.get(argument.id)
            if bare and bare.family is not kinds.ANGLE and bare is not kinds.RATIO:
                raise DimensionError(f"{ast.unparse(argument)} must be an angle with its unit, such as 20 deg")
            return alike(argument, plain=True)
    raise DimensionError(f"{ast.unparse(node)} is not arithmetic that a formula may hold")


def with_exponents(node: ast.expr, symbols: Mapping[str, Kind | None], numbers: Mapping[str, float]) -> ast.expr:
    """The expression with a number for each exponent that a dimension depends on, as in V**k. Itself if it has none."""
    if not _has_symbolic_power(node):
        return node
    settled = False

    class Settling(ast.NodeTransformer):
        def visit_BinOp(self, power: ast.BinOp) -> ast.expr:
            nonlocal settled
            self.generic_visit(power)
            if isinstance(power.op, ast.Pow) and variables(power.right) and dimension_of(power.left, symbols):
                if dimension_of(power.right, symbols):
                    return power
                settled, power.right = True, parse(repr(evaluate(parse(ast.unparse(power.right)), numbers)))
            return power

    copy = Settling().visit(ast.parse(ast.unparse(node), mode="eval").body)
    return parse(ast.unparse(copy)) if settled else node


@lru_cache(4096)
def _has_symbolic_power(node: ast.expr) -> bool:
    powers = [each for each in ast.walk(node) if isinstance(each, ast.BinOp) and isinstance(each.op, ast.Pow)]
    return any(variables(each.left) and variables(each.right) for each in powers)


def described(dimensions: Any) -> str:
    name = kind_of(dimensions).name if dimensions else "pure number"
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"
