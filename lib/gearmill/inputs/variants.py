"""The designs that one parameter file stands for: the combinations of its sweep, and the rows of a table."""

import itertools
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from gearmill import limits
from gearmill.errors import Fault, InputError, nearest
from gearmill.inputs.notebooks import find_notebook
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.tables import Row, read_table, text_of
from gearmill.inputs.workbook import Percentage
from gearmill.models import Inputs, model_for
from gearmill.models.fields import dotted
from gearmill.provenance import digest
from gearmill.units import kinds
from gearmill.units.numbers import Marks, split_number
from gearmill.units.reading import read_any, read_value
from gearmill.words import plain, result_key, word

_RANGE = {"from", "to", "steps"}
_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")  # names that Windows keeps for devices


@dataclass(frozen=True)
class Variant:
    """`values` holds what sets it apart, as typed."""

    name: str
    parameters: Parameters
    values: dict[str, str] = field(default_factory=dict)


def file_name(text: str) -> str:
    """A user's text as a name that is safe on any file system."""
    name = re.sub(r"[^\w.+ -]+", "_", text).strip(" .") or "_"
    name = f"_{name}" if _RESERVED.fullmatch(name) else name
    return name if len(name.encode()) <= 150 else f"{name.encode()[:130].decode(errors='ignore')}-{digest(text)[:10]}"


def options(parameters: Parameters, block: str) -> dict[str, list[Any]]:
    """The values that a `sweep` or `vary` block lists for each dotted key."""
    found, faults = {}, []
    for key, listed in _leaves(parameters.typed.get(block)):
        try:
            found[key] = _values(listed, parameters.marks)
        except InputError as error:
            faults.append(Fault(f"{block}.{key}".rstrip("."), str(error)))
    if faults:
        raise InputError(*parameters.locate([*parameters.faults, *faults]))
    return found


def _leaves(tree: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    if not isinstance(tree, dict) or not tree or (key and _RANGE & {word(name) for name in tree}):
        yield key, tree if key else None
    else:
        for name, inner in tree.items():
            yield from _leaves(inner, f"{key}.{name}" if key else name)


def _values(listed: Any, marks: Marks) -> list[Any]:
    if isinstance(listed, list) and 0 < len(listed) <= limits.BATCH:
        if len({_shown(value) for value in listed}) < len(listed):
            raise InputError("lists one value twice. Inside [...] a comma always separates: use a decimal point.")
        return listed
    ends = {word(name): value for name, value in listed.items()} if isinstance(listed, dict) else {}
    if ends.keys() != _RANGE:
        raise InputError("expected, for each key, a list such as [3 in, 4 in] or {from: 5 hp, to: 9 hp, steps: 5}.")
    steps = read_value(ends["steps"], kinds.COUNT, marks=marks).count
    if not 2 <= steps <= limits.BATCH:
        raise InputError(f"steps counts the values with both ends, so it must be 2 to {limits.BATCH}.")
    (first, unit), (last, other) = (split_number(str(ends[end]), marks) for end in ("from", "to"))
    if other != unit:
        start = read_any(ends["from"], marks)
        if not start.typed or not start.typed[1] or not other:
            raise InputError("give `from` and `to` the same unit.")
        last = read_value(ends["to"], start.kind, marks=marks).to(start.typed[1])
    numbers = [first + (last - first) * step / (steps - 1) for step in range(steps)]
    # Six figures keep the names short. The file's own decimal mark can never be ambiguous.
    texts = [f"{float(f'{round(n, 12):.6g}'):.15g}".replace(".", marks.decimal) + f" {unit}".rstrip() for n in numbers]
    if len(set(texts)) < steps:
        raise InputError("the values are too close to tell apart. Widen the range, or take fewer steps.")
    return texts


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {_shown(inner)}" for key, inner in dotted(value) if inner)
    return "; ".join(map(_shown, value)) if isinstance(value, list) else str(value)


def with_values(parameters: Parameters, block: str, values: dict[str, Any]) -> Parameters:
    changed = parameters.without(block)
    for key, value in values.items():
        changed = changed.changed([(key, value)], parameters.locate([Fault(f"{block}.{key}", "")])[0].place)
    return changed


def swept(base: Variant, fixed: list[str], beside: int = 1) -> list[Variant]:
    """Every combination. A key in `fixed` was set on the command line, which wins."""
    listed = options(base.parameters, "sweep")
    listed = {key: values for key, values in listed.items() if result_key(key) not in map(result_key, fixed)}
    if (count := beside * math.prod(map(len, listed.values()))) > limits.BATCH:
        fault = Fault("sweep", f"makes {count} reports, and the limit is {limits.BATCH}. Take fewer values.")
        raise InputError(*base.parameters.locate([fault]))
    variants = []
    for combination in itertools.product(*listed.values()):
        values = dict(zip(listed, combination, strict=True))
        shown = {result_key(key): _shown(value) for key, value in values.items()}
        words = [f"{key}-{_compact(text)}" for key, text in shown.items()]
        name = file_name("__".join(filter(None, [base.name, *words])) or "report")
        variants.append(Variant(name, with_values(base.parameters, "sweep", values), base.values | shown))
    return variants


def drawn_in_turn(parameters: Parameters) -> list[Variant]:
    """Enough of an assignment's variants for each value under `vary` to be in one."""
    listed = options(parameters, "vary")
    turns = range(max(map(len, listed.values())))
    drawn = ({key: values[turn % len(values)] for key, values in listed.items()} for turn in turns)
    return [Variant("", with_values(parameters, "vary", values)) for values in drawn]


def _compact(text: str) -> str:
    text = re.sub(r"(?<=\d),(?=\d)", ".", plain(text)).replace("%", "pct").replace("°", "deg")
    return re.sub(r"(?<=\d) (?=[^\W\d])", "", text).replace(" ", "_")


def tabled(parameters: Parameters, table: Path) -> list[Variant]:
    """One variant for each row. A row that is wrong carries its fault, and stops no other."""
    try:
        notebook = find_notebook(parameters.typed.get("report"), parameters.folder)
        model = model_for(notebook.model_name) if notebook.model_name else Inputs
        keys = {"name", *model.model_fields, *map(word, notebook.example)}
    except InputError as error:
        raise InputError(*parameters.locate(error.faults)) from None

    def first_key(heading: str) -> str:
        return word(_heading(heading)[0].partition(".")[0])

    expected = "keys of the parameter file, such as `power [kW]` or `pinion.teeth`, and `name`"
    rows = read_table(table, lambda heading: first_key(heading) in keys, expected)
    headings = dict.fromkeys(heading for row in rows for heading in row.cells)
    faults = [
        Fault(
            heading,
            f"heads a column, and is not a known key.{nearest(first_key(heading), keys)} Rename or remove it.",
            str(table),
        )
        for heading in headings
        if first_key(heading) not in keys
    ]
    named = [result_key(_heading(heading)[0]) for heading in headings]
    faults += [
        Fault(key, "heads two columns. Keep one of them.", str(table))
        for key in sorted({*named})
        if named.count(key) > 1
    ]
    if faults:
        raise InputError(*faults)
    return [_from_row(parameters, row) for row in rows]


def _heading(heading: str) -> tuple[str, str]:
    """The key and the unit of `power [kW]`."""
    found = re.fullmatch(r"(?s)([^\[(]*)[\[(](.*)[\])]", heading)
    return (found[1].strip(), found[2].strip().removeprefix("-")) if found else (heading, "")


def _from_row(parameters: Parameters, row: Row) -> Variant:
    cells = {result_key(_heading(heading)[0]): (cell, _heading(heading)[1]) for heading, cell in row.cells.items()}
    name = text_of(cells.pop("name", (f"row-{row.number}", ""))[0])
    marks = parameters.changed([(key, cells[key][0]) for key in ("language", "decimal") if key in cells], "").marks
    values = {}
    for key, (cell, unit) in cells.items():
        text = text_of(100 * cell if isinstance(cell, Percentage) and unit == "%" else cell, marks.decimal)
        bare = not re.search(r"[^\W\d]|[%°\"]", re.sub(r"(?<=\d)[eE](?=[-+]?\d)|x ?10", "", plain(text)))
        values[key] = f"{text} {unit}" if unit and bare else text
    changed = parameters.changed(values.items(), row.place)
    faults = (*changed.faults, *filter(None, [row.fault]))
    return Variant(file_name(name), replace(changed, name=row.place, faults=faults), values)
