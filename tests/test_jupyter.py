"""A notebook as JupyterLab runs it: cell by cell, and some cells twice."""

import json

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel
from nbconvert.exporters import get_exporter

from gearmill import NotebookError, catalog
from gearmill.spans import MIME
from own_notebooks import OPEN

CELLS = [cell for cell in nbformat.read(catalog.notebook_path("worm_drive"), 4).cells if cell.cell_type == "code"]


@pytest.fixture(scope="module")
def execute():
    manager, client = start_new_kernel()

    def run(cell):
        """What the cell displayed, and its error if it had one. The cell keeps its outputs and its count."""
        cell.outputs = []
        request = client.session.msg("execute_request", {"code": cell.source, "silent": False, "store_history": True})
        request["metadata"]["cellId"] = cell.id
        client.shell_channel.send(request)
        shown, error = [], ""
        while True:
            message = client.get_iopub_msg(timeout=120)
            content = message["content"]
            if message["parent_header"].get("msg_id") != request["header"]["msg_id"]:
                continue
            if content.get("execution_state") == "idle":
                return shown, error
            if message["msg_type"] == "execute_input":
                cell.execution_count = content["execution_count"]
            if message["msg_type"] == "display_data":
                cell.outputs.append(nbformat.v4.output_from_msg(message))
                shown.append(json.loads(content["data"][MIME]))
            error = content.get("evalue", error)

    yield run
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_running_on_from_any_cell_gives_the_same_report(execute):
    first = [execute(cell) for cell in CELLS]
    assert not any(error for _, error in first)
    assert "summary" in first[-1][0][-1]
    for start in (0, 1, 5, len(CELLS) - 1):
        assert [execute(cell) for cell in CELLS[start:]] == first[start:]


def test_a_report_cannot_end_with_cells_left_out(execute):
    for cell in CELLS:
        execute(cell)
    locking = next(n for n, cell in enumerate(CELLS) if "self_locking(" in cell.source)
    execute(CELLS[locking])
    assert "Run all cells" in execute(CELLS[-1])[1]
    execute(CELLS[locking - 2])
    assert "efficiency is not on the sheet" in execute(CELLS[-1])[1]


def test_page_one_cannot_pass_over_a_cell_that_was_edited_and_run(execute):
    sources = [OPEN, "%%calc\nsigma = 50 MPa\nsigma <= 100 MPa", "sheet.finish()"]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    _, steps, end = notebook.cells
    export = get_exporter("gearmill-html")().from_notebook_node
    assert not any(execute(cell)[1] for cell in notebook.cells)
    assert "The design passes" in export(notebook)[0]
    steps.source = steps.source.replace("50", "500")
    execute(steps)
    with pytest.raises(NotebookError, match="Cell 2 of the notebook ran after"):
        export(notebook)
    execute(end)
    page, resources = export(notebook)
    assert ("The design fails" in page, resources["warnings"]) == (True, [])


def test_the_exporters_have_names_that_the_export_menu_can_reach():
    for suffix in ("html", "pdf"):
        assert get_exporter(f"gearmill_{suffix}") is get_exporter(f"gearmill-{suffix}")
