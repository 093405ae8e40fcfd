"""`gearmill.build`."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from gearmill import limits
from gearmill.batch.builder import build_all
from gearmill.batch.outcome import Outcome, exit_status
from gearmill.batch.settings import Settings
from gearmill.batch.workers import Workers
from gearmill.errors import InputError, NotebookError


def build(
    paths: str | Path | Iterable[str | Path],
    output: str | Path = "reports",
    *,
    format: str | Iterable[str] = "html,pdf",
    set: Mapping[str, object] | None = None,
    units: str | None = None,
    language: str | None = None,
    show_code: bool = False,
    force: bool = False,
    jobs: int | None = None,
    table: str | Path | None = None,
    scheduler: str | None = None,
    timeout: float = limits.NOTEBOOK_SECONDS,
    raise_errors: bool = True,
) -> list[Outcome]:
    """Do what `gearmill build` does, and return an outcome for each report.

    Once the others are built, a report that could not be raises `InputError` or `NotebookError`.
    With `raise_errors` off, its outcome holds the errors instead. A failed check is no error.
    """
    formats = tuple(format.split(",") if isinstance(format, str) else format)
    changes = tuple((key, _typed(value)) for key, value in (set or {}).items())
    settings = Settings(
        Path(output), formats, changes, units, language, show_code, Path(table) if table else None, timeout
    )
    with Workers(jobs, scheduler) as workers:
        planned = build_all([paths] if isinstance(paths, str | Path) else paths, settings, workers, force)
    outcomes = [item.outcome for item in planned]
    if raise_errors and (status := exit_status(outcomes)):
        errors = [line for outcome in outcomes for line in outcome.errors]
        raise InputError(*errors) if status == InputError.exit_status else NotebookError("\n".join(errors))
    return outcomes


def _typed(value: Any) -> object:
    """A pint quantity or a numpy number, as a file could hold it."""
    if hasattr(value, "magnitude"):
        from gearmill.units import as_value

        as_value(value)  # refuses a speed that could count turns or radians, which text would take for turns
        return f"{float(value.magnitude):.16e} {value.units:~C}"  # too many decimals to be read as grouped
    return value.item() if hasattr(value, "item") else value
