"""A formula's text: Python syntax, parsed once and evaluated on floats."""

import ast
import math
import re
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from functools import cache, lru_cache
from types import CodeType
from typing import Any

CLOSE = 1e-9  # closer than this, two numbers are equal: a change of units must never change a branch

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_TYPED = str.maketrans(
    {"^": "**", "×": "*", "·": "*", "⋅": "*", "−": "-", "–": "-", "≤": "<=", "≥": ">=", "≠": "!=", "\u00a0": " "}
)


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


def _exact(wave: Callable[[float], float]) -> Callable[[float], float]:
    """So that cos 90° prints as 0, and not as the 6e-17 that the rounding of π leaves."""
    return lambda angle: 0.0 if abs(value := wave(angle)) < 1e-14 * abs(angle) else value


def sum_of(*terms: float) -> float:
    """Terms that cancel give 0, and not the rounding of the largest."""
    total = terms[0]
    for term in terms[1:]:
        total += term
    return type(total)(0) if abs(total) < 1e-13 * max(map(abs, terms)) else total


def _to_a_step(whole: Callable[[float], int]) -> Callable[..., float]:
    def rounded(number: float, step: float | None = None) -> float:
        if step is None:
            return whole(number)
        if step <= 0:
            raise ValueError("a step is above zero")
        multiple = whole(number / step) * step
        return multiple if isinstance(multiple, int) else float(f"{multiple:.14g}")

    return rounded


ROUNDINGS = ("ceil", "floor", "round")
ARCS = ("asin", "acos", "atan", "atan2", "arcinv")
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "log": math.log10, "log10": math.log10,
    "sinh": math.sinh, "cosh": math.cosh, "tanh": math.tanh,
    "asinh": math.asinh, "acosh": math.acosh, "atanh": math.atanh,
    "atan2": math.atan2, "csc": lambda x: 1 / math.sin(x),
    "sin": _exact(math.sin), "cos": _exact(math.cos), "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x), "sec": lambda x: 1 / math.cos(x),
    "asin": math.asin, "acos": math.acos, "atan": math.atan, "inv": involute, "arcinv": inverse_involute,
    "min": min, "max": max, "abs": abs,
    "hypot": math.hypot, "cbrt": math.cbrt,
    "ceil": _to_a_step(lambda x: math.ceil(x - CLOSE)), "floor": _to_a_step(lambda x: math.floor(x + CLOSE)),
    "round": _to_a_step(lambda x: math.floor(x + 0.5 + CLOSE)),
}  # fmt: skip
COMPARISONS: dict[type, Callable[[float, float], bool]] = {
    ast.LtE: at_most,
    ast.GtE: lambda a, b: at_most(b, a),
    ast.Lt: lambda a, b: not at_most(b, a),
    ast.Gt: lambda a, b: not at_most(a, b),
    ast.Eq: lambda a, b: at_most(a, b) and at_most(b, a),
    ast.NotEq: lambda a, b: not (at_most(a, b) and at_most(b, a)),
}
# math.pow raises where ** would return a complex number.
_GLOBALS: dict[str, Any] = {"__builtins__": {}, "pi": math.pi, "_pow": math.pow, "_sum": sum_of, **FUNCTIONS}
_GLOBALS |= {f"_{op.__name__}": compare for op, compare in COMPARISONS.items()}


def _noting(function: Callable[..., Any], choice: Callable[[Any, tuple[float, ...]], Any]) -> Callable[..., Any]:
    def noted(*arguments: float) -> Any:
        result = function(*arguments)
        note_choice(choice(result, arguments))
        return result

    return noted


def note_choice(choice: Any) -> None:
    if (choices := CHOICES.get()) is not None:
        choices.append(choice)


# While this holds a list, each case that a formula takes is noted in it. Where they change, a function may jump.
CHOICES: ContextVar[list[Any] | None] = ContextVar("choices", default=None)
_NOTING = _GLOBALS | {
    **{name: _noting(_GLOBALS[name], lambda result, _: result) for name in ROUNDINGS},
    **{f"_{op.__name__}": _noting(compare, lambda result, _: result) for op, compare in COMPARISONS.items()},
    **{name: _noting(_GLOBALS[name], lambda result, among: among.index(result)) for name in ("min", "max")},
    "abs": _noting(abs, lambda _, of: of[0] < 0),
}


def python_text(text: str) -> str:
    """Arithmetic as people type it, with ^, ², × and π, in Python's spelling."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: f"**({power[0].translate(_RAISED)})", text)
    return re.sub(r"(?<![^\W\d])π(?!\w)", "pi", text.translate(_TYPED))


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
    return eval(_compiled(node), _GLOBALS if CHOICES.get() is None else _NOTING, numbers)


def substituted(node: ast.expr, instead: Callable[[ast.expr], ast.expr | None]) -> ast.expr:
    """A copy in which each node is what `instead` gives for it. Where that is None, its parts are tried."""

    def again(part: Any) -> Any:
        if isinstance(part, list):
            return [again(item) for item in part]
        if isinstance(part, ast.keyword):
            return ast.keyword(part.arg, again(part.value))
        if not isinstance(part, ast.expr):
            return part
        if (other := instead(part)) is not None:
            return other
        called = isinstance(part, ast.Call)
        fields = {name: each if called and name == "func" else again(each) for name, each in ast.iter_fields(part)}
        return type(part)(**fields)

    return parse(ast.unparse(again(node)))


def branch(node: ast.expr, numbers: Mapping[str, float]) -> tuple[ast.expr, list[ast.expr]]:
    """The expression with each `a if test else b` replaced by the arm that applies, and the conditions for that."""
    if not _has_cases(node):
        return node, []
    conditions: list[ast.expr] = []

    def chosen(node: Any) -> Any:
        if isinstance(node, list):
            return [chosen(item) for item in node]
        if not isinstance(node, ast.expr) or not _has_cases(node):
            return node
        otherwise = None
        while isinstance(node, ast.IfExp):
            if evaluate(node.test, numbers):
                conditions.append(chosen(node.test))
                node, otherwise = node.body, None
            else:
                node, otherwise = node.orelse, _negated(node.test)
        if otherwise:
            conditions.append(chosen(otherwise))
        return type(node)(**{name: chosen(child) for name, child in ast.iter_fields(node)})

    return parse(ast.unparse(chosen(node))), [parse(ast.unparse(condition)) for condition in conditions]


@lru_cache(4096)
def _has_cases(node: ast.expr) -> bool:
    return any(isinstance(inner, ast.IfExp) for inner in ast.walk(node))


@cache
def _negated(test: ast.expr) -> ast.expr | None:
    pairs = [(ast.LtE, ast.Gt), (ast.GtE, ast.Lt), (ast.Eq, ast.NotEq)]
    opposite: dict[type, Any] = {**dict(pairs), **{b: a for a, b in pairs}}
    if not isinstance(test, ast.Compare) or len(test.ops) > 1:
        return None
    return ast.Compare(test.left, [opposite[type(test.ops[0])]()], test.comparators)


class _Guarded(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        if isinstance(node.op, ast.Add | ast.Sub):
            return _call("_sum", *map(self.visit, _terms(node)))
        self.generic_visit(node)
        return _call("_pow", node.left, node.right) if isinstance(node.op, ast.Pow) else node

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        links = zip(node.ops, [node.left, *node.comparators], node.comparators, strict=False)
        tests = [_call(f"_{type(op).__name__}", left, right) for op, left, right in links]
        return ast.BoolOp(ast.And(), tests) if len(tests) > 1 else tests[0]


def _terms(node: ast.expr) -> list[ast.expr]:
    if not isinstance(node, ast.BinOp) or not isinstance(node.op, ast.Add | ast.Sub):
        return [node]
    return [*_terms(node.left), node.right if isinstance(node.op, ast.Add) else ast.UnaryOp(ast.USub(), node.right)]


def _call(name: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])


@cache
def _compiled(node: ast.expr) -> CodeType:
    copy = ast.parse(ast.unparse(node), mode="eval")
    return compile(ast.fix_missing_locations(_Guarded().visit(copy)), "<formula>", "eval")
