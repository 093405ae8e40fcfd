"""The multi-speed gearbox: published and recomputed values, shared wheels, and trains that cannot exist."""

import math

import pytest
from hypothesis import assume, given, seed, settings
from hypothesis import strategies as st

from gearmill.errors import InputError
from gearmill.sheet.entries import Tabulation
from support import assert_results, calculate, status

HOBBER, SHARED = "multi_speed_gearbox", "more/gearbox_shared_wheel"
SERVICE = {
    "report": "multi_speed_gearbox",
    "power": "7.36 kW",
    "input_speed": "900 rpm",
    "mesh_efficiency": "0.97",
    "bearing_efficiency": "0.99",
    "service_factor": "1.25",
    "notch_factor": "1.5",
    "velocity_constant": "6",
    "material": "15CrNi6",
}


def gearbox(wheels, *groups, paged=False, **more):
    """Each group is a centre distance in mm, then its pairs. The module is 3 mm."""
    listed = [
        {
            "center_distance": f"{distance!r} mm",
            "pairs": [{"driver": driver, "driven": driven, "module": "3 mm"} for driver, driven in pairs],
        }
        for distance, *pairs in groups
    ]
    wheels = {name: str(teeth) for name, teeth in wheels.items()}
    return calculate({**SERVICE, "wheels": wheels, "groups": listed, **more}, paged=paged)


def failure(sheet, key):
    return next(check for check in sheet.checks if check.key == key and check.status == "fail")


def test_khk_shifted_pair_as_published():
    sheet = gearbox({"A": 12, "B": 24}, (56.5, "AB"), given={"AB.driver.profile_shift": "0.6"})
    published = {
        "AB.working_pressure_angle": "26.0886 deg",
        "AB.profile_shift_sum": 0.96,
        "AB.driven.profile_shift": 0.36,
        "AB.driver.base_diameter": "33.8289 mm",
        "AB.driver.working_diameter": "37.667 mm",
        "AB.driver.tip_diameter": "44.84 mm",
        "AB.driven.tip_diameter": "79.4 mm",
        "AB.driver.root_diameter": "32.1 mm",
        "AB.driven.root_diameter": "66.66 mm",
    }
    assert_results(sheet, published, 5e-4)


@pytest.mark.parametrize(("teeth", "published"), [(17, 2.97), (20, 2.80), (30, 2.52), (50, 2.32), (100, 2.18)])
def test_form_factors_as_published(teeth, published):
    sheet = gearbox({"A": teeth, "B": 40}, (1.5 * (teeth + 40), "AB"))
    assert sheet["AB.driver.form_factor"].si == pytest.approx(published, abs=0.02)


def test_hobbing_machine_as_recomputed_independently():
    sheet = calculate(HOBBER)
    corrections = {"AD": "v-zero", "BE": "v-plus", "CF": "none", "FH": "none", "GI": "v-zero", "KM": "v-plus"}
    assert {name: sheet[f"{name}.correction"].raw for name in corrections} == corrections
    expected = {
        "KM.driver.tip_diameter": "87.957 mm",
        "KM.driver.pointed_diameter": "91.0706 mm",
        "KM.power": "6.71934 kW",
        "KM.tangential_load": "14605.5 N",
        "KM.dynamic_factor": 1.11305,
        "KM.driver.bending_width": "42.7196 mm",
        "KM.face_width": "42.7196 mm",
        "GI.driver.profile_shift": 0.387275,
        "GI.driver.form_factor": 2.49229,
        "GI.driven.form_factor": 2.74366,
        "GI.face_width": "12.3059 mm",
        "BE.profile_shift_sum": 0.206115,
    }
    assert_results(sheet, expected, 1e-5)
    assert sheet.verdict == "pass"


def test_the_slips_of_a_hand_calculation_are_not_repeated():
    sheet = calculate(HOBBER)
    speeds = [30.6383, 41.3374, 51.0638, 107.234, 120, 144.681, 161.905, 178.723, 200, 420, 566.667, 700]
    assert [60 * speed for speed in sheet["output_speeds"].raw] == pytest.approx(speeds, rel=1e-5)
    right = {"KM.profile_shift_sum": 0.530249, "KM.contact_ratio": 1.40401, "KM.contact_width": "19.6623 mm"}
    assert_results(sheet, right, 1e-5)
    assert calculate(HOBBER, {"groups.2.center_distance": "148 mm"})["GI.correction"].raw == "v-minus"


@pytest.mark.parametrize(
    ("changes", "lewis", "hertz"),
    [
        ({"service_factor": "2.5"}, 2, 2),
        ({"notch_factor": "3"}, 2, 1),
        ({"given.contact_ratio_factor": "0.5"}, 0.5, 1),
        ({"bending_strength": "220 MPa", "contact_strength": "960 MPa"}, 2, 4),
        ({"wheel_materials": [{"wheel": "M", "elastic_modulus": "105 GPa", "contact_strength": "960 MPa"}]}, 1, 8 / 3),
        ({"wheel_materials": [{"wheel": "K", "bending_strength": "220 MPa"}]}, 2, 1),
    ],
)
def test_every_factor_acts(changes, lewis, hertz):
    before, after = calculate(HOBBER), calculate(HOBBER, changes)
    for key, factor in (("KM.driver.bending_width", lewis), ("KM.contact_width", hertz)):
        assert after[key].si == pytest.approx(factor * before[key].si)


def test_the_contact_ratio_factor_follows_the_contact_ratio():
    assert calculate(HOBBER)["KM.contact_ratio_factor"].computed == pytest.approx(0.25 + 0.75 / 1.40401, rel=1e-5)


def test_a_pair_is_the_same_whichever_wheel_drives():
    down, up = gearbox({"A": 14, "B": 40}, (82, "AB")), gearbox({"A": 14, "B": 40}, (82, "BA"))
    assert up["BA.driven.profile_shift"].si == pytest.approx(down["AB.driver.profile_shift"].si)
    on_load = [
        sheet[f"{p}.contact_width"].si / sheet[f"{p}.tangential_load"].si / sheet[f"{p}.dynamic_factor"].si
        for sheet, p in ((down, "AB"), (up, "BA"))
    ]
    assert on_load[0] == pytest.approx(on_load[1])


def test_few_teeth_split_equally_but_clear_of_undercut():
    assert_results(gearbox({"A": 13, "B": 14}, (42.5, "AB")), {"AB.driver.profile_shift": 0.38}, 0.03)
    assert_results(gearbox({"A": 10, "B": 19}, (45, "AB")), {"AB.driver.profile_shift": 7 / 17}, 1e-9)


@seed(1)
@settings(max_examples=60, deadline=None, database=None)
@given(st.integers(10, 60), st.integers(18, 120), st.floats(-0.2, 1.0), st.sampled_from(["driver", "driven", None]))
def test_a_shifted_pair_meshes_without_backlash(z_1, z_2, y, shifted):
    distance = 3 * ((z_1 + z_2) / 2 + y)
    given = {f"AB.{shifted}.profile_shift": "0.25"} if shifted else {}
    try:
        sheet = gearbox({"A": z_1, "B": z_2}, (distance, "AB"), given=given)
    except InputError:
        assume(False)
    both = {
        key: sum(sheet[f"AB.{role}.{key}"].si for role in ("driver", "driven"))
        for key in ("working_thickness", "working_diameter")
    }
    assert both["working_thickness"] == pytest.approx(math.pi * sheet["AB.driver.working_diameter"].si / z_1, rel=1e-7)
    assert both["working_diameter"] == pytest.approx(distance / 500)
    clearance = distance / 1000 - (sheet["AB.driver.tip_diameter"].si + sheet["AB.driven.root_diameter"].si) / 2
    assert clearance == pytest.approx(0.25 * 0.003, rel=1e-6)


@pytest.mark.parametrize("key", ["z3z4.driver", "z3z4.driven", "z4z5.driver", "z4z5.driven"])
def test_a_given_shift_carries_to_every_wheel_that_is_tied_to_it(key):
    sheet = calculate(SHARED, {"given": {f"{key}.profile_shift": "0.2"}})
    assert sheet[f"{key}.profile_shift"].si == 0.2
    for result in ("profile_shift", "tip_diameter", "root_diameter"):
        assert sheet[f"z3z4.driven.{result}"].si == sheet[f"z4z5.driver.{result}"].si
    for pair in ("z3z4", "z4z5"):
        total = sheet[f"{pair}.driver.profile_shift"].si + sheet[f"{pair}.driven.profile_shift"].si
        assert total == pytest.approx(sheet[f"{pair}.profile_shift_sum"].si)


def test_the_first_pair_that_needs_a_shift_sets_a_shared_wheel():
    sheet = gearbox({"A": 25, "B": 30, "C": 40}, (82.5, "AB"), (106, "BC"))
    alone = gearbox({"B": 30, "C": 40}, (106, "BC"))["BC.driver.profile_shift"].si
    assert_results(sheet, {"AB.driven.profile_shift": alone, "AB.driver.profile_shift": -alone}, 1e-9)
    assert sheet["AB.correction"].raw == "v-zero"


def test_a_shared_wheel_is_not_shifted_so_as_to_undercut_another():
    sheet = calculate(HOBBER, {"groups.2.center_distance": "150 mm"})
    assert_results(sheet, {"CF.correction": "none", "FH.driver.profile_shift": 0}, 1e-9)
    assert sheet.verdict == "pass"


def test_two_given_shifts_must_fit_the_centre_distance():
    assert (
        calculate(HOBBER, {"given": {"KM.driver.profile_shift": "0.36", "KM.driven.profile_shift": "0.17"}}).verdict
        == "pass"
    )
    assert failure(calculate(HOBBER, {"given.KM.driven.profile_shift": "0.3"}), "KM.shifts_fit")


def test_too_few_teeth_fail_with_the_centre_distance_that_would_do():
    sheet = gearbox({"A": 14, "B": 16}, (45, "AB"))
    assert sheet["AB.correction"].raw == "infeasible"
    assert "AB.face_width" not in sheet
    least = failure(sheet, "AB.center_distance").least.to("mm")
    assert gearbox({"A": 14, "B": 16}, (least + 1e-6, "AB")).verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"given.KM.driver.profile_shift": "0.2"}, "KM.driver.undercut"),
        ({"given.KM.driver.profile_shift": "0.8"}, "KM.driver.top_land"),
        ({"groups.3.center_distance": "189 mm"}, "KM.contact_ratio"),
    ],
)
def test_an_infeasible_pair_is_not_sized_and_its_given_values_are_no_fault(changes, key):
    sheet = calculate(HOBBER, changes, paged=True)
    assert failure(sheet, key)
    assert "KM.face_width" not in sheet
    assert "GI.face_width" in sheet


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"groups.3.center_distance": "160 mm"}, "pair JL cannot mesh.*180"),
        ({"groups.3.center_distance": "400 mm"}, "pair JL cannot mesh.*Bring the two closer"),
        ({"groups.1.pairs.1.driven": "Z"}, '"AZ" names the unknown wheel "Z".*Add it'),
        ({"groups.2.pairs.1.module": "5 mm"}, "wheel F has a module of 5 mm in pair FH.*pair CF"),
        ({"groups.2.pairs.2.driver": "A"}, "wheel A is on shaft 2 in pair AI"),
        ({"groups.1.pairs.1.driven": "A"}, "drives itself"),
        ({"groups.3.pairs.2.driver": "J", "groups.3.pairs.2.driven": "L"}, "in use already"),
        ({"given.CF.driven.profile_shift": "0", "given.FH.driver.profile_shift": "0.1"}, "wheel F .* CF .* FH"),
        ({"wheels.A": "3"}, "out of range"),
        ({"pressure_angle": "25 deg"}, "too large"),
    ],
)
def test_a_gearbox_that_cannot_exist_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        calculate(HOBBER, changes)


def test_warnings():
    assert status(gearbox({"A": 30, "B": 40, "Z": 20}, (105, "AB")), "wheels.unused") == "warn"
    assert status(gearbox({"A": 30, "B": 40}, (103, "AB")), "AB.profile_shift_sum") == "warn"
    assert status(calculate(HOBBER, {"power": "40 kW"}), "KM.face_width") == "warn"
    sheet = gearbox({"A": 20, "B": 100, "C": 20, "D": 20}, (180, "AB"), (60, "CD"))
    assert status(sheet, "AB.driven.clearance") == "warn"


def test_only_the_governing_pair_is_worked_but_the_results_are_whole():
    short, full = calculate(HOBBER, paged=True), calculate(HOBBER, {"all_in_full": "true"}, paged=True)
    worked = [
        {key[:2] for key, step in each.record.steps.items() if step.number and key[0].isupper()}
        for each in (short, full)
    ]
    assert worked[0] == {"KM"}
    assert len(worked[1]) == 7
    results = [{key: step.raw for key, step in each.record.steps.items()} for each in (short, full, calculate(HOBBER))]
    assert results[0] == results[1] == results[2]
    assert len([entry for entry in short.record.entries if isinstance(entry, Tabulation)][-2].head) == 2 + 7


def test_a_wheel_name_is_only_text():
    sheet = gearbox({"$x{": 14, "Ø`2": 40}, (82, ("$X{", "Ø`2")), paged=True)
    assert sheet["$x{Ø`2.correction"].raw == "v-plus"
