"""What shapes a report besides its inputs: the files that it reads, and the versions of the code that made it."""

import hashlib
import json
import sys
import time
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib import metadata
from pathlib import Path
from stat import S_ISREG
from typing import Any

from gearmill import __version__, catalog

PACKAGES = (
    "babel", "beautifulsoup4", "fonttools", "markdown-it-py", "math-core", "matplotlib", "nbconvert",
    "numpy", "papermill", "pint", "pydantic", "scipy", "sympy", "typst",
)  # fmt: skip
_SETTLED_SECONDS = 3  # a memory stick keeps the time of a change only to 2 s


def digest(thing: Any) -> str:
    data = thing if isinstance(thing, bytes) else json.dumps(thing).encode()
    return hashlib.sha256(data).hexdigest()


def digest_on_disk(path: Path) -> str:
    """Empty for what is no file, or cannot be read. A file that has not changed for a while is read only once."""
    try:
        status = path.stat()
        if not S_ISREG(status.st_mode):
            return ""
        if time.time() - max(status.st_mtime, status.st_ctime) < _SETTLED_SECONDS:
            return _file_digest(path)
        return _settled_digest(path, (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino))
    except (OSError, ValueError):
        return ""


def digests_on_disk(paths: Iterable[Path]) -> dict[Path, str]:
    """Two of these differ if a file has changed, come or gone between them."""
    return {path: digest_on_disk(path) for path in paths}


def _file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@lru_cache(4096)
def _settled_digest(path: Path, signature: tuple[int, ...]) -> str:
    return _file_digest(path)


def library_digest() -> str:
    """Of gearmill's own code, data, templates and notebooks, alike in a checkout and in a wheel."""
    copied = {"__pycache__", "notebooks", "params"}
    files = {
        inside.as_posix(): path
        for path in catalog.PACKAGE.rglob("[!.]*.*")
        if not copied.intersection((inside := path.relative_to(catalog.PACKAGE)).parts)
    }
    files |= {name: catalog.notebook_path(name) for name in catalog.report_names()}
    return digest([(name, digest(files[name].read_bytes())) for name in sorted(files) if files[name].is_file()])


@cache
def versions() -> dict[str, str]:
    """gearmill's version carries its digest, so that an edited copy never passes for the release."""
    own = {"gearmill": f"{__version__}+{library_digest()[:10]}", "python": "{}.{}".format(*sys.version_info)}
    return own | {package: metadata.version(package) for package in PACKAGES}
