"""The file of grades that Canvas or Moodle imports, in the shape of the roster that it exported."""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Self

from gearmill import limits
from gearmill.coursework.roster import identity, is_points_row, spelling, students_in
from gearmill.errors import Fault, InputError
from gearmill.inputs.files import read_bytes
from gearmill.inputs.tables import Table, text_of
from gearmill.words import word

KEPT = "course-site.json"  # in an assignment's folder
_MOODLE = re.compile(r"id_number|numero_de_identificacao|last_downloaded_from_this_course|ultimo_download_\w+")
_OF_A_MOODLE_USER = ("institution", "department", "instituicao", "departamento")
_CANVAS_ASSIGNMENT = re.compile(r"(.+) \(\d+\)")
_DECIMALS = 2


@dataclass(frozen=True)
class Grade:
    points: float
    out_of: float


@dataclass(frozen=True)
class CourseSite:
    """`students` holds each one's cells under the `headings`, by id. `assignments` gives Canvas's points possible."""

    name: str
    headings: list[str]
    students: dict[str, list[str]]
    assignments: dict[str, str]

    @classmethod
    def of(cls, roster: Table) -> Self | None:
        """None for a roster of any other shape. The grades of other work are not kept."""
        spelt, assignments = [spelling(heading) for heading in roster.headings], {}
        if "section" in spelt and (spelt[:2] == ["student", "id"] or spelt[:3] == ["lastname", "firstname", "id"]):
            # Canvas finds its own columns by their places.
            name, headings = "Canvas", roster.headings[: spelt.index("section") + 1]
            points = next((row.cells for row in roster.rows if is_points_row(row)), {})
            listed = filter(_CANVAS_ASSIGNMENT.fullmatch, roster.headings)
            assignments = {heading: text_of(points.get(heading, "")) for heading in listed}
        elif any(map(_MOODLE.fullmatch, spelt)) and "last" in map(identity, roster.headings):
            name = "Moodle"
            headings = [each for each in roster.headings if identity(each) or spelling(each) in _OF_A_MOODLE_USER]
        else:
            return None
        students = {each.id: [text_of(each.cells.get(key, "")) for key in headings] for each in students_in(roster)}
        return cls(name, headings, students, assignments)

    @classmethod
    def kept_in(cls, folder: Path) -> Self | None:
        if not (path := folder / KEPT).is_file():
            return None
        try:
            site = cls(**json.loads(read_bytes(path, limits.TABLE_BYTES)))
            if site.name in ("Canvas", "Moodle") and all(isinstance(row, list) for row in site.students.values()):
                return site
        except (ValueError, TypeError, AttributeError):
            pass
        raise InputError(Fault("", "is damaged. Name the course site's export with --roster.", str(path)))

    def as_json(self) -> bytes:
        return json.dumps(asdict(self), ensure_ascii=False, indent=1).encode()

    def with_students_of(self, earlier: "CourseSite | None") -> "CourseSite":
        """A later roster may list only those who enrolled late."""
        if earlier is None or earlier.headings != self.headings:
            return self
        return CourseSite(self.name, self.headings, earlier.students | self.students, self.assignments)

    def rows(self, title: str, grades: Mapping[str, Grade]) -> list[list[str]]:
        """Only students with a grade have a row, as an empty cell would wipe the one that the site holds."""
        graded = [(cells, grades[id]) for id, cells in self.students.items() if id in grades]
        if self.name == "Moodle":  # its export does not say what an item is out of
            rows = [[*cells, _rounded(grade.points), _out_of(100, grade)] for cells, grade in graded]
            return [[*self.headings, title, f"{title} (%)"], *rows]
        heading = next((each for each in self.assignments if word(each.rpartition(" (")[0]) == word(title)), title)
        possible = self.assignments.get(heading, "").replace(",", ".")
        if re.fullmatch(r"\d+(\.\d+)?", possible) and float(possible):
            most = float(possible)
        else:
            most = max((grade.out_of for _, grade in graded), default=0)
        points = ["    Points Possible", *[""] * (len(self.headings) - 1), _rounded(most)]
        return [[*self.headings, heading], points, *([*cells, _out_of(most, grade)] for cells, grade in graded)]


def _out_of(most: float, grade: Grade) -> str:
    return _rounded(most * grade.points / grade.out_of if grade.out_of else 0)


def _rounded(points: float) -> str:
    return f"{round(points, _DECIMALS):g}"
