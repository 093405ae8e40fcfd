"""Warnings that turn on what else the notebook holds. Those that a line alone decides are in `sheet/slips`."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from gearmill.calc.scope import Scope, variable_for
from gearmill.errors import InputError
from gearmill.language import tr
from gearmill.sheet import Formula, Step, names, slips
from gearmill.sheet.slips.limits import level_of_no_origin
from gearmill.sheet.slips.symbols import unit_for_symbol
from gearmill.sheet.slips.turns import radians_per_second
from gearmill.sheet.speeds import by_name, scales_as
from gearmill.units import Value, as_value, kinds
from gearmill.units.reading import quantity_in


def of_a_step(step: Step, hidden: Any) -> Iterator[str]:
    """`hidden` is what its symbol meant before the line."""
    is_input = isinstance(hidden, Value) and hidden.key and not isinstance(hidden, Step) and not hidden.is_auto
    if is_input and hidden not in step.arguments.values():
        doubt = tr("This line hides the input {key}, so later lines do not use its value. Choose another symbol.")
        yield doubt.fill(key=hidden.key)
    if not isinstance(step.rule, Formula) or not step.rule.in_cell or step.replaced:
        return
    if step.kind.family is kinds.TEMPERATURE_RISE and not step.rule.meant:
        yield from map(slips.told, level_of_no_origin(*step.arguments.values()))
    speeds = {n: v for n, v in step.arguments.items() if v.kind.family is kinds.SPEED and n not in step.rule.fit}
    if speeds and scales_as(step.rule.tree, dict.fromkeys(speeds, True)) != (step.kind.family is kinds.SPEED):
        doubt = tr(
            "{key} is typed in another unit than the notebook's, so it counts radians where that counts turns, or the "
            "reverse. Name it $n$ or $omega$ on a line of its own, and it will count the same in any unit."
        )
        for name, value in speeds.items():
            if value.key and not by_name(name) and value.in_radians != (value.kind.si == "rad/s"):
                yield doubt.fill(key=value.key)


def of_a_stated_value(step: Step, text: str, scope: Scope) -> Iterator[str]:
    """`text` is the value as the line has it."""
    if step.rule.meant or step.given or not step.typed or text[0].isalpha():
        return
    unit = text.lstrip("+-−0123456789.,eE").strip()
    if step.kind.base and unit.isidentifier() and scope.is_symbol(unit) and scope.find(unit) is not step:
        yield from map(slips.told, unit_for_symbol(step.symbol, step, unit, scope.value(unit)))
    if per_second := radians_per_second(step.symbol, text, step):
        yield slips.told(per_second)
    if not unit and step.kind.si == "percent" and step.si > 1:
        cause = tr("A tag only says how to show a value, so this is {value}. If it is in per cent, write {number} %.")
        yield slips.told(slips.Slip(cause.fill(value=Value(step.raw, step.kind), number=step.si)))


def of_variables(code: str, scope: Scope) -> Iterator[str]:
    """A name means the earlier line or the input, whatever Python has since done to its variable."""
    top, symbols = scope.sheet.levels[0], scope.sheet.record.symbols
    for name in _names_in(code):
        if (held := scope.variables.get(variable_for(name))) is None:
            continue
        value = symbols.get(top.prefix + names.spelling(name))
        if value is None and name in getattr(top.inputs, "own_specs", ()):
            value = top.inputs.look_up(name)
        is_its_own = getattr(held, "__dict__", {}).get("step") is value
        if isinstance(value, Value) and not is_its_own and _differs(held, value) and scope.sheet.look_up(name) is value:
            doubt = tr("Python has changed {key}, but this line takes its first value. Give the new value a new name.")
            yield doubt.fill(key=name)


@lru_cache(4096)
def _names_in(code: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"(?<![\w.])[^\W\d]\w*(?![\w.])", code)))


def _differs(held: Any, value: Value) -> bool:
    try:
        now = quantity_in(held) if isinstance(held, str) else as_value(held)
    except (InputError, TypeError, ValueError):
        return False
    if now is None or isinstance(now, Step) or type(now.raw) not in (int, float) or type(value.raw) not in (int, float):
        return False
    if now.undeclared and value.kind.family is kinds.TEMPERATURE_RISE:
        now = now.as_rise()
    # A bare number for a quantity is its magnitude in some unit, for Python's own use.
    return now.kind.base == value.kind.base and not math.isclose(now.si, value.si, rel_tol=1e-9)
