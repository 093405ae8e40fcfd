"""The feedback pages, the gradebook, and the file for the course site."""

import codecs
import re
from collections import Counter
from pathlib import Path

from gearmill.batch.sparing import spared, write_beside
from gearmill.batch.writing import csv_bytes, write_all
from gearmill.coursework.course_site import CourseSite, Grade
from gearmill.coursework.roster import Class, roster_table, unpadded
from gearmill.coursework.submissions import Paper
from gearmill.errors import Fault, InputError
from gearmill.inputs.variants import file_name

NAME = "gradebook.csv"
_OURS = rb"\A\W*id,name,score,points,out_of,first_wrong,"
_DECIMALS = 3


def write_grades(papers: list[Paper], assignment: Path, folder: Path) -> Path:
    """Returns the gradebook's path. An instructor may have settled marks in the last one, which is then kept."""
    counted = [paper for paper in papers if not paper.superseded_by]
    pages, taken = {}, Counter[str]()
    for paper in (paper for paper in counted if paper.graded):
        name = file_name(paper.id)
        taken[name.casefold()] += 1
        again = f"-{taken[name.casefold()]}" if taken[name.casefold()] > 1 else ""
        pages[folder / f"{name}{again}.feedback.html"] = paper.page.encode()
    write_all(pages)
    inputs = {paper.path.resolve() for paper in papers}
    return write_beside(folder / NAME, csv_bytes(_rows(counted, assignment)), _OURS, "of-answers", inputs)


def course_site(assignment: Path, roster: Path | None) -> CourseSite | None:
    """That of a roster, or else of the one that the assignment was made from."""
    if roster is None:
        return CourseSite.kept_in(assignment)
    if site := CourseSite.of(roster_table(roster)):
        return site
    cure = "is no gradebook of Canvas or Moodle. Export that as CSV, and leave its columns as they are."
    raise InputError(Fault("", cure, str(roster)))


def write_import(papers: list[Paper], site: CourseSite, folder: Path) -> tuple[Path | None, list[str]]:
    """The file's path, if any paper was graded, and what the instructor should know before importing it."""
    ids = {unpadded(id): id for id in site.students}
    grades, strangers, waiting = {}, [], []
    graded = [paper for paper in papers if paper.graded and not paper.superseded_by]
    for paper in graded:
        if id := paper.id if paper.id in site.students else ids.get(unpadded(paper.id)):
            grades[id] = Grade(paper.graded["points"], paper.graded["out_of"])
            waiting += [id] if any(each["mark"] == "review" for each in paper.graded["marks"].values()) else []
        else:
            strangers.append(paper.id)
    warnings = []
    if strangers:
        cure = "Name a later export with --roster."
        warnings.append(f"The roster from {site.name} lacks {', '.join(strangers)}, who get no grade there. {cure}")
    if not grades:
        return None, warnings
    wanted = folder / f"{site.name.lower()}-import.csv"
    data = csv_bytes(site.rows(graded[0].title, grades)).removeprefix(codecs.BOM_UTF8)  # it would spoil a heading
    ours = rb"\A" + re.escape(site.headings[0].encode())
    path = write_beside(wanted, data, ours, "of-answers", {paper.path.resolve() for paper in papers})
    if path != wanted:
        warnings.append(spared(wanted, path))
    if waiting:
        warnings.append(f"{path.name} gives no points for what awaits review, from {', '.join(waiting)}. Add them.")
    return path, warnings


def _rows(papers: list[Paper], assignment: Path) -> list[list[object]]:
    """Those who handed nothing in are listed too."""
    keys = list(dict.fromkeys(key for paper in papers for key in paper.graded.get("marks", ())))
    head: list[object] = ["id", "name", "score", "points", "out_of", "first_wrong", *keys, "file", "note", "review"]
    rows = [head]
    for paper in papers:
        graded = paper.graded
        totals = [round(graded[column], _DECIMALS) if graded else None for column in ("score", "points", "out_of")]
        marks = [graded.get("marks", {}).get(key, {}).get("mark") for key in keys]
        notes = [*paper.errors, *paper.warnings] if graded else ["unreadable:", *paper.errors, *paper.warnings]
        file = paper.path.name + paper.source.removeprefix(str(paper.path)) if paper.form else paper.path.name
        review = " ".join(graded.get("review", ()))
        rows.append([paper.id, paper.name, *totals, graded.get("first_wrong"), *marks, file, " ".join(notes), review])
    handed_in = {paper.id for paper in papers}
    for student in Class(assignment).handed_out() if assignment.is_dir() else ():
        if student.id not in handed_in:
            rows.append([student.id, student.name, *[None] * (len(head) - 4), "no answer file", None])
    return rows
