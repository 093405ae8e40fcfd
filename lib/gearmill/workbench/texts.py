"""The words of the two pages, which their scripts and markup mark for translation."""

import json
import re
from functools import cache
from pathlib import Path

from gearmill.language import languages, translate

STATIC = Path(__file__).parent / "static"
_MARKED = re.compile(r'(?:\btr\(\s*|\bdata-(?:text|label)=)("(?:[^"\\]|\\.)*")')


def page_texts() -> list[str]:
    paths = sorted(path for path in STATIC.iterdir() if path.suffix in (".js", ".html"))
    return [json.loads(text) for path in paths for text in _MARKED.findall(path.read_text(encoding="utf-8"))]


@cache
def translated_texts() -> str:
    """As JSON, by language."""
    texts = page_texts()
    return json.dumps({name: {text: translate(text, name) for text in texts} for name in languages()})
