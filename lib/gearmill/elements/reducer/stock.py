"""The sizes that a reducer's shafts are turned to, and the keys and bearings that go on them. Lengths are in mm."""

import math
from dataclasses import dataclass
from functools import cache

from gearmill.models import key_sizes
from gearmill.models.bearing_catalogue import CatalogueBearing, series
from gearmill.units import Value
from gearmill.units.kinds import LENGTH, NUMBER

LARGEST_SEAT = 200  # where the table of keys ends
THICKEST = 250  # where the size factor of a shaft ends
LONGEST_HUB = 1.5  # diameters; along a longer key the shaft twists away from the hub
SHAFT_ENDS = (
    8, 9, 10, 11, 12, 14, 16, 18, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, *range(50, 100, 5),
    *range(100, 151, 10),
)  # fmt: skip
_FILLETS = (0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10)
_TYPES = ("deep_groove", "roller_02", "roller_03")


def mm(metres: float) -> float:
    """Rounded, so that a size which came through other units is the same size."""
    return round(metres * 1000, 7)


def length(millimetres: float) -> Value:
    return Value.of(round(millimetres, 7), "mm", LENGTH)


def figure(millimetres: float) -> Value:
    """For a table or a drawing that says it is in mm."""
    size = round(millimetres, 2)
    return Value(size, NUMBER, typed=(size, ""))


def whole(millimetres: float) -> int:
    return math.ceil(millimetres - 1e-6)


def seat(at_least: float) -> int:
    """The bore of a gear: an even number of millimetres, or a multiple of five."""
    size = whole(at_least)
    return min(size if size % 2 == 0 or size % 5 == 0 else size + 1, LARGEST_SEAT)


def fillet(diameter: float) -> float:
    """The radius beside a hub or a spacer, whose chamfer must clear it."""
    return next((radius for radius in _FILLETS if radius >= diameter / 40), _FILLETS[-1])


def free_fillet(smaller: float, larger: float, room: float = math.inf) -> float:
    """The radius at a shoulder that nothing rests on: as large as the shoulder is high, where its step has `room`."""
    largest = min(max(fillet(smaller), min((larger - smaller) / 2, smaller / 10)), room)
    return max((radius for radius in _FILLETS if radius <= largest + 1e-6), default=_FILLETS[0])


def step_up(diameter: float) -> float:
    """The least diameter that leaves room for a fillet down to this one."""
    return diameter + 2 * fillet(diameter)


def step_down(diameter: float) -> int:
    """The largest whole diameter that leaves room for a fillet up to this one."""
    return next((size for size in range(math.floor(diameter), 0, -1) if step_up(size) <= diameter + 1e-6), 1)


def hub_shoulder(diameter: float) -> int:
    """The least shoulder that gives a hub a face to rest on, beyond its chamfer."""
    return whole(max(1.15 * diameter, diameter + 3))


def coupling_shoulder(diameter: float) -> float:
    return diameter + max(3 * fillet(diameter), 2)


@dataclass(frozen=True)
class Key:
    """A parallel key with round ends. `length` is over them."""

    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    length: float

    @property
    def bearing_length(self) -> float:
        return self.length - self.width


@cache
def keys(diameter: float) -> tuple[Key, ...]:
    """The stock keys for a seat, from the shortest that is worth cutting a keyseat for."""
    size = key_sizes.size_for(diameter / 1000, True)
    assert size
    width, height, in_shaft, in_hub = map(mm, (size.width, size.height, size.shaft_depth, size.hub_depth))
    return tuple(Key(width, height, in_shaft, in_hub, each) for each in key_sizes.METRIC_LENGTHS if each >= 2 * width)


def hub_for(key: Key, diameter: float) -> int:
    """The shortest hub in which the keyseat stays clear of the fillets at both ends of its seat."""
    return whole(key.length + 2 * whole(fillet(diameter)))


@dataclass(frozen=True)
class Bearing:
    type: str
    bore: float
    outside_diameter: float
    width: float
    max_fillet: float
    shoulder: int
    row: CatalogueBearing

    @property
    def roller(self) -> bool:
        return self.type != "deep_groove"


@cache
def bearings() -> tuple[Bearing, ...]:
    """By rising bore, and at each bore from the lightest type."""
    rows = [row for type in _TYPES for row in series(type) if not row.doubtful]
    return tuple(
        Bearing(
            row.type,
            mm(row.bore.si),
            mm(row.outside_diameter.si),
            mm(row.width.si),
            mm(row.max_fillet.si),
            whole(mm(row.min_shoulder.si)),
            row,
        )
        for row in sorted(rows, key=lambda row: mm(row.bore.si))
    )
