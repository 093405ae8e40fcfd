"""The fonts that every report carries, and what they can show."""

from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent
SANS = "Gearmill Sans"


@cache
def _advances() -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(FOLDER / "sans-regular.ttf") as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width(text: str) -> float:
    """The width of a line of text, in ems."""
    advances = _advances()
    return sum(advances.get(letter, 1.0) for letter in text)


def missing_letters(text: str) -> list[str]:
    """The characters of a text that the fonts cannot show."""
    unusual = {letter for letter in text if not (" " <= letter <= "~" or letter.isspace())}
    return sorted(unusual - _advances().keys()) if unusual else []
