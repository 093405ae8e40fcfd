"""The same results for many pairs or stages, in tables that fit the page."""

import math
from collections.abc import Sequence
from typing import Any

from gearmill.sheet import Sheet

_MOST_COLUMNS = 7


def side_by_side(sheet: Sheet, caption: str, parts: dict[Any, Sheet], keys: Sequence[str]) -> None:
    """A part that has none of the results gets no column."""
    columns = [(label, part) for label, part in parts.items() if any(key in part for key in keys)]
    tables = math.ceil(len(columns) / _MOST_COLUMNS)
    for number in range(tables):
        start, end = (len(columns) * n // tables for n in (number, number + 1))
        sheet.compare(caption, dict(columns[start:end]), keys)
