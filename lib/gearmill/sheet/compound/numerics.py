"""Roots, extremes and integrals of a function of one number. It gives NaN where it has no value.

Each first scans the whole range, since SciPy's methods take a pole for a root and the first peak for the highest.
The scan also finds each place where the formula changes its case, so that a short patch of load is not stepped over.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from gearmill.sheet.expression import CHOICES, note_choice

Function = Callable[[float], float]
INTERVALS = 128
_MOST_CORNERS = 2000


class Singular(ArithmeticError):
    """The function jumps, grows without bound or has no value at `place`."""

    def __init__(self, place: float) -> None:
        self.place = place


def places(low: float, high: float, intervals: int = INTERVALS) -> list[float]:
    """Evenly spaced, and also by ratio where the range spans decades."""
    even = [low + (high - low) * n / intervals for n in range(intervals)]
    if low > 0 and high > 100 * low:
        even += [low * (high / low) ** (n / intervals) for n in range(1, intervals)]
    return sorted({*even, high})


class Restless(ArithmeticError):
    """The function changes its case too often for every change to be found."""


def scanned(function: Function, xs: list[float]) -> tuple[list[tuple[float, float]], list[float]]:
    """The function at these places and on both sides of each change of case; and the places of those changes."""

    def at(x: float) -> tuple[float, float, list[object]]:
        choices: list[object] = []
        token = CHOICES.set(choices)
        try:
            return x, function(x), choices
        finally:
            CHOICES.reset(token)

    found, corners, close = [at(x) for x in xs], list[float](), 1e-10 * (xs[-1] - xs[0])
    waiting = list(pairwise(found))
    while waiting:
        left, right = waiting.pop()
        if left[2] == right[2]:
            continue
        if right[0] - left[0] > close and left[0] < (x := (left[0] + right[0]) / 2) < right[0]:
            middle = at(x)
            waiting += [(left, middle), (middle, right)]
        elif len(corners) == _MOST_CORNERS:
            raise Restless
        else:
            found += [left, right]
            corners.append(right[0])
    edges = sorted({xs[0], *corners, xs[-1]})
    found += [at((left + right) / 2) for left, right in pairwise(edges) if corners and right - left > 4 * close]
    return sorted({x: y for x, y, _ in found}.items()), sorted(corners)


def roots(function: Function, low: float, high: float) -> list[float]:
    """In rising order. Raises `Singular` where there is none, but the sign changes."""
    from scipy.optimize import brentq

    points, _ = scanned(partial(_noting_gaps, function), places(low, high))
    points = sorted(points + _dips(function, points))
    sizes = sorted(abs(y) for _, y in points if not math.isnan(y))
    found, singular = [x for x, y in points if y == 0], None
    for (left, y_left), (right, y_right) in pairwise(points):
        if y_left * y_right < 0:
            try:
                x = float(
                    brentq(
                        partial(_defined, function),
                        left,
                        right,
                        xtol=1e-15 * (right - left),
                        rtol=1e-15,
                        maxiter=300,
                        disp=False,
                    )
                )
            except Singular as error:
                x = error.place
            near = min(max(abs(y_left), abs(y_right)), 1e6 * min(abs(y_left), abs(y_right)))
            if abs(function(x)) <= max(1e-7 * near, 1e-9 * sizes[len(sizes) // 10]):
                found.append(x)
            else:
                singular = x
    if singular is None:
        singular = next((x for (_, a), (x, y), (_, b) in _triples(points) if math.isnan(y) and a * b < 0), None)
    if not found and singular is not None:
        raise Singular(singular)
    found.sort()
    return [x for n, x in enumerate(found) if not n or x - found[n - 1] > 1e-6 * max(abs(x), 1e-6 * (high - low))]


def _noting_gaps(function: Function, x: float) -> float:
    """So that the scan goes right up to where the function has no value. A root may lie just beside it."""
    note_choice(math.isnan(value := function(x)))
    return value


def _defined(function: Function, x: float) -> float:
    if math.isnan(value := function(x)):
        raise Singular(x)
    return value


def _triples(points: list[tuple[float, float]]) -> "zip[tuple[tuple[float, float], ...]]":
    return zip(points, points[1:], points[2:], strict=False)


def _dips(function: Function, points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Where the function turns back short of zero between two places, it may touch zero or cross it twice."""
    dips = []
    for (left, a), (_, y), (right, b) in _triples(points):
        if a * y > 0 and b * y > 0 and abs(a) > abs(y) <= abs(b) and abs(y) < abs(a) + abs(b) - 2 * abs(y):
            sign = math.copysign(1, y)
            x, depth = _peak(lambda x, sign=sign: -sign * function(x), left, right)  # type: ignore[misc]
            dips.append((x, 0.0 if abs(depth) < 1e-12 * max(abs(a), abs(b)) else -sign * depth))
    return dips


def _peak(function: Function, left: float, right: float) -> tuple[float, float]:
    from scipy.optimize import minimize_scalar

    def lowered(share: float) -> float:
        value = function(left + share * (right - left))
        return -1e300 if math.isnan(value) else -value

    best = minimize_scalar(lowered, bounds=(0, 1), method="bounded", options={"xatol": 1e-12})
    return left + float(best.x) * (right - left), -float(best.fun)


def highest(function: Function, low: float, high: float) -> tuple[float, float, float]:
    """Its place and its value, and the lowest value that the scan met."""
    points, _ = scanned(function, places(low, high))
    for x, y in points:
        if math.isnan(y):
            raise Singular(x)
    ends = [(low, -math.inf), *points, (high, -math.inf)]
    peaks = [(y, left, right) for (left, a), (_, y), (right, b) in _triples(ends) if a < y >= b]
    best = max(points, key=lambda point: point[1])
    lowest = min(y for _, y in points)
    spread = best[1] - lowest
    for _, left, right in sorted(peaks, reverse=True):
        x, y = _peak(function, left, right)
        near = max(function(min(max(x + sign * 1e-5 * (right - left), low), high)) for sign in (-1, 1))
        if not y - near <= 0.01 * max(spread, abs(near)):  # so close beside a true peak, it is as high
            raise Singular(x)
        if y > best[1] + 1e-13 * abs(best[1]):
            best = x, y
    return *best, lowest


def integral(function: Function, low: float, high: float) -> float:
    from scipy.integrate import quad

    # The pieces are uneven, so that the two sides of a pole cannot cancel.
    cuts = [low + (high - low) * (n / 5) ** 1.03 for n in range(5)] + scanned(function, places(low, high, 16))[1]
    cuts += places(low, high, 8)[1:-1] if low > 0 and high > 100 * low else []
    pieces = [(left, right) for left, right in pairwise(sorted({*cuts, high})) if right - left > 1e-9 * (high - low)]
    found = [
        quad(partial(_defined, function), left, right, epsabs=0, epsrel=1e-9, limit=100, full_output=True)
        for left, right in pieces
    ]
    size = sum(abs(piece[0]) for piece in found)
    for _, error, details, *complaint in found:
        if complaint and (error > 1e-6 * size or "divergent" in complaint[0]):
            worst = int(details["elist"][: details["last"]].argmax())
            raise Singular(float(details["alist"][worst] + details["blist"][worst]) / 2)
    total = float(sum(piece[0] for piece in found))
    return 0.0 if abs(total) < 1e-12 * size else total
