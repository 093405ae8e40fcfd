"""What a sheet shows besides its steps and checks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from gearmill.sheet.rule import Source
from gearmill.spans import Math


@dataclass(frozen=True)
class Sentence:
    text: str


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Prose:
    """Markdown, as of an included notebook's cell. Its headings go down by `depth`; its pictures are in `folder`."""

    source: str
    depth: int = 0
    attachments: Mapping[str, Any] = field(default_factory=dict)
    folder: str = ""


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


@dataclass(frozen=True)
class Equation:
    """A function as it is defined. It is numbered as a step is, but has no value."""

    key: str
    number: int
    name: str
    left: Math
    right: Math
    source: Source | None
    note: str
