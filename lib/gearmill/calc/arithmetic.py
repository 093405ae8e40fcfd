"""Plain arithmetic on single values as a `Formula`."""

import ast
from collections.abc import Mapping

from gearmill.calc.comments import Comment
from gearmill.calc.inference import as_tagged, refuse_bare_angles, result_kind
from gearmill.calc.rises import rises_in
from gearmill.calc.sides import DOT
from gearmill.errors import InputError
from gearmill.sheet import Formula
from gearmill.sheet.dimensions import DimensionError
from gearmill.sheet.expression import substituted
from gearmill.sheet.formula import shape_of
from gearmill.sheet.names import spelling
from gearmill.sheet.speeds import by_name
from gearmill.sheet.temperatures import as_named
from gearmill.sheet.terms import factors
from gearmill.units import Kind, Value, kinds
from gearmill.units.reading import kind_for, unit_of

PLAIN = Comment()


def plain_formula(
    symbol: str, tree: ast.expr, values: Mapping[str, Value], comment: Comment
) -> tuple[Formula, dict[str, str]]:
    """The formula, and its own name for each of the values."""
    renamed = _argument_names(symbol, values) | {name: f"dT_{name}" for name in rises_in(symbol, tree, values)}
    tree = substituted(
        tree, lambda node: ast.Name(renamed.get(node.id, node.id)) if isinstance(node, ast.Name) else None
    )
    return _formula(symbol, tree, {renamed[name]: value for name, value in values.items()}, comment, renamed), renamed


def _argument_names(symbol: str, found: Mapping[str, Value]) -> dict[str, str]:
    """A key goes by the symbol that the page prints for it, as that tells the reader how a speed counts."""
    renamed: dict[str, str] = {}
    for name, value in found.items():
        says_more = value.kind.family is kinds.SPEED and by_name(value.symbol) and not by_name(name)
        if DOT not in name and not says_more:
            renamed[name] = name
            continue
        new = value.symbol if value.symbol.isidentifier() else "_".join(reversed(name.split(DOT)))
        new = "lambda_" if new == "lambda" else new if new.isidentifier() else name.replace(DOT, "_")
        if new in found or new in renamed.values() or (new == symbol and DOT in name):
            new = f"{new}_{name.split(DOT)[0]}"
        while new in found or new in renamed.values():
            new += "_prime"
        renamed[name] = new
    return renamed


def _formula(
    symbol: str, tree: ast.expr, arguments: Mapping[str, Value], comment: Comment, renamed: Mapping[str, str]
) -> Formula:
    known = {spelling(name.replace(DOT, ".")): new for name, new in renamed.items()} | {spelling(symbol): symbol}
    fit, scales, fitted = {}, {}, None
    for name, unit in comment.fit.items():
        if spelling(name) not in known:
            raise InputError(f"[{name} in {unit}] names no symbol of this line. Correct the tag")
        own = known[spelling(name)]
        fit[own], kind = _fit_unit(unit, arguments.get(own))
        if kind in kinds.HARDNESS_SCALES:
            scales[own] = kind
        fitted = kind if own == symbol else fitted
    named = {name: as_named(name, value) for name, value in arguments.items()}
    try:
        refuse_bare_angles(tree, named, fit)
        shape = shape_of(tree, arguments, fit)
        kind = fitted or result_kind(symbol, shape, named, fit)
        rooted = any(power % 1 for _, power in factors(shape))
        formula = Formula("", "", f"{symbol} = {ast.unparse(tree)}", as_tagged(kind, comment, symbol, rooted), fit=fit)
        formula.in_cell, formula.fit_scales = True, scales
        formula.reading(arguments)
        formula.has_one_kind = shape is tree
    except DimensionError as error:
        cause = str(error).removeprefix(f"{symbol} = {ast.unparse(tree)}: ")
        if " mixes " in cause or "pure number" in cause:
            cause += ". Check each term, or tag an empirical fit with its units, as in [V in ft/min]"
        raise InputError(cause) from None
    return formula


def _fit_unit(unit: str, argument: Value | None) -> tuple[str, Kind]:
    found = kind_for(unit)
    assert found
    if unit == "%":
        return "percent", kinds.NUMBER
    return (unit_of(unit, argument.kind) if argument else None) or found[0], found[1]
