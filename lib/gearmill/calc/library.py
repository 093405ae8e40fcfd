"""Another notebook's lines, functions and blocks, as `use` gives them."""

import ast
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import Any

from gearmill.calc.cell import members_and_condition
from gearmill.calc.conditions import holds, names_tested
from gearmill.calc.functions import Function, needed
from gearmill.calc.lines import Assignment, Cases, Line, read_lines
from gearmill.calc.scope import Scope
from gearmill.calc.sides import read_side, written
from gearmill.calc.steps import described_rule
from gearmill.errors import InputError, nearest
from gearmill.sheet import Formula, Rule, Sheet, Step, names
from gearmill.sheet.lists import is_list
from gearmill.sheet.literals import is_literal
from gearmill.sheet.names import UNKNOWN
from gearmill.sheet.rule import OUTSIDE, Arguments
from gearmill.sheet.step import with_sources
from gearmill.units import Value

Test = tuple[str, bool]  # a condition, and whether it must hold


class Library:
    """`home` is the notebook as it was worked on its example. No value of that example stands in for an argument."""

    def __init__(self, name: str, cells: Iterable[tuple[str, str]], home: Scope, prefix: str = "") -> None:
        self._name, self._cells, self._home, self._prefix = name, list(cells), home, prefix

    @cached_property
    def _ways(self) -> list[tuple[list[str], Assignment, tuple[Test, ...]]]:
        """Each line with the members and the conditions that it is worked for."""
        found = []
        for header, body in self._cells:
            members, condition = members_and_condition(header)
            found += [(members, *way) for way in _ways(read_lines(body), ((condition, True),) if condition else ())]
        return found

    def is_an_example(self, value: Value) -> bool:
        """Whether it turns on its notebook's inputs, by a formula, by a condition or by way of Python."""
        conditional = {line.symbol for _, line, tests in self._ways if tests}
        steps = with_sources([value])
        rules = [step.rule for step in steps if isinstance(step, Step)]
        is_chosen = any(rule.outside or _is_from_python(rule) or rule.symbol in conditional for rule in rules)
        return is_chosen or any(step.key for step in steps if not isinstance(step, Step))

    def borrowed(self, function: Function, passed: Mapping[str, Any] | None = None) -> Function:
        """What it took from its notebook's example must be passed."""
        known: dict[str, Any] = {}
        for name, operand in function.known.items():
            if isinstance(operand, Function):
                operand = self.borrowed(operand, passed)
            is_an_example = isinstance(operand, Value) and self.is_an_example(operand)
            known[name] = (passed or {}).get(written(name)) if is_an_example else operand
        return replace(function, known=known, is_borrowed=True)

    def look_up(self, name: str) -> Any:
        key, record = self._prefix + name, self._home.sheet.record
        member = self._prefix.rstrip(".")
        steps = [step for each, step in record.steps.items() if f".{each}".endswith(f".{key}")]
        steps = [step for step in steps if step.key == key] or steps
        ways = [way for way in self._ways if _key_of(way[1]) == key]
        of_members = [way for way in self._ways if member and _key_of(way[1]) == name and way[0]]
        ways = ways or [way for way in of_members if member in way[0]] or of_members
        if len({tests for _, _, tests in ways}) < len(ways):
            raise InputError(f"{self._name} has several lines {name}. Name the member, as in {steps[0].key}")
        if ways:
            return UsedLine(f"{self._name}.{key}", [way[1:] for way in ways], self._home, self)
        if steps and not steps[0].rule.in_cell:
            return UsedRule(steps[0])
        if any(each.startswith(f"{key}.") for each in record.steps):
            return Library(self._name, self._cells, self._home, f"{key}.")
        found = self._home.find(key) if key in record.definitions else self._home.variables.get(key, UNKNOWN)
        if isinstance(found, Function):
            return self.borrowed(found)
        return found if key in record.definitions or callable(found) else UNKNOWN

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name in ("magnitude", "ndim") or (found := self.look_up(name)) is UNKNOWN:
            raise AttributeError(self.lacks(name) if not name.startswith("_") else name)
        return found

    def lacks(self, name: str) -> str:
        record = self._home.sheet.record
        return (
            f"{self._name} has no line, function or block {name}.{nearest(name, [*record.steps, *record.definitions])}"
        )


def _is_from_python(rule: Rule) -> bool:
    return OUTSIDE in getattr(rule.note, "values", {}).values()


def _key_of(line: Assignment) -> str:
    return line.key or line.symbol


def _ways(lines: Sequence[Line], tests: tuple[Test, ...]) -> Iterator[tuple[Assignment, tuple[Test, ...]]]:
    """Each step of a cell, with the conditions under which it is worked."""
    for line in lines:
        if type(line) is Assignment:
            yield line, tests
        elif isinstance(line, Cases):
            before = tests
            for arm in line.arms:
                yield from _ways(arm.lines, (*before, (arm.condition, True)) if arm.condition else before)
                before = (*before, (arm.condition, False))


class UsedLine(Rule):
    """A line of a calc cell. Where several share its key, the conditions above them choose."""

    in_cell = True

    def __init__(
        self, title: str, ways: Sequence[tuple[Assignment, tuple[Test, ...]]], home: Scope, library: Library
    ) -> None:
        super().__init__(_key_of(ways[0][0]), "", ways[0][0].symbol)
        self.title, self.ways, self.home, self.has_cases = title, ways, home, len(ways) > 1
        self.library = library
        definitions = home.sheet.record.definitions.items()
        self.functions = {name: each for name, each in definitions if isinstance(each, Function)}
        tested = [name for _, tests in ways if len(ways) > 1 for test, _ in tests for name in names_tested(test)]
        self.names = list(
            dict.fromkeys(map(written, (*tested, *(name for line, _ in ways for name in self._names(line)))))
        )
        self.wanted = tuple(self._keyword(name) for name in self.names)

    def _names(self, line: Assignment) -> list[str]:
        """Its symbols, and those of its functions that only the caller can give."""
        side = read_side(line.right)
        values, calls = needed(side) if isinstance(side, ast.expr) else ((), ())
        called = [self.library.borrowed(self.functions[name]) for name in calls if name in self.functions]
        return [*(name for name in values if not is_literal(name)), *(n for each in called for n in _lacking(each))]

    def _keyword(self, name: str) -> str:
        """`teeth` for pinion.teeth, and `d` for d_P, unless the line has two such."""

        def bare(name: str) -> str:
            stem, _, mark = name.rpartition("_")
            return stem if mark in self.home.sheet.record.marks.values() and stem else name.rpartition(".")[2]

        is_alone = [*map(bare, self.names)].count(bare(name)) == 1
        return names.spelling(bare(name) if is_alone else name.replace(".", "_"))

    def fitted(self, arguments: Arguments) -> tuple[Rule, Arguments]:
        given = {names.spelling(name): value for name, value in arguments.items()}
        for name in given.keys() - {*self.wanted, *self.names}:
            raise InputError(f"{self.title} has no symbol {name}. It takes {', '.join(self.wanted)}")
        passed: dict[str, Any] = {}
        for name, keyword in zip(self.names, self.wanted, strict=True):
            passed[name] = given.get(keyword) or given.get(name) or self._of_its_own(name)
        functions: dict[str, Any] = {name: self.library.borrowed(each, passed) for name, each in self.functions.items()}
        scope = Scope(Sheet(), ChainMap(_nested(passed), functions, self.home.variables))
        for line, tests in self.ways:
            if len(self.ways) == 1 or all(self._holds(test, scope, passed) == wanted for test, wanted in tests):
                self._refuse_missing([written(name) for name in self._names(line)], passed)
                return described_rule(_at_home(line), scope)
        raise InputError(f"none of the cases of {self.title} applies to these values")

    def _holds(self, test: str, scope: Scope, passed: Mapping[str, Any]) -> bool:
        """A test of whether an input is there needs no value."""
        if any(sign in test for sign in "<>=≤≥≠") or " in " in test:
            self._refuse_missing([written(name) for name in names_tested(test)], passed)
        return holds(test, scope)

    def _refuse_missing(self, used: list[str], passed: Mapping[str, Any]) -> None:
        if missing := [self._keyword(name) for name in used if passed[name] is None]:
            raise InputError(f"{self.title} needs {', '.join(missing)}. Pass each by name, as in {missing[0]}=...")

    def _of_its_own(self, name: str) -> Value | None:
        """A table that its notebook states is part of the method, but a single value is only an example."""
        try:
            value = self.home.value(name)
        except InputError:
            return None
        return value if is_list(value) and not self.library.is_an_example(value) else None


@cache
def _at_home(line: Assignment) -> Assignment:
    """The line without its check, and the same object each time, so that it is compiled once."""
    tags = {tag: text for tag, text in line.comment.tags.items() if tag not in ("safety", "summary")}
    return replace(line, comment=replace(line.comment, tags=tags))


def _lacking(function: Function) -> list[str]:
    inner = [name for each in function.known.values() if isinstance(each, Function) for name in _lacking(each)]
    return [*(name for name, each in function.known.items() if each is None), *inner]


def _nested(passed: Mapping[str, Any]) -> dict[str, Any]:
    """`pinion.teeth` as a line finds it among variables."""
    nested: dict[str, Any] = {}
    for name, value in passed.items():
        *holders, last = name.split(".")
        inner = nested
        for holder in holders:
            inner = inner.setdefault(holder, {})
        inner[last] = value
    return nested


class UsedRule(Rule):
    """A step that Python made. An argument goes by the symbol that the page prints for it, without a member's mark."""

    def __init__(self, step: Step) -> None:
        super().__init__(step.rule.key, step.rule.name, step.rule.symbol, step.kind)
        self.rule = step.rule
        self.wanted = tuple(step.arguments) if isinstance(step.rule, Formula) else ()
        shown = {name: getattr(value, "rule", value).symbol for name, value in step.arguments.items()}
        self.own = {symbol: name for name, symbol in shown.items() if [*shown.values()].count(symbol) == 1}
        self.own |= {names.spelling(name): name for name in shown} | {name: name for name in shown}
        self.needs = tuple(shown)

    def fitted(self, arguments: Arguments) -> tuple[Rule, Arguments]:
        own: dict[str, Value] = {}
        for name, value in arguments.items():
            own.setdefault(self.own.get(name, name), value)
        if own.keys() != {*self.needs}:
            raise InputError(f"{self.key} takes {', '.join(self.needs)}, and is given {', '.join(arguments) or 'none'}")
        return self.rule.unchecked(), own
