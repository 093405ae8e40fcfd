"""Tuning for a process that is gearmill's own: the command, a worker or a kernel. A caller's is left alone."""

import gc
import sys

_claimed = False
_modules = 0


def claim() -> None:
    global _claimed
    _claimed = True
    # Beside JupyterLab, jsonschema spends seconds on a grammar that no notebook needs.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    gc.set_threshold(50_000, 20, 20)


def settle() -> None:
    """Between reports, free the last one. Imports go beyond the collector, which would search them for 0.2 s."""
    global _modules
    if not _claimed:
        return
    if len(sys.modules) != _modules:
        _modules = len(sys.modules)
        gc.freeze()
    gc.collect()
