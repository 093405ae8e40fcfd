"""The reports that ship with gearmill: each is a notebook, an input model and an example of one name."""

from pathlib import Path

PACKAGE = Path(__file__).parent
# A wheel carries these folders inside the package; a checkout keeps them at its top.
_HOME = PACKAGE if (PACKAGE / "notebooks").is_dir() else PACKAGE.parents[1]
NOTEBOOKS = _HOME / "notebooks"
EXAMPLES = _HOME / "params"


def report_names() -> list[str]:
    models = PACKAGE / "models"
    return sorted(path.stem for path in NOTEBOOKS.glob("*.ipynb") if (models / f"{path.stem}.py").exists())


def notebook_path(report: str) -> Path:
    return NOTEBOOKS / f"{report}.ipynb"


def example_path(report: str) -> Path:
    return EXAMPLES / f"{report}.yaml"
