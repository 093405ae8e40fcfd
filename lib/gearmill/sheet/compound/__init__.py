"""A line with lists, functions, tables or searches in it.

It is a tree of terms. Each stretch of plain arithmetic in it is a `Formula` on single values, so dimensions,
speeds, temperatures and slips are judged as in any other line.
"""

from typing import Any

from gearmill.language import Phrase, tr
from gearmill.sheet.compound.searches import Search
from gearmill.sheet.compound.terms import Arithmetic, Frame, Term, present
from gearmill.sheet.rule import Arguments, Rule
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

    def compute(self, arguments: Arguments) -> Any:
        frame = Frame(arguments)
        raw = self.term.whole(frame) if self.term.is_list else self.term.at(frame).raw
        for index, item in enumerate(raw if self.term.is_list else ()):
            present(Value(item), index)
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
