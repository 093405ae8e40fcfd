"""A usual symbol with a dimension that it never has: a mass for a weight, or an empirical fit with no tag."""

import math
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from gearmill.language import tr
from gearmill.sheet.expression import evaluate
from gearmill.sheet.literals import INNER, is_literal
from gearmill.sheet.prose import Code
from gearmill.sheet.slips.line import Line, Number, Quantity, Slip, is_near, letter_of, stated_number
from gearmill.units import Kind, Value, kinds
from gearmill.units.derived import kind_of
from gearmill.units.display import unit_label
from gearmill.units.registry import dimension, tidy

GRAVITY = 9.80665
_GRAVITIES = (GRAVITY, 9.8, 981, 9810, 32.17, 32.2, 386.1, 386.4)
# All that books let each letter stand for. A pure number is 1, and the first is the commonest.
_USUAL = {
    "sigma": "Pa N/m 1", "tau": "Pa s N*m 1", "p": "Pa m 1 N/m kg*m/s", "E": "Pa J V W/m^2 1 J/kg",
    "G": "Pa N kg 1 m/s kg/s kg/(m^2*s) W/K W/m^2 N/m", "F": "N m 1 N/m Pa", "T": "N*m N s K 1",
    "M": "N*m kg 1 N kg/mol", "m": "kg m 1 kg/s kg/m N 1/m", "P": "W N Pa 1/m m 1", "H": "W m 1 N J Pa kg*m^2/s",
    "W": "N m^3 J W kg m J/kg 1 kg/s m/s N/m", "v": "m/s m m^3/kg Pa N 1 V", "V": "m/s N m^3 V 1 J m^3/s",
    "d": "m 1", "D": "m 1 N*m N m^2/s m^3", "delta": "m 1", "L": "m s 1 N kg*m^2/s J/kg", "t": "m s K 1",
    "h": "m W/(m^2*K) J/kg 1", "n": "1/s 1 mol N/m", "omega": "1/s 1", "rho": "kg/m^3 m 1 ohm*m",
    "Q": "N W m^3/s J m^3 kg/s 1 kg", "I": "m^4 kg*m^2 A 1 N*s W/m^2", "J": "m^4 kg*m^2 m^2 1 m^3",
    "f": "1/s Pa 1 N/m m N m/N", "S": "Pa 1 m^3 m m^2 N J/K N/m W", "q": "N/m Pa W/m^2 W m^3/s 1 kg/m m^2/s m^3",
}  # fmt: skip
# These mean too many things to be judged, but for a mass in place of a weight.
_OF_FORCES = {"k": "N/m", "R": "N", "N": "N", "U": "J"}
_OF_LENGTHS = ("l", "a", "b", "c", "e", "r", "w", "x", "y", "z")
_STRENGTHS = re.compile(r"S_(ut?|y|e|sy|su|e_prime)|R_(m|e|p02)")


@cache
def usual_dimensions(symbol: str) -> list[Any]:
    units = "Pa" if _STRENGTHS.fullmatch(symbol) else _USUAL.get(letter_of(symbol), "")
    if re.fullmatch(r"[dD](elta_?)?[pP](_.*)?", symbol):
        units = "Pa W N m"
    return [dimension("" if unit == "1" else unit) for unit in units.split()]


def bare_gravity(line: Line) -> Iterator[Slip]:
    """As in `W = m * 9.81`, or with `g = 9.81`."""
    if line.symbol in line.fit:
        return
    for product in line.products:
        found: list[Number | Quantity] = [
            number
            for number in product.numbers
            if any(is_near(number.size, size) for size in (*_GRAVITIES, 2 * GRAVITY, 64.4))
        ]
        found += [
            each
            for each in product.plain
            if each.letter == "g" and any(is_near(stated_number(each.value) or 0, size) for size in (*_GRAVITIES, 10))
        ]
        if not found or not product.whole.quantities or any(each.name in line.fit for each in product.plain):
            continue
        weighed = tidy(dimension(line.kind.base) * dimension("m/s^2") ** found[0].power)
        if product.of(kinds.FORCE) and found[0].power > 0 and line.kind.family is not kinds.TIME:
            cause = tr("A force is multiplied by the number of g, but it is a weight already.")
            yield Slip(cause, line.rewritten({found[0].node: "1"}))
        else:
            size = found[0].size if isinstance(found[0], Number) else found[0].value.si
            doubled = 2 if is_near(size, 2 * GRAVITY) or size == 64.4 else 1
            scale = (doubled * GRAVITY / size) ** found[0].power
            cause = tr(
                "{number} stands for gravity, and has no unit. State `g = 9.81 m/s^2`, and use that.", number=size
            )
            is_whole = not product.inside and (not product.outer or product.outer.node is line.tree)
            yield Slip(cause, value=Value(_result(line) * scale, kind_of(weighed)) if is_whole else None)


def _result(line: Line) -> float:
    numbers = {name: v.to(line.fit[name]) if name in line.fit else v.si for name, v in line.arguments.items()}
    return float(evaluate(line.tree, numbers | {name: math.tau * numbers[name] for name in line.radians & {*numbers}}))


def mass_for_weight(line: Line) -> Iterator[Slip]:
    """As in `sigma = P / A`, where P was typed in kg or lb."""
    found, usual = dimension(line.kind.base), usual_dimensions(line.symbol)
    if line.symbol in line.fit or found in usual or _is_like_an_argument(line):
        return
    if any(size >= 50 for size in _coefficients(line)) and usual:
        return  # such a number may hold gravity too
    wanted = usual[:2] or [dimension(unit) for unit in _OF_FORCES.get(line.letter, "").split()]
    quantities = [each for product in line.products for each in product.quantities]
    masses = [each for each in quantities if _is_massive(each) and not (line.letter in "MU" and each.letter in "mM")]
    forces = [each for each in quantities if each.measures("N", "N/m", "N/m^3")]
    for power in (1, -1, 0.5, -0.5):
        weighed = tidy(found * dimension("m/s^2") ** power)
        if weighed not in wanted or not weighed or (line.letter == "U" and line.kind.base == "kg*m"):
            continue
        value = Value(_result(line) * GRAVITY**power, kind_of(weighed))
        if any(each.power == power for each in masses):
            cause = tr("{name} is a mass, and {symbol} needs its weight. Multiply it by g, or state it in kgf or lbf.")
            yield Slip(cause.fill(name=masses[0].shown, symbol=line.symbol), value=value)
        elif any(each.power == -power for each in forces):
            cause = tr("{name} is a weight, and {symbol} needs its mass. Divide it by g, or state it in kg or lb.")
            yield Slip(cause.fill(name=forces[0].shown, symbol=line.symbol), value=value)


def _is_massive(quantity: Quantity) -> bool:
    return quantity.measures("kg", "kg/m", "kg/m^2", "kg/m^3", "kg*m", "kg/s")


def _is_like_an_argument(line: Line) -> bool:
    """Whatever `P_1` is, `P = 2 * P_1` is the same."""
    alike = [name for name, value in line.arguments.items() if value.kind.base == line.kind.base]
    return any(letter_of(name) == line.letter for name in alike)


def untagged_fit(line: Line) -> Iterator[Slip]:
    """As in `k_a = 4.51 * S_ut**-0.265` and `p = 0.613 * V**2`, whose constants hide units."""
    found, usual = dimension(line.kind.base), usual_dimensions(line.symbol)
    if line.symbol in line.fit or found in usual or line.kind is kinds.FLAG or _is_like_an_argument(line):
        return
    constants = _coefficients(line)
    if any(power % 1 for power in found.values()):
        is_known = line.kind.family in (kinds.ROOT_STRESS, kind_of(dimension("Pa*m^0.5")))
        is_a_factor = line.letter in ("k", "K", "C", "Y") and len(line.arguments) == 1
        is_alien = bool(usual) or (not is_known and (bool(constants) or is_a_factor))
    elif any(value.kind.base == line.kind.base != "" for value in line.arguments.values()):
        is_alien = bool(usual) and (any(size >= 100 for size in constants) or (line.letter in "mM" and bool(constants)))
    else:
        is_alien = bool(usual) and (bool(constants or line.fit) or line.letter in ("sigma", "tau"))
    if is_alien:
        finding = tr("{symbol} comes out in {unit}.") if found else tr("{symbol} comes out as a pure number.")
        yield as_a_fit(line, finding.fill(symbol=line.symbol, unit=unit_label(line.kind.si)))


def _coefficients(line: Line) -> list[float]:
    """Numbers that no derivation would give, so that they may hide a unit."""
    sizes = [number.size for product in line.products for number in product.numbers]
    stated = [stated_number(value) or 0 for value in line.arguments.values()]
    if "[temperature]" in dimension(line.kind.base):  # as where T has lost its unit
        sizes += [stated_number(value) or 0 for name, value in line.arguments.items() if letter_of(name) == "T"]
    return [size for size in sizes if size * 4 % 1 or size >= 100] + [size for size in stated if size >= 1000]


def as_a_fit(line: Line, finding: str) -> Slip:
    """What the line gives from its numbers as they were typed, and the tag that would work it so."""
    units = {name: _unit(value) for name, value in line.arguments.items() if name not in line.fit and _unit(value)}
    units = {name.partition(f"_{INNER}")[0]: unit for name, unit in units.items() if not is_literal(name)}
    tags = [f"{name} in {unit}" for name, unit in (dict(line.fit) | units).items()]
    if usual_dimensions(line.symbol):
        tags.append(f"{line.symbol} in …")
    numbers = {name: value.to(line.fit.get(name) or _pint_unit(value)) for name, value in line.arguments.items()}
    try:
        number = evaluate(line.tree, numbers)
    except (ArithmeticError, ValueError):
        return Slip(finding)
    cure = tr("{finding} If this is an empirical fit, it gives {number} with the tag [{tag}].")
    return Slip(cure.fill(finding=finding, number=number, tag=", ".join(tags)))


def _pint_unit(value: Value) -> str:
    return value.typed[1] if value.typed else value.kind.si


def _unit(value: Value) -> str:
    return kinds.HARDNESS_SCALES.get(value.kind) or _pint_unit(value)


def must_be_the_unit(symbol: str, unit: Kind, namesake: Value) -> bool:
    """As in `M = 250 g` beside gravity, since no M is an acceleration."""
    usual = usual_dimensions(symbol)
    return dimension(unit.base) in usual and dimension(namesake.kind.base) not in usual and bool(namesake.kind.base)


def unit_for_symbol(symbol: str, stated: Value, name: str, namesake: Value) -> Iterator[Slip]:
    """As in `h_f = 1.25 m` beside a module `m`. `stated` has the unit `name`, which is also the symbol `namesake`."""
    assert stated.typed
    number, letter = stated.typed[0], letter_of(symbol)
    as_unit, as_symbol, usual = dimension(stated.kind.base), dimension(namesake.kind.base), usual_dimensions(symbol)
    if letter in _OF_LENGTHS:
        usual = [dimension("m")]
    if as_unit == as_symbol:
        is_large = letter in ("L", "l", "H") or len(letter) > 5 or (number < 1 and letter in ("a", "C", "d", "D", "R"))
        is_doubtful = not (name == "m" and is_large)
    else:
        is_doubtful = letter.lower() == name.lower() and letter != "M"
        is_doubtful = is_doubtful or (as_symbol in usual and as_unit not in usual)
        is_doubtful = is_doubtful or (letter == "M" and as_symbol == dimension("kg"))
    if is_doubtful:
        cause = tr("{name} is read as a unit here, but it is also a symbol. For the symbol, write {product}.")
        meant = Value(number * namesake.si, namesake.kind)
        yield Slip(cause.fill(name=name, product=Code(f"{number:g} * {name}")), value=meant)
