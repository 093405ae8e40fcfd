"""Constants that change units in a hand calculation. Here every value carries its unit, so they spoil the result."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from gearmill.language import tr
from gearmill.sheet.slips.line import Line, Number, Product, Quantity, Slip, is_near
from gearmill.sheet.slips.symbols import as_a_fit
from gearmill.sheet.speeds import RESULT, by_name
from gearmill.units import kinds
from gearmill.units.reading import unit_of
from gearmill.units.registry import conversion, dimension

TAU = math.tau
_RATES = ("1/s", "s", "m/s", "m^3/s", "kg/s")
_SIZES = ("m", "1/m", "m^2", "m^3", "m^4")


class Constant(NamedTuple):
    """It converts a factor or a result in one of `units`. With units on the values, `worth` would stand for it."""

    units: tuple[str, ...]
    sizes: tuple[float, ...]
    worth: str = "1"


# Of books whose units need not be those that were typed. Each counts as its reciprocal too.
_OF_SPEEDS = (
    Constant(
        ("1/s",), (60 / TAU, 6e4 / TAU, 6e7 / TAU, 5252.1, 63025, 7121, 7023.5, 716.2, 71620, 974), "1 / (2 * pi)"
    ),
    Constant(("1/s",), (12 / math.pi, 6e4 / math.pi, 1e3 / math.pi, 60 / math.pi, 126051), "1 / pi"),
    Constant(("1/s",), ((60 / TAU) ** 2, 1e3 * (60 / TAU) ** 2, 1 / 0.011), "1 / (2 * pi)**2"),
    Constant(("1/s",), (2 * (60 / TAU) ** 2, 182.5), "1 / (2 * pi**2)"),
    Constant(("1/s",), (1e6 / 60,), "10**6"),
    Constant(("1/s",), (120,), "2"),
    Constant(("1/s",), (30, 3e4), "0.5"),
)
_OF_BOOKS = (
    *_OF_SPEEDS,
    Constant(_RATES, (60, 3600, 6e4, 6e7, 3.6e6, 86400)),
    Constant(("m/s", "kg/s"), (3.6, 196.85)),
    Constant(("m^3/s",), (600, 1714, 3960, 367, 231, 448.8, 3.785)),
    Constant(("W",), (33000, 550, 745.7, 0.7457, 735.5, 0.7355, 75, 102, 4500, 6120, 3.412, 2545)),
    Constant(_SIZES, (25.4, 2.54, 0.0254, 304.8, 0.3048, 144, 1728, 5280, 645.16)),
    Constant(("N", "kg"), (4.448, 0.4536, 2240)),
    Constant(("N*m",), (1.3558, 8.851, 778.2)),
    Constant(("Pa",), (6.895, 6895, 0.006895, 14.5, 14.22, 144, 1e5)),
)
_CUSTOMARY = (
    "um mm cm m km in ft mm^2 cm^2 m^2 in^2 ft^2 mm^3 cm^3 L m^3 in^3 ft^3 gal mm^4 cm^4 in^4 N kN lbf kip "
    "N*mm N*m kN*m lbf*in lbf*ft kip*in kip*ft kWh Pa kPa MPa GPa bar psi kpsi W kW hp N/mm N/m lbf/in lbf/ft "
    "m/s m/min km/h mm/s mm/min ft/s ft/min in/s L/min L/s m^3/s m^3/h gal/min g kg tonne lb kg/s kg/h tonne/h "
    "s min h day year"
)
_OF_MECHANICS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 192, 384)  # the whole numbers of beams and shafts
_IMPERIAL = ("in", "ft", "lb", "kip", "psi", "hp", "gal")
_SUFFIXES = {"Nm": "N*m", "Nmm": "N*mm", "kNm": "kN*m", "F": "delta_degF", "ftlb": "lbf*ft", "kmh": "km/h"}


def unit_constants(line: Line) -> Iterator[Slip]:
    """As in `P = F * v / 1000` and `omega = 2 * pi * n / 60`."""
    for product in line.products:
        if not product.quantities or any(each.name in line.fit for each in product.plain):
            continue
        found = dict(_as_named(line, product) or _of_books(line, product) or _as_typed(line, product.whole))
        found = dict(_thousands(line, product)) | found
        if found:
            yield _slip(line, found)


def large_constants(line: Line) -> Iterator[Slip]:
    """One that no table knows, as in `J * n / (308 * t)`. Among unlike quantities, it can only hold their units."""
    for product in line.products:
        net = _net_powers(product.whole)
        if any(each.name in line.fit for each in product.plain) or not set(net) - {dimension("s"), dimension("1/s")}:
            continue
        turns_a_mass = product.of(kinds.SPEED) and product.measuring("kg", "kg*m", "kg*m^2", "N*m^2", "N")
        for number in product.numbers if not _is_a_multiple(product.whole) and product.quantities else ():
            is_odd = not 1e-4 < number.size < 1000 or (turns_a_mass and not 1e-3 < number.size < 50)
            if is_odd and not _is_of_a_beam(number.size) and not _is_counted(number, product):
                finding = tr(
                    "The number {number} looks like a change of units, but every value here carries its own unit."
                )
                yield as_a_fit(line, finding.fill(number=number.size))


def _is_of_a_beam(size: float) -> bool:
    """The tables of beams have such numbers as 768 and 1152."""
    return size == round(size) and size <= 10**4 and size % 100 != 0 and 2**10 * 3**5 * 5 * 7 % round(size or 1) == 0


def _is_counted(number: Number, product: Product) -> bool:
    """A batch of parts, a million turns, or the bow of a column."""
    leads = number.node.col_offset <= product.node.col_offset
    is_a_batch = leads and number.size**number.power > 1 and product.dimension == dimension("kg")
    turns = product.of(kinds.SPEED) and product.of(kinds.TIME, kinds.LIFE) and math.isclose(number.size, 1e6)
    return is_a_batch or bool(turns) or _is_a_bow(number, product)


def speed_constants(line: Line) -> Iterator[Slip]:
    """Only those beside a speed, which even a library's formula has no use for."""
    for product in line.products:
        found = dict(_of_books(line, product) if product.of(kinds.SPEED) or _gives_speed(line, product) else ())
        if product.of(kinds.SPEED) and product.pi_power:
            found |= {number: "1" for number in product.numbers if number.size in (12, 1000)}
        if found and not any(each.name in line.fit for each in product.plain):
            yield _slip(line, found)


def _slip(line: Line, found: dict[Number, str]) -> Slip:
    cause = tr("The number {number} looks like a change of units, but every value here carries its own unit.")
    meant = line.rewritten({number.node: worth for number, worth in found.items()})
    return Slip(cause.fill(number=next(iter(found)).size), meant)


def _net_powers(product: Product) -> dict[Any, float]:
    """The power of each dimension among the factors. None is left of a ratio, and one of a multiple."""
    net: Counter[Any] = Counter()
    for each in product.quantities:
        net[dimension(each.value.kind.base)] += each.power  # type: ignore[assignment]
    return {measured: power for measured, power in net.items() if power and measured}


def _is_a_multiple(product: Product) -> bool:
    return list(_net_powers(product).values()) == [1]


def _gives_speed(line: Line, product: Product) -> bool:
    return line.kind.family is kinds.SPEED and not product.inside


def _of_books(line: Line, product: Product) -> list[tuple[Number, str]]:
    net, found = _net_powers(product), []
    present = {*net, product.dimension, product.whole.dimension} if net else set()
    for number in product.numbers:
        for constant in _OF_BOOKS:
            if present.isdisjoint(map(dimension, constant.units)) or _is_a_ratio(line, product, number):
                continue
            if any(is_near(number.size, size) for size in constant.sizes):
                found.append((number, _worth(line, product, constant.worth)))
            elif any(is_near(number.size, 1 / size) for size in constant.sizes if size not in (30, 1e5)):
                worth = _worth(line, product, constant.worth)
                found.append((number, worth.removeprefix("1 / ") if "/" in worth or worth == "1" else f"1 / {worth}"))
            else:
                continue
            break
    return found


def _is_a_ratio(line: Line, product: Product, number: Number) -> bool:
    """In `n_2 = n_1 / 30` the number is a gear's ratio, and in `L = 144 * d` a proportion."""
    if number.size != round(number.size) or number.size > 150:
        return False
    if number.size in (30, 120) and not (product.of(kinds.SPEED) or _gives_speed(line, product)):
        return True
    if number.size == 30 and not product.pi_power and not _is_a_multiple(product):
        return not product.measuring("m")  # 30 of something a turn, but for a piston's speed
    if not _is_a_multiple(product) or product.pi_power:
        return False
    if speeds := product.of(kinds.SPEED):
        letter = "f" if speeds[0].value.kind is kinds.FREQUENCY else speeds[0].letter
        renamed = by_name(line.symbol) and by_name(letter) and line.letter.lower() != letter.lower()
        if {line.letter.lower(), letter.lower()} == {"n", "f"} and (letter == "f") != (number.power > 0):
            return True  # it goes the other way: 60 teeth give 60 pulses to a turn
        return not renamed and not (number.size == 60 and product.plain and line.letter == "f")
    # Sixty of something, unless it turns the unit that was typed into another.
    return bool(product.measuring("m", "N", "W", "Pa")) or all(each.value.typed for each in product.quantities)


def _worth(line: Line, product: Product, worth: str) -> str:
    """A speed that counts radians has its 2π already."""
    speeds = product.of(kinds.SPEED)
    if "2 * pi" in worth and speeds and (product.pis or all(each.name in line.radians for each in speeds)):
        return worth if _gives_speed(line, product) and RESULT not in line.radians else "2" if "pi**2" in worth else "1"
    return worth


def _as_named(line: Line, product: Product) -> list[tuple[Number, str]]:
    """The result's name or tag says which unit it was to have, as in `F_kN = F / 1000`."""
    if product.outer or product.inside:
        return []
    suffix = line.symbol.rpartition("_")[2] if "_" in line.symbol else ""
    if line.kind.family is kinds.SPEED and suffix == "s":
        suffix = "rps"
    units = [unit_of(_SUFFIXES.get(suffix, suffix), line.kind)] if suffix else []
    if line.kind.parent and line.kind.si == line.kind.us:
        units.append(line.kind.si)
    return _converting(line, product, [unit for unit in units if unit and not conversion(unit, line.kind.base)[1]])


def _as_typed(line: Line, product: Product) -> list[tuple[Number, str]]:
    """The constants are just what turns the numbers as typed into a usual unit of the result."""
    net = _net_powers(product)
    if _is_a_multiple(product) and len({_typed_unit(each, "si") for each in product.quantities}) == 1:
        # Books give a limit as a share of a span.
        sizes = [number.size**number.power for number in product.numbers]
        is_a_share = product.measuring("m") and all(size < 1000 for size in sizes)
        is_small = all(number.size < 1000 and number.size != 60 for number in product.numbers)
        is_in_sizes = [_typed_unit(each, "si") for each in product.quantities] == ["mm"]  # as a run of 1000 diameters
        if is_a_share or is_small or is_in_sizes or product.of(kinds.SPEED):
            return []
    elif net and set(net) <= {dimension("s"), dimension("1/s")}:
        return []
    if product.of(kinds.ANGLE) or not product.numbers:
        return []
    units = _customary(product.dimension) if product.dimension else [""]
    found = _converting(line, product, units)
    if found and found[0][0].size in (12, 24) and found[0][0].power < 0 and line.letter == "M":
        return []  # a fixed end's W L / 12
    return found


@cache
def _customary(measured: Any) -> list[str]:
    return [unit for unit in _CUSTOMARY.split() if dimension(unit) == measured]


def _converting(line: Line, product: Product, units: list[str]) -> list[tuple[Number, str]]:
    """The fewest constants that turn the numbers as typed into one of these units, with what is left of them."""
    numbers = [
        number for number in product.numbers if number.size not in (1, 2, 4) and not _is_geometry(number, product)
    ]
    typed = [each.value.typed[1] for each in product.quantities if each.value.typed]
    imperial = [any(name in unit.replace("min", "") for name in _IMPERIAL) for unit in typed]
    for system in ("si", "us") if not typed else ("us",) if any(imperial) else ("si",):
        scale = math.prod(_scale(each, _typed_unit(each, system)) for each in product.quantities)
        for unit, size in itertools.product(units, (1, 2, 3)):
            needed = scale / _in_base(unit)
            for chosen in itertools.combinations(numbers, size) if not is_near(needed, 1) else ():
                found = math.prod(number.size**number.power for number in chosen)
                # Books take water and gravity a little differently, so their large constants differ.
                if is_near(found, needed) or (not 1e-3 < needed < 1e3 and math.isclose(found, needed, rel_tol=0.01)):
                    return [(number, "1") for number in chosen]
                for kept in (2, 4) if size == 1 else ():  # a diameter is halved in the same breath, as in F d / 2000
                    if chosen[0].size >= 20 and is_near((chosen[0].size / kept) ** chosen[0].power, needed):
                        return [(chosen[0], str(kept))]
    return []


def _in_base(unit: str) -> float:
    """In coherent SI units, with speeds in turns."""
    if dimension(unit) == dimension("1/s") and not unit.startswith("1/"):
        return conversion(unit, "turn/s")[0]
    powers = dimension(unit).items()
    base = {"[length]": "m", "[mass]": "kg", "[time]": "s", "[temperature]": "K"}
    return conversion(unit, "*".join(f"{base[name]}**{power}" for name, power in powers))[0] if powers else 1


def _typed_unit(quantity: Quantity, system: str) -> str:
    return quantity.value.typed[1] if quantity.value.typed else quantity.value.kind.unit(system)


def _scale(quantity: Quantity, unit: str) -> float:
    base = "rad/s" if unit == "rad/s" else quantity.value.kind.base
    return float(conversion(unit, base)[0] ** quantity.power)


def _is_geometry(number: Number, product: Product) -> bool:
    """As the 12 of b h³ / 12 and of 12 E I / L³."""
    if number.size not in (6, 12, 24, 48):
        return False
    lengths = [each.power * -number.power for each in product.measuring("m")]
    return any(power >= 2 for power in lengths) or sum(lengths) >= 2


def _thousands(line: Line, product: Product) -> Iterator[tuple[Number, str]]:
    """Where unlike quantities are multiplied, no law of mechanics has a factor of a thousand."""
    net = _net_powers(product)
    if _is_a_multiple(product) or set(net) <= {dimension("s"), dimension("1/s")}:
        return
    for number in product.numbers:
        leads = number.node.col_offset <= product.node.col_offset  # as the friction in 0.001 F d / 2
        size = 1 / number.size if 0 < number.size < 1 and not (leads and number.size >= 1e-3) else number.size
        kept = [each for each in _OF_MECHANICS for power in (3, 6, 9, 12) if math.isclose(size, each * 10**power)]
        if kept and not _is_counted(number, product) and (number.size > 1 or kept == [1]):
            yield number, str(kept[0])
    if product.of(kinds.SPEED) and line.kind.family is kinds.VELOCITY:
        yield from ((number, "1") for number in product.numbers if number.size == 12 and number.power < 0)


def _is_a_bow(number: Number, product: Product) -> bool:
    """As in N L / 1000, the moment of a column that is not quite straight."""
    spans = [each for each in product.measuring("m") if each.letter in "LlH" and _typed_unit(each, "si") in ("m", "ft")]
    return number.size**number.power == 1e-3 and bool(spans) and product.dimension == dimension("N*m")
