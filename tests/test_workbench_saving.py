"""Save changes the lines that were edited, and nothing else."""

import copy
import json
import random
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearmill import catalog
from gearmill.errors import InputError
from gearmill.inputs.parameters import Parameters
from gearmill.workbench.design_file import DesignFile, Outdated
from gearmill.workbench.folder import Folder
from gearmill.workbench.saving import rewritten
from support import EXAMPLES

SEEDS = 12
HAND_WRITTEN = Path(__file__).parent / "cases" / "hand_written"
COVER = "  - {name: cover, thickness: 10 mm, elastic_modulus: 170 GPa}  # cast\n"
BASE = "  # the frame\n  - name: base\n    thickness: 50 mm   # at the boss\n    elastic_modulus: 207 GPa\n"
JOINT = f"""\
# Junta do mancal, revisão B
report: bolted_joint
Thread: M8          # or auto
property_class: class 8.8
bolt_length: '75 mm'
finish: zinc        # as bought

load: {{min: 0,5 kN, max: 2 kN}}   # measured
members:            # from the head down
{COVER}{BASE}stiffness: wileman
document:
  author: [Ana, Bia]
"""


def opened(path):
    return DesignFile(Folder.of(path), path.name)


def saved(folder, data, edit, name="design.yaml"):
    path = folder / name
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    file = opened(path)
    edit(values := copy.deepcopy(file.values))
    file.save(values, file.version)
    assert opened(path).values == values
    return path.read_bytes().decode() if isinstance(data, str) else path.read_bytes()


@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        (lambda v: None, "", ""),
        (lambda v: v.update(thread="M12x1.25"), "M8          #", "M12x1.25    #"),
        (lambda v: v.update(bolt_length="auto"), "'75 mm'", "'auto'"),
        (lambda v: v["load"].update(min="1 kN"), "0,5 kN", "1 kN"),
        (lambda v: v["load"].update(max="2,5 kN"), "2 kN}", '"2,5 kN"}'),
        (lambda v: v["members"][1].update(thickness="45 mm"), "50 mm", "45 mm"),
        (lambda v: v.update(bolts="4"), "'75 mm'\n", "'75 mm'\nbolts: 4\n"),
        (lambda v: v.update(title="Lid: #2"), "joint\n", 'joint\ntitle: "Lid: #2"\n'),
        (lambda v: v.pop("bolt_length"), "bolt_length: '75 mm'\n", ""),
        (lambda v: v.pop("finish"), "finish: zinc", "# finish: zinc"),
        (lambda v: v["members"].pop(0), "  - {name: cover", "  # - {name: cover"),
        (lambda v: v["members"].insert(1, {"thickness": "2 mm"}), "# cast\n", "# cast\n  - {thickness: 2 mm}\n"),
        (lambda v: v["stiffness"].update(model="frustum"), "wileman", "frustum"),
        (lambda v: v["stiffness"].update(hole="9 mm"), "wileman", "{model: wileman, hole: 9 mm}"),
        (lambda v: v["document"]["authors"][1].update(name="Bea"), "Bia", "Bea"),
        (lambda v: v["members"].reverse(), COVER + BASE, BASE + COVER),
        (
            lambda v: (
                v["members"].reverse(),
                v["members"][0].update(thickness="45 mm"),
                v["members"].append({"name": "a"}),
            ),
            COVER + BASE,
            BASE.replace("50 mm", "45 mm") + COVER + "  - {name: a}\n",
        ),
        (lambda v: v.update(required={"proof_safety": "2"}), "Bia]\n", "Bia]\n\nrequired:\n  proof_safety: 2\n"),
        (
            lambda v: v.update(commentary={"summary": "A\n\nB"}),
            "Bia]\n",
            "Bia]\n\ncommentary:\n  summary: |\n    A\n\n    B\n",
        ),
    ],
)
def test_only_what_was_edited_changes(tmp_path, edit, old, new):
    assert old in JOINT
    assert saved(tmp_path, JOINT, edit) == JOINT.replace(old, new)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [("", "utf-8"), ("\ufeff", "utf-8"), ("", "cp1252"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be")],
)
def test_the_encoding_and_the_line_endings_stay(tmp_path, mark, encoding, ending):
    def as_stored(text):
        return (mark + text.rstrip("\n")).replace("\n", ending).encode(encoding)

    wanted = JOINT.replace("joint\n", "joint\ntitle: Fixação\n").replace("50 mm", "45 mm")

    def edit(values):
        values["title"], values["members"][1]["thickness"] = "Fixação", "45 mm"

    assert saved(tmp_path, as_stored(JOINT), edit) == as_stored(wanted)


def test_a_letter_that_the_encoding_lacks_is_escaped(tmp_path):
    data = saved(tmp_path, JOINT.encode("cp1252"), lambda v: v.update(title="σ"))
    assert data.decode("cp1252") == JOINT.replace("joint\n", 'joint\ntitle: "\\u03c3"\n')


def test_json_stays_json(tmp_path):
    before = {"report": "bolted_joint", "bolts": 1, "members": [{"thickness": "10 mm"}], "finish": "zinc"}

    def edit(values):
        values["members"].append({"thickness": "2,5 mm"})
        values["bolts"], values["title"] = "4", 'A "lid"'
        del values["finish"]

    after = json.loads(saved(tmp_path, json.dumps(before, indent=2), edit, "design.json"))
    members = [{"thickness": "10 mm"}, {"thickness": "2,5 mm"}]
    assert after == {"report": "bolted_joint", "title": 'A "lid"', "bolts": 4, "members": members}


def test_an_edit_does_not_spread_through_an_alias(tmp_path):
    text = "report: agma_gear_pair\npinion: &steel {teeth: 18, grade: 1}\ngear:\n  <<: *steel\n  teeth: 72\n"
    assert saved(tmp_path, text, lambda v: v["pinion"].update(grade="2")).count("grade") == 2


def test_an_item_moves_above_the_anchor_that_it_uses(tmp_path):
    base = BASE.replace("207 GPa", "170 GPa")
    cover = COVER.replace("170 GPa", "&E 170 GPa")
    text = JOINT.replace(COVER + BASE, cover + base.replace("170 GPa", "*E"))
    assert saved(tmp_path, text, lambda v: v["members"].reverse()) == JOINT.replace(COVER + BASE, base + cover)


def test_wheels_that_are_numbers_keep_their_order(tmp_path):
    (path := tmp_path / "box.yaml").write_text("report: multi_speed_gearbox\nwheels: {2: 30, 1: 14}\n")
    assert list(opened(path).drafted({"wheels": {"1": "14", "2": "31"}}).typed["wheels"]) == ["2", "1"]


def test_a_newer_file_is_not_overwritten(tmp_path):
    (path := tmp_path / "design.yaml").write_text(JOINT, encoding="utf-8")
    earlier = opened(path)
    path.write_text(newer := JOINT + "bolts: 2\n", encoding="utf-8")
    for file in (earlier, opened(path)):
        with pytest.raises(Outdated):
            file.save(earlier.values | {"bolts": "4"}, earlier.version)
    assert path.read_text(encoding="utf-8") == newer


def test_a_failed_write_leaves_the_file_whole(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        saved(tmp_path, JOINT, lambda v: v.update(bolts="4"))
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == [JOINT]


def test_a_link_and_the_permissions_stay(tmp_path):
    (real := tmp_path / "real.yaml").write_text(JOINT, encoding="utf-8")
    real.chmod(0o640)
    (tmp_path / "link.yaml").symlink_to(real)
    file = DesignFile(Folder.of(tmp_path), "link.yaml")
    file.save(file.values | {"bolts": "4"}, file.version)
    assert (Parameters.read(real).typed["bolts"], real.stat().st_mode & 0o777) == ("4", 0o640)


def _leaves(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from _leaves(value)


_TEXTS = st.text("ab1 ,:#-'\"\\{[]}&*!|>%é\n", min_size=1, max_size=8).map(str.strip).filter(bool)


@given(name=st.sampled_from(EXAMPLES), data=st.data())
def test_any_edit_of_an_example_reads_back_with_every_comment(tmp_path_factory, name, data):
    text = catalog.example_path(name).read_text(encoding="utf-8")
    (path := tmp_path_factory.mktemp("any") / "design.yaml").write_text(text, encoding="utf-8")
    if opened(path).notebook_path:
        return
    values = copy.deepcopy(opened(path).values)
    for _ in range(2):
        parent, key = data.draw(st.sampled_from(list(_leaves(values))))
        if isinstance(parent[key], str) and data.draw(st.booleans()):
            parent[key] = data.draw(_TEXTS)
        elif isinstance(parent, list) and data.draw(st.booleans()):
            parent.insert(0, parent.pop(key) if key else copy.deepcopy(parent[key]))
        elif len(parent) > 1:
            del parent[key]
    file = opened(path)
    file.save(values, file.version)
    assert opened(path).drafted(opened(path).values).typed == file.drafted(values).typed
    after = path.read_text(encoding="utf-8")
    assert [comment for comment in re.findall(r"(?m)(?:^| )(# .*)", text) if comment not in after] == []


def test_a_removed_anchor_leaves_its_values_and_the_links_to_other_anchors(tmp_path):
    text = (HAND_WRITTEN / "anchors.yaml").read_text(encoding="utf-8")
    plate = text[text.index("  - &plate") : text.index("    name: middle")]
    wanted = text.replace(plate, "  - thickness: 20 mm\n    elastic_modulus: *E\n")
    assert saved(tmp_path, text, lambda v: v["members"].pop(0)) == wanted


def test_two_spellings_of_one_key_are_refused_by_name(tmp_path):
    text = JOINT + "required:\n  fatigue safety: 1.5\n"
    with pytest.raises(InputError, match='twice, as "fatigue safety" and "fatigue_safety"'):
        saved(tmp_path, text, lambda v: v["required"].update(fatigue_safety="2"))
    assert (tmp_path / "design.yaml").read_text(encoding="utf-8") == text


def test_a_change_that_never_reads_back_ends():
    with pytest.raises(InputError, match="b: cannot be changed safely"):
        rewritten(b"a: 1\n", "design.yaml", {"a": "1", "b": "2"}, lambda text: {"a": "1"})


_VALUES = ["3 mm", "2,5 kN", "a: b", "# 2", "[x", "it's", '3"', "*E", "null", "one\ntwo", "σ"]
_KEYS = ["bolts", "thickness", "name", "fatigue_safety", "Fatigue Safety", "joint.constant", "F", "f", "a b"]


def _edit_at_random(values, chance):
    parent, key = chance.choice(list(_leaves(values)))
    if chance.random() < 0.4 and isinstance(values.get("members"), list) and values["members"]:
        parent, key = values["members"], chance.randrange(len(values["members"]))
    action = chance.choice(["set", "add", "remove", "move", "move"])
    if action == "remove" and len(parent) > 1:
        del parent[key]
    elif action == "move" and isinstance(parent, list):
        parent.insert(chance.randrange(len(parent)), parent.pop(key))
    elif action == "add" and isinstance(parent, list):
        new = chance.choice([copy.deepcopy(parent[key]), {"name": "new"}, {}])
        parent.insert(chance.randint(0, len(parent)), new)
    elif action == "add":
        parent[chance.choice(_KEYS)] = chance.choice(_VALUES)
    elif isinstance(parent[key], str):
        parent[key] = chance.choice(_VALUES)


def _copied(values):
    """With nothing shared, as a request brings them."""
    return json.loads(json.dumps(values))


@pytest.mark.parametrize("name", sorted(path.name for path in HAND_WRITTEN.iterdir()))
def test_random_edits_of_a_hand_written_file_are_saved_or_refused_with_the_reason(tmp_path, name):
    text, path = (HAND_WRITTEN / name).read_text(encoding="utf-8"), tmp_path / name
    comments = re.findall(r" (# (?!sign).*)", text)
    for seed in range(SEEDS):
        chance = random.Random(seed)
        path.write_bytes(text.replace("\n", chance.choice(["\n", "\r\n"])).encode())
        for _ in range(2):  # the second Save meets what the first wrote
            file = opened(path)
            values = _copied(file.values)
            for _ in range(chance.randint(1, 3)):
                _edit_at_random(values, chance)
            try:
                file.save(values, file.version)
            except InputError as error:
                assert ("is given twice" in str(error), path.read_bytes()) == (True, file.data), (seed, error)
                continue
            after = opened(path)
            assert after.drafted(after.values).typed == file.drafted(values).typed, seed
        assert [each for each in comments if each not in path.read_text(encoding="utf-8")] == [], seed
        assert path.suffix != ".json" or json.loads(path.read_bytes())


@pytest.mark.parametrize("name", ["block.yaml", "merges.yaml", "ragged.yaml"])
def test_a_comment_stays_with_its_item_as_items_move_come_and_go(tmp_path, name):
    text = (HAND_WRITTEN / name).read_text(encoding="utf-8")
    for seed in range(SEEDS):
        chance = random.Random(seed)

        def edit(values, chance=chance):
            members = values["members"]
            chance.shuffle(members)
            if chance.random() < 0.5:
                members.pop()
            else:
                members.insert(chance.randint(0, len(members)), {"name": "new"})

        after = saved(tmp_path, text, edit)
        beside = re.findall(r"(?m)^(.*name: .*)# about (\w+)$", after)
        above = [(line, item) for item, line in re.findall(r"(?m)^ *# about (\w+)\n(.*)", after)]
        assert len(beside + above) == text.count("# about"), after
        assert [item for line, item in beside + above if f"name: {item}" not in line] == [], after
