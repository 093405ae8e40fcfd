"""Roots, extremes and integrals of a function of one number. It gives NaN where it has no value.

Each first scans the whole range, since SciPy's methods take a pole for a root and the first peak for the highest.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise

Function = Callable[[float], float]
INTERVALS = 128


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


def roots(function: Function, low: float, high: float) -> list[float]:
    """In rising order. Raises `Singular` where there is none, but the sign changes."""
    from scipy.optimize import brentq

    points = [(x, function(x)) for x in places(low, high)]
    points = sorted(points + _dips(function, points))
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
            if abs(function(x)) <= 1e-7 * min(max(abs(y_left), abs(y_right)), 1e6 * min(abs(y_left), abs(y_right))):
                found.append(x)
            elif abs(function(x)) <= min(abs(y_left), abs(y_right)) < 1e-9 * max(abs(y_left), abs(y_right)):
                found.append(x)  # it lies on a place of the scan, but for rounding
            else:
                singular = x
    if singular is None:
        singular = next((x for (_, a), (x, y), (_, b) in _triples(points) if math.isnan(y) and a * b < 0), None)
    if not found and singular is not None:
        raise Singular(singular)
    found.sort()
    return [x for n, x in enumerate(found) if not n or x - found[n - 1] > 1e-6 * max(abs(x), 1e-6 * (high - low))]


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


def highest(function: Function, low: float, high: float) -> tuple[float, float]:
    """Its place and its value."""
    points = [(x, function(x)) for x in places(low, high)]
    for x, y in points:
        if math.isnan(y):
            raise Singular(x)
    ends = [(low, -math.inf), *points, (high, -math.inf)]
    peaks = [(y, left, right) for (left, a), (_, y), (right, b) in _triples(ends) if a < y >= b]
    best = max(points, key=lambda point: point[1])
    spread = best[1] - min(y for _, y in points)
    for _, left, right in sorted(peaks, reverse=True):
        x, y = _peak(function, left, right)
        near = max(function(min(max(x + sign * 1e-5 * (right - left), low), high)) for sign in (-1, 1))
        if not y - near <= 0.01 * max(spread, abs(near)):  # so close beside a true peak, it is as high
            raise Singular(x)
        if y > best[1] + 1e-13 * abs(best[1]):
            best = x, y
    return best


def integral(function: Function, low: float, high: float) -> float:
    from scipy.integrate import quad

    # The pieces are uneven, so that the two sides of a pole cannot cancel.
    cuts = [low + (high - low) * (n / 13) ** 1.03 for n in range(13)]
    cuts += places(low, high, 8)[1:-1] if low > 0 and high > 100 * low else []
    pieces = list(pairwise(sorted({*cuts, high})))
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
