"""Runs a plan, and writes each report as it comes."""

from collections.abc import Callable, Iterable
from pathlib import Path

from gearmill.batch.outcome import Outcome, digest_of
from gearmill.batch.plan import Planned, plan
from gearmill.batch.settings import Settings
from gearmill.batch.sources import find_sources
from gearmill.batch.stamps import Stamp
from gearmill.batch.workers import Workers
from gearmill.batch.writing import write_all
from gearmill.errors import GearmillError, InputError
from gearmill.run.job import Product

Progress = Callable[[int, int], None]


def build_all(
    paths: Iterable[str | Path],
    settings: Settings,
    workers: Workers,
    force: bool = False,
    progress: Progress | None = None,
) -> list[Planned]:
    """One bad file stops no other: its errors are in its outcome."""
    planned = plan(find_sources(paths, settings.output), settings, force, workers.warm)
    pending = [(item, item.job) for item in planned if item.job]
    if progress and pending:
        progress(0, len(pending))
    for done, (index, made) in enumerate(workers.make([job for _, job in pending]), 1):
        item = pending[index][0]
        item.note_files()  # the run may have shown more
        try:
            if isinstance(made, GearmillError):
                item.fail(made)
            else:
                _keep(item, made)
        except InputError as error:
            item.fail(error)
        if progress:
            progress(done, len(pending))
    for item in planned:
        item.outcome.warnings = [*item.notes, *item.outcome.warnings]
    return planned


def _keep(item: Planned, product: Product) -> None:
    outcome: Outcome = item.outcome
    write_all({outcome.path(suffix): data for suffix, data in product.files.items()})
    summary, stamp = digest_of(product.results), Stamp(outcome)
    summary |= {"warnings": [*product.warnings, *summary["warnings"]], "unprinted": list(product.warnings)}
    item.reads += map(Path, product.read)
    stamp.save(item.job_key, item.source_key, product.files, summary, item.depends_on)
    vars(outcome).update(summary, files={suffix: outcome.path(suffix) for suffix in product.files})
    outcome.warnings = [*outcome.warnings, *(f"{path} is from an earlier build." for path in stamp.stale())]
