"""Whether page one was made from the cells as they stand. In Jupyter, any of them may have been run or edited since.

A summary's seal holds a fingerprint of each output of steps, and of each cell that its kernel had run.
"""

import zlib
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from gearmill.errors import NotebookError
from gearmill.render.cells import named_cells
from gearmill.render.document import payloads
from gearmill.spans import MIME

_CURE = "Run all cells, save, and export again."
Named = list[tuple[str, Any]]


def fingerprint(text: str) -> str:
    return f"{zlib.crc32(text.strip().encode(errors='replace')):08x}"


def check_seal(notebook: Any) -> list[str]:
    """Raises `NotebookError` where page one may contradict the body, and returns warnings of lesser doubts."""
    cells = [(place, cell) for place, cell in named_cells(notebook) if cell.cell_type == "code"]
    for last in reversed(range(len(cells))):
        if summary := next((each["summary"] for each in payloads(cells[last][1]) if "summary" in each), None):
            break
    else:
        return []
    above = cells[: last + 1]
    warnings = _by_counts(above)
    if seal := summary.get("seal"):  # a notebook that an earlier version ran has none
        warnings += [*_by_outputs(cells, seal["outputs"]), *_by_sources(above, seal["sources"])]
    return warnings


def _by_counts(above: Named) -> list[str]:
    closed = above[-1][1].get("execution_count")
    ran = [(place, cell) for place, cell in above if closed and cell.get("execution_count")]
    opened = next((cell.execution_count for _, cell in ran if _stored(cell)), closed)
    for place, cell in ran:
        if cell.execution_count > closed:
            raise NotebookError(f"{place} ran after `sheet.finish()`, so page one may not match it. {_CURE}")
        if cell.execution_count > opened and "parameters" in cell.metadata.get("tags", ()):
            raise NotebookError(f"{place} ran after the sheet was opened, so the steps may not use it. {_CURE}")
    return [
        f"{place} ran after the cell below it. {_CURE}"
        for (place, cell), (_, below) in pairwise(ran)
        if cell.execution_count > below.execution_count
    ]


def _by_outputs(cells: Named, sealed: list[str]) -> Iterator[str]:
    missing = set(sealed)
    for place, cell in cells:
        for mark in (fingerprint(text) for text in _stored(cell) if text.startswith('{"blocks"')):
            if mark not in sealed:
                raise NotebookError(f"{place} shows steps from another run than page one's. {_CURE}")
            missing.discard(mark)
    if missing:
        yield "Page one counts steps that no cell shows. A cell was deleted, or its output was cleared."


def _by_sources(above: Named, sealed: list[str]) -> Iterator[str]:
    """From the inputs on, as `%reset` at the top makes a kernel forget what it ran."""
    has_begun = False
    for place, cell in above:
        tags = cell.metadata.get("tags", ())
        has_begun = has_begun or "parameters" in tags or bool(_stored(cell))
        if (
            has_begun
            and cell.source.strip()
            and "skip-execution" not in tags
            and fingerprint(cell.source) not in sealed
        ):
            doubt = f"{place} has not been run as it stands, so the report does not follow from it. {_CURE}"
            if cell.source.lstrip().startswith("%%calc"):
                raise NotebookError(doubt)
            yield doubt


def _stored(cell: Any) -> list[str]:
    return ["".join(output["data"][MIME]) for output in cell.get("outputs", ()) if MIME in output.get("data", ())]
