"""One registry, the kinds of quantity, and how a quantity is read and shown."""

from gearmill.units import kinds
from gearmill.units.kinds import Kind
from gearmill.units.reading import quantity as Quantity
from gearmill.units.registry import registry
from gearmill.units.value import Choice, Value, as_value

__all__ = ["Choice", "Kind", "Quantity", "Value", "as_value", "kinds", "registry"]
