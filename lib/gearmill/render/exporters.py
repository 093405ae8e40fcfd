"""The nbconvert exporters: `--to gearmill-html` and `--to gearmill-pdf`."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from pathlib import Path
from typing import Any

from nbconvert.exporters.exporter import Exporter
from nbconvert.preprocessors import ExecutePreprocessor, TagRemovePreprocessor
from nbformat.v4 import new_code_cell
from traitlets import Bool, default
from traitlets.config import Application, Config

from gearmill.errors import GearmillError
from gearmill.render import html, pdf
from gearmill.render.document import Document, payload
from gearmill.render.layout import lay_out
from gearmill.render.reader import Pictures, Reader
from gearmill.render.seal import check_seal
from gearmill.spans import MIME


class ReportExporter(Exporter):
    """Leaves in its resources the `warnings` of what could not be printed, and the files that it has `read`."""

    suffix = ""
    _executors: tuple[ExecutePreprocessor, ...] = ()
    show_code = Bool(False, help="Show the notebook's code above its steps.").tag(config=True)
    log_warnings = Bool(True, help="Log what could not be printed.").tag(config=True)

    @default("file_extension")
    def _extension(self) -> str:
        return self.suffix

    @default("default_preprocessors")
    def _for_tags_and_execute(self) -> list[str]:
        return [f"nbconvert.preprocessors.{name}Preprocessor" for name in ("TagRemove", "RegexRemove", "Execute")]

    @default("optimistic_validation")
    def _validate_once(self) -> bool:
        return True

    @property
    def default_config(self) -> Config:
        """As in nbconvert's own formats, to name a tag is enough."""
        return Config({"TagRemovePreprocessor": {"enabled": True}, "RegexRemovePreprocessor": {"enabled": True}})

    def register_preprocessor(self, preprocessor: Any, enabled: bool = False) -> Any:
        if isinstance(preprocessor, ExecutePreprocessor):
            self._executors = (*self._executors, preprocessor)
        return super().register_preprocessor(preprocessor, enabled)

    def from_file(self, file_stream: Any, resources: Any = None, **kw: Any) -> tuple[Any, Any]:
        """nbconvert's command prints a traceback for any error, so there a fault ends it with a message."""
        try:
            return super().from_file(file_stream, resources, **kw)
        except GearmillError as error:
            if not (Application.initialized() and Application.instance().name == "jupyter-nbconvert"):
                raise
            self.log.error("%s", error)
            raise SystemExit(error.exit_status) from None

    def from_notebook_node(self, nb: Any, resources: Any = None, **kw: Any) -> tuple[Any, Any]:
        executes = any(executor.enabled for executor in self._executors)
        with _plots_inline():
            shown, resources = super().from_notebook_node(_without_outputs(nb) if executes else nb, resources, **kw)
        whole = shown if executes else nb
        if executes:  # nbconvert removes outputs before it runs the cells, which brings them back
            shown, _ = TagRemovePreprocessor(parent=self)(deepcopy(whole), resources)
        _hide_inputs(shown)
        warnings = check_seal(whole) + _with_summary(shown, whole)
        about = resources["metadata"]
        resources["document"], reader = self.laid_out(shown, about.get("path") or "", about.get("name") or "")
        resources["warnings"], resources["read"] = list(dict.fromkeys(warnings + reader.warnings)), reader.files
        if self.log_warnings:
            for warning in resources["warnings"]:
                self.log.warning("%s", warning)
        return self.render(resources["document"]), resources

    def laid_out(self, notebook: Any, folder: str, name: str = "") -> tuple[Document, Reader]:
        """The document that either format can render, and the reader that holds its warnings."""
        reader = Reader(pictures=Pictures(Path(folder)))
        return lay_out(notebook, reader, self.show_code, name), reader

    def render(self, document: Document) -> str | bytes:
        raise NotImplementedError


def _without_outputs(notebook: Any) -> Any:
    """A cell that is skipped would keep those of an earlier run."""
    notebook = deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return notebook


def _hide_inputs(notebook: Any) -> None:
    """nbconvert only marks what `remove_input_tags` names. Of Markdown, the input is all that there is."""
    for cell in notebook.cells:
        if cell.metadata.get("transient", {}).get("remove_source"):
            tag = "remove-input" if cell.cell_type == "code" else "remove-cell"
            cell.metadata["tags"] = [*cell.metadata.get("tags", ()), tag]


def _with_summary(shown: Any, whole: Any) -> list[str]:
    """Page one outlives the removal of the cell that holds it. Returns a warning if it tells of removed steps."""

    def outputs(notebook: Any, part: str) -> list[Any]:
        every = (output for cell in notebook.cells for output in cell.get("outputs", ()))
        return [output for output in every if MIME in output.get("data", ()) and part in payload(output["data"])]

    if not outputs(shown, "summary") and (summaries := outputs(whole, "summary")):
        shown.cells.append(new_code_cell(metadata={"tags": ["gearmill-added"]}, outputs=summaries))
    if len(outputs(shown, "blocks")) == len(outputs(whole, "blocks")):
        return []
    return [
        "Steps are left out, but page one and the report's record still hold their checks and results. "
        "To be rid of those too, remove the whole cell and add --execute."
    ]


@contextmanager
def _plots_inline() -> Iterator[None]:
    """A kernel that finds MPLBACKEND set keeps its plots out of the notebook."""
    backend = os.environ.pop("MPLBACKEND", None)
    try:
        yield
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend


class HtmlExporter(ReportExporter):
    suffix = ".html"
    output_mimetype = "text/html"
    export_from_notebook = "gearmill HTML"

    def render(self, document: Document) -> str:
        return html.report(document)


class PdfExporter(ReportExporter):
    suffix = ".pdf"
    output_mimetype = "application/pdf"
    export_from_notebook = "gearmill PDF"

    def render(self, document: Document) -> bytes:
        return pdf.report(document)
