"""`diff` says "No differences" only where there are none."""

import json

import pytest

from gearmill.coursework.diff import compare
from gearmill.notebook.method import method_of
from gearmill.notebook.results import results_file
from own_notebooks import OPEN, built, worked, write
from support import EXAMPLES, calculate, run

LINES = """%%calc
a = 2 mm
b = 2 mm
sigma = F / (a * b)   # Stress
sigma <= 210 MPa      # Use a wider pin.
1 mm <= a <= 9 mm
q = F * F / a**3      # Of no kind that has a name
"""
ADVICE = "sheet.check('slim', 'Slim', sheet['b'], most=Quantity('5 mm'), cure='Thin it.', severity='advice')"
CELLS = [
    OPEN,
    "from gearmill import Quantity\nlimit = 3",
    LINES,
    ADVICE,
    "sheet.confirm('odd', 'Odd', 1 < limit, cure='No.')",
]


def notebook(folder, old="", new="", file=""):
    assert old in "".join(CELLS)
    return write(folder, [cell.replace(old, new) for cell in CELLS], 'F = "400 N"', f"F: 400 N\n{file}")


def results(path):
    sheet = worked(path)
    return json.loads(json.dumps(results_file(sheet) | method_of(sheet)))


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("210 MPa", "400 MPa", "sigma: upper limit 210 MPa -> 400 MPa (+90.5 %)"),
        ("210 MPa", "50 MPa", "sigma: pass -> fail; upper limit 210 MPa -> 50 MPa (-76.2 %)"),
        ("9 mm", "90 mm", "a: upper limit 9 mm -> 90 mm (+900 %)"),
        ("<= 210", "< 210", "sigma: a value on the limit now misses it"),
        ("<= 210", ">= 21", "sigma: lower limit absent -> 21 MPa; upper limit 210 MPa -> absent"),
        ("(a * b)", "a**2", "sigma: F / (a * b) -> F / a ** 2"),
        ("sigma <= 210 MPa", "", "sigma: pass -> absent"),
        ("'5 mm'", "'1 mm'", "slim: advice met -> advice not met; upper limit 5 mm -> 1 mm (-80 %)"),
        ("cure='No.'", "cure='No.', severity='warn'", "odd: severity fail -> warn"),
        ("limit = 3", "limit = 30", "the notebook's code"),
    ],
)
def test_a_change_that_moves_no_result_is_shown(tmp_path, old, new, line):
    difference = compare(results(notebook(tmp_path)), results(notebook(tmp_path, old, new)))
    assert not difference.results
    assert line in difference.checks + difference.method


@pytest.mark.parametrize(("old", "new", "file"), [("", "", "units: us"), ("a * b)   # Stress", "a*b) # Load", "")])
def test_units_comments_and_blanks_are_no_change(tmp_path, old, new, file):
    assert not compare(results(notebook(tmp_path)), results(notebook(tmp_path, old, new, file)))


@pytest.mark.parametrize("name", [name for name in EXAMPLES if "/" not in name])
def test_the_limits_of_a_shipped_report_are_the_same_in_any_units(name):
    assert not compare(*(results_file(calculate(name, {"units": units})) for units in ("si", "us")))


def test_a_file_with_no_criteria_still_shows_its_limit(tmp_path):
    old = results(notebook(tmp_path))
    for added in ("formulas", "criteria", "code"):
        del old[added]
    assert not compare(old, results(notebook(tmp_path)))
    assert compare(old, results(notebook(tmp_path, "210", "420"))).checks == [
        "sigma: limit 210 MPa -> 420 MPa (+100 %)"
    ]


@pytest.mark.parametrize("damage", [None, 3, "text", [1], {"sigma": 1}, {"sigma": {"most": {"value": {}}}}])
def test_parts_of_any_shape_do_not_crash(tmp_path, damage):
    sound = results(notebook(tmp_path))
    damaged = sound | dict.fromkeys(("formulas", "criteria", "advice", "provenance", "report"), damage)
    assert list(compare(sound, damaged).lines())


def test_the_command_shows_a_limit_between_a_report_and_a_results_file(tmp_path):
    old = built(notebook(tmp_path), "pdf").files["pdf"].rename(tmp_path / "old.pdf")
    done = run("diff", old, built(notebook(tmp_path, "210", "400")).files["json"])
    assert (done.returncode, "upper limit 210 MPa -> 400 MPa" in done.stdout) == (1, True)
