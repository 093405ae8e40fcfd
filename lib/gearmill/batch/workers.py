"""Where jobs run: a thread, local processes or a Dask cluster, each behind `concurrent.futures.Executor`."""

import os
import signal
import tempfile
import threading
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from functools import cache
from multiprocessing import current_process
from typing import Self

from gearmill import provenance
from gearmill.batch.cluster import Cluster, ClusterLost
from gearmill.errors import GearmillError, InputError, NotebookError
from gearmill.run import process
from gearmill.run.job import Job, Product


class Workers:
    """Starts at the first job, and stays warm until it is closed."""

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError("-j: expected a number of workers, 1 or more.")
        self._most, self._scheduler = jobs, scheduler
        self._executor: Executor | None = None
        self._size = 0
        self._job_thread: threading.Thread | None = None  # the workbench watches and ends its kernel
        self._closing = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._executor = None
        self._closing.close()

    def make(self, jobs: Sequence[Job]) -> Iterator[tuple[int, Product | GearmillError]]:
        """Each job's index with its product or its error, as they finish."""
        unmade = set(range(len(jobs)))
        try:
            for index, made in self._make(jobs):
                unmade.remove(index)
                yield index, made
        except ClusterLost as error:
            self.__exit__()
            for index in sorted(unmade):
                yield index, error

    def _make(self, jobs: Sequence[Job]) -> Iterator[tuple[int, Product | GearmillError]]:
        """Few jobs are in flight, to bound memory."""
        waiting, retried = deque(range(len(jobs))), set()
        running: dict[Future[Product], int] = {}
        while waiting or running:
            try:
                executor = self._started(len(jobs))
                # A thread takes one job at a time, so that none is left queued at Ctrl-C.
                while waiting and len(running) < (1 if isinstance(executor, ThreadPoolExecutor) else 2 * self._size):
                    running[executor.submit(_make, jobs[waiting[0]])] = waiting[0]
                    waiting.popleft()
            except BrokenExecutor:
                pass
            broken = not running
            for future in self._finished(running):
                index = running.pop(future)
                try:
                    yield index, _checked(future.result())
                except GearmillError as error:
                    yield index, error
                except Exception as error:
                    # A worker process that dies takes the jobs of the others with it: each gets a second try.
                    if isinstance(error, BrokenExecutor) and index not in retried:
                        retried.add(index)
                        waiting.appendleft(index)
                    else:
                        yield index, NotebookError(f"The worker failed: {type(error).__name__}: {error}")
            if broken:
                self.__exit__()

    def warm(self, expected: int = 1) -> None:
        """Start what so many jobs will need, without waiting for it."""
        if not self._scheduler:
            with suppress(BrokenExecutor):  # `make` starts again
                self._started(expected).submit(_start_kernel)

    def _finished(self, running: Iterable[Future[Product]]) -> set[Future[Product]]:
        if isinstance(self._executor, Cluster):
            return self._executor.finished(running)
        return wait(running, return_when=FIRST_COMPLETED).done

    def _started(self, wanted: int) -> Executor:
        if not self._scheduler:
            # A worker of a caller's own pool may start no pool.
            size = 1 if wanted == 1 or current_process().daemon else min(wanted, self._most or _cores())
            if self._executor is None or size > self._size:
                self.__exit__()
                self._size = size
                self._executor = self._thread() if size == 1 else self._processes()
        elif self._executor is None:
            cluster = self._closing.enter_context(Cluster(self._scheduler))
            self._executor, self._size = cluster, cluster.size
        return self._executor

    def _thread(self) -> Executor:
        from gearmill.run.launcher import close_kernel, kill_kernels

        executor = self._closing.enter_context(ThreadPoolExecutor(1))
        self._job_thread = thread = executor.submit(threading.current_thread).result()
        self._closing.callback(executor.submit, close_kernel)
        self._closing.callback(kill_kernels, thread)
        return executor

    def _processes(self) -> Executor:
        # loky, since multiprocessing would run the caller's script again in each worker.
        from loky import ProcessPoolExecutor

        scratch = self._closing.enter_context(tempfile.TemporaryDirectory(prefix="gm", ignore_cleanup_errors=True))
        executor: Executor = ProcessPoolExecutor(self._size, initializer=_begin, initargs=(os.getpid(), scratch))
        self._closing.callback(executor.shutdown, kill_workers=True)  # type: ignore[call-arg]
        return executor


@cache
def _cores() -> int:
    from loky import cpu_count

    return int(cpu_count())


def _make(job: Job) -> Product:
    from gearmill.run.worker import make

    return make(job)


def _start_kernel() -> None:
    from gearmill.run.launcher import warm_up

    warm_up()


def _checked(product: Product) -> Product:
    theirs = product.results["provenance"]["versions"]
    if differing := [
        f"{name} {theirs.get(name)}" for name, ours in provenance.versions().items() if theirs.get(name) != ours
    ]:
        raise NotebookError(
            f"The kernel has other versions ({', '.join(differing)}). Install the same ones, and start again."
        )
    return product


def _begin(parent: int, scratch: str) -> None:
    """A worker leaves Ctrl-C to its parent, and ends with its kernel if the parent is killed."""
    from gearmill.run.launcher import kill_kernels

    def end() -> None:
        kill_kernels()
        os._exit(1)

    process.claim()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = scratch
    process.follow(parent, end)
    with suppress(Exception):  # the first job will meet the same fault, and tell it
        _start_kernel()
        import gearmill.run.engine  # noqa: F401
