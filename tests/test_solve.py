"""`solve` and `suggest`."""

import json
import random

import pytest

from gearmill import InputError, NotebookError, catalog
from gearmill.batch.suggesting import suggest
from gearmill.coursework.handout import handout
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.questions.suggestions import suggestions
from own_notebooks import OPEN, beam, built, worked, write
from support import assert_results, calculate, example, pdf_text, run, status

BOLT = {
    "report": "bolted_joint", "units": "us", "method": "shigley", "property_class": "SAE 5",
    "thread_forming": "rolled", "bolt_modulus": "30 Mpsi",
}  # fmt: skip
# What each report's example needs for its load to have a limit.
STAGE = {"pinion_teeth": "21", "gear_teeth": "64", "module": "3 mm", "face_width": "40 mm"}
LIMITED = {
    "multi_speed_gearbox": {"required.face_width": "at most 60 mm"},
    "gear_reducer": {"output_speed": "480 rpm", "helix_angle": "0 deg", "stages": [STAGE]},
}
RATED = [{"worm_drive": "more/worm_rating"}.get(name, name) for name in catalog.report_names()]


def limited(name, changes):
    return calculate(name, LIMITED.get(name, {}) | changes)


def answer(sheet):
    return sheet.answer.number


def load_of(name):
    return next(item for item in validate(example(name)).design.design_inputs() if item.spec.load)


def test_the_power_that_a_pair_can_carry():
    """Shigley's Example 14-8 has a factor of 2.12 on 100 hp."""
    sheet = calculate("agma_gear_pair", {"power": "60 hp", "solve.power": "max"})
    assert answer(sheet) == pytest.approx(
        100 * calculate("agma_gear_pair")["pinion.contact_load_safety"].si / 2, abs=0.1
    )
    assert sheet.verdict == "pass"


def test_the_helix_for_a_centre_distance():
    """cos ψ = 2.5 mm × 95 / 250 mm."""
    teeth = {"pinion.teeth": "19", "gear.teeth": "76", "normal_module": "2.5 mm", "face_width": "40 mm"}
    question = {"helix_angle": "15 deg", "power": "5 kW", "solve.helix_angle.center_distance": "125 mm"}
    sheet = calculate("agma_gear_pair", teeth | question, without=["diametral_pitch"])
    assert answer(sheet) == pytest.approx(18.19487, abs=1e-4)
    assert_results(sheet, {"center_distance": "125 mm"}, 1e-6)


def test_the_least_hardness():
    steel = {"material": "through_hardened", "grade": "1"}
    members = {
        "pinion": {"teeth": "18", "hardness": "150 HB", **steel},
        "gear": {"teeth": "72", "hardness": "380 HB", **steel},
    }
    sheet = calculate("agma_gear_pair", members | {"power": "40 hp", "solve.pinion.hardness": "min"})
    # Its contact strength is 322 HB + 29 100 psi, and a factor of 2 on the load is √2 on the stress.
    strength = sheet["pinion.contact_strength"].to("psi") * 2**0.5 / sheet["pinion.contact_safety"].si
    assert answer(sheet) == pytest.approx((strength - 29100) / 322, abs=0.1)


def test_the_number_of_bolts():
    """Shigley's Example 8-4."""
    members = [{"thickness": "0.75 in", "elastic_modulus": "14 Mpsi"}] * 2
    joint = {"thread": "5/8-11 UNC", "bolt_length": "2.25 in", "members": members, "bolts": "1"}
    duty = {"load": {"min": "36 kip", "max": "36 kip"}, "required": {"overload_safety": "2"}}
    assert answer(calculate(BOLT | joint | duty | {"solve": {"bolts": "min"}})) == 6


@pytest.mark.parametrize("start", ["10 kip", "90 kip"])
def test_a_steady_load_stays_steady(start):
    """Shigley's Example 8-4 has a factor of 2.18 against overload on 36 kip."""
    question = {"load.min": start, "load.max": start, "solve.load.max": "max"}
    sheet = calculate("more/bolt_shigley_8_4", question)
    assert answer(sheet) == pytest.approx(36 * 2.18 / 2, rel=0.002)
    assert sheet.design.load.steady


def test_a_handout_does_not_state_the_other_end_of_a_steady_load():
    sheet = calculate("more/bolt_shigley_8_4", {"solve.load.max": "max"}, paged=True)
    (row,) = [
        row for block in handout(sheet, {})["blocks"] for row in block.get("rows") or () if "Minimum load" in str(row)
    ]
    assert "Maximum load" in str(row[-1])


@pytest.mark.parametrize("start", ["20 mm", "60 mm"])
def test_the_least_bore_is_one_of_the_catalogue(start):
    sheet = calculate("rolling_bearing", {"bore": start, "solve.bore": "min"}, without=["min_bore"])
    chosen = calculate("rolling_bearing", {"bore": "auto"}, without=["min_bore"])
    assert (answer(sheet), sheet.verdict) == (pytest.approx(chosen["bore"].to("mm")), "pass")


def test_a_given_stress_that_cannot_follow_the_load_is_a_warning():
    sheet = calculate("more/gear_pair_maximum_power", {"given.contact_stress": "600 MPa"})
    assert sheet.verdict == status(sheet, "pinion.contact_stress.held") == "warn"
    assert calculate("more/gear_pair_maximum_power", {"given.dynamic_factor": "1.3"}).verdict == "pass"


def test_the_load_for_a_fatigue_factor():
    members = [{"thickness": "3 in", "elastic_modulus": "30 Mpsi"}]
    joint = {"thread": "1 1/4-7 UNC", "bolt_length": "auto", "members": members, "given": {"joint_constant": "0.3"}}
    question = {"load": {"max": "10 kip"}, "solve": {"load.max": {"fatigue_safety_gerber": "2"}}}
    assert_results(calculate(BOLT | joint | question), {"fatigue_safety_gerber": 2}, 1e-6)


@pytest.mark.parametrize("name", RATED)
def test_a_design_fails_just_past_its_limit_and_every_suggestion_then_passes(name):
    load = load_of(name)
    sheet = limited(name, {f"solve.{load.key}": "max"})
    limit, unit = sheet.answer.value.typed
    assert float(f"{limit:.4g}") == limit
    assert not sheet.answer.ends_the_range
    assert limited(name, {load.key: f"{limit} {unit}"}).verdict != "fail"
    assert limited(name, {load.key: f"{limit * 1.001:.10g} {unit}"}).verdict == "fail"

    over = {load.key: f"{limit * random.Random(name).uniform(1.05, 1.2):.2f} {unit}"}
    found = suggest(example(name).changed((LIMITED.get(name, {}) | over).items(), "test"))
    assert found.verdict == "fail"
    for change in found.changes or [found.load]:
        assert limited(name, over | {change.key: change.value}).verdict != "fail", change


def toy(folder, lines, question, x="5.0"):
    return worked(write(folder, [OPEN, f"%%calc\n{lines}"], f"x = {x}", f"x: {x}\nsolve: {{x: {question}}}"))


@pytest.mark.parametrize(
    ("lines", "question", "x", "expected"),
    [
        ("y = x**2\ny <= 200", "max", "5.0", 14.14),
        ("y = x**2\ny >= 200", "min", "5.0", 14.15),
        ("y = x**2\ny <= 200", "max", "5000.0", 14.14),
        ("y = x**2\ny <= 200", "max", "5", 14),
        ("y = x**2\ny <= 200", "min", "5", 1),
        ("y = x\ny >= 61.2\nz = x\nz <= 61.9", "max", "5.0", 61.9),
        ("y = x\n61.2 <= y <= 61.9", "min", "5.0", 61.2),
        ("y = x\n61.2 <= y <= 61.9", "max", "500.0", 61.9),
        ("y = x if x < 10.2 else x - 0.5\ny <= 10", "max", "5.0", 10.5),
        ("y = 200 - (x - 61)**2 / 10\ny >= 199.9", "max", "5.0", 62),
        ("y = sqrt(x - 40)\ny <= 3", "max", "5.0", 49),
        ("y = x + 3\ny >= 1", "min", "-1.0", -2),
        ("y = x**3", "{y: 100}", "5.0", pytest.approx(100 ** (1 / 3), rel=2e-7)),
        ("y = sqrt(x - 40)", "{y: 0.5}", "5.0", 40.25),
        ("y = x - 7", "{y: 0}", "5.0", 7),
        ("y = 2 * x", "{y: 48}", "5", 24),
        ("y = x**3 - 9", "{y: 0}", "1000.0", pytest.approx(9 ** (1 / 3), rel=1e-6)),
        ("y = 1 / (x - 2.5) - 1 / 3", "{y: 0}", "2.5000001", pytest.approx(5.5, rel=1e-6)),
        ("y = 1 / (x - 2.5)", "{y: 10}", "6.0", pytest.approx(2.6, rel=1e-6)),
        ("y = (x - 61) * (x - 63)", "{y: 0}", "5.0", pytest.approx(61, rel=1e-6)),
        ("y = (x - 7.3)**2", "{y: 0}", "5.0", pytest.approx(7.3, rel=1e-4)),
        ("y = 3 - (x - 61.7)**2", "{y: 3}", "5.0", pytest.approx(61.7, rel=1e-4)),
        ("y = 3.14159265 * x", "{y: 31.41593}", "5.0", 10),
        ("y = 1e-12 * (x - 8)", "{y: 0}", "5.0", 8),
        ("y = min(x, 10)", "{y: 10}", "5.0", 10),
        ("y = max(0, 7 - x)", "{y: 0}", "5.0", 7),
        ("y = 1 if x < 9.5 else 2", "{y: 2}", "5.0", 10),
        ("y = x + 4", "{y: 4}", "-5.0", 0),
        ("y = x", "{y: 0}", "-5.0", 0),
    ],
)
def test_the_answer_to_a_hard_question(tmp_path, lines, question, x, expected):
    assert answer(toy(tmp_path, lines, question, x)) == expected


@pytest.mark.parametrize(
    ("lines", "question", "message"),
    [
        ("y = 1 / x\ny <= 1", "max", "solve.x: has no limit.*were tried"),
        ("y = x\ny <= 9", "min", "has no limit"),
        ("y = x\nz = 3\nz <= 2", "max", "has no answer.*z fails"),
        ("y = x if x < 7 else x + 1", "{y: 7.5}", "jumps from 7.* to 8.* at 7"),
        ("y = 1 / (1 + x)", "{y: 2}", "none makes y 2"),
        ("y = 1 / (x - 2.5)", "{y: 0}", "none makes y 0"),
        ("y = 1 / (x**2 - 7)", "{y: 0}", "through infinity at 2.646"),
        ("y = 1 / x**3", "{y: 0}", "none makes y 0"),
        ("y = 1 + 1 / x", "{y: 1}", "only draws nearer to 1 as the input grows"),
        ("y = 1 - exp(-x)", "{y: 1}", "only draws nearer"),
        ("y = exp(-x)", "{y: 0}", "only draws nearer"),
        ("y = exp(-(x / 1.833)**2)", "{y: 0}", "only draws nearer"),
        ("y = 1e9 * (x - 5) + 1 if x > 4.9999999999 else -1", "{y: 0}", "jumps from"),
        ("y = -1e-9 if x < 7.3 else 1e-9", "{y: 0}", "jumps from"),
        ("y = x", "{w: 2}", "names no result"),
        ("y = x", "{y: 2 mm}", "is a length"),
        ("y = x", "most", "is no goal"),
        ("y = x", "{y: 1, z: 2}", "second question"),
    ],
)
def test_a_question_with_no_answer_is_refused(tmp_path, lines, question, message):
    with pytest.raises(InputError, match=message):
        toy(tmp_path, lines, question)


def test_a_limit_that_the_method_sets_is_a_warning(tmp_path):
    sheet = toy(tmp_path, "y = sqrt(9 - x)\ny <= 5", "max")
    assert (answer(sheet), sheet.verdict) == (9, "warn")


def test_an_input_that_is_used_too_early_is_refused(tmp_path):
    path = write(tmp_path, ["k = 2 * x", OPEN, "%%calc\ny = k\ny <= 30"], "x = 5.0", "x: 5\nsolve: {x: max}")
    with pytest.raises(NotebookError, match="Use x only below"):
        built(path)


def test_a_solved_report_states_its_question(tmp_path):
    """The stress sets the limit: 165 MPa × 24 000 mm³ × 4 / 1200 mm."""
    outcome = built(beam(tmp_path, "solve: {load: max}"), "pdf")
    assert outcome.results["inputs"]["load"] == {"value": 13.2, "unit": "kN", "solved": True}
    assert outcome.results["results"]["solved.load"]["value"] == pytest.approx(13200)
    first, *others = pdf_text(tmp_path / "out/n.pdf")
    assert "Find the maximum value of “Point load” at which no check fails. Answer: 13.2 kN." in first
    assert "The margins of the nearest checks" in " ".join(others)


def test_a_solved_report_verifies(tmp_path):
    assert not run("build", catalog.EXAMPLES / "more/gear_pair_maximum_power.yaml", "-o", tmp_path).returncode
    assert run("verify", tmp_path / "gear_pair_maximum_power.pdf").returncode == 0


def test_suggest_sees_an_authors_own_checks(tmp_path):
    """At 20 kN the stress needs h = 60 mm × √(20/13.2) = 73.9 mm."""
    done = run("suggest", beam(tmp_path, load="20 kN"), "--json")
    assert json.loads(done.stdout) == [{"key": "h", "value": "75 mm"}]


def test_a_missed_centre_distance_may_become_the_one_that_the_teeth_make():
    """4 mm × (21 + 67) / 2."""
    changes = {"gear.teeth": "67", "center_distance": "180 mm", "power": "10 kW"}
    found = suggest(example("more/gear_pair_maximum_power").without("solve").changed(changes.items(), "test"))
    assert ("center_distance", "176 mm") in [(change.key, change.value) for change in found.changes]


def test_with_no_single_change_the_load_is_given():
    found = suggest(example("agma_gear_pair").changed([("power", "9000 hp")], "test"))
    assert (found.changes, found.load.key, found.load.value) == ([], "power", "106.2 hp")


def test_a_suggestion_has_the_files_decimal_mark(tmp_path):
    path = tmp_path / "pair.yaml"
    text = catalog.example_path("agma_gear_pair").read_text(encoding="utf-8").replace("3.5 in", "3,5 in")
    path.write_text(text.replace("100 hp", "130 hp") + "decimal: comma\n", encoding="utf-8")
    assert {change.key: change.value for change in suggest(Parameters.read(path)).changes}["face_width"] == "4,75 in"


def test_a_design_that_passes_needs_no_suggestion():
    done = run("suggest", catalog.example_path("agma_gear_pair"), "--json")
    assert (done.returncode, done.stdout.strip()) == (0, "[]")


def test_a_design_that_wants_more_load_is_told_so(tmp_path):
    path = write(tmp_path, [OPEN, "%%calc\nx = 2 * F\n9 kN <= x <= 20 kN"], 'F = "1 kN"', "F: 1 kN")
    found = suggestions((sheet := worked(path)).asked, sheet, sheet.again)
    assert (found.load, found.least_load.value) == (None, "4.5 kN")


def changes_for(path):
    sheet = worked(path)
    return {change.key: change.value for change in suggestions(sheet.asked, sheet, sheet.again).changes}


def test_a_seat_is_found_among_sizes_that_take_no_bearing():
    loads = [{"kind": "force", "at": "40 mm", "y": "-3 kN"}, {"kind": "force", "at": "740 mm", "y": "-700 N"}]
    shaft = {
        "report": "shaft", "speed": "200 rpm", "material": "1020 CD", "reliability": "0.99", "life": "2000 h",
        "steps": [{"length": "750 mm", "diameter": "30 mm"}], "loads": loads, "bearing_reliability": "0.9",
        "bearings": [{"at": "10 mm", "type": "deep_groove", "fixed": "true"}, {"at": "290 mm", "type": "deep_groove"}],
        "required": {"fatigue_safety": "1.5"},
    }  # fmt: skip
    sheet = calculate(shaft)
    found = {change.key: change.value for change in suggestions(sheet.asked, sheet, sheet.again).changes}
    least = next(
        size for size in ("35 mm", "40 mm", "45 mm") if calculate(shaft, {"steps.1.diameter": size}).verdict != "fail"
    )
    assert found["steps.1.diameter"] == least


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("y = 1 if abs(u - 47) < 0.1 else 0\ny >= 1", "47 mm"),  # no stride lands on it
        ("y = abs(u - 25)\ny >= 30", "55 mm"),  # worse before it is better
        ("y = h\ny >= 30 mm\nz = max(u, 40)\nz >= 45", "45 mm"),  # one check gains only late
        ("y = h\ny >= 250 mm", "250 mm"),  # past three times its size
        ("y = sqrt((u - 21) * (u - 50))\nh >= 55 mm", "55 mm"),  # past many that are refused
    ],
)
def test_a_single_change_that_will_do_is_found(tmp_path, lines, expected):
    path = write(
        tmp_path, [OPEN, f"%%calc\nb = 1 mm\nu = h / b\n{lines}"], 'h = "20 mm"  # Depth [stock: 1 mm]', "h: 20 mm"
    )
    assert changes_for(path) == {"h": expected}


def test_where_no_change_will_do_the_sizes_that_were_tried_are_named(tmp_path):
    path = write(tmp_path, [OPEN, "%%calc\nh >= 1 m"], 'h = "8 mm"  # Depth [stock: 6 mm, 8 mm, 10 mm]', "h: 8 mm")
    assert "These were tried: h (6 mm to 10 mm)." in run("suggest", path).stdout
