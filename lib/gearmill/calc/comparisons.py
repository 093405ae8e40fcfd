"""The text of a check as its values, each with its limits: `4 <= C <= 12` is one value with two."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from gearmill.calc.functions import needed
from gearmill.calc.sides import Stated, read_side
from gearmill.sheet.literals import symbols_in

_TOKENS = re.compile(r"""("[^"]*"|'[^']*'|[()\[\]]|<=|>=|==|!=|[<>≤≥≠]|\b(?:and|or|not|if|is)\b| in [(\[])""")
_RELATIONS = {"<": "<", "<=": "<=", "≤": "<=", ">": ">", ">=": ">=", "≥": ">=", "==": "=="}
_TURNED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "=="}


class Bound(NamedTuple):
    """`relation` is as it reads with the value on the left."""

    relation: str
    side: str


@lru_cache(1024)
def groups_of(test: str) -> list[tuple[str, list[Bound]]]:
    """Each value of a chain with its limits. Empty for a test that is no plain comparison."""
    sides, relations, depth = [""], [], 0
    for index, token in enumerate(_TOKENS.split(test)):
        if index % 2 and not depth and token in _RELATIONS:
            relations.append(_RELATIONS[token])
            sides.append("")
            continue
        if index % 2 and not depth and token[0] not in "\"'([":
            return []
        depth += (token[-1] in "([") - (token in (")", "]")) if index % 2 else 0
        sides[-1] += token
    if len(relations) == 2 and relations[0] == relations[1] != "==":
        return [(sides[1], [Bound(_TURNED[relations[0]], sides[0]), Bound(relations[1], sides[2])])]
    groups = []
    for (left, right), relation in zip(pairwise(sides), relations, strict=True):
        turned = is_constant(left)
        groups.append((right, [Bound(_TURNED[relation], left)]) if turned else (left, [Bound(relation, right)]))
    return groups


def is_constant(text: str) -> bool:
    side = read_side(text)
    return isinstance(side, Stated) or not (symbols_in(side) or needed(side)[1])


def tests_nothing(text: str) -> bool:
    """Whether it is a bare expression."""
    return not _TOKENS.search(re.sub(r"[()\[\]]", "", text))
