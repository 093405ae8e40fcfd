"""The two pages, and the scripts, styles and fonts that they load."""

import json
from base64 import b64encode
from functools import cache

from tornado.web import HTTPError

from gearmill import fonts
from gearmill.workbench.guard import Guarded
from gearmill.workbench.texts import STATIC, translated_texts

_TYPES = {".js": "text/javascript", ".css": "text/css", ".woff2": "font/woff2"}
_FILES = {path.name: path for folder in (STATIC, fonts.FOLDER) for path in folder.iterdir() if path.suffix in _TYPES}


def with_linked_fonts(report: bytes, token: str) -> str:
    """The fonts are two thirds of a report, and the browser has them after the first."""
    for name, carried in _carried_fonts().items():
        start = report.find(carried[:200])
        if start >= 0 and report.startswith(carried, start):
            report = report[:start] + f"/static/{name}?token={token}".encode() + report[start + len(carried) :]
    return report.decode()


@cache
def _carried_fonts() -> dict[str, bytes]:
    return {
        path.name: b"data:font/woff2;base64," + b64encode(path.read_bytes()) for path in fonts.FOLDER.glob("*.woff2")
    }


class Page(Guarded):
    async def get(self) -> None:
        folder, token = self.bench.folder, self.bench.token
        if name := self.get_query_argument("file", folder.only, strip=False):
            folder.path(name)
        # One module imports another by its plain name, and this adds the token.
        modules = {f"/static/{file}": f"/static/{file}?token={token}" for file in _FILES if file.endswith(".js")}
        self.render(
            "design.html" if name else "folder.html",
            name=name, folder=folder, token=token, nonce=self.nonce, modules=json.dumps({"imports": modules}),
            key=self.bench.access.key, texts=await self.bench.read(translated_texts),
        )  # fmt: skip


class Frame(Guarded):
    """The empty page that the report is put into."""

    def get(self) -> None:
        self.write('<!DOCTYPE html><meta charset="utf-8">')


class Static(Guarded):
    def get(self, name: str = "") -> None:
        if name not in _FILES:
            raise HTTPError(404)
        self.set_header("Content-Type", _TYPES[_FILES[name].suffix])
        self.write(_FILES[name].read_bytes())
