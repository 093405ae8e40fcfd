"""The results file of a finished sheet."""

from typing import Any

from gearmill import provenance
from gearmill.inputs.validation import input_entries
from gearmill.notebook.file_trace import files_read
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.sheet import Check, Step
from gearmill.sheet.prose import plain_text
from gearmill.spans import RESULTS_FORMAT
from gearmill.units import Value


def results_file(sheet: ReportSheet) -> dict[str, Any]:
    display, design = sheet.display, sheet.design

    def result(step: Step) -> dict[str, Any]:
        entry = display.entry(step)
        if step.given:
            computed = None if step.computed is None else display.entry(Value(step.computed, step.kind))["value"]
            entry |= {"given": True, "computed": computed}
        return entry | ({"replaced": True} if step.replaced else {})

    def outcome(check: Check) -> dict[str, Any]:
        value = display.entry(check.value) if check.value else {"value": check.holds, "unit": ""}
        status = {"status": check.status} if check.severity != "advice" else {"met": check.met}
        return {
            "key": check.key,
            **status,
            "value": value["value"],
            "limit": display.entry(check.limit)["value"] if check.limit else True,
            "unit": value["unit"],
            "margin": check.margin,
            "name": plain_text(check.name, display),
            "message": "" if check.met else plain_text(check.cure, display),
        }

    inputs = input_entries(sheet.sizes.asked if sheet.sizes else design)
    if sheet.solved_key:
        inputs[sheet.solved_key]["solved"] = True
    inputs["units"]["value"], inputs["language"]["value"] = display.units, display.language
    inputs.pop("decimal", None)  # how a file was spelt is no part of the design
    made = {"input_hash": provenance.digest(sorted(inputs.items())), "versions": provenance.versions()}
    files = dict(sorted((files_read(sheet.notebook, design.as_typed()) | sheet.list_files).items()))
    return {
        "format": RESULTS_FORMAT,
        "report": design.report,
        "verdict": sheet.verdict,
        "governing": sheet.governing and sheet.governing.key,
        "inputs": inputs,
        "results": {key: result(step) for key, step in sheet.record.steps.items()},
        "checks": [outcome(check) for check in sheet.checks if check.severity != "advice"],
        "advice": [outcome(check) for check in sheet.checks if check.severity == "advice"],
        **({"parts": sheet.record.parts} if sheet.record.parts else {}),
        "provenance": made | ({"files": files} if files else {}),
    }
