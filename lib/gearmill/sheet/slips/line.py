"""A line as the rules read it: its products, what each factor is, and the line with a part written otherwise."""

import ast
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from gearmill.sheet.dimensions import dimension_of
from gearmill.sheet.expression import evaluate, parse, variables
from gearmill.sheet.literals import INNER, readable
from gearmill.sheet.rule import Arguments
from gearmill.sheet.symbols import symbol_parts
from gearmill.sheet.terms import Factor, alternatives, factors, is_pi
from gearmill.units import Kind, Value, kinds
from gearmill.units.registry import dimension, tidy
from gearmill.words import latin


class Slip(NamedTuple):
    """`meant` is the right side as it was probably meant. `value` stands in for it where no one line would do."""

    cause: str
    meant: ast.expr | None = None
    value: Value | None = None


class Quantity(NamedTuple):
    """A symbol as a factor."""

    node: ast.Name
    value: Value
    power: float

    @property
    def name(self) -> str:
        return self.node.id

    @property
    def shown(self) -> str:
        return readable(self.name).partition(f"_{INNER}")[0]

    @property
    def letter(self) -> str:
        return letter_of(self.name)

    def measures(self, *units: str) -> bool:
        return dimension(self.value.kind.base) in map(dimension, units)


class Number(NamedTuple):
    """A constant as a factor. `10**6` is one, whose `node` is the whole power."""

    node: ast.expr
    size: float
    power: float


@dataclass(frozen=True)
class Product:
    """`outer` is the product that this one is a term in, and `inside` the function that it is an argument of."""

    node: ast.expr
    numbers: list[Number]
    quantities: list[Quantity]  # those with a dimension, and angles
    plain: list[Quantity]  # pure numbers, and the symbols of a fit
    pis: list[Factor]
    calls: list[Factor]
    inside: str = ""
    outer: "Product | None" = None

    @property
    def whole(self) -> "Product":
        """This term, multiplied out with all that stands around its sum."""
        if self.outer is None:
            return self
        around = self.outer.whole
        return Product(
            self.node, self.numbers + around.numbers, self.quantities + around.quantities, self.plain + around.plain,
            self.pis + around.pis, self.calls + around.calls, self.inside,
        )  # fmt: skip

    @property
    def pi_power(self) -> float:
        return sum(power for _, power in self.pis)

    @property
    def dimension(self) -> Any:
        found = dimension("")
        for each in self.quantities:
            found *= dimension(each.value.kind.base) ** each.power
        return tidy(found)

    def of(self, *families: Kind) -> list[Quantity]:
        return [each for each in self.quantities if each.value.kind.family in families]

    def measuring(self, *units: str) -> list[Quantity]:
        return [each for each in self.quantities if each.measures(*units)]


@dataclass(frozen=True)
class Line:
    """`radians` holds the speeds that count them, and `fit` the units of an empirical fit, the result's too."""

    symbol: str
    tree: ast.expr
    arguments: Arguments
    kind: Kind
    fit: Mapping[str, str]
    radians: frozenset[str]
    fit_scales: Mapping[str, Kind]  # the hardness scale that a fit takes for each such symbol

    @property
    def letter(self) -> str:
        return letter_of(self.symbol)

    @cached_property
    def products(self) -> list[Product]:
        return list(self._products(self.tree, 1, "", None))

    def dimension_of(self, node: ast.expr) -> Any:
        found = dimension_of(node, {n: None if n in self.fit else v.kind for n, v in self.arguments.items()})
        return found or dimension("")

    def has_number(self, *sizes: float) -> bool:
        return any(is_near(each.size, size) for product in self.products for each in product.numbers for size in sizes)

    def _products(self, node: ast.expr, power: float, inside: str, outer: Product | None) -> Iterator[Product]:
        own = factors(node, power, whole_tens=True)
        yield self._product(node, own, inside, outer)
        for index, (factor, raised) in enumerate(own):
            if parts := alternatives(factor):
                around = self._product(node, own[:index] + own[index + 1 :], inside, outer)
                for part in filter(_is_a_term, parts):
                    yield from self._products(part, raised, inside, around)
            elif isinstance(factor, ast.Call):
                for argument in factor.args:
                    yield from self._products(argument, 1, ast.unparse(factor.func), None)
            elif variables(factor):
                for child in ast.iter_child_nodes(factor):
                    if isinstance(child, ast.expr):
                        yield from self._products(child, 1, "power", None)

    def _product(self, node: ast.expr, own: list[Factor], inside: str, outer: Product | None) -> Product:
        product = Product(node, [], [], [], [], [], inside, outer)
        for factor in own:
            self._sort(factor, product, is_own=True)
        return product

    def _sort(self, factor: Factor, product: Product, is_own: bool) -> None:
        """A sum counts as the symbols of its first term that has any."""
        node, power = factor
        if is_pi(node):
            product.pis.append(factor)
        elif isinstance(node, ast.Name):
            value = self.arguments[node.id]
            has_unit = value.kind.base and node.id not in self.fit
            (product.quantities if has_unit else product.plain).append(Quantity(node, value, power))
        elif parts := [part for part in alternatives(node) if variables(part)]:
            if self.dimension_of(node) or self._is_an_angle(parts[0]):
                for inner in factors(parts[0], power, whole_tens=True):
                    self._sort(inner, product, is_own=False)
        elif isinstance(node, ast.Call):
            product.calls.append(factor)
        elif is_own and not variables(node) and (size := abs(evaluate(node, {}))) != 1:
            product.numbers.append(Number(node, size, power))

    def _is_an_angle(self, node: ast.expr) -> bool:
        names = [factor.id for factor, _ in factors(node) if isinstance(factor, ast.Name) and factor.id != "pi"]
        return any(self.arguments[name].kind.family is kinds.ANGLE and name not in self.fit for name in names)

    def rewritten(self, changes: Mapping[ast.expr, str]) -> ast.expr:
        """The right side with some nodes replaced. `{}` in a text stands for the node, and a factor of 1 is dropped."""

        def again(node: Any) -> Any:
            if isinstance(node, list):
                return [again(item) for item in node]
            if not isinstance(node, ast.expr):
                return node
            copy = type(node)(**{name: again(child) for name, child in ast.iter_fields(node)})
            if node in changes:
                return ast.parse(changes[node].format(f"({ast.unparse(copy)})"), mode="eval").body
            return _tidied(copy)

        return parse(ast.unparse(again(self.tree)))


def _is_a_term(part: ast.expr) -> bool:
    """A constant that is added, as in Re - 1000, multiplies nothing."""
    return bool(variables(part)) or any(isinstance(node, ast.Call) for node in ast.walk(part))


def _tidied(node: ast.expr) -> ast.expr:
    match node:
        case ast.BinOp(kept, ast.Mult() | ast.Div(), ast.Constant(value=1)):
            return kept
        case ast.BinOp(ast.Constant(value=1), ast.Mult(), kept):
            return kept
        case ast.BinOp(ast.Constant(value=1), ast.Pow(), _):
            return ast.Constant(1)
        case ast.BinOp(left, ast.Mult(), ast.BinOp(ast.Constant(value=1), ast.Div(), right)):
            return ast.BinOp(left, ast.Div(), right)
        case ast.BinOp(left, ast.Div(), ast.BinOp(ast.Constant(value=1), ast.Div(), right)):
            return _tidied(ast.BinOp(left, ast.Mult(), right))
        case ast.BinOp(left, ast.Div(), ast.Constant(value=0.5)):
            return _tidied(ast.BinOp(ast.Constant(2), ast.Mult(), left))
        case ast.BinOp(left, ast.Mult(), ast.BinOp(first, ast.Mult(), second)):
            return ast.BinOp(ast.BinOp(left, ast.Mult(), first), ast.Mult(), second)
    return node


@lru_cache(4096)
def letter_of(symbol: str) -> str:
    """`sigma` for sigma_max or σ_1, and the whole name for one of words, such as `radius`."""
    return latin(symbol_parts(symbol)[0]) if symbol else ""


def is_near(number: float, exact: float) -> bool:
    """Whether a number is a constant as books round it, to three figures or more."""
    return math.isclose(number, exact, rel_tol=1e-3) or number == float(f"{exact:.3g}")


def stated_number(value: Value) -> float | None:
    """The size of a number that was typed with no unit."""
    if value.typed and value.kind.plain in (kinds.NUMBER, kinds.COUNT):
        return value.si
    return None


def is_per_cent(value: Value) -> bool:
    return value.kind.family is kinds.FRACTION or value.kind.si == "percent"
