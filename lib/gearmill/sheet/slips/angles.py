"""Degrees taken for radians, and angles that are converted by hand though they carry their unit."""

import ast
import math
import re
from collections.abc import Iterator

from gearmill.language import tr
from gearmill.sheet.dimensions import TRIGONOMETRIC
from gearmill.sheet.expression import ARCS, evaluate, variables
from gearmill.sheet.slips.line import Line, Number, Product, Slip, is_near, stated_number
from gearmill.sheet.terms import alternatives, has_pi
from gearmill.units import Value, kinds

RADIAN = math.degrees(1)
LETTERS = ("alpha", "beta", "gamma", "theta", "phi", "psi")
# What each constant is worth where angles count radians. 584 is the 32 / π of a shaft's twist, in degrees.
_WORTH = {180: "pi", 360: "2 * pi", 90: "pi / 2", RADIAN: "1", 1 / RADIAN: "1", 32 * RADIAN / math.pi: "32 / pi"}


def degree_constants(line: Line) -> Iterator[Slip]:
    """As in `sin(alpha * pi / 180)` where `alpha` is an angle, and in `sin(180 / z)`."""
    for product in line.products:
        for number in product.numbers:
            worth = next((text for size, text in _WORTH.items() if is_near(number.size, size)), "")
            if not worth or not _is_needless(line, product, number, worth):
                continue
            changes = {number.node: worth}
            opposite = [node for node, power in product.pis if power == -number.power and evaluate(node, {}) < 4]
            if opposite and worth.endswith("pi") and "/" not in worth:
                changes = {number.node: worth.removesuffix("pi").strip(" *") or "1", opposite[0]: "1"}
            cause = tr("The number {number} counts degrees, but an angle here carries its unit and counts radians.")
            yield Slip(cause.fill(number=number.size), line.rewritten(changes))


def _is_needless(line: Line, product: Product, number: Number, worth: str) -> bool:
    arcs = [call for call, _ in product.calls if isinstance(call, ast.Call) and ast.unparse(call.func) in ARCS]
    if product.of(kinds.ANGLE) or arcs:
        return True
    has_its_pi = "pi" not in worth or "/ pi" in worth or product.pi_power * number.power < 0
    to_degrees = number.size**number.power > 1
    as_an_angle = product.inside in TRIGONOMETRIC or (line.kind.family is kinds.ANGLE and not product.inside)
    if to_degrees and as_an_angle:
        return not any(each.name in line.fit for each in product.plain)
    ratios = [each for each in product.plain if each.value.kind.plain is kinds.RATIO and each.name not in line.fit]
    if not to_degrees:
        return has_its_pi and any(each.letter in LETTERS for each in ratios)
    if product.outer and re.match(r"(90|180|360) [-+]", ast.unparse(line.tree)):
        return False  # the whole line is a plain number of degrees
    return has_its_pi and bool(product.quantities or ratios) and line.symbol not in line.fit


def is_worked_in_degrees(value: Value) -> bool:
    """As the result of `360 / z` is."""
    text = getattr(getattr(value, "rule", None), "text", "")
    return not value.kind.base and bool(re.match(r"(90|180|360) [-+/]", text)) and "pi" not in text


def _plain_size(value: Value) -> float | None:
    return value.si if is_worked_in_degrees(value) else stated_number(value)


def bare_degrees(line: Line) -> Iterator[Slip]:
    """A number of degrees with no unit, as in `r * theta` with `theta = 120`, and `180 - x` for an angle."""
    cause = tr("{name} has no unit, so it counts radians. If it is in degrees, state it with `deg`.")
    if not line.has_number(*_WORTH):
        for product in line.products:
            is_a_wave = product.inside in TRIGONOMETRIC and not product.whole.pis and not product.whole.quantities
            is_an_arc = product.inside == "exp" or bool(product.measuring("m", "N*m"))
            is_an_arc = is_an_arc and not product.whole.of(kinds.TEMPERATURE, kinds.TEMPERATURE_RISE)
            for each in product.plain:
                size = each.value.to("deg") if line.fit.get(each.name) == "deg" else _plain_size(each.value)
                if size is None or each.power != 1:
                    continue
                if (is_a_wave and size >= 2) or (is_an_arc and each.letter in LETTERS and 10 <= size <= 720):
                    yield Slip(cause.fill(name=each.shown), line.rewritten({each.node: "{} * pi / 180"}))
    for node in ast.walk(line.tree):
        if isinstance(node, ast.Call) and ast.unparse(node.func) in TRIGONOMETRIC:
            (angle,) = node.args
            if not variables(angle) and not has_pi(angle) and abs(evaluate(angle, {})) >= 2:
                yield Slip(cause.fill(name=ast.unparse(angle)), line.rewritten({angle: "{} * pi / 180"}))
    if line.kind.family is kinds.ANGLE and line.symbol not in line.fit:
        for term in alternatives(line.tree):
            if isinstance(term, ast.Constant) and term.value in (90, 180, 360):
                yield Slip(cause.fill(name=ast.unparse(term)), line.rewritten({term: _WORTH[evaluate(term, {})]}))
