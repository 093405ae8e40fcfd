"""Turns where a formula wants radians, and the reverse. They differ by 2π, and have the same dimension."""

import ast
import math
import re
from collections.abc import Iterator

from gearmill.language import tr
from gearmill.sheet.dimensions import TRIGONOMETRIC
from gearmill.sheet.slips.angles import LETTERS
from gearmill.sheet.slips.line import Line, Product, Quantity, Slip
from gearmill.sheet.speeds import RESULT, by_name
from gearmill.units import Value, kinds
from gearmill.units.registry import dimension

_RADII = ("r", "R", "e", "X", "A", "radius")  # an eccentricity and an amplitude are radii too
_DIAMETERS = ("d", "D", "diameter")
_PER_TURN = ("p", "P", "pitch", "lead")
_COEFFICIENTS = ("k", "K", "c", "C")
_LEAD = re.compile(r"(?i)\b(lead|pitch)$|per (turn|rev)")
_PER_SECOND = re.compile(r"[\d ](/ ?s(ec)?|s ?(\^|\*\*)?[-⁻][1¹])\s*$")
_TIMES, _OVER = "2 * pi * {}", "{} / (2 * pi)"


def missing_pi(line: Line) -> Iterator[Slip]:
    """As in `v = n * r`, `F = m * r * n**2`, `sin(f * t)` and `f = sqrt(k / m)`."""
    for product in (each.whole for each in line.products):
        if product.pis or any(each.name in line.fit for each in product.plain):
            continue
        speeds = product.of(kinds.SPEED)
        turning = [each for each in speeds if each.name not in line.radians]
        power = sum(each.power for each in turning)
        if power and sum(each.power for each in speeds) and _wants_radians(line, product, turning[0], power):
            cause = tr("{name} counts turns, and this formula takes radians.", name=turning[0].shown)
            yield Slip(cause, line.rewritten(_every_turning_speed(line)))
        elif (
            not speeds and _gives_speed(line, product) and RESULT not in line.radians and _gives_radians(line, product)
        ):
            cause = tr("This formula gives radians, and {name} counts turns.", name=line.symbol)
            yield Slip(cause, line.rewritten({line.tree: _times_pi(product)}))
        elif radians := _beside_a_turn(line, product):
            cause = tr("{name} counts radians, and this formula takes turns.", name=radians.shown)
            yield Slip(cause, line.rewritten({radians.node: _OVER}))
        elif _gives_a_share_of_a_turn(line, product):
            cause = tr("This formula counts turns, and {name} counts radians.", name=line.symbol)
            yield Slip(cause, line.rewritten({line.tree: _OVER if line.letter == "T" else _TIMES}))


def _every_turning_speed(line: Line) -> dict[ast.expr, str]:
    turning = {name for name, v in line.arguments.items() if v.kind.family is kinds.SPEED} - line.radians - {*line.fit}
    return {node: _TIMES for node in ast.walk(line.tree) if isinstance(node, ast.Name) and node.id in turning}


def _gives_speed(line: Line, product: Product) -> bool:
    return line.kind.family is kinds.SPEED and not product.inside and line.symbol not in line.fit


def _lengths(product: Product, letters: tuple[str, ...]) -> list[Quantity]:
    return [each for each in product.measuring("m") if each.letter in letters or each.name.endswith(letters[-1])]


def _length_power(product: Product) -> float:
    return sum(each.power for each in product.measuring("m"))


def _wants_radians(line: Line, product: Product, speed: Quantity, power: float) -> bool:
    if product.inside in (*TRIGONOMETRIC, "atan") or any(each.power == -power for each in product.of(kinds.ANGLE)):
        return True
    if any(each.value.kind.per_turn for each in product.quantities):
        return False
    things = [each for each in product.quantities if each.letter not in _COEFFICIENTS and each.power * power > 0]
    if len(product.quantities) == 2 and any(each.letter == "tau" and each.power == power for each in things):
        return True  # a time constant goes with radians
    if abs(power) == 2:
        has_mass = any(each.measures("kg", "kg*m", "kg*m^2") for each in things)
        is_a_fan = _lengths(product, _DIAMETERS) and not has_mass  # its laws are in turns
        sways = product.measuring("m", "m/s^2", "N/m")
        return has_mass or not by_name(speed.name) or bool(sways and not is_a_fan)
    if abs(power) != 1 or _gives_speed(line, product):
        return False
    if any(each.measures("kg*m^2") for each in things) or any(each.letter in ("zeta", "xi") for each in product.plain):
        return True
    if line.kind.family is kinds.ANGLE and not product.inside:
        return not product.of(kinds.ANGLE)
    if product.dimension == dimension("1/s^2"):
        return not by_name(line.symbol) and not line.symbol.startswith("dn")
    if power == -1 and line.letter in (*_RADII, *_DIAMETERS) and product.measuring("m/s") and not product.plain:
        return line.kind.family is kinds.LENGTH and len(product.quantities) == 2
    if _length_power(product) != power or any(number.size == 4 for number in product.numbers):
        return False  # a piston's mean speed is 4 r n
    if any(each.power == power for each in _lengths(product, _RADII)):
        return True
    is_of_a_rim = line.letter in ("v", "V", "u", "U", "P", "H") or "speed" in line.symbol
    return is_of_a_rim and speed.letter != "f" and any(each.power == power for each in _lengths(product, _DIAMETERS))


def _gives_radians(line: Line, product: Product) -> bool:
    if product.quantities and all(abs(each.power) % 1 == 0.5 for each in product.quantities if not each.measures("m")):
        is_a_root = any(abs(each.power) == 0.5 for each in product.quantities)
        return is_a_root and all(abs(number.power) == 0.5 for number in product.numbers) and not product.plain
    if any(each.power == 1 for each in product.of(kinds.ANGLE)):
        return True
    rims = _lengths(product, _RADII) + (_lengths(product, _DIAMETERS) if line.letter != "f" else [])
    return bool(product.measuring("m/s")) and _length_power(product) == -1 and any(e.power == -1 for e in rims)


def _times_pi(product: Product) -> str:
    """A rim's speed over a diameter lacks π, and over a radius 2π."""
    over_a_diameter = product.measuring("m/s") and _lengths(product, _DIAMETERS) and not product.numbers
    return "{} / pi" if over_a_diameter else _OVER


def _beside_a_turn(line: Line, product: Product) -> Quantity | None:
    """An angle, or a speed in radians, that multiplies what one turn gives."""
    radians = [each for each in product.of(kinds.ANGLE, kinds.SPEED) if each.value.kind.family is kinds.ANGLE]
    radians += [each for each in product.of(kinds.SPEED) if each.name in line.radians]
    if len(radians) != 1 or len(product.of(kinds.ANGLE, kinds.SPEED)) != 1 or product.inside:
        return None
    (found,) = radians
    per_turn = [each for each in product.quantities if each.value.kind.per_turn]
    if len(product.quantities) == 2:
        per_turn += _lengths(product, _PER_TURN)
        per_turn += [each for each in product.measuring("m") if _LEAD.search(getattr(each.value, "name", ""))]
        if found.value.kind.family is kinds.SPEED:
            per_turn += product.measuring("m^3")
        elif found.value.typed and found.value.si >= math.tau:  # no lever swings so far
            per_turn += _lengths(product, ("l", "L", "lead"))
    counts_turns = line.letter == "N" and not product.dimension and found.value.kind.family is kinds.SPEED
    is_a_period = (
        line.letter in ("T", "t", "period")
        and product.quantities == [found]
        and found.power == -1
        and not product.numbers
    )
    return found if counts_turns or is_a_period or any(each.power == found.power for each in per_turn) else None


def _gives_a_share_of_a_turn(line: Line, product: Product) -> bool:
    """As in `theta = M / k` and `T = p * V`, where `k` and `V` are per turn."""
    power = sum(each.power for each in product.quantities if each.value.kind.per_turn)
    if product.inside or product.of(kinds.ANGLE, kinds.SPEED):
        return False
    if power == -1:
        return not product.dimension and (line.kind.family is kinds.ANGLE or line.letter in LETTERS)
    return power == 1 and line.letter == "T" and len(product.quantities) > 1 and line.kind.family is kinds.TORQUE


def needless_pi(line: Line) -> Iterator[Slip]:
    """As in `v = pi * d * omega`, and in `omega = sqrt(k / m) / (2 * pi)`."""
    for product in (each.whole for each in line.products):
        speeds = product.of(kinds.SPEED)
        others = [each for each in product.quantities if each not in speeds]
        if len(speeds) == 1 and speeds[0].name in line.radians and product.pi_power == speeds[0].power:
            (speed,) = speeds
            is_simple = len(others) == 1 and others[0].measures("m", "N*m", "W", "s") and abs(others[0].power) == 1
            is_doubled = any(number.size == 2 and number.power == speed.power for number in product.numbers)
            if (abs(speed.power) == 1 and is_simple) or (speed.power == 2 and is_doubled):
                cause = tr("{name} counts radians, so it has its 2π already.", name=speed.shown)
                yield Slip(cause, line.rewritten({speed.node: _OVER}))
        is_radians = _gives_speed(line, product) and RESULT in line.radians and by_name(line.symbol)
        gives_turns = all(each.name in line.radians for each in speeds) if speeds else _gives_turns(product)
        if is_radians and product.pi_power == -1 and gives_turns:
            cause = tr("This formula counts turns, and {name} counts radians.", name=line.symbol)
            yield Slip(cause, line.rewritten({line.tree: _TIMES}))


def _gives_turns(product: Product) -> bool:
    """Its π is that of a turn, and of no area."""
    is_halved = any(number.size == 2 and number.power == -1 for number in product.numbers)
    return not any(abs(each.power) > 1 for each in product.measuring("m")) and (is_halved or not product.numbers)


def radians_per_second(symbol: str, typed: str, value: Value) -> Slip | None:
    """As in `omega = 10 1/s`. The unit is read as turns, but under this symbol books mean radians."""
    if by_name(symbol) != "radians" or value.kind.family is not kinds.SPEED or not _PER_SECOND.search(typed):
        return None
    cause = tr("1/s is read as turns in a second. For radians, write rad/s, and for turns rev/s.")
    return Slip(cause, value=Value(value.si / math.tau, kinds.ANGULAR_SPEED))
