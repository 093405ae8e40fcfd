"""The files that `gearmill new` writes."""

import io
import json
import os
import re
import textwrap
from contextlib import suppress
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.scalarstring import DoubleQuotedScalarString, LiteralScalarString

from gearmill import catalog
from gearmill.errors import Fault, InputError, nearest, quoted
from gearmill.inputs.declarations import Declaration
from gearmill.inputs.notebooks import find_notebook
from gearmill.inputs.own_values import with_examples
from gearmill.inputs.pictures import PictureError, as_picture
from gearmill.inputs.yaml_text import parse_tree
from gearmill.models import Inputs, model_for
from gearmill.models.reference import default_text, description, json_schema, keys
from gearmill.words import word

CALCULATION = "calculation"
_TEMPLATES = Path(__file__).parent / "templates"
_PARAGRAPHS = re.compile(r"\S[^\0-\x1f]*(\n[^\0-\x1f]*)+")
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".bmp", ".tif", ".tiff")
_FIRST = ("report", "title", "units", "language", "decimal")


def starters() -> dict[str, str]:
    """What each name starts."""
    titles = {name: find_notebook(name, Path()).title for name in catalog.report_names()}
    return titles | {CALCULATION: "A short notebook, to begin a calculation of your own"}


def starter_files(report: str, file: Path | None, with_notebook: bool) -> dict[Path, bytes]:
    """The example with its other keys as comments, the schema that it links, and a copy of the notebook."""
    if report.lower().endswith(".ipynb"):
        return _files_for_own(Path(report), file, with_notebook)
    names = [*catalog.report_names(), CALCULATION]
    if (name := word(report)) not in names:
        raise InputError(f"{quoted(report)} is not a report.{nearest(name, names)} Expected one of {', '.join(names)}.")
    file = file or Path(f"{name}.yaml")
    if name == CALCULATION:
        text = (_TEMPLATES / f"{name}.yaml").read_text(encoding="utf-8")
        return _files(file, text, notebook=_TEMPLATES / f"{name}.ipynb")
    text = catalog.example_path(name).read_text(encoding="utf-8")
    return _files(file, text, name, catalog.notebook_path(name) if with_notebook else None)


def _files_for_own(path: Path, file: Path | None, with_notebook: bool) -> dict[Path, bytes]:
    """The examples of the inputs that a file must give, with what each input expects as a comment."""
    if with_notebook:
        raise InputError(f"--notebook: {path} is your own already. The new file names it where it is.")
    notebook, file = find_notebook(path.name, path.parent), file or path.with_suffix(".yaml")
    model = notebook.model
    declared: dict[str, Declaration] = getattr(model, "declarations", {})
    examples = {name: value for name, value in notebook.example.items() if name != "report" and value is not None}
    stated = {
        name: value for name, value in examples.items() if name not in declared or not declared[name].may_be_left_out
    }
    lines, section = [as_yaml({"report": Path(os.path.relpath(path, file.parent)).as_posix()})], ""
    for name, value in with_examples(declared, {}, stated).items():
        if name in declared and declared[name].section != section:
            lines.append(f"\n# {(section := declared[name].section)}\n")
        first, _, rest = as_yaml({name: value}).partition("\n")
        label = declared[name].label if name in declared else ""
        lines.append(f"{first}  # {label}\n{rest}" if label else f"{first}\n{rest}")
    files, text = _files(file, ""), "".join(lines)
    return files | _with_schema(file, text, model, path.stem, every=True)


def carried_files(
    parameters: dict[str, Any], pictures: dict[str, bytes], file: Path, with_notebook: bool
) -> dict[Path, bytes]:
    """The parameter file that a report carries, and the pictures that it names."""
    name = parameters.get("report")
    is_ours = name in catalog.report_names()
    if with_notebook and not is_ours:
        raise InputError("--notebook: this report comes from its author's own notebook, and does not carry it.")
    ordered = {key: parameters[key] for key in dict.fromkeys([*_FIRST, *parameters]) if key in parameters}
    if is_ours:
        with suppress(InputError):  # a file that is refused can still be written, and mended
            like = model_for(str(name)).read(parameters).as_typed()
            last = [key for key in like if key in Inputs.model_fields and key not in _FIRST]
            like = dict.fromkeys(_FIRST) | {key: like[key] for key in sorted(like, key=last.__contains__)}
            ordered = _in_order(parameters, like)
    text = as_yaml(ordered)
    files = _files(
        file, text, str(name) if is_ours else "", catalog.notebook_path(str(name)) if with_notebook else None
    )
    return files | _new_pictures(pictures, file.parent)


def _in_order(typed: Any, like: Any) -> Any:
    """A report carries its keys sorted by the alphabet."""
    if isinstance(typed, dict) and isinstance(like, dict):
        return {key: _in_order(typed[key], like.get(key)) for key in like | typed if key in typed}
    if isinstance(typed, list) and isinstance(like, list) and len(typed) == len(like):
        return list(map(_in_order, typed, like))
    return typed


def _files(file: Path, text: str, report: str = "", notebook: Path | None = None) -> dict[Path, bytes]:
    if file.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(Fault("", "expected a file name that ends in .yaml.", str(file)))
    files = {file: b""}
    if notebook:
        files[copy := file.with_suffix(".ipynb")] = notebook.read_bytes()
        text = re.sub(r"(?m)^report:.*", lambda _: f"report: {json.dumps(copy.name, ensure_ascii=False)}", text)
    _refuse([path for path in files if path.exists()])
    if report:
        return files | _with_schema(file, text, model_for(report), report)
    return files | {file: text.encode()}


def _with_schema(file: Path, text: str, model: type[Inputs], name: str, every: bool = False) -> dict[Path, bytes]:
    """The file lists the keys that it does not use, or `every` one where no manual does."""
    schema = file.with_name(f"{name}.schema.json")
    text = f"# yaml-language-server: $schema=./{schema.name}\n{text}\n{_other_keys(model, text, every)}"
    return {file: text.encode(), schema: json.dumps(json_schema(model), indent=2, ensure_ascii=False).encode()}


def _refuse(taken: list[Path]) -> None:
    if taken:
        cure = "exists already. Choose another name or folder, or delete it first."
        raise InputError(*(Fault("", cure, str(path)) for path in taken))


def _new_pictures(pictures: dict[str, bytes], folder: Path) -> dict[Path, bytes]:
    """A report may be anyone's, so it gets to write pictures alone, and over no other file."""
    files = picture_files(pictures, folder)
    for path, data in files.items():
        try:
            as_picture(data)
            is_picture = path.suffix.lower() in _PICTURES and path.resolve().is_relative_to(folder.resolve())
        except PictureError:
            is_picture = False
        if not is_picture:
            raise InputError(Fault("", "is carried by the report as a picture, and is none.", str(path)))
    _refuse([path for path, data in files.items() if path.exists() and (path.is_dir() or path.read_bytes() != data)])
    return {path: data for path, data in files.items() if not path.exists()}


def as_yaml(typed: dict[str, Any]) -> str:
    """As a person would type it: no quotes round a plain number, and a paragraph as a block."""

    def natural(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: natural(inner) for key, inner in value.items()}
        if isinstance(value, list):
            return [natural(inner) for inner in value]
        if isinstance(value, str) and re.fullmatch(r"true|false|(0|-?[1-9]\d{0,8})(\.\d{0,3}[1-9])?", value):
            return json.loads(value)
        if isinstance(value, str) and value.startswith(("“", "‘", "„")):  # which would be read as quoting
            return DoubleQuotedScalarString(value)
        return LiteralScalarString(value) if isinstance(value, str) and _PARAGRAPHS.fullmatch(value) else value

    writer = YAML()
    writer.width = 4096
    writer.indent(mapping=2, sequence=4, offset=2)
    writer.dump(natural(json.loads(json.dumps(typed))), text := io.StringIO())
    return text.getvalue()


def picture_files(pictures: dict[str, bytes], folder: Path) -> dict[Path, bytes]:
    """Where a parameter file in that folder finds them."""
    return {folder / name.replace("\\", "/"): data for name, data in pictures.items()}


def _other_keys(model: type[Inputs], example: str, every: bool) -> str:
    used = {re.sub(r"\.\d+", ".N", key) for key in parse_tree(example, "example").lines}
    unused = [(key, spec) for key, spec in keys(model) if (every or key not in used) and (not spec.model or spec.read)]
    lines = [
        f"# {'The' if every else 'Other'} keys of this report. A dot means nesting: for a.b, write b indented under a."
    ]
    for key, spec in sorted(unused, key=lambda pair: pair[0].partition(".")[0] in Inputs.model_fields):
        default = f" Default: {default_text(spec)}." if default_text(spec) else ""
        default += f" Usually {' to '.join(spec.usual)}." if every and spec.usual else ""
        first, later = f"#   {key:<34} ", "#".ljust(39)
        lines += textwrap.wrap(description(spec) + default, 118, initial_indent=first, subsequent_indent=later)
    return "\n".join(lines) + "\n"
