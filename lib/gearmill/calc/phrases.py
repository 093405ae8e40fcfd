"""A comment's words as a phrase for the page."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from gearmill.language import Phrase, joined
from gearmill.sheet.names import UNKNOWN
from gearmill.sheet.prose import MARKUP, inline_math
from gearmill.units.display import Display


def phrase(text: str, find: Callable[[str], Any]) -> str:
    """A comment with its {names} filled in and its $symbols$ typeset. Any that mean nothing stay as typed."""
    if not MARKUP.search(text):
        return Phrase(text)
    pieces = _pieces(text)
    values = {piece[1:-1]: find(piece[1:-1]) for piece, _ in pieces if re.fullmatch(r"\{[\w.]+\}", piece)}
    values = {name: value for name, value in values.items() if value is not UNKNOWN and value is not None}
    plain = [not sound or (bool(MARKUP.fullmatch(piece)) and piece[0] == "{" and piece[1:-1] not in values)
             for piece, sound in pieces]  # fmt: skip
    if not any(plain):
        return Phrase(text, **values)
    return joined(
        [piece if as_is else Phrase(piece, **values) for (piece, _), as_is in zip(pieces, plain, strict=True)], ""
    )


@lru_cache(4096)
def _pieces(text: str) -> list[tuple[str, bool]]:
    """Each piece of a text, and whether it can be typeset."""

    def sound(piece: str) -> bool:
        if not (piece[0] == "$" and MARKUP.fullmatch(piece)):
            return True
        try:
            return bool(inline_math(piece[1:-1], Display()))
        except (SyntaxError, ValueError, KeyError):
            return False

    return [(piece, sound(piece)) for piece in MARKUP.split(text) if piece]
