"""Faults and hints as the form says them."""

import re

import pytest

from gearmill import catalog
from gearmill.errors import Fault, InputError
from gearmill.inputs.notebooks import find_notebook
from gearmill.workbench.form import form_of
from gearmill.workbench.wording import Wording


def form(report, language):
    return form_of(find_notebook(report, catalog.EXAMPLES), language)


def said(report, language, key, message):
    return Wording(language, form(report, language)).remarks(InputError(Fault(key, message)))[0].message


@pytest.mark.parametrize(
    ("key", "message", "english", "portuguese"),
    [
        (
            "stiffness.hole",
            "cannot be stated with `thread: auto`, where the hole is 1.1 d. Remove this key.",
            "This cannot be stated with “Thread: auto”, where the hole is 1.1 d. Remove it.",
            "Não pode ser informado com “Rosca: auto”, em que o furo é 1,1 d. Limpe este campo.",
        ),
        (
            "bolt_length",
            "1,750 could mean 1.750 or 1750.",
            "1,750 could mean 1.750 or 1750.",
            "1,750 pode ser 1.750 ou 1750.",
        ),
        (
            "bolts",
            '"bolt_length. or auto" does not begin with a number.',
            '"bolt_length. or auto" does not begin with a number.',
            '"bolt_length. or auto" não começa com um número.',
        ),
        ("bolts", "Nobody has translated this.", "Nobody has translated this.", "Nobody has translated this."),
    ],
)
def test_a_fault_names_controls_and_leaves_numbers_and_typed_text(key, message, english, portuguese):
    assert [said("bolted_joint", language, key, message) for language in ("en", "pt-BR")] == [english, portuguese]


@pytest.mark.parametrize("report", catalog.report_names())
def test_no_hint_or_label_of_a_portuguese_form_is_english(report):
    texts = [text for _, field in form(report, "pt-BR").descendants() for text in (field.label, field.hint)]
    assert [text for text in texts if re.search(r"\b(the|of|such|and|or|is|with|from|unless)\b", text)] == []
