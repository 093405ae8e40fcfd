"""The parameter files that some paths name."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

SUFFIXES = (".yaml", ".yml", ".json")
_NOT_PARAMETERS = re.compile(r"(?i)\.(schema\.json|answers\.ya?ml)$")


class Source(NamedTuple):
    """`name` is the path as it was given; `stem` is where its report goes within the output folder."""

    name: str
    path: Path
    stem: Path


def find_sources(paths: Iterable[str | Path], output: Path | None = None) -> list[Source]:
    """A folder stands for the files in and below it. An empty one stands for itself, and is refused later."""
    sources: dict[Path, Source] = {}
    for given in paths:
        path = Path(given)
        found = [Source(str(file), file, file.relative_to(path).with_suffix("")) for file in _within(path, output)]
        for source in found or [Source(str(given), path, Path(path.stem or "report"))]:
            sources.setdefault(source.path.absolute(), source)
    return list(sources.values())


def _within(folder: Path, output: Path | None) -> Iterator[Path]:
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        return
    for path in paths:
        if path.name.startswith((".", "~$")):
            continue
        if path.is_dir():
            if not path.is_symlink() and not (output and path.resolve() == output.resolve()):
                yield from _within(path, output)
        elif path.suffix.lower() in SUFFIXES and not _NOT_PARAMETERS.search(path.name) and not is_results(path):
            yield path


def is_results(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return path.suffix == ".json" and bool(re.match(rb'\s*\{\s*"format"\s*:', file.read(64)))
    except OSError:
        return False


def is_input(path: Path) -> bool:
    """Whether a file where an output would go is someone's parameter file, or a notebook that no build wrote."""
    marks = {".json": (b'"report"', b'"provenance"'), ".ipynb": (b'"cells"', b'"injected-parameters"')}
    if path.suffix not in marks:
        return False
    try:
        data, (of_either, of_output) = path.read_bytes().replace(b"\0", b""), marks[path.suffix]
    except OSError:
        return False
    return of_either in data.lower() and of_output not in data
