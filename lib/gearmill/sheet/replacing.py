"""An author's formula in place of a report's own."""

import ast
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from gearmill.errors import InputError, NotebookError, nearest, quoted
from gearmill.language import Phrase, tr
from gearmill.sheet.dimensions import DimensionError
from gearmill.sheet.expression import parse, python_text, variables
from gearmill.sheet.formula import Formula
from gearmill.sheet.rule import Arguments, Rule, Source
from gearmill.sheet.step import Step
from gearmill.units import Value, as_value, kinds
from gearmill.units.reading import read_open
from gearmill.words import latin, result_key


@dataclass(eq=False)
class Replacement:
    """`key` names steps by their ending, within the part that `prefix` begins."""

    prefix: str
    key: str
    equation: str
    constants: Mapping[str, Value]
    fit: Mapping[str, str]
    source: Source | None
    _formulas: dict[tuple[str, Any], Formula] = field(default_factory=dict)

    @classmethod
    def read(
        cls, prefix: str, key: str, equation: str, constants: Mapping[str, Any], fit: Mapping[str, str], source: Any
    ) -> "Replacement":
        symbol, _, text = (side.strip() for side in python_text(equation).partition("="))
        try:
            used = variables(parse(text))
        except SyntaxError:
            used = None
        if used is None or not symbol.isidentifier():
            cure = 'Write `symbol = expression`, and pass each quantity by name, as in V_0="1200 ft/min".'
            raise _refusal(key, f"{quoted(equation)} is no formula. {cure}")
        if idle := [name for name in constants if name not in used]:
            raise _refusal(key, f"its formula does not use {', '.join(idle)}. Correct the name, or leave it out.")
        try:
            values = {name: read_open(c) if isinstance(c, str) else as_value(c) for name, c in constants.items()}
        except (InputError, TypeError) as error:
            raise _refusal(key, str(error)) from None
        cited = Source(source, source) if isinstance(source, str) else source
        return cls(prefix, key, f"{symbol} = {text}", values, fit, cited)

    def names(self, key: str, rule: Rule) -> bool:
        spelt = latin if rule.cased else result_key
        return key.startswith(self.prefix) and f".{spelt(key)}".endswith(f".{spelt(self.key)}")

    def applied(
        self, rule: Rule, old: Arguments, earlier: Callable[[str], Value | None]
    ) -> tuple[Formula, dict[str, Value]]:
        """The new formula with its arguments. It keeps what the old rule says of the result itself."""
        formula = self._formula(rule)
        shown = {value.symbol: value for value in old.values()}
        values = {}
        for name in variables(formula.tree):
            spelt = latin(name)
            value = self.constants.get(name) or old.get(spelt) or shown.get(spelt) or earlier(name)
            if value is None or (isinstance(value.raw, str | tuple)):
                cure = f"The old formula takes {', '.join(old)}. Use those, earlier steps, or pass {name}=..."
                raise _refusal(self.key, f"{name} is no number that is known at that step. {cure}")
            values[name] = value
        try:
            formula.reading(values)
        except DimensionError as error:
            cure = 'For an empirical fit, add its units, as in fit={"V": "ft/min"}.'
            raise _refusal(self.key, f"{error}. {cure}") from None
        return formula.named(name=rule.name, cure=rule.cure, also=rule.also), values

    def _formula(self, rule: Rule) -> Formula:
        if (rule.key, rule.kind) not in self._formulas:
            if rule.kind is kinds.TEXT or (
                rule.kind is kinds.FLAG and not isinstance(parse(self._text), ast.Compare | ast.BoolOp)
            ):
                raise _refusal(self.key, "its result is no number. State it under `given` instead.")
            if idle := set(self.fit) - {*variables(parse(self._text)), self.equation.partition(" ")[0]}:
                raise _refusal(self.key, f"its formula has no {', '.join(sorted(idle))}. Correct `fit`.")
            stated = [
                Phrase(f"${name}$ = {{value}}", value=value)
                for name, value in self.constants.items()
                if not isinstance(value, Step)
            ]
            formula = Formula(
                rule.key, rule.name, self.equation, rule.kind, fit=self.fit, source=self.source,
                note=tr("With {units}.", units=stated) if stated else "", signed=rule.signed, least=rule.least,
                most=rule.most, exact=rule.exact, squared=rule.squared, minimum=rule.minimum,
            )  # fmt: skip
            formula.replaced, formula.in_cell, formula.cased = True, True, rule.cased
            self._formulas[rule.key, rule.kind] = formula
        return self._formulas[rule.key, rule.kind]

    @property
    def _text(self) -> str:
        return self.equation.partition("=")[2]

    def refuse_if_late(self, steps: Iterable[Step]) -> None:
        if done := [step.key for step in steps if self.names(step.key, step.rule)]:
            raise _refusal(self.key, f"{done[0]} is worked already. Move this call above the cell that works it.")

    def refuse_if_idle(self, steps: Mapping[str, Step]) -> None:
        if not any(step.replaced and self.names(key, step.rule) for key, step in steps.items()):
            endings = {key.rpartition(".")[2] for key in steps} | set(steps)
            cure = f"{nearest(self.key, sorted(endings))} The results file (.json) lists every key."
            raise _refusal(self.key, f"it names no step of this report.{cure}")


def _refusal(key: str, cause: str) -> NotebookError:
    return NotebookError(f"{quoted(key)} cannot be replaced: {cause}")
