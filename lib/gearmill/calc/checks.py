"""A comparison in a calc cell as a check."""

import ast
import re
from functools import lru_cache
from itertools import count, pairwise
from typing import NamedTuple

from gearmill.calc import doubts
from gearmill.calc.conditions import holds, is_textual, limit
from gearmill.calc.formulas import formula_for
from gearmill.calc.lines import Comparison, blaming
from gearmill.calc.scope import Scope
from gearmill.calc.sides import Stated, read_side, written
from gearmill.calc.steps import worked
from gearmill.errors import InputError
from gearmill.language import Phrase, tr
from gearmill.sheet import Check, Step, slips
from gearmill.sheet.check import Severity
from gearmill.sheet.expression import variables
from gearmill.sheet.requirements import is_required, is_safety_factor
from gearmill.sheet.temperatures import as_named
from gearmill.units import Kind, Value, kinds
from gearmill.units.reading import alike, described_kind

_TOKENS = re.compile(r"""("[^"]*"|'[^']*'|[()]|<=|>=|==|!=|[<>≤≥≠]|\b(?:and|or|not|if|is)\b| in [(\[])""")
_RELATIONS = {"<": "<", "<=": "<=", "≤": "<=", ">": ">", ">=": ">=", "≥": ">=", "==": "=="}
_TURNED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "=="}


class Bound(NamedTuple):
    """`relation` is as it reads with the value on the left."""

    relation: str
    side: str


def work_check(line: Comparison, scope: Scope) -> None:
    with blaming(line):
        groups = _groups(line.test)
        if not groups or any(_is_text(side, scope) for value, bounds in groups for side in (value, bounds[0].side)):
            _confirm(line, scope)
            return
    for value, bounds in groups:
        _compare(line, value, bounds, scope)


@lru_cache(1024)
def _groups(test: str) -> list[tuple[str, list[Bound]]]:
    """Each value of a chain with its limits. Empty for a test that is no plain comparison."""
    sides, relations, depth = [""], [], 0
    for index, token in enumerate(_TOKENS.split(test)):
        if index % 2 and not depth and token in _RELATIONS:
            relations.append(_RELATIONS[token])
            sides.append("")
            continue
        if index % 2 and not depth and token[0] not in "\"'(":
            return []
        depth += (token == "(") - (token == ")")
        sides[-1] += token
    if len(relations) == 2 and relations[0] == relations[1] != "==":
        return [(sides[1], [Bound(_TURNED[relations[0]], sides[0]), Bound(relations[1], sides[2])])]
    groups = []
    for (left, right), relation in zip(pairwise(sides), relations, strict=True):
        turned = _is_constant(left)
        groups.append((right, [Bound(_TURNED[relation], left)]) if turned else (left, [Bound(relation, right)]))
    return groups


def _is_constant(text: str) -> bool:
    side = read_side(text)
    return isinstance(side, Stated) or not variables(side)


def _is_text(text: str, scope: Scope) -> bool:
    side = read_side(text)
    if isinstance(side, ast.Name):
        return isinstance(scope.value(side.id).raw, str | bool)
    return isinstance(side, ast.Constant) and is_textual(side, scope)


def _confirm(line: Comparison, scope: Scope) -> None:
    side = None if _TOKENS.search(line.test.replace("(", "").replace(")", "")) else read_side(line.test)
    is_flag = isinstance(side, ast.Name) and isinstance(scope.value(side.id).raw, bool)
    if side is not None and not is_flag:
        raise InputError("it is neither a step nor a check. Write `symbol = ...`, or compare it with a limit")
    name = scope.name_of(side.id) if isinstance(side, ast.Name) else scope.phrase(f"${line.test}$")
    if not isinstance(side, ast.Name) and name.count("$") != 2:
        name = line.test
    key, met = _key(line, "", scope), holds(line.test, scope)
    scope.sheet.confirm(key, _name(line, name, scope), met, cure=_cure(line, scope), severity=_severity(line))


def _compare(line: Comparison, text: str, bounds: list[Bound], scope: Scope) -> None:
    sheet, tags = scope.sheet, line.comment.tags
    with blaming(line):
        side = read_side(text)
        if isinstance(side, Stated) or not variables(side):
            raise InputError("it compares two constants. Put a result on one side")
        if isinstance(side, ast.Name):
            value = as_named(side.id, scope.argument(side.id))
            is_own = isinstance(value, Step) and value.key.startswith(sheet.prefix)
            key = _key(line, value.key.removeprefix(sheet.prefix) if is_own else written(side.id), scope)
            name = _name(line, scope.name_of(side.id), scope)
        else:
            key, name = _key(line, "", scope), _name(line, scope.phrase(f"${text.strip()}$"), scope)
            formula, arguments = formula_for("", side, scope)
    if not isinstance(side, ast.Name):
        value = worked(line, formula.named(f"{key}.value", name, meant="meant" in tags), arguments, scope)
    limits = {bound.relation[0]: _limit(line, bound, key, name, value, scope) for bound in bounds}
    slip = slips.of_a_check(Check(key, name, "", "fail", value, limits.get(">"), limits.get("<")))
    value, limits = _in_one_kind(value, limits)
    least, most = limits.get(">", limits.get("=")), limits.get("<", limits.get("="))
    if least and value.kind is kinds.SAFETY and _severity(line) == "fail" and least.si >= 1:
        # The line states the minimum that this safety factor would otherwise be held to.
        sheet.record.checks[:] = [c for c in sheet.record.checks if c.value is not value or not _by_default(c)]
    squared = "squared" in tags or (isinstance(value, Step) and value.rule.squared)
    sheet.check(
        key, name, value, least=least, most=most, cure=_cure(line, scope), severity=_severity(line),
        strength=not (least and most) and "proportion" not in tags, squared=squared,
        strict=bounds[0].relation in ("<", ">"),
    )  # fmt: skip
    for doubt in doubts.of_variables(line.test, scope):
        sheet.warn(f"{key}.line", name, doubt)
    if slip and "meant" not in tags:
        sheet.warn(f"{key}.line", name, slips.told(slip))


def _in_one_kind(value: Value, limits: dict[str, Value]) -> tuple[Value, dict[str, Value]]:
    """A check prints its sides alike: as the value is shown, unless only the limit says that both are angles."""
    angle = next((each.kind for each in limits.values() if each.kind.family is kinds.ANGLE), None)
    if angle and value.kind is kinds.RATIO:
        shown = value.taken_as(value.raw, angle)
        shown.symbol = value.symbol
        if isinstance(value, Step) and isinstance(shown, Step):
            shown.number = value.number
        value = shown
    kind = _shown_as(value)
    return value, {sign: each if each.kind is kind else each.taken_as(each.raw, kind) for sign, each in limits.items()}


def _shown_as(value: Value) -> Kind:
    return kinds.NUMBER if value.kind in (kinds.SAFETY, kinds.COUNT) else value.kind


def _limit(line: Comparison, bound: Bound, key: str, name: str, value: Value, scope: Scope) -> Value:
    """A limit that is worked out is a step of its own."""
    formula = None
    with blaming(line):
        side = read_side(bound.side)
        if isinstance(side, Stated):
            found = limit(side, value, scope)
        elif isinstance(side, ast.Name) and side.id != "pi":
            found = scope.argument(side.id)
            found = found.as_rise() if found.undeclared and value.kind.family is kinds.TEMPERATURE_RISE else found
        elif re.fullmatch(r"[-+]?[\d.e+-]+", ast.unparse(side)):
            number = float(ast.literal_eval(side))
            found = Value(number, kinds.NUMBER if number or value.kind.family is kinds.TEMPERATURE else value.kind)
            found.typed = (number, "") if found.kind is kinds.NUMBER else None
        else:
            ending = {"<": "max", ">": "min", "=": "required"}[bound.relation[0]]
            # A speed's name would settle how a bare rate counts.
            is_bare = any(getattr(scope.optional(name), "kind", None) is kinds.RATE for name in variables(side))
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


def _key(line: Comparison, default: str, scope: Scope) -> str:
    sheet, stem = scope.sheet, line.key or default or "check"
    taken = {check.key for check in sheet.record.checks if not _by_default(check)}
    keys = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
    return next(key for key in keys if sheet.prefix + key not in taken)


def _by_default(check: Check) -> bool:
    """Whether it only holds a safety factor to 1, as no one has asked for more."""
    return is_safety_factor(check) and check.most is None and not is_required(check)


def _name(line: Comparison, default: str, scope: Scope) -> str:
    return scope.phrase(line.comment.tags["name"]) if "name" in line.comment.tags else default


def _cure(line: Comparison, scope: Scope) -> str:
    if line.comment.words:
        return scope.phrase(line.comment.words)
    return tr("Change the design until {test} holds.", test=Phrase(f"`{line.test}`"))


def _severity(line: Comparison) -> Severity:
    return "warn" if "warn" in line.comment.tags else "advice" if "advice" in line.comment.tags else "fail"
