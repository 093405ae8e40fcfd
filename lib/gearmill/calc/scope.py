"""The names that a line can use, and the words that it shows."""

import unicodedata
from collections.abc import MutableMapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from gearmill.calc.phrases import phrase
from gearmill.calc.sides import written
from gearmill.errors import InputError, nearest
from gearmill.sheet import Sheet, Step, names
from gearmill.sheet.names import UNKNOWN
from gearmill.units import Value, as_value
from gearmill.units.reading import kind_for, quantity_in
from gearmill.units.value import carrying


@dataclass(frozen=True, eq=False)
class Scope:
    """`sheet` is the whole report or one member of it, and `variables` are the notebook's."""

    sheet: Sheet
    variables: MutableMapping[str, Any]

    def find(self, name: str) -> Any:
        name = written(name)
        found = self.sheet.look_up(name)
        if found is not UNKNOWN:
            return found
        found = UNKNOWN if name.startswith("_") else names.inside(self.variables, name)
        carried = getattr(found, "__dict__", {}).get("step")
        # A line that was taken out of a cell leaves its variable behind.
        stale = isinstance(carried, Step) and self.sheet.record.steps.get(carried.key) is not carried
        return UNKNOWN if stale else found

    def is_symbol(self, name: str) -> bool:
        try:
            return not isinstance(self.value(name).raw, str)
        except InputError:
            return False

    def optional(self, name: str) -> Any:
        """A value where the name stands for one. None for an input that is left out."""
        found = self.find(name)
        if found is UNKNOWN:
            raise InputError(self._unknown(written(name)))
        if type(found) is str:
            return quantity_in(found) or as_value(found)
        try:
            return as_value(found)
        except TypeError:
            return found

    def value(self, name: str) -> Value:
        found, name = self.optional(name), written(name)
        if found is None:
            raise InputError(f"{name} has no value in this design. Put this line under `if {name}:`")
        if not isinstance(found, Value):
            raise InputError(f"{name} is no single value, but a {type(found).__name__}. Name one number or quantity")
        return found

    def number(self, name: str) -> Value:
        value = self.value(name)
        if isinstance(value.raw, str | tuple):
            what = "a list" if isinstance(value.raw, tuple) else f'the text "{value.raw}"'
            raise InputError(f"{written(name)} is {what}, and a formula takes numbers")
        return value

    def argument(self, name: str) -> Value:
        """A number for a formula."""
        self.number(name)
        return self.listed(name)

    def listed(self, name: str) -> Value:
        """A value that enters a step. One that Python worked out is first put on the sheet."""
        value = self.value(name)
        if not self.is_from_python(name):
            return value
        return self.sheet.from_outside(written(name), value, is_shared=self.sheet.look_up(written(name)) is UNKNOWN)

    def is_from_python(self, name: str) -> bool:
        """Whether it is no input and no step, and so has no origin on the page."""
        found = self.find(name)
        if isinstance(found, Value) or "step" in getattr(found, "__dict__", ()):
            return False
        return not isinstance(self.value(name).raw, str | bool | tuple)

    def name_of(self, name: str) -> str:
        """What the page calls a step or an input."""
        found = self.find(name)
        if isinstance(found, Step):
            return self.sheet.within(found.name) if found.key.startswith(self.sheet.prefix) else found.name
        design = self.sheet.levels[0].inputs
        for item in design.listing() if hasattr(design, "listing") else ():
            if item.value is found and (isinstance(found, Value) or item.key.endswith(written(name))):
                label: str = item.spec.label if self.sheet.levels[1:] else item.name
                return label
        return written(name)

    def define(self, symbol: str, step: Step) -> None:
        """Outside its member's own lines, a symbol goes by its mark: `sigma_P`."""
        sheet, is_member = self.sheet, len(self.sheet.levels) > 1
        sheet.record.symbols[sheet.prefix + names.spelling(symbol)] = step
        if is_member and sheet.mark:
            symbol = f"{symbol}_{sheet.mark}"
            sheet.record.symbols.setdefault(sheet.levels[-2].prefix + names.spelling(symbol), step)
        if sheet.mark or not is_member:
            self.variables[variable_for(symbol)] = carrying(step)

    def phrase(self, text: str) -> str:
        return phrase(text, self.find)

    def _unknown(self, name: str) -> str:
        if near := nearest(name, names.known(self.sheet.levels, self.sheet.record)):
            return f"{name} is not known here.{near}"
        if name == "e":
            return "e is not known here. Write exp(x) for eˣ, or state e on a line above"
        as_unit = f" If you mean the unit, write it as in 5 {name} or 5 1/{name}" if kind_for(name) else ""
        return f"{name} is not known here. State it on a line above, or in the parameters cell.{as_unit}"


@lru_cache(1024)
def variable_for(symbol: str) -> str:
    return "lambda_" if symbol == "lambda" else unicodedata.normalize("NFKC", symbol)
