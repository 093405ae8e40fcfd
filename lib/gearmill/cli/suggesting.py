"""`gearmill suggest`."""

import json
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from cyclopts import Parameter

from gearmill.cli.building import AsJson, change_of

if TYPE_CHECKING:
    from gearmill.questions.suggestions import Change, Suggestions


def suggest(
    file: Path,
    /,
    *,
    set: Annotated[list[str] | None, Parameter(negative="", json_list=False)] = None,
    as_json: AsJson = False,
) -> int:
    """List single changes that make a failing design pass. Each has been tried.

    Args:
        file: A parameter file.
        set: KEY=VALUE, as for build. May be repeated.
        as_json: Print the changes as a list of keys and values.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # threads only slow matrices as small as ours
    from gearmill.batch.suggesting import suggest
    from gearmill.inputs.parameters import Parameters

    found = suggest(Parameters.read(file).changed(map(change_of, set or ()), "--set"))
    if as_json:
        print(json.dumps([{"key": change.key, "value": change.value} for change in found.changes]))
    if not as_json or not found.changes:
        print("\n".join(_lines(found)), file=sys.stderr if as_json else sys.stdout)
    return 0


def _lines(found: "Suggestions") -> list[str]:
    if found.verdict != "fail":
        return ["No check fails, so there is nothing to change."]
    if found.changes:
        width = max(len(f"{change.key}={change.value}") for change in found.changes)
        rows = [f"  {f'{change.key}={change.value}':{width}}   {_remark(change)}" for change in found.changes]
        return ["Each of these alone makes the design pass. Try one with --set, or put it in the file:", *rows]
    keys = [f"{key} ({found.spans[key]})" if key in found.spans else key for key in found.keys_tried]
    tried = f"These were tried: {', '.join(keys)}." if keys else "It has none to change."
    lines = [f"No single change of a size or material makes the design pass. {tried}"]
    sizes = "With its `auto` sizes chosen again" if found.resized else "As it stands"
    if least := found.least_load:
        return [*lines, f"{sizes}, it needs at least {least.key}={least.value}, not {least.was}."]
    if found.load:
        return [*lines, f"{sizes}, it can carry {found.load.key}={found.load.value}, not {found.load.was}."]
    return [*lines, "Nor was a value of the load found at which it passes. Page one of the report says what fails."]


def _remark(change: "Change") -> str:
    margin = "" if change.margin is None else f"; margin {100 * change.margin:+.1f} %"
    return f"(now {change.was}{margin}{'; warns of ' + ', '.join(change.warnings) if change.warnings else ''})"
