"""Marks answer files, and writes a feedback page for each and a gradebook for all."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from gearmill.batch.builder import Progress
from gearmill.batch.plan import job_for
from gearmill.batch.settings import Settings
from gearmill.batch.workers import Workers
from gearmill.batch.writing import csv_bytes
from gearmill.coursework.assignment import epilogue, identity, leaflet, questions
from gearmill.errors import Fault, GearmillError, InputError, quoted
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import Validated, validate
from gearmill.inputs.variants import file_name
from gearmill.language import languages, tr
from gearmill.models.common import marks_of
from gearmill.models.fields import dotted, read_text
from gearmill.render import html
from gearmill.words import word

_ABOUT = ("id", "name", "language", "decimal")  # an answer file's keys that are no answers


@dataclass
class Paper:
    """One answer file. `graded` stays empty where `errors` says why."""

    source: str
    id: str = ""
    name: str = ""
    answers: Parameters | None = None
    graded: dict[str, Any] = field(default_factory=dict)
    page: str = ""
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    exit_status: int = 0

    def fail(self, error: GearmillError) -> None:
        self.errors, self.exit_status = str(error).splitlines(), error.exit_status


def grade(
    assignment: Path,
    answers: list[str],
    tolerance: float,
    credit: float,
    workers: Workers,
    progress: Progress | None = None,
) -> list[Paper]:
    """`assignment` is one parameter file for all, or the folder that `assign` wrote. A bad paper stops no other."""
    papers = [Paper(name) for given in answers for name in _answer_files(given)]
    by_problem: dict[Path, list[Paper]] = defaultdict(list)
    for paper in papers:
        try:
            _read(paper)
            by_problem[_problem_for(paper, assignment) if assignment.is_dir() else assignment].append(paper)
        except InputError as error:
            paper.fail(error)
    jobs, groups = [], []
    for path, group in by_problem.items():
        try:
            parameters = Parameters.read(path)
            if block := next((key for key in ("vary", "sweep") if parameters.typed.get(key)), None):
                cure = "gives many designs. Grade against the folder that `gearmill assign` wrote."
                raise InputError(*parameters.locate([Fault(block, cure)]))
            valid = validate(parameters)
            cell = epilogue(
                "feedback", questions(parameters), [_submission(p, valid) for p in group], tolerance, credit
            )
        except InputError as error:
            for paper in group:
                paper.fail(error)
            continue
        jobs.append(job_for(valid, Settings(formats=("json",)), cell))
        groups.append((group, parameters, valid))
    for done, (index, made) in enumerate(workers.make(jobs), 1):
        group, parameters, valid = groups[index]
        for number, paper in enumerate(group):
            if isinstance(made, GearmillError):
                paper.fail(InputError(*parameters.locate(made.faults)) if isinstance(made, InputError) else made)
            else:
                _keep(paper, made.extra[number], valid, assignment.is_dir())
        if progress:
            progress(done, len(jobs))
    counts = Counter(paper.id for paper in papers if paper.graded)
    for paper in (paper for paper in papers if counts[paper.id] > 1):
        paper.warnings.append(f"{paper.source}: id: {counts[paper.id]} answer files have the id {quoted(paper.id)}.")
    return papers


def _answer_files(given: str) -> list[str]:
    """Whatever a student put in the folder is listed, even if it turns out to be unreadable."""

    def ours(path: Path) -> bool:
        handout = path.suffix in (".html", ".pdf") and path.with_suffix(".answers.yaml").exists()
        return handout or path.name.endswith((".feedback.html", "gradebook.csv"))

    return [str(path) for path in sorted(Path(given).rglob("[!.]*")) if path.is_file() and not ours(path)] or [given]


def _read(paper: Paper) -> None:
    path = Path(paper.source)
    paper.id = re.sub(r"(?i)(\.answers)?(\.(ya?ml|json|txt|csv|pdf|docx?|xlsx?))+$", "", path.name)
    # A dash or question mark is no answer. To YAML it is syntax, and would cost the whole paper.
    answers = Parameters.read(path, lambda text: re.sub(r"(?m)(?<=:)[ \t]+[-–—?]+[ \t]*$", "", text))
    answers = replace(answers, typed={identity(key) or key: value for key, value in answers.typed.items()})
    faults = list(answers.faults)
    for key in ("id", "name"):
        try:
            setattr(paper, key, read_text(answers.typed.get(key) or getattr(paper, key)))
        except InputError as error:
            faults.append(Fault(key, str(error)))
    for key, choices in {"language": languages(), "decimal": ["point", "comma"]}.items():
        if answers.typed.get(key) and word(str(answers.typed[key])) not in map(word, choices):
            faults.append(Fault(key, f"expected one of {', '.join(choices)}."))
    if faults:
        raise InputError(*answers.locate(faults))
    paper.answers = answers


def _problem_for(paper: Paper, folder: Path) -> Path:
    """A spreadsheet may have dropped an id's leading zeros; it is still that student's if no other fits."""
    exact = folder / f"{file_name(paper.id)}.yaml"
    alike = [
        path for path in folder.glob("*.yaml") if path.stem.lstrip("0").casefold() == exact.stem.lstrip("0").casefold()
    ]
    if exact.exists() or len(alike) == 1:
        return exact if exact.exists() else alike[0]
    cure = f"{quoted(paper.id)} is no student of {folder}. Write the id from the handout on an `id:` line."
    raise InputError(Fault("id", cure, paper.source))


def _language(paper: Paper, valid: Validated) -> str:
    said = word(str(paper.answers and paper.answers.typed.get("language")))
    return next((name for name in languages() if word(name) == said), str(valid.design.language))


def _submission(paper: Paper, valid: Validated) -> dict[str, Any]:
    assert paper.answers
    language = _language(paper, valid)
    marks = marks_of(paper.answers.typed | {"language": language})
    answers = dict(dotted(paper.answers.without(*_ABOUT).typed))
    return {"answers": answers, "language": language, "marks": (marks.decimal, marks.settled)}


def _keep(paper: Paper, graded: dict[str, Any], valid: Validated, assigned: bool) -> None:
    assert paper.answers
    if assigned:
        paper.id, paper.name = valid.design.document.id or paper.id, valid.design.document.author or paper.name
    paper.warnings = [str(fault) for fault in paper.answers.locate(Fault(*note) for note in graded.pop("notes"))]
    student = [(tr("Student"), paper.name), (tr("Id"), paper.id)]
    paper.page = html.leaflet(leaflet(valid, tr("Feedback"), _language(paper, valid), student, graded.pop("blocks")))
    paper.graded = graded


def outputs(papers: list[Paper], assignment: Path, folder: Path) -> dict[Path, bytes]:
    """The feedback pages and the gradebook, which also lists each student who handed nothing in."""
    files, taken = {}, Counter[str]()
    keys = list(dict.fromkeys(key for paper in papers for key in paper.graded.get("marks", ())))
    rows: list[list[object]] = [["id", "name", "score", "points", "out_of", "first_wrong", *keys, "file", "note"]]
    for paper in papers:
        graded = paper.graded
        if graded:
            name = file_name(paper.id)
            taken[name.casefold()] += 1
            again = f"-{taken[name.casefold()]}" * (taken[name.casefold()] > 1)
            files[folder / f"{name}{again}.feedback.html"] = paper.page.encode()
        totals = [graded.get(column) for column in ("score", "points", "out_of", "first_wrong")]
        marks = [graded.get("marks", {}).get(key, {}).get("mark") for key in keys]
        note = " ".join([*["unreadable:"] * (not graded), *paper.errors, *paper.warnings])
        rows.append([paper.id, paper.name, *totals, *marks, Path(paper.source).name, note])
    handed_in = {file_name(paper.id) for paper in papers}
    for path in sorted(assignment.glob("*.yaml")) if assignment.is_dir() else ():
        if path.stem not in handed_in and (assignment / "handouts" / f"{path.stem}.pdf").exists():
            rows.append([path.stem, *[None] * (len(rows[0]) - 2), "no answer file"])
    return files | {folder / "gradebook.csv": csv_bytes(rows)}
