"""The nbconvert exporters: `--to gearmill-html` and `--to gearmill-pdf`."""

from typing import Any

from nbconvert.exporters.exporter import Exporter
from traitlets import Bool, default

from gearmill.render import html, pdf
from gearmill.render.document import Document, lay_out


class ReportExporter(Exporter):
    suffix = ""
    show_code = Bool(False, help="Show the notebook's code above its steps.").tag(config=True)

    @default("file_extension")
    def _extension(self) -> str:
        return self.suffix

    @default("default_preprocessors")
    def _no_preprocessors(self) -> list[Any]:
        return []

    def from_notebook_node(self, nb: Any, resources: Any = None, **kw: Any) -> tuple[Any, Any]:
        resources = self._init_resources(resources)
        # nbconvert copies the whole notebook for its preprocessors, which is wasted when there are none.
        if self._preprocessors:
            nb, resources = super().from_notebook_node(nb, resources, **kw)
        return self.render(lay_out(nb, self.show_code)), resources

    def render(self, document: Document) -> str | bytes:
        raise NotImplementedError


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
