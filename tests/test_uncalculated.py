"""A workbook from a library that cannot calculate holds 0 for each formula."""

import re
import zipfile

import xlsxwriter

from gearmill.inputs.rows import tabled
from support import example


def by_xlsxwriter(folder, settings=None):
    """As pandas writes a table. `settings` stand for those that a spreadsheet leaves when it saves."""
    with xlsxwriter.Workbook(folder / "raw.xlsx") as book:
        book.add_worksheet("Notes")
        sheet = book.add_worksheet("Cases")
        for number, row in enumerate(
            [["name", "power [W]"], ["typed", 0], ["worked", "=100*2"], ["stated"], ["a"], ["b"]]
        ):
            sheet.write_row(number, 0, row)
        sheet.write_formula("B4", "=100*3", value=300)
        sheet.write_array_formula("B5:B6", "{=B3:B4*2}")
    with zipfile.ZipFile(folder / "raw.xlsx") as raw, zipfile.ZipFile(folder / "t.xlsx", "w") as saved:
        for name in raw.namelist():
            saved.writestr(name, re.sub(b"<calcPr.*?>", settings, raw.read(name)) if settings else raw.read(name))
    variants, _ = tabled(example("worm_drive"), folder / "t.xlsx")
    return {each.name: [str(fault) for fault in each.parameters.faults] or each.values for each in variants}


def test_a_formula_that_was_never_calculated_is_no_zero(tmp_path):
    found = by_xlsxwriter(tmp_path)
    assert (found["typed"], found["stated"]) == ({"power": "0 W"}, {"power": "300 W"})
    assert re.search(r'row 3.*"=100\*2", a formula that was never calculated', found["worked"][0])
    assert all("never calculated" in found[name][0] for name in "ab")


def test_a_calculated_zero_is_a_zero(tmp_path):
    found = by_xlsxwriter(tmp_path, b'<calcPr calcId="191029"/>')
    assert found["worked"] == found["b"] == {"power": "0 W"}


def test_no_result_is_trusted_where_the_spreadsheet_did_not_finish(tmp_path):
    found = by_xlsxwriter(tmp_path, b'<calcPr calcMode="manual" calcCompleted="0" calcOnSave="0"/>')
    assert "never calculated" in found["stated"][0]
