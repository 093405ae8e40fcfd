"""A user's copy of a notebook of the second release gets the corrected results, and its reports are still told apart.

Commit b52643a wrote every file in `cases/released_2.tar.xz`, so none may ever be edited or made again:

    notebooks/   its own
    params/      three shafts whose results it computed otherwise
    results/     gearmill build params -o results --format json
"""

import json
import tarfile
from pathlib import Path

import pytest

from gearmill.coursework import verify as verifying
from gearmill.errors import InputError
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.notebook.report_sheet import work
from support import calculate, example
from test_margins import CASES

UNKNOWN_TO_IT = {"hollow": "steps.1.bore", "key_on_half_its_height": "key_method"}
# These leave out an input that its lines name, or require a result that it has no line for.
NOT_FOR_IT = ("bearing_asks_its_life", "no_static_rating", "twist", *UNKNOWN_TO_IT)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(Path(__file__).parent / "cases" / "released_2.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder


def by_the_copy(folder, typed):
    return work(
        validate(Parameters("test", folder / "notebooks", typed | {"report": f"{typed['report']}.ipynb"})), True
    )


@pytest.mark.parametrize("name", [*(name for name in CASES if name not in NOT_FOR_IT), "shaft", "gear_reducer"])
def test_a_copied_notebook_gives_what_todays_does(released, name):
    typed = CASES[name]["parameters"] if name in CASES else example(name).typed
    copy, today = by_the_copy(released, typed), calculate(typed)
    found = {key: step.raw for key, step in copy.record.steps.items()}
    assert found == pytest.approx({key: today[key].raw for key in found}, rel=1e-9)
    assert {(check.key, check.status) for check in copy.checks} == {(c.key, c.status) for c in today.checks}


@pytest.mark.parametrize(("name", "key"), UNKNOWN_TO_IT.items())
def test_a_copied_notebook_refuses_an_input_that_its_lines_would_ignore(released, name, key):
    with pytest.raises(InputError, match="would have no effect") as refusal:
        by_the_copy(released, CASES[name]["parameters"])
    assert [fault.key for fault in refusal.value.faults] == [key]


def test_a_copys_own_gravity_stays_its_own(released, tmp_path):
    notebook = json.loads((released / "notebooks" / "shaft.ipynb").read_bytes())
    notebook["cells"][1]["source"].append('\ngravity = "9.81 m/s^2"')
    notebook["cells"][-1]["source"].insert(0, 'sheet.state("own", "Gravity", "g_0", gravity)\n')
    (tmp_path / "notebooks").mkdir()
    (tmp_path / "notebooks" / "shaft.ipynb").write_text(json.dumps(notebook))
    sheet = by_the_copy(tmp_path, CASES["weight_overhung"]["parameters"] | {"gravity": "9.8 m/s^2"})
    assert (sheet["own"].raw, sheet.governing.key) == ("9.8 m/s^2", "weights")


@pytest.mark.parametrize(
    ("name", "forged", "said"),
    [
        ("sharp_shoulder", "", ["sharp fillet"]),
        ("least_diameter_given_endurance", "", ["least diameters"]),
        ("sharp_and_given", "", ["sharp fillet", "least diameters"]),
        ("sharp_shoulder", "shoulder1.fatigue_safety", []),
    ],
)
def test_a_corrected_result_is_told_from_an_edited_one(released, tmp_path, name, forged, said):
    results = json.loads((released / "results" / f"{name}.json").read_bytes())
    if forged:
        results["results"][forged]["value"] *= 2
    parameters = calculate(Parameters.read(released / "params" / f"{name}.yaml").typed).design.as_typed()
    text = json.dumps({"format": 1, "parameters": parameters, "options": {}, "results": results})
    (tmp_path / "x.html").write_text("<meta name=gearmill-record content='{}'>".format(text.replace("'", "\\u0027")))
    finding = verifying.verify(tmp_path / "x.html")
    assert finding.status == (verifying.DIFFERENT if forged else verifying.UNCONFIRMED)
    assert [words for words in ("sharp fillet", "least diameters") if words in finding.lines[0]] == said
