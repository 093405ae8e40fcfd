"""What a kernel and its caller agree on, beyond Jupyter's own messages."""

import os

RUN, CELL, DONE = "gearmill_run", "gearmill_cell", "gearmill_done"
# In the kernel's folder.
CONNECTION_FILE, PROGRESS_FILE, LOG_FILE = "kernel.json", "cell", "log"
TRIAL_FILE = "trial"
_SOCKET_PATH_BYTES = 100  # macOS allows 103 and Linux 107; ipykernel adds a number


def transport(folder: str) -> dict[str, str]:
    """Socket files, which only this user can reach, where the path allows. Otherwise TCP on the loopback address."""
    path = f"{folder}/k"
    if os.name == "posix" and path.isascii() and len(path) <= _SOCKET_PATH_BYTES:
        return {"transport": "ipc", "ip": path}
    return {"transport": "tcp", "ip": "127.0.0.1"}
