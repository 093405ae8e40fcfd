"""Breaks long mathematics at its operators, for HTML and PDF alike. Widths are estimates, in ems."""

import math

from gearmill.render.blocks import Step
from gearmill.spans import Math

EQUALS = ["op", "="]
PAGE, PHONE = 33.5, 17.5  # the room beside a step's symbol
_FIXED = {"id": 0.72, "op": 1.2, "sign": 0.75, "gap": 0.17}


def width(node: Math) -> float:
    if node[0] in _FIXED:
        return _FIXED[node[0]]
    match node[0]:
        case "row":
            return sum(map(width, node[1:]))
        case "number":
            return 0.3 * len(node[1]) + 0.2 * sum(map(str.isalnum, node[1]))
        case "word" | "unit":
            return 0.5 * len(node[1]) + 0.2
        case "script":
            return width(node[1]) + 0.75 * max(width(part) for part in node[2:] if part)
        case "accent":
            return width(node[2])
        case "big":
            limits = 0.75 * max((width(part) for part in node[2:] if part), default=0)
            return max(1.4, limits) + 0.2 if node[1] == "∑" else 1 + limits
        case "frac" | "stack":
            return max(map(width, node[1:])) + 0.3
    return width(node[-1]) + 1.2  # a root or a bracket


def lines(node: Math, room: float) -> list[Math]:
    """Rows that each fit the room. They break between terms, and within a term only if it is too long."""
    if (whole := width(node)) <= room:
        return [node]
    if node[0] != "row" or not any(item[0] in ("op", "gap") for item in node[1:]):
        return [_squeezed(node, room)]
    rows: list[Math] = [["row"]]
    # Lines of about one length, so that the last is never a lone factor.
    even = min(room, whole / math.ceil(whole / room) + 5)
    for term in _split(node[1:], ("+", "−", "=")):
        for piece in [term] if width(term) <= room else _split(term[1:], ("×", "⋅", "")):
            # A short coefficient is not left on a line of its own.
            if width(rows[-1]) + width(piece) > even and width(rows[-1]) > 2:
                rows.append(["row"])
                piece[1] = ["op", "×"] if piece[1][0] == "gap" else piece[1]
            rows[-1] += _squeezed(piece, room - width(rows[-1]))[1:]
    return rows


def _split(items: list[Math], before: tuple[str, ...]) -> list[Math]:
    pieces: list[Math] = []
    for item in items:
        if not pieces or (item[0] in ("op", "gap") and "".join(item[1:]) in before):
            pieces.append(["row"])
        pieces[-1].append(item)
    return pieces


def _squeezed(node: Math, room: float) -> Math:
    """A fraction, root or bracket that is too wide, with its inside set on several lines."""

    def stacked(inner: Math, less: float) -> Math:
        rows = lines(inner, max(room - less, 4))
        return rows[0] if len(rows) == 1 else ["stack", *rows]

    if width(node) <= room:
        return node
    match node:
        case ["frac", top, bottom]:
            return ["frac", stacked(top, 0.3), stacked(bottom, 0.3)]
        case ["sqrt" | "root" | "fence", *_, inner]:
            return [*node[:-1], stacked(inner, 1.5)]
        case ["script", base, *scripts]:
            return ["script", stacked(base, width(node) - width(base)), *scripts]
        case ["row", *items]:
            widest = max(items, key=width)
            return ["row", *(_squeezed(i, room - width(node) + width(i)) if i is widest else i for i in items)]
    return node


def pieces(step: Step, room: float) -> list[Math | None]:
    """A step's working as unbreakable pieces, each side beginning with its equals sign. None ends a line.

    A side of several lines starts its own, or its first number could be read as the result.
    """
    broken: list[Math | None] = []
    room = max(room - max(width(step.symbol) - 3 if step.symbol else 0, 0), room / 2)  # a long symbol takes its share
    for index, side in enumerate(step.sides):
        first, *rest = lines(side, room - 1.3)
        if rest and index:
            broken.append(None)
        broken.append(["row", EQUALS, first] if index or step.symbol else first)
        broken += [piece for row in rest for piece in (None, row)]
    return broken
