"""`gearmill build`, `check` and `new`."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any

from cyclopts import Parameter

from gearmill import limits
from gearmill.errors import InputError, quoted

Switch = Annotated[bool, Parameter(negative="", show_default=False)]
Paths = Annotated[list[str], Parameter(negative="")]
Output = Annotated[Path, Parameter(name=["--output", "-o"])]
Jobs = Annotated[int | None, Parameter(name=["--jobs", "-j"])]
AsJson = Annotated[bool, Parameter(name="--json", negative="", show_default=False)]


def build(
    paths: Paths,
    /,
    *,
    output: Output = Path("reports"),
    format: str = "html,pdf",
    set: Annotated[list[str] | None, Parameter(negative="", json_list=False)] = None,
    units: str | None = None,
    language: str | None = None,
    show_code: Switch = False,
    strict: Switch = False,
    force: Switch = False,
    jobs: Jobs = None,
    table: Path | None = None,
    watch: Switch = False,
    scheduler: str | None = None,
    timeout: float = limits.NOTEBOOK_SECONDS,
) -> int:
    """Build a report from each parameter file.

    Args:
        paths: Parameter files, or folders of them.
        output: The folder for the reports.
        format: html, pdf or both; or json for the results alone.
        set: KEY=VALUE, such as "stages.2.face_width=2 in". May be repeated.
        units: si or us, for the page.
        language: en or pt-BR, for the page.
        show_code: Print the notebook's code too.
        strict: Exit with 1 if a design check fails.
        force: Build even what has not changed.
        jobs: How many to build at once. The default is the number of cores.
        table: A .csv or .xlsx file, for one report from each row.
        watch: Build again on every save.
        scheduler: The address of a Dask scheduler to run on.
        timeout: The seconds that one notebook may run.
    """
    from gearmill.batch.outcome import exit_status
    from gearmill.batch.settings import Settings
    from gearmill.batch.workers import Workers
    from gearmill.cli import terminal

    changes = tuple(map(change_of, set or ()))
    settings = Settings(output, tuple(format.split(",")), changes, units, language, show_code, table, timeout)
    with Workers(jobs, scheduler) as workers:
        if watch:
            from gearmill.cli.watch import keep_building

            return keep_building(paths, settings, workers, force)
        planned, overview = terminal.build(paths, settings, workers, force)
    status = exit_status([item.outcome for item in planned], strict)
    return max(status, InputError.exit_status) if overview.errors else status


def change_of(typed: str) -> tuple[str, str]:
    key, equals, value = typed.partition("=")
    if not equals:
        raise InputError(f'--set: expected KEY=VALUE, such as "power=50 hp", got {quoted(typed)}.')
    return key.strip(), value.strip()


def check(paths: Paths, /, *, as_json: AsJson = False) -> int:
    """Read and validate parameter files, without running them.

    Args:
        paths: Parameter files, or folders of them.
        as_json: Print the inputs as they were read, or the errors.
    """
    from gearmill.batch.checking import check_source
    from gearmill.batch.sources import find_sources

    answers: dict[str, Any] = {source.name: check_source(source) for source in find_sources(paths)}
    if as_json:
        print(json.dumps(answers, indent=2))
    for name, answer in {} if as_json else answers.items():
        for line in answer.get("errors", ()):
            print(f"error: {line}", file=sys.stderr)
        for line in answer.get("warnings", ()):
            print(f"warning: {line}", file=sys.stderr)
        if "inputs" in answer:
            print(f"{name}: ok")
    return InputError.exit_status if any("errors" in answer for answer in answers.values()) else 0


def new(
    report: str | None = None, file: Path | None = None, /, *, notebook: Switch = False, part: str | None = None
) -> int:
    """Write a parameter file to start from. With no name, list the reports.

    Args:
        report: A name such as worm_drive; calculation, to begin your own; your .ipynb; or a built .pdf or .html.
        file: Where to write it. The default is REPORT.yaml.
        notebook: Also copy the notebook, to edit it.
        part: Of a built report, write this included part alone, such as shaft2.
    """
    from gearmill.batch.writing import write_all
    from gearmill.coursework.recovering import SUFFIXES, recovered_files
    from gearmill.inputs.starter import starter_files, starters

    is_built = report is not None and report.lower().endswith(SUFFIXES)
    if part is not None and not is_built:
        raise InputError(
            "--part: name a report that was built, as in `gearmill new reducer.pdf mine.yaml --part shaft2`."
        )
    if report is None:
        titles = starters()
        print(*(f"{name:<{max(map(len, titles))}}  {title}" for name, title in titles.items()), sep="\n")
        print("\nStart one with `gearmill new NAME mine.yaml`.")
        return 0
    if is_built:
        files, notes = recovered_files(Path(report), file, part, notebook)
    else:
        files, notes = starter_files(report, file, notebook), []
    write_all(files)
    for note in notes:
        print(f"warning: {note}", file=sys.stderr)
    print("\n".join(f"Wrote {path}" for path in files))
    return 0
