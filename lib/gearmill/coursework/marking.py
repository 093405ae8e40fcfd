"""Marks answers against a sheet, by working its step graph again from the student's own numbers."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NamedTuple

from gearmill.coursework.axes import in_own_axes
from gearmill.coursework.naming import Meaning, Names, behind
from gearmill.coursework.reading import NoValue, Reading, Written, read_answer, read_number, same
from gearmill.errors import InputError, quoted
from gearmill.notebook.answers import steps_keyed
from gearmill.sheet import OutOfRange, Step
from gearmill.sheet.replay import Replay
from gearmill.units import Value, kinds
from gearmill.units.numbers import Marks
from gearmill.words import word

CHART_TOLERANCE = 0.05
Answers = Mapping[Step, Sequence[Value]]


@dataclass(frozen=True)
class Marked:
    """`mark` is correct, follow_through, wrong, review or missing. `note` says why an answer needs review.

    `heading` is the key as the student typed it. `bare` had no unit, and `by_chart` is right as charts are read.
    `own_axes` is a component that is right in other axes than the report's. `unnamed` stood under an unclear heading.
    """

    mark: str
    typed: Any = None
    step: Step | None = None
    note: str = ""
    heading: str = ""
    bare: bool = False
    by_chart: bool = False
    own_axes: bool = False
    unnamed: bool = False


class Line(NamedTuple):
    """One answer as it was typed, and what its heading is taken to mean."""

    heading: str
    text: Any
    meaning: Meaning


def mark_answers(names: Names, typed: Iterable[tuple[str, Any]], marks: Marks, tolerance: float) -> dict[str, Marked]:
    """A mark for each answer, under the result's own key and in the order of the calculation."""
    lines = _lines(names, typed, marks)
    written: dict[Step, list[Line]] = {}
    for line in (line for line in lines if line.meaning.sure):
        written.setdefault(line.meaning.steps[0], []).append(line)
    marked: dict[Step, Marked] = {}
    readings: dict[Step, Reading] = {}
    for step, own in written.items():
        marked[step] = Marked("review", own[-1].text, step, heading=own[-1].heading)
        try:
            readings[step] = _reading(names, step, own, marks)
        except InputError as error:
            marked[step] = replace(marked[step], note=str(error))
    order = in_order(names)
    marker = _Marker(names, {step: readings[step].values for step in order if step in readings}, tolerance)
    for step, reading in ((step, readings[step]) for step in order if step in readings):
        mark, line = marker.mark(step), written[step][-1]
        own_axes = step in marker.own_axes
        note = "is right in other axes than the handout's." if own_axes and step in names.asked else ""
        if mark == "wrong":
            note = _reason_to_doubt(line, reading, tolerance)
        marked[step] = Marked(
            "review" if note else mark,
            line.text,
            step,
            note,
            line.heading,
            reading.bare,
            step in marker.charted,
            own_axes,
        )
    claimed = set()
    for step in [step for step in names.asked if step not in marked]:
        if possible := [line for line in lines if _may_answer(line, step, names, marks, marked)]:
            line = min(possible, key=lambda line: _distance(line, step, names, marks))
            marked[step] = Marked("review", line.text, step, _doubt(line.meaning, step), line.heading, unnamed=True)
            claimed.add(line.heading)
    strays = {
        line.heading: Marked("review", line.text, note=_doubt(line.meaning), heading=line.heading)
        for line in lines
        if not line.meaning.sure and not line.meaning.is_input and line.heading not in claimed
    }
    return {step.key: marked[step] for step in order if step in marked} | strays


def _lines(names: Names, typed: Iterable[tuple[str, Any]], marks: Marks) -> list[Line]:
    """Without the inputs that were copied out. Another book's symbol means no step that has its own answer."""
    lines = [Line(heading, text, names.of(heading)) for heading, text in typed if text is not None]
    answered = {line.meaning.steps[0] for line in lines if line.meaning.sure and not line.meaning.otherwise}
    borrowed = {line.meaning.steps[0] for line in lines if line.meaning.sure}
    settled = []
    for heading, text, meaning in lines:
        own = meaning.otherwise or meaning
        if (meaning.otherwise or own.is_input) and _repeats_an_input(heading, text, names, marks):
            continue
        if meaning.otherwise and (own.steps or own.is_input or len(meaning.steps) > 1):
            taken = answered if meaning.sure else borrowed
            left = [s for s in meaning.steps if s not in taken and _values(text, s, meaning, names, marks) != ()]
            narrowed = len(left) == 1 and (meaning.sure or len(meaning.steps) > 1)
            meaning = replace(meaning, steps=tuple(left), sure=narrowed) if left else own
        settled.append(Line(heading, text, meaning))
    return settled


def _repeats_an_input(heading: str, text: Any, names: Names, marks: Marks) -> bool:
    for value in names.inputs_named(heading):
        with suppress(InputError):
            if not isinstance(value.raw, str | bool | tuple):
                unit = value.typed[1] if value.typed else names.sheet.display.unit(value.kind)
                if same(read_number(str(text), value.kind, marks, unit).values[0], value):
                    return True
    return False


def _values(text: Any, step: Step, meaning: Meaning, names: Names, marks: Marks) -> tuple[Value, ...] | None:
    """What a text says if it answers a step: nothing if it cannot, and None if that is not clear."""
    try:
        return read_answer(text, step, marks, names.sheet.display, meaning.unit).values
    except NoValue:
        return ()
    except InputError:
        return None


def _may_answer(line: Line, question: Step, names: Names, marks: Marks, marked: Mapping[Step, Marked]) -> bool:
    """Whether a line could have been meant for a question that has no answer."""
    if question in line.meaning.steps:
        return True
    is_near = _is_right_for(question, line, names, marks)
    if line.meaning.sure:
        (step,) = line.meaning.steps
        if step in names.asked:
            return False
        if _values(line.text, step, line.meaning, names, marks) != ():  # it reads as what its heading says
            is_settled = step in steps_keyed(line.heading, names.sheet) and marked[step].mark != "wrong"
            return is_near and not is_settled and step.kind.base == question.kind.base
    elif any(_is_right_for(step, line, names, marks) for step in line.meaning.steps):
        return is_near
    if isinstance(question.raw, str):
        return is_near or not re.search(r"\d", str(line.text))
    return _values(line.text, question, line.meaning, names, marks) != ()


def _is_right_for(step: Step, line: Line, names: Names, marks: Marks) -> bool:
    values = _values(line.text, step, line.meaning, names, marks)
    return agrees(values, step.raw, CHART_TOLERANCE) if values else False


def _distance(line: Line, question: Step, names: Names, marks: Marks) -> tuple[bool, float]:
    """Of several lines that may answer a question, the one whose heading, and then whose value, is nearest."""
    values = _values(line.text, question, line.meaning, names, marks)
    gap = abs(values[0].si - question.si) if values and isinstance(question.raw, int | float) else math.inf
    return question not in line.meaning.steps, gap


def _reason_to_doubt(line: Line, reading: Reading, tolerance: float) -> str:
    """Why an answer that is wrong as it was taken may not be wrong."""
    step, own = line.meaning.steps[0], line.meaning.otherwise
    for rival in own.steps if own else ():
        if rival.kind.base == step.kind.base and agrees(reading.values, rival.raw, tolerance):
            return f"is wrong as {step.key}, but right as {rival.key}."
    if line.meaning.lettered:
        return f"is wrong as {step.key}, but its letter may stand for another place."
    return "" if reading.sure else f"{quoted(line.text)} is wrong as it was read, but could be read otherwise."


def in_order(names: Names) -> list[Step]:
    """An input that was solved for is told last, but all else is worked from it."""
    return sorted(names.sheet.record.steps.values(), key=lambda step: step is not names.solved)


def _reading(names: Names, step: Step, lines: list[Line], marks: Marks) -> Reading:
    *earlier, last = (read_answer(line.text, step, marks, names.sheet.display, line.meaning.unit) for line in lines)
    if any(len(other.values) != len(last.values) or not all(map(same, other.values, last.values)) for other in earlier):
        raise InputError(f"is answered twice: {' and '.join(quoted(line.text) for line in lines)}.")
    return last


def _doubt(meaning: Meaning, question: Step | None = None) -> str:
    if question and question not in meaning.steps:
        return f"may be meant for {question.key}, which has no other answer."
    keys = " or ".join(step.key for step in meaning.steps[:4])
    if len(meaning.steps) > 1:
        return f"could mean {keys}."
    return "names no result of this report." + (f" Did you mean {keys}?" if keys else "")


class _Marker:
    """Marks in the order of the calculation. `charted` gathers the answers that are right only as charts are read."""

    def __init__(self, names: Names, answers: Answers, tolerance: float) -> None:
        self.sheet, self.solved, self.tolerance = names.sheet, names.solved, tolerance
        off = [step for step, answer in answers.items() if not agrees(answer, step.raw, tolerance)]
        self.own_axes = in_own_axes(self.sheet.record.steps.values(), answers, off)
        # Components in other axes would not mix with the report's.
        self.answers = {step: answer for step, answer in answers.items() if step not in self.own_axes}
        self.off = {step: answer for step, answer in self.answers.items() if step in off}
        self.charted: dict[Step, Sequence[Value]] = {}

    def mark(self, step: Step) -> str:
        if step not in self.off:
            return "correct"
        if step is self.solved:
            return self._mark_solved(step)
        routes = (step, *step.other_routes)
        # A student who writes down a rounded value may have carried either it or the full one.
        read = {other: answer for other, answer in self.answers.items() if _is_charted(other) and other not in self.off}
        if any(self._gives(step, step, self.charted | more) for more in ({}, read)):
            self.charted[step] = self.answers[step]
            return "correct"
        follows = any(self._gives(step, route, earlier) for earlier in (self.answers, self.off) for route in routes)
        return "follow_through" if follows else "wrong"

    def _mark_solved(self, step: Step) -> str:
        """No formula gives it, so it follows from nothing. A chart may lie behind the check that limits it."""
        check = self.sheet.governing
        limiting = [value for value in (check.value, check.limit) if isinstance(value, Step)] if check else []
        is_limit = self.sheet.answer and not self.sheet.answer.target
        if (
            is_limit
            and any(map(_is_charted, behind(limiting)))
            and agrees(self.answers[step], step.raw, CHART_TOLERANCE)
        ):
            self.charted[step] = self.answers[step]
            return "correct"
        return "wrong"

    def _carried(self, earlier: Answers) -> dict[Any, Value]:
        carried: dict[Any, Value] = {}
        for step, answer in earlier.items():
            is_list = isinstance(step.raw, tuple)
            carried[step] = Value(tuple(value.raw for value in answer), step.kind) if is_list else answer[0]
        if self.solved and self.solved in earlier:
            steps, key = list(self.sheet.record.steps.values()), self.solved.arguments["value"].key
            uses = (value for step in (*steps, *behind(steps)) for value in step.arguments.values())
            carried |= {use: carried[self.solved] for use in uses if use.key == key and not isinstance(use, Step)}
        return carried

    def _gives(self, step: Step, route: Step, earlier: Answers) -> bool:
        """Whether the answer comes from these earlier ones, with any one chart that was read and not written down."""
        answer = self.answers[step]
        tolerance = max(self.tolerance, CHART_TOLERANCE) if _is_charted(step) else self.tolerance
        with suppress(OutOfRange):
            carried = self._held_by_right_answers(route, self._carried(earlier))
            replay = Replay(carried)
            own = replay.own(route)
            if agrees(answer, own.raw, tolerance):
                return True
            if step.kind is kinds.COUNT or not isinstance(step.raw, float):
                return False
            if _is_charted(step) and step.other_routes:
                readings = [own.si, *(replay.own(other).si for other in step.other_routes)]
                return min(readings) * (1 - tolerance) <= answer[0].si <= max(readings) * (1 + tolerance)
            charts = [each for each in behind([route], self.answers) if _is_charted(each) and each not in self.answers]
            # Where the report departs from the books' charts, the student may have read them all.
            by_the_book = {chart: replay.carried(other) for chart in charts for other in chart.other_routes}
            starts = [carried, carried | by_the_book] if by_the_book else [carried]
            for chart in charts:
                ends = [end for start in starts for end in _misread(chart, route, start)]
                if min(ends) <= answer[0].si <= max(ends):
                    return True
        return False

    def _held_by_right_answers(self, route: Step, carried: dict[Any, Value]) -> dict[Any, Value]:
        """A slip does not pass through a step that the student wrote down right, unless it leaves that step so."""
        between, replay = set(behind([route])), Replay(carried)
        for step, answer in self.answers.items():
            is_right = step in between and step not in self.off and step not in carried
            if is_right and not agrees(answer, replay.own(step).raw, self.tolerance):
                carried = carried | {step: step}
                replay = Replay(carried)
        return carried


def _misread(chart: Step, route: Step, carried: dict[Any, Value]) -> list[float]:
    """What a step comes to with one chart read as low, and as high, as is allowed."""
    middle = Replay(carried).carried(chart).si
    ends = [Value(middle * (1 + sign * CHART_TOLERANCE), chart.kind) for sign in (-1, 1)]
    return [Replay(carried | {chart: end}).own(route).si for end in ends]


def _is_charted(step: Step) -> bool:
    return step.rule.chart and not step.given and isinstance(step.raw, float)


def agrees(answer: Sequence[Value], right: Any, tolerance: float) -> bool:
    """Within the tolerance, or such a value rounded to two or more figures. A count must be exact."""

    def one(value: Value, raw: Any) -> bool:
        if value.typed is None or value.kind is kinds.COUNT:
            return word(str(value.raw)) == word(str(raw)) or value.raw == raw
        number, unit = value.typed
        exact = Value(raw, value.kind).to(unit)
        # A tie, such as 0.415, may be rounded either way.
        roundings = (float(f"{exact * nudge:.{n - 1}e}") for n in range(2, 10) for nudge in (1 - 1e-12, 1 + 1e-12))
        rounded = any(math.isclose(number, rounding, rel_tol=1e-9) for rounding in roundings)
        return rounded or abs(number - exact) <= tolerance * abs(exact) + _rounding(value, exact) + 1e-12

    rights = right if isinstance(right, tuple) else (right,)
    return len(answer) == len(rights) and all(map(one, answer, rights))


def _rounding(value: Value, exact: float) -> float:
    """How far a number may have been moved, from the side of the right value, when it was rounded as written."""
    assert value.typed
    if not (number := value.typed[0]):
        return 0
    digits = Decimal(repr(float(number))).normalize()
    last = min(int(digits.as_tuple().exponent), digits.adjusted() - 1)
    if isinstance(value, Written) and value.decimals:
        last = min(last, -value.decimals)
    elif digits.as_tuple().digits == (1,) and abs(exact) < abs(number):  # 9.6 has two figures, and is not 10
        last -= 1
    return 10.0**last / 2
