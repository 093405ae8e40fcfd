"""Every example gives the regression values in `cases/example_results.txt`, also by a notebook that a user copied.

After a change that is meant to move a result, `make results` rewrites them.
"""

import re
import tarfile
from pathlib import Path

import pytest

from example_results import findings, stored
from gearmill.inputs.parameters import Parameters
from support import EXAMPLES, example

STORED = stored()
CASES = Path(__file__).parent / "cases"
# Lines that the notebooks have gained, and that a copy therefore lacks.
ADDED_SINCE = re.compile(r"(^|\.)(reliable_life|twist|twist_rate) \[")


def same(found, expected):
    if isinstance(expected, float | list):
        return found == pytest.approx(expected, rel=1e-9, abs=1e-12)  # a zero may be left with a rounding error
    return found == expected


def differences(found, expected):
    pairs = {key: (found.get(key, "absent"), expected.get(key, "absent")) for key in found | expected}
    return {key: pair for key, pair in pairs.items() if not same(*pair)}


@pytest.fixture(scope="module")
def releases(tmp_path_factory):
    folder = tmp_path_factory.mktemp("releases")
    for release in ("released", "released_2"):
        with tarfile.open(CASES / f"{release}.tar.xz") as archive:
            archive.extractall(folder / release, filter="data")
    return folder


def copied(folder, typed):
    return Parameters("test", folder / "notebooks", typed | {"report": f"{typed['report']}.ipynb"})


def test_every_example_is_stored():
    assert sorted(STORED) == EXAMPLES


@pytest.mark.parametrize("name", STORED)
def test_an_example_gives_its_stored_results(name):
    assert differences(findings(example(name)), STORED[name]) == {}


@pytest.mark.parametrize("name", STORED)
def test_a_notebook_of_the_second_release_gives_them_too(releases, name):
    found = findings(copied(releases / "released_2", example(name).typed), paged=True)
    expected = {key: value for key, value in STORED[name].items() if key in found or not ADDED_SINCE.search(key)}
    assert differences(found, expected) == {}


def test_a_notebook_of_the_first_release_gives_what_todays_does(releases):
    files = sorted((releases / "released" / "params").rglob("*.yaml"))
    assert len(files) == 19
    for parameters in map(Parameters.read, files):
        found = findings(copied(releases / "released", parameters.typed), paged=True)
        assert differences(found, findings(parameters)) == {}, parameters.typed
