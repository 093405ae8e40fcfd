"""Makes docs/report.png from two pages of an example report. Needs pdftoppm."""

import io
import subprocess

from PIL import Image, ImageOps
from pypdf import PdfReader

from gearmill import catalog

ROOT = catalog.NOTEBOOKS.parent
REPORT = ROOT / "reports" / "examples" / "agma_gear_pair.pdf"


def top_of(page: int) -> Image.Image:
    command = ["pdftoppm", "-png", "-r", "110", "-f", str(page), "-l", str(page), str(REPORT)]
    image = Image.open(io.BytesIO(subprocess.run(command, check=True, capture_output=True).stdout))
    return ImageOps.expand(image.crop((40, 40, image.width - 40, int(0.79 * image.height))), 1, "#c8ced6")


if __name__ == "__main__":
    worked = next(n for n, page in enumerate(PdfReader(REPORT).pages, 1) if "Eq. 14-27" in page.extract_text())
    left, right = top_of(1), top_of(worked)
    picture = Image.new("RGB", (2 * left.width + 16, left.height), "white")
    picture.paste(left, (0, 0))
    picture.paste(right, (left.width + 16, 0))
    picture.save(ROOT / "docs" / "report.png", optimize=True)
