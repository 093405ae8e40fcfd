"""A design worked again with one input changed."""

import math
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from gearmill.errors import GearmillError, InputError
from gearmill.inputs.parameters import with_value
from gearmill.models import Inputs
from gearmill.models.section import Input
from gearmill.sheet import Check, Sheet
from gearmill.sheet.prose import plain_text
from gearmill.sheet.wording import limit_text, value_text
from gearmill.units import Value, kinds
from gearmill.units.display import Display
from gearmill.units.numbers import POINT
from gearmill.units.reading import as_text

Work = Callable[[dict[str, Any]], Sheet]
observers: list[Callable[[str, str], None]] = []  # each is told the key and value of a trial as it begins

FIGURES = 4
REACH = 1e6  # times the start, or that much less
_RUNGS = (1.15, 1.4, 2, 3, 5, 10, 30, 100, 1e3, 1e4, REACH)
_FOR_THE_PAGE = ("document", "commentary", "sweep", "vary", "ask")


@dataclass(frozen=True)
class Trial:
    """`typed` is the value that was tried. A trial that was refused has no sheet."""

    typed: str
    sheet: Sheet | None
    refusal: GearmillError | None = None

    @cached_property
    def failing(self) -> dict[str, Check]:
        return {check.key: check for check in self.sheet.checks if check.status == "fail"} if self.sheet else {}

    @cached_property
    def reasons(self) -> set[tuple[str, bool]]:
        """Each failing check, with whether it is its lower limit that fails."""
        return {(key, check.limit is check.least) for key, check in self.failing.items()}

    @property
    def shortfall(self) -> tuple[float, int]:
        """How far it is from passing."""
        gaps = list(map(gap, self.failing.values()))
        return (round(max(gaps, default=0), 9), len(gaps)) if self.sheet else (math.inf, 0)

    @property
    def passes(self) -> bool:
        return self.sheet is not None and not self.failing

    def margin(self, key: str) -> float | None:
        return next((check.margin for check in self.sheet.checks if check.key == key), None) if self.sheet else None

    @property
    def cause(self) -> str:
        """Why it does not pass, for the terminal."""
        if self.sheet is None or (check := self.sheet.governing) is None:
            first = self.refusal.faults[0] if isinstance(self.refusal, InputError) else self.refusal
            return f"it is refused: {str(first).rstrip('.')}"
        display = Display(self.sheet.display.units)
        numbers = f", {value_text(check, display)} against {limit_text(check, display)}" if check.value else ""
        return f"{check.key} fails ({plain_text(check.name, display)}{numbers})"


def gap(check: Check) -> float:
    """How far a failing check is from its limit, as a share of it. Zero for one with no number."""
    if check.margin is not None or check.value is None or check.limit is None:
        return -(check.margin or 0)
    return abs(check.value.si - check.limit.si) / (abs(check.limit.si) or 1)


def typed_again(design: Inputs, without: tuple[str, ...] = _FOR_THE_PAGE) -> dict[str, Any]:
    """The design as a file would hold it. A notebook's own parameter may have any of those names."""
    own = getattr(design, "own_specs", {})
    typed = {key: value for key, value in design.as_typed().items() if key in own or key not in without}
    return typed | {"decimal": "point"}


def for_a_trial(design: Inputs, typed: dict[str, Any]) -> dict[str, Any]:
    """Without the question, and without what only the page needs."""
    own = getattr(design, "own_specs", {})
    return {key: value for key, value in typed.items() if key in own or key not in (*_FOR_THE_PAGE, "solve")}


def is_own(design: Inputs, item: Input) -> bool:
    """Whether it comes from a notebook's parameters cell, and not from a model."""
    return item.key.partition(".")[0] in getattr(design, "own_specs", {})


def with_each(typed: dict[str, Any], keys: Sequence[str], value: str) -> dict[str, Any]:
    for key in keys:
        typed = with_value(typed, key.split("."), value)
    return typed


def tried(work: Work, typed: dict[str, Any], keys: Sequence[str], value: str) -> Trial:
    for observer in observers:
        observer(keys[0], value)
    try:
        with warnings.catch_warnings(action="ignore"):
            return Trial(value, work(with_each(typed, keys, value)))
    except GearmillError as error:
        return Trial(value, None, error)


def stock_values(item: Input) -> dict[str, Value]:
    """Those of a numeric input, by their texts."""
    assert item.spec.read
    values = {}
    for text in item.spec.stock(item.value) if item.spec.stock else ():
        with suppress(InputError):
            read = item.spec.read(text, POINT)
            values[text] = getattr(read, "value", read)  # a notebook's own parameter is read with its variable
    return {text: value for text, value in values.items() if value.kind.family is item.value.kind.family}


def _followers(design: Inputs, unknown: Input) -> list[str]:
    """The inputs that stay equal to this one, as the two ends of a steady load do."""
    section, dot, name = unknown.key.rpartition(".")
    tied = [item for item in design.design_inputs() if item.spec.follows == name and item.key.startswith(section + dot)]
    return [item.key for item in tied if math.isclose(item.value.si, unknown.value.si)]


class Trials:
    """The trials of one numeric input, each made once. Numbers are in the unit that it was typed in."""

    def __init__(self, design: Inputs, unknown: Input, work: Work) -> None:
        self.unknown, self.kind, self._work = unknown, unknown.value.kind, work
        self.start, self.unit = unknown.value.typed or (unknown.value.to(self.kind.si), self.kind.si)
        self.scale = abs(self.start) or 1.0
        self.is_count = self.kind is kinds.COUNT
        self.keys = [unknown.key, *_followers(design, unknown)]
        self.made: dict[float, Trial] = {}
        self._typed = typed_again(design, (*_FOR_THE_PAGE, "solve"))
        self.is_own = is_own(design, unknown)

    def value(self, number: float) -> Value:
        return Value.of(round(number) if self.is_count else number, self.unit, self.kind, self.unknown.value.symbol)

    def at(self, number: float) -> Trial:
        if number not in self.made:
            self.made[number] = tried(self._work, self._typed, self.keys, as_text(self.value(number)))
        return self.made[number]

    def rounded(self, number: float, figures: int = FIGURES) -> float:
        return round(number) if self.is_count else float(f"{number:.{figures}g}")

    def may_be(self, number: float) -> bool:
        if self.kind.family is kinds.TEMPERATURE:
            return self.value(number).si > 0
        # A model refuses what cannot be. A notebook's own length has only its example to say that it is positive.
        return not self.is_own or self.start <= 0 or number > 0

    @cached_property
    def catalogue(self) -> list[float]:
        """The stock values in ascending order, if the design refuses those between them, as of a bearing's bore."""
        if self.is_count:
            return []
        stock = sorted(self.rounded(value.to(self.unit), 10) for value in stock_values(self.unknown).values())
        below = [number for number in stock if number < self.start * (1 - 1e-6)]
        above = [number for number in stock if number > self.start * (1 + 1e-6)]
        middles = [self.rounded((self.start + number) / 2) for number in below[-1:] + above[:1]]
        if not middles or any(self.at(number).sheet for number in middles):
            return []
        return stock if any(self.at(number).sheet for number in stock) else []

    def ladder(self, way: int) -> list[float]:
        """Ever longer strides from the start, upward for a `way` of 1 and downward for -1."""
        sizes = [self.scale, *(self.scale * rung**power for rung in _RUNGS for power in (1, -1))]
        near = [self.start + way * step for step in (1, 2, 3)] if self.is_count else []
        numbers = {self.rounded(number) for size in sizes for number in (size, 0, -size, *near)}
        beyond = [number for number in numbers if way * (number - self.rounded(self.start)) > 0 and self.may_be(number)]
        return sorted(beyond, reverse=way < 0)

    def between(self, one: float, other: float, figures: int = FIGURES) -> float | None:
        """A round number about half way, or None where the two are neighbours."""
        low, high = sorted((one, other))
        if low * high <= 0 and high - low <= 2.001 * self.scale / REACH:
            return None
        wide = low * high > 0 and not 1 / 4 < low / high < 4
        middle = self.rounded(math.copysign(math.sqrt(low * high), low) if wide else (low + high) / 2, figures)
        return middle if low < middle < high else None

    @property
    def span(self) -> str:
        """What has been tried, for a refusal."""
        low, high = (self.made[end(self.made)].typed for end in (min, max))
        return f"{len(self.made)} values from {low} to {high} were tried"
