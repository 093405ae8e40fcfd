"""The requests of the page that lists a folder."""

import asyncio
from itertools import islice
from pathlib import Path
from typing import Any

from gearmill import catalog, provenance
from gearmill.errors import GearmillError
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.workbench import gallery
from gearmill.workbench.design_file import DesignFile
from gearmill.workbench.editing import Work, job_of
from gearmill.workbench.findings import verdict_of
from gearmill.workbench.form import title_of
from gearmill.workbench.guard import Guarded
from gearmill.workbench.pages import with_linked_fonts

MOST_FILES = 500


def _state(file: DesignFile, others: dict[Path, str]) -> str:
    """A verdict holds for as long as this stays the same."""
    return provenance.digest([file.version, sorted((str(path), state) for path, state in others.items())])


class Files(Guarded):
    async def get(self) -> None:
        names = await asyncio.to_thread(lambda: list(islice(self.bench.folder.names(), MOST_FILES + 1)))
        names.sort(key=lambda name: (name.count("/"), name.casefold()))
        files = [{"name": name} | await self.bench.read(self._row, name) for name in names[:MOST_FILES]]
        cards = await self.bench.read(gallery.cards, self.language)
        self.write({"files": files, "more": len(names) > MOST_FILES, "gallery": cards})

    def _row(self, name: str) -> dict[str, Any]:
        try:
            file = DesignFile(self.bench.folder, name)
            title = file.values.get("title")
            row = {"title": title if isinstance(title, str) else "", "report": title_of(file.notebook, self.language)}
        except GearmillError as error:
            return self.told(error)
        state = _state(file, self.bench.folder.states(file.others))
        about = {"own": file.notebook.own, "swept": bool(file.parameters.typed.get("sweep")), "state": state}
        return row | about | self.bench.verdicts.get(state, {})

    def post(self) -> None:
        body = self.body()
        report, name = str(body.get("report")), str(body.get("name", ""))
        self.write({"name": gallery.start_design(self.bench.folder, report, name, bool(body.get("empty")))})


class Verdict(Work):
    async def answer(self) -> None:
        """It names the `state` of the files that it is of."""
        file = await self.file()
        before = await self.bench.read(self._others, file)
        try:
            valid = await self.bench.read(lambda: validate(file.drafted(file.values)))
            verdict = verdict_of(await self.bench.background.make(job_of(valid, "json"), self.ticket))
        except GearmillError as error:
            verdict = self.told(error)
        # The run itself may show that there are more files, or that it writes one.
        after = await self.bench.read(self._others, file)
        state = _state(file, {path: before.get(path, now) for path, now in after.items()})
        if "verdict" in verdict and not file.notebook.own:  # whose code may depend on more than files
            self.bench.verdicts[state] = verdict
        self.write(verdict | {"state": state})

    def _others(self, file: DesignFile) -> dict[Path, str]:
        return self.bench.folder.states(file.others)


class Example(Guarded):
    """The report of a shipped example, whose drawing the gallery shows."""

    async def get(self) -> None:
        report, examples = gallery.shipped(self.get_query_argument("report")), self.bench.examples
        if report not in examples:
            valid = await self.bench.read(lambda: validate(Parameters.read(catalog.example_path(report))))
            product = await self.bench.background.make(job_of(valid, "html"))
            examples[report] = with_linked_fonts(product.files["html"], self.bench.token)
        self.write({"html": examples[report]})
