"""Which result a student means: by its key, or by its name or symbol as the handout prints them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches

from gearmill.language import Phrase, languages
from gearmill.notebook.answers import named_steps, steps_keyed
from gearmill.notebook.report_sheet import ReportSheet
from gearmill.questions.answer_page import SOLVED
from gearmill.sheet import Step
from gearmill.sheet.prose import plain_text
from gearmill.units import Value, kinds
from gearmill.units.display import Display
from gearmill.units.reading import unit_of
from gearmill.words import latin, word_set

_NUMBERING = re.compile(r"(?i)^(?:(?:q|question|questão|answer|resposta) ?\d+[.):]?|\(?(?:\d+|[a-z])\)|\d+[.:])[ -]+")
_ASKING = re.compile(
    r"(?i)^(?:what(?: is|['’]s)|calculate|compute|find|determine|estimate|give|enter|qual(?: [eé])?|calcule|informe) +"
    r"(?:(?:the|your|o|a) +)?(?:(?:value of(?: the)?|valor d[aeo]) +)?"
)
_UTMOST = re.compile(r"(?i)\b(?:max|min|maximum|minimum|largest|smallest|m[aá]xim[ao]|m[ií]nim[ao]|maior|menor)\b\.?")
_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]")

# What most books write, so that no step needs to say it.
_BY_KIND = {kinds.SAFETY: ("n", "N", "FS", "SF", "FoS", "CS"), kinds.TORQUE: ("T", "M_t")}
_BY_SYMBOL = {"W_t": "F_t", "W_r": "F_r", "W_a": "F_a", "F_t": "W_t", "F_r": "W_r", "F_a": "W_a"}
_OF_A_MOMENT = {"M": ("M_a", "M_b", "M_f", "M_max", "M_res"), "T": ("T_m", "M_t")}
# A safety factor's subscript may be its mode of failure, in full or cut short, as in n_crush.
_MODES = {
    "crushing": ("crush", "bearing", "comp"), "shear": ("sh",), "fatigue": ("fat",), "yield": ("yld",),
    "bending": ("bend",), "contact": ("pitting", "wear"), "separation": ("sep",),
}  # fmt: skip


@dataclass(frozen=True)
class Meaning:
    """`steps` has one step where the meaning is `sure`, and otherwise those that may be meant.

    Where a heading is another book's symbol for the steps, `otherwise` is what it means in this report's own symbols.
    """

    steps: tuple[Step, ...] = ()
    sure: bool = False
    unit: str = ""  # as a heading gives it
    is_input: bool = False
    otherwise: "Meaning | None" = None
    lettered: bool = False  # as R_A for bearing 1, though the student may count from the other end


def asked_steps(sheet: ReportSheet, ask: dict[str, float]) -> dict[Step, float]:
    """In the order of the calculation."""
    points = dict(zip(named_steps(sheet, list(ask), "ask"), ask.values(), strict=True))
    return {step: points[step] for step in sheet.record.steps.values() if step in points}


def behind(steps: Iterable[Step], known: Iterable[Step] = ()) -> list[Step]:
    """The steps that some steps are worked from, as far back as a given or `known` one."""
    ends, found = set(known), dict[Step, None]()
    queue = [step for step in steps if not step.given]
    for step in queue:
        for argument in step.arguments.values():
            if isinstance(argument, Step) and argument not in found:
                found[argument] = None
                if argument not in ends and not argument.given:
                    queue.append(argument)
    return list(found)


class Names:
    """Where a name fits several results and only one was asked for, or leads to an answer, it is that one's."""

    def __init__(self, sheet: ReportSheet, asked: Collection[Step] = (), inputs: Collection[str] = ()) -> None:
        self.sheet, self.asked, self.leading = sheet, asked, set(behind(asked))
        self.inputs = {_symbol(name) for name in inputs}
        self.input_names = {word_set(name) for name in inputs if len(name) > 3}
        self.symbols: dict[str, list[Step]] = defaultdict(list)
        self.names: dict[str, list[Step]] = defaultdict(list)
        self.plain_symbols: dict[str, list[Step]] = defaultdict(list)  # these two leave the member out
        self.plain_names: dict[str, list[Step]] = defaultdict(list)
        self.short_names: dict[str, list[Step]] = defaultdict(list)  # of "Dynamic factor, cut teeth", up to the comma
        self.in_any_case: dict[str, list[Step]] = defaultdict(list)
        self.other_symbols: dict[str, list[Step]] = defaultdict(list)
        self.lettered: dict[str, list[Step]] = defaultdict(list)
        self._known: dict[str, Meaning] = {}
        displays = [Display(language=language) for language in languages()]
        for step in sheet.record.steps.values():
            self.symbols[_symbol(step.symbol)].append(step)
            for name in {step.key, *(plain_text(step.name, display) for display in displays)}:
                self.names[word_set(name)].append(step)
            for name in {step.key.rpartition(".")[2], *(plain_text(step.rule.name, display) for display in displays)}:
                self.plain_names[word_set(name)].append(step)
                self.short_names[word_set(name.partition(",")[0])].append(step)
            self.plain_symbols[_symbol(step.rule.symbol)].append(step)
            for symbol in {step.symbol, step.rule.symbol}:
                self.in_any_case[_symbol(symbol).casefold()].append(step)
            self._add_other_symbols(step)

        self.solved = next((step for key, step in sheet.record.steps.items() if key.startswith(f"{SOLVED}.")), None)
        if self.solved and isinstance(self.solved.name, Phrase):  # it goes by the input's name too
            for display in displays:
                self.names[word_set(plain_text(self.solved.name.values.get("name"), display))].append(self.solved)

    def _add_other_symbols(self, step: Step) -> None:
        """Each alone, and with its member's mark, number or letter: R, R_b1, R1 and R_A."""
        number = re.search(r"(\d+)\.[^.]+$", step.key)
        mark = step.symbol.removeprefix(step.rule.symbol)
        for symbol in _symbols_of(step):
            self.other_symbols[_symbol(symbol + mark)].append(step)
            if symbol != step.rule.symbol:
                self.other_symbols[_symbol(symbol)].append(step)
            for spelling in _numbered(symbol, number[1]) if number else ():
                self.other_symbols[spelling].append(step)
            for spelling in _numbered(symbol, chr(64 + int(number[1]))) if number and int(number[1]) < 9 else ():
                self.lettered[spelling].append(step)

    def of(self, heading: str) -> Meaning:
        if heading not in self._known:
            text = _NUMBERING.sub("", heading.strip()).rstrip(" :?*=")
            meaning = self._meaning(text)
            if not meaning.sure and not meaning.is_input:
                meaning = self._in_question(text) or meaning
            self._known[heading] = self._in_other_symbols(text, meaning) or meaning
        return self._known[heading]

    def _in_other_symbols(self, text: str, own: Meaning) -> Meaning | None:
        """A key, and this report's own symbol for a question, come first."""
        bare, notes = _BRACKETED.sub(" ", text).strip(" ,"), [note.strip() for note in _BRACKETED.findall(text)]
        fits = self._fitting(bare) or own.sure
        if own.sure and _symbol(own.steps[0].key) == _symbol(bare):
            return None
        if fits and any(step in self.asked for step in own.steps):
            return None
        for table in (self.other_symbols, self.lettered):
            steps = table.get(_symbol(bare)) or self._named_with(bare, table)
            if not steps and not own.is_input and not (own.sure or _symbol(bare) in self.symbols):
                steps = [step for key, each in table.items() if key.lower() == _symbol(bare).lower() for step in each]
            steps = self._preferred(steps)
            if steps and (steps[0] in self.asked or not (fits or own.is_input)):
                unit = next((note for note in reversed(notes) if unit_of(note, steps[0].kind)), "")
                sure = len(steps) == 1 and len(notes) == bool(unit)  # any other bracket may name another member
                otherwise = own if fits or own.is_input else replace(own, steps=())
                return Meaning(tuple(steps), sure, unit, otherwise=otherwise, lettered=table is self.lettered)
        return None

    def _named_with(self, text: str, symbols: dict[str, list[Step]]) -> list[Step]:
        """As in "Radial load R1"."""
        *name, symbol = text.split() or [""]
        return [step for step in self._named(word_set(" ".join(name))) if step in symbols.get(_symbol(symbol), ())]

    def inputs_named(self, heading: str) -> list[Value]:
        bare = _BRACKETED.sub(" ", heading).strip(" ,")
        return [
            item.value
            for item in self.sheet.design.design_inputs()
            if isinstance(item.value, Value) and item.key != self.sheet.solved_key
            if _symbol(bare) in (_symbol(item.key), _symbol(item.value.symbol)) or word_set(bare) == word_set(item.key)
        ]

    def _in_question(self, text: str) -> Meaning | None:
        """As in "What is the maximum power?". Among any other words, an asked result's name is never sure."""
        text = _ASKING.sub("", text).replace("?", " ").rstrip(" .")
        if (meaning := self._meaning(text)).sure:
            return meaning
        if self.solved and (limit := self._meaning(_UTMOST.sub("", text).strip())).steps == (self.solved,):
            return limit
        if meaning.steps or meaning.is_input:
            return meaning
        words = set(word_set(text).split())
        for names in (self.names, self.short_names):
            within = (
                step for name, steps in names.items() if len(name) > 3 and words >= set(name.split()) for step in steps
            )
            if asked := dict.fromkeys(step for step in within if step in self.asked):
                return Meaning(tuple(asked))
        return None

    def _named(self, words: str) -> list[Step]:
        return self.names.get(words) or self.plain_names.get(words) or self.short_names.get(words, [])

    def _meaning(self, heading: str) -> Meaning:
        bare, notes = _BRACKETED.sub(" ", heading).strip(" ,"), _BRACKETED.findall(heading)
        # A bracket may hold the member as well as the unit: "Bending stress (pinion) [MPa]".
        tried = [heading, "".join(heading.rsplit(notes[-1], 1)), bare] if notes else [heading]
        for text in tried:
            if steps := self._fitting(text) or self._name_with_symbol(text):
                unit = next((note.strip() for note in reversed(notes) if unit_of(note.strip(), steps[0].kind)), "")
                return Meaning(tuple(steps), len(steps) == 1, unit)
        if ending := re.fullmatch(r"(.+)(?:,| in| em) +(\S+)", bare):
            steps = self._fitting(ending[1]) or self._name_with_symbol(ending[1])
            if steps and unit_of(ending[2], steps[0].kind):
                return Meaning(tuple(steps), len(steps) == 1, ending[2])
        if _symbol(bare) in self.inputs or word_set(bare) in self.input_names:
            return Meaning(is_input=True)
        close = get_close_matches(word_set(bare)[:80], self.names, n=3, cutoff=0.8)
        return Meaning(tuple(self._preferred(step for name in close for step in self.names[name])[:1]))

    def _fitting(self, text: str) -> list[Step]:
        symbol, words = _symbol(text), word_set(text)
        if not words:
            return []
        keyed = steps_keyed(text, self.sheet)
        if len(keyed) == 1 and (not keyed[0].rule.cased or _symbol(keyed[0].key) == symbol):
            return keyed
        symbolised = self.symbols.get(symbol) or self.plain_symbols.get(symbol, [])
        if any(step in self.asked for step in symbolised) or symbol not in self.inputs:
            found = symbolised or self._named(words)
            return self._preferred(found or self.in_any_case.get(symbol.casefold(), []))
        return self._preferred(self.symbols.get(symbol, []))  # the input m is not the result M

    def _name_with_symbol(self, text: str) -> list[Step]:
        """As in "Dynamic factor K_v", or "K_v, dynamic factor"."""
        words = text.split()
        if len(words) < 2:
            return []
        for symbol, name in ((words[-1], words[:-1]), (words[0], words[1:])):
            named = self._named(word_set(" ".join(name)))
            if both := [step for step in named if step in self.in_any_case.get(_symbol(symbol).casefold(), [])]:
                return self._preferred(both)
        return []

    def _preferred(self, steps: Iterable[Step]) -> list[Step]:
        unique = list(dict.fromkeys(steps))
        return [s for s in unique if s in self.asked] or [s for s in unique if s in self.leading] or unique


def _symbols_of(step: Step) -> Iterator[str]:
    rule = step.rule
    is_force = step.kind is kinds.FORCE
    usual = [*_BY_KIND.get(step.kind, ()), _BY_SYMBOL.get(rule.symbol, "") if is_force else ""]
    if step.kind.family is kinds.TORQUE:
        usual += _OF_A_MOMENT.get(rule.symbol, ())
    if step.kind is kinds.SAFETY and (mode := rule.key.removesuffix("_safety")) != rule.key:
        usual += [f"{stem}_{word}" for stem in _BY_KIND[kinds.SAFETY] for word in (mode, *_MODES.get(mode, ()))]
    return filter(None, dict.fromkeys([rule.symbol, *rule.also, *usual]))


def _numbered(symbol: str, number: str) -> set[str]:
    """R_y at bearing 1 is written R_y1 or R_1y."""
    stem, _, axis = symbol.partition("_")
    spellings = [symbol + number, stem + number + axis] if re.fullmatch("[xyz]+", axis) else [symbol + number]
    return set(map(_symbol, spellings))


def _symbol(text: str) -> str:
    """`σ_P`, `sigmaP` and `$\\sigma_{P}$` are one symbol."""
    return re.sub(r"[\s_,{}$\\^]", "", re.sub("['′]", "prime", latin(text.strip())))
