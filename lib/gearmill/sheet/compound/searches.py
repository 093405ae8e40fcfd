"""A root, an extreme or an integral over a range of one variable."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gearmill.language import joined, tr
from gearmill.sheet.compound import numerics
from gearmill.sheet.compound.terms import Frame, Seen, Term, present
from gearmill.sheet.rule import OutOfRange
from gearmill.units import Kind, Value, kinds


@dataclass(eq=False)
class Search(Term):
    """`body` knows the variable as `variable`. `scale` takes an integral from coherent units to its kind's."""

    function: str
    body: Term
    variable: str
    variable_kind: Kind
    low: Term
    high: Term
    scale: float = 1

    @property
    def parts(self) -> Sequence[Term]:
        return [self.body, self.low, self.high]

    def ends(self, frame: Frame, index: int = 0) -> tuple[Value, Value]:
        low, high = (present(end.at(frame, index), index) for end in (self.low, self.high))
        if self.variable_kind.family is kinds.TEMPERATURE_RISE:
            low, high = (end.as_rise() if end.undeclared else end for end in (low, high))
        return Value(low.si, self.variable_kind), Value(high.si, self.variable_kind)

    def body_at(self, x: float, frame: Frame, index: int = 0) -> Value:
        return self.body.at(frame.within({self.variable: Value(x, self.variable_kind)}), index)

    def work(self, frame: Frame, index: int) -> Value:
        low, high = self.ends(frame, index)
        refusals: list[OutOfRange] = []

        def function(x: float) -> float:
            try:
                return self.body_at(x, frame, index).si
            except OutOfRange as refusal:
                refusals[:] = [refusal]
                return math.nan

        try:
            raw, found = self._found(function, low.si, high.si)
        except numerics.Singular as singular:
            reason = tr("The function jumps or has no finite value at {place}. Keep the range clear of it.")
            reason = reason.fill(place=Value(float(f"{singular.place:.6g}"), self.variable_kind))
            raise self._refusal(reason, refusals if math.isnan(function(singular.place)) else []) from None
        if self.function == "root" and not found:
            reason = tr("It has no root from {low} to {high}. Widen the range.", low=low, high=high)
            raise self._refusal(reason, refusals)
        result = Value(raw, self.kind)
        if self not in frame.seen or len(found) > 1 >= len(frame.seen[self].places):
            arguments = {"low": low, "high": high}
            if self.function == "root":
                left, size = (
                    function(found[0]),
                    max(abs(y) for y in (0, function(low.si), function(high.si)) if not math.isnan(y)),
                )
                arguments["left"] = Value(0 if abs(left) < 1e-9 * size else left, self.body.kind)
            frame.seen[self] = Seen(result, arguments, places=[Value(x, self.variable_kind) for x in found])
        return result

    def _found(self, function: numerics.Function, low: float, high: float) -> tuple[float, list[float]]:
        if self.function == "integral":
            area = numerics.integral(function, min(low, high), max(low, high)) if low != high else 0.0
            return self.scale * (area if low <= high else -area), []
        low, high = sorted((low, high))
        if self.function == "root":
            found = numerics.roots(function, low, high)
            return found[0] if found else math.nan, found
        sign = 1 if self.function == "maximum" else -1
        place, value = numerics.highest(lambda x: sign * function(x), low, high)
        return sign * value + 0.0, [place]

    def _refusal(self, reason: str, refusals: list[OutOfRange]) -> OutOfRange:
        """With the cause, where a table or a list refused on the way."""
        causes = [each.reason for each in refusals if "finite" not in each.reason]
        return OutOfRange(joined([reason, causes[0]]) if causes else reason)
