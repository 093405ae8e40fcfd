"""The kinds of quantity. A kind settles what a dimension cannot: an angle is no ratio, a speed counts turns."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Kind:
    """`base` is the coherent SI unit that formulas compute in; `si` and `us` are the units shown.

    A kind that is another one in other units has that as its `parent`. One that an author only has printed
    in a certain way has an `original`, so ask `kind.plain is SAFETY` of a calc line's kind.
    """

    name: str
    base: str = ""
    si: str = ""
    us: str = ""
    example: str = "1.25"
    parent: "Kind | None" = None
    per_turn: bool = False  # as a feed in mm/rev, whose turn counts 1
    pinned: bool = False  # to its units, whichever ones the report prefers
    step: float = 0.0  # that its values are printed to, in the unit shown
    original: "Kind | None" = None

    @property
    def plain(self) -> "Kind":
        return self.original or self

    @property
    def family(self) -> "Kind":
        return self.parent or self.plain

    def unit(self, system: str) -> str:
        return self.us if system == "us" else self.si

    def __repr__(self) -> str:
        return f"<{self.name}>"


NUMBER = Kind("number")
SAFETY = Kind("safety factor", example="2")
COUNT = Kind("whole number", example="18")
FRACTION = Kind("fraction", example="0.95 or 95 %")
MARGIN = Kind("margin", example="0.2")
CYCLES = Kind("number of cycles", example="1e9 cycles")
BRINELL = Kind("Brinell hardness", example="300 HB")
ROCKWELL = Kind("Rockwell C hardness", example="32 HRC")
ROCKWELL_B = Kind("Rockwell B hardness", example="85 HRB")
VICKERS = Kind("Vickers hardness", example="650 HV")
TEXT = Kind("text", example="")
FLAG = Kind("yes or no", example="true or false")

ANGLE = Kind("angle", "rad", "deg", "deg", "20 deg")
LENGTH = Kind("length", "m", "mm", "in", "75 mm or 3 in")
MODULE = Kind("module", "m", "mm", "mm", "3 mm")
PITCH = Kind("count per length", "1/m", "1/in", "1/in", "4 /in")
AREA = Kind("area", "m^2", "mm^2", "in^2", "0.4 m^2 or 600 in^2")
TIME = Kind("time", "s", "s", "s", "30 s")
LIFE = Kind("running time", "s", "h", "h", "12000 h")
# In turns, not radians: pi d n is then a velocity and P/(2 pi n) a torque, as books write them.
SPEED = Kind("shaft speed", "turn/s", "rpm", "rpm", "1750 rpm")
VELOCITY = Kind("velocity", "m/s", "m/s", "ft/min", "3 m/s or 600 ft/min")
FORCE = Kind("force", "N", "N", "lbf", "2.5 kN or 500 lbf")
TORQUE = Kind("torque", "N*m", "N*m", "lbf*ft", "40 N*m or 30 lbf*ft")
POWER = Kind("power", "W", "kW", "hp", "7.5 kW or 10 hp")
STRESS = Kind("stress", "Pa", "MPa", "psi", "400 MPa or 60 kpsi")
MODULUS = Kind("elastic modulus", "Pa", "GPa", "Mpsi", "207 GPa or 30 Mpsi")
STIFFNESS = Kind("stiffness", "N/m", "N/mm", "lbf/in", "500 kN/mm or 3e6 lbf/in")
ROOT_STRESS = Kind("elastic coefficient", "Pa^0.5", "MPa^0.5", "psi^0.5", "191 MPa^0.5 or 2300 psi^0.5")
TEMPERATURE = Kind("temperature", "K", "degC", "degF", "80 °C or 175 °F")
TEMPERATURE_RISE = Kind("temperature rise", "K", "delta_degC", "delta_degF", "40 °C or 70 °F")
HEAT_TRANSFER = Kind(
    "heat-transfer coefficient", "W/(m^2*K)", "W/(m^2*K)", "ft*lbf/(min*in^2*delta_degF)", "25 W/(m^2*K)"
)

ALL = tuple(value for value in list(globals().values()) if isinstance(value, Kind))

HARDNESS_SCALES = {BRINELL: "HB", ROCKWELL: "HRC", ROCKWELL_B: "HRB", VICKERS: "HV"}

# Those below are never the reading of a unit alone.
ANGULAR_SPEED = Kind("angular speed", "turn/s", "rad/s", "rad/s", "100 rad/s", SPEED)
FREQUENCY = Kind("frequency", "turn/s", "Hz", "Hz", "50 Hz", SPEED)
RATE = Kind("rate", "1/s", "1/s", "1/s", "0.5 1/s")  # nothing says whether it counts turns or radians
RATIO = Kind("number", parent=NUMBER)  # of like quantities, so that it may be an angle in radians
MOMENT = Kind("moment", "N*m", "N*m", "lbf*in", "70 N*m or 600 lbf*in", TORQUE)
SLOPE = Kind("slope", "rad", "rad", "rad", "0.001 rad", ANGLE)
SECTION_MODULUS = Kind("volume or section modulus", "m^3", "mm^3", "in^3", "2000 mm^3")
ENERGY = Kind("energy", "J", "J", "ft*lbf", "500 J or 400 ft*lbf")
