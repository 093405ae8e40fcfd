"""Rearranges a formula with sympy, and puts its terms back in their written order."""

import ast
from collections.abc import Mapping
from functools import cache
from typing import Any

from gearmill.sheet.expression import parse, variables


def substitute(text: str, definitions: Mapping[str, str]) -> str:
    class Replace(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return parse(definitions[node.id]) if node.id in definitions else node

    return ast.unparse(Replace().visit(ast.parse(ast.unparse(parse(text)))))


@cache
def solve(symbol: str, text: str, unknown: str) -> str:
    """The expression for `unknown` from `symbol = text`."""
    import sympy  # slow to import, and most reports solve nothing

    order = [symbol, *variables(parse(text))]
    symbols = {name: sympy.Symbol(name, positive=True) for name in order}
    names = {**symbols, "ln": sympy.log, "log": lambda x: sympy.log(x, 10)}
    right = sympy.sympify(ast.unparse(parse(text)), locals=names)
    roots = sympy.solve(right - symbols[symbol], symbols[unknown], simplify=False, check=False)
    roots = [root for root in roots if root.is_positive is not False]
    if len(roots) != 1:
        raise ValueError(f"{symbol} = {text} has {len(roots)} solutions for {unknown}, and needs exactly one")
    return _written(sympy.factor_terms(sympy.together(roots[0])), order)


def _written(term: Any, order: list[str]) -> str:
    def place(part: Any) -> int:
        return min((order.index(symbol.name) for symbol in part.free_symbols), default=-1)

    def product(part: Any) -> str:
        factors = sorted(part.as_ordered_factors(), key=place)
        return " * ".join(f"({_written(factor, order)})" for factor in factors)

    if term.is_Add:
        terms = sorted(term.args, key=lambda t: (t.could_extract_minus_sign(), place(t) % (len(order) + 1)))
        signed = [("-", -t) if t.could_extract_minus_sign() else ("+", t) for t in terms]
        return " ".join(f"{sign} ({_written(t, order)})" for sign, t in signed).removeprefix("+ ")
    if term.could_extract_minus_sign():
        return f"-({_written(-term, order)})"
    top, bottom = term.as_numer_denom()
    if bottom != 1:
        return f"({product(top)}) / ({product(bottom)})"
    if term.is_Mul:
        return product(term)
    if term.is_Pow:
        base, power = (_written(part, order) for part in term.args)
        return f"sqrt({base})" if power == "(1) / (2)" else f"({base}) ** ({power})"
    if term.is_Function:
        name = {"log": "ln", "Abs": "abs"}.get(term.func.__name__, term.func.__name__)
        return f"{name}({', '.join(_written(argument, order) for argument in term.args)})"
    return repr(float(term)) if term.is_Float else str(term)
