"""`gearmill build --watch`: builds again on every save, and tells which results moved."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from watchfiles import watch

from gearmill.batch.settings import Settings
from gearmill.batch.sources import find_sources
from gearmill.batch.workers import Workers
from gearmill.cli import terminal
from gearmill.coursework.diff import compare
from gearmill.errors import GearmillError
from gearmill.provenance import digests_on_disk

_FOLLOWED, _MOST_LINES = 20, 40  # results are compared for this many reports, and this many lines are shown


def keep_building(paths: list[str], settings: Settings, workers: Workers, force: bool) -> int:
    known: dict[Path, dict[str, Any]] = {}
    followed: dict[Path, str] = {}  # the other files of the designs, with the digests that the last build met

    def build(force: bool = False) -> None:
        try:
            planned, _ = terminal.build(paths, settings, workers, force)
            followed.clear()
            # Of two digests of one file, the earlier stays.
            followed.update(pair for item in reversed(planned) for pair in item.depends_on.items())
            for outcome in (item.outcome for item in planned[:_FOLLOWED] if item.outcome.verdict):
                old, known[outcome.stem] = known.get(outcome.stem), outcome.results
                if old and not outcome.unchanged:
                    lines = list(compare(old, known[outcome.stem]).lines(_MOST_LINES)) or ["No result moved."]
                    print(*([outcome.source, *lines] if len(planned) > 1 else lines), sep="\n")
            workers.warm()
        except GearmillError as error:
            followed.update(digests_on_disk(followed))
            terminal.tell("error", str(error).splitlines())
        print("Watching for changes. Ctrl-C stops.", flush=True)

    def state() -> dict[Path, tuple[int, int] | None]:
        files = {source.path for source in find_sources(paths, settings.output)}
        return {path: _signature(path) for path in (*files, settings.table) if path}

    with suppress(KeyboardInterrupt):
        seen = state()
        # A single report is built even if it is unchanged, so that its first edit meets a warm kernel.
        build(force or (len(seen) == 1 and not settings.table))
        while True:
            # Folders are watched, as editors save by replacing a file. The time-out catches what events miss.
            folders = {path.absolute().parent for path in (*seen, *followed)}
            folders = set(filter(_can_watch, folders)) or {Path()}
            for _ in watch(
                *folders,
                watch_filter=None,
                recursive=False,
                step=15,
                debounce=200,
                rust_timeout=300,
                yield_on_timeout=True,
            ):
                if (now := state()) != seen or digests_on_disk(followed) != followed:
                    break
            seen = now
            build()
    return 0


def _can_watch(folder: Path) -> bool:
    return os.access(folder, os.R_OK) and folder.is_dir()


def _signature(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
