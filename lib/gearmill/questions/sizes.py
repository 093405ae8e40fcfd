"""`auto` for a notebook's own inputs: the first stock values at which the whole notebook fails no check."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any

from gearmill import limits
from gearmill.errors import Fault, GearmillError, InputError, NotebookError
from gearmill.inputs.examples import read_like
from gearmill.inputs.own import Leaf, as_it_came, own_leaves
from gearmill.inputs.own_values import unmistakable
from gearmill.inputs.parameters import with_value
from gearmill.language import Phrase, joined, tr
from gearmill.models import Inputs
from gearmill.models.section import Input
from gearmill.questions.trials import Work, for_a_trial, gap, tried
from gearmill.sheet import OutOfRange, Sheet, Step
from gearmill.sheet.check import Check, governing
from gearmill.sheet.requirements import is_safety_factor
from gearmill.sheet.rule import Stated
from gearmill.sheet.sizing import Trial, show_trials
from gearmill.units import Choice, Value, as_value, kinds
from gearmill.units.numbers import POINT

_REACHES = (1, 3, 9, 27)  # a step's stock is drawn around so many times the example, in turn


@dataclass(frozen=True)
class Sizes:
    """`asked` has the `auto` inputs, and `design` the values chosen. `sheet` is the trial of those values."""

    asked: Inputs
    design: Inputs
    trials: list[Trial]
    winner: Trial
    sheet: Sheet
    is_cut_short: bool = False

    @property
    def keys(self) -> list[str]:
        return [leaf.item.key for leaf in autos(self.asked)]

    @property
    def chosen(self) -> list[Input]:
        keys = self.keys
        return [item for item in self.design.design_inputs() if item.key in keys]

    def present(self, sheet: Sheet) -> list[Step]:
        """Show the values that were passed over, and record those that were chosen."""
        chosen = self.chosen
        name = joined([item.name for item in chosen], "; ")
        order = tr("The first stock value at which no check fails.")
        if len(chosen) > 1:
            order = tr("The first stock values at which no check fails. The first of them changes slowest.")
        if sheet.paged:
            caption = Phrase("{name}. {rule}", name=name, rule=order)
            show_trials(sheet, caption, name, self.trials, self.winner, tr("fails, and is the last"))
        note = tr("Chosen from the table above.") if self.winner.passes else tr("The last that was tried. None passes.")
        steps = []
        for item in chosen:
            value = as_value(item.value)
            # A line of the notebook may have that key.
            key = item.key if item.key not in self.sheet else f"{item.key}.auto"
            rule = Stated(key, item.name, value.symbol, value.kind, note=note, signed=True)
            rule.cased = True
            steps.append(sheet.step(rule, value=value))
            if any(map(is_safety_factor, self.sheet.checks)):
                sheet.sized(steps[-1])
        if not self.winner.passes and (check := self.winner.check):
            cure = tr("No stock value passes. The last is {last}, stopped by this check: {check}. {cure}")
            if self.is_cut_short:
                cure = tr("None of the first {count} trials passes, and no more are made. State one of these sizes.")
            cure = cure.fill(last=self.winner.candidate, check=check.name, cure=check.cure, count=limits.AUTO_TRIALS)
            sheet.confirm(f"{chosen[0].key}.sizing", tr("{name}: sizing", name=name), False, cure=cure)
        return steps


def autos(design: Inputs) -> list[Leaf]:
    return [leaf for leaf in own_leaves(design) if isinstance(leaf.item.value, Value) and leaf.item.value.is_auto]


def choose_sizes(design: Inputs, work: Work, vetoes: dict[Any, Check] | None = None) -> Sizes:
    """`vetoes` holds the candidates that a report around this one stops, each with its check."""
    leaves, typed = autos(design), as_it_came(design)
    keys = [leaf.item.key for leaf in leaves]
    unasked = for_a_trial(design, typed)
    trials: dict[tuple[str, ...], Trial] = {}
    last: tuple[tuple[str, ...], Sheet] | None = None
    refusal: GearmillError | None = None
    shortfall = None
    for reach in _REACHES:
        stocks = [_stock(leaf, reach) for leaf in leaves]
        for texts in _untried(stocks, trials):
            run = tried(work, _with(unasked, keys[:-1], texts), keys[-1:], texts[-1])
            candidate = _candidate([stock[text] for stock, text in zip(stocks, texts, strict=True)])
            if run.sheet is None:
                trials[texts], refusal = Trial(candidate, refusal=_as_reason(run.refusal)), refusal or run.refusal
                continue
            checks, last = run.sheet.checks, (texts, run.sheet)
            trial = Trial(candidate, governing(checks, on_load=False), None, governing(checks))
            trials[texts] = trial = trial.vetoed(vetoes or {})
            if trial.passes:
                break
        if last is None:
            if isinstance(refusal, NotebookError):
                break
            continue
        winner = trials[last[0]]
        before, shortfall = shortfall, gap(winner.check) if winner.check else 0
        # Larger sizes are of no use once they stop helping the check that fails.
        if winner.passes or (before and shortfall >= before):
            break
    if last is None:
        raise refusal or InputError(Fault(keys[0], "has no stock value that it may take. Correct its `[stock: …]`."))
    chosen = type(design).read(_with(typed, keys, last[0]))
    return Sizes(design, chosen, list(trials.values()), trials[last[0]], last[1], len(trials) >= limits.AUTO_TRIALS)


def _untried(stocks: list[dict[str, Value]], trials: dict[tuple[str, ...], Trial]) -> Iterator[tuple[str, ...]]:
    for texts in product(*stocks):
        if len(trials) >= limits.AUTO_TRIALS:
            return
        if texts not in trials:
            yield texts


def _with(typed: dict[str, Any], keys: list[str], texts: tuple[str, ...]) -> dict[str, Any]:
    for key, text in zip(keys, texts, strict=False):
        typed = with_value(typed, key.split("."), text)
    return typed


def _stock(leaf: Leaf, reach: int) -> dict[str, Value]:
    """Each value by its text, without those outside the input's valid range."""
    spec, each = leaf.item.spec, leaf.declaration
    assert spec.read and spec.stock and each
    texts = list(each.stock)
    if len(texts) == 1 and isinstance(example := read_like(each.like, each.like, each.name, POINT).value, Value):
        number, unit = example.typed or (example.si, "")
        around = [Value.of(number * times, unit, example.kind) for times in _REACHES if times <= reach]
        texts = [text for value in around for text in spec.stock(value)]
    values = {}
    for text in dict.fromkeys(map(unmistakable, texts)):
        with suppress(InputError):
            values[text] = as_value(spec.read(text, POINT).value)
    return values


def _candidate(values: list[Value]) -> Value:
    """As words, so that each value has its own unit beside it."""
    label = joined([Phrase("{value}", value=value) for value in values], "; ")
    return Value(Choice("; ".join(str(value.raw) for value in values), label), kinds.TEXT)


def _as_reason(error: GearmillError | None) -> OutOfRange:
    if isinstance(error, OutOfRange):
        return error
    cause = error.__cause__ if isinstance(error, NotebookError) and error.__cause__ else error
    return OutOfRange(str(cause.faults[0]._replace(place="")) if isinstance(cause, InputError) else str(cause))
