"""Calc cells. Expected values are worked by hand."""

import math
import re

import pint
import pytest

from gearmill.calc import CalcError
from gearmill.elements.worm.mesh import EFFICIENCY
from gearmill.sheet import Sheet
from gearmill.sheet.prose import plain_text
from own_notebooks import BEAM, BEAM_INPUTS, OPEN, beam, built, calc, worked, write
from support import assert_results, pdf_text, run, status


def test_a_beam_is_worked_and_printed(tmp_path):
    outcome = built(beam(tmp_path), "html,pdf")
    results = outcome.results["results"]
    assert outcome.verdict == "pass"
    assert results["I"] == {"value": pytest.approx(72), "unit": "cm^4"}
    assert results["sag"]["value"] == pytest.approx(3000 * 1200**3 / (48 * 207e3 * 720e3))
    text = " ".join(pdf_text(tmp_path / "out/n.pdf"))
    assert re.search("Point load.*The beam is simply supported.*Second moment of area.*Bending stress", text)


def test_a_failed_check_gives_its_comment(tmp_path):
    sheet = worked(beam(tmp_path, "units: us", "30 kN"))
    assert_results(sheet, {"sigma": "375 MPa"}, 1e-9)
    assert (sheet.verdict, sheet.governing.key, sheet.governing.cure) == ("fail", "sigma", "Use a deeper section.")


def test_given_and_required_reach_a_line(tmp_path):
    sheet = worked(beam(tmp_path, "given: {I: 60 cm^4}\nrequired: {M: at most 0.8 kN*m}"))
    assert_results(sheet, {"sigma": "45 MPa"}, 1e-9)
    assert status(sheet, "M") == "fail"


def test_stock_papermill_and_nbconvert_take_the_notebook(tmp_path):
    write(tmp_path, [OPEN, BEAM, "sheet.finish()"], BEAM_INPUTS)
    assert not run("n.ipynb", "o.ipynb", "-p", "load", "4 kN", cwd=tmp_path, program="papermill").returncode
    assert not run("nbconvert", "--to", "gearmill-pdf", "o.ipynb", cwd=tmp_path, program="jupyter").returncode
    first, *_ = pdf_text(tmp_path / "o.pdf")
    assert "50.00 MPa" in first or "50 MPa" in first
    assert "kept the value of the notebook's example: span, h" in first


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("k = 40 N/mm\nm = 4 kg\nomega_n = sqrt(k / m)\nf_n = omega_n / (2 * pi)", {"f_n": "15.91549 rps"}),
        ("n = 1500 rpm\nomega = 2 * pi * n\nJ = 0.2 kg*m^2\nU = J * omega**2 / 2  # [kJ]", {"U": "2467.401 J"}),
        ("T = 100 N*m\nomega = 1500 rpm\nP = T * omega", {"P": "15.70796 kW"}),
        ("d = 200 mm\nn = 100 rad/s\nv = pi * d * n", {"v": "10 m/s"}),
        ("n = 1200 rpm\ni = 4\nomega_2 = n / i", {"omega_2": "300 rpm"}),
        ("alpha = 12e-6 1/K\nL = 1 m\ndT = 50 °C\ndelta = alpha * L * dT", {"delta": "0.6 mm"}),
        ("T_1 = 20 °C\nT_2 = 158 °F\nalpha = 12e-6 1/K\nepsilon = alpha * (T_2 - T_1)", {"epsilon": 6e-4}),
        ("p = 1 MPa\nR = 287 J/(kg*K)\nT = 20 °C\nrho = p / (R * T)", {"rho": "11.88579 kg/m^3"}),
        ("σ = 30 MPa\nτ = 40 MPa\nσ_e = sqrt(σ^2 + 3 * tau**2)", {"σ_e": "75.49834 MPa"}),
        ("T_i = 150 °C\nQ = 100 W\nR = 0.5 K/W\nT_drop = Q * R\nT_o = T_i - T_drop", {"T_o": "100 degC"}),
        ("alpha = 12e-6 1/K\nd = 50 mm\ndelta_T = 100 °C\nu = alpha * d * delta_T", {"u": "0.06 mm"}),
        ("k = 100 N/mm\nm = 1 kg\nw_n = sqrt(k / m)\nn_max = 0.75 * w_n", {"n_max": "2264.814 rpm"}),
        ("k = 100 N/mm\nm = 1 kg\nw_n = sqrt(k / m)\nf = w_n / (2 * pi)", {"f": "50.32921 rps"}),
        ("M = 3 N*m\nm = 2 kg\nq = M / m", {"q": "1.5 J/kg"}),
        ("phi = 20 deg\nF = 1 kN\nF_r = F * tan(phi)\ntheta = atan(F_r / F)", {"theta": "20 deg"}),
        ("d = 60 mm\nif d > 2 in:\n    k = 0.8\nelse:\n    k = 1\nx = k * d", {"x": "48 mm"}),
        ("a = 3\nk = 2 * (a if a != 0 and a > 1 else 1) + log10(100) + tanh(0)", {"k": 8}),
    ],
)
def test_a_line_of_any_dimension(lines, expected):
    sheet = calc(lines)
    assert_results(sheet, expected, 1e-6)
    assert sheet.verdict == "pass"


def test_python_and_calc_cells_pass_values_both_ways(tmp_path):
    before = "import pint\nspeed = pint.UnitRegistry().Quantity(3.048, 'm/s')"
    lines = "%%calc\nV = speed\nK_v = (1200 + V) / 1200  # Velocity factor [V in ft/min]"
    after = "assert round((2 * V).m_as('ft/min')) == 1200\nsheet.state('again', 'Again', 'K', K_v)"
    sheet = worked(write(tmp_path, [OPEN, before, lines, after]))
    assert_results(sheet, {"K_v": 1.5}, 1e-12)
    assert sheet["again"].arguments["value"] is sheet["K_v"]


def test_a_line_calls_a_library_formula():
    sheet = calc("alpha = 20 deg\nlambda = 5.2 deg\neta = EFFICIENCY(mu=0.035)", EFFICIENCY=EFFICIENCY)
    alpha, lead = math.radians(20), math.radians(5.2)
    by_hand = (math.cos(alpha) - 0.035 * math.tan(lead)) / (math.cos(alpha) + 0.035 / math.tan(lead))
    assert sheet["eta"].si == pytest.approx(by_hand)
    assert sheet["eta"].rule.source is EFFICIENCY.source


def test_the_same_lines_serve_two_members():
    members = {"pinion": {"Y": 0.3}, "gear": {"Y": 0.4}}
    lines = "%%calc pinion gear\nsigma = p / Y\nsafety: n = S / sigma  # Safety factor [safety: 2]"
    sheet = calc("p = 30 MPa\nS = 180 MPa", lines, "r = sigma_P / sigma_G", **members)
    assert_results(sheet, {"pinion.safety": 1.8, "gear.safety": 2.4, "r": 4 / 3}, 1e-12)
    assert (status(sheet, "pinion.safety"), status(sheet, "gear.safety")) == ("fail", "pass")


def test_a_text_input_chooses_and_a_cell_is_skipped(tmp_path):
    cells = [OPEN, '%%calc\nK = 1 if ends == "pinned" else 2', '%%calc if ends != "pinned"\nx = 3']
    path = write(tmp_path, cells, 'ends = "pinned"  # Ends [one of: pinned, free]', "ends: Free")
    assert (worked(path)["K"].si, "x" in worked(path)) == (2, True)
    assert (worked(path, {"ends": "pinned"})["K"].si, "x" in worked(path, {"ends": "pinned"})) == (1, False)
    with pytest.raises(ValueError, match="one of pinned, free"):
        worked(path, {"ends": "fixed"})


@pytest.mark.parametrize(
    ("check", "verdict"),
    [
        ("4 <= C <= 12", "pass"),
        ("8 < C <= 12", "fail"),
        ("C >= 9  # Stiffen it. [warn]", "warn"),
        ("C >= 9  # Stiffen it. [advice]", "pass"),
        ("C * d <= 0.5 in", "fail"),
        ("C > 4 and d > 3 mm", "fail"),
        ("1 mm < d", "pass"),
    ],
)
def test_a_comparison_is_a_check(check, verdict):
    assert calc(f"C = 8\nd = 2 mm\n{check}").verdict == verdict


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        ("T_i = 150 °C\nQ = 100 W\nR = 0.5 K/W\ntheta = Q * R\nT_o = T_i - theta", "theta is taken for a level"),
        ("Q = 100 W\nR = 2 K/W\ntheta = Q * R\ntheta <= 50 °C", "theta is taken for a level"),
        ("w = 3000 rpm\nr = 0.3 m\na = r * w**2", "w counts turns"),
        ("g = 9.81 m/s^2\ndelta = 0.1 mm\nN_c = 30 / pi * sqrt(g / delta)", "The number 30"),
        ("k = 1 N/mm\nm = 1 kg\nf = sqrt(k / m)", "This formula gives radians"),
        ("sigma = -500 MPa\nsigma <= 250 MPa", "only by its sign"),
    ],
)
def test_a_line_that_may_not_mean_what_it_says_warns(lines, warning):
    sheet = calc(lines)
    assert sheet.verdict == "warn"
    assert any(warning in plain_text(check.cure, sheet.display) for check in sheet.checks)


def test_a_tag_counts_wherever_it_stands():
    sheet = calc("n_d = 1.5\nn = 1.2  # Safety [safety: n_d] against yield")
    assert (sheet.verdict, sheet["n"].name) == ("fail", "Safety against yield")


def test_members_with_one_initial_go_by_their_names():
    with pytest.raises(CalcError, match="x_P is not known"):
        calc("%%calc pin plate\nx = 2", "y = x_pin + x_plate\nz = x_P")


def test_the_page_says_which_case_was_worked():
    sheet = calc("d = 40 mm\nif d > 2 in:\n    k = 0.8\nelse:\n    k = 1")
    assert plain_text(sheet["k"].rule.note, sheet.display) == "This is the case d ≤ 2 in."


def test_a_calculation_with_no_checks_shows_no_pass(tmp_path):
    built(write(tmp_path, [OPEN, "%%calc\nx = 2"]), "pdf")
    assert "PASS" not in pdf_text(tmp_path / "out/n.pdf")[0]


def test_an_exact_line_cannot_be_contradicted():
    assert calc("d = 2 mm\nA = pi * d**2 / 4  # Area [exact]", sheet=Sheet(given={"A": "3.3 mm^2"})).verdict == "fail"


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("F = 2 kN\nA = 50 mm^2\nsigma = F / A + F", r"line 4, `sigma = F / A \+ F`.*mixes"),
        ("a = 1\na = 2", "line 3.*assigned twice"),
        ("L = 2 m\nq = 10 kN/L", "L is a symbol on this sheet"),
        ("x = y", "y is not known"),
        ("T = 1 N*m\nn = 5 rpm\nP = T * n", "omega"),
        ("x = 2  # Factor [safty]", "Did you mean safety"),
        ("d = 2 mm\nd <= 3 kN", "compares a length with a force"),
        ("d = 2 mm\nd <= 3", "compares a length with a number"),
        ("phi = 20 deg\nx = 90 - phi", "radians"),
        ("x = __import__('os').getcwd()", "no function|not arithmetic"),
        ("x = (1).real", "not arithmetic"),
        ("x = [1 for a in 'ab']", "not arithmetic"),
        ("import os", "takes steps"),
        ("x = 1,5", "point"),
        ("x = 1,500 mm", "1500|1 500"),
        ("x = 2 mm\nx =< 3 mm", "write =< as <="),
        ("W = 5 lb\nr = 2 in\nT = W * r\nT <= 9 lbf*ft", "write kgf or lbf"),
        ("k = 1 N/mm\nm = 1 kg\nw = sqrt(k / m)  # [rpm]", "turns or radians"),
        ("x = 0\ny = 1 / x", "line 3.*finite"),
        ("d = 2 mm\nx = d  # Size [kN]", "cannot be shown in kN"),
    ],
)
def test_a_fault_names_its_line_and_its_fix(lines, message):
    with pytest.raises(CalcError, match=message):
        calc(lines)


def test_a_fault_names_its_cell_on_the_terminal(tmp_path):
    done = run("build", write(tmp_path, [OPEN, "%%calc\nF = 2 kN\nA = 50 mm^2\nsigma = F / A + F"]), cwd=tmp_path)
    assert done.returncode == 3
    assert re.search(r"Cell 2 .*line 4, `sigma = F / A \+ F`", " ".join(done.stderr.split()))


def test_a_speed_of_unknown_turns_is_refused():
    with pytest.raises(CalcError, match="turns or radians"):
        calc("n = speed", speed=pint.UnitRegistry().Quantity(3, "1/s"))


def test_a_line_warns_when_python_has_changed_an_input(tmp_path):
    def verdict(python):
        return worked(write(tmp_path, [OPEN, python, "%%calc\nM = 2 * load"], 'load = "2 kN"', "load: 3 kN")).verdict

    assert verdict("from gearmill import Quantity\nload = Quantity(load).to('N')") == "pass"
    assert verdict("from gearmill import Quantity\nload = 1.5 * Quantity(load)") == "warn"
    cells = [OPEN, "%%calc\nsigma = 159 MPa", "sigma = 2 * sigma", "%%calc\nsigma <= 200 MPa"]
    assert worked(write(tmp_path, cells)).verdict == "warn"
