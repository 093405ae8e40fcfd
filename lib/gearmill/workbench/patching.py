"""Makes one change in the text of a parameter file, and leaves its other lines and all its comments."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from gearmill.inputs.yaml_text import hash_ending
from gearmill.words import result_key
from gearmill.workbench.changes import Address, Change, changed, value_at
from gearmill.workbench.yaml_aliases import MERGE, Alias, aliases, merged_entries, value_of
from gearmill.workbench.yaml_brackets import Brackets
from gearmill.workbench.yaml_spans import Entry, Node, column, line_end, spans
from gearmill.workbench.yaml_writing import Writer

_COMMENT = re.compile(r"(?m)(?:^|(?<= ))#.*")


class _Unready(Exception):
    """Holds the text laid out so that the change can be made. Its values are the same."""


@dataclass(frozen=True)
class Patcher:
    """Each method gives the whole new text."""

    text: str
    writer: Writer

    def apply(self, change: Change, read: dict[str, Any]) -> str:
        """`read` is what the text gives now."""
        try:
            return self._applied(change, read)
        except _Unready as unready:
            return Patcher(unready.args[0], self.writer).apply(change, read)

    @cached_property
    def _top(self) -> Node:
        return spans(self.text)

    def _applied(self, change: Change, read: dict[str, Any]) -> str:
        trail: list[tuple[Node, Entry]] = []
        node, address = self._top, change.address
        for depth, part in enumerate(address):
            last = depth == len(address) - 1
            if node.form == ("list" if isinstance(part, int) else "map"):
                if last and change.action == "add":
                    return self._add(node, part, change.value, change.before)
                if last and change.action == "swap":
                    return self._swap(node, int(part), change.value)
                if found := _find(node, part) or _renamed(node, value_at(read, address[:depth])):
                    trail.append(found)
                    node = found[1].value
                    continue
                if last and change.action == "set" and any(entry.key == MERGE for entry in node.entries):
                    return self._add(node, part, change.value, ())
            self._write_out(node.holds)
            if not trail:
                return self.text
            old, new = value_at(read, address[:depth]), value_at(changed(read, change), address[:depth])
            short = node.form == "scalar" and last and list(old) == list(new) == [part]  # as an author is a name
            return self._set(*trail[-1], address[:depth], new[part] if short else new)
        parent, entry = trail[-1]
        if change.action == "set":
            return self._set(parent, entry, address, change.value)
        if any(other.key == MERGE for other in parent.entries):  # which may bring the key back
            self._write_out(lambda alias: any(each.key == MERGE and each.value is alias for each in parent.entries))
        return self._remove(parent, entry)

    def _write_out(self, is_meant: Callable[[Node], bool], anchored_in: Callable[[Node], bool] | None = None) -> None:
        """Asks for a text without the aliases that are meant. `anchored_in` narrows them by what they read."""
        for alias in aliases(self._top):
            if is_meant(alias.entry.value) and (anchored_in is None or any(map(anchored_in, alias.sources))):
                raise _Unready(self._without(alias))

    def _without(self, alias: Alias) -> str:
        text, entry = self.text, alias.entry
        if entry.key != MERGE:
            return text[: entry.value.start] + value_of(alias, text, self.writer) + text[entry.value.end :]
        if entries := merged_entries(alias, text, self.writer):
            between = ", " if alias.parent.flow else "\n" + " " * self._column(entry)
            return text[: entry.start] + between.join(entries) + text[entry.value.end :]
        return self._remove(alias.parent, entry)

    def _release(self, entry: Entry) -> None:
        """Of an entry that goes, no anchor may be read from outside it."""
        self._write_out(lambda alias: not entry.value.holds(alias), entry.value.holds)

    def _on_own_lines(self, parent: Node, *gaps: int) -> Brackets | None:
        """Where there are comments between brackets. Asks for a text with a line break in each of the `gaps`."""
        brackets = Brackets(self.text, parent)
        if not parent.flow or not parent.entries or not brackets.has_comments:
            return None
        if opened := brackets.opened(*gaps):
            raise _Unready(opened)
        return brackets

    def _set(self, parent: Node, entry: Entry, address: Address, value: Any) -> str:
        old, text = entry.value, self.text
        if old.entries and not old.flow:
            return self._remove(parent, entry)  # the next change adds it again
        if old.entries:
            self._release(entry)
        start, end, last = old.start, old.end, self._line_end(old.end)
        if old.form == "scalar" and not old.style and not parent.flow:
            end += len(hash_ending(_path(address), text[end:last]))
        comment = ""
        if old.style in ("|", ">"):
            comment = "".join(f" {found}" for found in _COMMENT.findall(text[start : self._line_end(start)]))
        if not parent.flow and isinstance(value, str) and (lines := self.writer.literal(value)):
            below = self._indented(lines, entry)
            return f"{text[:start].rstrip(' ')} |{comment}{text[end:last]}{below}{text[last:]}"
        if isinstance(value, str):
            new = self.writer.scalar(value, parent.flow, old.style)
        else:
            new = self.writer.inline(value, parent.flow)
        if old.form == "empty":
            new = f" {new}" if text[start - 1] in ":-" else f": {new}"
        rest = comment + text[end:]
        if gap := re.match(" {2,}(?=#)", rest):  # a comment keeps its column
            rest = " " * max(len(gap[0]) + end - start - len(new), 2) + rest[gap.end() :]
        return text[:start] + new + rest

    def _add(self, parent: Node, part: str | int, value: Any, before: tuple[str, ...]) -> str:
        entries, text = parent.entries, self.text
        if isinstance(part, int):
            previous = entries[part - 1] if part else None
        else:
            earlier = [entry for key in before for entry in entries if result_key(entry.key) == result_key(key)]
            previous = next(reversed(earlier or entries), None)
        if parent.flow:
            new = self.writer.inline(value, True)
            new = new if isinstance(part, int) else f"{self.writer.key(part)}: {new}"
            if not entries:
                return text[: parent.start + 1] + new + text[parent.start + 1 :]
            place = entries.index(previous) + 1 if previous else 0
            if brackets := self._on_own_lines(parent, place):
                return brackets.added(place, new)
            comma = ",\n" + " " * self._column(entries[0]) if self._begins_line(entries[0]) else ", "
            at, new = (previous.value.end, comma + new) if previous else (entries[0].start, new + comma)
            return text[:at] + new + text[at:]
        if isinstance(part, int):
            lines = self.writer.item(value, (previous or entries[0]).value.flow)
        else:
            lines = self.writer.entry(part, value)
        if not previous and self._begins_line(entries[0]):
            at = self._top_of(entries[0])
            return text[:at] + self._indented(lines, entries[0])[1:] + "\n" + text[at:]
        if not previous:
            at = entries[0].start
            return text[:at] + self._indented([*lines, "-"], entries[0]).lstrip()[:-1] + text[at:]
        if len(lines) > 1 and isinstance(part, str) and self._column(previous) == 0:
            lines.insert(0, "")
        at = self._line_end(previous.value.end)
        return text[:at] + self._indented(lines, previous) + text[at:]

    def _swap(self, parent: Node, one: int, other: int) -> str:
        first, second, text = parent.entries[one], parent.entries[other], self.text
        # An alias cannot stand above its anchor.
        self._write_out(lambda alias: first.value.end <= alias.start < second.value.end, first.value.holds)
        self._write_out(second.value.holds, lambda source: first.start <= source.start < second.start)
        if brackets := self._on_own_lines(parent, one, one + 1, other, other + 1):
            return brackets.swapped((self._top_of(first), first), (self._top_of(second), second))
        (a, b), (c, d) = ((item.start, item.value.end) for item in (first, second))
        if not parent.flow and self._begins_line(first):
            (a, b), (c, d) = ((self._top_of(item), self._line_end(item.value.end)) for item in (first, second))
        return text[:a] + text[c:d] + text[b:c] + text[a:b] + text[d:]

    def _top_of(self, item: Entry) -> int:
        """Where the comments directly above an item begin, or else its own line."""
        start = item.start - self._column(item)
        above = re.search(rf"(?m)(?:^ {{{self._column(item)}}}#.*\n)*\Z", self.text[:start])
        return above.start() if above else start

    def _remove(self, parent: Node, entry: Entry) -> str:
        text, index = self.text, parent.entries.index(entry)
        start, end = entry.start, entry.value.end
        self._release(entry)
        if self._on_own_lines(parent, index, index + 1) or (not parent.flow and self._begins_line(entry)):
            start, end = start - self._column(entry), self._line_end(end)
            headed = parent.form == "list" and self._top_of(entry) < start
            kept = "".join(f"{line}\n" for line in self._remarks(entry.value, start, end, headed))
            return text[:start] + kept + text[end + 1 :]
        # Between brackets or after a dash, it goes with the gap on one side of it.
        if index + 1 < len(parent.entries):
            end = parent.entries[index + 1].start
        elif index:
            start = parent.entries[index - 1].value.end
        elif not parent.flow:
            return text[:start] + "{}" + text[end:]
        else:
            start, end = parent.start + 1, parent.end - 1
        comments = _COMMENT.findall(self._masked(entry.value, start, end))
        lead = " " if comments and text[start - 1] != " " else ""
        return text[:start] + lead + "".join(f"{c}\n{' ' * self._column(entry)}" for c in comments) + text[end:]

    def _remarks(self, node: Node, start: int, end: int, headed: bool) -> list[str]:
        """Of lines that go, those with a comment stay as comments, so that each still shows what it is about.

        So does the first line of an item that is `headed` by a comment, which would else seem to be the next item's.
        """
        lines = zip(self.text[start:end].split("\n"), self._masked(node, start, end).split("\n"), strict=True)
        kept = [line for n, (line, masked) in enumerate(lines) if _COMMENT.search(masked) or (headed and n == 0)]
        return [re.sub("^( *)(?=[^ #])", r"\1# ", line) for line in kept]

    def _masked(self, node: Node, start: int, end: int) -> str:
        """A stretch of the text, without the # signs that are part of a value."""
        text = self.text
        for scalar in node.within("scalar"):
            first = self._line_end(scalar.start) if scalar.style in ("|", ">") else scalar.start
            text = text[:first] + text[first : scalar.end].replace("#", "_") + text[max(first, scalar.end) :]
        return text[start:end]

    def _indented(self, lines: list[str], beside: Entry) -> str:
        return "".join("\n" + (" " * self._column(beside) + line).rstrip() for line in lines)

    def _column(self, entry: Entry) -> int:
        return column(self.text, entry.start)

    def _begins_line(self, entry: Entry) -> bool:
        return not self.text[entry.start - self._column(entry) : entry.start].strip()

    def _line_end(self, index: int) -> int:
        return line_end(self.text, index)


def _find(node: Node, part: str | int) -> tuple[Node, Entry] | None:
    """An entry with the map or list that holds it. A dotted key may be nested in the file."""
    if isinstance(part, int):
        return node, node.entries[part]
    for spelling in (str, result_key):
        for entry in node.entries:
            key, wanted = spelling(entry.key), spelling(part)
            if key == wanted:
                return node, entry
            if wanted.startswith(f"{key}.") and (found := _find(entry.value, wanted[len(key) + 1 :])):
                return found
    return None


def _renamed(node: Node, read: Any) -> tuple[Node, Entry] | None:
    """The one entry that is read under another key, as a list under `author` is `authors`."""
    known = {result_key(key).partition(".")[0] for key in (*read, MERGE, "$schema")}
    others = [entry for entry in node.entries if result_key(entry.key).partition(".")[0] not in known]
    return (node, others[0]) if len(others) == 1 else None


def _path(address: Address) -> tuple[str, ...]:
    return tuple(str(part + 1) if isinstance(part, int) else part for part in address)
