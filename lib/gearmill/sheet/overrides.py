"""The `given` and `required` blocks, whose keys name results by their endings."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from gearmill.errors import Fault, InputError, nearest, quoted
from gearmill.units import Kind, Value, kinds
from gearmill.units.numbers import POINT, Marks
from gearmill.units.reading import read_flag, read_value
from gearmill.words import cased_key, result_key

_MOST = r"at[ _]most|no more than|up to|max(?:imum|\.)?|<=|≤|no m[aá]ximo|at[eé]"
_LEAST = r"at[ _]least|no less than|min(?:imum|\.)?|>=|≥|no m[ií]nimo|pelo menos"
_BOUND = re.compile(rf"(?:(?P<most>{_MOST})|{_LEAST}) *(?P<value>[^a-z ].*)", re.IGNORECASE)
_AND = re.compile(rf"(?:,? and |,? e |[,;] )(?={_MOST}|{_LEAST})", re.IGNORECASE)


def read_as(typed: Any, kind: Kind, marks: Marks) -> Value:
    """A typed value read as the kind of the result that it stands for."""
    if kind is kinds.FLAG:
        return Value(read_flag(typed), kind)
    if kind is kinds.TEXT:
        return Value(str(typed), kind)
    return read_value(typed, kind, marks=marks)


def bounds(typed: Any) -> dict[str, str]:
    """The values in "at least 2 and at most 4" under "least" and "most". Empty for a value that stands alone."""
    found: dict[str, str] = {}
    for piece in _AND.split(" ".join(str(typed).split())):
        if not (bound := _BOUND.fullmatch(piece)):
            return {}
        side = "most" if bound["most"] else "least"
        if side in found:
            raise InputError(f"says `at {side}` twice. Keep one of them.")
        found[side] = bound["value"]
    return found


@dataclass(frozen=True)
class Demand:
    """What one line of `required` asks. A `bare` number is a minimum; a flag or a word must be `equal`."""

    key: str
    least: Value | None = None
    most: Value | None = None
    equal: Value | None = None
    bare: bool = False


class Overrides:
    """Typed values by the ending of a result's key. Only the result knows the kind to read one as.

    A key names a result in any case, unless that result is `cased`, as the symbols M and m are.
    """

    def __init__(self, block: str, typed: Mapping[str, Any] | None = None, marks: Marks = POINT) -> None:
        self.block, self.typed, self.marks = block, dict(typed or {}), marks
        self._keys: dict[str, list[str]] = {}
        for key in self.typed:
            self._keys.setdefault(result_key(key), []).append(key)
        self._endings = {_ending(key) for key in self.typed}
        self._read: dict[tuple[str, Kind], Demand] = {}
        self._outer: Overrides | None = None
        self._prefix = ""

    def around(self, prefix: str, typed: Mapping[str, Any]) -> "Overrides":
        """The block of a report that is included under `prefix`. This one outranks it."""
        inner = Overrides(self.block, typed)
        inner._outer, inner._prefix = self, prefix
        return inner

    @property
    def reached_from_outside(self) -> bool:
        return self._outer is not None and (bool(self._outer.typed) or self._outer.reached_from_outside)

    def typed_outside(self, key: str, cased: bool) -> Any:
        """What the reports around this one say of a result, if anything."""
        if self._outer is None:
            return None
        outer, key = self._outer, self._prefix + key
        if (typed := outer.typed_outside(key, cased)) is not None:
            return typed
        return next((outer.typed[name] for name in outer._own_naming(key, cased)), None)

    def naming(self, key: str, cased: bool = False) -> list[str]:
        """The keys that name a result, the longest first."""
        outer = self._outer.naming(self._prefix + key, cased) if self._outer else []
        return outer + self._own_naming(key, cased)

    def _own_naming(self, key: str, cased: bool) -> list[str]:
        if not self.typed or _ending(key) not in self._endings:
            return []
        parts, last = result_key(key).split("."), _last(key)
        names = []
        endings = [parts[start:] for start in range(len(parts))]
        if self.block == "required" and parts[-1].endswith("safety"):  # shaft.fatigue_safety is every one in that part
            endings[-1:-1] = [[*parts[:end], parts[-1]] for end in range(len(parts) - 2, 0, -1)]
        for ending in endings:
            alike = self._keys.get(".".join(ending), [])
            exact = [name for name in alike if _last(name) == last]
            names += exact if exact or cased else alike
        return names

    def find(self, key: str, kind: Kind, cased: bool = False) -> Value | None:
        """The given value, or the required minimum."""
        demand = self.demand(key, kind, cased)
        return (demand.equal or demand.least) if demand else None

    def demand(self, key: str, kind: Kind, cased: bool = False) -> Demand | None:
        if self._outer and (outer := self._outer.demand(self._prefix + key, kind, cased)):
            return outer
        if not (names := self._own_naming(key, cased)):
            return None
        if (names[0], kind) not in self._read:
            try:
                self._read[names[0], kind] = self._demand(names[0], kind)
            except InputError as error:
                raise InputError(Fault(f"{self.block}.{names[0]}", str(error))) from None
        return self._read[names[0], kind]

    def overruled(self, key: str, kind: Kind, cased: bool = False) -> Iterator[Demand]:
        """What an included report asks itself, where a key of the file around it that does not name it wins."""
        if self._outer is None or not (outer := self._outer.naming(self._prefix + key, cased)):
            return
        if "." not in outer[0] and (names := self._own_naming(key, cased)):
            yield self._demand(names[0], kind)
        yield from self._outer.overruled(self._prefix + key, kind, cased)

    def _demand(self, name: str, kind: Kind) -> Demand:
        key, typed = f"{self.block}.{name}", self.typed[name]

        def read(text: Any) -> Value:
            value = read_as(text, kind, self.marks)
            value.key = key
            return value

        if kind in (kinds.FLAG, kinds.TEXT):
            return Demand(key, equal=read(typed))
        if self.block != "required" or not (sides := bounds(typed)):
            return Demand(key, read(typed), bare=True)
        least, most = (read(sides[side]) if side in sides else None for side in ("least", "most"))
        return Demand(key, least, most)

    def faults(self, results: Iterable[str], cased: Iterable[str] = ()) -> list[Fault]:
        """One for each key that names no result, or two that differ only in case."""
        if not self.typed:
            return []
        keys, cased = list(results), set(cased)
        named: dict[str, set[str]] = {name: set() for name in self.typed}
        for key in keys:
            for name in self._own_naming(key, key in cased):
                named[name].add(_last(key))
        faults = []
        for name, spellings in named.items():
            if not spellings:
                cure = f"{_offer(name, keys)} The results file (.json) lists every key."
                faults.append(Fault(f"{self.block}.{name}", f"{quoted(name)} names no result of this report.{cure}"))
            elif len(spellings) > 1:
                both = " and ".join(sorted(spellings))
                faults.append(Fault(f"{self.block}.{name}", f"names both {both}. Give one of those steps another key."))
        return faults


@lru_cache(8192)
def _ending(key: str) -> str:
    return result_key(key).rpartition(".")[2]


def _last(key: str) -> str:
    return cased_key(key).rpartition(".")[2]


def _offer(name: str, keys: list[str]) -> str:
    endings = sorted({key.split(".", start)[-1] for key in keys for start in range(key.count(".") + 1)})
    alike = [ending for ending in endings if result_key(ending) == result_key(name)]
    return f" Did you mean {' or '.join(alike)}? The case of a symbol counts." if alike else nearest(name, endings)
