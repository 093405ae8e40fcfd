"""A calculation of one's own, an included report and a question, through batches and assignments."""

import csv
import json

import pytest

import gearmill
from gearmill.batch.writing import write_all
from gearmill.coursework.feedback import feedback
from gearmill.coursework.handout import handout
from gearmill.coursework.recovering import recovered_files
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.starter import starter_files
from gearmill.inputs.validation import validate
from gearmill.notebook.report_sheet import work
from own_notebooks import graded_paper
from support import calculate, example, pdf_text, run


def beam(folder, extra=""):
    """2 kN on 1.2 m, 30 × 50 mm. By hand: M = 600 N·m, I = 31.25 cm⁴, σ = 48 MPa, and δ = 1.113 mm."""
    write_all(starter_files("calculation", path := folder / "beam.yaml", False))
    path.write_text(path.read_text(encoding="utf-8") + extra, encoding="utf-8")
    return path


def notebook(folder, parameters, cells, values):
    sources = [parameters, "from gearmill.notebook import open_sheet\nsheet, design = open_sheet()", *cells]
    blank = {"cell_type": "code", "outputs": [], "execution_count": None}
    made = [blank | {"source": s, "metadata": {"tags": [] if n else ["parameters"]}} for n, s in enumerate(sources)]
    (folder / "own.ipynb").write_text(json.dumps({"cells": made, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}))
    (folder / "own.yaml").write_text(f"report: own.ipynb\n{values}")
    return folder / "own.yaml"


def marks(sheet, answers):
    paper = {"answers": answers.items(), "remarks": [], "form": False, "language": "en", "marks": (".", False)}
    return {key: each["mark"] for key, each in feedback(sheet, {}, [paper], 0.01, 0.5)[0]["marks"].items()}


def test_new_lists_the_reports():
    listed = [line.split()[0] for line in run("new").stdout.splitlines() if line]
    assert listed[:-1] == [*gearmill.catalog.report_names(), "calculation"]


def test_a_calculation_is_swept_and_a_failure_points_to_suggest(tmp_path):
    path = beam(tmp_path, "sweep: {h: [25 mm, 50 mm]}")
    thin, deep = gearmill.build(path, tmp_path / "out", format="json", jobs=1)
    assert [each.results["results"]["stress"]["value"] for each in (thin, deep)] == pytest.approx([192, 48])
    assert (thin.verdict, deep.verdict) == ("fail", "pass")
    path.write_text(path.read_text(encoding="utf-8").partition("sweep")[0], encoding="utf-8")
    done = run("build", "beam.yaml", "--format", "json", "--set", "h=25 mm", cwd=tmp_path)
    assert 'gearmill suggest beam.yaml --set "h=25 mm"' in done.stdout


def test_a_calculation_is_assigned_and_graded(tmp_path):
    path = beam(tmp_path, "vary: {F: [4 kN]}\nask: [stress, deflection]")
    paper = graded_paper(path, {"M": "2400 N*m", "I": "31.25", "stress": "192 MPa", "deflection": "2.23 mm"})
    assert (paper.graded["score"], paper.graded["first_wrong"], paper.warnings) == (0.75, "M", [])
    assert "4 kN" in " ".join(pdf_text(tmp_path / "week" / "handouts" / "101.pdf"))


def test_capitals_tell_keys_apart_in_tables_and_answers(tmp_path):
    cell = "%%calc\nk = 2  # Factor\nA = pi * (D**2 - d**2) / 4  # Area\na = k * (D - d)  # Gap"
    path = notebook(tmp_path, 'D = "5 mm"\nd = "3 mm"', [cell], "D: 50 mm\nd: 30 mm\n")
    sheet = work(validate(Parameters.read(path)))
    assert marks(sheet, {"A": "1257 mm^2", "a": "4 mm", "D": "50 mm"}) == {"A": "correct", "a": "wrong"}
    assert "Factor" in json.dumps(handout(sheet, {"a": 1})["blocks"])
    (tmp_path / "t.csv").write_text("d [mm],D [mm]\n10,40\n")
    (row,) = gearmill.build(path, tmp_path / "out", format="json", table=tmp_path / "t.csv")
    assert row.results["results"]["a"]["value"] == pytest.approx(60)


WINCH = [
    "%%calc\nP = force * speed  # Power drawn",
    'drive = sheet.include("worm_drive", "drive", power=P, worm_speed="1500 rpm", module="3.25 mm", '
    'pressure_angle="20 deg", worm={"starts": 2, "pitch_diameter": "40 mm"}, wheel={"teeth": 40})',
    "%%calc\nT = 2 * drive.worm.torque  # Starting torque",
]


@pytest.fixture
def winch(tmp_path):
    """By hand: 1234 W at 1500 rpm is 7.856 N·m."""
    return notebook(tmp_path, 'force = "1 kN"\nspeed = "1 m/s"', WINCH, "force: 617 N\nspeed: 2 m/s\n")


def test_a_slip_is_followed_through_an_included_report(winch):
    sheet = work(validate(Parameters.read(winch)))
    found = marks(sheet, {"P": "2468 W", "drive.worm.torque": "15.71 N*m", "Starting torque": "31.42 N*m"})
    assert list(found.values()) == ["wrong", "follow_through", "follow_through"]
    page = json.dumps(handout(sheet, {"T": 1})["blocks"], ensure_ascii=False)
    assert ("3.25" in page, "Power drawn" in page, "234" in page) == (True, True, False)


def test_a_part_is_written_as_a_file_of_its_own(winch, tmp_path):
    (whole,) = gearmill.build(winch, tmp_path / "out", format="html")
    assert run("new", whole.files["html"], "drive.yaml", "--part", "drive", cwd=tmp_path).returncode == 0
    alone = work(validate(Parameters.read(tmp_path / "drive.yaml")))
    assert alone["worm.torque"].si == pytest.approx(7.856, rel=1e-4)
    assert alone["efficiency"].si == pytest.approx(whole.results["results"]["drive.efficiency"]["value"])
    with pytest.raises(gearmill.InputError, match="Its parts are drive"):
        recovered_files(whole.files["json"], None, "shaft2", False)
    assert "does not carry its notebook" in recovered_files(whole.files["html"], tmp_path / "x.yaml", None, False)[1][0]


def test_a_question_is_swept_and_tabled(tmp_path):
    """By hand: at a safety factor of 2, the load is 125 / 48 of 2 kN, and goes as the width."""
    path = beam(tmp_path, "solve: {F: max}\nsweep: {b: [30 mm, 60 mm]}")
    (tmp_path / "t.csv").write_text("name,L\nshort,0.6 m\n")
    gearmill.build(path, tmp_path / "out", format="json", jobs=1, table=tmp_path / "t.csv")
    with (tmp_path / "out" / "summary.csv").open(encoding="utf-8-sig") as file:
        assert [row["solved.F"] for row in csv.DictReader(file)] == ["10.41 kN", "20.83 kN"]


def test_a_question_is_asked_and_never_answered_by_its_handout(tmp_path):
    sheet = work(validate(Parameters.read(beam(tmp_path, "solve: {F: max}"))))
    for ask in ({"F": 1}, {"solved.F": 1}, {}):
        made = handout(sheet, ask)
        page = json.dumps(made["blocks"], ensure_ascii=False)
        assert (list(made["questions"]), "at which no check fails" in page) == (["solved.F"], True)
        assert not any(leak in page for leak in ("5.208", "5208", "2\u00a0kN"))
    for key in ("F", "solved.F", "Load at mid-span"):
        assert marks(sheet, {key: "5.2 kN"}) == {"solved.F": "correct"}
    assert marks(sheet, {"M": "1620 N*m", "F": "5.4 kN"}) == {"solved.F": "wrong", "M": "follow_through"}


def test_a_limit_that_rests_on_a_chart_is_right_within_five_percent():
    sheet = calculate("agma_gear_pair", {"solve": {"power": "max"}})
    limit = sheet["solved.power"].si
    found = [marks(sheet, {"power": f"{factor * limit:.0f} W"})["solved.power"] for factor in (1.035, 1.1)]
    assert found == ["correct", "wrong"]


def test_a_handout_states_the_checks_that_its_question_rests_on(tmp_path):
    """By hand: F = 300 MPa × 100 mm² / 1.25 = 24 kN."""
    cell = "%%calc\ns = F / A  # Stress\nn = S / s  # Safety [safety: 1.25]\nL = 0.9 * S  # Cap\ns <= L  # Use more."
    values = "F: 1 kN\nA: 100 mm^2\nS: 300 MPa\nsolve: {F: max}\nrequired: {L: at most 280 MPa}"
    sheet = work(validate(Parameters.read(notebook(tmp_path, 'F = "1 N"\nA = "1 mm^2"\nS = "1 MPa"', [cell], values))))
    page = json.dumps(handout(sheet, {"F": 1})["blocks"], ensure_ascii=False)
    assert [text in page for text in ("1.25", "280", "270", "24")] == [True, True, False, False]
    assert marks(sheet, {"What is the maximum F?": "24 kN"}) == {"solved.F": "correct"}


def test_a_name_may_end_at_its_comma():
    sheet = calculate(example("lewis_gear").typed)  # by hand: (50 + √896.7)/50 = 1.599
    assert marks(sheet, {"Fator dinâmico Kv": "1.6"}) == {"dynamic_factor": "correct"}
