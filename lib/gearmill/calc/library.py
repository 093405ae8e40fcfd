"""Another notebook's lines, functions and blocks, as `use` gives them."""

import ast
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping, MutableMapping, Sequence
from dataclasses import replace
from typing import Any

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
from gearmill.sheet.rule import Arguments, Stated
from gearmill.sheet.step import inputs_behind
from gearmill.units import Value

Test = tuple[str, bool]  # a condition, and whether it must hold


class Library:
    """`home` is the notebook as it was worked on its example. No value of that example stands in for an argument."""

    def __init__(self, name: str, cells: Iterable[tuple[str, str]], home: Scope, prefix: str = "") -> None:
        self._name, self._cells, self._home, self._prefix = name, list(cells), home, prefix

    def look_up(self, name: str) -> Any:
        key, record = self._prefix + name, self._home.sheet.record
        ways = [way for _, body in self._cells for way in _ways(read_lines(body), ()) if _key_of(way[0]) == key]
        steps = [step for each, step in record.steps.items() if f".{each}".endswith(f".{key}")]
        steps = [step for step in steps if step.key == key] or steps
        if ways:
            return UsedLine(f"{self._name}.{key}", ways, self._home)
        if steps and not steps[0].rule.in_cell:
            return UsedRule(steps[0])
        if any(each.startswith(f"{key}.") for each in record.steps):
            members = Library(self._name, self._cells, self._home, f"{key}.")
            return members if not any(step.rule.in_cell for step in _under(record.steps, key)) else self
        found = self._home.find(key) if key in record.definitions else self._home.variables.get(key, UNKNOWN)
        if isinstance(found, Function):
            return _without_examples(found)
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


def _under(steps: Mapping[str, Step], key: str) -> list[Step]:
    return [step for each, step in steps.items() if each.startswith(f"{key}.")]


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


def _without_examples(function: Function) -> Function:
    """What it took from its notebook's inputs must be passed."""
    known: dict[str, Any] = {}
    for name, operand in function.known.items():
        if isinstance(operand, Function):
            operand = _without_examples(operand)
        known[name] = None if isinstance(operand, Value) and inputs_behind([operand]) else operand
    return replace(function, known=known, is_borrowed=True)


class UsedLine(Rule):
    """A line of a calc cell. Where several share its key, the conditions above them choose."""

    in_cell = True

    def __init__(self, title: str, ways: Sequence[tuple[Assignment, tuple[Test, ...]]], home: Scope) -> None:
        super().__init__(_key_of(ways[0][0]), "", ways[0][0].symbol)
        self.title, self.ways, self.home, self.has_cases = title, ways, home, len(ways) > 1
        tested = [name for _, tests in ways if len(ways) > 1 for test, _ in tests for name in names_tested(test)]
        self.names = list(dict.fromkeys(map(written, (*tested, *(name for line, _ in ways for name in _names(line))))))
        self.wanted = tuple(self._keyword(name) for name in self.names)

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
        scope = Scope(Sheet(), _Passed(self.home, passed))
        for line, tests in self.ways:
            if len(self.ways) == 1 or all(self._holds(test, scope, passed) == wanted for test, wanted in tests):
                self._refuse_missing([written(name) for name in _names(line)], passed)
                tags = {tag: text for tag, text in line.comment.tags.items() if tag not in ("safety", "summary")}
                return described_rule(_at_home(line, tuple(tags.items())), scope)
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
        is_stated = isinstance(value, Step) and (isinstance(value.rule, Stated) or "." in name)
        return value if is_list(value) and is_stated and set(inputs_behind([value])) <= {value.key} else None


_AT_HOME: dict[tuple[Assignment, Any], Assignment] = {}


def _at_home(line: Assignment, tags: tuple[tuple[str, str], ...]) -> Assignment:
    """The line without its check, and the same object each time, so that it is compiled once."""
    if (line, tags) not in _AT_HOME:
        _AT_HOME[line, tags] = replace(line, comment=replace(line.comment, tags=dict(tags)))
    return _AT_HOME[line, tags]


def _names(line: Assignment) -> list[str]:
    side = read_side(line.right)
    return [name for name in needed(side)[0] if not is_literal(name)] if isinstance(side, ast.expr) else []


class _Passed(ChainMap[str, Any]):
    """The variables that a used line sees: what it was passed, and its notebook's functions and sources."""

    def __init__(self, home: Scope, passed: Mapping[str, Any]) -> None:
        nested: MutableMapping[str, Any] = {}
        for name, value in passed.items():
            *holders, last = name.split(".")
            inner = nested
            for holder in holders:
                inner = inner.setdefault(holder, {})
            inner[last] = value
        functions = {
            n: _without_examples(f) for n, f in home.sheet.record.definitions.items() if isinstance(f, Function)
        }
        super().__init__(nested, functions, home.variables)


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
