"""A quantity that stands inside a formula, such as the 50 mm of `h - 50 mm`.

It becomes a name that spells its own text. So the formula stays Python's syntax,
and the quantity is an argument like any other.
"""

import ast
import re
from functools import lru_cache

from gearmill.sheet.expression import variables
from gearmill.units import Value
from gearmill.units.numbers import Marks
from gearmill.units.reading import read_open

MARK = "ǂ"  # a letter to Python
INNER = "ǁ"  # another, in the name of a part of a compound line: r_ǁ1 may stand for max(r)
_LITERAL = re.compile(rf"\w*{MARK}([0-9a-f]+)")


def literal_name(text: str) -> str:
    return MARK + text.encode().hex()


def is_literal(name: str) -> bool:
    return MARK in name


def readable(code: str) -> str:
    """With each quantity as it was typed."""
    return _LITERAL.sub(lambda found: bytes.fromhex(found[1]).decode(), code) if MARK in code else code


@lru_cache(4096)
def literal_value(name: str) -> Value:
    return read_open(readable(name), Marks())


@lru_cache(4096)
def symbols_in(node: ast.expr) -> tuple[str, ...]:
    """Its variables that are no quantities."""
    return tuple(name for name in variables(node) if not is_literal(name))
