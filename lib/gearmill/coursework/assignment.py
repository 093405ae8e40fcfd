"""What `assign` and `grade` share: the questions, and a job that asks the finished sheet for more."""

from collections.abc import Sequence
from typing import Any

from gearmill.errors import Fault, InputError
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import Validated
from gearmill.language import translate
from gearmill.models.fields import dotted
from gearmill.render.document import Leaflet
from gearmill.spans import Block
from gearmill.units import kinds
from gearmill.units.reading import read_value


def questions(parameters: Parameters) -> dict[str, float]:
    """The `ask` block: points by result key. A plain list gives each key one point."""
    asked = parameters.typed.get("ask") or {}
    if isinstance(asked, list) and all(isinstance(key, str) for key in asked):
        asked = dict.fromkeys(asked, "1")
    if not isinstance(asked, dict):
        raise InputError(
            *parameters.locate([Fault("ask", "expected result keys with points, such as {efficiency: 1}.")])
        )
    points, faults = {}, []
    for key, typed in dotted(asked):
        try:
            points[key] = read_value(typed, kinds.NUMBER, marks=parameters.marks).si
            if points[key] <= 0:
                raise InputError("expected points above zero.")
        except InputError as error:
            faults.append(Fault(f"ask.{key}", str(error)))
    if faults:
        raise InputError(*parameters.locate(faults))
    return points


def epilogue(page: str, *arguments: Any) -> str:
    """A cell that calls `handout` or `feedback` on the sheet. repr() keeps a student's text a string."""
    return (
        f"from gearmill.coursework.{page} import {page} as _page\n"
        "from gearmill.notebook.session import hand_over as _hand_over\n"
        f"_hand_over(_page, *{arguments!r})"
    )


def leaflet(
    valid: Validated, kicker: str, language: str, student: Sequence[tuple[str, str]], blocks: list[Block]
) -> Leaflet:
    """A page for one student, under the assignment's title block."""
    design, document = valid.design, valid.design.document
    shared = [
        (item.spec.label, item.value)
        for item in document.listing()
        if item.key in ("institution", "course", "instructor", "date")
    ]
    details = [[translate(label, language), text] for label, text in (*student, *shared) if text]
    paper = design.paper_size(design.units)
    return Leaflet(title_of(valid, language), translate(kicker, language), details, language, paper, blocks)


def title_of(valid: Validated, language: str) -> str:
    return valid.design.title or translate(f"# {valid.notebook.title}", language).lstrip("# ")
