"""YAML or JSON to a tree in which every value is the text that was typed, with the line of each key.

Nothing is resolved to a number here: YAML would read 4:1 as 241 and 00417 as 271.
"""

import re
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError
from ruamel.yaml.reader import ReaderError

from gearmill import catalog, limits
from gearmill.errors import Fault, InputError, quoted
from gearmill.words import cased_key, matching, result_key, word

_SPACES = "[\u00a0\u2000-\u200a\u202f\u205f\u3000]"
_QUOTES = {"“": "”", "‘": "’", "„": "“"}
_TEXT_BLOCKS, _TEXT_KEYS = ("document", "commentary"), ("title", "name", "label", "notes", "description")
# A number sign, as in #2, #A or #B-12, and what follows it up to a real comment.
_NUMBERED = re.compile(r" +#(?: ?\d+$|[A-Z]{1,2}\b(?! [a-z])|[A-Z]*-?\d)(?:(?! #(?!\d)).)*")
_COMMANDS = "theta|tau|times|text[a-z]*|tanh?|tilde|tfrac|tag|to|therefore|nabla|neq|Lambda|Phi|Pi|Psi"
_ADVICE = "Check the indent and the brackets here, and put quotes round text that holds a colon or starts with a sign."


@dataclass
class Tree:
    """`lines` is by dotted key, as `cased_key` and `result_key` spell it. `faults` did not stop the reading."""

    data: dict[str, Any] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)


def parse_tree(text: str, name: str) -> Tree:
    is_json, text = _is_json(text), ordinary(text)
    try:
        return _Reader(text, name).read()
    except MarkedYAMLError as error:
        mark = error.context_mark if "scanning" in str(error.context) and error.context_mark else error.problem_mark
        number = (mark or error.problem_mark).line + 1
        tabbed = [n for n, line in enumerate(text.split("\n"), 1) if re.match(r" *\t\s*[^\s#]", line)]
        if tabbed and tabbed[0] <= error.problem_mark.line + 1:
            number, message = tabbed[0], "is indented with a tab. Indent with spaces."
        elif "escape" in str(error.problem):
            message = "a backslash between double quotes starts an escape. Use single quotes."
        else:
            message = f"is not valid {'JSON' if is_json else 'YAML'}: {error.problem}. {_ADVICE}"
    except ReaderError as error:
        number, message = text.count("\n", 0, error.position) + 1, "holds a control character. Delete it."
    except (ValueError, OverflowError, AssertionError) as error:
        if isinstance(error, InputError):
            raise
        number, message = 1, f"is not valid YAML: {error}. {_ADVICE}"
    raise InputError(Fault("", message, f"{name}, line {number}"))


def hash_ending(path: tuple[str, ...], rest: str) -> str:
    """Of the rest of a line, what YAML takes for a comment though it is text, as in `title: Gearbox #2`."""
    is_text = bool(path) and (word(path[0]) in _TEXT_BLOCKS or word(path[-1]) in _TEXT_KEYS)
    found = _NUMBERED.match(rest)
    # A comment is set off by more than one blank.
    return found[0].rstrip() if is_text and found and not rest.startswith("  ") else ""


def _keeping_latex(typed: str) -> str | None:
    """A text between double quotes, if YAML would read a LaTeX command in it as a tab or a new line and letters."""

    def doubled(math: re.Match[str]) -> str:
        # Displayed mathematics may have real new lines.
        commands = _COMMANDS + ("|nu|ne|not" if math[1] == "$" else "")
        return re.sub(rf"(?<!\\)\\(?=({commands})(?![a-zA-Z]))", r"\\\\", math[0])

    kept = re.sub(r"(?s)(\$\$?).+?\1", doubled, typed)
    if kept == typed:
        return None
    return next(_scalar(e) for e in YAML(typ="safe", pure=True).parse(kept) if isinstance(e, events.ScalarEvent))


def _is_json(text: str) -> bool:
    return re.sub(_SPACES, " ", text).lstrip().startswith("{")


def ordinary(text: str) -> str:
    """Make the spaces and quotes that carry YAML's structure ordinary ones, and leave those inside text."""
    text = re.sub(r"(?s)\A(\s*)```(\w*\s*?\n.*\n)```(\s*)\Z", r"\1###\2###\3", text)  # as when copied from a chat
    if _is_json(text):
        text = text.replace("\t", " ")
        text = text if '"' in text else re.sub("[“”]", '"', text)
    gap = f"(?:{_SPACES}| )"
    text = re.sub(f"(?m)^(?:{gap}|-(?={gap}))+", lambda found: re.sub(_SPACES, " ", found[0]), text)
    text = re.sub(f"(?m)(?:{gap}|\t)+$", "", text)
    text = re.sub(f"(?<=[:,{{\\[])(?:{_SPACES}|\t)+|(?:{_SPACES}|\t)+(?=[#}}\\]])", " ", text)
    return re.sub(r"(?m)^( *[A-Za-z][\w .-]*:)(?=[0-9][^:\n]*$)", _spaced, text)


def _spaced(found: re.Match[str]) -> str:
    """`power:100 hp` at the margin lacks only its space. Deeper in, it may be a line of someone's text."""
    return found[1] if found[1].startswith(" ") else f"{found[1]} "


class _Reader:
    def __init__(self, text: str, name: str) -> None:
        self.name, self.text = name, text
        self.events = YAML(typ="safe", pure=True).parse(text)
        self.tree = Tree()
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = self.aliases = 0
        self.twins: list[Fault] = []  # keys that differ only in case

    def read(self) -> Tree:
        documents = [
            (self._node(next(self.events), ()), e) for e in self.events if isinstance(e, events.DocumentStartEvent)
        ]
        documents = [(data, start) for data, start in documents if data is not None]
        if len(documents) > 1:
            raise self._refusal(documents[1][1], (), "a second document begins here. Keep one design in a file.")
        if not documents or not isinstance(documents[0][0], dict):
            raise InputError(Fault("", "holds no `key: value` lines. `gearmill new` writes an example.", self.name))
        self.tree.data = documents[0][0]
        # Only an author's own notebook can have both a `D` and a `d`.
        report = next((value for key, value in self.tree.data.items() if word(key) == "report"), "")
        if self.twins and word(str(report)) in catalog.report_names():
            self.tree.faults += self.twins
        return self.tree

    def _fault(self, event: Any, path: tuple[str, ...], message: str) -> Fault:
        return Fault(".".join(path)[:80], message, f"{self.name}, line {event.start_mark.line + 1}")

    def _refusal(self, event: Any, path: tuple[str, ...], message: str) -> InputError:
        return InputError(*self.tree.faults, self._fault(event, path, message))

    def _node(self, event: Any, path: tuple[str, ...]) -> Any:
        before, value = self.values, None
        self.values += 1
        if len(path) > limits.NESTING:
            raise self._refusal(event, path, f"is nested deeper than the limit of {limits.NESTING}. Flatten it.")
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                raise self._refusal(
                    event, path, f"*{event.anchor} names no earlier &anchor. Quote text that starts with *."
                )
            value, size = self.anchors[event.anchor]
            self.values, self.aliases = self.values + size, self.aliases + 1
        elif event.tag and not str(event.tag).endswith(":str"):
            raise self._refusal(event, path, "YAML tags are not read. Quote text that starts with !.")
        elif isinstance(event, events.ScalarEvent):
            value = _scalar(event)
            if event.style == '"':
                typed = self.text[event.start_mark.index : event.end_mark.index]
                value = _keeping_latex(typed[typed.index('"') :]) or value
            if not event.style and (ending := hash_ending(path, self._rest_of_line(event))):
                value = f"{event.value}{ending}".strip()
        else:
            value = self._list(path) if isinstance(event, events.SequenceStartEvent) else self._mapping(event, path)
        if self.values > limits.VALUES or self.aliases > limits.ALIASES:
            limit = f"{limits.VALUES} values or {limits.ALIASES} aliases"
            raise self._refusal(event, path, f"the file passes the limit of {limit}. Use a table for many cases.")
        if event.anchor and not isinstance(event, events.AliasEvent):
            self.anchors[event.anchor] = value, self.values - before
        return value

    def _rest_of_line(self, event: Any) -> str:
        """No more of it than a text may be long, since a whole list may stand on one line."""
        start = event.end_mark.index
        return (
            self.text[start : start + limits.TEXT_LENGTH].partition("\n")[0] if self.text.startswith(" ", start) else ""
        )

    def _list(self, path: tuple[str, ...]) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self.events), events.SequenceEndEvent):
            inner = (*path, str(len(items) + 1))
            self._note_line(inner, event.start_mark.line + 1)
            items.append(self._node(event, inner))
        return items

    def _note_line(self, path: tuple[str, ...], line: int) -> None:
        self.tree.lines[cased_key(".".join(path))] = line
        self.tree.lines.setdefault(result_key(".".join(path)), line)

    def _mapping(self, start: Any, path: tuple[str, ...]) -> dict[str, Any]:
        items: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        seen: dict[str, int] = {}
        alike: dict[str, int] = {}
        last_key, last_end = "", -1
        while not isinstance(event := next(self.events), events.MappingEndEvent):
            key = self._node(event, (*path, "")) if not isinstance(event, events.ScalarEvent) else _scalar(event, True)
            if not isinstance(key, str):
                raise self._refusal(event, path, "expected a plain key. Quote text that starts with { or [.")
            inner, line = (*path, key), event.start_mark.line + 1
            value = self._node(following := next(self.events), inner)
            at = event.start_mark.index
            if (
                start.flow_style
                and value is None
                and at == last_end + 1
                and re.match(r"\d,\d", self.text[at - 2 : at + 1])
            ):
                # YAML split a number at its decimal comma.
                items[last_key] += f",{key}"
                last_end = event.end_mark.index
                continue
            if key == "<<":
                for other in value if isinstance(value, list) else [value]:
                    if not isinstance(other, dict):
                        raise self._refusal(event, inner, "expected an alias of keys with values.")
                    merged = other | merged
            elif cased_key(key) in seen:
                self.tree.faults.append(self._twice(event, inner, seen[cased_key(key)]))
            elif start.flow_style and value is None and ":" in key:
                message = f"{quoted(key)} needs a space after its colon."
                self.tree.faults.append(self._fault(event, path, message))
            else:
                items[key] = value
                if result_key(key) in alike:
                    self.twins.append(self._twice(event, inner, alike[result_key(key)]))
                seen[cased_key(key)] = alike[result_key(key)] = line
                self._note_line(inner, line)
                if isinstance(value, str) and isinstance(following, events.ScalarEvent) and not following.style:
                    last_key, last_end = key, following.end_mark.index
        replaced = {match for key in items for match in matching(key, merged)}
        return {key: value for key, value in merged.items() if key not in replaced} | items

    def _twice(self, event: Any, path: tuple[str, ...], first: int) -> Fault:
        return self._fault(event, path, f"is given twice, here and on line {first}. Keep one of them.")


def _scalar(event: Any, is_key: bool = False) -> str | None:
    text: str = event.value
    if event.style:
        # JSON writes a character beyond the basic plane as two escapes.
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    if not is_key and text in ("", "~", "null"):
        return None
    inner = text[1:-1]
    wrapped = len(text) > 1 and _QUOTES.get(text[0]) == text[-1] and text[0] not in inner
    return inner if wrapped else text
