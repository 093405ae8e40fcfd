"""What must hold for any bolted joint, and for any size that the report chooses."""

from itertools import takewhile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearmill.elements.bolts.comparison import safety_factors
from gearmill.elements.bolts.sizing import PRELOAD_FRACTIONS, stock_lengths
from gearmill.models.threads import coarse_threads
from gearmill.units.reading import as_text
from support import assert_results, calculate, status

SIZES = ("thread", "bolt_length", "preload_fraction")
seeded = settings(max_examples=25, derandomize=True, deadline=None, database=None)
members = st.fixed_dictionaries(
    {
        "thickness": st.integers(12, 45).map("{} mm".format),
        "elastic_modulus": st.sampled_from(["71 GPa", "100 GPa", "207 GPa"]),
    }
)
joints = st.fixed_dictionaries(
    {
        "report": st.just("bolted_joint"),
        "method": st.sampled_from(["norton", "shigley"]),
        "property_class": st.sampled_from(["8.8", "12.9", "SAE 5", "SAE 8"]),
        "thread_forming": st.just("rolled"),
        "fastening": st.sampled_from(["nut", "tapped"]),
        "members": st.lists(members, min_size=2, max_size=4),
        "stiffness": st.sampled_from(["cylinder", "frustum", "wileman"]),
        **dict.fromkeys(SIZES, st.just("auto")),
    }
)
ratios = st.sampled_from([0, 0.4, 1])


def load(greatest, ratio):
    return {"load": {"min": f"{greatest * ratio:.1f} N", "max": f"{greatest:.1f} N"}}


@seeded
@given(joints, ratios, st.floats(0.3, 0.9))
def test_more_load_never_raises_a_safety_factor(joint, ratio, fraction):
    sizes = {"thread": "3/8-16" if "SAE" in joint["property_class"] else "M10", "preload_fraction": f"{fraction:.2f}"}
    # The loads run from a closed joint to one far past separation.
    runs = [safety_factors(calculate(joint | sizes | load(4000 * 1.5**n, ratio))) for n in range(10)]
    for steps in zip(*runs, strict=True):
        values = [step.si for step in steps]
        assert values == sorted(values, reverse=True), steps[0].key


@seeded
@given(joints, ratios, st.integers(2000, 40000))
def test_the_chosen_sizes_pass_and_are_the_least(joint, ratio, greatest):
    joint = joint | load(greatest, ratio)
    sheet, unified = calculate(joint), "SAE" in joint["property_class"]
    assert sheet.verdict != "fail"
    chosen = {key: as_text(sheet[key]) for key in SIZES}

    typed = calculate(joint | chosen)
    results = [{key: step.raw for key, step in each.record.steps.items()} for each in (typed, sheet)]
    assert results[0] == pytest.approx(results[1])

    for thread in list(takewhile(lambda each: each.name != chosen["thread"], coarse_threads(unified)))[-1:]:
        assert calculate(joint | {"thread": thread.name}).verdict == "fail"
    *_, shorter = takewhile(lambda each: each.si < sheet["bolt_length"].si, stock_lengths(unified))
    checks = calculate(joint | chosen | {"bolt_length": as_text(shorter)}).checks
    assert any(check.key.endswith("bolt_length") and not check.met for check in checks)
    for fraction in PRELOAD_FRACTIONS:
        other = calculate(joint | chosen | {"preload_fraction": as_text(fraction)})
        assert other.governing.margin <= sheet.governing.margin + 1e-8


def test_the_sizing_example_keeps_its_sizes():
    """Regression values."""
    expected = {"thread": "M16", "bolt_length": "70 mm", "preload_fraction": 0.8, "hole_diameter": "17.6 mm"}
    assert_results(calculate("more/bolt_sizing", paged=True), expected, 1e-9)


def test_when_no_thread_passes_the_nearest_fails():
    sheet = calculate("more/bolt_sizing", {"load.max": "9 MN"}, paged=True)
    assert (sheet["thread"].raw, status(sheet, "thread.sizing"), sheet.verdict) == ("M39", "fail", "fail")
