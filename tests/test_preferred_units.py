"""`preferred_units`, from a file or a notebook to the page."""

import json

import pytest

from gearmill.errors import InputError
from gearmill.notebook.page import front_matter
from gearmill.notebook.results import results_file
from gearmill.sheet import Formula, Sheet
from gearmill.sheet.blocks import block
from gearmill.spans import flatten
from gearmill.units import Value, kinds
from gearmill.units.derived import to_precision
from gearmill.units.reading import read_open
from own_notebooks import OPEN, worked, write

INPUTS = 'span = "48 m"  # Span\nq = "40 psf"  # Floor load'
VALUES = "span: 48 m\nq: 40 psf\n"
LISTED = "preferred_units: [m, mm, m^2, kN, kN*m, psf]\n"
FLOOR = """%%calc
b = 600 mm        # Width
A = b * span      # Area [summary]
c = span / 2      # Half the span [mm]
F = q * A         # Load
c <= 30 m         # Add a support.
F <= 50 kN        # Narrow it.
"""
TABLE = "sheet.table('Sizes', ['a'], [[sheet['b']], [design.span]])"


def spaced(text):
    return text.replace("\u00a0", " ").replace("\u202f", " ")


def lines(sheet):
    found = {}
    for each in (block(entry, sheet.display) for entry in sheet.record.entries):
        if each["type"] == "step":
            sides = [flatten([["math", side]]) for side in each["sides"][1:]]
            found[each["key"]] = spaced(" = ".join([*sides, flatten(each["result"])]))
        elif each["type"] == "check":
            found[f"check {each['key']}"] = spaced(f"{each['value']} {each['limit']}")
        elif each["type"] == "table":
            found["table"] = [spaced(flatten(cell)) for row in (each["head"], *each["rows"]) for cell in row]
    return found


def floor(folder, file="", inputs=INPUTS, name="n"):
    return write(folder, [OPEN, FLOOR, TABLE, "sheet.finish()"], inputs, VALUES + file, name)


def test_they_reach_the_page_and_leave_the_results_alone(tmp_path):
    usual, sheet = (worked(floor(tmp_path, file), paged=True) for file in ("", LISTED))
    assert lines(sheet) == {
        "b": "600 mm",
        "A": "600 mm × 48 m = 28.8 m²",
        "c": "(48 m)/(2) = 24 000 mm",
        "F": "40 psf × 28.8 m² = 55.16 kN",
        "check c": "24 000 mm ≤ 30 000 mm",
        "check F": "55.16 kN ≤ 50 kN",
        "table": ["a (m)", "0.6", "48"],
    }
    page = front_matter(sheet, sheet.design, [])
    assert [spaced(flatten(row[1])) for row in (*page["duty"], *page["design"])] == ["48 m", "40 psf", "28.8 m²"]
    assert page["parameters"]["preferred_units"][:2] == ["m", "mm"]
    assert json.dumps(results_file(sheet)["results"]) == json.dumps(results_file(usual)["results"])


@pytest.mark.parametrize(
    ("file", "printed"), [("", "0.6 m"), ("preferred_units: cm\n", "60 cm"), ("preferred_units: []\n", "600 mm")]
)
def test_a_notebook_gives_the_default(tmp_path, file, printed):
    assert lines(worked(floor(tmp_path, file, f'{INPUTS}\npreferred_units = ["m"]'), paged=True))["b"] == printed


def test_they_reach_an_included_part(tmp_path):
    floor(tmp_path, name="floor")
    cells = [OPEN, "sheet.include('floor.ipynb', 'deck', span='48 m', q='40 psf')", "sheet.finish()"]
    assert lines(worked(write(tmp_path, cells, file=LISTED), paged=True))["deck.A"].endswith("28.8 m²")


def test_a_notebooks_own_name_outranks_the_key(tmp_path):
    cells = [OPEN, "sheet.say(preferred_units)", FLOOR, "sheet.finish()"]
    path = write(tmp_path, cells, f'{INPUTS}\npreferred_units = "any"', f"{VALUES}preferred_units: metric\n")
    sheet = worked(path, paged=True)
    assert sheet.record.entries[0].text == "metric"
    assert lines(sheet)["b"] == "600 mm"


@pytest.mark.parametrize(
    ("listed", "said"), [("[m, furlong]", "is not a known unit"), ("[m, '%']", "tag each line"), ("{a: m}", "a list")]
)
def test_a_bad_list_is_refused_at_its_line(tmp_path, listed, said):
    with pytest.raises(InputError, match=f"line 4.*preferred_units.*{said}"):
        worked(floor(tmp_path, f"preferred_units: {listed}\n"))


def test_a_precision_reaches_the_result_the_next_step_and_the_check():
    sheet, fine = Sheet(), to_precision(kinds.LENGTH, read_open("0.001 mm"))
    d = sheet.step(Formula("d", "", "d = a / 3", fine), a=Value(0.44537035, kinds.LENGTH))
    sheet.step(Formula("e", "", "e = 2 * d", kinds.LENGTH), d=d)
    sheet.check("d", "", d, most=read_open("148.4567 mm"), cure="")
    assert lines(sheet) == {
        "d": "(445.37 mm)/(3) = 148.457 mm",
        "e": "2 × 148.457 mm = 296.9 mm",
        "check d": "148.4568 mm ≤ 148.4567 mm",
    }
