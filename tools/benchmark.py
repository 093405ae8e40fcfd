"""Measures gearmill against stock papermill and nbconvert, in one run on one machine.

Usage: python tools/benchmark.py [CASE ...] [--repeats N]
"""

import argparse
import os
import signal
import tempfile
from collections.abc import Callable, Iterator
from contextlib import chdir
from functools import cached_property, partial
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import nbformat
from loky import cpu_count

import worksheet_timing
from gearmill import catalog
from measuring import BATCH, BIN, Build, design, designs, run, save_to_report, seconds, stock, stock_per_report, watched

SINGLE = "agma_gear_pair"
CASES = (
    "batch", "json", "own", "cold", "watch", "edit", "idle", "solve", "suggest", "reducer", "sizing", "worksheet",
    "growth",
)  # fmt: skip
_PLOT = """\
import matplotlib.pyplot as plt
plt.plot(range(50), [n**2 for n in range(50)]);"""


class Row(NamedTuple):
    case: str
    measured: str
    ratio: float
    least: float = -float("inf")
    most: float = float("inf")

    def __str__(self) -> str:
        target = f"≥ {self.least:g}" if self.least > 0 else f"≤ {self.most:g}"
        met = "met" if self.least <= self.ratio <= self.most else "MISSED"
        return f"| {self.case} | {self.measured} | {self.ratio:.3g} | {target} | {met} |"


class Benchmark:
    """Each case is a method. What cases share is measured when the first needs it."""

    def __init__(self, repeats: int) -> None:
        self.repeats = repeats
        self.baselines: list[str] = []
        self.one = self._file("one", design(SINGLE, 0))
        stock(self.one)
        run("gearmill", "build", self.one)  # neither side pays for compiling its imports

    def batch(self) -> Iterator[Row]:
        took = self._forty.seconds
        yield Row("40 reports, HTML and PDF", f"{took:.1f} s", 40 * self._stock_each / took, least=9)

    def json(self) -> Iterator[Row]:
        took = self._command("build", designs(200), "--format", "json", "--force", "-o", "json")
        yield Row("200 reports as JSON", f"{took:.1f} s", 200 * self._stock_each / took, least=30)

    def own(self) -> Iterator[Row]:
        folder = Path("own")
        folder.mkdir()
        run("gearmill", "new", "calculation", folder / "mine.yaml")
        notebook = nbformat.read(folder / "mine.ipynb", 4)
        notebook.cells.insert(-1, nbformat.v4.new_code_cell(_PLOT))
        nbformat.write(notebook, folder / "mine.ipynb")
        text = (folder / "mine.yaml").read_text(encoding="utf-8")
        (folder / "mine.yaml").unlink()
        files = [self._file(f"own/{n}", text.replace("title: ", f"title: No. {n}, ")) for n in range(40)]
        each = self._baseline("each of a batch of own notebooks", stock_per_report(files[: 2 * cpu_count()]))
        took = self._command("build", folder, "--force")
        yield Row("40 reports of an own notebook", f"{took:.1f} s", 40 * each / took, least=4)

    def cold(self) -> Iterator[Row]:
        took = self._command("build", self.one, "--force")
        yield Row("One report, cold", f"{took:.2f} s", self._stock_one / took, least=1.3)

    def watch(self) -> Iterator[Row]:
        yield self._share("Save to report, under `--watch`", save_to_report(SINGLE, 7), 0.25)

    def edit(self) -> Iterator[Row]:
        from edit_latency import seconds_from_edit_to_page

        stock_times, ours = [], []
        for _ in range(self.repeats):
            stock_times.append(seconds(partial(stock, self.one)))
            ours += seconds_from_edit_to_page(self.one.resolve())
        one = self._baseline(f"one `{SINGLE}`, by turns with the edits", median(stock_times))
        yield Row("Edit to page, in the workbench", f"{median(ours):.2f} s", median(ours) / one, most=0.07)

    def idle(self) -> Iterator[Row]:
        run("gearmill", "build", designs(40))
        yield self._share("Rebuild of 40 unchanged", self._command("build", designs(40)), 0.2)
        yield self._share("`gearmill --help`", self._command("--help"), 0.2)

    def solve(self) -> Iterator[Row]:
        asking = self._file("asking", design(SINGLE, 0) + "\nsolve: {power: max}")
        solved, plain = (partial(run, "gearmill", "build", file, "--force") for file in (asking, self.one))
        yield self._share(
            "What `solve` adds", median(seconds(solved) - seconds(plain) for _ in range(self.repeats)), 0.5
        )

    def suggest(self) -> Iterator[Row]:
        took = self._typical(partial(run, "gearmill", "suggest", self.one, "--set", "power=160 hp"))
        yield self._share("`gearmill suggest`", took, 2)

    def reducer(self) -> Iterator[Row]:
        took = self._command("build", catalog.example_path("gear_reducer"), "--force")
        yield self._share("A two-stage reducer, cold", took, 2)

    def sizing(self) -> Iterator[Row]:
        name, cost = max(sizing_costs(self.repeats).items(), key=lambda pair: pair[1])
        yield Row(f"The slowest `auto` search ({name}), against 1 s", f"{cost:.2f} s", cost, most=1)

    def worksheet(self) -> Iterator[Row]:
        took = worksheet_timing.fifty_lines()
        yield Row("50 calc lines again, with no page, against 3 ms", f"{1000 * took:.1f} ms", took / 0.003, most=1.1)
        few, many = (worksheet_timing.load_cases(count, self.repeats) for count in (100, 1000))
        yield Row("1000 load cases against 100: time per case", f"{many:.2f} s in all", many / few, most=1.2)

    def growth(self) -> Iterator[Row]:
        small, large = self._forty, watched(designs(400))
        each = large.seconds / 10 / small.seconds
        yield Row("400 against 40: time per report", f"{large.seconds:.0f} s in all", each, most=1.2)
        yield Row("400 against 40: peak memory", f"{large.memory:.0f} MB", large.memory / small.memory, most=1.2)
        yield Row("A worker with its kernel, against 500 MB", f"{large.worker:.0f} MB", large.worker / 500, most=1)

    @cached_property
    def _stock_one(self) -> float:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
        empty = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("pass")], metadata=kernel)
        nbformat.write(empty, "empty.ipynb")
        self._baseline("papermill alone on an empty notebook", seconds(partial(run, "papermill", "empty.ipynb", "-")))
        return self._baseline(f"one `{SINGLE}`", self._typical(partial(stock, self.one)))

    @cached_property
    def _batches(self) -> list[tuple[float, Build]]:
        """The baseline's seconds for each report, and our 40. They take turns, since a machine's speed drifts."""
        files = sorted(designs(len(BATCH) * cpu_count()).iterdir())
        return [(stock_per_report(files), watched(designs(40))) for _ in range(self.repeats)]

    @cached_property
    def _stock_each(self) -> float:
        return self._baseline("each of a batch", median(each for each, _ in self._batches))

    @cached_property
    def _forty(self) -> Build:
        builds = [build for _, build in self._batches]
        return Build(*map(median, zip(*builds, strict=True)))

    def _baseline(self, what: str, took: float) -> float:
        self.baselines.append(f"| {what[0].upper()}{what[1:]} | {took:.2f} s |")
        return took

    def _share(self, case: str, took: float, most: float) -> Row:
        return Row(case, f"{took:.2f} s", took / self._stock_one, most=most)

    def _command(self, *arguments: object) -> float:
        return self._typical(partial(run, "gearmill", *arguments))

    def _typical(self, work: Callable[[], object]) -> float:
        return median(seconds(work) for _ in range(self.repeats))

    @staticmethod
    def _file(name: str, text: str) -> Path:
        (path := Path(f"{name}.yaml")).write_text(text, encoding="utf-8")
        return path


def sizing_costs(repeats: int) -> dict[str, float]:
    """For each example of the batch's reports with `auto`: its results, less those with the chosen sizes typed in."""
    from gearmill.batch.builder import build_all
    from gearmill.batch.settings import Settings
    from gearmill.batch.workers import Workers
    from gearmill.inputs.parameters import Parameters

    def build(path: Path, changes: tuple[tuple[str, str], ...] = ()) -> dict[str, Any]:
        outcome = build_all([path], Settings(changes=changes, formats=("json",)), workers, True)[0].outcome
        if outcome.errors:
            raise SystemExit(outcome.errors[0])
        return outcome.results

    costs = {}
    with Workers(1) as workers:
        for path in sorted(catalog.EXAMPLES.rglob("*.yaml")):
            if Parameters.read(path).typed["report"] not in BATCH:
                continue
            results = build(path)
            automatic = [key for key, entry in results["inputs"].items() if entry["value"] == "auto"]
            if automatic:
                # A chosen size is the first result under its input's key; a stage is stages.2 there and stage2 here.
                found = {key: results["results"].get(key.replace("stages.", "stage")) for key in automatic}
                typed = tuple((key, f"{size['value']} {size['unit']}".strip()) for key, size in found.items() if size)
                sized, given = (median(seconds(partial(build, path, c)) for _ in range(repeats)) for c in ((), typed))
                costs[path.stem] = sized - given
    return costs


def main(cases: list[str], repeats: int) -> None:
    benchmark = Benchmark(repeats)
    print(f"{cpu_count()} cores; medians of {repeats}.\n")
    print("| Case | gearmill | Ratio | Target | |\n|---|---|---|---|---|")
    for case in cases:
        for row in getattr(benchmark, case)():
            print(row, flush=True)
    print("\n| Baseline | Time |\n|---|---|", *benchmark.baselines, sep="\n")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(CASES)}; by default, all")
    parser.add_argument("--repeats", type=int, default=3, help="how many runs give each median")
    options = parser.parse_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"there is no case {unknown.pop()}")
    signal.signal(signal.SIGINT, signal.default_int_handler)  # in a background job, the workbench would ignore Ctrl-C
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        os.environ.update(GEARMILL_CACHE=str(Path(scratch, "cache")), PATH=f"{BIN}{os.pathsep}{os.environ['PATH']}")
        main(options.cases or list(CASES), options.repeats)
