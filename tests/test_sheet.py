"""The calculation core, on formulas small enough to work by hand."""

import math

import pint
import pytest

from gearmill.errors import InputError
from gearmill.sheet import Formula, OutOfRange, Range, Sheet, choose, tr
from gearmill.sheet.blocks import block
from gearmill.sheet.dimensions import DimensionError
from gearmill.spans import flatten
from gearmill.units import Quantity, Value
from gearmill.units.kinds import ANGLE, AREA, FORCE, LENGTH, SAFETY, STRESS, VELOCITY

SECTION = Formula("area", "Area", "A = b * h", AREA)
TENSION = Formula("stress", "Stress", "sigma = F / A", STRESS)
SAFE = Formula("safety", "Safety", "n = S / sigma", SAFETY, cure="Use a wider bar.")


def bar(sheet, width="10 mm"):
    area = sheet.step(SECTION, b=Quantity(width) if isinstance(width, str) else width, h=Quantity("5 mm"))
    return sheet.step(SAFE, S=Quantity("300 MPa"), sigma=sheet.step(TENSION, F=Quantity("10 kN"), A=area))


def line(sheet, step):
    shown = block(step, sheet.display)
    sides = [flatten([["math", side]]) for side in shown["sides"]]
    return " = ".join([*sides, flatten(shown["result"])]).replace("\u202f", "")


def test_a_formula_works_alone_with_any_pint_registry():
    other = pint.UnitRegistry()
    assert TENSION(F=other.Quantity(2, "kN"), A=other.Quantity(4, "mm^2")).m_as("MPa") == pytest.approx(500)


@pytest.mark.parametrize("speed", ["1800 rpm", "30 Hz", "1800 / min", f"{60 * math.pi} rad/s"])
def test_a_shaft_speed_counts_turns(speed):
    velocity = Formula("v", "Velocity", "V = pi * d * n", VELOCITY)(d=Quantity("1 m"), n=Quantity(speed))
    assert velocity.m_as("m/s") == pytest.approx(30 * math.pi)


@pytest.mark.parametrize(
    "call",
    [
        lambda: TENSION(F=Quantity("1 N"), A=Quantity("1 mm")),
        lambda: Formula("x", "X", "x = a + b", LENGTH)(a=Quantity("1 m"), b=2),
        lambda: Formula("x", "X", "x = sin(a)")(a=20),
        lambda: Formula("x", "X", "x = sqrt(V)", fit={"V": "ft/min"})(V=1300),
    ],
)
def test_wrong_dimensions_are_refused(call):
    with pytest.raises(DimensionError):
        call()


def test_no_value_is_complex_infinite_or_extrapolated():
    limited = Formula("x", "X", "x = a**0.5 / b", valid=[Range("a <= 4", "Use less.")])
    for arguments in ({"a": -1.0, "b": 1.0}, {"a": 1.0, "b": 0.0}, {"a": 5.0, "b": 1.0}):
        with pytest.raises(OutOfRange):
            limited(**arguments)


def test_a_change_of_units_never_changes_the_case():
    cases = Formula("x", "X", "x = 1 if F <= 1 else 2", fit={"F": "in"})
    assert cases(F=Quantity("25.4 mm")) == cases(F=Quantity("1 in")) == 1


def test_terms_keep_their_written_order():
    sheet = Sheet("us")
    step = sheet.step(
        Formula("w", "W", "W = z * (y - a) * b", FORCE), z=2, y=Quantity("5 lbf"), a=Quantity("1 lbf"), b=-3
    )
    assert line(sheet, step) == "z (y − a) b = 2 × (5 lbf − 1 lbf) × (−3) = −24 lbf"


def test_terms_that_cancel_get_more_figures():
    sheet = Sheet()
    step = sheet.step(Formula("d", "D", "d = a - b"), a=1.00012345678, b=1.0)
    assert line(sheet, step) == "a − b = 1.0001235 − 1 = 0.0001235"


def test_a_solved_formula_undoes_the_written_one():
    solved = SAFE.where(TENSION).where(SECTION).solved_for("b", "width", "Width", LENGTH)
    assert solved(n=1.5, F=Quantity("10 kN"), S=Quantity("300 MPa"), h=Quantity("5 mm")).m_as("mm") == pytest.approx(10)


def test_a_given_value_goes_downstream_and_the_longer_key_wins():
    sheet = Sheet(given={"area": "100 mm^2", "left.Area": "1 cm2", "right.area": "40 mm^2"})
    safeties = [bar(sheet.part(side)).si for side in ("left", "right", "middle")]
    sheet.finish()
    assert safeties == pytest.approx([3, 1.2, 3])
    assert sheet["right.area"].given
    assert sheet["right.area"].computed == pytest.approx(50e-6)


@pytest.mark.parametrize(
    ("block", "words"),
    [
        ({"given": {"rea": "1 mm^2"}}, "Did you mean area"),
        ({"required": {"safty": "2"}}, "names no result"),
        ({"given": {"area": "50"}}, "no unit"),
        ({"given": {"area": "-50 mm^2"}}, "negative"),
        ({"given": {"area": "0 mm^2"}}, "given.area"),
    ],
)
def test_a_bad_override_is_refused(block, words):
    sheet = Sheet(**block)
    with pytest.raises(InputError, match=words):
        bar(sheet)
        sheet.finish()


def test_a_given_value_far_from_the_computed_one_is_a_warning():
    sheet = Sheet(given={"area": "500 mm^2"})
    bar(sheet)
    assert sheet.verdict == "warn"


def test_a_near_miss_does_not_print_as_its_limit():
    sheet = Sheet(required={"safety": "1.5"})
    bar(sheet, "9.9998 mm")
    shown = block(sheet.governing, sheet.display)
    assert (sheet.verdict, shown["value"]) == ("fail", "1.49997")
    assert shown["margin"].startswith("−0.00")


def test_advice_never_changes_the_verdict():
    sheet = Sheet()
    sheet.check("angle", "Angle", Value(1.0, ANGLE), most=Quantity("20 deg"), cure="Less.", severity="advice")
    assert sheet.verdict == "pass"


@pytest.mark.parametrize("monotonic", [False, True])
@pytest.mark.parametrize(("required", "width", "verdict"), [("1", 7, "pass"), ("9", 60, "pass"), ("99", 80, "fail")])
def test_sizing_takes_the_first_that_passes_or_the_nearest(monotonic, required, width, verdict):
    sheet = Sheet(required={"safety": required})
    widths = [Value.of(n, "mm", LENGTH) for n in range(1, 81)]
    bar(sheet, choose(sheet, "width", tr("Width"), "b", widths, bar, rule=tr("The least."), monotonic=monotonic))
    assert (sheet["width"].to("mm"), sheet.verdict, sheet.governing.key) == (width, verdict, "safety")


def test_a_speed_that_could_count_turns_or_radians_is_refused():
    with pytest.raises(InputError, match="turns or radians"):
        Formula("v", "Velocity", "V = pi * d * n", VELOCITY)(d=Quantity("1 m"), n=Quantity("1 kW") / Quantity("5 Nm"))
