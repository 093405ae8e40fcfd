"""nbconvert's own options, and notebooks that were changed after they were run."""

import copy

import nbformat
import pytest
from bs4 import BeautifulSoup
from traitlets.config import Config

from gearmill import NotebookError
from gearmill.render.exporters import HtmlExporter
from own_notebooks import OPEN, built, cell, write
from support import run

PRINTS = "from IPython.display import display\nprint('alpha')\ndisplay('beta', metadata={'tags': ['one']})"
CELLS = [
    OPEN,
    cell("md:The answer is seven.", "solution"),
    cell(PRINTS, "prints"),
    cell("%%calc\nsigma = 50 MPa  # Stress\nsigma <= 100 MPa", "steps"),
    cell("print('skipped')", "skip-execution"),
    cell("sheet.finish()", "end"),
    "print('afterword')",
]
PARAMETERS, PRINTING, STEPS, SKIPPED, END = 0, 4, 5, 6, 7  # places in the executed copy


@pytest.fixture(scope="module")
def executed(tmp_path_factory):
    return built(write(tmp_path_factory.mktemp("run"), CELLS, "n = 1", "n: 2"), "html").files["ipynb"]


@pytest.fixture
def notebook(executed):
    return nbformat.read(executed, 4)


def exported(notebook, config=None, **options):
    html, resources = HtmlExporter(Config(config or {}), log_warnings=False, **options).from_notebook_node(notebook)
    soup = BeautifulSoup(html, "html.parser")
    for hidden in soup(["script", "style"]):
        hidden.decompose()
    return soup.get_text(), resources["warnings"]


@pytest.mark.parametrize(
    ("option", "tag", "gone", "kept"),
    [
        ("remove_cell_tags", "solution", "answer is seven", "alpha"),
        ("remove_cell_tags", "prints", "alpha", "answer is seven"),
        ("remove_input_tags", "solution", "answer is seven", "print('alpha')"),
        ("remove_input_tags", "prints", "print('alpha')", "alpha"),
        ("remove_all_outputs_tags", "prints", "alpha\n", "print('alpha')"),
        ("remove_single_output_tags", "one", "'beta'\n", "alpha\n"),
        ("remove_cell_tags", "end", "sheet.finish()", "PASS"),
    ],
)
def test_a_tag_removes_what_nbconvert_says(notebook, option, tag, gone, kept):
    before = copy.deepcopy(notebook)
    text, warnings = exported(notebook, {"TagRemovePreprocessor": {option: {tag}}}, show_code=True)
    assert (gone in text, kept in text, warnings) == (False, True, [])
    assert gone in exported(notebook, show_code=True)[0]
    assert notebook == before


def test_removal_by_pattern_and_its_switch(notebook):
    assert "seven" not in exported(notebook, {"RegexRemovePreprocessor": {"patterns": ["The answer"]}})[0]
    off = {"TagRemovePreprocessor": {"remove_cell_tags": {"solution"}, "enabled": False}}
    assert "seven" in exported(notebook, off)[0]


def test_removed_steps_still_count_and_the_export_says_so(notebook):
    _, (warning,) = exported(notebook, {"TagRemovePreprocessor": {"remove_cell_tags": {"steps"}}})
    assert "still hold their checks and results" in warning


def test_the_command_removes_tags_from_a_notebook_that_it_runs(notebook, tmp_path):
    notebook.cells[SKIPPED].outputs = [nbformat.v4.new_output("stream", text="from long ago")]
    notebook.cells[STEPS].execution_count = 99
    nbformat.write(notebook, tmp_path / "n.ipynb")
    tags = [f"--TagRemovePreprocessor.remove_{each}" for each in ("cell_tags=solution", "all_outputs_tags=prints")]
    done = run("nbconvert", "--execute", "--to", "gearmill-html", *tags, "n.ipynb", cwd=tmp_path, program="jupyter")
    assert (done.returncode, "[NbConvertApp] WARNING" in done.stderr) == (0, False)
    page = (tmp_path / "n.html").read_text(encoding="utf-8")
    assert [text for text in ("is seven", ">alpha", "long ago", "afterword") if text in page] == ["afterword"]


def test_a_cell_that_ran_after_the_summary_is_refused(notebook):
    notebook.cells[PRINTING].execution_count = 20
    with pytest.raises(NotebookError, match=r"Cell 4 of the notebook ran after `sheet\.finish\(\)`.*Run all cells"):
        exported(notebook)


def test_steps_from_a_restarted_kernel_are_refused(notebook):
    (data,) = (output.data for output in notebook.cells[STEPS].outputs)
    data.update({kind: text.replace("50", "500") for kind, text in data.items()})
    with pytest.raises(NotebookError, match="Cell 5 of the notebook shows steps from another run"):
        exported(notebook)


def test_inputs_that_the_steps_never_saw_are_refused(notebook):
    notebook.cells[PARAMETERS].execution_count, notebook.cells[END].execution_count = 20, 21
    with pytest.raises(NotebookError, match="Cell 1 of the notebook ran after the sheet was opened"):
        exported(notebook)


def test_a_cell_that_was_edited_and_not_run_is_told_of(notebook):
    notebook.cells[PRINTING].source += "\nn = 3"
    _, (warning,) = exported(notebook)
    assert "Cell 4 of the notebook has not been run as it stands" in warning
    notebook.cells[STEPS].source = notebook.cells[STEPS].source.replace("100 MPa", "10 MPa")
    with pytest.raises(NotebookError, match="Cell 5 of the notebook has not been run"):
        exported(notebook)
