"""A parameter file as it is on disk now, and the drafts that the form makes of it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

from gearmill import limits, provenance
from gearmill.errors import Fault, GearmillError, InputError, quoted
from gearmill.inputs.dependencies import design_files
from gearmill.inputs.files import decode, read_bytes
from gearmill.inputs.list_files import names_a_list, table_path
from gearmill.inputs.notebooks import Notebook, find_notebook
from gearmill.inputs.parameters import Parameters, spelt_as_in
from gearmill.inputs.yaml_text import Tree, parse_tree
from gearmill.words import cased_key, result_key, word
from gearmill.workbench.folder import Folder, Refused
from gearmill.workbench.saving import replace_file, rewritten
from gearmill.workbench.values import FROM_FILE_ONLY, Values, is_typed, standard, with_empty_parts


class Outdated(GearmillError):
    """The file has changed since the form read it."""


class DesignFile:
    """`values` is what the form edits."""

    def __init__(self, folder: Folder, name: str) -> None:
        self.name, self.path = name, folder.path(name)
        if not self.path.is_file():
            raise InputError(Fault("", "is not there. If it was moved or renamed, put it back.", name))
        self.folder = folder
        self.data = read_bytes(self.path, limits.FILE_BYTES)
        self.version = provenance.digest(self.data)
        tree = _parsed(decode(self.data, name), name)
        self.notebook_path = _notebook_path(tree, self.path.parent)
        if self.notebook_path and not folder.holds(self.notebook_path):
            cure = "Run `gearmill open` on a folder that holds both this file and its notebook."
            raise InputError(Fault("report", f"names a notebook outside the folder that was opened. {cure}", name))
        self.parameters = Parameters.of(tree, name, self.path.parent)
        self._typed = _as_spelt(tree)

    @cached_property
    def notebook(self) -> Notebook:
        try:
            return find_notebook(self.parameters.typed.get("report"), self.path.parent)
        except InputError as error:
            raise InputError(*self.parameters.locate(error.faults)) from None

    @property
    def others(self) -> list[Path]:
        """The other files that its report depends on, whether they are there or not."""
        notebook = [self.notebook_path] if self.notebook_path else []
        return [*notebook, *design_files(self.parameters)]

    @cached_property
    def values(self) -> Values:
        return self._editable(self._typed)

    def _editable(self, typed: Values, like: Values | None = None) -> Values:
        """Under a user's notebook an unknown key keeps its spelling, since the notebook may have just dropped it."""
        typed = typed if self.notebook.own else spelt_as_in(None, typed)
        return dict(standard(self.notebook.model, {key: typed[key] for key in typed if key not in _held(typed)}, like))

    def _accepted(self, draft: object) -> Values:
        if not isinstance(draft, dict) or not is_typed(draft):
            raise Refused("The values must be text, in lists and under keys.")
        if _held(draft):
            raise Refused(f"A request cannot set {', '.join(FROM_FILE_ONLY)}. They come from the file.")
        return self._editable(draft, self.values)

    def drafted(self, draft: object) -> Parameters:
        """The parameters that the file would hold with a draft saved."""
        values = with_empty_parts(self.notebook.model, self._accepted(draft))
        for key, name in values.items():
            if names_a_list(self.notebook.model, key, name) and not self.folder.holds(
                table_path(self.path.parent, name)
            ):
                cure = "Run `gearmill open` on a folder that holds both."
                raise InputError(Fault(key, f"names a file outside the folder that was opened. {cure}"))
        return replace(self.parameters, typed=_held(self.parameters.typed) | values)

    def save(self, draft: object, version: object) -> None:
        """`version` is that of the file which the draft was made from."""

        def read(text: str) -> Values:
            tree = parse_tree(text, self.name)
            if tree.faults:
                raise InputError(*tree.faults)
            typed = _as_spelt(tree)
            return _held(typed) | self._editable(typed)

        wanted = _held(self._typed) | self._accepted(draft)
        if version != self.version:
            raise Outdated(f"{self.name} was changed elsewhere.")
        if self.parameters.faults:
            raise InputError(*self.parameters.faults, "Fix that in an editor. Your edits are still in the form.")
        if twins := list(_twins(wanted, cased_key if self.notebook.own else result_key)):
            raise InputError(*twins)
        data = rewritten(self.data, self.name, wanted, read)
        if read_bytes(self.path, limits.FILE_BYTES) != self.data:
            raise Outdated(f"{self.name} was changed elsewhere.")
        if data != self.data:
            replace_file(self.path.resolve(), data)


@lru_cache(512)
def _parsed(text: str, name: str) -> Tree:
    """Every edit reads its file again, and the list of a folder all its files, and YAML is slow to parse."""
    return parse_tree(text, name)


def _as_spelt(tree: Tree) -> Values:
    return {key: value for key, value in tree.data.items() if key != "$schema"}


def _twins(values: object, spelling: Callable[[str], str], prefix: str = "") -> Iterator[Fault]:
    """Keys that a file could not tell apart."""
    if isinstance(values, list):
        values = {str(number): item for number, item in enumerate(values, 1)}
    first: dict[str, str] = {}
    for key, value in values.items() if isinstance(values, dict) else ():
        if (other := first.setdefault(spelling(key), key)) != key:
            yield Fault(prefix + key, f"is given twice, as {quoted(other)} and {quoted(key)}. Keep one of them.")
        yield from _twins(value, spelling, f"{prefix}{key}.")


def _held(typed: Values) -> Values:
    return {key: value for key, value in typed.items() if result_key(key) in FROM_FILE_ONLY}


def _notebook_path(tree: Tree, folder: Path) -> Path | None:
    """Of a user's own notebook."""
    named = [str(value) for key, value in tree.data.items() if word(key) == "report"]
    if len(named) > 1:
        raise InputError(Fault("report", "is given twice. Keep one of them."))
    return next((folder / name.replace("\\", "/") for name in named if name.lower().endswith(".ipynb")), None)
