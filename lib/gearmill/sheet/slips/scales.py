"""Numbers on a scale, which may not be mixed or multiplied as quantities may: hardness, and temperature in degrees."""

import ast
import math
import re
from collections.abc import Iterator
from itertools import pairwise

from gearmill.language import tr
from gearmill.sheet.expression import evaluate, variables
from gearmill.sheet.slips.line import Line, Product, Quantity, Slip, is_near
from gearmill.sheet.slips.symbols import as_a_fit
from gearmill.sheet.terms import alternatives
from gearmill.units import Value, kinds
from gearmill.units.registry import dimension

# Rockwell C and Brinell of steel, recalled. They only show the size of a slip, and enter no result.
_BRINELL = ((20, 226), (30, 286), (40, 371), (45, 421), (50, 481), (55, 560), (60, 654), (65, 739))
_LIMIT = re.compile("(?i)all|max|lim|perm|adm")


def mixed_hardness(line: Line) -> Iterator[Slip]:
    """As in a Brinell fit that is given 55 HRC, and in a ratio of two scales."""
    scales = {name: value for name, value in line.arguments.items() if value.kind.plain in kinds.HARDNESS_SCALES}
    wanted = {name: line.fit_scales[name] for name in line.fit_scales.keys() & scales.keys()}
    for name, value in scales.items():
        others = [wanted[name]] if name in wanted else [each.kind for key, each in scales.items() if key not in wanted]
        other = next((kind for kind in others if kind is not value.kind), None)
        if other and (name in wanted or value.kind.plain is not kinds.BRINELL):
            cause = tr("{name} is {value}, and is used as {scale}. Convert it by a table, and state the result.")
            cause = cause.fill(name=name, value=Value(value.raw, value.kind), scale=kinds.HARDNESS_SCALES[other])
            number = brinell_of(value) if other is kinds.BRINELL else None
            nodes = [node for node in ast.walk(line.tree) if isinstance(node, ast.Name) and node.id == name]
            yield Slip(cause, line.rewritten(dict.fromkeys(nodes, str(number))) if number else None)
    is_a_strength = line.letter in ("S", "sigma", "tau", "R") and not line.kind.base and line.symbol not in line.fit
    if len(scales) == 1 and is_a_strength and line.kind.plain is not kinds.SAFETY and not _is_divided(line, *scales):
        yield as_a_fit(line, tr("{symbol} comes out as a pure number.", symbol=line.symbol))


def _is_divided(line: Line, name: str) -> bool:
    return any(each.name == name and each.power < 0 for product in line.products for each in product.plain)


def brinell_of(value: Value) -> int | None:
    for (low, least), (high, most) in pairwise(_BRINELL):
        if value.kind.plain is kinds.ROCKWELL and low <= value.si <= high:
            return round(least + (most - least) * (value.si - low) / (high - low))
    return None


def level_for_rise(line: Line) -> Iterator[Slip]:
    """As in `alpha * L * T` with T at 60 °C, which counts 333 K."""
    numbers = {
        name: value.to(line.fit[name]) if name in line.fit else value.si for name, value in line.arguments.items()
    }
    levels = [n for n, v in line.arguments.items() if v.kind.family is kinds.TEMPERATURE and n not in line.fit]
    if not levels:
        return
    shifted = numbers | {name: numbers[name] + 100 for name in levels}
    change = evaluate(line.tree, shifted) - evaluate(line.tree, numbers)
    if line.kind.family is kinds.TEMPERATURE or math.isclose(
        change, 0, abs_tol=1e-9 * abs(evaluate(line.tree, numbers))
    ):
        return  # the zero of the scale cancels
    differences = _in_differences(line, levels)
    for product in (each.whole for each in line.products):
        for level in product.of(kinds.TEMPERATURE):
            if level.value.kind.si == "K" or level.node in differences or not _wants_a_rise(line, product, level):
                continue
            cause = tr("{name} is a level, so it counts {kelvin} K here. If it is a rise, name it `dT`.")
            risen = numbers | {level.name: level.value.as_rise().si}
            value = Value(evaluate(line.tree, risen), line.kind)
            yield Slip(cause.fill(name=level.shown, kelvin=level.value.si), value=value)


def _in_differences(line: Line, levels: list[str]) -> set[ast.AST]:
    sums = [node for node in ast.walk(line.tree) if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Sub)]
    both = [node for node in sums if all({*variables(term)} & {*levels} for term in alternatives(node))]
    return {inner for node in both for inner in ast.walk(node)}


def _wants_a_rise(line: Line, product: Product, level: Quantity) -> bool:
    """A gas, radiation and a cycle's efficiency take the level. Growth, heat and a limit on warming take a rise."""
    if abs(level.power) != 1 or product.inside:
        return False
    per_kelvin = [
        each
        for each in product.quantities
        if dimension(each.value.kind.base).get("[temperature]", 0) * each.power == -level.power
    ]
    temperatures = product.of(kinds.TEMPERATURE, kinds.TEMPERATURE_RISE)
    if any(each in temperatures for each in per_kelvin):
        is_a_margin = line.kind.plain is kinds.SAFETY or line.letter in ("n", "u", "SF", "FS", "FoS")
        has_rise = (
            any(each.value.kind.family is kinds.TEMPERATURE_RISE for each in per_kelvin) or len(line.products) > 1
        )
        is_a_limit = has_rise and bool(_LIMIT.search(level.name)) and line.letter not in ("eta", "COP")
        return len(temperatures) == len(product.quantities) and (is_a_margin or is_a_limit)
    if any(each.measures("1/K", "Pa/K", "m/K") for each in per_kelvin):
        return True
    is_of_a_gas = any(
        each.letter in ("R", "k") and each.measures("J/(kg*K)", "J/(mol*K)", "J/K") for each in per_kelvin
    )
    radiates = any(dimension(each.value.kind.base).get("[temperature]", 0) == -4 for each in product.quantities)
    if is_of_a_gas or radiates or _has_a_gas_law(line):
        return False
    return bool(per_kelvin) or (line.letter in ("h", "U", "R", "k", "c", "alpha") and len(product.quantities) > 1)


def _has_a_gas_law(line: Line) -> bool:
    has_pressure = any(value.kind.family is kinds.STRESS for value in line.arguments.values())
    return (
        has_pressure
        or any(product.inside in ("power", "ln", "exp") for product in line.products)
        or any(each.power % 1 for product in line.products for each in product.plain)
    )


def kelvin_by_hand(line: Line) -> Iterator[Slip]:
    """As in `T + T_0` with T_0 at 273.15 K, where T counts kelvin already."""
    for node in ast.walk(line.tree):
        if not isinstance(node, ast.BinOp) or not isinstance(node.op, ast.Add):
            continue
        for zero, other in ((node.right, node.left), (node.left, node.right)):
            value = line.arguments.get(zero.id) if isinstance(zero, ast.Name) else None
            if not value or not value.typed or value.typed[1] not in ("K", "degR") or not variables(other):
                continue
            levels = [line.arguments[name].kind for name in variables(other)]
            in_degrees = any(kind.family is kinds.TEMPERATURE and kind.si != "K" for kind in levels)
            if in_degrees and any(is_near(value.typed[0], size) for size in (273.15, 459.67)):
                cause = tr("A temperature counts kelvin in a formula already. Show it in kelvin with `[K]`.")
                yield Slip(cause, line.rewritten({node: ast.unparse(other)}))
