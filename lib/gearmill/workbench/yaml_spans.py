"""Where each key and value stands in the text of a YAML or JSON file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events

_TO_COLON = re.compile(r"[ ]*:?")
_TO_DASH = re.compile(r"(?:\s|#.*|&\S+)*-")
_BEFORE_VALUE = re.compile(r"(?:[&!]\S+\s+)*")  # an anchor or a tag
_AFTER_COMMA = re.compile(r"(?:,\d[^,:#}\n]*(?<! )(?= *[,}\n]))*")


@dataclass
class Node:
    """`form` is scalar, empty, alias, map or list. `style` is a scalar's quote, or its | or >.

    `anchor` is the name that the value has, or that an alias reads.
    """

    form: str
    start: int
    end: int
    flow: bool = False
    style: str = ""
    anchor: str = ""
    entries: list["Entry"] = field(default_factory=list)

    def holds(self, other: "Node") -> bool:
        return self.start <= other.start and other.end <= self.end

    def within(self, form: str) -> Iterator["Node"]:
        if self.form == form:
            yield self
        for entry in self.entries:
            yield from entry.value.within(form)


@dataclass
class Entry:
    """A key with its value, or an item of a list. It starts at the key or the dash."""

    key: str
    start: int
    value: Node


def spans(text: str) -> Node:
    """The top of a text that `parse_tree` has accepted."""
    stream = YAML(typ="safe", pure=True).parse(text)
    return _node(next(e for e in stream if isinstance(e, events.MappingStartEvent)), stream, text, 0)


def _node(event: Any, stream: Iterator[Any], text: str, after: int) -> Node:
    """`after` is the end of the colon or dash before it, where an empty value stands."""
    start, end = event.start_mark.index, event.end_mark.index
    if isinstance(event, events.AliasEvent):
        return Node("alias", start, end, anchor=event.anchor)
    if isinstance(event, events.ScalarEvent):
        if not event.value and not event.style:
            return Node("empty", after, after)
        start = _past(_BEFORE_VALUE, text, start)
        end = start + len(text[start:end].rstrip())
        return Node("scalar", start, end, style=event.style or "", anchor=event.anchor or "")
    node = Node("map" if isinstance(event, events.MappingStartEvent) else "list", start, start, event.flow_style)
    node.anchor = event.anchor or ""
    while not isinstance(event := next(stream), events.CollectionEndEvent):
        if node.form == "list":
            dash = event.start_mark.index if node.flow else _past(_TO_DASH, text, node.end) - 1
            entry = Entry("", dash, _node(event, stream, text, dash + 1))
        else:
            value = _node(next(stream), stream, text, _past(_TO_COLON, text, event.end_mark.index))
            entry = Entry(str(event.value), event.start_mark.index, value)
            if entry.start < node.end:
                continue  # YAML split the number before it at a decimal comma
            if node.flow and value.form == "scalar" and text[value.end - 1].isdigit():
                value.end = _past(_AFTER_COMMA, text, value.end)
        node.entries.append(entry)
        node.end = entry.value.end
    if node.flow:
        node.start, node.end = _past(_BEFORE_VALUE, text, start), event.end_mark.index
    return node


def column(text: str, index: int) -> int:
    return index - text.rfind("\n", 0, index) - 1


def line_end(text: str, index: int) -> int:
    end = text.find("\n", index)
    return len(text) if end < 0 else end


def _past(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start
