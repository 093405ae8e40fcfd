"""Fuzzes the value parser: any text must give a finite value or an InputError.

Usage: pip install atheris && python tools/fuzz_values.py -max_total_time=60 [CORPUS_FOLDER]
"""

import math
import sys
from contextlib import suppress

import atheris

with atheris.instrument_imports(include=["gearmill"]):
    from gearmill.errors import InputError
    from gearmill.units import kinds
    from gearmill.units.numbers import Marks
    from gearmill.units.reading import as_text, read_any, read_value


def attempt(data: bytes) -> None:
    if len(data) < 2:
        return
    kind, marks = kinds.ALL[data[0] % len(kinds.ALL)], Marks(".,"[data[1] & 1], bool(data[1] & 2))
    text = data[2:].decode(errors="ignore")
    with suppress(InputError):
        read_any(text, marks)
    try:
        value = read_value(text, kind, marks=marks)
    except InputError:
        return
    assert math.isfinite(value.si), text
    assert read_value(as_text(value), kind).si == value.si, text


atheris.Setup(sys.argv, attempt)
atheris.Fuzz()
