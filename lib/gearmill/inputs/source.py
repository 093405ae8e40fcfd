"""What the source of a notebook's cells says, read without running it."""

import ast
import io
import re
import tokenize
from functools import lru_cache
from typing import Any, NamedTuple

OURS = "gearmill_"  # begins the names that the build injects for itself


class Assigned(NamedTuple):
    """`value` is None where it is no literal. `comment` is the one that ends the line."""

    value: Any
    is_literal: bool
    comment: str
    is_shared: bool = False  # its line assigns other names too


def _python(source: str) -> str:
    return "" if source.lstrip().startswith("%%calc") else re.sub(r"(?m)^[%!].*", "", source)


def statements(source: str) -> list[ast.stmt]:
    try:
        return ast.parse(_python(source)).body
    except (SyntaxError, ValueError):
        return []


def assigned(source: str) -> dict[str, Assigned]:
    """The names that a cell assigns."""
    found: dict[str, Assigned] = {}
    for name, value, comment, is_shared in _assignments(source):
        try:
            found[name] = Assigned(ast.literal_eval(value), True, comment, is_shared)
        except (ValueError, TypeError):
            found[name] = Assigned(None, False, comment, is_shared)
    return found


@lru_cache(256)
def _assignments(source: str) -> list[tuple[str, ast.expr, str, bool]]:
    found, body = [], statements(source)
    tokens = tokenize.generate_tokens(io.StringIO(_python(source) if body and "#" in source else "").readline)
    comments = {token.start[0]: token.string.lstrip("#").strip() for token in tokens if token.type == tokenize.COMMENT}
    for statement in body:
        match statement:
            case ast.Assign(targets, value):
                pairs = [pair for target in targets for pair in _paired(target, value)]
            case ast.AnnAssign(ast.Name(name), _, ast.expr() as value):
                pairs = [(name, value)]
            case _:
                continue
        comment = comments.get(statement.end_lineno or 0) or comments.get(statement.lineno, "")
        found += [(name, each, comment, len(pairs) > 1) for name, each in pairs]
    return found


def _paired(target: ast.expr, value: ast.expr) -> list[tuple[str, ast.expr]]:
    """Each name of `b, h = "30 mm", "40 mm"` with its value."""
    match target, value:
        case ast.Name(name), _:
            return [(name, value)]
        case ast.Tuple(names) | ast.List(names), ast.Tuple(items) | ast.List(items) if len(names) == len(items):
            return [pair for name, item in zip(names, items, strict=True) for pair in _paired(name, item)]
    return []


def assignments(source: str) -> dict[str, Any]:
    """The names that a cell assigns, with their values where those are literals."""
    return {name: each.value for name, each in assigned(source).items()}


def names_read(source: str) -> set[str]:
    """The variables that a cell's Python reads."""
    nodes = (node for statement in statements(source) for node in ast.walk(statement))
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)}
