"""One registry, the kinds of quantity, and how a quantity is read and shown."""

from gearmill.units import kinds
from gearmill.units.kinds import Kind
from gearmill.units.registry import Quantity, registry
from gearmill.units.value import Choice, Value, as_value

__all__ = ["Choice", "Kind", "Quantity", "Value", "as_value", "kinds", "registry"]
