"""Lines that can be worked, but probably do not mean what they say. docs/slips.md lists the rules.

A rule reads a `Line` and yields a `Slip`. Only the first slip of a line is told, so the order below matters.
"""

import ast
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from gearmill.language import Phrase, joined, tr
from gearmill.sheet.check import Check
from gearmill.sheet.prose import Code
from gearmill.sheet.slips import angles, conversions, limits, percentages, scales, symbols, turns
from gearmill.sheet.slips.line import Line, Slip
from gearmill.units import Value, kinds

__all__ = ["Line", "Slip"]

SlipRule = Callable[[Line], Iterator[Slip]]


def _logarithms(line: Line) -> Iterator[Slip]:
    if any(isinstance(node, ast.Call) and ast.unparse(node.func) == "log" for node in ast.walk(line.tree)):
        yield Slip(tr("`log` is taken to base 10 here. Write `log10` for that, or `ln` for the natural logarithm."))


OF_CALC_LINES: Sequence[SlipRule] = (
    symbols.bare_gravity,
    angles.degree_constants,
    percentages.hundreds,
    symbols.mass_for_weight,
    scales.mixed_hardness,
    symbols.untagged_fit,
    conversions.unit_constants,
    conversions.large_constants,
    turns.missing_pi,
    turns.needless_pi,
    angles.bare_degrees,
    percentages.bare_per_cents,
    scales.kelvin_by_hand,
    scales.level_for_rise,
    _logarithms,
)
# A `Formula` declares the kind of its result, which rules out most slips. Only its speeds can be misread.
OF_FORMULAS: Sequence[SlipRule] = (conversions.speed_constants, turns.missing_pi)


def first_slip(line: Line, rules: Sequence[SlipRule]) -> Slip | None:
    for rule in rules:
        try:
            slip = next(rule(line), None)
        except (ArithmeticError, ValueError):  # the line has no value at the numbers that the rule tries
            continue
        if slip:
            return slip
    return None


def as_rules_see(value: Value) -> tuple[Any, ...]:
    """All of a value that a rule may turn on, so that a line that was quiet need not be read again."""
    if angles.is_worked_in_degrees(value):
        return value.kind, value.raw
    if value.kind.base and value.kind.family not in (kinds.TEMPERATURE, kinds.ANGLE):
        return value.kind, value.typed and value.typed[1]
    return value.kind, value.typed, value.undeclared, value.key


def of_a_check(check: Check) -> Slip | None:
    slips = [*limits.met_by_sign(check), *limits.bare_limit(check)]
    is_in_kelvin = check.limit and check.limit.typed and check.limit.typed[1] == "K"
    if check.value and not is_in_kelvin:
        slips += limits.level_of_no_origin(check.value)
    return next(iter(slips), None)


def told(slip: Slip, in_cell: bool = True, written: str = "") -> Phrase:
    """The warning: what looks wrong, what was probably meant, and how to say that nothing is wrong."""
    sentences = [slip.cause]
    if written and isinstance(slip.value, Value):
        sentences.append(tr("It probably means {line}, which gives {value}.", line=Code(written), value=slip.value))
    elif slip.value:
        sentences.append(tr("The value would then be {value}.", value=slip.value))
    if in_cell:
        sentences.append(tr("If the line is right as it stands, tag it `[meant]`."))
    return joined(sentences)
