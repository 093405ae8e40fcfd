"""Finds the notebook that a kernel is running. Only a build tells the kernel; elsewhere it is read from its file."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from gearmill import catalog
from gearmill.errors import InputError
from gearmill.inputs.notebooks import Notebook, find_notebook, notebook_of
from gearmill.inputs.source import assignments
from gearmill.notebook.cells import NOT_THE_AUTHORS


def running_notebook(shell: Any) -> Notebook | None:
    variables = shell.user_ns
    if cells := getattr(getattr(shell, "kernel", None), "notebook_cells", None):
        injected = next(cell for cell in cells if "injected-parameters" in cell["metadata"].get("tags", ()))
        name = assignments(injected["source"])["report"]
        if name in catalog.report_names():
            return find_notebook(name, Path())
        own = [cell for cell in cells if NOT_THE_AUTHORS.isdisjoint(cell["metadata"].get("tags", ()))]
        return notebook_of(name, json.dumps({"cells": own}), str(Path.cwd()))
    session = variables.get("__session__") or variables.get("__vsc_ipynb_file__") or ""
    for report in (session, Path(session).name, variables.get("report")):
        with suppress(InputError):
            if (notebook := find_notebook(report, Path.cwd())).cells:
                return notebook
    return None
