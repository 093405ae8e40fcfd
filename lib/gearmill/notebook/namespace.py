"""The variables, modules and magics of a user's notebook, kept apart from those of the notebook that runs it."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from IPython.core.getipython import get_ipython


@contextmanager
def as_main(module: ModuleType) -> Iterator[None]:
    """Magics find a notebook's variables in the shell, and pickle finds its functions in `__main__`."""
    shell: Any = get_ipython()
    if shell is None:
        yield
        return
    outer = shell.user_module, shell.user_ns, sys.modules["__main__"]
    shell.user_module, shell.user_ns, sys.modules["__main__"] = module, vars(module), module
    try:
        yield
    finally:
        shell.user_module, shell.user_ns, sys.modules["__main__"] = outer


@contextmanager
def with_magics(calc: Callable[[str, str], None], flags: int) -> Iterator[None]:
    """A magic such as `%%capture` runs a cell of its own. That may be a calc cell, and IPython only shows its error.

    `flags` are the compiler's, with what the notebook has imported from `__future__`.
    """
    shell: Any = get_ipython()
    if shell is None:
        yield
        return
    magics, results = shell.magics_manager.magics["cell"], []
    outer_calc, outer = magics.get("calc"), (shell.custom_exceptions, shell.CustomTB, shell.compile.flags)

    def note(result: Any) -> None:
        results.append(result)

    magics["calc"], shell.compile.flags = calc, flags
    shell.set_custom_exc((Exception,), lambda *error, **options: None)
    shell.events.register("post_run_cell", note)
    try:
        yield
    finally:
        shell.events.unregister("post_run_cell", note)
        shell.custom_exceptions, shell.CustomTB, shell.compile.flags = outer
        del magics["calc"]
        if outer_calc:
            magics["calc"] = outer_calc
    for result in filter(None, results):
        result.raise_error()


@contextmanager
def own_modules(folder: Path) -> Iterator[None]:
    """Two notebooks in different folders may each have a `helper.py`, and Python would load only the first."""
    outer_folder = Path.cwd()
    if folder.resolve() == outer_folder.resolve():
        yield
        return
    outer = _unloaded(outer_folder)
    try:
        yield
    finally:
        _unloaded(folder)
        sys.modules.update(outer)


def _unloaded(folder: Path) -> dict[str, ModuleType]:
    """Take out the modules and packages that were imported from this folder."""
    tops = set()
    with suppress(OSError):
        for path in folder.resolve().iterdir():
            spec = getattr(sys.modules.get(path.stem), "__spec__", None)
            places = (spec.submodule_search_locations or [spec.origin]) if spec else []
            if path.stem != "gearmill" and any(place and Path(place).resolve() == path.resolve() for place in places):
                tops.add(path.stem)
    return {name: sys.modules.pop(name) for name in list(sys.modules) if tops and name.partition(".")[0] in tops}
