"""The sheet of one design, which can include other reports and work its own notebook again."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from gearmill.errors import Fault, InputError, NotebookError, quoted
from gearmill.inputs.notebooks import Notebook, find_notebook
from gearmill.inputs.records import Record, read_records, values_of
from gearmill.inputs.validation import Validated, read_inputs
from gearmill.language import joined, tr
from gearmill.models import Inputs
from gearmill.models.preferred import preferred_by
from gearmill.notebook.answers import answer_keys, list_answers, unfold
from gearmill.notebook.calls import CALL, Call
from gearmill.notebook.file_trace import trace_files
from gearmill.notebook.list_inputs import list_inputs
from gearmill.notebook.narration import Narrator, inputs_table, part_name
from gearmill.notebook.passing import blamed, passed, standing_alone
from gearmill.questions.answer_page import present
from gearmill.questions.sizes import Sizes, autos, choose_sizes
from gearmill.questions.solving import refuse_if_unlike, solve
from gearmill.questions.trials import for_a_trial, typed_again
from gearmill.questions.vetoes import Run, review
from gearmill.sheet import Rule, Sheet, Step
from gearmill.sheet.names import Level
from gearmill.sheet.sizing import Review, Vetoes, note_choice, vetoed
from gearmill.units import Value

_UNKNOWN_NOTEBOOK = (
    "needs the notebook's file, to work it again. Use `gearmill build`, or run it in its folder with "
    'report = "NAME.ipynb" among its parameters.'
)


class ReportSheet(Sheet):
    """`asked` is the design as the file has it, and `design` has what `solve` and `auto` found.

    A run that tries `vetoes` is given them. Any other sheet of a user's notebook finds its own.
    """

    def __init__(
        self,
        design: Inputs,
        notebook: Notebook | None,
        paged: bool = True,
        units: str = "",
        language: str = "",
        vetoes: Vetoes | None = None,
    ) -> None:
        units, language = units or design.units, language or design.language
        super().__init__(str(units), str(language), design.given, design.required, paged=paged)
        self.display = replace(self.display, preferred=preferred_by(design, notebook.example if notebook else {}))
        self.asked, self.notebook = design, notebook
        if not CALL.get():  # the kernel's own sheet
            trace_files(notebook)
        self.folder = Path(notebook.folder) if notebook and notebook.own else Path.cwd()
        self.within_notebooks: tuple[Notebook | None, ...] = ()
        self.is_finished = False
        self.list_files: dict[str, str] = {}  # the digest of each file that a list input named
        self._whole = self  # the report, or included report, of which a view is a member
        if design.solve and notebook is None:
            raise InputError(Fault("solve", _UNKNOWN_NOTEBOOK))
        self.answer = solve(design, self.again) if design.solve else None
        design = self.answer.design if self.answer else design
        if (unsized := autos(design)) and notebook is None:
            raise InputError(Fault(unsized[0].item.key, f"`auto` {_UNKNOWN_NOTEBOOK}"))
        self.sizes = choose_sizes(design, self.again) if unsized else None
        self.design = self.sizes.design if self.sizes else design
        self.levels = (Level("", self.design),)
        self.design._groupings = self.asked._groupings  # `solve` and `auto` spell every number afresh
        self.record.checks.extend(self.design.doubts())
        self.chosen: dict[str, Step] = {}  # the sizes that `auto` chose for a notebook's own inputs, and its parts'
        self._reviewed: Run | None = None
        find = self._find_vetoes if vetoes is None else lambda: vetoes
        self.review = Review(self.record, find) if notebook and notebook.own else None
        self._present_sizes()
        if paged:
            self.record.answers = answer_keys(design.document.answers)

    def step(self, rule: Rule, /, **arguments: Any) -> Step:
        step = super().step(rule, **arguments)
        if self.record.answers and not self.paged:
            unfold(step, self.record)
        return step

    @property
    def solved_key(self) -> str:
        return self.answer.question.unknown.key if self.answer else ""

    def again(self, typed: dict[str, Any]) -> "ReportSheet":
        """This notebook's calculation for other inputs, with no page."""
        assert self.notebook
        return work(read_inputs(self.notebook, typed))

    def _present_sizes(self) -> None:
        steps = self.sizes.present(self) if self.sizes else []
        if self.review and self.review.record is self.record:
            self.chosen.update((step.key, step) for step in steps)

    def _find_vetoes(self) -> Vetoes:
        assert self.notebook
        valid = read_inputs(self.notebook, for_a_trial(self.design, typed_again(self.design)))

        def run(vetoes: Vetoes) -> Run:
            sheet = Call(valid, lambda design: ReportSheet(design, valid.notebook, False, vetoes=vetoes)).run()
            return Run(vetoes, sheet, sheet.review.made if sheet.review else [])

        self._reviewed = review(run)
        return self._reviewed.vetoes if self._reviewed else {}

    def include(self, report: Any, key: str, label: str | None = None, folded: bool = False, **inputs: Any) -> Self:
        """Work another report here, under `key`, and return that part. Its steps' names end with `label`."""
        notebook, label = self._includable(report, key), key.replace("_", " ") if label is None else label
        typed: dict[str, Any] = {}
        try:
            typed = {"units": str(self.design.units)} | passed(inputs)
            valid = read_inputs(notebook, typed, self.folder)
        except InputError as error:
            raise blamed(error, typed, notebook.name, key) from None
        around = self.folded(folded)
        narrator = Narrator(around, notebook, valid.design.title, label) if around.paged else None
        part: Any = Call(valid, lambda design: around._part_for(design, notebook, key, label), narrator).run()
        if narrator:
            narrator.close()
        elif self.paged and self.notebook and self.notebook.own and not self.notebook.model_name:
            # A report that ships says what it passes to a folded part. Nothing else would in a user's.
            self._show_inputs(part.design, self.record.part_names[part.prefix].heading)
        self.record.parts[self.prefix + key] = {
            "report": notebook.name,
            "parameters": standing_alone(part, part.design),
        }
        self.record.designs[self.prefix + key] = label, part.design
        if notebook.own:
            self.record.read.append(str(Path(notebook.folder, notebook.name)))
        part.paged = self.paged  # what the outer notebook adds to the part is shown
        return part  # type: ignore[no-any-return]

    def read_table(self, name: str) -> list[Record]:
        """The rows of a CSV file or workbook beside the notebook, whose headings hold the units."""
        records = read_records(self.folder / name.replace("\\", "/"))
        key = "tables." + re.sub(r"\W", "_", name)
        if records.notes and all(check.key != self.prefix + key for check in self.record.checks):
            self.warn(key, tr("Rows left out"), joined(records.notes, " "))
        return values_of(records)

    def highlight(self, *keys: str) -> None:
        if not self.included:
            super().highlight(*keys)
            return
        for step in (self[key] for key in keys):
            self.record.part_highlights.append((self._whole.prefix, self._whole.within(step.name), step))

    def not_covered(self, *topics: str) -> None:
        if self.included:
            self.record.part_not_covered.extend((self._whole.prefix, topic) for topic in topics)
        else:
            super().not_covered(*topics)

    def covers(self, *topics: str) -> None:
        """Take off page one what the parts within this sheet list as not covered, since it is covered here."""
        self.record.covered.extend((self.prefix, topic) for topic in topics)

    def _includable(self, report: Any, key: str) -> Notebook:
        if not isinstance(key, str) or not all(piece.isidentifier() or piece.isdecimal() for piece in key.split(".")):
            raise NotebookError(f'{quoted(key)} is no key for a part. Use one word, such as "drive".')
        if self.prefix + key in self.record.parts:
            raise NotebookError(f"a report is included as {key} already. Give this one another key.")
        try:
            notebook = find_notebook(str(report), self.folder)
        except InputError as error:
            raise NotebookError(f"cannot include {key}: {error.faults[0].message}") from None
        chain = [other for other in (*self.within_notebooks, self.notebook) if other]
        if _identity(notebook) in map(_identity, chain):
            path = " → ".join(each.name for each in (*chain, notebook))
            raise NotebookError(f"{notebook.name} includes itself ({path}). Remove that `include`.")
        return notebook

    def _part_for(self, design: Inputs, notebook: Notebook, key: str, label: str) -> Self:
        """A view that sees none of the names around it."""
        if design.solve:
            raise NotebookError(f"{key} is included with `solve`. Solve for an input of the outer report instead.")
        part, unsized = self.part(key, label), design
        part.sizes = self._sizes_for(part, design, notebook, key, label) if autos(design) else None
        design = part.sizes.design if part.sizes else design
        part.levels, part.included, part.is_finished = (Level(part.prefix, design),), True, False
        part.given = self.given.around(part.prefix, design.given)
        part.required = self.required.around(part.prefix, design.required)
        part.asked, part.design, part.answer = unsized, design, None
        part.within_notebooks, part.notebook = (*self.within_notebooks, self.notebook), notebook
        part.folder = Path(notebook.folder) if notebook.own else self.folder
        part._whole = part
        self.record.part_names[part.prefix] = part_name(notebook, design.title, part._labels or (key,), self.display)
        doubts = list(design.doubts())
        for item in design.design_inputs():
            if type(item.value) is Value and item.value.key == item.key and self._is_new(item.value):
                item.value.key = part.prefix + item.key
        part._add(*(replace(check, key=part.prefix + check.key, name=part._name(check.name)) for check in doubts))
        if part.paged:
            part._show_inputs(unsized)
        part._present_sizes()
        return part

    def _show_inputs(self, design: Inputs, part: str = "") -> None:
        """Of a part. Its name is in each caption where it has no heading of its own."""
        if "inputs" in self.left_out:
            return
        for table in (inputs_table(design), *(listed.table() for listed in list_inputs(design))):
            named = joined([tr("Inputs, {part}", part=part), *filter(None, [table.caption])], ": ")
            if table.rows:
                self.show(replace(table, caption=named) if part else table)

    def _sizes_for(self, part: Self, design: Inputs, notebook: Notebook, key: str, label: str) -> Sizes:
        def trial(typed: dict[str, Any]) -> Sheet:
            valid = read_inputs(notebook, typed)
            return Call(valid, lambda design: self.scratch()._part_for(design, notebook, key, label)).run()

        sizes = choose_sizes(design, trial, vetoed(part, "auto"))
        note_choice(part, "auto", sizes.winner)
        return sizes

    def _is_new(self, value: Value) -> bool:
        """Whether an input of a part is no input of this design under the same key."""
        outer = self.look_up(value.key)
        return not isinstance(outer, Value) or outer.raw != value.raw

    def unchecked(self) -> Self:
        """For a notebook that opened no sheet. With nothing checked, it cannot pass."""
        self.warn("unchecked", tr("No checks"), tr("This notebook records no steps, so nothing in it was checked."))
        return self

    def flush(self) -> None:
        """Put what has been recorded on the page now, where there is one."""

    def finish(self) -> None:
        super().finish()
        self.is_finished = True

    def _conclude(self) -> None:
        if self.sizes:
            key = self.sizes.keys[0]
            refuse_if_unlike(self, self.sizes.sheet, "auto", key, besides=[f"{key}.sizing"])
        if self._reviewed and self._reviewed.vetoes:
            besides = [f"{self.sizes.keys[0]}.sizing"] if self.sizes else []
            refuse_if_unlike(self, self._reviewed.sheet, "auto", "the inputs", besides)
        if self.answer:
            self.answer.refuse_if_unlike(self)
            present(self.answer, self)
        list_answers(self, self.asked.document.answers)


def _identity(notebook: Notebook) -> tuple[str, Path | None]:
    return notebook.name, Path(notebook.folder).resolve() if notebook.own else None


def work(valid: Validated, paged: bool = False) -> ReportSheet:
    """The finished sheet of a design, worked in this process."""
    return Call(valid, lambda design: ReportSheet(design, valid.notebook, paged)).run()
