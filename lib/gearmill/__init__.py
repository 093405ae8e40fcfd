"""Reproducible design reports for machine elements."""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"
__all__ = ["GearmillError", "InputError", "NotebookError", "Outcome", "Quantity", "build"]

# Imported on first use, so that `gearmill --help` and an unchanged rebuild load neither pint nor Jupyter.
_HOMES = {
    "GearmillError": "errors",
    "InputError": "errors",
    "NotebookError": "errors",
    "Outcome": "batch.outcome",
    "Quantity": "units",
    "build": "batch.api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gearmill' has no attribute {name!r}")
    return getattr(import_module(f"gearmill.{_HOMES[name]}"), name)
