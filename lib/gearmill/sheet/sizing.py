"""Chooses a size by trying candidates on scratch sheets, with the formulas that the report prints."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any

from gearmill.language import Phrase, tr
from gearmill.sheet.check import Check, governing
from gearmill.sheet.record import Record
from gearmill.sheet.requirements import is_safety_factor
from gearmill.sheet.rule import OutOfRange
from gearmill.sheet.sheet import Sheet
from gearmill.sheet.step import Step
from gearmill.units import Value, kinds

_TRIED_IN_TURN = 16  # after these, a monotonic search halves the interval
_SHOWN_ALIKE = 6  # a longer run of candidates that lost to one check is cut to its ends

Vetoes = dict[str, dict[Any, Check]]  # by a size's key and a candidate's raw value, the check that stops it


@dataclass
class Review:
    """What the whole notebook says of the sizes chosen on one `record`. `made` lists those that passed.

    `find` gives the vetoes. It runs the notebook, and so waits until a size is chosen.
    """

    record: Record
    find: Callable[[], Vetoes]
    made: list[tuple[str, Any]] = field(default_factory=list)

    @cached_property
    def vetoes(self) -> Vetoes:
        return self.find()


def _review_of(sheet: Sheet) -> Review | None:
    """A choice within a trial has none."""
    review: Review | None = getattr(sheet, "review", None)
    return review if review and review.record is sheet.record else None


def vetoed(sheet: Sheet, key: str) -> dict[Any, Check]:
    """The candidates for a size that a check elsewhere in the notebook stops."""
    review = _review_of(sheet)
    return review.vetoes.get(sheet.prefix + key, {}) if review else {}


def note_choice(sheet: Sheet, key: str, winner: "Trial") -> None:
    if (review := _review_of(sheet)) and winner.passes:
        review.made.append((sheet.prefix + key, winner.candidate.raw))


@dataclass(frozen=True)
class Trial:
    """`check` has the least margin of its own, and `governing` the least on the load, as on page one."""

    candidate: Value
    check: Check | None = None
    refusal: OutOfRange | None = None
    governing: Check | None = None

    @property
    def passes(self) -> bool:
        return self.refusal is None and (self.check is None or self.check.met)

    @property
    def margin(self) -> float:
        if self.check is None or self.check.margin is None:
            return -2.0 if self.refusal else 0.0 if self.passes else -1.0
        return round(self.check.margin, 9)

    def vetoed(self, vetoes: dict[Any, Check]) -> "Trial":
        check = vetoes.get(self.candidate.raw) if self.passes else None
        return replace(self, check=check, governing=check) if check else self


def choose(
    sheet: Sheet,
    key: str,
    name: str,
    symbol: str,
    candidates: Sequence[Value],
    calculate: Callable[[Sheet, Value], object],
    *,
    rule: str,
    best_margin: bool = False,
    monotonic: bool = False,
    sized: bool = True,
) -> Step:
    """Record under `key` the first candidate for which `calculate` fails no check, and show those tried.

    `rule` tells the reader how the candidates are ordered. With `best_margin` all are tried and the best
    wins. `monotonic` promises that every candidate after one that passes also passes. If none passes, the
    nearest is recorded with a failed check. `calculate` may itself choose other sizes.
    `sized=False` is for a choice whose margin does not lie in a safety factor, as a bearing's lies in its life.
    """
    tried: dict[int, Trial] = {}
    rated: list[bool] = []
    vetoes = vetoed(sheet, key)

    def passes(index: int) -> bool:
        scratch = sheet.scratch()
        try:
            calculate(scratch, scratch.state(key, name, symbol, candidates[index]))
            checks = scratch.record.checks
            trial = Trial(candidates[index], governing(checks, on_load=False), None, governing(checks))
            tried[index] = trial.vetoed(vetoes)
            rated.append(any(map(is_safety_factor, scratch.record.checks)))
        except OutOfRange as refusal:
            tried[index] = Trial(candidates[index], refusal=refusal)
        return tried[index].passes

    in_turn = min(len(candidates), _TRIED_IN_TURN) if monotonic and not best_margin else len(candidates)
    if not any(passes(index) and not best_margin for index in range(in_turn)):
        bisect_left(range(len(candidates)), True, lo=in_turn, key=passes)
    trials = [tried[index] for index in sorted(tried)]
    passing = [trial for trial in trials if trial.passes]
    winner = passing[0] if passing and not best_margin else max(passing or trials, key=lambda trial: trial.margin)
    if winner.refusal:
        raise winner.refusal
    note_choice(sheet, key, winner)
    if sheet.paged:
        caption = Phrase("{name}. {rule}", name=name, rule=rule)
        show_trials(sheet, caption, name, trials, winner, tr("fails, but is the nearest"), best_margin)
    note = tr("Chosen from the table above.") if passing else tr("The nearest candidate. None passes.")
    step = sheet.state(key, name, symbol, winner.candidate, note)
    if sized and any(rated) and not best_margin:
        sheet.sized(step)
    if not passing and winner.check:
        cure = tr("No candidate passes. The nearest is {nearest}, stopped by this check: {check}. {cure}")
        cure = cure.fill(nearest=winner.candidate, check=winner.check.name, cure=winner.check.cure)
        sheet.confirm(f"{key}.sizing", tr("{name}: sizing", name=name), False, cure=cure)
    return step


def show_trials(
    sheet: Sheet, caption: str, name: str, trials: list[Trial], winner: Trial, failing: str, best_margin: bool = False
) -> None:
    """`failing` is the outcome of a winner that does not pass."""

    def outcome(trial: Trial) -> str:
        if trial is winner:
            return tr("chosen") if trial.passes else failing
        if trial.passes:
            return tr("passes with less margin") if best_margin else tr("passes, but is larger")
        return tr("out of range") if trial.refusal else tr("fails")

    def row(trial: Trial) -> list[Any]:
        if trial.refusal or not trial.check:
            return [trial.candidate, trial.refusal.reason if trial.refusal else "", None, outcome(trial)]
        check = trial.check if best_margin else trial.governing or trial.check
        percent = None if check.margin is None else Value(check.margin, kinds.MARGIN)
        return [trial.candidate, check.name, percent, outcome(trial)]

    rows: list[list[Any]] = []
    for _, alike in groupby(trials, key=lambda trial: (outcome(trial), trial.check and trial.check.key)):
        run = list(alike)
        if len(run) > _SHOWN_ALIKE and not run[0].passes:
            left_out = tr("{count} more that lose in the same way", count=len(run) - 4)
            rows += [*map(row, run[:2]), [None, left_out, None, None], *map(row, run[-2:])]
        else:
            rows += map(row, run)
    marked = next(index for index, cells in enumerate(rows) if cells[0] is winner.candidate)
    sheet.table(caption, [name, tr("Governing check"), tr("Margin"), tr("Outcome")], rows, marked)
