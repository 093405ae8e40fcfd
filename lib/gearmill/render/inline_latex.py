"""The LaTeX in a sheet's own names, notes and sentences, read as that of a Markdown cell is."""

from dataclasses import replace
from typing import Any

from gearmill.render.reader import Reader
from gearmill.spans import has_latex


def typeset(stored: Any, reader: Reader) -> Any:
    """Stored blocks or spans, with each span of LaTeX replaced."""
    return _replaced(stored, reader) if has_latex(stored) else stored


def typeset_page(page: dict[str, Any], reader: Reader) -> dict[str, Any]:
    """Page one repeats names, so it warns only of a fault that no cell has shown."""
    again = replace(reader, place="Page one", warnings=[])
    page = {name: part if name == "parameters" else typeset(part, again) for name, part in page.items()}
    told = {warning.partition(": ")[2] for warning in reader.warnings}
    reader.warnings += [each for each in dict.fromkeys(again.warnings) if each.partition(": ")[2] not in told]
    return page


def _replaced(stored: Any, reader: Reader) -> Any:
    if isinstance(stored, dict):
        return {name: _replaced(each, reader) for name, each in stored.items()}
    if not isinstance(stored, list):
        return stored
    spans: list[Any] = []
    for each in stored:
        match each:
            case ["latex", {"source": source}]:
                spans += reader.inline_math(source, f"${source}$")
            case _:
                spans.append(_replaced(each, reader))
    return spans
