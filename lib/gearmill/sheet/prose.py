"""Turns phrases and values into spans for the page."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from gearmill.language import Phrase, tr, translate
from gearmill.sheet.expression import parse
from gearmill.sheet.notation import Notation
from gearmill.spans import Math, Spans, flatten
from gearmill.units import Choice, Value
from gearmill.units.display import Display

MARKUP = re.compile(r"(\{\w+\}|\$[^$]+\$|`[^`]+`)")


@dataclass(frozen=True)
class Typeset:
    """Mathematics that is already typeset, as a phrase's value."""

    tree: Math


def spans(thing: Any, display: Display) -> Spans:
    """A phrase is translated and filled in; plain text stays as it was typed; a list is joined by commas."""
    match thing:
        case Phrase():
            return [span for piece in _pieces(str(thing), display.language) for span in _piece(piece, thing, display)]
        case Choice():
            return spans(thing.label, display)
        case bool():
            return spans(tr("yes") if thing else tr("no"), display)
        case str():
            return [thing] if thing else []
        case Value():
            return spans(thing.raw, display) if isinstance(thing.raw, str | bool) else [display.quantity(thing)]
        case int() | float():
            return [display.format(thing)]
        case list() | tuple():
            numeric = display.digits(".") == "," and not all(isinstance(item, str) for item in thing)
            return [span for item in thing for span in ("; " if numeric else ", ", *spans(item, display))][1:]
        case Typeset():
            return [["math", thing.tree]]
        case None:
            return []
    raise TypeError(f"{thing!r} cannot be shown in a sentence")


@cache
def _pieces(text: str, language: str) -> list[str]:
    return [piece for piece in MARKUP.split(translate(text, language)) if piece]


def _piece(piece: str, phrase: Phrase, display: Display) -> Spans:
    if not MARKUP.fullmatch(piece):
        return [piece]
    if piece[0] == "{":
        return spans(phrase.values[piece[1:-1]], display)
    return [["code", piece[1:-1]] if piece[0] == "`" else ["math", inline_math(piece[1:-1], display)]]


@cache
def inline_math(text: str, display: Display) -> Math:
    """`$a = b$` in a sentence, where `=` may be single."""
    return Notation(display).write(parse(re.sub(r"(?<![<>=!])=(?!=)", "==", text)), inline=True)


def plain_text(thing: Any, display: Display) -> str:
    return flatten(spans(thing, display))
