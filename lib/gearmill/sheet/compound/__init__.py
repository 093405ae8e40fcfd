"""A line with lists, functions, tables or searches in it.

It is a tree of terms. Each stretch of plain arithmetic in it is a `Formula` on single values, so dimensions,
speeds, temperatures and slips are judged as in any other line.
"""

from typing import Any

from gearmill.errors import InputError
from gearmill.language import Phrase, tr
from gearmill.sheet.compound.searches import Search
from gearmill.sheet.compound.terms import Arithmetic, Frame, Reduction, Seen, Term
from gearmill.sheet.lists import complete
from gearmill.sheet.rule import Arguments, OutOfRange, Rule
from gearmill.units import Kind, Value


class Compound(Rule):
    in_cell = True

    def __init__(self, symbol: str, text: str, term: Term, kind: Kind) -> None:
        super().__init__("", "", symbol, kind)
        self.text, self.term = text, term
        self._last: Frame | None = None

    def frame(self, arguments: Arguments) -> Frame:
        """The line as it was worked from these arguments. The last is kept, as a search is dear."""
        if self._last is None or self._last.values is not arguments:
            self.compute(arguments)
        assert self._last
        return self._last

    def seen(self, arguments: Arguments) -> dict[Term, Seen]:
        """Each term as the page works it."""
        if not self.item:
            return self.frame(arguments).seen
        frame = Frame(arguments)
        self.term.at(frame, self.item)
        return frame.seen

    def passed_over(self, arguments: Arguments) -> list[float]:
        seen = self.frame(arguments).seen.get(self.term)
        if seen and isinstance(self.term, Search) and self.term.function == "maximum":
            return [seen.arguments["opposite"].si]
        if seen and isinstance(self.term, Reduction) and self.term.function == "max":
            return [*seen.arguments["list"].raw]
        return []

    def compute(self, arguments: Arguments) -> Any:
        frame = Frame(arguments)
        raw = self.term.whole(frame) if self.term.is_list else self.term.at(frame).raw
        complete(Value(raw))
        self._last = frame
        return raw

    def cautions(self, arguments: Arguments) -> list[Phrase]:
        cautions: list[Phrase] = []
        for term, seen in self.frame(arguments).seen.items():
            if isinstance(term, Search) and len(seen.places) > 1 and not self.meant:
                caution = tr("It has {count} roots in this range, and the first is taken: {places}. Narrow the range.")
                cautions.append(caution.fill(count=len(seen.places), places=list(seen.places[:5])))
        return cautions

    def slip(self, arguments: Arguments) -> Phrase | None:
        seen = self.frame(arguments).seen.items() if not self.meant else ()
        slips = (term.rule.slip(each.arguments) for term, each in seen if isinstance(term, Arithmetic))
        return next(filter(None, slips), None)


class Deferred(Rule):
    """Another notebook's line as a term, where only the values tell which of its cases or rows applies."""

    def __init__(self, line: Rule, sample: Rule) -> None:
        super().__init__(sample.key, sample.name, sample.symbol, sample.kind, source=sample.source)
        self.line = line

    def compute(self, arguments: Arguments) -> Any:
        try:
            rule, own = self.line.fitted(arguments)
        except InputError as error:
            raise OutOfRange(f"{error}.") from None
        if rule.kind.base != self.kind.base:
            raise OutOfRange(
                tr("The cases of {name} differ in their units. Give it a line of its own.", name=rule.name)
            )
        return rule.result(own)

    def slip(self, arguments: Arguments) -> Phrase | None:
        rule, own = self.line.fitted(arguments)
        return rule.slip(own)
