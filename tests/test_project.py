"""The package, the catalogues and the docs stay in step with the code."""

import json
import re
import shlex
import shutil
import tomllib
import zipfile
from importlib import import_module

import pytest
import yaml

import gearmill
import parameter_reference
import readme_picture
import translations
from gearmill import catalog
from gearmill.language import catalogue, languages
from own_notebooks import worked, write
from support import ROOT, assert_results, own_notebook, run

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def snippets(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text(encoding="utf-8"))


def test_the_conda_environment_is_in_step():
    *packages, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert pip == {"pip": ["-e ."]}
    assert set(packages) - set(PROJECT["dependencies"]) == {f"python{PROJECT['requires-python']}", "jupyter", "pip"}
    assert {"papermill", "nbconvert", "sympy", "matplotlib", "pint"} <= {re.match(r"\w+", name)[0] for name in packages}


def test_the_wheel_carries_the_notebooks_examples_and_fonts(tmp_path):
    assert run("-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT, program="python").returncode == 0
    names = set(zipfile.ZipFile(next(tmp_path.glob("*.whl"))).namelist())
    for report in catalog.report_names():
        assert {f"gearmill/notebooks/{report}.ipynb", f"gearmill/params/{report}.yaml"} <= names
    assert {"gearmill/fonts/math.ttf", "gearmill/locale/pt_BR.po", "gearmill/render/templates/report.typ"} <= names


@pytest.mark.parametrize("language", languages()[1:])
def test_every_text_is_translated_with_its_placeholders(language):
    def kept(text):
        return sorted(re.findall(r"\{\w+\}|\$[^$]+\$|^#+ ", text))

    translated = catalogue(language)
    assert [message for message in translations.messages() if message not in translated] == []
    assert [message for message, text in translated.items() if kept(message) != kept(text)] == []


def test_the_parameter_reference_is_current():
    assert parameter_reference.PAGE.read_text(encoding="utf-8") == parameter_reference.page(), "run `make docs`"


def test_every_link_in_the_docs_leads_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        outside_code = re.sub(r"(?s)```.*?```|`[^`\n]+`", "", page.read_text(encoding="utf-8"))
        for target in re.findall(r"\]\((?!http)([^)#]+)", outside_code):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_listed_api_exists():
    rows = re.findall(
        r"(?m)^\| `(gearmill[\w.]*)` \| (.*) \|", (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    )
    assert len(rows) == 5
    for module, names in rows:
        assert all(hasattr(import_module(module), name) for name in re.findall(r"`(\w+)`", names)), module


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for folder in ("params", "notebooks"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", ["students.md", "instructors.md"])
def test_the_commands_of_a_page_run(page, checkout):
    for line in "".join(snippets(page, "sh")).splitlines():
        program, *arguments = shlex.split(line)
        assert run(*arguments, program=program).returncode == 0, line
        if arguments[0] == "new":
            with (checkout / "mine.yaml").open("a", encoding="utf-8") as file:
                file.write(snippets(page, "yaml")[0])


def test_the_python_example_runs(checkout):
    exec(snippets("python.md", "python")[0], {})
    assert (checkout / "out" / "worm_drive.json").exists()


def test_the_first_notebook_of_the_manual_runs(tmp_path):
    parameters, *cells = snippets("own-report.md", "python")[:3]
    file = snippets("own-report.md", "yaml")[0].partition("\n")[2]
    sheet = worked(write(tmp_path, cells, parameters, file))
    assert sheet["tau"].to("MPa") == pytest.approx(34 / 29 * 8 * 266.893 * 32 / (3.141593 * 64), rel=1e-5)
    assert sheet.verdict == "pass"
    assert cells[1] in (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_worksheet_that_the_manual_grows_runs(tmp_path):
    """By hand: k is 9.680 N/mm, and the free length 70.57 mm before it is rounded up."""
    sheet = worked(readme_picture.tutorial(tmp_path))
    assert_results(sheet, {"k": "9.680176 N/mm", "L_0": "75 mm", "S_ut": "1810 MPa", "case2.L": "48.14098 mm"}, 1e-6)
    d = sheet["d_min"].to("mm")
    assert (128 + 2 * d) / (128 - 3 * d) * 8 * 266.8933 * 32 / (3.141593 * d**3) == pytest.approx(700)
    assert sheet.verdict == "pass"
    assert worked(tmp_path / "spring.yaml", {"d": "auto"})["d"].to("mm") == 3.5  # 3 mm yields


def test_the_steps_and_the_model_of_an_own_report_run(tmp_path):
    model = next(code for code in snippets("inputs.md", "python") if "class Mine" in code)
    steps = snippets("own-report.md", "python")[-1]
    path = own_notebook(
        tmp_path, "mine", steps.replace('Quantity("20 mm")', "design.shaft_diameter"), "shaft_diameter: 1 cm"
    )
    notebook = json.loads((tmp_path / "mine.ipynb").read_bytes())
    opening = next(cell for cell in notebook["cells"] if "open_sheet(" in "".join(cell["source"]))
    opening["source"] = "".join(opening["source"]).replace("sheet, design = open_sheet(WormDrive)", model)
    (tmp_path / "mine.ipynb").write_text(json.dumps(notebook))
    (outcome,) = gearmill.build(path, tmp_path / "out")
    assert (outcome.verdict, outcome.governing) == ("fail", "Shaft safety")
    assert outcome.results["results"]["shaft_stress"]["value"] == pytest.approx(16 * 40649.5 / 3141.59, rel=1e-4)
