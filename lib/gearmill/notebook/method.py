"""How a user's own notebook reaches its results, kept in the results file so that `diff` can tell of a change."""

import re
from typing import Any

from gearmill import provenance
from gearmill.inputs.notebooks import Notebook
from gearmill.notebook.cells import cells_of
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.sheet import Check
from gearmill.sheet.literals import readable
from gearmill.units.display import Display

_NO_MEANING = re.compile(r"#.*|\s")


def method_of(sheet: ReportSheet) -> dict[str, Any]:
    """Nothing for a report that ships, whose method its version names."""
    if sheet.notebook and not sheet.notebook.own:
        return {}
    texts = {key: getattr(step.rule, "text", "") for key, step in sheet.record.steps.items()}
    return {
        "formulas": {key: readable(text) for key, text in texts.items() if text},
        "criteria": {check.key: _criterion(check, sheet.display) for check in sheet.checks},
        **({"code": _code_digest(sheet.notebook)} if sheet.notebook else {}),
    }


def _criterion(check: Check, display: Display) -> dict[str, Any]:
    limits = {"least": check.least, "most": check.most}
    stated = {name: display.entry(limit) for name, limit in limits.items() if limit is not None}
    return {"severity": check.severity, "strict": check.strict, **stated}


def _code_digest(notebook: Notebook) -> str:
    """Of what is run, without its comments and blanks. The parameters cell holds only examples."""
    code = [cell.source for cell in cells_of(notebook) if cell.is_run and "parameters" not in cell.tags]
    return provenance.digest(_NO_MEANING.sub("", "\n".join(code)))
