"""The limit of a check, in the kind of the value that it holds."""

import ast
import re

from gearmill.calc.comparisons import Bound
from gearmill.calc.conditions import limit
from gearmill.calc.formulas import formula_for
from gearmill.calc.functions import needed
from gearmill.calc.lines import Comparison, blaming
from gearmill.calc.scope import Scope
from gearmill.calc.sides import Stated, read_side
from gearmill.calc.steps import worked
from gearmill.errors import InputError
from gearmill.language import tr
from gearmill.sheet import Step
from gearmill.units import Kind, Value, kinds
from gearmill.units.reading import alike, described_kind


def limit_of(line: Comparison, bound: Bound, key: str, name: str, value: Value, scope: Scope) -> Value:
    """A limit that is worked out is a step of its own."""
    formula = None
    with blaming(line):
        side = read_side(bound.side)
        if isinstance(side, Stated):
            found = limit(side, value, scope)
        elif isinstance(side, ast.Name) and side.id != "pi":
            found = scope.listed(side.id)
            found = found.as_rise() if found.undeclared and value.kind.family is kinds.TEMPERATURE_RISE else found
        elif re.fullmatch(r"[-+]?[\d.e+-]+", ast.unparse(side)):
            number = float(ast.literal_eval(side))
            found = Value(number, kinds.NUMBER if number or value.kind.family is kinds.TEMPERATURE else value.kind)
            found.typed = (number, "") if found.kind.plain is kinds.NUMBER else None
        else:
            ending = {"<": "max", ">": "min", "=": "required"}[bound.relation[0]]
            # A speed's name would settle how a bare rate counts.
            is_bare = any(getattr(scope.find(name), "kind", None) is kinds.RATE for name in needed(side)[0])
            symbol = f"{value.symbol}_{ending}" if value.symbol and not is_bare else ""
            formula, arguments = formula_for(symbol, side, scope)
            found = Value(0, formula.kind)
        if not alike(found.kind, value.kind):
            cure = "Give both sides the same kind of unit"
            if kinds.RATE in (found.kind, value.kind):
                cure = "Name the speed n if it counts turns, or omega if it counts radians"
            raise InputError(f"it compares {described_kind(value.kind)} with {described_kind(found.kind)}. {cure}")
    shown = _shown_as(value)
    if formula:
        titles = {"max": tr("{name}: maximum"), "min": tr("{name}: minimum"), "required": tr("{name}: required")}
        symbol = formula.symbol.replace(f"_{scope.sheet.mark}_{ending}", f"_{ending}")
        rule = formula.named(
            f"{key}.{ending}", titles[ending].fill(name=name), symbol, meant="meant" in line.comment.tags
        )
        found = worked(line, rule if formula.kind.family is kinds.SPEED else rule.named(kind=shown), arguments, scope)
    return found


def in_one_kind(value: Value, limits: dict[str, Value]) -> tuple[Value, dict[str, Value]]:
    """A check prints its sides alike: as the value is shown, unless only the limit says that both are angles."""
    angle = next((each.kind for each in limits.values() if each.kind.family is kinds.ANGLE), None)
    if angle and value.kind.plain is kinds.RATIO:
        shown = value.taken_as(value.raw, angle)
        shown.symbol = value.symbol
        if isinstance(value, Step) and isinstance(shown, Step):
            shown.number = value.number
        value = shown
    kind = _shown_as(value)
    return value, {sign: each if each.kind is kind else each.taken_as(each.raw, kind) for sign, each in limits.items()}


def _shown_as(value: Value) -> Kind:
    return kinds.NUMBER if value.kind.plain in (kinds.SAFETY, kinds.COUNT) else value.kind
