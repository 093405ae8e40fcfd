"""Makes the README's pictures: two pages of an example report, and two calc cells typeset. Needs pdftoppm."""

import io
import re
import subprocess
import tempfile
from pathlib import Path

import nbformat
from PIL import Image, ImageOps
from pypdf import PdfReader

import gearmill
from gearmill import catalog

ROOT = catalog.NOTEBOOKS.parent
REPORT = ROOT / "reports" / "examples" / "agma_gear_pair.pdf"


def page_of(report: Path, page: int, dots: int) -> Image.Image:
    command = ["pdftoppm", "-png", "-r", str(dots), "-f", str(page), "-l", str(page), str(report)]
    return Image.open(io.BytesIO(subprocess.run(command, check=True, capture_output=True).stdout))


def top_of(page: int) -> Image.Image:
    image = page_of(REPORT, page, 110)
    return ImageOps.expand(image.crop((40, 40, image.width - 40, int(0.79 * image.height))), 1, "#c8ced6")


def two_pages() -> Image.Image:
    worked = next(n for n, page in enumerate(PdfReader(REPORT).pages, 1) if "Eq. 14-27" in page.extract_text())
    left, right = top_of(1), top_of(worked)
    picture = Image.new("RGB", (2 * left.width + 16, left.height), "white")
    picture.paste(left, (0, 0))
    picture.paste(right, (left.width + 16, 0))
    return picture


def tutorial(folder: Path) -> Path:
    """Writes the worksheet that the manual grows, and gives its parameter file."""
    manual = (ROOT / "docs" / "own-report.md").read_text(encoding="utf-8").partition("## Change one of")[0]
    python, files, tables = (re.findall(rf"(?ms)^```{kind}\n(.*?)^```", manual) for kind in ("python", "yaml", "csv"))
    inputs = "".join(code for code in python if not code.startswith(("%%calc", "from")))
    lines = {line.partition(" ")[0]: line for line in inputs.splitlines()}
    cells = [nbformat.v4.new_code_cell("\n".join(lines.values()), metadata={"tags": ["parameters"]})]
    cells += [nbformat.v4.new_code_cell(code) for code in python if code.startswith(("%%calc", "from"))]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "mine.ipynb")
    (folder / "wire.csv").write_text(tables[0], encoding="utf-8")
    (folder / "spring.yaml").write_text("".join(files), encoding="utf-8")
    return folder / "spring.yaml"


def between(report: Path, first: str, last: str, dots: int = 130) -> list[Image.Image]:
    """From the line that starts with one text to the next that holds another, after page one's summary."""
    done = subprocess.run(["pdftotext", "-bbox-layout", report, "-"], check=True, capture_output=True, text=True)
    lines = sorted(
        (number, float(top), " ".join(re.findall(r">([^<]+)</word>", words)))
        for number, page in enumerate(done.stdout.split("<page "))
        for top, words in re.findall(r'(?s)<line [^>]*yMin="([\d.]+)"[^>]*>(.*?)</line>', page)
    )
    end = next(line for line in lines if last in line[2])
    start = [line for line in lines if line < end and line[2] == first][-1]
    pieces, scale = [], dots / 72
    for number in range(start[0], end[0] + 1):
        body = [top for page, top, _ in lines if page == number and start <= (page, top, first) and 50 < top < 790]
        image, bottom = page_of(report, number, dots), end[1] if number == end[0] else max(body)
        pieces.append(
            image.crop((0.08 * image.width, (min(body) - 8) * scale, 0.93 * image.width, (bottom + 18) * scale))
        )
    return pieces


def calc_cells(folder: Path) -> Image.Image:
    """The two that the README shows."""
    (outcome,) = gearmill.build(tutorial(folder), folder / "out", format="pdf")
    report = outcome.files["pdf"]
    pieces = [*between(report, "Spring index", "should be 4"), *between(report, "Test loads", "Load against")]
    picture, top = Image.new("RGB", (pieces[0].width, sum(piece.height for piece in pieces)), "white"), 0
    for piece in pieces:
        picture.paste(piece, (0, top))
        top += piece.height
    return picture


if __name__ == "__main__":
    two_pages().save(ROOT / "docs" / "report.png", optimize=True)
    with tempfile.TemporaryDirectory() as scratch:
        calc_cells(Path(scratch)).save(ROOT / "docs" / "calc.png", optimize=True)
