"""A CSV file or workbook as a list of records."""

import pytest
from openpyxl import Workbook

from gearmill.errors import InputError
from gearmill.inputs.records import read_records, values_of


def rows_of(tmp_path, text):
    (path := tmp_path / "t.csv").write_text(text, encoding="utf-8")
    return [{name: getattr(cell, "si", cell) for name, cell in row.items()} for row in values_of(read_records(path))]


@pytest.mark.parametrize(
    "text",
    [
        "name,A [mm^2],K\nA,760.5,1.25\nB,,2\n",
        "Our sections\n\nname;A (mm²);K\nA;760,5;1,25\n\nB;;2\n",
        "name\tA\tK\n\tmm^2\t\nA\t760.5\t1.25\nB\t\t2\n",
        "name,A,K,# price\nA,7.605 cm^2,1.25,3\nB,,2,4\n",
    ],
)
def test_a_table_reads_alike_however_it_is_saved(tmp_path, text):
    first, second = rows_of(tmp_path, text)
    assert first == {"name": "A", "A": pytest.approx(760.5e-6), "K": 1.25}
    assert second == {"name": "B", "A": None, "K": 2}


def test_names_grades_and_codes_stay_text(tmp_path):
    assert rows_of(tmp_path, "name,steel,code\n1,316L,007\n2,304,12\n")[1] == {
        "name": "2",
        "steel": "304",
        "code": "12",
    }
    assert rows_of(tmp_path, "part,finish\nshaft,ground\nkey,milled\n")[1] == {"part": "key", "finish": "milled"}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("x [mm],y [mm]\n1,2\n3,four\n", r"t.csv, row 3: y \[mm\]: .*does not begin with a number"),
        ("x [mm],y [mm]\n1,2 kN\n", r"row 2: y \[mm\]: .* is a force, and its column holds a length"),
        ("x [mm];y [mm]\n1.450;2\n", "row 2: x .*Write 1450, or 1.4500"),
        ("x [mm];y [mm]\n1,450;2.5\n", "row 2: x .*Write 1450, or 1,4500"),
        ("x [mmm],y\n1,2\n", "is not a known unit"),
        ("x [mm],x [in]\n1,2\n", "heads two columns"),
        ("1,2\n3,4\n", "has no row of headings"),
        ("x [mm],y [mm]\n1,5,2\n", "row 2: has a cell under no heading"),
    ],
)
def test_a_wrong_table_is_refused_at_its_row_and_column(tmp_path, text, said):
    with pytest.raises(InputError, match=said):
        rows_of(tmp_path, text)


def test_a_cover_sheet_is_passed_over_and_any_blank_is_a_space(tmp_path):
    book = Workbook()
    for row in (["Our sections"], ["Exported in May"]):
        book.active.append(row)
    sheet = book.create_sheet()
    for row in (["name", "A [mm^2]"], ["IPE\u00a080", 764]):
        sheet.append(row)
    book.save(path := tmp_path / "t.xlsx")
    assert values_of(read_records(path))[0]["name"] == "IPE 80"


def test_a_workbook_tells_of_the_rows_that_it_leaves_out(tmp_path):
    book = Workbook()
    for row in (["name", "F [kN]", "share"], ["a", 1.45, 0.25], ["b", 2, 0.5], ["Total", 3.45, 0.75]):
        book.active.append(row)
    book.active["C2"].number_format = "0%"
    book.active.row_dimensions[3].hidden = True
    book.save(path := tmp_path / "t.xlsx")
    records = read_records(path)
    [row] = values_of(records)
    assert (row["F"].si, row["share"].si) == (1450, 0.25)
    assert [note.values.get("rows") or note.values["row"] for note in records.notes] == ["3", 4]
