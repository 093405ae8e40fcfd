"""The names that a line can use, and the words that it shows."""

import unicodedata
from collections.abc import MutableMapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from gearmill.calc.columns import Member, column_of, is_sequence, list_of
from gearmill.calc.phrases import phrase
from gearmill.calc.sides import written
from gearmill.errors import InputError, nearest
from gearmill.language import Phrase
from gearmill.sheet import Sheet, Step, names
from gearmill.sheet.lists import Column, complete, is_list, item_step
from gearmill.sheet.literals import is_literal, literal_value
from gearmill.sheet.names import UNKNOWN
from gearmill.units import Value, as_value, kinds
from gearmill.units.reading import kind_for, quantity_in
from gearmill.units.value import carrying
from gearmill.words import is_a_symbol


@dataclass(frozen=True, eq=False)
class Scope:
    """`sheet` is the whole report or one member of it, and `variables` are the notebook's."""

    sheet: Sheet
    variables: MutableMapping[str, Any]

    def find(self, name: str) -> Any:
        if not name.isascii():
            if is_literal(name):
                return literal_value(name)
            name = written(name)
        found = self.sheet.look_up(name)
        if found is UNKNOWN and not name.startswith("_"):
            found = names.inside(self.variables, name)
            carried = getattr(found, "__dict__", {}).get("step")
            # A line that was taken out of a cell leaves its variable behind.
            if isinstance(carried, Step) and self.sheet.record.steps.get(carried.key) is not carried:
                return UNKNOWN
        return self._column(name) if found is UNKNOWN and "." in name else found

    def _column(self, name: str) -> Any:
        """As `bolts.x`, or `cases.tau` after a loop."""
        holder, _, column = name.rpartition(".")
        rows, loops = self.find(holder), self.sheet.record.loops
        if hasattr(type(rows), "lacks"):
            raise InputError(rows.lacks(column))
        if isinstance(rows, Value) and is_list(rows):
            if column.isdecimal() and 0 < int(column) <= len(rows.raw):
                item = item_step(rows, int(column) - 1)
                item.symbol = f"{rows.symbol}_{column}"
                return item
            rows = rows.raw
        if not is_sequence(rows) or column.isdecimal():
            return UNKNOWN
        stem = next((loops[p + holder] for p, _ in reversed(self.sheet.levels) if p + holder in loops), "")
        found = column_of(name, rows, stem, self.sheet.record)
        is_typed = self.sheet.look_up(holder) is not UNKNOWN
        found.rule.outside = not is_typed and not all(isinstance(item, Step) for item in found.arguments.values())
        return found

    def number_named(self, name: str) -> Value | None:
        """The number or list that a name stands for, if it is one."""
        try:
            value = self.value(name) if self.find(name) is not UNKNOWN else None
        except InputError:
            return None
        return value if value and value.kind is not kinds.TEXT else None

    def is_symbol(self, name: str) -> bool:
        return self.number_named(name) is not None

    def optional(self, name: str) -> Any:
        """A value where the name stands for one. None for an input that is left out."""
        found = self.find(name)
        if found is UNKNOWN:
            raise InputError(self._unknown(written(name)))
        if isinstance(found, Value):
            return found
        if type(found) is str:
            return quantity_in(found) or as_value(found)
        if is_sequence(found) and "step" not in getattr(found, "__dict__", ()):
            return found
        try:
            return as_value(found)
        except TypeError:
            return found

    def value(self, name: str) -> Value:
        found = self.optional(name)
        if isinstance(found, Value):
            return found
        name = written(name)
        if found is None:
            raise InputError(f"{name} has no value in this design. Put this line under `if {name}:`")
        if is_sequence(found):
            listed = list_of(name, "", list(found))
            listed.rule.outside = self.sheet.look_up(name) is UNKNOWN and listed.kind is not kinds.TEXT
            return listed
        if isinstance(found, Member):
            raise InputError(f"{name} is a whole item. Name one of its values, as in {name}.{next(iter(found.item))}")
        if callable(found):
            raise InputError(f"{name} is a function. Call it, as in {name}(x)")
        raise InputError(f"{name} is no single value, but a {type(found).__name__}. Name one number or quantity")

    def number(self, name: str) -> Value:
        value = self.value(name)
        if isinstance(value.raw, str | tuple):
            what = "a list" if isinstance(value.raw, tuple) else f'the text "{value.raw}"'
            raise InputError(f"{written(name)} is {what}, and a formula takes numbers")
        return value

    def listed(self, name: str) -> Value:
        """A value that enters a step. One that Python worked out is first put on the sheet."""
        found = self.find(name)
        if isinstance(found, Value) and not is_list(found):
            return found
        value = found if isinstance(found, Value) else self.value(name)
        if not _is_from_python(found, value):
            return value
        return self.sheet.from_outside(
            written(name), complete(value), is_shared=self.sheet.look_up(written(name)) is UNKNOWN
        )

    def is_from_python(self, name: str) -> bool:
        found = self.find(name)
        return _is_from_python(found, found if isinstance(found, Value) else self.value(name))

    def refuse_if_taken(self, symbol: str) -> None:
        key, record = self.sheet.prefix + names.spelling(symbol), self.sheet.record
        if key in record.symbols or key in record.definitions:
            raise InputError(f"{symbol} is assigned twice. Give this line another symbol, such as {symbol}_2")

    def name(self, symbol: str, thing: Any) -> None:
        """Give a name to a function or a table."""
        self.sheet.record.definitions[self.sheet.prefix + names.spelling(symbol)] = thing
        if len(self.sheet.levels) == 1:
            self.variables[variable_for(symbol)] = thing

    def name_of(self, name: str) -> str:
        """What the page calls a step or an input."""
        found = self.find(name)
        if isinstance(found, Step):
            return self.sheet.within(found.name) if found.key.startswith(self.sheet.prefix) else found.name
        holder, _, last = written(name).rpartition(".")
        label = "" if holder and isinstance(self.find(holder), Member) else self._label_of(found, written(name))
        return label or (Phrase(f"${last}$") if holder and is_a_symbol(last) else written(name))

    def _label_of(self, found: Any, name: str) -> str:
        """That of an input. It is kept, as a long list makes the inputs slow to go through for each of its items."""
        labels, (prefix, design), is_member = self.sheet.record.labels, self.sheet.levels[0], self.sheet.levels[1:]
        key = f"{prefix}{found.key} {bool(is_member)}" if isinstance(found, Value) and found.key else ""
        if not key or key not in labels:
            listing = design.listing() if hasattr(design, "listing") else ()
            items = (
                each
                for each in listing
                if each.value is found and (isinstance(found, Value) or each.key.endswith(name))
            )
            labels[key] = next((each.spec.label if is_member else each.name for each in items), "")
        return labels[key]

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


def _is_from_python(found: Any, value: Value) -> bool:
    """Whether it is no input and no step, and so has no origin on the page."""
    if isinstance(value, Step) and isinstance(value.rule, Column):
        return value.rule.outside
    return found is not value and not isinstance(value, Step) and not isinstance(value.raw, str | bool)


@lru_cache(1024)
def variable_for(symbol: str) -> str:
    return "lambda_" if symbol == "lambda" else unicodedata.normalize("NFKC", symbol)
