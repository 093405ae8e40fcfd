"""What was handed in: answer files, and the rows of a forms tool's export."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from gearmill import limits
from gearmill.batch.sources import expanded
from gearmill.coursework.roster import identity, identity_columns, is_rule, spelling, who
from gearmill.errors import Fault, GearmillError, InputError
from gearmill.inputs.files import decode, read_bytes
from gearmill.inputs.tables import read_table, text_of
from gearmill.inputs.workbook import Percentage
from gearmill.inputs.yaml_text import ordinary, parse_tree
from gearmill.language import languages
from gearmill.models.fields import dotted
from gearmill.words import cased_key, word

_TABLES = (".csv", ".tsv", ".xlsx", ".xlsm")
_NO_PAPER = re.compile(
    r"(?i)(\.|~\$).*|__MACOSX|desktop\.ini|(eh)?thumbs\.db|icon\r|.*\.feedback\.html"
    r"|(gradebook|(canvas|moodle)-import)(-of-answers.*)?\.csv"
)
# What Canvas, Moodle and Blackboard put before a file's name.
_SITE_PREFIX = re.compile(r"(?i)^[^_]+_(late_)?\d+_\d+_|^.*_assignsubmission_file_|^.*_attempt_[\d-]+_")
_MOODLE = re.compile(r"(.+)_\d+_assignsubmission_")  # the number is Moodle's own, and nobody's id
_ENDING = re.compile(r"(?i)(?:\.answers(?:-(\d+))?)?(?: ?\((\d+)\))?(?:\.(?:ya?ml|json|txt|csv|pdf|docx?|xlsx?))+$")
_SENT = re.compile(r"timestamp|(completion|submission)_time|submitted(_at|_on)?|carimbo_de_data_hora|hora_de_conclusao")
_REMARK = re.compile(
    r"(comments?|notes?|remarks?|feedback|(total_)?(score|points)|comentarios?|observac(ao|oes)|pontuacao)(_.*)?|date|data"
    r"|course|class|section|group|turma|curso|grupo|disciplina|start_time|last_modified_time|hora_de_inicio"
)
_MOMENT = re.compile(
    r"(?i)(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[-_ T,]+(\d\d?)[-:.](\d\d)(?:[-:.](\d\d))?\s?([ap])?)?"
)
_BLANK = re.compile(r"[-–—?_.…\s]*|(?i:n/a)")


class Answer(NamedTuple):
    """`text` is None where it was left blank, and a number where a spreadsheet holds one."""

    heading: str
    text: Any
    place: str


@dataclass
class Paper:
    """One answer file, or one row of a `form`. `graded` stays empty where `errors` says why.

    `id` is as the paper states it, until its student is known. `sent` and then `copy` tell which of two is the later.
    """

    source: str
    path: Path
    id: str = ""
    name: str = ""
    email: str = ""
    form: bool = False
    identified: bool = False  # by more than its file's name
    sent: float = 0
    copy: int = 0
    said: dict[str, str] = field(default_factory=dict)  # its language and decimal mark
    answers: list[Answer] = field(default_factory=list)
    graded: dict[str, Any] = field(default_factory=dict)
    title: str = ""  # of the assignment
    page: str = ""
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    file_warnings: list[str] = field(default_factory=list)  # the same for every row of a form
    exit_status: int = 0
    superseded_by: str = ""

    def fail(self, error: GearmillError) -> None:
        self.errors, self.exit_status = str(error).splitlines(), error.exit_status

    @property
    def uploader(self) -> str:
        """The name that Moodle put before the file's, or on its folder."""
        found = _MOODLE.match(self.path.name) or _MOODLE.match(self.path.parent.name)
        return found[1] if found and not self.form else ""

    @property
    def stem(self) -> str:
        """The file's name as the student gave it, with no ending."""
        return _ENDING.sub("", _SITE_PREFIX.sub("", self.path.name))


def read_papers(given: Iterable[str]) -> list[Paper]:
    """Whatever a student put in a folder is listed, even if it turns out to be unreadable."""
    papers = []
    for name in dict.fromkeys(name for each in expanded(given) for name in _files(each)):
        paper = Paper(name, path := Path(name))
        with suppress(OSError):
            paper.sent = _moment(path.name) or path.stat().st_mtime
        if ending := _ENDING.search(path.name):
            paper.copy = int(ending[1] or ending[2] or 0)
        try:
            papers += _rows(paper) if path.suffix.lower() in _TABLES else [_filled(paper, _lines(paper))]
        except InputError as error:
            paper.fail(error)
            papers.append(paper)
    return papers


def _files(given: str) -> list[str]:
    def is_paper(path: Path) -> bool:
        is_handout = path.suffix in (".html", ".pdf") and path.with_suffix(".answers.yaml").exists()
        return path.is_file() and not is_handout and not any(map(_NO_PAPER.fullmatch, path.relative_to(given).parts))

    return [str(path) for path in sorted(Path(given).rglob("*")) if is_paper(path)] or [given]


def _filled(paper: Paper, answers: list[Answer]) -> Paper:
    """With what is said of the student and the paper set apart from the answers."""
    columns = identity_columns(answer.heading for answer in answers)
    if len(ids := [answer for answer in answers if identity(answer.heading) == "id"]) > 1:
        # Beside another id, `Ra` is a reaction and no registration number.
        columns |= identity_columns(answer.heading for answer in ids if spelling(answer.heading) != "ra")
    cells = {heading: text for heading, text, _ in answers if isinstance(text, str | float)}
    paper.id, paper.name = who(cells, columns)
    paper.email = text_of(cells.get(columns.get("email", ""), ""))
    choices = {"language": languages(), "decimal": ["point", "comma"]}
    for heading, text, place in answers:
        blank = text is None or _BLANK.fullmatch(str(text))
        if (key := word(heading)) in choices:
            if chosen := next((choice for choice in choices[key] if word(choice) == word(str(text))), ""):
                paper.said[key] = chosen
            elif not blank:
                paper.warnings.append(str(Fault(key, f"is passed over. Expected {' or '.join(choices[key])}.", place)))
        elif heading not in columns.values() and not _SENT.fullmatch(spelling(heading)):
            paper.answers.append(Answer(heading, None if blank else text, place))
    return paper


def is_remark(heading: str) -> bool:
    """Whether a heading that names no result was never meant to."""
    return bool(_REMARK.fullmatch(spelling(heading)) or identity(heading))


def _lines(paper: Paper) -> list[Answer]:
    """As YAML where it is that. One line that is not must not cost the whole paper."""
    text = decode(read_bytes(paper.path, limits.FILE_BYTES), paper.source)
    with suppress(InputError):
        if not (tree := parse_tree(text, paper.source)).faults:
            lines = {key: tree.lines.get(cased_key(key)) for key, _ in dotted(tree.data)}
            return [Answer(key, value, f"{paper.source}, line {lines[key]}") for key, value in dotted(tree.data)]
    answers = list(_line_by_line(ordinary(text), paper))
    if not answers or text.startswith(("%PDF", "{\\rtf", "<")):
        paper.warnings.clear()
        raise InputError(Fault("", "holds no `key: value` lines. Ask for the answer file, filled in.", paper.source))
    return answers


def _line_by_line(text: str, paper: Paper) -> Iterator[Answer]:
    outer = ""  # the last key with no value, such as `pinion:`, which those indented under it belong to
    for number, line in enumerate(text.splitlines(), 1):
        place, line = f"{paper.source}, line {number}", re.sub(r"(^|\s)#(\s.*|\D.*|$)", "", line).rstrip()
        if found := re.fullmatch(r"(\s*)(?:[-*•] )?([^:=\t]*[^\W\d][^:=\t]*?)\s*[:=\t]\s*(.*)", line):
            indent, key, value = found[1], found[2].strip("\"' "), re.sub(r"^([\"'])(.*)\1,?$", r"\2", found[3])
            if not indent:
                outer = "" if value or not re.fullmatch(r"\w+", key) else f"{key}."
            yield Answer(outer + key if indent and "." not in key else key, value, place)
        elif re.search(r"\w", line):
            paper.warnings.append(str(Fault("", "is no `key: value` line, and is passed over.", place)))


def _rows(file: Paper) -> list[Paper]:
    expected = "one row for each student, under `Student ID` and the results' names"
    table = read_table(file.path, lambda heading: bool(identity(heading)), expected)
    headings = table.headings
    if sum(identity(heading) == "id" for heading in headings) > 1:  # a bare ID is then the response's number
        headings = [heading for heading in headings if spelling(heading) != "id"]
    timed = next((heading for heading in headings if _SENT.fullmatch(spelling(heading))), "")
    rows = [row for row in table.rows if not is_rule(row)]
    moments = _moments([text_of(row.cells.get(timed, "")) for row in rows])
    papers = []
    for row, moment in zip(rows, moments, strict=True):
        paper = Paper(row.place, file.path, form=True, sent=moment or file.sent, copy=row.number)
        _filled(paper, [Answer(heading, row.cells.get(heading), row.place) for heading in headings])
        if faults := row.faults([]):
            paper.fail(InputError(*faults))
        if not row.aside or re.search(r"\d", paper.id):
            papers.append(paper)
    return papers


def _moments(texts: list[str]) -> list[float]:
    """Whether the day or the month comes first is told by the whole column. Where it is not, the rows' order counts."""
    readings = [[_moment(text, day_first) for text in texts] for day_first in (False, True)]
    whole = [moments for moments in readings if all(moments)]
    orders = {tuple(sorted(range(len(texts)), key=moments.__getitem__)) for moments in whole}
    return whole[0] if len(orders) == 1 else [0] * len(texts)


def _moment(text: str, day_first: bool | None = None) -> float:
    """Zero for a text with no date and time. With nothing said of the day's place, the year must come first."""
    found = _MOMENT.search(text)
    if not found or not found[4] or (day_first is None and len(found[1]) < 4):
        return 0
    first, second, third, hour, minute, seconds = (int(part or 0) for part in found.groups()[:6])
    if len(found[1]) == 4:
        date = first, second, third
    else:
        date = (2000 + third % 100, second, first) if day_first else (2000 + third % 100, first, second)
    if found[7]:
        hour = hour % 12 + (12 if found[7].lower() == "p" else 0)
    with suppress(ValueError, OverflowError, OSError):
        return datetime(*date, hour, minute, seconds).timestamp()
    return 0


def as_text(answer: Any, decimal: str) -> Any:
    """A spreadsheet's number, written with the paper's decimal mark."""
    if isinstance(answer, Percentage):
        return f"{text_of(100 * answer, decimal)} %"
    if isinstance(answer, float):
        return text_of(answer, decimal)
    return str(answer) if isinstance(answer, str) else answer
