"""The title block."""

from typing import Any

from gearmill.language import tr
from gearmill.models.fields import flag, text
from gearmill.models.section import Section, sections
from gearmill.words import word


class Author(Section):
    name: str = text(tr("Author"), default=..., example="A. Student")
    id: str | None = text(tr("Id"), example="00417")

    @classmethod
    def reshape(cls, typed: Any) -> Any:
        return typed if isinstance(typed, dict) else {"name": typed}


class Document(Section):
    at_most_one = (("author", "authors"), ("id", "authors"))

    author: str | None = text(tr("Author"), example="Your name")
    id: str | None = text(tr("Id"), help="the author's student or staff number", example="00417")
    authors: list[Author] | None = sections(Author, tr("Author {number}"), most=12, default=None)
    company: str | None = text(tr("Company"))
    logo: str | None = text("Logo", help="a PNG, JPEG or SVG file in this file's folder or below", example="logo.png")
    institution: str | None = text(tr("Institution"))
    course: str | None = text(tr("Course"))
    instructor: str | None = text(tr("Instructor"))
    project: str | None = text(tr("Project"))
    revision: str | None = text(tr("Revision"), help="printed on every page", example="A")
    date: str | None = text(tr("Date"), help="printed as typed; a report never reads the clock")
    checked_by: str | None = text(tr("Checked by"), help="gets a line to sign on, as each author does")
    notes: str | None = text(tr("Notes"))
    answers: str | None = text(
        tr("Answers"),
        help="result keys, with commas between them. Each is worked in full, and listed at the end",
    )
    title_page: bool | None = flag(
        "Title page",
        default=None,
        help="with a contents list; on if an author, institution, course or instructor is named",
    )

    @classmethod
    def reshape(cls, typed: Any) -> Any:
        """`author` may itself hold the list."""
        if not isinstance(typed, dict):
            return typed
        return {"authors" if word(str(k)) == "author" and isinstance(v, list) else k: v for k, v in typed.items()}
