"""Mathematics as MathML, which browsers set without JavaScript."""

import html
import re
from functools import lru_cache
from itertools import zip_longest
from xml.etree.ElementTree import Element

from gearmill.render.equations import LARGE, Equation, column_gaps, is_fenced
from gearmill.spans import Math

_TALL = ("mfrac", "mtable", "msqrt", "mroot", "munder", "munderover")
_ACCENTS = {"bar": "¯", "dot": "˙", "ddot": "¨", "hat": "ˆ", "tilde": "˜"}
escape = lru_cache(4096)(html.escape)


def inline_element(node: Element) -> str:
    return f'<math class="tex">{_element(node)}</math>'


def displayed(equation: Equation) -> str:
    """A tag has a column of its own, and an empty one as wide keeps the equation in the middle."""
    tagged = any(row.tag is not None for row in equation.rows)
    if not tagged and len(equation.rows) == len(equation.aligns) == 1:
        return f'<math class="tex" display="block">{_element(equation.rows[0].cells[0])}</math>'
    rows = []
    for row in equation.rows:
        cells = [
            f'<mtd class="{align}" style="padding-left:{gap:g}em">{"" if cell is None else _element(cell)}</mtd>'
            for cell, align, gap in zip_longest(row.cells, equation.aligns, column_gaps(equation.aligns))
        ]
        if tagged:
            tag = "" if row.tag is None else _element(row.tag)
            cells = ['<mtd class="side"></mtd>', *cells, f'<mtd class="side right">{tag}</mtd>']
        rows.append(f"<mtr>{''.join(cells)}</mtr>")
    table = f'<mtable class="lines" displaystyle="true">{"".join(rows)}</mtable>'
    return f'<math class="tex" display="block">{table}</math>'


def _element(node: Element) -> str:
    if is_fenced(node) and not any(part.tag in _TALL or part.text in tuple(LARGE) for part in node.iter()):
        # A browser pads a bracket that may stretch, even where it need not.
        ends = [
            f'<mo stretchy="false" lspace="0" rspace="0">{escape(end.text or "")}</mo>' for end in (node[0], node[-1])
        ]
        return f"<mrow{_attributes(node)}>{ends[0]}{''.join(map(_element, node[1:-1]))}{ends[1]}</mrow>"
    inside = escape(node.text or "", quote=False) + "".join(map(_element, node))
    if node.tag in ("mover", "munder") and node[1].text == "\u0332":  # no font stretches this line well
        return f'<{node.tag} class="lined">{_element(node[0])}<mspace></mspace></{node.tag}>'
    return f"<{node.tag}{_attributes(node)}>{inside}</{node.tag}>"


def _attributes(node: Element) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in node.attrib.items())


def mathml(node: Math, display: bool = False) -> str:
    written = _write(node)
    if written.count("<mo form=infix>") == 1 and "<mi>" not in written and "<mn>" not in written:
        written = f"<mi></mi>{written}"  # Firefox gives no space to an operator that has no operand
    return f"<math{' displaystyle=true' if display else ''}>{written}</math>"


def _write(node: Math) -> str:
    match node[0]:
        case "id":
            return f"<mi>{escape(node[1])}</mi>"
        case "number":
            return f"<mn>{escape(node[1])}</mn>"
        case "row":
            return _write(node[1]) if len(node) == 2 else f"<mrow>{''.join(map(_write, node[1:]))}</mrow>"
        case "script":
            tag = "msubsup" if node[2] and node[3] else "msub" if node[2] else "msup"
            return f"<{tag}>{''.join(_write(part) for part in node[1:] if part)}</{tag}>"
        case "op":
            return f"<mo form=infix>{escape(node[1])}</mo>"
        case "sign":
            return f"<mo lspace=0 rspace=0>{escape(node[1])}</mo>"
        case "gap":
            return "<mspace width=.17em></mspace>"
        case "word" | "unit":
            return f"<mtext{' class=unit' if node[0] == 'unit' else ''}>{escape(node[1])}</mtext>"
        case "frac":
            return f"<mfrac>{_write(node[1])}{_write(node[2])}</mfrac>"
        case "sqrt":
            return f"<msqrt>{_write(node[1])}</msqrt>"
        case "root":
            return f"<mroot>{_write(node[2])}{_write(node[1])}</mroot>"
        case "accent":
            return f"<mover accent=true>{_write(node[2])}{_accent(node[1])}</mover>"
        case "big":
            return _big(*node[1:])
        case "fence":
            inner = _write(node[3])
            mo = "<mo>" if re.search("<(mfrac|mtable|msqrt|mroot|mo largeop)", inner) else "<mo stretchy=false>"
            return f"<mrow>{mo}{escape(node[1])}</mo>{inner}{mo}{escape(node[2])}</mo></mrow>"
    return f"<mtable>{''.join(f'<mtr><mtd>{_write(line)}</mtd></mtr>' for line in node[1:])}</mtable>"


def _accent(mark: str) -> str:
    # Chromium sets a mark so low that a dot would run into its letter.
    return f'<mo stretchy=false style="padding:0 0 .07em .12em">{_ACCENTS[mark]}</mo>'


def _big(sign: str, below: Math | None, above: Math | None) -> str:
    """A sum has its limits under and over it, and an integral beside it."""
    written = f"<mo largeop=true lspace=0 rspace=.17em>{escape(sign)}</mo>"
    if not below and not above:
        return written
    both, low, high = ("munderover", "munder", "mover") if sign == "∑" else ("msubsup", "msub", "msup")
    tag = both if below and above else low if below else high
    return f"<{tag}>{written}{''.join(_write(part) for part in (below, above) if part)}</{tag}>"
