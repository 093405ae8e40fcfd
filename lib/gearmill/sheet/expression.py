"""A formula's text: Python syntax, parsed once and evaluated on floats."""

import ast
import math
import re
from collections.abc import Callable, Mapping
from functools import cache
from types import CodeType
from typing import Any

CLOSE = 1e-9  # closer than this, two numbers are equal: a change of units must never change a branch


def at_most(a: float, b: float) -> bool:
    return a <= b or math.isclose(a, b, rel_tol=CLOSE, abs_tol=1e-15)


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def inverse_involute(value: float) -> float:
    if value <= 0:
        raise ValueError("no angle has this involute")
    # Both guesses lie above the root, from where Newton's method falls to it without overshooting.
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _ in range(50):
        change = (involute(angle) - value) / math.tan(angle) ** 2
        angle -= change
        if abs(change) < 1e-15:
            break
    return angle


FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "log": math.log10,
    "sin": math.sin, "cos": math.cos, "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x), "sec": lambda x: 1 / math.cos(x),
    "asin": math.asin, "acos": math.acos, "atan": math.atan, "inv": involute, "arcinv": inverse_involute,
    "min": min, "max": max, "abs": abs,
    "ceil": lambda x: math.ceil(x - CLOSE), "floor": lambda x: math.floor(x + CLOSE),
    "round": lambda x: math.floor(x + 0.5 + CLOSE),
}  # fmt: skip
_COMPARISONS: dict[type, Callable[[float, float], bool]] = {
    ast.LtE: at_most,
    ast.GtE: lambda a, b: at_most(b, a),
    ast.Lt: lambda a, b: not at_most(b, a),
    ast.Gt: lambda a, b: not at_most(a, b),
    ast.Eq: lambda a, b: at_most(a, b) and at_most(b, a),
}
# math.pow raises where ** would return a complex number.
_GLOBALS: dict[str, Any] = {"__builtins__": {}, "pi": math.pi, "_pow": math.pow, **FUNCTIONS}
_GLOBALS |= {f"_{op.__name__}": compare for op, compare in _COMPARISONS.items()}


@cache
def parse(text: str) -> ast.expr:
    """`lambda` may be written as it is; as an argument it is `lambda_`."""
    return ast.parse(re.sub(r"\blambda\b", "lambda_", " ".join(text.split())), mode="eval").body


@cache
def variables(node: ast.expr) -> tuple[str, ...]:
    """The symbols of an expression, in their written order."""
    called = {call.func for call in ast.walk(node) if isinstance(call, ast.Call)}
    names = [name for name in ast.walk(node) if isinstance(name, ast.Name) and name not in called]
    names.sort(key=lambda name: name.col_offset)
    return tuple(dict.fromkeys(name.id for name in names if name.id != "pi"))


def evaluate(node: ast.expr, numbers: Mapping[str, float]) -> Any:
    return eval(_compiled(node), _GLOBALS, numbers)


def branch(node: ast.expr, numbers: Mapping[str, float]) -> tuple[ast.expr, ast.expr | None]:
    """The arm of `a if test else b` that applies, and the condition that selects it."""
    condition: ast.expr | None = None
    while isinstance(node, ast.IfExp):
        holds = evaluate(node.test, numbers)
        condition = node.test if holds else _negated(node.test)
        node = node.body if holds else node.orelse
    return node, condition


@cache
def _negated(test: ast.expr) -> ast.expr | None:
    opposite = {ast.LtE: ast.Gt, ast.GtE: ast.Lt, ast.Lt: ast.GtE, ast.Gt: ast.LtE, ast.Eq: ast.NotEq}
    if not isinstance(test, ast.Compare) or len(test.ops) > 1:
        return None
    return ast.Compare(test.left, [opposite[type(test.ops[0])]()], test.comparators)


class _Guarded(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        return _call("_pow", node.left, node.right) if isinstance(node.op, ast.Pow) else node

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        links = zip(node.ops, [node.left, *node.comparators], node.comparators, strict=False)
        tests = [_call(f"_{type(op).__name__}", left, right) for op, left, right in links]
        return ast.BoolOp(ast.And(), tests) if len(tests) > 1 else tests[0]


def _call(name: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])


@cache
def _compiled(node: ast.expr) -> CodeType:
    copy = ast.parse(ast.unparse(node), mode="eval")
    return compile(ast.fix_missing_locations(_Guarded().visit(copy)), "<formula>", "eval")
