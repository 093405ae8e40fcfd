"""Parameter files as people save them, and the messages for those that are wrong."""

import codecs
import json
import re

import jsonschema
import pytest
import yaml

from gearmill import catalog, limits
from gearmill.batch.checking import check_source
from gearmill.batch.sources import find_sources
from gearmill.inputs.starter import starter_files
from gearmill.models import model_for
from gearmill.models.reference import json_schema
from support import EXAMPLES, worm_file


def check(path):
    return check_source(find_sources([path])[0])


def errors(path):
    return "\n".join(check(path)["errors"])


def _bare(text):
    return re.sub(r"(?m)(^|\s+)#.*", "", text)


def _numbers(change):
    """Applied to the lines that hold no text of the user's own."""
    prose = re.compile(r"\s*-?\s*\{?(title|name|notes|author|id|course|revision|date|summary|.*\[)")
    return lambda text: "\n".join(line if prose.match(line) else change(line) for line in _bare(text).split("\n"))


SAVED = {
    "utf-8 with a mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16, big end first, no mark": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: f"# ação\n{text}".encode("cp1252", "replace"),
    "windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "non-breaking spaces": _numbers(lambda line: line.replace(" ", "\u00a0")),
    "typographic minus": _numbers(lambda line: re.sub(r"(?<=: )-(?=\d)", "−", line)),
    "typographic quotes": _numbers(lambda line: re.sub(r"^(\w+: )([^{>|'\"]+)$", r"\1“\2”", line)),
    "keys in title case": _numbers(
        lambda line: re.sub(r"^\s*[a-z_]+:", lambda m: m[0].replace("_", " ").title(), line)
    ),
    "keys with hyphens": _numbers(lambda line: re.sub(r"^\s*[a-z_]+:", lambda m: m[0].replace("_", "-").upper(), line)),
    "choices in capitals": _numbers(
        lambda line: re.sub(r"(?<=: )[a-z]+(_[a-z]+)+$", lambda m: m[0].upper().replace("_", " "), line)
    ),
    "decimal commas": _numbers(lambda line: re.sub(r"(?<=\d)\.(?=\d\d?\b|\d{4})", ",", line)),
    "json": lambda text: json.dumps(yaml.load(text, yaml.BaseLoader), indent="\t"),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_reads_the_same_however_it_is_saved(name, tmp_path):
    source = catalog.EXAMPLES / f"{name}.yaml"
    clean = check(source)
    assert "inputs" in clean
    for way, save in SAVED.items():
        data = save(source.read_text(encoding="utf-8"))
        path = tmp_path / f"cálculo 1.{'json' if way == 'json' else 'yml'}"
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        assert check(path) == clean, way


def test_a_decimal_comma_survives_in_braces(tmp_path):
    inputs = check(worm_file(tmp_path, extra="housing: {area: 0,5 m^2, ambient: 20,5 °C,fan: yes}"))["inputs"]
    assert [inputs[f"housing.{key}"]["value"] for key in ("area", "ambient", "fan")] == [0.5, 20.5, True]


def test_text_is_never_resolved_as_yaml_would(tmp_path):
    inputs = check(worm_file(tmp_path, title="60:1", extra="document: {id: 012345, revision: no, date: 2030-01-02}"))[
        "inputs"
    ]
    texts = [inputs[key]["value"] for key in ("title", "document.id", "document.revision", "document.date")]
    assert texts == ["60:1", "012345", "no", "2030-01-02"]


def test_all_faults_come_at_once_with_file_line_key_and_cure(tmp_path):
    path = tmp_path / "w.yaml"
    path.write_text(
        "report: worm_drive\npowr: 1 kW\nworm_speed: 30 mm\nmodule: 2 mm\nmodule: 3 mm\nnormal_module: 2 mm\n"
        "worm: {starts: 1.5, pitch_diameter: 22}\nwheel:\n  teeth: 60\n  material: brass\n"
    )
    found = errors(path)
    for expected in (
        r"line 2: powr: .*Did you mean power\?", r"w.yaml: power: is missing.*torque",
        r"line 3: worm_speed: .*length.*rpm",
        r"line 5: module: .*twice.*line 4", r"line 6: normal_module: only one", r"line 7: worm.starts: .*whole",
        r"line 7: worm.pitch_diameter: .*no unit", r"line 10: wheel.material: .*sand_cast_bronze",
    ):  # fmt: skip
        assert re.search(expected, found), expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("report: worm_drive\nworm:\n\tstarts: 1\n", "line 3: is indented with a tab"),
        ("report: worm_drive\ntitle: a: b\n", "line 2: is not valid YAML"),
        ('report: worm_drive\ntitle: "C:\\data"\n', "single quotes"),
        ('report: worm_drive\ntitle: "C:\\bin"\n', "single quotes"),
        ("report: worm_drive\ntitle: {{ 7*7 }}\n", "Quote"),
        ("report: worm_drive\npower: !!python/name:os.system\n", "tags are not read"),
        ("report: worm_drive\n---\nreport: worm_drive\n", "second document"),
        ("report: worm_drive\ncommentary: {geometri: Text.}", "Did you mean geometry"),
        ("report: worm drives", "Did you mean worm_drive"),
        ("report: absent.ipynb", "cannot be read"),
        ("", "holds no"),
        ("- 1\n- 2", "holds no"),
        ("a: &a [*a]", "no earlier"),
        ("a: " + "[" * 5000, "nested deeper"),
        ("a: 1\n" + "#" * limits.FILE_BYTES, "larger than the limit"),
        ("a: [" + "1," * limits.VALUES + "]", "passes the limit"),
        ("a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60)), "passes the limit"),
        ("report: worm_drive\nwheel: {teeth: 1000000}", "too large"),
        (
            "report: worm_drive\nsweep: {power: {from: 1 W, to: 2 W, steps: 9999}, module: [1 mm, 2 mm]}",
            "limit",
        ),
        ("PK\x03\x04\x00\x00x", "not text"),
    ],
    ids=lambda value: value[-24:].encode("unicode_escape").decode(),
)
def test_a_file_that_cannot_be_read_says_why(text, words, tmp_path):
    (path := tmp_path / "w.yaml").write_text(text)
    assert words in errors(path)


@pytest.mark.parametrize("title", ["Редуктор".encode("cp1251"), "齿轮箱".encode("gbk"), "ação".encode() + b" \xe9"])
def test_another_code_page_is_not_taken_for_windows_1252(title, tmp_path):
    (path := tmp_path / "w.yaml").write_bytes(b"report: worm_drive\ntitle: " + title)
    assert re.search("line 2: .*Save the file as UTF-8", errors(path))


def test_an_implausible_value_and_unprintable_text_are_warnings(tmp_path):
    warnings = "\n".join(check(worm_file(tmp_path, module="2 m", title="齿轮"))["warnings"])
    assert re.search(r"line \d+: module: 2000.mm is not within", warnings)
    assert "U+9F7F" in warnings
    assert "warnings" not in check(worm_file(tmp_path, title="Ação Ωμέγα Редуктор"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_schema_accepts_each_example_and_refuses_a_typo(name):
    typed = yaml.safe_load((catalog.EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8"))
    schema = json_schema(model_for(typed["report"]))
    jsonschema.validate(typed, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(typed | {"powr": "1 kW"}, schema)


@pytest.mark.parametrize("report", catalog.report_names())
def test_a_new_file_links_its_schema_and_is_valid(report, tmp_path):
    for path, data in starter_files(report, tmp_path / "my design.yaml", True).items():
        path.write_bytes(data)
    link = re.match(r"# yaml-language-server: \$schema=(.*)", (tmp_path / "my design.yaml").read_text(encoding="utf-8"))
    assert "properties" in json.loads((tmp_path / link[1]).read_bytes())
    assert check(tmp_path / "my design.yaml")["inputs"]["report"]["value"] == "my design.ipynb"
