"""Changes between brackets that hold comments. An entry is given lines of its own, so that its comment goes with it."""

import re
from dataclasses import dataclass

from gearmill.workbench.yaml_spans import Entry, Node, column, line_end

_COMMENT = re.compile(r"#.*")
_BREAKS_THE_LINE = re.compile(r" *,? *(#.*)?\n( *(#.*)?\n)* *")
_AFTER_CLOSING = re.compile(r"[]}] +(#.*)")


@dataclass(frozen=True)
class Brackets:
    """A flow list or map in its text. Gap `n` is what stands before entry `n`; the last is before the closing."""

    text: str
    node: Node

    @property
    def has_comments(self) -> bool:
        gaps = map(self._gap, range(len(self.node.entries) + 1))
        return bool(self._last_remark()) or any("#" in self.text[start:end] for start, end in gaps)

    def opened(self, *gaps: int) -> str | None:
        """The text with a line break in the first of these gaps that lacks one."""
        for number in gaps:
            start, end = self._gap(number)
            gap, rest = self.text[start:end], self.text[end:]
            remark = self._last_remark() if number == len(self.node.entries) else None
            if _BREAKS_THE_LINE.fullmatch(gap) and not remark:
                continue
            first, _, below = gap.partition("\n")
            comments = _COMMENT.findall(first)
            if remark:
                comments, rest = [remark[1]], rest[0] + self.text[remark.end() :]
            line = ("," if "," in _COMMENT.sub("", gap) else "") + "".join(f"  {each}" for each in comments)
            return self.text[:start] + f"\n{self._indent()}".join([line, *_COMMENT.findall(below), rest])
        return None

    def added(self, place: int, new: str) -> str:
        text, entries = self.text, self.node.entries
        is_last = place == len(entries) and not self._has_comma(entries[-1])
        start, _ = self._gap(place)
        at = line_end(text, start)
        text = f"{text[:at]}\n{self._indent()}{new}{'' if is_last else ','}{text[at:]}"
        return _with_comma(text, start, True) if is_last else text

    def swapped(self, first: tuple[int, Entry], second: tuple[int, Entry]) -> str:
        """Each entry comes with the start of the comments above it."""
        text = self.text
        for (start, entry), (other_start, other) in ((second, first), (first, second)):
            lines = self.text[other_start : line_end(self.text, other.value.end)]
            lines = _with_comma(lines, other.value.end - other_start, self._has_comma(entry))
            text = text[:start] + lines + text[line_end(self.text, entry.value.end) :]
        return text

    def _has_comma(self, entry: Entry) -> bool:
        return self.text[entry.value.end :].lstrip(" ").startswith(",")

    def _gap(self, number: int) -> tuple[int, int]:
        entries = self.node.entries
        start = entries[number - 1].value.end if number else self.node.start + 1
        return start, entries[number].start if number < len(entries) else self.node.end - 1

    def _last_remark(self) -> re.Match[str] | None:
        """A comment after the closing bracket is the last entry's, if that entry has the line to itself."""
        entries = self.node.entries
        if not entries or "\n" in self.text[entries[-1].value.end : self.node.end]:
            return None
        start, end = self._gap(len(entries) - 1)
        return _AFTER_CLOSING.match(self.text, self.node.end - 1) if "\n" in self.text[start:end] else None

    def _indent(self) -> str:
        entries = self.node.entries
        below = [entry for number, entry in enumerate(entries) if "\n" in self.text[slice(*self._gap(number))]]
        return " " * column(self.text, (below or entries)[0].start)


def _with_comma(text: str, at: int, comma: bool) -> str:
    """A comment that follows keeps its column."""
    found = re.compile(r" *,? *").match(text, at)
    assert found
    rest, mark = text[found.end() :], "," if comma else ""
    if rest.startswith("#"):
        mark = f"{mark} ".ljust(len(found[0]))
    return text[:at] + mark + rest
