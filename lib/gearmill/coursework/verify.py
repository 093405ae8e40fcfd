"""Tells whether a report is what gearmill makes from the parameters that it carries."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from gearmill import catalog, provenance
from gearmill.batch.plan import job_for
from gearmill.batch.settings import Settings
from gearmill.batch.workers import Workers
from gearmill.coursework.diff import alike, compare, printable, shown
from gearmill.coursework.record import Record, read_record
from gearmill.errors import GearmillError, InputError
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.pictures import save_pictures
from gearmill.inputs.validation import validate
from gearmill.run.job import Product
from gearmill.spans import MIME

GENUINE, DIFFERENT, UNCONFIRMED = 0, 1, 4
_HEADINGS = {GENUINE: "GENUINE", DIFFERENT: "DIFFERENT", UNCONFIRMED: "UNCONFIRMED"}
_WORST_FIRST = ("fail", "warn", "pass")
_MOST_LINES = 40
Results = dict[str, Any]


@dataclass(frozen=True)
class Correction:
    """A result that one version computed otherwise, and the steps that led to it there."""

    version: str
    key: str
    earlier: tuple[str, ...]
    what: str


_FIRST_RELEASE, _SECOND_RELEASE = "0.1.0+cd7186f959", "0.1.0+d346d26f8e"
_CORRECTIONS = [
    Correction(
        _FIRST_RELEASE,
        "bending_geometry_factor",
        (
            "load_roll_length",
            "load_angle",
            "load_radius",
            "critical_thickness",
            "parabola_height",
            "form_factor",
            "stress_correction_factor",
        ),
        "That version's computed geometry factor J was too low for undercut teeth.",
    ),
    Correction(_FIRST_RELEASE, "materials_factor", (), "That version overrated the bronze of a small worm set."),
    Correction(
        _SECOND_RELEASE,
        "_concentration",
        (),
        "That version's stress concentrations were too low at a shoulder with a sharp fillet.",
    ),
    Correction(
        _SECOND_RELEASE,
        "least_diameter",
        (),
        "That version's least diameters did not hold a given endurance limit, size factor, q or Kf.",
    ),
]


@dataclass(frozen=True)
class Finding:
    status: int
    lines: list[str]


def verify(path: Path) -> Finding:
    record = read_record(path)
    if record.options.get("own_notebook") or record.parameters.get("report") not in catalog.report_names():
        why = "It comes from its author's own notebook, and code that came with a report is never run."
        return _finding(UNCONFIRMED, [f"{why} Its results and pages are unconfirmed."], record.results)
    theirs, ours = record.versions, provenance.versions()
    others = [
        f"{name} {theirs.get(name, 'absent')} (here {ours.get(name, 'absent')})"
        for name in ours | theirs
        if theirs.get(name) != ours.get(name)
    ]
    versions = [f"It was made with other versions: {', '.join(others)}."] if others else []
    with TemporaryDirectory() as folder, Workers(1) as workers:
        rebuilder = _Rebuilder(record, str(path), Path(folder), workers)
        try:
            status, lines, results = _by_results(record, rebuilder) if others else _in_full(record, rebuilder)
        except InputError as error:
            status, results = UNCONFIRMED if others else DIFFERENT, record.results
            lines = ["The parameters that it carries are refused here:", *str(error).splitlines()]
    return _finding(status, [*lines, *versions], results)


@dataclass(frozen=True)
class _Rebuilder:
    record: Record
    name: str
    folder: Path
    workers: Workers

    @property
    def show_code(self) -> bool:
        return self.record.options.get("show_code") is True

    def make(self, kind: str, given: dict[str, str] | None = None) -> Product:
        try:
            save_pictures(self.record.pictures, self.folder)
        except (OSError, ValueError):
            raise InputError("The names of its pictures are not those of files.") from None
        changes = [(f"given.{key}", value) for key, value in (given or {}).items()]
        valid = validate(Parameters(self.name, self.folder, self.record.parameters).changed(changes, self.name))
        job = job_for(valid, Settings(formats=(kind,), show_code=self.show_code))
        kept = self.record.options.get("kept")
        options = job.options | {"kept": list(map(str, kept)) if isinstance(kept, list) else []}
        if isinstance(groupings := self.record.options.get("groupings"), dict):
            options["groupings"] = {key: str(digits) for key, digits in groupings.items()}
        ((_, made),) = self.workers.make([replace(job, options=options)])
        if isinstance(made, GearmillError):
            raise made
        return made

    def with_its_own_digits(self, made: Product) -> bytes:
        """The rebuilt pages around the report's own unrounded results, which no page prints."""
        import nbformat

        from gearmill.render.exporters import HtmlExporter, PdfExporter

        notebook = nbformat.v4.reads(made.files["ipynb"].decode())
        for output in (output for cell in notebook.cells for output in cell.get("outputs", ())):
            if "summary" in (payload := json.loads("".join(output.get("data", {}).get(MIME, "{}")))):
                payload["summary"]["results"] = _digits_from(self.record.results, payload["summary"]["results"])
                output.data[MIME] = json.dumps(payload)
        exporter: Any = PdfExporter if self.record.kind == "pdf" else HtmlExporter
        exported, _ = exporter(show_code=self.show_code).from_notebook_node(notebook)
        return exported.encode() if isinstance(exported, str) else bytes(exported)


def _digits_from(claimed: Any, rebuilt: Any) -> Any:
    """The claimed values in the rebuilt order, since a record is sorted."""
    if isinstance(rebuilt, dict):
        return {key: _digits_from(claimed[key], inner) for key, inner in rebuilt.items()}
    return list(map(_digits_from, claimed, rebuilt)) if isinstance(rebuilt, list) else claimed


def _in_full(record: Record, rebuilder: _Rebuilder) -> tuple[int, list[str], Results]:
    made = rebuilder.make(record.kind)
    if made.files[record.kind] == record.data:
        return GENUINE, ["It is, byte for byte, the report that its parameters give."], made.results
    # Git on Windows changes the line ends of a text, which no browser shows.
    data = record.data.replace(b"\r\n", b"\n") if record.kind == "html" else record.data
    if made.files[record.kind] == data:
        return GENUINE, ["But for its line ends, it is the report that its parameters give."], made.results
    if difference := compare(record.results, made.results):
        said = "Its results are not those of its parameters. From the report to the rebuild:"
        return DIFFERENT, [said, *difference.lines()], made.results
    if alike(record.results, made.results) and rebuilder.with_its_own_digits(made) == data:
        said = "Its pages are those that its parameters give. Its results agree to nine figures, as processors do."
        return GENUINE, [said], made.results
    return DIFFERENT, ["It differs from its rebuild: it was edited, or saved again by another program."], made.results


def _by_results(record: Record, rebuilder: _Rebuilder) -> tuple[int, list[str], Results]:
    """Another version lays pages out otherwise, and may have more results and checks, or a corrected one."""
    claimed, now = record.results, rebuilder.make("json").results
    changes = list(compare(*_in_common(claimed, now)).lines(_MOST_LINES))
    if not _judged_soundly(claimed):
        return DIFFERENT, ["Its verdict does not follow from its own checks: it was edited.", *changes], now
    if not _values_differ(claimed, now):
        lines = ["The results that it carries agree. The pages are unconfirmed."]
        if changes:
            lines += ["This version judges them otherwise. From the report to the rebuild:", *changes]
        return UNCONFIRMED, [*lines, *_new_doubts(claimed, now)], now
    since = [correction for correction in _CORRECTIONS if correction.version == record.versions.get("gearmill")]
    # The fewest that explain it.
    for corrections in (chosen for count in range(1, len(since) + 1) for chosen in combinations(since, count)):
        if _explains(corrections, claimed, now, rebuilder):
            what = " ".join(correction.what for correction in corrections)
            said = f"{what} Apart from that and what follows from it, its results agree."
            advice = "The pages are unconfirmed. Build it again. From the report to the rebuild:"
            return UNCONFIRMED, [said, advice, *changes], now
    said = (
        "Its results are not those that this version gives. It was edited, unless a method has changed since, "
        "which only its own version can tell. From the report to the rebuild:"
    )
    return DIFFERENT, [said, *changes], now


def _in_common(claimed: Results, now: Results) -> tuple[Results, Results]:
    def narrowed(one: Results, other: Results) -> Results:
        checked = {check["key"] for check in other["checks"]}
        parts = {part: {k: v for k, v in one[part].items() if k in other[part]} for part in ("inputs", "results")}
        checks = [check for check in one["checks"] if check["key"] in checked]
        return one | parts | {"checks": checks, "advice": []}  # advice is no judgement

    return narrowed(claimed, now), narrowed(now, claimed)


def _values_differ(claimed: Results, now: Results) -> bool:
    difference = compare(*_in_common(claimed, now))
    return bool(difference.inputs or difference.results) or not claimed["results"].keys() & now["results"].keys()


def _judged_soundly(results: Results) -> bool:
    checks = results["checks"]
    worst = next((status for status in _WORST_FIRST if any(check["status"] == status for check in checks)), "pass")
    margins = [check.get("margin") for check in checks if check["status"] == "pass"]
    return results["verdict"] == worst and not any(isinstance(margin, float) and margin < -1e-6 for margin in margins)


def _new_doubts(claimed: Results, now: Results) -> list[str]:
    known = {check["key"] for check in claimed["checks"]}
    new = [check for check in now["checks"] if check["key"] not in known and check["status"] != "pass"]
    return [
        f"A check that it does not have gives {check['status']}: {check['name']}. {check['message']}" for check in new
    ]


def _explains(corrections: Sequence[Correction], claimed: Results, now: Results, rebuilder: _Rebuilder) -> bool:
    """Whether all else agrees once the corrected results are given their old values."""
    entries, corrected = claimed["results"], tuple(correction.key for correction in corrections)
    both = entries.keys() & now["results"].keys()
    moved = [key for key in both if not alike(entries[key]["value"], now["results"][key]["value"])]
    if not all(any(key.endswith(ending) for key in moved) for ending in corrected):
        return False
    given = {
        key: f"{entries[key]['value']!r} {entries[key]['unit']}" for key in sorted(moved) if key.endswith(corrected)
    }
    ignored = (*corrected, *(key for correction in corrections for key in correction.earlier))
    rest = {key: entry for key, entry in entries.items() if not key.endswith(ignored)}
    return not _values_differ(claimed | {"results": rest}, rebuilder.make("json", given).results)


def _finding(status: int, lines: list[str], results: Results) -> Finding:
    def computed(entry: dict[str, Any]) -> str:
        return shown(None if entry.get("computed") is None else entry | {"value": entry["computed"]})

    entries = results["results"].items()
    given = [f"  {key} = {shown(entry)}; computed: {computed(entry)}" for key, entry in entries if entry.get("given")]
    listed = ["Values given in place of computed ones:", *given] if given else ["No value is given."]
    lines = [f"{_HEADINGS[status]}. {lines[0]}", *lines[1:], f"Verdict of the design: {results['verdict']}.", *listed]
    return Finding(status, [printable(line) for line in lines])
