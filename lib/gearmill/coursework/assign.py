"""Gives each student of a roster their own numbers, a handout and a worked solution."""

import json
import os
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from gearmill.batch.builder import Progress
from gearmill.batch.outcome import warning_text
from gearmill.batch.plan import job_for
from gearmill.batch.settings import Settings
from gearmill.batch.workers import Workers
from gearmill.batch.writing import write_all
from gearmill.coursework.assignment import epilogue, leaflet, questions
from gearmill.coursework.course_site import KEPT, CourseSite
from gearmill.coursework.roster import Student, roster_table, students_in
from gearmill.errors import Fault, GearmillError, InputError
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.starter import as_yaml, picture_files
from gearmill.inputs.tables import text_of
from gearmill.inputs.validation import Validated, validate
from gearmill.inputs.variants import file_name, options, with_values
from gearmill.language import section_names, tr, translate
from gearmill.models.common import marks_of
from gearmill.notebook.answers import KEY as ANSWERS
from gearmill.provenance import digest
from gearmill.render import html, pdf
from gearmill.render.blocks import Heading
from gearmill.render.document import Document, Leaflet
from gearmill.render.markdown import markdown_blocks
from gearmill.render.reader import Pictures, Reader
from gearmill.run.job import Product
from gearmill.words import result_key


def variant_for(parameters: Parameters, listed: dict[str, list[Any]], student: Student) -> Parameters:
    """Each value is drawn from the id and its own list alone, so no other student or key can move it."""
    drawn = {
        key: values[int(digest([student.id, result_key(key), values]), 16) % len(values)]
        for key, values in listed.items()
    }
    named = [("document.authors", None), ("document.author", student.name), ("document.id", student.id)]
    return with_values(parameters, "vary", drawn).changed(named, student.place)


def assign(path: Path, roster: Path, output: Path, workers: Workers, progress: Progress | None = None) -> list[Student]:
    """A variant that cannot be computed gets its errors and no files, and stops no other."""
    parameters = Parameters.read(path)
    if parameters.typed.get("sweep"):
        raise InputError(
            *parameters.locate([Fault("sweep", "is for `gearmill build`. In an assignment, write `vary`.")])
        )
    ask, table = questions(parameters), roster_table(roster)
    students = students_in(table)
    listed = options(parameters, "vary") if parameters.typed.get("vary") else {}
    ready: list[tuple[Student, Parameters, Validated]] = []
    for student in students:
        variant = variant_for(parameters, listed, student)
        try:
            if (output / f"{file_name(student.id)}.yaml").resolve() == path.resolve():
                raise InputError(
                    Fault("", "would be overwritten by this student's file. Choose another folder with -o.", str(path))
                )
            ready.append((student, variant, _solution(variant, ask)))
            student.numbers = digest(variant.without("document").typed)
        except InputError as error:
            student.errors.append(error)
    jobs = [job_for(valid, Settings(), epilogue("handout", ask)) for _, _, valid in ready]
    for done, (index, made) in enumerate(workers.make(jobs), 1):
        student, variant, valid = ready[index]
        if isinstance(made, GearmillError):
            student.errors.append(_as_typed(made, variant) if isinstance(made, InputError) else made)
        else:
            try:
                _keep(student, _files(student, variant, valid, ask, made, output), output)
            except InputError as error:
                student.errors.append(error)
            doubts = [check for check in made.results["checks"] if check["key"].startswith("inputs.")]
            student.warnings += [*map(warning_text, doubts), *(_of_notes(line, variant) for line in made.warnings)]
            student.verdict = made.results["verdict"]
        if progress:
            progress(done, len(jobs))
    for student in students:
        if student.errors and _handout(student, output, "pdf").exists():
            student.warnings.append(f"the handout and solution in {output} are the old ones, not rebuilt.")
    if (site := CourseSite.of(table)) and not all(student.errors for student in students):
        with suppress(InputError):  # a damaged one is replaced
            site = site.with_students_of(CourseSite.kept_in(output))
        write_all({output / KEPT: site.as_json()})
    return students


def _solution(variant: Parameters, ask: dict[str, float]) -> Validated:
    """The report that works what is asked. It states the problem under its inputs, where Markdown has room."""
    design = validate(variant).design
    changes: list[tuple[str, Any]] = [(ANSWERS, ", ".join(ask))] if ask else []
    if notes := design.document.notes:
        name = next((key for key in design.commentary if key in section_names("Inputs")), "inputs")
        text = "\n\n".join(filter(None, [notes, design.commentary.get(name)]))
        changes += [("document.notes", None), (f"commentary.{name}", text)]
    return validate(variant.changed(changes, variant.name))


def _as_typed(error: InputError, variant: Parameters) -> InputError:
    """With each fault under the key that the instructor wrote."""
    return InputError(*variant.locate(fault._replace(key=fault.key.replace(ANSWERS, "ask")) for fault in error.faults))


def _of_notes(warning: str, variant: Parameters) -> str:
    has_own = "commentary" in variant.typed
    return warning if has_own else warning.replace("commentary.inputs:", "document.notes:")


def _problem_sheet(page: Leaflet, notes: str | None, valid: Validated) -> Document:
    """The solution has the same notes, and warns of what cannot be printed in them."""
    document, reader = page.document(), Reader(page.language, pictures=Pictures(carried=valid.pictures))
    blocks = markdown_blocks(notes or "", reader, html=False)
    reader.finish()
    stated = [replace(block, level=2) if isinstance(block, Heading) else block for block in blocks]
    return replace(document, blocks=[*stated, *document.blocks])


def _handout(student: Student, output: Path, suffix: str) -> Path:
    return output / "handouts" / f"{file_name(student.id)}.{suffix}"


def _keep(student: Student, files: dict[Path, bytes], output: Path) -> None:
    """An answer file that has been filled in is never blanked."""
    answers = _handout(student, output, "answers.yaml")
    with suppress(OSError):
        lines = answers.read_bytes().splitlines()
        if not all(re.fullmatch(rb"(#|id:|language:).*|([^:]*:)?\s*", line) for line in lines):
            student.warnings.append(f"{answers} holds answers, and is left as it is.")
            del files[answers]
    write_all(files)


def _files(
    student: Student, variant: Parameters, valid: Validated, ask: dict[str, float], made: Product, output: Path
) -> dict[Path, bytes]:
    name, language = file_name(student.id), valid.design.language
    page = leaflet(
        valid, tr("Assignment"), language, [(tr("Student"), student.name), (tr("Id"), student.id)], made.extra["blocks"]
    )
    typed = validate(variant)
    sheet = _problem_sheet(page, typed.design.document.notes, valid)
    advice = translate(tr("Write each answer after its colon, with its unit."), language)
    blanks = [f"# {advice}", f"id: {json.dumps(student.id, ensure_ascii=False)}", f"language: {language}"]
    blanks += _blanks(made.extra["questions"])
    if made.extra["intermediate"]:
        advice = tr("Intermediate results. They earn no points, but an early slip is then counted only once.")
        blanks += ["", "", f"# {translate(advice, language)}", *_blanks(made.extra["intermediate"])]
    return {
        # The student's parameter file names these pictures, and finds them only beside itself.
        **picture_files(valid.pictures, output),
        output / f"{name}.yaml": _parameter_file(variant, typed, ask, output),
        _handout(student, output, "html"): html.report(sheet).encode(),
        _handout(student, output, "pdf"): pdf.report(sheet),
        _handout(student, output, "answers.yaml"): "\n".join([*blanks, ""]).encode(),
        **{output / "solutions" / f"{name}.{suffix}": made.files[suffix] for suffix in ("html", "pdf", "json")},
    }


def _blanks(questions: dict[str, str]) -> list[str]:
    return [line for key, text in questions.items() for line in ("", f"# {' '.join(text.split())}", f"{key}: ")]


def _path_from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on Windows, no relative path leads to another drive
        return path.absolute().as_posix()


def _parameter_file(variant: Parameters, valid: Validated, ask: dict[str, float], output: Path) -> bytes:
    """In the words that the instructor typed, so that it reads under the same decimal mark."""
    typed = {key: value for key, value in variant.without("ask").typed.items() if value is not None}
    typed["document"] = valid.design.document.as_typed()
    if valid.notebook.own:
        typed["report"] = _path_from(output, Path(valid.notebook.folder, valid.notebook.name))
    mark = marks_of(typed).decimal
    typed |= {"ask": {key: text_of(points, mark) for key, points in ask.items()}} if ask else {}
    return as_yaml(typed).encode()
