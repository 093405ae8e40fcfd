"""The shape of an expression: its products, and how it scales with some of its symbols."""

import ast
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from gearmill.sheet.expression import ROUNDINGS, evaluate, variables

_ALIKE = ("min", "max", "abs", "hypot")


class Factor(NamedTuple):
    node: ast.expr
    power: float


def factors(node: ast.expr, power: float = 1, whole_tens: bool = False) -> list[Factor]:
    """An expression as a product of powers. With `whole_tens`, a power of ten such as 10**6 stays one factor."""
    match node:
        case ast.UnaryOp(ast.USub() | ast.UAdd(), operand):
            return factors(operand, power, whole_tens)
        case ast.BinOp(left, ast.Mult(), right):
            return factors(left, power, whole_tens) + factors(right, power, whole_tens)
        case ast.BinOp(left, ast.Div(), right):
            return factors(left, power, whole_tens) + factors(right, -power, whole_tens)
        case ast.BinOp(ast.Constant(value=10), ast.Pow(), _) if whole_tens:
            pass
        case ast.BinOp(left, ast.Pow(), right) if not variables(right):
            return factors(left, power * evaluate(right, {}), whole_tens)
        case ast.Call(ast.Name("sqrt"), [argument]):
            return factors(argument, power / 2, whole_tens)
        case ast.Call(ast.Name("cbrt"), [argument]):
            return factors(argument, power / 3, whole_tens)
    return [Factor(node, power)]


def alternatives(node: ast.expr) -> list[ast.expr]:
    """The parts that must be of one kind: terms, cases, or the arguments of min. Empty for any other node."""
    match node:
        case ast.BinOp(left, ast.Add() | ast.Sub(), right) | ast.IfExp(_, left, right):
            return [left, right]
        case ast.Call(ast.Name(name), arguments) if name in _ALIKE or (name in ROUNDINGS and len(arguments) == 2):
            return arguments
    return []


class Use(NamedTuple):
    """One place where a symbol stands: its power, the factors that multiply it, and the function around it."""

    name: str
    power: float
    beside: list[Factor]
    inside: str = ""


def uses(node: ast.expr, power: float = 1, beside: tuple[Factor, ...] = (), inside: str = "") -> Iterator[Use]:
    product = factors(node, power)
    for index, (factor, raised) in enumerate(product):
        around = (*beside, *product[:index], *product[index + 1 :])
        if isinstance(factor, ast.Name):
            yield Use(factor.id, raised, list(around), inside)
        elif parts := alternatives(factor):
            for part in parts:
                yield from uses(part, raised, around, inside)
            if isinstance(factor, ast.IfExp):
                yield from uses(factor.test)
        elif isinstance(factor, ast.Call):
            for argument in factor.args:
                yield from uses(argument, inside=ast.unparse(factor.func))
        else:
            for child in _operands(factor):
                yield from uses(child)


def _operands(node: ast.expr) -> list[ast.expr]:
    return [child for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]


def degree(node: ast.expr, of: Callable[[ast.expr], float | None]) -> float:
    """The power by which an expression scales with the nodes that `of` gives a degree; NaN if it has none."""
    total = 0.0
    for factor, power in factors(node):
        own = of(factor)
        if own is None and (parts := alternatives(factor)):
            own = _common(parts, of)
            if isinstance(factor, ast.IfExp):
                own += degree(factor.test, of)
        elif own is None and isinstance(factor, ast.Compare):
            own = 0 * _common(_operands(factor), of)
        elif own is None:
            inner = factor.args if isinstance(factor, ast.Call) else _operands(factor)
            own = 0 if all(degree(child, of) == 0 for child in inner) else math.nan
        total += power * own
    return total


def _common(parts: list[ast.expr], of: Callable[[ast.expr], float | None]) -> float:
    found = {degree(part, of) for part in parts if not (isinstance(part, ast.Constant) and part.value == 0)} or {0}
    return found.pop() if len(found) == 1 else math.nan


def is_pi(node: ast.expr) -> bool:
    """π, or a multiple of it written out, such as 3.14 or 6.2832."""
    if isinstance(node, ast.Constant) and isinstance(node.value, float):
        return any(math.isclose(node.value, times * math.pi, rel_tol=1e-3) for times in (1, 2))
    return isinstance(node, ast.Name) and node.id == "pi"


def has_pi(node: ast.expr) -> bool:
    return any(is_pi(inner) for inner in ast.walk(node) if isinstance(inner, ast.expr))


def pi_power(product: list[Factor]) -> float:
    return sum(power for factor, power in product if is_pi(factor))
