"""Turns phrases and values into spans for the page."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

import pint

from gearmill.language import Phrase, tr, translate
from gearmill.sheet.expression import parse
from gearmill.sheet.notation import Notation
from gearmill.spans import Math, Spans, flatten
from gearmill.units import Choice, Kind, Value, as_value
from gearmill.units.display import Display

MARKUP = re.compile(r"(\{[\w.]+\}|\$[^$]+\$|`[^`]+`)")
_LATEX = re.compile(r"[\\^_{}=]")  # none of these stands between two prices


@dataclass(frozen=True)
class Typeset:
    """Mathematics that is already typeset, as a phrase's value."""

    tree: Math


@dataclass(frozen=True)
class Code:
    """Something to type, as a phrase's value."""

    text: str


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
        case Code():
            return [["code", thing.text]]
        case None:
            return []
    if (value := shown(thing)) is not thing:
        return spans(value, display)
    raise TypeError(f"{thing!r} cannot be shown in a sentence")


def shown(thing: Any) -> Any:
    """A pint quantity, or a numpy number or array, as something that a page can show."""
    if not isinstance(thing, pint.Quantity):
        return thing.tolist() if hasattr(thing, "tolist") else thing
    if getattr(thing.magnitude, "ndim", 0):
        return [shown(item) for item in thing]
    unit = f"{thing.units:~C}"
    if "step" not in vars(thing) and (thing.check("1/[time]") or thing.check("[temperature]") or unit == "%"):
        # Nothing tells turns from radians, or a rise from a level, so these keep the unit that they have.
        return Value(float(thing.magnitude), _as_written(unit))
    return as_value(thing)


@cache
def _as_written(unit: str) -> Kind:
    unit = unit.replace("Δ", "")
    return Kind(f"quantity in {unit}", unit, unit, unit)


@cache
def _pieces(text: str, language: str) -> list[str]:
    return [piece for piece in MARKUP.split(translate(text, language)) if piece]


def _piece(piece: str, phrase: Phrase, display: Display) -> Spans:
    if not MARKUP.fullmatch(piece):
        return [piece]
    if piece[0] == "{":
        return spans(phrase.values[piece[1:-1]], display)
    return [["code", piece[1:-1]] if piece[0] == "`" else _mathematics(piece[1:-1], display)]


@cache
def _mathematics(text: str, display: Display) -> Any:
    """What is no formula is LaTeX, which the renderer reads, or else text, as in "$5 or $6"."""
    if "\\" not in text:
        with suppress(SyntaxError, ValueError, KeyError):
            return ["math", inline_math(text, display)]
    return ["latex", {"source": text}] if _LATEX.search(text) else f"${text}$"


@cache
def inline_math(text: str, display: Display) -> Math:
    """`$a = b$` in a sentence, where `=` may be single."""
    return Notation(display).write(parse(re.sub(r"(?<![<>=!])=(?!=)", "==", text)), inline=True)


def plain_text(thing: Any, display: Display) -> str:
    return flatten(spans(thing, display))
