"""The input model of a user's notebook: the model that it opens, and the other names of its parameters cell."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, ClassVar, NamedTuple, Self

from pydantic import PrivateAttr

from gearmill.errors import Fault, InputError, nearest, quoted
from gearmill.inputs.declarations import Declaration, Declarations, Slip
from gearmill.inputs.examples import Reading
from gearmill.inputs.own_specs import rules_of, spec_of
from gearmill.inputs.own_values import Reader
from gearmill.inputs.records import first_faults
from gearmill.inputs.source import OURS, assigned
from gearmill.language import Phrase, joined, tr
from gearmill.models import Inputs
from gearmill.models.common import marks_of
from gearmill.models.fields import Spec
from gearmill.models.released import later_keys
from gearmill.models.section import Input
from gearmill.sheet import Check
from gearmill.units import Value
from gearmill.words import matching, word


class Leaf(NamedTuple):
    """A single value, or a list of them. A key that the example lacks has no `declaration`."""

    item: Input
    declaration: Declaration | None


@dataclass(frozen=True)
class _Own:
    """`typed` is all that the file gave, as it came."""

    typed: dict[str, Any]
    readings: dict[str, Reading]
    reader: Reader
    leaves: list[Leaf]


class OwnInputs(Inputs):
    """`declared_model` reads its own keys, and knows nothing of those in `own_specs`."""

    declared_model: ClassVar[type[Inputs]]
    declarations: ClassVar[dict[str, Declaration]]
    own_specs: ClassVar[dict[str, Spec]]
    slips: ClassVar[list[Slip]]
    _declared: Inputs = PrivateAttr()
    _own: _Own = PrivateAttr()

    @classmethod
    def specs(cls) -> dict[str, Spec]:
        return cls.declared_model.specs() | cls.own_specs

    @classmethod
    def read(cls, typed: dict[str, Any]) -> Self:
        own, others, faults = cls._sorted(typed)
        reader = Reader(marks_of(others))
        readings = reader.group(cls.declarations, own)
        faults += first_faults(reader.faults)
        # A tag that was misspelt may be why the file is refused.
        blamed = {fault.key.partition(".")[0] for fault in faults}
        faults += [
            Fault("", _told(slip), f"the parameters cell, line {slip.line}")
            for slip in cls.slips
            if slip.name in blamed
        ]
        try:
            declared = cls.declared_model.read(others)
        except InputError as error:
            raise InputError(*faults, *error.faults) from None
        if faults:
            raise InputError(*faults)
        leaves: list[Leaf] = []
        for name, each in cls.declarations.items():
            within = (each.section,) if each.section else ()
            leaves += _leaves(Input(name, cls.own_specs[name], readings[name].value, False, within), each, reader)
        design = cls.model_construct(declared.model_fields_set, **dict(declared))
        design._declared, design._own = declared, _Own(typed, readings, reader, leaves)
        design._note_groupings(typed)
        return design

    @classmethod
    def _sorted(cls, typed: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any], list[Fault]]:
        own, others, faults, keys = {}, {}, [], cls.specs()
        for key, value in typed.items():
            found = [key] if key in keys else matching(key, keys)
            if not found:
                listing = ", ".join(name for name in keys if name in cls.own_specs or name not in Inputs.model_fields)
                faults.append(
                    Fault(key[:60], f"is not a known key.{nearest(key, keys) or f' The inputs are {listing}.'}")
                )
            elif len(found) > 1:
                faults.append(Fault(key, f"could be {' or '.join(found)}. Type it in the notebook's case."))
            elif found[0] in own:
                faults.append(Fault(key, "is given twice. Keep one of them."))
            elif found[0] in cls.own_specs:
                own[found[0]] = value
            else:
                others[key] = value
        return own, others, faults

    def __getattr__(self, name: str) -> Any:
        if name in type(self).own_specs:
            return self._own.readings[name].value
        return super().__getattr__(name)  # type: ignore[misc]

    def look_up(self, name: str) -> Any:
        own = self._own.readings
        found = matching(name, own) if not name.isascii() or name not in own else [name]
        if len(found) == 1 and (found[0] == name or not (name + found[0]).isascii()):  # σ is sigma
            return own[found[0]].value
        return self._declared.look_up(name)

    def listing(self, prefix: str = "", within: tuple[str, ...] = (), default: bool = False) -> Iterator[Input]:
        yield from (item for item in self._declared.listing() if item.key.partition(".")[0] not in self.own_specs)
        yield from (leaf.item for leaf in self._own.leaves)

    def doubts(self) -> Iterator[Check]:
        yield from super().doubts()
        for number, slip in enumerate(self.slips, 1):
            cure = tr("Line {line} of the parameters cell has {tag}, which is no tag and has no effect. {cure}")
            cure = cure.fill(line=slip.line, tag=slip.tag, cure=slip.cure)
            yield Check(f"parameters.tag{number}", tr("Misspelt tag"), cure, "warn", holds=False)
        # Of a column, the first doubtful cell speaks for the others.
        columns: dict[tuple[Any, ...], list[Check]] = {}
        for check in self._own_doubts():
            path = [part for part in check.key.split(".") if not part.isdecimal()]
            columns.setdefault((*path, check.value is None), []).append(check)
        for first, *others in columns.values():
            more = tr("The same holds for {count} more of its items.", count=len(others))
            yield replace(first, cure=joined([first.cure, more])) if others else first

    def _own_doubts(self) -> Iterator[Check]:
        names = {item.key: item.name for item, _ in self._own.leaves if item.key in self._own.reader.doubts}
        for key, doubt in self._own.reader.doubts.items():
            name = names.get(key) or self.own_specs[key.partition(".")[0]].label
            yield Check(f"inputs.{key}", name, doubt, "warn", holds=False)
        cure = tr("This input is outside its usual range. Check its unit and its decimal mark.")
        for item, each in self._own.leaves:
            for key, value in _items(item) if each and each.usual else ():
                is_number = isinstance(value, Value) and not isinstance(value.raw, str)
                if (
                    each
                    and each.usual
                    and is_number
                    and (check := each.usual.missed(value, f"inputs.{key}", item.name, cure))
                ):
                    yield check

    def design_inputs(self) -> list[Input]:
        common = Inputs.model_fields.keys() - self.own_specs.keys()
        return [item for item in self.listing() if item.key.partition(".")[0] not in common]

    def as_typed(self) -> dict[str, Any]:
        reader = self._own.reader
        own: dict[str, Any] = _as_typed(own_variables(self), "", reader.defaults | reader.absent)
        return self._declared.as_typed() | own


def own_variables(design: Inputs) -> dict[str, Any]:
    """A notebook's own parameters as its Python gets them. One that is absent is None."""
    if not isinstance(design, OwnInputs):
        return {}
    kept = {
        name for name in design._own.reader.defaults if name in design.own_specs and design.declarations[name].is_shared
    }
    return {name: each.variable for name, each in design._own.readings.items() if name not in kept}


def own_leaves(design: Inputs) -> list[Leaf]:
    return design._own.leaves if isinstance(design, OwnInputs) else []


def as_it_came(design: Inputs) -> dict[str, Any]:
    """What the design was read from. A value that another report passed to it is still that report's step."""
    return design._own.typed if isinstance(design, OwnInputs) else design.as_typed()


def _leaves(whole: Input, each: Declaration | None, reader: Reader) -> Iterator[Leaf]:
    """It gives each value its key. A list of single values stays whole."""
    key, spec, value = whole.key, whole.spec, whole.value
    if key in reader.absent:
        return
    whole = whole._replace(default=whole.default or key in reader.defaults)
    if isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
        for number, item in enumerate(value, 1):
            label = Phrase("{list} {number}", list=spec.label, number=number)
            row = whole._replace(key=f"{key}.{number}", spec=replace(spec, label=label), value=item)
            yield from _leaves(row, each, reader)
    elif isinstance(value, dict) and value:
        for name, item in value.items():
            member = each.members.get(name) if each else None
            inner = spec.model.specs()[name] if member else Spec(name, "a value")
            if member and not member.is_strict and not member.stock:  # as in format 1, a dict's tags reach its keys
                inner = replace(inner, stock=spec.stock, load=inner.load or spec.load)
            yield from _leaves(
                Input(f"{key}.{name}", inner, item, whole.default, (*whole.within, spec.label)), member, reader
            )
    else:
        for item_key, item in _items(whole):
            if isinstance(item, Value):
                item.key = item.key or item_key
                item.symbol = (each.symbol if each else "") or item_key * item_key.isidentifier()
        # `doubts` holds these to their usual range, which may have one side alone.
        yield Leaf(whole._replace(spec=replace(spec, usual=None) if spec.usual else spec, value=_shown(value)), each)


def _items(leaf: Input) -> list[tuple[str, Any]]:
    if isinstance(leaf.value, list):
        return [(f"{leaf.key}.{number}", item) for number, item in enumerate(leaf.value, 1)]
    return [(leaf.key, leaf.value)]


def _shown(value: Any) -> Any:
    if isinstance(value, list):
        return [_shown(item) for item in value]
    return value if isinstance(value, Value | str | bool) else str(value)


def _as_typed(variable: Any, prefix: str, unstated: set[str]) -> Any:
    if isinstance(variable, list | tuple):
        return [_as_typed(item, f"{prefix}{number}.", unstated) for number, item in enumerate(variable, 1)]
    if isinstance(variable, dict):
        stated = {str(name): item for name, item in variable.items() if f"{prefix}{name}" not in unstated}
        return {name: _as_typed(item, f"{prefix}{name}.", unstated) for name, item in stated.items()}
    return None if variable is None else str(variable).lower() if isinstance(variable, bool) else str(variable)


def _told(slip: Slip) -> str:
    return f"{quoted(slip.tag)} is no tag that can be read. {slip.cure}"


@lru_cache(64)
def with_own(
    model: type[Inputs],
    parameters_cell: str,
    variables: frozenset[str] = frozenset(),
    in_python: frozenset[str] | None = None,
    place: str = "the parameters cell",
) -> type[Inputs]:
    """`variables` are those that the notebook reads. Such a name stays the notebook's when a model gains that key.

    `in_python` holds every word of the notebook's Python, and `place` says where the cell is.
    """
    example, keys, later = assigned(parameters_cell), model.specs(), later_keys(model)

    def is_own(name: str) -> bool:
        if example[name].is_shared and not example[name].is_literal:
            return False
        key = name if name in keys or word(name) in example else word(name)
        if key == "solve" and key in later and not isinstance(example[name].value, dict):
            return True
        return key not in keys or (key in later and name in variables)

    cell = Declarations(
        {name: each for name, each in example.items() if not name.startswith(OURS) and is_own(name)}, in_python
    )
    if not cell.inputs:
        return model
    if cell.slips and cell.is_new:  # in a cell of format 1, the brackets may be a part of the input's name
        raise InputError(*(Fault("", _told(slip), f"{place}, line {slip.line}") for slip in cell.slips))
    parents = (OwnInputs,) if model is Inputs else (OwnInputs, model)
    members = {
        "__module__": __name__,
        "declared_model": model,
        "declarations": cell.inputs,
        "own_specs": {name: spec_of(each) for name, each in cell.inputs.items()},
        "slips": cell.slips,
    }
    rules = {name: (*getattr(model, name), *groups) for name, groups in rules_of(cell.inputs).items()}
    return type(model.__name__, parents, members | rules)
