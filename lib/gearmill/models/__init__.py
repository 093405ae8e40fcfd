"""The input models. Validation, templates, the JSON Schema and the parameter reference all come from them."""

from importlib import import_module

from gearmill.models.common import Inputs
from gearmill.models.fields import choice, count, flag, measure, text
from gearmill.models.section import Section, section, sections

__all__ = ["Inputs", "Section", "choice", "count", "flag", "measure", "section", "sections", "text"]


def model_for(report: str) -> type[Inputs]:
    """`worm_drive` is `gearmill.models.worm_drive.WormDrive`."""
    model: type[Inputs] = getattr(import_module(f"{__name__}.{report}"), report.title().replace("_", ""))
    return model
