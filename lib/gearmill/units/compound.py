"""The grammar of a unit of any dimension: known names, multiplied, divided and raised."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from gearmill.units import kinds
from gearmill.units.spellings import spellings
from gearmill.words import plain

Powers = dict[str, float]

# A list of our own: pint would take nearly any letter, such as c, d, e or k, for a unit.
_PINT_NAMES = (
    "mg g kg lb oz slug km nm yd mi ms us day week year J kJ MJ Wh kWh Btu cal kcal mL L gal cP cSt reyn "
    "atm mbar hPa mPa mmHg ozf mol kmol A mA V kV ohm mrad arcmin degR mph kHz "
    "plf klf pcf force_pcf cfm mil_length microinch dm GJ MWh GW inHg torr ftH2O cmH2O arcsec kohm ppm"
)
_OTHER_NAMES = {
    "t": "tonne", "lbm": "lb", "lbs": "lb", "l": "L", "ml": "mL", "litre": "L", "liter": "L", "cc": "cm^3",
    "BTU": "Btu", "joule": "J", "kelvin": "K", "gram": "g", "days": "day", "years": "year", "thou": "thou",
    "gpm": "gal/min", "ureyn": "microreyn", "°R": "degR", "volt": "V", "ampere": "A", "Hz": "1/s",
    "mil": "mil_length", "mils": "mil_length", "uin": "microinch", "microstrain": "um/m", "lpm": "L/min",
    **dict.fromkeys(["°C", "degC", "delta_degC"], "delta_degC"),
    **dict.fromkeys(["°F", "degF", "delta_degF"], "delta_degF"),
}  # fmt: skip
_WEIGHTS = {"lb": "lbf", "kg": "kgf", "tonne": "force_metric_ton", "pcf": "force_pcf"}
_TURNS = ("rev", "turn", "cycle", "tooth")
_TOKEN = re.compile(
    r" ?(?:(?P<name>[a-z]+H2O|°?[A-Za-z_]+|°|\"|1(?= ?/))(?P<digit>[2-6](?![\d.]))?|(?P<mark>[*·⋅./()√-]))"
)
_POWER = re.compile(r" ?\^ ?(?:\((-?\d+)/([1-9]\d*)\)|\((-?\d*\.?\d+)\)|(-?\d*\.?\d+))")


@cache
def _names() -> dict[str, str]:
    named = (kinds.TORQUE, kinds.STRESS, kinds.POWER, kinds.ANGLE, kinds.TIME, kinds.FORCE, kinds.LENGTH)
    known = {word: unit for kind in named for word, unit in spellings(kind).items()}
    known |= {"rpm": "rpm", "K": "K", "1": "1"}
    return known | {name: name for name in _PINT_NAMES.split()} | _OTHER_NAMES


@lru_cache(1024)
def readings(typed: str) -> tuple[str, ...]:
    """The pint units that a text could mean, the most literal first: `lb` as a mass before `lb` as a weight."""
    text = plain(typed).replace("**", "^").replace(" per ", "/").replace("₂", "2").replace("Ω", "ohm")
    text = re.sub(r"sqrt ?(?=\()", "√", re.sub(r"\^1/2$", "^0.5", text))
    found = []
    for grouped in (False, True):
        try:
            powers = _Reader(text, grouped).whole()
        except ValueError:
            return ()
        found += [spelt(powers), spelt({_WEIGHTS.get(name, name): power for name, power in powers.items()})]
    if re.search(r"\btonnes?\b", text):  # a weight, but a flow of them is one of mass
        masses = readings(re.sub(r"\btonnes?\b", "t", text))
        found = [*masses, *found] if re.search(r"/ ?(s|min|hr?|hour|day|year)$", text) else [*found, *masses]
    return tuple(dict.fromkeys(found))


def is_per_turn(typed: str) -> bool:
    return bool(re.search(r"(/| per ) ?(rev|turn)\b", typed))


def uncancelled(typed: str, unit: str) -> str:
    """`unit` with the factor that was typed above and below the slash, as a slab's moment is in kN*m/m."""
    top, _, bottom = typed.partition("/")
    if set(names_in(top)).isdisjoint(names_in(bottom)) or len(below := readings(bottom)) != 1:
        return unit
    whole = [f"{above}/{below[0]}" for above in readings(top) if not re.search("[*/]", below[0])]
    return next((each for each in whole if unit in readings(each)), unit)


def names_in(typed: str) -> list[str]:
    return re.findall(r"[^\W\d]\w*", typed)


def spelt(powers: Powers) -> str:
    """As pint reads it, with one slash."""

    def factors(sign: int) -> Iterator[str]:
        for name, power in powers.items():
            if power * sign > 0 and name != "1":
                yield name if abs(power) == 1 else f"{name}^{abs(power):.9g}"

    top, bottom = "*".join(factors(1)), list(factors(-1))
    if not bottom:
        return top
    return f"{top or 1}/{bottom[0]}" if len(bottom) == 1 else f"{top or 1}/({'*'.join(bottom)})"


class _Reader:
    """After a slash, `*` multiplies the whole unless `grouped`; a dot or a blank goes on dividing, as in W/m·K."""

    def __init__(self, text: str, grouped: bool) -> None:
        self.text, self.grouped, self.at = text, grouped, 0

    def whole(self) -> Powers:
        powers = self._product()
        if self.at < len(self.text):
            raise ValueError(self.text)
        return powers

    def _product(self) -> Powers:
        powers: Powers = {}
        sign, first = 1, True
        while (token := _TOKEN.match(self.text, self.at)) and token["mark"] != ")":
            if token["mark"] and token["mark"] not in "(√":
                if first and token["mark"] != "/":
                    raise ValueError(self.text)
                self.at = token.end()
                if token["mark"] == "/":
                    sign = -1
                elif token["mark"] == "*" and not self.grouped:
                    sign = 1
            for name, power in self._factor(sign).items():
                powers[name] = powers.get(name, 0) + sign * power
            first = False
        if first:
            raise ValueError(self.text)
        return powers

    def _factor(self, sign: int) -> Powers:
        if not (token := _TOKEN.match(self.text, self.at)):
            raise ValueError(self.text)
        self.at, power = token.end(), float(token["digit"] or 1)
        if token["mark"] == "√":
            inner, power = self._factor(sign), 0.5
        elif token["mark"] == "(":
            inner = self._product()
            if not self.text[self.at :].lstrip().startswith(")"):
                raise ValueError(self.text)
            self.at = self.text.index(")", self.at) + 1
        elif token["name"] in _TURNS and sign < 0:
            inner = {}  # a feed in mm/rev times a speed in turns is a velocity
        else:
            inner = _named(token["name"] or "")
        if raised := _POWER.match(self.text, self.at):
            self.at = raised.end()
            power *= int(raised[1]) / int(raised[2]) if raised[1] else float(raised[3] or raised[4])
        return {name: each * power for name, each in inner.items()}


def _named(name: str) -> Powers:
    if name not in _names():
        raise ValueError(name)
    top, _, bottom = _names()[name].partition("/")
    powers: Powers = {bottom: -1} if bottom else {}
    for factor in top.split("*"):
        base, _, power = factor.partition("^")
        powers[base] = float(power or 1)
    return powers
