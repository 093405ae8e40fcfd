"""A notebook's declarations as the specs that the form, the schema, `solve` and `suggest` work from."""

from dataclasses import replace
from typing import Any, ClassVar

from gearmill.errors import InputError
from gearmill.inputs.declarations import Declaration
from gearmill.inputs.examples import Reading, quantity_example
from gearmill.inputs.own_values import Reader, choice_spec, condition, expected, shown_example
from gearmill.language import Phrase, joined
from gearmill.models.fields import REQUIRED, Spec
from gearmill.models.section import Section
from gearmill.models.stock import listed, stepped
from gearmill.units import kinds
from gearmill.units.numbers import Marks
from gearmill.words import is_a_symbol


class _Keys(Section):
    """It describes a dict, or a list's row. `Reader` reads them."""

    declarations: ClassVar[dict[str, Declaration]]
    own_specs: ClassVar[dict[str, Spec]]

    @classmethod
    def specs(cls) -> dict[str, Spec]:
        return cls.own_specs


def spec_of(each: Declaration) -> Spec:
    def read(typed: Any, marks: Marks) -> Reading:
        reader = Reader(marks)
        reading = reader.one(each, typed, "")
        if reader.faults:
            raise InputError(*reader.faults)
        return reading

    spec = Spec(
        label_of(each),
        expected(each),
        _default(each),
        _help(each),
        "" if each.example is None else shown_example(each.example),
        stock=stepped(each.stock[0]) if len(each.stock) == 1 else listed(*each.stock) if each.stock else None,
        load=each.is_load,
        auto=each.may_be_auto,
        read=read,
    )
    if each.members:
        members = {name: spec_of(member) for name, member in each.members.items()}
        own = {"declarations": each.members, "own_specs": members}
        model = type(each.name, (_Keys,), {"__module__": __name__, **rules_of(each.members), **own})
        return replace(spec, model=model, form="list" if each.is_list else "section")
    if each.is_list or isinstance(each.example, dict | set):
        return replace(spec, form="literal")
    if each.choices:
        words = (*each.choices, "auto") if each.may_be_auto else each.choices
        return replace(spec, choices=choice_spec(words).choices, symbol=each.symbol)
    spec = replace(spec, symbol=each.symbol or each.name)
    if each.usual and each.usual.text.startswith("from "):
        least, _, most = each.usual.text.removeprefix("from ").partition(" to ")
        spec = replace(spec, usual=(least, most))
    if isinstance(each.like, bool):
        return replace(spec, form="flag")
    if isinstance(each.like, int | float):
        return replace(spec, kinds=(kinds.NUMBER,))
    if like := quantity_example(each.like, each.name):
        return replace(spec, kinds=(like.kind,))
    return replace(spec, form="text") if isinstance(each.like, str) else spec


def label_of(each: Declaration) -> str:
    sign = Phrase(f"${each.name}$") if is_a_symbol(each.name) else each.name
    return joined([each.label, sign], ", ") if each.label and each.is_shared else each.label or sign


def rules_of(members: dict[str, Declaration]) -> dict[str, Any]:
    """What a section says of the keys that exclude each other."""
    groups = dict.fromkeys(each.alternatives for each in members.values() if each.alternatives)
    needed = [
        group
        for group in groups
        if not any(members[name].is_optional or members[name].has_default or members[name].only_for for name in group)
    ]
    pairs = {
        tuple(name for name in members if name in (each.name, other)): 0
        for each in members.values()
        for other in each.excluded
    }
    return {"one_of": tuple(needed), "at_most_one": (*(group for group in groups if group not in needed), *pairs)}


def _default(each: Declaration) -> Any:
    if each.has_default_keys and not each.is_optional:
        return {}
    if each.has_default:
        return shown_example(each.example) if each.is_list else each.example
    return None if each.may_be_none else REQUIRED


def _help(each: Declaration) -> str:
    others = [name for name in each.alternatives if name != each.name]
    sentences = [
        each.help.rstrip("."),
        "Optional" if each.is_optional else "",
        f"Usually {each.usual.text}" if each.usual and not each.usual.text.startswith("from ") else "",
        f"Its number of items is {each.items.text}" if each.items else "",
        f"Only where {condition(each)}" if each.only_for else "",
        f"Instead of {' or '.join(others)}" if others else "",
        f"Not with {' or '.join(each.excluded)}" if each.excluded else "",
        f"It needs {' and '.join(each.needs)}" if each.needs else "",
    ]
    return ". ".join(filter(None, sentences))
