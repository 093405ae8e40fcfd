"""A check's value and limit as they are printed."""

from gearmill.language import tr
from gearmill.sheet.check import Check
from gearmill.sheet.formula import Formula
from gearmill.sheet.literals import is_literal, readable
from gearmill.sheet.prose import plain_text
from gearmill.sheet.rule import Stated
from gearmill.sheet.step import Step
from gearmill.units.display import Display


def value_text(check: Check, display: Display) -> str:
    return _texts(check, display)[0] if check.value and check.limit else ""


def limit_text(check: Check, display: Display) -> str:
    _, low, high = _texts(check, display)
    if low and high:
        return plain_text(tr("{low} to {high}", low=low, high=high), display)
    if low:
        return f"{'>' if check.strict else '≥'}\u00a0{low}"
    return f"{'<' if check.strict else '≤'}\u00a0{high}" if high else ""


def _texts(check: Check, display: Display) -> list[str]:
    """The value and both limits. A value that misses its limit must not print as equal to it."""
    sides = (check.value, check.least, check.most)
    if not (present := [side for side in sides if side]):
        return ["", "", ""]
    texts = iter(display.compared(present[0], present[1:], check.met))
    return [next(texts) if side else "" for side in sides]


def described(step: Step, display: Display) -> str:
    """A step for an author, who may want to replace it: its value, its formula and what its symbols are."""
    rule = step.rule
    lines = [f"{step.key}: {plain_text(step.name, display)} = {plain_text(step, display)}"]
    if isinstance(rule, Formula):
        fit = f"    with fit={rule.fit}" if rule.fit else ""
        lines.append(f"  {rule.symbol} = {readable(rule.text)}{fit}")
    elif not isinstance(rule, Stated):
        lines.append(f"  {rule.symbol or 'It'} comes from a table or a procedure, with these arguments:")
    for symbol, value in step.arguments.items():
        if is_literal(symbol):
            continue
        lines.append(f"    {symbol} = {plain_text(value, display)}" + f"  ({value.key})" * bool(value.key))
    return "\n".join(lines)
