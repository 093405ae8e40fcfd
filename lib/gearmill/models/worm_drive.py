"""The inputs of `worm_drive`."""

from collections.abc import Iterator

from gearmill.errors import Fault
from gearmill.language import tr
from gearmill.models import Inputs, Section, choice, count, flag, measure, section
from gearmill.units import Choice, Value
from gearmill.units.kinds import ANGLE, AREA, LENGTH, MODULE, NUMBER, PITCH, POWER, SPEED, STRESS, TEMPERATURE

BRONZES = {
    "sand_cast_bronze": tr("sand-cast tin bronze"),
    "chill_cast_bronze": tr("chill-cast tin bronze"),
    "centrifugal_bronze": tr("centrifugally cast tin bronze"),
    "aluminium_bronze": tr("aluminium bronze"),
    "other": tr("another alloy"),
}


class Worm(Section):
    starts: Value = count(tr("Starts"), "z_1", most=12)
    pitch_diameter: Value = measure(LENGTH, tr("Pitch diameter"), "d_1", usual=("4 mm", "400 mm"), example="22 mm")


class Wheel(Section):
    teeth: Value = count(tr("Teeth"), "z_2", least=5, example="60")
    profile_shift: Value = measure(NUMBER, tr("Profile shift"), "x", default="0", least="-1", most="1", example="-0.5")
    face_width: Value | None = measure(
        LENGTH,
        tr("Face width"),
        "F",
        default=None,
        usual=("2 mm", "400 mm"),
        example="18 mm",
        help="with `material`, turns the rating on",
    )
    material: Choice | None = choice(
        tr("Material"), BRONZES, default=None, also={"aluminum_bronze": "aluminium_bronze"}
    )
    max_bending_stress: Value = measure(
        STRESS,
        tr("Bending stress limit"),
        "sigma_max",
        default="17 kpsi",
        usual=("20 MPa", "600 MPa"),
        example="120 MPa",
        help="a warning above it; the default is for tin bronze",
    )

    def faults(self) -> Iterator[Fault]:
        if (self.face_width is None) != (self.material is None):
            missing = "material" if self.face_width else "face_width"
            yield Fault(missing, "is missing. The rating needs both face_width and material: give both, or neither.")


class Housing(Section):
    area: Value | None = measure(
        AREA,
        tr("Lateral area"),
        "A",
        default=None,
        usual=("0.002 m^2", "40 m^2"),
        example="0.1 m^2",
        help="the least advised area unless given",
    )
    ambient: Value = measure(
        TEMPERATURE, tr("Ambient temperature"), "t_a", default="20 °C", usual=("-40 °C", "70 °C"), example="25 °C"
    )
    fan: bool = flag(tr("Fan on the worm shaft"))
    max_temperature: Value = measure(
        TEMPERATURE,
        tr("Sump temperature limit"),
        "t_max",
        default="200 °F",
        usual=("40 °C", "160 °C"),
        example="90 °C",
        help="a warning above it",
    )


class WormDrive(Inputs):
    """A cylindrical worm and its wheel, with shafts at right angles."""

    one_of = (("module", "diametral_pitch", "normal_module"),)

    power: Value = measure(POWER, tr("Power at the worm"), "H", usual=("0.5 W", "500 kW"))
    worm_speed: Value = measure(SPEED, tr("Worm speed"), "n_1", usual=("5 rpm", "20000 rpm"))
    module: Value | None = measure(MODULE, tr("Axial module"), "m", default=None, usual=("0.3 mm", "32 mm"))
    diametral_pitch: Value | None = measure(
        PITCH, tr("Axial diametral pitch"), "P", default=None, usual=("0.8 /in", "80 /in")
    )
    normal_module: Value | None = measure(MODULE, tr("Normal module"), "m_n", default=None, usual=("0.3 mm", "32 mm"))
    pressure_angle: Value = measure(
        ANGLE,
        tr("Normal pressure angle"),
        "alpha",
        default="20 deg",
        least="14.5 deg",
        most="30 deg",
        example="14.5 deg",
    )
    worm: Worm = section(Worm, tr("Worm"))
    wheel: Wheel = section(Wheel, tr("Worm wheel"))
    static_friction: Value = measure(
        NUMBER,
        tr("Friction coefficient at rest"),
        "mu_0",
        default="0.15",
        most="1",
        usual=("0.03", "0.35"),
        example="0.2",
    )
    overload_factor: Value = measure(NUMBER, tr("Overload factor"), "K_o", default="1", least="1", usual=("1", "3"))
    housing: Housing | None = section(Housing, tr("Housing"), default=None, help="for the sump temperature")

    def faults(self) -> Iterator[Fault]:
        if "overload_factor" in self.model_fields_set and not self.wheel.material:
            yield Fault("overload_factor", "acts only in the rating. Give the wheel a face_width and a material.")
