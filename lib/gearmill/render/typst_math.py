"""A sheet's mathematics as Typst source.

Typst's time grows with the number of elements, so numbers, words and signs that follow each other are one string.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from gearmill.render.typst_text import escaped, string
from gearmill.spans import ACCENTS, Math

_THIN, _MEDIUM = "\u2006", "\u205f"  # 3/18 and 4/18 em
_letter = lru_cache(512)(escaped)


def math(node: Math, display: bool = False) -> str:
    """Written without spaces, which Typst would print beside quoted text. `display` keeps a fraction at full size."""
    written = []
    for is_text, run in groupby(_items(node), lambda item: isinstance(item, str)):
        if not is_text:
            written += [_built(item, display) for item in run if not isinstance(item, str)]
        elif (text := "".join(map(str, run))) == _THIN:
            written.append("gap()")
        else:
            written.append(string(text))
    return "".join(written) or '""'


def _items(node: Math) -> Iterator[str | Math]:
    match node[0]:
        case "row":
            for item in node[1:]:
                yield from _items(item)
        case "number" | "word" | "sign":
            yield node[1]
        case "op":
            yield _MEDIUM + node[1] + _MEDIUM
        case "unit":
            yield _MEDIUM + node[1]
        case "gap":
            yield _THIN
        case _:
            yield node


def _built(node: Math, display: bool) -> str:
    match node[0]:
        case "id":
            return _letter(node[1])
        case "script":
            scripts = "".join(f",{side}:{math(part)}" for side, part in zip("bt", node[2:], strict=True) if part)
            return f"attach({math(node[1], display)}{scripts})"
        case "frac":
            fraction = f"frac({math(node[1], True)},{math(node[2], True)})"
            return f"display({fraction})" if display else fraction
        case "sqrt":
            return f"sqrt({math(node[1], display)})"
        case "root":
            return f"root({math(node[1])},{math(node[2], display)})"
        case "accent":
            return f"accent({math(node[2])},{string(ACCENTS[node[1]])})"
        case "big":
            sign = _built(["script", ["id", node[1]], *node[2:]], False) if any(node[2:]) else _letter(node[1])
            return f"display({sign})" if display else sign
        case "fence":
            return f"lr({_letter(node[1])}{math(node[3], display)}{_letter(node[2])})"
    return f"stacked({','.join(math(line, True) for line in node[1:])})"
