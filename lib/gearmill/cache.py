"""Where gearmill keeps what it remembers between builds. Losing any of it only costs a rebuild."""

import os
from pathlib import Path

from platformdirs import user_cache_path

from gearmill.provenance import digest


def cache_path(subject: Path, suffix: str) -> Path:
    folder = Path(os.environ.get("GEARMILL_CACHE") or user_cache_path("gearmill"))
    return folder / f"{digest(str(subject.absolute()))[:32]}.{suffix}"
