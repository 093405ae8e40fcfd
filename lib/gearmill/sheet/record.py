"""All that a sheet has recorded. Its parts and views share one record."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from gearmill.sheet.check import Check
from gearmill.sheet.entries import Equation, Heading, Picture, Prose, Sentence, Tabulation
from gearmill.sheet.replacing import Replacement
from gearmill.sheet.step import Step
from gearmill.units import Value

Entry = Step | Check | Sentence | Heading | Tabulation | Picture | Prose | Equation


class PartName(NamedTuple):
    """How page one names an included report: `report` says what it is, and `heading` which one."""

    report: str
    heading: str


@dataclass
class Record:
    steps: dict[str, Step] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    # For page one.
    highlights: list[Step] = field(default_factory=list)
    duty: list[str | tuple[str, Any]] = field(default_factory=list)
    not_covered: list[str] = field(default_factory=list)
    sized: list[Step] = field(default_factory=list)
    omitted: list[str] = field(default_factory=list)
    consulted: list[Value] = field(default_factory=list)  # by a check that is recorded only when it is not met
    # Of calc cells: each line by its symbol, the symbols of lines that did not apply, and each member's mark.
    symbols: dict[str, Step] = field(default_factory=dict)
    skipped: dict[str, None] = field(default_factory=dict)
    definitions: dict[str, Any] = field(default_factory=dict)  # functions and tables
    equations: dict[str, Equation] = field(default_factory=dict)  # the functions that the page has printed
    loops: dict[str, str] = field(default_factory=dict)  # for each list, how the keys of its items' steps begin
    labels: dict[str, str] = field(default_factory=dict)  # of the inputs that lines have named
    check_keys: dict[str, None] = field(default_factory=dict)  # but for those that only hold a safety factor to 1
    marks: dict[str, str] = field(default_factory=dict)
    replacements: list[Replacement] = field(default_factory=list)
    # Of included reports: the parameters of each by its key, and the notebooks that were read.
    parts: dict[str, dict[str, Any]] = field(default_factory=dict)
    read: list[str] = field(default_factory=list)
    designs: dict[str, tuple[str, Any]] = field(default_factory=dict)  # each one's label and inputs, for a handout
    answers: list[str] = field(default_factory=list)  # result keys that are worked on the page, wherever they lie
    # What included reports give to page one, each entry under the prefix of its part.
    part_names: dict[str, PartName] = field(default_factory=dict)
    part_highlights: list[tuple[str, str, Step]] = field(default_factory=list)  # with the step's name in that part
    part_not_covered: list[tuple[str, str]] = field(default_factory=list)
    covered: list[tuple[str, str]] = field(default_factory=list)  # by the report around the parts under that prefix
    numbered: int = 0
    closed: int = 0  # the steps numbered before this cell
    finished: bool = False

    def for_a_trial(self) -> "Record":
        return Record(
            dict(self.steps),
            symbols=dict(self.symbols),
            skipped=dict(self.skipped),
            definitions=dict(self.definitions),
            loops=dict(self.loops),
            marks=dict(self.marks),
            replacements=list(self.replacements),
        )

    def snapshot(self) -> "Record":
        held: dict[str, Any] = {name: each.copy() for name, each in vars(self).items() if isinstance(each, list | dict)}
        return replace(self, **held)
