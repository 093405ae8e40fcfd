"""Mathematics as MathML, which browsers set without JavaScript."""

import re
from html import escape

from gearmill.spans import Math


def mathml(node: Math, display: bool = False) -> str:
    return f"<math{' displaystyle=true' * display}>{_write(node)}</math>"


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
            return f"<mtext{' class=unit' * (node[0] == 'unit')}>{escape(node[1])}</mtext>"
        case "frac":
            return f"<mfrac>{_write(node[1])}{_write(node[2])}</mfrac>"
        case "sqrt":
            return f"<msqrt>{_write(node[1])}</msqrt>"
        case "fence":
            inner = _write(node[3])
            mo = "<mo>" if re.search("<(mfrac|mtable|msqrt)", inner) else "<mo stretchy=false>"
            return f"<mrow>{mo}{escape(node[1])}</mo>{inner}{mo}{escape(node[2])}</mo></mrow>"
    return f"<mtable>{''.join(f'<mtr><mtd>{_write(line)}</mtd></mtr>' for line in node[1:])}</mtable>"
