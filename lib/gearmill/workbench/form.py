"""Describes the form of an input model, for the browser to lay out."""

import json
import re
from functools import cache, lru_cache
from typing import Any

from gearmill import catalog, limits
from gearmill.inputs.notebooks import Notebook
from gearmill.inputs.validation import FIXED_SECTIONS
from gearmill.inputs.yaml_text import parse_tree
from gearmill.language import Phrase, section_headings, section_names, tr, translate
from gearmill.models import Section
from gearmill.models.fields import REQUIRED, Spec
from gearmill.models.reference import default_text
from gearmill.sheet.symbols import accent_of, symbol_parts
from gearmill.spans import ACCENTS
from gearmill.units import kinds
from gearmill.workbench.field import Field
from gearmill.workbench.sentences import Translator
from gearmill.workbench.values import FROM_FILE_ONLY, in_order, list_size
from gearmill.workbench.wording import Wording, capital

# Where the example cannot show all that a new design is likely to need.
_ALSO_USUAL = {"agma_gear_pair": ("ratio", "helix_angle")}
_EXAMPLE = tr("The notebook's example is {example}.")
_SYSTEMS = {kinds.MODULE: "si", kinds.PITCH: "us"}


@lru_cache(32)
def form_of(notebook: Notebook, language: str) -> Field:
    """The inputs that the report's example uses are the usual ones."""
    usual = _example_keys(notebook.model_name) if notebook.model_name else frozenset()
    form = _with_fields(Field("", "section", title_of(notebook, language)), notebook.model, "", usual, language)
    form.fields = [each for each in form.fields if each.key not in FROM_FILE_ONLY]
    headings = [*FIXED_SECTIONS, *section_headings(notebook.prose)]
    commentary = next(each for each in form.fields if each.key == "commentary")
    commentary.choices = [(section_names(text)[0], translate(text, language).lstrip("# ")) for text in headings]
    wording = Wording(language, form)
    for key, part in form.descendants():
        part.hint = " ".join(map(capital, wording.text(part.hint, key).split("\n")))
    return form


def title_of(notebook: Notebook, language: str) -> str:
    return translate(f"# {notebook.title}", language).removeprefix("# ")


@cache
def _example_keys(report: str) -> frozenset[str]:
    lines = parse_tree(catalog.example_path(report).read_text(encoding="utf-8"), report).lines
    return frozenset(re.sub(r"\.\d+", "", key) for key in (*lines, *_ALSO_USUAL.get(report, ())))


def _with_fields(whole: Field, model: type[Section], prefix: str, usual: frozenset[str], language: str) -> Field:
    whole.groups = [*model.one_of, *model.at_most_one]
    for key, spec in in_order(model).items():
        part = _field(key, spec, language, key in getattr(model, "own_specs", {}))
        part.needed = spec.default is REQUIRED or any(key in group for group in model.one_of)
        part.usual = prefix + key in usual
        part.kinds = model.only_for.get(key, ())
        if spec.model:
            _with_fields(part, spec.model, f"{prefix}{key}.", usual, language)
            part.optional = spec.default is None
        if declared := getattr(model, "declarations", {}).get(key):
            part.usual, part.heading = True, declared.section
        if declared and spec.form == "list":
            part.title, part.label, part.size = part.label, f"{part.label} {{number}}", list_size(model, key)
        elif spec.form == "list":
            part.size, part.noun = list_size(model, key), re.sub(r" ?\{number\}", "", part.label).lower()
            # A key is the plural, but only in English.
            part.title = capital(key.replace("_", " ")) if language == "en" else part.label.replace(" {number}", "")
        whole.fields.append(part)
    return whole


def _field(key: str, spec: Spec, language: str, own: bool) -> Field:
    """The words of a notebook's `own` parameter are its author's, and stay as they are."""

    def said(text: str) -> str:
        return translate(text, language) if isinstance(text, Phrase) or not own else text

    if spec.form == "literal":
        return _like(key, said(spec.label), json.loads(spec.example))
    expected = spec.expected if spec.form in ("value", "mapping") and not spec.choices else ""
    choices = {"true": tr("yes"), "false": tr("no")} if spec.form == "flag" else spec.choices
    example = Translator(language, lambda word: None).numbers(spec.example) if spec.kinds else spec.example
    return Field(
        key,
        "choice" if spec.choices else spec.form,
        key if spec.label in (key, f"${key}$") and own else capital(said(spec.label)),
        symbol=_symbol(spec.symbol) if spec.symbol and spec.label not in (spec.symbol, f"${spec.symbol}$") else None,
        default="" if spec.model else default_text(spec),
        hint="\n".join(f"{text.rstrip('.')}." for text in (expected, spec.help) if text),
        example=example if spec.form == "value" else "",
        numeric=bool(spec.kinds),
        auto=spec.auto,
        choices=[(name, said(label)) for name, label in choices.items()],
        units=next((system for kind, system in _SYSTEMS.items() if kind in spec.kinds), ""),
    )


def _like(key: str, label: str, example: Any) -> Field:
    """A list or a dict in a notebook's parameters cell has the shape of its example."""
    if isinstance(example, dict):
        return Field(key, "section", label, fields=[_like(name, name, item) for name, item in example.items()])
    if isinstance(example, list):
        fields = _like(key, label, example[0]).fields if example and isinstance(example[0], dict) else []
        return Field(key, "list", f"{label} {{number}}", title=label, fields=fields, size=(0, limits.LIST_ITEMS))
    shown = example if isinstance(example, str) else json.dumps(example)
    return Field(key, "value", label, usual=True, numeric=True, hint=_EXAMPLE.format(example=shown))


def _symbol(name: str) -> tuple[str, str]:
    letter, below, prime = symbol_parts(name)
    mark, below = accent_of(letter, below)
    return letter + ACCENTS.get(mark, "") + ("′" if prime else ""), ",".join(below)
