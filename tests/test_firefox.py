"""A report's mathematics, and the workbench, in a stock Firefox."""

import pytest

from driving import workbench
from gearmill import catalog
from own_notebooks import built
from pages import Page
from support import worm_file

BOXES = "[...document.querySelectorAll({!r})].map(node => node.getBoundingClientRect())"


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "pair.yaml"
    path.write_bytes(catalog.example_path("agma_gear_pair").read_bytes())
    return built(path, "html").files["html"].as_uri()


def shown(tab, selector):
    boxes = [box for box in tab.evaluate(BOXES.format(selector)) if box["width"]]
    assert boxes, selector
    return boxes


def test_steps_are_typeset_in_the_reports_own_font(firefox_tab, report):
    firefox_tab.open(report)
    faces = firefox_tab.evaluate("[...document.fonts].map(face => [face.family.replaceAll('\"', ''), face.status])")
    assert ["Gearmill Math", "loaded"] in faces
    malformed = ":is(msub, msup, mfrac) > :is(:only-child, :nth-child(3)), msubsup > :last-child:not(:nth-child(3))"
    assert firefox_tab.evaluate(BOXES.format(malformed)) == []
    step = '[data-key="dynamic_factor"]'  # ((A + sqrt(V)) / A) ** B
    top, bottom = shown(firefox_tab, f"{step} mfrac > *")[:2]
    bracket, root, power = (shown(firefox_tab, f"{step} {part}")[0] for part in ("msup mo", "msqrt", "msup > mi"))
    assert top["bottom"] <= bottom["top"]
    assert bracket["height"] > 0.8 * (bottom["bottom"] - top["top"])
    assert top["left"] < root["left"] < root["right"] <= top["right"] < power["left"]
    assert power["bottom"] < bottom["top"]


def test_the_sign_before_each_result_has_its_space(firefox_tab, report):
    firefox_tab.open(report)
    # The sign is 0.7 em wide, and has 0.28 em on either side.
    assert min(box["width"] for box in shown(firefox_tab, ".line span:has(> mark) > math")) > 1.2 * 16


@pytest.mark.parametrize("width", [1300, 390])
def test_no_working_is_cut_off(firefox_tab, report, width):
    """A line may scroll sideways on a phone, but never the page."""
    firefox_tab.open(report, width)
    lines = "[...document.querySelectorAll('.line')].filter(line => {}).map(line => line.closest('.step').dataset.key)"
    assert firefox_tab.evaluate(lines.format("line.scrollHeight > line.clientHeight + 2")) == []
    assert width < 800 or firefox_tab.evaluate(lines.format("line.scrollWidth > line.clientWidth")) == []
    assert firefox_tab.evaluate("document.documentElement.scrollWidth") <= width


def test_latex_keeps_its_columns_and_its_brackets(firefox_tab, tmp_path):
    aligned = r"$$\begin{aligned} a + b + c &= 1 \\ d &= 1000 \end{aligned}$$"
    matrix = r"$$\begin{bmatrix} 1 \\ 2 \\ 3 \end{bmatrix}$$"
    (path := tmp_path / "latex.html").write_text(Page.of(aligned, matrix).html, encoding="utf-8")
    firefox_tab.open(path.as_uri())
    *_, c, d = shown(firefox_tab, ".lines mi")
    one, thousand = shown(firefox_tab, ".lines mn")
    assert c["right"] == pytest.approx(d["right"], abs=2)
    assert one["left"] == pytest.approx(thousand["left"], abs=1)
    first, *_, last = shown(firefox_tab, "mtable:not(.lines) mn")
    for bracket in shown(firefox_tab, "mrow:has(> mtable:not(.lines)) > mo"):
        assert bracket["top"] <= first["top"] < last["bottom"] <= bracket["bottom"]


def test_the_workbench_shows_an_edit_and_saves_it(firefox_tab, tmp_path):
    path, tab = worm_file(tmp_path, power="300 W"), firefox_tab
    before = path.read_text(encoding="utf-8")
    step = "document.querySelector('#report').contentDocument?.querySelector('.step[data-key=\"wheel.torque\"] mark')"
    with workbench(path) as served:
        tab.open(served.url)
        tab.wait_for(f"{step}?.textContent.includes('40.65')")
        tab.fill('[name="power"]', "600 W")
        tab.wait_for(f"{step}?.textContent.includes('81.30')")  # twice the torque
        assert path.read_text(encoding="utf-8") == before
        tab.click("#save")
        tab.wait_for("document.querySelector('#state').textContent === 'Saved'")
    assert path.read_text(encoding="utf-8") == before.replace("power: 300 W", "power: 600 W")
