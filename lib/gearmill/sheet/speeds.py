"""Whether each speed of a formula counts turns or radians. docs/calc-cells.md gives the rules."""

import ast
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from gearmill.sheet.dimensions import DimensionError, dimension_of
from gearmill.sheet.terms import Factor, Use, degree, factors, has_pi, pi_power, uses
from gearmill.units import Kind, kinds
from gearmill.units.registry import dimension
from gearmill.words import latin


@dataclass(frozen=True)
class Counting:
    """`radians` holds the symbols that count them, and `RESULT` if the result does.

    `other` is a second reading that the author may have meant.
    """

    radians: frozenset[str] = frozenset()
    other: frozenset[str] | None = None
    lacks_pi: bool = False


NO_SPEEDS = Counting()
RESULT = "="


def by_name(symbol: str) -> str:
    """ "turns", "radians", or nothing for a name that does not say."""
    if re.fullmatch(r"[nNf](_.*|\d+)?", latin(symbol)):
        return "turns"
    return "radians" if re.fullmatch(r"[oO]mega(_.*|\d+)?", latin(symbol)) else ""


def in_radians(symbol: str, typed_in_radians: bool) -> bool:
    return by_name(symbol) == "radians" if by_name(symbol) else typed_in_radians


def scales_as(tree: ast.expr, speeds: Mapping[str, bool]) -> float:
    """The power of the speeds in an expression with no π: 1 for a multiple of them, 0 for a ratio. Else NaN."""
    if has_pi(tree):
        return math.nan
    return degree(tree, lambda node: 1 if isinstance(node, ast.Name) and node.id in speeds else None)


def counting(
    tree: ast.expr,
    result: tuple[str, Kind | None],
    symbols: Mapping[str, Kind | None],
    speeds: Mapping[str, bool],
    in_cell: bool,
) -> Counting:
    """`speeds` tells of each speed whether it was typed in rad/s. A symbol of an empirical fit has no kind."""
    name, kind = result
    gives_speed = kind is not None and kind.family is kinds.SPEED
    if not speeds and not gives_speed:
        return NO_SPEEDS
    product = factors(tree)
    found = [use for use in uses(tree) if use.name in speeds]
    if speeds and scales_as(tree, speeds) == gives_speed:
        return Counting()
    radians = {speed for speed, typed in speeds.items() if in_radians(speed, typed)}
    if kind is not None and gives_speed:
        follows = bool(speeds) and radians == set(speeds) and not has_pi(tree)
        if in_radians(name, follows or kind.si == "rad/s"):
            radians.add(RESULT)
        found.append(Use(RESULT, -1, product))
    named = frozenset(radians)
    if not in_cell:
        radians -= {use.name for use in found if pi_power(use.beside) * use.power >= 1}
    turning = [use for use in found if use.name not in radians]
    lacking = [use for use in turning if _lacks_pi(use, symbols)]
    other = None
    if radians != named:
        other = named
    elif not in_cell and not all(_never_turns(use, symbols, kind) for use in found if use.name in radians):
        other = frozenset()
    return Counting(frozenset(radians), other, bool(lacking))


def _makes_power(use: Use, symbols: Mapping[str, Kind | None]) -> bool:
    """Whether a torque multiplies the speed, or the speed divides a power."""

    def is_a(factor: Factor, kind: Kind, power: float) -> bool:
        if isinstance(factor.node, ast.Name) and (own := symbols.get(factor.node.id)) and own.family is kinds.ENERGY:
            return False  # the work of one turn
        return factor.power == power and dimension_of(factor.node, symbols) == dimension(kind.base)

    return abs(use.power) == 1 and any(
        is_a(factor, kinds.TORQUE, use.power) or is_a(factor, kinds.POWER, -use.power) for factor in use.beside
    )


def _lacks_pi(use: Use, symbols: Mapping[str, Kind | None]) -> bool:
    """Refuses a power worked from turns with no number beside them, and doubts one whose numbers hold no π."""
    if not _makes_power(use, symbols) or any(has_pi(factor.node) for factor in use.beside):
        return False
    for node, power in use.beside:
        kind = symbols.get(node.id) if isinstance(node, ast.Name) else None
        if kind and (kind.family, power) in ((kinds.SPEED, -use.power), (kinds.ANGLE, use.power)):
            return False  # a ratio of speeds, or the angle of a turn
    if any(isinstance(factor.node, ast.Constant) for factor in use.beside):
        return True
    speed, cure = ("the result", "Divide by 2 * pi") if use.name == RESULT else (use.name, f"Write 2 * pi * {use.name}")
    raise DimensionError(
        f"{speed} counts turns, and a power is a torque times a speed in radians. {cure}, or name the speed omega"
    )


def _never_turns(use: Use, symbols: Mapping[str, Kind | None], result: Kind | None) -> bool:
    """Whether counting this speed in turns cannot have been what the author meant."""
    rooted = all(abs(factor.power) == 0.5 for factor in use.beside if not isinstance(factor.node, ast.Constant))
    return (
        abs(use.power) >= 2
        or (use.power == -1 and rooted and bool(use.beside))
        or _makes_power(use, symbols)
        or pi_power(use.beside) * use.power <= -1
        or use.inside in ("sin", "cos", "tan")
        or (result is not None and result.family in (kinds.POWER, kinds.TORQUE, kinds.ANGLE))
    )
