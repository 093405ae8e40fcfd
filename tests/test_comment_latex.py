"""LaTeX in the comments of calc lines."""

import subprocess

from gearmill.render import html
from gearmill.sheet.blocks import block
from own_notebooks import OPEN, built, calc, write

CELL = r"""%%calc
## Loads by $\frac{a}{b}$
b = 600 mm  # Width $\half w$ [note: With $x_bar$ and $\bar y$, for $5 or $6.]
b <= 0.5 m  # Keep $\sqrt{q}$ under {b}, not {nothing}.
c = 1 mm    # Gap $\frc{a}$
"""


def test_both_formats_typeset_it_and_what_cannot_be_read_warns_once(tmp_path):
    path = write(tmp_path, [OPEN, r"md:$\newcommand{\half}{\tfrac12}$ A plate.", CELL, "sheet.finish()"])
    outcome = built(path, "html,pdf")
    assert [warning for warning in map(str, outcome.warnings) if "LaTeX" in warning] == [
        'Cell 3 of the notebook: This LaTeX is shown as it was typed. Unknown command "\\frc".'
    ]
    page = (tmp_path / "out" / "n.html").read_text(encoding="utf-8").partition("<main>")[2]
    paper = subprocess.check_output(["pdftotext", tmp_path / "out" / "n.pdf", "-"], encoding="utf-8")
    for text in (page, paper):
        assert "\\frc{a}" in text
        assert not any(command in text for command in ("\\frac", "\\half", "\\sqrt", "\\bar"))
        assert "$5 or $6" in text
        assert "not {nothing}" in text
    assert all(f"<{tag}" in page for tag in ("mfrac", "msqrt", "mover"))


def test_the_preview_in_jupyter_typesets_it():
    sheet = calc(r"b = 600 mm  # Width $\frac{a}{b}$")
    assert "<mfrac>" in html.write([block(entry, sheet.display) for entry in sheet.record.entries])
