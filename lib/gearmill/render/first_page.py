"""Page one: the duty, the design, and as many of the checks as it has room for."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from gearmill.fonts import text_width
from gearmill.language import tr
from gearmill.render import blocks as b
from gearmill.render.document import Document
from gearmill.render.reader import Reader
from gearmill.spans import Spans, flatten

# Lengths are in points, and follow templates/report.typ.
_PAGES = {"a4": (487, 725), "letter": (504, 675)}  # the width and height of the text
_CHECK_ROW, _SPARE, _PARTS_GAP = 14.0, 14, 9
_LONG_VALUE = 160  # characters
_FEWEST_CHECKS = 10  # that the results of parts leave on the page
_BESIDE_THE_DUTY = 16  # results of a part
_LONGEST_LIST = 25  # results; a page cannot end within one list
_SHORT = 0.4  # of a page; so short a summary does not get the page to itself


@dataclass(frozen=True)
class FirstPage:
    """`others` are the checks that pass and found no room, and `parts` the results of parts that found none.

    It is `alone` if the next block should start a page.
    """

    blocks: list[b.Block]
    others: b.Checks
    parts: list[b.Block]
    alone: bool


def first_page(
    document: Document, page: dict[str, Any], cover: b.Figure | None, remarks: list[b.Block], reader: Reader
) -> FirstPage:
    checks, others = b.read_checks(page["checks"]), b.read_checks(page["other_checks"])
    groups = [
        (heading, [_brief(b.Fact(*row)) for row in rows[start : start + _LONGEST_LIST]])
        for heading, rows in page.get("parts", ())
        for start in range(0, len(rows), _LONGEST_LIST)
    ]
    above, below = _above(page, cover, groups, reader), _below(page, reader)
    width, height = _PAGES.get(document.paper, _PAGES["a4"])
    blocks = [*([document.verdict] if document.verdict else []), *above, checks, *below]
    # A line is kept for the count of those that move, and a few for any commentary.
    used = _header_height(document, width) + sum(_height(block, width) for block in blocks) + 14 + 60 * len(remarks)
    shown = {check.key for check in checks.rows}
    movable = [key for key in page.get("least_needed", ()) if key in shown]
    # The results of its parts are the design of a report that names none of its own, so far checks give way to them.
    yielding = 0 if page["design"] else min(max(len(checks.rows) - _FEWEST_CHECKS, 0), len(movable))
    parts: list[b.Block] = [b.Design(None, groups[start : start + 2]) for start in range(0, len(groups), 2)]
    while parts and used + _SPARE + _PARTS_GAP + _height(parts[0], width) <= height + _CHECK_ROW * yielding:
        used += _PARTS_GAP + _height(parts[0], width)
        above.append(parts.pop(0))
    moved = set(movable[: max(math.ceil((used + _SPARE - height) / _CHECK_ROW), 0)])
    others = replace(others, rows=[*(check for check in checks.rows if check.key in moved), *others.rows])
    checks = replace(checks, rows=[check for check in checks.rows if check.key not in moved])
    middle: list[b.Block] = [checks] if checks.rows else []
    if elsewhere := _elsewhere(len(others.rows), bool(parts)):
        middle.append(b.Text([" ".join(map(reader.say, elsewhere))], small=True))
    alone = _SHORT * height < used - _CHECK_ROW * len(moved) <= height
    return FirstPage([*above, *middle, *below, *remarks], others, parts, alone)


def _elsewhere(checks: int, parts: bool) -> list[str]:
    sentences: list[str] = []
    if checks > 1:
        sentences.append(tr("{count} more checks pass. They are listed after the calculation.", count=checks))
    elif checks:
        sentences.append(tr("One more check passes. It is listed after the calculation."))
    if parts:
        sentences.append(tr("More results are under “Results of the parts”."))
    return sentences


def _above(
    page: dict[str, Any], cover: b.Figure | None, parts: list[tuple[str, list[b.Fact]]], reader: Reader
) -> list[b.Block]:
    """Where half the width would stay empty, the first of `parts` is taken to fill it."""
    blocks: list[b.Block] = []
    if notes := page["document"].get("notes"):
        blocks.append(b.Text([["strong", [f"{notes[0]}."]], " ", notes[1]]))
    groups = [(tr("Duty"), page.get("duty")), (tr("Design"), page["design"])]
    facts = [(reader.say(label), [_brief(b.Fact(*row)) for row in rows]) for label, rows in groups if rows]
    if not cover and len(facts) == 1 and parts and len(parts[0][1]) <= _BESIDE_THE_DUTY:
        facts.append(parts.pop(0))
    if cover or facts:
        blocks.append(b.Design(cover, facts))
    return blocks


def _brief(fact: b.Fact) -> b.Fact:
    """A long text or list stands in full with the inputs."""
    text = flatten(fact.value)
    return fact._replace(value=[text[:_LONG_VALUE].rpartition(" ")[0] + " …"]) if len(text) > _LONG_VALUE else fact


def _below(page: dict[str, Any], reader: Reader) -> list[b.Block]:
    blocks: list[b.Block] = []
    left_out = _listed(page.get("not_covered", ()))
    for names, topics in page.get("parts_not_covered", ()):
        left_out += [" ", ["em", [f"{names}:"]], *_listed(topics)]
    if left_out:
        blocks.append(b.Text([["strong", [reader.say(tr("Not covered:"))]], *left_out], small=True))
    if reader.lost:
        lost = tr("Parts that could not be printed in full: {count}. Each is marked in its place.", count=reader.lost)
        blocks.append(b.Text([["notice", [reader.say(lost)]]], small=True))
    return blocks


def _listed(topics: list[Spans]) -> Spans:
    joined = [span for topic in topics for span in ("; ", *topic)][1:]
    return [" ", *joined, "."] if joined else []


def _lines(spans: Spans, size: float, width: float) -> int:
    return sum(math.ceil(1.04 * size * text_width(line) / width) or 1 for line in flatten(spans).split("\n"))


def _header_height(document: Document, width: float) -> float:
    if document.title_page:
        return 12
    height = 22 + 22 * _lines([document.title], 20, width - (150 if document.logo else 0))
    height += 30 * math.ceil(len(document.details) / 4) + 48 * math.ceil(len(document.signers) / 3)
    return height + (8 if document.logo else 0)


def _height(block: b.Block, width: float) -> float:
    match block:
        case b.Text(spans, small):
            return 5 + (11 * _lines(spans, 8, width) if small else 12.2 * _lines(spans, 9.8, width))
        case b.Verdict():
            return 31 + 12.2 * sum(_lines(line, 9.8, width - 95) for line in (block.sentence, *block.lines))
        case b.Checks():
            return 22 + sum(_check_height(check, width) for check in block.rows)
        case b.Design(None, groups):
            return max(_facts_height(facts, width / 2 - 10) for _, facts in groups)
        case b.Design(b.Figure() as figure, groups):
            size = re.search(r'width="([\d.]+)mm" height="([\d.]+)mm"', figure.svg)
            drawing = 2.835 * float(size[2]) * min(1, 100 / float(size[1])) if size else 200
            beside = sum(_facts_height(facts, width - 298) + 7 for _, facts in groups) - 7
            return max(drawing + 11 * _lines(figure.caption, 8.5, 283) + 2, beside)
    return 0


def _check_height(check: b.Check, width: float) -> float:
    name = _lines([*check.name, " (000)"], 8.8, width - (215 if check.value else 65))
    cure = _lines(check.cure, 8, width - 65) if check.cure else 0
    return max(_CHECK_ROW, 11 * name + 10.5 * cure)


def _facts_height(facts: list[b.Fact], width: float) -> float:
    def lines(fact: b.Fact) -> int:
        if _lines([*fact.name, "    ", *fact.value], 8.6, width) == 1:
            return 1
        return _lines(fact.name, 8.6, width) + _lines(fact.value, 8.6, width)

    return 11.5 + sum(1.9 + 9.6 * lines(fact) for fact in facts)
