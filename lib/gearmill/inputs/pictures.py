"""Picture files: a title block's logo, the pictures of `commentary`, and those of a notebook."""

import base64
import io
import warnings
from contextlib import suppress
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any, NamedTuple
from urllib.parse import unquote

from gearmill.errors import Fault, InputError
from gearmill.language import Phrase, tr
from gearmill.models import Inputs

MEGABYTES = 5  # of one picture that a parameter file names
TOTAL_MEGABYTES = 15
SVG = "image/svg+xml"
_NO_PICTURE = tr("it is no PNG, JPEG, GIF or SVG picture, or is damaged")


class PictureError(Exception):
    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause.format(**cause.values))
        self.cause = cause


class Picture(NamedTuple):
    """`width` is in pixels, and None for a drawing that states its own size. `loss` tells what paper cannot show."""

    mime: str
    data: bytes
    width: int | None = None
    loss: str = ""


def as_picture(data: bytes) -> Picture:
    """By its content, whatever its name says, in a form that both a browser and the PDF can show."""
    if data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        return _drawing(data)
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF"))
            image.load()
            upright = ImageOps.exif_transpose(image)  # a phone stores a photo on its side
    except Exception:  # Pillow raises whatever the damage happens to cause
        raise PictureError(_NO_PICTURE) from None
    kind = "jpeg" if image.format == "MPO" else str(image.format).lower()  # MPO is a phone's JPEG
    moves = kind != "jpeg" and getattr(image, "is_animated", False)
    if kind in ("bmp", "tiff") or image.mode == "CMYK":
        converted = io.BytesIO()
        upright.convert("RGBA").save(converted, "png")
        kind, data = "png", converted.getvalue()
    return Picture(f"image/{kind}", data, upright.width, tr("the PDF shows only its first frame") if moves else "")


def _drawing(data: bytes) -> Picture:
    from xml.etree import ElementTree

    try:
        root = ElementTree.fromstring(data.lstrip())
    except (ElementTree.ParseError, ValueError, LookupError):
        raise PictureError(_NO_PICTURE) from None
    if root.tag == "svg":  # a page of HTML may leave the namespace out, and a file may not
        return _drawing(data.replace(b"<svg", b'<svg xmlns="http://www.w3.org/2000/svg"', 1))
    if root.tag != "{http://www.w3.org/2000/svg}svg":
        raise PictureError(_NO_PICTURE)
    loss = ""
    for element in root.iter():
        tag = element.tag.rpartition("}")[2]
        links = [link for name, link in element.attrib.items() if name.endswith("href")]
        if tag in ("image", "feImage", "use") and not all(link.startswith(("#", "data:")) for link in links):
            raise PictureError(tr("it links to another file"))
        if tag == "foreignObject":
            loss = tr("the PDF may lack its labels, which are HTML. Export it as PNG")
    return Picture(SVG, data.lstrip(), loss=loss)


def read_file(path: Path, megabytes: int) -> bytes:
    try:
        if not path.is_file():
            raise PictureError(tr("there is no such file"))
        if path.stat().st_size > megabytes * 1_000_000:
            raise PictureError(tr("it is larger than {size} MB", size=megabytes))
        return path.read_bytes()
    except (OSError, ValueError):
        raise PictureError(tr("it cannot be read")) from None


def file_name(address: str) -> str:
    """The name in a Markdown link, as a path."""
    return unquote(address).replace("\\", "/")


def _stays_below(name: str) -> bool:
    path = PureWindowsPath(name)  # which knows both kinds of slash
    return bool(path.parts) and not path.anchor and ".." not in path.parts and ":" not in name and "\0" not in name


def named_pictures(design: Inputs) -> list[str]:
    """The logo, then each picture that the commentary names."""
    names = [design.document.logo] if design.document.logo else []
    for text in design.commentary.values():
        names += markdown_pictures(text)
    return list(dict.fromkeys(names))


def markdown_pictures(text: str) -> list[str]:
    if "![" not in text:
        return []
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

    nodes = SyntaxTreeNode(MarkdownIt("commonmark", {"html": False}).enable("table").parse(text)).walk()
    return [file_name(str(node.attrs["src"])) for node in nodes if node.type == "image"]


def _path(name: str, folder: Path) -> Path:
    return folder / PurePosixPath(name.replace("\\", "/"))


def read_picture(name: str, folder: Path) -> bytes:
    """A picture that a parameter file names. Neither a path nor a link may lead out of its folder."""
    try:
        inside = _stays_below(name) and _path(name, folder).resolve().is_relative_to(folder.resolve())
    except (OSError, RuntimeError):  # a loop of links
        inside = False
    if not inside:
        raise PictureError(tr("it is outside the parameter file's folder"))
    data = read_file(_path(name, folder), MEGABYTES)
    as_picture(data)
    return data


def read_pictures(design: Inputs, folder: Path) -> dict[str, bytes]:
    """By name. A faulty logo is refused; a faulty picture of the commentary is left out, and the page warns of it."""
    pictures = {}
    for name in named_pictures(design):
        try:
            pictures[name] = read_picture(name, folder)
        except PictureError as error:
            if name == design.document.logo:
                cure = f"Put a PNG, JPEG or SVG file of up to {MEGABYTES} MB beside the parameter file."
                raise InputError(Fault("document.logo", f"{name} cannot be used: {error}. {cure}")) from None
    if sum(map(len, pictures.values())) > TOTAL_MEGABYTES * 1_000_000:
        raise InputError(Fault("commentary", f"has more than {TOTAL_MEGABYTES} MB of pictures. Use smaller ones."))
    return pictures


def readable_pictures(names: list[str], folder: Path) -> dict[str, bytes]:
    pictures = {}
    for name in names:
        with suppress(PictureError):
            pictures[name] = read_picture(name, folder)
    return pictures


def carried_pictures(record: dict[str, Any]) -> dict[str, bytes]:
    """Those in a report's record. Each name is safe to write below a folder."""
    carried, pictures = record.get("pictures"), {}
    for name, encoded in carried.items() if isinstance(carried, dict) else ():
        with suppress(TypeError, ValueError):
            if _stays_below(name):
                pictures[name] = base64.b64decode(encoded)
    return pictures


def save_pictures(pictures: dict[str, bytes], folder: Path) -> None:
    """Where a parameter file in that folder finds them."""
    for name, data in pictures.items():
        _path(name, folder).parent.mkdir(parents=True, exist_ok=True)
        _path(name, folder).write_bytes(data)
