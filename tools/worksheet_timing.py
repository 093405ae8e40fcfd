"""Worksheets for the benchmark, worked in this process as a trial of `solve` or `auto` works them."""

import time
from collections.abc import Callable

from gearmill.calc import work_cell
from gearmill.sheet import Sheet
from gearmill.sheet.blocks import block
from gearmill.sheet.names import Level
from gearmill.units import Value, kinds

_BEAM = """M_{n} = F * L / {n}                        # Bending moment
I_{n} = b * (h - {n} mm)**3 / 12            # Second moment of area
sigma_{n} = M_{n} * h / (2 * I_{n})         # Bending stress
n_{n} = 300 MPa / sigma_{n}                 # Safety factor [safety]
sigma_{n} <= 165 MPa                        # Use a deeper section.
"""
FIFTY_LINES = "F = 2 kN\nL = 1.2 m\nb = 40 mm\nh = 60 mm\nE = 207 GPa\n" + "".join(
    _BEAM.format(n=n) for n in range(1, 10)
)
_LISTS = (
    ("", "M_a = cases.M - mean(cases.M)\nJ = sum(M_a**2)\nabs(M_a) <= 1 MN*m"),
    ("governing case in cases", "F = case.M / 1 m\nn = 2 kN / F  # [safety: 1.5]\nF <= 5 kN"),
    ("", "F_max = max(cases.F)"),
)


def _least_time(work: Callable[[], object], repeats: int) -> float:
    """Of the processor, since these are too short to outlast another program's turn."""
    times = []
    for _ in range(repeats + 1):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times[1:])


def fifty_lines() -> float:
    return _least_time(lambda: work_cell("", FIFTY_LINES, Sheet(paged=False), {}), 100)


def load_cases(count: int, repeats: int) -> float:
    """For 1000 cases in all, so that a short run cannot win by falling in a quiet moment."""

    def work() -> None:
        sheet = Sheet()
        cases = [{"name": f"case {n}", "M": Value(n + 1.0, kinds.TORQUE, key=f"cases.{n}.M")} for n in range(count)]
        sheet.levels = (Level("", {"cases": cases}),)
        for header, body in _LISTS:
            work_cell(header, body, sheet, {})
        for entry in sheet.record.entries:
            block(entry, sheet.display)

    def thousand() -> None:
        for _ in range(1000 // count):
            work()

    return _least_time(thousand, repeats)
