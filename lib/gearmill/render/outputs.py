"""Whatever a code cell showed, as blocks, in the form that Jupyter would choose."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from gearmill.language import tr
from gearmill.render.blocks import Block, Heading, Image, Listing, Text, read
from gearmill.render.document import payload
from gearmill.render.inline_latex import typeset
from gearmill.render.markdown import markdown_blocks
from gearmill.render.markup import html_blocks, text_blocks
from gearmill.render.reader import Pictures, Reader, decoded
from gearmill.spans import MIME
from gearmill.spans import Block as Stored

FIRST_LINES, LAST_LINES, LINE_LENGTH = 400, 100, 5000  # of what a cell prints at one go
_PICTURES = ("image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
_PYTHON_WARNING = re.compile(r"(?m)^\S.*?:\d+: (\w*Warning): (.*(?:\n(?!\S.*?:\d+: \w*Warning: ).+)*)\n?")
_ESCAPES = re.compile(r"\x1b\[[0-9;?]*[a-zA-Z]|[\x00-\x08\x0b\x0c\x0e-\x1f]")
# What the last call of a plotting cell returns, and a note that tells only of the machine.
_PLOT_HANDLE = re.compile(r"[\[(\s]*(?:<(?:matplotlib\.|mpl_toolkits\.|Axes|\w+Container )|Text\(-?\d).*", re.DOTALL)
_FONT_CACHE = "Matplotlib is building the font cache; this may take a moment.\n"


def stored_blocks(stored: list[Stored], reader: Reader) -> list[Block]:
    """A sheet's blocks. Its prose is read as the Markdown cell that it came from."""
    blocks: list[Block] = []
    for block in stored:
        if block["type"] != "prose":
            blocks.append(read(typeset(block, reader)))
            continue
        outer = reader.pictures
        reader.pictures = Pictures(Path(block["folder"]) if block["folder"] else outer.folder, block["attachments"])
        for part in markdown_blocks(block["source"], reader):
            blocks.append(replace(part, level=part.level + block["depth"]) if isinstance(part, Heading) else part)
        reader.pictures = outer
    return blocks


def output_blocks(cell: Any, reader: Reader) -> Iterator[Block]:
    plotted = any(kind in output.get("data", ()) for output in cell.outputs for kind in _PICTURES)
    for stream, run in groupby(cell.outputs, lambda output: output.get("name")):
        if stream:
            text = "".join("".join(output["text"]) for output in run)
            yield from _errors(text, reader) if stream == "stderr" else _printed(text, reader)
            continue
        for output in run:
            data = output.get("data", {})
            if not (plotted and set(data) == {"text/plain"} and _PLOT_HANDLE.fullmatch("".join(data["text/plain"]))):
                yield from _displayed(data, output.get("metadata", {}), reader)


def _errors(text: str, reader: Reader) -> Iterator[Block]:
    """A Python warning loses the path and the line of source, which differ from run to run."""
    done, text = 0, text.replace(_FONT_CACHE, "")
    for found in _PYTHON_WARNING.finditer(text):
        yield from _printed(text[done : found.start()], reader)
        message, _, after = re.sub(r"\n  \S.*", "\0", found[2], count=1).partition("\0")
        said = f"{found[1]}: {' '.join(message.split())[:LINE_LENGTH]}"
        reader.warn(said)
        yield Text([["notice", [said]]])
        yield from _printed(after, reader)
        done = found.end()
    yield from _printed(text[done:], reader)


def _printed(text: str, reader: Reader) -> Iterator[Block]:
    # A progress bar writes its line again and again.
    lines = [line.rstrip("\r").rpartition("\r")[2] for line in _ESCAPES.sub("", text).rstrip().lstrip("\n").split("\n")]
    if lines == [""]:
        return
    cut = len(lines) - FIRST_LINES - LAST_LINES
    for part in [lines[:FIRST_LINES], lines[-LAST_LINES:]] if cut > 0 else [lines]:
        shown = "\n".join(line[:LINE_LENGTH] for line in part).expandtabs()
        reader.check_letters(shown)
        yield Listing(shown)
        if any(len(line) > LINE_LENGTH for line in part):
            yield Text(reader.notice(tr("A line of output is cut after {count} characters.", count=LINE_LENGTH)))
        if cut > 0:
            yield Text(reader.notice(tr("The output is cut here: {count} lines are left out.", count=cut)))
            cut = 0


def _displayed(data: dict[str, Any], metadata: dict[str, Any], reader: Reader) -> list[Block]:
    if MIME in data:
        if blocks := payload(data).get("blocks", []):
            reader.check_letters("".join(data[MIME]))
        return stored_blocks(blocks, reader)
    picture = next((kind for kind in _PICTURES if kind in data), None)
    live = next((kind for kind in data if not kind.startswith("text/") and kind != "application/json"), None)
    html = "".join(data.get("text/html", ""))
    written = {"text/markdown", "text/latex"} & set(data)
    if picture and ("<script" in html if html else not written):
        return _picture("".join(data[picture]), metadata.get(picture) or metadata, reader)
    if live and not (html and "<script" not in html) and not written:
        return [_unprintable(live, reader)]
    if html:
        blocks = html_blocks(html, reader)
        return blocks if blocks or "<script" not in html else [_unprintable("JavaScript", reader)]
    if "text/markdown" in data:
        return markdown_blocks("".join(data["text/markdown"]), reader)
    if "text/latex" in data:
        return text_blocks("".join(data["text/latex"]), reader)
    if "application/json" in data:
        return list(_printed(json.dumps(data["application/json"], indent=2, ensure_ascii=False), reader))
    if "text/plain" not in data:
        return [_unprintable(kind, reader) for kind in list(data)[:1]]
    # An object's address differs from run to run.
    return list(_printed(re.sub(r" at 0x[0-9a-fA-F]{6,}>", ">", "".join(data["text/plain"])), reader))


def _picture(data: str, size: dict[str, Any], reader: Reader) -> list[Block]:
    image = reader.picture(data.encode() if data.lstrip().startswith("<") else decoded(data))
    if not isinstance(image, Image):
        return [Text(image)]
    width, height = size.get("width"), size.get("height")
    if isinstance(width, int | float) and width > 0:
        return [replace(image, width=width)]
    return [replace(image, width=None, height=height) if isinstance(height, int | float) and height > 0 else image]


def _unprintable(kind: str, reader: Reader) -> Block:
    names = {"widget": tr("a widget"), "plotly": tr("a plotly figure"), "javascript": tr("a script")}
    name = next((name for word, name in names.items() if word in kind.lower()), kind)
    return Text(reader.notice(tr("An output cannot be printed: {what}. Show it as a picture or a table.", what=name)))
