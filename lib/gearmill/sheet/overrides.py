"""The `given` and `required` blocks, whose keys name results by their endings."""

from collections.abc import Iterable, Mapping
from typing import Any

from gearmill.errors import Fault, InputError, nearest, quoted
from gearmill.units import Kind, Value, kinds
from gearmill.units.numbers import POINT, Marks
from gearmill.units.reading import read_flag, read_value
from gearmill.words import result_key


def read_as(typed: Any, kind: Kind, marks: Marks) -> Value:
    """A typed value read as the kind of the result that it stands for."""
    if kind is kinds.FLAG:
        return Value(read_flag(typed), kind)
    if kind is kinds.TEXT:
        return Value(str(typed), kind)
    return read_value(typed, kind, marks=marks)


class Overrides:
    """Typed values by the ending of a result's key. Only the result knows the kind to read one as."""

    def __init__(self, block: str, typed: Mapping[str, Any] | None = None, marks: Marks = POINT) -> None:
        self.block, self.typed, self.marks = block, dict(typed or {}), marks
        self._keys = {result_key(key): key for key in self.typed}
        self._read: dict[tuple[str, Kind], Value] = {}

    def naming(self, key: str) -> list[str]:
        """The keys that name a result, the longest first."""
        parts = result_key(key).split(".")
        endings = (".".join(parts[start:]) for start in range(len(parts)))
        return [self._keys[ending] for ending in endings if ending in self._keys]

    def find(self, key: str, kind: Kind) -> Value | None:
        if not self.typed or not (names := self.naming(key)):
            return None
        if (names[0], kind) not in self._read:
            try:
                value = read_as(self.typed[names[0]], kind, self.marks)
            except InputError as error:
                raise InputError(Fault(f"{self.block}.{names[0]}", str(error))) from None
            value.key = f"{self.block}.{names[0]}"
            self._read[names[0], kind] = value
        return self._read[names[0], kind]

    def faults(self, results: Iterable[str]) -> list[Fault]:
        """One for each key that names no result."""
        keys = list(results)
        used = {name for key in keys for name in self.naming(key)}
        endings = {key.split(".", start)[-1] for key in keys for start in range(key.count(".") + 1)}
        return [
            Fault(
                f"{self.block}.{key}",
                f"{quoted(key)} names no result of this report.{nearest(key, sorted(endings))} "
                "The results file (.json) lists every key.",
            )
            for key in self.typed
            if key not in used
        ]
