"""Marks answers against a sheet, by working its step graph again from the student's own numbers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from gearmill.errors import InputError, nearest
from gearmill.sheet import OutOfRange, Sheet, Step
from gearmill.sheet.overrides import read_as
from gearmill.sheet.prose import plain_text
from gearmill.sheet.replay import Replay
from gearmill.units import Value, kinds
from gearmill.units.display import Display
from gearmill.units.numbers import Marks
from gearmill.words import result_key, word


@dataclass(frozen=True)
class Marked:
    """`mark` is correct, follow_through, wrong or missing. `note` says why an answer could not be read."""

    mark: str
    typed: Any = None
    step: Step | None = None
    note: str = ""


def mark_answers(
    sheet: Sheet, typed: Mapping[str, Any], marks: Marks, tolerance: float, language: str
) -> dict[str, Marked]:
    """A mark for each answer, under the result's own key and in the order of the calculation."""
    steps = {result_key(key): step for key, step in sheet.record.steps.items()}
    by_key = {result_key(key): text for key, text in typed.items() if text is not None}
    answers: dict[Step, list[Value]] = {}
    unread: dict[Step, str] = {}
    for key in by_key.keys() & steps.keys():
        try:
            answers[steps[key]] = _read(by_key[key], steps[key], marks, language)
        except InputError as error:
            unread[steps[key]] = str(error)
    wrong = {step: answer for step, answer in answers.items() if not agrees(answer, step.raw, tolerance)}
    # A student who writes down a rounded value may have carried either it or the full one.
    replays = [_replay(answers), _replay(wrong)]
    marked = {}
    for key, step in steps.items():
        if key in by_key:
            ways = product(replays, (step, *step.other_routes))
            follows = step in wrong and any(_follows(replay, route, wrong[step], tolerance) for replay, route in ways)
            mark = "follow_through" if follows else "wrong" if step in wrong or step in unread else "correct"
            marked[step.key] = Marked(mark, by_key[key], step, unread.get(step, ""))
    for key in (key for key in by_key if key not in steps):
        marked[key] = Marked("wrong", by_key[key], note=f"names no result of this report.{nearest(key, steps)}")
    return marked


def _replay(answers: Mapping[Step, list[Value]]) -> Replay:
    def carried(step: Step, answer: list[Value]) -> Value:
        return Value(tuple(value.raw for value in answer), step.kind) if isinstance(step.raw, tuple) else answer[0]

    return Replay({step: carried(step, answer) for step, answer in answers.items()})


def _follows(replay: Replay, step: Step, answer: list[Value], tolerance: float) -> bool:
    try:
        return agrees(answer, replay.own(step).raw, tolerance)
    except OutOfRange:
        return False


def agrees(answer: list[Value], right: Any, tolerance: float) -> bool:
    """Within the tolerance, or the right value rounded to two or more figures. A count must be exact."""

    def one(value: Value, raw: Any) -> bool:
        if value.typed is None or value.kind is kinds.COUNT:
            return word(str(value.raw)) == word(str(raw)) or value.raw == raw
        number, unit = value.typed
        exact = Value(raw, value.kind).to(unit)
        # A tie, such as 0.415, may be rounded either way.
        roundings = (float(f"{exact * nudge:.{n - 1}e}") for n in range(2, 10) for nudge in (1 - 1e-12, 1 + 1e-12))
        rounded = any(math.isclose(number, rounding, rel_tol=1e-9) for rounding in roundings)
        return rounded or abs(number - exact) <= tolerance * abs(exact) + 1e-12

    rights = right if isinstance(right, tuple) else (right,)
    return len(answer) == len(rights) and all(map(one, answer, rights))


def _read(typed: Any, step: Step, marks: Marks, language: str) -> list[Value]:
    if isinstance(step.raw, tuple):
        items = typed if isinstance(typed, list) else str(typed).split(";")
        return [read_as(item, step.kind, marks) for item in items]
    if isinstance(step.raw, str) and word(str(typed)) == word(plain_text(step, Display(language=language))):
        return [step]  # the word as the page prints it
    return [read_as(typed, step.kind, marks)]
