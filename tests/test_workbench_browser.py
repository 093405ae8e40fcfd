"""The workbench as it is used, in a real Chromium."""

import json
import os
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from PIL import Image
from playwright.sync_api import expect

import gearmill
from driving import CHROMIUM, NO_BROWSER, chromium, wait_for_answer, workbench
from gearmill import catalog
from gearmill.inputs.parameters import Parameters
from gearmill.workbench.values import FROM_FILE_ONLY

expect.set_options(timeout=60_000)
HAND_WRITTEN = Path(__file__).parent / "cases" / "hand_written"
MARKUP = '"><img src=x onerror=alert(1)><script>alert(1)</script>'


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        (pytest.fail if os.getenv("GEARMILL_NEED_BROWSER") else pytest.skip)(NO_BROWSER)
    with chromium() as browser:
        yield browser.new_context(viewport={"width": 1300, "height": 800}, reduced_motion="reduce")


@pytest.fixture(scope="module")
def served(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("designs")
    with workbench(folder) as served:
        yield folder, served.url


class Bench:
    def __init__(self, page, folder, url):
        self.page, self.folder, self.url = page, folder, url
        self.report = page.frame_locator("iframe[title=Report]")
        self.verdict = page.locator("#verdict")

    def open(self, example="", text=""):
        self.path = self.folder / "design.yaml"
        self.text = text or catalog.example_path(example).read_text(encoding="utf-8")
        self.path.write_text(self.text, encoding="utf-8")
        self.page.goto(f"{self.url}&file={self.path.name}")
        wait_for_answer(self.page)

    def field(self, key):
        return self.page.locator(f'[name="{key}"]')

    def enter(self, values):
        for key, value in values.items():
            field = self.field(key)
            (field.select_option if field.evaluate("node => node.tagName") == "SELECT" else field.fill)(value)
        wait_for_answer(self.page)

    def press(self, name):
        self.page.get_by_role("button", name=name).click()

    def step(self, key):
        return self.report.locator(f'.step[data-key="{key}"]')

    def result(self, key):
        return re.sub(r"\s", "", self.step(key).locator("mark").first.text_content())

    def save(self):
        self.press("Save")
        expect(self.page.locator("#state")).to_have_text("Saved")
        return self.path.read_text(encoding="utf-8")

    def edit_elsewhere(self, old, new):
        self.path.write_text(self.path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")

    def write_notebook(self, parameters, *cells):
        """As beam.ipynb, in one step."""
        opening = "from gearmill.notebook import open_sheet\nsheet, design = open_sheet()"
        code = map(nbformat.v4.new_code_cell, (parameters, opening, *cells))
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# Beam"), *code])
        notebook.cells[1].metadata.tags = ["parameters"]
        nbformat.write(notebook, self.folder / "draft")
        shutil.move(self.folder / "draft", self.folder / "beam.ipynb")

    def unfold(self):
        self.page.evaluate("document.querySelectorAll('details').forEach((fold) => fold.open = true)")

    def thicknesses(self):
        return [field.input_value() for field in self.page.locator("[name$=thickness]").all()]

    def without_reports(self):
        """For a test of the form alone."""
        self.page.route("**/report?*", lambda route: route.fulfill(json={"faults": []}))


@pytest.fixture
def bench(browser, served):
    folder, url = served
    for path in folder.iterdir():
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    page, trouble = browser.new_page(), []
    page.set_default_timeout(60_000)
    page.on("pageerror", lambda error: trouble.append(error))
    own = (url.partition("?")[0], "data:", "blob:")
    page.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))
    yield Bench(page, folder, url)
    page.close()
    assert trouble == []


def test_an_edit_moves_the_report_and_keeps_its_place(bench):
    bench.open("agma_gear_pair")
    expect(bench.page.get_by_label("Face width F", exact=True)).to_have_value("3.5 in")
    expect(bench.verdict).to_contain_text("PASS")
    expect(bench.field("crowned")).to_be_hidden()
    load = bench.step("tangential_load")
    load.evaluate("node => node.scrollIntoView({block: 'center'})")
    top = load.bounding_box()["y"]
    bench.enter({"power": "149,14 kW"})
    # 200 hp at pi * 4.5 in * 1120 rpm
    assert bench.result("tangential_load") == "5002lbf"
    assert load.bounding_box()["y"] == pytest.approx(top, abs=2)
    expect(load).to_have_class(re.compile("moved"))
    expect(bench.step("center_distance")).not_to_have_class(re.compile("moved"))
    expect(bench.verdict).to_contain_text(re.compile(r"FAIL.*margin −\d"))
    assert bench.path.read_text(encoding="utf-8") == bench.text


def test_of_quick_edits_only_the_last_is_shown(bench):
    bench.open("worm_drive")
    bench.page.evaluate("""() => {
      const [field, page] = [document.querySelector("[name=title]"), frames[0].document];
      window.seen = new Set();
      new MutationObserver(() => seen.add(page.querySelector("h1").textContent))
        .observe(page.body, {childList: true, subtree: true});
      for (field.value of ["One", "Two", "Three"]) field.dispatchEvent(new Event("input"));
    }""")
    wait_for_answer(bench.page)
    assert bench.page.evaluate("[...seen]") == ["Three"]


def test_a_fault_stands_at_its_field_and_the_report_goes_stale(bench):
    bench.open("agma_gear_pair")
    bench.enter({"pinion.hardness": "320 mm", "given.gear.bending_geometry_factor": ""})
    field = bench.field("pinion.hardness")
    expect(bench.page.locator("[aria-invalid=true]")).to_have_attribute("name", "pinion.hardness")
    expect(field).to_have_accessible_description(re.compile("is a length.*300 HB"))
    expect(bench.page.get_by_text("Stale")).to_be_visible()
    assert bench.result("tangential_load") == "2501lbf"
    bench.enter({"pinion.hardness": "32 HRC", "overload_factor": "", "pinion.teeth": "auto", "gear.teeth": "auto"})
    expect(bench.field("overload_factor")).to_have_attribute("aria-invalid", "true")
    expect(bench.field("ratio")).to_be_visible()
    bench.press("PDF")
    expect(bench.page.get_by_role("alert")).to_contain_text("No PDF was made")
    bench.enter({"overload_factor": "1", "ratio": "4"})
    expect(bench.page.get_by_role("alert")).to_have_count(0)
    expect(bench.page.locator("[aria-invalid]")).to_have_count(0)
    expect(bench.page.get_by_text("Stale")).to_be_hidden()


def test_a_list_grows_and_shrinks(bench):
    bench.open("bolted_joint")
    bench.press("Add member")
    expect(bench.field("members.3.thickness")).to_have_attribute("aria-invalid", "true")
    bench.enter({"members.3.thickness": "2 mm", "members.3.elastic_modulus": "207 GPa"})
    assert bench.result("grip") == "62mm"
    bench.press("Move member 3 up")
    bench.press("Remove member 2")
    bench.press("Undo")
    bench.press("Remove member 1")
    wait_for_answer(bench.page)
    assert bench.result("grip") == "52mm"
    bench.save()
    assert [member["thickness"] for member in Parameters.read(bench.path).typed["members"]] == ["2 mm", "50 mm"]


def test_a_suggestion_makes_a_failing_design_pass(bench):
    bench.open("agma_gear_pair")
    bench.enter({"face_width": "3 in"})
    expect(bench.verdict).to_contain_text("FAIL")
    offer = bench.page.get_by_role("button", name=re.compile("Face width .* in"))
    offer.wait_for()
    bench.page.keyboard.press("Escape")
    expect(bench.page.locator("#suggestions button").first).to_be_focused()
    offer.click()
    expect(bench.verdict).to_contain_text("PASS")
    assert 3 < float(bench.field("face_width").input_value().split()[0]) <= 3.5
    expect(bench.page.locator("#suggestions")).to_be_hidden()


def test_save_and_pdf_give_what_a_build_of_the_file_gives(bench, tmp_path):
    bench.open("bolted_joint")
    bench.page.get_by_text("Title block").click()
    bench.enter({"document.company": "Acme", "bolts": "2", "units": "us", "preload_fraction": "0.80"})
    with bench.page.expect_download() as download:
        bench.press("PDF")
    edited = bench.text.replace("bolts: 1", "bolts: 2").replace("units: si", "units: us").replace(": 0.75", ": 0.80")
    assert bench.save().replace("\ndocument:\n  company: Acme\n", "") == edited
    (outcome,) = gearmill.build(bench.path, tmp_path)
    assert download.value.suggested_filename == "design.pdf"
    assert download.value.path().read_bytes() == outcome.files["pdf"].read_bytes()


def test_an_outside_edit_appears_and_a_conflict_waits_for_a_choice(bench):
    bench.open("bolted_joint")
    bench.enter({"bolts": "2", "bolt_length": "80 mm"})
    bench.edit_elsewhere("Bearing housing bolts", "Lid")
    expect(bench.field("title")).to_have_value("Lid")
    expect(bench.report.locator("h1")).to_have_text("Lid")
    expect(bench.field("bolts")).to_have_value("2")
    bench.edit_elsewhere("bolts: 1", "bolts: 3")
    bench.edit_elsewhere("75 mm", "90 mm")
    expect(bench.page.get_by_role("button", name="Keep mine")).to_have_count(2)
    bench.press("Save")
    expect(bench.page.get_by_role("button", name="Keep mine").first).to_be_focused()
    assert Parameters.read(bench.path).typed["bolts"] == "3"
    bench.press("Keep mine: 2")
    bench.press("Take the file’s: 90 mm")
    wanted = (
        bench.text.replace("Bearing housing bolts", "Lid").replace("bolts: 1", "bolts: 2").replace("75 mm", "90 mm")
    )
    assert bench.save() == wanted


def test_a_file_that_breaks_elsewhere_is_not_overwritten(bench):
    bench.open("bolted_joint")
    bench.enter({"bolts": "2"})
    bench.edit_elsewhere("thread: M8", "thread: [M8")
    expect(bench.page.locator("#faults")).to_contain_text("design.yaml, line")
    bench.press("Save")
    expect(bench.page.get_by_role("alert")).to_contain_text("Not saved")
    bench.edit_elsewhere("[M8", "M10")
    expect(bench.field("thread")).to_have_value("M10")
    expect(bench.page.get_by_text("Not saved")).to_have_count(0)
    assert bench.save() == bench.text.replace("M8 ", "M10 ").replace("bolts: 1", "bolts: 2")


def test_by_keyboard_and_leaving_asks_first(bench):
    bench.open("agma_gear_pair")
    bench.page.set_viewport_size({"width": 768, "height": 1024})
    bench.field("diametral_pitch").focus()
    for key in ("Tab", "Enter", "Tab"):
        bench.page.keyboard.press(key)
    bench.page.keyboard.type("6.5 mm")
    bench.page.keyboard.press("ArrowDown")
    expect(bench.field("module")).to_have_value("6.4 mm")
    expect(bench.field("diametral_pitch")).to_have_value("")
    assert bench.page.evaluate("document.documentElement.scrollWidth") == 768
    bench.page.once("dialog", lambda dialog: dialog.dismiss())
    with bench.page.expect_event("dialog") as asked:
        bench.page.get_by_role("link", name="All designs").click(no_wait_after=True)
    assert asked.value.type == "beforeunload"
    bench.page.keyboard.press("Control+s")
    expect(bench.page.locator("#state")).to_have_text("Saved")
    assert Parameters.read(bench.path).typed["module"] == "6.4 mm"


def test_another_language_reads_the_same_numbers(bench):
    bench.open("bolted_joint")
    bench.enter({"members.1.thickness": "10.125 mm", "language": "pt-BR"})
    assert bench.result("grip") == "60,125mm"
    expect(bench.page.get_by_label("Espessura").first).to_have_value("10.125 mm")


def test_auto_and_solve_show_what_they_chose(bench):
    bench.open("bolted_joint")
    bench.enter({"bolt_length": "auto"})
    row = bench.page.locator(".row", has=bench.field("bolt_length"))
    row.get_by_role("button", name="auto").click()
    expect(bench.field("bolt_length")).to_have_value(re.compile(r"^\d+ mm$"))
    bench.enter({"load.max": "7 kN"})
    bench.page.get_by_text("Solve", exact=True).first.click()
    bench.page.get_by_label("Input to find").select_option("bolts")
    bench.page.get_by_label("Goal").select_option("min")
    bench.press("Solve")
    expect(bench.page.locator(".row", has=bench.field("bolts"))).to_contain_text(re.compile(r"→ [2-4]"))
    expect(bench.verdict).to_contain_text(re.compile(r"at [2-4] \(Number of bolts, solved\)"))
    assert bench.save().endswith("solve:\n  bolts: min\n")


def test_a_result_is_required_by_typing_its_name(bench):
    bench.open("agma_gear_pair")
    bench.page.get_by_label("New entry under required").focus()
    bench.page.keyboard.type("centre distance\n")
    field = bench.field("required.center_distance")
    expect(field).to_have_accessible_description(re.compile("no effect until it has a value"))
    bench.page.keyboard.type("at most 11 in")  # it is 11.25 in
    expect(bench.verdict).to_contain_text("FAIL")
    expect(field).not_to_have_accessible_description(re.compile("no effect"))


def test_a_report_goes_grey_while_an_edit_waits_for_its_answer(bench):
    bench.open("bolted_joint")
    bench.page.route("**/report?*", lambda route: None)
    bench.field("load.max").fill("200 kN")
    for part in (bench.verdict, bench.page.get_by_title("Report")):
        expect(part).to_have_css("filter", "grayscale(1)")


def test_a_shaft_shows_the_fields_of_each_load_and_tells_of_renumbered_keys(bench):
    example = catalog.example_path("shaft").read_text(encoding="utf-8")
    bench.open(text=f"{example}given: {{load2.deflection: 0.01 mm}}\n")
    expect(bench.page.locator(".row", has=bench.field("loads.1.key.length"))).to_contain_text(re.compile(r"→ \d+"))
    bench.press("Add load")
    bench.field("loads.3.kind").select_option("force")
    expect(bench.field("loads.3.z")).to_be_visible()
    expect(bench.field("loads.3.module")).to_be_hidden()
    expect(bench.page.locator("#notices")).to_be_empty()
    bench.press("Move load 2 up")
    expect(bench.page.locator("#notices")).to_contain_text("given.load2.deflection")


def test_one_speed_is_one_field_until_it_is_made_a_range(bench):
    example = catalog.example_path("compound_train").read_text(encoding="utf-8")
    bench.open(text=re.sub(r"(?m)^speed: .*", "speed: 1750 rpm", example))
    bench.enter({"speed": "1450 rpm"})
    assert bench.save() == bench.text.replace("1750 rpm", "1450 rpm")
    bench.press("or Minimum speed")
    bench.enter({"speed.max": "1500 rpm"})
    assert "speed: {min: 1450 rpm, max: 1500 rpm}" in bench.save()


def _dotted(node, path=()):
    if not isinstance(node, dict | list):
        yield ".".join(path), node.strip()
        return
    for key, value in node.items() if isinstance(node, dict) else enumerate(node, 1):
        yield from _dotted(value, (*path, str(key)))


def test_every_key_of_every_example_is_a_field_in_view(bench):
    bench.without_reports()
    paths = sorted(catalog.example_path("shaft").parent.rglob("*.yaml"))
    assert len(paths) > len(catalog.report_names())
    for path in paths:
        typed = Parameters.read(path).typed
        if typed["report"] not in catalog.report_names():
            continue
        bench.open(text=path.read_text(encoding="utf-8") + "\npaper: a4\n" * ("paper" not in typed))
        fields = bench.page.locator("body [name]").evaluate_all(
            "nodes => nodes.filter(node => node.checkVisibility()).map(node => [node.name, node.value])"
        )
        wanted = dict(_dotted({"paper": "a4"} | {key: typed[key] for key in typed if key not in FROM_FILE_ONLY}))
        assert {key: dict(fields).get(key) for key in wanted} == wanted, path.name
        assert len(dict(fields)) == len(fields), path.name
    for name in ("Save", "PDF"):
        expect(bench.page.get_by_role("button", name=name)).to_have_count(1)
    expect(bench.page.get_by_title("Report")).to_have_count(1)


def test_markup_in_any_field_stays_text(bench):
    alerts = []
    bench.page.on("dialog", lambda dialog: (alerts.append(dialog.message), dialog.dismiss()))
    quoted = json.dumps(MARKUP)
    example = catalog.example_path("bolted_joint").read_text(encoding="utf-8")
    bench.open(text=f"{example}commentary: {{summary: x}}\n")
    bench.unfold()
    texts = ["title", "document.author", "document.notes", "members.1.name", "commentary.summary"]
    bench.enter(dict.fromkeys(texts, MARKUP))
    expect(bench.report.locator("h1")).to_have_text(MARKUP)
    bench.save()
    bench.page.evaluate(
        """(text) => document.querySelectorAll("#form [type=text][name]").forEach((field) => {
          field.value = text;
          field.dispatchEvent(new Event("input"));
        })""",
        MARKUP,
    )
    expect(bench.field("bolts")).to_have_accessible_description(re.compile("<img src=x"))
    bench.edit_elsewhere("bolts: 1", f"bolts: 2\n{quoted}: 1\ngiven: {{{quoted}: 1}}")
    expect(bench.page.get_by_role("alert")).to_contain_text(MARKUP)
    expect(bench.page.get_by_label(MARKUP, exact=True)).to_be_visible()
    for page in (bench.page, bench.report):
        expect(page.locator("body").locator("img, script")).to_have_count(0)
    assert alerts == []


def test_a_folder_lists_verdicts_and_starts_a_design(bench):
    example = catalog.example_path("bolted_joint").read_text(encoding="utf-8")
    (bench.folder / "sound.yaml").write_text(example.replace("Bearing housing bolts", json.dumps(MARKUP)))
    (bench.folder / "weak.yaml").write_text(example.replace("2000 N", "20 kN"))
    (bench.folder / "wrong.yaml").write_text(example.replace("2000 N", "20 kW"))
    bench.page.route("**/example?*", lambda route: route.fulfill(json={}))  # the drawings take a report each
    bench.page.goto(bench.url)
    expect(bench.page.locator("#files .status")).to_have_text(["PASS", "FAIL", "ERROR"])
    expect(bench.page.locator("#files tr").first).to_contain_text(MARKUP)
    expect(bench.page.locator("#gallery button")).to_have_count(len(catalog.report_names()))
    bench.press("Bolted joint")
    bench.page.get_by_label("File name").fill("lid")
    bench.page.get_by_label("From an empty form").check()
    bench.press("Create")
    expect(bench.field("thread")).to_have_attribute("aria-invalid", "true")
    bench.enter({"thread": "M10", "property_class": "8.8", "bolt_length": "auto", "load.max": "3 kN"})
    bench.enter({"members.1.thickness": "20 mm", "members.1.elastic_modulus": "207 GPa"})
    bench.press("Duplicate member 1")
    bench.press("Require fatigue_safety")
    bench.enter({"required.fatigue_safety": "1.2"})
    assert bench.result("grip") == "40mm"
    bench.path = bench.folder / "lid.yaml"
    assert bench.save().startswith("report: bolted_joint\nthread: M10\n")


def test_an_own_notebook_gets_a_form_and_is_followed(bench):
    def write_notebook(divisor):
        bench.write_notebook(
            'P = "2 kN"  # Point load\nspans = ["1 m", "0.2 m"]  # Span',
            "from gearmill.units import Quantity\nL = sum(map(Quantity, spans), Quantity('0 m'))",
            f"%%calc\nM = P * L / {divisor}  # Bending moment",
        )

    write_notebook(4)
    bench.open(text="report: beam.ipynb\nP: 2 kN\nspans: [1 m, 0.2 m]\n")
    bench.page.get_by_label("Point load P").fill("3 kN")
    bench.press("Add item")
    bench.enter({"spans.3": "800 mm"})
    assert bench.result("M").startswith("1500")
    write_notebook(8)
    expect(bench.step("M")).to_contain_text("750")
    assert bench.save() == "report: beam.ipynb\nP: 3 kN\nspans: [1 m, 0.2 m, 800 mm]\n"


def example(name):
    return catalog.example_path(name).read_text(encoding="utf-8")


BEAM = "report: beam.ipynb\nF: 2 kN\nL: 1.2 m\n"
MOMENT = "%%calc\nM = F * L / 4  # Bending moment"
JOINT = """\
report: bolted_joint
thread: M10
property_class: 8.8
bolt_length: 70 mm
load: {min: 0 N, max: 5 kN}
members:
  - {name: top, thickness: 20 mm, elastic_modulus: 207 GPa}
  - {name: shim, thickness: 2 mm, elastic_modulus: 70 GPa}
  - {name: base, thickness: 30 mm, elastic_modulus: 100 GPa}
"""


def test_save_ends_after_the_notebook_renames_a_parameter(bench):
    bench.write_notebook('F = "1 kN"\nL = "1 m"', MOMENT)
    bench.open(text=BEAM)
    bench.enter({"F": "3 kN"})
    bench.write_notebook('P = "1 kN"\nL = "1 m"', MOMENT.replace("F", "P"))
    bench.enter({"P": "4 kN"})
    expect(bench.field("F")).to_have_accessible_description(re.compile("no input of this report"))
    assert bench.save() == "report: beam.ipynb\nP: 4 kN\nF: 3 kN\nL: 1.2 m\n"
    bench.press("Remove F")
    assert bench.save() == "report: beam.ipynb\nP: 4 kN\nL: 1.2 m\n"


def test_a_requirement_in_another_spelling_is_one_row(bench):
    bench.open(text=f"{JOINT}required:\n  fatigue safety: 1.5\n")
    expect(bench.page.locator(".offers button").first).to_be_visible()
    expect(bench.page.get_by_role("button", name="Require fatigue_safety")).to_have_count(0)
    bench.page.get_by_label("New entry under required").focus()
    bench.page.keyboard.type("fatigue_safety\n")
    expect(bench.field("required.fatigue safety")).to_be_focused()
    bench.enter({"required.fatigue safety": "2"})
    assert bench.save() == bench.text.replace("1.5", "2")


@pytest.mark.parametrize("typo", ["L = 1.2 m", 'L: "1.2 m"'])
def test_a_typo_in_the_parameters_cell_is_told_by_cell_and_line(bench, typo):
    bench.write_notebook('F = "1 kN"\nL = "1 m"', MOMENT)
    bench.open(text=BEAM)
    bench.enter({"L": "2 m"})
    bench.write_notebook(f'F = "1 kN"\n{typo}', MOMENT)
    expect(bench.page.locator("#faults")).to_contain_text("beam.ipynb, cell 2, line 2")
    expect(bench.page.locator("#notices")).to_be_empty()
    checked = subprocess.run([sys.executable, "-m", "gearmill", "check", bench.path], capture_output=True, text=True)
    said = checked.stdout + checked.stderr
    assert (checked.returncode, "beam.ipynb, cell 2, line 2" in said, "known key" in said) == (2, True, False)
    bench.write_notebook('F = "1 kN"\nL = "1 m"', MOMENT.replace("4", "8"))
    expect(bench.step("M")).to_contain_text("500")  # 2 kN * 2 m / 8
    assert bench.save() == BEAM.replace("1.2 m", "2 m")


def test_endless_work_shows_progress_and_gives_way(bench):
    progress = bench.page.locator("#progress")
    bench.write_notebook("n = 1", "import time\nwhile n == 2: time.sleep(1)", "%%calc\nm = 7 * n")
    bench.open(text="report: beam.ipynb\nn: 1\n")
    bench.field("n").fill("2")
    expect(progress).to_contain_text("Cell 4 of 5")
    bench.press("Cancel")
    expect(bench.page.locator("#faults")).to_contain_text("Cancelled: this report is of earlier values.")
    expect(progress).to_be_empty()
    bench.press("Run again")
    expect(progress).to_contain_text("Cell 4 of 5")
    assert bench.save() == "report: beam.ipynb\nn: 2\n"
    other = Bench(bench.page.context.new_page(), bench.folder, bench.url)
    (bench.folder / "other.yaml").write_text("report: beam.ipynb\nn: 5\n")
    other.page.goto(f"{bench.url}&file=other.yaml")
    expect(other.step("m")).to_contain_text("35")
    other.page.close()
    bench.field("n").fill("3")
    expect(bench.step("m")).to_contain_text("21")
    bench.field("n").fill("2")
    expect(progress).to_contain_text("Cell 4 of 5")
    bench.write_notebook("n = 1", "%%calc\nm = 9 * n")
    expect(bench.step("m")).to_contain_text("18")


def test_a_search_tells_its_trial_and_gives_way(bench):
    bench.write_notebook("n = 1  # Count", "import time\nif n > 1: time.sleep(600)", "%%calc\nm = 7 * n\nm <= 100")
    bench.path = bench.folder / "design.yaml"
    bench.path.write_text("report: beam.ipynb\nn: 1\nsolve: {n: max}\n")
    bench.page.goto(f"{bench.url}&file=design.yaml")
    expect(bench.page.locator("#progress")).to_contain_text(re.compile(r"Trial \d+: Count = 2"))
    bench.press("Remove Count")
    expect(bench.verdict).to_contain_text("PASS")


def test_an_open_design_follows_its_module_its_table_and_a_logo_that_appears(bench):
    (bench.folder / "factors.py").write_text("K = 2\n")
    (bench.folder / "sizes.csv").write_text("5\n")
    reading = 'from factors import K\nfrom pathlib import Path\nz = int(Path("sizes.csv").read_text())'
    bench.write_notebook("n = 1", reading, "%%calc\nm = K * z * n")
    bench.open(text="report: beam.ipynb\nn: 7\n")
    (bench.folder / "factors.py").write_text("K = 3\n")
    expect(bench.step("m")).to_contain_text("105")
    (bench.folder / "sizes.csv").write_text("6\n")
    expect(bench.step("m")).to_contain_text("126")
    bench.unfold()
    bench.enter({"document.logo": "logo.png"})
    expect(bench.field("document.logo")).to_have_attribute("aria-invalid", "true")
    Image.new("RGB", (8, 8)).save(bench.folder / "logo.png")
    expect(bench.report.locator("img")).to_have_count(1)


def test_the_folder_keeps_no_verdict_of_files_that_have_changed(bench):
    check = "%%calc\nm = K * n\nm <= 10"
    (bench.folder / "factors.py").write_text("K = 2\n")
    bench.write_notebook("n = 1", "from factors import K", check)
    (bench.folder / "own.yaml").write_text("report: beam.ipynb\nn: 4\n")
    (bench.folder / "shipped.yaml").write_text(example("worm_drive") + "document: {logo: logo.png}\n", "utf-8")
    bench.page.route("**/example?*", lambda route: route.fulfill(json={}))
    bench.page.goto(bench.url)
    own, shipped = (bench.page.locator("#files tr", has_text=name) for name in ("own.yaml", "shipped.yaml"))
    expect(shipped).to_contain_text("ERROR")
    for change, verdict in [
        (lambda: None, "PASS"),
        (lambda: bench.write_notebook("n = 1", "from factors import K", check.replace("10", "5")), "FAIL"),
        (lambda: (bench.folder / "factors.py").write_text("K = 1\n"), "PASS"),
    ]:
        change()
        expect(own.locator(".status")).to_have_count(0)
        bench.press("Run own.yaml")
        expect(own.locator(".status")).to_have_text(verdict)
    Image.new("RGB", (8, 8)).save(bench.folder / "logo.png")
    expect(shipped.locator(".status")).to_have_text(re.compile("PASS|WARN"))
    bench.page.set_viewport_size({"width": 390, "height": 800})
    assert shipped.bounding_box()["height"] < 150


def test_the_defaults_of_a_section_leave_what_was_typed_in_it(bench):
    bench.without_reports()
    bench.open(text=re.sub(r"(?m)^housing:.*\n( .*\n)*", "", example("more/worm_by_torque")))
    bench.unfold()
    bench.enter({"housing.area": "0.3 m^2"})
    bench.press("Use it with its defaults")
    expect(bench.field("housing.area")).to_have_value("0.3 m^2")


def test_undo_takes_back_one_edit_of_a_field_at_a_time(bench):
    bench.without_reports()
    bench.open(text=JOINT)
    field, keyboard = bench.field("title"), bench.page.keyboard
    field.focus()
    keyboard.insert_text("Lid")
    keyboard.press("Control+s")
    expect(bench.page.locator("#state")).to_have_text("Saved")
    keyboard.insert_text(" A")
    bench.field("thread").focus()
    field.press("End")
    keyboard.insert_text("2")
    field.fill("Cover")
    for text in ("Lid A2", "Lid A", "Lid", ""):
        keyboard.press("Control+z")
        expect(field).to_have_value(text)


def test_edits_to_one_list_in_the_form_and_in_an_editor_are_both_kept(bench):
    bench.without_reports()
    bench.open(text=JOINT)
    bench.enter({"members.1.thickness": "25 mm"})
    bench.edit_elsewhere("30 mm", "35 mm")
    expect(bench.field("members.3.thickness")).to_have_value("35 mm")
    bench.press("Move member 1 down")
    bench.edit_elsewhere("members:\n", "members:\n  - {name: washer, thickness: 3 mm}\n")
    expect(bench.field("members.1.name")).to_have_value("washer")
    assert bench.thicknesses() == ["3 mm", "2 mm", "25 mm", "35 mm"]
    bench.edit_elsewhere("20 mm", "22 mm")
    choices = bench.page.locator(".choices")
    expect(choices).to_have_text(["Member 3 · ThicknessKeep mine: 25 mmTake the file’s: 22 mm"])
    bench.press("Remove member 1")
    expect(choices).to_contain_text(["Member 2 · Thickness"])
    bench.press("Take the file’s")
    bench.press("Remove member 3")
    bench.edit_elsewhere("35 mm", "40 mm")
    expect(choices).to_contain_text(
        [re.compile(r"^MembersKeep mine: without \{name: base[^{]*: with \{name: base[^{]*$")]
    )
    bench.press("Take the file’s")
    bench.save()
    assert [each["thickness"] for each in Parameters.read(bench.path).typed["members"]] == ["2 mm", "22 mm", "40 mm"]


def test_random_edits_to_different_items_of_a_list_merge_without_a_conflict(bench):
    def member(name):
        return {"name": name, "thickness": "2 mm", "elastic_modulus": "70 GPa", "material": name * 2}

    cases = []
    for chance in map(random.Random, range(200)):
        base, sides, wanted = [member(name) for name in "abcdef"], [], []
        names = chance.sample("abcdef", 6)
        for (edited, removed, moved), new in ((names[:3], "x"), (names[3:], "y")):
            side = [each | {"thickness": "9 mm"} if each["name"] == edited else each for each in base]
            side = [each for each in side if each["name"] != removed or chance.random() < 0.5]
            if chance.random() < 0.5:
                side.insert(chance.randint(0, len(side)), member(new) | {"thickness": new, "elastic_modulus": new})
            if new == "x":
                side.sort(key=lambda each, moved=moved: each["name"] == moved)
            wanted += [each for each in side if each["name"] in (edited, removed, moved, new)]
            sides.append(side)
        cases.append(([base, *sides], sorted(wanted, key=str)))
    bench.without_reports()
    bench.open(text=JOINT)
    merged = bench.page.evaluate(
        """async (cases) => {
          const { merge } = await import("/static/merge.js");
          return cases.map((lists) => [true, false].map((mineWins) => merge(...lists, mineWins)));
        }""",
        [lists for lists, _ in cases],
    )
    for (lists, wanted), (mine, theirs) in zip(cases, merged, strict=True):
        assert (sorted(mine, key=str), theirs) == (wanted, mine), lists


def test_an_open_tab_saves_after_the_server_restarts(browser, tmp_path):
    with browser.new_page() as page:
        with workbench(tmp_path) as first:
            bench = Bench(page, tmp_path, first.url)
            bench.without_reports()
            bench.open(text=JOINT)
            bench.enter({"bolt_length": "90 mm"})
        bench.press("Save")
        expect(page.locator("#notices")).to_contain_text("The workbench has stopped")
        bench.edit_elsewhere("M10", "M12")
        with workbench(tmp_path) as second:
            expect(bench.field("thread")).to_have_value("M12")
            assert bench.save() == JOINT.replace("70 mm", "90 mm").replace("M10", "M12")
            assert (page.url.startswith(second.url), page.request.get(first.url).status) == (True, 403)


@pytest.mark.parametrize("name", ["anchors.yaml", "flow_list.yaml"])
def test_an_item_with_an_anchor_moves_and_goes_with_its_comment(bench, name):
    bench.without_reports()
    bench.open(text=(HAND_WRITTEN / name).read_text(encoding="utf-8"))
    remarks = {"top": "laser-cut plate", "middle": "same plate again", "base": "grey iron casting"}
    for press, names in [("Move member 1 down", ["middle", "top", "base"]), ("Remove member 2", ["middle", "base"])]:
        bench.press(press)
        text = bench.save()
        members = Parameters.read(bench.path).typed["members"]
        assert [member["name"] for member in members] == names
        assert members[0] == {"name": "middle", "thickness": "20 mm", "elastic_modulus": "207 GPa"}
        if name == "flow_list.yaml":
            assert dict(re.findall(r"name: (\w+).*# (.*)", text)) == remarks


def test_the_bar_names_the_check_that_sets_the_limit(bench):
    bench.open(text=example("more/worm_by_torque").replace("0.45 m^2", "0.1 m^2") + "solve: {wheel_torque: max}\n")
    expect(bench.verdict).to_contain_text("set bySump temperature")
    bench.open(text=JOINT + "required: {bolt_force: at most 26 kN}\nsolve: {load.max: max}\n")
    expect(bench.verdict).to_contain_text(re.compile("set by[^%]*[Bb]olt"))
    expect(bench.verdict).not_to_contain_text("Safety factor")


def test_was_is_of_the_value_at_which_the_edit_began(bench):
    bench.open(text=JOINT)
    margin = bench.verdict.locator(".margin b").text_content()
    bench.field("load.max").evaluate("node => (node.focus(), node.setSelectionRange(0, 1))")
    for keys in ("6", ".5"):
        bench.page.keyboard.type(keys)
        wait_for_answer(bench.page)
        expect(bench.verdict.locator(".was")).to_have_text(f"was {margin}")
        expect(bench.step("load_per_bolt")).to_have_attribute("title", re.compile(r"Was 5000\sN"))
    bench.enter({"load.max": "7 kN"})
    expect(bench.step("load_per_bolt")).to_have_attribute("title", re.compile(r"Was 6500\sN"))


def test_solve_says_what_an_unrated_design_lacks(bench):
    bench.open(text=example("more/gear_pair_forces") + "solve: {pinion_torque: max}\n")
    expect(bench.page.locator("#faults")).to_contain_text(re.compile("not rated.*Still needed: Life.*Gear · Material"))
    bench.press("Enclosure")
    expect(bench.field("enclosure")).to_be_focused()


def test_a_drive_that_stalls_is_offered_its_least_load(bench):
    bench.write_notebook(
        'P = "1 kW"  # Motor power\nP_0 = "3 kW"', "%%calc\nP_0 <= P <= 4 * P_0  # Use a larger motor."
    )
    bench.open(text="report: beam.ipynb\nP: 1 kW\nP_0: 3 kW\n")
    expect(bench.page.locator("#suggestions")).to_contain_text(re.compile("It needs at leastMotor power 3(.0)? kW"))
    bench.press("Motor power 3")
    expect(bench.verdict).to_contain_text("PASS")


def test_the_rows_of_a_table_that_changed_are_marked(bench):
    rows = '[["Cover", "4 mm"]] * (n > 1) + [["Shaft", "30 mm"], ["Key", f"{8 * n} mm"]]'
    table = f'sheet.table("Parts", ["", "Part", "Size"], [[i, *row] for i, row in enumerate({rows}, 1)])'
    bench.write_notebook("n = 1", table)
    bench.open(text="report: beam.ipynb\nn: 1\n")
    bench.enter({"n": "2"})
    moved = bench.report.locator("table.data tr.moved")
    expect(moved).to_have_text(["1Cover4 mm", "3Key16 mm"])
    expect(moved.last).to_have_attribute("title", "Was 8 mm")


def test_in_portuguese_the_buttons_hints_and_faults_are_portuguese(bench):
    bench.open(text=example("agma_gear_pair") + "language: pt-BR\n")
    bench.enter({"face_width": "3 kW", "power": ""})
    wanted = '"3 kW" é uma potência. Espera-se um comprimento, como 75 mm ou 3 in.'
    expect(bench.page.locator("#faults")).to_contain_text(f"Largura de face: {wanted}")
    expect(bench.field("power")).to_have_accessible_description(re.compile("Informe um dentre “Potência”, “Torque no"))
    expect(bench.page.locator("#hint")).to_contain_text("Uma potência, como 7,5 kW ou 10 hp.")
    bench.unfold()
    said = bench.page.evaluate("""() => [document.body.innerText, ...[...document.querySelectorAll("*")].flatMap(
      (node) => [node.ariaLabel, node.placeholder])].join(" ")""")
    english = r"(?i)\b(the|and|or|of|is|with|more|default|add|remove|save|undo|not|unsaved|solve|given|required)\b"
    assert re.findall(english, said) == []
    bench.press("Salvar")
    expect(bench.page.locator("#state")).to_have_text("Salvo")


def test_an_empty_gear_form_offers_the_si_inputs_and_its_faults_name_them(bench):
    bench.open(text="report: agma_gear_pair\n")
    for key in ("module", "ratio", "helix_angle"):
        expect(bench.field(key)).to_be_visible()
    expect(bench.field("diametral_pitch")).to_be_hidden()
    bench.enter({"power": "5 kW", "pinion_speed": "900 rpm", "pinion.teeth": "20", "gear.teeth": "60"})
    bench.enter({"module": "3 mm", "helix_angle": "15 deg"})
    wanted = "With a “Helix angle”, give “Normal module” or “Transverse module”."
    expect(bench.page.locator("#faults")).to_contain_text(wanted)
    bench.enter({"module": "", "units": "us"})
    expect(bench.field("diametral_pitch")).to_be_visible()


def test_a_notebooks_list_is_edited_by_rows_and_its_auto_shows_the_choice(bench):
    parameters = (
        'cases = [{"name": "lift", "M": "1 N*m"}]  # Load cases\n'
        'd = "10 mm"  # Diameter [stock: 5 mm] [section: Bar]\n'
        'S = "60 MPa"  # Allowable shear [default]'
    )
    bench.write_notebook(parameters, "%%calc for case in cases\ntau = 16 * case.M / (pi * d**3)\ntau <= S")
    bench.open(text="report: beam.ipynb\nd: auto\ncases:\n  - {name: lifting, M: 400 N*m}  # at full reach\n")
    expect(bench.page.locator(".row:has([name=d]) .chosen")).to_have_text(re.compile(r"35\smm"))
    bench.press("Add item")
    bench.enter({"cases.2.name": "braking", "cases.2.M": "1.2 kN*m"})
    bench.press("Move item 2 up")
    expect(bench.page.locator(".row:has([name=d]) .chosen")).to_have_text(re.compile(r"50\smm"))
    assert re.search(r"(?s)braking.*lifting, M: 400 N\*m\}  # at full reach", bench.save())
    (bench.folder / "cases.csv").write_text("name,M [N*m]\ntowing,100\n")
    bench.open(text="report: beam.ipynb\nd: auto\ncases: cases.csv\n")
    expect(bench.field("cases")).to_have_value("cases.csv")
    expect(bench.page.locator(".row:has([name=d]) .chosen")).to_have_text(re.compile(r"25\smm"))
    (bench.folder / "cases.csv").write_text("name,M [N*m]\ntowing,400\n")
    expect(bench.page.locator(".row:has([name=d]) .chosen")).to_have_text(re.compile(r"35\smm"))


def test_a_comma_that_groups_is_doubted_at_its_field(bench):
    bench.write_notebook('F = "2 kN"\nd = "5 mm"', "%%calc\ntau = F / d**2\ntau <= 100 MPa")
    bench.open(text="report: beam.ipynb\nF: 2.125 kN\nd: 5 mm\n")
    bench.enter({"language": "pt-BR"})
    bench.enter({"d": "5,500 mm"})
    expect(bench.field("d")).to_have_accessible_description(re.compile("5,500 é lido como 5500"))
    expect(bench.verdict).to_have_class("warn")


def test_the_notice_of_new_numbers_goes_when_the_move_is_undone(bench):
    bench.without_reports()
    bench.open(text=f"{JOINT}solve: {{members.1.thickness: max}}\n")
    notice = bench.page.locator(".notice", has_text="Items have new numbers")
    bench.press("Move member 1 down")
    bench.enter({"members.3.thickness": "9 mm"})
    for keys, count in [("Control+z", 1), ("Control+z", 0), ("Control+y", 1)]:
        bench.page.keyboard.press(keys)
        expect(notice).to_have_count(count)


def test_the_folder_says_that_a_verdict_is_at_the_solved_value(bench):
    (bench.folder / "most.yaml").write_text(example("rolling_bearing") + "solve: {radial_load: max}\n", "utf-8")
    bench.page.route("**/example?*", lambda route: route.fulfill(json={}))
    bench.page.goto(bench.url)
    row = bench.page.locator("#files tr", has_text="most.yaml")
    expect(row).to_contain_text(re.compile(r"at \d.*\(radial_load, solved\)"))
