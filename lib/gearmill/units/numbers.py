"""The grammar of a typed number: decimal marks, grouping, fractions and powers of ten."""

import re
from dataclasses import dataclass

from gearmill import limits
from gearmill.errors import InputError, quoted
from gearmill.words import plain


@dataclass(frozen=True)
class Marks:
    """The file's decimal mark, and whether a `decimal:` key states it."""

    decimal: str = "."
    settled: bool = False


POINT = Marks(".", settled=True)

_EXPONENT = r"(?:\^|\*\*) ?([-+]?[0-9]{1,3})"
_FRACTION = re.compile(r"(?:([0-9]+)[ -] ?)?([0-9]+) ?/ ?([0-9]+)")
_POWER_OF_TEN = re.compile(rf"10 ?{_EXPONENT}")
# A space or apostrophe groups only a full three digits: "1800 1/min" is not 18001 per minute.
_DIGITS = re.compile(r"[.,]?[0-9]+(?:[.,][0-9]+|[ '][0-9]{3}(?![0-9]))*(?:[.,](?= |$))?")
_SCALE = re.compile(rf"[eE]([-+]?[0-9]{{1,3}})| ?[x×*·] ?10 ?{_EXPONENT}")
_GROUPED = r"[1-9][0-9]{{0,2}}(?:{}[0-9]{{3}})+"

# Only after ' is a hyphen a drawing's dash: 28 ft - 6 in is a difference.
FEET_AND_INCHES = re.compile(
    r"([0-9]+) ?(?:(?:ft\.?|feet|foot) |' ?-? ?)([0-9]+[ -][0-9]+/[0-9]+|[0-9]+/[0-9]+|[0-9]*[.,]?[0-9]+)"
    r""" ?(?:inch(?:es)?\b|in\b\.?|"|'')""",
    re.IGNORECASE,
)


def split_number(text: str, marks: Marks) -> tuple[float, str]:
    """The number that a text begins with, and the rest of the text. Feet with inches come as inches."""
    if len(text) > limits.VALUE_LENGTH:
        raise InputError(f"a value may be at most {limits.VALUE_LENGTH} characters long. Shorten it.")
    rest = plain(text)
    sign = -1 if rest.startswith("-") else 1
    rest = re.sub(r"^[-+] ?", "", rest)
    if found := FEET_AND_INCHES.fullmatch(rest):
        inches, _ = split_number(found[2], marks)
        if inches >= 12:
            raise InputError(f"{quoted(text)} has 12 inches or more after its feet. Carry them over.")
        return sign * (12 * split_number(found[1], marks)[0] + inches) + 0.0, "in"
    if found := _FRACTION.match(rest):
        whole, top, bottom = (int(part or 0) for part in found.groups())
        if bottom == 0 or (found[1] and top >= bottom):
            raise InputError(f"{quoted(text)} is no proper fraction. Write it like 1 1/2, or as a decimal.")
        number, end = whole + top / bottom, found.end()
    elif found := _POWER_OF_TEN.match(rest):
        number, end = float(f"1e{found[1]}"), found.end()
    elif found := _DIGITS.match(rest):
        scale = _SCALE.match(rest, found.end())
        exponent = (scale[1] or scale[2]) if scale else "0"
        digits = _decimal(found[0], marks)
        number, end = float(f"{digits}e{exponent}"), (scale or found).end()
        if number == 0 and float(digits):
            number = limits.SMALLEST / 2  # underflow is refused below, not read as zero
    else:
        raise InputError(f"{quoted(text)} does not begin with a number.")
    if number > limits.LARGEST or 0 < number < limits.SMALLEST:
        raise InputError(
            f"{quoted(text)} is outside the sizes that can be read, {limits.SMALLEST:g} to {limits.LARGEST:g}."
        )
    return sign * number + 0.0, rest[end:].strip()


def _decimal(digits: str, marks: Marks) -> str:
    """Digits with their marks, rewritten with a decimal point and no grouping."""
    digits = digits.rstrip(".,")
    found = re.findall("[.,]", digits)
    whole, fraction = digits, ""
    if found and found.count(found[-1]) == 1:
        whole, _, fraction = digits.rpartition(found[-1])
        could_be_grouped = re.fullmatch(_GROUPED.format("[.,]"), digits)
        if len(found) == 1 and found[0] != marks.decimal and could_be_grouped:
            if marks.settled:
                return whole + fraction
            raise InputError(
                f"{digits} could mean {whole}{marks.decimal}{fraction} or {whole}{fraction}. Write one of "
                "those, or say which mark is decimal with `decimal: point` or `decimal: comma`."
            )
    separators = set(re.findall("[^0-9]", whole))
    if len(separators) > 1 or (separators and not re.fullmatch(_GROUPED.format("[., ']"), whole)):
        raise InputError(f"the digits of {digits} are not grouped in threes. Write the number ungrouped.")
    return f"{re.sub('[^0-9]', '', whole) or 0}.{re.sub('[^0-9]', '', fraction) or 0}"


def decimal_marks_in(text: str) -> set[str]:
    """The marks of those numbers that cannot be grouped ones, as 4,56 and 0.355 cannot."""
    clear = re.compile(r"(?<![\w.,-])(?:\d+([.,])(?:\d\d?|\d{4,})|0([.,])\d+)(?![\d-]|[.,]\d)")
    return {one or other for one, other in clear.findall(text)}


def other_mark_in(text: str, marks: Marks) -> tuple[list[str], bool]:
    """The numbers that the other mark groups only because of `decimal:`, and whether any has it as its decimal."""
    other = "," if marks.decimal == "." else "."
    grouped, is_decimal = [], False
    for digits in (found.rstrip(".,") for found in _DIGITS.findall(plain(text))):
        if digits.count(other) != 1 or digits.rfind(marks.decimal) > digits.find(other):
            continue
        if re.fullmatch(_GROUPED.format(f"[{other}]"), digits):
            grouped.append(digits)
        else:
            is_decimal = True
    return grouped, is_decimal
