"""What the source of a notebook's cells says, read without running it."""

import ast
import io
import re
import tokenize
from functools import lru_cache
from typing import Any, NamedTuple

OURS = "gearmill_"  # begins the names that the build injects for itself


class Remark(NamedTuple):
    """The comment on a name or a key, and those on the keys `inside` its dict or its list of dicts."""

    comment: str
    line: int
    inside: dict[str, "Remark"]


class Assigned(NamedTuple):
    """`value` is None where it is no literal."""

    value: Any
    is_literal: bool
    remark: Remark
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
    for name, value, remark, is_shared in _assignments(source):
        try:
            found[name] = Assigned(ast.literal_eval(value), True, remark, is_shared)
        except (ValueError, TypeError):
            found[name] = Assigned(None, False, remark, is_shared)
    return found


@lru_cache(256)
def _assignments(source: str) -> list[tuple[str, ast.expr, Remark, bool]]:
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
        first, last = statement.lineno, statement.end_lineno or 0
        # The comment on its first line names the whole. With none there, that on its last line does.
        line = first if first in comments or last not in comments else last
        free = {number: comments[number] for number in range(first, last + 1) if number in comments and number != line}
        insides = [_inside(each, free) for _, each in pairs]
        line = last if last in free else line
        for (name, each), inside in zip(pairs, insides, strict=True):
            found.append((name, each, Remark(comments.get(line, ""), line, inside), len(pairs) > 1))
    return found


def _inside(value: ast.expr, comments: dict[int, str]) -> dict[str, Remark]:
    """In a dict of several lines, a key that has a line to itself takes that line's comment out of `comments`."""
    remarks: dict[str, Remark] = {}
    for row in value.elts if isinstance(value, ast.List | ast.Tuple) else [value]:
        if not isinstance(row, ast.Dict):
            continue
        lines = [key.lineno for key in row.keys if key]
        for key, item in zip(row.keys, row.values, strict=True):
            if isinstance(key, ast.Constant) and isinstance(key.value, str):
                is_alone = row.lineno != row.end_lineno and lines.count(key.lineno) == 1
                remark = Remark(comments.pop(key.lineno, "") if is_alone else "", key.lineno, _inside(item, comments))
                if key.value not in remarks or (remark.comment and not remarks[key.value].comment):
                    remarks[key.value] = remark
    return remarks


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


def python_words(source: str) -> set[str]:
    """The words of a cell's Python, in its texts too: more than all the inputs that it may use."""
    return set() if source.lstrip().startswith("%%calc") else set(re.findall(r"\w+", source))


def names_read(source: str) -> set[str]:
    """The variables that a cell's Python reads."""
    nodes = (node for statement in statements(source) for node in ast.walk(statement))
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)}
