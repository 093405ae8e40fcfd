"""`gearmill diff`, `verify`, `assign` and `grade`."""

import json
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from gearmill.cli.building import AsJson, Jobs, Output, Paths
from gearmill.errors import InputError, quoted


def diff(old: Path, new: Path, /) -> int:
    """Show what differs between two results files.

    Args:
        old: The earlier .json.
        new: The later .json.
    """
    from gearmill.coursework.diff import compare, read_results

    difference = compare(read_results(old), read_results(new))
    print("\n".join(difference.lines()) or "No differences.")
    return int(bool(difference))


def verify(report: Path, /) -> int:
    """Rebuild a report from the parameters that it carries, and compare.

    Args:
        report: A .pdf or .html report.
    """
    from gearmill.coursework.verify import verify

    finding = verify(report)
    print("\n".join(finding.lines))
    return finding.status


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
    jobs: Jobs = None,
) -> int:
    """Mark hand calculations, with credit for what follows from an earlier slip.

    Args:
        assignment: A parameter file, or the folder that `assign` wrote.
        answers: Answer files, or folders of them.
        output: The folder for the feedback and the gradebook. The default is grades; with --json, none.
        as_json: Print the marks.
        tolerance: How near an answer must be.
        credit: The share of the points for an answer that follows from the student's own slip.
        jobs: How many to work at once. The default is the number of cores.
    """
    from gearmill.batch.workers import Workers
    from gearmill.batch.writing import write_all
    from gearmill.cli.terminal import progress_bar, tell
    from gearmill.coursework.diff import printable
    from gearmill.coursework.grade import grade, outputs

    shares = _share("--tolerance", tolerance, 0.5), _share("--credit", credit, 1)
    with Workers(jobs) as workers, progress_bar() as progress:
        papers = grade(assignment, answers, *shares, workers, progress)
    tell("warning", [line for paper in papers for line in paper.warnings])
    tell("error", list(dict.fromkeys(line for paper in papers for line in paper.errors)))
    if output or not as_json:
        write_all(outputs(papers, assignment, output := output or Path("grades")))
    if as_json:
        print(
            json.dumps(
                {p.source: {"id": p.id, **p.graded} if p.graded else {"errors": p.errors} for p in papers}, indent=2
            )
        )
    for paper in [] if as_json else papers:
        slip = f"; first slip in {paper.graded['first_wrong']}" if paper.graded.get("first_wrong") else ""
        print(printable(f"{paper.source}: " + (f"{paper.graded['score']:.0%}{slip}" if paper.graded else "unreadable")))
    if not as_json:
        print(f"Wrote the feedback and gradebook.csv to {output}.")
    return max(paper.exit_status for paper in papers)


def _share(option: str, typed: str, most: float) -> float:
    from gearmill.units import kinds
    from gearmill.units.reading import read_value

    try:
        if 0 <= (share := read_value(typed, kinds.FRACTION).si) <= most:
            return share
    except InputError:
        pass
    raise InputError(f"{option}: expected a share from 0% to {most:.0%}, such as 2%, got {quoted(typed)}.")
