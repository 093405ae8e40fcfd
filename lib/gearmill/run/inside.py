"""What runs inside a kernel: its start, and the clean slate between reports."""

import gc
import os
import sys
from typing import Any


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
    if folder and os.path.isdir(folder):  # noqa: PTH112
        os.chdir(folder)
        sys.path.insert(0, folder)


if __name__ == "__main__":
    # Imported while the caller is still loading papermill.
    from ipykernel.kernelapp import IPKernelApp

    gc.disable()
    import gearmill.notebook  # noqa: F401

    gc.freeze()
    gc.enable()
    IPKernelApp.launch_instance()
