"""Who the students are: the columns that say so, a roster, and the class of an assignment's folder."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from gearmill.errors import Fault, GearmillError, InputError
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.tables import Row, Table, read_table, text_of
from gearmill.inputs.variants import file_name
from gearmill.inputs.workbook import Cell

# Where two headings say the same, the one that fits the earlier pattern counts.
_HEADINGS = {
    "id": (
        "id|student_id|matricula|ra",
        "(your_)?(student_?|matriculation_|registration_)(id|id_number|number|no)|your_id|id_number|sis_user_id"
        "|org_?defined_?id"
        "|(numero_de_|no?_de_|no_|sua_)?(matricula|identificacao)|(id|ra|numero)_do_(aluno|estudante)",
        "user_?name|login",
    ),
    "name": (
        "name|student_name|nome",
        "student|(full|your)_name|aluno|aluna|aluno_a|estudante|nome_(completo|do_\\w+)",
    ),
    "first": ("(first|given)_?name|forename|primeiro_nome",),
    "last": ("(last|family)_?name|surname|sobrenome",),
    "email": ("e_?mail(_address)?|endereco_de_e_?mail",),
}
_MARKED_IDS = re.compile("org_?defined_?id|user_?name")  # Brightspace puts # before each
_SURNAMES = ("sum", "soma")  # which also begin a row of totals
_POSTING = re.compile(r"(manual_posting|muted|(postagem|publicacao)_manual)(_.*)?")
_TEST_STUDENTS = ({"test", "student"}, {"testar", "aluno"}, {"aluno", "teste"}, {"aluno", "de", "teste"})


@dataclass
class Student:
    id: str
    name: str
    place: str
    verdict: str = ""
    errors: list[GearmillError] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    numbers: str = ""  # alike for students who drew the same values
    id_headings: list[str] = field(default_factory=list)  # the id's column, and then the others that hold one
    cells: dict[str, Cell] = field(default_factory=dict)  # the student's row of the roster


def spelling(heading: str) -> str:
    bare = unicodedata.normalize("NFKD", heading.casefold()).encode("ascii", "ignore").decode()
    return "_".join(re.findall("[a-z0-9]+", bare))


def _rank(heading: str) -> tuple[int, str]:
    spelt = spelling(heading)
    ranks = [(n, role) for role, all_ in _HEADINGS.items() for n, each in enumerate(all_) if re.fullmatch(each, spelt)]
    return min(ranks, default=(0, ""))


def identity(heading: str) -> str:
    """`id`, `name`, `first`, `last` or `email`, for a heading or key that means one of them."""
    return _rank(heading)[1]


def identity_columns(headings: Iterable[str]) -> dict[str, str]:
    """The heading that gives each of them."""
    ranked = sorted(filter(identity, headings), key=lambda heading: _rank(heading)[0])
    return {identity(heading): heading for heading in reversed(ranked)}


def who(cells: Mapping[str, Cell], columns: Mapping[str, str]) -> tuple[str, str]:
    """A row's id and name."""
    said = {role: text_of(cells.get(heading, "")) for role, heading in columns.items()}
    name = said.get("name") or said.get("first", "")
    last = said.get("last", "")
    # A column of names may hold the whole name, or only the first, as Moodle's `Nome` does.
    if last and not (said.get("name") and name_words(last) < name_words(name)):
        name = f"{name} {last}".strip()
    is_marked = _MARKED_IDS.fullmatch(spelling(columns.get("id", "")))
    return said.get("id", "").removeprefix("#" if is_marked else ""), name


def is_rule(row: Row) -> bool:
    """Whether a row is only dashes, as under the headings of a table in plain text."""
    return all(re.fullmatch(r"[-–—=_:+|\s]+", text_of(cell)) for cell in row.cells.values())


def roster_table(path: Path) -> Table:
    return read_table(path, lambda heading: bool(identity(heading)), "the headings `id` and `name`")


def is_points_row(row: Row) -> bool:
    return any(spelling(text_of(cell)) in ("points_possible", "pontos_possiveis") for cell in row.cells.values())


def _is_the_sites(row: Row, student: Student) -> bool:
    """Canvas adds rows about its assignments, and a test student who has no id from the registrar."""
    cells = {spelling(heading): spelling(text_of(cell)) for heading, cell in row.cells.items()}
    if not student.id:
        return is_points_row(row) or (not student.name and any(map(_POSTING.fullmatch, cells.values())))
    return name_words(student.name) in _TEST_STUDENTS and "section" in cells and "sis_user_id" not in cells


def read_roster(path: Path) -> list[Student]:
    return students_in(roster_table(path))


def students_in(table: Table) -> list[Student]:
    """A bad row refuses the roster, since a student left out would go unnoticed."""
    columns = identity_columns(table.headings)
    if "id" not in columns or not columns.keys() & {"name", "first", "last"}:
        cure = "is no heading here. Head one column `id`, and one `name` or `student`."
        raise InputError(Fault("name" if "id" in columns else "id", cure, table.place))
    students: dict[str, Student] = {}
    faults = []
    ids = [columns["id"], *(each for each in table.headings if identity(each) == "id" and each != columns["id"])]
    for row in table.rows:
        student = Student(*who(row.cells, columns), row.place, id_headings=ids, cells=row.cells)
        is_total = row.aside and not any(spelling(text_of(cell)) in _SURNAMES for cell in row.cells.values())
        if is_total or is_rule(row) or _is_the_sites(row, student):
            continue
        faults += row.faults(columns.values())
        for key in ("id", "name"):
            if not getattr(student, key):
                faults.append(Fault(key, "is missing. Every student needs an id and a name.", row.place))
        if student.id and (first := students.setdefault(file_name(student.id).casefold(), student)) is not student:
            cure = f"{student.id} is also the id in {first.place}. Give each student their own."
            faults.append(Fault("id", cure, row.place))
    if faults or not students:
        raise InputError(*faults or [Fault("", "lists no student.", table.place)])
    return list(students.values())


class Class:
    """The students of a folder that `assign` wrote. A student's `place` is their parameter file."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.students: dict[str, Student] = {}
        for path in sorted(folder.glob("*.yaml")):
            self.students[path.stem] = student = Student(path.stem, "", str(path))
            with suppress(InputError, AttributeError):
                document = Parameters.read(path).typed.get("document", {})
                student.id, student.name = str(document.get("id") or path.stem), str(document.get("author") or "")

    def with_id(self, typed: str) -> Student | None:
        """A spreadsheet may have dropped an id's leading zeros; it is still that student's if no other fits."""
        stem = file_name(typed)
        alike = [each for own, each in self.students.items() if unpadded(own) == unpadded(stem)]
        return self.students.get(stem) or (alike[0] if typed and len(alike) == 1 else None)

    def found_in(self, text: str) -> Student | None:
        """The one student whose id stands in a text. A short one, such as the 4 of "Homework 4", could be anything."""
        found = [
            student
            for own, student in self.students.items()
            if len(own) > 2 and re.search(rf"(?i)(?<![^\W_]){re.escape(own)}(?![^\W_])", text)
        ]
        return found[0] if len(found) == 1 else None

    def named(self, name: str) -> Student | None:
        found = [student for student in self.students.values() if name and same_name(student.name, name)]
        return found[0] if len(found) == 1 else None

    def handed_out(self) -> list[Student]:
        return [each for own, each in self.students.items() if (self.folder / "handouts" / f"{own}.pdf").exists()]


def unpadded(stem: str) -> str:
    return stem.lstrip("0").casefold()


def name_words(name: str) -> set[str]:
    letters = unicodedata.normalize("NFKD", name.casefold())
    return set(re.findall(r"\w+", "".join(letter for letter in letters if not unicodedata.combining(letter))))


def same_name(one: str, other: str) -> bool:
    return name_words(one) == name_words(other)
