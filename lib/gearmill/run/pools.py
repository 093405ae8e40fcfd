"""Lets a notebook use `multiprocessing` where workers are spawned, as on Windows, macOS and Python 3.14."""

import gc
import sys
from multiprocessing.reduction import ForkingPickler
from types import FunctionType
from typing import Any

# Python loads one of these when it first starts a worker that is no fork.
_SPAWNERS = [f"multiprocessing.popen_{way}" for way in ("spawn_posix", "spawn_win32", "forkserver")]


def carry_functions() -> None:
    """A spawned worker cannot import what a cell defined, and its pool would wait for ever. So that is sent whole."""
    ForkingPickler.reducer_override = _reduced  # type: ignore[method-assign, assignment]


def _reduced(pickler: ForkingPickler, thing: Any) -> Any:
    from_a_cell = isinstance(thing, FunctionType | type) and thing.__module__ == "__main__"
    if not from_a_cell or not any(name in sys.modules for name in _SPAWNERS):
        return NotImplemented
    import cloudpickle

    return _restored, (cloudpickle.dumps(thing),)


def _restored(data: bytes) -> Any:
    """Under its own name, so that an instance of a cell's class can be sent back."""
    import cloudpickle

    thing = cloudpickle.loads(data)
    vars(sys.modules["__main__"]).setdefault(thing.__name__, thing)
    return thing


def release(variables: dict[str, Any]) -> None:
    """A kernel is killed, not shut down, and the system would keep a pool's semaphores."""
    if any(name in sys.modules for name in _SPAWNERS):
        variables.clear()
        gc.collect()
