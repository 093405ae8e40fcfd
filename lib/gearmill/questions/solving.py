"""`solve`: the question that a file asks, and its answer."""

import math
from collections.abc import Container
from dataclasses import dataclass

from gearmill.errors import Fault, InputError, NotebookError
from gearmill.models import Inputs
from gearmill.models.question import Question, question_of
from gearmill.questions.limits import find_limit
from gearmill.questions.targets import Target
from gearmill.questions.trials import Trial, Trials, Work, typed_again, with_each
from gearmill.sheet import Sheet
from gearmill.units import Value


@dataclass(frozen=True)
class Answer:
    """`design` has the value found. A limit has the trial just `beyond` it, and a target its `target`."""

    question: Question
    trials: Trials
    number: float
    design: Inputs
    beyond: Trial | None = None
    target: Target | None = None

    @property
    def value(self) -> Value:
        return self.trials.value(self.number)

    @property
    def ends_the_range(self) -> bool:
        """Whether it is the method that stops there, and no check."""
        return self.beyond is not None and self.beyond.sheet is None

    def refuse_if_unlike(self, sheet: Sheet) -> None:
        """The report must be the calculation that the trial was."""
        trial = self.trials.at(self.number).sheet
        assert trial
        refuse_if_unlike(sheet, trial, "solve", self.question.unknown.key)


def refuse_if_unlike(sheet: Sheet, trial: Sheet, asker: str, key: str, besides: Container[str] = ()) -> None:
    """A report must be the calculation that its trial was, `besides` the checks that the search itself adds."""
    steps = trial.record.steps
    pairs = [
        (name, step.raw, sheet.record.steps[name].raw) for name, step in steps.items() if name in sheet.record.steps
    ]
    unlike = [name for name, one, other in pairs if not _same(one, other)]
    unlike += sorted(outcome.partition(" ")[0] for outcome in _outcomes(sheet) ^ _outcomes(trial))
    if unlike := [name for name in unlike if name not in besides]:
        raise NotebookError(
            f"`{asker}` worked this notebook again and got another {unlike[0]}. Use "
            f"{key} only below `open_sheet`, and nothing random. In Jupyter, save first."
        )


def _outcomes(sheet: Sheet) -> set[str]:
    return {f"{check.key} {check.status}" for check in sheet.checks if check.severity == "fail"}


def _same(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-300)
    return one == other


def solve(design: Inputs, work: Work) -> Answer:
    question = question_of(design)
    trials = Trials(design, question.unknown, work)
    beyond = target = None
    try:
        if question.result:
            target = Target(trials, question)
            number = target.find()
        else:
            number, beyond = find_limit(trials, 1 if question.goal == "max" else -1)
    except InputError as error:
        if any(error is trial.refusal for trial in trials.made.values()):
            raise
        raise InputError(Fault(question.place, str(error))) from None
    typed = with_each(typed_again(design, ()), trials.keys, trials.at(number).typed)
    return Answer(question, trials, number, type(design).read(typed), beyond, target)
