"""Bring the gettext catalogues in step with the library and the notebooks.

Usage: python tools/translations.py [NEW_LANGUAGE]
"""

import io
import json
import sys
import tarfile
from collections.abc import Iterator

from babel.messages import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import read_po, write_po

from gearmill import catalog
from gearmill.calc.cell import texts_in
from gearmill.language import LOCALE, message_id, paragraphs

RELEASES = [catalog.NOTEBOOKS.parent / "tests" / "cases" / name for name in ("released.tar.xz", "released_2.tar.xz")]


def _notebooks() -> Iterator[tuple[str, bytes]]:
    """Today's, then the released ones: a copy that a user made of one must stay translated."""
    for report in catalog.report_names():
        yield f"{report}.ipynb", catalog.notebook_path(report).read_bytes()
    for release in RELEASES:
        with tarfile.open(release) as archive:
            for name in sorted(archive.getnames()):
                if name.startswith("notebooks/") and (file := archive.extractfile(name)):
                    yield f"released/{name}", file.read()


def _marked(source: str) -> Iterator[str]:
    for _, message, _, _ in extract("python", io.BytesIO(source.encode()), {"tr": None}):
        yield str(message)


def messages() -> dict[str, str]:
    """Every text that a page can show, with the first file that holds it."""
    found: dict[str, str] = {}
    for path in sorted(catalog.PACKAGE.rglob("*.py")):
        for message in _marked(path.read_text(encoding="utf-8")):
            found.setdefault(message, path.relative_to(catalog.PACKAGE).as_posix())
    for place, notebook in _notebooks():
        for cell in json.loads(notebook)["cells"]:
            source = "".join(cell["source"])
            if cell["cell_type"] == "markdown":
                hidden = "remove-cell" in cell["metadata"].get("tags", ())
                texts = iter(()) if hidden else map(message_id, paragraphs(source))
            else:
                texts = texts_in(source) if source.startswith("%%calc") else _marked(source)
            for text in texts:
                found.setdefault(text, place)
    return found


def update(language: str, known: dict[str, str] | None = None) -> list[str]:
    """Rewrite one catalogue, and return what it has yet to translate."""
    path = LOCALE / f"{language.replace('-', '_')}.po"
    old = read_po(io.BytesIO(path.read_bytes() if path.exists() else b""))
    translated = {str(entry.id): str(entry.string) for entry in old if entry.string} | (known or {})
    new = Catalog()
    for message, place in messages().items():
        new.add(message, translated.get(message, ""), [(place, 0)]).flags.clear()
    header = f'msgid ""\nmsgstr ""\n"Language: {path.stem}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    write_po(body := io.BytesIO(), new, width=0, omit_header=True, include_lineno=False)
    path.write_bytes(header.encode() + body.getvalue())
    return [str(entry.id) for entry in new if entry.id and not entry.string]


if __name__ == "__main__":
    for name in sys.argv[1:] or [path.stem for path in LOCALE.glob("*.po")]:
        print(f"{name}: {len(update(name))} texts to translate")
