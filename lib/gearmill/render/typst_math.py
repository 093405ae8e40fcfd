"""Mathematics and text as Typst source. Every character of content is escaped or quoted, so none can run."""

import re

from gearmill.spans import Math, Spans


def string(text: str) -> str:
    return '"' + re.sub(r'[\\"\x00-\x1f]', lambda found: _escaped(found[0]), text) + '"'


def _escaped(text: str) -> str:
    return "".join(f"\\u{{{ord(letter):x}}}" for letter in text)


def math(node: Math) -> str:
    """Written without spaces, which Typst would print beside quoted text."""
    match node[0]:
        case "id":
            return _escaped(node[1])
        case "number" | "word":
            return f"upright({string(node[1])})"
        case "row":
            return "".join(map(math, node[1:])) or '""'
        case "script":
            scripts = "".join(f",{side}:{math(part)}" for side, part in zip("bt", node[2:], strict=True) if part)
            return f"attach({math(node[1])}{scripts})"
        case "op":
            return f"oper({_escaped(node[1])})"
        case "sign":
            return f'class("normal",{_escaped(node[1])})'
        case "gap":
            return "gap()"
        case "unit":
            return f"unit({string(node[1])})"
        case "frac":
            return f"over({math(node[1])},{math(node[2])})"
        case "sqrt":
            return f"sqrt({math(node[1])})"
        case "fence":
            return f"lr({_escaped(node[1])}{math(node[3])}{_escaped(node[2])})"
    return f"stacked({','.join(map(math, node[1:]))})"


def content(spans: Spans) -> str:
    """An expression in Typst's code mode."""
    parts = []
    for span in spans:
        match span:
            case str():
                parts.append(string(span))
            case ["math", tree]:
                parts.append(f"${math(tree)}$")
            case ["code", text]:
                parts.append(f"raw({string(text)})")
            case ["link", url, inner]:
                parts.append(f"link({string(url)},{content(inner)})")
            case [style, inner]:
                parts.append(f"{'emph' if style == 'em' else 'strong'}({content(inner)})")
    return parts[0] if len(parts) == 1 else f"{{[];{';'.join(parts)}}}"
