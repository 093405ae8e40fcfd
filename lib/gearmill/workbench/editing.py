"""The requests of the page on which one design is edited. Each names its file; the browser holds the draft."""

import asyncio
from contextlib import suppress
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import Any

from tornado.ioloop import PeriodicCallback
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from gearmill.batch.plan import job_for
from gearmill.batch.settings import Settings
from gearmill.batch.suggesting import suggest
from gearmill.errors import GearmillError, InputError
from gearmill.inputs.dependencies import design_files
from gearmill.inputs.notebooks import Notebook
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import Validated, validate
from gearmill.language import decimal_mark, languages
from gearmill.run.job import Job
from gearmill.workbench.design_file import DesignFile
from gearmill.workbench.findings import LIMIT_EPILOGUE, findings_of, with_what_rates_it
from gearmill.workbench.folder import Refused
from gearmill.workbench.form import form_of
from gearmill.workbench.guard import Guarded
from gearmill.workbench.pages import with_linked_fonts
from gearmill.workbench.values import FROM_FILE_ONLY
from gearmill.workbench.wording import Wording

_LOOK_EVERY = 200  # ms, for a change on disk


def job_of(valid: Validated, format: str) -> Job:
    epilogue = LIMIT_EPILOGUE if valid.design.solve and format != "pdf" else ""
    return replace(job_for(valid, Settings(formats=(format,)), epilogue), keep_notebook=False)


class OfFile(Guarded):
    _notebook: Notebook | None = None

    @property
    def name(self) -> str:
        return self.get_query_argument("file", self.bench.folder.only, strip=False)

    @property
    def wording(self) -> Wording:
        return Wording(self.language, form_of(self._notebook, self.language) if self._notebook else None)

    async def file(self) -> DesignFile:
        def read(name: str) -> DesignFile:
            file = DesignFile(self.bench.folder, name)
            form_of(file.notebook, self.language)  # which words the faults, and is kept
            return file

        file = await self.bench.read(read, self.name)
        self._notebook = file.notebook
        return file

    def draft(self) -> Any:
        body = self.body()
        if unknown := body.keys() - {"values", "version"}:
            raise Refused(f"A request holds values and a version, and no {min(unknown)}.")
        return body.get("values")

    async def drafted(self) -> Parameters:
        return await self.bench.read((await self.file()).drafted, self.draft())


class File(OfFile):
    async def get(self) -> None:
        self.write(await self.bench.read(_described, await self.file()))

    async def put(self) -> None:
        file, draft = await self.file(), self.draft()
        async with self.bench.saving[file.path.resolve()]:
            await asyncio.to_thread(file.save, draft, self.body().get("version"))
        await self.get()


def _described(file: DesignFile) -> dict[str, Any]:
    return {
        "version": file.version,
        "values": file.values,
        "forms": {language: asdict(form_of(file.notebook, language)) for language in languages()},
        "marks": {language: decimal_mark(language) for language in languages()},
        "blocks": [key for key in FROM_FILE_ONLY if key != "report" and file.parameters.typed.get(key)],
    }


class Work(OfFile):
    """What takes a kernel. The page hangs up at the next edit or at Cancel, and that ends the work."""

    _task: "asyncio.Task[None] | None" = None

    @property
    def ticket(self) -> str:
        return self.get_query_argument("work", "")

    async def answer(self) -> None:
        raise NotImplementedError

    async def post(self) -> None:
        self._task = asyncio.create_task(self.answer())
        with suppress(asyncio.CancelledError):
            await self._task

    def on_connection_close(self) -> None:
        if self._task:
            self._task.cancel()


class Report(Work):
    async def answer(self) -> None:
        """A fault in the draft is an ordinary answer here, since most values pass through one as they are typed."""
        parameters, valid = await self.drafted(), None
        self.bench.drafts[self.get_query_argument("tab", "")] = parameters
        try:
            valid = await self.bench.read(validate, parameters)
            product = await self.bench.edits.make(job_of(valid, "html"), self.ticket)
        except InputError as error:
            self.write(self.told(_of_the_draft(with_what_rates_it(error, valid) if valid else error, parameters)))
        else:
            page = {"html": with_linked_fonts(product.files["html"], self.bench.token), "warnings": product.warnings}
            self.write(page | findings_of(product, parameters.marks.decimal))


def _of_the_draft(error: InputError, parameters: Parameters) -> InputError:
    """A line of the file says nothing of a draft, unless the fault is in how the file is written."""
    places = {parameters.name, *parameters.places.values()}
    faults = (
        fault._replace(place="") if fault.place in places and fault not in parameters.faults else fault
        for fault in error.faults
    )
    return InputError(*faults)


class Pdf(Work):
    async def answer(self) -> None:
        parameters = await self.drafted()
        try:
            valid = await self.bench.read(validate, parameters)
            product = await self.bench.edits.make(job_of(valid, "pdf"), self.ticket)
        except InputError as error:
            raise _of_the_draft(error, parameters) from None
        self.set_header("Content-Type", "application/pdf")
        self.write(product.files["pdf"])


class Suggestions(Work):
    async def answer(self) -> None:
        parameters = (await self.drafted()).without("sweep")
        found = asdict(await self.bench.background.run(partial(suggest, parameters), self.ticket))
        for change in filter(None, [*found["changes"], found["load"], found["least_load"]]):
            change["warnings"] = [Wording(self.language).text(name) for name in change["warnings"]]
        self.write(found)


class Progress(OfFile):
    async def get(self) -> None:
        """Nothing, while the work waits for its kernel."""
        notebook, ticket = (await self.file()).notebook, self.get_query_argument("work", "")
        kernel = self.bench.edits.working_on(ticket) or self.bench.background.working_on(ticket)
        if kernel and (index := kernel.last_cell) is not None:
            cell = _authors_number(notebook, index)
            self.write({"cell": cell, "cells": len(notebook.cells), "trial": kernel.last_trial})
        else:
            self.write({})


def _authors_number(notebook: Notebook, index: int) -> int:
    """A run puts its parameters below the parameters cell, and that cell first if the notebook has none."""
    last_before = next((n for n, (_, tags, _) in enumerate(notebook.cells) if "parameters" in tags), None)
    added = 2 if last_before is None else int(index > last_before)
    return min(max(index + 1 - added, 1), len(notebook.cells))


class Changes(OfFile, WebSocketHandler):
    """Tells the page whenever the file changes, or another that the file or the page's draft depends on."""

    def prepare(self) -> None:
        super().prepare()
        self._path, self._tab = self.bench.folder.path(self.name), self.get_query_argument("tab", "")
        self._seen: dict[Path, str] = {}
        self._timer = PeriodicCallback(self._look, _LOOK_EVERY)

    async def get(self, *parts: Any, **named: Any) -> None:
        self._seen = await asyncio.to_thread(self._states)  # before the page reads the file, so no change slips by
        await super().get(*parts, **named)

    def open(self, *parts: str, **named: str) -> None:
        self._timer.start()

    def on_close(self) -> None:
        self._timer.stop()
        self.bench.drafts.pop(self._tab, None)

    def _states(self) -> dict[Path, str]:
        paths = [self._path]
        with suppress(GearmillError):
            paths += DesignFile(self.bench.folder, self.name).others
        if draft := self.bench.drafts.get(self._tab):
            paths += design_files(draft)
        return self.bench.folder.states(paths)

    async def _look(self) -> None:
        now = await asyncio.to_thread(self._states)
        changed = [path for path, state in now.items() if self._seen.get(path, state) != state]
        self._seen = now
        if changed:
            with suppress(WebSocketClosedError):
                self.write_message("file" if changed == [self._path] else "other")
