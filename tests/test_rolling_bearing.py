"""`rolling_bearing`. Shigley's own problems are in cases/published.yaml."""

import math
import random

import pytest

from gearmill.elements.bearings.estimate import passes
from gearmill.errors import InputError
from gearmill.models.bearing_catalogue import ROLLERS, TYPES, series
from support import assert_results, calculate, status

BEARING = {
    "report": "rolling_bearing",
    "type": "deep_groove",
    "bore": "40 mm",
    "radial_load": "3 kN",
    "speed": "500 rpm",
    "life": "4000 h",
    "reliability": "0.9",
}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        # By hand, from C10 = 30.7 kN and C0 = 16.6 kN.
        ({}, {"million_turns": 120, "rating_life": "35721.7 h", "static_safety": 16.6 / 3}),
        ({"life": "120e6 cycles"}, {"million_turns": 120, "required_rating": "14.830 kN"}),
        (
            {"outer_ring_turns": "true", "application_factor": "2"},
            {"equivalent_load": "3.6 kN", "rating_turns": 77.521},
        ),
        ({"bore": "1.575 in"}, {"bore": "40 mm", "dynamic_rating": "30.7 kN"}),
        ({"axial_load": "0.5 kN"}, {"equivalent_load": "3 kN"}),
        ({"axial_load": "1826 N"}, {"threshold": 0.3, "equivalent_load": "4327.7 N"}),
        ({"radial_load": "0 N", "axial_load": "166 N"}, {"equivalent_load": "381.8 N", "static_safety": 200}),
        ({"type": "roller_03"}, {"rating_turns": (56.1 / 3) ** (10 / 3), "static_safety": 32.5 / 3}),
        ({"reliability": "0.99"}, {"life_factor": 0.2196}),
        ({"reliability": "0.99", "life_model": "iso"}, {"life_factor": 0.25}),
        ({"reliability": "0.985", "life_model": "iso"}, {"life_factor": 0.3103}),
    ],
)
def test_the_results_by_hand(changes, expected):
    assert_results(calculate(BEARING, changes), expected, 2e-4)


@pytest.mark.parametrize("model", ["weibull", "iso"])
def test_a_bearing_of_just_the_required_rating_reaches_just_the_reliability(model):
    duty = {"reliability": "0.985", "life_model": model}
    needed = calculate(BEARING, duty)["required_rating"].si
    sheet = calculate(BEARING, duty | {"dynamic_rating": f"{needed:.9e} N", "static_rating": "9 kN"})
    assert sheet["reached_reliability"].si == pytest.approx(0.985, abs=1e-8)


@pytest.mark.parametrize(
    ("changes", "check", "expected"),
    [
        ({"life": "40000 h"}, "required_rating", "fail"),
        ({"radial_load": "17 kN", "speed": "1 rpm"}, "static_safety", "fail"),
        ({"type": "roller_02", "radial_load": "17 kN", "speed": "1 rpm"}, "static_safety", "fail"),  # 1.41, under 1.5
        ({"axial_load": "9.5 kN", "speed": "1 rpm"}, "thrust_ratio", "fail"),
        ({"bore": "auto", "radial_load": "90 kN"}, "bore.sizing", "fail"),
        ({"speed": "15000 rpm", "radial_load": "100 N"}, "speed", "warn"),
        ({"type": "roller_02", "bore": "150 mm"}, "dynamic_rating.doubtful", "warn"),
    ],
)
def test_what_an_engineer_would_not_pass(changes, check, expected):
    sheet = calculate(BEARING, changes)
    assert (status(sheet, check), sheet.verdict) == (expected, expected)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"type": "roller_02", "axial_load": "1 N"}, "axial_load"),
        ({"bore": "42 mm"}, "bore"),
        ({"static_rating": "20 kN"}, "dynamic_rating"),
        ({"radial_load": "0 N"}, "radial_load"),
        ({"reliability": "0.8"}, "reliability"),
    ],
)
def test_a_refusal_names_its_key(changes, key):
    with pytest.raises(InputError) as refusal:
        calculate(BEARING, changes)
    assert [fault.key for fault in refusal.value.faults] == [key]


def test_auto_heeds_required_and_given():
    auto = {"bore": "auto"}
    assert calculate(BEARING, auto)["bore"].to("mm") == pytest.approx(30)
    assert calculate(BEARING, auto | {"required.static_safety": "6"})["bore"].to("mm") == pytest.approx(45)
    assert calculate(BEARING, auto | {"given.life_factor": "0.2"})["bore"].to("mm") == pytest.approx(35)


def test_auto_takes_the_first_row_that_the_estimate_passes():
    draw = random.Random(11)
    for _ in range(15):
        kind, radial, factor = draw.choice([*TYPES]), round(10 ** draw.uniform(2.5, 4)), draw.choice([1, 1.5])
        axial = 0 if kind in ROLLERS else round(radial * draw.uniform(0, 1.2))
        turns, reliability = math.floor(10 ** draw.uniform(5, 9)), draw.choice([0.9, 0.99])
        duty = {"type": kind, "radial_load": f"{radial} N", "axial_load": f"{axial} N", "life": f"{turns} cycles"}
        sheet = calculate(BEARING, duty | {"bore": "auto", "application_factor": factor, "reliability": reliability})
        passing = [row.bore.si for row in series(kind) if passes(row, radial, axial, factor, turns, reliability)]
        assert passing[:1] == ([] if sheet.verdict == "fail" else [sheet["bore"].si])
