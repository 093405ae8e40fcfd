"""Measures gearmill against stock papermill and nbconvert, in one run on one machine.

Usage: python tools/benchmark.py [--repeats N] [--report NAME]
"""

import argparse
import itertools
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, suppress
from functools import partial
from pathlib import Path
from statistics import median

import nbformat
import psutil
from loky import cpu_count

from gearmill import catalog

BIN = Path(sys.executable).parent
MB = 1e6
REPEATS = 3


def run(*command: object) -> None:
    subprocess.run([str(BIN / str(command[0])), *map(str, command[1:])], check=True, capture_output=True)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def design(report: str, number: int) -> str:
    """An example with its own title and load, so that no two reports are alike."""
    lines = []
    for line in catalog.example_path(report).read_text(encoding="utf-8").splitlines():
        key, _, value = line.partition("#")[0].partition(":")
        if key in ("power", "preload_fraction"):
            amount, _, unit = value.strip().partition(" ")
            line = f"{key}: {float(amount) * (1 - number / 5000):.5f} {unit}"
        lines.append(f"title: Design {number}" if key == "title" else line)
    return "\n".join(lines)


def designs(count: int) -> Path:
    """The reports take turns."""
    folder = Path(f"designs{count}")
    folder.mkdir()
    for number, report in zip(range(count), itertools.cycle(catalog.report_names())):
        (folder / f"{number}-{report}.yaml").write_text(design(report, number), encoding="utf-8")
    return folder


def stock(file: Path) -> None:
    executed = Path("stock", f"{file.stem}.ipynb")
    run("papermill", catalog.notebook_path(file.stem.partition("-")[2]), executed, "-f", file)
    run("jupyter", "nbconvert", "--to", "html", executed)


def stock_batch(folder: Path) -> None:
    def patiently(file: Path) -> None:
        try:
            stock(file)
        except subprocess.CalledProcessError:  # parallel stock kernels sometimes race for a port
            stock(file)

    with ThreadPoolExecutor(cpu_count()) as pool:
        list(pool.map(patiently, folder.iterdir()))


def watched(*arguments: object) -> tuple[float, float, float]:
    """The time of a build, the peak memory of all its processes, and that of a worker with its kernel."""
    start, total, worker = time.perf_counter(), 0, 0
    command = [str(BIN / "gearmill"), "build", *map(str, arguments), "--force"]
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as build:
        while True:
            with suppress(psutil.TimeoutExpired):
                if build.wait(0.25):
                    raise SystemExit(f"{command} failed")
                return time.perf_counter() - start, total / MB, worker / MB
            with suppress(psutil.Error):
                sizes = [sum(p.memory_info().rss for p in (child, *child.children(True))) for child in build.children()]
                total, worker = max(total, build.memory_info().rss + sum(sizes)), max(worker, *sizes, 0)


def save_to_report(file: Path, saves: int) -> float:
    command = [str(BIN / "gearmill"), "build", str(file), "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as watch:

        def until_built() -> None:
            next(line for line in watch.stdout or () if line.startswith("Watching"))

        until_built()
        times = []
        for number in range(1, saves + 1):
            time.sleep(0.5)
            file.write_text(design(file.stem.partition("-")[2], number), encoding="utf-8")
            times.append(seconds(until_built))
        watch.terminate()
    return median(times)


def sizing_cost(repeats: int) -> dict[str, float]:
    """For each example with `auto`: its build, less that of the same design with the chosen sizes typed in."""
    from gearmill.batch.builder import build_all
    from gearmill.batch.settings import Settings
    from gearmill.batch.workers import Workers

    costs = {}
    with Workers(1) as workers:
        for path in sorted(catalog.EXAMPLES.rglob("*.yaml")):
            results = build_all([path], Settings(), workers, True)[0].outcome.results
            automatic = [key for key, entry in results["inputs"].items() if entry["value"] == "auto"]
            if automatic:
                # A chosen size is the first result under its input's key; a stage is stages.2 there and stage2 here.
                found = {key: results["results"].get(key.replace("stages.", "stage")) for key in automatic}
                typed = tuple(
                    (key, f"{entry['value']} {entry['unit']}".strip()) for key, entry in found.items() if entry
                )
                times = [
                    median(
                        seconds(partial(build_all, [path], Settings(changes=c), workers, True)) for _ in range(repeats)
                    )
                    for c in ((), typed)
                ]
                costs[path.stem] = times[0] - times[1]
    return costs


def main(repeats: int, report: str) -> None:
    def typical(work: Callable[[], object], times: int = REPEATS) -> float:
        return median(seconds(work) for _ in range(times))

    def show(case: str, measured: str, ratio: float, target: str, met: bool) -> None:
        print(f"| {case} | {measured} | {ratio:.2f} | {target} | {'met' if met else 'MISSED'} |", flush=True)

    Path("stock").mkdir()
    (one := Path(f"0-{report}.yaml")).write_text(design(report, 0), encoding="utf-8")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("pass")], metadata=kernel), "empty.ipynb")
    forty, two_hundred, four_hundred = designs(40), designs(200), designs(400)
    stock(one)
    run("gearmill", "build", one)  # neither side pays for compiling its imports
    pairs = [
        (seconds(lambda: stock(one)), seconds(lambda: run("gearmill", "build", one, "--force")))
        for _ in range(REPEATS + 2)
    ]
    single, cold = (median(times) for times in zip(*pairs, strict=True))
    empty = typical(lambda: run("papermill", "empty.ipynb", "stock/empty.ipynb"))
    batch = typical(lambda: stock_batch(forty), repeats)
    print(f"{cpu_count()} cores; medians of {REPEATS} or more, and of {repeats} for the two longest cases.")
    print(f"Stock papermill on an empty notebook: {empty:.2f} s.")
    print(f"Baseline: {single:.2f} s for one {report}; {batch:.1f} s for 40 reports.\n")
    print("| Case | gearmill | Ratio | Target | |\n|---|---|---|---|---|")
    small, large = (
        [median(column) for column in zip(*[watched(f) for _ in range(n)], strict=True)]
        for f, n in ((forty, REPEATS), (four_hundred, repeats))
    )
    show("40 different reports, HTML and PDF", f"{small[0]:.1f} s", batch / small[0], "≥ 5", batch / small[0] >= 5)
    results = typical(lambda: run("gearmill", "build", two_hundred, "--format", "json", "--force", "-o", "json"))
    show("200 reports, `--format json`", f"{results:.1f} s", 5 * batch / results, "≥ 10", 5 * batch / results >= 10)
    show("One report, cold", f"{cold:.2f} s", single / cold, "≥ 1.3", single / cold >= 1.3)
    saved = save_to_report(one, 2 * REPEATS + 1)
    show("Save to report, under `--watch`", f"{saved:.2f} s", saved / single, "≤ 0.25", saved / single <= 0.25)
    run("gearmill", "build", forty)
    for case, command in {"Rebuild of 40 unchanged": ["build", str(forty)], "`gearmill --help`": ["--help"]}.items():
        took = typical(partial(run, "gearmill", *command))
        show(case, f"{took:.2f} s", took / single, "≤ 0.2", took / single <= 0.2)
    each = large[0] / 10 / small[0]
    show("400 against 40: time per report", f"{large[0]:.0f} s in all", each, "≤ 1.2", each <= 1.2)
    memory = large[1] / small[1]
    show("400 against 40: peak memory", f"{large[1]:.0f} MB", memory, "≤ 1.2", memory <= 1.2)
    show("A worker with its kernel, against 500 MB", f"{large[2]:.0f} MB", large[2] / 500, "< 1", large[2] < 500)
    name, cost = max(sizing_cost(REPEATS).items(), key=lambda pair: pair[1])
    show(f"Sizing at its dearest ({name}), against 1 s", f"{cost:.2f} s", cost, "< 1", cost < 1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=REPEATS, help="runs of the baseline's 40 and of the 400")
    parser.add_argument("--report", default="agma_gear_pair", help="the report of the single cases")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        os.environ.update(GEARMILL_CACHE=str(Path(scratch, "cache")), PATH=f"{BIN}{os.pathsep}{os.environ['PATH']}")
        main(options.repeats, options.report)
