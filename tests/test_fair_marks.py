"""A student who works from the handout and the books earns the marks, and no others."""

from functools import cache
from pathlib import Path

import pytest

from gearmill import catalog
from gearmill.coursework.assumptions import assumptions, tables_read
from gearmill.coursework.handout import handout
from gearmill.coursework.load_factors import where_factors_apply
from gearmill.coursework.naming import behind
from gearmill.inputs.parameters import Parameters
from gearmill.sheet.prose import plain_text
from gearmill.spans import flatten
from support import calculate
from test_classroom import marks, page

TORQUE, FORCE, FIRST = "load1.torque", "load1.tangential_force", "bearing1.radial_load"
MOMENT, FATIGUE, CRUSHING = "shoulder3.moment", "shoulder3.fatigue_safety", "key2.crushing_safety"
K_T, K_TS = "shoulder3.bending_concentration", "shoulder3.torsion_concentration"
ASK = dict.fromkeys([TORQUE, FORCE, FIRST, MOMENT, FATIGUE, CRUSHING], 1.0)


@cache
def mixer():
    return calculate(Parameters.read(Path(__file__).parent / "cases" / "mixer_homework.yaml").typed, paged=True)


def marked(answers):
    return marks(answers, ASK | {key: 1.0 for key in answers if key in mixer()}, mixer())


# At r/d = 0.029 and D/d = 1.29, Norton's fits give about 2.2 and 1.85, where the report has 2.44 in bending.
@pytest.mark.parametrize("written", [{}, {K_T: "2.2"}, {K_T: "2.2", K_TS: "1.85"}, {K_T: "2.17"}])
def test_a_sharp_shoulder_may_be_read_from_the_books_chart(written):
    assert mixer()[K_T].si > 2.4
    assert set(marked(written | {FATIGUE: "1.77"}).values()) == {"correct"}


@pytest.mark.parametrize(("key", "text"), [(K_T, "1.90"), (K_T, "2.70"), (FATIGUE, "2.00"), (FATIGUE, "1.45")])
def test_what_no_chart_gives_is_wrong(key, text):
    assert marked({key: text}) == {key: "wrong"}


@pytest.mark.parametrize("report", catalog.report_names())
def test_every_chart_behind_a_safety_factor_has_a_source_or_a_value(report):
    sheet = calculate(report)
    steps = list(sheet.record.steps.values())
    asked = [check.value for check in sheet.checks if check.value in steps and not check.value.rule.chart]
    needed = {*asked, *behind(asked, [step for step in steps if step.rule.chart])}
    named = {name for names in tables_read(sheet, needed).values() for name in names}
    given = {value for _, value in assumptions(sheet, asked, needed)}
    for step in needed - given - set(asked):
        if step.rule.chart or getattr(step.rule, "fit", None):
            assert plain_text(step.rule.name, sheet.display) in named, step.key


def test_the_handout_names_the_charts_of_a_shoulder_and_not_their_stand_ins():
    text = page(handout(mixer(), ASK))
    assert all(words in text for words in ("Stress concentration in bending", "Norton", "Notch sensitivity in bending"))
    assert "Peterson" not in text


def test_the_handout_says_where_the_overload_factor_enters():
    def sentences(ask):
        return " ".join(flatten(each["spans"]) for each in handout(mixer(), ask)["blocks"] if each["type"] == "text")

    text = sentences(ASK)
    assert "follows from them: Bending moment, shoulder 3; Torque, shoulder 3; Torque, key 2." in text
    assert "without it: Torque, spur gear; Tangential force, spur gear; Radial load, bearing 1." in text
    assert "Overload factor: it enters" not in sentences({TORQUE: 1})


@pytest.mark.parametrize(
    ("report", "factor", "step"),
    [
        ("agma_gear_pair", "overload_factor", "Bending stress"),
        ("rolling_bearing", "application_factor", "Required dynamic rating"),
        ("multi_speed_gearbox", "service_factor", "Lewis width"),
    ],
)
def test_any_report_says_where_its_factor_enters(report, factor, step):
    def said(value):
        sheet = calculate(report, {factor: value})
        told = where_factors_apply(sheet, [], set(sheet.record.steps.values()))
        return [plain_text(sentence, sheet.display) for sentence in told]

    assert [step in sentence for sentence in said("1.3")] == [True]
    assert said("1") == []


def test_a_right_answer_blocks_the_path_of_a_slip():
    slip = {TORQUE: "127324 N*m", FIRST: "764 kN"}
    assert marked(slip)[FIRST] == "follow_through"
    assert marked(slip | {FORCE: "1592 N", "load2.torque": "127.3 N*m"})[FIRST] == "wrong"


@pytest.mark.parametrize(
    ("heading", "text", "key"),
    [("Ma", "188.8 N.m", MOMENT), ("M_b", "188.8", MOMENT), ("n_crush", "4.02", CRUSHING),
     ("FS_crushing", "4.02", CRUSHING), ("n_fatigue", "1.77", FATIGUE)],
)  # fmt: skip
def test_a_usual_symbol_counts(heading, text, key):
    assert marked({heading: text}) == {key: "correct"}
