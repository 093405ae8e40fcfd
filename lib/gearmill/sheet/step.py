"""One recorded step. Its arguments are inputs or earlier steps, so the steps form a graph."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from gearmill.sheet.rule import Arguments, Rule, Stated
from gearmill.units import Kind, Value


@dataclass(eq=False, slots=True, kw_only=True)
class Step(Value):
    """A result with how it was found. A `given` step holds the user's value, and `computed` the rule's."""

    rule: Rule
    name: str
    arguments: Arguments
    number: int = 0  # on the page; 0 for a step that is only in the results file
    given: bool = False
    computed: Any = None  # None where the rule was out of its range
    other_routes: tuple["Step", ...] = ()  # to the same result; a student may have taken any

    @property
    def anchor(self) -> str:
        return f"step-{self.number}" if self.number else ""

    @property
    def replaced(self) -> bool:
        return self.rule.replaced

    def taken_as(self, raw: Any, kind: Kind) -> "Step":
        """A step that is on no sheet, and only keeps the graph whole."""
        link = Stated(self.key, self.name, self.symbol, kind)
        return Step(
            raw,
            kind,
            typed=self.typed,
            key=self.key,
            rule=link,
            name=self.name,
            arguments={"value": self},
            computed=raw,
        )

    def __repr__(self) -> str:
        formula = getattr(self.rule, "text", "")
        return f"<{self.key} = {self.quantity}{f', by {self.rule.symbol} = {formula}' if formula else ''}>"


def with_sources(values: Iterable[Value], stop_at_given: bool = False) -> list[Value]:
    """Some values, and every value that they are worked from, the nearest first."""
    queue = list(dict.fromkeys(values))
    seen = set(queue)
    for value in queue:
        if isinstance(value, Step) and not (stop_at_given and value.given):
            queue.extend(argument for argument in dict.fromkeys(value.arguments.values()) if argument not in seen)
            seen.update(value.arguments.values())
    return queue


def inputs_behind(values: Iterable[Value]) -> list[str]:
    """The keys of the inputs that some values come from, the nearest first."""
    keys = []
    for value in with_sources(values, stop_at_given=True):
        if not isinstance(value, Step):
            keys.append(value.key)
        elif value.given:
            keys.append(f"given.{value.key}")
    return [key for key in dict.fromkeys(keys) if key]
