"""A parameter file in memory: its typed values, where each came from, and the changes laid over them."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from gearmill import limits
from gearmill.errors import Fault, InputError, quoted
from gearmill.inputs.files import decode, read_bytes
from gearmill.inputs.list_files import names_a_table, with_rows
from gearmill.inputs.notebooks import Notebook, find_notebook
from gearmill.inputs.yaml_text import Tree, parse_tree
from gearmill.models import Inputs
from gearmill.models.common import BY_RESULT_KEY, marks_of
from gearmill.models.fields import dotted
from gearmill.units.numbers import Marks
from gearmill.words import cased_key, matching, result_key, symbol_key, word


@dataclass(frozen=True)
class Parameters:
    """`places` tells, by dotted key, where a value was typed. `faults` were met on the way and are still owed.

    `tables` are the files whose rows have taken the place of their names.
    """

    name: str
    folder: Path
    typed: dict[str, Any]
    places: dict[str, str] = field(default_factory=dict)
    faults: tuple[Fault, ...] = ()
    tables: tuple[Path, ...] = ()

    @classmethod
    def read(cls, path: Path) -> "Parameters":
        tree = parse_tree(decode(read_bytes(path, limits.FILE_BYTES), str(path)), str(path))
        return cls.of(tree, str(path), path.parent)

    @classmethod
    def of(cls, tree: Tree, name: str, folder: Path) -> "Parameters":
        places = {key: f"{name}, line {line}" for key, line in tree.lines.items()}
        typed = {key: value for key, value in tree.data.items() if key != "$schema"}
        typed = spelt_as_in(_own_notebook(typed, folder), typed)
        return cls(name, folder, typed, places, tuple(tree.faults))

    @property
    def marks(self) -> Marks:
        return marks_of(self.typed)

    def without(self, *keys: str) -> "Parameters":
        return replace(self, typed={key: value for key, value in self.typed.items() if key not in keys})

    def with_rows(self, *keys: str) -> "Parameters":
        """With the rows of each file that a list input names, or only those inputs."""
        named = {
            key: value for key, value in self.typed.items() if names_a_table(value) and key in (keys or self.typed)
        }
        if not named or not (notebook := _own_notebook(self.typed, self.folder)):
            return self
        filled = with_rows(notebook.model, named, self.folder)
        places = self.places | {
            spelt(key): at for key, at in filled.places.items() for spelt in (cased_key, result_key)
        }
        return replace(self, typed=self.typed | filled.typed, places=places, tables=(*self.tables, *filled.files))

    def changed(self, changes: Iterable[tuple[str, Any]], place: str) -> "Parameters":
        """With values set by dotted key. Lists count from 1."""
        typed, places, faults = self.typed, dict(self.places), list(self.faults)
        tables = self.tables
        for key, value in changes:
            try:
                first, *rest = _path(key)
                first = _spelling(first, _own_notebook(typed, self.folder))
                if rest and names_a_table(typed.get(first)):
                    filled = replace(self, typed=typed, places=places, tables=tables).with_rows(first)
                    typed, places, tables = filled.typed, filled.places, filled.tables
                typed = with_value(typed, [first, *rest], value)
                spellings = {cased_key(".".join([first, *rest])), ".".join([cased_key(first), *map(word, rest)])}
                inside = tuple(f"{spelling}." for spelling in spellings)
                places = {old: at for old, at in places.items() if not old.startswith(inside)}
                places |= dict.fromkeys(spellings, place)
            except InputError as error:
                faults.append(Fault(key, str(error), place))
        return replace(self, typed=typed, places=places, faults=tuple(faults), tables=tables)

    def locate(self, faults: Iterable[Fault]) -> list[Fault]:
        """Each fault with the place of its key, or of the nearest key around or inside it."""
        return [fault if fault.place else fault._replace(place=self._place(fault.key)) for fault in faults]

    def _place(self, key: str) -> str:
        parts = result_key(key).split(".")
        around = [".".join(parts[:end]) for end in range(len(parts), 0, -1)]
        # A given result is named by its whole key, and may have been typed by its ending.
        endings = [".".join([parts[0], *parts[start:]]) for start in range(2, len(parts))] * (parts[0] == "given")
        inside = [other for other in self.places if other.startswith(f"{around[0]}.")]
        first = cased_key(key).partition(".")[0]
        known = (
            name for name in (cased_key(key), around[0], *endings, *inside, *around[1:], first) if name in self.places
        )
        return self.places.get(next(known, ""), self.name)


def _own_notebook(typed: dict[str, Any], folder: Path) -> Notebook | None:
    report = next((value for key, value in typed.items() if word(key) == "report"), None)
    with suppress(InputError):  # validation will tell
        if str(report).lower().endswith(".ipynb") and (notebook := find_notebook(report, folder)).cells:
            return notebook
    return None


def _spelling(key: str, notebook: Notebook | None) -> str:
    found = matching(key, notebook.names) if notebook and notebook.own else []
    if not found or word(key) in Inputs.model_fields:
        return word(key)
    return found[0] if len(found) == 1 else key


def spelt_as_in(notebook: Notebook | None, typed: dict[str, Any]) -> dict[str, Any]:
    """With each key in small letters, or as a user's notebook has it. Two that would merge stay, to be refused."""
    names = [_spelling(key, notebook) for key in typed]
    return {name if names.count(name) == 1 else key: typed[key] for key, name in zip(typed, names, strict=True)}


def _path(key: str) -> list[str]:
    parts = [part.strip() for part in key.split(".")]
    if not all(parts) or len(parts) > limits.NESTING + 1:
        raise InputError("is not a dotted key, such as pinion.teeth or stages.2.face_width.")
    return parts


def with_value(typed: dict[str, Any], path: list[str], value: Any) -> dict[str, Any]:
    """A new tree, so that a value that an alias shares changes in one place only."""
    first, *rest = path
    held = typed.get(first)
    if first in BY_RESULT_KEY and rest and isinstance(held, dict | None):
        block, key = dict(dotted(held or {})), ".".join(rest)
        key = next((other for other in block if symbol_key(other) == symbol_key(key)), key)
        return {**typed, first: {**block, key: value}}
    return {**typed, first: _set(held, rest, value)}


def _set(tree: Any, path: list[str], value: Any) -> Any:
    if not path:
        return value
    first, *rest = path
    if isinstance(tree, list):
        index = int(first) - 1 if first.isascii() and first.isdigit() and len(first) < 9 else -1
        if not 0 <= index <= len(tree):
            raise InputError(f"{quoted(first)} is no item of this list. Its items count from 1 to {len(tree)}.")
        return [*tree[:index], _set(tree[index] if index < len(tree) else None, rest, value), *tree[index + 1 :]]
    if tree is None:
        tree = {}
    if not isinstance(tree, dict):
        raise InputError(f"{quoted(tree)} is one value, and has no key {first} inside it.")
    key = next(iter(matching(first, tree)), first)
    return {**tree, key: _set(tree.get(key), rest, value)}
