"""A comment's words as a phrase for the page."""

import re
from collections.abc import Callable
from typing import Any

from gearmill.language import Phrase, joined
from gearmill.sheet.names import UNKNOWN
from gearmill.sheet.prose import MARKUP

_PLACEHOLDER = re.compile(r"\{[\w.]+\}")


def phrase(text: str, find: Callable[[str], Any]) -> str:
    """A comment with its {names} filled in and its $mathematics$ typeset. A name that means nothing stays as typed."""
    if "{" not in text:
        return Phrase(text)
    pieces = [piece for piece in MARKUP.split(text) if piece]
    found = {piece[1:-1]: find(piece[1:-1]) for piece in pieces if _PLACEHOLDER.fullmatch(piece)}
    values = {name: value for name, value in found.items() if value is not UNKNOWN and value is not None}
    if not (unknown := {f"{{{name}}}" for name in found if name not in values}):
        return Phrase(text, **values)
    return joined([piece if piece in unknown else Phrase(piece, **values) for piece in pieces], "")
