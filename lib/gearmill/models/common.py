"""The keys that every report has."""

from collections.abc import Iterator
from typing import Any, Self

from pydantic import PrivateAttr, ValidationError

from gearmill.errors import InputError
from gearmill.fonts import missing_letters
from gearmill.language import decimal_mark, languages, tr
from gearmill.models import preferred
from gearmill.models.document import Document
from gearmill.models.fields import Spec, choice, declare, dotted, mapping, read_text, text
from gearmill.models.grouping import doubtful_groupings, grouping_warning
from gearmill.models.section import Input, Section, faults_in, section
from gearmill.sheet import Check
from gearmill.sheet.names import UNKNOWN
from gearmill.sheet.overrides import bounds
from gearmill.units import Value
from gearmill.units.numbers import POINT, Marks, split_number
from gearmill.units.reading import read_any, read_value
from gearmill.words import cased_key, result_key, symbol_key, word

BY_RESULT_KEY = ("given", "required", "solve")  # under these, the rest of a dotted path is one key
GOALS = {
    **dict.fromkeys(["max", "maximum", "greatest", "máx", "máximo", "maximo"], "max"),
    **dict.fromkeys(["min", "minimum", "least", "mín", "mínimo", "minimo"], "min"),
}


def _deferred(typed: Any, marks: Marks) -> str:
    """A `given` or `required` value with its number settled. Its kind waits for the run."""
    if not isinstance(typed, str | int | float):
        raise InputError("expected a single value.")
    value = read_any(typed, marks)
    if value.typed is None:
        return str(typed)
    number, unit = split_number(str(typed), marks if isinstance(typed, str) else POINT)
    return f"{repr(number).removesuffix('.0')} {unit}".strip()


def _demanded(typed: Any, marks: Marks) -> str:
    if isinstance(typed, str) and (sides := bounds(typed)):
        return " and ".join(f"at {side} {_deferred(sides[side], marks)}" for side in sorted(sides))
    return _deferred(typed, marks)


def _goal(typed: Any, marks: Marks) -> str:
    return GOALS.get(word(str(typed))) or _deferred(typed, marks)


def _folded(block: Any) -> Any:
    """Only the case of a symbol counts in a shipped report. Keys that would merge are left to be refused."""
    if not isinstance(block, dict):
        return block
    pairs = dotted(block)
    folded = {symbol_key(key): value for key, value in pairs}
    return folded if len(folded) == len(pairs) else block


def _for_a_command(label: str, help: str, example: str) -> Any:
    """A block that a command takes out of the file before the report reads it."""
    spec = Spec(label, "keys with values", None, help, example, form="mapping")
    return declare(spec, lambda typed, marks: None)


class Inputs(Section):
    """The base of every report's input model."""

    report: str = text("Report", default=..., help="a report's name, or the path of your own notebook")
    title: str | None = text("Title", example="My design")
    units: str = choice(
        "Units",
        {"si": "SI", "us": "US"},
        default="si",
        help="how results are shown, never how inputs are read",
        also={"metric": "si", "imperial": "us"},
    )
    language: str = choice("Language", {name: name for name in languages()}, default="en", also={"en-US": "en"})
    decimal: str | None = choice(
        "Decimal mark", {"point": ".", "comma": ","}, default=None, help="settles a number such as 1,750"
    )
    paper: str | None = choice(
        "Paper", {"a4": "A4", "letter": "Letter"}, default=None, help="Letter with US units, else A4"
    )
    preferred_units: list[str] | None = preferred.preferred_units()
    document: Document = section(Document, "Title block", default={})
    commentary: dict[str, str] = mapping(
        "Commentary",
        read_text,
        "Markdown by section name",
        default={},
        spelling=result_key,
        example="{summary: Our own discussion.}",
    )
    required: dict[str, str] = mapping(
        "Required",
        _demanded,
        "by result key: a minimum, `at most 125 mm`, `at least 70 %`, true or false",
        default={},
        spelling=cased_key,
        help="a safety factor not named must reach 1",
    )
    given: dict[str, str] = mapping(
        "Given",
        _deferred,
        "values by result key",
        default={},
        spelling=cased_key,
        help="each replaces a computed result",
    )
    solve: dict[str, str] = mapping(
        "Solve",
        _goal,
        "one input with `max`, `min`, or a result and its target",
        default={},
        spelling=cased_key,
        help="the report is worked at the value found",
        example="{power: max}",
    )
    sweep: None = _for_a_command("Sweep", "`gearmill build` makes every combination", "{power: [5 kW, 7.5 kW]}")
    vary: None = _for_a_command("Vary", "`gearmill assign` picks for each student", "{power: [5 kW, 7.5 kW]}")
    ask: None = _for_a_command("Ask", "the results that `gearmill grade` marks, with points", "{efficiency: 1}")
    _groupings: dict[str, str] = PrivateAttr(default_factory=dict)  # by key, digits such as 5,500 that are in doubt

    @classmethod
    def read(cls, typed: dict[str, Any]) -> Self:
        """Validate typed keys and values. Raises `InputError` with every fault."""
        if not str(typed.get("report")).lower().endswith(".ipynb"):
            typed = {key: _folded(value) if key in BY_RESULT_KEY else value for key, value in typed.items()}
        try:
            design = cls.model_validate(typed, context={"marks": marks_of(typed)})
        except ValidationError as error:
            raise InputError(*faults_in(error, cls.specs())) from None
        for item in design.listing():
            # A value that comes from another report keeps the key that it has there.
            if isinstance(item.value, Value) and not item.value.key:
                item.value.key = item.key
        design._note_groupings(typed)
        return design

    def _note_groupings(self, typed: dict[str, Any]) -> None:
        self._groupings = doubtful_groupings(typed, marks_of(typed), decimal_mark(self.language), self.listing())

    def look_up(self, name: str) -> Any:
        """The keys that every report has leave their names free for a calculation."""
        is_common = name in Inputs.model_fields and name not in ("units", "language")
        return UNKNOWN if is_common else super().look_up(name)

    def paper_size(self, units: str) -> str:
        return self.paper or ("letter" if units == "us" else "a4")

    def design_inputs(self) -> list[Input]:
        """The inputs of the calculation itself, without the keys that every report has."""
        return [item for item in self.listing() if item.key.partition(".")[0] not in Inputs.model_fields]

    def doubts(self) -> Iterator[Check]:
        """Warnings of values that are legal but implausible, and of text that the fonts cannot show."""
        for item in self.listing():
            key, spec, value, name = item.key, item.spec, item.value, item.name
            if key in self._groupings:
                yield grouping_warning(item, self._groupings[key])
            if isinstance(value, Value) and spec.usual and not value.is_auto:
                try:
                    least, most = (read_value(bound, value.kind) for bound in spec.usual)
                except InputError:
                    continue  # the usual range is in the field's other kind
                cure = tr("This input is outside its usual range. Check its unit and its decimal mark.")
                if not (check := Check(f"inputs.{key}", name, cure, "warn", value, least, most)).met:
                    yield check
            elif letters := missing_letters(key + value if isinstance(value, str) else key):
                codes = [f"U+{ord(letter):04X}" for letter in letters[:8]]
                cure = tr("The fonts cannot show {letters} in {key}. Use Latin, Greek or Cyrillic letters.")
                yield Check(
                    f"inputs.{key}", tr("Unprintable text"), cure.fill(letters=codes, key=key), "warn", holds=False
                )


def marks_of(typed: dict[str, Any]) -> Marks:
    """The decimal mark that a file's own `decimal` and `language` give it."""
    said = {word(str(key)): word(str(value)).replace("_", "") for key, value in typed.items() if isinstance(value, str)}
    if said.get("decimal") in ("point", "comma"):
        return Marks("." if said["decimal"] == "point" else ",", settled=True)
    spoken = (name for name in languages() if word(name).replace("_", "") == said.get("language"))
    return Marks(decimal_mark(next(spoken, "en")))
