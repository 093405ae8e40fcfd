"""An expression with lists, functions, tables or searches as a tree of terms. Only the kinds of its values count."""

import ast
import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from gearmill.calc.arithmetic import PLAIN, plain_formula
from gearmill.calc.columns import is_sequence, list_of, single
from gearmill.calc.comments import Comment
from gearmill.calc.functions import OF_WORKSHEETS, READINGS, REDUCTIONS, SEARCHES, Function, Operand, in_order
from gearmill.calc.inference import as_tagged, speed_kind, stated_kind
from gearmill.calc.printing import printed
from gearmill.calc.rises import MARGIN, is_a_level, under_name
from gearmill.calc.sides import DOT, written
from gearmill.errors import InputError
from gearmill.sheet import Formula, Rule
from gearmill.sheet.compound import Compound, Deferred
from gearmill.sheet.compound.readings import Reading
from gearmill.sheet.compound.searches import Search
from gearmill.sheet.compound.terms import Arithmetic, Call, Choice, Fixed, Items, Leaf, Match, Pick, Reduction, Term
from gearmill.sheet.expression import FUNCTIONS, parse, substituted, variables
from gearmill.sheet.lists import common_kind, is_list, item_of
from gearmill.sheet.literals import INNER, is_literal, literal_value
from gearmill.sheet.names import spelling
from gearmill.sheet.rule import Stated
from gearmill.sheet.step import with_sources
from gearmill.sheet.temperatures import as_named, names_a_rise
from gearmill.units import Kind, Value, kinds
from gearmill.units.reading import alike, described_kind
from gearmill.units.value import as_typed

_USAGE = {
    "item": "item(x, i)", "interp": "interp(x, xs, ys)", "lookup": "lookup(x, xs, ys)", "next_up": "next_up(x, xs)",
    **{name: f"{name}(f(x), x, a, b)" for name in SEARCHES}, **{name: f"{name}(xs)" for name in REDUCTIONS},
}  # fmt: skip


class _NoList(InputError):
    """A single value stands where a list belongs."""


class Compiled(NamedTuple):
    """`sample` is a value such as the term, or one of its items, will have."""

    term: Term
    sample: Value


def leaves(operands: Mapping[str, Operand], prefix: str = "") -> Iterator[tuple[str, Value]]:
    """Every value that a line takes, those within its functions too, by its name among the step's arguments."""
    for name, operand in operands.items():
        if isinstance(operand, Function):
            yield from leaves(operand.known, f"{prefix}{written(name)}.")
        elif isinstance(operand, Value) and not is_literal(name):
            yield prefix + written(name), operand


def compound(symbol: str, tree: ast.expr, operands: Mapping[str, Operand], comment: Comment = PLAIN) -> Compound:
    compiler = Compiler(operands, comment, symbol)
    term, sample = compiler.whole(tree)
    kind = term.kind
    if not isinstance(term, Arithmetic):
        kind = as_tagged(under_name(symbol, stated_kind(symbol, sample)), comment, symbol)
    rule = Compound(symbol, written(ast.unparse(tree)), term, kind)
    rule.has_one_kind = all(formula.has_one_kind for formula in compiler.formulas)
    return rule


def value_of_call(function: Function, arguments: Sequence[Any], named: Mapping[str, Any]) -> Any:
    given = in_order(function, list(arguments), named)
    values = {
        f"{name}_{INNER}": list_of(name, "", x) if is_sequence(x) else single(x, name) for name, x in given.items()
    }
    operands: dict[str, Operand] = {"f": function, **values}
    rule = compound("", parse(f"f({', '.join(f'{name}={name}_{INNER}' for name in given)})"), operands)
    return Value(rule.result(dict(leaves(operands))), rule.kind).quantity


@dataclass(frozen=True)
class Compiler:
    """`prefix` is that of a function's values among the step's arguments, and `local` holds its parameters."""

    operands: Mapping[str, Operand]
    comment: Comment = PLAIN
    symbol: str = ""
    prefix: str = ""
    local: Mapping[str, Compiled] = field(default_factory=dict)
    numbers: Iterator[int] = field(default_factory=itertools.count)
    formulas: list[Formula] = field(default_factory=list)
    has_levels: bool = False  # the arithmetic around this term has temperatures that are no rises

    def whole(self, tree: ast.expr) -> Compiled:
        """A line's right side or a function's body, which has a symbol and tags."""
        used = {spelling(written(node.id)) for node in ast.walk(tree) if isinstance(node, ast.Name)}
        for name, unit in self.comment.fit.items():
            if spelling(name) not in used | {spelling(self.symbol)}:
                raise InputError(f"[{name} in {unit}] names no symbol of this line. Correct the tag")
        if not self.comment.fit and (special := self._special(tree)):
            return special
        return self._arithmetic(tree, is_whole=True)

    def term(self, node: ast.expr) -> Compiled:
        return self._special(node) or self._arithmetic(node)

    def _special(self, node: ast.expr) -> Compiled | None:
        match node:
            case ast.Name(name) if name != "pi":
                return self._leaf(node, name)
            case ast.Constant(str() | bool() as text):
                return self._fixed(node, as_typed(text))
            case ast.List(items):
                return self._items(node, items)
            case ast.IfExp(test, then, otherwise) if self._is_text(node):
                parts = [self.term(each).term for each in (test, then, otherwise)]
                if parts[1].kind is not parts[2].kind:
                    raise InputError("one of its cases is a text and another a number. Make them alike")
                return _made(Choice(self._source(node), kinds.TEXT, _any_list(parts), *parts))
            case ast.Compare(left, [relation], [right]) if self._is_text(left) or self._is_text(right) or _is_in(node):
                return self._match(node, left, relation, right)
            case ast.Call(ast.Name(name), arguments):
                operand = self.operands.get(name)
                if isinstance(operand, Function):
                    return self._call(node, name, operand)
                if isinstance(operand, Rule):
                    return self._library(node, operand)
                if name in OF_WORKSHEETS and (name not in FUNCTIONS or len(arguments) == 1):
                    return self._built_in(node, name, arguments)
        return None

    def _source(self, node: ast.expr) -> ast.expr:
        values = {name: each for name, each in self.operands.items() if isinstance(each, Value)}
        return printed(node, {name: value for name, value in values.items() if name not in self.local}, self.symbol)

    def _fixed(self, node: ast.expr, value: Value) -> Compiled:
        return Compiled(Fixed(node, value.kind, False, value), value)

    def _leaf(self, node: ast.expr, name: str) -> Compiled:
        if name in self.local:
            return self.local[name]
        if is_literal(name):
            return self._fixed(node, literal_value(name))
        if not isinstance(value := self.operands.get(name), Value):
            raise InputError(f"{written(name)} has no value there. State it on a line above")
        leaf = Leaf(self._source(node), value.kind, is_list(value), self.prefix + written(name))
        return Compiled(
            leaf, value if not is_list(value) else item_of(value, 0) if value.raw else Value(1.0, value.kind)
        )

    def _is_text(self, node: ast.expr) -> bool:
        if isinstance(node, ast.IfExp):
            return self._is_text(node.body) or self._is_text(node.orelse)
        found = self._special(node) if isinstance(node, ast.Name | ast.Constant | ast.Call) else None
        return found is not None and found.term.kind is kinds.TEXT

    def _arithmetic(self, tree: ast.expr, is_whole: bool = False) -> Compiled:
        """Each part that is no arithmetic gets a name, and what is left is a formula."""
        parts: dict[str, Compiled] = {}
        texts: dict[str, str] = {}
        fit = {spelling(name): unit for name, unit in self.comment.fit.items()}
        fitted = {self.symbol: fit[spelling(self.symbol)]} if is_whole and spelling(self.symbol) in fit else {}

        named = {name: self._leaf(ast.Name(name), name).sample for name in _outermost(tree)}
        subtracts = any(isinstance(node, ast.Sub) for node in ast.walk(tree)) and _has_degrees(tree)
        inner = replace(self, has_levels=self.has_levels or subtracts or any(map(is_a_level, named, named.values())))

        def hoisted(node: ast.expr) -> ast.expr | None:
            if not (found := inner._special(node)):
                return None
            if found.term.kind is kinds.TEXT:
                what = (
                    f'the text "{found.sample.raw}"'
                    if isinstance(found.term, Leaf) and not found.term.is_list
                    else "text"
                )
                raise InputError(f"{written(ast.unparse(node))} is {what}, and a formula takes numbers")
            like = _namesake(node)
            name = like if isinstance(node, ast.Name) else f"{like.rpartition(DOT)[2]}_{INNER}{next(self.numbers)}"
            parts[name], texts[name] = found, ast.unparse(node)
            if unit := fit.get(spelling(written(like))):
                fitted[name.replace(DOT, ".")] = unit
            return ast.Name(name)

        flat = substituted(tree, hoisted)
        comment = replace(self.comment if is_whole else PLAIN, fit=fitted)
        samples = {name: part.sample for name, part in parts.items()}
        try:
            formula, renamed = plain_formula(self.symbol if is_whole else "", flat, samples, comment)
        except InputError as error:
            raise InputError(re.sub(rf"\w*{INNER}\d+", lambda name: texts.get(name[0], name[0]), str(error))) from None
        self.formulas.append(formula)
        arguments = {renamed[name]: part.term for name, part in parts.items()}
        return _made(Arithmetic(self._source(tree), formula.kind, _any_list(arguments.values()), formula, arguments))

    def _number(self, node: ast.expr) -> Compiled:
        """As `term`, but a constant is a value as it was typed."""
        if isinstance(node, ast.Constant) and type(node.value) in (int, float):
            return self._fixed(node, as_typed(node.value))  # type: ignore[arg-type]
        return self.term(node)

    def _single(self, node: ast.expr) -> Compiled:
        found = self._number(node)
        if found.term.is_list:
            raise InputError(f"{written(ast.unparse(node))} is a list, and a list holds single values")
        return found

    def _list(self, node: ast.expr, function: str) -> Compiled:
        found = self.term(node)
        if not found.term.is_list:
            raise _NoList(f"{written(ast.unparse(node))} is a single value, and {_USAGE[function]} takes a list there")
        return found

    def _items(self, node: ast.expr, items: Sequence[ast.expr]) -> Compiled:
        if not items:
            raise InputError("a list needs at least one item")
        found = [self._single(item) for item in items]
        are_rises = names_a_rise(self.symbol) and not self.has_levels
        margins = [each.sample for each in found if each.sample.undeclared and each.sample.kind.si == "K"]
        if self.has_levels and any(margin.si < MARGIN for margin in margins):
            raise InputError("this list could hold rises or levels. State it on a line above, as dT if they are rises")
        kind = common_kind([as_named("dT" if are_rises else "", each.sample) for each in found])
        return _made(Items(self._source(node), kind, True, [each.term for each in found], are_rises))

    def _match(self, node: ast.expr, left: ast.expr, relation: ast.cmpop, right: ast.expr) -> Compiled:
        if not isinstance(relation, ast.Eq | ast.NotEq | ast.In | ast.NotIn) or _is_in(node) != hasattr(right, "elts"):
            raise InputError("a text can be tested only with ==, != or `in (...)`")
        parts = [self._number(each).term for each in (left, *getattr(right, "elts", [right]))]
        is_negated = isinstance(relation, ast.NotEq | ast.NotIn)
        return _made(Match(self._source(node), kinds.FLAG, _any_list(parts), parts[0], parts[1:], is_negated))

    def _variable(self, name: str, sample: Value, is_a_list: bool = False) -> tuple[str, Compiled]:
        """A parameter, or the variable of a search. Its own name says how a speed counts."""
        key = f"{name}_{INNER}{next(self.numbers)}"
        sample = Value(sample.raw, sample.kind, name, sample.typed, undeclared=sample.undeclared)
        return key, Compiled(Leaf(ast.Name(name), sample.kind, is_a_list, key), sample)

    def _call(self, node: ast.Call, name: str, function: Function) -> Compiled:
        given = in_order(function, node.args, {keyword.arg or "": keyword.value for keyword in node.keywords})
        _refuse_stale(function, given.keys() - {*function.parameters})
        found = {parameter: self._number(argument) for parameter, argument in given.items()}
        try:
            if missing := [each for each, operand in function.known.items() if operand is None and each not in given]:
                raise InputError(f"it needs {missing[0]}. Pass it by name, as in {missing[0]}=...")
            try:
                return self._called(node, name, function, found, takes_lists=False)
            except _NoList:
                return self._called(node, name, function, found, takes_lists=True)
        except InputError as error:
            raise type(error)(f"in {written(ast.unparse(node))}, {error}") from None

    def _called(
        self, node: ast.Call, name: str, function: Function, given: Mapping[str, Compiled], takes_lists: bool
    ) -> Compiled:
        local, arguments = {}, {}
        for parameter, (term, sample) in given.items():
            key, local[parameter] = self._variable(parameter, sample, takes_lists and term.is_list)
            arguments[key] = term
        prefix = f"{self.prefix}{written(name)}."
        inner = Compiler(function.known, function.comment, function.symbol, prefix, local, self.numbers, self.formulas)
        body, sample = inner.whole(function.tree)
        kind = body.kind
        if not isinstance(body, Arithmetic):
            kind = under_name(function.symbol, stated_kind(function.symbol, sample))
            kind = as_tagged(kind, function.comment, function.symbol)
        kind = kinds.NUMBER if kind is kinds.SAFETY else kind
        is_a_list = body.is_list or (not takes_lists and _any_list(arguments.values()))
        return _made(Call(self._source(node), kind, is_a_list, body, arguments, takes_lists))

    def _library(self, node: ast.Call, rule: Rule) -> Compiled:
        if node.args:
            raise InputError("a library rule takes its arguments by name, as in RULE(d=d)")
        found = {keyword.arg or "": self._number(keyword.value) for keyword in node.keywords}
        samples = {
            name: Value(e.sample.raw, e.sample.kind, typed=e.sample.typed, undeclared=e.sample.undeclared)
            for name, e in found.items()
        }
        terms = {sample: found[name].term for name, sample in samples.items()}
        fitted, own = rule.fitted(samples)
        if rule.has_cases or isinstance(fitted, Stated):
            fitted, own = Deferred(rule, fitted), samples
        elif isinstance(fitted, Formula):
            fitted.reading(own)
        arguments = {name: terms.get(value) or self._fixed(ast.Name(name), value).term for name, value in own.items()}
        if fitted.in_cell and any(is_list(value) for value in own.values()):  # a table of its own notebook
            fitted, arguments = Deferred(rule, fitted), {name: each.term for name, each in found.items()}
        return _made(Arithmetic(self._source(node), fitted.kind, _any_list(arguments.values()), fitted, arguments))

    def _built_in(self, node: ast.Call, name: str, arguments: list[ast.expr]) -> Compiled:
        if node.keywords or len(arguments) != _USAGE[name].replace("f(x)", "").count(",") + 1:
            listed = f", or {name}([a, b])" if name in REDUCTIONS else ""
            raise InputError(f"write it as {_USAGE[name]}{listed}")
        if name in SEARCHES:
            return _made(self.search(name, self._source(node), *arguments))
        if name in READINGS:
            return self._reading(node, name, arguments)
        of = self._list(arguments[0], name).term
        if name == "item":
            number = self._number(arguments[1]).term
            if number.kind.base or number.kind is kinds.TEXT:
                raise InputError(f"the number of an item is {described_kind(number.kind)}. Give a whole number")
            return _made(Pick(self._source(node), of.kind, number.is_list, of, number))
        if name != "count" and of.kind is kinds.TEXT:
            raise InputError(
                f"{written(ast.unparse(arguments[0]))} holds no numbers. Name one of its columns, as x in bolts.x"
            )
        if name == "sum" and of.kind.family is kinds.TEMPERATURE and of.kind.si != "K":
            raise InputError("it adds temperatures. If they are rises, name them dT or Delta_T")
        kind = of.kind
        if name in ("count", "argmax", "argmin") or (name == "sum" and kind is kinds.FLAG):
            kind = kinds.COUNT
        elif kind is kinds.SAFETY or (name == "mean" and kind in (kinds.COUNT, kinds.FLAG)):
            kind = kinds.NUMBER
        return _made(Reduction(self._source(node), kind, False, name, of))

    def _reading(self, node: ast.Call, name: str, arguments: list[ast.expr]) -> Compiled:
        x, sample = self._number(arguments[0])
        xs = replace(self, symbol=_namesake(arguments[0]), has_levels=False)._list(arguments[1], name).term
        ys = self._list(arguments[2], name).term if name != "next_up" else xs
        if name != "lookup" and kinds.TEXT in (x.kind, xs.kind, ys.kind):
            raise InputError(f"{_USAGE[name]} takes numbers. For a text, use lookup")
        is_a_rise = sample.undeclared and xs.kind.family is kinds.TEMPERATURE_RISE
        if kinds.TEXT not in (x.kind, xs.kind) and not alike(x.kind, xs.kind) and not is_a_rise:
            raise InputError(f"it looks for {described_kind(x.kind)} in a column that holds {described_kind(xs.kind)}")
        kind = kinds.NUMBER if name == "interp" and ys.kind.plain in (kinds.COUNT, kinds.SAFETY) else ys.kind
        return _made(Reading(self._source(node), kind, x.is_list, name, x, xs, ys))

    def search(self, function: str, source: ast.expr, body: ast.expr, variable: ast.expr, *ends: ast.expr) -> Search:
        if not isinstance(variable, ast.Name) or (variable.id not in variables(body) and function != "plot"):
            raise InputError(f"its second argument must be a symbol of its first, as in {function}(f(x), x, a, b)")
        low, high = (self._number(end) for end in ends)
        try:
            kind = common_kind([as_named(variable.id, end.sample) for end in (low, high)])
        except InputError:
            both = f"{described_kind(low.term.kind)} to {described_kind(high.term.kind)}"
            raise InputError(f"its range runs from {both}. Give both ends one kind of unit") from None
        if kind in (kinds.TEXT, kinds.FLAG):
            raise InputError("the ends of its range must be numbers")
        kind = kinds.NUMBER if kind is kinds.COUNT else kind
        kind = (speed_kind(variable.id) if kind.family is kinds.SPEED else None) or kind
        key, local = self._variable(variable.id, Value(1.0, kind))
        if function == "root" and isinstance(body, ast.Compare) and [*map(type, body.ops)] == [ast.Eq]:
            body = parse(ast.unparse(ast.BinOp(body.left, ast.Sub(), body.comparators[0])))
        term = replace(self, local={**self.local, variable.id: local}).term(body).term
        if term.kind.plain in (kinds.TEXT, kinds.FLAG):
            raise InputError(f"its first argument must be a number, as in {function}(f(x), x, a, b)")
        result, scale = (kind if function == "root" else term.kind), 1.0
        if function == "integral":
            result, scale = _area(self.symbol, term.kind, variable.id, kind)
        is_list = _any_list([term, low.term, high.term])
        return Search(source, result, is_list, function, term, key, kind, low.term, high.term, scale)


def _refuse_stale(function: Function, changed: set[str]) -> None:
    """A function's other values were worked out where it was defined, and would not follow one that a call changes."""
    old = {each for name in changed if isinstance(each := function.known[name], Value)}
    if not old:
        return
    for name, operand in function.known.items():
        if name not in changed and old & set(with_sources(value for _, value in leaves({name: operand}))):
            raise InputError(f"{function.symbol} also takes {name}, which was worked from {min(changed)}. Pass both")


def _area(symbol: str, height: Kind, variable: str, width: Kind) -> tuple[Kind, float]:
    """The kind of an integral, and what takes the product of two coherent numbers to it."""
    width = kinds.TEMPERATURE_RISE if width.family is kinds.TEMPERATURE else width
    samples = {INNER: Value(1.0, height), variable: Value(1.0, width)}
    formula, _ = plain_formula(symbol, parse(f"{INNER} * {variable}"), samples, PLAIN)
    scale = float(formula.compute(samples))
    return formula.kind, scale


def _has_degrees(tree: ast.expr) -> bool:
    """Whether a temperature in °C or °F is written in it. In a difference, that is a level."""
    written_out = [literal_value(name) for name in variables(tree) if is_literal(name)]
    return any(value.undeclared and value.kind.si != "K" for value in written_out)


def _outermost(node: ast.expr) -> list[str]:
    """The names that stand in its arithmetic, and not within a list or a call."""
    if isinstance(node, ast.Name):
        return [node.id] if node.id != "pi" else []
    if isinstance(node, ast.List) or (isinstance(node, ast.Call) and ast.unparse(node.func) not in FUNCTIONS):
        return []
    parts = node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
    return [name for part in parts if isinstance(part, ast.expr) for name in _outermost(part)]


def _made(term: Term) -> Compiled:
    return Compiled(term, Value(1.0, term.kind))


def _any_list(terms: Any) -> bool:
    return any(term.is_list for term in terms)


def _is_in(node: ast.expr) -> bool:
    return isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.In | ast.NotIn)


def _namesake(node: ast.expr) -> str:
    """The symbol that a term is like: max(r) is a radius, and omega(t) counts radians."""
    if isinstance(node, ast.Name):
        return node.id
    if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Name):
        return ""
    if node.func.id not in OF_WORKSHEETS:
        return node.func.id
    place = {"interp": 2, "lookup": 2, "root": 1}.get(node.func.id, 0)
    is_like = node.func.id not in ("count", "argmax", "argmin", "integral") and len(node.args) > place
    like = _namesake(node.args[place]) if is_like else ""
    return "" if is_literal(like) else like
