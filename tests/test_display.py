"""Precisions, preferred units, lists and accents, as they are typed and printed."""

import pint
import pytest

from gearmill.errors import InputError
from gearmill.render.mathml import mathml
from gearmill.render.typst_math import math
from gearmill.sheet.symbols import symbol
from gearmill.spans import flatten
from gearmill.units import Value, kinds
from gearmill.units.derived import shown_in, to_precision
from gearmill.units.display import Display, unit_label
from gearmill.units.reading import as_text, read_open, read_value


def spaced(text):
    return text.replace("\u00a0", " ").replace("\u202f", " ")


def to(kind, step):
    return to_precision(kind, read_open(step))


@pytest.mark.parametrize(
    ("raw", "kind", "step", "printed"),
    [
        (0.14845678, kinds.LENGTH, "0.001 mm", "148.457 mm"),
        (0.15, kinds.LENGTH, "0.001 mm", "150.000 mm"),
        (0.0254, kinds.LENGTH, "0.0001 in", "1.0000 in"),
        (0.1484, kinds.LENGTH, "5 mm", "150 mm"),
        (0.001005, kinds.LENGTH, "0.01 mm", "1.01 mm"),
        (-1e-9, kinds.LENGTH, "0.01 mm", "0.00 mm"),
        (12345678.9, kinds.FORCE, "10 N", "12 345 680 N"),
        (2.5, kinds.SAFETY, "0.01", "2.50"),
        (0.95678, kinds.FRACTION, "0.1 %", "95.7 %"),
        (300, kinds.TEMPERATURE, "0.1 °C", "26.9 °C"),
        (10, kinds.TEMPERATURE_RISE, "0.1 °F", "18.0 °F"),
        (50, kinds.FREQUENCY, "0.1 Hz", "50.0 Hz"),
        (301.26, kinds.BRINELL, "1", "301 HB"),
    ],
)
def test_a_precision(raw, kind, step, printed):
    value = Value(raw, to(kind, step))
    assert spaced(Display("us", preferred=("m", "kN")).quantity(value)) == printed
    assert value.kind.family is kind.family


def test_a_precision_leaves_the_results_file_and_the_meaning_alone():
    assert Display().entry(Value(0.14845678, to(kinds.LENGTH, "1 mm"))) == {"value": 148.45678, "unit": "mm"}
    assert to(kinds.SAFETY, "0.1").plain is kinds.SAFETY


@pytest.mark.parametrize(
    ("kind", "step"),
    [(kinds.LENGTH, "0.1"), (kinds.LENGTH, "1 N"), (kinds.LENGTH, "0 mm"), (kinds.NUMBER, "1 mm"), (kinds.FLAG, "1")],
)
def test_a_precision_that_does_not_fit_is_refused(kind, step):
    with pytest.raises(InputError):
        to(kind, step)


@pytest.mark.parametrize(
    ("millimetres", "step", "limit", "met", "printed"),
    [
        (148.457, "0.01 mm", "150 mm", True, ["148.46 mm", "150.00 mm"]),
        (150.0004, "0.01 mm", "150 mm", False, ["150.0004 mm", "150.00 mm"]),
        (148.457, "5 mm", "149 mm", True, ["148.46 mm", "149 mm"]),
    ],
)
def test_a_precision_never_belies_a_check(millimetres, step, limit, met, printed):
    value = Value(millimetres / 1000, to(kinds.LENGTH, step))
    assert list(map(spaced, Display().compared(value, [read_value(limit, value.kind)], met))) == printed


@pytest.mark.parametrize(
    ("raw", "kind", "printed"),
    [
        (48.0, kinds.LENGTH, "48 m"),
        (1.0, kinds.LENGTH, "1 m"),
        (0.6, kinds.LENGTH, "600 mm"),
        (0.0, kinds.LENGTH, "0 m"),
        (48.0, shown_in(kinds.LENGTH, "mm"), "48 000 mm"),
        (0.9, kinds.AREA, "0.9 m²"),
        (-22500.0, kinds.MOMENT, "−22.5 kN·m"),
        (22500.0, kinds.ENERGY, "22 500 J"),
        (1915.2, kinds.STRESS, "40.00 psf"),
        (250e6, kinds.STRESS, "250 MPa"),
        (0.5, kinds.ANGLE, "0.5 rad"),
        (0.5, shown_in(kinds.ANGLE, "deg"), "28.65°"),
        (10.0, kinds.TEMPERATURE_RISE, "18 °F"),
        (50.0, kinds.SPEED, "3000 rpm"),
        ((0.5, 2.0), kinds.LENGTH, "0.5; 2 m"),
    ],
)
def test_each_value_takes_the_preferred_unit_that_reads_best(raw, kind, printed):
    display = Display(preferred=("m", "mm", "m^2", "kN*m", "psf", "rad", "°F", "rad/s"))
    assert spaced(display.quantity(Value(raw, kind))) == printed


def test_lists():
    display, lengths = Display(), Value(tuple(n / 1000 for n in range(1, 10)), kinds.LENGTH)
    assert spaced(display.quantity(lengths)) == "1; 2; 3; …; 9 mm"
    assert spaced(display.listed(lengths, whole=True)) == "1; 2; 3; 4; 5; 6; 7; 8; 9 mm"
    assert display.quantity(Value((True, False), kinds.FLAG)) == "yes; no"
    for raw, kind in ((("a", "b"), kinds.TEXT), ((True, False), kinds.FLAG), ((1, 2), kinds.COUNT)):
        assert repr(display.entry(Value(raw, kind))["value"]) == repr(list(raw))
    assert Value(("a", "b"), kinds.TEXT).quantity == ["a", "b"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("x_bar", "x\u0304"),
        ("m_dot_a", "m\u0307a"),
        ("theta_ddot", "θ\u0308"),
        ("y_1_hat", "y\u03021"),
        ("Delta_x_tilde", "Δx\u0303"),
        ("steel_bar", "steel bar"),
    ],
)
def test_accents(name, text):
    assert flatten([["math", symbol(name)]]) == text


def test_sums_integrals_roots_and_accents_are_written_in_both_formats():
    i, three = ["id", "i"], ["number", "3"]
    tree = ["row", ["big", "∑", i, three], ["big", "∫", i, None], ["root", three, symbol("x_bar")]]
    assert all(f"<{tag}" in mathml(tree) for tag in ("munderover", "msub", "mroot", "mover"))
    assert all(f"{call}(" in math(tree) for call in ("attach", "root", "accent"))
    assert flatten([["math", tree]]) == "∑_i^3 ∫_i (x\u0304)^(1/3)"


@pytest.mark.parametrize(
    ("typed", "inches"),
    [("28 ft 6 in", 342), ("28' 6\"", 342), ("28'-6 1/2\"", 342.5), ("5 ft 3/4 in", 60.75), ("−5′6½″", -66.5)],
)
def test_feet_and_inches(typed, inches):
    assert read_value(typed, kinds.LENGTH).si == read_open(typed).si == pytest.approx(0.0254 * inches)


@pytest.mark.parametrize(
    ("typed", "said"),
    [("5 ft 13 in", "12 inches or more"), ("28 ft - 6 in", "28 ft 6 in"), ("28' 6", "28 ft 6 in"), ("85 dB", "alone")],
)
def test_what_has_no_one_reading_is_refused(typed, said):
    with pytest.raises(InputError, match=said):
        read_open(typed)


LBF, FOOT = 0.45359237 * 9.80665, 0.3048


@pytest.mark.parametrize(
    ("unit", "si", "label"),
    [
        ("psf", LBF / FOOT**2, "psf"),
        ("ksf", 1000 * LBF / FOOT**2, "ksf"),
        ("plf", LBF / FOOT, "plf"),
        ("klf", 1000 * LBF / FOOT, "klf"),
        ("pcf", 0.45359237 / FOOT**3, "pcf"),
        ("psf/ft", LBF / FOOT**3, "psf/ft"),
        ("inH2O", 0.0254 * 9806.65, "inH2O"),
        ("mmH₂O", 9.80665, "mmH2O"),
        ("MPa√m", 1e6, "MPa√m"),
        ("MPa*sqrt(m)", 1e6, "MPa√m"),
        ("mil", 25.4e-6, "mil"),
        ("tonne/h", 1000 / 3600, "t/h"),
        ("microstrain", 1e-6, "µm/m"),
        ("cfm", FOOT**3 / 60, "cfm"),
    ],
)
def test_further_units(unit, si, label):
    value = read_open(f"1 {unit}")
    assert value.si == pytest.approx(si, rel=1e-9)
    assert unit_label(value.typed[1]) == label
    assert read_value(as_text(value), value.kind).si == value.si
    stored = Display().entry(value, as_typed=True)  # which a stock pint reads
    assert pint.Quantity(stored["value"], stored["unit"]).m_as(value.kind.base) == pytest.approx(si, rel=1e-9)


def test_pcf_is_a_weight_where_one_is_expected():
    weight = read_value("150 pcf", read_open("1 kN/m^3").kind)
    assert weight.si == pytest.approx(150 * LBF / FOOT**3)
    assert spaced(Display(preferred=("pcf",)).quantity(weight)) == "150 pcf"
