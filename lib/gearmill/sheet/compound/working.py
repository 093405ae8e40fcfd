"""The printed line of a compound step. Of a list, it works one item."""

import ast
from collections.abc import Iterator

from gearmill.language import Phrase, joined, tr
from gearmill.sheet.compound import Compound
from gearmill.sheet.compound.readings import Reading
from gearmill.sheet.compound.searches import Search
from gearmill.sheet.compound.terms import Arithmetic, Call, Choice, Items, Reduction, Term
from gearmill.sheet.formula import Formula
from gearmill.sheet.literals import INNER
from gearmill.sheet.notation import Notation, fenced, over_a_range, whole_lists
from gearmill.sheet.prose import spans
from gearmill.sheet.step import Step
from gearmill.sheet.working import Working, quantity
from gearmill.spans import Block, Math, Spans
from gearmill.units import Value, kinds
from gearmill.units.display import Display

_WRITTEN_OUT = 8  # items of a sum
_READINGS = {
    "interp": tr("Interpolated between these rows."),
    "lookup": tr("Read from this row."),
    "next_up": tr("The first size in the list that is large enough."),
}


class CompoundWorking:
    def __init__(self, step: Step, rule: Compound, display: Display) -> None:
        self.step, self.top, self.display = step, rule.term, display
        self.seen, self.notation = rule.seen(step.arguments), Notation(display)

    def sides(self) -> list[Math]:
        """What stands between the symbol and the result."""
        if isinstance(self.top, Items):
            return [self.notation.write(self.top.source)]
        working = self._working(self.top)
        sides = [working.symbolic(working.tree) if working else self.notation.write(self.top.source)]
        sides += self._numeric(self.top)
        return [side for number, side in enumerate(sides) if side not in sides[:number]]

    def notes(self) -> Spans:
        notes = []
        for term in self._shown(self.top):
            if working := self._working(term):
                notes.append(working.notes())
            elif isinstance(term, Arithmetic):
                source = (
                    [part for part in (term.rule.source.short, term.rule.source.place) if part]
                    if term.rule.source
                    else []
                )
                found = tr("{name}: {value}.", name=[term.rule.name, *source], value=self.seen[term].result)
                notes.append(spans(found, self.display) if term is not self.top or source else [])
            elif isinstance(term, Reading):
                is_exact = term.function == "interp" and len(self.seen[term].rows) == 1
                notes.append(spans(_READINGS["lookup" if is_exact else term.function], self.display))
            elif isinstance(term, Call) and isinstance(term.body, Search | Reading):  # which print no argument
                given = [
                    Phrase(f"${name.partition(f'_{INNER}')[0]}$ = {{value}}", value=each)
                    for name, each in self.seen[term].arguments.items()
                ]
                notes.append(spans(tr("With {units}.", units=given), self.display))
            elif isinstance(term, Search):
                notes.append(spans(self._finding(term), self.display))
        notes = [note for number, note in enumerate(notes) if note and note not in notes[:number]]
        return [span for note in notes for span in (" ", *note)][1:]

    def rows(self) -> Block | None:
        """The rows of tables that were used, each set under its headings."""
        head: list[Spans] = []
        rows: list[list[Spans]] = []
        readings = [term for term in self._shown(self.top) if isinstance(term, Reading)]
        columns = max((len(self.seen[term].rows[0]) for term in readings), default=0)
        for term in readings:
            named = [self._heading(each) for each in dict.fromkeys((term.xs, term.ys))]
            named += [[]] * (columns - len(named))
            if not rows:
                head = named
            elif any(named):
                rows.append(named)
            cells = [[spans(cell, self.display) for cell in row] for row in self.seen[term].rows]
            rows += [row + [[]] * (columns - len(row)) for row in cells]
        return {"head": head, "rows": rows} if rows else None

    def _heading(self, column: Term) -> Spans:
        if isinstance(column.source, ast.List):
            return []
        return [["math", self.notation.write(whole_lists(column.source), inline=True)]]

    def _shown(self, term: Term) -> Iterator[Term]:
        """The terms that the printed numbers come from, in the case that applies."""
        if term not in self.seen and not isinstance(term, Choice):
            return
        working = self._working(term)
        if working and isinstance(term, Arithmetic):
            parts = [part for name, part in term.arguments.items() if name in working.used]
        else:
            parts = [] if isinstance(term, Search) else list(term.parts)
        for part in parts:
            yield from self._shown(part)
        yield term

    def _working(self, term: Term) -> Working | None:
        if not isinstance(term, Arithmetic) or not isinstance(term.rule, Formula) or term not in self.seen:
            return None
        seen, own = self.seen[term], self.step.symbol if term is self.top else term.rule.symbol
        raw = seen.result.raw
        item = Step(raw, term.kind, own, rule=term.rule, name="", arguments=seen.arguments, computed=raw)
        return Working(item, term.rule, self.display, {name: part.source for name, part in term.arguments.items()})

    def _numeric(self, term: Term) -> list[Math]:
        if term not in self.seen:
            return []
        if (working := self._working(term)) and isinstance(term, Arithmetic):
            calls = {name: self._numeric(part) for name, part in term.arguments.items() if _has_working(part)}
            expanded = {name: fenced(sides[0]) for name, sides in calls.items() if sides and name in working.used}
            if isinstance(working.tree, ast.Name):  # one case of several
                return self._numeric(term.arguments[working.tree.id]) if working.tree.id != "pi" else []
            return [*(working.numeric(expanded)[:1] if expanded else []), *working.numeric()]
        if isinstance(term, Call):
            return self._numeric(term.body)
        if isinstance(term, Reduction) and term.of.kind is not kinds.FLAG:
            return [self._items(term)]
        if isinstance(term, Search):
            low, high = (quantity(self.seen[term].arguments[end], self.display) for end in ("low", "high"))
            assert isinstance(term.source, ast.Call)
            body, variable = (self.notation.write(node) for node in term.source.args[:2])
            return [over_a_range(term.function, body, variable, low, high, self.display)]
        return []

    def _items(self, term: Reduction) -> Math:
        """As in 3 kN + 4 kN + 5 kN."""
        listed = self.seen[term].arguments["list"]
        raws = listed.raw if len(listed.raw) <= _WRITTEN_OUT else (*listed.raw[:3], None, listed.raw[-1])
        items = [["number", "…"] if raw is None else quantity(Value(raw, listed.kind), self.display) for raw in raws]
        if term.function not in ("sum", "mean"):
            return ["row", ["word", term.function], fenced(self.notation.listed(items))]
        signed = [fenced(item) if raw and raw < 0 else item for raw, item in zip(raws, items, strict=True)]
        total: Math = ["row", items[0], *(piece for item in signed[1:] for piece in (["op", "+"], item))]
        return total if term.function == "sum" else ["frac", total, ["number", str(len(listed.raw))]]

    def _finding(self, term: Search) -> str:
        seen, found = self.seen[term], tr("Found numerically.")
        if term.function == "integral":
            return found
        assert isinstance(term.source, ast.Call)
        body, variable = term.source.args[:2]
        place = Phrase(f"${ast.unparse(variable)}$ = {{place}}", place=seen.places[0])
        if term.function != "root":
            opposite, sentences = seen.arguments["opposite"], [found, tr("It is reached at {place}.", place=place)]
            if term.function == "maximum" and -opposite.si > abs(seen.result.si):
                sentences.append(tr("The lowest value is larger in size: about {value}.", value=opposite))
            return joined(sentences)
        assert isinstance(body, ast.Compare)
        is_zero = isinstance(body.comparators[0], ast.Constant) and body.comparators[0].value == 0
        left = body.left if is_zero else ast.BinOp(body.left, ast.Sub(), body.comparators[0])
        check = tr("Check: at {place}, {left} = {value}.", place=place, value=seen.arguments["left"])
        return joined([found, check.fill(left=Phrase(f"${ast.unparse(left)}$"))])


def _has_working(term: Term) -> bool:
    """Whether a reader could not tell its value from the steps above."""
    return isinstance(term, Call) or (isinstance(term, Reduction) and term.function in ("sum", "mean"))
