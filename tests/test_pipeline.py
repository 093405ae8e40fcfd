"""Real kernels and real PDFs, through the real commands."""

import html
import json
import os
import re
import shutil
import signal
import subprocess
import time

import nbconvert
import nbformat
import papermill
import psutil
import pytest
from pypdf import PdfReader

import gearmill
from gearmill import catalog
from gearmill.batch.writing import write_all
from support import BIN, ROOT, own_notebook, pdf_text, run, worm_file

NASTY = '<script>alert(1)</script> $x$ #read("a") {{ 7*7 }} {name} \\n "q" \'s\' *b* @r // Ação Ωμ Жук'


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Every example, in one batch."""
    output = tmp_path_factory.mktemp("examples")
    return {o.stem.relative_to(output).as_posix(): o for o in gearmill.build(catalog.EXAMPLES, output, jobs=2)}


def pages_of(path):
    """poppler reads a PDF many times faster than pypdf."""
    if not shutil.which("pdftotext"):
        return pdf_text(path)
    text = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True, encoding="utf-8").stdout
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def test_every_example_gives_a_whole_offline_report(built):
    for name, outcome in built.items():
        page, pages = outcome.files["html"].read_text(encoding="utf-8"), pages_of(outcome.files["pdf"])
        assert not re.search(r"<script|(src|href)=\"?(https?:)?//|url\((?!data:|#)", page), name
        assert not re.search(r"\\[a-z]{3}|\$|\{\w+\}|\bnan\b", " ".join(pages)), name
        assert str(ROOT) not in page + outcome.files["ipynb"].read_text(encoding="utf-8"), name
        for number, text in enumerate(pages, 1):
            assert re.search(rf"(Page {number} of|Página {number} de) {len(pages)}", text), name
        assert PdfReader(outcome.files["pdf"]).outline, name
        assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r'id="([^"]+)"', page)), name
        assert (
            set(map(html.unescape, re.findall(r'class="name" title="([^"]+)"', page)))
            <= outcome.results["results"].keys()
        )
        nbformat.validate(nbformat.read(outcome.files["ipynb"], 4))


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_no_word_of_an_example_passes_the_margin(built):
    for name, outcome in built.items():
        command = ["pdftotext", "-bbox", outcome.files["pdf"], "-"]
        boxes = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
        edge = float(re.search(r'<page width="([\d.]+)', boxes)[1]) - 18 / 25.4 * 72  # the margin is 19 mm
        assert [word for x, word in re.findall(r'xMax="([\d.]+)".*?>(.*?)<', boxes) if float(x) > edge] == [], name


def test_a_warning_does_not_link_to_a_step_of_another_section(built):
    assert "Load rating WARNING" in pdf_text(built["worm_drive"].files["pdf"])[0]


def test_the_verdict_names_a_warning(built):
    assert "Warning: Sump temperature, 207.5" in pdf_text(built["more/worm_rating"].files["pdf"])[0]


def test_a_report_alone_and_elsewhere_is_the_same_bytes(built, tmp_path):
    (tmp_path / "matplotlibrc").write_text("lines.linewidth: 9\npath.sketch: 3, 9, 3\n")
    assert run("build", worm_file(tmp_path, "pasta ação/x.yaml").relative_to(tmp_path), cwd=tmp_path).returncode == 0
    for suffix in ("html", "pdf", "json"):
        assert (tmp_path / "reports" / f"x.{suffix}").read_bytes() == built["worm_drive"].files[suffix].read_bytes()


@pytest.mark.parametrize("report", catalog.report_names())
def test_the_stock_tools_give_the_bytes_of_every_report(built, report, tmp_path):
    """The functions behind their commands, which spares starting Python three times for each report."""
    parameters = papermill.iorw.read_yaml_file(str(catalog.example_path(report)))
    executed = tmp_path / "out.ipynb"
    papermill.execute_notebook(
        catalog.notebook_path(report), executed, parameters, progress_bar=False, request_save_on_cell_execute=False
    )
    for suffix in ("html", "pdf"):
        made, resources = nbconvert.export(nbconvert.get_exporter(f"gearmill-{suffix}"), str(executed))
        assert (made.encode() if suffix == "html" else made) == built[report].files[suffix].read_bytes()
        assert not resources["warnings"]


def test_stock_papermill_and_nbconvert_give_the_same_bytes(built, tmp_path):
    notebook, example = catalog.notebook_path("worm_drive"), catalog.example_path("worm_drive")
    assert run(notebook, "out.ipynb", "-f", example, cwd=tmp_path, program="papermill").returncode == 0
    for suffix in ("html", "pdf"):
        assert (
            run("nbconvert", "--to", f"gearmill-{suffix}", "out.ipynb", cwd=tmp_path, program="jupyter").returncode == 0
        )
        assert (tmp_path / f"out.{suffix}").read_bytes() == built["worm_drive"].files[suffix].read_bytes()
    shown = [
        output.data["text/html"]
        for cell in nbformat.read(tmp_path / "out.ipynb", 4).cells
        for output in cell.get("outputs", ())
    ]
    assert sum("<math" in each for each in shown) > 6


def test_under_stock_papermill_the_example_fills_no_hole_in_a_file(tmp_path):
    (tmp_path / "w.yaml").write_text("report: worm_drive\ntitle: 4:1\npower: 1 kW\n")
    done = run(catalog.notebook_path("worm_drive"), "out.ipynb", "-f", "w.yaml", cwd=tmp_path, program="papermill")
    assert done.returncode
    assert "worm_speed: is missing" in done.stderr
    assert "quote this" in done.stderr


def test_a_single_override_keeps_the_example_and_says_so(tmp_path):
    run(catalog.notebook_path("worm_drive"), "out.ipynb", "-p", "power", "600 W", cwd=tmp_path, program="papermill")
    run("nbconvert", "--to", "gearmill-pdf", "out.ipynb", cwd=tmp_path, program="jupyter")
    first, second, *_ = pdf_text(tmp_path / "out.pdf")
    assert re.search(r"kept the value .*: worm_speed, module", first)
    assert "600 W" in second
    assert run("verify", tmp_path / "out.pdf").returncode == 0


def test_a_failing_design_says_so_on_page_one(tmp_path):
    example = catalog.EXAMPLES / "more" / "worm_rating.yaml"
    arguments = ["build", example, "-o", tmp_path, "--set", "power=9 hp", "--show-code"]
    assert run(*arguments).returncode == 0
    assert run(*arguments, "--strict").returncode == 1
    first, *rest = pdf_text(tmp_path / "worm_rating.pdf")
    assert re.search(
        r"FAIL The design fails. Governing check: Safety factor against wear.*To fix it: Use a larger module", first
    )
    assert "mesh.forces(sheet, design)" in " ".join(rest)


def test_text_stays_text(tmp_path):
    quoted = json.dumps(NASTY + "\nsecond line")
    commentary = json.dumps("A **bold** word, <img src=x onerror=1> ![chart](https://example.com/a.png) #read(1) $y$")
    extra = f"document: {{authors: [{quoted}, {{name: B, id: '007'}}], notes: {quoted}, course: {quoted}}}\n"
    (outcome,) = gearmill.build(
        worm_file(tmp_path, title=quoted, extra=f"{extra}commentary: {{Geometry: {commentary}}}"), tmp_path / "out"
    )
    page, pages = outcome.files["html"].read_text(encoding="utf-8"), pdf_text(outcome.files["pdf"])
    assert not re.search("<script|<img", page)
    assert page.count(html.escape(NASTY, quote=False) + "<br>second line") == 4
    assert "<strong>bold</strong>" in page
    assert pages[0].replace(" ", "").count(NASTY.replace(" ", "")) == 3
    assert all(word in pages[0] for word in ("B (007)", "Contents", "Sliding and friction", "WARNING"))
    assert re.search(r"<img src=x onerror=1> The picture .* is on the network.* #read\(1\)", " ".join(pages))


def test_bad_files_and_crashes_cost_one_report_each_and_spare_the_old_one(tmp_path):
    crashes = {
        "raises": ("1 / 0", r"Cell \d+ .*`1 / 0`.*ZeroDivisionError"),
        "exits": ("import sys; sys.exit(0)", "SystemExit"),
        "dies": ("import os; os._exit(1)", "killed the kernel"),
        "hangs": ("import time; time.sleep(99)", "time limit of 10 s"),
    }
    for name, (code, _) in crashes.items():
        own_notebook(tmp_path, name, code)
    worm_file(tmp_path, "good.yaml")
    worm_file(tmp_path, "unnamed.yaml", extra="  frictoin: 1\n")
    write_all({tmp_path / "reports" / "raises.pdf": b"old gearmill-record"})
    done = run("build", ".", "--timeout", 10, "-j", 2, cwd=tmp_path)
    assert done.returncode == 3
    for name, (_, message) in crashes.items():
        assert re.search(f"{name}.yaml: .*{message}", done.stderr), done.stderr
    assert re.search(r"unnamed.yaml, line \d+: given.frictoin: .*Did you mean friction", done.stderr)
    assert "is the old one" in done.stderr
    assert (tmp_path / "reports" / "raises.pdf").read_bytes() == b"old gearmill-record"
    assert {path.stem for path in (tmp_path / "reports").iterdir()} == {"good", "raises", "index", "summary"}


def test_a_users_notebook_adds_steps_reads_files_and_leaks_nothing(built, tmp_path):
    code = """
import builtins, pathlib, matplotlib.pyplot as plt
from gearmill.elements.worm import mesh
from gearmill.sheet import Formula
assert not hasattr(builtins, "leak") and "mine" not in globals()
builtins.leak = mine = mesh.EFFICIENCY.text = "0.5"
sheet.step(Formula("doubled", "Doubled", "y = k * i"), k=int(pathlib.Path("k.txt").read_text()), i=sheet["ratio"])
print("printed <b>"); plt.plot([1, 2]); plt.show()
"""
    paths = [own_notebook(tmp_path, "a", code), own_notebook(tmp_path, "b", code), worm_file(tmp_path, "c.yaml")]
    for factor in (2, 3):
        (tmp_path / "k.txt").write_text(str(factor))
        a, _, c = gearmill.build(paths, tmp_path / "out", jobs=1)
        assert a.results["results"]["doubled"]["value"] == 60 * factor
    assert c.files["pdf"].read_bytes() == built["worm_drive"].files["pdf"].read_bytes()
    assert all(part in a.files["html"].read_text(encoding="utf-8") for part in ("printed &lt;b&gt;", "data:image/png"))
    assert run("verify", a.files["pdf"]).returncode == 4


def test_a_notebook_with_no_sheet_is_a_report_that_cannot_pass(tmp_path):
    cells = [
        nbformat.v4.new_code_cell("n = 1", metadata={"tags": ["parameters"]}),
        nbformat.v4.new_code_cell("print(n * 2)"),
    ]
    cells.append(
        nbformat.v4.new_markdown_cell(r"So $\sigma = \frac{F}{A}$ and $$\sqrt{x^2} \le \left(\sum_i y_i\right)$$")
    )
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "plain.ipynb")
    (tmp_path / "p.yaml").write_text("report: plain.ipynb\nn: 21")
    (outcome,) = gearmill.build(tmp_path / "p.yaml", tmp_path / "out")
    assert outcome.verdict == "warn"
    assert "42" in (text := " ".join(pdf_text(outcome.files["pdf"])))
    assert "frac" not in text


def test_a_build_overwrites_no_input_and_shares_no_output(tmp_path):
    own = own_notebook(tmp_path, "own", "pass")
    first, second = worm_file(tmp_path, "a/x.yaml"), worm_file(tmp_path, "b/X.yml")
    outcomes = gearmill.build([own, first, second], tmp_path, raise_errors=False)
    assert [
        "overwrite the input" in outcomes[0].errors[0],
        *("share the output" in o.errors[0] for o in outcomes[1:]),
    ] == [True] * 3
    with pytest.raises(gearmill.InputError, match="share the output"):
        gearmill.build([first, second], tmp_path)


def test_a_full_disk_leaves_every_earlier_file_whole(tmp_path, monkeypatch):
    files = {tmp_path / "x.html": b"old", tmp_path / "x.pdf": b"old"}
    write_all(files)
    write = type(tmp_path).write_bytes

    def fill_up(path, data):
        write(path, data[:2])
        if data == b"new pdf":
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(type(tmp_path), "write_bytes", fill_up)
    with pytest.raises(gearmill.InputError, match="No space left"):
        write_all(dict(zip(files, (b"new html", b"new pdf"), strict=True)))
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == files


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_leaves_no_kernel_running(jobs, tmp_path):
    for name in "ab":
        own_notebook(tmp_path, name, "import pathlib, time; pathlib.Path('began').touch(); time.sleep(100)")
    command = [BIN / "gearmill", "build", ".", "-j", str(jobs)]
    process = subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, start_new_session=True)
    while not (tmp_path / "began").exists() and process.poll() is None:
        time.sleep(0.05)
    children = psutil.Process(process.pid).children(recursive=True)
    os.killpg(process.pid, signal.SIGINT)
    said = process.communicate(timeout=60)[1]
    _, alive = psutil.wait_procs(children, timeout=5)
    assert (process.returncode, [child for child in alive if child.status() != psutil.STATUS_ZOMBIE]) == (130, [])
    assert said.startswith("Stopped."), said


@pytest.mark.parametrize(
    "arguments",
    [
        "build",
        "build x.yaml --format doc",
        "build x.yaml --set power",
        "build x.yaml -j 0",
        "build absent.yaml",
        "new gear",
        "frob",
    ],
)
def test_bad_usage_exits_with_2(arguments, tmp_path):
    done = run(*arguments.split(), cwd=tmp_path)
    assert (done.returncode, done.stderr[:6]) == (2, "error:")
