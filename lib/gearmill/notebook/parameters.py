"""Tells the parameters that papermill injected from the example in the parameters cell."""

from typing import Any, NamedTuple

from gearmill.errors import Fault, InputError
from gearmill.inputs.notebooks import assignments
from gearmill.words import word

OPTIONS = "gearmill_options"


class CellParameters(NamedTuple):
    """`kept` names the inputs that still have the example's value, though others were injected."""

    typed: dict[str, Any]
    example: list[str]
    kept: list[str]
    options: dict[str, Any]


def cell_parameters(history: list[str], namespace: dict[str, Any]) -> CellParameters:
    """Read from the cells run so far, since a variable does not say which cell set it."""
    example: list[str] = []
    injected: list[str] = []
    for source in reversed(history):
        names = list(assignments(source))
        if source.startswith("# Parameters\n") and not injected and _is_injected(source, names, history):
            injected = names
        elif "report" in names or injected:
            example = names
            break
    options = namespace[OPTIONS] if OPTIONS in injected else {}
    injected = [name for name in injected if name != OPTIONS]
    if not example and not injected:
        raise InputError(Fault("report", "is missing. Set it in the parameters cell, and run that cell first."))
    if "report" in injected:
        return CellParameters({name: namespace[name] for name in injected}, example, options.get("kept", []), options)
    left = [name for name in example if name not in map(word, injected)]
    typed = {name: namespace[name] for name in (*left, *injected)}
    return CellParameters(typed, example, left if injected else [], options)


def _is_injected(source: str, names: list[str], history: list[str]) -> bool:
    """A user's own parameters cell may begin with the same comment, but papermill's always follows one."""
    earlier = history[: len(history) - 1 - history[::-1].index(source)]
    return "report" not in names or any(assignments(cell) for cell in earlier[-1:])
