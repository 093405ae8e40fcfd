"""A whole calc cell: its members, its condition, and its lines in order."""

import math
import re
from collections.abc import Callable, Iterator, MutableMapping, Sequence
from functools import partial
from typing import Any

from gearmill.calc.checks import work_check
from gearmill.calc.conditions import holds, in_words
from gearmill.calc.definitions import define_function, define_table, is_a_table
from gearmill.calc.lines import (
    Assignment,
    Cases,
    Comparison,
    Definition,
    Line,
    Plot,
    Remark,
    blaming,
    every_line,
    read_lines,
)
from gearmill.calc.loops import members_of
from gearmill.calc.plots import work_plot
from gearmill.calc.scope import Scope
from gearmill.calc.steps import work_step
from gearmill.calc.tabulations import tabulate_lists, tabulate_loop
from gearmill.errors import InputError
from gearmill.language import tr
from gearmill.sheet import Sheet, names
from gearmill.sheet.check import governing
from gearmill.sheet.entries import Prose, Sentence
from gearmill.sheet.prose import Code

_HEADER = re.compile(r"(?P<governing>governing\b)? *(?P<members>.*?) *(?:\bif +(?P<condition>.+?):?)? *(?:#.*)?")
_NAMED = 8  # of the items that a condition leaves out
_LOOP = re.compile(r"(?:for +)?([^\W\d]\w*) +in +([^\W\d][\w.]*):?")


def work_cell(header: str, body: str, sheet: Sheet, variables: MutableMapping[str, Any]) -> None:
    """`header` is what follows `%%calc`. Each symbol is left in `variables`."""
    first, lines = Line(1, f"%%calc {header}".strip()), read_lines(body)
    if defined := re.fullmatch(r"def +([^\W\d]\w*)", header.strip()):  # worked where it is called, on any sheets
        variables[defined[1]] = lambda *parts: _work_block(lines, [Scope(part, variables) for part in parts])
        return
    read = _HEADER.fullmatch(header.strip())
    assert read
    loop = _LOOP.fullmatch(read["members"])
    with blaming(first):
        if loop:
            members = members_of(loop[1], loop[2], Scope(sheet, variables))
        else:
            listed = read["members"].replace(",", " ").split()
            _give_marks([name for name in listed if not _is_parts(names.inside(variables, name))], sheet)
            members = [member for name in listed for member in _members(name, sheet, variables)] if listed else [sheet]
        scopes = [Scope(member, variables) for member in members]
        chosen = [scope for scope in scopes if not read["condition"] or holds(read["condition"], scope)]
    others = _others(scopes, chosen)
    _skip(lines, others)
    if loop and sheet.paged and (left_out := [scope.sheet.label for scope in others]):
        named = [*left_out[:_NAMED], *(["…"] if left_out[_NAMED:] else [])]
        passed_over = tr("These lines are only for {condition}, and leave out {count} of {total}: {names}.")
        sheet.say(passed_over, condition=Code(read["condition"]), count=len(left_out), total=len(scopes), names=named)
    shown, start = None, len(sheet.record.entries)
    if read["governing"] and sheet.paged and len(chosen) > 1:
        margins = _margins(lines, chosen)
        shown = margins.index(min(margins))
        chosen = [each if n == shown else Scope(each.sheet.folded(), variables) for n, each in enumerate(chosen)]
    # Like steps of two members stand together, but a load case reads from top to bottom.
    for together in [[scope] for scope in chosen] if loop else [chosen]:
        _work(lines, together)
    if sheet.paged:
        tabulate_lists(sheet, start)
    if sheet.paged and loop:
        keys = [line.key or line.symbol for line in every_line(lines) if type(line) is Assignment]
        tabulate_loop(sheet, [scope.sheet for scope in chosen], list(dict.fromkeys(keys)), shown)


def members_and_condition(header: str) -> tuple[list[str], str]:
    read = _HEADER.fullmatch(header.strip())
    assert read
    return read["members"].replace(",", " ").split(), read["condition"] or ""


def _work_block(lines: Sequence[Line], scopes: list[Scope]) -> None:
    start = len(scopes[0].sheet.record.entries) if scopes else 0
    _work(lines, scopes)
    if scopes:
        tabulate_lists(scopes[0].sheet, start)


def _others(scopes: list[Scope], some: list[Scope]) -> list[Scope]:
    taken = set(some)
    return [scope for scope in scopes if scope not in taken]


def _is_parts(held: Any) -> bool:
    return isinstance(held, Sheet) or (isinstance(held, list | tuple) and all(isinstance(e, Sheet) for e in held))


def _give_marks(members: list[str], sheet: Sheet) -> None:
    """Each has its initial or its number. Where two would share one, both have their names."""
    marks = sheet.record.marks
    shorts = [re.sub(r"^.*?(\d+)$", r"\1", name) if name[-1].isdigit() else name[0].upper() for name in members]
    for name, short in zip(members, shorts, strict=True):
        taken = {mark for key, mark in marks.items() if key.rpartition(".")[0] == sheet.prefix.rstrip(".")}
        marks.setdefault(sheet.prefix + name, name if short in taken or shorts.count(short) > 1 else short)


def _members(name: str, sheet: Sheet, variables: MutableMapping[str, Any]) -> list[Sheet]:
    """A variable that holds parts; or else a part of that name, with the section of inputs that shares it."""
    held = names.inside(variables, name)
    if _is_parts(held):
        return [held] if isinstance(held, Sheet) else list(held)
    if not name.isidentifier():
        raise InputError(
            f"{name} is no member. Write `%%calc pinion gear`, `%%calc for case in cases` or `%%calc if TEST`"
        )
    marks = sheet.record.marks
    inputs = names.inside(sheet.levels[-1].inputs, name)
    if inputs is names.UNKNOWN or inputs is None:
        inputs = held if isinstance(held, dict) else None
    return [
        sheet.part(name, Scope(sheet, variables).phrase(name.replace("_", " ")), marks[sheet.prefix + name], inputs)
    ]


def _margins(lines: Sequence[Line], scopes: list[Scope]) -> list[float]:
    """The least margin of each member, from one trial of them all."""
    record, variables, margins = scopes[0].sheet.record.for_a_trial(), dict(scopes[0].variables), []
    for scope in scopes:
        trial, before = scope.sheet.folded(), len(record.checks)
        trial.record = record
        _work(lines, [Scope(trial, variables)])
        check = governing(record.checks[before:])
        if check is None or check.load_margin is None:
            margins.append(math.inf if check is None or check.met else -math.inf)
        else:
            margins.append(round(check.load_margin, 9))
    return margins


def _work(lines: Sequence[Line], scopes: list[Scope], case: Callable[[Scope], str] | None = None) -> None:
    """Each line for every member in turn, so that like steps stand together."""
    first = next((line for line in lines if type(line) is Assignment), None) if case else None
    for line in lines if scopes else ():
        if isinstance(line, Remark):
            _say(line, [scope for scope in scopes if scope.sheet.paged])
        elif isinstance(line, Cases):
            _choose(line, scopes)
        for scope in scopes:
            if isinstance(line, Definition):
                define_function(line, scope)
            elif isinstance(line, Plot):
                work_plot(line, scope)
            elif isinstance(line, Assignment) and is_a_table(line, scope):
                define_table(line, scope)
            elif isinstance(line, Assignment):
                work_step(line, scope, case(scope) if case and line is first and scope.sheet.paged else "")
            elif isinstance(line, Comparison):
                work_check(line, scope)


def _choose(cases: Cases, scopes: list[Scope]) -> None:
    waiting = scopes
    for arm in cases.arms:
        if arm.misspelt:
            cure = tr("[{tag}] is no known tag, so it does nothing. Correct it.", tag=arm.misspelt)
            scopes[0].sheet.warn(f"line{arm.number}.tag", arm.text, cure)
        with blaming(arm):
            taken = [scope for scope in waiting if not arm.condition or holds(arm.condition, scope)]
        waiting = _others(waiting, taken)
        _skip(arm.lines, _others(scopes, taken))
        _work(arm.lines, taken, partial(in_words, arm.condition or cases.arms[-2].condition, bool(arm.condition)))


def _skip(lines: tuple[Line, ...], scopes: list[Scope]) -> None:
    for scope in scopes:
        for line in every_line(lines):
            if isinstance(line, Assignment):
                scope.sheet.record.skipped[scope.sheet.prefix + names.spelling(line.symbol)] = None
                if line.key:
                    scope.sheet.record.skipped[scope.sheet.prefix + line.key] = None


def _say(remark: Remark, scopes: list[Scope]) -> None:
    """Once, unless it holds a member's values."""
    for scope in scopes if re.search(r"\{[\w.]+\}", remark.text) and "$$" not in remark.text else scopes[:1]:
        if remark.heading:
            scope.sheet.heading(scope.phrase(remark.text))
        elif "$$" in remark.text:  # a displayed equation
            scope.sheet.show(Prose(remark.text))
        else:
            scope.sheet.show(Sentence(scope.phrase(remark.text)))


def texts_in(source: str) -> Iterator[str]:
    """What a translator must see of a cell."""
    for line in every_line(read_lines(source.partition("\n")[2])):
        if isinstance(line, Remark):
            yield line.text
        elif isinstance(line, Plot) and line.comment:
            yield line.comment
        elif isinstance(line, Assignment | Comparison):
            tags = line.comment.tags
            place = tags.get("source", "").partition(",")[2].strip()
            yield from filter(None, [line.comment.words, place, *(tags.get(tag) for tag in ("name", "note", "fix"))])
