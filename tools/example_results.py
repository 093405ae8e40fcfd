"""Rewrites the stored results of every example in params/. Run it after a change that is meant to move one."""

import json
from pathlib import Path
from typing import Any

from gearmill import catalog
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.notebook.report_sheet import work
from gearmill.notebook.results import results_file

STORE = Path(__file__).parents[1] / "tests" / "cases" / "example_results.txt"
HEADING = """\
# Regression values: what gearmill gave for each example in params/. They come from no book.
# A line holds a result's key, unit and value, or a check's key and status. `make results` rewrites this file.
"""
Findings = dict[str, Any]


def findings(parameters: Parameters, paged: bool = False) -> Findings:
    """The verdict, the status of each check, and each result with its unit, as the results file has them."""
    document = results_file(work(validate(parameters), paged))
    found: Findings = {"verdict": document["verdict"], "governing": document["governing"]}
    for key, result in document["results"].items():
        found[f"{key} [{result['unit']}]" if result["unit"] else key] = result["value"]
    for check in document["checks"]:
        key = f"check {check['key']}"
        found[key] = f"{found[key]} {check['status']}" if key in found else check["status"]
    return found


def stored() -> dict[str, Findings]:
    examples = {}
    for section in STORE.read_text(encoding="utf-8").split("\n## ")[1:]:
        name, *lines = section.strip().splitlines()
        examples[name] = {key: json.loads(value) for key, value in (line.split(" = ", 1) for line in lines)}
    return examples


def _rounded(value: Any) -> Any:
    """Twelve figures hold a tolerance of 1e-9, and leave out the last bits, which vary between machines."""
    if isinstance(value, list):
        return [_rounded(item) for item in value]
    return float(f"{value:.12g}") if isinstance(value, float) else value


def main() -> None:
    lines = [HEADING]
    for path in sorted(catalog.EXAMPLES.rglob("*.yaml")):
        lines.append(f"## {path.relative_to(catalog.EXAMPLES).with_suffix('').as_posix()}")
        found = findings(Parameters.read(path))
        lines += [f"{key} = {json.dumps(_rounded(value), ensure_ascii=False)}" for key, value in found.items()]
        lines.append("")
    STORE.write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
