"""Keeps one example PDF for each report in reports/examples/, and rewrites only those whose pages have changed.

It needs pdftoppm and pdftotext.
"""

import io
import re
import shutil
import subprocess
from pathlib import Path

from PIL import Image
from pypdf import PdfReader

import gearmill
from gearmill import catalog

REPORTS = Path(__file__).parents[1] / "reports"
PIXELS_PER_POINT = 2
WORD = re.compile(r'<word xMin="([\d.]+)" yMin="([\d.]+)" xMax="[\d.]+" yMax="([\d.]+)">([^<]*)</word>')


def _output(*command: object) -> bytes:
    return subprocess.run(list(map(str, command)), check=True, capture_output=True).stdout


def page_without_digests(report: Path, number: int) -> Image.Image:
    """The footer's digest is left blank. So is the provenance, whose lines break elsewhere when a digest changes."""
    page = ("-f", number, "-l", number, report)
    image = Image.open(io.BytesIO(_output("pdftoppm", "-r", 72 * PIXELS_PER_POINT, *page)))
    words = [
        (word, [round(float(edge) * PIXELS_PER_POINT) for edge in edges])
        for *edges, word in WORD.findall(_output("pdftotext", "-bbox", *page, "-").decode())
    ]
    footer = max(top for _, (_, top, _) in words) - 2
    for word, (left, top, bottom) in words:
        if re.fullmatch(r"[\da-f]{12}", word) and bottom > footer:
            image.paste("white", (left - 2, top, left + 8 * (bottom - top), bottom))
        elif re.fullmatch(r"[\da-f]{64}|[\d.]+\+[\da-f]{10},", word):
            image.paste("white", (0, top, image.width, footer))
    return image


def same_pages(one: Path, other: Path) -> bool:
    count = len(PdfReader(one).pages)
    return count == len(PdfReader(other).pages) and all(
        page_without_digests(one, number).tobytes() == page_without_digests(other, number).tobytes()
        for number in range(1, count + 1)
    )


def update(folder: Path, built: list[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for report in built:
        kept = folder / report.name
        if not kept.exists() or not same_pages(kept, report):
            shutil.copyfile(report, kept)
            print(f"Wrote {kept}")
    for kept in set(folder.glob("*.pdf")) - {folder / report.name for report in built}:
        kept.unlink()
        print(f"Removed {kept}")


if __name__ == "__main__":
    outcomes = gearmill.build(map(catalog.example_path, catalog.report_names()), REPORTS / "all", format="pdf")
    update(REPORTS / "examples", [outcome.files["pdf"] for outcome in outcomes])
