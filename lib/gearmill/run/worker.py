"""Makes one report. The same function runs in a thread, in a worker process and on a Dask worker."""

import json
from base64 import b64encode
from functools import cache
from typing import Any

from gearmill.errors import InputError
from gearmill.run import process
from gearmill.run.job import Job, Product
from gearmill.run.kernelspecs import other_kernels, refuse_other_language
from gearmill.run.launcher import replace_kernel, warm_kernel, warm_up
from gearmill.run.preload import imports_of

# Closes a user's notebook that left its sheet open, or opened none, so that it still gives a report.
_CLOSING = """\
from gearmill.notebook import close_plain_notebook
close_plain_notebook()"""


def make(job: Job) -> Product:
    """Raises `InputError` for what only the run can refuse, and `NotebookError` for a crash."""
    warm_up()
    # Imported while the kernel starts.
    from gearmill.render.document import payloads, summary_of
    from gearmill.render.seal import check_seal
    from gearmill.run import engine

    exporters = {name: _exporter(name, job.show_code) for name in job.formats if name != "json"}
    process.settle()
    notebook = _notebook(job)
    imports = imports_of("\n".join(cell.source for cell in notebook.cells)) if job.own else {}
    kernel = warm_kernel(job.own, imports)
    reusable = False
    try:
        kernel.connect()
        notebook = engine.execute(notebook, job, kernel)
        reusable = True
    except InputError:
        reusable = True
        raise
    finally:
        # A user's code can change anything in its process, so no other report may follow it there.
        if job.own or not reusable:
            replace_kernel(imports)
    extra = payloads(notebook.cells.pop())[-1]["extra"] if job.epilogue else None
    # Later messages count cells too, so a cell of ours stays only if it showed something.
    notebook.cells = [cell for cell in notebook.cells if engine.ADDED not in cell.metadata.tags or cell.outputs]
    # The stored notebook then exports the same report from any folder.
    notebook.metadata["gearmill"] = {
        "pictures": {name: b64encode(data).decode() for name, data in job.pictures.items()}
    }
    summary = summary_of(notebook)
    results = summary["results"]
    files = {"json": _json(results)}
    warnings, read = other_kernels(notebook, summary.get("read", ())), list(summary.get("read", ()))
    if exporters:
        warnings += check_seal(notebook)
        document, reader = next(iter(exporters.values())).laid_out(notebook, job.folder)
        for name, exporter in exporters.items():
            exported = exporter.render(document)
            files[name] = exported.encode() if isinstance(exported, str) else exported
        warnings, read = warnings + reader.warnings, read + reader.files
    if job.paged and job.keep_notebook:
        files["ipynb"] = json.dumps(notebook, ensure_ascii=False).encode()
    return Product(files, results, extra, tuple(dict.fromkeys(warnings)), tuple(dict.fromkeys(map(str, read))))


def _notebook(job: Job) -> Any:
    import nbformat

    from gearmill.run.engine import ADDED

    try:
        # The notebooks that ship are valid, and validating takes time.
        notebook = nbformat.v4.reads(job.notebook) if not job.own else nbformat.reads(job.notebook, as_version=4)
        notebook = nbformat.v4.upgrade(notebook)
    except Exception as error:  # nbformat raises whatever the damage happens to cause
        raise InputError(f"report: the notebook cannot be read ({error}). Save it again from Jupyter.") from None
    refuse_other_language(notebook)
    if not any("parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells):
        notebook.cells.insert(0, nbformat.v4.new_code_cell("", metadata={"tags": ["parameters", ADDED]}))
    if job.own:
        notebook.cells.append(nbformat.v4.new_code_cell(_CLOSING, metadata={"tags": [ADDED]}))
    if job.epilogue:
        notebook.cells.append(nbformat.v4.new_code_cell(job.epilogue, metadata={"tags": [ADDED]}))
    return notebook


@cache
def _exporter(name: str, show_code: bool) -> Any:
    from gearmill.render.exporters import HtmlExporter, PdfExporter

    return {"html": HtmlExporter, "pdf": PdfExporter}[name](show_code=show_code, log_warnings=False)


def _json(results: dict[str, Any]) -> bytes:
    """One result or check to a line, so that two files compare well."""

    def line(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)

    def part(value: Any) -> str:
        if value and isinstance(value, dict):
            return "{\n" + ",\n".join(f"    {line(key)}: {line(item)}" for key, item in value.items()) + "\n  }"
        if value and isinstance(value, list):
            return "[\n" + ",\n".join(f"    {line(item)}" for item in value) + "\n  ]"
        return line(value)

    return ("{\n" + ",\n".join(f"  {line(key)}: {part(value)}" for key, value in results.items()) + "\n}\n").encode()
