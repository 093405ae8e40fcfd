"""The JSON Schema and the list of keys, both from an input model."""

import re
from collections.abc import Iterator
from typing import Any

from gearmill.models.fields import REQUIRED, Spec
from gearmill.models.section import Section


def keys(model: type[Section], prefix: str = "") -> Iterator[tuple[str, Spec]]:
    """Every key, dotted, with N for the number of a list item."""
    for name, spec in model.specs().items():
        yield prefix + name, spec
        if spec.model:
            yield from keys(spec.model, f"{prefix}{name}.{'N.' * (spec.form == 'list')}")


def description(spec: Spec) -> str:
    label = re.sub(r" ?\{\w+\}", "", spec.label).strip("$")
    expected = "" if spec.form in ("section", "text") else f": {spec.expected}"
    return f"{label}{expected}." + f" {spec.help[:1].upper()}{spec.help[1:].rstrip('.')}." * bool(spec.help)


def default_text(spec: Spec) -> str:
    return (
        ""
        if spec.default in (REQUIRED, None, {})
        else str(spec.default).replace("True", "true").replace("False", "false")
    )


def json_schema(model: type[Section]) -> dict[str, Any]:
    """For an editor to complete keys with. gearmill itself is more forgiving of spelling, and stricter on values."""
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": model.__name__, **_object(model)}


def _object(model: type[Section]) -> dict[str, Any]:
    specs = model.specs()
    schema = {
        # A section may take one value for short, as an author is a name.
        "type": ["object", "string"] if isinstance(model.reshape("value"), dict) else "object",
        "properties": {name: _property(spec) for name, spec in specs.items()},
        "required": [name for name, spec in specs.items() if spec.default is REQUIRED],
        "additionalProperties": False,
    }
    groups = [{"oneOf": [{"required": [key]} for key in group]} for group in model.one_of]
    return schema | ({"allOf": groups} if groups else {})


def _property(spec: Spec) -> dict[str, Any]:
    schema: dict[str, Any] = {"description": description(spec)}
    if spec.form == "section":
        return schema | _object(spec.model)
    if spec.form == "list":
        # A notebook's own list, which reads itself, may name a file.
        return schema | {"type": ["array", "string"] if spec.read else "array", "items": _object(spec.model)}
    if spec.form == "literal":
        return schema | {"type": ["array", "string"] if spec.example.startswith("[") else "object"}
    if spec.choices:
        # An editor's YAML reads 8.8 as a number.
        numbers = [float(name) for name in spec.choices if re.fullmatch(r"\d+(\.\d+)?", name)]
        schema["enum"] = [*spec.choices, *numbers]
    else:
        schema["type"] = {"flag": "boolean", "mapping": "object"}.get(spec.form, ["string", "number"])
    if default_text(spec):
        schema["default"] = spec.default
    return schema | ({"examples": [spec.example]} if spec.example and spec.form == "value" and not spec.choices else {})
