"""The sheet: records steps and checks in order, and applies `given` and `required`."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from itertools import count
from typing import Any, Self

from gearmill.errors import Fault, InputError, NotebookError, nearest
from gearmill.language import Phrase, joined, tr
from gearmill.sheet import givens, names, requirements
from gearmill.sheet.check import Check, Severity, governing, verdict
from gearmill.sheet.entries import Heading, Picture, Sentence, Tabulation
from gearmill.sheet.overrides import Overrides
from gearmill.sheet.prose import plain_text, shown
from gearmill.sheet.record import Entry, Record
from gearmill.sheet.replacing import Replacement
from gearmill.sheet.rule import OUTSIDE, OutOfRange, Rule, Source, Stated
from gearmill.sheet.step import Step, inputs_behind
from gearmill.sheet.temperatures import as_named
from gearmill.units import Value, as_value
from gearmill.units.display import Display
from gearmill.units.numbers import POINT, Marks
from gearmill.units.reading import alike
from gearmill.words import is_a_symbol


class Sheet:
    """A calculation in the making. `sheet["pinion.teeth"]` is an earlier step.

    With `paged` off nothing is kept for the page and no figure is drawn; the results are the same.
    """

    def __init__(
        self,
        units: str = "si",
        language: str = "en",
        given: Mapping[str, Any] | None = None,
        required: Mapping[str, Any] | None = None,
        marks: Marks = POINT,
        paged: bool = True,
    ) -> None:
        self.display = Display(units, language)
        self.given = Overrides("given", given, marks)
        self.required = Overrides("required", required, marks)
        self.paged = paged
        self.record = Record()
        self.levels: tuple[names.Level, ...] = (names.Level(""),)  # this part, after those around it in the same report
        self.included = False
        self.left_out: tuple[str, ...] = ()
        self._labels: tuple[str, ...] = ()
        self.mark = ""

    @property
    def prefix(self) -> str:
        return self.levels[-1].prefix

    def part(self, key: str, label: str = "", mark: str = "", inputs: Any = None) -> Self:
        """The view for one member: keys begin with `key`, names end with `label`, symbols carry `mark`.

        A calc cell finds the member's own values in `inputs`, a section of the design or a mapping.
        """
        part = copy(self)
        part.levels = (*self.levels, names.Level(f"{self.prefix}{key}.", inputs))
        part._labels = (*self._labels, label) if label else self._labels
        part.mark = mark
        return part

    @property
    def label(self) -> str:
        """What ends the names of this part's steps."""
        return self._labels[-1] if self._labels else ""

    def folded(self, fold: bool = True) -> Self:
        """A view whose steps and checks count, but are not worked on the page."""
        view = copy(self)
        view.paged = self.paged and not fold
        return view

    def leaving_out(self, *what: str) -> Self:
        """A view that includes reports without their "figures" or their table of "inputs"."""
        view = copy(self)
        view.left_out = what
        return view

    def scratch(self) -> Self:
        """A copy for a trial: it sees the steps so far, starts with no checks, and leaves no trace."""
        trial = self.folded()
        trial.record = self.record.for_a_trial()
        return trial

    def __getitem__(self, key: str) -> Step:
        key = self.prefix + key
        if key not in self.record.steps:
            raise KeyError(f"{key} is not on the sheet yet.{nearest(key, self.record.steps)}")
        return self.record.steps[key]

    def get(self, key: str) -> Step | None:
        return self.record.steps.get(self.prefix + key)

    def __contains__(self, key: str) -> bool:
        return self.prefix + key in self.record.steps

    def look_up(self, name: str) -> Any:
        """What a name in a calc cell means here."""
        return names.find(name, self.levels, self.record)

    @property
    def checks(self) -> list[Check]:
        """The checks of this part."""
        return [check for check in self.record.checks if check.key.startswith(self.prefix)]

    @property
    def verdict(self) -> str:
        return verdict(self.checks)

    @property
    def governing(self) -> Check | None:
        return governing(self.checks)

    def step(self, rule: Rule, /, **arguments: Any) -> Step:
        """Evaluate a rule and record it. A safety factor, or any result that `required` names, is checked."""
        rule, values = rule.fitted({symbol: as_value(argument) for symbol, argument in arguments.items()})
        key, name = self.prefix + rule.key, self._name(rule.name)
        if key in self.record.steps and self.record.steps[key].rule.outside:
            self._make_room(key)
        if key in self.record.steps:
            raise ValueError(f"{key} is on the sheet already. Give the step another key, or run all cells again.")
        for replacement in reversed(self.record.replacements):
            if replacement.names(key, rule):
                rule, values = replacement.applied(rule, values, self._earlier)
                break
        given = self.given.find(key, rule.kind, rule.cased)
        try:
            computed = rule.result(values)
        except OutOfRange as error:
            if given is None:
                raise self.refusal(
                    tr("{name} cannot be found. {reason}", name=name, reason=error.reason),
                    [values[symbol] for symbol in error.symbols or values],
                ) from None
            computed = None
        symbol = f"{rule.symbol}_{self.mark}" if rule.symbol and self.mark else rule.symbol
        step = Step(computed, rule.kind, symbol, key=key, rule=rule, name=name, arguments=values, computed=computed)
        if given:
            step.raw, step.typed, step.given = given.raw, given.typed, True
        elif isinstance(rule, Stated):
            step.typed, step.undeclared = values["value"].typed, values["value"].undeclared
        if self.paged:
            step.number = self.record.numbered = self.record.numbered + 1
        self.record.steps[key] = step
        self.show(step)
        if given:
            self._add(*givens.judged(step, given))
        elif cautions := rule.cautions(values):
            self._add(Check(f"{key}.range", name, joined(cautions), "warn", holds=False, anchor=step.anchor))
        if rule.in_cell and isinstance(computed, tuple) and (self.given.typed or self.included):
            self._give_items(step)
        if not given and rule.in_cell and (slip := rule.slip(values)):
            self._add(Check(f"{key}.slip", name, slip, "warn", holds=False, anchor=step.anchor))
        demand = self.required.demand(key, rule.kind, rule.cased)
        self._add(*requirements.checks_of(step, demand))
        if demand and self.included:
            self._add(*requirements.loosened(step, demand, self.required.overruled(key, rule.kind, rule.cased)))
        return step

    def _give_items(self, step: Step) -> None:
        items = givens.items_given(step, self.given)
        for item in items.values():
            self._add(*givens.judged(item, item))
            self.record.omitted.append(item.key)  # so that its key is known to name something
        if items:
            step.raw = tuple(items[index].raw if index in items else raw for index, raw in enumerate(step.raw))
            step.given = True

    def replace(
        self,
        key: str,
        equation: str,
        *,
        fit: Mapping[str, str] | None = None,
        source: Source | str | None = None,
        **constants: Any,
    ) -> None:
        """Work every later step that `key` names by this equation, in sizing too."""
        replacement = Replacement.read(self.prefix, key, equation, constants, fit or {}, source)
        replacement.refuse_if_late(self.record.steps.values())
        self.record.replacements.append(replacement)

    def include(self, report: Any, key: str, label: str | None = None, folded: bool = False, **inputs: Any) -> Self:
        """Work another report under `key`. The sheet of a notebook can, and one made by hand cannot."""
        raise NotebookError("Only a sheet from `open_sheet` can include a report.")

    def read_table(self, name: str) -> list[dict[str, Any]]:
        """The rows of a file beside the notebook."""
        raise NotebookError("Only a sheet from `open_sheet` can read a table.")

    def state(
        self, key: str, name: str, symbol: str, value: Any, note: str = "", source: Source | None = None, **marks: Any
    ) -> Step:
        """Record a value as it stands: an input, a constant of the method, or an earlier result."""
        stated = as_named(symbol, as_value(value))
        return self.step(Stated(key, name, symbol, stated.kind, note=note, source=source, **marks), value=stated)

    def from_outside(self, name: str, value: Value, is_shared: bool) -> Step:
        """List a value that Python worked out, once. A member's mark goes on it unless all members share it."""
        listed = self.get(name)
        if listed and listed.rule.outside and (listed.computed, listed.kind) == (value.raw, value.kind):
            return listed
        view = copy(self)
        view.mark = "" if is_shared else self.mark
        symbol = name if name.isidentifier() else value.symbol
        key = (
            self._free_key(self.prefix + name).removeprefix(self.prefix) if listed and not listed.rule.outside else name
        )
        rule = Stated(key, Phrase(f"${name}$") if is_a_symbol(name) else name, symbol, value.kind, note=OUTSIDE)
        rule.outside = rule.cased = rule.signed = True
        return view.step(rule, value=value)

    def _make_room(self, key: str) -> None:
        """A value from Python gives up its key to a later step."""
        step = self.record.steps.pop(key)
        step.key = self._free_key(key)
        self.record.steps[step.key] = step

    def _free_key(self, key: str) -> str:
        return next(free for number in count(1) if (free := f"{key}.python_{number}") not in self.record.steps)

    def check(
        self,
        key: str,
        name: str,
        value: Any,
        *,
        least: Any = None,
        most: Any = None,
        cure: str,
        severity: Severity = "fail",
        strength: bool = False,
        squared: bool = False,
        strict: bool = False,
    ) -> Check:
        """Hold a value against a limit, or between two. `cure` is shown when it is not met."""
        value = as_value(value)
        low, high = (None if limit is None else as_value(limit, value.kind) for limit in (least, most))
        for limit in (low, high):
            if limit and limit.kind.base != value.kind.base and not alike(limit.kind, value.kind):
                raise TypeError(f"{key}: a {value.kind.name} cannot be checked against a {limit.kind.name}")
        steps = [each for each in (value, low, high) if isinstance(each, Step) and each.number]
        if not self.paged and isinstance(value, Step) and not value.number:
            steps = []  # the step of its limit would be taken for that of its value
        key, name, anchor = self.prefix + key, self._name(name), steps[0].anchor if steps else self._last_anchor()
        check = Check(key, name, cure, severity, value, low, high, True, strength, anchor)
        self._add(replace(check, squared=squared, strict=strict) if squared or strict else check)
        return self.record.checks[-1]

    def confirm(self, key: str, name: str, holds: bool, *, cure: str, severity: Severity = "fail") -> Check:
        """Check a condition that has no number."""
        self._add(Check(self.prefix + key, self._name(name), cure, severity, holds=holds, anchor=self._last_anchor()))
        return self.record.checks[-1]

    def warn(self, key: str, name: str, message: str) -> Check:
        """Put a warning on page one."""
        return self.confirm(key, name, False, cure=message, severity="warn")

    def say(self, text: str, /, **values: Any) -> None:
        """A sentence. It may hold {placeholders} for values, and $symbols$ written as in a formula."""
        self.show(Sentence(text.fill(**values) if isinstance(text, Phrase) else Phrase(text, **values)))

    def heading(self, text: str) -> None:
        self.show(Heading(text))

    def table(
        self, caption: str, head: Sequence[Any], rows: Sequence[Sequence[Any]], marked: int | None = None
    ) -> None:
        """A table. A column of values of one kind gets its unit in the heading."""
        self.show(Tabulation(caption, head, [[shown(cell) for cell in row] for row in rows], marked))

    def compare(self, caption: str, parts: Mapping[str, "Sheet"] | Sequence["Sheet"], keys: Sequence[str]) -> None:
        """A table of the same results for several parts, one column each, headed by the part's label."""
        columns = list(parts.items()) if isinstance(parts, Mapping) else [(p._labels[-1], p) for p in parts]
        rows = []
        for key in keys:
            cells = [part.get(key) for _, part in columns]
            for cell, (_, part) in zip(cells, columns, strict=True):
                if cell:
                    symbol = cell.symbol.removesuffix(f"_{part.mark}")
                    rows.append([part.within(cell.name), Phrase(f"${symbol}$" * bool(symbol)), *cells])
                    break
        self.table(caption, ["", "", *(label for label, _ in columns)], rows)

    def highlight(self, *keys: str) -> None:
        """Name the results that page one gives as the design."""
        self.record.highlights.extend(self[key] for key in keys)

    def duty(self, *items: str | tuple[str, Any]) -> None:
        """Name what page one gives as the duty: keys of inputs or steps, where they exist, or (label, value)."""
        if not self.included:
            self.record.duty.extend(self.prefix + item if isinstance(item, str) else item for item in items)

    def not_covered(self, *topics: str) -> None:
        """List on page one what the calculation leaves out."""
        self.record.not_covered.extend(topic for topic in topics if topic not in self.record.not_covered)

    def sized(self, step: Step) -> None:
        """Mark a size that `auto` chose for strength. With no safety factor required, that draws a warning."""
        if step not in self.record.sized:
            self.record.sized.append(step)

    def omit(self, *keys: str) -> None:
        """Name results that this design cannot have, so that a `given` for one does not hide the reason."""
        self.record.omitted.extend(self.prefix + key for key in keys)

    def show(self, entry: Entry) -> None:
        if self.record.finished:
            raise ValueError("The sheet is finished. Move this cell above the one that calls sheet.finish().")
        if self.paged:
            if self.included and isinstance(entry, Picture):
                entry = replace(entry, cover=False)
            self.record.entries.append(entry)

    def finish(self) -> None:
        """Close the sheet, refusing any key of `given` or `required` that named no result."""
        keys = [key for key in (*self.record.steps, *self.record.omitted) if key.startswith(self.levels[0].prefix)]
        cased = [key for key, step in self.record.steps.items() if step.rule.cased]
        if faults := self.given.faults(keys, cased) + self.required.faults(keys, cased):
            raise InputError(*faults)
        if self.included:
            return
        for replacement in self.record.replacements:
            replacement.refuse_if_idle(self.record.steps)
        self.record.checks += givens.idle(self.given, self.record.steps, self.record.checks, self.record.consulted)
        self.record.checks += list(requirements.no_margin(self.record.sized, self.record.checks))
        self._conclude()
        self.record.finished = True

    def _conclude(self) -> None:
        """The last that a sheet records."""

    def _earlier(self, symbol: str) -> Value | None:
        """The value that a name or a printed symbol stands for, in the nearest part that has one."""
        found = self.look_up(symbol)
        if isinstance(found, Value):
            return found
        spelt = names.spelling(symbol)
        for prefix, _ in reversed(self.levels):
            steps = {key.removeprefix(prefix): s for key, s in self.record.steps.items() if key.startswith(prefix)}
            alike = [step for key, step in steps.items() if step.rule.symbol == spelt and "." not in key]
            alike = alike or [step for step in steps.values() if step.symbol == spelt]
            if len(alike) > 1:
                raise NotebookError(f"{symbol} could be {' or '.join(step.key for step in alike)}. Pass {symbol}=...")
            if alike:
                return alike[0]
        return None

    def _last_anchor(self) -> str:
        """A check with no step of its own links to the step before it, unless that was in another cell."""
        return f"step-{self.record.numbered}" if self.paged and self.record.numbered > self.record.closed else ""

    def _name(self, name: str) -> str:
        return Phrase("{names}", names=[name, *self._labels]) if self._labels else name

    def within(self, name: str) -> str:
        """A step's name without the labels of this part."""
        if not self._labels or not isinstance(name, Phrase):
            return name
        first, *labels = name.values["names"]
        return name.fill(names=[first, *labels[len(self._labels) :]])

    def _add(self, *checks: Check) -> None:
        for check in checks:
            self.record.checks.append(check if self.paged else replace(check, folded=True))
            self.show(check)
            if not requirements.is_by_default(check):
                self.record.check_keys[check.key] = None

    def refusal(self, reason: str, values: Iterable[Value]) -> OutOfRange:
        """An error that names the inputs behind some values."""
        refusal = OutOfRange(reason)
        first, *others = inputs_behind(values)[:5] or [""]
        also = f" It also depends on {', '.join(others)}." if others else ""
        refusal.faults = [Fault(first, plain_text(reason, Display(self.display.units)) + also)]
        return refusal
