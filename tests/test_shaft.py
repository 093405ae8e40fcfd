"""`shaft`: its numbers, its verdicts and its refusals. Shigley's worked examples are in cases/published.yaml."""

import math

import pytest

from gearmill.elements.shaft import beam, estimate
from gearmill.elements.shaft.statics import Load, Section
from gearmill.errors import InputError
from support import assert_results, calculate, status

BOOK = "more/shaft_shigley_7_2"
E, DIAMETER, SPAN = 200e9, 0.03, 0.8
EI = E * math.pi * DIAMETER**4 / 64
UNIFORM = {
    "report": "shaft",
    "speed": "100 rpm",
    "material": "1045 CD",
    "elastic_modulus": "200 GPa",
    "reliability": "0.9",
    "steps": [{"length": "1000 mm", "diameter": "30 mm"}],
    "loads": [{"kind": "force", "at": "300 mm", "y": "-500 N"}],
    "bearings": [{"at": "0 mm", "fixed": "true"}, {"at": "800 mm"}],
}


def test_the_strength_of_the_books_countershaft():
    """From a separate implementation of the same method."""
    expected = {
        "shoulder4.fatigue_safety": 2.04147, "shoulder4.yield_safety": 5.22569, "shoulder6.moment": "959.106 lbf*in",
        "shoulder6.fatigue_safety": 1.55686, "shoulder6.yield_safety": 3.72907, "keyseat2.moment": "4315.97 lbf*in",
        "keyseat2.fatigue_safety": 1.35022, "keyseat2.yield_safety": 3.28297, "key1.width": "0.375 in",
        "key1.crushing_safety": 2.00934, "key1.shear_safety": 2.31878,
    }  # fmt: skip
    sheet = calculate(BOOK)
    assert_results(sheet, expected, 2e-4)
    assert sheet.governing.key == "keyseat2.fatigue_safety"


@pytest.mark.parametrize(
    ("criterion", "printed"), [("gerber", 25.85), ("elliptic", 25.77), ("soderberg", 27.70), ("goodman", 27.27)]
)
def test_shigleys_problem_7_1(criterion, printed):
    """At each printed diameter the safety factor is 2, in the estimate and in the notebook."""
    factors = estimate.Notch(2.2, 1.8)
    alternating, mean = (estimate.von_mises(printed / 1000, factors, Section(*each)) for each in ((70, 45), (55, 35)))
    steel = estimate.Steel(700e6, 560e6, criterion=criterion)
    assert steel.fatigue_safety(alternating, mean, 210e6) == pytest.approx(2, rel=6e-4)
    stresses = {"alternating_stress": alternating, "mean_stress": mean, "endurance_limit": 210e6}
    changes = {"criterion": criterion, "tensile_strength": "700 MPa", "yield_strength": "560 MPa"}
    changes |= {f"given.{key}": f"{value:.6e} Pa" for key, value in stresses.items()}
    assert calculate(UNIFORM, changes, ["material"])["load1.fatigue_safety"].si == pytest.approx(2, rel=6e-4)


def test_a_uniform_shaft_bends_as_the_closed_forms_say():
    force, a, b = -500, 0.3, 0.5
    expected = {
        "load1.deflection_y": f"{force * a**2 * b**2 / (3 * EI * SPAN)} m",
        "bearing1.slope_y": f"{force * b * (SPAN**2 - b**2) / (6 * EI * SPAN)} rad",
        "bearing2.slope_y": f"{-force * a * (SPAN**2 - a**2) / (6 * EI * SPAN)} rad",
    }
    assert_results(calculate(UNIFORM), expected, 1e-9)
    overhung = calculate(UNIFORM, {"loads.1.at": "1000 mm", "overload_factor": "1.5"})
    assert overhung["load1.deflection"].si == pytest.approx(1.5 * 500 * 0.2**2 * (SPAN + 0.2) / (3 * EI), rel=1e-9)


def test_a_bare_shaft_whirls_as_the_closed_form_says():
    mass = 0.282 * 0.45359237 / 0.0254**3 * math.pi * DIAMETER**2 / 4
    found = calculate(UNIFORM, {"steps.1.length": "800 mm"})["critical_speed"]
    assert found.to("rad/s") == pytest.approx((math.pi / SPAN) ** 2 * math.sqrt(EI / mass), rel=1e-4)


def test_the_critical_speed_of_shigleys_example_7_5():
    """From a separate implementation, with the shaft's own weight. Without it the book has 124.8 rad/s."""
    shaft = {
        "speed": "1000 rpm",
        "elastic_modulus": "30 Mpsi",
        "steps": [{"length": "31 in", "diameter": "1 in"}],
        "loads": [{"kind": "force", "at": at, "weight": w} for at, w in (("7 in", "35 lbf"), ("20 in", "55 lbf"))],
        "bearings": [{"at": "0 in", "fixed": "true"}, {"at": "31 in"}],
    }
    sheet = calculate(UNIFORM | shaft)
    assert_results(sheet, {"critical_speed": "121.278 rad/s"}, 1e-4)
    assert status(sheet, "critical_speed") == "fail"


@pytest.mark.parametrize(("kind", "pull"), [("v_belt", 1.5), ("flat_belt", 2), ("sprocket", 1)])
def test_a_belt_or_chain_pulls_toward_its_mate(kind, pull):
    loads = [
        {"kind": kind, "at": "300 mm", "torque_in": "50 N*m", "pitch_diameter": "200 mm", "toward": "90 deg"},
        {"kind": "coupling", "at": "950 mm", "torque_out": "50 N*m"},
    ]
    expected = {"load1.force_y": "0 N", "load1.force_z": f"{500 * pull} N", "load2.shaft_torque": "50 N*m"}
    assert_results(calculate(UNIFORM | {"loads": loads}), expected, 1e-9)


def test_a_shared_torque_is_the_larger_sides_and_a_key_carries_all_of_it():
    loads = [
        {"kind": "coupling", "at": "100 mm", "torque_out": "auto"},
        {"kind": "coupling", "at": "400 mm", "torque_in": "100 N*m", "key": {"length": "20 mm"}},
        {"kind": "coupling", "at": "700 mm", "torque_out": "60 N*m"},
    ]
    # An 8 by 7 key, 4 mm deep, of 1018 CD: 372.3 MPa on a flank of 3 mm.
    expected = {
        "load1.torque": "40 N*m",
        "keyseat2.torque": "60 N*m",
        "key2.force": "6666.7 N",
        "key2.crushing_safety": 3.3509,
    }
    assert_results(calculate(UNIFORM | {"loads": loads}), expected, 1e-4)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"edition": "11"}, {"surface_factor": 3.04 * 627.423**-0.217}),
        ({"surface": "forged"}, {"surface_factor": 272 * 627.423**-0.995}),
        ({"reliability": "0.9999"}, {"reliability_factor": 0.7025}),
        ({"temperature": "800 °F"}, {"temperature_factor": 0.87337}),
        ({"temperature": "400 °F"}, {"temperature_factor": 1}),
        ({"steps.1.diameter": "4 in"}, {"load1.size_factor": 0.91 * 4**-0.157}),
        ({"steps.1.diameter": "5 mm"}, {"load1.size_factor": 1}),
        ({"grooves": [{"at": "400 mm"}]}, {"groove1.bending_notch_factor": 5, "groove1.torsion_notch_factor": 3}),
    ],
)
def test_the_factors_by_hand(changes, expected):
    assert_results(calculate(UNIFORM, changes), expected, 1e-4)


def test_the_overload_factor_counts_once():
    plain, doubled = (calculate("shaft", {"overload_factor": factor}) for factor in ("1", "2"))
    ratios = {"bearing1.radial_load": 1, "bearing2.required_rating": 2, "bearing1.slope": 2, "key2.force": 2}
    for key, ratio in (ratios | {"keyseat2.fatigue_safety": 0.5, "groove1.yield_safety": 0.5}).items():
        assert doubled[key].si == pytest.approx(ratio * plain[key].si), key


def test_the_minimum_diameter_just_meets_what_is_required():
    changes = {"required.fatigue_safety": "3", "temperature": "700 °F", "loads.1.key.length": "10 mm"}
    least = calculate(UNIFORM, changes)["keyseat1.least_diameter"].si
    sheet = calculate(UNIFORM, changes | {"steps.1.diameter": f"{least:.9e} m"})
    assert sheet["keyseat1.fatigue_safety"].si == pytest.approx(3, rel=1e-6)


def test_auto_takes_the_shortest_stock_key():
    """Shigley's Example 7-6 finds 0.75 in for this key, at a safety factor of 2."""
    auto = {"loads.1.key.length": "auto"}
    assert calculate(BOOK, auto | {"required.crushing_safety": "2"})["key1.length"].to("in") == pytest.approx(0.75)
    assert status(calculate(BOOK, auto | {"required.fatigue_safety": "1.2"}), "required") == "warn"


def test_a_given_force_reaches_the_stations_the_slopes_and_the_bearings():
    plain = calculate("shaft")
    given = calculate("shaft", {"given.load2.tangential_force": f"{1.004 * plain['load2.tangential_force'].si:.6e} N"})
    for key in ("keyseat2.fatigue_safety", "groove1.least_diameter", "bearing2.slope", "bearing2.rating_life"):
        assert given[key].si != pytest.approx(plain[key].si, rel=1e-4), key


@pytest.mark.parametrize(
    ("changes", "check", "expected"),
    [
        ({"steps.3.fillet": "1.5 mm"}, "bearing1.shoulder2_fillet", "fail"),
        ({"steps.3.diameter": "40 mm"}, "bearing1.shoulder2_diameter", "fail"),
        ({"loads.2.hub_length": "20 mm"}, "key2.hub", "fail"),
        ({"loads.1.key.length": "56 mm"}, "key1.step", "fail"),
        ({"loads.1.key.hub_yield_strength": "100 MPa", "loads.1.key.length": "24 mm"}, "key1.crushing_safety", "fail"),
        ({"elastic_modulus": "30 GPa"}, "bearing1.slope", "fail"),
        ({"life": "200000 h"}, "bearing2.required_rating", "fail"),
        ({"loads.1.weight": "20 kN"}, "critical_speed", "fail"),
        ({"loads.2.weight": "2 kN"}, "weights", "fail"),
        ({"loads.1.key.length": "44 mm"}, "key1.length", "warn"),
        ({"loads.2.at": "220 mm"}, "load2.seat", "warn"),
        ({"loads.2.pitch_diameter": "48 mm", "life": "1000 h"}, "key2.rim", "warn"),
        ({"grooves.1.at": "230 mm"}, "key2.groove1", "warn"),
        ({"grooves.1.at": "245 mm"}, "load2.over_groove1", "warn"),
        ({"grooves.1.at": "108 mm"}, "bearing1.over_groove1", "warn"),
        ({"grooves.1.at": "59.5 mm"}, "groove1.shoulder1", "warn"),
        ({"given.tensile_strength": "350 MPa"}, "yield_strength", "fail"),
        ({"steps.2.fillet": "0.4 mm"}, "shoulder1.fillet_ratio", "warn"),
        ({"steps.3.diameter": "80 mm"}, "shoulder2.diameter_ratio", "warn"),
        ({"steps.1.diameter": "38 mm"}, "bearing1.assembly", "warn"),
        ({"temperature": "350 °C"}, "temperature", "warn"),
    ],
)
def test_what_an_engineer_would_not_pass(changes, check, expected):
    assert status(calculate("shaft", changes), check) == expected


def unmet(sheet):
    return [check.key for check in sheet.checks if not check.met]


@pytest.mark.parametrize(("pitch_diameter", "warned"), [("42 mm", True), ("43.4 mm", False)])
def test_a_cut_gear_stands_on_a_step_no_larger_than_its_roots(pitch_diameter, warned):
    """The step is 36 mm, and the roots are 7.5 mm below the pitch diameter."""
    gear = {"kind": "gear", "at": "225 mm", "power_out": "auto", "module": "3 mm", "integral": "true"}
    pulley = {"kind": "coupling", "at": "30 mm", "power_in": "1 kW"}
    sheet = calculate("shaft", {"loads": [pulley, gear | {"pitch_diameter": pitch_diameter}]}, ["required"])
    assert ("load2.roots" in unmet(sheet)) == warned


@pytest.mark.parametrize(("length", "advised"), [("6 mm", True), ("8 mm", False)])
def test_a_key_shorter_than_its_width_draws_advice(length, advised):
    assert ("key1.stubby" in unmet(calculate(UNIFORM, {"loads.1.key.length": length}))) == advised


@pytest.mark.parametrize(("key", "value"), [("bearing1.width", "16 mm"), ("key2.hub_depth", "3.4 mm")])
def test_a_given_size_that_only_the_fit_uses_is_not_called_idle(key, value):
    assert calculate("shaft", {f"given.{key}": value}).verdict == "pass"


def test_page_one_names_the_gears_whose_stiffness_was_not_judged():
    gear = {"kind": "gear", "at": "400 mm", "pitch_diameter": "90 mm"}
    for stated, topics in (({"module": "2 mm"}, 0), ({}, 1), ({"mesh_checked": "true"}, 1)):
        sheet = calculate(UNIFORM | {"loads": [*UNIFORM["loads"], gear | stated]})
        assert sum("deflection of a gear" in topic for topic in sheet.record.not_covered) == topics


def test_buckling_is_eulers():
    thrusts = [Load(0, 1.0), Load(SPAN, -1.0)]
    pinned = beam.Beam((0, SPAN), (DIAMETER,), (0, SPAN), E)
    assert beam.buckling_factor(pinned, thrusts) == pytest.approx(math.pi**2 * EI / SPAN**2, rel=1e-3)
    clamped = beam.Beam((0, SPAN), (DIAMETER,), (1e-5, 0), E)  # two bearings side by side, and a free end
    assert beam.buckling_factor(clamped, thrusts) == pytest.approx(math.pi**2 * EI / (2 * SPAN) ** 2, rel=1e-3)


@pytest.mark.parametrize(("share", "found"), [(-1.02, ["fail"]), (-0.26, ["warn"]), (-0.24, []), (2, [])])
def test_compression_near_buckling_is_no_pass(share, found):
    thrust = {"kind": "force", "at": "800 mm", "x": f"{share * math.pi**2 * EI / SPAN**2 / 2:.0f} N"}
    sheet = calculate(UNIFORM | {"loads": [*UNIFORM["loads"], thrust], "overload_factor": "2"})
    assert [check.status for check in sheet.checks if check.key == "buckling"] == found


def test_what_was_not_rated_is_warned_of():
    couplings = [
        {"kind": "coupling", "at": at, key: "9 N*m"} for at, key in (("9 mm", "torque_in"), ("1 m", "torque_out"))
    ]
    sheet = calculate(UNIFORM | {"loads": [*UNIFORM["loads"], couplings[0], couplings[1] | {"integral": "true"}]})
    warned = [check.key for check in sheet.checks if check.status == "warn"]
    assert warned == ["load2.key", "bearing1.type", "bearing2.type"]
    heavy = {"kind": "flat_belt", "at": "400 mm", "pitch_diameter": "600 mm"}
    sheet = calculate(UNIFORM | {"loads": [heavy, *UNIFORM["loads"]], "speed": "1500 rpm"})
    assert (status(sheet, "load1.idle"), status(sheet, "critical_speed.weights")) == ("warn", "warn")


@pytest.mark.parametrize(
    ("base", "changes", "key"),
    [
        ("shaft", {"loads.2.power_out": "7 kW"}, "loads.2.power_out"),
        ("shaft", {"loads.1.power_in": "auto"}, "loads.2.power_out"),
        (UNIFORM, {"loads.1.torque_out": "auto"}, "loads.1.torque_out"),
        (UNIFORM, {"loads.1.y": "0 N"}, "loads"),
        ("shaft", {"loads.1.at": "301 mm"}, "loads.1.at"),
        ("shaft", {"bearings.2.type": "roller_02"}, "bearings.2.type"),
        ("shaft", {"bearings.1.fixed": "true", "bearings.1.type": "deep_groove"}, "bearings.2.fixed"),
        ("shaft", {"steps.2.diameter": "33 mm"}, "bearings.1.type"),
        ("shaft", {"loads.2.pitch_diameter": "30 mm"}, "loads.2.pitch_diameter"),
        (UNIFORM | {"bearings": [*UNIFORM["bearings"], {"at": "900 mm"}]}, {}, "bearings.3"),
        (UNIFORM | {"steps": [*UNIFORM["steps"], {"length": "9 mm", "diameter": "9 mm"}]}, {}, "steps.2.fillet"),
        (UNIFORM, {"steps.1.diameter": "11 in"}, "steps.1.diameter"),
    ],
)
def test_a_shaft_that_cannot_exist_is_refused(base, changes, key):
    with pytest.raises(InputError) as refusal:
        calculate(base, changes)
    assert [fault.key for fault in refusal.value.faults] == [key]
