"""The reports that a new design can start from."""

from functools import cache
from pathlib import Path

from gearmill import catalog
from gearmill.batch.writing import write_all
from gearmill.errors import InputError, quoted
from gearmill.inputs.notebooks import find_notebook
from gearmill.inputs.starter import starter_files
from gearmill.inputs.variants import file_name
from gearmill.language import translate
from gearmill.models import model_for
from gearmill.workbench.folder import Folder, Refused
from gearmill.workbench.form import title_of


@cache
def cards(language: str) -> list[dict[str, str]]:
    return [
        {
            "report": report,
            "title": title_of(find_notebook(report, Path()), language),
            "about": translate(about(report), language),
        }
        for report in catalog.report_names()
    ]


def about(report: str) -> str:
    return " ".join((model_for(report).__doc__ or "").strip().partition("\n\n")[0].split())


def shipped(report: str) -> str:
    if report not in catalog.report_names():
        raise Refused(f"{quoted(report)} is not one of gearmill's reports.")
    return report


def start_design(folder: Folder, report: str, typed_name: str, empty: bool) -> str:
    """Writes what `gearmill new` does, or a file with no inputs yet, and gives its name."""
    name = typed_name.strip()
    if not name or file_name(name) != name:
        raise InputError(f"{quoted(name)} cannot name a file here. Use letters, digits, spaces, - and _.")
    name = name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml"
    path = folder.path(name)
    if path.exists() or path.is_symlink():
        raise InputError(f"{name} exists already. Choose another name.")
    files = starter_files(shipped(report), path, with_notebook=False)
    write_all({path: f"report: {report}\n".encode()} if empty else files)
    return name
