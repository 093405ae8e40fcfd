"""Every name that a release made public is still there, and accepts every call that it accepted."""

import ast
import inspect
import re
from functools import cache
from importlib import import_module

import pytest

import public_names
from gearmill.sheet import Lookup, Table

RELEASED = public_names.stored()
members = cache(public_names.members)


def refused_call(released, function):
    """A call that the released signature accepted and the function refuses or takes otherwise, or None."""
    was, now = inspect.signature(eval(f"lambda {released[1:-1]}: None")), inspect.signature(function)
    old, new = list(was.parameters.values()), list(now.parameters.values())
    places = {parameter.name: place for place, parameter in enumerate(new)}
    for place, parameter in enumerate(old):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            if parameter.kind not in [other.kind for other in new]:
                return str(parameter)
        elif parameter.kind is parameter.POSITIONAL_OR_KEYWORD and places.get(parameter.name) != place:
            return f"{parameter.name} in place {place + 1}"
    named = [parameter for parameter in old if parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)]
    for passed in (named, [parameter for parameter in named if parameter.default is parameter.empty]):
        for last_by_place in (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD):
            by_place = [parameter.name for parameter in passed if parameter.kind <= last_by_place]
            by_name = {parameter.name: None for parameter in passed if parameter.kind > last_by_place}
            try:
                now.bind(*by_place, **by_name)
            except TypeError as error:
                return str(error)
    return None


def broken(module, line):
    """What has become of a released name, or None if it holds."""
    name, keys, rest = re.fullmatch(r"([\w.]+)((?:\[.*?\])*)(.*)", line).groups()
    name, _, member = name.partition(".")
    try:
        thing = getattr(module, name)
        for key in re.findall(r"\[(.*?)\]", keys):
            thing = thing[ast.literal_eval(key)]
        if member and not rest and member in members(thing):
            return None
        thing = getattr(thing, member) if member else thing
    except (AttributeError, LookupError):
        return "it is gone"
    if rest.startswith("("):
        return refused_call(rest, thing) if callable(thing) else "it cannot be called"
    if not rest:
        return None
    now = next(public_names.described("", thing))
    if isinstance(thing, Table | Lookup):  # a table may gain columns
        (head, columns), (new_head, new_columns) = (text[:-1].split("(", 1) for text in (rest, now))
        return None if head == new_head and set(columns.split(", ")) <= set(new_columns.split(", ")) else f"it is{now}"
    return None if now == rest else f"it is{now}"


@pytest.mark.parametrize("module", [module for module in RELEASED if module != public_names.COMMANDS])
def test_a_released_name_accepts_what_it_accepted(module):
    faults = {line: broken(import_module(module), line) for line in RELEASED[module]}
    assert {line: fault for line, fault in faults.items() if fault} == {}


@pytest.mark.parametrize("line", RELEASED[public_names.COMMANDS], ids=lambda line: line.split()[0])
def test_a_released_command_takes_its_arguments_and_flags(line):
    def parts(text):
        words = text.split()[1:]
        flags = {word.strip("[]") for word in words if word.lstrip("[").startswith("-")}
        places = [word for word in words if word.strip("[]") not in flags]
        needed_places = sum(not word.startswith("[") for word in places)
        return flags, {word for word in words if word.startswith("-")}, len(places), needed_places

    flags, needed_flags, places, needed_places = parts(line)
    now = parts(public_names.command(line.split()[0]))
    assert flags <= now[0]
    assert needed_flags >= now[1]
    assert places <= now[2]
    assert needed_places >= now[3]


@pytest.mark.parametrize(
    ("function", "holds"),
    [
        (lambda a, b=1, *, c=2, **rest: None, True),
        (lambda a, b=1, new=0, c=2, **rest: None, True),
        (lambda a, new=0, b=1, *, c=2, **rest: None, False),
        (lambda renamed, b=1, *, c=2, **rest: None, False),
        (lambda a, b, *, c=2, **rest: None, False),
        (lambda a, *, b=1, c=2, **rest: None, False),
        (lambda a, /, b=1, *, c=2, **rest: None, False),
        (lambda a, b=1, *, c=2, new, **rest: None, False),
        (lambda a, b=1, *, c=2: None, False),
    ],
)
def test_only_a_new_optional_argument_is_no_break(function, holds):
    assert (refused_call("(a, b=..., *, c=..., **rest)", function) is None) == holds
