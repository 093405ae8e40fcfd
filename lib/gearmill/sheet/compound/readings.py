"""A value read from an author's own table. It is never taken from beyond the table's ends."""

import operator
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

from gearmill.language import tr
from gearmill.sheet.compound.terms import Frame, Leaf, Seen, Term, as_word
from gearmill.sheet.expression import at_most, note_choice
from gearmill.sheet.lists import is_missing, present
from gearmill.sheet.rule import OutOfRange
from gearmill.units import Value, kinds

_NAMED = 12  # of the rows that a table has, in an error


@dataclass(eq=False)
class Reading(Term):
    """`function` is interp, lookup or next_up. For the last, `ys` is `xs`."""

    function: str
    x: Term
    xs: Term
    ys: Term

    @property
    def parts(self) -> Sequence[Term]:
        return [self.x]

    def work(self, frame: Frame, index: int) -> Value:
        x, xs, ys = present(self.x.at(frame, index), index), self.xs.whole(frame), self.ys.whole(frame)
        if len(xs) != len(ys):
            reason = tr("Its lists have {first} and {second} items. Give them the same number.")
            raise OutOfRange(reason.fill(first=len(xs), second=len(ys)))
        if not xs:
            raise OutOfRange(tr("Its list has no items. Give it at least one."))
        if self.xs.kind.family is kinds.TEMPERATURE_RISE and x.undeclared:
            x = x.as_rise()
        rows = {"interp": self._around, "lookup": self._equal, "next_up": self._next}[self.function](x, xs)
        note_choice(rows[-1])
        read = [ys[row] for row in rows]
        for row in (row for row in rows if is_missing(ys[row])):
            column = self.ys.name if isinstance(self.ys, Leaf) else tr("its table")
            raise OutOfRange(tr("Row {number} of {column} is empty. Fill it in.", number=row + 1, column=column))
        if self.function == "lookup" and len(set(read)) > 1:
            reason = tr("Its table has {value} in rows {rows}, which differ. Keep one of them.")
            raise OutOfRange(reason.fill(value=_bare(x), rows=[row + 1 for row in rows]))
        raw = read[-1]
        if self.function == "interp" and len(rows) == 2:
            raw = read[0] + (read[1] - read[0]) * (x.si - xs[rows[0]]) / (xs[rows[1]] - xs[rows[0]])
        result = Value(raw, self.kind)
        if self not in frame.seen:
            columns = [self.xs] if self.ys is self.xs else [self.xs, self.ys]
            cells = [[column.work(frame, row) for column in columns] for row in rows]
            frame.seen[self] = Seen(result, {"x": x}, rows=cells)
        return result

    def _around(self, x: Value, xs: tuple[float, ...]) -> list[int]:
        sign = _direction(xs)
        upper = bisect_left(xs, sign * x.si, key=lambda each: sign * each)
        for row in (upper - 1, upper):
            if 0 <= row < len(xs) and _is_equal(xs[row], x.si):
                return [row]
        if upper in (0, len(xs)):
            raise self._outside(x, xs)
        return [upper - 1, upper]

    def _equal(self, x: Value, xs: tuple[Any, ...]) -> list[int]:
        if kinds.TEXT in (x.kind, self.xs.kind):
            rows = _rows_by_word(xs).get(as_word(x.raw), [])
        else:
            rows = [row for row, each in enumerate(xs) if _is_equal(each, x.si)]
        if not rows:
            reason = tr("Its table has no row for {value}. It has {rows}.", value=_bare(x))
            listed = [Value(each, self.xs.kind) for each in xs[:_NAMED] if not is_missing(each)]
            raise OutOfRange(reason.fill(rows=[*listed, "…"] if len(xs) > _NAMED else listed))
        return rows

    def _next(self, x: Value, xs: tuple[float, ...]) -> list[int]:
        """The size below too, so that the page shows why it would not do."""
        rows = sorted((row for row, each in enumerate(xs) if not is_missing(each)), key=xs.__getitem__)
        place = next((place for place, row in enumerate(rows) if at_most(x.si, xs[row])), None)
        if place is None:
            raise self._outside(x, tuple(xs[row] for row in rows))
        return rows[max(place - 1, 0) : place + 1]

    def _outside(self, x: Value, xs: tuple[float, ...]) -> OutOfRange:
        low, high = (Value(end(xs), self.xs.kind) for end in (min, max))
        reason = tr("{value} is outside its table, which runs from {low} to {high}. Extend the table.")
        return OutOfRange(reason.fill(value=Value(x.raw, self.xs.kind), low=low, high=high))


def _bare(value: Value) -> Value:
    return Value(value.raw, value.kind)


def _is_equal(one: float, other: float) -> bool:
    return at_most(one, other) and at_most(other, one)


@lru_cache(64)
def _direction(xs: tuple[float, ...]) -> int:
    """1 for a column that rises, and -1 for one that falls."""
    sign, follows = (1, operator.lt) if xs[0] <= xs[-1] else (-1, operator.gt)
    for number, (one, other) in enumerate(pairwise(xs), 2):
        if not follows(one, other):
            raise OutOfRange(tr("Row {number} of its table is out of order. Sort the table.", number=number))
    return sign


@lru_cache(64)
def _rows_by_word(xs: tuple[Any, ...]) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for row, each in enumerate(xs):
        rows.setdefault(as_word(each), []).append(row)
    return rows
