"""`log_splitter_gearbox`. The values are recomputed independently; none is published."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearmill.errors import InputError
from gearmill.models.agma_rating import GRADES
from support import assert_results, calculate, status

SPLITTER, SIZED = "log_splitter_gearbox", "more/log_splitter_sized"


def results(sheet):
    return {key: step.raw for key, step in sheet.record.steps.items()}


def test_the_example():
    expected = {
        "stage2.gear.teeth": 124,
        "min_diametral_pitch": "4.96203 1/in",
        "diametral_pitch": "5 1/in",
        "output_torque": "1226.77 lbf*ft",
        "stage1.pinion.bending_safety": 10.5646,
        "stage2.pinion.bending_safety": 2.32009,
        "stage2.pinion.contact_safety": 1.43485,
        "stage2.gear.load_cycles": 21577500,
        "stage2.gear.contact_safety": 1.50405,
        "ram.required_torque": "868.13 lbf*ft",
        "ram.stroke_time": "48.05 s",
        "ram.von_mises_stress": "12159 psi",
        "ram.critical_load": "190303 lbf",
    }
    assert_results(calculate(SPLITTER), expected, 1e-4)


def test_the_slips_of_the_hand_calculation_are_not_repeated():
    sheet = calculate(SPLITTER)
    assert_results(sheet, {"stage1.gear.contact_safety": 3.16478, "stage1.load_distribution_factor": 1.18174}, 1e-5)
    assert sheet.verdict == status(sheet, "stage1.pinion.undercut") == "warn"
    assert status(sheet, "overload_factor") == "advice"
    assert status(calculate(SPLITTER, {"ram.force": "45000 lbf"}), "ram.torque_safety") == "fail"


def test_a_slender_screw_follows_euler():
    sheet = calculate(SPLITTER, {"ram.stroke": "80 in"})
    assert_results(sheet, {"ram.critical_load": "50047 lbf"}, 1e-3)


def test_a_stated_pitch_must_fit():
    assert status(calculate(SPLITTER, {"diametral_pitch": "4 /in"}), "housing_height") == "fail"
    assert status(calculate(SPLITTER, {"module": "5 mm"}), "housing_height") == "pass"


def test_a_life_in_cycles_is_the_first_pinion_s():
    assert_results(calculate(SPLITTER, {"life": "1.296e9 cycles"}), {"stage2.gear.load_cycles": 21577500}, 1e-4)


def test_a_stage_may_have_its_own_material():
    sheet = calculate(SPLITTER, {"stages.2.material": "carburized", "stages.2.grade": 2})
    assert_results(
        sheet, {"stage1.gear.contact_strength": "150000 psi", "stage2.gear.contact_strength": "225000 psi"}, 1e-9
    )


@pytest.mark.parametrize(
    ("changes", "worked"), [({}, [2]), ({"stages.1.face_width": "0.2 in"}, [1]), ({"all_in_full": True}, [1, 2])]
)
def test_the_weaker_stage_is_worked(changes, worked):
    sheet = calculate(SPLITTER, changes, paged=True)
    assert [n for n in (1, 2) if sheet[f"stage{n}.pinion.contact_stress"].number] == worked


@settings(max_examples=6, derandomize=True, deadline=None)
@given(st.integers(3, 12))
def test_the_choice_is_the_first_that_passes_and_can_be_typed_in(power):
    def build(material, width, **grade):
        stage = {"material": material, "face_width": width, **grade}
        changes = {f"stages.2.{key}": value for key, value in stage.items()}
        return calculate(SIZED, changes | {"power": f"{power} hp", "ram.force": "10000 lbf"})

    chosen = build("auto", "auto")
    material, grade, width = (
        str(chosen["stage2.material"].raw),
        chosen["stage2.grade"].count,
        chosen["stage2.face_width"].to("in"),
    )
    assert chosen.verdict == "pass"
    assert results(build(material, f"{width:.3f} in", grade=grade)) == pytest.approx(results(chosen))
    narrower = build(material, f"{width - 0.125:.3f} in", grade=grade)
    assert narrower.verdict == "fail" or narrower["stage2.face_width_ratio"].si < 3
    order = [(name, n) for name, highest in GRADES.items() for n in range(1, highest + 1)]
    for name, n in order[: order.index((material, grade))][-1:]:
        assert build(name, "auto", grade=n).verdict == "fail"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"target_output_speed": "2000 rpm"}, "reduces the speed"),
        ({"housing.height": "1 in"}, "no room"),
        ({"stages.1.material": "auto", "stages.1.grade": 2}, "chosen with the material"),
        ({"given.material": "carburized"}, "cannot be given"),
        ({"ram.screw.threads_per_inch": 0.3}, "finer thread"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        calculate(SPLITTER, changes)


@pytest.mark.parametrize(("target", "teeth"), [("50 rpm", 96), ("72 rpm", 80), ("200 rpm", 48), ("49.9 rpm", 97)])
def test_an_exact_ratio_is_not_rounded_up(target, teeth):
    assert calculate(SPLITTER, {"target_output_speed": target})["stage2.gear.teeth"].count == teeth


@pytest.mark.parametrize(("height", "pitch"), [("40.7 in", 5), ("40.6 in", 6)])
def test_a_pitch_that_just_fits_is_taken(height, pitch):
    assert_results(calculate(SPLITTER, {"housing.height": height}), {"diametral_pitch": f"{pitch} 1/in"}, 1e-9)
