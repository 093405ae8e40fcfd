"""A root, an extreme or an integral over a range of one variable."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gearmill.language import joined, tr
from gearmill.sheet.compound import numerics
from gearmill.sheet.compound.terms import Frame, Seen, Term
from gearmill.sheet.expression import CHOICES
from gearmill.sheet.lists import present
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

        token = CHOICES.set(None)  # a search around this one has no use for the cases within it
        try:
            raw, found, passed_over = self._found(function, low.si, high.si)
        except numerics.Restless:
            raise OutOfRange(tr("The function changes its case too often in this range. Narrow the range.")) from None
        except numerics.Singular as singular:
            reason = tr("The function jumps or has no finite value at {place}. Keep the range clear of it.")
            reason = reason.fill(place=Value(float(f"{singular.place:.6g}"), self.variable_kind))
            raise self._refusal(reason, refusals if math.isnan(function(singular.place)) else []) from None
        finally:
            CHOICES.reset(token)
        if self.function == "root" and not found:
            reason = tr(
                "It has no root from {low} to {high}. Check the inputs, or widen the range.", low=low, high=high
            )
            raise self._refusal(reason, refusals)
        result = Value(raw, self.kind)
        if self not in frame.seen or len(found) > 1 >= len(frame.seen[self].places):
            arguments = {"low": low, "high": high}
            if self.function == "root":
                arguments["left"] = Value(passed_over, self.body.kind)
            elif self.function != "integral":
                arguments["opposite"] = Value(passed_over, self.kind)
            frame.seen[self] = Seen(result, arguments, places=[Value(x, self.variable_kind) for x in found])
        return result

    def _found(self, function: numerics.Function, low: float, high: float) -> tuple[float, list[float], float]:
        """The result, its places, and what is left at a root or else the extreme of the other sign."""
        if self.function == "integral":
            area = numerics.integral(function, min(low, high), max(low, high)) if low != high else 0.0
            return self.scale * (area if low <= high else -area), [], 0
        low, high = sorted((low, high))
        if self.function != "root":
            sign = 1 if self.function == "maximum" else -1
            place, value, opposite = numerics.highest(lambda x: sign * function(x), low, high)
            return sign * value + 0.0, [place], sign * opposite
        if not (found := numerics.roots(function, low, high)):
            return math.nan, [], 0
        left, size = function(found[0]), max(abs(y) for y in (0, function(low), function(high)) if not math.isnan(y))
        return found[0], found, 0 if abs(left) < 1e-9 * size else left

    def _refusal(self, reason: str, refusals: list[OutOfRange]) -> OutOfRange:
        """With the cause, where a table or a list refused on the way."""
        causes = [each.reason for each in refusals if "finite" not in each.reason]
        return OutOfRange(joined([reason, causes[0]]) if causes else reason)
