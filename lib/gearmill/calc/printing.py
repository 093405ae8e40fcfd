"""An expression with the symbols that the page prints for its names. An item of a list has the subscript i."""

import ast
from collections import Counter
from collections.abc import Mapping

from gearmill.calc.functions import READINGS
from gearmill.calc.sides import DOT
from gearmill.sheet.expression import substituted
from gearmill.sheet.lists import is_list
from gearmill.sheet.literals import is_literal
from gearmill.units import Value, kinds


def printed(tree: ast.expr, values: Mapping[str, Value], symbol: str) -> ast.expr:
    """`symbol` is the line's own. A dotted name keeps its holder only where two would otherwise look alike."""
    short = {name: value.symbol or name.rpartition(DOT)[2] for name, value in values.items() if not is_literal(name)}
    short |= {name: name.replace(DOT, "_") for name in short if name.rpartition(DOT)[2].isdecimal()}
    uses = Counter([*short.values(), symbol])
    symbols = {
        name: _with_holder(name) if uses[each] > 1 or not each.isidentifier() else each for name, each in short.items()
    }

    def whole(node: ast.expr) -> ast.expr:
        """A list that is not taken item by item."""
        return ast.Name(symbols[node.id]) if isinstance(node, ast.Name) and node.id in symbols else again(node)

    def changed(node: ast.expr) -> ast.expr | None:
        match node:
            case ast.Name(name) if name in symbols:
                return ast.Name(f"{symbols[name]}_i" if is_list(values[name]) else symbols[name])
            case ast.Call(ast.Name(name), [first, *others], []) if name in READINGS:
                return ast.Call(ast.Name(name), [again(first), *map(whole, others)], [])
            case ast.Call(ast.Name("item" | "count" as name), [ast.Name(listed) as first, *others], []):
                is_counted = listed in values and values[listed].kind is kinds.FLAG
                return ast.Call(ast.Name(name), [again(first) if is_counted else whole(first), *map(again, others)], [])
            case ast.Call(ast.Name("root"), [body, *others], []) if not isinstance(body, ast.Compare):
                equation = ast.Compare(again(body), [ast.Eq()], [ast.Constant(0)])
                return ast.Call(ast.Name("root"), [equation, *map(again, others)], [])
            case ast.Call(ast.Name(name), arguments, keywords) if DOT in name:
                named = [ast.keyword(keyword.arg, again(keyword.value)) for keyword in keywords]
                return ast.Call(ast.Name(name.rpartition(DOT)[2]), [*map(again, arguments)], named)
        return None

    def again(node: ast.expr) -> ast.expr:
        return substituted(node, changed)

    return again(tree)


def _with_holder(name: str) -> str:
    """x_bolts for bolts.x, and F_2 for F.2."""
    *holders, last = name.split(DOT)
    return "_".join([*holders, last] if last.isdecimal() else [last, *holders])
