"""Turns an expression into a tree of typeset mathematics, keeping its terms in their written order."""

import ast
from collections.abc import Callable

from gearmill.language import tr, translate
from gearmill.sheet.expression import FUNCTIONS, ROUNDINGS, substituted
from gearmill.sheet.literals import is_literal, literal_value
from gearmill.sheet.symbols import symbol
from gearmill.spans import Math
from gearmill.units import Value, kinds
from gearmill.units.display import FIGURES, Display, exact_figures, rounded, unit_label

GAP: Math = ["gap"]

_RELATIONS = {ast.LtE: "≤", ast.GtE: "≥", ast.Lt: "<", ast.Gt: ">", ast.Eq: "=", ast.NotEq: "≠"}
_RELATIONS |= {ast.In: "∈", ast.NotIn: "∉"}
_OF_LISTS = (tr("mean"), tr("count"), "max", "min", "argmax", "argmin")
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
    if value < 0 and float(digits):
        items.insert(0, ["sign", "−"])
    return items[0] if len(items) == 1 and not exponent else ["row", *items]


def fenced(inner: Math, pair: str = "()") -> Math:
    return ["fence", pair[0], pair[1], inner]


def as_typed(value: Value, display: Display) -> Math:
    assert value.typed
    size, unit = (100 * value.si, "percent") if value.kind.plain is kinds.FRACTION else value.typed
    return number(size, display, unit_label(unit, value.kind), exact_figures(size, 12))


def whole_lists(tree: ast.expr) -> ast.expr:
    """Without the subscript that marks an item."""
    return substituted(tree, lambda node: ast.Name(node.id.removesuffix("_i")) if isinstance(node, ast.Name) else None)


def over_a_range(function: str, body: Math, variable: Math, low: Math, high: Math, display: Display) -> Math:
    if function == "integral":
        is_a_sum = body[0] == "row" and any(item[0] == "op" and item[1] in "+−" for item in body[1:])
        return [
            "row",
            ["big", "∫", low, high],
            fenced(body) if is_a_sum else body,
            ["row", GAP, ["word", "d"], variable],
        ]
    name = {"root": tr("root"), "maximum": "max", "minimum": "min"}[function]
    within = ["row", low, ["sign", "≤"], variable, ["sign", "≤"], high]
    return ["row", ["script", ["word", translate(name, display.language)], within, None], fenced(body)]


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
            case ast.Constant(value=str(text)):
                return [["word", f"“{text}”"]]
            case ast.Name(id=name) if is_literal(name) and not self.numeric:
                return [as_typed(literal_value(name), self.display)]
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
            case ast.Call(ast.Name("cbrt"), [argument]):
                return [["root", ["number", "3"], self.write(argument, inline)]]
            case ast.Call(ast.Name("hypot"), [first, *others]):
                squares: ast.expr = ast.BinOp(first, ast.Pow(), ast.Constant(2))
                for other in others:
                    squares = ast.BinOp(squares, ast.Add(), ast.BinOp(other, ast.Pow(), ast.Constant(2)))
                return [["sqrt", self.write(squares, inline)]]
            case ast.Call(ast.Name(name) as function, [argument, step]) if name in ROUNDINGS:
                if name in _FENCES and any(_is(inner, ast.Div) for inner in ast.walk(argument)):  # too tall to divide
                    return [
                        ["script", fenced(self.write(argument, inline), _FENCES[name]), self.write(step, True), None]
                    ]
                steps = ast.Call(function, [ast.BinOp(argument, ast.Div(), step)], [])
                return self._items(ast.BinOp(steps, ast.Mult(), step), inline)
            case ast.Call(ast.Name(name), [argument]) if name in _FENCES:
                return [fenced(self.write(argument, inline), _FENCES[name])]
            case ast.Call(ast.Name("arcinv"), arguments):
                return [self._applied(["script", ["word", "inv"], None, ["number", "−1"]], arguments, inline)]
            case ast.Call(ast.Name("log10"), arguments):
                return [self._applied(["script", ["word", "log"], ["number", "10"], None], arguments, inline)]
            case ast.Call(ast.Name(name), arguments) if name in FUNCTIONS and (name not in _OF_LISTS or arguments[1:]):
                return [self._applied(self._function(name), arguments, inline)]
        return self._of_a_worksheet(node, inline)

    def _of_a_worksheet(self, node: ast.expr, inline: bool) -> list[Math]:
        """Lists, cases, tables, searches and the author's own functions."""
        match node:
            case ast.List(items) | ast.Tuple(items):
                return [fenced(self.listed([self.write(item, True) for item in items]), "[]")]
            case ast.IfExp():
                return self._cases(node, inline)
            case ast.Call(ast.Name("sum"), [argument]):
                return [["big", "∑", None, None], *self._operand(argument, inline)]
            case ast.Call(ast.Name("item"), [listed, place]):
                return [["script", self._atom(listed, inline), self.write(place, True), None]]
            case ast.Call(ast.Name("interp" | "lookup"), [x, xs, ys]):
                at = ast.Compare(xs, [ast.Eq()], [x]) if isinstance(xs, ast.Name) and _differ(x, xs) else x
                column = self._function(tr("table")) if isinstance(ys, ast.List) else self.write(whole_lists(ys), True)
                column = column if isinstance(ys, ast.Name | ast.List) else fenced(column, "[]")
                return [["row", column, fenced(self.write(at, True))]]
            case ast.Call(ast.Name("next_up"), [x, _]):
                return [["row", self._function(tr("next up")), fenced(self.write(x, inline))]]
            case ast.Call(ast.Name("root" | "maximum" | "minimum" | "integral" as name), [body, x, low, high]):
                variable, first, last = (self.write(each, True) for each in (x, low, high))
                return [over_a_range(name, self.write(body, inline), variable, first, last, self.display)]
            case ast.Call(ast.Name(name), arguments, keywords):
                named = [ast.Compare(ast.Name(each.arg or ""), [ast.Eq()], [each.value]) for each in keywords]
                function = self._function(name) if name in _OF_LISTS else symbol(name)
                inside = self.listed([self.write(each, inline) for each in (*arguments, *named)])
                return [["row", function, fenced(inside)]]
        raise ValueError(f"{ast.unparse(node)} cannot be typeset")

    def listed(self, items: list[Math]) -> Math:
        separator = ["number", "," if self.display.digits(".") == "." else ";"]
        return ["row", *[piece for item in items for piece in (separator, GAP, item)][2:]]

    def _cases(self, node: ast.expr, inline: bool) -> list[Math]:
        """Every case, where no one of them is being worked."""
        lines: list[Math] = []
        while isinstance(node, ast.IfExp):
            test = self.write(node.test, True)
            lines.append(["row", self.write(node.body, True), GAP, GAP, self._function(tr("if")), GAP, GAP, test])
            node = node.orelse
        lines.append(["row", self.write(node, True), GAP, GAP, self._function(tr("otherwise"))])
        return [fenced(self.listed(lines) if inline else ["stack", *lines], "{}")]

    def _test(self, node: ast.expr, inline: bool) -> list[Math]:
        return [fenced(self.write(node, inline))] if isinstance(node, ast.BoolOp) else self._items(node, inline)

    def _operand(self, node: ast.expr, inline: bool, leading: bool = False) -> list[Math]:
        """A factor or a later term, in brackets if it is a sum or has a sign."""
        items = self._items(node, inline)
        signed = items[0][0] == "sign" or (items[0][0] == "row" and items[0][1][0] == "sign")
        if (
            (leading and _is_a_sum(node))
            or _is(node, ast.Add)
            or _is(node, ast.Sub)
            or isinstance(node, ast.Compare)
            or (signed and not leading)
        ):
            return [fenced(self.write(node, inline))]
        return items

    def _atom(self, node: ast.expr, inline: bool) -> Math:
        """A base or a divisor, in brackets unless it is one symbol or one bare number."""
        written = self.write(node, inline)
        single = isinstance(node, ast.Name) and not self.numeric and not is_literal(node.id)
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
        after_quantity = isinstance(left, ast.Name) and is_literal(left.id)
        return ["op", "⋅"] if first[0] == "number" or after_function or mixed_number or after_quantity else GAP

    def _function(self, name: str) -> Math:
        return ["word", translate(_SPELT.get(name, name), self.display.language)]

    def _applied(self, function: Math, arguments: list[ast.expr], inline: bool) -> Math:
        first, *others = (self.write(argument, inline) for argument in arguments)
        is_a_symbol = isinstance(arguments[0], ast.Name) and not self.numeric and not is_literal(arguments[0].id)
        if not others and isinstance(arguments[0], ast.Name) and (is_a_symbol or first[0] == "number"):
            return ["row", function, GAP, first]
        return ["row", function, fenced(self.listed([first, *others]) if others else first)]


def _is_a_sum(node: ast.expr) -> bool:
    """Whether it ends in a ∑, which would take in a factor after it."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        return _is_a_sum(node.right)
    return isinstance(node, ast.Call) and ast.unparse(node.func) == "sum"


def _differ(one: ast.expr, other: ast.expr) -> bool:
    return ast.unparse(other) not in (ast.unparse(one), ast.unparse(one).removesuffix("_i"))


def _is(node: ast.AST, operator: type) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, operator)
