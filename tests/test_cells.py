"""A notebook's cells mean the same in a build, in `include`, in `solve` and in `suggest`."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from gearmill import NotebookError
from gearmill.batch.suggesting import suggest
from gearmill.inputs.parameters import Parameters
from own_notebooks import OPEN, built, cell, worked, write
from support import pdf_text, worm_file

STRESS = "%%calc\nsigma = k * F / b**2  # Stress\nsigma <= 100 MPa  # Use a wider pin."
PIN = 'F = "250 N"  # Load\nb = "2 mm"  # Width [stock: 1 mm]'
FILE = "F: 250 N\nb: 2 mm\n"
# Between them, these cells make k = 2.
AWKWARD = [
    "from __future__ import annotations\nimport asyncio, inspect, pickle",
    "async def one() -> Unknown:\n    await asyncio.sleep(0.001)\n    return 1\ntask = asyncio.create_task(one())",
    "half = await task\nprint('awaited', half)",
    "%%capture\nunit = 1\ndef twice(x: Unknown):\n    return 2 * x * unit\nprint('captured')",
    "%time k = pickle.loads(pickle.dumps(twice))(half)",
    "assert 'sleep' in inspect.getsource(one) and get_ipython().user_ns['k'] == 2",
    cell("k = 0.5", "skip-execution"),
    OPEN,
    "%%capture\n" + STRESS,
]


def page(outcome):
    return " ".join(pdf_text(outcome.files["pdf"]))


def included(folder, cells, *after):
    write(folder, cells, PIN, name="pin")
    return write(folder, [OPEN, "k = 7\npin = sheet.include('pin.ipynb', 'pin', F='250 N', b='2 mm')", *after])


def test_every_route_gives_what_a_build_gives(tmp_path):
    """2 × 250 N / (2 mm)² = 125 MPa. 100 MPa takes 200 N, or a width of √5 mm."""
    alone = built(write(tmp_path, AWKWARD, PIN, FILE), "pdf")
    assert alone.results["results"]["sigma"]["value"] == pytest.approx(125)
    joined = built(included(tmp_path, AWKWARD, "assert k == 7 and 'twice' not in globals()"), "pdf")
    assert joined.results["results"]["pin.sigma"]["value"] == pytest.approx(125)
    solved = built(write(tmp_path, AWKWARD, PIN, FILE + "solve: {F: max}", "solved"), "pdf")
    assert solved.results["inputs"]["F"]["value"] == 200
    for outcome in (joined, solved):
        assert (page(outcome).count("awaited 1"), "captured" in page(outcome), outcome.warnings) == (1, False, [])
    found = suggest(Parameters.read(write(tmp_path, AWKWARD, PIN, FILE)))
    assert [(change.key, change.value) for change in found.changes] == [("b", "3 mm")]


def test_a_cell_may_await_where_there_is_no_kernel(tmp_path):
    cells = ["import asyncio\nk = await asyncio.sleep(0, 2)", OPEN, STRESS]
    assert worked(write(tmp_path, cells, PIN, FILE))["sigma"].to("MPa") == pytest.approx(125)
    with pytest.raises(NotebookError, match=r"cell 2 of n\.ipynb.*ZeroDivisionError"):
        worked(write(tmp_path, ["import asyncio\nawait asyncio.sleep(0, 1 / 0)"], PIN, FILE))


def test_capture_hides_what_is_printed_and_no_step(tmp_path):
    write(tmp_path, [OPEN, "%%calc\nq = 5 mm  # Inner gap"], name="inner")
    cells = [
        "%%capture\n" + OPEN,
        "%%capture\nfrom gearmill.sheet import Formula\nprint('noise')\nsheet.step(Formula('a', 'By Python', 'a = 3'))",
        "%%capture\n%%calc\nc = 2 * a  # By calc",
        "%%capture\nsheet.include('inner.ipynb', 'inner')",
        "%%capture\nsheet.finish()",
    ]
    outcome = built(write(tmp_path, cells), "pdf")
    body = page(outcome).partition("Calculation")[2].partition("Symbols")[0]
    assert all(name in body for name in ("By Python", "By calc", "Inner gap"))
    assert ("noise" in body, outcome.warnings) == (False, [])


def test_a_cleared_step_is_a_warning(tmp_path):
    clearing = "from IPython.display import clear_output\nsheet.include('pin.ipynb', 'pin')\nclear_output()"
    write(tmp_path, [OPEN, "%%calc\nq = 5 mm", "pass"], name="pin")
    (warning,) = built(write(tmp_path, [OPEN, clearing]), "html").warnings
    assert "steps that no cell shows" in warning


def test_an_error_under_capture_stops_every_route(tmp_path):
    cells = [OPEN, "k = 2", "%%capture\nk = 1 / 0", STRESS]
    for path in (write(tmp_path, cells, PIN, FILE, "alone"), included(tmp_path, cells)):
        assert "ZeroDivisionError" in built(path, raise_errors=False).errors[0]


def test_a_trial_that_is_refused_under_capture_is_only_a_trial(tmp_path):
    cells = [OPEN, "%%capture\n%%calc\ny = sqrt(9 - x)\ny >= 1"]
    assert built(write(tmp_path, cells, "x = 5.0", "x: 5\nsolve: {x: max}")).results["inputs"]["x"]["value"] == 8


def test_the_tags_of_an_included_notebook_hide_what_they_hide_in_a_build(tmp_path):
    cells = [
        OPEN,
        cell("import sys\nk = 2\nprint('hush'); print('hush', file=sys.stderr)", "remove-output"),
        cell("%%calc\nq = 5 mm  # A scratch line", "remove-cell"),
        {"cell_type": "raw", "metadata": {}, "source": "a *raw* note"},
        STRESS,
    ]
    for path in (write(tmp_path, cells, PIN, FILE, "alone"), included(tmp_path, cells)):
        outcome = built(path, "pdf")
        body = page(outcome).partition("Symbols")[0]
        assert [text in body for text in ("hush", "scratch", "a *raw* note")] == [False, False, True]
        assert outcome.verdict == "fail"


def test_an_executed_copy_can_be_included(tmp_path):
    copy = built(write(tmp_path, [OPEN, "k = 2", STRESS], PIN, "F: 1 N\nb: 9 mm", "first"), "html").files["ipynb"]
    path = included(tmp_path, [], "%%calc\nz = 1 mm")
    (tmp_path / "pin.ipynb").write_bytes(copy.read_bytes())
    assert built(path).results["results"]["pin.sigma"]["value"] == pytest.approx(125)


def test_an_included_notebook_gets_the_module_beside_itself(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "helper.py").write_text("k = 7")
    (tmp_path / "parts/helper.py").write_text("k = 2")
    write(tmp_path / "parts", [OPEN, "from helper import k", STRESS], PIN, name="pin")
    include = "sheet.include('parts/pin.ipynb', 'pin', F='250 N', b='2 mm')"
    outcome = built(write(tmp_path, [OPEN, "import helper", include, "from helper import k\nassert k == 7"]))
    assert outcome.results["results"]["pin.sigma"]["value"] == pytest.approx(125)


def with_kernel(path, **kernel):
    notebook = json.loads(path.read_bytes())
    notebook["metadata"]["kernelspec"] |= kernel
    path.write_text(json.dumps(notebook))


def test_another_kernel_is_never_passed_over_in_silence(tmp_path, monkeypatch):
    (tmp_path / "kernels/here").mkdir(parents=True)
    (tmp_path / "kernels/here/kernel.json").write_text(json.dumps({"argv": [sys.executable], "display_name": "Here"}))
    monkeypatch.setattr("jupyter_client.kernelspec.jupyter_path", lambda *_: [str(tmp_path / "kernels")])
    path = included(tmp_path, [OPEN])
    with_kernel(tmp_path / "n.ipynb", name="here")
    assert built(path).warnings == []
    with_kernel(tmp_path / "n.ipynb", name="fem")
    with_kernel(tmp_path / "pin.ipynb", name="old")
    outer, inner = built(path).warnings
    assert 'The notebook names the kernel "fem"' in outer
    assert 'pin.ipynb names the kernel "old"' in inner
    with_kernel(tmp_path / "n.ipynb", name="ir", language="R")
    assert 'is for "R", and gearmill runs only Python' in built(path, raise_errors=False).errors[0]


POOL = """
import dataclasses, math, multiprocessing, helper
@dataclasses.dataclass
class Point:
    x: float
def moved(point):
    return Point(point.x + helper.cube(step))
step = 2
pool = multiprocessing.get_context("spawn").Pool(1)
assert pool.map(math.sqrt, [4, 9]) + pool.map(helper.cube, [2]) == [2, 3, 8]
assert pool.map(moved, [Point(1)]) == [Point(9)]
pool.close(); pool.join()
import os; open("semaphore", "w").write(pool._inqueue._rlock._semlock.name or "none")
k = 2
"""


def test_a_spawned_pool_takes_functions_from_a_module_and_from_a_cell(tmp_path):
    (tmp_path / "helper.py").write_text("def cube(x):\n    return x**3")
    for path in (write(tmp_path, [OPEN, POOL, STRESS], PIN, FILE, "alone"), included(tmp_path, [OPEN, POOL, STRESS])):
        assert built(path, timeout=120).verdict == "fail"
        assert not Path("/dev/shm", "sem." + (tmp_path / "semaphore").read_text().lstrip("/")).exists()


SCRIPT = """
import multiprocessing, gearmill

def rate(power):
    try:
        first, _ = gearmill.build(["a.yaml", "b.yaml"], "out", format="json", set={"power": power}, jobs=2)
    except gearmill.InputError as error:
        return error
    return first, 2 * power

if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        (outcome, doubled), error = pool.map(rate, [gearmill.Quantity("0.4 kW"), gearmill.Quantity("1 mm")])
    print(outcome.results["inputs"]["power"]["value"], (doubled + gearmill.Quantity("1 W")).m_as("W"))
    print(type(error).__name__, "power" in str(error))
"""


def test_a_script_may_build_in_a_spawned_pool(tmp_path):
    worm_file(tmp_path, "a.yaml"), worm_file(tmp_path, "b.yaml")
    (tmp_path / "study.py").write_text(SCRIPT)
    done = subprocess.run([sys.executable, "study.py"], cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert (done.stdout.split(), done.stderr) == (["0.4", "801.0", "InputError", "True"], "")
