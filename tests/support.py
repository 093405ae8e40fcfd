"""Runs a report's notebook in this process, for tests that need many designs and no kernel."""

import json
from functools import cache

import pytest

from gearmill import catalog
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.sheet import Sheet
from gearmill.units import Quantity

ROOT = catalog.NOTEBOOKS.parent


@cache
def _cells(report):
    cells = json.loads(catalog.notebook_path(report).read_bytes())["cells"]
    sources = [
        "".join(c["source"])
        for c in cells
        if c["cell_type"] == "code" and "parameters" not in c["metadata"].get("tags", ())
    ]
    return [compile(s.replace("from gearmill.notebook import open_sheet", ""), report, "exec") for s in sources]


@cache
def example(name):
    """A file of params/, such as `worm_drive` or `more/worm_rating`."""
    return Parameters.read(catalog.EXAMPLES / f"{name}.yaml")


def calculate(base, changes=None, without=(), paged=False):
    """The finished sheet for an example's name or a dict of keys, with some dotted keys changed."""
    parameters = example(base) if isinstance(base, str) else Parameters("test", ROOT, base)
    design = validate(parameters.without(*without).changed((changes or {}).items(), "test")).design
    sheet = Sheet(design.units, design.language, design.given, design.required, paged=paged)
    sheet.record.checks.extend(design.doubts())
    namespace = {"open_sheet": lambda model: (sheet, design)}
    for cell in _cells(design.report):
        exec(cell, namespace)
    return sheet


def assert_results(sheet, expected, rel):
    """Each expected value is a number, a "number unit" text, a word or a flag."""
    for key, want in expected.items():
        step = sheet[key]
        if isinstance(step.raw, str | bool):
            assert step.raw == want, key
        else:
            number, _, unit = str(want).partition(" ")
            got = Quantity(step.si, step.kind.base).m_as(unit)
            assert got == pytest.approx(float(number), rel=rel, abs=1e-9), key


def status(sheet, key):
    return next(check.status for check in sheet.checks if check.key == key)
