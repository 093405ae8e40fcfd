"""Calc lines as engineers write them. A right line stays quiet, and a slip never passes with a wrong value."""

import math
import re
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from gearmill import GearmillError
from gearmill.sheet.prose import plain_text
from gearmill.units import registry
from own_notebooks import calc

CASES = {
    name: case
    for path in sorted((Path(__file__).parent / "cases").glob("lines*.yaml"))
    for name, case in YAML(typ="safe").load(path).items()
}


def warnings(sheet):
    return [
        plain_text(check.cure, sheet.display).replace("\xa0", " ") for check in sheet.checks if check.status == "warn"
    ]


def is_meant(sheet, key, want):
    if key == "verdict":
        return sheet.verdict == want
    number, _, unit = str(want).replace(" Hz", " rps").partition(" ")
    got = registry.Quantity(sheet[key].si, sheet[key].kind.base)
    if (sheet[key].kind.base == "rad") > (unit in ("deg", "rad")) or not got.is_compatible_with(unit):
        return False
    return math.isclose(got.m_as(unit), float(number), rel_tol=1e-3, abs_tol=1e-9)


@pytest.mark.parametrize("name", CASES)
def test_a_line_is_right_and_quiet_or_is_caught(name):
    case = CASES[name]
    try:
        sheet = calc("\n".join([*case.get("values", ()), *case["lines"]]))
    except GearmillError:
        assert case.get("slip")
        return
    is_right = all(is_meant(sheet, key, want) for key, want in case["meant"].items())
    if case.get("slip"):
        assert is_right or sheet.verdict != "pass"
    else:
        assert not warnings(sheet)
        assert is_right


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("side_load", r"F_y = F \* sin\(alpha\), which gives 5000 N"),
        ("efficiency_times_100", "eta = P_2 / P_1, which gives 95 %"),
        ("rim_speed", r"v = 2 \* pi \* w \* r, which gives 15.71 m/s"),
        ("omega_over_60", r"omega = 2 \* pi \* n, which gives 157.1 rad/s"),
        ("flywheel_by_182", "which gives 123.370 J"),
        ("torsion_by_16000", r"tau = 16 \* T / \(pi \* D\*\*3\), which gives 39.79 MPa"),
        ("stress_from_a_mass", "needs its weight.*130.8 MPa"),
        ("surface_factor", r"0.7978 with the tag \[S_ut in MPa\]"),
        ("dedendum_in_modules", r"1.25 \* m.*3.75 mm"),
        ("strength_written_first", "abs.*300 MPa"),
    ],
)
def test_a_slip_says_what_was_meant_and_a_tag_says_that_it_is_none(name, said):
    *lines, last = [*CASES[name]["values"], *CASES[name]["lines"]]
    (warning,) = warnings(calc("\n".join([*lines, last])))
    assert re.search(said, warning)
    assert not warnings(calc("\n".join([*lines, f"{last}{'' if '#' in last else '  #'} [meant]"])))
