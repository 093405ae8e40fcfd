"""The notebook's strength calculation on plain SI numbers, for sizing. A test holds the two together."""

import math
from dataclasses import dataclass
from functools import cache, cached_property
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from gearmill.elements.shaft.statics import Section
from gearmill.elements.sources import data
from gearmill.models.key_sizes import KeySize
from gearmill.sheet.expression import at_most

INCH = 0.0254
KPSI = 6894757.293168361
SHARP, ROUNDED = (
    0.03,
    0.05,
)  # fillet over diameter: Norton's fit is raised in full up to the first, and not from the second
LOW_SHOULDER = 1.1  # the diameter ratio past which Norton's fit dips


class Notch(NamedTuple):
    """Its stress concentrations. With no radius it counts in full."""

    bending: float = 1.0
    torsion: float = 1.0
    tension: float = 1.0
    radius: float | None = None


class Given(NamedTuple):
    """Values that stand in for the method's own, at any diameter."""

    endurance_limit: float | None = None
    bending_sensitivity: float | None = None
    torsion_sensitivity: float | None = None
    bending_notch_factor: float | None = None
    torsion_notch_factor: float | None = None
    tension_notch_factor: float | None = None


NOTHING_GIVEN = Given()
PLAIN = Notch()
SHARP_SHOULDER = Notch(2.7, 2.2, 3.0)  # Table 7-1, for a first pass


@cache
def _rows(name: str) -> list[dict[str, str]]:
    return data(name).rows


@cache
def _fit(load: str) -> list[list[float]]:
    rows = _rows(f"shaft_shoulder_{load}")
    return [[float(row[column]) for row in rows] for column in ("diameter_ratio", "coefficient", "exponent")]


def norton(load: str, diameter_ratio: float, fillet_ratio: float) -> float:
    ratios, *columns = _fit(load)
    coefficient, exponent = (float(np.interp(diameter_ratio, ratios, column)) for column in columns)
    return max(coefficient * math.pow(fillet_ratio, exponent), 1.0)


def peterson(load: str, diameter_ratio: float, fillet_ratio: float) -> float | None:
    """None below the fit's range. Above it, the shoulder is taken to be as high as the fit allows."""
    rows = [row for row in _rows("shaft_shoulder_peterson") if row["load"] == load]
    height = min((diameter_ratio - 1) / 2, 0.5, float(rows[0]["most"]) * fillet_ratio)  # over the smaller diameter
    u, x = 2 * height / (1 + 2 * height), height / fillet_ratio
    if not at_most(float(rows[0]["least"]), x):
        return None
    constants = (float(row["constant"]) + float(row["root"]) * math.sqrt(x) + float(row["linear"]) * x for row in rows)
    return sum(constant * u**power for power, constant in enumerate(constants))


def sharpness(fillet_ratio: float) -> float:
    return 0.0 if at_most(ROUNDED, fillet_ratio) else min((ROUNDED - fillet_ratio) / (ROUNDED - SHARP), 1)


def shoulder_by_norton(diameter: float, larger: float, fillet: float) -> Notch:
    factors = [norton(load, larger / diameter, fillet / diameter) for load in ("bending", "torsion", "tension")]
    return Notch(factors[0], factors[1], factors[2], fillet)


def shoulder(diameter: float, larger: float, fillet: float) -> Notch:
    """Norton's factors, raised in bending and torsion where the fillet is sharp."""
    fitted, ratios = shoulder_by_norton(diameter, larger, fillet), (larger / diameter, fillet / diameter)

    def raised(load: str, factor: float) -> float:
        greatest = max(factor, peterson(load, *ratios) or 1, norton(load, min(ratios[0], LOW_SHOULDER), ratios[1]))
        return factor + sharpness(ratios[1]) * (greatest - factor)

    return fitted._replace(bending=raised("bending", fitted.bending), torsion=raised("torsion", fitted.torsion))


def _listed(notch: str, radius: float | None) -> Notch:
    row = next(row for row in _rows("shaft_notches") if row["notch"] == notch)
    return Notch(float(row["bending"]), float(row["torsion"]), float(row["tension"]), radius)


def keyseat(diameter: float, style: str = "end_milled") -> Notch:
    return _listed(style, 0.02 * diameter)


def groove(radius: float | None = None) -> Notch:
    return _listed("groove", radius)


@dataclass(frozen=True)
class Steel:
    """A shaft's steel at room temperature, and how it is rated."""

    tensile_strength: float
    yield_strength: float
    reliability: float = 0.99
    criterion: str = "goodman"
    surface: str = "machined"
    edition: str = "10"
    unsized_limit: float | None = None  # the endurance limit before its size factor, where that is known

    @cached_property
    def _unsized_limit(self) -> float:
        if self.unsized_limit is not None:
            return self.unsized_limit
        row = next(r for r in _rows("shaft_surface") if (r["edition"], r["surface"]) == (self.edition, self.surface))
        surface = min(float(row["coefficient"]) * math.pow(self.tensile_strength / 1e6, float(row["exponent"])), 1)
        return (
            surface * (1 - 0.08 * NormalDist().inv_cdf(self.reliability)) * min(self.tensile_strength / 2, 100 * KPSI)
        )

    def endurance_limit(self, diameter: float) -> float:
        d = diameter / INCH
        return self._unsized_limit * min(
            0.879 * math.pow(d, -0.107) if d <= 2 + 1e-9 else 0.91 * math.pow(d, -0.157), 1
        )

    def notch_factors(self, notch: Notch, given: Given = NOTHING_GIVEN) -> Notch:
        """Kf, Kfs and Kfn."""
        q = q_s = 1.0
        if notch.radius is not None:
            s, root = max(self.tensile_strength / KPSI, 50), math.sqrt(notch.radius / INCH)
            q = 1 / (1 + max(0.246 - 3.08e-3 * s + 1.51e-5 * s**2 - 2.67e-8 * s**3, 0) / root)
            q_s = 1 / (1 + max(0.190 - 2.51e-3 * s + 1.35e-5 * s**2 - 2.67e-8 * s**3, 0) / root)
        q = q if given.bending_sensitivity is None else given.bending_sensitivity
        q_s = q_s if given.torsion_sensitivity is None else given.torsion_sensitivity
        return Notch(
            given.bending_notch_factor or 1 + q * (notch.bending - 1),
            given.torsion_notch_factor or 1 + q_s * (notch.torsion - 1),
            given.tension_notch_factor or 1 + q * (notch.tension - 1),
        )

    def fatigue_safety(self, alternating: float, mean: float, endurance_limit: float) -> float:
        alpha, of_tensile, of_yield = (
            alternating / endurance_limit,
            mean / self.tensile_strength,
            mean / self.yield_strength,
        )
        used = {
            "goodman": alpha + of_tensile,
            "gerber": (alpha + math.hypot(alpha, 2 * of_tensile)) / 2,
            "elliptic": math.hypot(alpha, of_yield),
            "soderberg": alpha + of_yield,
        }[self.criterion]
        return 1 / used if used else math.inf


def von_mises(diameter: float, factors: Notch, loads: Section) -> float:
    modulus, area = math.pi * diameter**3 / 32, math.pi * diameter**2 / 4
    normal = factors.bending * loads.moment / modulus + factors.tension * loads.normal_force / area
    return math.hypot(normal, math.sqrt(3) * factors.torsion * loads.torque / (2 * modulus))


def safety(
    steel: Steel, notch: Notch, diameter: float, loads: Section, given: Given = NOTHING_GIVEN
) -> tuple[float, float]:
    """Against fatigue and against yield, on a turning shaft under steady loads. Infinite with no load."""
    factors = steel.notch_factors(notch, given)
    alternating = von_mises(diameter, factors, Section(loads.moment, 0))
    mean, greatest = von_mises(diameter, factors, loads._replace(moment=0)), von_mises(diameter, factors, loads)
    fatigue = steel.fatigue_safety(alternating, mean, given.endurance_limit or steel.endurance_limit(diameter))
    return fatigue, steel.yield_strength / greatest if greatest else math.inf


def least_diameter(
    steel: Steel,
    notch: Notch,
    loads: Section,
    wanted: tuple[float, float],
    drawn_at: float = INCH,
    given: Given = NOTHING_GIVEN,
) -> float:
    """Where both safety factors reach those `wanted`. The notch, as `drawn_at` a diameter, grows with the shaft."""
    if not any(loads):
        return 0.0
    diameter = drawn_at
    for _ in range(40):
        scaled = notch._replace(radius=notch.radius * diameter / drawn_at) if notch.radius else notch
        found = safety(steel, scaled, diameter, loads, given)
        growth = math.cbrt(max(wanted[0] / found[0], wanted[1] / found[1]))
        diameter *= growth
        if abs(growth - 1) < 1e-11:
            break
    return diameter


def key_length(
    size: KeySize, diameter: float, torque: float, strengths: tuple[float, float], wanted: tuple[float, float]
) -> float:
    """The least length that bears. `strengths` are the key's yield strength, then the least of key, shaft and hub;
    `wanted` are the safety factors against shear, then crushing.
    """
    force, flank = 2 * abs(torque) / diameter, size.height - size.shaft_depth
    return force * max(wanted[0] / (0.577 * strengths[0] * size.width), wanted[1] / (strengths[1] * flank))
