"""Who is answered, and how a refusal or a fault is told."""

import asyncio
import json
import secrets
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from tornado.web import Finish, RequestHandler

from gearmill.errors import GearmillError
from gearmill.inputs.parameters import Parameters
from gearmill.language import languages
from gearmill.workbench.access import Access
from gearmill.workbench.design_file import Outdated
from gearmill.workbench.folder import Folder, Refused
from gearmill.workbench.lane import Lanes
from gearmill.workbench.wording import Wording

Read = TypeVar("Read")
ADDRESS = "127.0.0.1"
# The report's frame has this too, so nothing that a report holds can run or fetch. Nothing here calls eval,
# but Playwright does when a script of the user's waits on the page.
_POLICY = (
    "default-src 'none'; script-src 'nonce-{nonce}' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; "
    "font-src 'self' data:; img-src data:; connect-src 'self'; frame-src 'self'; frame-ancestors 'self'; "
    "base-uri 'none'; form-action 'none'"
)


@dataclass(frozen=True)
class Bench:
    """Edits have lanes of their own, so that no suggestion or list of verdicts holds one up."""

    folder: Folder
    access: Access
    edits: Lanes
    background: Lanes
    verdicts: dict[str, dict[str, Any]] = field(default_factory=dict)  # by the state of a design's files
    drafts: dict[str, Parameters] = field(default_factory=dict)  # the last of each open tab
    examples: dict[str, str] = field(default_factory=dict)  # the HTML of each report's example
    saving: dict[Path, asyncio.Lock] = field(default_factory=lambda: defaultdict(asyncio.Lock))
    # One thread, since pydantic builds a model at its first use, and two threads must not.
    _reader: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(1))

    @property
    def token(self) -> str:
        return self.access.token

    @property
    def url(self) -> str:
        return f"http://{ADDRESS}:{self.access.port}/?token={self.token}"

    async def read(self, work: Callable[..., Read], *arguments: Any) -> Read:
        """Parsing and validating take too long for the server's own thread."""
        return await asyncio.wrap_future(self._reader.submit(work, *arguments))


class Guarded(RequestHandler):
    """The token is in every address, and in no cookie: a browser sends those to every port of a host."""

    @property
    def bench(self) -> Bench:
        bench: Bench = self.settings["bench"]
        return bench

    @property
    def language(self) -> str:
        asked = self.get_query_argument("language", "")
        return asked if asked in languages() else "en"

    @property
    def wording(self) -> Wording:
        return Wording(self.language)

    def told(self, error: GearmillError) -> dict[str, Any]:
        return {"faults": [asdict(remark) for remark in self.wording.remarks(error)]}

    def set_default_headers(self) -> None:
        self.nonce = secrets.token_hex(16)
        self.set_header("Content-Security-Policy", _POLICY.format(nonce=self.nonce))
        self.set_header("Cache-Control", "no-store")
        self.set_header("Referrer-Policy", "no-referrer")
        self.set_header("X-Content-Type-Options", "nosniff")

    def compute_etag(self) -> None:
        return None

    def prepare(self) -> None:
        headers, port = self.request.headers, self.bench.access.port
        host = headers.get("Host", "")
        token = self.request.query_arguments.get("token", [b""])[-1]
        if not (
            secrets.compare_digest(token, self.bench.token.encode())
            and host in (f"{ADDRESS}:{port}", f"localhost:{port}")
            and headers.get("Origin", f"http://{host}") == f"http://{host}"
        ):
            self.set_status(403)
            self.set_header("Content-Type", "text/plain")
            self.set_header("Gearmill-Run", self.bench.access.run)
            raise Finish("Refused. Open the address that `gearmill open` printed, with its token.\n")

    def body(self) -> dict[str, Any]:
        try:
            body = json.loads(self.request.body)
        except (ValueError, RecursionError):
            body = None
        if not isinstance(body, dict):
            raise Refused("The request must be a JSON object.")
        return body

    def log_exception(self, kind: Any, error: Any, traceback: Any) -> None:
        if not isinstance(error, GearmillError):
            super().log_exception(kind, error, traceback)

    def write_error(self, status_code: int, **details: Any) -> None:
        error = details.get("exc_info", (None, None))[1]
        if isinstance(error, GearmillError):
            self.set_status(403 if isinstance(error, Refused) else 409 if isinstance(error, Outdated) else 422)
            self.write(self.told(error))
        else:
            cause = f"The workbench could not answer ({status_code}). Its terminal may say why."
            self.write(self.told(GearmillError(cause)))
