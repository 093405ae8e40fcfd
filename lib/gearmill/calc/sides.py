"""One side of a line: a stated quantity, or an expression."""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from gearmill.calc.quantities import refuse_symbols_in_unit, with_literals
from gearmill.errors import InputError
from gearmill.sheet.expression import parse, python_text
from gearmill.sheet.literals import INNER, readable
from gearmill.units import Value
from gearmill.units.numbers import Marks
from gearmill.units.reading import quantity_in, read_open

DOT = "ᐧ"  # a letter to Python, so that `stages.2.torque` is one name
_DOTTED = re.compile(r"""(?<!\d)("[^"]*"|'[^']*')|(?<![\w.])[^\W\d]\w*(?:\.\w+)+""")
_NUMBER = r"[-+−]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?"
_WITH_UNIT = re.compile(rf"(?>{_NUMBER}) *(?!(?:if|and|or)\b|π|_\d)(?:[^\W\d²³]|[°%\"'])")
_ARITHMETIC = re.compile(r" [-+*/]|[*/] |^[*]| (if|and|or|not)\b")
_FRACTION = re.compile(rf"(?>{_NUMBER})(?: +\d+)?/[\w°(]+ *\S*$")  # 1/2 in, or 12e-6 1/K


@dataclass(frozen=True)
class Stated:
    text: str

    def value(self, is_symbol: Callable[[str], bool]) -> Value:
        refuse_symbols_in_unit(self.text, is_symbol)
        return replace(_read(self.text))


@lru_cache(2048)
def _read(text: str) -> Value:
    return read_open(text, Marks())


def _is_stated(text: str) -> bool:
    """Whether it is one quantity, in any of the ways that a file may type one."""
    if not (found := _WITH_UNIT.match(text)):
        return False
    unit = text[found.end() - 1 :]
    if _ARITHMETIC.search(unit):
        return False
    return not re.search(r"(?<![e^(*])[-+]| [×·−]|[<>=≤≥,]", unit) or bool(quantity_in(text))


@lru_cache(2048)
def read_side(text: str) -> Stated | ast.expr:
    text = text.strip()
    if _is_stated(text) or (_FRACTION.match(text) and not _ARITHMETIC.search(text) and _has_a_unit(text)):
        return Stated(text)
    code = _DOTTED.sub(lambda found: found[1] or found[0].replace(".", DOT), text)
    try:
        tree = parse(python_text(with_literals(code)))
    except SyntaxError:
        raise InputError(_why_not(text)) from None
    if isinstance(tree, ast.Tuple):
        raise InputError("a comma parts the arguments of a function. Write a decimal with a point")
    return tree


def _has_a_unit(text: str) -> bool:
    """Whether it is no arithmetic, as 1/2 and 1/x are."""
    try:
        parse(python_text(text))
    except SyntaxError:
        return True
    return False


def _why_not(text: str) -> str:
    if text.count("(") != text.count(")") or text.count("[") != text.count("]"):
        return "its brackets do not pair up"
    if "=" in re.sub("[<>=!]=|\\(.*\\)", "", text):
        return "a line has one `=`. Put each step on a line of its own"
    return "this is not arithmetic. Write a product with *, and a power with ** or ^"


def written(name: str) -> str:
    """As the author typed it."""
    return name if name.isascii() else re.sub(rf"_?{INNER}\d*", "", readable(name)).replace(DOT, ".")
