"""The printed line of a step: symbol = formula = numbers with units = result."""

import ast
import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

from gearmill.language import Phrase, tr
from gearmill.sheet.expression import branch, evaluate, parse, substituted, variables
from gearmill.sheet.formula import Formula
from gearmill.sheet.literals import is_literal, symbols_in
from gearmill.sheet.notation import Notation, number
from gearmill.sheet.prose import Typeset, plain_text, spans
from gearmill.sheet.speeds import RESULT, by_name, scales_as
from gearmill.sheet.step import Step
from gearmill.sheet.symbols import symbol
from gearmill.sheet.temperatures import as_factors
from gearmill.spans import Math, Spans
from gearmill.units import Value, kinds
from gearmill.units.display import FIGURES, Display, ToStep, as_printed, exact_figures, figures_for, unit_label
from gearmill.units.registry import convert

AGREEMENT = 1e-3  # the printed numbers give the printed result this closely, or they get more figures


def quantity(value: Value, display: Display, figures: int = FIGURES) -> Math:
    value = display.shown(value)
    shown = display.number(value)
    return number(shown, display, display.label(value.kind), figures_for(value, shown, figures))


def stated_sides(step: Step, display: Display) -> list[Math]:
    """What stands before a stated value: the symbol that it had, or the value as it was written."""
    origin = step.arguments["value"]
    if isinstance(origin, Step):
        return [symbol(origin.symbol)] if origin.symbol not in ("", step.symbol) else []
    usual = unit_label(display.unit(display.suited(step.kind, step)))
    if step.rule.in_cell and origin.typed and unit_label(origin.typed[1]) != usual:
        written, unit = origin.typed
        return [number(written, display, unit_label(unit), exact_figures(written, 10))]
    return []


class Working:
    """The sides of a formula's line and the notes under it. `sources` are printed for the arguments' symbols."""

    def __init__(
        self, step: Step, formula: Formula, display: Display, sources: Mapping[str, ast.expr] | None = None
    ) -> None:
        self.step, self.formula, self.display, self.sources = step, formula, display, sources or {}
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

    @property
    def _result(self) -> Value:
        return self.display.shown(Value(self.step.computed, self.step.kind))

    def _own_symbol(self, name: str, value: Value) -> str:
        if value.kind.family is kinds.SPEED and by_name(name) and by_name(name) != by_name(value.symbol) != "":
            return name  # T n in rad/s would read as a slip
        return value.symbol or name

    def symbolic(self, tree: ast.expr, inline: bool = False) -> Math:
        if not self.sources:
            return self.symbols.write(tree, inline)
        whole = substituted(tree, lambda node: self.sources.get(node.id) if isinstance(node, ast.Name) else None)
        return Notation(self.display).write(whole, inline)

    @property
    def used(self) -> set[str]:
        """The arguments of the case that applies."""
        return {name for tree in (self.tree, *self.conditions) for name in variables(tree)}

    def sides(self) -> list[Math]:
        """What stands between the symbol and the result."""
        is_a_constant = isinstance(self.tree, ast.Constant) or (
            isinstance(self.tree, ast.Name) and is_literal(self.tree.id)
        )
        return ([] if is_a_constant else [self.symbolic(self.tree)]) + self.numeric()

    def numeric(self, instead: Mapping[str, Math] | None = None) -> list[Math]:
        """The sides with numbers. `instead` holds what to print for some arguments."""
        kind, sides = self.step.kind, []
        if symbols_in(self.tree) and not isinstance(self.tree, ast.Name):
            figures = next((n for n in range(FIGURES, 12) if self._agrees(n)), 12)
            numbers = Notation(
                self.display, lambda name: (instead or {}).get(name) or self._number(name, figures), True
            )
            sides.append(numbers.write(self.tree))
        computed_in = self.formula.fit_unit
        if RESULT in self.radians:
            computed_in = "rad/s"
        elif self.in_kelvin and kind.family is kinds.TEMPERATURE:
            computed_in = computed_in or "K"
        if computed_in and computed_in != self.display.unit(self._result.kind):
            computed = convert(self.step.computed, kind.base, computed_in)
            sides.append(number(computed, self.display, unit_label(computed_in)))
        return sides

    def notes(self) -> Spans:
        ranges = [parse(limit.condition) for limit in self.formula.valid]
        shown = self.used.union(*map(variables, ranges))
        fit = [(self.symbolic(parse(name), True), unit) for name, unit in self.formula.fit.items() if name in shown]
        if variables(self.tree) and self.formula.fit_unit:
            fit.append((symbol(self.step.symbol), self.formula.fit_unit))
        units = [tr("{symbol} in {unit}", symbol=Typeset(s), unit=_spelt(unit)) for s, unit in fit if unit]
        sentences = [spans(tr("With {units}.", units=units), self.display)] if units else []
        if self.conditions:
            sentences.append(self._with_math(tr("This is the case {condition}."), self.conditions))
        if ranges:
            sentences.append(self._with_math(tr("Holds for {condition}."), ranges))
        return [span for sentence in sentences for span in (" ", *sentence)][1:]

    def _with_math(self, sentence: Phrase, conditions: list[ast.expr]) -> Spans:
        written = [Typeset(self.symbolic(condition, inline=True)) for condition in conditions]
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
        return "K" if name in self.in_kelvin else self.display.unit(self.display.suited(kind, self.arguments[name]))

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
            result = Value(self.formula.from_fit(evaluate(self.tree, keyed), self.radians), self._result.kind)
        except (ArithmeticError, ValueError):
            return False
        found, exact, step = self.display.number(result), self.display.number(self._result), self.step.kind.step
        if step:
            return as_printed(found, ToStep(step)) == as_printed(exact, ToStep(step))
        return math.isclose(found, exact, rel_tol=AGREEMENT, abs_tol=1e-12)


def _is_speed(value: Value) -> bool:
    return value.kind.family is kinds.SPEED


def _spelt(unit: str) -> str:
    return {"deg": tr("degrees"), "in": tr("inches"), "rad": tr("radians")}.get(unit) or unit_label(unit)
