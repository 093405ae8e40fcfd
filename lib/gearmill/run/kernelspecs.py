"""The kernel that a notebook names. A build runs every notebook in gearmill's own Python, and says so."""

import json
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from gearmill.errors import Fault, InputError, quoted


def refuse_other_language(notebook: Any) -> None:
    language = str(notebook.metadata.get("kernelspec", {}).get("language") or "python")
    if not language.lower().startswith(("python", "ipython")):
        cause = f"the notebook's kernel is for {quoted(language)}, and gearmill runs only Python."
        raise InputError(Fault("report", f"{cause} Choose a Python kernel in Jupyter, and save."))


def other_kernels(notebook: Any, read: Iterable[str]) -> list[str]:
    """A warning for the notebook, and for each that it included, if it names the kernel of another environment."""
    notebooks = {"The notebook": notebook}
    for path in (Path(name) for name in read if name.lower().endswith(".ipynb")):
        with suppress(OSError, ValueError):
            notebooks[path.name] = json.loads(path.read_bytes())
    kernels = {who: each.get("metadata", {}).get("kernelspec", {}).get("name") for who, each in notebooks.items()}
    return [
        f"{who} names the kernel {quoted(name)}, but was run in gearmill's own Python, with its packages. "
        "Install gearmill in that kernel's environment and build from there, or choose the kernel python3 and save."
        for who, name in kernels.items()
        if name and not _is_this_python(str(name))
    ]


def _is_this_python(name: str) -> bool:
    from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, get_kernel_spec

    if name.lower() in (NATIVE_KERNEL_NAME, "python"):
        return True
    try:
        spec = get_kernel_spec(name)
        # An environment's Python is often a link to the system's, so their folders are compared.
        return not spec.env and Path(spec.argv[0]).parent == Path(sys.executable).parent
    except Exception:  # it is not installed here, or its file is damaged
        return False
