"""A check that is met only because its two sides do not mean the same."""

import math
import re
from collections.abc import Iterator

from gearmill.language import tr
from gearmill.sheet.check import Check
from gearmill.sheet.slips.line import Slip, is_per_cent, letter_of, stated_number
from gearmill.sheet.step import Step
from gearmill.units import Value, kinds
from gearmill.units.derived import shown_in
from gearmill.units.registry import dimension

_A_LOWER_LIMIT = re.compile("(?i)min|lim|all|low")


def met_by_sign(check: Check) -> Iterator[Slip]:
    """As in `sigma <= S` and `S >= sigma`, where sigma is -300 MPa and S is 200 MPa."""
    value, limit = check.value, check.limit
    if value and limit and min(value.si, limit.si) >= 0 and not _passed_over(value):
        return
    if (
        not value
        or not limit
        or not check.met
        or value.kind.family is kinds.TEMPERATURE
        or (check.least and check.most)
    ):
        return
    small, large = (value, limit) if check.most else (limit, value)
    if check.least and (not small.symbol or _A_LOWER_LIMIT.search(small.symbol)):
        return  # a limit that is negative on purpose
    is_a_load = letter_of(small.symbol) in ("sigma", "tau", "delta")
    size = -min([small.si, *_passed_over(small)])
    if 0 < large.si < size or (is_a_load and large.symbol and 0 < -large.si < size):
        cause = tr("It is within its limit only by its sign. If it is the size that counts, check it with `abs`.")
        yield Slip(cause, value=Value(size, small.kind))


def _passed_over(value: Value) -> list[float]:
    """A `max` takes the smaller size if the larger is negative."""
    is_worked = isinstance(value, Step) and not value.given
    return value.rule.passed_over(value.arguments) if is_worked and isinstance(value, Step) else []


def bare_limit(check: Check) -> Iterator[Slip]:
    """As in `e <= 2` where e is 5 %, and in `H >= 58` where H is 300 HB."""
    sides = [side for side in (check.value, check.least, check.most) if side]
    for bare in sides:
        size = stated_number(bare)
        for other in sides if size else ():
            assert size
            if is_per_cent(other) and other.si > 0 < size and _is_nearer_in_per_cent(size, other):
                cause = tr("{number} has no % sign, so it is {percent} %. If it is in per cent, write {number} %.")
                yield Slip(cause.fill(number=size, percent=100 * size))
            elif (other.kind.plain is kinds.BRINELL and size <= 68 < other.si / 2) or (
                other.kind.plain is kinds.ROCKWELL and size > 70
            ):
                cause = tr("{number} is taken on the scale of {value}. State the scale of each hardness.")
                yield Slip(cause.fill(number=size, value=Value(other.raw, other.kind)))


def _is_nearer_in_per_cent(bare: float, fraction: Value) -> bool:
    is_a_share_of_one = letter_of(fraction.symbol) in ("u", "U", "eta", "UR") or (bare == 1 and not fraction.typed)
    if bare <= 1.5 and is_a_share_of_one:
        return False
    return abs(math.log(bare / 100 / fraction.si)) < abs(math.log(bare / fraction.si))


def level_of_no_origin(*values: Value) -> Iterator[Slip]:
    """A temperature that is worked out from no other, as Q R is, is a level only because its name does not say."""
    for value in values:
        if not isinstance(value, Step) or value.kind is not shown_in(kinds.TEMPERATURE, "K"):
            continue
        sources = [argument.kind for argument in value.arguments.values()]
        expands = any(dimension(kind.base) == dimension("1/K") for kind in sources)
        is_a_gas = any(kind.family is kinds.STRESS for kind in sources) and not expands
        if hasattr(value.rule, "text") and not is_a_gas and all(k.family is not kinds.TEMPERATURE for k in sources):
            cause = tr("{key} is taken for a level in kelvin. Name it `dT` if it is a rise, or tag it `[°C]` if not.")
            yield Slip(cause.fill(key=value.key))
