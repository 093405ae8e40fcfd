"""Weights, fillets, sharp shoulders, twist, hollow steps, doubtful ratings, and questions with fewer inputs.

A value with no other source is worked here from a closed form, or was worked apart from gearmill and written in.
"""

import math
import random
import re
from pathlib import Path

import numpy as np
import pytest
import yaml

from gearmill.elements.shaft import estimate
from gearmill.errors import InputError
from gearmill.sheet.prose import plain_text
from support import assert_results, calculate, status

CASES = yaml.load((Path(__file__).parent / "cases" / "margins.yaml").read_bytes(), yaml.BaseLoader)
PSI = 6894.757293168
E, G, STEEL = 30e6 * PSI, 11.5e6 * PSI, 0.282 * 4.4482216152605 / 0.0254**3


def case(name, changes=None, without=()):
    return calculate(CASES[name]["parameters"], changes, without)


def unmet(sheet):
    return {check.key: check.status for check in sheet.checks if not check.met}


def message(sheet, key):
    return plain_text(next(check.cure for check in sheet.checks if check.key == key), sheet.display)


def refused(name, changes=None, without=()):
    with pytest.raises(InputError) as refusal:
        case(name, changes, without)
    return [fault.key for fault in refusal.value.faults]


@pytest.mark.parametrize("name", CASES)
def test_the_verdict_and_the_results_are_those_of_a_separate_implementation(name):
    expected, sheet = CASES[name], case(name)
    assert sheet.verdict == expected.get("verdict", sheet.verdict)
    assert_results(sheet, expected.get("results", {}), float(expected.get("tolerance", 0.002)))


# Weights


@pytest.mark.parametrize(("gravity", "turn"), [("-y", 180), ("+Z", 90), ("−z", 270), ("210 deg", 210)])
def test_a_flywheel_on_an_overhang_by_hand(gravity, turn):
    """The 3 kN force turns with the way down. Bearings stand at 10 and 290 mm, and 700 N hangs at 740 mm."""
    y, z = (f"{3000 * wave(math.radians(turn)):.9f} N" for wave in (math.cos, math.sin))
    sheet = case("gravity_level", {"gravity": gravity, "loads.1.y": y, "loads.1.z": z})
    per_metre, span = STEEL * math.pi * 0.03**2 / 4, 0.28
    moment, other_end = 700 * 0.45 + per_metre * 0.46**2 / 2, per_metre * 0.01**2 / 2
    slope = moment * span / 3 + other_end * span / 6 - per_metre * span**3 / 24
    slope -= 3000 * 0.03 * (span**2 - 0.03**2) / (6 * span)
    expected = {
        "bearing2.moment": f"{moment} N*m",
        "bearing2.radial_load": f"{(3000 * 0.03 + 700 * 0.73 + per_metre * 0.75 * 0.365) / span} N",
        "bearing2.slope": f"{slope / (E * math.pi * 0.03**4 / 64)} rad",
        "bearing2.fatigue_safety": 1.203384,
    }
    assert_results(sheet, expected, 1e-6)
    assert "load2.force_y" not in sheet


def test_a_shaft_sags_under_its_own_weight_as_the_closed_forms_say():
    bare = {"loads": [{"kind": "force", "at": "1 m", "y": "0 N"}], "steps": [{"length": "2 m", "diameter": "25 mm"}]}
    bare |= {"bearings.1.at": "0 m", "bearings.2.at": "2 m", "overload_factor": "1.5"}
    per_metre, rigidity = STEEL * math.pi * 0.025**2 / 4, E * math.pi * 0.025**4 / 64
    expected = {
        "span.position": "1 m",
        "span.moment": f"{1.5 * per_metre * 2**2 / 8} N*m",
        "bearing1.radial_load": f"{per_metre} N",
        "load1.deflection_z": f"{-1.5 * 5 * per_metre * 2**4 / (384 * rigidity)} m",
        "bearing1.slope": f"{1.5 * per_metre * 2**3 / (24 * rigidity)} rad",
    }
    assert_results(case("gravity_in_the_span", bare), expected, 1e-5)


@pytest.mark.parametrize("seed", range(3))
def test_a_hollow_stepped_shaft_with_weights_is_that_of_a_fine_numerical_integration(seed):
    draw = random.Random(seed)
    steps = [(draw.randint(200, 500), d, draw.choice([0, 10, 18])) for d in draw.sample(range(25, 45), 3)]
    length, down = sum(step[0] for step in steps), draw.uniform(0, 360)
    a, first, b, second = (round(length * share) / 1000 for share in (0.1, draw.uniform(0.2, 0.3), 0.85, 0.97))
    changes = {
        "gravity": f"{down:.6f} deg",
        "steps": [
            {"length": f"{run} mm", "diameter": f"{d} mm"}
            | ({"bore": f"{bore} mm"} if bore else {})
            | ({"fillet": "2 mm"} if n else {})
            for n, (run, d, bore) in enumerate(steps)
        ],
        "loads": [
            {"kind": "force", "at": f"{first} m", "y": "15 N", "weight": "5 N"},
            {"kind": "force", "at": f"{second} m", "weight": "8 N"},
        ],
        "bearings": [{"at": f"{a} m", "fixed": "true"}, {"at": f"{b} m"}],
    }
    sheet, dx = case("gravity_level", changes), 1e-5
    x, toward = np.arange(dx / 2, length / 1000, dx), np.exp(1j * math.radians(down))
    runs, diameters, bores = np.array(steps).T / 1000
    d, bore = (sizes[np.searchsorted(np.cumsum(runs), x)] for sizes in (diameters, bores))
    spread = toward * STEEL * math.pi / 4 * (d**2 - bore**2) * dx
    points = [(first, 15 + 5 * toward), (second, 8 * toward)]
    at_b = -(sum(force * (at - a) for at, force in points) + (spread * (x - a)).sum()) / (b - a)
    points += [(b, at_b), (a, -at_b - sum(force for _, force in points) - spread.sum())]
    moment = x * np.cumsum(spread) - np.cumsum(spread * x) + sum(f * np.maximum(x - at, 0) for at, f in points)
    curvature = moment / (E * math.pi * (d**4 - bore**4) / 64)
    slope = (np.cumsum(curvature) - curvature / 2) * dx
    line = (np.cumsum(slope) - slope / 2) * dx
    line -= np.polyval(np.polyfit([a, b], np.interp([a, b], x, line), 1), x)
    stress = np.abs(curvature) * E * d / 2
    expected = {
        "bearing2.radial_load": f"{abs(at_b)} N",
        "shoulder1.moment": f"{abs(np.interp(runs[0], x, moment))} N*m",
        "shoulder2.moment": f"{abs(np.interp(runs[:2].sum(), x, moment))} N*m",
        "load2.deflection": f"{abs(np.interp(second, x, line))} m",
    }
    assert_results(sheet, expected, 1e-4)
    assert sheet["span.alternating_stress"].si >= stress[(a < x) & (x < b)].max() * (1 - 1e-6)
    assert sheet["span.moment"].si == pytest.approx(abs(np.interp(sheet["span.position"].si, x, moment)), rel=1e-4)


@pytest.mark.parametrize(("gravity", "sign"), [("-x", 1), ("+x", -1)])
def test_an_upright_shaft_stands_or_hangs_on_its_fixed_bearing(gravity, sign):
    sheet, per_metre = case("gravity_upright", {"gravity": gravity}), STEEL * math.pi * 0.03**2 / 4
    expected = {
        "bearing1.force_x": f"{sign * (700 + 0.75 * per_metre)} N",
        "bearing2.normal_force": f"{700 + 0.46 * per_metre} N",
        "bearing2.moment": "0 N*m",
    }
    assert_results(sheet, expected, 1e-9)


def test_the_guard_names_the_place_and_both_values():
    """The slopes at bearing 2 by the closed forms, over the limit of 0.003 rad."""
    said = message(case("weight_overhung"), "weights")
    assert re.search(r"from 0\.168 to 1\.38\b.*Slope, bearing 2.*gravity", said), said
    unrated = {"bearings": [{"at": "10 mm", "fixed": "true"}, {"at": "290 mm"}]}
    said = message(case("weight_overhung", unrated), "weights")
    assert re.search(r"from 0 to 1\.246\b.*Fatigue safety factor, section at bearing 2", said), said


FLYWHEEL_AS_A_FORCE = {"loads.2.y": "-302 N"}
MIDSPAN = {"loads": [{"kind": "force", "at": "150 mm", "y": "-2 kN", "weight": "100 N"}], "steps.1.length": "300 mm"}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, "warn"),
        ({"gravity": "none"}, None),
        (FLYWHEEL_AS_A_FORCE, None),
        ({"loads.2.y": "-290 N"}, "fail"),  # not the weight within 1 %, so the weight adds to it
        ({"overload_factor": "1.5"}, "fail"),
        ({"required.fatigue_safety": "3"}, "fail"),
        ({"given.endurance_limit": "60 MPa"}, "fail"),
        ({"life": "40000 h", "loads.1.y": "-3.9 kN"}, "fail"),
        ({"required.static_safety": "3.6"}, "fail"),
        ({"required.rating_life": "25000 h"}, "fail"),
        # The weights add 6 % to a fatigue factor of 2.77.
        (MIDSPAN | {"required.fatigue_safety": "2.5"}, None),
        (MIDSPAN | {"required.fatigue_safety": "2.7"}, "warn"),
        (MIDSPAN | {"required.fatigue_safety": "2.7", "loads.1.weight": "20 N"}, None),
        (MIDSPAN | {"required.fatigue_safety": "3"}, None),  # it fails without them
    ],
)
def test_the_guard_judges_what_the_weights_would_change(changes, expected):
    assert unmet(case("weight_takes_the_margin", changes)).get("weights") == expected


def test_the_guard_rates_a_bearing_that_only_a_weight_loads():
    changes = {"loads": [{"kind": "force", "at": "290 mm", "weight": "12 kN"}], "steps.1.length": "300 mm"}
    # 12.01 kN for 24 million turns needs 34.7 kN, and the bearing has 19.5 kN.
    assert "0 to 1.78 in this check: Required dynamic rating" in message(case("weight_overhung", changes), "weights")


def test_a_weight_that_a_force_holds_is_warned_of_once_it_is_a_load_too():
    sheet = case("weight_takes_the_margin", FLYWHEEL_AS_A_FORCE | {"gravity": "-y"})
    assert status(sheet, "load2.weight_twice") == "warn"


def test_the_reducer_grows_until_its_weights_pass():
    """A slow, light duty on stated coarse teeth, whose wheels weigh more than their tooth loads."""
    duty = {
        "report": "gear_reducer", "power": "0.3 kW", "input_speed": "1450 rpm", "output_speed": "290 rpm",
        "life": "20000 h", "reliability": "0.95", "overload_factor": "1", "quality": "9", "shaft_material": "1020 CD",
        "gear_material": {"material": "through_hardened", "hardness": "250 HB"},
        "stages": [{"module": "6 mm", "face_width": "70 mm"}],
        "required": {"bending_safety": "1.5", "fatigue_safety": "1.5"},
    }  # fmt: skip
    sheet = calculate(duty)
    assert (sheet.verdict, unmet(sheet)["shaft2.weights"]) == ("warn", "warn")
    assert re.search(r"from [\d.]+ to 0\.\d+.*shaft 2.*Lighten the blanks", message(sheet, "shaft2.weights"))
    least = {"shafts": [{}, {"left_bore": "10 mm"}]}
    assert sheet["shaft2.bearing1.bore"].to("mm") > 10
    assert unmet(calculate(duty | least))["shaft2.weights"] == "fail"


# Fillets and shoulders


@pytest.mark.parametrize(
    ("length", "fillet", "expected"),
    [
        # The shoulders are 1 mm high, so a fillet of 5 mm takes 3 mm, and one of 0.8 mm takes that.
        (5.9, 5, {"step2.fillets": "fail"}),
        (6, 5, {"step2.neck": "warn"}),
        (9.9, 5, {"step2.neck": "warn"}),
        (10, 5, {}),
        (1.5, 0.8, {"step2.fillets": "fail"}),
        (5.6, 0.8, {}),
    ],
)
def test_fillets_must_fit_their_step(length, fillet, expected):
    changes = {"steps.2.length": f"{length} mm", "steps.2.fillet": f"{fillet} mm", "steps.3.fillet": f"{fillet} mm"}
    assert {key: s for key, s in unmet(case("narrow_neck", changes)).items() if key.startswith("step")} == expected


def test_the_reducer_draws_no_fillet_longer_than_its_step():
    """A 134 mm body steps down to a bearing's shoulder that is 5 mm long."""
    duty = {
        "report": "gear_reducer", "power": "24.67 kW", "input_speed": "1450 rpm", "output_speed": "277 rpm",
        "life": "3000 h", "reliability": "0.95", "overload_factor": "1.25", "quality": "10",
        "gear_material": {"material": "through_hardened", "hardness": "400 HB"}, "shaft_material": "1050 CD",
        "required": {"bending_safety": "1.5", "contact_safety": "1.1", "fatigue_safety": "8"},
    }  # fmt: skip
    sheet = calculate(duty)
    assert (sheet["shaft2.shoulder2.notch_radius"].to("mm"), sheet.verdict) == (pytest.approx(5), "pass")


def test_a_stretch_of_one_diameter_is_one_step_to_its_fillets():
    sizes = [(1, 28, 0), (1, 28, 0), (119, 30, 5)]
    steps = [
        {"length": f"{run} mm", "diameter": f"{d} mm"} | ({"fillet": f"{r} mm"} if r else {}) for run, d, r in sizes
    ]
    assert unmet(case("narrow_neck", {"steps": steps}))["step1.fillets"] == "fail"
    assert "step1.fillets" not in unmet(case("narrow_neck", {"steps": steps, "steps.2.length": "2 mm"}))


@pytest.mark.parametrize(
    ("larger", "fillet", "bending", "torsion"),
    [
        (75, 1, 2.961461, 2.124628),  # Peterson's in bending, and Norton's in torsion
        (75, 2, 2.242672, 1.807273),  # half way from Norton's 2.150131 to Peterson's 2.335213
        (75, 2.5, 0.93836 * 0.05**-0.25759, None),
        (55, 1.5, 0.9512 * 0.03**-0.23757, None),  # below the range of Peterson's fit in bending
        (60, 1, 2.585636, None),
    ],
)
def test_a_sharp_shoulder_by_hand(larger, fillet, bending, torsion):
    sheet = case("sharp_shoulder", {"steps.2.diameter": f"{larger} mm", "steps.2.fillet": f"{fillet} mm"})
    expected = {"shoulder1.bending_concentration": bending, "shoulder1.torsion_concentration": torsion}
    assert_results(sheet, {key: value for key, value in expected.items() if value}, 1e-6)
    assert estimate.shoulder(50, larger, fillet).bending == pytest.approx(bending, rel=1e-6)


@pytest.mark.parametrize("fillet", [0.005, 0.01, 0.02, 0.03])
def test_a_higher_sharp_shoulder_is_never_gentler(fillet):
    factors = np.array([estimate.shoulder(1, ratio, fillet)[:2] for ratio in np.linspace(1.01, 3, 200)])
    assert (np.diff(factors, axis=0) > -1e-12).all()


@pytest.mark.parametrize(
    "given",
    [
        {"endurance_limit": "150 MPa"},
        {"keyseat2.size_factor": "0.75"},
        {"bending_sensitivity": "0.9", "torsion_sensitivity": "0.95"},
        {"keyseat2.bending_notch_factor": "2", "torsion_notch_factor": "2.6"},
        {"bending_concentration": "2.5"},
        {},
    ],
)
def test_a_shaft_of_the_least_diameter_just_passes_with_the_same_given_values(given):
    changes = {f"given.{key}": value for key, value in given.items()} | {"required.fatigue_safety": "6"}
    least = case("hollow", changes)["keyseat2.least_diameter"].si
    changes |= {"steps.2.diameter": f"{least:.9e} m", "steps.2.bore": f"{least * 22 / 48:.9e} m"}
    assert case("hollow", changes)["keyseat2.fatigue_safety"].si == pytest.approx(6, rel=1e-6)


# Twist, hollow steps and keys


def polar(diameter, bore=0.0):
    return math.pi * (diameter**4 - bore**4) / 32


def test_the_twist_by_hand():
    torque = 1.25 * 10e3 / (500 * math.tau / 60)
    expected = {
        "twist": f"{torque / G * (0.28 / polar(0.03) + 0.38 / polar(0.036))} rad",
        "twist_rate": f"{torque / G / polar(0.03)} rad/m",
    }
    assert_results(case("twist"), expected, 1e-9)
    assert unmet(case("twist", {"required.twist_rate": "at most 0.25 deg/m"}))["twist_rate"] == "fail"
    assert unmet(case("twist", {"required.twist": "0.9 deg"}))["twist.bare"] == "warn"


def test_a_shaft_that_is_driven_in_its_middle_twists_as_its_worse_side():
    drives = ((0, "torque_out", 100), (300, "torque_in", 160), (700, "torque_out", 60))
    loads = [{"kind": "coupling", "at": f"{at} mm", key: f"{size} N*m"} for at, key, size in drives]
    sheet = case("twist", {"loads": loads, "shear_modulus": "80 GPa", "steps.1.bore": "15 mm"})
    assert sheet["twist"].si == pytest.approx(1.25 * 100 * 0.3 / (80e9 * polar(0.03, 0.015)), rel=1e-9)


def test_a_shaft_with_no_torque_has_no_twist():
    assert [key for key in case("sharp_shoulder").record.steps if "twist" in key] == []


def test_a_hollow_step_by_hand():
    """The shoulder has 40 mm and the larger bore, 24 mm. It is 110 mm from a bearing, in a span of 390 mm."""
    thrust = {"kind": "force", "at": "500 mm", "x": "5 kN"}
    changes = {"steps.2.bore": "24 mm", "loads": [*CASES["hollow"]["parameters"]["loads"], thrust]}
    hollow, solid = (
        case("hollow", changes),
        case("hollow", {"loads": changes["loads"]}, ["steps.1.bore", "steps.2.bore"]),
    )
    torque = 20e3 / (900 * math.tau / 60)
    moment = torque / 0.06 / math.cos(math.radians(20)) * 180 / 390 * 0.11
    factors = [solid[f"shoulder1.{load}_notch_factor"].si for load in ("bending", "torsion", "tension")]
    expected = {
        "shoulder1.alternating_stress": f"{factors[0] * moment * 0.02 / (polar(0.04, 0.024) / 2)} Pa",
        "shoulder1.shear_stress": f"{factors[1] * torque * 0.02 / polar(0.04, 0.024)} Pa",
        "shoulder1.normal_stress": f"{factors[2] * 5000 / (math.pi / 4 * (0.04**2 - 0.024**2))} Pa",
        "shoulder1.endurance_limit": f"{solid['shoulder1.endurance_limit'].si} Pa",
    }
    assert_results(hollow, expected, 1e-9)
    assert (unmet(hollow)["bore_corner"], "shoulder1.bore_ratio" in unmet(hollow)) == ("advice", False)


def test_a_tube_whirls_as_the_closed_form_says():
    tube = {"steps": [{"length": "1 m", "diameter": "50 mm", "bore": "40 mm"}], "loads.1.at": "0.5 m"}
    sheet = case("least_diameter_given_endurance", tube | {"bearings.2.at": "1 m"})
    gyration = math.hypot(0.05, 0.04) / 4
    assert sheet["critical_speed"].to("rad/s") == pytest.approx(
        math.pi**2 * gyration * (E * 9.8067 / STEEL) ** 0.5, 1e-4
    )


def test_a_change_of_the_bore_alone_is_a_plain_station():
    sheet = case("hollow", {"steps.2.diameter": "40 mm", "steps.1.bore": "30 mm"})
    assert_results(sheet, {"shoulder1.bore_ratio": 0.75, "shoulder1.bending_notch_factor": 1}, 1e-9)
    assert "shoulder1.bore_ratio" not in unmet(sheet)


@pytest.mark.parametrize(
    ("bore", "expected"),
    [
        # The seat is 48 mm, and its keyseat 5.5 mm deep.
        (26, {}),
        (27, {"key2.thin_wall": "warn"}),
        (30, {"key2.thin_wall": "warn", "keyseat2.bore_ratio": "warn"}),
        (37, {"key2.wall": "fail", "keyseat2.bore_ratio": "warn"}),
    ],
)
def test_a_keyseat_needs_a_wall(bore, expected):
    sheet = case("hollow", {"steps.1.diameter": "45 mm", "steps.2.bore": f"{bore} mm"})
    assert {key: s for key, s in unmet(sheet).items() if key.startswith("key")} == expected


def test_shigleys_key_method_changes_only_the_flank():
    """A 10 by 8 key that is set 5 mm deep stands 3 mm above the shaft."""
    book, ours = case("key_on_half_its_height"), case("key_on_half_its_height", without=["key_method"])
    moved = {key: book[key].si / step.si for key, step in ours.record.steps.items() if book[key].raw != step.raw}
    assert moved == {"key1.crushing_safety": pytest.approx(4 / 3)}
    assert unmet(book)["key1.flank"] == "advice"


@pytest.mark.parametrize(
    ("name", "changes", "without", "key"),
    [
        ("hollow", {"steps.1.bore": "36 mm"}, (), "steps.1.bore"),
        ("hollow", {"steps.2.bore": "38 mm"}, (), "steps.2.bore"),  # too large for the step beside it
        ("gravity_level", {"gravity": "down"}, (), "gravity"),
        ("gravity_level", {"gravity": "9.81 m/s^2"}, (), "gravity"),
        ("gravity_upright", {"bearings.1.type": "roller_02"}, (), "bearings.1.type"),
        ("gravity_level", {"bearings.1.dynamic_rating": "20 kN"}, (), "bearings.1.static_rating"),
        ("gravity_level", {}, ["life"], "life"),
        ("bearing_asks_its_life", {"bore": "auto"}, (), "life"),
        ("bearing_asks_its_life", {"required.rating_life": "100 h"}, ["speed"], "speed"),
        ("bearing_asks_its_life", {"static_rating": "9 kN"}, (), "dynamic_rating"),
        ("no_static_rating", {}, ["speed"], "speed"),
        ("no_static_rating", {"axial_load": "1 kN"}, (), "static_rating"),
        ("train_with_no_module", {"stages": [{"pinion_teeth": "15", "gear_diameter": "9 cm"}]}, (), "stages.1.module"),
    ],
)
def test_a_refusal_names_its_key(name, changes, without, key):
    assert refused(name, changes, without) == [key]


# Bearings


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        # With 1200 kN, 150 MPa is a bore of 89.4 mm and 500 MPa one of 49.0 mm.
        ({"bore": "90 mm"}, {}),
        ({"bore": "89 mm"}, {"rating_for_bore": "warn"}),
        ({"bore": "48 mm"}, {"rating_for_bore": "fail"}),
        ({"static_rating": "170 kN"}, {"rating_ratio": "warn"}),
        ({"dynamic_rating": "290 kN"}, {"rating_ratio": "warn"}),
        ({"speed": "5500 rpm"}, {}),
        ({"speed": "5700 rpm"}, {"speed": "warn"}),
        ({"speed": "30000 rpm", "bore": "101 mm"}, {"speed": "fail"}),
        ({"speed": "30000 rpm", "static_rating": "1600 kN"}, {"speed": "fail"}),
    ],
)
def test_stated_ratings_must_be_credible(changes, expected):
    assert unmet(case("too_fast_with_no_bore", {"speed": "100 rpm"} | changes)) == expected


def test_a_bearing_gives_the_results_that_its_inputs_allow():
    turns = (19.5 / 5) ** 3
    bare = case("bearing_asks_its_life", without=["speed", "reliability"])
    assert_results(bare, {"rating_turns": turns, "reliable_turns": turns, "static_safety": 2}, 1e-9)
    assert not {"rating_life", "required_rating", "reached_reliability"} & bare.record.steps.keys()
    in_turns = case("bearing_asks_its_life", {"life": "27e6 cycles"}, ["speed", "reliability"])
    assert (in_turns["required_rating"].si, in_turns.verdict) == (pytest.approx(15000), "pass")


@pytest.mark.parametrize(("hours", "verdict"), [(500, "pass"), (600, "fail")])
def test_a_required_life_stands_in_for_a_design_life(hours, verdict):
    assert case("bearing_asks_its_life", {"required.reliable_life": f"{hours} h"}).verdict == verdict


@pytest.mark.parametrize(("factor", "expected"), [("1", "advice"), ("1.1", "warn")])
def test_no_static_rating_is_warned_of_above_a_quarter_of_the_dynamic_one(factor, expected):
    sheet = case("no_static_rating", {"radial_load": "1200 lbf", "application_factor": factor})
    assert (unmet(sheet), "static_safety" in sheet) == ({"static_rating": expected}, False)


# Gears


def test_a_train_with_no_module_finds_its_teeth_from_a_ratio():
    stages = [
        {"pinion_teeth": "15", "velocity_ratio": "0.35", "idler": "true"},
        {"gear_teeth": "60"},
        {"gear_teeth": "80", "velocity_ratio": "0.25"},
    ]
    sheet = calculate(CASES["train_with_no_module"]["parameters"], {"stages": stages}, paged=True)
    assert_results(sheet, {"stage1.gear.teeth": 43, "stage3.pinion.teeth": 20, "train_ratio": 16}, 1e-9)
    assert unmet(sheet) == {"rating": "warn"}


STEEP = {"helix_angle": "45 deg", "pressure_angle": "25 deg"}


@pytest.mark.parametrize(
    ("changes", "without", "expected"),
    [
        ({}, (), {}),
        ({}, ["face_width"], {"contact_ratio": "warn"}),
        ({"face_width": "0.05 in"}, (), {"total_contact_ratio": "fail"}),
        (STEEP, (), {"contact_ratio": "warn"}),
    ],
)
def test_the_overlap_keeps_a_helical_pair_in_mesh(changes, without, expected):
    assert {key: s for key, s in unmet(case("steep_helix", changes, without)).items() if "contact" in key} == expected


def test_a_rated_helical_pair_needs_a_transverse_ratio_of_one():
    assert status(calculate("more/gear_pair_helical", STEEP), "contact_ratio") == "fail"
    sheet = calculate("more/gear_pair_helical", {"helix_angle": "43 deg"})
    assert 1 < sheet["contact_ratio"].si < 1.2
    assert (status(sheet, "contact_ratio"), status(sheet, "total_contact_ratio")) == ("pass", "pass")
