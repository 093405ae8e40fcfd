"""What the marking takes for granted, and a student cannot know from the inputs: defaults, constants and tables."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from gearmill.calc.tabulations import table_of
from gearmill.coursework.naming import behind
from gearmill.language import Phrase, tr
from gearmill.models import Section
from gearmill.models.fields import Spec
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.sheet import Formula, Source, Step
from gearmill.sheet.blocks import citation
from gearmill.sheet.entries import Tabulation
from gearmill.sheet.lookup import Interpolation, Lookup
from gearmill.sheet.prose import plain_text
from gearmill.sheet.rule import Stated
from gearmill.units import Value, kinds


class Assumption(NamedTuple):
    name: str
    value: Value


def is_stated(step: Step) -> bool:
    """Whether it is a line such as `b = 40 mm`, which the student can know from nowhere else."""
    return isinstance(step.rule, Stated) and step.rule.in_cell and not step.arguments["value"].key


def assumptions(sheet: ReportSheet, asked: Collection[Step], needed: Collection[Step]) -> list[Assumption]:
    """Every value that enters the `needed` steps and is neither an input nor worked out."""
    designs = [sheet.design, *(design for _, design in sheet.record.designs.values())]
    inputs = {id(item.value) for design in designs for item in design.listing()}
    unset = [pair for design in designs for pair in _unset(design)]
    # A user's notebook may choose a size by a line that no answer is worked from.
    parts = {"", *map(_part, asked)} if sheet.notebook and sheet.notebook.own else set()
    found: dict[tuple[str, Any], Assumption] = {}
    unsourced = {step for step in _read_from_books(sheet, needed) if not _source(step) and step not in asked}
    for step in sheet.record.steps.values():
        is_needed = step in needed
        if (
            step.given
            or step in unsourced
            or (is_stated(step) and (is_needed or _part(step) in parts))
            or (is_needed and _is_a_factor(step))
        ):
            found[step.key, step.raw] = Assumption(step.name, step)
        elif is_needed and not isinstance(step.rule, Stated):
            for argument, value in step.arguments.items():
                if _is_a_default(value) and id(value) not in inputs and id(value.raw) not in inputs:
                    name = _input_name(step, argument, value, unset)
                    key = plain_text(name, sheet.display) if name else argument
                    found.setdefault((key, value.raw), Assumption(name or _use(step, value), value))
    return list(found.values())


def _part(step: Step) -> str:
    return step.key.rpartition(".")[0]


def _is_a_factor(step: Step) -> bool:
    """One that the method takes as it stands, such as a rim thickness factor of 1."""
    is_constant = isinstance(step.rule, Stated) and not step.arguments["value"].key
    return is_constant and step.kind is kinds.NUMBER and not step.rule.exact


def _is_a_default(value: Value) -> bool:
    """A number with no symbol is one that the report worked out beside its steps, or a part of a formula."""
    if isinstance(value, Step) or value.key:
        return False
    is_a_sign = value.kind is kinds.COUNT and value.raw in (1, -1)
    return isinstance(value.raw, str) or bool(value.symbol and not is_a_sign)


def _unset(section: Section) -> Iterator[tuple[str, Spec]]:
    for name, spec in section.specs().items():
        held: Any = getattr(section, name)
        if held is None:
            yield name, spec
        for inner in held if isinstance(held, list) else [held]:
            if isinstance(inner, Section):
                yield from _unset(inner)


def _input_name(step: Step, argument: str, value: Value, unset: list[tuple[str, Spec]]) -> str:
    """That of the input which the file leaves out, if there is one, with the step's member."""
    by_name = (spec for name, spec in unset if name == argument)
    by_symbol = (spec for _, spec in unset if value.symbol and spec.symbol == value.symbol and value.kind in spec.kinds)
    if spec := next(by_name, None) or next(by_symbol, None):
        members = step.name.values.get("names", [])[1:] if isinstance(step.name, Phrase) else []
        return Phrase("{names}", names=[spec.label, *members])
    return ""


def _use(step: Step, value: Value) -> str:
    if isinstance(value.raw, str):
        return tr("Case for “{name}”", name=step.name)
    return tr("Constant in “{name}”", name=step.name)


def tables_read(sheet: ReportSheet, needed: Collection[Step]) -> dict[str, list[str]]:
    """The names of the results from a table, chart or fit, by source. Their values are the student's to find."""
    names: dict[str, dict[str, None]] = {}
    for step in _read_from_books(sheet, needed):
        if source := _source(step):
            names.setdefault(citation(source, sheet.display), {})[plain_text(step.rule.name, sheet.display)] = None
    return {source: list(each) for source, each in names.items()}


def _read_from_books(sheet: ReportSheet, needed: Collection[Step]) -> list[Step]:
    """Without the steps that only stand in for a chart."""
    steps = [step for step in sheet.record.steps.values() if step in needed]
    used = {argument for step in steps for argument in step.arguments.values()}
    charts = [step for step in steps if step.rule.chart]
    last = [step for step in steps if step not in used]
    seen = {*last, *behind([step for step in last if not step.rule.chart], charts)}
    return [step for step in steps if step in seen and not step.given and _is_empirical(step)]


def _is_empirical(step: Step) -> bool:
    rule = step.rule
    if rule.chart or isinstance(rule, Lookup | Interpolation):
        return True
    is_a_factor = step.kind is kinds.NUMBER and not rule.exact and not isinstance(rule, Stated)
    return bool(rule.source and is_a_factor) or (isinstance(rule, Formula) and bool(rule.fit))


def _source(step: Step) -> Source | None:
    """A chart with none of its own has that of a chart that it is worked from."""
    charts = [each for each in step.arguments.values() if isinstance(each, Step) and each.rule.chart]
    routes = (step, *step.other_routes, *(reversed(charts) if step.rule.chart else ()))
    return next((route.rule.source for route in routes if route.rule.source), None)


def own_tables(sheet: ReportSheet, needed: Collection[Step]) -> Iterator[Tabulation]:
    """Those of the notebook's own that a needed step reads, which no book holds."""
    read = {value.key.rpartition(".")[0] for step in needed for value in step.arguments.values()}
    for name, rows in sheet.record.definitions.items():
        if isinstance(rows, list) and rows and name.rpartition(".")[2] in read:
            yield table_of(name.rpartition(".")[2].replace("_", " ").capitalize(), rows)
