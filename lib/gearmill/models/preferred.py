"""The key `preferred_units`."""

from typing import Any

from gearmill.errors import InputError
from gearmill.models.fields import Spec, declare, read_text
from gearmill.units.numbers import POINT, Marks
from gearmill.units.preferences import preferred_unit

KEY = "preferred_units"
_EXPECTED = "a list of units, such as [m, mm, m^2, kN, kN*m]"


def _read(typed: Any, marks: Marks = POINT) -> list[str]:
    """One text with commas serves too, as in a table's cell."""
    items = typed.split(",") if isinstance(typed, str) else typed
    if not isinstance(items, list | tuple) or not all(isinstance(item, str) for item in items):
        raise InputError(f"expected {_EXPECTED}.")
    units = [unit for item in items if (unit := read_text(item))]
    for unit in units:
        preferred_unit(unit)
    return units


def preferred_units() -> Any:
    help = "of several for one quantity, each value takes the one that reads best"
    return declare(Spec("Preferred units", _EXPECTED, None, help, '["m"]', form="literal"), _read)


def preferred_by(design: Any, example: dict[str, Any]) -> tuple[str, ...]:
    """The file's list, or else that of the notebook's parameters cell, unless the name is an input of its own."""
    if not (spec := design.specs().get(KEY)) or spec.read is not _read:
        return ()
    if (listed := getattr(design, KEY)) is not None:
        return tuple(listed)
    try:
        return tuple(_read(example.get(KEY) or []))
    except InputError as error:
        raise InputError(error.faults[0]._replace(key=KEY)) from None
