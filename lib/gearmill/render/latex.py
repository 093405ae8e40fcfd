"""The LaTeX of a Markdown cell as a tree of mathematics, by way of MathML."""

import re
from functools import lru_cache
from html import unescape
from xml.etree.ElementTree import Element

from gearmill.spans import Math

_OPERATORS = "=+−-×⋅·<>≤≥≈≠±→"
_ALIGNED = re.compile(r"\\begin\{(aligned|split|(?:align|gather|eqnarray)\*?)\}(.*?)\\end\{\1\}", re.DOTALL)


@lru_cache(1024)
def from_latex(latex: str) -> Math:
    from latex2mathml.converter import convert_to_element

    # latex2mathml knows no aligned equations, but sets a matrix as the same lines.
    plain = re.sub(r"\\(begin|end)\{equation\*?\}|\\nonumber|\\label\{[^}]*\}", "", latex)
    plain = _ALIGNED.sub(lambda found: rf"\begin{{matrix}}{found[2].replace('&', '')}\end{{matrix}}", plain)
    try:
        return _node(convert_to_element(plain))
    except Exception:  # latex2mathml raises a dozen unrelated types; what it cannot read is shown as typed
        return ["word", latex]


def _node(element: Element) -> Math:
    text, parts = unescape(element.text or ""), [_node(child) for child in element]
    match element.tag, parts:
        case "mi", _:
            return ["id" if len(text) == 1 and element.get("mathvariant") != "normal" else "word", text]
        case "mo", _ if text and text in _OPERATORS:
            return ["op", text.replace("-", "−")]
        case "mn" | "mo" | "mtext", _:
            return ["word" if text[:1].isalpha() else "number", text]
        case "mspace", _:
            return ["gap"]
        case "mfrac", [top, bottom]:
            return ["frac", top, bottom]
        case "msqrt", _:
            return ["sqrt", _row(parts)]
        case "mroot", [inner, degree]:
            return ["script", ["fence", "(", ")", inner], None, ["row", ["number", "1/"], degree]]
        case "msub" | "munder", [base, below]:
            return ["script", base, below, None]
        case "msup" | "mover", [base, above]:
            return ["script", base, None, above]
        case "msubsup" | "munderover", [base, below, above]:
            return ["script", base, below, above]
        case "mtable", [_, *_]:
            return ["stack", *parts]
        case "mtr", _:
            return ["row", *(item for cell in parts for item in (cell, ["unit", " "]))]
        case "mrow", [first, *inner, last] if element[0].get("fence") and element[-1].get("fence"):
            return ["fence", first[1], last[1], _row(inner)]
    return _row(parts)


def _row(items: list[Math]) -> Math:
    """A function's name is set apart from what follows it."""
    spaced: list[Math] = []
    for item in items:
        after_name = spaced and spaced[-1][0] == "word" and len(spaced[-1][1]) > 1
        spaced += [["gap"], item] if after_name and item[0] in ("id", "script") else [item]
    return spaced[0] if len(spaced) == 1 else ["row", *spaced]
