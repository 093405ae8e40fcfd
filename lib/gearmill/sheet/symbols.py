"""A symbol's name as typeset mathematics."""

import re
from functools import cache

from gearmill.spans import ACCENTS, Math
from gearmill.words import GREEK


def symbol_parts(name: str) -> tuple[str, list[str], bool]:
    """The letter, subscripts and prime of a symbol: `sigma_c_P` is σ with c and P, `phi_prime` is φ′."""
    name = re.sub(r"^([^\W\d_]+)(\d+)(?=_|$)", r"\1_\2", re.sub(r"^(?:Delta|Δ)([A-Za-z])(?=_|\d|$)", r"Delta_\1", name))
    parts = [GREEK.get(part, part) for part in name.split("_") if part] or [name]
    base, *below = parts
    if len(base) > 3 and base.islower() and all(len(part) > 2 for part in below):  # face_width is two words
        return " ".join(parts), [], False
    return base, [part for part in below if part != "prime"], "prime" in below


def accent_of(base: str, below: list[str]) -> tuple[str, list[str]]:
    """The subscript of a single letter that names its accent, as in `m_dot_a`, and the others."""
    mark = next((part for part in below if part in ACCENTS), "") if len(base) == 1 else ""
    return (mark, below[: below.index(mark)] + below[below.index(mark) + 1 :]) if mark else ("", below)


@cache
def symbol(name: str) -> Math:
    def letters(part: str) -> Math:
        if part.isdigit():
            return ["number", part]
        return ["id", part] if len(part) == 1 else ["word", part]

    base, below, prime = symbol_parts(name)
    if base in ("Σ", "Δ") and below and below[0] not in ACCENTS:  # Sigma_x is Σx
        return ["row", ["word", base], symbol("_".join([*below, *(["prime"] if prime else [])]))]
    mark, below = accent_of(base, below)
    letter = ["accent", mark, letters(base)] if mark else letters(base)
    script: Math = ["row"]
    for part in below:
        joins = len(script) == 1 or (part.isdigit() and script[-1][0] == "id")
        script += [letters(part)] if joins else [["number", ","], letters(part)]
    head = ["row", letter, ["number", "′"]] if prime else letter
    return ["script", head, script, None] if below else head
