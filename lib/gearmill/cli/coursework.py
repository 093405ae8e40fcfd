"""`gearmill diff`, `verify`, `assign` and `grade`."""

import json
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from cyclopts import Parameter

from gearmill.cli.building import AsJson, Jobs, Output, Paths
from gearmill.errors import GearmillError, InputError, quoted

if TYPE_CHECKING:
    from gearmill.coursework.submissions import Paper


def diff(old: Path, new: Path, /) -> int:
    """Show what differs between two reports or results files.

    Args:
        old: The earlier .pdf, .html or .json.
        new: The later one.
    """
    from gearmill.coursework.diff import compare
    from gearmill.coursework.record import read_results

    difference = compare(read_results(old), read_results(new))
    print("\n".join(difference.lines()) or "No differences.")
    return int(bool(difference))


def verify(reports: Paths, /) -> int:
    """Rebuild a report from the parameters that it carries, and compare.

    Args:
        reports: One .pdf or .html report, or several.
    """
    from gearmill.batch.sources import expanded
    from gearmill.cli.terminal import tell
    from gearmill.coursework.diff import printable
    from gearmill.coursework.verify import verify

    names, statuses = list(expanded(reports)), []
    for name in names:
        try:
            finding = verify(Path(name))
        except GearmillError as error:
            tell("error", [printable(line) for line in str(error).splitlines()])
            statuses.append(error.exit_status)
            continue
        print(
            *([f"{printable(name)}:"] if len(names) > 1 else []), *finding.lines, sep="\n  " if len(names) > 1 else "\n"
        )
        statuses.append(finding.status)
    return max(statuses)


def assign(parameters: Path, roster: Path, /, *, output: Output = Path("assignment"), jobs: Jobs = None) -> int:
    """Give each student their own numbers, a handout and a worked solution.

    Args:
        parameters: A parameter file with `vary` and `ask`.
        roster: A .csv or .xlsx file with the columns id and name.
        output: The folder for the assignment.
        jobs: How many to build at once. The default is the number of cores.
    """
    from gearmill.batch.workers import Workers
    from gearmill.cli.terminal import progress_bar, tell
    from gearmill.coursework.assign import assign

    with Workers(jobs) as workers, progress_bar() as progress:
        students = assign(parameters, roster, output, workers, progress)
    tell("warning", [f"student {student.id}: {line}" for student in students for line in student.warnings])
    failed = [(student, error) for student in students for error in student.errors]
    tell("error", [f"student {student.id}: {line}" for student, error in failed for line in str(error).splitlines()])
    failing = sum(student.verdict == "fail" for student in students)
    assigned = len(students) - len(failed)
    print(f"Assigned {assigned} of {len(students)} students; {failing} have a design that fails a check.")
    used, *unused = students[0].id_headings
    if unused:
        print(f"The ids are those under {quoted(used)}, not {' or '.join(map(quoted, unused))}.")
    drawn = Counter(student.numbers for student in students if not student.errors)
    if sharing := sum(count for count in drawn.values() if count > 1):
        print(f"{sharing} students share their numbers with another. Longer lists under `vary` make that rarer.")
    else:
        print("No two students share their numbers.")
    print(f"Hand out {output / 'handouts'}, and keep {output / 'solutions'}.")
    return max((error.exit_status for _, error in failed), default=0)


def grade(
    assignment: Path,
    answers: Paths,
    /,
    *,
    output: Annotated[Path | None, Parameter(name=["--output", "-o"])] = None,
    as_json: AsJson = False,
    tolerance: str = "1%",
    credit: str = "50%",
    roster: Path | None = None,
    jobs: Jobs = None,
) -> int:
    """Mark hand calculations, with credit for what follows from an earlier slip.

    Args:
        assignment: A parameter file, or the folder that `assign` wrote.
        answers: Answer files, folders of them, or a form's export as .csv or .xlsx.
        output: The folder for the feedback and the gradebook. The default is grades; with --json, none.
        as_json: Print the marks.
        tolerance: How near an answer must be.
        credit: The share of the points for an answer that follows from the student's own slip.
        roster: The gradebook of Canvas or Moodle, for a file that it imports. The default is the one `assign` had.
        jobs: How many to work at once. The default is the number of cores.
    """
    from gearmill.batch.sparing import spared
    from gearmill.batch.workers import Workers
    from gearmill.cli.terminal import progress_bar, tell
    from gearmill.coursework.diff import printable
    from gearmill.coursework.grade import grade
    from gearmill.coursework.gradebook import NAME, course_site, write_grades, write_import

    shares = _share("--tolerance", tolerance, 0.5), _share("--credit", credit, 1)
    site = course_site(assignment, roster)
    with Workers(jobs) as workers, progress_bar() as progress:
        papers = grade(assignment, answers, *shares, workers, progress)
    counted = [paper for paper in papers if not paper.superseded_by]
    warnings = [line for paper in counted for line in (*paper.file_warnings, *paper.warnings)]
    tell("warning", list(dict.fromkeys(map(printable, warnings))))
    tell("error", list(dict.fromkeys(printable(line) for paper in papers for line in paper.errors)))
    if as_json:
        print(json.dumps({paper.source: _as_json(paper) for paper in papers}, indent=2))
    else:
        print(*(printable(f"{paper.source}: {_in_short(paper)}") for paper in papers), sep="\n")
    if output or not as_json:
        folder = output or Path("grades")
        if (book := write_grades(papers, assignment, folder)).name != NAME:
            tell("warning", [spared(folder / NAME, book)])
        if not as_json:
            print(f"Wrote the feedback and {book.name} to {folder}.")
        if site:
            path, doubts = write_import(papers, site, folder)
            tell("warning", list(map(printable, doubts)))
            if path and not as_json:
                print(f"Import {path} into {site.name}.")
    return max((paper.exit_status for paper in papers), default=0)


def _as_json(paper: "Paper") -> dict[str, Any]:
    if not paper.graded:
        return {"errors": paper.errors}
    return {"id": paper.id, **paper.graded} | ({"superseded_by": paper.superseded_by} if paper.superseded_by else {})


def _in_short(paper: "Paper") -> str:
    if not paper.graded:
        return "unreadable"
    if paper.superseded_by:
        return f"does not count; see {paper.superseded_by}"
    parts = [f"{paper.graded['score']:.0%}"]
    if paper.graded["first_wrong"]:
        parts.append(f"first slip in {paper.graded['first_wrong']}")
    if paper.graded["review"]:
        parts.append(f"review {', '.join(paper.graded['review'])}")
    return "; ".join(parts)


def _share(option: str, typed: str, most: float) -> float:
    from gearmill.units import kinds
    from gearmill.units.reading import read_value

    try:
        if 0 <= (share := read_value(typed, kinds.FRACTION).si) <= most:
            return share
    except InputError:
        pass
    raise InputError(f"{option}: expected a share from 0% to {most:.0%}, such as 2%, got {quoted(typed)}.")
