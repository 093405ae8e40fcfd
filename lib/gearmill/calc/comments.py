"""A line's comment: its words, and the tags in square brackets that end it."""

import re
from dataclasses import dataclass, field

from gearmill.errors import InputError, nearest
from gearmill.units.reading import kind_for
from gearmill.words import latin

STEP_TAGS = (
    "safety", "squared", "exact", "chart", "signed", "summary", "kind", "source", "note", "fix", "also", "meant", "to",
    "brief",
)  # fmt: skip
CHECK_TAGS = ("name", "warn", "advice", "refuse", "proportion", "squared", "meant")
_WITH_TEXT = ("kind", "source", "note", "fix", "name", "also", "to")
_LAST_TAG = re.compile(r"\[([^\[\]]*)\]\s*$")
_ANY_TAG = re.compile(r"\[([^\[\]]*)\]")
_FIT = re.compile(r"([^\W\d][\w.]*) in (\S.*)")


@dataclass(frozen=True, eq=False)
class Comment:
    """`units` holds the unit to show, or one for SI and one for US. `fit` gives the units of an empirical fit."""

    words: str = ""
    tags: dict[str, str] = field(default_factory=dict)
    units: tuple[str, ...] = ()
    fit: dict[str, str] = field(default_factory=dict)


def split_tags(text: str) -> tuple[str, list[str]]:
    tags: list[str] = []
    while found := _LAST_TAG.search(text):
        tags.insert(0, found[1].strip())
        text = text[: found.start()]
    return text.strip(), tags


def _is_a_fit(tag: str) -> bool:
    fit = _FIT.fullmatch(tag.partition(",")[0].strip())
    return bool(fit and kind_for(fit[2]))


def read_comment(text: str, allowed: tuple[str, ...]) -> Comment:
    """A tag that is not understood is refused, as a mistyped [safety] would lose a check."""
    words, written = split_tags(text)
    for found in list(_ANY_TAG.finditer(words)):  # one in the middle of the words counts too
        if found[1].partition(":")[0].strip() in (*STEP_TAGS, *CHECK_TAGS) or _is_a_fit(found[1]):
            words, written = " ".join(words.replace(found[0], " ").split()), [*written, found[1].strip()]
    tags: dict[str, str] = {}
    fit: dict[str, str] = {}
    units: tuple[str, ...] = ()
    for tag in written:
        name, _, value = (piece.strip() for piece in tag.partition(":"))
        fits = [_FIT.fullmatch(piece.strip()) for piece in re.split(",| and ", tag)]
        shown = tuple(unit.strip() for unit in tag.split(" or ", 1))
        if name in allowed:
            if name != "safety" and bool(value) != (name in _WITH_TEXT):
                raise InputError(f"write [{tag}] as [{name}{': ...' if name in _WITH_TEXT else ''}].")
            tags[name] = value
        elif allowed is STEP_TAGS and all(each and kind_for(each[2]) for each in fits):
            fit |= {each[1]: each[2] for each in fits if each}
        elif allowed is STEP_TAGS and tag and not units and (tag == "-" or all(map(kind_for, shown))):
            units = ("",) if tag == "-" else shown
        else:
            what = "no tag of a check" if allowed is CHECK_TAGS else "no unit or tag that this line can take"
            raise InputError(f"[{tag}] is {what}.{nearest(name, allowed)} Put a remark in round brackets.")
    return Comment(words, tags, units, fit)


def with_shared(own: str, shared: str, code: str, is_a_step: bool, is_the_result: bool) -> str:
    """A line's comment, with what suits it from that of its `if`. The result is the symbol that every case has."""
    (words, tags), (own_words, own_tags) = split_tags(shared), split_tags(own)
    stated = {tag.partition(":")[0].strip() for tag in own_tags}
    taken = []
    for tag in tags:
        name = tag.partition(":")[0].strip()
        if _is_a_fit(tag):
            used = re.findall(r"[\w.]+", latin(code))
            fits = [piece.strip() for piece in re.split(",| and ", tag) if latin(piece.split()[0]) in used]
            taken += [", ".join(fits)] if fits and is_a_step else []
        elif name in stated:
            continue
        elif not is_a_step:
            taken += [tag] if name in CHECK_TAGS else []
        elif name in STEP_TAGS or (is_the_result and kind_for(tag.split(" or ")[0])):
            taken.append(tag)
    name = own_words or (words if is_the_result else "")
    return " ".join([name, *(f"[{tag}]" for tag in (*taken, *own_tags))]).strip()


def misspelt(comment: str) -> str:
    names = [tag.partition(":")[0].strip() for tag in split_tags(comment)[1]]
    known = (*STEP_TAGS, *CHECK_TAGS)
    return next((name for name in names if name not in known and not kind_for(name) and nearest(name, known)), "")
