"""`auto` in a user's notebook, and in a copy of one that ships."""

import json
import math
import re

import pytest

from gearmill import catalog
from gearmill.errors import InputError
from gearmill.questions.suggestions import suggestions
from gearmill.sheet.entries import Tabulation
from gearmill.sheet.prose import plain_text
from own_notebooks import OPEN, built, cell, worked, write
from support import pdf_text

SHAFT = 'T = "100 N*m"  # Torque\nd = "20 mm"  # Diameter [stock: {}]'
SIZES = SHAFT.format("20 mm, 25 mm, 30 mm, 35 mm, 40 mm")
# By hand, d ≥ (16 T / (π 60 MPa))^(1/3): 32.4 mm for 400 N·m, and 150.3 mm for 40 kN·m.
SHEAR = "%%calc\ntau = 16 * T / (pi * d**3)  # Shear stress\ntau <= 60 MPa  # Use a thicker bar."
PAIR = """units: us
power: 100 hp
pinion_speed: 1120 rpm
life: 1e9 cycles
reliability: 0.95
overload_factor: 1
quality: 6
enclosure: commercial
diametral_pitch: 4 /in
face_width: auto
pinion: {teeth: 18, material: nitralloy_135m, grade: 1, hardness: 320 HB}
gear: {teeth: 72, material: nitralloy_135m, grade: 1, hardness: 320 HB}
required: {bending_safety: 2}
"""
OUR_RULE = "%%calc\npinion.bending_safety >= 2.5  # Our own rule."


def shaft(folder, file, parameters=SIZES, name="n"):
    return write(folder, [OPEN, SHEAR], parameters, file, name)


def outcomes(sheet):
    table = next(entry for entry in sheet.record.entries if isinstance(entry, Tabulation) and entry.marked is not None)
    return [" ".join(plain_text([row[0], row[1], row[3]], sheet.display).split()) for row in table.rows]


def copy_of(report, folder, file, *added, before=()):
    notebook = json.loads(catalog.notebook_path(report).read_bytes())
    sources = ["".join(each["source"]) for each in notebook["cells"]]
    for call, offset, cells in (("sheet.finish(", 0, added), ("open_sheet(", 1, before)):
        place = next(n for n, source in enumerate(sources) if call in source) + offset
        notebook["cells"][place:place] = map(cell, cells)
    (folder / "mine.ipynb").write_text(json.dumps(notebook))
    (folder / "mine.yaml").write_text(f"report: mine.ipynb\n{file}", encoding="utf-8")
    return folder / "mine.yaml"


def test_a_build_says_what_it_chose_and_what_it_passed_over(tmp_path):
    outcome = built(shaft(tmp_path, "T: 400 N*m\nd: auto"), format="pdf,json")
    assert outcome.results["inputs"]["d"]["value"] == "auto"
    assert outcome.results["results"]["d"] == {"value": pytest.approx(35), "unit": "mm"}
    text = " ".join(" ".join(pdf_text(outcome.path("pdf"))).split())
    assert "This run chose these sizes from stock: Diameter 35 mm." in text
    assert "30 mm Shear stress" in text


def test_the_last_stock_value_fails_where_none_passes(tmp_path):
    sheet = worked(shaft(tmp_path, "T: 4 kN*m\nd: auto"), paged=True)
    assert (sheet.verdict, outcomes(sheet)[-1]) == ("fail", "40 mm, Shear stress, fails, and is the last")
    found = suggestions(sheet.asked, sheet, sheet.again)
    assert (found.load.key, found.resized) == ("T", True)
    assert float(found.load.value.split()[0]) == pytest.approx(60e3 * math.pi * 0.04**3 / 16, rel=1e-3)


@pytest.mark.parametrize(("torque", "size"), [("1 N*m", 5), ("400 N*m", 35), ("40 kN*m", 155)])
def test_a_step_goes_further_while_nothing_passes(tmp_path, torque, size):
    assert worked(shaft(tmp_path, f"T: {torque}\nd: auto", SHAFT.format("5 mm")))["d"].to("mm") == pytest.approx(size)


def test_several_sizes_are_tried_together_and_the_first_changes_slowest(tmp_path):
    cell = 'z = "auto"  # Bolts [stock: 2, 4, 6] [default]\nbolt = {\n"d": "1 in",  # [stock: 1 in, 1.125 in, 2 in]\n}'
    lines = "%%calc\nL = z * bolt.d\nL >= 4.4 in"
    sheet = worked(write(tmp_path, [OPEN, lines, "assert z == 4"], cell, "decimal: comma\nbolt: {d: auto}"))
    assert (sheet["z"].raw, sheet["bolt.d"].to("in")) == (4, pytest.approx(1.125))


def test_a_value_that_the_notebook_refuses_is_passed_over(tmp_path):
    root = "%%calc\nb = sqrt(d**2 - T * q)\nb <= 1 m".replace("b = ", "q = 0.000005 m/N\nb = ")
    sheet = worked(write(tmp_path, [OPEN, root], SIZES, "T: 100 N*m\nd: auto"), paged=True)
    assert sheet["d"].to("mm") == pytest.approx(25)
    assert outcomes(sheet)[0].endswith("out of range")


def test_solve_sizes_each_of_its_trials(tmp_path):
    sheet = worked(shaft(tmp_path, "T: 100 N*m\nd: auto\nsolve: {T: max}"))
    assert (sheet["d"].to("mm"), sheet.design.T.si) == pytest.approx((40, 60e6 * math.pi * 0.04**3 / 16), rel=1e-3)


def test_an_included_part_is_sized_and_sees_the_outer_checks(tmp_path):
    shaft(tmp_path, "", name="bar")
    cells = [OPEN, "bar = sheet.include('bar.ipynb', 'bar', T='400 N*m', d='auto')"]
    assert worked(write(tmp_path, cells))["bar.d"].to("mm") == pytest.approx(35)
    sheet = worked(write(tmp_path, [*cells, "%%calc\nbar.tau <= 40 MPa"]), paged=True)
    assert (sheet.verdict, sheet["bar.d"].to("mm"), list(sheet.chosen)) == ("pass", pytest.approx(40), ["bar.d"])


def test_a_chosen_size_may_be_an_answer(tmp_path):
    sheet = worked(shaft(tmp_path, "T: 400 N*m\nd: auto\ndocument: {answers: d}"), paged=True)
    assert plain_text(sheet.record.entries[-1].rows[0][:2], sheet.display).split() == ["Diameter,", "35", "mm"]


def test_auto_needs_a_sheet(tmp_path):
    with pytest.raises(InputError, match="opens no sheet"):
        worked(write(tmp_path, ["print(d)"], SIZES, "T: 1 N*m\nd: auto"))


@pytest.mark.parametrize("pitch", ["4 /in", "auto"])
def test_a_copy_is_sized_for_an_added_check_as_if_the_file_required_it(tmp_path, pitch):
    file = PAIR.replace("4 /in", pitch)
    sheet = worked(copy_of("agma_gear_pair", tmp_path, file, OUR_RULE), paged=True)
    (path := tmp_path / "stock.yaml").write_text(f"report: agma_gear_pair\n{file}")
    wanted = worked(path, {"required.pinion.bending_safety": "2.5"})
    assert sheet.verdict != "fail"
    assert [sheet[key].si for key in ("diametral_pitch", "face_width")] == [
        wanted[key].si for key in ("diametral_pitch", "face_width")
    ]
    assert worked(path)["pinion.bending_safety"].si < 2.5


def test_a_check_that_no_size_can_cure_moves_none(tmp_path):
    sheet = worked(copy_of("agma_gear_pair", tmp_path, PAIR, "%%calc\nratio >= 5"))
    unchanged = worked(copy_of("agma_gear_pair", tmp_path, PAIR))
    assert (sheet.verdict, sheet["face_width"].si) == ("fail", unchanged["face_width"].si)


def test_a_replaced_formula_changes_the_size(tmp_path):
    ours = "sheet.replace('dynamic_factor', 'K_v = 2')"
    sheet = worked(copy_of("agma_gear_pair", tmp_path, PAIR, before=[ours]))
    assert sheet.verdict != "fail"
    assert sheet["face_width"].si > worked(copy_of("agma_gear_pair", tmp_path, PAIR))["face_width"].si


def test_a_thread_is_chosen_for_a_check_that_has_no_number(tmp_path):
    file = catalog.example_path("bolted_joint").read_text(encoding="utf-8").replace("report: bolted_joint", "")
    file = re.sub(r"(?m)^ *hole:.*\n", "", file)
    sizes = {"thread": "auto", "bolt_length": "auto", "preload_fraction": "auto"}
    first = worked(copy_of("bolted_joint", tmp_path, file), sizes)["thread"].raw
    ours = f"sheet.confirm('ours', 'In store', sheet['thread'].raw != {str(first)!r}, cure='')"
    sheet = worked(copy_of("bolted_joint", tmp_path, file, ours), sizes, paged=True)
    assert sheet.verdict != "fail"
    assert any(row.startswith(str(first)) and row.endswith("In store, fails") for row in outcomes(sheet))


def test_a_bearing_is_chosen_for_an_added_check(tmp_path):
    file = catalog.example_path("rolling_bearing").read_text(encoding="utf-8").replace("report: rolling_bearing", "")
    path = copy_of("rolling_bearing", tmp_path, file, "%%calc\nbore >= 72 mm  # It must clear the coupling.")
    assert worked(path, {"bore": "auto"})["bore"].to("mm") == pytest.approx(75)
