"""The value of an input at which a result meets a target."""

import math
from collections.abc import Iterator
from itertools import chain, pairwise, starmap, zip_longest

from gearmill.errors import InputError
from gearmill.models.question import Question
from gearmill.questions.trials import Trials
from gearmill.sheet import Sheet, Step
from gearmill.sheet.overrides import Overrides
from gearmill.sheet.prose import plain_text
from gearmill.units import Value
from gearmill.units.display import Display
from gearmill.words import matching

TOLERANCE = 4e-7  # of the target, so that six figures agree
_MOST_STEPS = 80
_NEAR = 0.01  # of the input: how far to look on either side of an answer
_ROUND_OFF = 1e-13  # of the target
_UNDERFLOW = 1e-100  # a result that falls from here to zero has only run out of floating point
_DIPS, _DIP_ROUNDS = 2, 24


class Target:
    """`key` is the result's whole key, and `value` the target, once a trial has shown the result's kind."""

    def __init__(self, trials: Trials, question: Question) -> None:
        self.trials, self.question = trials, question
        self.key = ""
        self.value = Value(0.0)
        self._near_miss = ""  # a jump, a pole or an asymptote that was taken for an answer at first

    def find(self) -> float:
        """The answer that is nearest the start."""
        for one, other in chain(self._brackets(), self._brackets_in_dips()):
            if (number := self._closed_in(one, other)) is not None:
                return self._rounded(number)
        raise self._no_answer()

    def result(self, number: float) -> Step | None:
        sheet = self.trials.at(number).sheet
        if sheet and not self.key:
            self._name(sheet)
        return sheet.get(self.key) if sheet and self.key else None

    def _name(self, sheet: Sheet) -> None:
        block, steps = Overrides("solve", {self.question.result: self.question.goal}), sheet.record.steps
        named = matching(self.question.result, steps) or [k for k, s in steps.items() if block.naming(k, s.rule.cased)]
        if len(named) > 1:
            raise InputError(f"names {' and '.join(named[:4])}. Give the whole key of one.")
        if named:
            step = steps[named[0]]
            if isinstance(step.raw, str | bool | tuple):
                raise InputError(f"{step.key} is no single number. State it under `required`, and ask for max or min.")
            try:
                found = block.find(step.key, step.kind)
            except InputError as error:
                raise InputError(error.faults[0].message) from None
            assert found
            self.key, self.value = step.key, found

    def _miss(self, number: float) -> float | None:
        step = self.result(number)
        return None if step is None else step.si - self.value.si

    def _is_met(self, number: float, share: float = 1) -> bool:
        miss = self._miss(number)
        return miss is not None and (not miss or abs(miss) <= share * TOLERANCE * self._size(number))

    def _size(self, number: float) -> float:
        """Zero has no figures of its own. The result must be that small beside what it is on either side."""
        if self.value.si:
            return abs(self.value.si)
        misses = [self._miss(self._beside(number, way)) for way in (1, -1)]
        return min((abs(miss) for miss in misses if miss is not None), default=0) / _NEAR

    def _beside(self, number: float, way: float) -> float:
        step = _NEAR * (abs(number) or self.trials.scale)
        return self.trials.rounded(number + math.copysign(max(step, 1) if self.trials.is_count else step, way), 12)

    def _brackets(self) -> Iterator[tuple[float, float]]:
        start = self.trials.start
        if self._is_met(start):
            yield start, start
        strides = [pairwise([start, *self.trials.ladder(way)]) for way in (1, -1)]
        for one, other in (stride for both in zip_longest(*strides) for stride in both if stride):
            yield from self._within(one, other)

    def _within(self, one: float, other: float) -> Iterator[tuple[float, float]]:
        """The stride itself if the target is passed in it. Where one end is refused, the part up to that edge."""
        first, second = self._miss(one), self._miss(other)
        if first is not None and second is not None:
            crosses = (first < 0) != (second < 0) and min(abs(first), abs(second)) > _ROUND_OFF * abs(self.value.si)
            if crosses or self._arrives(one, other):
                yield one, other
        elif (first, second) != (None, None) and (middle := self.trials.between(one, other)) is not None:
            yield from self._within(one, middle)
            yield from self._within(middle, other)

    def _arrives(self, one: float, other: float) -> bool:
        """Whether the result has reached the target at `other`. 1 + 1/x comes as near to 1 as you like, and never."""
        last = self._miss(other)
        is_no_nearer = not self.value.si and abs(last or 0) > _NEAR * abs(self._miss(one) or 0)  # spares two trials
        if last is None or is_no_nearer or not self._is_met(other) or self._is_met(one):
            return False
        way, size = other - one, abs(self.value.si or self._miss(one) or 0)
        if not self._is_met(self._beside(other, way)):
            return True

        def is_level(number: float, share: float) -> bool:
            miss = self._miss(number)
            return miss is not None and abs(miss - last) <= share * size

        # It stays near the target. A cap or a table has an edge where that begins, and an asymptote has none.
        if size > _UNDERFLOW and is_level(self._beside(other, way), _ROUND_OFF):
            while (middle := self.trials.between(one, other)) is not None:
                one, other = (one, middle) if is_level(middle, _ROUND_OFF) else (middle, other)
            if not is_level(self._beside(other, -way), TOLERANCE):
                return True
        self._near_miss = self._near_miss or (
            f"{self.key} only draws nearer to {self.question.goal} as the input {'grows' if way > 0 else 'falls'}, "
            "and never reaches it. Change the target."
        )
        return False

    def _brackets_in_dips(self) -> Iterator[tuple[float, float]]:
        """Two answers, or one and a pole, may lie within one stride. Near them the miss dips."""
        start, seen = self.trials.start, set()
        for _ in range(_DIP_ROUNDS):
            made = sorted(self.trials.made)
            misses = [(number, abs(miss)) for number in made if (miss := self._miss(number)) is not None]
            dips = [
                (miss, number, (low, high))
                for (low, before), (number, miss), (high, after) in zip(misses, misses[1:], misses[2:], strict=False)
                if miss <= min(before, after) and not math.isclose(miss, max(before, after)) and number not in seen
            ]
            for _, number, ends in sorted(dips)[:_DIPS]:
                middles = {self.trials.between(number, end, 6) for end in ends} - {None}
                if not middles:
                    seen.add(number)
                    if self._is_met(number) and not any(self._is_met(self._beside(number, way)) for way in (1, -1)):
                        yield number, number  # the result touches the target, and turns back
                    continue
                strides = pairwise(sorted(each for each in (number, *ends, *middles) if each is not None))
                for stride in sorted(strides, key=lambda stride: abs(stride[0] - start)):
                    yield from self._within(*sorted(stride, key=lambda end: abs(end - start)))

    def _closed_in(self, one: float, other: float) -> float | None:
        """False position, with every third step a halving."""
        worst = max(abs(self._miss(end) or 0) for end in (one, other))
        for step in range(_MOST_STEPS):
            first, second = self._miss(one), self._miss(other)
            if first is None or second is None:
                return None
            nearer = one if abs(first) <= abs(second) else other
            if self._is_met(nearer, 0.05):
                return nearer
            middle = self.trials.between(one, other, 12)
            if middle is None:
                break
            guess = self.trials.rounded(one + (other - one) * first / (first - second), 12)
            middle = guess if step % 3 != 2 and min(one, other) < guess < max(one, other) else middle
            if (miss := self._miss(middle)) is None:
                brackets = chain(self._within(one, middle), self._within(middle, other))
                return next((found for found in starmap(self._closed_in, brackets) if found is not None), None)
            one, other = (middle, other) if miss and (miss < 0) == (first < 0) else (one, middle)
        if self._is_met(nearer):
            return nearer
        is_pole = abs(self._miss(nearer) or 0) > worst / _NEAR and not self.trials.is_count
        said = self._pole_at(nearer) if is_pole else self._jump_between(*sorted((one, other)))
        self._near_miss = self._near_miss or said
        return None

    def _rounded(self, number: float) -> float:
        """To the fewest figures that meet the target, on the side on which fewer checks fail."""
        for figures in range(6, 13) if number and not self.trials.is_count else ():
            nearest = self.trials.rounded(number, figures)
            last_place = 10 ** (math.floor(math.log10(abs(number))) - figures + 1)
            sides = [nearest, self.trials.rounded(nearest + math.copysign(last_place, number - nearest), figures)]
            met = [side for side in sides if self._is_met(side)]
            best = min(met, key=lambda side: len(self.trials.at(side).failing), default=None)
            if best is not None and (len(met) == 2 or not self._is_on_a_limit(best)):
                return best
        return number

    def _is_on_a_limit(self, number: float) -> bool:
        return any(abs(check.margin or 1) < 1e-5 for check in self.trials.at(number).failing.values())

    def _shown(self, number: float) -> str:
        step, sheet = self.result(number), self.trials.at(number).sheet
        assert sheet
        return plain_text(step, Display(sheet.display.units))

    def _pole_at(self, number: float) -> str:
        return f"{self.key} changes sides through infinity at {self._near(number)}. Change the target or another input."

    def _jump_between(self, low: float, high: float) -> str:
        ends = [self.trials.at(end).typed for end in (low, high)]
        where = f"between {ends[0]} and {ends[1]}" if self.trials.is_count else f"at {self._near(low)}"
        cure = "Put the target under `required`, and ask for max or min."
        if self.trials.is_count and self.trials.is_own:
            cure += " If it need not be whole, give its example in the notebook a decimal point."
        return f"{self.key} jumps from {self._shown(low)} to {self._shown(high)} {where}. {cure}"

    def _near(self, number: float) -> str:
        return self.trials.at(self.trials.rounded(number)).typed

    def _no_answer(self) -> Exception:
        made = list(self.trials.made.items())
        sheet = next((trial.sheet for _, trial in made if trial.sheet), None)
        if sheet is None:
            assert made[0][1].refusal
            return made[0][1].refusal
        if not self.key:
            (fault,) = Overrides("solve", {self.question.result: ""}).faults(sheet.record.steps)
            return InputError(fault.message)
        if self._near_miss:
            return InputError(f"has no answer: {self._near_miss}")
        misses = {number: miss for number, _ in made if (miss := self._miss(number)) is not None}
        nearest = min(misses, key=lambda number: abs(misses[number]))
        reach = f"The nearest is {self._shown(nearest)}, at {self.trials.at(nearest).typed}"
        if len(set(misses.values())) == 1:
            reach = f"It stays at {self._shown(nearest)}"
        return InputError(
            f"has no answer: {self.trials.span}, and none makes {self.key} {self.question.goal}. {reach}. "
            "Change the target or another input."
        )
