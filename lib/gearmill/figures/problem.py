"""A report's drawing as a problem sheet has it: with the values that a student is told, and no others."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from gearmill.language import Phrase
from gearmill.sheet import Step
from gearmill.sheet.entries import Picture
from gearmill.sheet.prose import plain_text
from gearmill.sheet.rule import Stated
from gearmill.units import Value, kinds
from gearmill.units.display import FIGURES, Display

UNKNOWN = "?"
_NAMED = re.compile(r"(\$[^$]+\$) = \{value\}")


@dataclass(frozen=True)
class Problem(Display):
    """A display that shows no value unless it is sure that the student was told it.

    `told` and `withheld` hold inputs by key, and `asked` the keys of the questions.
    """

    told: Mapping[str, Value] = field(default_factory=dict, compare=False)
    withheld: Mapping[str, Value] = field(default_factory=dict, compare=False)
    asked: tuple[str, ...] = ()
    shows_directions: bool = True

    def tells(self, value: Value) -> bool:
        if value.key in self.asked or value.key in self.withheld:
            return False
        if isinstance(value, Step) and value.key not in self.told:
            return value.given or (isinstance(value.rule, Stated) and self._is_input(value.arguments["value"]))
        if value.key or value.kind is not kinds.LENGTH:
            return self._is_input(value)
        # A drawing may work a dimension out from its own corners.
        return _has_length(self.told, value) and not _has_length(self.withheld, value)

    def _is_input(self, value: Value) -> bool:
        if value.key in self.told:
            return bool(self.told[value.key].raw == value.raw)
        return isinstance(value, Step) and self.tells(value)

    def quantity(self, value: Value, figures: int = FIGURES, unit: bool = True) -> str:
        return Display(self.units, self.language).quantity(value, figures, unit) if self.tells(value) else UNKNOWN

    def format(self, number: float, label: str = "", figures: int = FIGURES, power: bool = False) -> str:
        """A bare number could be anything."""
        return UNKNOWN

    def label_for(self, text: Any) -> Any:
        """A value that is not told leaves its symbol, with a question mark if it is asked for."""
        value, symbol = text, ""
        if isinstance(text, Phrase) and (named := _NAMED.fullmatch(text)):
            value, symbol = text.values["value"], named[1]
        if isinstance(value, Value) and not self.tells(value):
            symbol = symbol or (f"${value.symbol}$" if value.symbol else "")
            return Phrase(f"{symbol} = {UNKNOWN}" if symbol and value.key in self.asked else symbol)
        masked = self.masked(text)
        return masked if re.search(r"\w", plain_text(masked, self)) else ""

    def masked(self, text: Any) -> Any:
        """Words are results too, such as a material that `auto` chose."""
        if isinstance(text, Phrase):
            values = {name: self.masked(value) for name, value in text.values.items()}
            if type(values.get("number")) is int:  # as in "stage 2"
                values["number"] = str(values["number"])
            return text.fill(**values)
        if isinstance(text, list | tuple):
            return [self.masked(item) for item in text]
        return UNKNOWN if isinstance(text, Value) and not self.tells(text) else text


def _has_length(inputs: Mapping[str, Value], length: Value) -> bool:
    lengths = (each for each in inputs.values() if each.kind is kinds.LENGTH and isinstance(each.raw, float))
    return any(math.isclose(each.si, length.si, rel_tol=1e-9) for each in lengths)


@dataclass(frozen=True, kw_only=True)
class Cover(Picture):
    """The drawing of page one, which can be drawn again for a handout."""

    for_problem: Callable[[Problem], Picture]
