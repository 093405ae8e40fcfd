"""A document as both formats take it, and what a sheet stored in its notebook."""

import json
from dataclasses import dataclass, field
from typing import Any

from gearmill.errors import NotebookError
from gearmill.language import translate
from gearmill.render import blocks as b
from gearmill.spans import MIME, Spans
from gearmill.spans import Block as Stored

RECORD_FORMAT = 1


@dataclass(frozen=True)
class Document:
    """`details` and `signers` hold labels and texts. `summary` is page one, and `record` what `verify` reads."""

    title: str
    kicker: str
    language: str
    paper: str
    blocks: list[b.Block]
    details: list[list[str]] = field(default_factory=list)
    signers: list[list[str]] = field(default_factory=list)
    authors: list[str] = field(default_factory=list)
    company: str = ""
    logo: b.Image | None = None
    revision: str = ""
    title_page: bool = False
    verdict: b.Verdict | None = None
    summary: list[b.Block] = field(default_factory=list)
    summary_alone: bool = False
    record: str = ""
    input_hash: str = ""
    typeset_title: Spans = field(default_factory=list)  # where `title` is only its plain text

    def say(self, text: str) -> str:
        return translate(text, self.language)


@dataclass(frozen=True)
class Leaflet:
    """A title block, and a sheet's blocks under it. `details` holds the title block's labels and texts."""

    title: str
    kicker: str
    details: list[list[str]]
    language: str
    paper: str
    blocks: list[Stored]

    def document(self) -> Document:
        # Imported here, as few kernels need to read LaTeX.
        from gearmill.render.inline_latex import typeset
        from gearmill.render.reader import Reader

        blocks = [b.read(block) for block in typeset(self.blocks, Reader(self.language))]
        return Document(self.title, self.kicker, self.language, self.paper, blocks, self.details)


def payload(data: Any) -> dict[str, Any]:
    stored: dict[str, Any] = json.loads("".join(data[MIME]))
    return stored


def payloads(cell: Any) -> list[dict[str, Any]]:
    return [payload(output["data"]) for output in cell.get("outputs", ()) if MIME in output.get("data", ())]


def summary_of(notebook: Any) -> dict[str, Any]:
    for cell in reversed(notebook.cells):
        for stored in payloads(cell):
            if "summary" in stored:
                return dict(stored["summary"])
    raise NotebookError(
        "The notebook did not reach `sheet.finish()`. Run it to its end, with that call in its last cell."
    )
