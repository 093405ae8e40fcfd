"""Threads and classes are read as people type them."""

import pytest

from gearmill.errors import InputError
from gearmill.models.threads import coarse_threads, read_thread
from support import calculate

SPELLINGS = {
    "M8": ["m8", "M 8", "m8 x 1,25", "M8-1.25", "M8x1.25-6g"],
    "M12x1.25": ["M12×1.25", "M12 X 1,25 mm", "M12*1.25"],
    "5/8-11 UNC": ['5/8"-11', "5/8” – 11", "5/8 in-11 NC", "5/8 UNC", "⅝-11", "0.625-11", "5/8-11 UNC-2A", "5/8 x 11"],
    "1/2-20 UNF": ["1/2-20", "1/2 unf", "1/2-20UNF"],
    "1 1/4-7 UNC": ["1-1/4-7", '1 1/4"-7', "1¼-7"],
    "1-8 UNC": ["1-8", '1" UNC'],
    "No. 10-24 UNC": ["#10-24", "10-24"],
    "1-14 UNS": [],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_every_spelling_reads_as_the_standard_one(name):
    assert {read_thread(typed).name for typed in (name, *SPELLINGS[name])} == {name}


def test_every_candidate_reads_back():
    for thread in (*coarse_threads(False), *coarse_threads(True)):
        assert read_thread(thread.name).diameter.si == thread.diameter.si


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("M8x30", "bolt_length"),
        ("M8x1.5", "1.25 mm"),
        ("M9", "M8, M10"),
        ("5/8-11 UNF", "5/8-18 UNF"),
        ("5/8-12", "5/8-11 UNC"),
        ("1-0 UN", "1-8 UNC"),
        ("#1-8", "not a listed size"),
        *((typed, "Expected a thread") for typed in ("8", "5/8", "1/0-8", "", "M", "[8]")),
    ],
)
def test_a_thread_that_does_not_exist_is_refused(typed, words):
    with pytest.raises(InputError, match=words):
        read_thread(typed)


@pytest.mark.parametrize(
    ("base", "name", "spellings"),
    [
        ("bolted_joint", "8.8", ["8.8", "8,8", 8.8, "class 8.8", "ISO 8.8", "Classe 8,8"]),
        ("more/bolt_shigley_8_4", "SAE 5", ["sae5", "grade 5", "SAE Grade 5", "Gr. 5", "5", 5]),
    ],
)
def test_a_class_is_read_in_any_spelling(base, name, spellings):
    assert {calculate(base, {"property_class": typed})["property_class"].raw for typed in spellings} == {name}
