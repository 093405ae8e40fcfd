"""Lays an executed notebook out as one document, in the order in which a checker reads it."""

import base64
import json
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from gearmill import catalog
from gearmill.errors import NotebookError
from gearmill.language import tr
from gearmill.render import blocks as b
from gearmill.render.cells import Body, Commentary, body_of, named_cells
from gearmill.render.document import RECORD_FORMAT, Document, payloads, summary_of
from gearmill.render.first_page import first_page
from gearmill.render.inline_latex import typeset_page
from gearmill.render.reader import Pictures, Reader, decoded
from gearmill.spans import flatten

_TITLE_BLOCK = ("institution", "course", "instructor", "project", "revision", "date")
_FULL_CHECKS = 40  # a longer list of those that pass is set compactly


def lay_out(notebook: Any, reader: Reader, show_code: bool = False, name: str = "") -> Document:
    """The reader gives the notebook's folder, and takes the warnings."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for place, cell in named_cells(notebook):
        if any(output["output_type"] == "error" for output in cell.get("outputs", ())):
            raise NotebookError(f"{place} ended in an error. Fix it, and run the notebook again.")
    finished = any("summary" in stored for cell in reversed(code) for stored in payloads(cell))
    run = [cell for cell in code if "skip-execution" not in cell.metadata.get("tags", ())]
    if finished or any("open_sheet(" in cell.source for cell in run):
        document = _report(notebook, reader, show_code)
    else:
        body = body_of(notebook, reader, show_code, Commentary({}, reader, {}))
        blocks = _Numbering(reader).of([*body.introduction, *body.blocks])
        document = Document(flatten(body.title) or name, "", "en", "a4", blocks, typeset_title=body.title)
    reader.finish()
    return document


def _report(notebook: Any, reader: Reader, show_code: bool) -> Document:
    summary = summary_of(notebook)
    page, results = summary["page"], summary["results"]
    reader.language = page["language"]
    pictures = _named_pictures(notebook, page, reader)
    commentary = Commentary(dict(page["commentary"]), reader, pictures)
    summary_remarks, input_remarks = commentary.on(tr("Summary")), commentary.on(tr("Inputs"))
    body = body_of(notebook, reader, show_code, commentary)
    page = typeset_page(page, reader)  # after the cells, which may define macros
    cover = next((block for block in body.blocks if isinstance(block, b.Figure) and block.cover), None)
    sections = [*_inputs(page, input_remarks, reader), *_calculation(body, cover, reader), *commentary.closing()]
    sections += _governing_steps(page, reader)
    page = _without_dead_links(page, sections)
    document = _title_block(page, flatten(body.title) or results["report"], pictures, reader)
    numbering = _Numbering(reader)
    first = first_page(document, page, cover and numbering.figure(cover), summary_remarks, reader)
    parts = _section(tr("Results of the parts"), first.parts, reader)
    appendices = [*parts, *_appendices(page, first.others, results, reader)]
    options = {"show_code": show_code, "kept": page["kept"], "own_notebook": _is_own(notebook, results["report"])}
    if "groupings" in page:
        options["groupings"] = page["groupings"]
    return replace(
        document,
        typeset_title=[] if page["title"] else body.title,
        summary=first.blocks,
        summary_alone=first.alone,
        blocks=numbering.of([*body.introduction, *sections, *appendices]),
        record=_record(page["parameters"], options, results, pictures),
        input_hash=results["provenance"]["input_hash"][:12],
    )


def _record(parameters: Any, options: dict[str, Any], results: Any, pictures: dict[str, bytes]) -> str:
    record = {"format": RECORD_FORMAT, "parameters": parameters, "options": options, "results": results}
    if pictures:
        record["pictures"] = {name: base64.b64encode(data).decode() for name, data in pictures.items()}
    # Sorted, as saving a notebook sorts it: the exporters then give the same bytes by any route.
    return json.dumps(record, sort_keys=True, separators=(",", ":"))


def _named_pictures(notebook: Any, page: dict[str, Any], reader: Reader) -> dict[str, bytes]:
    """The logo and the commentary's pictures. A build puts them in the notebook; else they lie beside it."""
    carried = notebook.metadata.get("gearmill", {}).get("pictures")
    if carried is not None:
        return {name: decoded(data) for name, data in carried.items()}
    if not page.get("pictures"):
        return {}
    from gearmill.inputs.pictures import readable_pictures

    return readable_pictures(page["pictures"], reader.pictures.folder or Path())


def _title_block(page: dict[str, Any], subject: str, pictures: dict[str, bytes], reader: Reader) -> Document:
    details, logo = page["document"], None
    if "logo" in details:
        reader.place, reader.pictures = "document.logo", Pictures(carried=pictures)
        logo = reader.picture(pictures.get(details["logo"][1]) or details["logo"][1], "Logo")
    signers = [[reader.say(tr("Author")), author] for author in page["authors"]]
    title, kicker = page["title"] or subject, reader.say(tr("Design report"))
    return Document(
        title=title,
        kicker=kicker if subject == title else f"{kicker} · {subject}",
        language=reader.language,
        paper=page["paper"],
        blocks=[],
        verdict=b.record(b.Verdict, page["verdict"]),
        details=[details[key] for key in _TITLE_BLOCK if key in details],
        signers=[*signers, details["checked_by"]] if "checked_by" in details else signers,
        authors=page["authors"],
        company=details["company"][1] if "company" in details else "",
        logo=logo if isinstance(logo, b.Image) else None,
        revision=" ".join(" ".join(details.get("revision", ())).split()),
        title_page=page["title_page"],
    )


def _section(title: str, blocks: list[b.Block], reader: Reader) -> list[b.Block]:
    return [b.Heading(1, [reader.say(title)]), *blocks] if blocks else []


def _inputs(page: dict[str, Any], remarks: list[b.Block], reader: Reader) -> list[b.Block]:
    listed = [b.read(block) for block in page["inputs"] if block.get("rows", True)]
    return _section(tr("Inputs"), [*listed, *remarks], reader)


def _calculation(body: Body, cover: b.Figure | None, reader: Reader) -> list[b.Block]:
    """What stands before the notebook's first section gets a heading, or it would read as one of the inputs."""
    blocks = [block for block in body.blocks if block is not cover]
    if blocks and isinstance(blocks[0], b.Heading) and blocks[0].level <= 1:
        return blocks
    return _section(tr("Calculation"), blocks, reader)


def _governing_steps(page: dict[str, Any], reader: Reader) -> list[b.Block]:
    if not (working := [b.read(block) for block in page.get("governing_steps", ())]):
        return []
    said = tr("The governing check is in a part that is not worked in full. It comes from this working.")
    return _section(tr("Governing check"), [b.Text([reader.say(said)]), *working], reader)


def _without_dead_links(page: dict[str, Any], blocks: list[b.Block]) -> dict[str, Any]:
    """A tag on a cell can take its steps off the page."""
    anchors = {f"step-{block.number}" for block in blocks if isinstance(block, b.Step)}

    def checks(table: dict[str, Any]) -> dict[str, Any]:
        return table | {"rows": [row if row["anchor"] in anchors else row | {"anchor": ""} for row in table["rows"]]}

    lines = [
        [span for span in line if isinstance(span, str) or span[0] != "step" or span[1] in anchors]
        for line in page["verdict"]["lines"]
    ]
    tables = {name: checks(page[name]) for name in ("checks", "other_checks")}
    return page | tables | {"verdict": page["verdict"] | {"lines": lines}}


def _appendices(page: dict[str, Any], others: b.Checks, results: dict[str, Any], reader: Reader) -> list[b.Block]:
    symbols = b.record(b.Facts, page["symbols"])
    return [
        *_section(tr("Other checks"), _other_checks(others, reader), reader),
        *_section(tr("Symbols"), [symbols] if symbols.rows else [], reader),
        *_section(tr("References and provenance"), _provenance(page, results, reader), reader),
    ]


def _other_checks(checks: b.Checks, reader: Reader) -> list[b.Block]:
    if len(checks.rows) <= _FULL_CHECKS:
        return [checks] if checks.rows else []
    return [
        b.Text([reader.say(tr("All of these pass. Each has its value and its limit."))]),
        replace(checks, compact=True),
    ]


def _provenance(page: dict[str, Any], results: dict[str, Any], reader: Reader) -> list[b.Block]:
    made = results["provenance"]
    versions = ", ".join(
        f"{name}\u00a0{version}".replace("-", "\u2011") for name, version in sorted(made["versions"].items())
    )
    listed = [b.Items([[b.Text([reference])] for reference in page["references"]], 1)] if page["references"] else []
    files = [
        b.Text([reader.say(tr("File {name} (SHA-256):", name=name)), " ", ["code", digest]], small=True)
        for name, digest in sorted(made.get("files", {}).items())
    ]
    return [
        *listed,
        b.Text([reader.say(tr("Input hash (SHA-256):")), " ", ["code", made["input_hash"]]], small=True),
        *files,
        b.Text([reader.say(tr("Made with:")), " ", versions], small=True),
    ]


class _Numbering:
    """Numbers the sections, and a sheet's figures and tables."""

    def __init__(self, reader: Reader) -> None:
        self.say = reader.say
        self.sections, self.figures, self.tables = count(1), count(1), count(1)

    def of(self, blocks: list[b.Block]) -> list[b.Block]:
        return [self._numbered(block) for block in blocks]

    def figure(self, figure: b.Figure) -> b.Figure:
        if not figure.caption:
            return figure
        label = self.say(tr("Figure {number}.", number=next(self.figures)))
        return replace(figure, caption=[["strong", [label]], " ", *figure.caption])

    def _numbered(self, block: b.Block) -> b.Block:
        if isinstance(block, b.Heading) and block.level <= 1:
            return replace(block, level=1, number=next(self.sections))
        if isinstance(block, b.Table) and block.caption and block.numbered:
            label = self.say(tr("Table {number}.", number=next(self.tables)))
            return replace(block, caption=[["strong", [label]], " ", *block.caption])
        return self.figure(block) if isinstance(block, b.Figure) else block


def _is_own(notebook: Any, report: str) -> bool:
    """Whether the cells differ from those of the report that ships under this name."""
    if report not in catalog.report_names():
        return True
    shipped = json.loads(catalog.notebook_path(report).read_bytes())["cells"]
    parameters = {"parameters", "injected-parameters"}

    def sources(cells: Any) -> list[str]:
        return ["".join(cell["source"]) for cell in cells if not parameters & {*cell["metadata"].get("tags", ())}]

    return sources(shipped) != sources(notebook.cells)
