"""Tells the parameters that papermill injected from the example in the parameters cell."""

from collections.abc import MutableMapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from gearmill.errors import Fault, InputError
from gearmill.inputs.declarations import Declarations
from gearmill.inputs.list_files import digests, with_rows
from gearmill.inputs.notebooks import Notebook
from gearmill.inputs.own import own_variables, with_own
from gearmill.inputs.own_values import with_examples
from gearmill.inputs.source import OURS, assigned, statements
from gearmill.inputs.validation import AS_TYPED, LIST_FILES
from gearmill.models import Inputs
from gearmill.words import matching, word

OPTIONS = f"{OURS}options"
_INJECTED = "# Parameters\n"


@dataclass(frozen=True)
class CellParameters:
    """`came` holds each parameter as it reached the notebook, and `as_typed` as the file has it, if that differs.

    `kept` names the inputs that still have the example's value, though others were injected.
    `files` holds the digest of each file that a list came from.
    """

    source: str
    came: dict[str, Any]
    as_typed: dict[str, Any] = field(default_factory=dict)
    kept: list[str] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)

    def design(self, model: type[Inputs], notebook: Notebook | None, variables: MutableMapping[str, Any]) -> Inputs:
        """A cell above `open_sheet` may work out one of the model's inputs. The notebook's own stay as they came."""
        model = notebook.with_own(model, self.source) if notebook else with_own(model, self.source)
        own = getattr(model, "own_specs", {})
        changed = {name: variables[name] for name in self.came if name not in own and self._changed(name, variables)}
        typed = {"report": notebook.name if notebook else "notebook.ipynb"} | self.came | self.as_typed | changed
        if "sweep" in typed:
            raise InputError(Fault("sweep", "makes many reports, and a notebook makes one. Use `gearmill build`."))
        filled = with_rows(model, typed, Path())  # a build has done this, and stock papermill has not
        self.files.update(digests(filled.files, notebook.folder if notebook else ""))
        try:
            return model.read(filled.typed)
        except InputError as error:
            raise filled.located(error) from None

    def settle(self, design: Inputs, variables: MutableMapping[str, Any], solved: str = "") -> None:
        """Give the variables the types that their examples promise, and the value that `solve` found."""
        own = own_variables(design)
        variables.update({name: each for name, each in own.items() if not self._changed(name, variables)})
        if name := solved.partition(".")[0]:
            variables[name] = own[name] if name in own else design.as_typed()[name]

    def _changed(self, name: str, variables: MutableMapping[str, Any]) -> bool:
        if name not in variables or name not in self.came:
            return False
        now, then = variables[name], self.came[name]
        return now is not then and (type(now) is not type(then) or repr(now) != repr(then))


def cell_parameters(history: list[str], variables: dict[str, Any], notebook: Notebook | None) -> CellParameters:
    """Read from the cells run so far, since a variable does not say which cell set it."""
    source, injection = _cells(history, notebook, "__session__" in variables)
    injected = _values(injection, variables)
    options, as_typed, files = injected.pop(OPTIONS, {}), injected.pop(AS_TYPED, {}), injected.pop(LIST_FILES, {})
    if "report" in injected:
        return CellParameters(source, injected, as_typed, options.get("kept", []), options, files)
    example = _values(source, variables)
    replaced = {name for key in injected for name in matching(key, example)}
    left = {name: value for name, value in example.items() if name not in replaced}
    declared = Declarations(assigned(source)).inputs
    if injected:  # these then mean what they would if a file left them out
        left = {name: value for name, value in left.items() if not declared[name].may_be_left_out}
    stated = {name: value for key, value in injected.items() for name in matching(key, example)}
    left = {name: value for name, value in with_examples(declared, stated, left).items() if name not in stated}
    kept = [name for name in left if word(name) not in Inputs.model_fields or name in ("given", "required", "solve")]
    return CellParameters(source, left | injected, as_typed, kept if injected else [], options, files)


def _values(source: str, variables: dict[str, Any]) -> dict[str, Any]:
    return {name: each.value if each.is_literal else variables.get(name) for name, each in assigned(source).items()}


def _cells(history: list[str], notebook: Notebook | None, interactive: bool) -> tuple[str, str]:
    """The parameters cell as it was last run, and the cell that papermill put after it."""
    saved = notebook.example if notebook else None
    may_inject = not (interactive and notebook) or any("injected-parameters" in tags for _, tags, _ in notebook.cells)
    fallback = ""
    for index in reversed(range(len(history))):
        source, before = history[index], history[index - 1] if index else ""
        names = assigned(source)
        if source.startswith(_INJECTED) and OPTIONS in names and not interactive:
            return notebook.parameters_cell if notebook else before, source
        if may_inject and _is_injected(source, before):
            return before, source
        if interactive and ("report" in names or _resembles(source, saved)):
            return source, ""
        if "report" in names and "report" not in assigned(fallback):
            fallback = source
        fallback = fallback or (source if _resembles(source, saved) else "")
    return fallback, ""


def _is_injected(source: str, before: str) -> bool:
    """A user's own parameters cell may begin with the same comment, but papermill's follows one and has no other."""
    if not source.startswith(_INJECTED) or any(each.remark.comment for each in assigned(source).values()):
        return False
    return OPTIONS in assigned(source) or any(each.is_literal for each in assigned(before).values())


def _resembles(source: str, saved: dict[str, Any] | None) -> bool:
    """Whether a cell could be the parameters cell, which may have been edited since the notebook was saved."""
    names = assigned(source)
    only_values = 0 < len(statements(source)) == sum(each.is_literal for each in names.values())
    if saved is None:
        return only_values
    shared = len(names.keys() & saved.keys())
    return shared > len(saved) / 2 or (only_values and shared > 0 and len(names) > 1)
