"""A formula: one expression that gives the value, the printed line and the solved form."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from gearmill.language import Phrase, tr
from gearmill.sheet.dimensions import DimensionError, dimension_of
from gearmill.sheet.expression import evaluate, parse, variables
from gearmill.sheet.rule import Arguments, OutOfRange, Rule
from gearmill.sheet.solving import solve, substitute
from gearmill.units import Kind, Value, kinds
from gearmill.units.registry import convert, dimension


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
        self.fit = dict(fit or {})
        self.fit_unit = self.fit.pop(symbol, None)
        self.valid = tuple(valid)
        self._checked: set[tuple[tuple[str, Kind], ...]] = set()

    @property
    def tree(self) -> ast.expr:
        return parse(self.text)

    def numbers(self, arguments: Arguments) -> dict[str, float]:
        """The arguments as the expression takes them: in the fit's units, or else in SI."""
        signature = tuple((symbol, value.kind) for symbol, value in arguments.items())
        if signature not in self._checked:
            self._check(dict(signature))
            self._checked.add(signature)
        fit = self.fit
        return {symbol: v.to(fit[symbol]) if symbol in fit else v.raw for symbol, v in arguments.items()}

    def compute(self, arguments: Arguments) -> Any:
        numbers = self.numbers(arguments)
        for limit in self.valid:
            if not limit.warn and not evaluate(parse(limit.condition), numbers):
                raise OutOfRange(_outside(limit, arguments), *variables(parse(limit.condition)))
        return self.from_fit(evaluate(self.tree, numbers))

    def from_fit(self, number: float) -> float:
        return number if self.fit_unit is None else convert(number, self.fit_unit, self.kind.base)

    def cautions(self, arguments: Arguments) -> list[Phrase]:
        return [
            _outside(limit, arguments)
            for limit in self.valid
            if limit.warn and not evaluate(parse(limit.condition), self.numbers(arguments))
        ]

    def where(self, *definitions: "Formula") -> "Formula":
        """This formula with the symbols of others replaced by their expressions."""
        if any(definition.fit or definition.fit_unit for definition in definitions):
            raise DimensionError("an empirical fit cannot be put into another formula")
        return self.named(text=substitute(self.text, {d.symbol: d.text for d in definitions}), _checked=set())

    def solved_for(self, unknown: str, key: str, name: str, kind: Kind, **rest: Any) -> "Formula":
        """The same equation, solved by sympy for another of its symbols. All are taken to be positive."""
        fit = self.fit | ({self.symbol: self.fit_unit} if self.fit_unit else {})
        equation = f"{unknown} = {solve(self.symbol, self.text, unknown)}"
        return Formula(key, name, equation, kind, fit=fit, **{"source": self.source, **rest})

    def _check(self, given: dict[str, Kind]) -> None:
        trees = [self.tree, *(parse(limit.condition) for limit in self.valid)]
        needed = dict.fromkeys(symbol for tree in trees for symbol in variables(tree))
        if needed.keys() != given.keys():
            raise TypeError(f"{self.key} takes {', '.join(needed)}, and was given {', '.join(given)}")
        wrong = [
            f"{symbol} must convert to {unit or 'a pure number'}, and is a {given[symbol].name}"
            for symbol, unit in self.fit.items()
            if dimension(given[symbol].base) != dimension(unit) or bool(unit) != bool(given[symbol].base)
        ]
        if not wrong:
            symbols = {symbol: None if symbol in self.fit else kind for symbol, kind in given.items()}
            try:
                found, *_ = [dimension_of(tree, symbols) for tree in trees]
                if found is not None and found != dimension("" if self.fit_unit else self.kind.base):
                    wrong.append(f"the result has the dimensions {found}, which is no {self.kind.name}")
            except DimensionError as error:
                wrong.append(str(error))
        if wrong:
            raise DimensionError(f"{self.symbol} = {self.text}: {'; '.join(wrong)}")


def _outside(limit: Range, arguments: Arguments) -> Phrase:
    here = [
        Phrase(f"${symbol}$ = {{value}}", value=Value(arguments[symbol].raw, arguments[symbol].kind))
        for symbol in variables(parse(limit.condition))
    ]
    condition = Phrase(f"${limit.condition}$")
    return tr("It holds for {condition}, and here {values}. {cure}", condition=condition, values=here, cure=limit.cure)
