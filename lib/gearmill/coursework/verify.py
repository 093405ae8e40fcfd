"""Tells whether a report is what gearmill makes from the parameters that it carries."""

import io
import json
import logging
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from gearmill import catalog, limits, provenance
from gearmill.batch.plan import job_for
from gearmill.batch.settings import Settings
from gearmill.batch.workers import Workers
from gearmill.coursework.diff import checked_results, compare, printable, shown
from gearmill.errors import Fault, GearmillError, InputError
from gearmill.inputs.files import read_bytes
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.render import html, pdf
from gearmill.render.document import RECORD_FORMAT
from gearmill.run.job import Product

GENUINE, DIFFERENT, UNCONFIRMED = 0, 1, 4


@dataclass(frozen=True)
class Finding:
    status: int
    lines: list[str]


def verify(path: Path) -> Finding:
    data = read_bytes(path, limits.REPORT_BYTES)
    kind = "pdf" if data.startswith(b"%PDF") else "html"
    record = _record(data, kind, str(path))
    claimed = record["results"]
    if record["options"].get("own_notebook") or record["parameters"].get("report") not in catalog.report_names():
        why = "It comes from its author's own notebook, and code that came with a report is never run."
        return _finding(UNCONFIRMED, [f"{why} Its results and pages are unconfirmed."], claimed)
    theirs, ours = record["versions"], provenance.versions()
    others = [
        f"{name} {theirs.get(name)} (here {ours.get(name)})"
        for name in ours | theirs
        if theirs.get(name) != ours.get(name)
    ]
    versions = [f"It was made with other versions: {', '.join(others)}."] if others else []
    try:
        rebuilt = _rebuild(record, "json" if others else kind, str(path))
    except InputError as error:
        refused = [*versions, "The parameters that it carries are refused:", *str(error).splitlines()]
        return _finding(UNCONFIRMED if others else DIFFERENT, refused, claimed)
    difference = compare(claimed, _as_far_as_claimed(rebuilt.results, claimed) if others else rebuilt.results)
    if difference:
        lines = [*versions, "Its results are not those of its parameters. From the report to the rebuild:"]
        return _finding(DIFFERENT, [*lines, *difference.lines()], rebuilt.results)
    if others:
        return _finding(
            UNCONFIRMED, [*versions, "The results that it carries agree. The pages are unconfirmed."], rebuilt.results
        )
    if rebuilt.files[kind] != data:
        return _finding(
            DIFFERENT,
            ["It differs from its rebuild: it was edited, or saved again by another program."],
            rebuilt.results,
        )
    return _finding(GENUINE, ["It is, byte for byte, the report that its parameters give."], rebuilt.results)


def _as_far_as_claimed(results: dict[str, Any], claimed: dict[str, Any]) -> dict[str, Any]:
    """Another version may have more inputs, results and checks. They are not held against the report."""
    checked = {check["key"] for check in claimed["checks"]}
    parts = {part: {k: v for k, v in results[part].items() if k in claimed[part]} for part in ("inputs", "results")}
    return results | parts | {"checks": [check for check in results["checks"] if check["key"] in checked]}


def _finding(status: int, lines: list[str], results: dict[str, Any]) -> Finding:
    def computed(entry: dict[str, Any]) -> str:
        return shown(None if entry.get("computed") is None else entry | {"value": entry["computed"]})

    entries = results["results"].items()
    given = [f"  {key} = {shown(entry)}; computed: {computed(entry)}" for key, entry in entries if entry.get("given")]
    heading = {GENUINE: "GENUINE", DIFFERENT: "DIFFERENT", UNCONFIRMED: "UNCONFIRMED"}[status]
    listed = ["Values given in place of computed ones:", *given] if given else ["No value is given."]
    lines = [f"{heading}. {lines[0]}", *lines[1:], f"Verdict of the design: {results['verdict']}.", *listed]
    return Finding(status, [printable(line) for line in lines])


def _record(data: bytes, kind: str, name: str) -> dict[str, Any]:
    try:
        record = json.loads(_attachment(data) if kind == "pdf" else html.RECORD.findall(data)[0])
        newer = record["format"] > RECORD_FORMAT
        sound = {part: dict(record[part]) for part in ("parameters", "options")}
        sound["versions"] = dict(record["results"]["provenance"]["versions"])
    except Exception:  # a damaged PDF can make pypdf raise anything
        cause = "carries no gearmill record. Name the .pdf or .html as it was built, not a printed or converted copy."
        raise InputError(Fault("", cause, name)) from None
    if newer:
        raise InputError(Fault("", "is from a later gearmill. Update this one.", name))
    return sound | {"results": checked_results(record["results"], name)}


def _attachment(data: bytes) -> bytes:
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    return PdfReader(io.BytesIO(data)).attachments[pdf.ATTACHMENT][0]


def _rebuild(record: dict[str, Any], kind: str, name: str) -> Product:
    options = record["options"]
    valid = validate(Parameters(name, Path(), record["parameters"]))
    job = job_for(valid, Settings(formats=(kind,), show_code=options.get("show_code") is True))
    kept = [str(key) for key in options["kept"]] if isinstance(options.get("kept"), list) else []
    with Workers() as workers:
        ((_, made),) = workers.make([replace(job, options={"kept": kept})])
    if isinstance(made, GearmillError):
        raise made
    return made
