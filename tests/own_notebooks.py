"""Small notebooks as a user would write them."""

import json

import gearmill
from gearmill.batch.workers import Workers
from gearmill.calc import work_cell
from gearmill.coursework.assign import assign
from gearmill.coursework.grade import grade
from gearmill.inputs.parameters import Parameters
from gearmill.inputs.validation import validate
from gearmill.notebook.report_sheet import work
from gearmill.sheet import Sheet
from gearmill.sheet.blocks import block

OPEN = "from gearmill.notebook import open_sheet\nsheet, design = open_sheet()"
BEAM_INPUTS = 'load = "2 kN"  # Point load\nspan = "1.2 m"  # Clear span\nh = "60 mm"  # Depth [stock: 5 mm]'
BEAM = """%%calc
b = 40 mm                             # Width
E = 207 GPa                           # Elastic modulus
# The beam is simply supported.
M = load * span / 4                   # Bending moment
I = b * h**3 / 12                     # Second moment of area [cm^4]
sigma = M * h / (2 * I)               # Bending stress
sag: delta = load * span**3 / (48 * E * I)  # Deflection
sigma <= 165 MPa                      # Use a deeper section.
delta <= span / 360                   # Shorten the span.
"""


def cell(source, *tags):
    """Markdown begins with "md:"."""
    common = {"metadata": {"tags": list(tags)}, "source": source.removeprefix("md:")}
    if source.startswith("md:"):
        return {"cell_type": "markdown", **common}
    return {"cell_type": "code", "outputs": [], "execution_count": None, **common}


def write(folder, cells, parameters=None, file="", name="n"):
    """The notebook and a parameter file that names it."""
    listed = [] if parameters is None else [cell(parameters, "parameters")]
    listed += [each if isinstance(each, dict) else cell(each) for each in cells]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    numbered = [each | {"id": f"c{number}"} for number, each in enumerate(listed)]
    notebook = {"cells": numbered, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    (folder / f"{name}.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    (folder / f"{name}.yaml").write_text(f"report: {name}.ipynb\n{file}", encoding="utf-8")
    return folder / f"{name}.yaml"


def beam(folder, file="", load="3 kN", name="n"):
    return write(folder, [OPEN, BEAM], BEAM_INPUTS, f"load: {load}\nspan: 1200 mm\nh: 60 mm\n{file}", name)


def worked(path, changes=None, paged=False):
    """The finished sheet, from this process."""
    return work(validate(Parameters.read(path).changed((changes or {}).items(), "--set")), paged)


def built(path, format="json", **options):
    """The outcome of a real build."""
    (outcome,) = gearmill.build(path, path.parent / "out", format=format, **options)
    return outcome


def calc(*cells, sheet=None, **variables):
    """The sheet of some calc cells, each of which may begin with its `%%calc` line. Every entry is typeset."""
    sheet = sheet or Sheet()
    for text in cells:
        header, _, body = text.partition("\n") if text.startswith("%%calc") else ("", "", text)
        work_cell(header.removeprefix("%%calc"), body, sheet, variables)
    sheet.finish()
    for entry in sheet.record.entries:
        block(entry, sheet.display)
    return sheet


def graded_paper(path, answers):
    """Assigns the file to one student in the folder `week` beside it, fills in her answers, and grades them."""
    roster, week = path.with_name("r.csv"), path.with_name("week")
    roster.write_text("id,name\n101,Ana\n")
    with Workers(1) as workers:
        assert assign(path, roster, week, workers)[0].errors == []
        blank = week / "handouts" / "101.answers.yaml"
        text = blank.read_text(encoding="utf-8")
        for key, answer in answers.items():
            text = text.replace(f"\n{key}: \n", f"\n{key}: {answer}\n")
        blank.write_text(text, encoding="utf-8")
        (paper,) = grade(week, [str(blank.parent)], 0.01, 0.5, workers)
    return paper
