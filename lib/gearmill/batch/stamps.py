"""Remembers what each report on disk was built from. Losing this memory only costs a rebuild."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from gearmill.batch.outcome import Outcome
from gearmill.batch.settings import FORMATS
from gearmill.batch.writing import write_all
from gearmill.cache import cache_path
from gearmill.errors import InputError
from gearmill.provenance import digest, digest_on_disk


class Stamp:
    """Kept in the user's cache folder, so that an output folder holds reports alone.

    `job` is a digest of all that shapes the report. `source` is one of the parameter file's bytes and the
    options, which tells that nothing changed without reading the file as YAML. `read` holds a digest of each
    other file that shaped the report, such as a picture.
    """

    def __init__(self, outcome: Outcome) -> None:
        self.path = cache_path(outcome.stem, "stamp")
        self.outcome = outcome
        self.known: dict[str, Any] = {"files": {}, "read": {}}
        with suppress(OSError, ValueError, TypeError):
            self.known |= json.loads(self.path.read_bytes())

    def restore(self, which: str, key: str, suffixes: tuple[str, ...]) -> bool:
        """If the files on disk are the ones built from this key, fill in the outcome from memory."""
        if not key or self.known.get(which) != key or not all(map(self._intact, suffixes)):
            return False
        if any(digest_on_disk(Path(path)) != known for path, known in self.known["read"].items()):
            return False
        vars(self.outcome).update(self.known["digest"], unchanged=True)
        self.outcome.files = {suffix: self.outcome.path(suffix) for suffix in suffixes}
        return True

    @property
    def read(self) -> dict[Path, str]:
        return {Path(path): known for path, known in self.known["read"].items()}

    def save(
        self, job: str, source: str, files: dict[str, bytes], summary: dict[str, Any], read: dict[Path, str]
    ) -> None:
        others = {str(path): known for path, known in read.items()}
        same = job and self.known.get("job") == job and self.known["read"] == others
        kept = self.known["files"] if same else {}
        digests = kept | {suffix: digest(data) for suffix, data in files.items()}
        self.known = {"job": job, "source": source, "files": digests, "digest": summary, "read": others}
        with suppress(InputError):
            write_all({self.path: json.dumps(self.known).encode()})

    def stale(self) -> list[Path]:
        """Pages beside the new results that were built from something else."""
        paths = (self.outcome.path(suffix) for suffix in FORMATS if suffix not in self.known["files"])
        return [path for path in paths if path.exists()]

    def _intact(self, suffix: str) -> bool:
        return bool(self.known["files"].get(suffix) == digest_on_disk(self.outcome.path(suffix)))
