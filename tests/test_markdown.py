"""The mathematics that Jupyter's users write in Markdown cells."""

import pytest

from gearmill.render.markdown import markdown_blocks


@pytest.mark.parametrize(
    "text", [r"$$\begin{aligned}a&=b\\c&=d\end{aligned}$$", "\\begin{align*}\na &= b \\\\\nc &= d\n\\end{align*}"]
)
def test_aligned_equations_are_set_line_by_line(text):
    assert markdown_blocks(text) == markdown_blocks(r"$$\begin{matrix}a=b\\c=d\end{matrix}$$")
    assert "stack" in str(markdown_blocks(text))


def test_an_equation_needs_no_dollar_signs():
    assert markdown_blocks(r"\begin{equation}a=b\end{equation}") == markdown_blocks("$$a=b$$")
