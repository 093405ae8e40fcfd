"""What runs inside a kernel: its start, and the clean slate between reports."""

import os
import sys
from pathlib import Path
from typing import Any

from gearmill.run import process


def clean_slate(shell: Any, folder: str) -> None:
    """Forget the last report. A user's own notebook runs in its `folder`, as it does in Jupyter."""
    from gearmill.notebook.session import close_sheet

    close_sheet(shell)
    # shell.reset() would also collect garbage, which takes longer than the calculation.
    shell.user_ns.clear()
    shell.history_manager.reset(new_session=False)
    for name in ("output_hist_reprs", "outputs", "exceptions"):
        getattr(shell.history_manager, name, {}).clear()
    shell.execution_count = 1
    shell.init_user_ns()
    shell.user_ns["__name__"] = "__main__"
    process.settle()
    if folder and Path(folder).is_dir():
        os.chdir(folder)
        sys.path.insert(0, folder)


if __name__ == "__main__":
    process.claim()
    from ipykernel.kernelapp import IPKernelApp

    # Imported while the caller is still loading papermill.
    import gearmill.notebook  # noqa: F401

    IPKernelApp.launch_instance()
