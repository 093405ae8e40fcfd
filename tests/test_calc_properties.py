"""Random calc cells against plain pint arithmetic."""

import random

import pint
import pytest

from gearmill.sheet import Sheet
from gearmill.units.reading import read_value
from own_notebooks import calc

UNITS = pint.UnitRegistry()
FAMILIES = [
    ["mm", "in", "m", "ft"], ["N", "kN", "lbf"], ["MPa", "psi", "GPa"], ["kg", "lb"], ["s", "min"],
    ["N*m", "lbf*in"], ["kW", "hp"], ["mm^4", "in^4"], ["kg/m^3", "lb/in^3"], ["N/mm", "lbf/in"], [""],
]  # fmt: skip
FORMS = [
    "{a} * {b}", "{a} / {b}", "{a} * {b} / {c}", "{a}**2 / (3 * {b})", "sqrt({a} * {b})", "{a} + {like}",
    "{a} - {like} / 4", "max({a}, {like})", "pi * {a}**3 / 32", "{a} * (1 + {a} / {like})", "{a}**-1",
    "{b} if {a} > {like} else 2 * {b}",
]  # fmt: skip
FUNCTIONS = {"sqrt": lambda x: x**0.5, "pi": 3.141592653589793, "max": max}


def random_cell(seed):
    """Its lines, and what pint makes of each symbol."""
    dice, lines, values, alike = random.Random(seed), [], {}, {}
    for number in range(4):
        family = dice.choice(FAMILIES)
        for name in (f"x_{number}", f"y_{number}"):
            size, unit = round(dice.uniform(0.5, 90), 2), dice.choice(family)
            lines.append(f"{name} = {size} {unit}")
            values[name] = UNITS.Quantity(size, unit)
        alike[f"x_{number}"] = f"y_{number}"
    for number in range(5):
        a, positive = dice.choice(list(alike)), [name for name, value in values.items() if value.magnitude > 0]
        text = dice.choice(FORMS).format(a=a, like=alike[a], b=dice.choice(positive), c=dice.choice(positive))
        found = eval(text, FUNCTIONS | values).to_base_units()
        if not found.check("1/[time]") and 1e-11 < abs(found.magnitude) < 1e13:  # a speed has rules of its own
            lines.append(f"z_{number} = {text}")
            values[f"z_{number}"] = found
    return "\n".join(lines), values


@pytest.mark.parametrize("units", ["si", "us"])
def test_random_cells_agree_with_pint(units):
    for seed in range(60):
        text, expected = random_cell(seed)
        sheet = calc(text, sheet=Sheet(units))
        for key, want in expected.items():
            step, entry = sheet[key], sheet.display.entry(sheet[key])
            got = UNITS.Quantity(entry["value"], entry["unit"]).m_as(want.units)
            assert got == pytest.approx(want.magnitude, rel=1e-9), text
            # What a line shows can be typed back, as in `given` or an answer.
            shown = sheet.display.label(step.kind)
            back = read_value(f"2.5 {shown}", step.kind)
            assert sheet.display.number(back) == pytest.approx(2.5), shown


LIST_FORMS = {
    "{xs} * {a}": lambda xs, ys, a, b: [x * a for x in xs],
    "{xs} / {ys}": lambda xs, ys, a, b: [x / y for x, y in zip(xs, ys, strict=True)],
    "{xs} - mean({xs}) / 3": lambda xs, ys, a, b: [x - sum(xs[1:], xs[0]) / len(xs) / 3 for x in xs],
    "sum({xs} * {ys}**2)": lambda xs, ys, a, b: sum(x * y**2 for x, y in zip(xs, ys, strict=True)),
    "max({xs}) * min({ys})": lambda xs, ys, a, b: max(xs) * min(ys),
    "item({ys}, argmax({xs}))": lambda xs, ys, a, b: ys[xs.index(max(xs))],
    "max({xs}, {b})": lambda xs, ys, a, b: [max(x, b) for x in xs],
    "{xs} if {xs} > {b} else 2 * {b}": lambda xs, ys, a, b: [x if x > b else 2 * b for x in xs],
    "g({xs}, {a})": lambda xs, ys, a, b: [(x + b) * a for x in xs],
    "g({b}, {ys}) + g({b}, mean({ys}))": lambda xs, ys, a, b: [2 * b * (y + sum(ys[1:], ys[0]) / len(ys)) for y in ys],
    "integral(g(u, {a}), u, 0, {b})": lambda xs, ys, a, b: 1.5 * a * b**2,
    "root(g(u, {a}) - 3 * {b} * {a}, u, 0, 5 * {b})": lambda xs, ys, a, b: 2 * b,
    "maximum(u * ({b} - u), u, 0, {b})": lambda xs, ys, a, b: b**2 / 4,
    "interp(2 * {b}, [0, 8 * {b}], [{a}, 5 * {a}])": lambda xs, ys, a, b: 2 * a,
}


def test_random_lists_and_functions_agree_with_pint():
    for seed in range(6 * len(LIST_FORMS)):
        dice = random.Random(seed)
        first, second, third = (dice.choice([family for family in FAMILIES if "s" not in family]) for _ in range(3))
        count = dice.randint(1, 5)
        families = {"xs": [first] * count, "ys": [second] * count, "a": [third], "b": [first]}
        typed = {n: [(round(dice.uniform(0.5, 90), 2), dice.choice(f)) for f in each] for n, each in families.items()}
        texts = {name: ", ".join(f"{size} {unit}" for size, unit in items) for name, items in typed.items()}
        xs, ys, (a,), (b,) = ([UNITS.Quantity(*item) for item in items] for items in typed.values())
        form, by_pint = list(LIST_FORMS.items())[seed % len(LIST_FORMS)]
        # Half of the time, `a` stands in the line as a quantity.
        line = form.format(xs="xs", ys="ys", a=f"({texts['a']})" if dice.random() < 0.5 else "a", b="b")
        stated = f"xs = [{texts['xs']}]\nys = [{texts['ys']}]\na = {texts['a']}\nb = {texts['b']}"
        sheet = calc(f"{stated}\ng(p, q) = (p + b) * q\nz = {line}", sheet=Sheet(dice.choice(["si", "us"])))
        entry, want = sheet.display.entry(sheet["z"]), by_pint(xs, ys, a, b)
        got, want = (each if isinstance(each, list) else [each] for each in (entry["value"], want))
        if sheet["z"].kind.base not in ("1/s", "turn/s"):  # a speed has rules of its own
            converted = [each.m_as(entry["unit"]) for each in want]
            assert got == pytest.approx(converted, rel=1e-8), f"{stated}\n{line}"
