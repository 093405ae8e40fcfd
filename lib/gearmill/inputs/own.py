"""The input model of a user's notebook: the model that it opens, and the other names of its parameters cell."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, ClassVar, Self

from pydantic import PrivateAttr

from gearmill.errors import Fault, InputError, nearest
from gearmill.inputs.examples import Reading, quantity_example, read_like
from gearmill.inputs.source import OURS, Assigned, assigned
from gearmill.language import Phrase, joined, tr
from gearmill.models import Inputs, choice
from gearmill.models.common import marks_of
from gearmill.models.fields import Spec
from gearmill.models.released import later_keys
from gearmill.models.section import Input
from gearmill.models.stock import listed, stepped
from gearmill.sheet import Check
from gearmill.units import Value, kinds
from gearmill.units.numbers import POINT, Marks
from gearmill.units.reading import described_kind
from gearmill.words import is_a_symbol, matching, word

_TAG = re.compile(r"\[(load|stock(?=:)|one of(?=:)):? *([^\]]*)\]")


class OwnInputs(Inputs):
    """`declared_model` reads its own keys, and knows nothing of those in `own_specs`."""

    declared_model: ClassVar[type[Inputs]]
    own_specs: ClassVar[dict[str, Spec]]
    _declared: Inputs = PrivateAttr()
    sharing: ClassVar[dict[str, Assigned]]  # inputs on one line, which a file may leave out as it could in format 1
    _own: dict[str, Reading] = PrivateAttr()
    _left_out: list[str] = PrivateAttr()

    @classmethod
    def specs(cls) -> dict[str, Spec]:
        return cls.declared_model.specs() | cls.own_specs

    @classmethod
    def read(cls, typed: dict[str, Any]) -> Self:
        own, others, faults = cls._sorted(typed)
        readings, left_out = {}, [name for name in cls.sharing if name not in own]
        own |= {name: cls.sharing[name].value for name in left_out}
        for name, spec in cls.own_specs.items():
            try:
                if name not in own:
                    raise InputError(f"is missing. The notebook's parameters cell names it. Expected {spec.expected}.")
                assert spec.read
                readings[name] = spec.read(own[name], POINT if name in left_out else marks_of(others))
            except InputError as error:
                faults += [fault._replace(key=f"{name}.{fault.key}".rstrip(".")) for fault in error.faults]
        try:
            declared = cls.declared_model.read(others)
        except InputError as error:
            raise InputError(*faults, *error.faults) from None
        if faults:
            raise InputError(*faults)
        design = cls.model_construct(declared.model_fields_set, **dict(declared))
        design._declared, design._own, design._left_out = declared, readings, left_out
        for key, value in (leaf for name, each in readings.items() for leaf in _leaves(name, each.value)):
            for number, item in enumerate(value, 1) if isinstance(value, list) else [(0, value)]:
                if isinstance(item, Value):
                    item.key = item.key or (f"{key}.{number}" if number else key)
                    item.symbol = key if key.isidentifier() and not number else ""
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
            return self._own[name].value
        return super().__getattr__(name)  # type: ignore[misc]

    def look_up(self, name: str) -> Any:
        found = matching(name, self._own) if not name.isascii() or name not in self._own else [name]
        if len(found) == 1 and (found[0] == name or not (name + found[0]).isascii()):  # σ is sigma
            return self._own[found[0]].value
        return self._declared.look_up(name)

    def listing(self, prefix: str = "", within: tuple[str, ...] = (), default: bool = False) -> Iterator[Input]:
        yield from (item for item in self._declared.listing() if item.key.partition(".")[0] not in self._own)
        for name, each in self._own.items():
            spec = self.own_specs[name]
            for key, value in _leaves(name, each.value):
                label = spec.label if key == name else joined([spec.label, key.partition(".")[2]], " · ")
                yield Input(key, replace(spec, label=label), _shown(value), name in self._left_out)

    def doubts(self) -> Iterator[Check]:
        yield from super().doubts()
        for name, each in self._own.items():
            spec = self.own_specs[name]
            if name in self._left_out:
                cure = tr("The file leaves out {key}, so the notebook's example is used. State it.", key=name)
                yield Check(f"inputs.{name}", spec.label, cure, "warn", holds=False)
            elif each.doubt:
                yield Check(f"inputs.{name}", spec.label, each.doubt, "warn", holds=False)

    def design_inputs(self) -> list[Input]:
        common = Inputs.model_fields.keys() - self._own.keys()
        return [item for item in self.listing() if item.key.partition(".")[0] not in common]

    def as_typed(self) -> dict[str, Any]:
        return self._declared.as_typed() | {name: _as_typed(each) for name, each in own_variables(self).items()}


def own_variables(design: Inputs) -> dict[str, Any]:
    """Those of a notebook's own parameters that the file states, as its Python gets them."""
    if not isinstance(design, OwnInputs):
        return {}
    return {name: each.variable for name, each in design._own.items() if name not in design._left_out}


def _leaves(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    """A list of single values stays whole."""
    if isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
        value = {str(number): item for number, item in enumerate(value, 1)}
    if isinstance(value, dict) and value:
        for name, item in value.items():
            yield from _leaves(f"{key}.{name}", item)
    else:
        yield key, value


def _shown(value: Any) -> Any:
    if isinstance(value, list):
        return [_shown(item) for item in value]
    return value if isinstance(value, Value | str | bool) else str(value)


def _as_typed(variable: Any) -> Any:
    if isinstance(variable, list | tuple):
        return [_as_typed(item) for item in variable]
    if isinstance(variable, dict):
        return {str(name): _as_typed(item) for name, item in variable.items()}
    return None if variable is None else str(variable).lower() if isinstance(variable, bool) else str(variable)


@lru_cache(64)
def with_own(model: type[Inputs], parameters_cell: str, variables: frozenset[str] = frozenset()) -> type[Inputs]:
    """`variables` are those that the notebook reads. Such a name stays the notebook's when a model gains that key."""
    example, keys, later = assigned(parameters_cell), model.specs(), later_keys(model)

    def is_own(name: str) -> bool:
        if example[name].is_shared and not example[name].is_literal:
            return False
        key = name if name in keys or word(name) in example else word(name)
        if key == "solve" and key in later and not isinstance(example[name].value, dict):
            return True
        return key not in keys or (key in later and name in variables)

    specs = {name: _spec(name, each) for name, each in example.items() if not name.startswith(OURS) and is_own(name)}
    if not specs:
        return model
    parents = (OwnInputs,) if model is Inputs else (OwnInputs, model)
    sharing = {name: example[name] for name in specs if example[name].is_shared}
    members = {"__module__": __name__, "declared_model": model, "own_specs": specs, "sharing": sharing}
    return type(model.__name__, parents, members)


def _spec(name: str, line: Assigned) -> Spec:
    example, tags = line.value, dict(_TAG.findall(line.comment))
    label = _TAG.sub("", line.comment).strip() or (Phrase(f"${name}$") if is_a_symbol(name) else name)
    if line.is_shared and type(label) is str and label != name:
        label = joined([label, Phrase(f"${name}$") if is_a_symbol(name) else name], ", ")
    shown = example if isinstance(example, str) else json.dumps(example, default=str, skipkeys=True)
    if "one of" in tags:
        words = [each.strip() for each in tags["one of"].split(",")]
        spec: Spec = choice(label, dict(zip(words, words, strict=True))).metadata[0]
        return replace(spec, example=shown, read=partial(_chosen, spec, example, name), **_marks(tags))
    form, expected, wanted = "value", f"a value such as {shown}" if line.is_literal else "a value", []
    if isinstance(example, bool):
        form, expected = "flag", "true or false"
    elif isinstance(example, int | float):
        expected, wanted = f"a number, such as {shown}", [kinds.NUMBER]
    elif like := quantity_example(example, name):
        expected, wanted = f"{described_kind(like.kind)}, such as {shown}", [like.kind]
    elif isinstance(example, str):
        form, expected = "text", f"text, such as {shown}"
    elif example is not None:
        form = "literal"

    def read(typed: Any, marks: Marks) -> Reading:
        return read_like(typed, example, name, marks)

    shown = "" if example is None else shown
    return Spec(label, expected, example=shown, form=form, symbol=name, kinds=tuple(wanted), read=read, **_marks(tags))


def _chosen(spec: Spec, example: Any, name: str, typed: Any, marks: Marks) -> Reading:
    assert spec.read
    return read_like(str(spec.read(typed, marks)), example, name, Marks("."))


def _marks(tags: dict[str, str]) -> dict[str, Any]:
    """`[stock: 5 mm]` is a step, and `[stock: 6 mm, 8 mm]` a list."""
    sizes = [size.strip() for size in tags.get("stock", "").split(",") if size.strip()]
    stock = stepped(sizes[0]) if len(sizes) == 1 else listed(*sizes) if sizes else None
    return {"stock": stock, "load": "load" in tags}
