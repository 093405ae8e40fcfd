"""A line `plot(...)` as a chart: of functions over a range, or of lists against a list."""

import ast
import itertools
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from gearmill.calc.compounds import Compiler, leaves
from gearmill.calc.formulas import operands_of
from gearmill.calc.lines import Plot, blaming
from gearmill.calc.scope import Scope
from gearmill.calc.sides import read_side, written
from gearmill.errors import InputError
from gearmill.language import Phrase, joined
from gearmill.sheet import OutOfRange
from gearmill.sheet.compound.numerics import Restless, places, scanned
from gearmill.sheet.compound.searches import Search
from gearmill.sheet.compound.terms import Frame, Term
from gearmill.sheet.expression import parse, variables
from gearmill.sheet.lists import labels_of
from gearmill.sheet.literals import is_literal
from gearmill.sheet.notation import whole_lists
from gearmill.units import Kind, Value, kinds
from gearmill.units.reading import alike, described_kind

_USAGE = 'write it as plot(M(x), x, a, b) or plot(ys, xs), and after those any of mark=, limit=, log="x"'
_INTERVALS = 240
_HALVINGS = 12  # of an interval in which a curve jumps


class _Drawn(NamedTuple):
    """`at` gives the first curve's height, if it has one everywhere."""

    along: tuple[str, Kind]
    terms: list[Term]
    points: list[tuple[Sequence[float], Sequence[float]]]
    names: Sequence[str] = ()
    at: Callable[[float], float] | None = None


def work_plot(line: Plot, scope: Scope) -> None:
    """A chart is no part of the calculation, so a run with no page passes it over."""
    if not scope.sheet.paged:
        return
    from gearmill.figures import plot as charts  # it loads numpy

    with blaming(line):
        call = read_side(line.text)
        if not isinstance(call, ast.Call) or not call.args or {k.arg for k in call.keywords} - {"mark", "limit", "log"}:
            raise InputError(_USAGE)
        options = {keyword.arg: keyword.value for keyword in call.keywords}
        log = options.pop("log", ast.Constant(""))
        if not isinstance(log, ast.Constant) or log.value not in ("", "x", "y", "xy"):
            raise InputError('write log="x", log="y" or log="xy"')
        variable = _variable(call.args)
        named = ast.List([*call.args, *options.values()], ast.Load())
        operands = operands_of(parse(ast.unparse(named)), scope, {}, (variable.id,) if variable else ())
        compiler, frame = Compiler(operands), Frame(dict(leaves(operands)))
        if variable:
            drawn = _of_functions(call.args, variable, compiler, frame, "x" in str(log.value))
        else:
            drawn = _of_lists(call.args, compiler, frame)
        kind = _one_kind(drawn.terms)
        curves = [
            charts.Curve(_title(term), xs, ys, dots=not drawn.at and not _is_in_order(xs))
            for term, (xs, ys) in zip(drawn.terms, drawn.points, strict=True)
        ]
        marks = [charts.Mark(*mark) for mark in _marks(options, drawn, kind, compiler, frame)]
        caption = scope.phrase(line.comment) if line.comment else joined([curve.label for curve in curves], ", ")
        title = joined([curve.label for curve in curves], ", ") if len(curves) <= 3 else ""
        charts.plot(scope.sheet, caption, drawn.along, (title, kind), curves, marks, drawn.names, str(log.value))


def _variable(arguments: list[ast.expr]) -> ast.Name | None:
    """The x of plot(M(x), x, a, b)."""
    variable = arguments[-3] if len(arguments) >= 4 else None
    if isinstance(variable, ast.Name) and any(variable.id in variables(each) for each in arguments[:-3]):
        return variable
    return None


def _of_functions(arguments: list[ast.expr], variable: ast.Name, compiler: Compiler, frame: Frame, log: bool) -> _Drawn:
    *bodies, _, low, high = arguments
    bodies = [each for body in bodies for each in (body.elts if isinstance(body, ast.List) else [body])]
    searches = [compiler.search("plot", body, body, variable, low, high) for body in bodies]
    if any(search.is_list for search in searches):
        raise InputError("a curve must have one value at each place. Plot one item of a list, as item(x, 1)")
    first, last = sorted(end.si for end in searches[0].ends(frame))
    if first == last or (log and first <= 0):
        raise InputError("its range must be above zero on a log axis" if log else "its range is empty. Widen it")
    xs = [first * (last / first) ** (n / _INTERVALS) for n in range(_INTERVALS + 1)] if log else None
    heights = [_height(search, frame) for search in searches]
    points = [_traced(height, xs or places(first, last, _INTERVALS)) for height in heights]
    for search, (_, ys) in zip(searches, points, strict=True):
        if all(map(math.isnan, ys)):
            search.body_at(first, frame)  # for its refusal
    along = Phrase(f"${variable.id}$"), searches[0].variable_kind
    return _Drawn(along, [search.body for search in searches], points, at=heights[0])


def _height(search: Search, frame: Frame) -> Callable[[float], float]:
    def height(x: float) -> float:
        try:
            return search.body_at(x, frame).si
        except OutOfRange:
            return math.nan

    return height


def _traced(height: Callable[[float], float], xs: Sequence[float]) -> tuple[Sequence[float], Sequence[float]]:
    """With a step drawn upright, as in a shear diagram, and the line broken at a pole."""
    try:
        points, _ = scanned(height, [*xs])
    except Restless:
        points = [(x, height(x)) for x in xs]
    finite = [y for _, y in points if not math.isnan(y)]
    steep = (max(finite) - min(finite)) / 15 if finite else 0
    traced = points[:1]
    for one, other in itertools.pairwise(points):
        if abs(other[1] - one[1]) > steep and other[0] - one[0] > 1e-9 * (xs[-1] - xs[0]):
            left, right = one, other
            for _ in range(_HALVINGS):
                middle = (x := (left[0] + right[0]) / 2), height(x)
                left, right = (
                    (left, middle) if abs(middle[1] - left[1]) > abs(right[1] - middle[1]) else (middle, right)
                )
            is_a_pole = not abs(right[1] - left[1]) < 20 * abs(other[1] - one[1])
            traced += [(left[0], math.nan)] if is_a_pole else [left, right]
        traced.append(other)
    return [x for x, _ in traced], [y for _, y in traced]


def _of_lists(arguments: list[ast.expr], compiler: Compiler, frame: Frame) -> _Drawn:
    terms = [compiler.term(each).term for each in arguments]
    for node, term in zip(arguments, terms, strict=True):
        if not term.is_list:
            raise InputError(f"{written(ast.unparse(node))} is no list. For a function, write plot(M(x), x, a, b)")
    lengths = list(dict.fromkeys(len(term.whole(frame)) for term in terms))
    if len(lengths) > 1:
        raise InputError(f"its lists have {lengths[0]} and {lengths[1]} items. Give them the same number")
    along = terms.pop() if len(terms) > 1 else None
    if along and along.kind is not kinds.TEXT:
        return _Drawn((_title(along), along.kind), terms, [(along.whole(frame), each.whole(frame)) for each in terms])
    listed = [value for value in frame.values.values() if isinstance(value.raw, tuple) and len(value.raw) == lengths[0]]
    numbers = range(1, lengths[0] + 1)
    names = along.whole(frame) if along else next(filter(None, map(labels_of, listed)), [*map(str, numbers)])
    return _Drawn(("", kinds.NUMBER), terms, [(numbers, each.whole(frame)) for each in terms], names)


def _is_in_order(xs: Sequence[float]) -> bool:
    """Points that go back and forth, as the bolts of a pattern do, are not joined."""
    return len(xs) > 1 and len({math.copysign(1, b - a) if a != b else 0 for a, b in itertools.pairwise(xs)}) == 1


def _one_kind(terms: Sequence[Term]) -> Kind:
    kind = terms[0].kind
    for term in terms:
        if term.kind is kinds.TEXT:
            raise InputError("a text cannot be plotted. Put it last, to name the bars")
        if not alike(term.kind, kind):
            both = f"{described_kind(kind)} and {described_kind(term.kind)}"
            raise InputError(f"one axis cannot show both {both}. Give each a plot of its own")
    return kind


def _title(term: Term) -> str:
    if isinstance(term.source, ast.List):
        return ""
    return Phrase(f"${ast.unparse(whole_lists(term.source))}$")


def _marks(
    options: dict[Any, ast.expr], drawn: _Drawn, kind: Kind, compiler: Compiler, frame: Frame
) -> list[tuple[str, Value | None, Value | None]]:
    """`limit` is a height. `mark` is a place on the first curve, or a point (x, y). Each may be a list."""

    def value(node: ast.expr, axis: Kind) -> tuple[str, Value]:
        term = compiler.term(node).term
        found = term.at(frame) if not term.is_list else None
        if found is None or not (alike(term.kind, axis) or (found.raw == 0 and not term.kind.base)):
            raise InputError(
                f"{written(ast.unparse(node))} must be one value on its axis, which is {described_kind(axis)}"
            )
        shown = Value(found.raw, axis, typed=found.typed)
        is_named = isinstance(node, ast.Name) and not is_literal(node.id)
        return Phrase("{name} = {value}", name=_title(term), value=shown) if is_named else "", shown

    marks: list[tuple[str, Value | None, Value | None]] = []
    for option, listed in options.items():
        for node in listed.elts if isinstance(listed, ast.List) else [listed]:
            if option == "limit":
                label, y = value(node, kind)
                marks.append((label, None, y))
            elif isinstance(node, ast.Tuple) and len(node.elts) == 2:
                (_, x), (label, y) = value(node.elts[0], drawn.along[1]), value(node.elts[1], kind)
                marks.append((label, x, y))
            else:
                label, x = value(node, drawn.along[1])
                height = drawn.at(x.si) if drawn.at else math.nan
                marks.append((label, x, None if math.isnan(height) else Value(height, kind)))
    return marks
