"""A formula: one expression that gives the value, the printed line and the solved form."""

import ast
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from gearmill.language import Phrase, tr
from gearmill.sheet import slips
from gearmill.sheet.dimensions import DimensionError, described, dimension_of, with_exponents
from gearmill.sheet.expression import evaluate, parse, variables
from gearmill.sheet.literals import INNER, readable
from gearmill.sheet.rule import Arguments, OutOfRange, Rule
from gearmill.sheet.solving import solve, substitute
from gearmill.sheet.speeds import NO_SPEEDS, RESULT, Counting, counting
from gearmill.sheet.temperatures import as_named
from gearmill.units import Kind, Value, kinds
from gearmill.units.registry import convert, dimension

_LACKS_PI = tr("A speed that counts turns gives a power only with $2 * pi$. Put that in, or name it $omega$.")
_MOST_KEPT = 256


@dataclass(frozen=True)
class Range:
    """Where a formula holds, in the formula's own units. Outside it the input is refused, or warned of."""

    condition: str
    cure: str
    warn: bool = False


class Formula(Rule):
    """`Formula("lead", tr("Lead"), "L = pi * m * z_1", LENGTH)`.

    Write cases as `a if test else b`; only the one that applies is printed. `fit` makes the formula an
    empirical fit: it gives the unit in which each named symbol, the result too, is a plain number.
    """

    def __init__(
        self,
        key: str,
        name: str,
        equation: str,
        kind: Kind = kinds.NUMBER,
        *,
        fit: Mapping[str, str] | None = None,
        valid: Sequence[Range] = (),
        **rest: Any,
    ) -> None:
        symbol, _, self.text = (side.strip() for side in equation.partition("="))
        super().__init__(key, name, symbol, kind, **rest)
        self.written = symbol  # `named` changes the symbol that is shown, and not how a speed counts
        self.fit = dict(fit or {})
        self.fit_unit = self.fit.pop(symbol, None)
        self.valid = tuple(valid)
        self.fit_scales: dict[str, Kind] = {}
        self._checked: dict[tuple[Any, ...], Counting] = {}
        self._quiet: set[tuple[Any, ...]] = set()

    @property
    def tree(self) -> ast.expr:
        return parse(self.text)

    def reading(self, arguments: Arguments) -> Counting:
        """Checks the dimensions and settles how speeds count, once for each set of argument kinds."""
        signature = tuple((symbol, v.kind, v.kind.base == "turn/s" and v.in_radians) for symbol, v in arguments.items())
        if signature in self._checked:
            return self._checked[signature]
        reading = self._check(arguments)
        if shape_of(self.tree, arguments, self.fit) is self.tree:  # or else the dimensions turn on the values
            self._checked[signature] = reading
        return reading

    def numbers(self, arguments: Arguments, radians: frozenset[str] | None = None) -> dict[str, float]:
        """The arguments as the expression takes them: in the fit's units, or else in SI."""
        radians = self.reading(arguments).radians if radians is None else radians
        numbers = {}
        for symbol, value in arguments.items():
            if value.undeclared:
                value = self.argument(symbol, value)
            if symbol in self.fit:
                numbers[symbol] = value.to(self.fit[symbol])
            else:
                numbers[symbol] = value.raw * math.tau if symbol in radians else value.raw
        return numbers

    def argument(self, symbol: str, value: Value) -> Value:
        """A temperature is a rise if its name says so, or if the formula only gives it such a name."""
        return as_named(self.symbol if self.text == symbol else symbol, as_named(symbol, value))

    def compute(self, arguments: Arguments) -> Any:
        radians = self.reading(arguments).radians
        numbers = self.numbers(arguments, radians)
        for limit in self.valid:
            if not limit.warn and not evaluate(parse(limit.condition), numbers):
                raise OutOfRange(_outside(limit, arguments), *variables(parse(limit.condition)))
        return self.from_fit(evaluate(self.tree, numbers), radians)

    def from_fit(self, number: float, radians: frozenset[str] = frozenset()) -> float:
        if self.fit_unit is not None:
            return convert(number, self.fit_unit, self.kind.base)
        return number / math.tau if RESULT in radians else number

    def cautions(self, arguments: Arguments) -> list[Phrase]:
        reading = self.reading(arguments)
        cautions = [
            _outside(limit, arguments)
            for limit in self.valid
            if limit.warn and not evaluate(parse(limit.condition), self.numbers(arguments))
        ]
        if reading is not NO_SPEEDS and not self.in_cell and (slip := self.slip(arguments)):
            return [*cautions, slip]
        return (
            cautions if reading is NO_SPEEDS or self.in_cell else [*cautions, *self._speed_doubts(arguments, reading)]
        )

    def passed_over(self, arguments: Arguments) -> list[float]:
        if not self.text.startswith("max(") or not isinstance(tree := self.tree, ast.Call):
            return []
        return [
            self.from_fit(evaluate(each, self.numbers(arguments)), self.reading(arguments).radians)
            for each in tree.args
        ]

    def slip(self, arguments: Arguments) -> Phrase | None:
        signature = self.kind, self.written, *map(slips.as_rules_see, arguments.values())
        if signature in self._quiet or self.meant:
            return None
        named = {name: self.argument(name, value) for name, value in arguments.items()}
        fit = self.fit | ({self.written: self.fit_unit} if self.fit_unit is not None else {})
        reading = self.reading(arguments)
        shape = shape_of(self.tree, arguments, self.fit)
        line = slips.Line(self.written, shape, named, self.kind, fit, reading.radians, self.fit_scales)
        slip = slips.first_slip(line, slips.OF_CALC_LINES if self.in_cell else slips.OF_FORMULAS)
        if not slip and reading.lacks_pi and self.in_cell:
            slip = slips.Slip(_LACKS_PI)
        if not slip:
            if len(self._quiet) > _MOST_KEPT:
                self._quiet.clear()
            self._quiet.add(signature)
            return None
        if slip.meant is None:
            return slips.told(slip, self.in_cell)
        fit = {name: unit for name, unit in self.fit.items() if name in variables(slip.meant)}
        other = self.named(text=ast.unparse(slip.meant), fit=fit, valid=(), _checked={})
        try:
            value = Value(other.result({name: arguments[name] for name in variables(slip.meant)}), self.kind)
        except (OutOfRange, DimensionError):
            return slips.told(slip, self.in_cell)
        written = readable(f"{self.written} = {other.text}" if self.written else other.text).replace(" ** ", "**")
        written = "" if INNER in written else written  # it has a part of a compound line, which has no name
        return slips.told(slip._replace(value=value), self.in_cell, written)

    def _speed_doubts(self, arguments: Arguments, reading: Counting) -> Iterator[Phrase]:
        if reading.lacks_pi:
            yield _LACKS_PI
        if reading.other is None:
            return
        try:
            other = self.from_fit(evaluate(self.tree, self.numbers(arguments, reading.other)), reading.other)
        except (ArithmeticError, ValueError):
            return
        used, unused = Value(self.compute(arguments), self.kind), Value(other, self.kind)
        if math.isclose(used.si, unused.si, rel_tol=1e-9):
            return
        if reading.other > reading.radians:
            doubt = tr(
                "A speed that would count radians is multiplied by π, so it counts turns and gives {used}. In radians "
                "it would give {unused}. Name it $n$ for turns, or write the formula in a calc cell for radians."
            )
        else:
            doubt = tr(
                "A speed counts radians here and gives {used}. In turns it would give {unused}. "
                "Name it $n$ for turns, or write the formula in a calc cell for radians."
            )
        yield doubt.fill(used=used, unused=unused)

    def where(self, *definitions: "Formula") -> "Formula":
        """This formula with the symbols of others replaced by their expressions."""
        if any(definition.fit or definition.fit_unit for definition in definitions):
            raise DimensionError("an empirical fit cannot be put into another formula")
        return self.named(
            text=substitute(self.text, {d.symbol: d.text for d in definitions}), _checked={}, _quiet=set()
        )

    def solved_for(self, unknown: str, key: str, name: str, kind: Kind, **rest: Any) -> "Formula":
        """The same equation, solved by sympy for another of its symbols. All are taken to be positive."""
        fit = self.fit | ({self.symbol: self.fit_unit} if self.fit_unit else {})
        equation = f"{unknown} = {solve(self.symbol, self.text, unknown)}"
        return Formula(key, name, equation, kind, fit=fit, **{"source": self.source, **rest})

    def _check(self, arguments: Arguments) -> Counting:
        given = {symbol: value.kind for symbol, value in arguments.items()}
        trees = [self.tree, *(parse(limit.condition) for limit in self.valid)]
        needed = dict.fromkeys(symbol for tree in trees for symbol in variables(tree))
        if needed.keys() != given.keys():
            raise TypeError(f"{self.key} takes {', '.join(needed)}, and was given {', '.join(given)}")
        wrong = [
            f"{symbol} must convert to {unit or 'a pure number'}, and is a {given[symbol].name}"
            for symbol, unit in self.fit.items()
            if dimension(given[symbol].base) != dimension(unit)
            or (bool(unit) != bool(given[symbol].base) and unit != "percent")
        ]
        if not wrong:
            symbols = {symbol: None if symbol in self.fit else kind for symbol, kind in given.items()}
            try:
                found, *_ = [dimension_of(shape_of(tree, arguments, self.fit), symbols) for tree in trees]
                if found is not None and found != dimension("" if self.fit_unit else self.kind.base):
                    wanted = "pure number, as a fit's must be" if self.fit_unit else self.kind.name
                    raise DimensionError(f"the result is {described(found)}, which is no {wanted}")
                speeds = {s: arguments[s].in_radians for s, k in symbols.items() if k and k.family is kinds.SPEED}
                result = self.written, None if self.fit_unit else self.kind
                return counting(shape_of(self.tree, arguments, self.fit), result, symbols, speeds, self.in_cell)
            except DimensionError as error:
                wrong.append(str(error))
        raise DimensionError(f"{self.symbol} = {self.text}: {'; '.join(wrong)}")


def shape_of(tree: ast.expr, arguments: Arguments, fit: Mapping[str, str]) -> ast.expr:
    """The expression whose dimensions are those of `tree` at these arguments."""
    symbols = {name: None if name in fit else value.kind for name, value in arguments.items()}
    return with_exponents(tree, symbols, {name: value.raw for name, value in arguments.items()})


def _outside(limit: Range, arguments: Arguments) -> Phrase:
    here = [
        Phrase(f"${symbol}$ = {{value}}", value=Value(arguments[symbol].raw, arguments[symbol].kind))
        for symbol in variables(parse(limit.condition))
    ]
    condition = Phrase(f"${limit.condition}$")
    return tr("It holds for {condition}, and here {values}. {cure}", condition=condition, values=here, cure=limit.cure)
