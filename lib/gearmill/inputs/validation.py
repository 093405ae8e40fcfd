"""Refuses bad input before a kernel starts, with every fault at once."""

import json
from contextlib import suppress
from dataclasses import dataclass, field, replace
from keyword import iskeyword
from pathlib import Path
from typing import Any

from gearmill.errors import Fault, InputError, nearest
from gearmill.inputs.list_files import digests, with_rows
from gearmill.inputs.notebooks import Notebook, find_notebook
from gearmill.inputs.own import own_leaves, own_variables
from gearmill.inputs.parameters import Parameters, spelt_as_in
from gearmill.inputs.pictures import read_pictures
from gearmill.inputs.source import OURS
from gearmill.language import section_headings, section_names
from gearmill.models import Inputs
from gearmill.models.common import marks_of
from gearmill.models.question import question_of
from gearmill.units import Value, as_value
from gearmill.units.display import Display
from gearmill.units.reading import read_any
from gearmill.words import word

AS_TYPED = f"{OURS}inputs"  # the variable that holds a notebook's own parameters as the file has them
LIST_FILES = f"{OURS}files"  # the one that holds the digests of the files that its lists came from
FIXED_SECTIONS = ("Summary", "Inputs", "Conclusion")  # commentary may name these in every report


@dataclass(frozen=True)
class Validated:
    """`injected` is what papermill passes to the notebook."""

    notebook: Notebook
    design: Inputs
    injected: dict[str, Any]
    pictures: dict[str, bytes] = field(default_factory=dict)


def validate(parameters: Parameters) -> Validated:
    """A user's notebook may define its own model, which only its kernel can apply; the rest is checked here."""
    faults = list(parameters.faults)
    try:
        notebook = find_notebook(parameters.typed.get("report"), parameters.folder)
        faults += section_faults(parameters.typed.get("commentary"), section_headings(notebook.prose))
        parameters = parameters.with_rows()
        valid = read_inputs(notebook, parameters.typed)
        if parameters.tables:
            valid.injected[LIST_FILES] = digests(parameters.tables, notebook.folder)
        pictures = read_pictures(valid.design, parameters.folder)
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(*parameters.locate(faults))
    return replace(valid, pictures=pictures)


def read_inputs(notebook: Notebook, typed: dict[str, Any], folder: Path = Path()) -> Validated:
    """A list may name a file in `folder`."""
    filled = with_rows(notebook.model, typed, folder)
    try:
        return _read_inputs(notebook, filled.typed)
    except InputError as error:
        raise filled.located(error) from None


def _read_inputs(notebook: Notebook, typed: dict[str, Any]) -> Validated:
    typed = spelt_as_in(notebook, typed) | {"report": notebook.name}
    if notebook.defines_model:
        design, variables = _in_advance(notebook, typed)
    else:
        design = notebook.model.read(typed)
        # A default that was injected would seem to have been stated.
        variables = {name: each for name, each in own_variables(design).items() if name in typed or each is None}
        if design.solve:
            _check_question(notebook, design)
        for item, _ in own_leaves(design) if "open_sheet(" not in notebook.code else ():
            if getattr(item.value, "is_auto", False):
                raise InputError(Fault(item.key, f"cannot be auto, as {notebook.name} opens no sheet. State a value."))
    typed = {key: value for key, value in typed.items() if key not in ("sweep", "vary", "ask")}
    # Only a plain name may reach papermill, which writes it into source code.
    raw = {key: value for key, value in typed.items() if key in variables or not _is_name(key)}
    injected = {key: value for key, value in typed.items() if _is_name(key)} | variables
    return Validated(notebook, design, injected | ({AS_TYPED: raw} if raw else {}))


def _is_name(key: str) -> bool:
    return key.isidentifier() and not iskeyword(key) and not key.startswith(OURS)


def _check_question(notebook: Notebook, design: Inputs) -> None:
    if "open_sheet(" not in notebook.code:
        raise InputError(Fault("solve", f"needs steps and checks, and {notebook.name} opens no sheet. Add one."))
    question_of(design)


def _in_advance(notebook: Notebook, typed: dict[str, Any]) -> tuple[Inputs, dict[str, Any]]:
    """The keys that every report has, and the others as their examples suggest. The notebook's model judges those."""
    own = getattr(notebook.model, "own_specs", {})
    common = Inputs.model_fields.keys() - own.keys() - {"solve"}
    design = Inputs.read({key: value for key, value in typed.items() if key in common})
    variables = {}
    for name in own.keys() & typed.keys():
        with suppress(InputError):
            variables[name] = own[name].read(typed[name], marks_of(typed)).variable
    return design, dict(sorted(variables.items()))


def section_faults(commentary: Any, headings: list[str]) -> list[Fault]:
    if not commentary or not isinstance(commentary, dict):
        return []
    every = [*FIXED_SECTIONS, *headings]
    known, listed = set().union(*map(section_names, every)), [section_names(heading)[0] for heading in every]
    return [
        Fault(
            f"commentary.{key}", f"names no section.{nearest(word(key), listed)} The sections are {', '.join(listed)}."
        )
        for key in commentary
        if word(key) not in known
    ]


def input_entries(design: Inputs) -> dict[str, dict[str, Any]]:
    """The inputs as the results file and `gearmill check --json` give them: in the units that were typed."""

    def value(key: str, read: Any) -> Value:
        return read_any(read) if key.startswith(("given.", "required.")) else as_value(read)

    single = [item for item in design.listing() if not isinstance(item.value, list)]
    entries = {item.key: Display().entry(value(item.key, item.value), as_typed=True) for item in single}
    for name, variable in own_variables(design).items():
        if isinstance(variable, list | dict):
            entries[name] = {"value": json.loads(json.dumps(variable, default=str, skipkeys=True)), "unit": ""}
    return entries
