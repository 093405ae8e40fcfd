"""The printed line of a step: symbol = formula = numbers with units = result."""

import ast
import math
from collections import Counter
from typing import Any

from gearmill.language import Phrase, tr
from gearmill.sheet.expression import branch, evaluate, parse, variables
from gearmill.sheet.formula import Formula
from gearmill.sheet.notation import Notation, number
from gearmill.sheet.prose import Typeset, plain_text, spans
from gearmill.sheet.speeds import RESULT, by_name, scales_as
from gearmill.sheet.step import Step
from gearmill.sheet.symbols import symbol
from gearmill.sheet.temperatures import as_factors
from gearmill.spans import Math, Spans
from gearmill.units import Value, kinds
from gearmill.units.display import FIGURES, Display, as_printed, exact_figures, figures_for, unit_label
from gearmill.units.registry import convert

AGREEMENT = 1e-3  # the printed numbers give the printed result this closely, or they get more figures


def quantity(value: Value, display: Display, figures: int = FIGURES) -> Math:
    shown = display.number(value)
    return number(shown, display, display.label(value.kind), figures_for(value, shown, figures))


def stated_sides(step: Step, display: Display) -> list[Math]:
    """What stands before a stated value: the symbol that it had, or the value as it was written."""
    origin = step.arguments["value"]
    if isinstance(origin, Step):
        return [symbol(origin.symbol)] if origin.symbol not in ("", step.symbol) else []
    if step.rule.in_cell and origin.typed and unit_label(origin.typed[1]) != unit_label(display.unit(step.kind)):
        written, unit = origin.typed
        return [number(written, display, unit_label(unit), exact_figures(written, 10))]
    return []


class Working:
    """The sides of a formula's line and the notes under it."""

    def __init__(self, step: Step, formula: Formula, display: Display) -> None:
        self.step, self.formula, self.display = step, formula, display
        self.radians = formula.reading(step.arguments).radians
        self.arguments = {name: formula.argument(name, value) for name, value in step.arguments.items()}
        self.tree, self.conditions = branch(formula.tree, formula.numbers(step.arguments))
        levels = [n for n, v in self.arguments.items() if v.kind.family is kinds.TEMPERATURE and n not in formula.fit]
        self.in_kelvin = levels if levels and as_factors(self.tree, levels) else []
        # An argument keeps the symbol that it was found under, unless two would then look alike.
        own = {name: self._own_symbol(name, value) for name, value in step.arguments.items()}
        uses = Counter(own[name] for name in {value: name for name, value in step.arguments.items()}.values())
        uses[step.symbol] += 1
        self.names = {name: shown if uses[shown] == 1 else name for name, shown in own.items()}
        self.symbols = Notation(display, lambda name: symbol(self.names[name]))

    def _own_symbol(self, name: str, value: Value) -> str:
        if value.kind.family is kinds.SPEED and by_name(name) and by_name(name) != by_name(value.symbol) != "":
            return name  # T n in rad/s would read as a slip
        return value.symbol or name

    def sides(self) -> list[Math]:
        """What stands between the symbol and the result."""
        kind, sides = self.step.kind, []
        if not isinstance(self.tree, ast.Constant):
            sides.append(self.symbols.write(self.tree))
        if variables(self.tree) and not isinstance(self.tree, ast.Name):
            figures = next((n for n in range(FIGURES, 12) if self._agrees(n)), 12)
            sides.append(Notation(self.display, lambda name: self._number(name, figures), True).write(self.tree))
        computed_in = self.formula.fit_unit
        if RESULT in self.radians:
            computed_in = "rad/s"
        elif self.in_kelvin and kind.family is kinds.TEMPERATURE:
            computed_in = computed_in or "K"
        if computed_in and computed_in != self.display.unit(kind):
            computed = convert(self.step.computed, kind.base, computed_in)
            sides.append(number(computed, self.display, unit_label(computed_in)))
        return sides

    def notes(self) -> Spans:
        ranges = [parse(limit.condition) for limit in self.formula.valid]
        shown = {name for tree in (self.tree, *self.conditions, *ranges) for name in variables(tree)}
        fit = [(self.names[name], unit) for name, unit in self.formula.fit.items() if name in shown]
        if variables(self.tree):
            fit.append((self.step.symbol, self.formula.fit_unit or ""))
        units = [tr("{symbol} in {unit}", symbol=Typeset(symbol(s)), unit=_spelt(unit)) for s, unit in fit if unit]
        sentences = [spans(tr("With {units}.", units=units), self.display)] if units else []
        if self.conditions:
            sentences.append(self._with_math(tr("This is the case {condition}."), self.conditions))
        if ranges:
            sentences.append(self._with_math(tr("Holds for {condition}."), ranges))
        return [span for sentence in sentences for span in (" ", *sentence)][1:]

    def _with_math(self, sentence: Phrase, conditions: list[ast.expr]) -> Spans:
        written = [Typeset(self.symbols.write(condition, inline=True)) for condition in conditions]
        return spans(sentence.fill(condition=written), self.display)

    def _unit(self, name: str) -> str:
        """The unit that an argument is printed in, which is the one that it is computed in."""
        kind = self.arguments[name].kind
        if name in self.formula.fit:
            return self.formula.fit[name]
        if name in self.radians:
            return "rad/s"
        if kind.family is kinds.SPEED and kind.si == "rad/s" and not self._all_in_radians:
            return "rpm"
        return "K" if name in self.in_kelvin else self.display.unit(kind)

    @property
    def _all_in_radians(self) -> bool:
        """A multiple or a ratio of angular speeds is the same in any unit, so it keeps theirs."""
        speeds = {name: value.kind.si == "rad/s" for name, value in self.arguments.items() if _is_speed(value)}
        return all(speeds.values()) and scales_as(self.formula.tree, speeds) == _is_speed(self.step)

    def _shown(self, name: str, figures: int) -> tuple[float, str, int]:
        value, unit = self.arguments[name], self._unit(name)
        shown = value.to(unit)
        return shown, unit, figures_for(value, shown, figures)

    def _number(self, name: str, figures: int) -> Math:
        value = self.arguments[name]
        if isinstance(value.raw, bool):
            return ["word", plain_text(value.raw, self.display)]
        shown, unit, figures = self._shown(name, figures)
        return number(shown, self.display, "" if name in self.formula.fit else unit_label(unit, value.kind), figures)

    def _agrees(self, figures: int) -> bool:
        """Whether a reader who keys in numbers of this many figures gets the result."""
        keyed: dict[str, Any] = {}
        for name in variables(self.tree):
            shown, unit, digits = self._shown(name, figures)
            base = unit if name in self.formula.fit or name in self.radians else self.arguments[name].kind.base
            keyed[name] = convert(as_printed(shown, digits), unit, base)
        try:
            result = Value(self.formula.from_fit(evaluate(self.tree, keyed), self.radians), self.step.kind)
        except (ArithmeticError, ValueError):
            return False
        exact = self.display.number(Value(self.step.computed, self.step.kind))
        return math.isclose(self.display.number(result), exact, rel_tol=AGREEMENT, abs_tol=1e-12)


def _is_speed(value: Value) -> bool:
    return value.kind.family is kinds.SPEED


def _spelt(unit: str) -> str:
    return {"deg": tr("degrees"), "in": tr("inches"), "rad": tr("radians")}.get(unit) or unit_label(unit)
