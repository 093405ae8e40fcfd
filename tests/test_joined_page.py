"""Page one of a report that includes others hides nothing of them."""

import pytest

from gearmill.notebook.page import front_matter
from gearmill.spans import flatten
from own_notebooks import OPEN, built, cell, worked, write
from pages import Page, squeezed
from support import calculate


def pin(folder):
    lines = "%%calc\nA = 10 mm^2\ntau = F / A  # Shear in the pin [summary]\ntau <= 100 MPa  # Use a thicker pin."
    left_out = "sheet.not_covered('fretting of the seat', 'the eye')"
    cells = ["md:# Pin", OPEN, lines, left_out, "if sheet['tau'].si > 90e6: sheet.not_covered('heat')"]
    write(folder, cells, "F = '1 N'  # Load", name="pin")


def page_one(path):
    sheet = worked(path, paged=True)
    return front_matter(sheet, sheet.design, [])


def left_out(page):
    return {names: list(map(flatten, topics)) for names, topics in page["parts_not_covered"]}


def targets(page):
    """The pages to which page one of the PDF links, by the height of each line that links."""
    links = [link.get_object() for link in page.pdf.pages[0].get("/Annots", ())]
    places = {round(link["/Rect"][1]): link.get("/Dest") or link["/A"]["/D"] for link in links}
    named = page.pdf.named_destinations
    return {
        height: page.pdf.get_destination_page_number(named[place])
        if isinstance(place, str)
        else page.pdf.get_page_number(place.get_object()[0].get_object())
        for height, place in places.items()
    }


@pytest.mark.parametrize("folded", [False, True])
def test_a_part_of_a_part_is_on_page_one_and_the_verdict_links_to_its_step(tmp_path, folded):
    pin(tmp_path)
    write(tmp_path, ["md:# Hinge", OPEN, "sheet.include('pin.ipynb', 'pin', F='950 N')"], name="hinge")
    filler = "%%calc\n" + "\n".join(f"x_{n} = {n} mm" for n in range(1, 40))
    path = write(tmp_path, [OPEN, filler, f"sheet.include('hinge.ipynb', 'door', folded={folded})"])
    page = Page.built(built(path, "html,pdf"))
    for words in ("Pin (door, pin) Shear in the pin 95", "Not covered: Pin: fretting of the seat; the eye; heat."):
        assert squeezed(words) in page.sheets[0]
        page.prints(words)
    link = page.main.select_one(".verdict a")
    step = 40 if folded else 41
    assert squeezed(link.text) == f"Seestep{step}."
    assert page.main.select_one(link["href"])["data-key"] == "door.pin.tau"
    (worked_on,) = [number for number, text in enumerate(page.sheets) if f"{step}Shearinthepin" in text]
    assert list(targets(page).values()) == [worked_on, worked_on]  # from the verdict, and from the table of checks


def test_a_step_that_a_tag_removes_is_not_linked(tmp_path):
    lines = cell("%%calc\nF = 6 N\nF <= 7 N", "remove-output")
    page = Page.built(built(write(tmp_path, [OPEN, lines]), "html,pdf"))
    page.prints("Governing check")
    assert not page.main.select("a[href^='#step']")


def test_what_the_report_covers_or_lists_itself_is_not_listed_for_a_part(tmp_path):
    pin(tmp_path)
    parts = "a = sheet.include('pin.ipynb', 'a', F='950 N')\nb = sheet.include('pin.ipynb', 'b', F='1 N')"
    own = "sheet.not_covered('Fretting of the seat')"
    assert left_out(page_one(write(tmp_path, [OPEN, parts, own]))) == {"Pin": ["the eye"], "Pin (a)": ["heat"]}
    assert left_out(page_one(write(tmp_path, [OPEN, parts, own, "sheet.covers('heat'); a.covers('the eye')"]))) == {
        "Pin (b)": ["the eye"]
    }


def test_the_closest_checks_are_on_page_one_folded_or_not(tmp_path):
    pin(tmp_path)
    far = "for n in range(30): sheet.include('pin.ipynb', f'far{n}', F=f'{50 + n} N')"
    close = "for n in range(3): sheet.include('pin.ipynb', f'close{n}', F=f'{990 + n} N', folded=True)"
    page = Page.built(built(write(tmp_path, [OPEN, far, close]), "html,pdf"))
    first, others = (
        [row["data-key"].partition(".")[0] for row in table.select("tr[data-key]")]
        for table in page.main.select("table.checks")
    )
    assert first == [*(f"far{n}" for n in range(30 - len(first) + 3, 30)), "close0", "close1", "close2"]
    assert len(first) >= 10
    assert len(first) + len(others) == 33
    assert "Notcovered" in page.sheets[0]
    page.prints("More results are under", "Results of the parts", "Pin (close2) Shear in the pin 99.2")


def test_no_check_of_strength_is_left_off_a_reducers_page_one_for_one_with_more_margin():
    sheet = calculate("gear_reducer", paged=True)
    shown = {row["key"] for row in front_matter(sheet, sheet.design, [])["checks"]["rows"]}
    strength = sorted((check for check in sheet.checks if check.strength), key=lambda check: check.load_margin)
    places = [check.key in shown for check in strength]
    assert places == sorted(places, reverse=True)
    assert sum(places) >= 10


def test_a_part_with_more_results_than_a_page_holds_loses_none(tmp_path):
    write(
        tmp_path,
        [OPEN, "%%calc\n" + "\n".join(f"x_{n} = {n} mm  # Gap {n} [summary]" for n in range(1, 91))],
        name="gaps",
    )
    page = Page.built(built(write(tmp_path, [OPEN, "sheet.include('gaps.ipynb', 'gaps', folded=True)"]), "html,pdf"))
    page.prints(*(f"Gap {n} {n} mm" for n in range(1, 91)))
    page.stays_on_the_paper()
