"""A comparison in a calc cell as a check."""

import ast
import re
from functools import lru_cache
from itertools import count, pairwise
from typing import NamedTuple

from gearmill.calc import doubts
from gearmill.calc.conditions import is_textual, limit, names_tested, outcome_of
from gearmill.calc.formulas import formula_for
from gearmill.calc.functions import needed
from gearmill.calc.lines import Comparison, blaming
from gearmill.calc.printing import printed
from gearmill.calc.scope import Scope
from gearmill.calc.sides import Stated, read_side, written
from gearmill.calc.steps import with_place, worked
from gearmill.errors import InputError
from gearmill.language import Phrase, joined, tr
from gearmill.sheet import Check, Sheet, Step, slips
from gearmill.sheet.check import Severity
from gearmill.sheet.compound.terms import present
from gearmill.sheet.lists import is_list, item_step
from gearmill.sheet.literals import symbols_in
from gearmill.sheet.prose import inline_math
from gearmill.sheet.requirements import is_by_default, worst_item
from gearmill.sheet.temperatures import as_named
from gearmill.sheet.wording import limit_text, value_text
from gearmill.units import Kind, Value, kinds
from gearmill.units.display import Display
from gearmill.units.reading import alike, described_kind

_TOKENS = re.compile(r"""("[^"]*"|'[^']*'|[()\[\]]|<=|>=|==|!=|[<>≤≥≠]|\b(?:and|or|not|if|is)\b| in [(\[])""")
_RELATIONS = {"<": "<", "<=": "<=", "≤": "<=", ">": ">", ">=": ">=", "≥": ">=", "==": "=="}
_TURNED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "=="}


class Bound(NamedTuple):
    """`relation` is as it reads with the value on the left."""

    relation: str
    side: str


def work_check(line: Comparison, scope: Scope) -> None:
    try:
        _work_check(line, scope)
    except _Refusal as refused:
        raise with_place(scope.sheet.refusal(refused.reason, refused.values), line) from None


def _work_check(line: Comparison, scope: Scope) -> None:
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
        if index % 2 and not depth and token[0] not in "\"'([":
            return []
        depth += (token[-1] in "([") - (token in (")", "]")) if index % 2 else 0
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
    return isinstance(side, Stated) or not (symbols_in(side) or needed(side)[1])


def _is_text(text: str, scope: Scope) -> bool:
    side = read_side(text)
    if isinstance(side, ast.Name):
        return side.id != "pi" and scope.value(side.id).kind.plain in (kinds.TEXT, kinds.FLAG)
    return isinstance(side, ast.Constant) and is_textual(side, scope)


def _confirm(line: Comparison, scope: Scope) -> None:
    side = None if _TOKENS.search(line.test.replace("(", "").replace(")", "")) else read_side(line.test)
    is_flag = isinstance(side, ast.Name) and scope.value(side.id).kind is kinds.FLAG
    if side is not None and not is_flag:
        raise InputError("it is neither a step nor a check. Write `symbol = ...`, or compare it with a limit")
    name = scope.name_of(side.id) if isinstance(side, ast.Name) else _typeset(line.test, scope)
    key, name, outcome = _key(line, "", scope), _name(line, name, scope), outcome_of(line.test, scope)
    missed = [number for number, met in enumerate(outcome, 1) if not met] if isinstance(outcome, tuple) else []
    met, cure = not missed if isinstance(outcome, tuple) else outcome, _cure(line, scope)
    if missed:
        cure = joined([cure, tr("These items miss it: {items}.", items=Value(tuple(missed), kinds.COUNT))])
    if "refuse" not in line.comment.tags:
        scope.sheet.confirm(key, name, met, cure=cure, severity=_severity(line))
    elif not met:
        values = [found for each in names_tested(line.test) if isinstance(found := scope.optional(each), Value)]
        raise _Refusal(tr("The method holds only for {test}. {cure}", test=name, cure=cure), values)


class _Refusal(Exception):
    """Passes `blaming`, since the inputs are at fault and not the line."""

    def __init__(self, reason: str, values: list[Value]) -> None:
        self.reason, self.values = reason, values


def _typeset(text: str, scope: Scope) -> str:
    """An expression as a name. One that cannot be typeset stays as it was typed."""
    try:
        tree = read_side(text)
        assert not isinstance(tree, Stated)
        if not ast.unparse(tree).isascii() or needed(tree)[1]:
            found = {name: scope.number_named(name) for name in needed(tree)[0]}
            shown = ast.unparse(printed(tree, {name: value for name, value in found.items() if value}, ""))
        else:
            shown = text.strip()
        inline_math(shown, Display())
    except (InputError, SyntaxError, ValueError, KeyError):
        return text.strip()
    return Phrase(f"${shown}$")


def _compare(line: Comparison, text: str, bounds: list[Bound], scope: Scope) -> None:
    sheet, tags = scope.sheet, line.comment.tags
    with blaming(line):
        side = read_side(text)
        if isinstance(side, Stated) or _is_constant(text):
            raise InputError("it compares two constants. Put a result on one side")
        if isinstance(side, ast.Name):
            value = as_named(side.id, scope.listed(side.id))
            is_own = isinstance(value, Step) and value.key.startswith(sheet.prefix)
            key = _key(line, value.key.removeprefix(sheet.prefix) if is_own else written(side.id), scope)
            name = _name(line, scope.name_of(side.id), scope)
        else:
            key, name = _key(line, "", scope), _name(line, _typeset(text, scope), scope)
            formula, arguments = formula_for("", side, scope)
    if not isinstance(side, ast.Name):
        value = worked(line, formula.named(f"{key}.value", name, meant="meant" in tags), arguments, scope)
    limits = {bound.relation[0]: _limit(line, bound, key, name, value, scope) for bound in bounds}
    squared = "squared" in tags or (isinstance(value, Step) and value.rule.squared)
    strict, strength = (
        bounds[0].relation in ("<", ">"),
        len(limits) == 1 and "=" not in limits and "proportion" not in tags,
    )
    sides, whole = [value, *limits.values()], value
    with blaming(line):
        lengths = list(dict.fromkeys(len(side.raw) for side in sides if is_list(side)))
        if len(lengths) > 1:
            raise InputError(f"its lists have {lengths[0]} and {lengths[1]} items. Give them the same number")
        if lengths == [0]:
            raise InputError("its list has no items, so nothing would be checked. Put this line under an `if`")
        checks, slip = [], None
        for index in range(lengths[0] if lengths else 1):
            value, *ends = (present(item_step(side, index), index) for side in sides)
            own = dict(zip(limits, ends, strict=True))
            slip = slip or slips.of_a_check(Check(key, name, "", "fail", value, own.get(">"), own.get("<")))
            value, own = _in_one_kind(value, own)
            least, most = own.get(">", own.get("=")), own.get("<", own.get("="))
            checks.append(Check(key, name, _cure(line, scope), _severity(line), value, least, most, strict=strict))
    check = worst_item(checks, next(filter(is_list, sides)))[1] if lengths else checks[0]
    if "refuse" in tags and not check.met:
        reason = tr(
            "{name} is {value}, and the method holds only for {limit}. {cure}",
            name=joined([check.name, sheet.label], ", ") if sheet.label else check.name,
        )
        texts = value_text(check, sheet.display), limit_text(check, sheet.display)
        raise _Refusal(reason.fill(value=texts[0], limit=texts[1], cure=check.cure), sides)
    is_held = whole.kind.plain is kinds.SAFETY and _severity(line) == "fail" and "refuse" not in tags
    if is_held and all(each.least and each.least.si >= 1 for each in checks):
        _drop_default_check(whole, sheet)
    if "refuse" in tags:
        limited = tr("The method holds for {name} {limit}, and here it is {value}.", name=check.name)
        if sheet.paged:
            sheet.say(limited, limit=limit_text(check, sheet.display), value=value_text(check, sheet.display))
        sheet.record.consulted += sides
    else:
        sheet.check(
            key, check.name, check.value, least=check.least, most=check.most, cure=check.cure, severity=check.severity,
            strength=strength, squared=squared, strict=strict,
        )  # fmt: skip
    for doubt in doubts.of_variables(line.test, scope):
        sheet.warn(f"{key}.line", name, doubt)
    if slip and "meant" not in tags:
        sheet.warn(f"{key}.line", name, slips.told(slip))


def _drop_default_check(value: Value, sheet: Sheet) -> None:
    """The line states the minimum that this safety factor would otherwise be held to."""
    checks = sheet.record.checks
    for index in reversed(range(len(checks))):
        if checks[index].key == value.key and is_by_default(checks[index]):
            del checks[index]
            return


def _in_one_kind(value: Value, limits: dict[str, Value]) -> tuple[Value, dict[str, Value]]:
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


def _limit(line: Comparison, bound: Bound, key: str, name: str, value: Value, scope: Scope) -> Value:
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


def _key(line: Comparison, default: str, scope: Scope) -> str:
    sheet, stem = scope.sheet, line.key or default or "check"
    taken = sheet.record.check_keys
    keys = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
    return next(key for key in keys if sheet.prefix + key not in taken)


def _name(line: Comparison, default: str, scope: Scope) -> str:
    return scope.phrase(line.comment.tags["name"]) if "name" in line.comment.tags else default


def _cure(line: Comparison, scope: Scope) -> str:
    if line.comment.words:
        return scope.phrase(line.comment.words)
    return tr("Change the design until {test} holds.", test=Phrase(f"`{line.test}`"))


def _severity(line: Comparison) -> Severity:
    return "warn" if "warn" in line.comment.tags else "advice" if "advice" in line.comment.tags else "fail"
