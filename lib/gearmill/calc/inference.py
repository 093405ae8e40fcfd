"""The kind of a line's result, which its dimension alone does not settle."""

import ast
import math

from gearmill.calc.comments import Comment
from gearmill.errors import InputError, nearest
from gearmill.sheet.dimensions import described, dimension_of
from gearmill.sheet.expression import ARCS, ROUNDINGS, variables
from gearmill.sheet.rule import Arguments
from gearmill.sheet.speeds import by_name, scales_as
from gearmill.sheet.symbols import symbol_parts
from gearmill.sheet.temperatures import level_count, names_a_rise
from gearmill.sheet.terms import alternatives, factors, has_pi, pi_power
from gearmill.units import Kind, Value, kinds
from gearmill.units.compound import is_per_turn, uncancelled
from gearmill.units.derived import kind_of, per_turn, shown_in
from gearmill.units.reading import alike, kind_for, unit_of
from gearmill.units.registry import dimension

_BY_LETTER = {
    kinds.TORQUE: {"M": kinds.MOMENT} | dict.fromkeys(["E", "U", "W", "Q", "KE", "PE"], kinds.ENERGY),
    kinds.STRESS: dict.fromkeys("EG", kinds.MODULUS),
    kinds.TIME: {"L": kinds.LIFE},
}


def result_kind(symbol: str, tree: ast.expr, arguments: Arguments, fit: dict[str, str]) -> Kind:
    """`fit` names the symbols, perhaps the result's too, that are plain numbers."""
    if isinstance(tree, ast.Compare | ast.BoolOp) or (isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not)):
        return kinds.FLAG
    own = {name: value.kind.plain for name, value in arguments.items() if name not in fit}
    dimensions = dimension_of(tree, {name: own.get(name) for name in arguments})
    if not dimensions:
        return _pure(tree, own)
    kind = kind_of(dimensions)
    if kind is kinds.TEMPERATURE:
        return _temperature(symbol, tree, {name: arguments[name] for name in own})
    if kind is kinds.RATE:
        return speed_kind(symbol) or _unnamed_speed(tree, {name: arguments[name] for name in own})
    if kind is kinds.TORQUE and all(each.family is not kinds.ANGLE for each in own.values()):
        like = {each.family for each in own.values() if dimension(each.base) == dimensions}
        if len(like) == 1 and not any(each.base for each in own.values() if each.family not in like):
            return kinds.ENERGY if kinds.ENERGY in like else kinds.MOMENT if symbol[:1] == "M" else kind
    return _BY_LETTER.get(kind, {}).get(symbol_parts(symbol)[0], kind)


def stated_kind(symbol: str, value: Value) -> Kind:
    """The kind of a value under a new symbol, which may say how a speed counts."""
    kind = value.kind.plain
    if kind.family is kinds.SPEED:
        return speed_kind(symbol) or (kinds.ANGULAR_SPEED if value.in_radians else kind)
    return kinds.NUMBER if kind is kinds.SAFETY else kind  # it has been checked where it was found


def speed_kind(symbol: str) -> Kind | None:
    if by_name(symbol) == "radians":
        return kinds.ANGULAR_SPEED
    if by_name(symbol):
        return kinds.FREQUENCY if symbol[0] == "f" else kinds.SPEED
    return None


def _unnamed_speed(tree: ast.expr, arguments: Arguments) -> Kind:
    speeds = {name: value.in_radians for name, value in arguments.items() if value.kind.family is kinds.SPEED}
    if speeds and scales_as(tree, speeds) == 1:
        first = arguments[next(iter(speeds))]
        return kinds.ANGULAR_SPEED if first.in_radians else first.kind.plain
    if not speeds and all(abs(power) == 0.5 and variables(node) for node, power in factors(tree)):
        return kinds.ANGULAR_SPEED  # as √(k/m)
    power = pi_power(factors(tree))
    return kinds.SPEED if power < 0 else kinds.ANGULAR_SPEED if power > 0 and speeds else kinds.RATE


def _pure(tree: ast.expr, symbols: dict[str, Kind]) -> Kind:
    if _angles(tree, symbols) == 1:  # over 2π, an angle is a share of a turn
        is_a_share = pi_power(factors(tree)) == -1 and any(kind.family is kinds.ANGLE for kind in symbols.values())
        return kinds.RATIO if is_a_share else kinds.ANGLE
    if isinstance(tree, ast.Call) and ast.unparse(tree.func) in ROUNDINGS:
        is_whole = all(isinstance(step, ast.Constant) and isinstance(step.value, int) for step in tree.args[1:])
        return kinds.COUNT if is_whole else kinds.NUMBER
    outside = _outside_functions(tree)
    speeds = [name for name, kind in symbols.items() if kind.family is kinds.SPEED and name in outside]
    if len(speeds) == 1 and len(variables(tree)) > 1:  # a speed times a time: an angle, or a number of turns
        radians = by_name(speeds[0]) == "radians" or (not by_name(speeds[0]) and symbols[speeds[0]].si == "rad/s")
        if not any(kind.family is kinds.TIME or kind is kinds.LIFE for kind in symbols.values()):
            return kinds.RATIO
        is_linear = abs(scales_as(tree, {speeds[0]: True})) == 1
        return kinds.ANGLE if radians and is_linear else kinds.RATIO if has_pi(tree) else kinds.NUMBER
    ratio = has_pi(tree) or any(kind.base or kind is kinds.RATIO for kind in symbols.values())
    return kinds.RATIO if ratio else kinds.NUMBER


def _outside_functions(node: ast.expr) -> set[str]:
    """The symbols that are factors of the result. In cos(omega * t), none is."""
    names: set[str] = set()
    for factor, _ in factors(node):
        names |= {factor.id} if isinstance(factor, ast.Name) else set()
        names = names.union(*map(_outside_functions, alternatives(factor)))
    return names


def _angles(node: ast.expr, symbols: dict[str, Kind]) -> float:
    """The power of an angle in an expression. Refuses `90 - phi`, which would take 90 radians."""
    total = 0.0
    for factor, power in factors(node):
        if isinstance(factor, ast.Name):
            total += power * (factor.id in symbols and symbols[factor.id].family is kinds.ANGLE)
        elif parts := alternatives(factor):
            found = [_angles(part, symbols) for part in parts]
            bare = [part for part in parts if not variables(part) and not has_pi(part) and not _angles(part, symbols)]
            if 1 in found and (numbers := [text for part in bare if (text := ast.unparse(part)) not in ("0", "0.0")]):
                raise InputError(
                    f"{numbers[0]} beside an angle would count radians. Give it its unit, as in 90 deg, or use pi"
                )
            kinds_of = {each for each, part in zip(found, parts, strict=True) if each or variables(part)}
            total += power * (kinds_of.pop() if len(kinds_of) == 1 else math.nan if kinds_of else 0)
        elif isinstance(factor, ast.Call):
            for argument in factor.args:
                _angles(argument, symbols)
            total += power * (ast.unparse(factor.func) in ARCS)
    return total


def refuse_bare_angles(tree: ast.expr, arguments: Arguments, fit: dict[str, str]) -> None:
    symbols = {name: value.kind for name, value in arguments.items() if name not in fit}
    _angles(tree, symbols)
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare):
            sides = [node.left, *node.comparators]
            _angles(ast.Call(ast.Name("max"), sides, []), symbols)
        elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("sin", "cos", "tan") and len(node.args) == 1:
            (angle,) = node.args
            if isinstance(angle, ast.Constant) and isinstance(angle.value, int | float) and angle.value > math.tau:
                raise InputError(f"{angle.value} would count radians. Give it its unit, as in 30 deg")


def _temperature(symbol: str, tree: ast.expr, arguments: Arguments) -> Kind:
    levels = {name: value for name, value in arguments.items() if value.kind.family is kinds.TEMPERATURE}
    rises = any(value.kind.family is kinds.TEMPERATURE_RISE for value in arguments.values())
    count = level_count(tree, levels)
    relative = [name for name, value in levels.items() if value.kind.si != "K"]
    if count is not None and count > 1 and len(relative) == len(levels):
        raise InputError(f"it adds the temperatures {' and '.join(levels)}. If one is a rise, name it dT or Delta_T")
    if names_a_rise(symbol) or (count == 0 and (levels or rises)):
        return kinds.TEMPERATURE_RISE
    return kinds.TEMPERATURE if relative else shown_in(kinds.TEMPERATURE, "K")


def as_tagged(kind: Kind, comment: Comment, symbol: str, rooted: bool = False) -> Kind:
    """The kind that a line's tags make of the one that its formula gives."""
    if "safety" in comment.tags:
        kind = _declared(kind, kinds.SAFETY)
    elif name := comment.tags.get("kind"):
        known = {key: each for key, each in vars(kinds).items() if isinstance(each, Kind)}
        if name.upper() not in known:
            raise InputError(f"{name} is no kind of quantity.{nearest(name.upper(), known)}")
        kind = _declared(kind, known[name.upper()])
    if not comment.units or (comment.units == ("",) and not kind.base):
        return kind
    first = kind_for(comment.units[0])
    assert first
    unsettled = kind in (kinds.RATE, kinds.ANGULAR_SPEED) and not by_name(symbol) and rooted
    if unsettled and first[1].family is kinds.SPEED and first[1].si != "rad/s":
        raise InputError(f"{symbol} could count turns or radians. Name it omega if it counts radians, or else n or f")
    if first[1].family is kinds.SPEED and dimension(kind.base) == dimension("1/s") and len(comment.units) == 1:
        return first[1] if first[1] is not kinds.SPEED else shown_in(kinds.SPEED, first[0])
    if comment.units == ("%",) and kind.family in (kinds.NUMBER, kinds.FRACTION):
        return shown_in(kind, "percent")
    if kind.family is kinds.TEMPERATURE and comment.units[0].startswith("delta_"):
        kind = kinds.TEMPERATURE_RISE
    elif first[1] in (kinds.ANGLE, kinds.ENERGY, kinds.CYCLES, *kinds.HARDNESS_SCALES) and alike(kind, first[1]):
        kind = first[1]
    units = [unit_of(unit, kind) for unit in comment.units]
    if None in units:
        fit = f" For an empirical fit, write [{symbol} in {comment.units[0]}]" if not kind.base else ""
        raise InputError(f"the result is {_what(kind)}, and cannot be shown in {' or '.join(comment.units)}.{fit}")
    shown = [uncancelled(typed, unit) for typed, unit in zip(comment.units, units, strict=True) if unit]
    kind = per_turn(kind) if is_per_turn(comment.units[0]) else kind
    return shown_in(kind, *shown) if shown else kind


def _declared(found: Kind, wanted: Kind) -> Kind:
    if dimension(found.base) != dimension(wanted.base) or (found.family is kinds.ANGLE and not wanted.base):
        raise InputError(f"the result is {_what(found)}, which is no {wanted.name}")
    return wanted


def _what(kind: Kind) -> str:
    return "an angle" if kind.family is kinds.ANGLE else described(dimension(kind.base))
