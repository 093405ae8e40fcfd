"""Whether each temperature of a formula is a level or a rise. docs/calc-cells.md gives the rules."""

import ast
import re
from collections.abc import Collection

from gearmill.sheet.expression import evaluate, variables
from gearmill.sheet.terms import alternatives
from gearmill.units import Value
from gearmill.words import latin

_RISE = r"(d|D|[dD]elta_?)([tT]|[tT]heta)(_.*|\d+|l?m)?|(.*_)?(rise|drop|diff|difference|increase)(_.*|\d+)?|LMTD"


def names_a_rise(symbol: str) -> bool:
    return bool(re.fullmatch(_RISE, latin(symbol)))


def as_named(symbol: str, value: Value) -> Value:
    """A temperature with no declared kind is a rise under such a name."""
    return value.as_rise() if value.undeclared and names_a_rise(symbol) else value


def level_count(node: ast.expr, levels: Collection[str]) -> float | None:
    """How many levels a sum comes to: 1 for a level or a mean, 0 for a rise. None where one is a factor."""
    if not any(name in levels for name in variables(node)):
        return 0
    match node:
        case ast.Name():
            return 1
        case ast.UnaryOp(ast.USub(), operand):
            count = level_count(operand, levels)
            return count and -count
        case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
            a, b = level_count(left, levels), level_count(right, levels)
            return None if a is None or b is None else a + b if isinstance(op, ast.Add) else a - b
        case ast.BinOp(left, ast.Div(), right) if not variables(right):
            count = level_count(left, levels)
            return count and count / evaluate(right, {})
    if parts := alternatives(node):
        counts = {level_count(part, levels) for part in parts}
        return counts.pop() if len(counts) == 1 else None
    children = [child for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]
    return 0 if all(level_count(child, levels) == 0 for child in children) else None


def as_factors(node: ast.expr, levels: Collection[str]) -> bool:
    """Whether the line gives another result in °C than in kelvin, so that it must show kelvin."""
    if isinstance(node, ast.Compare):
        sides = [node.left, *node.comparators]
        return any(as_factors(side, levels) for side in sides)
    return level_count(node, levels) not in (0, 1)
