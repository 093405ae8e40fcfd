"""Writes a draft into its file. Every line that was not edited keeps its bytes."""

import os
import re
import shutil
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

from gearmill import limits
from gearmill.errors import Fault, InputError
from gearmill.inputs.files import decode
from gearmill.inputs.yaml_text import ordinary
from gearmill.workbench.changes import next_change
from gearmill.workbench.patching import Patcher
from gearmill.workbench.yaml_writing import Writer

_ENCODINGS = ("utf-8", "cp1252", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_LONGEST = 30  # seconds; a change takes a few hundredths
_ENDING = re.compile("(\r*\n|\r)")


def rewritten(data: bytes, name: str, wanted: dict[str, Any], read: Callable[[str], dict[str, Any]]) -> bytes:
    """The bytes of a file, changed until `read` finds `wanted` in their text."""
    text = decode(data, name)
    encoding = next(each for each in _ENCODINGS if _is_written_in(each, data, text))
    before = ordinary(text)
    after = _patched(before, Writer(before.lstrip().startswith("{"), encoding), name, wanted, read)
    data = _with_old_lines(data.decode(encoding), before, after).encode(encoding)
    if len(data) > limits.FILE_BYTES:
        raise InputError(Fault("", f"would pass the limit of {limits.FILE_BYTES // 1000} kB. Trim its text.", name))
    if read(decode(data, name)) != wanted:
        raise _refusal(name, "")
    return data


def _is_written_in(encoding: str, data: bytes, text: str) -> bool:
    with suppress(UnicodeError, InputError):
        return decode(data.decode(encoding).encode(), "") == text
    return False


def _patched(text: str, writer: Writer, name: str, wanted: dict[str, Any], read: Callable[[str], Any]) -> str:
    """The text is read again after each change, so what an alias shared is set right too.

    Values that were met before show that the changes lead nowhere.
    """
    seen, key, deadline = [], "", time.monotonic() + _LONGEST
    with suppress(InputError, LookupError, RecursionError):
        while (now := read(text)) not in seen and time.monotonic() < deadline:
            seen.append(now)
            if (change := next_change(now, wanted)) is None:
                return text
            key = ".".join(str(part + 1) if isinstance(part, int) else part for part in change.address)
            text = Patcher(text, writer).apply(change, now)
    raise _refusal(name, key)


def _refusal(name: str, key: str) -> InputError:
    cure = "Change it in an editor, and save again. Your edits are still in the form."
    return InputError(Fault(key, f"cannot be changed safely as the file is laid out. {cure}", name))


def _with_old_lines(raw: str, before: str, after: str) -> str:
    """`before` is `raw` as the reader sees it, line for line. The byte-order mark and the line endings stay."""
    body = raw.lstrip("\ufeff")
    mark, body = raw[: len(raw) - len(body)], body.rstrip("\0\x1a")
    pieces = _ENDING.split(body)
    ending = pieces[1] if len(pieces) > 1 else "\n"
    old, new = list(zip(pieces[::2], [*pieces[1::2], ending], strict=True)), after.split("\n")
    lines: list[tuple[str, str]] = []
    for action, i, i_end, j, j_end in SequenceMatcher(None, before.split("\n"), new, autojunk=False).get_opcodes():
        own = old[i][1] if action == "replace" else ending
        lines += old[i:i_end] if action == "equal" else [(line, own) for line in new[j:j_end]]
    return mark + "".join(line + end for line, end in lines[:-1]) + lines[-1][0] + raw[len(mark) + len(body) :]


def replace_file(path: Path, data: bytes) -> None:
    """Whole or not at all, and with the permissions that it had."""
    draft = None
    try:
        if not os.access(path, os.W_OK):
            raise PermissionError(0, "it is read-only")
        with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".", suffix=".part", delete=False) as file:
            draft = Path(file.name)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        cure = "Close any program that holds it, allow writing, or free some space. Your edits are still in the form."
        raise InputError(Fault("", f"cannot be written: {error.strerror}. {cure}", path.name)) from None
    finally:
        if draft:
            draft.unlink(missing_ok=True)
