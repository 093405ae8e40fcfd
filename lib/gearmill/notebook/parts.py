"""What page one says of the included reports: their results, and what they leave out."""

from collections import defaultdict

from gearmill.sheet import Sheet
from gearmill.sheet.prose import plain_text, spans
from gearmill.spans import Spans
from gearmill.units.display import Display


def results_of_parts(sheet: Sheet) -> list[tuple[str, list[list[Spans | str]]]]:
    """Each part's heading, and the name, value and key of its results. Outer parts come before those within them."""
    record, display = sheet.record, sheet.display
    rows: dict[str, list[list[Spans | str]]] = defaultdict(list)
    shown = {step.key for step in record.highlights}
    for prefix, name, step in record.part_highlights:
        if step.key not in shown:
            shown.add(step.key)
            rows[prefix].append([spans(name, display), spans(step, display), step.key])
    prefixes = sorted(record.part_names, key=lambda prefix: sum(map(prefix.startswith, record.part_names)))
    return [(record.part_names[prefix].heading, rows[prefix]) for prefix in prefixes if rows[prefix]]


def left_out_by_parts(sheet: Sheet) -> list[tuple[str, list[Spans]]]:
    """Topics, under the names of the parts that leave them out. None that the report covers, or lists itself."""
    record, display = sheet.record, sheet.display
    struck = [*record.covered, *(("", topic) for topic in record.not_covered)]
    struck = [(within, wording) for within, topic in struck for wording in _wordings(topic, display)]
    # By report and by the topic's text: the topic, and the parts that leave it out.
    topics: dict[tuple[str, str], tuple[str, set[str]]] = {}
    for prefix, topic in record.part_not_covered:
        wordings = _wordings(topic, display)
        if not any(prefix.startswith(within) and wording in wordings for within, wording in struck):
            key = record.part_names[prefix].report, plain_text(topic, display)
            topics.setdefault(key, (topic, set()))[1].add(prefix)
    groups: dict[str, list[Spans]] = defaultdict(list)
    for report in dict.fromkeys(name.report for name in record.part_names.values()):
        alike = [prefix for prefix, name in record.part_names.items() if name.report == report]
        for topic, prefixes in (found for (of, _), found in topics.items() if of == report):
            some = ", ".join(record.part_names[prefix].heading for prefix in alike if prefix in prefixes)
            groups[report if len(prefixes) == len(alike) else some].append(spans(topic, display))
    return list(groups.items())


def _wordings(topic: str, display: Display) -> set[str]:
    """An author may name a topic as the page has it, or in English."""
    return {plain_text(topic, each).casefold() for each in (display, Display(display.units))}
