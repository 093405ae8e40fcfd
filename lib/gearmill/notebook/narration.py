"""The prose of an included notebook, put on the page among its steps."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from gearmill.inputs.notebooks import Notebook
from gearmill.language import Phrase, tr, translate
from gearmill.models import Inputs
from gearmill.notebook.cells import Cell
from gearmill.notebook.list_inputs import single_inputs
from gearmill.sheet import Step
from gearmill.sheet.entries import Prose, Tabulation
from gearmill.sheet.prose import plain_text
from gearmill.sheet.record import PartName
from gearmill.units import Value
from gearmill.units.display import Display

if TYPE_CHECKING:
    from gearmill.notebook.report_sheet import ReportSheet

_TITLE = re.compile(r"\A\s*(# +.+)\n*")


class Narrator:
    """`sheet` is the one that includes the notebook, under a heading of its `title` and `label`."""

    def __init__(self, sheet: "ReportSheet", notebook: Notebook, title: str | None, label: str) -> None:
        self.sheet, self.notebook, self.depth = sheet, notebook, len(sheet.within_notebooks) + 1
        self._optional: Prose | None = None
        self._has_title = False
        display = sheet.display
        name = plain_text(title, display) if title else _title(notebook, display)
        heading = f"{name}: {plain_text(label, display)}" if label and not title else name
        # As entities, a user's signs are never read as Markdown.
        self.heading = heading
        sheet.show(Prose("# " + re.sub(r"[^\w ,.:()'-]|_", lambda sign: f"&#{ord(sign[0])};", heading), self.depth))

    def __call__(self, cell: Cell) -> None:
        if not cell.is_code and cell.is_printed:
            self.end()
            source = cell.source if self._has_title else _TITLE.sub("", cell.source)
            self._has_title = True
            prose = Prose(source, self.depth, cell.attachments, self.notebook.folder)
            self._optional = prose if "optional" in cell.tags and source.strip() else None
            if source.strip():
                self.sheet.show(prose)
        # A user's cell may print, and that must follow all that came before it.
        if cell.is_code and self.notebook.own and not self._is_waiting():
            self.sheet.flush()

    def end(self) -> None:
        """An `optional` cell stays only if the code under it showed something."""
        if self._is_waiting():
            self.sheet.record.entries.pop()
        self._optional = None

    def close(self) -> None:
        """A user's notebook may go on with no heading of its own."""
        self.end()
        if self.sheet.notebook is None or self.sheet.notebook.own:
            self.sheet.say(tr("That ends “{title}”.", title=self.heading))

    def _is_waiting(self) -> bool:
        return self._optional is not None and self.sheet.record.entries[-1] is self._optional


def _title(notebook: Notebook, display: Display) -> str:
    return translate(f"# {notebook.title}", display.language)[2:]


def part_name(notebook: Notebook, title: str | None, labels: Sequence[str], display: Display) -> PartName:
    """A notebook that has no title goes by its labels, and not by the name of its file."""
    which = plain_text(list(labels), display)
    if notebook.title == notebook.name:
        name = title or which[:1].upper() + which[1:]
        return PartName(name, name)
    report = _title(notebook, display)
    if title and title.casefold() == which.casefold():
        return PartName(report, title)
    return PartName(report, f"{title or report} ({which})")


def inputs_table(design: Inputs) -> Tabulation:
    """What an included report was given, and the steps that it came from."""
    rows = []
    for item in single_inputs(design):
        value = item.value
        origin = value.arguments["value"] if isinstance(value, Step) else None
        remark = tr("(default)") if item.default else ""
        if isinstance(origin, Step):
            remark = tr("from step {number}", number=origin.number) if origin.number else origin.name
        symbol = value.symbol if isinstance(value, Value) and value.symbol not in item.spec.label.split("$") else ""
        shown = tr("automatic") if getattr(value, "is_auto", False) else Phrase("{value}", value=value)
        rows.append([item.name, Phrase(f"${symbol}$" * bool(symbol)), shown, remark])
    return Tabulation("", [tr("Input"), "", tr("Value"), ""], rows)
