"""The files that a design depends on: those that it names, and those that its notebook was seen to open."""

import ast
import json
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from gearmill import limits
from gearmill.cache import cache_path
from gearmill.errors import InputError
from gearmill.inputs.files import read_bytes
from gearmill.inputs.list_files import TABLES
from gearmill.inputs.notebooks import Notebook, find_notebook
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.pictures import file_name, markdown_pictures
from gearmill.words import word

_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".bmp", ".tif", ".tiff")
_SUFFIXES = (*TABLES, *_PICTURES, ".ipynb", ".py", ".txt", ".dat", ".json", ".yaml", ".yml", ".toml", ".npy", ".npz")
_QUOTED = re.compile(r"""(?m)#.*|"([^"\n]*)"|'([^'\n]*)'""")
_IMG = re.compile(r"""(?i)<img\b[^>]*?\bsrc=["']?([^"'>]+)""")
_LONGEST_NAME = 260


def design_files(parameters: Parameters) -> list[Path]:
    """Every other file whose change, or arrival, may change a parameter file's report. The paths are absolute.

    It runs no code and refuses nothing, so it also serves a design that cannot be built yet.
    """
    typed = list(_texts(parameters.typed))
    names = [text for key, text in typed if key == "logo" or _is_file_name(text)]
    names += [name for _, text in typed for name in markdown_pictures(text)]
    files = _paths(names, parameters.folder) + [path.resolve() for path in parameters.tables]
    with suppress(InputError):
        notebook = find_notebook(parameters.typed.get("report"), parameters.folder)
        if notebook.own:
            opened = opened_by(notebook)
            files += [*named_files(notebook, parameters.typed, pictures=True), *opened]
            # To follow what the notebook writes would build it for ever.
            files = [path for path in files if not opened.get(path)]
    return list(dict.fromkeys(files))


def named_files(notebook: Notebook, typed: dict[str, Any], pictures: bool = False) -> list[Path]:
    """What a notebook's code and inputs name, there or not, and what those notebooks and modules name in turn."""
    folder = Path(notebook.folder)
    stated = {word(key) for key in typed}
    kept = {name: value for name, value in notebook.example.items() if word(name) not in stated}
    inputs = {key: value for key, value in (kept | typed).items() if key not in ("report", "document", "commentary")}
    first = _paths([text for _, text in _texts(inputs) if _is_file_name(text)], folder)
    first += _in_notebook(notebook, pictures)
    # Each file, with the folder in which its code runs.
    queue, found = [(path, folder) for path in first], {}
    for path, home in queue:
        if path in found:
            continue
        found[path] = home
        with suppress(InputError):
            if path.suffix.lower() == ".ipynb":
                part = find_notebook(path.name, path.parent)
                queue += [(each, path.parent) for each in _in_notebook(part, pictures)]
            elif path.suffix == ".py":
                source = read_bytes(path, limits.FILE_BYTES).decode("utf-8-sig", "replace")
                queue += [(each, home) for each in _in_code(source, home, path.parent)]
    return list(found)


def journal_path(notebook: Notebook) -> Path:
    """Each line of this file is a path that a run of the notebook opened, and whether it wrote it."""
    return cache_path(Path(notebook.folder).resolve() / notebook.name, "opened")


def opened_by(notebook: Notebook) -> dict[Path, bool]:
    """Whether each file was written, by the last run that opened it. Only so is a computed name known."""
    opened = {}
    with suppress(OSError):
        for line in journal_path(notebook).read_bytes().splitlines():
            with suppress(ValueError, TypeError):
                name, written = json.loads(line)
                opened[Path(name)] = bool(written)
    return opened


def _texts(typed: Any, key: str = "") -> Iterator[tuple[str, str]]:
    """Each text among the values, with its own key."""
    if isinstance(typed, str):
        yield key, typed
    elif isinstance(typed, dict):
        for name, value in typed.items():
            yield from _texts(value, word(str(name)).rpartition(".")[2])
    elif isinstance(typed, list | tuple):
        for value in typed:
            yield from _texts(value, key)


def _is_file_name(text: str) -> bool:
    return text.lower().endswith(_SUFFIXES) and text.lower() not in _SUFFIXES


def _paths(names: Iterable[str], folder: Path) -> list[Path]:
    usable = [name for name in names if 0 < len(name) < _LONGEST_NAME and name.isprintable()]
    # Neither an address nor a share on the network: a look at one may hang.
    local = [name for name in (name.replace("\\", "/") for name in usable) if not re.match(r"\w\w+:|//", name)]
    return [Path(os.path.normpath(Path(os.path.realpath(folder), name))) for name in local]


def _in_notebook(notebook: Notebook, pictures: bool) -> list[Path]:
    folder, files = Path(notebook.folder), []
    for kind, tags, source in notebook.cells:
        if kind == "code" and {"parameters", "injected-parameters"}.isdisjoint(tags):
            files += _in_code(source, folder, folder)
        elif kind == "markdown" and pictures:
            files += _paths([*markdown_pictures(source), *map(file_name, _IMG.findall(source))], folder)
    return files


class _Mentions(NamedTuple):
    """`modules` are paths with no suffix, each with the number of dots before it."""

    files: list[str]
    modules: list[tuple[int, str]]


def _in_code(source: str, folder: Path, package: Path) -> list[Path]:
    mentions = _mentions(source)
    files = _paths(mentions.files, folder)
    for level, module in mentions.modules:
        home = package.joinpath(*[".."] * (level - 1)) if level else folder
        there = [path for path in _paths([f"{module}.py", f"{module}/__init__.py"], home) if os.path.isfile(path)]  # noqa: PTH113
        if not there and not level and "/" not in module and not _is_installed(module):
            there = _paths([f"{module}.py"], home)
        files += there
    return files


@lru_cache(1024)
def _mentions(source: str) -> _Mentions:
    try:
        tree = ast.parse(re.sub(r"(?m)^([ \t]*)[%!].*", r"\1pass", source))
    except (SyntaxError, ValueError, RecursionError):  # as a calc cell is
        quoted = [double or single for double, single in _QUOTED.findall(source)]
        return _Mentions(list(filter(_is_file_name, quoted)), [])
    mentions = _Mentions([], [])
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and _is_file_name(node.value):
            mentions.files.append(node.value)
        elif isinstance(node, ast.Import):
            for alias in node.names:
                mentions.modules.extend((0, module) for module in _with_packages(alias.name))
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                dotted = f"{node.module}.{alias.name}" if node.module else alias.name
                mentions.modules.extend((node.level, module) for module in _with_packages(dotted))
    return mentions


def _with_packages(dotted: str) -> list[str]:
    parts = dotted.split(".")
    return ["/".join(parts[:end]) for end in range(1, len(parts) + 1)]


@lru_cache(1024)
def _is_installed(module: str) -> bool:
    return module in sys.modules or find_spec(module) is not None
