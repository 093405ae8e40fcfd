"""A comparison in a calc cell as a check."""

import ast
from itertools import count

from gearmill.calc import doubts
from gearmill.calc.comparisons import Bound, groups_of, is_constant, tests_nothing
from gearmill.calc.conditions import is_textual, names_tested, outcome_of
from gearmill.calc.formulas import formula_for
from gearmill.calc.functions import needed
from gearmill.calc.limits import in_one_kind, limit_of
from gearmill.calc.lines import Comparison, blaming
from gearmill.calc.printing import printed
from gearmill.calc.scope import Scope
from gearmill.calc.sides import Stated, read_side, written
from gearmill.calc.steps import with_place, worked
from gearmill.errors import InputError
from gearmill.language import Phrase, joined, tr
from gearmill.sheet import Check, Sheet, Step, slips
from gearmill.sheet.check import Severity
from gearmill.sheet.lists import is_list, item_step, present
from gearmill.sheet.prose import inline_math
from gearmill.sheet.requirements import is_by_default, worst_item
from gearmill.sheet.temperatures import as_named
from gearmill.sheet.wording import limit_text, value_text
from gearmill.units import Value, kinds
from gearmill.units.display import Display


def work_check(line: Comparison, scope: Scope) -> None:
    with blaming(line):
        groups = groups_of(line.test)
        has_text = any(_is_text(side, scope) for value, bounds in groups for side in (value, bounds[0].side))
    if not groups or has_text:
        _confirm(line, scope)
        return
    for value, bounds in groups:
        _compare(line, value, bounds, scope)


def _is_text(text: str, scope: Scope) -> bool:
    side = read_side(text)
    if isinstance(side, ast.Name):
        return side.id != "pi" and scope.value(side.id).kind.plain in (kinds.TEXT, kinds.FLAG)
    return isinstance(side, ast.Constant) and is_textual(side, scope)


def _confirm(line: Comparison, scope: Scope) -> None:
    """A test that has no one value and limit, such as `a > 0 or b > 0`."""
    with blaming(line):
        side = read_side(line.test) if tests_nothing(line.test) else None
        if side is not None and not (isinstance(side, ast.Name) and scope.value(side.id).kind is kinds.FLAG):
            raise InputError("it is neither a step nor a check. Write `symbol = ...`, or compare it with a limit")
        name = _name(line, scope.name_of(side.id) if isinstance(side, ast.Name) else _typeset(line.test, scope), scope)
        met, cure = outcome_of(line.test, scope), _cure(line, scope)
    if isinstance(met, tuple):
        missed = Value(tuple(number for number, each in enumerate(met, 1) if not each), kinds.COUNT)
        met, cure = all(met), joined([cure, tr("These items miss it: {items}.", items=missed)])
    if "refuse" not in line.comment.tags:
        scope.sheet.confirm(_key(line, "", scope), name, met, cure=cure, severity=_severity(line))
    elif not met:
        values = [found for each in names_tested(line.test) if isinstance(found := scope.optional(each), Value)]
        reason = tr("The method holds only for {test}. {cure}", test=name, cure=cure)
        raise with_place(scope.sheet.refusal(reason, values), line)


def _compare(line: Comparison, text: str, bounds: list[Bound], scope: Scope) -> None:
    sheet, tags = scope.sheet, line.comment.tags
    key, name, value = _value_of(line, text, scope)
    limits = {bound.relation[0]: limit_of(line, bound, key, name, value, scope) for bound in bounds}
    sides, cure, strict = [value, *limits.values()], _cure(line, scope), bounds[0].relation in ("<", ">")
    checks, slip = [], None
    with blaming(line):
        for item, *ends in _items_of(sides):
            own = dict(zip(limits, ends, strict=True))
            slip = slip or slips.of_a_check(Check(key, name, "", "fail", item, own.get(">"), own.get("<")))
            item, own = in_one_kind(item, own)
            least, most = own.get(">", own.get("=")), own.get("<", own.get("="))
            checks.append(Check(key, name, cure, _severity(line), item, least, most, strict=strict))
    listed = next(filter(is_list, sides), None)
    check = worst_item(checks, listed)[1] if listed else checks[0]
    if "refuse" in tags:
        _hold_to_range(line, check, sides, sheet)
    else:
        if value.kind.plain is kinds.SAFETY and check.severity == "fail" and all(map(_asks_for_one, checks)):
            _drop_default_check(value, sheet)
        sheet.check(
            key, check.name, check.value, least=check.least, most=check.most, cure=check.cure, severity=check.severity,
            strength=not (check.least and check.most) and "proportion" not in tags, strict=strict,
            squared="squared" in tags or (isinstance(value, Step) and value.rule.squared),
        )  # fmt: skip
    for doubt in doubts.of_variables(line.test, scope):
        sheet.warn(f"{key}.line", name, doubt)
    if slip and "meant" not in tags:
        sheet.warn(f"{key}.line", name, slips.told(slip))


def _value_of(line: Comparison, text: str, scope: Scope) -> tuple[str, str, Value]:
    """The check's key and name, and the value that it holds. One that is worked out is a step of its own."""
    sheet = scope.sheet
    with blaming(line):
        side = read_side(text)
        if isinstance(side, Stated) or is_constant(text):
            raise InputError("it compares two constants. Put a result on one side")
        if isinstance(side, ast.Name):
            value = as_named(side.id, scope.listed(side.id))
            is_own = isinstance(value, Step) and value.key.startswith(sheet.prefix)
            key = _key(line, value.key.removeprefix(sheet.prefix) if is_own else written(side.id), scope)
            return key, _name(line, scope.name_of(side.id), scope), value
        key, name = _key(line, "", scope), _name(line, _typeset(text, scope), scope)
        formula, arguments = formula_for("", side, scope)
    rule = formula.named(f"{key}.value", name, meant="meant" in line.comment.tags)
    return key, name, worked(line, rule, arguments, scope)


def _items_of(sides: list[Value]) -> list[list[Value]]:
    """The sides of a check, once for each item where any is a list."""
    lengths = list(dict.fromkeys(len(side.raw) for side in sides if is_list(side)))
    if not lengths:
        return [sides]
    if len(lengths) > 1:
        raise InputError(f"its lists have {lengths[0]} and {lengths[1]} items. Give them the same number")
    if not lengths[0]:
        raise InputError("its list has no items, so nothing would be checked. Put this line under an `if`")
    return [[present(item_step(side, index), index) for side in sides] for index in range(lengths[0])]


def _hold_to_range(line: Comparison, check: Check, sides: list[Value], sheet: Sheet) -> None:
    """A check that is tagged to refuse is no part of the verdict. Where it holds, the page says so."""
    sheet.record.consulted += sides
    if check.met and not sheet.paged:
        return
    value, limit = value_text(check, sheet.display), limit_text(check, sheet.display)
    name = joined([check.name, sheet.label], ", ") if sheet.label else check.name
    if check.met:
        sheet.say(tr("{name} is {value}, and the method holds for {limit}."), name=name, value=value, limit=limit)
        return
    reason = tr("{name} is {value}, and the method holds only for {limit}. {cure}", name=name, cure=check.cure)
    raise with_place(sheet.refusal(reason.fill(value=value, limit=limit), sides), line)


def _asks_for_one(check: Check) -> bool:
    return check.least is not None and check.least.si >= 1


def _drop_default_check(value: Value, sheet: Sheet) -> None:
    """The line states the minimum that this safety factor would otherwise be held to."""
    checks = sheet.record.checks
    for index in reversed(range(len(checks))):
        if checks[index].key == value.key and is_by_default(checks[index]):
            del checks[index]
            return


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
