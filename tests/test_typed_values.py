"""Values as people type them. The right readings are worked by hand from the units' definitions."""

import json
import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearmill import Quantity
from gearmill.errors import InputError
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.units import kinds as k
from gearmill.units.display import Display
from gearmill.units.numbers import POINT, Marks
from gearmill.units.reading import as_text, read_any, read_value
from gearmill.units.spellings import spellings
from gearmill.units.value import Value

ENGLISH, PORTUGUESE, COMMA = Marks("."), Marks(","), Marks(",", settled=True)
LBF, KGF, INCH = 4.4482216152605, 9.80665, 0.0254
MEASURED = [kind for kind in k.ALL if kind.base]


@pytest.mark.parametrize(
    ("kind", "typed", "si"),
    [
        (k.POWER, "2,2 kW", 2200),
        (k.POWER, "2.2KW", 2200),
        (k.POWER, "5 CV", 5 * 75 * KGF),
        (k.POWER, "3 ps", 3 * 75 * KGF),
        (k.POWER, "1/2 hp", 275 * 12 * INCH * LBF),
        (k.POWER, "2.345,6 W", 2345.6),
        (k.POWER, "2,345.6 W", 2345.6),
        (k.POWER, "0,355 kW", 355),
        (k.POWER, "1.200.000 W", 1.2e6),
        (k.POWER, "1,200,000 W", 1.2e6),
        (k.POWER, "1'500 W", 1500),
        (k.POWER, "1234,567 W", 1234.567),
        (k.POWER, "1\u00a0500,5\u202fW", 1500.5),
        (k.POWER, ".5 kW", 500),
        (k.POWER, "2 MW", 2e6),
        (k.SPEED, "1 500 rpm", 25),
        (k.SPEED, "1500 1/min", 25),
        (k.SPEED, "1500/min", 25),
        (k.SPEED, "1500 min⁻¹", 25),
        (k.SPEED, "1500 min-1", 25),
        (k.SPEED, "25 Hz", 25),
        (k.SPEED, "1500 r.p.m.", 25),
        (k.SPEED, "1500 rot/min", 25),
        (k.SPEED, "150 1/min", 2.5),
        (k.SPEED, "10 rad/s", 10 / math.tau),
        (k.SPEED, "1500 rev per min", 25),
        (k.LENGTH, "2 1/4 in", 2.25 * INCH),
        (k.LENGTH, "2-1/4 in.", 2.25 * INCH),
        (k.LENGTH, "2¼”", 2.25 * INCH),
        (k.LENGTH, "¾ pol", 0.75 * INCH),
        (k.LENGTH, "1,5 MM", 0.0015),
        (k.LENGTH, "2'", 24 * INCH),
        (k.LENGTH, "40 µm", 4e-5),
        (k.PITCH, "6 /in", 6 / INCH),
        (k.PITCH, "6 1/in", 6 / INCH),
        (k.PITCH, "6 dentes/pol", 6 / INCH),
        (k.PITCH, "6 DP", 6 / INCH),
        (k.FORCE, "100 lb", 100 * LBF),
        (k.FORCE, "100 kg", 100 * KGF),
        (k.FORCE, "15 short tons", 30000 * LBF),
        (k.FORCE, "2 tonne", 2000 * KGF),
        (k.FORCE, "3 kips", 3000 * LBF),
        (k.FORCE, "−2 kn", -2000),
        (k.TORQUE, "10 Nm", 10),
        (k.TORQUE, "10 N.m", 10),
        (k.TORQUE, "10 N-m", 10),
        (k.TORQUE, "10 kgfm", 10 * KGF),
        (k.TORQUE, "10 ft-lb", 120 * INCH * LBF),
        (k.TORQUE, "10 lbf·in", 10 * INCH * LBF),
        (k.TORQUE, "500 Nmm", 0.5),
        (k.STRESS, "400 N/mm²", 4e8),
        (k.STRESS, "400 mpa", 4e8),
        (k.STRESS, "60 ksi", 6e4 * LBF / INCH**2),
        (k.MODULUS, "30e6 psi", 3e7 * LBF / INCH**2),
        (k.MODULUS, "2,1×10⁴ kgf/mm2", 2.1e10 * KGF),
        (k.MODULUS, "2 x 10^5 MPa", 2e11),
        (k.ANGLE, "14,5º", math.radians(14.5)),
        (k.ANGLE, "20 graus", math.radians(20)),
        (k.TEMPERATURE, "80 ºC", 353.15),
        (k.TEMPERATURE, "–40 °F", 233.15),
        (k.TEMPERATURE, "80℃", 353.15),
        (k.FRACTION, "99,9 %", 0.999),
        (k.CYCLES, "10⁷ ciclos", 1e7),
        (k.LIFE, "12 000 horas", 4.32e7),
        (k.AREA, "600 sq in", 600 * INCH**2),
        (k.VELOCITY, "100 fpm", 20 * INCH),
        (k.STIFFNESS, "5 kN/mm", 5e6),
        (k.ROOT_STRESS, "191 √MPa", 191e3),
        (k.ROOT_STRESS, "191 MPa^0.5", 191e3),
        (k.BRINELL, "300HB", 300),
    ],
)
def test_reads(kind, typed, si):
    assert read_value(typed, kind, marks=ENGLISH).si == pytest.approx(si, rel=1e-9)


@pytest.mark.parametrize(
    ("typed", "marks", "watts"),
    [
        ("2,750 W", PORTUGUESE, 2.75),
        ("2.750 W", ENGLISH, 2.75),
        ("2.750 W", COMMA, 2750),
        ("2,750 W", POINT, 2750),
        ("2.75 W", COMMA, 2.75),
    ],
)
def test_the_language_or_the_decimal_key_settles_a_mark(typed, marks, watts):
    assert read_value(typed, k.POWER, marks=marks).si == watts


@pytest.mark.parametrize(
    ("kind", "typed", "words"),
    [
        (k.POWER, "2,750 kW", ["2.750", "2750", "decimal"]),
        (k.POWER, "75", ["no unit", "kW"]),
        (k.POWER, "75 N", ["force", "kW"]),
        (k.POWER, "5 mW", ["milli"]),
        (k.STRESS, "5 mPa", ["milli"]),
        (k.LENGTH, "5 Mm", ["milli"]),
        (k.FORCE, "15 tons", ["short ton", "long ton", "tonne"]),
        (k.POWER, "9**9**2 W", ["not a known unit"]),
        (k.POWER, "1,23,4 W", ["threes"]),
        (k.POWER, "1e999 W", ["outside"]),
        (k.POWER, "1e-999 W", ["outside"]),
        (k.POWER, "nan W", ["number"]),
        (k.LENGTH, "1/0 in", ["fraction"]),
        (k.LENGTH, "1 3/2 in", ["fraction"]),
        (k.LENGTH, "5 ft 13 in", ["12 inches or more"]),
        (k.LENGTH, "3-4 mm", ["unit"]),
        (k.COUNT, "17.5", ["whole"]),
        (k.NUMBER, "4:1", ["unit"]),
        (k.NUMBER, "20 deg", ["angle"]),
        (k.NUMBER, "1 5", ["unit"]),
        (k.POWER, "1" * 200, ["characters"]),
        (k.NUMBER, "2 *", ["unit"]),
    ],
)
def test_refuses(kind, typed, words):
    with pytest.raises(InputError) as refusal:
        read_value(typed, kind, marks=ENGLISH)
    assert all(word in str(refusal.value) for word in words), refusal.value


def test_a_bare_number_is_no_choice_between_hours_and_cycles():
    with pytest.raises(InputError, match="no unit"):
        read_value("20000", k.LIFE, k.CYCLES)


def test_every_unit_parses_in_stock_pint_and_reads_back():
    stock = pint.UnitRegistry()
    for kind in MEASURED:
        for unit in set(spellings(kind).values()):
            value = Value.of(2.5, unit, kind)
            stored = Display().entry(value, as_typed=True)
            assert stock.Quantity(stored["value"], stored["unit"]).m_as(kind.base) == pytest.approx(value.si)
            assert read_value(as_text(value), kind).si == value.si


@settings(max_examples=400)
@given(
    st.sampled_from([*MEASURED, k.NUMBER, k.BRINELL]),
    st.floats(1e-7, 1e12) | st.integers(-(10**6), 10**6),
    st.sampled_from(["si", "us"]),
    st.sampled_from([("en", ENGLISH), ("pt-BR", PORTUGUESE)]),
)
def test_a_formatted_quantity_reads_back(kind, number, units, language):
    display = Display(units, language[0])
    value = Value(Value.of(number, display.unit(kind), kind).si, kind)
    read = read_value(display.quantity(value), kind, marks=language[1])
    assert display.number(read) == pytest.approx(number, rel=5e-4, abs=1e-9)


@settings(max_examples=600)
@given(st.text() | st.text("0123456789.,/ -+eE^x×*'½²⁻%°mkWin()"), st.sampled_from(k.ALL))
def test_any_text_gives_a_finite_value_or_our_own_error(typed, kind):
    for read in (lambda: read_value(typed, kind, marks=ENGLISH), lambda: read_any(typed, PORTUGUESE)):
        try:
            value = read()
        except InputError as error:
            assert str(error)
        else:
            assert value.typed is None or math.isfinite(value.si)


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("1,5 mm", 1.5, "mm"),
        ("1 1/2 in", 1.5, "in"),
        ("10 Nm", 10, "N*m"),
        ("2 kg", 2, "kg"),
        ("7,8 g/cm^3", 7.8, "g/cm^3"),
    ],
)
def test_a_quantity_in_python_is_read_as_in_a_file(text, number, unit):
    assert Quantity(text).m_as(unit) == pytest.approx(number)


def test_numbers_that_a_notebook_adds_arrive_as_numbers(tmp_path):
    source = 'report = "x"\nforce = 5 * 1000\nsizes = (10, 20)\ntag = None'
    cell = {"cell_type": "code", "metadata": {"tags": ["parameters"]}, "source": source}
    (tmp_path / "x.ipynb").write_text(json.dumps({"cells": [cell]}))
    typed = {"report": "x.ipynb", "force": "6000", "sizes": ["1,5", "2"], "tag": "007"}
    injected = validate(Parameters("x", tmp_path, typed)).injected
    assert [injected[key] for key in ("force", "sizes", "tag")] == [6000, [1.5, 2], "007"]


def test_a_quantity_that_a_notebook_adds_is_read_with_the_files_mark(tmp_path):
    cell = {"cell_type": "code", "metadata": {"tags": ["parameters"]}, "source": 'report = "x"\nd = "20 mm"'}
    (tmp_path / "x.ipynb").write_text(json.dumps({"cells": [cell]}))

    def read(d):
        return validate(Parameters("x", tmp_path, {"report": "x.ipynb", "decimal": "comma", "d": d})).injected["d"]

    assert (read("12,5 mm"), read("1.250 mm")) == ("12.5 mm", "1250 mm")
    with pytest.raises(InputError, match="Expected a length"):
        read("12 kW")
