"""Adds a release's public names, with their arguments, to tests/cases/public_names.txt. It never takes one out.

    PYTHONPATH=CHECKOUT/lib python tools/public_names.py

docs/python.md says what is public. `tests/test_public_names.py` holds today's code to the file.
"""

import ast
import inspect
import json
import pkgutil
import re
from collections import defaultdict
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

from gearmill import catalog
from gearmill.cli import app
from gearmill.models import model_for
from gearmill.sheet import Formula, Interpolation, Lookup, Procedure, Rule, Table
from gearmill.sheet.expression import parse, variables
from gearmill.units import Kind, kinds

STORE = Path(__file__).parents[1] / "tests" / "cases" / "public_names.txt"
HEADING = """\
# What the releases 19c220c and b52643a made public. tools/public_names.py adds to it. No line may change or go.
#   name                                a value or an attribute
#   name(needed, optional=...)          a function, a class or a method; a line for each form that it has had
#   NAME = key: symbol(arguments)       a formula; a table has the columns that it can be read by
#   command NEEDED [OPTIONAL] [--flag]  a command; --flag= takes a value
"""
COMMANDS = "commands"
LISTED = {
    "gearmill": "build Outcome Quantity GearmillError InputError NotebookError",
    "gearmill.sheet": "Sheet Step Check Formula Range Source choose tr",
    "gearmill.notebook": "open_sheet",
    "gearmill.models": "Inputs Section measure count choice flag text section sections",
    "gearmill.units": "Value kinds",
}


def stored() -> dict[str, list[str]]:
    """The lines under each module."""
    sections = STORE.read_text(encoding="utf-8").split("\n## ")[1:] if STORE.exists() else []
    return {module: lines for module, *lines in (section.strip().splitlines() for section in sections)}


def signature(function: Any) -> str:
    """Without annotations or the values of defaults."""
    bare = [
        parameter.replace(annotation=parameter.empty, default=... if _optional(parameter) else parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(bare)).replace("Ellipsis", "...")


def _optional(parameter: inspect.Parameter) -> bool:
    return parameter.default is not parameter.empty


def arguments(rule: Any) -> list[str]:
    if isinstance(rule, Formula):
        trees = [rule.tree, *(parse(limit.condition) for limit in rule.valid)]
        return sorted({symbol for tree in trees for symbol in variables(tree)})
    if isinstance(rule, Procedure):
        return sorted(inspect.signature(rule.function).parameters)
    if isinstance(rule, Table):
        return sorted(rule.units)
    if isinstance(rule, Interpolation):
        return [next(iter(rule.table.units))]
    return [column for column in arguments(rule.table) if column != rule.column] if isinstance(rule, Lookup) else []


def _own_classes(owner: type) -> list[type]:
    return [base for base in owner.__mro__ if base.__module__.startswith("gearmill")]


def members(owner: type) -> set[str]:
    """The public methods and attributes that gearmill gives a class, with those that only an instance has."""
    names: set[str] = set()
    for base in _own_classes(owner):
        names.update(vars(base), inspect.get_annotations(base))
        for node in ast.walk(ast.parse(inspect.getsource(base))):
            if (
                isinstance(node, ast.Attribute)
                and isinstance(node.ctx, ast.Store)
                and ast.unparse(node.value) == "self"
            ):
                names.add(node.attr)
    return {name for name in names if not name.startswith(("_", "model_"))}


def described(name: str, thing: Any) -> Iterator[str]:
    if isinstance(thing, Rule):
        yield f"{name} = {thing.key}: {thing.symbol}({', '.join(arguments(thing))})"
    elif isinstance(thing, Table):
        yield f"{name} = table({', '.join(arguments(thing))})"
    elif inspect.isclass(thing):
        # A model is made from a file, and its fields are listed as its attributes.
        made_by_call = not hasattr(thing, "model_fields") and inspect.isfunction(thing.__init__)
        yield name + signature(thing) if made_by_call else name
        for member in members(thing):
            method = getattr(thing, member, None)
            yield f"{name}.{member}{signature(method) if inspect.isroutine(method) and callable(method) else ''}"
    elif callable(thing):
        yield name + signature(thing)
    else:
        yield name


def command(name: str) -> str:
    words = [name]
    for argument in app[name].assemble_argument_collection():
        flags = [flag + ("" if argument.is_flag() else "=") for flag in argument.names if flag.startswith("-")]
        place = [argument.field_info.name.upper()] if argument.index is not None else []
        words += [word if argument.required else f"[{word}]" for word in (*place, *flags)]
    return " ".join(words)


def _formulas() -> Iterator[tuple[str, str]]:
    """Each name in capitals that a module defines for a formula or a table, or for a dict or tuple of them."""
    for package in map(import_module, ("gearmill.elements", "gearmill.figures")):
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            module = import_module(found.name)
            targets = " ".join(re.findall(r"(?m)^([A-Z][A-Z\d_, ]*)[:=]", inspect.getsource(module)))
            for name in re.findall(r"\w+", targets):
                for place, thing in _inside(name, getattr(module, name, None)):
                    yield found.name, next(described(place, thing))


def _inside(name: str, thing: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(thing, Rule | Table):
        yield name, thing
    elif isinstance(thing, dict | tuple | list):
        for key, item in thing.items() if isinstance(thing, dict) else enumerate(thing):
            yield from _inside(f"{name}[{key!r}]", item)


def _used_by_notebooks() -> Iterator[tuple[str, str]]:
    """Calc cells are no Python, so the names are found in the text."""
    for report in catalog.report_names():
        cells = json.loads(catalog.notebook_path(report).read_bytes())["cells"]
        code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
        for module, name, alias in _imports(code):
            thing = getattr(__import__(module, fromlist=[name]), name)
            if not inspect.ismodule(thing):
                yield module, name
                continue
            used = re.findall(rf"(?<![\w.]){alias}\.(\w+)", code)
            yield from ((thing.__name__, inner) for inner in used if hasattr(thing, inner))


def _imports(code: str) -> Iterator[tuple[str, str, str]]:
    for module, names in re.findall(r"(?m)^ *from (gearmill\S*) import (\([^)]*|.*)", code):
        for imported in re.findall(r"\w+(?: as \w+)?", names.partition("#")[0]):
            yield module, imported.split()[0], imported.split()[-1]


def main() -> None:
    lines: dict[str, set[str]] = defaultdict(set, {module: set(kept) for module, kept in stored().items()})
    names = [(module, name) for module, listed in LISTED.items() for name in listed.split()]
    names += [(model.__module__, model.__name__) for model in map(model_for, catalog.report_names())]
    names += [(kinds.__name__, name) for name, kind in vars(kinds).items() if isinstance(kind, Kind) and name[0] != "_"]
    for module, name in (*names, *_used_by_notebooks()):
        lines[module].update(described(name, getattr(import_module(module), name)))
    for module, line in _formulas():
        lines[module].add(line)
    lines["gearmill.sheet"].add(f"Rule{signature(Rule)}")  # `Formula` passes its other keywords on to it
    lines[COMMANDS].update(command(name) for name in app if not name.startswith("-"))
    # What a report's model has from `Inputs` is listed there.
    common = {line.partition(".")[2] for line in lines["gearmill.models"] if line.startswith("Inputs.")}
    for module in (module for module in lines if module.startswith("gearmill.models.")):
        lines[module] = {line for line in lines[module] if line.partition(".")[2] not in common}
    sections = ["\n".join([f"## {module}", *sorted(lines[module]), ""]) for module in sorted(lines)]
    STORE.write_text("\n".join([HEADING, *sections]), encoding="utf-8")


if __name__ == "__main__":
    main()
