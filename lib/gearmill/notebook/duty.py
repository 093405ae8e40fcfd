"""The duty that page one states: what the design was asked to do."""

from typing import Any

from gearmill.models import Inputs
from gearmill.notebook.list_inputs import list_inputs, single_inputs
from gearmill.sheet import Sheet

_INPUTS_AS_DUTY = 10  # a notebook that names no duty shows its inputs, if they are no more than this


def duty(sheet: Sheet, design: Inputs) -> list[tuple[str, Any]]:
    """Each item's name and value. A key means the input, unless the report itself chose that."""
    inputs = {item.key: item for item in single_inputs(design) if not getattr(item.value, "is_auto", False)}
    inputs |= {listed.key: listed.in_brief() for listed in list_inputs(design)}
    if not sheet.record.duty and len(inputs) <= _INPUTS_AS_DUTY:
        order = list(design.specs())
        in_order = sorted(inputs.values(), key=lambda item: order.index(item.key.partition(".")[0]))
        return [(item.name, item.value) for item in in_order]
    rows: list[tuple[str, Any]] = []
    for item in sheet.record.duty:
        if not isinstance(item, str):
            rows.append(item)
        elif item in inputs and inputs[item].value != "auto":
            rows.append((inputs[item].name, inputs[item].value))
        elif cells := [
            each
            for each in design.design_inputs()
            if each.key == item
            and each.key not in inputs
            and item.count(".") > 1
            and not getattr(each.value, "is_auto", False)
        ]:
            rows.append((cells[0].name, cells[0].value))
        elif step := sheet.record.steps.get(item):
            rows.append((step.name, step))
    return rows
