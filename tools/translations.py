"""Bring the gettext catalogues in step with the library and the notebooks.

Usage: python tools/translations.py [NEW_LANGUAGE]
"""

import ast
import io
import json
import re
import sys
import tarfile
from collections.abc import Iterator
from itertools import product
from string import ascii_lowercase

from babel.messages import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import read_po, write_po

from gearmill import catalog
from gearmill.calc.cell import texts_in
from gearmill.language import LOCALE, message_id, paragraphs
from gearmill.models import model_for
from gearmill.models.reference import keys
from gearmill.units import kinds
from gearmill.units.reading import described_kind
from gearmill.workbench.gallery import about
from gearmill.workbench.sentences import sentences
from gearmill.workbench.texts import page_texts
from gearmill.workbench.values import FROM_FILE_ONLY

RELEASES = [catalog.NOTEBOOKS.parent / "tests" / "cases" / name for name in ("released.tar.xz", "released_2.tar.xz")]
# The modules whose faults the workbench shows at a form. Those of a calc cell are for the author of a notebook.
FAULTY = (
    "models/*.py", "elements/**/*.py", "workbench/*.py", "units/reading.py", "units/numbers.py", "sheet/givens.py",
    "sheet/overrides.py", "sheet/requirements.py", "questions/limits.py", "questions/targets.py", "run/engine.py",
    "inputs/examples.py", "inputs/files.py", "inputs/notebooks.py", "inputs/own.py", "inputs/pictures.py",
    "inputs/validation.py", "inputs/yaml_text.py", "inputs/own_values.py", "inputs/list_files.py",
)  # fmt: skip
_FAULTS = ("Fault", "InputError", "NotebookError", "Outdated", "_fault", "_refusal")
_PARTS_OF_FAULTS = ("cause", "cure", "message", "expected", "where", "amounts", "reach", "wanted", "also")


def _notebooks() -> Iterator[tuple[str, bytes]]:
    """Today's, then the released ones: a copy that a user made of one must stay translated."""
    for report in catalog.report_names():
        yield f"{report}.ipynb", catalog.notebook_path(report).read_bytes()
    for release in RELEASES:
        with tarfile.open(release) as archive:
            for name in sorted(archive.getnames()):
                if name.startswith("notebooks/") and (file := archive.extractfile(name)):
                    yield f"released/{name}", file.read()


def _marked(source: str) -> Iterator[str]:
    for _, message, _, _ in extract("python", io.BytesIO(source.encode()), {"tr": None}):
        yield str(message)


def _spellings(node: ast.expr) -> list[str]:
    """The texts that an expression can give, with {} for what only a run can tell."""
    match node:
        case ast.Constant(str(text)):
            return [text]
        case ast.JoinedStr(pieces):
            return ["".join(parts) for parts in product(*map(_spellings, pieces))]
        case ast.BinOp(left, ast.Add(), right):
            return ["".join(parts) for parts in product(_spellings(left), _spellings(right))]
        case ast.IfExp(_, one, other) | ast.BoolOp(_, [one, other]):
            return _spellings(one) + _spellings(other)
        case ast.FormattedValue(ast.IfExp() | ast.BoolOp() as inner):
            return _spellings(inner)
    return ["{}"]


def _fault_patterns(source: str) -> Iterator[str]:
    """Each sentence of the faults that a module raises, with {a}, {b} and so on for its values."""
    texts: list[str] = []
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name), arguments) if name in _FAULTS:
                texts += [text for each in arguments for text in _spellings(each)]
            case ast.Assign([ast.Name(name)], value) if name in _PARTS_OF_FAULTS:
                texts += _spellings(value)
            case ast.Assign(value=ast.Tuple(values)):
                texts += [text for each in values for text in _spellings(each) if text.endswith(".")]
            case ast.Assign(value=value) | ast.Return(ast.expr() as value):
                texts += [text for text in _spellings(value) if text.endswith(".")]
    for sentence in (sentence for text in texts for sentence in sentences(text)):
        sentence = re.sub(r"^\{\} (?=[A-Z])|(?<=\{\})\{\}", "", sentence)  # a whole sentence, or one more value
        if " " in sentence and re.search("[a-z]{2}", sentence):
            for letter in ascii_lowercase:
                sentence = sentence.replace("{}", f"{{{letter}}}", 1)
            yield sentence


def _of_the_form() -> Iterator[str]:
    """What the workbench shows of the models, beyond their marked labels."""
    yield from (described_kind(kind) for kind in kinds.ALL)
    for report in catalog.report_names():
        yield about(report)
        for key, spec in keys(model_for(report)):
            if key not in FROM_FILE_ONLY:
                yield from (spec.label, spec.help, *map(described_kind, spec.kinds))
                if not (spec.kinds or spec.choices or spec.model):
                    yield spec.expected


def messages() -> dict[str, str]:
    """Every text that a page can show, with the first file that holds it."""
    found: dict[str, str] = {}
    for path in sorted(catalog.PACKAGE.rglob("*.py")):
        for message in _marked(path.read_text(encoding="utf-8")):
            found.setdefault(message, path.relative_to(catalog.PACKAGE).as_posix())
    for place, notebook in _notebooks():
        for cell in json.loads(notebook)["cells"]:
            source = "".join(cell["source"])
            if cell["cell_type"] == "markdown":
                hidden = "remove-cell" in cell["metadata"].get("tags", ())
                texts = iter(()) if hidden else map(message_id, paragraphs(source))
            else:
                texts = texts_in(source) if source.startswith("%%calc") else _marked(source)
            for text in texts:
                found.setdefault(text, place)
    for text in filter(None, [*page_texts(), *_of_the_form()]):
        found.setdefault(str(text), "workbench")
    for path in sorted({path for pattern in FAULTY for path in catalog.PACKAGE.glob(pattern)}):
        for text in _fault_patterns(path.read_text(encoding="utf-8")):
            found.setdefault(text, path.relative_to(catalog.PACKAGE).as_posix())
    return found


def update(language: str, known: dict[str, str] | None = None) -> list[str]:
    """Rewrite one catalogue, and return what it has yet to translate."""
    path = LOCALE / f"{language.replace('-', '_')}.po"
    old = read_po(io.BytesIO(path.read_bytes() if path.exists() else b""))
    translated = {str(entry.id): str(entry.string) for entry in old if entry.string} | (known or {})
    new = Catalog()
    for message, place in messages().items():
        new.add(message, translated.get(message, ""), [(place, 0)]).flags.clear()
    header = f'msgid ""\nmsgstr ""\n"Language: {path.stem}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    write_po(body := io.BytesIO(), new, width=0, omit_header=True, include_lineno=False)
    path.write_bytes(header.encode() + body.getvalue())
    return [str(entry.id) for entry in new if entry.id and not entry.string]


if __name__ == "__main__":
    for name in sys.argv[1:] or [path.stem for path in LOCALE.glob("*.po")]:
        print(f"{name}: {len(update(name))} texts to translate")
