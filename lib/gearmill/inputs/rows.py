"""The designs of a table: a row is one, and a column sets one key."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import accumulate, product
from pathlib import Path

from gearmill.errors import Fault, InputError, quoted
from gearmill.inputs.notebooks import find_notebook
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.tables import Row, Table, read_table, split_heading, text_of
from gearmill.inputs.variants import Variant, file_name
from gearmill.inputs.workbook import Cell, Moment, Percentage
from gearmill.language import languages, translate
from gearmill.models import reference
from gearmill.models.fields import Spec
from gearmill.units.numbers import Marks, decimal_marks_in
from gearmill.units.reading import read_any
from gearmill.words import matching, plain, result_key, word, word_set

# A heading with one of these words is about the row, and no part of its design.
_REMARKS = re.compile(
    r"(^|[_.])(remarks?|comments?|notes?|description|status|customer|client|order|item|part|drawing|ref|no|nr|cost|price"
    r"|qty|quantity|obs|observaç(ão|ões)|comentários?|notas?|descrição|cliente|pedido|custo|preço|n°)($|[_.])"
)


@dataclass(frozen=True)
class _Keys:
    """`first` holds what a heading may begin with, `dotted` every key in full, and `named` each by its words."""

    first: list[str]
    dotted: list[str]
    named: dict[str, str]

    def of(self, heading: str) -> str:
        """The key that a heading names, or nothing."""
        first, dot, rest = split_heading(heading)[0].partition(".")
        found = matching(first, self.first)
        if len(found) != 1:
            return self.named.get(word_set(split_heading(heading)[0]), "") if not heading.startswith("#") else ""
        if rest and (named := self.named.get(word_set(f"{first} {rest}"), "")).startswith(f"{found[0]}."):
            return named
        # Under these blocks a key may be a symbol, whose case counts.
        return found[0] + dot + (rest.strip() if found[0] in ("given", "required", "solve") else result_key(rest))

    def near(self, heading: str) -> str:
        """The key that a heading may have been meant for."""
        typed = result_key(split_heading(heading)[0])
        folded = {key.casefold(): key for key in (*self.dotted, *self.first)}
        endings = {key.rpartition(".")[2]: full for key, full in reversed(folded.items())}
        if close := get_close_matches(typed[:80], folded | endings, n=1, cutoff=0.8):
            return (endings | folded)[close[0]]
        words = set(re.split("[_.]", typed))
        parts = {full: set(re.split("[_.]", key)) for key, full in folded.items()}
        return next((key for key, own in parts.items() if words <= own or own <= words), "")


def tabled(parameters: Parameters, path: Path) -> tuple[list[Variant], list[Fault]]:
    """A variant for each row, and notes of what was passed over. A wrong row carries its fault and stops no other."""
    keys = _keys_of(parameters)
    expected = "keys of the parameter file, such as `power [kW]` or `pinion.teeth`, and `name`"
    table = read_table(path, lambda heading: bool(keys.of(heading)), expected)
    rows = [row for row in table.rows if not _why_not(row)]
    columns, notes = _columns(replace(table, rows=rows), keys)
    notes += [Fault("", f"is {why}, and is not built.", row.place) for row in table.rows if (why := _why_not(row))]
    notes += [Fault("", "holds another table, which is not built.", place) for place in table.others]
    if not rows:
        raise InputError(*notes, Fault("", "has no row to build. Show its rows, or add some.", table.place))
    numeric = [heading for heading, key in columns.items() if not _is_text(key)]
    texts = (cell for row in rows for heading in numeric if isinstance(cell := row.cells.get(heading), str))
    shown = decimal_marks_in(" ".join(texts))
    return [_from_row(parameters, row, columns, shown) for row in rows], notes


def _why_not(row: Row) -> str:
    return row.aside or ("hidden" if row.hidden else "struck out" if row.struck else "")


def _keys_of(parameters: Parameters) -> _Keys:
    try:
        notebook = find_notebook(parameters.typed.get("report"), parameters.folder)
        first = dict.fromkeys(["name", *notebook.model.specs(), *notebook.example])
    except InputError as error:
        raise InputError(*parameters.locate(error.faults)) from None
    specs = dict(reference.keys(notebook.model))
    return _Keys(list(first), list(specs), {"nome": "name"} | _named(specs))


def _named(specs: dict[str, Spec]) -> dict[str, str]:
    """Each key by its own words and by those of its label, in each language, where they fit no other key."""
    found = defaultdict(set)
    for key, spec in specs.items():
        path = list(accumulate(key.split("."), "{}.{}".format))
        if spec.model or not all(part in specs for part in path):  # a section, or an item of a list
            continue
        labels = [specs[part].label for part in path]
        spelt = [part.replace("_", " ").capitalize() for part in key.split(".")]
        for names, language in product((labels, spelt), languages()):
            found[word_set(" ".join(translate(name, language) for name in names))].add(key)
    return {words: keys.pop() for words, keys in found.items() if words and len(keys) == 1}


def _columns(table: Table, keys: _Keys) -> tuple[dict[str, str], list[Fault]]:
    """The key of each heading that is used, and notes of the others. One that may be meant as a key is refused."""
    columns: dict[str, str] = {}
    faults, notes = [], []
    for heading in table.headings:
        cells = [text_of(row.cells[heading]) for row in table.rows if heading in row.cells]
        if not cells:
            continue
        if key := keys.of(heading):
            if key in columns.values():
                faults.append(Fault(key, "heads two columns. Keep one of them.", table.place))
            if heading in table.hidden:
                notes.append(Fault(heading, "heads a hidden column, whose values are used.", table.place))
            columns[heading] = key
        elif _is_remark(heading, cells, keys):
            notes.append(Fault(heading, "heads a column that is no key, and is passed over.", table.place))
        else:
            offer = f" Did you mean {near}?" if (near := keys.near(heading)) else ""
            cure = f"heads a column, and is not a known key.{offer} Rename it, or begin it with # to pass it over."
            faults.append(Fault(heading, cure, table.place))
    if faults:
        raise InputError(*faults)
    return columns, notes


def _is_remark(heading: str, cells: list[str], keys: _Keys) -> bool:
    """A column of quantities is taken for an input under a wrong name, whatever that name is."""
    if heading.startswith("#") or (_REMARKS.search(word(split_heading(heading)[0])) and "." not in heading.rstrip(".")):
        return True
    return not keys.near(heading) and 2 * sum(map(_is_quantity, cells)) <= len(cells)


def _is_quantity(text: str) -> bool:
    with suppress(InputError):
        return read_any(text).typed is not None
    return False


def _is_text(key: str) -> bool:
    return key.partition(".")[0] in ("name", "title", "document", "commentary")


def _grouped(cell: Cell, marks: Marks, shown: set[str]) -> str:
    """Why 1.450 is in doubt, in a table whose other numbers are like 2,5."""
    if marks.settled or not shown or marks.decimal in shown or not isinstance(cell, str):
        return ""
    if not (found := re.match(rf"([-+]?[1-9]\d{{0,2}})[{marks.decimal}](\d{{3}})(?![\d.,])", cell)):
        return ""
    return (
        f"{quoted(found[0])} may mean {found[1]}{found[2]}, as the table's other numbers have another decimal mark. "
        "Put `decimal: comma` or `decimal: point` in the parameter file."
    )


def _from_row(parameters: Parameters, row: Row, columns: dict[str, str], shown: set[str]) -> Variant:
    """`shown` holds the decimal marks that the table's numbers clearly have."""
    cells = {heading: cell for heading, cell in row.cells.items() if heading in columns}
    for heading, cell in cells.items():
        if isinstance(cell, Moment) and cell.day and _is_text(columns[heading]):
            cells[heading] = cell.day
    said = [(columns[heading], cell) for heading, cell in cells.items() if columns[heading] in ("language", "decimal")]
    marks = parameters.changed(said, "").marks
    values = {}
    for heading, cell in cells.items():
        unit = split_heading(heading)[1]
        text = text_of(100 * cell if isinstance(cell, Percentage) and unit == "%" else cell, marks.decimal)
        bare = not re.search(r"[^\W\d]|[%°\"]", re.sub(r"(?<=\d)[eE](?=[-+]?\d)|x ?10", "", plain(text)))
        if columns[heading] == "name":
            text, unit = text_of(cell), ""
        values[columns[heading]] = f"{text} {unit}" if unit and bare else text
    name = values.pop("name", f"row-{row.number}")
    faults = replace(row, cells=cells).faults(cells)
    for heading, cell in cells.items():
        if not _is_text(columns[heading]) and (doubt := _grouped(cell, marks, shown)):
            faults.append(Fault(heading, doubt, row.place))
    flawed = {columns.get(fault.key) for fault in faults}
    changed = parameters.changed([(key, text) for key, text in values.items() if key not in flawed], row.place)
    return Variant(file_name(name), replace(changed, name=row.place, faults=(*changed.faults, *faults)), values)
