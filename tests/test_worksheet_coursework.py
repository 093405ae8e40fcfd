"""A worksheet with load cases, through `given`, `solve`, an assignment and the stock tools."""

import pytest

from own_notebooks import OPEN, built, graded_paper, worked, write
from support import assert_results, pdf_text, run

INPUTS = """bolts = [{"x": "0 mm", "y": "0 mm"}]  # Bolts
cases = [{"name": "lift", "M": "1 N*m"}]  # Load cases
d = "10 mm"  # Diameter
"""
FILE = """bolts: [{x: 0 mm, y: 0 mm}, {x: 80 mm, y: 0 mm}, {x: 0 mm, y: 60 mm}, {x: 80 mm, y: 60 mm}]
cases: [{name: lifting, M: 500 N*m}, {name: braking, M: 1200 N*m}]
d: 10 mm
"""
CELLS = [
    OPEN,
    """%%calc
r = hypot(bolts.x - mean(bolts.x), bolts.y - mean(bolts.y))  # Radius of each bolt
J = sum(r**2)                                                # Polar sum
grades = table("grades.csv")                                 # Grades
S = lookup("mild", grades.name, grades.S)                    # Allowable stress
A(d) = pi * d**2 / 4                                         # Area
""",
    """%%calc governing case in cases
F = case.M * max(r) / J   # Force on the worst bolt
tau = F / A(d)            # Shear stress
tau <= S                  # Use larger bolts.
""",
    "%%calc\ntau_max = max(cases.tau)  # Largest stress\nplot(cases.tau, limit=S)  # Stresses",
    "sheet.finish()",
]


def group(folder, more=""):
    """By hand: each radius is 50 mm, J is 10 000 mm², the forces are 2500 and 6000 N, and the area is 78.54 mm²."""
    (folder / "grades.csv").write_text("name,S [MPa]\nmild,123\nhard,345\n")
    return write(folder, CELLS, INPUTS, FILE + more)


def test_a_given_value_of_one_case_reaches_the_list_of_all(tmp_path):
    sheet = worked(group(tmp_path, "given: {case1.F: 7 kN}"))
    assert_results(sheet, {"case2.F": "6 kN", "tau_max": "89.12677 MPa"}, 1e-6)
    assert sheet.verdict == "pass"


def test_solve_finds_the_size_that_the_worst_case_needs(tmp_path):
    sheet = worked(group(tmp_path, "solve: {d: min}"))
    assert sheet.design.d.to("mm") == pytest.approx(7.8809, rel=1e-3)
    assert sheet.governing.key == "case2.tau"


def test_a_slip_in_a_list_is_counted_once(tmp_path):
    path = group(tmp_path, "ask: [r, J, S, case2.F, tau_max]")
    answers = {"r": "[100 mm, 100 mm, 100 mm, 100 mm]", "J": "40000 mm^2", "case2.F": "3 kN", "tau_max": "38.2 MPa"}
    paper = graded_paper(path, answers)
    marks = [each["mark"] for each in paper.graded["marks"].values()]
    assert marks == ["wrong", "follow_through", "missing", "follow_through", "follow_through"]
    handout = " ".join(pdf_text(tmp_path / "week" / "handouts" / "101.pdf"))
    assert all(text in handout for text in ("braking", "1200", "mild", "123"))
    assert not any(text in handout for text in ("6000", "76.39"))


def test_the_stock_tools_give_the_same_report(tmp_path):
    built(path := group(tmp_path), "html,pdf")
    assert not run("n.ipynb", "o.ipynb", "-f", path, cwd=tmp_path, program="papermill").returncode
    for form in ("html", "pdf"):
        assert not run("nbconvert", "--to", f"gearmill-{form}", "o.ipynb", cwd=tmp_path, program="jupyter").returncode
        assert (tmp_path / f"o.{form}").read_bytes() == (tmp_path / f"out/n.{form}").read_bytes()
