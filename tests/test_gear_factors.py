"""Every row and branch of the AGMA factors, recomputed from their equations, and the checks on their ranges."""

import math

import pytest

from support import assert_results, calculate, status

BOOK, HELICAL = "agma_gear_pair", "more/gear_pair_helical"


def made_of(material, grade=1, hardness="300 HB"):
    return {"pinion.material": material, "pinion.grade": grade, "pinion.hardness": hardness}


def test_the_wear_estimate_meets_the_stricter_requirement():
    sheet = calculate(BOOK, {"required": {"contact_safety": 2, "contact_load_safety": 2}})
    assert_results(sheet, {"face_width_for_wear": f"{2 * 3.22733} in"}, 1e-4)


@pytest.mark.parametrize(
    ("reliability", "factor"),
    [
        (0.5, 0.70),
        ("90 %", 0.85),
        ("99 %", 1),
        ("99.9 %", 1.25),
        ("99.99 %", 1.5),
        (0.8, 0.658 - 0.0759 * math.log(0.2)),
        (0.995, 0.50 - 0.109 * math.log(0.005)),
    ],
)
def test_reliability(reliability, factor):
    expected = {"reliability_factor": factor, "pinion.bending_safety": 2.22567 * 0.885376 / factor}
    assert_results(calculate(BOOK, {"reliability": reliability}), expected, 1e-4)


@pytest.mark.parametrize(
    ("enclosure", "width", "alignment", "proportion"),
    [
        ("open", 0.8, 0.247 + 0.0167 * 0.8 - 0.765e-4 * 0.64, 0.05 - 0.025),
        ("precision", 10, 0.0675 + 0.128 - 0.00926, 10 / 180 - 0.0375 + 0.125),
        ("extra_precision", 20, 0.0380 + 0.204 - 0.03288, 20 / 180 - 0.1109 + 0.414 - 0.0912),
    ],
)
def test_load_distribution_in_each_range_of_width(enclosure, width, alignment, proportion):
    sheet = calculate(BOOK, {"enclosure": enclosure, "face_width": f"{width} in", "diametral_pitch": "1 /in"})
    assert_results(sheet, {"load_distribution_factor": 1 + alignment + proportion}, 1e-9)


@pytest.mark.parametrize(
    ("material", "grade", "bending", "contact"),
    [
        ("through_hardened", 1, 35990, 125700),
        ("through_hardened", 2, 47000, 139000),
        ("nitrided_through_hardened", 1, 36840, 150000),
        ("nitrided_through_hardened", 2, 48470, 163000),
        ("nitralloy_135m", 1, 38590, 170000),
        ("nitralloy_135m", 2, 50790, 183000),
        ("flame_hardened", 1, 45000, 170000),
        ("flame_hardened", 2, 55000, 190000),
        ("carburized", 1, 55000, 180000),
        ("carburized", 2, 65000, 225000),
        ("carburized", 3, 75000, 275000),
    ],
)
def test_strengths_at_300_hb(material, grade, bending, contact):
    expected = {"pinion.bending_strength": f"{bending} psi", "pinion.contact_strength": f"{contact} psi"}
    assert_results(calculate(BOOK, made_of(material, grade)), expected, 1e-9)


@pytest.mark.parametrize(
    ("steel", "cycles", "bending", "contact"),
    [
        (made_of("through_hardened", 1, "200 HB"), 1e5, 2.3194 * 1e5**-0.0538, 2.466 * 1e5**-0.056),
        (made_of("through_hardened", 1, "399 HB"), 1e5, 4.9404 * 1e5**-0.1045, 2.466 * 1e5**-0.056),
        (made_of("through_hardened", 1, "45 HRC"), 1e5, 9.4518 * 1e5**-0.148, 2.466 * 1e5**-0.056),
        (made_of("nitralloy_135m"), 1e5, 3.517 * 1e5**-0.0817, 1.249 * 1e5**-0.0138),
        (made_of("carburized"), 500, 6.1514 * 1e3**-0.1192, 2.466 * 1e4**-0.056),
        (made_of("carburized"), 5e6, 1.3558 * 5e6**-0.0178, 2.466 * 5e6**-0.056),
    ],
)
def test_short_lives(steel, cycles, bending, contact):
    expected = {"pinion.bending_life_factor": bending, "pinion.contact_life_factor": contact}
    assert_results(calculate(BOOK, steel | {"life": f"{cycles:.0f} cycles"}), expected, 1e-9)


@pytest.mark.parametrize(("hardness", "slope"), [(230, 0), (300, 8.98e-3 * 1.5 - 8.29e-3), (400, 0.00698)])
def test_a_harder_pinion_strengthens_the_gear_alone(hardness, slope):
    even, uneven = (calculate(HELICAL, {"pinion.hardness": f"{each} HB"}) for each in (200, hardness))
    assert uneven["gear.contact_safety"].si / even["gear.contact_safety"].si == pytest.approx(1 + slope * 35 / 17)
    assert uneven["pinion.contact_safety"].arguments["C_H"].si == 1


@pytest.mark.parametrize(
    ("changes", "check", "outcome"),
    [
        ({"face_width": "2.5 in"}, "pinion.bending_safety", "fail"),
        ({"pinion_speed": "3400 rpm"}, "pitch_line_velocity", "fail"),
        ({"face_width": "4.5 in"}, "face_width_ratio", "advice"),
        ({"pinion.teeth": 14}, "pinion.interference", "warn"),
        ({"life": "2e10 cycles"}, "pinion.bending_life_factor.range", "warn"),
        ({"ratio": 5}, "ratio", "warn"),
    ],
)
def test_checks(changes, check, outcome):
    assert status(calculate(BOOK, changes), check) == outcome


@pytest.mark.parametrize(
    "changes",
    [
        {"temperature": "250 °F"},
        {"temperature": "0 °C"},
        {"pinion_offset": 0.17},
        {"pinion.backup_ratio": 1.2},
        {"gear.backup_ratio": 0.8},
    ],
)
def test_a_condition_short_of_its_threshold_or_of_the_other_member_changes_nothing(changes):
    assert_results(calculate(BOOK, changes), {"pinion.bending_safety": 2.22567, "pinion.contact_safety": 1.45808}, 1e-4)
