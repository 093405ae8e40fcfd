"""One field of a form, as the browser is told of it."""

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Field:
    """`form` is value, text, choice, flag, section, list or mapping. A field that is not `usual` is folded away.

    A list's `fields` and `label` are those of each item. Of the keys in one of `groups`, at most one is given.
    """

    key: str
    form: str
    label: str
    symbol: tuple[str, str] | None = None  # the letter and its subscript
    needed: bool = False
    usual: bool = False
    default: str = ""
    hint: str = ""
    example: str = ""
    numeric: bool = False
    auto: bool = False
    choices: list[tuple[str, str]] = field(default_factory=list)
    fields: list["Field"] = field(default_factory=list)
    groups: list[tuple[str, ...]] = field(default_factory=list)
    kinds: tuple[str, ...] = ()  # of item that it is for, if not for all
    title: str = ""  # of a whole list
    noun: str = ""  # of a list's item, for its buttons
    size: tuple[int, int] | None = None
    optional: bool = False  # a section that does something by being there
    heading: str = ""  # under which it stands with its neighbours
    units: str = ""  # of inputs that exclude each other, the system in which this one is usual

    @property
    def name(self) -> str:
        return self.title or self.label

    def descendants(self, prefix: str = "") -> Iterator[tuple[str, "Field"]]:
        """Each with its dotted key, without the numbers of items."""
        for part in self.fields:
            yield prefix + part.key, part
            yield from part.descendants(f"{prefix}{part.key}.")
