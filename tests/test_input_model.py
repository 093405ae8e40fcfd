"""The parameters cell as a whole input model: lists, defaults, ranges, and inputs that depend on each other."""

import json

import jsonschema
import papermill
import pytest
from openpyxl import Workbook

from gearmill import limits
from gearmill.batch.writing import write_all
from gearmill.errors import InputError
from gearmill.inputs.dependencies import design_files
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.starter import starter_files
from gearmill.inputs.validation import validate
from gearmill.notebook.duty import duty
from gearmill.notebook.page import input_blocks
from gearmill.sheet.entries import Tabulation
from gearmill.sheet.prose import plain_text
from gearmill.spans import MIME, flatten
from gearmill.workbench.changes import changed, next_change
from gearmill.workbench.design_file import DesignFile
from gearmill.workbench.folder import Folder
from own_notebooks import OPEN, built, worked, write

BOLTS = """bolts = [  # Bolts [items: at least 2]
    {
        "x": "0 mm",  # Across
        "y": "0 mm",  # Up [usual: below 1 m]
        "d": "10 mm",  # Diameter [default]
    },
    {"x": "50 mm", "y": "0 mm", "d": "10 mm"},
]"""
SPAN = """span = sheet.state('span', 'Span', 's', design.bolts[1]['x'])
sheet.check('s', 'Span', span, most=design.bolts[0]['d'].quantity * 12, cure='Close up.')"""
TWO = "bolts: [{x: 0 mm, y: 0 mm}, {x: 100.125 mm, y: 6 cm}]\n"
BRAKE = """kind = "band"  # Kind [one of: band, disc] [default] [section: Brake]
wrap = "270 deg"  # Wrap [only for: kind = band] [valid: above 0 deg and at most 360 deg]
pads = 2  # Pads [only for: kind = disc] [default] [whole]
T = "100 N*m"  # Torque [section: Load] [usual: 1 to 5000 N*m]
P = "2 kW"  # Power [instead of: T] [needs: n]
n = "900 rpm"  # Speed [optional]
lining = {  # Lining
    "mu": 0.3,  # Friction [default] [valid: 0.05 to 0.6]
    "p": "1 MPa",  # Allowable pressure [optional]
}
wet = True  # Runs in oil [not with: vented]
vented = True  # Vented"""
BAND = "wrap: 200 deg\nT: 80 N*m\n"


def sheet_of(folder, parameters, file, *cells, **changes):
    return worked(write(folder, [OPEN, *cells], parameters, file), changes, paged=True)


def refusal(folder, parameters, file, *cells):
    with pytest.raises(InputError) as caught:
        validate(Parameters.read(write(folder, [OPEN, *cells], parameters, file)))
    return str(caught.value)


def warnings_of(sheet):
    return {check.key: plain_text(check.cure, sheet.display) for check in sheet.checks if check.status == "warn"}


def test_a_list_is_one_table_with_every_figure_that_was_typed(tmp_path):
    sheet = sheet_of(tmp_path, BOLTS, TWO)
    facts, table = input_blocks(sheet, sheet.design)
    assert facts["rows"] == []
    assert [flatten(cell) for cell in table["head"]] == ["No.", "Across x (mm)", "Up y (mm)", "Diameter d (mm)"]
    assert [flatten(cell) for cell in table["rows"][1]] == ["2", "100.125", "60", "10"]
    assert [plain_text(row, sheet.display) for row in duty(sheet, sheet.design)] == ["Bolts, 2 listed"]
    assert sheet.design.look_up("bolts")[1]["x"].key == "bolts.2.x"


def test_an_included_part_shows_its_list_as_a_table_and_may_name_a_file(tmp_path):
    (tmp_path / "parts").mkdir()
    write(tmp_path / "parts", [OPEN, SPAN], BOLTS, name="group")
    (tmp_path / "b.csv").write_text("x [mm],y [mm]\n0,0\n70,0\n")
    sheet = sheet_of(tmp_path, None, "", "sheet.include('parts/group.ipynb', 'g', bolts='b.csv')")
    [table] = [entry for entry in sheet.record.entries if isinstance(entry, Tabulation)]
    assert (plain_text(table.caption, sheet.display), len(table.rows), sheet["g.span"].si) == (
        "Bolts",
        2,
        pytest.approx(0.07),
    )


def test_a_folded_part_still_shows_its_inputs(tmp_path):
    write(tmp_path, [OPEN, SPAN], f"{BOLTS}\nk = 2  # Factor [default]", name="group")
    call = "sheet.include('group.ipynb', 'lid', folded=True, bolts=[{'x': '0 m', 'y': '0 m'}] * 2)"
    sheet = sheet_of(tmp_path, None, "", call)
    captions = [plain_text(entry.caption, sheet.display) for entry in sheet.record.entries]
    assert captions == ["Inputs, Lid", "Inputs, Lid: Bolts"]
    assert sheet_of(tmp_path, None, "", call.replace("sheet.", "sheet.leaving_out('inputs').")).record.entries == []


def test_kilograms_are_a_weight_where_the_example_is_a_force(tmp_path):
    design = sheet_of(tmp_path, 'F = "1 kN"\nm = "1 kg"', "F: 10 kg\nm: 10 kg").design
    assert (design.F.si, design.m.si) == pytest.approx((98.0665, 10))


def test_a_list_from_a_file_is_part_of_the_design(tmp_path):
    path = write(tmp_path, [OPEN, SPAN], BOLTS)
    (folder := tmp_path / "job").mkdir()
    (path := folder / "job.yaml").write_text("report: ../n.ipynb\ndecimal: comma\nbolts: b.csv\n")
    (folder / "b.csv").write_text("Across [mm],y [in]\n0,0\n100.125,1.5\n")
    results = built(path).results
    assert results["inputs"]["bolts.2.x"] == {"value": 100.125, "unit": "mm"}
    assert list(results["provenance"]["files"]) == ["job/b.csv"]
    moved = Parameters.read(path).changed([("bolts.2.x", "9 cm")], "--set")
    assert (folder / "b.csv").resolve() in design_files(moved)
    assert worked(path, {"bolts.2.x": "9 cm"})["span"].si == pytest.approx(0.09)


def test_a_workbook_gives_a_plain_list(tmp_path):
    book = Workbook()
    for row in (["name", "F [kN]"], ["a", 1.125], ["b", 2]):
        book.active.append(row)
    book.save(tmp_path / "f.xlsx")
    forces = sheet_of(tmp_path, 'F = ["1 N"]', "F: f.xlsx").design.look_up("F")
    assert [(force.key, force.si) for force in forces] == [("F.1", 1125), ("F.2", 2000)]


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("x [mm],yy [mm]\n0,0\n1,1\n", "b.csv: yy [mm]: is no column of bolts. Did you mean y?"),
        ("x [mm]\n0\n1\n", "b.csv: has no column y"),
        ("x [mm],y [mm]\n0,0\n1,\n", "b.csv, row 3: y [mm]: is empty"),
        ("x [mm],y [kN]\n0,0\n1,1\n", 'b.csv, row 3: bolts.2.y: "1 kN" is a force'),
        ("name,x [mm],y [mm]\na,0,0\nb,1,1\nTotal,1,1\n", "is taken for a total"),
    ],
)
def test_a_fault_in_a_lists_file_is_told_at_its_row(tmp_path, table, said):
    (tmp_path / "b.csv").write_text(table)
    assert said in refusal(tmp_path, BOLTS, "bolts: b.csv")


def test_a_row_must_have_the_examples_keys_unless_python_may_allow_others(tmp_path):
    cell, file = 'bolts = [{"x": "0 mm", "y": "0 mm"}]', "bolts:\n- {x: 1 mm, yy: 2 mm}\n- {x: 1 mm}"
    said = refusal(tmp_path, cell, file)
    assert "line 3: bolts.1.yy: is not a known key. Did you mean y?" in said
    assert "line 4: bolts.2.y: is missing" in said
    sheet = sheet_of(tmp_path, cell, file, "assert bolts == [{'x': '1 mm', 'yy': '2 mm'}, {'x': '1 mm'}]")
    assert "bolts.1 has yy, which the notebook's example lacks" in warnings_of(sheet)["inputs.bolts.1"]


def test_a_long_list_is_read_up_to_its_limit(tmp_path):
    rows = "".join(f"- {{x: {n} mm, y: 2 m}}\n" for n in range(1000))
    sheet = sheet_of(tmp_path, BOLTS, f"bolts:\n{rows}")
    assert sheet.design.bolts[999]["x"].si == pytest.approx(0.999)
    assert "999 more" in "".join(warnings_of(sheet).values())
    assert "the limit is 5000" in refusal(tmp_path, "k = [1]", f"k: [{'1, ' * (limits.LIST_ITEMS + 1)}]")


def test_the_form_saves_edits_anywhere_in_a_long_list():
    old = {"k": [{"x": str(n), "y": "0"} for n in range(1000)]}
    rows = [dict(row) for row in old["k"]]
    rows[0]["y"], rows[500], rows[501] = "1", rows[501], rows[500]
    new, actions = {"k": [*rows[:700], *rows[701:], {"x": "new"}]}, []
    while change := next_change(old, new):
        old = changed(old, change)
        actions.append(change.action)
    assert actions == ["set", "swap", "remove", "add"]


def test_a_cell_of_a_list_is_solved_for(tmp_path):
    sheet = sheet_of(tmp_path, BOLTS, TWO + "solve: {bolts.2.x: max}", SPAN)
    assert sheet["span"].to("mm") == pytest.approx(120)


@pytest.mark.parametrize("question", ["cases.2.M: max", "r: min"])
def test_a_notebook_with_load_cases_is_solved(tmp_path, question):
    cell = 'cases = [{"name": "lift", "M": "1 N*m"}]  # Load cases\nr = "1 m"  # Arm'
    file = f"r: 0.2 m\ncases: [{{name: a, M: 100 N*m}}, {{name: b, M: 400 N*m}}]\nsolve: {{{question}}}"
    outcome = built(
        write(tmp_path, [OPEN, "%%calc for case in cases\nF = case.M / r\nF <= 5 kN"], cell, file), "html,json"
    )
    assert outcome.results["results"]["case2.F"]["value"] == pytest.approx(5000)
    assert outcome.results["inputs"][question.partition(":")[0]]["solved"]


def test_defaults_and_optional_inputs_reach_the_sheet_and_python(tmp_path):
    seen = "assert (kind, pads, P, n, wet, lining) == ('band', None, None, None, None, {'mu': 0.3, 'p': None})"
    design = sheet_of(tmp_path, BRAKE, BAND, seen).design
    assert (design.look_up("n"), design.look_up("lining")["p"]) == (None, None)
    assert {item.key: item.default for item in design.design_inputs()} == {
        "kind": True, "wrap": False, "T": False, "lining.mu": True,
    }  # fmt: skip
    assert design.as_typed().keys() == {"report", "wrap", "T"}
    assert sheet_of(tmp_path, BRAKE, "kind: disc\nP: 1 kW\nn: 90 rpm").design.pads.raw == 2


@pytest.mark.parametrize(
    ("file", "said"),
    [
        ("wrap: 0 deg\nT: 1 N*m", 'line 2: wrap: "0 deg" is too small. Expected an angle above 0 deg and at most'),
        (BAND + "lining: {mu: 0.7}", 'lining.mu: "0.7" is too large'),
        (BAND + "lining: {nu: 0.2}", "lining.nu: is not a known key"),
        (BAND + "P: 1 kW\nn: 90 rpm", "P: only one of T and P may be given"),
        ("wrap: 200 deg", "T: is missing. Give one of T, P."),
        ("wrap: 200 deg\nP: 1 kW", "P: needs n."),
        (BAND + "pads: 3", "pads: is used only where kind is disc"),
        ("T: 1 N*m", "wrap: is missing. It is needed where kind is band"),
        ("kind: disc\npads: 2.5\nT: 1 N*m", "is not whole"),
        (BAND + "wet: yes\nvented: yes", "only one of wet and vented"),
        ("wrap: auto\nT: 1 N*m", "wrap: cannot be auto"),
    ],
)
def test_a_file_is_held_to_the_tags(tmp_path, file, said):
    assert said in refusal(tmp_path, BRAKE, file)


def test_an_unusual_value_draws_one_warning(tmp_path):
    assert list(warnings_of(sheet_of(tmp_path, BRAKE, "wrap: 200 deg\nT: 6 kN*m"))) == ["inputs.T"]


@pytest.mark.parametrize(
    "tag", ["[defualt]", "[Optional]", "[valid 1 m to 2 m]", "[valid: 1 kN to 2 kN]", "[needs: q]"]
)
def test_a_misspelt_tag_is_refused_unless_the_cell_is_of_format_1(tmp_path, tag):
    cell = f'b = "1 m"  # Width [mm] [source: a book]\nL = "1 m"  # Length {tag}\n'
    assert list(warnings_of(sheet_of(tmp_path, cell, "b: 1 m\nL: 2 m"))) == ["parameters.tag1"]
    assert f'line 2: "{tag}" is no tag' in refusal(tmp_path, cell, "b: 1 m")
    assert f'n.ipynb, cell 1, line 2: "{tag}"' in refusal(tmp_path, cell + "k = 1  # [default]", "b: 1 m\nL: 2 m")


def test_brackets_that_belong_to_a_name_draw_no_warning(tmp_path):
    cell = 'F = "1 kN"  # Force [max] [load case 1] [section A-A]\nk = 2  # Factor [default: 2]'
    sheet = sheet_of(tmp_path, cell, "F: 2 kN")
    assert (sheet.checks, sheet.design.k.raw) == ([], 2)


def test_the_form_takes_no_list_from_outside_its_folder(tmp_path):
    (folder := tmp_path / "opened").mkdir()
    write(folder, [OPEN], BOLTS, TWO)
    design = DesignFile(Folder(folder), "n.yaml")
    assert design.drafted({"bolts": "b.csv"}).typed["bolts"] == "b.csv"
    with pytest.raises(InputError, match="outside the folder"):
        design.drafted({"bolts": "../b.csv"})


def test_new_writes_a_file_and_a_schema_from_the_cell(tmp_path):
    write(tmp_path, [OPEN], f"{BRAKE}\n{BOLTS}")
    write_all(starter_files(str(tmp_path / "n.ipynb"), path := tmp_path / "mine.yaml", False))
    typed, text = Parameters.read(path).typed, " ".join(path.read_text(encoding="utf-8").replace("\n#", "").split())
    assert typed.keys() == {"report", "wrap", "T", "bolts"}
    assert worked(path).verdict == "pass"
    assert "lining.mu Friction: a number from 0.05 to 0.6, such as 0.3. Default: 0.3." in text
    schema = jsonschema.Draft7Validator(json.loads((tmp_path / "n.schema.json").read_bytes()))
    assert schema.is_valid(typed)
    assert schema.is_valid(typed | {"bolts": "b.csv"})
    assert not schema.is_valid(typed | {"P": "1 kW"})


def test_stock_papermill_takes_defaults_optional_inputs_and_a_lists_file(tmp_path):
    write(tmp_path, [OPEN, SPAN, "assert (T, wet, lining['p']) == (None,) * 3\nsheet.finish()"], f"{BRAKE}\n{BOLTS}")
    (tmp_path / "b.csv").write_text("x [mm];y [mm]\n0;0\n70,5;0\n")
    given = {"P": "3 kW", "n": "100 rpm", "bolts": "b.csv"}
    done = papermill.execute_notebook(tmp_path / "n.ipynb", None, given, cwd=tmp_path, progress_bar=False)
    summary = json.loads(done.cells[-1].outputs[-1].data[MIME])["summary"]
    assert summary["page"]["kept"] == ["wrap"]
    assert summary["results"]["results"]["span"]["value"] == pytest.approx(70.5)
    assert list(summary["results"]["provenance"]["files"]) == ["b.csv"]
