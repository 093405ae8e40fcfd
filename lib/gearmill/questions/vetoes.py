"""Holds the sizes that a report chooses against the checks of the whole notebook.

`choose` judges a candidate by the steps that its caller knows. An author may add a check that none of those is.
So the notebook is run whole, and a size that a failing check can be cured by is vetoed, which brings up the next.
"""

import math
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from gearmill.errors import GearmillError
from gearmill.questions.trials import gap
from gearmill.sheet import Check, Sheet
from gearmill.sheet.sizing import Vetoes

Choices = list[tuple[str, Any]]  # each size's key and the candidate that it took, in the notebook's order

_MOST_STEPS = 40_000  # in all runs together: some 400 runs of a gear pair, and 90 of a shaft
_BLIND_STEPS = 8_000  # after these, a check with no number gets no more patience than any other
_PATIENCE = 2  # candidates in a row that do not help, after which a size is left alone


@dataclass(frozen=True)
class Run:
    vetoes: Vetoes
    sheet: Sheet
    choices: Choices

    def unmet(self, *severities: str) -> dict[str, Check]:
        return {check.key: check for check in self.sheet.checks if not check.met and check.severity in severities}


def review(work: Callable[[Vetoes], Run]) -> Run | None:
    """The run with the vetoes that cure the most. It never fails a check that the first run meets."""
    search = _Search(work)
    run = search.run({})
    for key in run.unmet("fail") if run else ():
        if run and key in run.unmet("fail") and not key.endswith(".sizing"):  # there, every candidate has failed
            run = search.cure(run, key)
    return run


class _Search:
    def __init__(self, work: Callable[[Vetoes], Run]) -> None:
        self._work, self._steps = work, 0
        self._made: dict[frozenset[tuple[str, Any]], Run | None] = {}

    def run(self, vetoes: Vetoes) -> Run | None:
        """None for a design that is refused, and once the search has had its share of work."""
        vetoed = frozenset((key, candidate) for key in vetoes for candidate in vetoes[key])
        if vetoed not in self._made and self._steps < _MOST_STEPS:
            self._made[vetoed] = None
            with warnings.catch_warnings(action="ignore"), suppress(GearmillError):
                self._made[vetoed] = made = self._work(vetoes)
                self._steps += len(made.sheet.record.steps)
        found = self._made.get(vetoed)
        return found and Run(vetoes, found.sheet, found.choices)

    def cure(self, start: Run, key: str) -> Run:
        """A cure that draws no new warning or advice is preferred, as larger teeth are to a very wide face."""

        def rank(run: Run) -> tuple[float, bool]:
            failing = run.unmet("fail")
            if failing.keys() - start.unmet("fail").keys():
                return math.inf, True
            if key in failing:
                return 1 + gap(failing[key]), True
            return 0, bool(run.unmet("warn", "advice").keys() - start.unmet("warn", "advice").keys())

        best = self._best(start, key, 0, rank)
        return best if rank(best)[0] == 0 else start

    def _best(self, start: Run, key: str, first: int, rank: Callable[[Run], tuple[float, bool]]) -> Run:
        """Of the runs that move the choices from the `first` on. The last choice changes fastest."""
        best = start
        for place in reversed(range(first, len(start.choices))):
            run, nearest, idle = start, start, 0
            while rank(best) != (0, False) and rank(nearest)[0] and idle < _PATIENCE:
                failing = run.unmet("fail")
                check = failing.get(key) or next(iter(failing.values()), None)
                if not check or not (moved := self._next(run, place, check)):
                    break
                run, found = moved, self._best(moved, key, place + 1, rank) if rank(moved)[0] else moved
                # A check with no number cannot tell whether a candidate helps.
                is_blind = check.value is None and rank(found)[0] == 1 and self._steps < _BLIND_STEPS
                idle = 0 if is_blind or rank(found) < rank(nearest) else idle + 1
                nearest = min(nearest, found, key=rank)
                best = min(best, nearest, key=rank)
        return best

    def _next(self, run: Run, place: int, check: Check) -> Run | None:
        """With one choice's candidate vetoed, and the choices after it free again."""
        size, candidate = run.choices[place]
        kept = {key: run.vetoes[key] for key, _ in run.choices[:place] if key in run.vetoes}
        moved = self.run(kept | {size: run.vetoes.get(size, {}) | {candidate: check}})
        is_same_size = moved and moved.choices[place:] and moved.choices[place][0] == size
        return moved if is_same_size else None
