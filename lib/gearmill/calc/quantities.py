"""Finds the quantities inside a line, and refuses one whose unit could be a symbol."""

import ast
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from gearmill.errors import InputError
from gearmill.sheet.expression import variables
from gearmill.sheet.literals import is_literal, literal_name, literal_value, readable
from gearmill.sheet.terms import alternatives
from gearmill.units import Value, kinds
from gearmill.units.compound import names_in
from gearmill.units.numbers import Marks, split_number
from gearmill.units.reading import kind_for, quantity_in
from gearmill.units.registry import dimension

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_NUMBER = rf"(?:(?:\d+ +)?\d+/\d+|10(?:\^|\*\*)-?\d+|{_DECIMAL})"
_POWER = r"(?:\^|\*\*)(?:-?[\d.]+|\(-?[\d./]+\))"
_UNIT = rf"(?:1/)?(?:[^\W\d]|[°%√(](?<!\d\())(?:{_POWER}|\([^\s()]*\)|[^\s,()\[\]+\-−<>=!:])*"
_QUANTITY = re.compile(
    rf"""(?P<text>"[^"]*"|'[^']*')|(?P<sign>(?:^|(?<=[(\[,=<>])|(?<=\belse )|(?<=\bif ))\s*[-−])?(?<![\w.])"""
    rf"(?P<rest>(?>{_NUMBER}) *(?P<unit>{_UNIT}))"
)
_IN_FEET = re.compile(
    rf"""(?<![\w./])\d+(?: *ft +{_NUMBER} *in\b|'[- ]?{_NUMBER} *")|(?P<text>"[^"]*"|(?<!\d)'[^']*')"""
)
_LIST_WITH_UNIT = re.compile(rf"(?<![\w)\]])\[((?: *[-+−]?{_DECIMAL} *,?)+)\] *({_UNIT})")
_KEYWORDS = ("if", "else", "and", "or", "not", "is", "for")
_ALWAYS_UNITS = ("m", "s", "N", "K")
_UNITS_IN_FRONT = ("W", "J")  # under a slash these are a section modulus and a polar moment
_SPELT_OUT = {
    "h": "hr", "L": "litre", "t": "tonne", "g": "gram", "A": "ampere", "V": "volt", "J": "joule", "W": "watt",
    "m": "metre", "s": "sec", "N": "newton", "K": "kelvin",
}  # fmt: skip
# Units that people write with a blank around their sign, as in 50 N * m.
_FAMILIAR = re.compile(r"(k?N|daN|kgf|lbf|kip)[*/](m|mm|cm|in|ft)|(k?m|mm|ft|in|rad|rev|kg|L)/(s|min)|(km|m\^3|t)/h")


def with_literals(text: str) -> str:
    """The text with a name in place of each quantity."""

    def spread(found: re.Match[str]) -> str:
        numbers = [number.strip() for number in found[1].split(",") if number.strip()]
        return f"[{', '.join(f'{number} {found[2]}' for number in numbers)}]" if kind_for(found[2]) else found[0]

    def named(found: re.Match[str]) -> str:
        if found["text"] or found["unit"].partition("(")[0] in _KEYWORDS or found["unit"].startswith(("π", "_", "(")):
            return found[0]
        number, unit = found["rest"].removesuffix(found["unit"]).strip(), found["unit"]
        if not (known := kind_for(unit)):
            raise InputError(_no_unit(number, unit))
        before, after = found.string[: found.start()].rstrip(), found.string[found.end() :].lstrip()
        if "/" in number and (before.endswith(("/", "^", "**")) or not re.match(r"(in|ft|hp|lb)", unit)):
            apart = found["rest"].replace("/", " / ", 1)
            raise InputError(f"{found['rest']} could be a fraction or a division. Write a decimal, or {apart}")
        if found["sign"] and after.startswith(("^", "**")):  # the power comes first
            return f" -{literal_name(found['rest'])}"
        # Each temperature has a name of its own, since one may be a rise and its twin a level.
        place = f"q{found.start()}" if known[1].family is kinds.TEMPERATURE else ""
        return f" {place}{literal_name(found[0].strip().replace('−', '-'))}"

    for items in re.findall(r"\[([^\[\]()\x22']*)\]", text):
        if ", " in items and (grouped := re.search(r"\d+,\d+", items)):
            raise InputError(f"{grouped[0]} could be one number or two. Take its comma out, or put a blank after it")
    if re.search(r"\d' +- *\d[\d ./]*\x22", text):
        raise InputError("with blanks, it could be a difference. For one length, write it as 28 ft 6 in")
    text = _IN_FEET.sub(lambda found: found["text"] or f" {literal_name(found[0])}", text)
    return _QUANTITY.sub(named, _LIST_WITH_UNIT.sub(spread, text))


def _no_unit(number: str, unit: str) -> str:
    first, *others = re.split(r"(?<!\*)([*/])(?!\*)", unit)
    if others and kind_for(first):
        return f"{unit} is no unit. A blank ends a unit, so write {number} {first} {others[0]} {''.join(others[1:])}"
    return f"a product needs its sign. Write {number} * {unit}"


def refuse_symbols_in_unit(text: str, is_symbol: Callable[[str], bool]) -> None:
    """As in `10 kN/L`, where L is a span."""
    for name in _doubtful_names(text):
        if is_symbol(name):
            number, unit = split_number(text, Marks())
            apart = f"{number:g} * {name}" if unit == name else re.sub(rf"([*/])(?={name}\b)", r" \1 ", text)
            as_unit = f" If you mean the unit, write {_SPELT_OUT[name]}." if name in _SPELT_OUT else ""
            raise InputError(f"{name} is a symbol on this sheet, and stands here as a unit. Write {apart}.{as_unit}")


@lru_cache(2048)
def _doubtful_names(text: str) -> list[str]:
    unit = split_number(text, Marks())[1]
    letters = [
        name for place, name in enumerate(names_in(unit)) if len(name) == 1 and (place or name not in _UNITS_IN_FRONT)
    ]
    return (
        [name for name in letters if name not in _ALWAYS_UNITS]
        if quantity_in(text) or kind_for(unit)
        else names_in(unit)
    )


class _Doubt(NamedTuple):
    """`sign` and `name` follow the quantity, if anything does."""

    literal: str
    unit: str
    sign: str = ""
    name: str = ""


@lru_cache(2048)
def _doubts(tree: ast.expr) -> list[_Doubt]:
    units = {name: split_number(readable(name), Marks())[1] for name in variables(tree) if is_literal(name)}
    found = [_Doubt(name, unit) for name, unit in units.items() if any(len(each) == 1 for each in names_in(unit))]
    for node in ast.walk(tree) if units else ():
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
            before = node.left.right if isinstance(node.left, ast.BinOp) and not alternatives(node.left) else node.left
            after = (
                node.right.left
                if isinstance(node.right, ast.BinOp) and isinstance(node.right.op, ast.Pow)
                else node.right
            )
            if isinstance(before, ast.Name) and before.id in units:
                sign = "*" if isinstance(node.op, ast.Mult) else "/"
                found.append(_Doubt(before.id, units[before.id], sign, after.id if isinstance(after, ast.Name) else ""))
    return found


def refuse_doubtful_units(tree: ast.expr, on_sheet: Callable[[str], Value | None], bound: Sequence[str] = ()) -> None:
    """`on_sheet` gives the number that a name stands for, if any. `bound` are parameters, of any kind."""
    for literal, unit, sign, name in _doubts(tree):
        text, value = readable(literal), literal_value(literal)

        def symbol(name: str, like: Value = value) -> Value | None:
            return like if name in bound else on_sheet(name)

        if _FAMILIAR.fullmatch(f"{unit}{sign}{name}") and sign:
            whole = f"For the unit, write {text}{sign}{name} with no blanks"
            if not symbol(name):
                raise InputError(f"{name} is not known here. {whole}")
            raise InputError(
                f"{name} could be a unit or a symbol. {whole}. For the symbol, write {_first(text, sign, name)}"
            )
        refuse_symbols_in_unit(text, lambda each: bool(symbol(each)))
        namesake = symbol(unit) if len(unit) == 1 and value.typed and value.typed[0] else None
        if namesake and (sign or dimension(namesake.kind.base) == dimension(value.kind.base)):
            number = text.removesuffix(unit).strip()
            spellings = (
                f"For the unit, write {number} {_SPELT_OUT.get(unit, unit)}. For the symbol, write {number} * {unit}"
            )
            raise InputError(f"{unit} could be a unit or a symbol. {spellings}")


def _first(text: str, sign: str, name: str) -> str:
    return f"{name} * {text}" if sign == "*" else f"{text} * (1 / {name})"
