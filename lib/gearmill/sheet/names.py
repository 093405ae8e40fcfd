"""What a name means on a sheet: an earlier line, a result's key or an input, in this part or one around it."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from gearmill.sheet.record import Record
from gearmill.words import latin

UNKNOWN: Any = object()


class Level(NamedTuple):
    """A part, with the section or mapping that holds its inputs."""

    prefix: str
    inputs: Any = None


@lru_cache(4096)
def spelling(symbol: str) -> str:
    """σ is sigma, and `lambda_` is lambda."""
    return latin(symbol).removesuffix("_") if symbol.endswith("lambda_") else latin(symbol)


def find(name: str, levels: Sequence[Level], record: Record) -> Any:
    """None for an input that the file leaves out or a line that was skipped, and UNKNOWN for no such name."""
    symbol, otherwise = spelling(name), UNKNOWN
    for prefix, inputs in reversed(levels):
        step = record.symbols.get(prefix + symbol) or record.steps.get(prefix + name)
        if step and not step.rule.outside:  # Python may have changed such a value since
            return step
        if record.definitions and prefix + symbol in record.definitions:
            return record.definitions[prefix + symbol]
        if inputs is not None and (found := inside(inputs, name)) is not UNKNOWN:
            return found
        if prefix + symbol in record.skipped:
            otherwise = None
    return otherwise


def inside(holder: Any, dotted: str) -> Any:
    for name in dotted.split("."):
        if holder is None or holder is UNKNOWN:
            break
        if isinstance(holder, Mapping):
            holder = holder.get(name, UNKNOWN)
        elif isinstance(holder, list):
            holder = holder[int(name) - 1] if name.isdecimal() and 0 < int(name) <= len(holder) else UNKNOWN
        elif hasattr(holder, "look_up"):
            holder = holder.look_up(name)
        else:
            holder = UNKNOWN if name.startswith("_") else getattr(holder, name, UNKNOWN)
    return holder


def known(levels: Sequence[Level], record: Record) -> list[str]:
    """The names to offer in place of a mistyped one."""
    names: list[str] = []
    for prefix, inputs in levels:
        names += [
            key.removeprefix(prefix)
            for key in (*record.symbols, *record.steps, *record.definitions)
            if key.startswith(prefix)
        ]
        names += inputs if isinstance(inputs, Mapping) else inputs.specs() if hasattr(inputs, "specs") else ()
    return names
