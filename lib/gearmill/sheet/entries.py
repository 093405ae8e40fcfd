"""What a sheet shows besides its steps and checks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Sentence:
    text: str


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Tabulation:
    """Cells are values, phrases or plain text. `marked` is the index of a row to stress."""

    caption: str
    head: Sequence[Any]
    rows: Sequence[Sequence[Any]]
    marked: int | None = None


@dataclass(frozen=True)
class Picture:
    """A figure as SVG. The `cover` figure stands on page one."""

    svg: str
    caption: str
    cover: bool = False
