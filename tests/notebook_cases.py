"""Builds a small notebook that a file in cases/ describes, and holds its report to what the case expects."""

import json
import re
import unicodedata
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from ruamel.yaml import YAML

from gearmill import catalog
from gearmill.units import registry
from own_notebooks import cell, write
from support import pdf_text, run


def cases_in(name):
    cases = YAML(typ="safe").load(Path(__file__).parent / "cases" / name)
    return [pytest.param(case, id=key) for key, case in cases.items() if not key.startswith(".")]


def _cells(case):
    specs = case.get("cells", ())
    return [cell(s.strip()) if isinstance(s, str) else cell(s["code"].strip(), *s["tags"]) for s in specs]


def _write(case, folder):
    for name, text in case.get("files", {}).items():
        (folder / name).write_text(text, encoding="utf-8")
    for name, notebook in {"n": case, **case.get("notebooks", {})}.items():
        write(folder, _cells(notebook), notebook.get("parameters"), notebook.get("file", ""), name)
    if "base" in case:
        notebook = json.loads(catalog.notebook_path(case["base"]).read_bytes())
        notebook["cells"][-1:-1] = [each | {"id": f"own{n}"} for n, each in enumerate(_cells(case))]
        (folder / "n.ipynb").write_text(json.dumps(notebook), encoding="utf-8")


def _squeezed(text):
    return re.sub(r"[\s\u2060-\u2064]", "", unicodedata.normalize("NFKC", text)).replace("−", "-")


def _assert_result(want, value, unit):
    if isinstance(want, list):
        for each, got in zip(want, value, strict=True):
            _assert_result(each, got, unit)
        return
    number, _, wanted_unit = str(want).partition(" ")
    assert registry.Quantity(value, unit).m_as(wanted_unit) == pytest.approx(float(number), rel=1e-4, abs=0)


def assert_case(case, folder):
    _write(case, folder)
    has_page = case.keys() & {"printed", "absent", "markup"}
    done = run("build", "n.yaml", "-o", "out", "--format", "html,pdf" if has_page else "json", cwd=folder)
    said = " ".join((done.stdout + done.stderr).split())
    assert re.search(case.get("refused") or case.get("warns", ""), said), said
    if "refused" in case:
        assert done.returncode in (2, 3)
        assert not (folder / "out/n.json").exists()
        return
    assert (folder / "out/n.json").exists(), said
    results = json.loads((folder / "out/n.json").read_bytes())
    assert results["verdict"] in case.get("verdict", ["pass", "warn", "fail"])
    for key, want in case.get("results", {}).items():
        _assert_result(want, results["results"][key]["value"], results["results"][key]["unit"])
    if not has_page:
        return
    soup = BeautifulSoup((folder / "out/n.html").read_text(encoding="utf-8"), "html.parser")
    for hidden in soup(["script", "style", "annotation", "title"]):
        hidden.decompose()
    assert all(re.search(pattern, str(soup)) for pattern in case.get("markup", ()))
    for text in map(_squeezed, (soup.get_text(), "".join(pdf_text(folder / "out/n.pdf")))):
        assert re.search(".*".join(re.escape(_squeezed(wanted)) for wanted in case.get("printed", ())), text)
        assert not [bad for bad in case.get("absent", ()) if _squeezed(bad) in text]
