"""The parts of a line that plain arithmetic cannot hold: lists, sums and calls of the author's functions."""

import ast
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from gearmill.language import tr
from gearmill.sheet.expression import at_most, evaluate, note_choice, sum_of
from gearmill.sheet.formula import Formula
from gearmill.sheet.lists import complete, item_of, present
from gearmill.sheet.rule import OutOfRange, Rule
from gearmill.units import Kind, Value, kinds
from gearmill.words import word


@dataclass
class Seen:
    """A term as it was first worked, for the page and for the slips."""

    result: Value
    arguments: Mapping[str, Value] = field(default_factory=dict)
    rows: Sequence[Sequence[Value]] = ()  # of a table
    places: Sequence[Value] = ()  # that a search found


@dataclass
class Frame:
    """`values` are those of the line's names, and `known` holds each term that is the same for every item."""

    values: Mapping[str, Value]
    seen: dict["Term", Seen] = field(default_factory=dict)
    known: dict["Term", Any] = field(default_factory=dict)

    def within(self, values: Mapping[str, Value]) -> "Frame":
        """As a function's body sees it."""
        return Frame({**self.values, **values}, self.seen)


@dataclass(eq=False)
class Term:
    """`source` is the term as the page prints it."""

    source: ast.expr
    kind: Kind
    is_list: bool

    @property
    def parts(self) -> Sequence["Term"]:
        """Those that go item by item with it."""
        return ()

    def work(self, frame: Frame, index: int) -> Value:
        raise NotImplementedError

    def at(self, frame: Frame, index: int = 0) -> Value:
        """One item of a list, or the single value."""
        if self.is_list:
            return self.work(frame, index)
        if self not in frame.known:
            frame.known[self] = self.work(frame, 0)
        return frame.known[self]  # type: ignore[no-any-return]

    def length(self, frame: Frame) -> int:
        lengths = list(dict.fromkeys(part.length(frame) for part in self.parts if part.is_list))
        if len(lengths) > 1:
            reason = tr("Its lists have {first} and {second} items. Give them the same number.")
            raise OutOfRange(reason.fill(first=lengths[0], second=lengths[1]))
        return lengths[0]

    def whole(self, frame: Frame) -> tuple[Any, ...]:
        """Every item of a list."""
        if self not in frame.known:
            frame.known[self] = tuple(self.work(frame, index).raw for index in range(self.length(frame)))
        return frame.known[self]  # type: ignore[no-any-return]


@dataclass(eq=False)
class Leaf(Term):
    name: str

    def work(self, frame: Frame, index: int) -> Value:
        return item_of(frame.values[self.name], index)

    def length(self, frame: Frame) -> int:
        return len(self.whole(frame))

    def whole(self, frame: Frame) -> tuple[Any, ...]:
        return frame.values[self.name].raw  # type: ignore[no-any-return]


@dataclass(eq=False)
class Fixed(Term):
    value: Value

    def work(self, frame: Frame, index: int) -> Value:
        return self.value


@dataclass(eq=False)
class Arithmetic(Term):
    """A rule on single values, which goes item by item where an argument is a list."""

    rule: Rule
    arguments: dict[str, Term]

    @property
    def parts(self) -> Sequence[Term]:
        return list(self.arguments.values())

    def work(self, frame: Frame, index: int) -> Value:
        values, failed = {}, {}
        for name, part in self.arguments.items():
            try:
                values[name] = present(part.at(frame, index), index)
            except OutOfRange as error:
                values[name], failed[name] = Value(math.nan, part.kind), error
        if failed:
            self._raise_if_needed(values, failed)
        try:
            result = Value(self.rule.result(values), self.kind)
        except OutOfRange as error:
            where = tr("{reason} This is item {number}.", reason=error.reason, number=index + 1)
            raise OutOfRange(where if self.is_list else error.reason) from None
        frame.seen.setdefault(self, Seen(result, values))
        return result

    def _raise_if_needed(self, values: Mapping[str, Value], failed: Mapping[str, OutOfRange]) -> None:
        """A case that does not apply need have no value."""
        if isinstance(self.rule, Formula):
            numbers = {name: number for name, number in self.rule.numbers(values).items() if name not in failed}
            try:
                evaluate(self.rule.tree, numbers)
            except NameError as error:
                raise failed.get(error.name or "", next(iter(failed.values()))) from None
            except (ArithmeticError, ValueError):
                pass  # the rule itself refuses
            return
        raise next(iter(failed.values()))


@dataclass(eq=False)
class Items(Term):
    """A list that is written out, as `[a, 2 * a]`."""

    items: Sequence[Term]
    are_rises: bool

    def work(self, frame: Frame, index: int) -> Value:
        item = self.items[index].at(frame)
        item = item.as_rise() if self.are_rises and item.undeclared else item
        is_as_typed = item.kind.base == self.kind.base and self.kind.family is not kinds.SPEED
        return Value(item.raw, self.kind, typed=item.typed if is_as_typed else None)

    def length(self, frame: Frame) -> int:
        return len(self.items)


@dataclass(eq=False)
class Match(Term):
    """Whether a text is one of some others."""

    text: Term
    others: Sequence[Term]
    is_negated: bool

    @property
    def parts(self) -> Sequence[Term]:
        return [self.text, *self.others]

    def work(self, frame: Frame, index: int) -> Value:
        text, *others = (as_word(present(part.at(frame, index), index).raw) for part in self.parts)
        return Value((text in others) != self.is_negated, kinds.FLAG)


def as_word(raw: Any) -> str:
    """A grade such as 8.8 may be a number in one place and a text in another."""
    return f"{raw:g}" if type(raw) in (int, float) else word(str(raw))


@dataclass(eq=False)
class Choice(Term):
    """One text or another."""

    test: Term
    then: Term
    otherwise: Term

    @property
    def parts(self) -> Sequence[Term]:
        return [self.test, self.then, self.otherwise]

    def work(self, frame: Frame, index: int) -> Value:
        return (self.then if present(self.test.at(frame, index), index).raw else self.otherwise).at(frame, index)


@dataclass(eq=False)
class Call(Term):
    """An author's function. `arguments` holds what it is given, by the name that its `body` knows it under."""

    body: Term
    arguments: dict[str, Term]
    takes_lists: bool = False  # whole, as `peak(x) = max(x)` does, and not item by item

    @property
    def parts(self) -> Sequence[Term]:
        return [*self.arguments.values(), self.body]

    def length(self, frame: Frame) -> int:
        return self.body.length(frame.within(self._values(frame, 0))) if self.takes_lists else super().length(frame)

    def _values(self, frame: Frame, index: int) -> dict[str, Value]:
        return {
            name: Value(part.whole(frame), part.kind)
            if part.is_list and self.takes_lists
            else present(part.at(frame, index), index)
            for name, part in self.arguments.items()
        }

    def work(self, frame: Frame, index: int) -> Value:
        values = self._values(frame, index)
        result = Value(self.body.at(frame.within(values), index).raw, self.kind)
        frame.seen.setdefault(self, Seen(result, values))
        return result


@dataclass(eq=False)
class Reduction(Term):
    """One value from a whole list."""

    function: str
    of: Term

    def work(self, frame: Frame, index: int) -> Value:
        items = self.of.whole(frame)
        if self.function == "count":
            complete(Value(items if self.of.kind is kinds.FLAG else ()))
            return Value(sum(items) if self.of.kind is kinds.FLAG else len(items), kinds.COUNT)
        if not items:
            raise OutOfRange(tr("Its list has no items. Give it at least one."))
        complete(Value(items))
        result = Value(self._of(items), self.kind)
        if self not in frame.seen:
            frame.seen[self] = Seen(result, {"list": Value(items, self.of.kind)})
        return result

    def _of(self, items: tuple[float, ...]) -> float:
        if self.function in ("sum", "mean"):
            return sum_of(*items) if self.function == "sum" else sum_of(*items) / len(items)
        best = max(items) if self.function.endswith("max") else min(items)
        note_choice(items.index(best))
        if not self.function.startswith("arg"):
            return best
        # Of two that are equal, the first is taken in any units.
        return next(number for number, raw in enumerate(items, 1) if at_most(raw, best) and at_most(best, raw))


@dataclass(eq=False)
class Pick(Term):
    """`item(x, i)`."""

    of: Term
    number: Term

    @property
    def parts(self) -> Sequence[Term]:
        return [self.number]

    def work(self, frame: Frame, index: int) -> Value:
        number, items = present(self.number.at(frame, index), index).si, self.of.whole(frame)
        if not math.isclose(number, round(number), abs_tol=1e-9) or not 1 <= round(number) <= len(items):
            reason = tr("Its list has the items 1 to {count}, and no item {number}.", count=len(items), number=number)
            raise OutOfRange(reason)
        return present(Value(items[round(number) - 1], self.kind), round(number) - 1)
