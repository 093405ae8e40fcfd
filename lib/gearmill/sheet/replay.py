"""Works the step graph again with other values in some steps: for sensitivity, and for marking."""

from collections.abc import Mapping, Sequence

from gearmill.sheet.step import Step
from gearmill.units import Value


class Replay:
    """Given values stay as they are. Where a rule has no value, `OutOfRange` is raised."""

    def __init__(self, replaced: Mapping[Step, Value]) -> None:
        self._carried: dict[Value, Value] = dict(replaced.items())

    def own(self, step: Step) -> Value:
        """What the step's rule gives from the values before it, whether or not the step is itself replaced."""
        if step.given:
            return step
        arguments = {symbol: self.carried(argument) for symbol, argument in step.arguments.items()}
        return step if arguments == step.arguments else Value(step.rule.result(arguments), step.kind)

    def carried(self, value: Value) -> Value:
        """The value that later steps use."""
        if isinstance(value, Step) and value not in self._carried:
            self._carried[value] = self.own(value)
        return self._carried.get(value, value)


def what_if(steps: Sequence[Step], changed: Step, value: Value) -> list[Value]:
    """What some steps would come to if an earlier one had another value."""
    return list(map(Replay({changed: value}).carried, steps))
