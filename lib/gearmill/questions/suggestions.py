"""`suggest`: single changes of a size or material that make a failing design pass. Each has been tried."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import islice

from gearmill.errors import GearmillError
from gearmill.models import Inputs
from gearmill.models.section import Input
from gearmill.models.stock import two_figures
from gearmill.questions.limits import find_limit
from gearmill.questions.trials import Trial, Trials, Work, gap, is_own, stock_values, tried, typed_again
from gearmill.sheet import Sheet
from gearmill.sheet.prose import plain_text
from gearmill.units import Value, as_value, kinds
from gearmill.units.display import Display, as_printed
from gearmill.units.reading import as_text
from gearmill.words import word

MOST = 5
_ONE_CHOICE = 0.25  # the next material in a list counts as this much of a change in a size
_REFUSED_IN_A_ROW = 8  # stock values, as between the bores of a catalogue
_ONE_BY_ONE = 400  # stock values on either side
_FURTHER = 2  # times that the stock is taken again around its last value


@dataclass(frozen=True)
class Change:
    """`margin` is the governing one after the change, and `warnings` names any that the change brings."""

    key: str
    value: str
    was: str = ""
    margin: float | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Suggestions:
    """`load` is the most that the design can carry, found only where no single change will do.

    A drive that stalls needs more, and has a `least_load` instead. `resized` says that `auto` chose again for either.
    `spans` gives the least and the greatest stock value of each size, where no change will do.
    """

    verdict: str
    changes: list[Change] = field(default_factory=list)
    load: Change | None = None
    keys_tried: list[str] = field(default_factory=list)
    least_load: Change | None = None
    resized: bool = False
    spans: dict[str, str] = field(default_factory=dict)


def suggestions(design: Inputs, sheet: Sheet, work: Work, solved: str = "") -> Suggestions:
    """`sheet` is the design, worked. The input that is `solved` for is not the designer's to change."""
    if sheet.verdict != "fail":
        return Suggestions(sheet.verdict)
    start = Trial("", sheet)
    inputs = [item for item in _changeable(design) if item.key != solved]
    trials = {item.key: _trying(design, item, work) for item in inputs}
    found = [each for item in inputs for each in _passing(item, start, trials[item.key])]
    sizes = [] if found else list(filter(_is_size, inputs))
    for item in sizes:
        found += _passing_after_all(item, start, trials[item.key], is_own(design, item))
    changes = [_change(item, trial, sheet) for _, item, trial in sorted(found, key=lambda each: each[0])]
    changes = [change for change in changes if not change.warnings] or changes
    first = [change for n, change in enumerate(changes) if change.key not in [other.key for other in changes[:n]]]
    most, least = (None, None) if first or solved else _loads(design, sheet, work)
    resized = any(map(_is_auto, design.design_inputs()))
    spans = {} if first else {item.key: _span(item) for item in sizes}
    return Suggestions("fail", first[:MOST], most, [item.key for item in inputs], least, resized, spans)


def _trying(design: Inputs, item: Input, work: Work) -> Callable[[str], Trial]:
    typed = typed_again(design)
    return cache(lambda value: tried(work, typed, [item.key], value))


def _changeable(design: Inputs) -> list[Input]:
    """Each has a stock. In a notebook that marks none of its own parameters, they are its lengths."""
    inputs = [item for item in design.design_inputs() if not isinstance(item.value, list) and not _is_auto(item)]
    marked = [item for item in inputs if item.spec.stock]
    own = [item for item in inputs if is_own(design, item)]
    if any(item.spec.stock for item in design.design_inputs() if is_own(design, item)):
        return marked
    lengths = [item for item in own if _kind(item) is kinds.LENGTH and item.value.si > 0]
    return marked + [item._replace(spec=replace(item.spec, stock=two_figures)) for item in lengths]


def _is_auto(item: Input) -> bool:
    return item.value == "auto" or getattr(item.value, "is_auto", False)


def _is_size(item: Input) -> bool:
    return isinstance(item.value, Value) and not isinstance(item.value.raw, str)


def _kind(item: Input) -> object:
    return item.value.kind.family if isinstance(item.value, Value) else None


def _passing(item: Input, start: Trial, trial: Callable[[str], Trial]) -> Iterator[tuple[float, Input, Trial]]:
    """The nearest stock values that pass, each with the size of its change."""
    assert item.spec.stock and start.sheet
    if not _is_size(item):
        stock, chosen = item.spec.stock(as_value(item.value)), word(_text(item))
        place = next((n for n, text in enumerate(stock) if word(text) == chosen), -1)
        for distance, text in sorted((abs(n - place), text) for n, text in enumerate(stock) if n != place):
            if trial(text).passes:
                yield distance * _ONE_CHOICE, item, trial(text)
                return
        return
    for way in (1, -1):
        stock_sizes = _stock_beyond(item, way)
        if passing := _nearest(list(stock_sizes), start, trial):
            yield _distance(item, stock_sizes[passing.typed]), item, passing
    if (made := _as_made(item, start.sheet)) and trial(as_text(made)).passes:
        yield _distance(item, made), item, trial(as_text(made))


def _passing_after_all(
    item: Input, start: Trial, trial: Callable[[str], Trial], own: bool
) -> Iterator[tuple[float, Input, Trial]]:
    """Strides can miss a size. So before saying that none will do, try each in turn, and then look further off."""
    near = {way: list(_stock_beyond(item, way))[:_ONE_BY_ONE] for way in (1, -1)}
    # The slow reports are those that ship, and their checks follow their sizes. Of a user's, nothing is known.
    if not own and _has_no_effect(start, [trial(t) for texts in near.values() for t in _samples(texts)]):
        return
    for way, texts in near.items():
        far = _stock_beyond(item, way, _FURTHER)
        passing = next((each for each in map(trial, texts) if each.passes), None)
        if passing := passing or _nearest(list(far)[len(texts) :], start, trial):
            yield _distance(item, far[passing.typed]), item, passing


def _samples(texts: list[str]) -> list[str]:
    return texts[:1] + texts[:: -max(len(texts) // 3, 1)]


def _has_no_effect(start: Trial, samples: list[Trial]) -> bool:
    """Whether some check fails by just as much all through the stock."""
    worked = [each for each in samples if each.sheet]
    return len(worked) > 2 and any(
        check.value and all(key in each.failing and math.isclose(gap(each.failing[key]), gap(check)) for each in worked)
        for key, check in start.failing.items()
    )


def _stock_beyond(item: Input, way: int, further: int = 0) -> dict[str, Value]:
    """The stock values above the present one for a `way` of 1, or below it for -1. The nearest comes first."""
    present = item.value.si
    beyond = [pair for pair in stock_values(item).items() if way * (pair[1].si - present) > 1e-9 * abs(present)]
    beyond.sort(key=lambda pair: way * pair[1].si)
    if further and 0 < len(beyond) <= _ONE_BY_ONE:
        return dict(beyond) | _stock_beyond(item._replace(value=beyond[-1][1]), way, further - 1)
    return dict(beyond)


def _span(item: Input) -> str:
    least, greatest = (next(reversed(_stock_beyond(item, way, _FURTHER)), _text(item)) for way in (-1, 1))
    return f"{least} to {greatest}"


def _distance(item: Input, value: Value) -> float:
    return abs(math.log(value.si / item.value.si)) if value.si * item.value.si > 0 else 1.0


def _as_made(item: Input, sheet: Sheet) -> Value | None:
    """What the design makes of a length that is only wanted, such as a centre distance. No stock need hold it."""
    made, wanted = sheet.record.steps.get(item.key), item.value
    if made is None or not wanted.typed or made.kind is not kinds.LENGTH or wanted.kind is not kinds.LENGTH:
        return None
    if min(made.si, wanted.si) <= 0 or math.isclose(made.si, wanted.si):
        return None
    return Value.of(as_printed(made.to(wanted.typed[1]), 6), wanted.typed[1], kinds.LENGTH)


def _nearest(texts: Sequence[str], start: Trial, trial: Callable[[str], Trial]) -> Trial | None:
    """Strides that double while the failing checks improve, and then halving back to the first that fixes them."""

    def worked(index: int, count: int = 1) -> list[Trial]:
        """The next from here that are not refused. A refusal tells nothing of whether a size is enough."""
        ahead = map(trial, texts[index : index + count * _REFUSED_IN_A_ROW])
        return list(islice((each for each in ahead if each.sheet), count))

    def is_too_little(index: int) -> bool:
        return any(each.reasons & start.reasons for each in worked(index))

    short, enough = -1, None
    while enough is None and short < len(texts) - 1:
        index = min(2 * short + 2, len(texts) - 1)
        if not is_too_little(index):
            enough = index
        elif _is_no_better(worked(index)[0], start):
            return None
        else:
            short = index
    if enough is None:
        return None
    while enough - short > 1:
        middle = (short + enough) // 2
        short, enough = (middle, enough) if is_too_little(middle) else (short, middle)
    # The next may fix a check that this one breaks, as with a count that must be even.
    return next((each for count in (1, 2, 3) for each in worked(enough, count) if each.passes), None)


def _is_no_better(trial: Trial, start: Trial) -> bool:
    """Whether some failing check has not gained."""
    pairs = [(gap(trial.failing[key]), gap(check)) for key, check in start.failing.items() if key in trial.failing]
    return any(0 < then <= now + 1e-12 for now, then in pairs)


def _text(item: Input) -> str:
    return as_text(as_value(item.value))


def _change(item: Input, trial: Trial, before: Sheet) -> Change:
    assert trial.sheet
    known = {check.key for check in before.checks if check.status == "warn"}
    new = [check for check in trial.sheet.checks if check.status == "warn" and check.key not in known]
    warnings = tuple(plain_text(check.name, Display(before.display.units)) for check in new)
    governing = trial.sheet.governing
    return Change(item.key, trial.typed, _text(item), governing.margin if governing else None, warnings)


def _loads(design: Inputs, sheet: Sheet, work: Work) -> tuple[Change | None, Change | None]:
    """The maximum or the minimum. In a notebook that marks none, the load is its first force, torque or power."""
    numbers = [item for item in design.design_inputs() if isinstance(item.value, Value) and not _is_auto(item)]
    own = [item for item in numbers if is_own(design, item)]
    loads = [item for item in numbers if item.spec.load]
    for item in loads or [item for item in own if _kind(item) in (kinds.FORCE, kinds.TORQUE, kinds.POWER)][:1]:
        trials = Trials(design, item, work)
        with suppress(GearmillError):  # a load may have no upper limit, and still a lower one
            if abs(most := find_limit(trials, -1 if trials.start < 0 else 1).number) < abs(trials.start):
                return _change(item, trials.at(most), sheet), None
        with suppress(GearmillError):
            return None, _change(item, trials.at(find_limit(trials, 1 if trials.start < 0 else -1).number), sheet)
    return None, None
