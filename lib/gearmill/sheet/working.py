"""The printed line of a step: symbol = formula = numbers with units = result."""

import ast
import math
from collections import Counter
from typing import Any

from gearmill.language import Phrase, tr
from gearmill.sheet.expression import branch, evaluate, parse, variables
from gearmill.sheet.formula import Formula
from gearmill.sheet.notation import Notation, number, symbol
from gearmill.sheet.prose import Typeset, spans
from gearmill.sheet.step import Step
from gearmill.spans import Math, Spans
from gearmill.units import Value
from gearmill.units.display import FIGURES, Display, as_printed, exact_figures, unit_label
from gearmill.units.registry import convert

AGREEMENT = 1e-3  # the printed numbers give the printed result this closely, or they get more figures


def quantity(value: Value, display: Display, figures: int = FIGURES) -> Math:
    shown = display.number(value)
    return number(shown, display, display.label(value.kind), _figures(value, shown, figures))


def _figures(value: Value, shown: float, figures: int) -> int:
    return max(figures, exact_figures(shown, 8 if value.typed else 5))


class Working:
    """The sides of a formula's line and the notes under it."""

    def __init__(self, step: Step, formula: Formula, display: Display) -> None:
        self.step, self.formula, self.display = step, formula, display
        self.tree, self.condition = branch(formula.tree, formula.numbers(step.arguments))
        # An argument keeps the symbol that it was found under, unless two would then look alike.
        own = {name: value.symbol or name for name, value in step.arguments.items()}
        uses = Counter(own[name] for name in {value: name for name, value in step.arguments.items()}.values())
        uses[step.symbol] += 1
        self.names = {name: shown if uses[shown] == 1 else name for name, shown in own.items()}
        self.symbols = Notation(display, lambda name: symbol(self.names[name]))

    def sides(self) -> list[Math]:
        """What stands between the symbol and the result."""
        fit_unit, kind = self.formula.fit_unit, self.step.kind
        sides = []
        if not isinstance(self.tree, ast.Constant):
            sides.append(self.symbols.write(self.tree))
        if variables(self.tree) and not isinstance(self.tree, ast.Name):
            figures = next((n for n in range(FIGURES, 12) if self._agrees(n)), 12)
            sides.append(Notation(self.display, lambda name: self._number(name, figures), True).write(self.tree))
        if fit_unit and fit_unit != self.display.unit(kind):
            sides.append(number(convert(self.step.computed, kind.base, fit_unit), self.display, unit_label(fit_unit)))
        return sides

    def notes(self) -> Spans:
        trees = [self.tree, *filter(None, [self.condition]), *(parse(limit.condition) for limit in self.formula.valid)]
        shown = {name for tree in trees for name in variables(tree)}
        fit = [(self.names[name], unit) for name, unit in self.formula.fit.items() if name in shown]
        fit += [(self.step.symbol, self.formula.fit_unit or "")] * bool(variables(self.tree))
        units = [tr("{symbol} in {unit}", symbol=Phrase(f"${s}$"), unit=_spelt(unit)) for s, unit in fit if unit]
        sentences = [spans(tr("With {units}.", units=units), self.display)] if units else []
        if self.condition:
            sentences.append(self._with_math(tr("This is the case {condition}."), [self.condition]))
        if self.formula.valid:
            conditions = [parse(limit.condition) for limit in self.formula.valid]
            sentences.append(self._with_math(tr("Holds for {condition}."), conditions))
        return [span for sentence in sentences for span in (" ", *sentence)][1:]

    def _with_math(self, sentence: Phrase, conditions: list[ast.expr]) -> Spans:
        written = [Typeset(self.symbols.write(condition, inline=True)) for condition in conditions]
        return spans(sentence.fill(condition=written), self.display)

    def _shown(self, name: str, figures: int) -> tuple[float, str, int]:
        value = self.step.arguments[name]
        unit = self.formula.fit.get(name, self.display.unit(value.kind))
        shown = value.to(unit)
        return shown, unit, _figures(value, shown, figures)

    def _number(self, name: str, figures: int) -> Math:
        shown, _, figures = self._shown(name, figures)
        label = "" if name in self.formula.fit else self.display.label(self.step.arguments[name].kind)
        return number(shown, self.display, label, figures)

    def _agrees(self, figures: int) -> bool:
        """Whether a reader who keys in numbers of this many figures gets the result."""
        keyed: dict[str, Any] = {}
        for name in variables(self.tree):
            shown, unit, digits = self._shown(name, figures)
            base = unit if name in self.formula.fit else self.step.arguments[name].kind.base
            keyed[name] = convert(as_printed(shown, digits), unit, base)
        try:
            result = Value(self.formula.from_fit(evaluate(self.tree, keyed)), self.step.kind)
        except (ArithmeticError, ValueError):
            return False
        exact = self.display.number(Value(self.step.computed, self.step.kind))
        return math.isclose(self.display.number(result), exact, rel_tol=AGREEMENT, abs_tol=1e-12)


def _spelt(unit: str) -> str:
    return {"deg": tr("degrees"), "in": tr("inches"), "rad": tr("radians")}.get(unit) or unit_label(unit)
