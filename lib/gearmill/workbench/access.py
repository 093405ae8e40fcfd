"""The token of one run of the server, and how a tab that was left open finds that of the next."""

import hmac
import json
import os
import secrets
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from gearmill.cache import cache_path


def _random() -> str:
    return secrets.token_hex(24)


@dataclass(frozen=True)
class Access:
    """The token follows from the secret `key`, which lasts, and from `run`, which is told to anyone who asks.

    A page has the key and never sends it. So whoever listens on the port between two runs learns no token of either.
    """

    port: int = 0
    key: str = field(default_factory=_random)
    run: str = field(default_factory=_random)

    @property
    def token(self) -> str:
        return hmac.new(self.key.encode(), f"{self.port}:{self.run}".encode(), "sha256").hexdigest()[:48]

    @classmethod
    def recalled(cls, opened: Path) -> "Access":
        """With the port and key of the last run on this file or folder, if there was one."""
        with suppress(OSError, ValueError):
            match json.loads(_record(opened).read_bytes()):
                case {"port": int(port), "key": str(key)} if 0 < port < 2**16 and len(key) == len(_random()):
                    return cls(port, key)
        return cls()

    def remember(self, opened: Path) -> None:
        """For this user's eyes alone. If it cannot be written, the workbench still works."""
        record = _record(opened)
        with suppress(OSError):
            record.parent.mkdir(parents=True, exist_ok=True)
            record.unlink(missing_ok=True)
            with os.fdopen(os.open(record, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as file:
                json.dump({"port": self.port, "key": self.key}, file)


def _record(opened: Path) -> Path:
    return cache_path(opened.resolve(), "workbench")
