"""What every way of finding a value shares: a key, a name, a symbol, a kind and a source."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self
from warnings import warn

from gearmill.errors import InputError
from gearmill.language import Phrase, tr
from gearmill.sheet.prose import plain_text
from gearmill.units import Kind, Value, as_value, kinds
from gearmill.units.display import Display

Arguments = Mapping[str, Value]
OUTSIDE = tr("This value was worked outside the sheet, in Python.")
LARGEST = 1e250  # leaves room to show a result in any unit


@dataclass(frozen=True)
class Source:
    """A book or standard: `short` stands beside each step, `full` in the references."""

    short: str
    full: str
    place: str = ""

    def at(self, place: str) -> "Source":
        return replace(self, place=place)


class OutOfRange(InputError):
    """A rule was asked for a value that it cannot give. `symbols` names the arguments to blame."""

    def __init__(self, reason: str, *symbols: str) -> None:
        super().__init__(plain_text(reason, Display()))
        self.reason, self.symbols = reason, symbols


class Rule:
    """A way to find one value. A `SAFETY` rule is checked wherever it is used, and `cure` says what fixes it.

    `signed` marks a value that may be zero or negative, so that a given one is not held against it.
    A given value below `least` or above `most` draws a warning.
    `exact` marks a result of geometry, kinematics, statics or energy, which a given value may not contradict.
    `chart` marks one that books read from a chart, and `squared` a safety factor on contact stress.
    A safety factor must reach `minimum`, unless the file requires another.
    `also` holds the symbols that other books give it, under which a student may answer.
    """

    cased = False  # whether the key is a symbol, so that `M` is not `m`
    replaced = False  # put by an author in place of the report's own
    in_cell = False  # a line of a calc cell: its sign is free, and a speed's name is never doubted
    meant = False  # its author says that it is no slip
    brief = False  # only its result is printed
    tabulated = False  # a list that is printed only in a table below it
    has_one_kind = True  # or else its dimension turns on a value, as that of V**k does
    has_cases = False  # the values that it is given choose among several rules
    wanted: Sequence[str] = ()  # symbols that a calc line passes it under their own names
    item = 0  # of a list, the index of the one that the page works in full
    outside = False  # a value that Python worked out, so that the sheet can only list it

    def __init__(
        self,
        key: str,
        name: str,
        symbol: str,
        kind: Kind = kinds.NUMBER,
        *,
        source: Source | None = None,
        note: str = "",
        cure: str = "",
        signed: bool = False,
        least: float | None = None,
        most: float | None = None,
        exact: bool = False,
        chart: bool = False,
        squared: bool = False,
        minimum: float = 1,
        also: Sequence[str] = (),
    ) -> None:
        self.key, self.name, self.symbol, self.kind = key, name, symbol, kind
        self.source, self.note, self.cure, self.signed = source, note, cure, signed
        self.least, self.most, self.also = least, most, tuple(also)
        self.exact, self.chart, self.squared, self.minimum = exact, chart, squared, minimum

    def compute(self, arguments: Arguments) -> Any:
        """The raw result. Raises `OutOfRange` rather than extrapolate."""
        raise NotImplementedError

    def cautions(self, arguments: Arguments) -> list[Phrase]:
        """The warnings that go with a result."""
        return []

    def fitted(self, arguments: Arguments) -> tuple["Rule", Arguments]:
        """The rule for these arguments, and them under its names. Another notebook's line has no kind until then."""
        return self, arguments

    def unchecked(self) -> Self:
        return self.named(kind=kinds.NUMBER) if self.kind.plain is kinds.SAFETY else self

    def passed_over(self, arguments: Arguments) -> list[float]:
        """If the result is the largest of some values, the others. One of them may be larger in size."""
        return []

    def slip(self, arguments: Arguments) -> Phrase | None:
        """The warning for a line that probably does not mean what it says."""
        return None

    def result(self, arguments: Arguments) -> Any:
        try:
            raw = self.compute(arguments)
        except OutOfRange:
            raise
        except (ArithmeticError, ValueError):
            raw = math.nan
        if isinstance(raw, complex) or (isinstance(raw, int | float) and not abs(raw) < LARGEST):
            raise OutOfRange(tr("It has no real, finite value for these inputs. Check them."), *arguments)
        return raw

    def named(self, key: str = "", name: str = "", symbol: str = "", **changes: Any) -> Self:
        """The same rule under another key, name or symbol, or with another `note`, `cure` or `source`."""
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        vars(other).update(key=key or self.key, name=name or self.name, symbol=symbol or self.symbol, **changes)
        return other

    def __call__(self, **arguments: Any) -> Any:
        """The result as a pint quantity, with no sheet."""
        rule, values = self.fitted({symbol: as_value(argument) for symbol, argument in arguments.items()})
        result = Value(rule.result(values), rule.kind).quantity
        slip = rule.slip(values) if rule.in_cell else None
        for caution in [*rule.cautions(values), *([slip] if slip else [])]:
            warn(plain_text(caution, Display()), stacklevel=2)
        return result


class Stated(Rule):
    """A value taken as it stands: an input, a constant of the method, or an earlier result."""

    def compute(self, arguments: Arguments) -> Any:
        return arguments["value"].raw


class Procedure(Rule):
    """A value that no one expression gives, such as a root found numerically. `note` tells the reader how.

    The function gets each argument as a raw SI number or text.
    """

    def __init__(self, key: str, name: str, symbol: str, function: Callable[..., Any], *kind: Kind, **rest: Any):
        super().__init__(key, name, symbol, *kind, **rest)
        self.function = function

    def compute(self, arguments: Arguments) -> Any:
        return self.function(**{symbol: value.raw for symbol, value in arguments.items()})
