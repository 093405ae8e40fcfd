"""What a customer reads in the reports that ship."""

import re

import pytest

from gearmill.notebook.page import front_matter
from gearmill.sheet import Check
from gearmill.sheet.blocks import block
from gearmill.sheet.entries import Picture
from gearmill.spans import flatten
from support import EXAMPLES, calculate


@pytest.mark.parametrize("name", [name for name in EXAMPLES if "assignment" not in name])
def test_only_the_cure_of_a_warning_or_a_failure_names_a_key(name):
    sheet = calculate(name, paged=True)
    page = front_matter(sheet, sheet.design, [])
    cures = [entry for entry in sheet.record.entries if isinstance(entry, Check) and entry.status in ("warn", "fail")]
    prose = [entry for entry in sheet.record.entries if entry not in cures and not isinstance(entry, Picture)]
    text = str([page["not_covered"], page["parts_not_covered"], *(block(entry, sheet.display) for entry in prose)])
    assert re.findall(r"\['code', '[^']*'|`[^`]*`", text) == []
    assert not re.search(r"--[a-z]|params/", text + "".join(check.cure for check in cures))


def test_a_reducer_lists_what_its_parts_leave_out_and_not_what_it_covers():
    sheet = calculate("gear_reducer", paged=True)
    topics = {
        name: list(map(flatten, listed)) for name, listed in front_matter(sheet, sheet.design, [])["parts_not_covered"]
    }
    assert topics["AGMA gear pair"] == ["a load that reverses"]
    assert "buckling" in topics["Shaft"]
    assert "the limiting speed" in topics["Rolling bearing"]
    assert not re.search("shafts, keys|checked elsewhere", str(topics))
