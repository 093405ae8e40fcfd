"""Quantities in a line, lists, load cases, functions, searches and tables. Expected values are worked by hand."""

import math
import re

import pytest

from gearmill.calc import CalcError
from gearmill.sheet import Sheet
from gearmill.sheet.blocks import block
from gearmill.sheet.prose import plain_text
from gearmill.sheet.replay import Replay
from gearmill.spans import flatten
from gearmill.units import Value, registry
from notebook_cases import assert_case, cases_in
from own_notebooks import OPEN, calc, worked, write

CASES = 'cases = [{"name": "lift", "M": "1 N*m", "kind": "dead"}]  # Load cases'
THREE = (
    "cases: [{name: lift, M: 5 N*m, kind: dead}, {name: brake, M: 12 N*m, kind: live}, {name: tow, M: 8 N*m, kind: x}]"
)


def assert_value(step, want):
    """`want` is a number, a text, or "numbers unit" for a value or a list."""
    if step.kind.name in ("text", "yes or no"):
        assert step.raw == want
        return
    *numbers, unit = want.split() if isinstance(want, str) else [*(want if isinstance(want, list) else [want]), ""]
    raws = step.raw if isinstance(step.raw, tuple) else [step.raw]
    got = [registry.Quantity(raw, step.kind.base).m_as(unit) for raw in raws]
    assert got == pytest.approx([*map(float, numbers)], rel=1e-6, abs=1e-12)


def printed(sheet, key):
    found = next(block(entry, sheet.display) for entry in sheet.record.entries if getattr(entry, "key", "") == key)
    pieces = [flatten([["math", side]]) for side in (found["symbol"], *found["sides"])]
    text = " = ".join([*pieces, flatten(found["result"])]) + " " + flatten(found["note"])
    return " ".join(text.split())


def cure(sheet, check):
    return plain_text(check.cure, sheet.display)


@pytest.mark.parametrize("case", cases_in("worksheets.yaml"))
def test_a_worksheet_gives_what_its_author_expects(case, tmp_path):
    assert_case(case, tmp_path)


@pytest.mark.parametrize(
    ("lines", "want"),
    [
        ("h = 1 ft\nx = h - 50 mm", "254.8 mm"),
        ("h = 1 ft\nx = (h-50 mm)/2", "127.4 mm"),
        ("x = 50 mm + 2 cm", "70 mm"),
        ("x = 50 mm+2 cm", "70 mm"),
        ("x = 5 N · m", "5 N*m"),
        ("a = 1\nx = 3 * (2 if(a>0) else 4)", 6),
        ("b = 2 mm\nx = 3 mm**2 * b", "6 mm^3"),
        ("b = 2 mm\nx = b * (3 mm)**2", "18 mm^3"),
        ("h = 2 m\nx = 25 kN/m^3 * h", "50 kPa"),
        ("F = 10 lbf\nx = F * 1/2 in", "5 lbf*in"),
        ("F = 10 lbf\nx = F * 1 1/2 in", "15 lbf*in"),
        ("F = 10 N\nx = F / 2 mm^2", "5 MPa"),
        ("x = 2 * 10^5 MPa / 4", "50 GPa"),
        ("L = 2 m\nx = 12e-6 1/K * L * 50 K", "1.2 mm"),
        ("P = 10 kW\nx = P * 95 %", "9.5 kW"),
        ("F = 10 kN\nx = F * sin(30°) + F * cos(60 deg)", "10 kN"),
        ("a = 20 deg\nx = 90 deg - a", "70 deg"),
        ("d = 3 in\nx = 1 if d > 2 in else 2", 1),
        ("d = 3 in\nx = 2 in if d < 2 in else 1 in", "1 in"),
        ("a = 1 ft\nx = a + 28 ft 6 in", "29.5 ft"),
        ("x = 28'-6 1/2\"  # The owner's span", "342.5 in"),
        ("x = 2 * 28' 6\" + 1 ft", "58 ft"),
        ("d = 30 mm\nx = (d / 7.62 mm)**-0.107", 0.8636087),
        ("T = 80 °C\nx = T + 10 °C", "90 degC"),
        ("T = 80 °C\nx = T + 18 °F", "90 degC"),
        ("T = 80 °C\nx = T - 10 K", "70 degC"),
        ("T = 80 °C\nx = T - 20 °C", "60 delta_degC"),
        ("T = -30 °C\nx = max(T, -10 °C)", "-10 degC"),
        ("dT = 60 K\nx = 1 if dT > 50 °C else 2", 1),
        ("dT = 60 K\nx = min(dT, 50 °C)", "50 delta_degC"),
        ("dT = 60 K\nx = 20 °C + dT", "80 degC"),
        ("T_1 = 80 °C\nT_2 = 20 °C\nif T_1 - T_2 > 50 °C:\n    x = 1\nelse:\n    x = 2", 1),
        ("dT = 2 * 20 °C\nx = dT", "40 delta_degC"),
        ("T = 80 °C\ndT = 2 * (T - 20 °C)\nx = dT", "120 delta_degC"),
        ("T = 80 °C\ndT = T - interp(1, [1, 2], [20, 30] °C)\nx = dT", "60 delta_degC"),
        ("T = 80 °C\ndT = T - [20, 30] °C\nx = dT", "60 50 delta_degC"),
        ("dT = [80, 90] °C - [20, 40] °C\nx = dT", "60 50 delta_degC"),
        ("dT = 2 * [20, 30] °C\nx = dT", "40 60 delta_degC"),
        ("dT = interp(1.5, [1, 2], [20, 30] °C)\nx = dT", "25 delta_degC"),
        ("T = 30 °C\ndT = max(T - 20 °C, 20 °C)\nx = dT", "20 delta_degC"),
        ("f(P) = P * 0.5 K/W\ndT = f(60 W)\nx = 20 °C + dT", "50 degC"),
        ("T = 60 W * 0.5 K/W + 20 °C\nx = T - 40 °C", "10 delta_degC"),
        ("omega(t) = interp(t, [0, 2] s, [60, 60] rpm)\nx = integral(omega(t), t, 0 s, 1 s)", "360 deg"),
        ("y = 3 mm\nx = -2 mm ** 2 + y^2", "5 mm^2"),
        ("x = root(1 kN / (pi * d^2 / 4) == 100 MPa, d, 0 mm, 500 mm)", "3.568248 mm"),
        ("x = integral(100 if y < 2.21 else 0, y, 0, 10)", 221),
        ("d = 23.1 mm\nx = ceil(d, 5 mm)", "25 mm"),
        ("d = 1 in\nx = ceil(d, 25.4 mm)", "25.4 mm"),
        ("d = 23.1 mm\nx = floor(d, 1/8 in)", "0.875 in"),
        ("x = round(2.346, 0.01)", 2.35),
        ("z = 101.2\nx = ceil(z, 2)", 102),
        ("n = 1463 rpm\nx = round(n, 50 rpm)", "1450 rpm"),
        ("a = 3 mm\nx = hypot(a, 4 mm, 12 mm)", "13 mm"),
        ("V = 27 cm^3\nx = cbrt(V)", "3 cm"),
        ('L = 2 m\nx = "short" if L < 1 m else "long"', "long"),
        ("root = 4\ncount = 2\nsum = 3\nx = root * count + sum + sum([root, count])", 17),
        ("F = [1 kN, 2 kN, 0]\na = [1, 2, 3] m\nx = F * a", "1 4 0 kN*m"),
        ("F = [1 kN,\n     3 kN]\nx = F - mean(F)", "-1 1 kN"),
        ("a = 2 mm\nx = [a, 2 * a, 1 cm]", "2 4 10 mm"),
        ("F = [1, 5, 3] kN\nx = [max(F), min(F), sum(F), mean(F), item(F, 3), F.2]", "5 1 9 3 3 5 kN"),
        ("F = [1, 5, 3] kN\nx = [count(F), argmax(F), argmin(F), count(F > 2 kN)]", [3, 2, 1, 2]),
        ("F = [1, 5, 3] kN\nx = max(F, 2 kN)", "2 5 3 kN"),
        ("F = [-1, 5] kN\nx = F if F > 0 else 0", "0 5 kN"),
        ("n = [600, 1200] rpm\nd = 1 m\nx = pi * d * n", f"{10 * math.pi} {20 * math.pi} m/s"),
        ("omega = [600, 1200] rpm\nr = 1 m\nx = max(omega) * r", f"{40 * math.pi} m/s"),
        ("dT = [10, 20] °C\nx = 1e-5 1/K * 1 m * dT", "0.1 0.2 mm"),
        ("T = [10, 30] °C\nx = mean(T)", "20 degC"),
        ('k = ["dead", "live"]\nx = 1.5 if k == "live" else 1.35', [1.35, 1.5]),
        ('k = ["dead", "live"]\nF = [2, 1] kN\nx = item(k, argmax(F))', "dead"),
        ("w = 2 kN/m\nM(x) = w * x**2 / 2\nx = M(3 m) - M(1 m)", "8 kN*m"),
        ("A(d) = pi * d**2 / 4\nd = [2, 4] mm\nx = A(d) / pi", "1 4 mm^2"),
        ("f(a, b) = a / b\ng(a) = 2 * f(a, 4)\nx = g(6 N) + f(b=2, a=2 N)", "4 N"),
        ("P = [1, 2] kN\na = [1, 3] m\nM(x) = sum(P * max(x - a, 0 m))\ns = [2, 4] m\nx = M(s)", "1 5 kN*m"),
        ("K(V) = (1200 + V) / 1200  # [V in ft/min]\nx = K(3.048 m/s)", 1.5),
        ("v(omega) = omega * 1 m\nx = v(60 rpm)", f"{2 * math.pi} m/s"),
        ("x = root(y**2 - 2, y, 0, 2)", math.sqrt(2)),
        ("A = 4 m^2\nx = root(y**2 == A, y, 0, 1 km)", "2 m"),
        ("x = root((y - 1.2345)**2, y, 0, 3)", 1.2345),
        ("x = root(inv(phi) - 0.014904384, phi, 1 deg, 45 deg)", "20 deg"),
        ("x = root(1 / sqrt(f) + 2 * log10(1e-4 / 3.7 + 2.51 / (1e5 * sqrt(f))), f, 0, 0.1)", 0.01851387),
        ("x = root(10 W/K * (T - 20 °C) - 500 W, T, 20 °C, 200 °C)", "70 degC"),
        ("A = [4, 9] m^2\nx = root(y**2 - A, y, 0 m, 10 m)", "2 3 m"),
        ("x = maximum(y * (3 m - y), y, 0 m, 3 m)", "2.25 m^2"),
        ("x = minimum(abs(y - 1.234) + 1, y, 0, 3)", 1),
        ("x = maximum(sin(y * pi) * y, y, 0, 2.25)", 2.25 * math.sqrt(0.5)),
        ("x = maximum(1 / sqrt((1 - r**2)**2 + (0.002 * r)**2), r, 0, 3)", 500.00025),
        ("x = maximum(y if y < 1.3 else 0, y, 0, 3)", 1.3),
        ("w = 3 kN/m\nx = integral(w * y, y, 0, 2 m)", "6 kN*m"),
        ("x = integral(1 / sqrt(y), y, 0, 4)", 4),
        ("x = integral(5000 kN/m if 2.02 m <= y <= 2.04 m else 1 kN/m, y, 0, 6 m)", "105.98 kN"),
        ("x = integral(7 if abs(y - 2.03) < 0.001 else 0, y, 0, 6)", 0.014),
        ("x = integral(interp(y, [0, 2.02, 2.021, 2.022, 6], [0, 0, 9, 0, 0]), y, 0, 6)", 0.009),
        ("P = [400, -400] kN\na = [4.97, 4.99] m\nx = maximum(sum(P if y > a else 0 kN), y, 0, 6 m)", "400 kN"),
        ("x = root(y - 2 if y < 2 else 3 * (y - 2), y, 0.1, 7)", 2),
        ("peak(a) = max(a) - min(a)\nF = [1, 5, 3] kN\nx = peak(F)", "4 kN"),
        ("share(a) = a / sum(a)\nx = share([1, 3] kN)", [0.25, 0.75]),
        ("x = integral(sin(theta), theta, 0 deg, 360 deg)", 0),
        ("x = integral(10 N*m * sin(theta), theta, 180 deg, 0 deg)", "-20 N*m"),
        ("x = integral(2 J/K^2 * (T - 20 °C), T, 20 °C, 30 °C)", "100 J"),
        ("x = integral(integral(y * z, z, 0, y), y, 0, 2)", 2),
        ("x = interp(15 mm, [10, 20] mm, [1, 2] kN)", "1.5 kN"),
        ("x = interp([0.5, 1] in, [25.4, 0] mm, [4, 0])", [2, 4]),
        ("x = root(interp(y, [0, 2], [-1, 3]), y, 0, 2)", 0.5),
        ("y = 5\nx = interp(y, [0, 2], [1, 3]) if y <= 2 else 3", 3),
        ('x = lookup("b", ["A", "B"], [1, 2] kN)', "2 kN"),
        ('x = lookup(1 in, [20, 25.4] mm, ["small", "large"])', "large"),
        ("x = next_up(1 in, [30, 25.4, 20] mm)", "25.4 mm"),
        ("x = next_up(1 mm, [30, 20] mm)", "20 mm"),
    ],
)
def test_a_line_gives_its_value_quietly(lines, want):
    sheet = calc(lines)
    assert_value(sheet["x"], want)
    assert [cure(sheet, check) for check in sheet.checks] == []


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("m = 2 mm\nx = 50 N * m", r"50 N\*m with no blanks.*m \* 50 N"),
        ("x = 50 N * m", r"50 N\*m with no blanks"),
        ("m = 2 mm\nd = 9 mm\nx = d - 2.5 m", r"2.5 metre.*2.5 \* m"),
        ("L = 2 m\nx = 2 * 10 kN/L", "10 kN / L.*litre"),
        ("d = 2 mm\nx = 1 + 2 d", r"2 \* d"),
        ("d = 2 mm\nx = d + 3 kN", r"d \+ 3 kN mixes"),
        ("x = round(2.345, 2)", r"decimals or a step.*round\(x, 0.01\)"),
        ("d = 2.3 mm\nx = round(d, 1)", r"round\(d, 0.01 mm\)"),
        ("d = 2.3 mm\nx = ceil(d)", r"ceil\(d, 1 mm\)"),
        ("T = 23 °C\nx = ceil(T, 5 K)", "temperature"),
        ("x = [1 kN, 2 m]", "both a force and a length"),
        ("x = [1 kN, 2]", "both a force and a number"),
        ("x = [[1, 2], 3]", "single values"),
        ("F = [1, 2]\nx = item(F, 0)", "items 1 to 2, and no item 0"),
        ("F = [1, 2]\nx = item(F, 1.5)", "no item 1.5"),
        ("F = [1, 2] kN\nx = sum(F) / 2 + 1 m", r"sum\(F\) / 2 \+ 1 m mixes"),
        ("x = maximum(floor(y), y, 0, 1e5)", "changes its case too often"),
        ("M = 100 N*m\nx = M/2/50 mm", "a fraction or a division.*2 / 50 mm"),
        ("F = [1,500, 2,500] N", "1,500 could be one number or two"),
        ("f(m) = 50 mm - 2.5 m", "m could be a unit or a symbol"),
        ('x = 5 mm if 2 > 1 else "none"', "a text and another a number"),
        ("T = 80 °C\nx = T - [5, 10] K", "rises or levels"),
        ("T = [20, 30] °C\ndT = max(T)", "names a rise, and this is a level"),
        ("theta = 60 W * 0.5 K/W\nT = theta + 20 °C", "added to a temperature in kelvin"),
        ("x = sum(3)", "takes a list"),
        ("x = sum(3, 4)", r"sum\(\[a, b\]\)"),
        ("F = [1, 0]\nx = 1 / F", "finite.*item 2"),
        ("T = [10, 30] °C\nx = sum(T)", "adds temperatures"),
        ("F = [1, 2]\nif F > 1:\n    x = 1", "tests a list"),
        ("F = [1, 2]\nF <= [1, 2, 3]", "2 and 3 items"),
        ("f(x) = x\ny = f(1, 2)", r"f\(x\) takes 1"),
        ("f(x, z) = x\ny = f(1)", r"f\(x, z\) takes 2"),
        ("f(x) = x + 1 m\ny = f(1 kN)", r"in f\(1 kN\).*mixes"),
        ("f(x) = x * f(x - 1)", "calls itself"),
        ("f(x) = x * q", "q is not known"),
        ("f(x) = x\ny = 2 * f", "f is a function"),
        ("f(x) = x\nf = 2", "assigned twice"),
        ("w = 1\nR = 2 * w\nf(x) = R - w * x\ny = f(1, w=3)", "R, which was worked from w"),
        ("a = 2\nx = a(3)", r"write a \* after it"),
        ("x = root(y**2 + 1, y, 0, 2)", "no root from 0 to 2"),
        ("x = root(1 / (y - 2.4), y, 0, 10)", "no finite value at 2.4"),
        ("x = root(1 if y > 1.1 else -1, y, 0, 10)", "jumps.*at 1.1"),
        ("x = root(y, z, 0, 1)", "y is not known"),
        ("x = root(y - 1 m, y, 0 kN, 2 m)", "from a force to a length"),
        ("x = maximum(1 / (y - 2.4)**2, y, 0, 10)", "no finite value at 2.4"),
        ("x = maximum(1 / y, y, 0, 10)", "no finite value at 0"),
        ("x = integral(1 / (y - 5), y, 0, 10)", "no finite value at 5"),
        ("x = integral(1 / y, y, 0, 1)", "no finite value"),
        ("x = integral(interp(y, [0, 1], [1, 2]), y, 0, 2)", "outside its table"),
        ("x = interp(1.5, [1, 3, 2], [1, 2, 3])", "Row 3 .* out of order"),
        ("x = interp(1.5 mm, [1, 3], [1, 2])", "a length in a column that holds a"),
        ("x = lookup(1.5, [1, 3], [1, 2])", "no row for 1.5. It has 1, 3"),
        ("x = lookup(1, [1, 1], [1, 2])", "rows 1, 2, which differ"),
        ("x = next_up(31 mm, [20, 30] mm)", "31 mm is outside.*20 mm to 30 mm"),
        ("d = 9 mm\nd <= 5 mm  # Use a thinner wire. [refuse]", "9 mm.*only for ≤ 5 mm. Use a thinner wire"),
        ("x = [1, 2] kN\nplot(x, [1, 2, 3])", "2 and 3 items"),
        ("plot(y * 1 kN, y * 1 m, y, 0, 1)", "both a force and a length"),
    ],
)
def test_a_fault_names_its_line_and_its_cure(lines, message):
    with pytest.raises(CalcError) as error:
        calc(lines)
    assert re.search(rf"^line \d+, `.*`: .*{message}", str(error.value).replace("\xa0", " "))


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        ("M = maximum(-10 kN * y, y, 0, 6 m)\nM <= 20 kN*m", "only by its sign.*60.000.N"),
        ("x = root(1 / y + y - 20, y, 0, 100)", "2 roots.*0.05013"),
        ("omega = 10 1/s", "read as turns.*10.rad/s"),
        ("k = 1\nif k > 0:  # Factor [safty]\n    n = 0.5", "safty. is no known tag"),
        ("x = root(sin(y * pi), y, 0.5, 3.5)", "3 roots.*1, 2, 3"),
        ("x = root((y - 1) * (y - 1.001), y, 0, 7)", "2 roots"),
        ("n = [600, 900] rpm\nr = [1, 2] m\nv = max(r) * n", "n counts turns"),
        ("P(F) = F * 1 m/s / 1000\nx = P(2 kN)", "The number 1000"),
        ("sigma = [100, -300] MPa\nsigma <= 200 MPa", "only by its sign"),
        ("sigma = [100, -300] MPa\nmax(sigma) <= 200 MPa", "only by its sign"),
    ],
)
def test_a_doubtful_line_warns(lines, warning):
    sheet = calc(lines)
    assert sheet.verdict == "warn"
    assert any(re.search(warning, cure(sheet, check)) for check in sheet.checks)


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        ("h = 450 mm\nx = h - 2 in", "x = h − 2 in = 450 mm − 50.8 mm = 399.2 mm"),
        ("F = [1, 3] N\nx = sum(F)", "x = ∑ Fi = 1 N + 3 N = 4 N"),
        ("F = [1, 3] N\nx = 2 * F", "xi = 2 Fi = 2 × 3 N = 6 N Worked here for i = 2."),
        ("F = [1, 3] N\nx = 2 * F\nx >= 1 N", "xi = 2 Fi = 2 × 1 N = 2 N Worked here for i = 1."),
        ("a = [1, 2]\nb = [3, 4]\nx = lookup(2, a, a * b)", "x = [a b](a = 2) = 8"),
        ("w = 2 N/mm\nF(y) = w * y\nx = F(3 mm)", "x = F(3 mm) = 2 N/mm × 3 mm = 6 N"),
        ("F(y) = 2 * y\nx = F(3) + 1", "x = F(3) + 1 = (2 × 3) + 1 = 6 + 1 = 7"),
        ("x = root(y**2 - 4, y, 0, 3)", "Check: at y = 2, y^2 − 4 = 0."),
        ("a = 2 mm\nx = 3 * a  # [brief]", "x = 6 mm"),
    ],
)
def test_a_line_prints_its_working(lines, text):
    assert text in printed(calc(lines), "x")


def test_a_check_of_a_list_records_its_worst_item_and_names_all_that_miss():
    sheet = calc("F = [1, 7, 9, 2] kN  # Force\nF <= 5 kN  # Spread them.")
    (check,) = sheet.checks
    assert (check.status, check.value.si, plain_text(check.name, sheet.display)) == ("fail", 9000, "Force, item 3")
    assert cure(sheet, check) == "Spread them. 2 of 4 items miss it: 2, 3."
    assert calc("F = [1, 7] kN\nF < 2 kN or F > 6 kN").verdict == "pass"
    assert calc("F = [1, 7] kN\nF > 0 kN and F < 6 kN").verdict == "fail"
    assert calc("F = [0, 4.9, -1] kN\nF <= 5 kN").checks[0].value.si == 4900


@pytest.mark.parametrize(("required", "verdict"), [({}, "pass"), ({"n": "2"}, "fail")])
def test_every_item_of_a_safety_factor_is_checked(required, verdict):
    lines = "s = [10, 20] MPa\nn = 30 MPa / s  # [safety: 1.4] [to: 0.01]"
    sheet = calc(lines, sheet=Sheet(required=required))
    assert (sheet.verdict, sheet.governing.value.si) == (verdict, 1.5)


def test_a_given_item_replaces_that_item_alone():
    sheet = calc("d = [1, 2] mm\nD = 2 * d\nx = sum(D) + sum(d)", sheet=Sheet(given={"D.2": "5 mm"}))
    assert_value(sheet["x"], "10 mm")
    assert (sheet["D"].given, sheet["d"].given, sheet.verdict) == (True, False, "pass")
    assert calc("d = [1, 2] mm\nx = sum(d)", sheet=Sheet(given={"d.2": "2 m"})).verdict == "warn"
    for key, message in {"d": "Give its items, as d.1", "d.3": "names no result"}.items():
        with pytest.raises(ValueError, match=message):
            calc("d = [1, 2] mm", sheet=Sheet(given={key: "5 mm"}))


def test_only_the_governing_case_is_worked_on_the_page_and_all_are_checked(tmp_path):
    loop = '%%calc governing case in cases\nF = (1.5 if case.kind == "live" else 1) * case.M / 1 m\nF <= 6 N'
    again = "%%calc for c in cases if c.M > 6 N*m\nG = 2 * F"
    sheet = worked(write(tmp_path, [OPEN, loop, again, "%%calc\nx = cases.F"], CASES, THREE), paged=True)
    assert [key for key, step in sheet.record.steps.items() if step.number] == ["case2.F", "case2.G", "case3.G", "x"]
    assert [check.status for check in sheet.checks] == ["pass", "fail", "fail"]
    assert_value(sheet["x"], "5 18 8 N")


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["%%calc\nx = cases.N"], "cases has no column N"),
        (["%%calc for case in cases\nx = case.N"], "has no N"),
        (["%%calc for case in cases\nx = 2 * case"], "as in case.name"),
        (["%%calc for case in cases\nM = 2 * case.M", "%%calc\nx = max(cases.M)"], "the column of cases or the line"),
        (
            ["%%calc for c in cases if c.M > 6 N*m\nF = c.M", "%%calc\nx = max(cases.F)"],
            "Item 1 of a list has no value",
        ),
        (["%%calc\nmax(cases.M) <= 9 N*m  # Split the load. [refuse]"], r"cases\.1\.M.*12 N·m.*Split the load"),
    ],
)
def test_a_fault_in_a_load_case_is_refused(cells, message, tmp_path):
    with pytest.raises(Exception, match=message.replace(" ", r"\s")):
        worked(write(tmp_path, [OPEN, *cells], CASES, THREE))


def test_another_value_of_a_step_follows_through_lists_functions_and_roots():
    sheet = calc("k = 2\nF = k * [1, 2]\nf(y) = y - sum(F)\nx = root(f(y), y, 0, 100)")
    assert Replay({sheet["k"]: Value(5.0)}).carried(sheet["x"]).si == pytest.approx(15)


def test_the_tags_of_an_if_serve_each_of_its_cases():
    head = "d = 60 mm\nif d <= 51 mm:  # Size factor [d in mm] [source: Shigley]"
    step = calc(f"{head}\n    k = 1.24 * d**-0.107\nelse:\n    k = 1.51 * d**-0.157")["k"]
    assert (step.name, step.rule.source.short, step.si) == ("Size factor", "Shigley", pytest.approx(0.7939757))


def test_the_tags_of_an_else_serve_its_own_lines():
    assert calc("k = 0\nif k > 0:\n    n = 2\nelse:  # [safety]\n    n = 0.5").verdict == "fail"


def test_a_list_of_frequencies_reaches_python_as_single_ones_do():
    assert list(calc("f = [10, 20] Hz")["f"].quantity.m_as("Hz")) == [10, 20]


@pytest.mark.parametrize("line", ["r.ok", "y = r.d", "y = count(r.ok)"])
def test_an_empty_cell_is_never_taken_for_a_value(line):
    sheet = Sheet()
    sheet.levels = (sheet.levels[0]._replace(inputs={"r": [{"ok": True, "d": Value(1.0)}, {"ok": None, "d": None}]}),)
    with pytest.raises(CalcError, match="Item 2 of a list has no value"):
        calc(line, sheet=sheet)


def test_python_passes_lists_in_and_calls_a_function(tmp_path):
    before = "from gearmill import Quantity\nloads = Quantity([1, 2], 'kN')"
    after = "assert M(Quantity('2 m')).m_as('kN*m') == 6 and list(G.m_as('kN')) == [2, 4]"
    sheet = worked(write(tmp_path, [OPEN, before, "%%calc\nG = 2 * loads\nM(x) = sum(loads) * x", after]))
    assert sheet["loads"].rule.outside


BEAMS = """%%calc
moment: M = w * L**2 / 8  # Midspan moment
safety: n = 10 kN*m / M   # Safety [safety: 2]
r = [1, 2]
K = [3, 5]
notch: K_t = interp(q, r, K)
if L > 2 m:
    factor: k = 2 * q
else:
    factor: k = q
V(x) = w * (L / 2 - x)
shear: V_1 = V(L / 4)
g(x) = k * x
A(d) = pi * d**2 / 4  # Area of a bar [source: Euclid]
"""
MORE = [
    "%%calc def double\ny = 2 * w",
    "%%calc if L > 2 m\nspan: L_e = 2 * L",
    "%%calc if L <= 2 m\nspan: L_e = 3 * L",
    "%%calc left\nshare: R = L / 4",
    "%%calc right\nshare: R = 3 * L / 4",
]


def using(folder, *cells):
    write(folder, [OPEN, BEAMS, *MORE], 'w = "1 kN/m"\nL = "1 m"\nq = 1.5', name="beams")
    return worked(
        write(folder, [OPEN, "from gearmill.notebook import use\nbeams = use('beams.ipynb')", *cells]), paged=True
    )


@pytest.mark.parametrize(
    ("lines", "want"),
    [
        ("L = 2 m\nx = beams.moment(w=4 kN/m)", "2 kN*m"),
        ("x = 2 * beams.moment(w=4 kN/m, L=1 m + 1 m)", "4 kN*m"),
        ("x = beams.moment(w=[4, 8] kN/m, L=2 m)", "2 4 kN*m"),
        ("x = beams.safety(M=20 kN*m)", 0.5),
        ("x = beams.notch(q=1.25)", 3.5),
        ("x = beams.span(L=1 m) + beams.span(L=5 m)", "13 m"),
        ("x = beams.right.share(L=4 m)", "3 m"),
        ("x = beams.shear(w=2 kN/m, L=4 m)", "2 kN"),
        ("x = beams.factor(q=3, L=3 m)", 6),
        ("x = beams.factor(q=3, L=[1, 3] m)", [3, 6]),
        ("x = beams.notch(q=[1, 1.5])", [3, 4]),
        ("x = root(beams.notch(q=y) - 4.5, y, 1, 2)", 1.75),
        ("x = beams.factor(q=3, L=1 m)", 3),
        ("x = beams.V(1 m, w=2 kN/m, L=4 m)", "2 kN"),
        ("x = beams.A(2 mm) / pi", "1 mm^2"),
    ],
)
def test_a_notebook_is_a_library_whose_checks_stay_at_home(lines, want, tmp_path):
    sheet = using(tmp_path, f"%%calc\n{lines}")
    assert_value(sheet["x"], want)
    assert not sheet.checks


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("%%calc\nx = beams.moment(w=4 kN/m)", "beams.moment needs L"),
        ("%%calc\nx = beams.moment(w=4 kN/m, l=2 m)", "no symbol l. It takes w, L"),
        ("%%calc\nx = beams.momen(w=4 kN/m)", "Did you mean moment"),
        ("%%calc\nx = beams.V(1 m)", "needs w"),
        ("%%calc\nx = beams.g(1)", "needs k"),
        ("%%calc\nx = beams.share(L=1 m)", "several lines share.*left.share"),
        ("beams.double(sheet)", "w is not known"),
    ],
)
def test_a_librarys_example_is_never_taken_for_a_missing_value(cell, message, tmp_path):
    with pytest.raises(Exception, match=message):
        using(tmp_path, cell)


def test_a_used_function_is_printed_once_with_its_name_and_source(tmp_path):
    sheet = using(tmp_path, "%%calc\nx = beams.A(2 mm)\ny = beams.A(3 mm)")
    (first,) = (block(entry, sheet.display) for entry in sheet.record.entries if getattr(entry, "key", "") == "A")
    assert (first["number"], first["name"], first["source"]) == (1, ["Area of a bar"], "Euclid")


def test_the_page_names_the_cases_that_a_condition_leaves_out(tmp_path):
    cells = [OPEN, "%%calc for case in cases if case.M > 9 N*m\nT = case.M"]
    sheet = worked(write(tmp_path, cells, CASES, THREE), paged=True)
    said = [plain_text(entry.text, sheet.display) for entry in sheet.record.entries if hasattr(entry, "text")]
    assert said == ["These lines are only for case.M > 9 N*m, and leave out 2 of 3: lift, tow."]
    assert not sheet["case2.T"].rule.note


def test_python_uses_a_line_a_block_and_a_shipped_report(tmp_path):
    python = (
        "from gearmill import Quantity as Q\n"
        "assert beams.moment(w=Q('4 kN/m'), L=Q('2 m')).m_as('kN*m') == 2\n"
        "sheet.step(beams.moment, w=Q('4 kN/m'), L=Q('4 m'))\n"
        "beams.double(sheet)\nworm, lewis = use('worm_drive'), use('lewis_gear')"
    )
    lines = "%%calc\nL_w = worm.lead(p_x=pi * 2 mm, z_1=2)\nd = lewis.pitch_diameter(m=2 mm, teeth=20)"
    sheet = using(tmp_path, "%%calc\nw = 3 kN/m", python, lines)
    for key, want in {"moment": "8 kN*m", "y": "6 kN/m", "L_w": f"{4 * math.pi} mm", "d": "40 mm"}.items():
        assert_value(sheet[key], want)
