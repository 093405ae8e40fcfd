"""A fault or a hint as the form says it: in its language, and with the names of its controls for the file's keys."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from gearmill.errors import Fault, GearmillError, InputError
from gearmill.language import tr, translate
from gearmill.workbench.field import Field
from gearmill.workbench.sentences import Translator, sentences

_KEY = r"[A-Za-z]\w*(?:\.\w+)*"
_NAMES = re.compile(
    rf'"[^"]*"|“[^”]*”|`(?P<ticked>{_KEY}(?:: \w+)?)`|`[^`]*`'
    rf"|(?P<setting>{_KEY}: (?:\w+)(?=[ .,]|$))|(?P<run>{_KEY}(?:(?:, | and | or ){_KEY})*)"
)
# Where the terminal's English speaks of the file. Other languages have these messages for the form alone.
_FOR_THE_FORM = {
    r"(?<=[Rr])emove th(?:is|e) key": "emove it",
    r"(?<=[Rr])emove th(?:is|e) line": "emove this row",
    r"is not a known key": "is no input of this report, and can be removed",
    r" The (?:keys here|inputs) are .*": "",
    r"\bthe keys ": "",
    r"or say which mark is decimal with [^.]*": "or choose the `decimal`",
    r", such as \{.*\}": "",
    r"\{\} (?=leaves|for a shaft)": "an empty item ",
    r"true or false(?=, got)": "yes or no",
    r"Write `solve: .*": "Type max or min, or remove this row and choose another goal.",
    r" Use `sweep` to try choices\.": "",
    r"or see `gearmill suggest` without `solve`": "or empty `solve` to see the changes that pass",
    r" Between double quotes .*": " Delete it.",
    r"(?:Text that begins with .* needs quotes|quote this in the file).*": "Remove it, and type it again.",
    r", or allow more with --timeout": "",
}


@dataclass(frozen=True)
class Remark:
    """A fault for the page. If its input is `missing` and the rest is `plain`, an amber field says it all."""

    key: str
    message: str
    place: str = ""
    missing: bool = False
    plain: bool = False


@dataclass(frozen=True)
class Wording:
    language: str
    form: Field | None = None

    def remarks(self, error: GearmillError) -> list[Remark]:
        faults = error.faults if isinstance(error, InputError) else [Fault("", str(error))]
        return [self._remark(fault) for fault in dict.fromkeys(faults)]

    def _remark(self, fault: Fault) -> Remark:
        key, message, place = fault
        if place or not key:  # of a file or a notebook, in which no key is a control
            place = re.sub(r"(?<=, )(cell|line)(?= \d)", lambda found: self._place_word(found[0]), place)
            return Remark(key, Wording(self.language).text(message), place)
        plain = re.match(r"is missing\. (Expected|Give one of)", message) is not None
        said = self.text(message, key)
        # In the terminal, a message follows its key. Under a label, it needs a beginning of its own.
        said = re.sub(r"^(?=(is|has|needs|must|cannot|can|acts|names|holds) )", "This ", said)
        said = re.sub(r"^(?=are )", "These ", said)
        return Remark(key, capital(said), "", message.startswith("is missing"), plain)

    def _place_word(self, word: str) -> str:
        return translate({"cell": tr("cell"), "line": tr("line")}[word], self.language)

    def text(self, message: str, key: str = "") -> str:
        """`key` is that of the input which the message is about."""
        said = message
        if self.language != "en":
            translator = Translator(self.language, partial(self._name, key=key))
            said = "\n".join(" ".join(map(translator.sentence, sentences(line))) for line in message.split("\n"))
        if not self.form:
            return said
        for pattern, replacement in _FOR_THE_FORM.items():
            said = re.sub(pattern, replacement, said)
        return self._with_names(said, key)

    def _with_names(self, text: str, key: str) -> str:
        def named(found: re.Match[str]) -> str:
            if typed := found["ticked"]:
                return self._setting(typed, key) or self._name(typed, key, anywhere="_" in typed) or found[0]
            if typed := found["setting"]:
                before, _, after = typed.partition(": ")
                return self._setting(typed, key) or ": ".join(self._with_names(each, key) for each in (before, after))
            if not found["run"]:
                return found[0]
            # A key such as `ratio` is a plain word too, unless it stands in a list of keys.
            names = {word: self._name(word, key) for word in re.findall(_KEY, found[0])}
            is_list = sum(map(bool, names.values())) > 1
            used = {word: name for word, name in names.items() if name and (is_list or re.search("[_.]", word))}
            return re.sub(_KEY, lambda word: used.get(word[0], word[0]), found[0])

        return _NAMES.sub(named, text)

    def _setting(self, typed: str, key: str) -> str | None:
        """Such as `thread: auto`."""
        name, _, value = typed.partition(": ")
        field = next((field for field in self._fields(key) if field.key == name), None)
        if field and (value == "auto" or value in dict(field.choices)):
            return f"“{field.name}: {dict(field.choices).get(value, value)}”"
        return None

    def _name(self, word: str, key: str, anywhere: bool = True) -> str | None:
        """Of a key, a dotted key or a choice. Those that stand nearest to the input `key` come first."""
        fields = list(self._fields(key, anywhere))
        own = self._trail(key)[-1:]
        for field in own:
            if field.form == "choice" and word in dict(field.choices):
                return f"“{dict(field.choices)[word]}”"
        if found := next((field for field in fields if field.key == word), None):
            return f"“{found.name}”"
        steps = re.findall(r"([A-Za-z]\w*)(?:\.(\d+))?", word) if re.fullmatch(_KEY, word) else []
        if steps and "." in word and len(trail := self._trail(word)) == len(steps):
            numbered = zip(trail, steps, strict=True)
            names = [
                field.label.replace("{number}", number) if number else field.name for field, (_, number) in numbered
            ]
            return f"“{' · '.join(names)}”"
        labels = (dict(field.choices).get(word) for field in fields if field.form == "choice")
        return next((f"“{label}”" for label in labels if label), None)

    def _trail(self, key: str) -> list[Field]:
        """The fields that lead to a key, as far as the form has them."""
        trail: list[Field] = []
        fields = self.form.fields if self.form else []
        for part in key.split("."):
            if found := next((field for field in fields if field.key == part), None):
                trail.append(found)
                fields = found.fields
            elif not part.isdigit():
                break
        return trail

    def _fields(self, key: str, anywhere: bool = True) -> Iterator[Field]:
        if self.form:
            for around in reversed([self.form, *self._trail(key)]):
                yield from around.fields
            yield from (field for _, field in self.form.descendants() if anywhere)


def capital(text: str) -> str:
    """A key or a symbol that begins a sentence, such as by_class, stays as it is typed."""
    first = text.partition(" ")[0]
    return text if re.search(r"_|\w\.\w", first) else text[:1].upper() + text[1:]
