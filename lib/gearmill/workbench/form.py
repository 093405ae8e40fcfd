"""Describes the form of an input model, for the browser to lay out."""

import json
import re
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from gearmill import catalog, limits
from gearmill.inputs.notebooks import Notebook
from gearmill.inputs.validation import FIXED_SECTIONS
from gearmill.inputs.yaml_text import parse_tree
from gearmill.language import Phrase, section_headings, section_names, translate
from gearmill.models import Section
from gearmill.models.fields import REQUIRED, Spec
from gearmill.models.reference import default_text
from gearmill.sheet.symbols import symbol_parts
from gearmill.workbench.values import FROM_FILE_ONLY, in_order, list_size


@dataclass
class Field:
    """`form` is value, text, choice, flag, section, list or mapping. A field that is not `usual` is folded away.

    A list's `fields` and `label` are those of each item. Of the keys in one of `groups`, at most one is given.
    """

    key: str
    form: str
    label: str
    symbol: tuple[str, str] | None = None  # the letter and its subscript
    needed: bool = False
    usual: bool = False
    default: str = ""
    hint: str = ""
    placeholder: str = ""
    numeric: bool = False
    auto: bool = False
    choices: list[tuple[str, str]] = field(default_factory=list)
    fields: list["Field"] = field(default_factory=list)
    groups: list[tuple[str, ...]] = field(default_factory=list)
    kinds: tuple[str, ...] = ()  # of item that it is for, if not for all
    title: str = ""  # of a whole list
    noun: str = ""  # of a list's item, in English as the buttons are
    size: tuple[int, int] | None = None
    optional: bool = False  # a section that does something by being there


def form_of(notebook: Notebook, language: str) -> Field:
    """The inputs that the report's example uses are the usual ones."""
    usual = _example_keys(notebook.model_name) if notebook.model_name else frozenset()
    form = _with_fields(Field("", "section", notebook.title), notebook.model, "", usual, language)
    form.label = translate(f"# {notebook.title}", language).removeprefix("# ")
    form.fields = [each for each in form.fields if each.key not in FROM_FILE_ONLY]
    headings = [*FIXED_SECTIONS, *section_headings(notebook.prose)]
    commentary = next(each for each in form.fields if each.key == "commentary")
    commentary.choices = [(section_names(text)[0], translate(text, language).lstrip("# ")) for text in headings]
    return form


@cache
def _example_keys(report: str) -> frozenset[str]:
    lines = parse_tree(catalog.example_path(report).read_text(encoding="utf-8"), report).lines
    return frozenset(re.sub(r"\.\d+", "", key) for key in lines)


def _with_fields(whole: Field, model: type[Section], prefix: str, usual: frozenset[str], language: str) -> Field:
    whole.groups = [*model.one_of, *model.at_most_one]
    for key, spec in in_order(model).items():
        part = _field(key, spec, language)
        part.needed = spec.default is REQUIRED or any(key in group for group in model.one_of)
        part.usual = prefix + key in usual
        part.kinds = model.only_for.get(key, ())
        if spec.model:
            _with_fields(part, spec.model, f"{prefix}{key}.", usual, language)
            part.optional = spec.default is None
        if spec.form == "list":
            part.size, part.noun = list_size(model, key), re.sub(r" ?\{number\}", "", spec.label).lower()
            # A key is the plural, but only in English.
            part.title = _capital(key.replace("_", " ")) if language == "en" else part.label.replace(" {number}", "")
        whole.fields.append(part)
    return whole


def _field(key: str, spec: Spec, language: str) -> Field:
    def said(text: str) -> str:
        return translate(text, language) if isinstance(text, Phrase) else text

    if spec.form == "literal":
        return _like(key, spec.label, json.loads(spec.example))
    expected = spec.expected if spec.form in ("value", "mapping") and not spec.choices else ""
    return Field(
        key,
        "choice" if spec.choices else spec.form,
        spec.label if spec.label == spec.symbol else _capital(said(spec.label)),
        symbol=_symbol(spec.symbol) if spec.symbol not in ("", spec.label) else None,
        default="" if spec.model else default_text(spec),
        hint=" ".join(f"{_capital(text).rstrip('.')}." for text in (expected, spec.help) if text),
        placeholder=f"e.g. {spec.example}" if spec.example and spec.form == "value" else "",
        numeric=bool(spec.kinds),
        auto=spec.auto,
        choices=[(name, said(label)) for name, label in spec.choices.items()],
    )


def _like(key: str, label: str, example: Any) -> Field:
    """A list or a dict in a notebook's parameters cell has the shape of its example."""
    if isinstance(example, dict):
        return Field(key, "section", label, fields=[_like(name, name, item) for name, item in example.items()])
    if isinstance(example, list):
        fields = _like(key, label, example[0]).fields if example and isinstance(example[0], dict) else []
        return Field(key, "list", f"{label} {{number}}", title=label, fields=fields, size=(0, limits.LIST_LENGTH))
    shown = example if isinstance(example, str) else json.dumps(example)
    return Field(key, "value", label, usual=True, numeric=True, hint=f"The notebook's example is {shown}.")


def _symbol(name: str) -> tuple[str, str]:
    letter, below, prime = symbol_parts(name)
    return letter + ("′" if prime else ""), ",".join(below)


def _capital(text: str) -> str:
    """A key that begins a sentence, such as by_class, stays as it is typed."""
    return text if "_" in text.partition(" ")[0] else text[:1].upper() + text[1:]
