"""Whether a temperature that is written inside a line is a level or a rise. Only where it stands can tell."""

import ast
from collections.abc import Mapping

from gearmill.errors import InputError
from gearmill.sheet.expression import variables
from gearmill.sheet.literals import is_literal, literal_value, readable
from gearmill.sheet.temperatures import level_count, names_a_rise
from gearmill.sheet.terms import alternatives
from gearmill.units import Kind, Value, kinds
from gearmill.units.derived import shown_in

MARGIN = 200  # K. Less than this beside a level is a margin, and more is another level


def rises_in(symbol: str, tree: ast.expr, arguments: Mapping[str, Value]) -> set[str]:
    """As in `T + 10 °C`, `dT > 40 °C` and `dT = 2 * 20 °C`."""
    literals = {name for name, value in arguments.items() if is_literal(name) and value.undeclared}
    if not literals:
        return set()
    levels = {name: value for name, value in arguments.items() if is_a_level(name, value)}
    rises, grouped = set(), set()
    for node in (node for node in ast.walk(tree) if isinstance(node, ast.expr)):
        group = [node.left, *node.comparators] if isinstance(node, ast.Compare) else alternatives(node)
        own = [each for each in group if isinstance(each, ast.Name) and each.id in literals]
        others = [each for each in group if each not in own]
        grouped |= {each.id for each in own}
        rises |= {each.id for each in own if _is_a_rise(each, node, others, symbol, levels)}
    return rises | (literals - grouped if names_a_rise(symbol) else set())


def is_a_level(name: str, value: Value) -> bool:
    return value.kind.family is kinds.TEMPERATURE and not (value.undeclared and names_a_rise(name))


def _is_a_rise(
    literal: ast.Name, node: ast.expr, others: list[ast.expr], symbol: str, levels: Mapping[str, Value]
) -> bool:
    typed, counts = literal_value(literal.id).typed, [level_count(other, levels) for other in others]
    assert typed
    if not isinstance(node, ast.BinOp):  # a comparison, a case, or a max
        return all(count == 0 for count in counts) if counts else names_a_rise(symbol)
    is_added, is_second, is_kelvin = isinstance(node.op, ast.Add), literal is node.right, typed[1] == "K"
    is_a_margin = is_kelvin and abs(typed[0]) < MARGIN and (is_second or is_added)
    if not counts:
        return is_a_margin or (is_added and (is_second or names_a_rise(symbol)))
    if counts == [0]:  # beside a rise, 20 °C is the ambient
        return is_a_margin or names_a_rise(symbol) or (is_second and not is_added)
    in_degrees = any(levels[name].kind.si != "K" for name in variables(others[0]) if name in levels)
    if is_added and not is_kelvin and not in_degrees:
        cure = "If it is a rise, write it in K. If it is a level, name what is added to it dT"
        raise InputError(f"{readable(literal.id)} is added to a temperature in kelvin. {cure}")
    return is_a_margin or (is_added and not is_kelvin)


def under_name(symbol: str, kind: Kind) -> Kind:
    """A temperature from a table, a list or a search is a rise if its symbol says so."""
    if kind.family is not kinds.TEMPERATURE or not names_a_rise(symbol):
        return kind
    if kind.si != "K":
        cure = "Choose another symbol. If its values are rises, name them dT where they are stated"
        raise InputError(f"{symbol} names a rise, and this is a level. {cure}")
    return shown_in(kinds.TEMPERATURE_RISE, "K")
