"""A homework as a course sets it: the problem sheet, the solution, the marks, and the course site."""

import csv
import html
import json
import re
import shutil
from functools import cache
from pathlib import Path

import pytest

from gearmill import InputError, catalog
from gearmill.coursework.course_site import CourseSite, Grade
from gearmill.coursework.feedback import feedback
from gearmill.coursework.gradebook import course_site
from gearmill.coursework.handout import handout
from gearmill.coursework.marking import agrees
from gearmill.coursework.reading import read_number
from gearmill.coursework.roster import read_roster, roster_table
from gearmill.coursework.submissions import read_papers
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.notebook.report_sheet import work
from gearmill.sheet import Step
from gearmill.sheet.rule import Stated
from gearmill.units import Value, kinds
from gearmill.units.numbers import POINT
from support import calculate, pdf_text, run
from test_own_coursework import WINCH, notebook

HOMEWORK = Path(__file__).parent / "cases" / "shaft_homework.yaml"
TYPED = Parameters.read(HOMEWORK).typed
ASK = {key: float(points) for key, points in TYPED["ask"].items()}
TORQUE, FORCE, FIRST, SECOND, MOMENT, LIMIT, FATIGUE, CRUSHING, RATING = ASK
# By hand: T = 7 kW / (2π × 10/s) = 111.4 N·m. The pinion puts 2T / 80 mm = 2785 N along −z, and 1014 N along −y.
# The belt pulls 1.5 × 2T / 250 mm = 1337 N along −z. Over a span of 179.5 mm, bearing 2 takes 658 N and 1223 N,
# and bearing 1 takes 356 N and 2899 N. The key crushes at 372.3 MPa × 3 mm × 32 mm / 6189 N = 5.775.
# S_e and n_f are regression values.
PAPER = {
    "T": "111.4 N*m", "Ft": "2785 N", "R1": "2921 N", "R2": "1389 N", "M": "50.0 N*m", "Se": "168 MPa", "nf": "5.52",
    "n_key": "5.7", "C10": "9.19 kN",
}  # fmt: skip
COMPONENTS = [f"bearing{n}.force_{axis}" for n in (1, 2) for axis in "yz"]
RESULTANTS = {FIRST: "2921 N", SECOND: "1389 N"}

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Homework 6 (101),Quiz (102),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,,20.00,5.00,(read only)
"Lee, Jo",5012,00101,jlee,ME 301,,4.00,80.00
"Student, Test",5999,,0a1b2c3d4e5f,ME 301,,,
"""
SPLIT = """LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,HW1 (101),Current Score
    Points Possible,,,,,,10.00,(read only)
Lee,Jo,5012,00101,jlee,ME 301,9.00,90.00
Student,Test,5999,,0a1b2c3d4e5f,ME 301,,
"""
MOODLE = """"First name","Last name","ID number",Institution,Department,"Email address","Course total (Real)"
Martina,Martin,00104,,,mm@example.edu,-
Lee,Lee,00105,,,ll@example.edu,-
"""


@cache
def shaft():
    return calculate({key: value for key, value in TYPED.items() if key not in ("ask", "document")}, paged=True)


def graded(answers, ask=ASK, sheet=None, form=False):
    paper = {"answers": list(answers.items()), "remarks": [], "form": form, "language": "en", "marks": (".", False)}
    return feedback(sheet or shaft(), ask, [paper], 0.01, 0.5)[0]


def marks(answers, ask=ASK, sheet=None, form=False):
    every = graded(answers, ask, sheet, form)["marks"]
    return {key: each["mark"] for key, each in every.items() if each["mark"] != "missing"}


def labels(made):
    """The texts of each drawing on a handout."""
    drawings = [block["svg"] for block in made["blocks"] if block["type"] == "figure"]
    texts = [re.findall("<text.*?</text>", svg) for svg in drawings]
    return [[" ".join(html.unescape(re.sub("<.*?>", "", text)).split()) for text in each] for each in texts]


def page(made):
    return json.dumps([block for block in made["blocks"] if block["type"] != "figure"], ensure_ascii=False)


def roster(folder, text):
    (folder / "roster.csv").write_text(text, encoding="utf-8")
    return folder / "roster.csv"


def test_the_shaft_is_drawn_with_its_asked_places_and_no_force():
    (drawn,) = labels(handout(shaft(), ASK))
    assert {"shoulder 3", "key 2", "bearing 1", "pulley", "Ø36", "r = 1.5", "108.5", "y", "z"} <= set(drawn)
    assert not any(re.search(r"\d N|shoulder 2|key 1", text) for text in drawn)


def test_the_handout_states_the_defaults_that_the_answers_rest_on():
    (given,) = (b for b in handout(shaft(), ASK)["blocks"] if b["type"] == "table" and b["head"][0] == ["Given"])
    assert {"".join(row[0]): "".join(row[2]) for row in given["rows"]} == {
        "Tension ratio, pulley": "5", "Normal pressure angle, pinion": "20°", "Direction of the mate, pinion": "0°",
        "Temperature factor": "1", "Material, key 2": "1018 CD", "Life exponent, bearing 2": "3",
        "Rotation factor, bearing 2": "1", "Coefficient of the surface factor": "4.51",
        "Exponent of the surface factor": "−0.265",
    }  # fmt: skip
    assert "DIN 6885-1" in page(handout(shaft(), ASK))
    assert "1018" not in page(handout(shaft(), {MOMENT: 1}))


@pytest.mark.parametrize("report", catalog.report_names())
def test_a_drawing_shows_only_numbers_that_are_inputs(report):
    sheet = calculate(report, paged=True)
    inputs = [item.value for item in sheet.design.design_inputs()]
    told = " ".join(sheet.display.quantity(v) if _is_number(v) else str(getattr(v, "raw", v)) for v in inputs)
    counted = [str(n) for n in range(1, 5)]  # shafts, stages and loads
    (drawn,) = labels(handout(sheet, {}))
    numbers = {number for text in drawn for number in re.findall(r"\d+(?:\.\d+)?", text)}
    assert drawn
    assert numbers <= {*re.findall(r"\d+(?:\.\d+)?", told), *counted}


def _is_number(value):
    return isinstance(value, Value) and not isinstance(value.raw, str | bool)


def test_an_unknown_is_a_question_mark_and_teeth_cannot_be_counted():
    sheet = calculate("lewis_gear", {"solve": {"power": "max"}}, paged=True)
    assert {"Wt = ?", "Wr", "zP = 20"} <= set(labels(handout(sheet, {"tangential_load": 1}))[0])
    assert labels(handout(calculate("compound_train", paged=True), {"stage1.pinion.teeth": 1})) == []
    typed = shaft().design.as_typed() | {"solve": {"steps.3.diameter": "min"}, "required": {"fatigue_safety": "3"}}
    (drawn,) = labels(handout(calculate(typed, paged=True), {}))
    assert ("Ø?" in drawn, "Ø28" in drawn, sum(text.startswith("Ø") for text in drawn)) == (True, True, 5)


def test_a_users_notebook_gets_the_drawing_of_what_it_includes(tmp_path):
    cells = [cell.replace('"drive", ', '"drive", folded=True, ') for cell in WINCH]
    values = "force: 617 N\nspeed: 2 m/s\ndocument: {answers: drive.center_distance}"
    path = notebook(tmp_path, 'force = "1 kN"\nspeed = "1 m/s"', cells, values)
    sheet = work(validate(Parameters.read(path)), paged=True)
    (drawn,) = labels(handout(sheet, {"drive.center_distance": 1}))
    assert "a = ?" in drawn
    assert not any(re.search("85|130", text) for text in drawn)  # (40 + 40 × 3.25) / 2 mm
    assert 0 < sheet["drive.wheel.pitch_diameter"].number < sheet["drive.center_distance"].number
    assert not sheet["drive.efficiency"].number


@pytest.mark.parametrize(
    ("report", "last"),
    [("compound_train", "pinion.bending_safety"), ("log_splitter_gearbox", "gear.contact_safety"),
     ("multi_speed_gearbox", "driven.root_chord"), ("gear_reducer", "shoulder1.fatigue_safety")],
)  # fmt: skip
def test_an_answer_in_a_folded_part_is_worked_with_what_leads_to_it(report, last):
    plain = calculate(report, paged=True)
    key = next(key for key, step in plain.record.steps.items() if key.endswith(last) and not step.number)
    sheet = calculate(report, {"document.answers": key}, paged=True)
    shown = [entry for entry in sheet.record.entries if isinstance(entry, Step)]
    before = [v for v in sheet[key].arguments.values() if isinstance(v, Step) and not isinstance(v.rule, Stated)]
    assert [step.number for step in shown] == list(range(1, len(shown) + 1))
    assert all(0 < step.number < sheet[key].number for step in before)
    assert {key: step.raw for key, step in sheet.record.steps.items()} == {
        key: step.raw for key, step in plain.record.steps.items()
    }


def test_a_paper_in_the_books_symbols_earns_all_its_points():
    assert marks(PAPER) == dict.fromkeys(ASK, "correct")
    other = {"Mt": "111.4", "R_A": "2921 N", "Radial load R2 (kN)": "1.39", "n_f3": "5.52", "FS": "5.77", "c10": "9192"}
    assert marks(other) == dict.fromkeys([TORQUE, FIRST, SECOND, FATIGUE, CRUSHING, RATING], "correct")
    assert marks({"T": "222.8 N*m", "Ft": "5570 N"}) == {TORQUE: "wrong", FORCE: "follow_through"}


def test_another_books_symbol_gives_way_to_the_reports_own():
    assert marks({"C10": "19.5 kN"}) == {RATING: "review"}  # the catalogue's rating
    assert marks({"C10": "19.5 kN", RATING: "9192 N"}) == {RATING: "correct"}
    assert marks({"R_A": "1389 N", "R_B": "2921 N"}) == {FIRST: "review", SECOND: "review"}
    assert marks({"n": "600 rpm", "R": "0.99", "speed": "600"}) == {}


def test_a_calc_line_names_its_other_symbols(tmp_path):
    cell = "%%calc\ntwist: phi = 2 * a  # Twist [also: theta, alpha_t]"
    sheet = work(validate(Parameters.read(notebook(tmp_path, 'a = "1 deg"', [cell], "a: 2 deg"))))
    assert [marks({symbol: "4 deg"}, {"twist": 1}, sheet) for symbol in ("θ", "alpha_t")] == [{"twist": "correct"}] * 2


@pytest.mark.parametrize(
    ("line", "question"),
    [
        ({"Drehmoment": "111.4 N*m"}, TORQUE), ({"Q7": "90"}, TORQUE), ({"left support": "2921 N or 3000 N"}, FIRST),
        ({"load2.torque": "80 N"}, FIRST), ({"shoulder2.moment": "50.0 N*m"}, MOMENT), ({"E": "168 MPa"}, LIMIT),
    ],
)  # fmt: skip
def test_an_answer_that_may_belong_to_a_question_sends_it_to_review(line, question):
    assert marks(line, {question: 1}) == {question: "review"}


def test_a_question_is_missing_where_nothing_could_answer_it():
    assert marks({"left support": "2921 N", "thanks": "see you", "span": "179.5 mm"}, {TORQUE: 1, LIMIT: 1}) == {}
    assert marks({"T": "111.4", "Question 2": "2785"}, {TORQUE: 1, FORCE: 1}, form=True)[FORCE] == "review"
    assert marks({"T": "111.4", "Ft": None, "Age": "21"}, {TORQUE: 1, FORCE: 1}, form=True) == {TORQUE: "correct"}


@pytest.mark.parametrize(
    "components",
    [(-356, -2899, -658, -1223), (2899, -356, 1223, -658), (2302, 1798, 1330, 400)],
    ids=["reversed", "exchanged", "turned by 45°"],
)
def test_reactions_may_be_in_the_students_own_axes(components):
    answers = dict(zip(COMPONENTS, map(str, components), strict=True)) | RESULTANTS
    paper = graded(answers | {MOMENT: "50.0"})
    assert (paper["first_wrong"], paper["points"], graded(answers, {})["score"]) == (None, 3, 1)
    assert graded(answers | {MOMENT: "70"})["first_wrong"] == MOMENT
    assert marks(answers, {COMPONENTS[0]: 1}) == {COMPONENTS[0]: "review"}


def test_a_sign_that_spoils_a_resultant_is_a_slip():
    """By hand: with the belt's pull reversed, bearing 2 takes 2392 N along z, and 2481 N in all."""
    paper = graded({"load1.force_z": "1337 N", SECOND: "2481 N"})
    assert (paper["first_wrong"], paper["marks"][SECOND]["mark"]) == ("load1.force_z", "follow_through")
    assert graded({COMPONENTS[0]: "500", COMPONENTS[1]: "100"} | RESULTANTS)["first_wrong"] == COMPONENTS[0]


@pytest.mark.parametrize(
    ("text", "right", "fair"),
    [
        ("5.7", 5.775, True), ("5.8", 5.775, True), ("5.70", 5.775, False), ("5.6", 5.775, False),
        ("5.71", 5.775, False), ("6", 5.775, False), ("10", 9.6, False), ("10", 10.55, True), ("-5.7", -5.775, True),
    ],
)  # fmt: skip
def test_a_value_within_the_tolerance_may_be_rounded(text, right, fair):
    assert agrees(read_number(text, kinds.NUMBER, POINT, "").values, right, 0.01) is fair


@pytest.mark.parametrize(
    ("key", "text", "mark"),
    [
        *(("load2.force_z", text, "correct") for text in
          ("minus 2785 N", "negative 2.785 kN", "menos 2785 N", "F = - 2785 N", "2785 N (negative)")),
        (FORCE, "minus 2785 N", "wrong"), (FORCE, "mais ou menos 2785 N", "correct"),
        (FORCE, "3000 minus 215 = 2785 N", "correct"), (FORCE, "2785 kilonewtoons", "review"),
        ("bearing2.rating_life", "76900 million h", "wrong"), ("bearing2.rating_life", "76.9 thousand h", "correct"),
        ("bearing2.rating_life", "76900 lakh h", "review"), ("bearing2.rating_life", "76900 h million", "review"),
        ("bearing2.rating_turns", "2768 million", "correct"), (CRUSHING, "5.77 million", "wrong"),
    ],
)  # fmt: skip
def test_a_word_may_change_a_numbers_sign_or_size(key, text, mark):
    assert marks({key: text}, {key: 1}) == {key: mark}


@pytest.mark.parametrize(
    ("text", "students"),
    [
        (CANVAS, [("5012", "Lee, Jo")]),
        (SPLIT, [("5012", "Jo Lee")]),
        (MOODLE, [("00104", "Martina Martin"), ("00105", "Lee Lee")]),
        ("Nome;Sobrenome;Matrícula\nMartina;Martin;1\nAna Luz;Luz;2\n", [("1", "Martina Martin"), ("2", "Ana Luz")]),
        ("| id | name |\n|----|:-----|\n| 7 | Test Student |\n", [("7", "Test Student")]),
        ("id,name\n-----,-----\n7,Ana\n", [("7", "Ana")]),
    ],
)
def test_a_roster_holds_its_students_and_nobody_else(text, students, tmp_path):
    assert [(student.id, student.name) for student in read_roster(roster(tmp_path, text))] == students


def test_a_row_of_dashes_is_no_paper(tmp_path):
    papers = read_papers([str(roster(tmp_path, "Student ID,T\n---,---\n7,111.4\n"))])
    assert [paper.id for paper in papers] == ["7"]


def test_the_file_for_a_course_site_has_the_shape_of_its_roster(tmp_path):
    def rows(text, student):
        return CourseSite.of(roster_table(roster(tmp_path, text))).rows("Homework 6", {student: Grade(7.5, 9)})

    assert rows(SPLIT, "5012") == [
        ["LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Section", "Homework 6"],
        ["    Points Possible", "", "", "", "", "", "9"],
        ["Lee", "Jo", "5012", "00101", "jlee", "ME 301", "7.5"],
    ]
    assert rows(MOODLE, "00104") == [
        ["First name", "Last name", "ID number", "Institution", "Department", "Email address", "Homework 6",
         "Homework 6 (%)"],
        ["Martina", "Martin", "00104", "", "", "mm@example.edu", "7.5", "83.33"],
    ]  # fmt: skip
    with pytest.raises(InputError, match="is no gradebook of Canvas or Moodle"):
        course_site(tmp_path, roster(tmp_path, "id,name\n7,Ana\n"))
    (tmp_path / "course-site.json").write_text("[]")
    with pytest.raises(InputError, match=r"course-site\.json: is damaged"):
        course_site(tmp_path, None)


def test_a_homework_on_a_shaft_is_set_answered_and_graded(tmp_path):
    shutil.copy(HOMEWORK, tmp_path / "hw.yaml")
    (tmp_path / "belt.svg").write_text('<svg width="90" height="20"><text y="15">strands</text></svg>')
    done = run("assign", "hw.yaml", roster(tmp_path, CANVAS), "-o", "week", "--jobs", "1", cwd=tmp_path)
    assert (done.stderr, "Assigned 1 of 1" in done.stdout) == ("", True)
    sheet = (tmp_path / "week/handouts/5012.html").read_text(encoding="utf-8")
    assert all(each in sheet for each in ("<strong>parallel</strong>", "<msub>", "data:image/svg+xml"))
    printed = " ".join(pdf_text(tmp_path / "week/handouts/5012.pdf"))
    assert ("shoulder 3" in printed, re.findall(r"\$|\*\*|111\.4|2785|2921|1389|9192", printed)) == (True, [])
    solution = " ".join(pdf_text(tmp_path / "week/solutions/5012.pdf"))
    assert re.findall(r"Worked in full: (\w+ \d)", solution) == ["shoulder 3", "key 2"]
    assert "**" not in solution
    assert run("verify", "week/solutions/5012.pdf", cwd=tmp_path).returncode == 0

    answers = PAPER | {"id": "5012", "Se": "250 MPa"}
    (tmp_path / "jo.txt").write_text("".join(f"{key}: {text}\n" for key, text in answers.items()))
    done = run("grade", "week", "jo.txt", "--jobs", "1", cwd=tmp_path)
    assert f"90%; first slip in {LIMIT}" in done.stdout
    with (tmp_path / "grades/canvas-import.csv").open(encoding="utf-8") as file:
        assert list(csv.reader(file)) == [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Homework 6 (101)"],
            ["    Points Possible", "", "", "", "", "20"],
            ["Lee, Jo", "5012", "00101", "jlee", "ME 301", "18"],
        ]


def test_a_question_that_names_no_result_is_blamed_on_ask(tmp_path):
    (tmp_path / "hw.yaml").write_text(HOMEWORK.read_text(encoding="utf-8").replace("key2.crush", "key3.crush"))
    done = run("assign", "hw.yaml", roster(tmp_path, MOODLE), "--jobs", "1", cwd=tmp_path)
    assert re.search(r"line 34: ask\.key3\.crushing_safety: names no result", " ".join(done.stderr.split()))
