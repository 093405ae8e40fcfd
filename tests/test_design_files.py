"""The files that a design depends on: which they are, that a change is followed, and that the provenance has them."""

import hashlib
import os
import py_compile
import subprocess
from itertools import takewhile

import nbformat
import pytest

from gearmill import NotebookError
from gearmill.batch import builder
from gearmill.inputs.dependencies import design_files
from gearmill.inputs.parameters import Parameters
from gearmill.render.document import summary_of
from own_notebooks import OPEN, built, write
from pages import Page, picture
from support import BIN, run, worm_file

CHECK = "%%calc\nK = k  # Factor\nK <= 5"


def names(path):
    return {each.relative_to(path.parent.resolve()).as_posix() for each in design_files(Parameters.read(path))}


def test_what_a_design_names_is_found_without_a_run(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "firm").mkdir()
    (tmp_path / "firm/__init__.py").write_text("")
    (tmp_path / "firm/steels.py").write_text("from . import units\nTABLE = 'steels.xlsx'")
    (tmp_path / "firm/units.py").write_text("import firm.steels")
    (tmp_path / "unused.py").write_text("")
    write(tmp_path / "parts", [OPEN, "open('pins.csv')", "sheet.include('../n.ipynb', 'loop')"], name="pin")
    cells = [
        "md:![A sketch](my%20sketch.png) <img src='photo.jpg'> ![Far](https://example.org/far.png)",
        "%matplotlib inline\nimport json, numpy, not_written_yet\nfrom firm import steels\n# open('old.csv')",
        "sheet.include('parts/pin.ipynb', 'pin')",
        "%%calc\nx = 3 mm + count(table('bolts.csv'))  # The bolt's place",
    ]
    file = "loads: mine.csv\ndocument: {logo: art/logo}\ncommentary: {summary: '![](note.svg)'}"
    path = write(tmp_path, cells, "loads = 'example.csv'\nkept = 'kept.csv'", file)
    assert names(path) == {
        "n.ipynb", "parts/pin.ipynb", "parts/pins.csv", "bolts.csv", "mine.csv", "kept.csv", "steels.xlsx",
        "firm/__init__.py", "firm/steels.py", "firm/units.py", "not_written_yet.py",
        "my sketch.png", "photo.jpg", "art/logo", "note.svg",
    }  # fmt: skip


@pytest.mark.parametrize("notebook", [None, b"", b"\xff\x00", b"[]", b'{"cells": [{}]}'])
def test_a_notebook_that_cannot_be_read_is_still_followed(tmp_path, notebook):
    (path := tmp_path / "a.yaml").write_text('report: n.ipynb\ntitle: "a\\0b.csv"')
    if notebook is not None:
        (tmp_path / "n.ipynb").write_bytes(notebook)
    assert names(path) == {"n.ipynb"}


def test_a_run_shows_a_computed_name_and_what_is_only_written(tmp_path):
    code = "open('log.txt', 'a').close()\nk = float(open('grade%d.k' % 8).read())\nimport helper"
    (tmp_path / "helper.py").write_text("")
    path = write(tmp_path, [OPEN, code, CHECK])
    with pytest.raises(NotebookError, match=r"grade8\.k"):
        built(path)
    assert names(path) == {"n.ipynb", "helper.py", "grade8.k"}
    (tmp_path / "grade8.k").write_text("2")
    outcome = built(path, "html,pdf")
    two, empty = (hashlib.sha256(data).hexdigest() for data in (b"2", b""))
    assert outcome.results["provenance"]["files"] == {"grade8.k": two, "helper.py": empty}
    Page.built(outcome).prints("File grade8.k (SHA-256):", two, "File helper.py (SHA-256):", empty)


def test_a_logo_that_changes_during_the_build_is_not_taken_for_current(tmp_path, monkeypatch):
    (logo := tmp_path / "logo.png").write_bytes(picture())
    path, keep = worm_file(tmp_path, extra="document: {logo: logo.png}"), builder._keep
    monkeypatch.setattr(builder, "_keep", lambda *made: (logo.write_bytes(picture(size=(9, 9))), keep(*made)))
    assert [built(path).unchanged for _ in range(3)] == [False, False, True]


def test_watch_follows_a_logo_a_module_and_a_table_as_they_arrive_and_change(tmp_path):
    code = "import time, rules\nprint(time.time(), file=open('log.txt', 'a'))\nk = rules.K * int(open('k.csv').read())"
    path = write(tmp_path, [OPEN, code, CHECK], file="document: {logo: logo.png}")
    command = [BIN / "gearmill", "build", path.name, "--watch", "--format", "json"]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as process:

        def one_build():
            return "".join(takewhile(lambda line: not line.startswith("Watching"), process.stdout))

        def after_saving(name, data):
            (tmp_path / "draft").write_bytes(data)
            (tmp_path / "draft").replace(tmp_path / name)
            return one_build()

        try:
            assert "logo.png cannot be used" in one_build()
            assert "No module named 'rules'" in after_saving("logo.png", picture())
            assert "k.csv" in after_saving("rules.py", b"K = 1")
            assert "PASS" in after_saving("k.csv", b"2")
            assert "FAIL" in after_saving("rules.py", b"K = 3")
            assert "PASS" in after_saving("k.csv", b"1")
        finally:
            process.terminate()


@pytest.mark.parametrize("order", [1, -1], ids=["below open_sheet", "above it"])
def test_a_changed_module_is_loaded_afresh_though_its_size_and_time_are_the_same(tmp_path, order):
    (tmp_path / "firm").mkdir()
    (module := tmp_path / "firm/rules.py").write_text("k = 2")
    py_compile.compile(module, invalidation_mode=py_compile.PycInvalidationMode.TIMESTAMP)  # as Jupyter leaves it
    before = module.stat()
    module.write_text("k = 7")
    os.utime(module, ns=(before.st_atime_ns, before.st_mtime_ns))
    path = write(tmp_path, [*[OPEN, "from firm.rules import k"][::order], CHECK])
    assert built(path).results["results"]["K"]["value"] == 7


def test_stock_papermill_gives_the_same_provenance(tmp_path):
    (tmp_path / "rules.py").write_text("K = int(open('k.csv').read())")
    (tmp_path / "k.csv").write_text("2")
    (tmp_path / "grade8.k").write_text("1")
    cells = ["import rules", OPEN, "k = rules.K * int(open('grade%d.k' % 8).read())", CHECK, "sheet.finish()"]
    path = write(tmp_path, cells, parameters="")
    assert run("n.ipynb", "done.ipynb", "-f", path.name, cwd=tmp_path, program="papermill").returncode == 0
    theirs = summary_of(nbformat.read(tmp_path / "done.ipynb", 4))["results"]["provenance"]
    assert list(theirs["files"]) == ["grade8.k", "k.csv", "rules.py"]
    assert theirs == built(path).results["provenance"]
