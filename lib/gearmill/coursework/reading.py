"""The value in an answer, which may stand among other words."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from gearmill import limits
from gearmill.errors import InputError, quoted
from gearmill.language import languages
from gearmill.sheet import Step
from gearmill.sheet.prose import plain_text
from gearmill.units import Kind, Value, kinds
from gearmill.units.display import Display
from gearmill.units.numbers import Marks, split_number
from gearmill.units.reading import described_kind, kind_for, read_flag, unit_of
from gearmill.words import plain, word

_START = re.compile(r"(?<![\w.^])(?<![A-Za-z]/)[-+]?\.?\d")
_REFERENCE = re.compile(
    r"(?i)\b(?:eqs?|eqn|equation|equação|fig|figure|figura|tab|table|tabela|p|pp|page|pág|página|sheet|folha|step|passo"
    r"|section|seção|ch|chapter|cap|ex|example|exemplo|agma|iso|din)(?:\. ?| )\(?[A-Z]?-?\d+(?:[-.]\d+)*[a-z]?\b\)?"
)
_LIMIT = re.compile(r"(?i)(?:(?<![-=])[<>≤≥]=?|\b(?:than|above|below|over|under|least|most|not|que|não)\b) ?$")
_HEDGE = re.compile(r"(?i)\b(?:or|ou|maybe|perhaps|talvez)\b")
_ASIDE = re.compile(
    r"(?i)[,;] |\b(?:for|with|using|at|since|because|from|where|para|com|usando|pois|onde) |\((?=[^()]*=)"
    r"|(?=\b(?:or|ou)\b)"
)
_ARITHMETIC = re.compile(r"[*/×·÷^+√]| [-x] ")
_FRACTION = re.compile(r"\d ?/ ?\d")  # which may as well be two answers
_DEGREES = re.compile(r"""(\d+) ?° ?(\d+) ?'(?: ?(\d+) ?(?:"|''))?""")
_COMPRESSIVE = re.compile(r"(?i)contact|contato|hertz|compress|crush|esmagamento")
_ALSO_WORDS = ("in", "a", "as", "at", "e")  # units, unless more words follow
_LONGEST_UNIT = 5  # words
_SAME = 0.02  # one value in two units, each of them rounded
_MINUS = re.compile(r"(?i)(?<!\bou )(?<!\bor )(?<!pelo )(?<!\bao )\b(?:minus|negative|neg\.?|menos) ?(?=\.?\d)")
_SPACED_MINUS = re.compile(r"(^|[=≈~:(] ?|\b(?:is|about|é) )- (?=\.?\d)")
_SAID_NEGATIVE = re.compile(r"(?i)(?:, | \(| )negativ[eoa]\)?\.?$")
_SCALES = {
    "hundred": 2, "thousand": 3, "mil": 3, "million": 6, "milhão": 6, "milhao": 6, "milhões": 6, "milhoes": 6, "mio": 6,
    "billion": 9, "bilhão": 9, "bilhao": 9, "bilhões": 9, "bilhoes": 9,
}  # fmt: skip
_SCALE = re.compile(rf"(?i)({'|'.join(_SCALES)})s?\b(?: (?:of|de)\b)? ?")
_PREFIX = re.compile(r"(?i)(?:kilo|quilo|mega|giga|mill?i|micro|centi|k\b)")


class NoValue(InputError):
    """An answer holds nothing of the kind that was expected."""


@dataclass(eq=False, slots=True)
class Written(Value):
    """A student's number. `decimals` counts those that were written, where they end in a zero: 5.70 has two."""

    decimals: int = 0


@dataclass(frozen=True)
class Reading:
    """One value, or a list's. One that is not `sure` may be found right, but never wrong. `bare` had no unit."""

    values: tuple[Value, ...]
    sure: bool = True
    bare: bool = False


def read_answer(typed: Any, step: Step, marks: Marks, display: Display, unit: str = "") -> Reading:
    """A bare number is in `unit`, which a heading gives, or else in the handout's."""
    text = "; ".join(map(str, typed)) if isinstance(typed, list) else str(typed)
    if isinstance(step.raw, bool):
        return _flag(text)
    if isinstance(step.raw, str):
        return _word(text, step)
    usual = unit_of(unit, step.kind) if unit else display.unit(step.kind)
    if usual is None:
        raise NoValue(f"is in {unit}, and so is not {described_kind(step.kind)}.")
    items = re.split("; *|, +", text.strip("[]()")) if isinstance(step.raw, tuple) else [text]
    if re.search(r"(?i)\bmillions\b", plain_text(step.name, Display())):  # the word is then the unit
        items = [re.sub(r"(?i) ?\b(?:millions?|milh(?:ão|ões|ao|oes)|mio)\b", "", item) for item in items]
    readings = [read_number(item, step.kind, marks, usual) for item in items]
    if readings[-1].values[0].typed and not readings[-1].bare:  # as in "100, 200, 400 rpm"
        readings = [read_number(item, step.kind, marks, readings[-1].values[0].typed[1]) for item in items]
    values = tuple(reading.values[0] for reading in readings)
    if _is_compressive(step):
        values = tuple(_negated(value) if value.si < 0 else value for value in values)
    return Reading(values, all(reading.sure for reading in readings), readings[-1].bare and not unit)


def _negated(value: Value) -> Value:
    assert value.typed
    number, unit = value.typed
    return replace(value, raw=Value.of(-number, unit, value.kind).raw, typed=(-number, unit))


def _is_compressive(step: Step) -> bool:
    """Whether it is the size of a compression, which books such as Shigley's write with a minus sign."""
    is_size = step.kind.family is kinds.STRESS.family and isinstance(step.raw, float) and step.raw > 0
    return is_size and bool(_COMPRESSIVE.search(f"{step.key} {plain_text(step.name, Display())}"))


def same(one: Value, other: Value) -> bool:
    if isinstance(one.raw, str | bool):
        return bool(one.raw == other.raw)
    return math.isclose(one.si, other.si, rel_tol=_SAME)


def _flag(text: str) -> Reading:
    """The first word decides, as in "no, it is not"."""
    first = re.split(r"\W+", text.rpartition("=")[2].strip())[0]
    if _HEDGE.search(text):
        raise InputError(f"{quoted(text)} gives more than one answer.")
    try:
        return Reading((Value(read_flag(first or text), kinds.FLAG),))
    except InputError as error:
        raise NoValue(*error.faults) from None


def _word(text: str, step: Step) -> Reading:
    printed = {word(step.raw), *(word(plain_text(step, Display(language=language))) for language in languages())}
    if word(text).rstrip(".") in printed:
        return Reading((step,))
    return Reading((Value(text, kinds.TEXT),), sure=len(text.split()) == 1)


def read_number(typed: str, kind: Kind, marks: Marks, usual: str) -> Reading:
    """The value of the first clause that has one. A later clause may repeat it, but not offer another."""
    if len(typed) > limits.VALUE_LENGTH:
        raise InputError(f"is longer than {limits.VALUE_LENGTH} characters.")
    if value := _whole(typed, kind, marks):
        return Reading((value,), sure=not _FRACTION.search(typed))
    text = _SPACED_MINUS.sub(r"\1-", _MINUS.sub(_as_sign, _REFERENCE.sub(" ", plain(typed))))
    if kind.family is kinds.ANGLE:
        text = _DEGREES.sub(lambda found: _in_degrees(found, marks), text)
    found: list[Reading] = []
    sure = True
    for clause in _clauses(text, kind, marks):
        readings = list(_values_in(clause, kind, marks, usual))
        is_rival = _HEDGE.search(clause) or not re.search(r"[^\d\s.,%]", clause)
        if not found or is_rival or (kind.base and not all(reading.bare for reading in readings)):
            found += readings
        elif readings:
            sure = False
    if not found:
        raise NoValue(f"{quoted(typed)} holds no value that is {described_kind(kind)}.")
    if not all(same(found[0].values[0], other.values[0]) for other in found):
        raise InputError(f"{quoted(typed)} holds more than one value.")
    (value,) = found[0].values
    if _SAID_NEGATIVE.search(text) and value.si > 0:
        value = _negated(value)
    return Reading((value,), sure and found[0].sure and not _FRACTION.search(text.rpartition("=")[2]), found[0].bare)


def _as_sign(minus: re.Match[str]) -> str:
    """After a number, the word subtracts."""
    return "- " if re.search(r"\d[^=,;(]*$", minus.string[: minus.start()]) else "-"


def _whole(text: str, kind: Kind, marks: Marks) -> Value | None:
    """The value, where a text is a number and its unit and no more."""
    with suppress(InputError):
        number, rest = split_number(text, marks)
        if rest and (name := unit_of(rest, kind)) is not None:
            return _value(number, name, kind, text)
    return None


def _clauses(text: str, kind: Kind, marks: Marks) -> Iterator[str]:
    """With the working left out: of "P/V = 6000/4.5 = 1333 N", the last side alone."""
    for clause in _ASIDE.split(text):
        *sides, last = re.split("(?<![<>])[=≈≅]", clause)
        kept = [side for side in sides if _whole(side, kind, marks) or not _ARITHMETIC.search(side)]
        yield from re.split(r"[()\[\]]", " = ".join([*kept, last]))


def _in_degrees(found: re.Match[str], marks: Marks) -> str:
    degrees = sum(int(part or 0) / 60**place for place, part in enumerate(found.groups()))
    return f"{degrees:.4f} deg".replace(".", marks.decimal)


def _values_in(text: str, kind: Kind, marks: Marks, usual: str) -> Iterator[Reading]:
    """Each number that has a unit of the kind, or none. A limit, as in "3.8 > 1.5", is no answer."""
    while start := _START.search(text):
        is_limit = _LIMIT.search(text[: start.start()])
        digits = text[start.start() :]
        number, rest = split_number(digits, marks)
        # A mil is also a thousandth of an inch.
        while (scale := _SCALE.match(rest)) and not (kind.family is kinds.LENGTH and scale[0].strip() == rest == "mil"):
            number, rest, digits = (
                float(f"{Decimal(repr(number)).scaleb(_SCALES[scale[1].lower()])}"),
                rest[scale.end() :],
                "",
            )
        unit = _unit_at(rest, kind)
        text = "_" + rest[len(unit) :] if rest.startswith("-") else rest[len(unit) :]
        if is_limit:
            continue
        if _SCALE.match(text.strip()) or (not unit and kind.base and _hides_a_unit(rest, kind)):
            raise InputError(f"{quoted(rest)} is no unit that can be read.")
        if not unit:
            # An unknown word may be a unit, as in "1.1 newtoons".
            unknown = re.match(r"\.?\d|[-*/×^]" + (r"|\w" if kind.base else ""), rest)
            yield Reading((_value(number, usual, kind, digits),), sure=not unknown, bare=bool(kind.base))
        elif (name := unit_of(unit, kind)) is not None:
            yield Reading((_value(number, name, kind, digits),))


def _hides_a_unit(text: str, kind: Kind) -> bool:
    """Whether the word after a number may change its size, as in "18800 lakh h" or "1326 kilonewtoons"."""
    first, _, rest = text.partition(" ")
    unit = _unit_at(rest, kind) if first.isalpha() and not _HEDGE.fullmatch(first) else ""
    return bool(_PREFIX.match(first) or (unit and unit_of(unit, kind) is not None))


def _unit_at(text: str, kind: Kind) -> str:
    """The longest unit, of any kind, that a text begins with."""
    words = text.split(" ")
    for count in range(min(len(words), _LONGEST_UNIT), 0, -1):
        unit = " ".join(words[:count]).rstrip(".,;:!?")
        if not unit or re.search("[=<>]", unit):
            continue
        is_word = words[count - 1] in _ALSO_WORDS and count < len(words)
        if unit_of(unit, kind) is not None or (not is_word and not unit[0].isdigit() and kind_for(unit)):
            return unit
    return ""


def _value(number: float, unit: str, kind: Kind, text: str) -> Value:
    """`text` begins with the number as it was written."""
    value = Value.of(round(number) if kind is kinds.COUNT and number.is_integer() else number, unit, kind)
    padded = re.match(r"[-+]?(\d*)[.,](\d*0)(?![\d.,eE]| ?[x×*·] ?10)", text)
    is_decimal = padded and math.isclose(float(f"0{padded[1]}.{padded[2]}"), abs(number))
    return Written(value.raw, kind, typed=value.typed, decimals=len(padded[2]) if padded and is_decimal else 0)
