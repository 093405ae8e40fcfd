"""One side of a line: a stated quantity, or an expression."""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from gearmill.errors import InputError
from gearmill.sheet.expression import parse, python_text
from gearmill.units import Value
from gearmill.units.compound import names_in
from gearmill.units.numbers import Marks, split_number
from gearmill.units.reading import kind_for, read_open

DOT = "ᐧ"  # a letter to Python, so that `stages.2.torque` is one name
_DOTTED = re.compile(r"""("[^"]*"|'[^']*')|(?<![\w.])[^\W\d]\w*(?:\.\w+)+""")
_NUMBER = r"[-+−]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?"
_WITH_UNIT = re.compile(rf"(?>{_NUMBER}) *(?!(?:if|and|or)\b|π|_\d)(?:[^\W\d²³]|[°%\"])")
_ALWAYS_UNITS = ("m", "s", "N", "K")
_UNITS_IN_FRONT = ("W", "J")  # under a slash these are a section modulus and a polar moment
_SPELT_OUT = {"h": "hr", "L": "litre", "t": "tonne", "g": "gram", "A": "ampere", "V": "volt", "J": "joule", "W": "watt"}
_WHOLE = (
    "A quantity such as 40 mm must be a whole side of a line, with no blanks around the * or / of its unit. "
    "State it on a line of its own, and use its symbol here"
)


@dataclass(frozen=True)
class Stated:
    text: str

    def value(self, is_symbol: Callable[[str], bool]) -> Value:
        number, unit = split_number(self.text, Marks())
        for place, name in enumerate(names_in(unit)):
            doubtful = len(name) == 1 and name not in _ALWAYS_UNITS and (place or name not in _UNITS_IN_FRONT)
            if (doubtful or not kind_for(unit)) and is_symbol(name):
                as_unit = f" If you mean the unit, write {_SPELT_OUT[name]}." if name in _SPELT_OUT else ""
                cure = f"Write {number:g} * {name}." if unit == name else f"{_WHOLE}."
                raise InputError(f"{name} is a symbol on this sheet, and stands here as a unit. {cure}{as_unit}")
        if re.search(r"(?<![e^(])[-+] *\d| [-+*/]|[*/] |^[*]| if ", unit):
            raise InputError(_WHOLE)
        return read_open(self.text, Marks())


@lru_cache(2048)
def read_side(text: str) -> Stated | ast.expr:
    text = text.strip()
    if _WITH_UNIT.match(text):
        return Stated(text)
    code = python_text(_DOTTED.sub(lambda found: found[1] or found[0].replace(".", DOT), text))
    try:
        tree = parse(code)
    except SyntaxError:
        if re.match(rf"(?>{_NUMBER})(?: +\d+)?/[\w°(]+ *\S*$", text):  # 1/2 in, or 12e-6 1/K
            return Stated(text)
        raise InputError(_why_not(text)) from None
    if isinstance(tree, ast.Tuple):
        raise InputError("a comma parts the arguments of a function. Write a decimal with a point")
    return tree


def _why_not(text: str) -> str:
    if text.count("(") != text.count(")"):
        return "its brackets do not pair up"
    for number, unit in re.findall(r"(?<![\w.])(\d[\d.]*(?:e[-+]?\d+)?) *([^\W\d]\w*|[°%])", text):
        if unit not in ("if", "else", "and", "or"):
            return _WHOLE if kind_for(unit) else f"a product needs its sign. Write {number} * {unit}"
    if "=" in re.sub("[<>=!]=|\\(.*\\)", "", text):
        return "a line has one `=`. Put each step on a line of its own"
    return "this is not arithmetic. Write a product with *, and a power with ** or ^"


def written(name: str) -> str:
    return name.replace(DOT, ".")
