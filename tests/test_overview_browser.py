"""The overview of a batch, in a real Chromium."""

import pytest

import gearmill
from own_notebooks import OPEN, write

ROWS = "name;b;load\nmiddle;80 mm;9 kN\nwide;3 1/2 in;900 N\nbad;0,07 m;lots\nnarrow;3 in;20 kN\nas_filed;;1 kN\n"


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    folder = tmp_path_factory.mktemp("batch")
    cells = [OPEN, "%%calc\nsigma = load / b**2  # Stress in a bar that has a long name\nsigma <= 2 MPa"]
    path = write(folder, cells, "b = '1 mm'\nload = '1 N'", "b: 50 mm\nload: 1 kN")
    (folder / "rows.csv").write_text(ROWS)
    gearmill.build(path, folder / "out", format="html", table=folder / "rows.csv", raise_errors=False)
    return (folder / "out/n/index.html").as_uri()


@pytest.fixture
def page(chromium_browser, index):
    page = chromium_browser.new_page()
    page.goto(index)
    yield page
    page.close()


def names(page):
    return page.locator("tbody tr:visible td:first-child").all_text_contents()


def sort_by(page, heading):
    page.get_by_role("button", name=heading).first.click()
    return names(page)


def test_a_column_sorts_by_value_whatever_its_units(page):
    assert sort_by(page, "b") == ["bad", "narrow", "middle", "wide", "as_filed"]  # 70, 76.2, 80 and 88.9 mm
    assert sort_by(page, "b") == ["wide", "middle", "narrow", "bad", "as_filed"]
    assert sort_by(page, "load") == ["wide", "as_filed", "middle", "narrow", "bad"]
    assert sort_by(page, "Margin") == ["narrow", "middle", "as_filed", "wide", "bad"]  # 3.4, 1.4, 0.4 and 0.11 MPa
    assert sort_by(page, "Verdict")[:2] == ["bad", "narrow"]


def test_back_returns_to_the_same_filter_and_order(page):
    page.get_by_label("FAIL").uncheck()
    before = sort_by(page, "b")
    assert before == ["bad", "middle", "wide", "as_filed"]
    page.get_by_role("link", name="wide").click()
    page.wait_for_selector(".verdict")
    page.go_back()
    assert names(page) == before
    assert not page.get_by_label("FAIL").is_checked()


def test_a_phone_shows_each_verdict_and_margin_beside_its_name(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.get_by_label("NOT BUILT").uncheck()
    rows = page.locator("tbody tr:visible").all()
    assert len(rows) == 4
    for row in rows:
        name, *cells = (row.locator(each).first.bounding_box() for each in ("a", ".status", "td:has-text('%')"))
        for cell in cells:
            assert name["x"] < cell["x"] < cell["x"] + cell["width"] <= 360
            assert cell["y"] == pytest.approx(name["y"], abs=8)
    assert page.evaluate("[...document.querySelectorAll('html, .scroll')].every(e => e.scrollWidth <= e.clientWidth)")
