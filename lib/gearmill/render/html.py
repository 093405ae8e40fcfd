"""A document as HTML: one file that asks nothing of the network and runs no script."""

import base64
import re
from functools import cache
from html import escape
from pathlib import Path

from gearmill import fonts
from gearmill.language import tr
from gearmill.render import blocks as b
from gearmill.render.document import Document, Leaflet
from gearmill.render.html_blocks import image, inline, written
from gearmill.spans import Block as Stored
from gearmill.spans import has_latex

__all__ = ["RECORD", "TEMPLATES", "inline", "leaflet", "preview", "report", "standalone", "stylesheet", "write"]

TEMPLATES = Path(__file__).parent / "templates"
RECORD = re.compile(rb"<meta name=gearmill-record content='([^']*)'>")
_FACES = {"sans-regular": "", "sans-italic": "font-style:italic;", "sans-semibold": "font-weight:600;"}


@cache
def stylesheet(name: str) -> str:
    css = re.sub(r"(?s)/\*.*?\*/", "", (TEMPLATES / f"{name}.css").read_text(encoding="utf-8"))
    return re.sub(r"\s*([{};])\s*", r"\1", css).strip()


@cache
def _font_faces(all_math: bool) -> str:
    def face(family: str, name: str, style: str = "") -> str:
        data = base64.b64encode((fonts.FOLDER / f"{name}.woff2").read_bytes()).decode()
        return f'@font-face{{font-family:"{family}";{style}src:url(data:font/woff2;base64,{data})}}'

    sans = "".join(face(fonts.SANS, *pair) for pair in _FACES.items())
    return sans + face(fonts.MATH, "math" if all_math else "math-usual")


def standalone(title: str, language: str, body: str, head: str = "") -> str:
    """A whole page around some blocks, with its styles and fonts."""
    faces = _font_faces(fonts.needs_all_math(body))
    return (
        f'<!DOCTYPE html>\n<html lang="{escape(language)}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<title>{escape(title)}</title>\n<link rel="icon" href="data:,">\n'
        f"<style>{stylesheet('blocks')}{stylesheet('page')}</style>\n<style>{faces}</style>\n{head}</head>\n"
        f'<body class="gearmill">\n{body}\n</body>\n</html>\n'
    )


def write(stored: list[Stored]) -> str:
    """A sheet's blocks."""
    if all(block["type"] != "prose" for block in stored) and not has_latex(stored):
        return written([b.read(block) for block in stored])
    # Imported here: few kernels need to read Markdown.
    from gearmill.render.outputs import stored_blocks
    from gearmill.render.reader import Pictures, Reader

    return written(stored_blocks(stored, Reader(pictures=Pictures(Path()))))


def preview(stored: list[Stored]) -> str:
    """For a cell's output in Jupyter."""
    return f'<style>{stylesheet("blocks")}</style><div class="gearmill">{write(stored)}</div>'


def leaflet(page: Leaflet) -> str:
    return report(page.document())


def report(document: Document) -> str:
    first = [] if document.verdict is None else [written([document.verdict, *document.summary]), _contents(document)]
    body = "\n".join(["<main>", _header(document), *first, written(document.blocks), "</main>"])
    head = ""
    if document.record:
        record = re.sub("[<>&']", lambda found: f"\\u{ord(found[0]):04x}", document.record)
        head += f"<meta name=gearmill-record content='{record}'>\n"
    if document.revision:  # for a copy printed from the browser
        letters = "".join(f"\\{ord(letter):06x}" for letter in document.revision)
        head += f'<style>@page{{@bottom-left{{content:"{letters}";font:8pt "{fonts.SANS}"}}}}</style>\n'
    return standalone(document.title, document.language, body, head)


def _header(document: Document) -> str:
    parts = [
        f'<p class="kicker">{escape(document.kicker)}</p><h1>{inline(document.typeset_title or [document.title])}</h1>'
    ]
    if document.company or document.logo:
        logo = image(document.logo, sized=False) if document.logo else ""
        parts.insert(0, f'<div class="company"><strong>{inline([document.company])}</strong>{logo}</div>')
    for pairs, style in ((document.details, "details"), (document.signers, "signers")):
        if listed := "".join(f"<div><dt>{escape(label)}</dt><dd>{inline([text])}</dd></div>" for label, text in pairs):
            parts.append(f'<dl class="{style}">{listed}</dl>')
    return f'<header class="{"title-page" if document.title_page else ""}">{"".join(parts)}</header>'


def _contents(document: Document) -> str:
    sections = [block for block in document.blocks if isinstance(block, b.Heading) and block.number]
    links = "".join(f'<li><a href="#section-{each.number}">{inline(each.spans)}</a></li>' for each in sections)
    return f"<nav><h3>{escape(document.say(tr('Contents')))}</h3><ol>{links}</ol></nav>"
