"""The lines that give a name to something that is no value: a function, or a table."""

import re

from gearmill.calc.formulas import operands_of
from gearmill.calc.functions import Function, needed
from gearmill.calc.lines import Assignment, Definition, blaming
from gearmill.calc.printing import print_function
from gearmill.calc.scope import Scope
from gearmill.calc.sides import Stated, read_side
from gearmill.calc.steps import source_of
from gearmill.calc.tabulations import table_of
from gearmill.errors import InputError
from gearmill.language import Phrase, joined, tr
from gearmill.sheet import Rule
from gearmill.sheet.entries import Sentence
from gearmill.sheet.expression import parse
from gearmill.sheet.literals import literal_name
from gearmill.sheet.prose import Code

_PRINTED_ROWS = 40


def define_function(line: Definition, scope: Scope) -> None:
    with blaming(line):
        scope.refuse_if_taken(line.symbol)
        side = read_side(line.right)
        tree = parse(literal_name(side.text)) if isinstance(side, Stated) else side
        if line.symbol in needed(tree)[1] and not isinstance(scope.find(line.symbol), Function):
            raise InputError(f"{line.symbol} calls itself. To solve an equation, use root(f(x), x, a, b)")
        if "safety" in line.comment.tags:
            raise InputError("a function is checked where it is called. Put [safety] on that line")
        known = operands_of(tree, scope, {}, line.parameters)
        comment = line.comment
        units = [tr("{symbol} in {unit}", symbol=Phrase(f"${name}$"), unit=unit) for name, unit in comment.fit.items()]
        notes = [scope.phrase(comment.tags["note"])] if "note" in comment.tags else []
        notes += [tr("With {units}.", units=units)] if units else []
        source = source_of(comment.tags["source"], scope) if "source" in comment.tags else None
        name = scope.phrase(comment.words) if comment.words else tr("Function")
        function = Function(line.symbol, line.parameters, tree, comment, known, name, source, joined(notes))
        scope.name(line.symbol, function)
        print_function(function, scope.sheet)


def is_a_table(line: Assignment, scope: Scope) -> bool:
    return bool(re.match(r"table *\(", line.right)) and not isinstance(scope.find("table"), Rule)


def define_table(line: Assignment, scope: Scope) -> None:
    """A line `steels = table("steels.csv")`. A short table is printed whole."""
    with blaming(line):
        if not (found := re.fullmatch(r"""table *\( *(?:"([^"]*)"|'([^']*)'|(\w+)) *\)""", line.right)):
            raise InputError('write it as table("steels.csv")')
        scope.refuse_if_taken(line.symbol)
        file = str(scope.value(found[3]).raw) if found[3] else found[1] or found[2] or ""
        rows = scope.sheet.read_table(file)
        scope.name(line.symbol, rows)
        name = scope.phrase(line.comment.words) if line.comment.words else line.symbol
        if "source" in line.comment.tags:
            name = Phrase("{name} ({source})", name=name, source=line.comment.tags["source"])
    if len(rows) > _PRINTED_ROWS or "brief" in line.comment.tags or not rows:
        text = tr("{name}: a table of {count} rows, from {file}.", name=name, count=len(rows), file=Code(file))
        scope.sheet.show(Sentence(text))
    elif scope.sheet.paged:
        scope.sheet.show(table_of(tr("{name}, from {file}.", name=name, file=Code(file)), rows))
