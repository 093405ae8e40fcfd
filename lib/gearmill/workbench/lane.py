"""Warm kernels that work requests away from the server's own thread."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, Self, TypeVar

from gearmill.batch.workers import Workers
from gearmill.errors import GearmillError
from gearmill.run.job import Job, Product
from gearmill.run.kernel import Kernel
from gearmill.run.launcher import kernel_of

Made = TypeVar("Made")
_GRACE = 2  # seconds; a new kernel takes about as long, so shorter work is left to finish
_TICK = 0.1  # seconds
_MOST_LANES = 3


@dataclass
class Ticket:
    """The page's `name` for one piece of work, and whether it still waits for it."""

    name: str
    wanted: bool = True


class Lane:
    """One kernel, and the work that it has."""

    def __init__(self) -> None:
        self.workers = Workers(1)
        self.ticket = Ticket("")
        self.task: asyncio.Task[Any] | None = None
        self._thread = ThreadPoolExecutor(1)

    def close(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)
        self.workers.__exit__()

    @property
    def busy(self) -> bool:
        return self.task is not None and not self.task.done()

    @property
    def kernel(self) -> Kernel | None:
        """Once it has begun a cell."""
        kernel = kernel_of(self.workers._job_thread)
        return kernel if kernel and kernel.last_cell is not None else None

    def start(self, work: Callable[[Workers], Made], ticket: Ticket) -> "asyncio.Task[Made]":
        self.ticket, self.task = ticket, asyncio.create_task(self._supervise(work))
        return self.task

    async def _supervise(self, work: Callable[[Workers], Made]) -> Made:
        future, worked = asyncio.wrap_future(self._thread.submit(work, self.workers)), 0.0
        while not (await asyncio.wait([future], timeout=_TICK))[0]:
            if kernel := self.kernel:
                worked += _TICK
                if worked > _GRACE and not self.ticket.wanted:
                    kernel.kill()
        return future.result()


class Lanes:
    """One lane serves, until long work that is still wanted holds up other work. Then another opens."""

    def __init__(self) -> None:
        self._lanes: list[Lane] = []
        self._closing = ExitStack()
        self._open()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._closing.close()

    def warm(self) -> None:
        self._lanes[0].workers.warm()

    def working_on(self, name: str) -> Kernel | None:
        return next((lane.kernel for lane in self._lanes if lane.busy and lane.ticket.name == name), None)

    async def run(self, work: Callable[[Workers], Made], name: str = "") -> Made:
        """If it is cancelled, work that has not begun is dropped, and work that goes on long loses its kernel."""
        ticket = Ticket(name)
        task = (await self._free_lane()).start(work, ticket)
        try:
            await asyncio.wait([task])
        except asyncio.CancelledError:
            ticket.wanted = False
            task.add_done_callback(lambda done: done.cancelled() or done.exception())  # nobody is left to tell
            raise
        return task.result()

    async def make(self, job: Job, name: str = "") -> Product:
        ((_, made),) = await self.run(lambda workers: list(workers.make([job])), name)
        if isinstance(made, GearmillError):
            raise made
        return made

    async def _free_lane(self) -> Lane:
        while not (free := [lane for lane in self._lanes if not lane.busy]):
            tasks = [lane.task for lane in self._lanes if lane.task]
            await asyncio.wait(tasks, timeout=_GRACE, return_when=asyncio.FIRST_COMPLETED)
            held_up = all(lane.busy and lane.ticket.wanted and lane.kernel for lane in self._lanes)
            if held_up and len(self._lanes) < _MOST_LANES:
                self._open()
        return free[0]

    def _open(self) -> None:
        self._lanes.append(lane := Lane())
        self._closing.callback(lane.close)
