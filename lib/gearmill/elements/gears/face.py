"""The face width: its usual proportions, and its choice where the file says `auto`."""

import math
from bisect import bisect_left
from collections.abc import Callable

from gearmill.elements.gears.involute import smaller_role
from gearmill.sheet import Check, Formula, OutOfRange, Sheet, Step, choose, tr
from gearmill.sheet.check import Severity, verdict
from gearmill.sheet.expression import CLOSE, at_most
from gearmill.sheet.sizing import vetoed
from gearmill.units import Value
from gearmill.units.kinds import LENGTH

NARROWEST, WIDEST = 3, 5  # circular pitches
THINNEST = 0.5  # circular pitches, below which a wheel is a sheet
TOO_THIN = tr("So thin a wheel would bend sideways and run out of mesh. Use a wider face.")

_STEP, _WIDEST_FITTED = Value.of(0.125, "in", LENGTH), Value.of(40, "in", LENGTH)

_NAME = tr("Face width")
FACE_IN_PITCHES = Formula("face_width_ratio", tr("Face width in circular pitches"), "k_F = F / p", exact=True)


def candidates(pitch: float, widest: float, inches: bool, axial_pitch: float = 0) -> list[Value]:
    """From three circular pitches to `widest`, in steps of 1/8 in or 1 mm. There is at least one.

    Lengths are in metres. Helical teeth must overlap, so theirs begin above the axial pitch where any do.
    """
    size, unit = (0.125, "in") if inches else (1.0, "mm")
    step = Value.of(size, unit, LENGTH)
    first, last = math.ceil(NARROWEST * pitch / step.si - CLOSE), math.floor(widest / step.si + CLOSE)
    first = max(first, min(math.floor(axial_pitch / step.si + CLOSE) + 1, last))
    return [Value.of(n * size, unit, LENGTH) for n in range(first, max(first, last) + 1)]


def adopt(pair: Sheet, typed: Value, rate: Callable[[Sheet], object], *, widest: float, inches: bool) -> Step:
    """Record `face_width` as typed or, for `auto`, as the narrowest for which `rate` fails no check.

    The pair's `circular_pitch` must be on the sheet. `rate` gets a scratch copy of the pair with a width on it.
    """
    if not typed.is_auto:
        return pair.state("face_width", _NAME, "F", typed, exact=True)
    axial = pair.get("axial_pitch")
    widths = candidates(pair["circular_pitch"].si, widest, inches, axial.si if axial else 0)
    return least(pair, widths, lambda trial, _: rate(trial))


def least(sheet: Sheet, widths: list[Value], calculate: Callable[[Sheet, Value], object]) -> Step:
    def checks(width: Value) -> list[Check]:
        trial = sheet.scratch()
        try:
            calculate(trial, trial.state("face_width", _NAME, "F", width))
        except OutOfRange as refusal:
            return [Check("face_width", _NAME, refusal.reason, holds=False)]
        return [check for check in trial.record.checks if check.severity == "fail"]

    # A wider face helps every check that has a minimum. Where `required` sets a maximum, each width must be tried.
    at_widest = checks(widths[-1])
    monotonic = all(check.least and not check.most for check in at_widest)
    # With no table of trials to show, go straight to the one that wins.
    if monotonic and not sheet.paged and not vetoed(sheet, "face_width"):
        first = len(widths) - 1
        if verdict(at_widest) != "fail":
            first = bisect_left(widths, True, hi=first, key=lambda width: verdict(checks(width)) != "fail")
        widths = [widths[first]]
    rule = tr("The narrowest that passes, from three circular pitches up.")
    return choose(sheet, "face_width", _NAME, "F", widths, calculate, rule=rule, monotonic=monotonic)


def found_aside(pair: Sheet, find: Callable[[Sheet], Value]) -> None:
    """Record the width that `find` adopts, without its search. A wider search then names the check that stops it."""
    pair.state("face_width", _NAME, "F", find(pair.scratch()))


def widest_rated(pair: Sheet) -> float:
    """The widest face, in metres, for which AGMA gives a load distribution factor."""
    return min(2 * pair[f"{smaller_role(pair)}.pitch_diameter"].si, _WIDEST_FITTED.si)


def can_widen(pair: Sheet) -> bool:
    return at_most(pair["face_width"].si + _STEP.si, widest_rated(pair))


def proportion(pair: Sheet, severity: Severity = "advice") -> None:
    """Advise a face of three to five circular pitches, and warn of one that is far too thin."""
    ratio = pair.step(FACE_IN_PITCHES, F=pair["face_width"], p=pair["circular_pitch"])
    axial = pair.get("axial_pitch")
    if ratio.si < THINNEST and severity == "advice":
        cure, severity = TOO_THIN, "warn"
    elif ratio.si < NARROWEST:
        cure = tr("The face is narrow for its teeth. A wider one would let the wheels be smaller.")
    elif axial and at_most(WIDEST * pair["circular_pitch"].si, axial.si):
        cure = tr("So slight a helix overlaps only on a wide face, which is hard to load evenly. Use a steeper helix.")
    else:
        cure = tr("The face is wide for its teeth, and so is hard to load evenly. Larger teeth would suit it.")
    pair.check(ratio.rule.key, ratio.rule.name, ratio, least=NARROWEST, most=WIDEST, cure=cure, severity=severity)
