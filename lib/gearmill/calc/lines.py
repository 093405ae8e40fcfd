"""The text of a calc cell as its lines."""

import keyword
import re
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import lru_cache

from gearmill.calc.comments import CHECK_TAGS, STEP_TAGS, Comment, misspelt, read_comment, split_tags, with_shared
from gearmill.calc.sides import written
from gearmill.errors import InputError, NotebookError
from gearmill.sheet.expression import FUNCTIONS
from gearmill.words import latin

_COMMENT = re.compile(r"""((?:[^#"']|(?<=\d)["']|"[^"]*"|'[^']*'|["'])*)(?:#(.*))?""")
_KEY = re.compile(r"([^\W\d]\w*(?:\.\w+)*) *: *(.+)")
_ASSIGNMENT = re.compile(r"([^<>=!≤≥≠(]+?) *=(?!=) *(.*)")
_FUNCTION = re.compile(r"([^\W\d]\w*) *\(([^()]*)\) *=(?!=) *(.*)")
_WEIGHT = "Here kg and lb are masses: write kgf or lbf for a force"
_ARM = re.compile(r"(?:(if|elif) +(.+?)|else) *:")


class CalcError(NotebookError):
    """A line of a calc cell is wrong."""


@dataclass(frozen=True, eq=False)
class Line:
    """`number` counts from the `%%calc` that heads the cell."""

    number: int
    text: str

    @property
    def place(self) -> str:
        return f"line {self.number}, `{self.text}`"

    def fault(self, cause: object) -> CalcError:
        return CalcError(f"{self.place}: {written(str(cause)).rstrip('.')}.".replace("?.", "?"))


@dataclass(frozen=True, eq=False)
class Assignment(Line):
    key: str  # empty where the symbol serves
    symbol: str
    right: str
    comment: Comment


@dataclass(frozen=True, eq=False)
class Definition(Assignment):
    parameters: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Plot(Line):
    comment: str


@dataclass(frozen=True, eq=False)
class Comparison(Line):
    key: str
    test: str
    comment: Comment


@dataclass(frozen=True, eq=False)
class Remark(Line):
    heading: bool = False


@dataclass(frozen=True, eq=False)
class Arm(Line):
    condition: str  # empty for `else`
    lines: tuple[Line, ...]
    misspelt: str  # a tag that is nearly a known one. Format 1 read no tags here, so it only warns


@dataclass(frozen=True, eq=False)
class Cases(Line):
    arms: tuple[Arm, ...]


@dataclass(frozen=True, eq=False)
class _Written(Line):
    indent: int
    comment: str


class blaming(AbstractContextManager[None]):
    """Turns what goes wrong into an error that names the line."""

    def __init__(self, line: Line) -> None:
        self.line = line

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if isinstance(error, InputError | TypeError):
            is_mass = re.search(r"(compares|mixes) .*(\bmass\b|unbalance|\bkg\b)", str(error))
            raise self.line.fault(f"{str(error).rstrip('.')}. {_WEIGHT}" if is_mass else error) from None
        if isinstance(error, ArithmeticError | ValueError):
            raise self.line.fault("it has no real, finite value. Check its numbers and its powers") from None


@lru_cache(512)
def read_lines(body: str) -> tuple[Line, ...]:
    return _block(_joined(body))


def every_line(lines: tuple[Line, ...]) -> Iterator[Line]:
    for line in lines:
        yield line
        for arm in line.arms if isinstance(line, Cases) else ():
            yield from every_line(arm.lines)


def _joined(body: str) -> list[_Written]:
    """An open bracket carries a line on, as do a comment of tags alone and a sentence's next line."""
    written: list[_Written] = []
    follows = False
    for number, text in enumerate(body.expandtabs(4).splitlines(), 2):
        split = _COMMENT.fullmatch(text)
        assert split
        code, comment, indent = split[1].strip(), (split[2] or "").strip(), len(text) - len(text.lstrip())
        last = written[-1] if written else _Written(0, "", 0, "")
        is_open = _is_open(last.text, "()") or _is_open(last.text, "[]") or _is_open(last.comment, "[]")
        tags = bool(last.text) and (comment.startswith("[") and not split_tags(f"{comment}]".replace("]]", "]"))[0])
        sentence = not last.text and "#" not in comment[:1] + last.comment[:1] and indent == last.indent
        if not code and not comment:
            follows = False
        elif follows and ((is_open and last.text) or (not code and (tags or sentence))):
            written[-1] = replace(last, text=f"{last.text} {code}".strip(), comment=f"{last.comment} {comment}".strip())
        else:
            written.append(_Written(number, code, indent, comment))
            follows = True
    return written


def _is_open(text: str, brackets: str) -> bool:
    return text.count(brackets[0]) > text.count(brackets[1])


def _block(written: list[_Written]) -> tuple[Line, ...]:
    lines: list[Line] = []
    rest = _with_shared_tags(written)
    indent = next((line.indent for line in written if line.text), 0)
    while rest:
        line = rest.pop(0)
        if line.text and line.indent != indent:
            raise line.fault("its indent matches no `if` above it. Line it up with the others")
        if not (arm := _ARM.fullmatch(line.text)):
            with blaming(line):
                lines.append(_line(line))
            continue
        size = next((n for n, inner in enumerate(rest) if inner.indent <= line.indent), len(rest))
        if not size:
            raise line.fault("nothing stands under it. Indent the lines that it holds")
        read, rest = Arm(line.number, line.text, arm[2] or "", _block(rest[:size]), misspelt(line.comment)), rest[size:]
        if arm[1] == "if":
            lines.append(Cases(line.number, line.text, (read,)))
        elif lines and isinstance(lines[-1], Cases) and lines[-1].arms[-1].condition:
            lines[-1] = replace(lines[-1], arms=(*lines[-1].arms, read))
        else:
            raise line.fault("it follows no `if`. Put it straight after the lines of one")
    return tuple(lines)


def _with_shared_tags(written: list[_Written]) -> list[_Written]:
    """The name and tags in the comment of an `if` go to the lines of all its cases, and an `else`'s to its own."""
    lines = list(written)
    indent = next((line.indent for line in lines if line.text), 0)
    heads = [
        n for n, line in enumerate(written) if line.indent == indent and line.comment and _ARM.fullmatch(line.text)
    ]
    for start in reversed(heads):  # so that a case's own tags outrank those of its `if`
        head, arms = written[start], _arms(written, start)
        symbols = [[_symbol_of(written[index].text) for index in arm] for arm in arms]
        shared = set.intersection(*map(set, symbols)) - {""} if len(arms) > 1 else set()
        for index in (index for arm in arms for index in arm):
            code, symbol = written[index].text, _symbol_of(written[index].text)
            comment = with_shared(lines[index].comment, head.comment, code, bool(symbol), {symbol} == shared)
            lines[index] = replace(written[index], comment=comment)
    return lines


def _arms(written: list[_Written], start: int) -> list[list[int]]:
    """The places of the lines under an `elif` or an `else`, or under each case of an `if`."""
    head, arms = written[start], [list[int]()]
    for index, line in enumerate(written[start + 1 :], start + 1):
        if line.indent <= head.indent:
            if not head.text.startswith("if ") or not re.match(r"(elif|else)\b", line.text):
                break
            arms.append([])
        elif line.text and not _ARM.fullmatch(line.text):
            arms[-1].append(index)
    return arms


def _symbol_of(code: str) -> str:
    sides = _ASSIGNMENT.fullmatch(keyed[2] if (keyed := _KEY.fullmatch(code)) else code)
    return sides[1] if sides else ""


def _line(line: _Written) -> Line:
    if not line.text:
        return Remark(line.number, line.comment.lstrip("# "), line.comment.startswith("#"))
    if re.match(r"(if|elif|else|for|while|def|import|from)\b(?! *=)", line.text):
        raise InputError("a calc cell takes steps, checks, and `if CONDITION:` with its lines indented below")
    if slip := re.search("=[<>]", line.text):
        raise InputError(f"write {slip[0]} as {slip[0][::-1]}")
    keyed = _KEY.fullmatch(line.text)
    key, code = keyed.groups() if keyed else ("", line.text)
    if re.match(r"plot *\(", code) and not _FUNCTION.fullmatch(code):
        return Plot(line.number, code, line.comment)
    if defined := _FUNCTION.fullmatch(code):
        return _definition(line, key, *defined.groups())
    if not (sides := _ASSIGNMENT.fullmatch(code)):
        return Comparison(line.number, line.text, key, code, read_comment(line.comment, CHECK_TAGS))
    symbol, right = sides.groups()
    if not symbol.isidentifier():
        raise InputError(f"{symbol} is no symbol. Put one name on the left, such as sigma_a, or S_e_prime for S′ₑ")
    if latin(symbol) in ("pi", "sheet", "design") or (keyword.iskeyword(symbol) and symbol != "lambda"):
        raise InputError(f"{symbol} has a meaning already. Choose another symbol")
    if not right:
        raise InputError("nothing stands on the right. Give a value or a formula")
    return Assignment(line.number, line.text, key, symbol, right, read_comment(line.comment, STEP_TAGS))


def _definition(line: _Written, key: str, symbol: str, listed: str, right: str) -> Definition:
    parameters = tuple("lambda_" if name.strip() == "lambda" else name.strip() for name in listed.split(","))
    if not all(name.isidentifier() and not keyword.iskeyword(name) and name != "pi" for name in parameters):
        raise InputError(f"a function's parameters are symbols, as in {symbol}(x). To check a value, write ==")
    if len(set(parameters)) < len(parameters):
        raise InputError("two of its parameters are the same. Give each a symbol of its own")
    if symbol in (*FUNCTIONS, "plot", "table", "pi", "sheet", "design") or keyword.iskeyword(symbol):
        raise InputError(f"{symbol} has a meaning already. Choose another symbol")
    if key or not right:
        raise InputError(f"write it as {symbol}({listed}) = ..., with no key")
    normal = tuple(unicodedata.normalize("NFKC", name) for name in parameters)  # as Python reads a name
    return Definition(line.number, line.text, "", symbol, right, read_comment(line.comment, STEP_TAGS), normal)
