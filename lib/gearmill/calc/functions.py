"""An author's function, as `M(x) = R * x - w * x**2 / 2`, and the names that an expression needs."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from gearmill.calc.comments import Comment
from gearmill.errors import InputError
from gearmill.sheet import Rule, Source
from gearmill.sheet.expression import FUNCTIONS
from gearmill.units import Value

REDUCTIONS = ("sum", "mean", "max", "min", "count", "argmax", "argmin")
READINGS = ("interp", "lookup", "next_up")
SEARCHES = ("root", "maximum", "minimum", "integral")
OF_WORKSHEETS = (*REDUCTIONS, "item", *READINGS, *SEARCHES)


@dataclass(frozen=True, eq=False)
class Function:
    """`known` holds what its other names stood for where it was defined."""

    symbol: str
    parameters: tuple[str, ...]
    tree: ast.expr
    comment: Comment
    known: Mapping[str, "Operand"]
    name: str = ""
    source: Source | None = None
    note: str = ""
    is_borrowed: bool = False  # from another notebook, so that this page has yet to print it

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        """From Python, on numbers and quantities."""
        from gearmill.calc.compounds import value_of_call  # it compiles functions, so it imports this file

        return value_of_call(self, arguments, named)


Operand = Value | Function | Rule


@lru_cache(4096)
def needed(tree: ast.expr) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names of its values, and of the functions that it calls beyond plain arithmetic, in written order."""
    found = list(dict.fromkeys(_names(tree, ())))
    return tuple(name for name, called in found if not called), tuple(name for name, called in found if called)


@lru_cache(4096)
def searched(tree: ast.expr) -> tuple[str, ...]:
    """The variables of its roots, extremes and integrals."""
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call) and ast.unparse(node.func) in SEARCHES]
    return tuple(call.args[1].id for call in calls if call.args[1:] and isinstance(call.args[1], ast.Name))


def _names(node: ast.AST, bound: tuple[str, ...]) -> Iterator[tuple[str, bool]]:
    if isinstance(node, ast.Name):
        if node.id != "pi" and node.id not in bound:
            yield node.id, False
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        name, arguments = node.func.id, [*node.args, *(keyword.value for keyword in node.keywords)]
        if name not in FUNCTIONS or (name in REDUCTIONS and len(arguments) == 1):
            yield name, True
        if name in SEARCHES and len(arguments) == 4 and isinstance(variable := arguments[1], ast.Name):
            yield from _names(arguments[0], (*bound, variable.id))
            arguments = arguments[2:]
        for argument in arguments:
            yield from _names(argument, bound)
    else:
        for child in ast.iter_child_nodes(node):
            yield from _names(child, bound)


def in_order(function: Function, arguments: list[Any], named: Mapping[str, Any]) -> dict[str, Any]:
    """What each parameter is given. A name may also stand in for one of the function's other symbols."""
    usage = f"{function.symbol}({', '.join(function.parameters)})"
    given = dict(zip(function.parameters, arguments, strict=False))
    for name in named:
        if name in given or name not in (*function.parameters, *function.known):
            raise InputError(f"{usage} {'is given' if name in given else 'has no'} {name}{' twice' * (name in given)}")
    given |= named
    if len(arguments) > len(function.parameters) or given.keys() < {*function.parameters} | given.keys():
        raise InputError(f"{usage} takes {len(function.parameters)} values, and is given {len(arguments) + len(named)}")
    return given
