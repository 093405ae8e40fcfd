"""How people spell the units of each kind. pint sees only the names on the left."""

import re
from functools import cache

from gearmill.units import kinds
from gearmill.units.kinds import Kind

Spellings = dict[str, str]


def _spelt(table: dict[str, str]) -> Spellings:
    return {squeeze(word): unit for unit, words in table.items() for word in (unit, *words.split())}


def squeeze(unit: str) -> str:
    """A unit without the marks that vary from writer to writer: N·m, N-m, N.m and N m are all Nm."""
    unit = re.sub(r"(?i)(^| )(per|por) ", "/", unit).replace("**", "^").replace("₂", "2")
    unit = re.sub(r"^([A-Za-z]+) ?\^?-1$", r"/\1", unit)
    unit = re.sub(r"[ *·⋅.]([A-Za-z]+) ?\^?-([12])$", r"/\1\2", unit)
    unit = re.sub(r"(?<=[A-Za-z])1$", "", unit)
    unit = re.sub(r"(?i)^sq\.? ?([a-z]+)", r"\g<1>2", unit)
    unit = re.sub(r"(?i)^(?:√|sqrt) ?\(?([^()]+)\)?$", r"\1^0.5", unit)
    unit = re.sub(r"\^\(?(0[.,]5|1/2)\)?$", "½", unit)
    return re.sub(r"[ *·⋅×^()_]|[.-](?![0-9])", "", unit).replace("''", '"')


_LENGTH = _spelt({
    "mm": "millimetre millimetres millimeter millimeters milímetro milímetros",
    "cm": "centimetre centimetres centimeter centimeters centímetro centímetros",
    "m": "metre metres meter meters metro metros",
    "um": "micron microns",
    "in": 'inch inches " pol polegada polegadas',
    "ft": "foot feet ' pé pés",
})  # fmt: skip
_FORCE = _spelt({
    "N": "newton newtons", "daN": "", "kN": "kilonewton kilonewtons", "MN": "",
    "lbf": "lb lbs pound pounds", "kip": "kips klbf", "kgf": "kg kp",
    "force_metric_ton": "tf t tonne tonnes metric_ton metric_tons tonelada toneladas",
    "force_short_ton": "short_ton short_tons us_ton us_tons", "force_long_ton": "long_ton long_tons",
})  # fmt: skip
_TIME = _spelt({
    "s": "sec secs second seconds seg segundo segundos",
    "min": "mins minute minutes minuto minutos",
    "h": "hr hrs hour hours hora horas",
})  # fmt: skip
_SHORT_LENGTH = {word: unit for word, unit in _LENGTH.items() if len(word) <= 4 and unit != "um"}
_SHORT_FORCE = {word: unit for word, unit in _FORCE.items() if len(word) <= 4}
_AREA = {f"{word}2": f"{unit}^2" for word, unit in _SHORT_LENGTH.items()}


def _over(tops: Spellings, bottoms: Spellings) -> Spellings:
    return {f"{a}/{b}": f"{top}/{bottom}" for a, top in tops.items() for b, bottom in bottoms.items()}


def _torques() -> Spellings:
    pairs = [(f, a, f"{force}*{arm}") for f, force in _SHORT_FORCE.items() for a, arm in _SHORT_LENGTH.items()]
    # The arm comes first only in ft·lbf, in·lbf and m·kgf; mN would be a millinewton.
    arm_first = {a + f: unit for f, a, unit in pairs if unit.startswith(("lbf", "kip", "kgf"))}
    return arm_first | {f + a: unit for f, a, unit in pairs}


def _stresses() -> Spellings:
    named = {"Pa": "", "kPa": "", "MPa": "", "GPa": "", "bar": "", "psi": "", "kpsi": "ksi", "Mpsi": "Msi"}
    named |= {"psf": "", "ksf": "", "inH2O": "inWC inWG", "mmH2O": "mmWC mmWG mmca", "mH2O": "mca"}
    return _spelt(named) | _over(_SHORT_FORCE, _AREA)


def _speeds() -> Spellings:
    turns = ["", "1", "r", "rev", "revs", "revolutions", "rot", "rotações", "turn", "turns", "U", "tr"]
    rates = {"min": "rpm", "s": "rps"}
    spelt = {f"{n}/{word}": rates[unit] for n in turns for word, unit in _TIME.items() if unit in rates}
    return spelt | _spelt({"rpm": "", "rps": "Hz hertz cycles_per_second", "rad/s": "rad/sec", "deg/s": "°/s"})


def _pitches() -> Spellings:
    counted = dict.fromkeys(["", "1", "teeth", "tooth", "dentes", "threads", "fios"], "1")
    return _over(counted, _LENGTH) | _spelt({"1/in": "DP tpi"})


@cache
def spellings(kind: Kind) -> Spellings:
    """The pint unit for each squeezed spelling. Every unit's own name is one of its spellings."""
    spelt = _spellings(kind.family)
    return {squeeze(unit): unit for unit in spelt.values()} | spelt


def _spellings(kind: Kind) -> Spellings:
    match kind:
        case kinds.LENGTH | kinds.MODULE:
            return _LENGTH
        case kinds.AREA:
            return _AREA
        case kinds.PITCH:
            return _pitches()
        case kinds.TIME | kinds.LIFE:
            return _TIME
        case kinds.SPEED:
            return _speeds()
        case kinds.VELOCITY:
            return _over(_LENGTH, _TIME) | _spelt({"ft/min": "fpm", "ft/s": "fps", "km/h": ""})
        case kinds.FORCE:
            return _FORCE
        case kinds.TORQUE:
            return _torques()
        case kinds.STRESS | kinds.MODULUS:
            return _stresses()
        case kinds.STIFFNESS:
            quotients = _over(_SHORT_FORCE | {"Mlbf": "Mlbf"}, _SHORT_LENGTH | {"um": "um"})
            return quotients | _spelt({"plf": "", "klf": ""})
        case kinds.ROOT_STRESS:
            return {f"{word}½": f"({unit})^0.5" for word, unit in _stresses().items()}
    if kind in kinds.ALL:
        return _spelt(_OTHERS.get(kind) or {kind.si: "", kind.us: "", kind.base: ""})
    if kind.si == "percent":
        return spellings(kinds.FRACTION)
    if kind.parent in kinds.ALL:
        return spellings(kind.parent)
    # A user's own kind, or a derived one: any other unit of its dimension is read by the general grammar.
    return {} if kind is kinds.RATE else {squeeze(unit): unit for unit in (kind.base, kind.us, kind.si)}


_FAHRENHEIT, _CELSIUS = "°F F degF fahrenheit", "°C C degC celsius"
_OTHERS: dict[Kind, dict[str, str]] = {
    kinds.ANGLE: {"deg": "° degree degrees grau graus", "rad": "radian radians radiano radianos"},
    kinds.POWER: {
        "W": "watt watts",
        "kW": "kilowatt kilowatts",
        "MW": "",
        "hp": "bhp horsepower",
        "metric_horsepower": "cv PS",
        "ft*lbf/min": "lbf*ft/min ft*lb/min",
        "ft*lbf/s": "lbf*ft/s ft*lb/s",
    },
    kinds.TEMPERATURE: {"degC": _CELSIUS, "degF": _FAHRENHEIT, "K": "kelvin"},
    kinds.TEMPERATURE_RISE: {"delta_degC": _CELSIUS, "delta_degF": _FAHRENHEIT, "K": "kelvin"},
    kinds.HEAT_TRANSFER: {kinds.HEAT_TRANSFER.si: "W/m2°C", kinds.HEAT_TRANSFER.us: "ft*lbf/min*in2°F"},
    kinds.FRACTION: {"": "", "percent": "% pct"},
    kinds.COUNT: {"": "teeth dentes"},
    kinds.CYCLES: {"": "cycle cycles ciclo ciclos rev revs revolutions"},
    kinds.BRINELL: {"": "HB HBW BHN Brinell"},
    kinds.ROCKWELL: {"": "HRC RC"},
    kinds.ROCKWELL_B: {"": "HRB"},
    kinds.VICKERS: {"": "HV"},
}
