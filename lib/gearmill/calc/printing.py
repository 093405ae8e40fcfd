"""An expression with the symbols that the page prints for its names. An item of a list has the subscript i."""

import ast
from collections import Counter
from collections.abc import Mapping

from gearmill.calc.functions import READINGS, Function
from gearmill.calc.sides import DOT
from gearmill.errors import InputError
from gearmill.sheet import Sheet
from gearmill.sheet.entries import Equation
from gearmill.sheet.expression import parse, substituted
from gearmill.sheet.lists import is_list
from gearmill.sheet.literals import is_literal
from gearmill.sheet.notation import Notation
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

    def column(node: ast.expr) -> ast.expr:
        """It names its table, or H(Q) would read as a function."""
        return ast.Name(_with_holder(node.id)) if isinstance(node, ast.Name) and DOT in node.id else whole(node)

    def changed(node: ast.expr) -> ast.expr | None:
        match node:
            case ast.Name(name) if name in symbols:
                return ast.Name(f"{symbols[name]}_i" if is_list(values[name]) else symbols[name])
            case ast.Call(ast.Name(name), [first, *others], []) if name in READINGS:
                return ast.Call(ast.Name(name), [again(first), *map(whole, others[:1]), *map(column, others[1:])], [])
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


def print_function(function: Function, sheet: Sheet) -> None:
    """Once, and after the functions that it calls, which may be another notebook's."""
    key = f"{sheet.prefix}{function.symbol} = {ast.unparse(function.tree)}"
    if not sheet.paged or key in sheet.record.equations:
        return
    for called in function.known.values():
        if isinstance(called, Function) and called.is_borrowed:
            print_function(called, sheet)
    notation, values = Notation(sheet.display), {n: v for n, v in function.known.items() if isinstance(v, Value)}
    try:
        left = notation.write(parse(f"{function.symbol}({', '.join(function.parameters)})"))
        right = notation.write(printed(function.tree, values, ""))
    except (ValueError, KeyError):
        raise InputError("it is not arithmetic that a formula may hold") from None
    number = sheet.record.numbered = sheet.record.numbered + 1
    equation = Equation(
        sheet.prefix + function.symbol, number, function.name, left, right, function.source, function.note
    )
    sheet.record.equations[key] = equation
    sheet.show(equation)
