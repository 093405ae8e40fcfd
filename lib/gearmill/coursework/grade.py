"""Finds each paper's student and problem, has it marked, and tells which of a student's papers counts."""

import re
from collections import defaultdict
from pathlib import Path
from typing import Any

from gearmill.batch.builder import Progress
from gearmill.batch.plan import job_for
from gearmill.batch.settings import Settings
from gearmill.batch.workers import Workers
from gearmill.coursework.assignment import epilogue, leaflet, questions, title_of
from gearmill.coursework.roster import Class, Student, name_words, unpadded
from gearmill.coursework.submissions import Paper, as_text, is_remark, read_papers
from gearmill.errors import Fault, GearmillError, InputError, quoted
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import Validated, validate
from gearmill.language import tr
from gearmill.models.common import marks_of
from gearmill.render import html
from gearmill.units.numbers import Marks, decimal_marks_in

_TOGETHER = 2  # seconds within which files were unpacked, not handed in


def grade(
    assignment: Path,
    answers: list[str],
    tolerance: float,
    credit: float,
    workers: Workers,
    progress: Progress | None = None,
) -> list[Paper]:
    """`assignment` is one parameter file for all, or the folder that `assign` wrote. A bad paper stops no other."""
    papers = read_papers(answers)
    students = Class(assignment) if assignment.is_dir() else None
    by_problem: dict[Path, list[Paper]] = defaultdict(list)
    for paper in papers:
        try:
            problem = Path(_identify(paper, students).place) if students else assignment
        except InputError as error:
            if not paper.errors:
                paper.fail(error)
        paper.identified = bool(paper.id or paper.form)
        paper.id = paper.id or _own_id(paper)
        if not paper.errors:
            by_problem[problem].append(paper)
    jobs, groups = [], []
    for path, group in by_problem.items():
        try:
            parameters = Parameters.read(path)
            if block := next((key for key in ("vary", "sweep") if parameters.typed.get(key)), None):
                cure = "gives many designs. Grade against the folder that `gearmill assign` wrote."
                raise InputError(*parameters.locate([Fault(block, cure)]))
            valid = validate(parameters)
            submitted = [_submission(paper, valid) for paper in group]
            cell = epilogue("feedback", questions(parameters), submitted, tolerance, credit)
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
                _keep(paper, made.extra[number], valid)
        if progress:
            progress(done, len(jobs))
    _supersede(papers)
    return papers


def _identify(paper: Paper, students: Class) -> Student:
    """By the id that the paper states; with none, by its file, its folder, or the student's address or name."""
    filed, uploader = None, students.named(paper.uploader)
    if not paper.form:
        filed = students.with_id(paper.stem) or students.found_in(paper.stem)
        filed = filed or uploader or students.found_in(paper.path.name)
    if paper.id:
        student = students.with_id(paper.id) or students.found_in(paper.id)
    else:
        foldered = None if paper.form else students.found_in(paper.path.parent.name)
        student = filed or foldered or students.found_in(paper.email.partition("@")[0]) or students.named(paper.name)
    if not student:
        where = "in its row" if paper.form else "on an `id:` line"
        cure = f"is no student of {students.folder}. Write the id from the handout {where}."
        raise InputError(Fault("id", f"{quoted(paper.id or _own_id(paper))} {cure}", paper.source))
    if filed and filed not in (student, uploader):
        doubt = f"is {student.id}, but the file is named for {filed.id}. It is graded as {student.id}'s."
        paper.warnings.append(str(Fault("id", doubt, paper.source)))
    elif uploader and uploader is not student:
        doubt = f"is {student.id}, but {uploader.name} handed the file in. It is graded as {student.id}'s."
        paper.warnings.append(str(Fault("id", doubt, paper.source)))
    if paper.name and student.name and not name_words(paper.name) & name_words(student.name):
        doubt = f"is {quoted(paper.name)}, but {student.id} is the id of {student.name}."
        paper.warnings.append(str(Fault("name", doubt, paper.source)))
    paper.id, paper.name = student.id, student.name or paper.name
    return student


def _own_id(paper: Paper) -> str:
    """For a paper that states none. What a course site put before a name such as answers.yaml tells it apart."""
    if paper.form:
        return paper.email or paper.name or f"row-{paper.copy}"
    if re.search(r"\d{3}", paper.stem) or paper.path.name.startswith(paper.stem):
        return paper.stem
    return paper.path.stem


def _marks(paper: Paper, language: str) -> Marks:
    """A paper that says 4.56 and nowhere 4,56 has shown its decimal mark, and so what it means by 1,098."""
    marks = marks_of(paper.said | {"language": language})
    texts = " ".join(answer.text for answer in paper.answers if isinstance(answer.text, str))
    shown = decimal_marks_in(texts)
    if marks.settled or len(shown) != 1:
        return marks
    # One who writes 4,56 under an English handout may still have copied 1.319 from a calculator.
    (decimal,) = shown
    return Marks(decimal, settled=decimal == marks.decimal)


def _submission(paper: Paper, valid: Validated) -> dict[str, Any]:
    language = paper.said.get("language", str(valid.design.language))
    marks = _marks(paper, language)
    return {
        "answers": [(answer.heading, as_text(answer.text, marks.decimal)) for answer in paper.answers],
        "remarks": [answer.heading for answer in paper.answers if is_remark(answer.heading)],
        "form": paper.form,
        "language": language,
        "marks": (marks.decimal, marks.settled),
    }


def _keep(paper: Paper, graded: dict[str, Any], valid: Validated) -> None:
    if not graded.pop("understood") and paper.form:
        cure = "has no column that names a result. Head each with a result's key, name or symbol."
        paper.fail(InputError(Fault("", cure, str(paper.path))))
        return
    places = {answer.heading: answer.place for answer in paper.answers}
    paper.warnings += [str(Fault(heading, note, places[heading])) for heading, note in graded.pop("notes")]
    for heading in graded.pop("passed_over"):
        paper.file_warnings.append(str(Fault(heading, "names no result, and is passed over.", str(paper.path))))
    for key in graded.pop("no_column"):
        cure = "is asked for, but no column names it, so nobody gets its points yet. Put this key over its column."
        paper.file_warnings.append(str(Fault(key, cure, str(paper.path))))
    student = [(tr("Student"), paper.name), (tr("Id"), paper.id)]
    language = paper.said.get("language", str(valid.design.language))
    paper.page = html.leaflet(leaflet(valid, tr("Feedback"), language, student, graded.pop("blocks")))
    paper.graded, paper.title = graded, title_of(valid, valid.design.language)


def _supersede(papers: list[Paper]) -> None:
    by_student = defaultdict(list)
    for paper in papers:
        if paper.graded:
            by_student[_student_key(paper)].append(paper)
    for own in (own for own in by_student.values() if len(own) > 1):
        counted = own[0]
        for paper in own[1:]:
            if _outranks(paper, counted):
                counted = paper
        others = [paper for paper in own if paper is not counted]
        for paper in others:
            paper.superseded_by = counted.source
        which = "later" if all(map(_has_answers, own)) else "later with answers"
        listed = "; ".join(f"{paper.source}, which scores {paper.graded['score']:.0%}" for paper in others)
        note = f"is the {which} of {len(own)} submissions, and counts. Passed over: {listed}."
        counted.warnings.append(str(Fault("", note, counted.source)))


def _student_key(paper: Paper) -> tuple[str, str]:
    """A name such as answers.yaml, in a folder for each student, is nobody's id."""
    is_id = paper.identified or re.search(r"\d{3}", paper.id)
    return unpadded(paper.id), "" if is_id else str(paper.path.parent)


def _has_answers(paper: Paper) -> bool:
    return any(answer.text is not None for answer in paper.answers)


def _outranks(paper: Paper, other: Paper) -> bool:
    if _has_answers(paper) != _has_answers(other):
        return _has_answers(paper)
    if not paper.form and not other.form and abs(paper.sent - other.sent) < _TOGETHER:
        return (paper.copy, paper.sent) >= (other.copy, other.sent)
    return (paper.sent, paper.copy) >= (other.sent, other.copy)
