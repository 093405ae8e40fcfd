"""A wheel beside a shaft that it does not drive."""

from gearmill.sheet import Sheet, tr
from gearmill.units import Value


def warn_of_shaft(wheel: Sheet, distance: Value, shaft: int) -> None:
    """Warn if the tips reach the axis of a shaft this far away. The wheel can then only pass the shaft's end."""
    if wheel["tip_diameter"].si >= 2 * distance.si:
        cure = tr(
            "This wheel reaches past the axis of shaft {number}, which is {distance} away. "
            "End that shaft short of the wheel, or move the two shafts apart."
        )
        wheel.warn("clearance", tr("Clearance"), cure.fill(number=shaft, distance=distance))
