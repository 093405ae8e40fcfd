"""A mark that `decimal:` takes for grouping, where it may have been meant as a decimal."""

import json

import pytest

from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from support import calculate, own_notebook, run


def doubted(checks):
    return [check.key for check in checks if "is read as" in check.cure]


@pytest.mark.parametrize(
    ("typed", "keys"),
    [
        ({"decimal": "point", "language": "pt-BR", "speed": "1,450 rpm"}, ["speed"]),
        ({"decimal": "point", "speed": "1,450 rpm", "life": "5000,5 h"}, ["speed"]),
        ({"decimal": "point", "speed": "1,450 rpm", "required": {"x": "at most 2,5"}}, ["speed"]),
        ({"decimal": "point", "language": "pt-BR", "given": {"a.b": "1,200 N"}}, ["given.a.b"]),
        ({"decimal": "comma", "Speed": "1.450 rpm"}, ["speed"]),
        ({"decimal": "comma", "language": "pt-BR", "speed": "1.450 rpm", "life": "5000.5 h"}, ["speed"]),
        ({"decimal": "comma", "language": "pt-BR", "speed": "1.450 rpm", "life": "5.000,5 h"}, []),
        ({"decimal": "point", "speed": "1,450 rpm", "life": "5,000.5 h", "title": "2,5 t hoist"}, []),
        ({"decimal": "point", "language": "pt-BR", "life": "1,200,000 h", "title": "1,500 L tank"}, []),
    ],
)
def test_grouping_is_doubted_where_the_file_gives_a_reason(typed, keys, tmp_path):
    base = {"report": "rolling_bearing", "type": "ball", "bore": "30 mm", "radial_load": "2 kN", "life": "5000 h"}
    base |= {} if "Speed" in typed else {"speed": "1450 rpm"}
    design = validate(Parameters("b.yaml", tmp_path, base | typed)).design
    assert design.speed.to("rpm") == pytest.approx(1450)
    assert doubted(design.doubts()) == [f"inputs.{key}" for key in keys]


def test_a_notebooks_own_inputs_and_lists_are_doubted_but_not_its_texts(tmp_path):
    own_notebook(tmp_path, "pin", "pass")
    path = tmp_path / "pin.ipynb"
    notebook = json.loads(path.read_text(encoding="utf-8"))
    source = 'F = "2 kN"\nd = "5 mm"\nholes = ["1 mm"]\nlot = "A"'
    cell = {"cell_type": "code", "id": "p", "metadata": {"tags": ["parameters"]}, "source": source, "outputs": []}
    notebook["cells"] = [cell | {"execution_count": None}]
    path.write_text(json.dumps(notebook), encoding="utf-8")
    typed = {"F": "2,5 kN", "d": "5,500 mm", "holes": ["2 mm", "1,250 mm"], "lot": "1,500"}
    design = validate(Parameters("p.yaml", tmp_path, typed | {"report": "pin.ipynb", "decimal": "point"})).design
    assert design.d.to("mm") == pytest.approx(5500)
    assert [key.split(".")[1] for key in doubted(design.doubts())] == ["d", "holes"]


def test_the_doubt_outlasts_solve():
    changes = {"decimal": "point", "language": "pt-BR", "life": "5,000 h", "solve": {"radial_load": "max"}}
    assert doubted(calculate("rolling_bearing", changes).checks) == ["inputs.life"]


def test_a_report_with_the_doubt_warns_and_is_genuine(tmp_path):
    lines = "report: rolling_bearing\nlanguage: pt-BR\ndecimal: point\ntype: ball\nbore: 30 mm\nradial_load: 2 kN\n"
    (tmp_path / "b.yaml").write_text(f"{lines}speed: 900 rpm\nlife: 5,000 h\n", encoding="utf-8")
    done = run("build", "b.yaml", "-o", ".", "--language", "en", cwd=tmp_path)
    assert (tmp_path / "b.json").exists(), done.stderr
    results = json.loads((tmp_path / "b.json").read_text(encoding="utf-8"))
    assert results["verdict"] == "warn"
    assert any(check["message"].startswith("5,000 is read as 5000,") for check in results["checks"])
    assert "byte for byte" in run("verify", "b.html", cwd=tmp_path).stdout
