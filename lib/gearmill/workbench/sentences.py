"""Translates a message that has been put together in English, by finding each sentence's pattern in the catalogue.

Faults are plain text, since the terminal, the results of a batch and a kernel's answer all carry them as such.
`tools/translations.py` puts their patterns in the catalogue.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from gearmill.language import catalogue, decimal_mark, tr, translate

_SENTENCE = re.compile(r'(?:"[^"]*"|`[^`]*`|[^.?]|[.?](?![ {]|$))+[.?]*')
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_JOINER = re.compile(r"(, | and | or )")
_JOINERS = {" and ": tr("and"), " or ": tr("or")}
_FEWEST_LETTERS = 6  # of a pattern; one with fewer would fit anything
_NUMBERS = ("example", "least", "most")  # placeholders that take the language's decimal mark

# What the models build from smaller pieces.
_PATTERNS = (
    tr("{kind}, such as {example}"),
    tr("{kind} from {least} to {most}"),
    tr("{kind} of at least {least}"),
    tr("{kind} up to {most}"),
    tr("{expected}, or auto"),
    tr("the keys {keys}"),
    tr("a list of {least} to {most} items with the keys {keys}"),
    tr("The pair {name}"),
    tr("{kind} or number of cycles"),
    tr("is missing."),
    tr("does not fit."),
    tr("{typed} must be above zero."),
    tr("{typed} is too small."),
    tr("{typed} is too large."),
    tr("{check} fails ({name})"),
    tr("{check} fails ({name}, {value} against {limit})"),
    tr("{count} values from {first} to {last} were tried"),
    tr("it is refused: {reason}"),
    tr('"{typed}" is {kind}.'),
    tr("{thread} is not a listed size."),
    tr("{thread} has no standard pitch."),
    tr("{cell} found this."),
    tr("{cell} ran past the time limit of {seconds} s."),
    tr("Cell {number} of the notebook ({code})"),
    tr("The notebook"),
    tr("The end of the notebook"),
)


@dataclass(frozen=True)
class _Pattern:
    """`pieces` are literal text and the names of placeholders, by turns."""

    pieces: list[str]
    translation: str

    def values_in(self, text: str) -> dict[str, str] | None:
        literals = self.pieces[::2]
        if not all(literal in text for literal in literals):
            return None
        found = re.fullmatch("(.+?)".join(map(re.escape, literals)), text)
        return found and dict(zip(self.pieces[1::2], found.groups(), strict=True))


def sentences(text: str) -> list[str]:
    return [sentence.strip() for sentence in _SENTENCE.findall(text) if sentence.strip()]


@cache
def _known(language: str) -> dict[str, str]:
    """By sentence, without its full stop."""
    known: dict[str, str] = {}
    for english, translation in catalogue(language).items():
        ours, theirs = sentences(english), sentences(translation)
        if len(ours) == len(theirs):
            known |= {one.removesuffix("."): other.removesuffix(".") for one, other in zip(ours, theirs, strict=True)}
    return known


@cache
def _patterns(language: str) -> list[_Pattern]:
    """Those that say the most come first."""

    def letters(pattern: _Pattern) -> int:
        return sum(map(len, pattern.pieces[::2]))

    every = [_Pattern(_PLACEHOLDER.split(text), other) for text, other in _known(language).items() if "{" in text]
    return sorted((each for each in every if letters(each) >= _FEWEST_LETTERS), key=letters, reverse=True)


@dataclass(frozen=True)
class Translator:
    """`name_of` gives the form's name for a key or a choice, if it is one. What is not known stays in English."""

    language: str
    name_of: Callable[[str], str | None]

    def sentence(self, text: str) -> str:
        bare = text.removesuffix(".")
        return (self._by_pattern(bare) or bare) + text[len(bare) :]

    def numbers(self, text: str) -> str:
        """With the language's decimal mark. 1.125 keeps its point, as 1,125 could be read as a thousand."""
        return re.sub(r"(?<![\w^.])(0(?=\.\d)|\d+(?=\.\d\d?(?!\d)))\.", rf"\1{decimal_mark(self.language)}", text)

    def _by_pattern(self, text: str) -> str | None:
        if text in _known(self.language):
            return _known(self.language)[text]
        for pattern in _patterns(self.language):
            if values := pattern.values_in(text):
                return self._filled(pattern.translation, values)
        return None

    def _filled(self, translation: str, values: dict[str, str]) -> str:
        # What the user typed stays as it is, and so does a piece of a key.
        kept = ["typed", *re.findall(r"(?<=_\{)\w+|\w+(?=\}\.\w)", translation)]
        said = {name: value if name in kept else self._phrase(value) for name, value in values.items()}
        said |= {name: self.numbers(said[name]) for name in _NUMBERS if name in said}
        return _PLACEHOLDER.sub(lambda found: said.get(found[1], found[0]), translation)

    def _phrase(self, text: str) -> str:
        if re.fullmatch(r'"[^"]*"|`[^`]*`', text):  # the user's own
            return text
        known = _known(self.language)
        if said := self.name_of(text) or known.get(f"a {text}") or known.get(f"an {text}") or self._by_pattern(text):
            return said
        first, *rest = _JOINER.split(text, maxsplit=1)
        if not rest:
            return text
        joiner = f" {translate(_JOINERS[rest[0]], self.language)} " if rest[0] in _JOINERS else rest[0]
        if rest[1].startswith("or "):
            joiner, rest[1] = f", {translate(_JOINERS[' or '], self.language)} ", rest[1].removeprefix("or ")
        return self._phrase(first) + joiner + self._phrase(rest[1])
