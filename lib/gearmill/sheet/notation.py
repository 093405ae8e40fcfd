"""Turns an expression into a tree of typeset mathematics, keeping its terms in their written order."""

import ast
from collections.abc import Callable

from gearmill.language import tr, translate
from gearmill.sheet.symbols import symbol
from gearmill.spans import Math
from gearmill.units.display import FIGURES, Display, exact_figures, rounded

GAP: Math = ["gap"]

_RELATIONS = {ast.LtE: "≤", ast.GtE: "≥", ast.Lt: "<", ast.Gt: ">", ast.Eq: "=", ast.NotEq: "≠"}
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_SPELT = {"sin": tr("sin"), "asin": tr("arcsin"), "acos": "arccos", "atan": "arctan", "round": tr("round")}
_SPELT |= {"sinh": tr("sinh"), "asinh": tr("arsinh"), "acosh": "arcosh", "atanh": "artanh"}


def number(value: float, display: Display, label: str = "", figures: int = FIGURES) -> Math:
    digits, exponent = rounded(abs(value), figures)
    items: list[Math] = [["number", display.digits(digits) + "°" * (label == "°" and not exponent)]]
    if exponent:
        power = ["script", ["number", "10"], None, ["number", display.digits(str(exponent))]]
        items = [power] if digits == "1" else [*items, ["sign", "×"], power]
    if label and (label != "°" or exponent):
        items.append(["unit", label])
    if value < 0:
        items.insert(0, ["sign", "−"])
    return items[0] if len(items) == 1 and not exponent else ["row", *items]


def fenced(inner: Math, pair: str = "()") -> Math:
    return ["fence", pair[0], pair[1], inner]


class Notation:
    """Writes an expression with `leaf` standing in for each symbol: the symbol itself, or its number."""

    def __init__(self, display: Display, leaf: Callable[[str], Math] = symbol, numeric: bool = False) -> None:
        self.display, self.leaf, self.numeric = display, leaf, numeric

    def write(self, node: ast.expr, inline: bool = False) -> Math:
        """With `inline`, a quotient is written with a slash."""
        items = self._items(node, inline)
        return items[0] if len(items) == 1 else ["row", *items]

    def _items(self, node: ast.expr, inline: bool) -> list[Math]:
        match node:
            case ast.Constant(value=int(value) | float(value)):
                return [number(value, self.display, figures=exact_figures(value, 12))]
            case ast.Name(id=name):
                return [symbol(name) if name == "pi" else self.leaf(name)]
            case ast.UnaryOp(ast.USub(), operand):
                return [["sign", "−"], *self._operand(operand, inline)]
            case ast.UnaryOp(ast.UAdd(), operand):
                return self._items(operand, inline)
            case ast.UnaryOp(ast.Not(), operand):
                return [self._function(tr("not")), GAP, self._atom(operand, inline)]
            case ast.BoolOp(joint, tests):
                between = [GAP, GAP, self._function(tr("and") if isinstance(joint, ast.And) else tr("or")), GAP, GAP]
                return [item for test in tests for item in (*between, *self._test(test, inline))][len(between) :]
            case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
                sign = "+" if isinstance(op, ast.Add) else "−"
                return [*self._items(left, inline), ["op", sign], *self._operand(right, inline)]
            case ast.BinOp(left, ast.Mult(), right):
                first, second = self._operand(left, inline, leading=True), self._operand(right, inline)
                if inline and _is(left, ast.Div):
                    first = [fenced(["row", *first])]
                return [*first, self._times(left, right, second[0]), *second]
            case ast.BinOp(left, ast.Div(), right) if inline:
                return [*self._operand(left, True, leading=True), ["number", "/"], self._atom(right, True)]
            case ast.BinOp(left, ast.Div(), right):
                return [["frac", self.write(left), self.write(right)]]
            case ast.BinOp(ast.Call(ast.Name("sin" | "cos" | "tan" | "cot" | "sec" as name), [x]), ast.Pow(), power):
                return [self._applied(["script", self._function(name), None, self.write(power, True)], [x], inline)]
            case ast.BinOp(left, ast.Pow(), right):
                base, raised = self._atom(left, inline), self.write(right, True)
                return [[*base[:3], raised] if base[0] == "script" and not base[3] else ["script", base, None, raised]]
            case ast.Compare(left, ops, comparators):
                items = self._items(left, inline)
                for relation, side in zip(ops, comparators, strict=True):
                    items += [["op", _RELATIONS[type(relation)]], *self._items(side, inline)]
                return items
            case ast.Call(ast.Name("sqrt"), [argument]):
                return [["sqrt", self.write(argument, inline)]]
            case ast.Call(ast.Name(name), [argument]) if name in _FENCES:
                return [fenced(self.write(argument, inline), _FENCES[name])]
            case ast.Call(ast.Name("arcinv"), arguments):
                return [self._applied(["script", ["word", "inv"], None, ["number", "−1"]], arguments, inline)]
            case ast.Call(ast.Name("log10"), arguments):
                return [self._applied(["script", ["word", "log"], ["number", "10"], None], arguments, inline)]
            case ast.Call(ast.Name(name), arguments):
                return [self._applied(self._function(name), arguments, inline)]
        raise ValueError(f"{ast.unparse(node)} cannot be typeset")

    def _test(self, node: ast.expr, inline: bool) -> list[Math]:
        return [fenced(self.write(node, inline))] if isinstance(node, ast.BoolOp) else self._items(node, inline)

    def _operand(self, node: ast.expr, inline: bool, leading: bool = False) -> list[Math]:
        """A factor or a later term, in brackets if it is a sum or has a sign."""
        items = self._items(node, inline)
        signed = items[0][0] == "sign" or (items[0][0] == "row" and items[0][1][0] == "sign")
        if _is(node, ast.Add) or _is(node, ast.Sub) or isinstance(node, ast.Compare) or (signed and not leading):
            return [fenced(self.write(node, inline))]
        return items

    def _atom(self, node: ast.expr, inline: bool) -> Math:
        """A base or a divisor, in brackets unless it is one symbol or one bare number."""
        written = self.write(node, inline)
        single = isinstance(node, ast.Name) and not self.numeric
        bare = written[0] in ("id", "fence") or (written[0] == "number" and not written[1].endswith("°"))
        return written if single or bare else fenced(written)

    def _times(self, left: ast.expr, right: ast.expr, first: Math) -> Math:
        if self.numeric:
            return ["op", "×"]
        while _is(left, ast.Mult):
            left = left.right  # type: ignore[attr-defined]
        while first[0] in ("row", "script"):
            first = first[1]
        after_function = isinstance(left, ast.Call) and first[0] != "word" and ast.unparse(left.func) != "sqrt"
        mixed_number = isinstance(left, ast.Constant) and first[0] == "frac"
        return ["op", "⋅"] if first[0] == "number" or after_function or mixed_number else GAP

    def _function(self, name: str) -> Math:
        return ["word", translate(_SPELT.get(name, name), self.display.language)]

    def _applied(self, function: Math, arguments: list[ast.expr], inline: bool) -> Math:
        first, *others = (self.write(argument, inline) for argument in arguments)
        if not others and isinstance(arguments[0], ast.Name) and (not self.numeric or first[0] == "number"):
            return ["row", function, GAP, first]
        separator = ["number", "," if self.display.digits(".") == "." else ";"]
        listed = [item for other in others for item in (separator, GAP, other)]
        return ["row", function, fenced(["row", first, *listed] if others else first)]


def _is(node: ast.expr, operator: type) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, operator)
