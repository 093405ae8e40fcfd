"""Makes docs/workbench.png: the gear pair with too narrow a face, and the changes that would do. Needs Chromium."""

import io

from PIL import Image, ImageOps

from driving import chromium, wait_for_answer, workbench
from gearmill import catalog

PICTURE = catalog.NOTEBOOKS.parent / "docs" / "workbench.png"

if __name__ == "__main__":
    with workbench(catalog.example_path("agma_gear_pair")) as served, chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 840})
        page.goto(served.url)
        wait_for_answer(page)
        page.fill("[name=face_width]", "3 in")
        page.wait_for_selector("#suggestions [data-key]", timeout=120_000)
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    ImageOps.expand(picture, 1, "#c8ced6").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2).save(
        PICTURE, optimize=True
    )
