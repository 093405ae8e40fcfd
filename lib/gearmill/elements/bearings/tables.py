"""The tables that the notebook reads."""

import math

from gearmill.elements.held_table import HeldAtEnds
from gearmill.elements.sources import SHIGLEY, data, table
from gearmill.models.bearing_catalogue import TABLE
from gearmill.sheet import Lookup, Source, tr
from gearmill.units import Value
from gearmill.units.kinds import FORCE

ISO_281 = Source("ISO 281", tr("ISO 281:2007, rolling bearings: dynamic load ratings and rating life."))
CATALOGUE = SHIGLEY.at(tr("Tables 11-2, 11-3"))

DYNAMIC_RATING, STATIC_RATING = (
    Lookup(key, name, symbol, FORCE, table=TABLE, column=key, source=CATALOGUE)
    for key, name, symbol in (
        ("dynamic_rating", tr("Dynamic load rating"), "C_10"),
        ("static_rating", tr("Static load rating"), "C_0"),
    )
)
THRESHOLD, THRUST_FACTOR = (
    HeldAtEnds(key, name, symbol, table=data("bearing_thrust"), column=key, source=SHIGLEY.at(table("11-1")))
    for key, name, symbol in (("threshold", tr("Thrust threshold"), "e"), ("thrust_factor", tr("Thrust factor"), "Y"))
)
ISO_LIFE_FACTOR = Lookup(
    "life_factor",
    tr("Life factor for reliability"),
    "k",
    table=data("bearing_iso_reliability"),
    column="life_factor",
    source=ISO_281,
)


def in_iso_table(reliability: Value | None) -> bool:
    if reliability is None:
        return False
    return any(math.isclose(float(row["reliability"]), reliability.si) for row in ISO_LIFE_FACTOR.table.rows)
