"""What the form and the list of files show of a results file."""

import re
from typing import TYPE_CHECKING, Any

from gearmill.errors import Fault, InputError
from gearmill.inputs.validation import Validated
from gearmill.run.job import Product
from gearmill.sheet.prose import plain_text
from gearmill.units.display import Display, unit_label

if TYPE_CHECKING:
    from gearmill.notebook.report_sheet import ReportSheet

LIMIT_EPILOGUE = f"""\
from {__name__} import limiting_check as _limiting_check
from gearmill.notebook.session import hand_over as _hand_over
_hand_over(_limiting_check)"""
# Of the reports that can do without a rating, and whose models do not say what they are `lacking`.
_RATED_BY = {"worm_drive": ("wheel.face_width", "wheel.material"), "lewis_gear": ("pinion.bending_strength",)}


def limiting_check(sheet: "ReportSheet") -> dict[str, Any] | None:
    """In the kernel: the check that fails just past the value that `solve` found. Another may have less margin."""
    if not sheet.answer or not (beyond := sheet.answer.beyond):
        return None
    check = beyond.sheet.governing if beyond.sheet else next((c for c in sheet.checks if c.key == "solve"), None)
    if check is None:
        return None
    return {"key": check.key, "name": plain_text(check.name, sheet.display), "status": "pass", "margin": None}


def with_what_rates_it(error: InputError, valid: Validated) -> InputError:
    """Where `solve` finds no limit to a design that is not rated, the inputs that would rate it are what is missing."""
    fault, design = error.faults[0], valid.design
    if not fault.key.startswith("solve") or not fault.message.startswith("has no limit"):
        return error
    given = {item.key for item in design.listing()}
    lacking = [key for key in _RATED_BY.get(valid.notebook.model_name or "", ()) if key not in given]
    if not (lacking := lacking or getattr(design, "lacking", list)()):
        return error
    cause = f"has no limit, since the design is not rated. To rate it, fill in {', '.join(lacking)}."
    return InputError(Fault(fault.key, cause), *(Fault(key, "is missing. The rating needs it.") for key in lacking))


def verdict_of(product: Product) -> dict[str, Any]:
    """The verdict with the governing check, and the other checks that share the verdict.

    Under `solve`, the check that sets the limit governs.
    """
    results, limit = product.results, product.extra
    display, verdict = _display(results), results["verdict"]
    key = limit["key"] if limit else results["governing"]
    governing = next((check for check in results["checks"] if check["key"] == key), limit)
    others = [check for check in results["checks"] if check["status"] == verdict != "pass" and check is not governing]

    def told(check: dict[str, Any]) -> dict[str, Any]:
        margin = "" if check["margin"] is None else display.margin(check["margin"])
        return {"key": check["key"], "name": check["name"], "status": check["status"], "margin": margin}

    return {
        "verdict": verdict,
        "governing": governing and told(governing),
        "limited": bool(limit),
        "solved": [
            {"key": key, "text": _text(entry, display, figures=6)}
            for key, entry in results["inputs"].items()
            if entry.get("solved")
        ],
        "others": list(map(told, others)),
    }


def findings_of(product: Product, mark: str) -> dict[str, Any]:
    """With every result, the doubtful inputs, and the values that `auto` and `solve` chose. `mark` is the file's."""
    results = product.results
    display = _display(results)
    doubts = [check for check in results["checks"] if check["key"].startswith("inputs.") and check["message"]]
    return verdict_of(product) | {
        "results": {key: entry | {"text": _text(entry, display)} for key, entry in results["results"].items()},
        "checks": [check["key"] for check in results["checks"]],
        "doubts": [{"key": check["key"].removeprefix("inputs."), "message": check["message"]} for check in doubts],
        "chosen": _chosen(results, display, mark),
    }


def _chosen(results: dict[str, Any], display: Display, mark: str) -> dict[str, dict[str, Any]]:
    """Each as it is shown, and as it could be typed."""
    chosen = {}
    for key, entry in results["inputs"].items():
        found = entry if entry.get("solved") else None
        if entry["value"] == "auto":
            found = next(filter(None, map(results["results"].get, _result_keys(key))), None)
        if found:
            chosen[key] = {
                "text": _text(found, display, figures=6 if found is entry else 4),
                "typed": _typed(found, mark),
                "solved": found is entry,
            }
    return chosen


def _result_keys(key: str) -> tuple[str, ...]:
    """A size is the result under its input's key; but stages.2 is stage2 there, and loads.1.key is key1."""
    return key, re.sub(r"s\.(?=\d)", "", key), re.sub(r"^\w+\.(\d+)\.(\w+)\.", r"\2\1.", key)


def _typed(entry: dict[str, Any], mark: str) -> str:
    if not isinstance(entry["value"], float):
        return str(entry["value"])
    number = f"{entry['value']:.10g}".replace(".", mark)
    return f"{number} {entry.get('scale') or entry['unit'].removeprefix('1')}".strip()


def _display(results: dict[str, Any]) -> Display:
    return Display(language=results["inputs"]["language"]["value"])


def _text(entry: dict[str, Any], display: Display, figures: int = 4) -> str:
    value = entry["value"]
    if isinstance(value, list):
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int | float):
        return display.format(value, entry.get("scale") or unit_label(entry["unit"]), figures)
    return str(value)
