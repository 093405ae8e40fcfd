"""Notebooks in which a number could come out wrong, or go missing, with no word."""

import math

import pytest

from gearmill import Quantity
from gearmill.calc import CalcError
from gearmill.sheet import Formula, Sheet
from gearmill.sheet.prose import plain_text
from gearmill.units import kinds
from notebook_cases import assert_case, cases_in
from own_notebooks import OPEN, built, calc, worked, write
from support import assert_results


@pytest.mark.parametrize("case", cases_in("surprises.yaml"))
def test_a_notebook_gives_what_its_author_expects(case, tmp_path):
    assert_case(case, tmp_path)


def test_a_file_that_leaves_out_the_inputs_of_a_shared_line_builds_and_warns(tmp_path):
    cells = [OPEN, "assert h == '40 mm'", "%%calc\nsigma = F / (b * h)"]
    outcome = built(write(tmp_path, cells, 'F = "2 kN"\nb, h = "30 mm", "40 mm"  # Section', "F: 3 kN\nb: 10 mm"))
    assert outcome.results["results"]["sigma"]["value"] == pytest.approx(7.5)
    assert [check["key"] for check in outcome.results["checks"] if check["status"] == "warn"] == ["inputs.h"]


@pytest.mark.parametrize(("typed", "verdict"), [("0.9", "pass"), ("120 %", "pass"), ("5", "warn")])
def test_a_bare_number_near_an_example_in_per_cent_is_taken(typed, verdict, tmp_path):
    assert worked(write(tmp_path, [OPEN, "%%calc\nx = eta"], 'eta = "95 %"', f"eta: {typed}")).verdict == verdict


def test_each_value_that_python_gives_a_name_is_listed(tmp_path):
    cells = [OPEN, "k = 2", "%%calc\na = 3 * k\nb = 4 * k", "k = 5", "%%calc\nc = 3 * k", "%%calc\nk = 7\nd = 3 * k"]
    sheet = worked(write(tmp_path, cells))
    assert_results(sheet, {"a": 6, "b": 8, "c": 15, "d": 21, "k": 7, "k.python_1": 2, "k.python_2": 5}, 1e-12)
    assert "outside the sheet" in plain_text(sheet["k.python_1"].rule.note, sheet.display)


def test_a_symbol_as_an_exponent_follows_its_value():
    for k in (1.3, 1.4, 1.23456789):
        sheet = calc(f"p = 100 kPa\nV_1 = 2 L\nV_2 = 0.5 L\nk = {k}\nC = p * V_1**k\np_2 = C / V_2**k")
        assert_results(sheet, {"p_2": f"{100 * 4**k} kPa"}, 1e-9)


@pytest.mark.parametrize(
    "line",
    ["x = 10**400", "x = exp(1000)", "x = 1e200 * 1e200", "x = d**(1 / 0)", "x = d * 1e306", "d <= d * 10**400",
     "x = 1e400", f"x = {'9' * 400}", "if 10**400 > 1:\n    x = 1", "x = d**(10**400)", "x = ceil(1e200 * 1e200)"],
)  # fmt: skip
def test_an_overflow_names_its_line(line):
    with pytest.raises(CalcError, match=r"line 3, .*finite"):
        calc(f"d = 2 m\n{line}")


def test_an_overflow_from_an_input_names_the_input_and_the_line(tmp_path):
    with pytest.raises(ValueError, match=r"k: line 2, `x = exp\(k\)`.*finite"):
        worked(write(tmp_path, [OPEN, "%%calc\nx = exp(k)"], "k = 1", "k: 1000"))


def test_a_hertz_is_one_a_second_in_arithmetic_and_one_turn_a_second_in_a_formula():
    frequency = Quantity("30 Hz")
    assert (1 / frequency).m_as("s") == pytest.approx(1 / 30)
    assert float(frequency * Quantity("2 s")) == pytest.approx(60)
    assert (Quantity("2 kg") * Quantity("1 m") * (2 * math.pi * frequency) ** 2).m_as("N") == pytest.approx(71061.15)
    assert [frequency.m_as(unit) for unit in ("Hz", "rpm", "rad/s")] == pytest.approx([30, 1800, 188.49556])
    assert frequency < Quantity("1801 rpm")
    rim = Formula("v", "Rim speed", "v = pi * d * n", kinds.VELOCITY)
    assert Sheet().step(rim, d=Quantity("1 m"), n=2 * frequency).si == pytest.approx(60 * math.pi)
    assert calc("t = period", period=1 / frequency)["t"].si == pytest.approx(1 / 30)
    sheet = calc("f = 30 Hz")
    assert (1 / sheet["f"].quantity).m_as("s") == pytest.approx(1 / 30)
    with pytest.warns(UserWarning, match="2π"):
        assert (Quantity("10 N*m") * frequency).m_as("W") == pytest.approx(1884.9556)


@pytest.mark.parametrize(
    ("required", "verdict"),
    [("safety: 1.2", "warn"), ("pin.safety: 1.2", "pass"), ("pin.safety: 2.5", "fail"), ("safety: 2.5", "fail")],
)
def test_the_outer_file_lowers_what_a_part_requires_only_with_a_word(required, verdict, tmp_path):
    write(tmp_path, [OPEN, "%%calc head\nsafety: n = 2  # [safety]"], name="pin")
    cells = [OPEN, "sheet.include('pin.ipynb', 'pin', required={'safety': 3})"]
    assert worked(write(tmp_path, cells, file=f"required: {{{required}}}")).verdict == verdict
