"""A per cent is a fraction here, so a factor of 100 spoils it, and so does a % sign that was left out."""

import ast
import re
from collections.abc import Iterator

from gearmill.language import tr
from gearmill.sheet.slips.line import Line, Quantity, Slip, is_per_cent, letter_of, stated_number
from gearmill.sheet.terms import alternatives
from gearmill.units import Value, kinds

_SHARES = ("s", "S", "e", "c", "x", "w", "slip", "loss", "losses", "margin", "allowance", "waste")
_WORDS = re.compile(r"(?i)efficiency|per ?cent|%|reliability|rendimento|efici[eê]ncia")


def hundreds(line: Line) -> Iterator[Slip]:
    """As in `P * eta / 100` where `eta` is 92 %, and in `P_2 / P_1 * 100`."""
    cause = tr("The number 100 looks like a change to or from per cent, but 95 % is 0.95 here. Show it with `[%]`.")
    changes: dict[ast.expr, str] = {}
    for node in ast.walk(line.tree):
        terms = alternatives(node) if isinstance(node, ast.expr) else []
        if any(isinstance(term, ast.Name) and _is_a_fraction(line, term.id) for term in terms):
            changes |= {term: "1" for term in terms if isinstance(term, ast.Constant) and term.value == 100}
    adds_to_100 = bool(changes)
    for product in line.products:
        for number in product.numbers:
            if number.size not in (100, 0.01) or any(each.name in line.fit for each in product.plain):
                continue
            grows = number.size**number.power > 1
            fractions = [each for each in product.plain if _is_a_fraction(line, each.name)]
            cancels = any(_size(each) > 1 and (each.power < 0) == grows for each in product.plain)
            is_the_result = not line.kind.base and not product.inside and line.symbol not in line.fit
            is_a_share = line.kind.si == "percent" or line.letter == "eta" or _is_a_ratio(line, product.node)
            converts = any((each.power < 0) == grows for each in fractions)
            if adds_to_100 or converts or (is_the_result and grows and not cancels and (is_a_share or fractions)):
                changes[number.node] = "1"
    if changes:
        yield Slip(cause, line.rewritten(changes))


def _size(quantity: Quantity) -> float:
    return stated_number(quantity.value) or 0


def _is_a_fraction(line: Line, name: str) -> bool:
    if name == "pi" or name in line.fit:
        return False
    value = line.arguments[name]
    return is_per_cent(value) or (letter_of(name) == "eta" and 0 < (stated_number(value) or 0) <= 1)


def _is_a_ratio(line: Line, node: ast.expr) -> bool:
    """Whether it is made of quantities of one dimension."""
    names = [each.id for each in ast.walk(node) if isinstance(each, ast.Name) and each.id in line.arguments]
    bases = [line.arguments[name].kind.base for name in names if line.arguments[name].kind.base]
    return len(bases) > 1 and len(set(bases)) == 1 and line.letter not in ("N", "n", "z")


def bare_per_cents(line: Line) -> Iterator[Slip]:
    """As in `eta * P` where `eta` is 95, and in `1 - s` where `s` is 3."""
    if line.has_number(100, 0.01):
        return
    beside_one = {
        node.right
        for node in ast.walk(line.tree)
        if isinstance(node, ast.BinOp) and alternatives(node) and ast.unparse(node.left) in ("1", "1.0")
    }
    for node in ast.walk(line.tree):
        if not isinstance(node, ast.Name) or node.id not in line.arguments or node.id in line.fit:
            continue
        value = line.arguments[node.id]
        is_a_share = node in beside_one and letter_of(node.id) in _SHARES
        if 1.5 < (stated_number(value) or 0) <= 100 and (is_a_share or _names_a_per_cent(node.id, value)):
            cause = tr("{name} is the plain number {number}. If it is in per cent, state it as {number} %.")
            yield Slip(cause.fill(name=node.id, number=value.si), line.rewritten({node: "{} / 100"}))


def _names_a_per_cent(name: str, value: Value) -> bool:
    if re.search("(?i)pct|percent", name) or _WORDS.search(getattr(value, "name", "") or value.key):
        return value.kind.plain is not kinds.SAFETY
    return letter_of(name) in ("eta", "eff") and value.si > 10  # below that, it may be a safety factor
