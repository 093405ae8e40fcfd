"""The typed values of a file as the form holds them: one spelling for each key and choice."""

import unicodedata
from contextlib import suppress
from typing import Any

from gearmill import limits
from gearmill.errors import InputError
from gearmill.inputs.examples import Reading
from gearmill.models import Inputs, Section
from gearmill.models.fields import REQUIRED, Spec, dotted
from gearmill.units.numbers import POINT
from gearmill.words import matching

Values = dict[str, Any]

# These name a notebook, or can through a dotted key. They come from the file alone, and never from a request.
FROM_FILE_ONLY = ("report", "sweep", "vary", "ask")
_FIRST = ("report", "title", "units", "language", "decimal", "paper")


def in_order(model: type[Section]) -> dict[str, Spec]:
    """As a file is usually written: what it is, the design, then what is asked of it."""
    specs = model.specs()
    if not issubclass(model, Inputs):
        return specs
    design = [key for key in specs if key not in Inputs.model_fields]
    return {key: specs[key] for key in (*_FIRST, *design, *specs)}


def is_typed(value: Any, depth: int = 0) -> bool:
    """Whether a file could hold it: text, in lists and under keys."""
    if isinstance(value, dict | list):
        items = value.values() if isinstance(value, dict) else value
        return depth < limits.NESTING and all(is_typed(item, depth + 1) for item in items)
    return value is None or isinstance(value, str)


def standard(model: type[Section], typed: Any, like: Any = None) -> Any:
    """What does not fit the model stays as it is, to be refused later.

    A browser sorts names that are numbers, so the names of a mapping take their order from `like`.
    """
    if typed is None:
        return None
    with suppress(InputError):
        reshaped = model.reshape(typed)
        if isinstance(typed, str) and isinstance(reshaped, dict) and len(reshaped) > 1:
            return _tidy(typed)  # one value for several keys stays one field
        typed = reshaped
    if not isinstance(typed, dict):
        return typed
    specs = in_order(model)
    values: Values = {}
    for name, value in typed.items():
        found = [name] if name in specs else matching(name, specs)
        key = found[0] if len(found) == 1 and found[0] not in (*typed, *values) else name
        values[key] = _standard(specs[key], value, _inside(like, key)) if key in specs else _tidy(value)
    return {key: values[key] for key in specs if key in values} | values


def _standard(spec: Spec, value: Any, like: Any) -> Any:
    if spec.form == "section":
        return standard(spec.model, value, like)
    if spec.form == "list" and spec.model and isinstance(value, list):
        return [standard(spec.model, item) for item in value]
    if spec.form == "mapping" and isinstance(value, dict):
        flat = {name: _tidy(item) for name, item in dotted(value)}
        return {name: flat[name] for name in (like if isinstance(like, dict) else ()) if name in flat} | flat
    if (spec.choices or spec.form == "flag") and spec.read and isinstance(value, str):
        with suppress(InputError):
            read = spec.read(value, POINT)
            read = read.variable if isinstance(read, Reading) else read
            name = str(read).lower() if isinstance(read, bool) else str(read)
            if name in (spec.choices or ("true", "false")):
                return name
    return _tidy(value)


def _inside(values: Any, key: str) -> Any:
    return values.get(key) if isinstance(values, dict) else None


def _tidy(value: Any) -> Any:
    return unicodedata.normalize("NFC", value).strip() if isinstance(value, str) else value


def with_empty_parts(model: type[Section], values: Any) -> Any:
    """With each section and list that is needed, so that what is missing is told field by field."""
    if not isinstance(values, dict):
        return values
    filled = dict(values)
    for key, spec in model.specs().items():
        if spec.model and filled.get(key) is None and spec.default is REQUIRED:
            filled[key] = {} if spec.form == "section" else [{}] * list_size(model, key)[0]
        if spec.form == "section" and key in filled:
            filled[key] = with_empty_parts(spec.model, filled[key])
        elif spec.model and isinstance(filled.get(key), list):
            filled[key] = [with_empty_parts(spec.model, item) for item in filled[key]]
    return filled


def list_size(model: type[Section], key: str) -> tuple[int, int]:
    """The fewest and the most items."""
    if key in getattr(model, "declarations", {}):
        return 0, limits.LIST_ITEMS
    marks = model.model_fields[key].metadata
    least = next((mark.min_length for mark in marks if hasattr(mark, "min_length")), 0)
    return least, next((mark.max_length for mark in marks if hasattr(mark, "max_length")), limits.LIST_LENGTH)
