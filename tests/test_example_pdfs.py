"""The repository keeps one example PDF for each report, which is rewritten only when its pages change."""

import re
import shutil

import pytest

import example_pdfs
from gearmill import catalog
from support import ROOT, pdf_text, run, worm_file


def test_each_report_has_one_example_and_the_readme_links_to_it():
    kept = {path.relative_to(ROOT).as_posix() for path in (ROOT / "reports" / "examples").rglob("*.pdf")}
    assert kept <= {f"reports/examples/{name}.pdf" for name in catalog.report_names()}
    assert kept == set(re.findall(r"\((reports/examples/.*?)\)", (ROOT / "README.md").read_text(encoding="utf-8")))


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="poppler is not installed")
def test_an_example_is_rewritten_only_when_its_pages_change(tmp_path, monkeypatch):
    def built(folder, **lines):
        done = run("build", worm_file(tmp_path, **lines), "-o", tmp_path / folder, "--format", "pdf")
        assert done.returncode == 0, done.stderr
        return tmp_path / folder / "w.pdf"

    first, other_power = built("first"), built("power", power="301 W")
    for folder in ("lib", "notebooks", "params"):
        shutil.copytree(ROOT / folder, tmp_path / "edited" / folder)
    with (tmp_path / "edited" / "lib" / "gearmill" / "limits.py").open("a") as source:
        source.write("# A comment.\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "edited" / "lib"))
    other_comment = built("comment")
    assert pdf_text(other_comment) != pdf_text(first)
    assert len(pdf_text(other_power)) == len(pdf_text(first))

    examples = tmp_path / "examples"
    examples.mkdir()
    (examples / "retired.pdf").touch()
    for report, kept in ((first, first), (other_comment, first), (other_power, other_power)):
        example_pdfs.update(examples, [report])
        assert [path.read_bytes() for path in examples.iterdir()] == [kept.read_bytes()]
