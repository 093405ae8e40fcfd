"""Values read from a table. The step shows the rows that were used."""

import csv
import math
import re
from collections.abc import Mapping
from functools import cached_property
from importlib.resources.abc import Traversable
from itertools import pairwise
from typing import Any

from gearmill.language import tr
from gearmill.sheet.expression import at_most
from gearmill.sheet.rule import Arguments, OutOfRange, Rule
from gearmill.units import Kind, Value, kinds
from gearmill.units.registry import convert

Row = dict[str, Any]


class Table:
    """A CSV file whose `#` lines name its source. A heading gives its column's unit, as in `proof [MPa]`."""

    def __init__(self, file: Traversable) -> None:
        self.file = file

    @cached_property
    def _cells(self) -> list[list[str]]:
        lines = self.file.read_text(encoding="utf-8").splitlines()
        return list(csv.reader((line for line in lines if line and line[0] != "#"), skipinitialspace=True))

    @cached_property
    def units(self) -> dict[str, str]:
        headings = (re.split(r" ?\[|\]", heading + "[]") for heading in self._cells[0])
        return {parts[0]: parts[1] for parts in headings}

    @cached_property
    def rows(self) -> list[Row]:
        """Each cell as its text."""
        return [dict(zip(self.units, cells, strict=True)) for cells in self._cells[1:]]

    def value(self, row: Row, column: str, kind: Kind = kinds.NUMBER) -> Value:
        return Value.of(float(row[column]), self.units[column], kind)


class _FromTable(Rule):
    def __init__(self, key: str, name: str, symbol: str, *kind: Kind, table: Table, column: str, **rest: Any):
        super().__init__(key, name, symbol, *kind, **rest)
        self.table, self.column = table, column

    def rows_used(self, arguments: Arguments) -> list[list[Value]]:
        """For each row used: its value in each argument's column, then the result."""
        raise NotImplementedError

    def _cell(self, row: Row, column: str, like: Value) -> Value:
        return like if isinstance(like.raw, str | bool) else self.table.value(row, column, like.kind)


class Lookup(_FromTable):
    """The first row that fits the arguments, each of which is named after a column.

    An argument must equal its cell, except in the column that `up_to` or `at_least` names, whose cells
    are upper or lower bounds. A row whose result is empty has no value.
    """

    def __init__(self, *names: Any, up_to: str = "", at_least: str = "", **rest: Any) -> None:
        super().__init__(*names, **rest)
        self.up_to, self.at_least = up_to, at_least

    def _fits(self, row: Row, column: str, value: Value) -> bool:
        if isinstance(value.raw, str | bool):
            return bool(row[column] == str(value.raw))
        cell = convert(float(row[column]), self.table.units[column], value.kind.base)
        below, above = at_most(value.si, cell), at_most(cell, value.si)
        return (below or column == self.at_least) and (above or column == self.up_to)

    def row(self, arguments: Arguments) -> Row:
        for row in self.table.rows:
            if row[self.column] and all(self._fits(row, *argument) for argument in arguments.items()):
                return row
        reason = tr("Its table has no row for {values}. State it under `given`.", values=list(arguments.values()))
        raise OutOfRange(reason, *arguments)

    def compute(self, arguments: Arguments) -> Any:
        return self.table.value(self.row(arguments), self.column, self.kind).raw

    def rows_used(self, arguments: Arguments) -> list[list[Value]]:
        row = self.row(arguments)
        cells = [self._cell(row, column, value) for column, value in arguments.items()]
        return [[*cells, self.table.value(row, self.column, self.kind)]]


class Interpolation(_FromTable):
    """A straight line between two rows. The one argument is named after its column, which must ascend."""

    def rows_used(self, arguments: Arguments) -> list[list[Value]]:
        ((along, x),) = arguments.items()
        points = self._points(along, x.kind)
        if exact := [point for point in points if math.isclose(point[0].si, x.si, rel_tol=1e-9)]:
            return exact[:1]
        for low, high in pairwise(points):
            if low[0].si < x.si < high[0].si:
                return [low, high]
        reason = tr(
            "Its table runs from {low} to {high}, and {value} is outside it. State it under `given`.",
            low=points[0][0],
            high=points[-1][0],
            value=x,
        )
        raise OutOfRange(reason, along)

    def _points(self, along: str, kind: Kind) -> list[list[Value]]:
        known: dict[tuple[str, Kind, str], list[list[Value]]] = vars(self).setdefault("_known", {})
        if (along, kind, self.column) not in known:
            value = self.table.value
            points = [[value(row, along, kind), value(row, self.column, self.kind)] for row in self.table.rows]
            known[along, kind, self.column] = points
        return known[along, kind, self.column]

    def compute(self, arguments: Mapping[str, Value]) -> float:
        (x0, y0), *upper = self.rows_used(arguments)
        if not upper:
            return y0.si
        ((x1, y1),), (x,) = upper, arguments.values()
        return y0.si + (y1.si - y0.si) * (x.si - x0.si) / (x1.si - x0.si)
