"""Turns parameter files into jobs, leaving out what is unchanged and refusing what is wrong."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearmill import limits, provenance
from gearmill.batch.outcome import Outcome
from gearmill.batch.settings import Settings
from gearmill.batch.sources import Source, is_results
from gearmill.batch.sparing import is_foreign
from gearmill.batch.stamps import Stamp
from gearmill.errors import Fault, GearmillError, InputError
from gearmill.run.job import Job

if TYPE_CHECKING:
    from gearmill.inputs.parameters import Parameters
    from gearmill.inputs.variants import Variant

_LONGEST_PATH = 259  # characters, on Windows
_SHORTEST_NAME, _LONGEST_NAME = 20, 100


@dataclass
class Planned:
    """One report. It has a `job` while it is still to be built. `group` is the folder of its sweep or table."""

    outcome: Outcome
    job: Job | None = None
    parameters: "Parameters | None" = None
    job_key: str = ""
    source_key: str = ""
    group: Path | None = None
    swept: dict[str, Any] = field(default_factory=dict)
    as_read: dict[str, Any] = field(default_factory=dict)  # what its sweep or table set, as the design took it
    reads: list[Path] = field(default_factory=list)  # which no output may overwrite
    depends_on: dict[Path, str] = field(default_factory=dict)  # each file of the design, with its digest
    notes: list[str] = field(default_factory=list)

    def restore(self, which: str, key: str, settings: Settings) -> bool:
        """Whether the report on disk is still the right one."""
        stamp = Stamp(self.outcome)
        if unchanged := stamp.restore(which, key, settings.suffixes):
            self.depends_on |= stamp.read
        return unchanged

    def note_files(self) -> None:
        """A file keeps the digest that it had when it was first noted, so that an edit during the build shows."""
        from gearmill.inputs.dependencies import design_files

        if self.parameters:
            now = provenance.digests_on_disk(design_files(self.parameters))
            self.depends_on = {path: self.depends_on.get(path, digest) for path, digest in now.items()}

    def fail(self, error: GearmillError) -> None:
        outcome, self.job = self.outcome, None
        if isinstance(error, InputError):
            faults = self.parameters.locate(error.faults) if self.parameters else error.faults
            errors = [str(fault) for fault in faults]
        else:
            errors = [f"{outcome.source}: {error}"]
        if self.group:  # a fault of the base file, met in one of its variants
            errors = [line if line.startswith(outcome.source) else f"{outcome.source}: {line}" for line in errors]
        self.outcome = Outcome(
            outcome.source, outcome.stem, errors=errors, exit_status=error.exit_status, values=outcome.values
        )
        old = [path for path in map(outcome.path, ("html", "pdf", "json")) if is_report(path)]
        if old:
            errors.append(f"The report on disk is the old one, not rebuilt: {', '.join(map(str, old))}.")


def is_report(path: Path) -> bool:
    with suppress(OSError):
        return is_results(path) if path.suffix == ".json" else path.is_file()
    return False


def plan(
    sources: list[Source], settings: Settings, force: bool, expect: Callable[[int], None] = lambda count: None
) -> list[Planned]:
    """`expect` is told how many files have changed, so that workers can start while these are read."""
    shaping = [provenance.versions(), settings.options, settings.show_code]
    wholes = [Planned(Outcome(source.name, settings.output / source.stem), reads=[source.path]) for source in sources]
    for source, whole in zip(sources, wholes, strict=True):
        with suppress(OSError), source.path.open("rb") as file:
            text = provenance.digest(file.read(limits.FILE_BYTES + 1))
            whole.source_key = "" if settings.table else provenance.digest([*shaping, text, repr(settings.changes)])
    if changed := sum(force or not whole.restore("source", whole.source_key, settings) for whole in wholes):
        expect(changed)
    planned: list[Planned] = []
    for source, whole in zip(sources, wholes, strict=True):
        try:
            planned += [whole] if whole.outcome.unchanged else _expanded(whole, source, settings, shaping, force)
        except InputError as error:
            whole.fail(error)
            planned.append(whole)
    _refuse_clashes(planned, settings)
    return planned


def read_parameters(source: Source, changes: Any = ()) -> "Parameters":
    # Imported here and below: a rebuild with nothing to do loads neither pint nor pydantic.
    from gearmill.inputs.parameters import Parameters

    if source.path.is_dir():
        raise InputError(Fault("", "holds no .yaml, .yml or .json parameter files.", source.name))
    if is_results(source.path):
        raise InputError(Fault("", "is a results file. Name the parameter file that it came from.", source.name))
    return Parameters.read(source.path).changed(changes, "--set")


def variants_of(parameters: "Parameters", settings: Settings) -> tuple[list["Variant"], list[Fault]]:
    """The designs, and notes of what a table has besides. A single design is one variant with no name."""
    from gearmill.inputs.rows import tabled
    from gearmill.inputs.variants import Variant, own_spelling, swept

    variants = [Variant("", parameters)]
    notes: list[Fault] = []
    if settings.table:
        rows, notes = tabled(parameters, settings.table)
        variants, winning = [], {own_spelling(key, parameters): str(value) for key, value in settings.changes}
        for row in rows:
            used = {key: winning.get(key, text) for key, text in row.values.items()}
            variants.append(Variant(row.name, row.parameters.changed(settings.changes, "--set"), used))
    if parameters.typed.get("sweep") is not None:
        fixed = [key for key, _ in settings.changes]
        variants = [each for one in variants for each in swept(one, [*fixed, *one.values], len(variants))]
    return variants, notes


def _expanded(whole: Planned, source: Source, settings: Settings, shaping: list[Any], force: bool) -> list[Planned]:
    from gearmill.inputs.validation import validate
    from gearmill.inputs.variants import shortened

    variants, notes = variants_of(read_parameters(source, settings.changes), settings)
    room = _LONGEST_PATH - len(str(whole.outcome.stem.absolute())) - len("/.ipynb")
    length = min(max(room, _SHORTEST_NAME), _LONGEST_NAME)
    planned = []
    for variant in variants:
        item = whole
        if variant.name:
            name = variant.parameters.name if settings.table else f"{source.name} [{variant.name}]"
            outcome = Outcome(name, whole.outcome.stem / shortened(variant.name, length), values=variant.values)
            item = Planned(outcome, group=whole.outcome.stem, reads=list(whole.reads))
        planned.append(item)
        item.parameters = variant.parameters
        item.note_files()
        if str(variant.parameters.typed.get("report")).lower().endswith(".ipynb"):
            item.reads.append(variant.parameters.folder / variant.parameters.typed["report"])
        try:
            valid = validate(variant.parameters)
        except InputError as error:
            item.fail(error)
            continue
        if variant.name:
            read = {each.key: each.value for each in valid.design.listing()}
            item.as_read = {key: read.get(key, text) for key, text in variant.values.items()}
            item.swept = {} if settings.table else item.as_read
        item.job = job_for(valid, settings)
        if valid.notebook.own:
            item.source_key = ""  # its code may depend on more than files, so it is always run again
            continue
        item.job_key = provenance.digest([*shaping, valid.design.as_typed()])
        if not force and item.restore("job", item.job_key, settings):
            item.job = None
    planned[0].notes = [str(note) for note in notes]
    return planned


def job_for(valid: Any, settings: Settings, epilogue: str = "") -> Job:
    notebook = valid.notebook
    return Job(
        notebook.text, valid.injected, settings.formats, settings.options, settings.show_code,
        notebook.own, notebook.folder, settings.timeout, epilogue, valid.pictures,
    )  # fmt: skip


def _refuse_clashes(planned: list[Planned], settings: Settings) -> None:
    """No report may overwrite an input, the overview or another report. Case is ignored, as Windows does."""

    def name(path: Path) -> str:
        return str(path.resolve()).casefold()

    inputs = {name(path) for path in {settings.table, *(path for item in planned for path in item.reads)} if path}
    claims = defaultdict(list)
    for item in planned:
        claims[name(item.outcome.stem)].append(item)
    for stem, items in claims.items():
        for item in (item for item in items if not item.outcome.errors):
            outcome, others = item.outcome, [other.outcome.source for other in items if other is not item]
            taken = [suffix for suffix in settings.suffixes if f"{stem}.{suffix}" in inputs]
            foreign = [suffix for suffix in settings.suffixes if item.job and is_foreign(outcome, suffix)]
            if taken:
                fault = f"its report would overwrite the input {outcome.path(taken[0])}. Choose another folder with -o."
            elif foreign:
                cure = "Move it, or choose another folder with -o."
                fault = f"its report would overwrite {outcome.path(foreign[0])}, which no build wrote. {cure}"
            elif others:
                fault = f"would share the output {outcome.path('*')} with {others[0]}. Rename one of them."
            elif outcome.stem.name.casefold() == "index" and (len(planned) > 1 or item.group):
                fault = "would share index.html with the overview of the batch. Rename it."
            else:
                continue
            item.fail(InputError(Fault("", fault, outcome.source)))
