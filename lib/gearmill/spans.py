"""Text and mathematics as plain JSON: what a sheet writes and a renderer reads.

A span is a string, ["math", tree], ["code", text], ["strong", spans], ["em", spans], ["link", url, spans],
["step", anchor, spans], which links to a step of the same report, or ["latex", {"source": text}].
`render` reads more from a notebook's own text: ["sup" | "sub" | "u" | "s" | "over" | "mark" | "notice", spans],
["colour", "#rrggbb", spans], ["mathml", text, elements] and ["image", text, image].
A tree of mathematics is one of:

    ["id", "K"]  ["word", "cos"]  ["number", "1.48"]  ["unit", "mm"]  ["op", "+"]  ["sign", "−"]  ["gap"]
    ["row", *items]  ["frac", top, bottom]  ["sqrt", inner]  ["fence", "(", ")", inner]
    ["script", base, below or None, above or None]  ["stack", *lines]
    ["big", "∑" or "∫", below or None, above or None], the sign and its limits alone, which a row's next item follows
    ["root", index, inner]  ["accent", mark, inner], whose mark is a key of ACCENTS
"""

from typing import Any

Spans = list[Any]
Math = list[Any]
Block = dict[str, Any]  # as a notebook stores it; render/blocks.py has the fields of each type
ACCENTS = {"bar": "\u0304", "dot": "\u0307", "ddot": "\u0308", "hat": "\u0302", "tilde": "\u0303"}
RESULTS_FORMAT = 1
# The cell output that holds blocks, as JSON in one string: Jupyter would copy a nested one many times over.
MIME = "application/vnd.gearmill"


def flatten(content: Spans) -> str:
    """Spans as one line of text, for a terminal, a bookmark or a results file."""

    def text(span: Any) -> str:
        if isinstance(span, str):
            return span
        if span[0] in ("code", "mathml", "image"):
            return str(span[1])
        if span[0] == "latex":
            return f"${span[1]['source']}$"
        if span[0] in ("sup", "sub"):
            return ("^" if span[0] == "sup" else "_") + grouped(flatten(span[1]))
        return _math_text(span[1]) if span[0] == "math" else flatten(span[-1])

    return "".join(map(text, content))


def has_latex(stored: Any) -> bool:
    """Whether blocks may hold a span of LaTeX. Searching their text is much quicker than walking them."""
    return "['latex', {" in repr(stored)


def grouped(text: str) -> str:
    """In brackets, unless it is one word or number."""
    return text if text.isalnum() or len(text) < 2 else f"({text})"


def _math_text(node: Math) -> str:
    match node:
        case ["op" | "unit" as form, text]:
            return f" {text} " if form == "op" else f" {text}"
        case ["gap"]:
            return " "
        case ["row" | "stack", *items]:
            return "".join(map(_math_text, items))
        case ["frac", top, bottom]:
            return f"({_math_text(top)})/({_math_text(bottom)})"
        case ["sqrt", inner]:
            return f"√({_math_text(inner)})"
        case ["root", index, inner]:
            return f"({_math_text(inner)})^(1/{_math_text(index)})"
        case ["accent", mark, inner]:
            return grouped(_math_text(inner)) + ACCENTS[mark]
        case ["big", sign, below, above]:
            limits = [f"{at}{grouped(_math_text(part))}" for at, part in (("_", below), ("^", above)) if part]
            return f"{sign}{''.join(limits)} "
        case ["fence", left, right, inner]:
            return f"{left}{_math_text(inner)}{right}"
        case ["script", base, below, above]:
            return _math_text(base) + (_math_text(below) if below else "") + (f"^{_math_text(above)}" if above else "")
    return str(node[1])
