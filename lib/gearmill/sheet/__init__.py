"""Formulas, steps and checks. A formula is written once; evaluating it on a sheet records a step."""

from gearmill.language import tr
from gearmill.sheet.check import Check
from gearmill.sheet.formula import Formula, Range
from gearmill.sheet.lookup import Interpolation, Lookup, Table
from gearmill.sheet.rule import OutOfRange, Procedure, Rule, Source
from gearmill.sheet.sheet import Sheet
from gearmill.sheet.sizing import choose
from gearmill.sheet.step import Step

__all__ = [
    "Check",
    "Formula",
    "Interpolation",
    "Lookup",
    "OutOfRange",
    "Procedure",
    "Range",
    "Rule",
    "Sheet",
    "Source",
    "Step",
    "Table",
    "choose",
    "tr",
]
