"""The sums of statics, each written out with as many terms as this shaft has loads."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from gearmill.elements.shaft import statics, weights
from gearmill.elements.shaft.body import body_of
from gearmill.elements.shaft.loading import Loading
from gearmill.elements.shaft.members import design_of, position
from gearmill.models.shaft_outline import Outline
from gearmill.sheet import Formula, Sheet, Step, tr
from gearmill.sheet.rule import Arguments
from gearmill.units import Kind, Value
from gearmill.units.kinds import FORCE, LENGTH, MOMENT

_NOISE = 1e-9  # N or N·m: what rounding leaves of terms that cancel
_COMPONENTS = ("force_x", "force_y", "force_z", "torque", "couple_y", "couple_z")


class _Sum(Formula):
    def compute(self, arguments: Arguments) -> Any:
        total = super().compute(arguments)
        return total if abs(total) > _NOISE else 0.0


class Term(NamedTuple):
    """Its text, which begins with its sign, and the values that it names."""

    text: str
    values: dict[str, Value]


_formula = lru_cache(1024)(lambda key, equation, kind: _Sum(key, "", equation, kind, exact=True))


def total(
    sheet: Sheet,
    names: tuple[str, str, str],
    kind: Kind,
    terms: Sequence[Term],
    form: str = "{}",
    signed: bool = False,
    **others: Value,
) -> Step:
    """A step with the key, name and symbol in `names`: the terms, put into `form`. With no terms, zero."""
    key, name, symbol = names
    if not terms:
        return sheet.folded().state(key, name, symbol, Value(0.0, kind), exact=True, signed=signed)
    text = form.format(" ".join(term.text for term in terms).removeprefix("+ "))
    values = {symbol: value for term in terms for symbol, value in term.values.items()}
    return sheet.step(_formula(key, f"{symbol} = {text}", kind).named(name=name, signed=signed), **values, **others)


def _acting(members: Sequence[Sheet], key: str) -> list[tuple[Sheet, Step]]:
    return [(member, step) for member in members if (step := member.get(key)) and step.raw]


def _plain(members: Sequence[Sheet], key: str, sign: str = "+") -> list[Term]:
    return [Term(f"{sign} {step.symbol}", {step.symbol: step}) for _, step in _acting(members, key)]


def _moments(members: Sequence[Sheet], plane: str, name: str, about: Value, sign: int, over: str = "") -> list[Term]:
    """The moments about a place, times a sign. A force that stands there has none."""
    terms = []
    for member, force in _acting(members, f"force_{plane}"):
        at, x = position(member), f"x_{member.mark}"
        if abs(at.si - about.si) > statics.SAME_PLACE:
            arm = f"{name} - {x}" if sign > 0 else f"{x} - {name}"
            terms.append(Term(f"+ {force.symbol} * ({arm}){over}", {force.symbol: force, x: at, name: about}))
    couples = _plain(members, f"couple_{plane}", "+" if sign > 0 else "-")
    return terms + [term._replace(text=term.text + over) for term in couples]


def balance(load: Sheet, loads: Sequence[Sheet]) -> None:
    """The torque of a load that takes what the others leave."""
    sense = load.look_up("s").si
    against = [other for other in loads if other.look_up("s").si != sense]
    along = [other for other in loads if other not in against]
    total(load, ("torque", tr("Torque"), "Q"), MOMENT, _plain(against, "torque") + _plain(along, "torque", "-"))


def reactions(sheet: Sheet, loads: Sequence[Sheet], bearings: Sequence[Sheet]) -> None:
    """To the loads and, where the way down is stated, to the weights."""
    (first, second), loads = bearings, [*loads, *weights.apply(sheet, loads)]
    ends = {"x_b1": position(first), "x_b2": position(second)}
    sign = 1 if ends["x_b2"].si > ends["x_b1"].si else -1
    between = Term("x_b2 - x_b1" if sign > 0 else "x_b1 - x_b2", ends)
    span = total(sheet, ("span", tr("Span between the bearings"), "l"), LENGTH, [between])
    for plane, name in (("y", tr("Reaction along y")), ("z", tr("Reaction along z"))):
        names = (f"force_{plane}", name, f"R_{plane}")
        total(second, names, FORCE, _moments(loads, plane, "x_b1", ends["x_b1"], sign, " / l"), signed=True, l=span)
        total(first, names, FORCE, _plain([*loads, second], names[0], "-"), signed=True)
    for bearing in bearings:
        thrusts = _plain(loads, "force_x", "-") if bearing.look_up("fixed") else []
        total(bearing, ("force_x", tr("Reaction along x"), "R_x"), FORCE, thrusts, signed=True)
        total(bearing, ("axial_load", tr("Axial load"), "F_a"), FORCE, _plain([bearing], "force_x"), "abs({})")


def length_terms(lengths: Sequence[Value]) -> list[Term]:
    return [Term(f"+ l_{n}", {f"l_{n}": length}) for n, length in enumerate(lengths, 1)]


def overall_sizes(sheet: Sheet, outline: Outline) -> None:
    lengths = length_terms([step.length for step in outline.steps])
    total(sheet, ("total_length", tr("Length of the shaft"), "L"), LENGTH, lengths)
    largest = max((step.diameter for step in outline.steps), key=lambda diameter: diameter.si)
    sheet.state("max_diameter", tr("Largest diameter"), "d_max", largest, exact=True)


def bearings_to_rate(forces: "Forces") -> list[int]:
    """The numbers of those that have a type and a load. The page says why another is left out."""
    numbers = []
    for number, bearing in enumerate(forces.bearings, 1):
        if all(forces.negligible(bearing[key].si) for key in ("radial_load", "axial_load")):
            bearing.say(tr("Bearing {number} carries no load, so it has no life to rate.", number=number))
        elif not bearing.look_up("type"):
            bearing.warn("type", tr("Not rated"), tr("Neither its life nor its slope was checked. Give it a `type`."))
        else:
            numbers.append(number)
    return numbers


def doubt_weights(sheet: Sheet, loads: Sequence[Sheet]) -> None:
    """Warn of a weight that is a load already, and that a plain force states again."""
    for load in weights.held(loads) if weights.gravity_of(sheet) else ():
        cure = tr("With `gravity` its `weight` is a load, and a force of that size stands there too. Remove the force.")
        load.warn("weight_twice", tr("Weight counted twice"), cure)


def as_numbers(member: Sheet) -> statics.Load:
    """What the sheet holds of a load, or of a bearing's reaction."""
    x, y, z, torque, *couples = (step.si if (step := member.get(key)) else 0.0 for key in _COMPONENTS)
    sense = member.look_up("s")  # a bearing has none, and its station's torque is not its own
    return statics.Load(position(member).si, x, y, z, sense.si * torque if isinstance(sense, Value) else 0.0, *couples)


def _fewer(station: Sheet, axis: str, x: Value, left: list[Term], right: list[Term]) -> list[Term]:
    """The terms of the side that has fewer, with that side's part of the shaft's own weight."""
    on_left = len(left) <= len(right)
    terms, own = left if on_left else right, weights.own_part(station, axis, x, on_left)
    return [*terms, Term(f"+ {own.symbol}", {own.symbol: own})] if own else terms


class Forces:
    """All that acts on the shaft, once the reactions are on the sheet. `overload` multiplies what the shaft carries."""

    def __init__(self, loads: Sequence[Sheet], bearings: Sequence[Sheet], overload: Value) -> None:
        self.loads, self.bearings, self.overload = loads, bearings, overload
        self.members = [*loads, *bearings]
        self.numbers = [as_numbers(member) for member in self.members]
        self.weights = weights.of_loads(loads)
        self._acting = [*self.members, *self.weights]
        points = [*self.numbers, *map(as_numbers, self.weights)]
        self.loading = Loading(points)
        if weights.gravity_of(bearings[0]):
            body = body_of(design_of(bearings[0]).outline)
            own = (step.si if (step := weights.own_component(bearings[0], axis)) else 0.0 for axis in "xyz")
            self.loading = Loading(points, body, statics.Load(body.centroid, *own))
        self._least_force = 1e-9 * max(abs(each) for load in points for each in (load.x, load.y, load.z))

    @property
    def supports(self) -> list[float]:
        return [position(bearing).si for bearing in self.bearings]

    def applied(self) -> list[statics.Load]:
        """All but the reactions, with the shaft's own weight in lumps."""
        heavy = self.loading.points[len(self.members) :]
        return [*self.numbers[: len(self.loads)], *heavy, *self.loading.lumps(self.supports)]

    def negligible(self, force: float) -> bool:
        return abs(force) <= self._least_force

    def loaded_at(self, x: float) -> bool:
        reach = max(load.at for load in self.numbers)
        moment, _, normal = self.loading.section(x)
        return bool(self._torques(x)) or not self.negligible(moment / reach) or not self.negligible(normal)

    def record(self, station: Sheet, x: Value, torque_key: str = "torque") -> tuple[Step, Step, Step]:
        """M, T and N at a station. Where a load makes one of them jump, the larger side's."""
        before, past = (self.loading.cut(x.si, side) for side in (False, True))
        planes = []
        for plane, name in (("y", tr("Moment in the xy plane")), ("z", tr("Moment in the xz plane"))):
            left, right = self._sides(x.si, past.moment > before.moment * (1 + 1e-9))
            terms = _fewer(station, plane, x, _moments(left, plane, "x", x, 1), _moments(right, plane, "x", x, -1))
            planes.append(total(station, (f"moment_x{plane}", name, f"M_x{plane}"), MOMENT, terms, signed=True))
        squares = [Term(f"+ {step.symbol}**2", {step.symbol: step}) for step in planes]
        sides = self._sides(x.si, abs(past.tension) > abs(before.tension) * (1 + 1e-9))
        thrusts = _fewer(station, "x", x, *(_plain(side, "force_x") for side in sides))
        return (
            self._factored(station, ("moment", tr("Bending moment"), "M"), MOMENT, squares, "sqrt({})"),
            self._factored(station, (torque_key, tr("Torque"), "T"), MOMENT, self._torques(x.si)),
            self._factored(station, ("normal_force", tr("Normal force"), "N"), FORCE, thrusts),
        )

    def factored_torque(self, part: Sheet, load: Sheet) -> Step:
        return self._factored(part, ("torque", tr("Torque"), "T"), MOMENT, _plain([load], "torque"))

    def _factored(
        self, sheet: Sheet, names: tuple[str, str, str], kind: Kind, terms: list[Term], form: str = "abs({})"
    ) -> Step:
        if len(terms) == 1 and terms[0].text.startswith("+ Q"):
            form = "{}"  # an element's torque is a magnitude already
        if self.overload.si == 1:
            return total(sheet, names, kind, terms, form)
        return total(sheet, names, kind, terms, f"K_o * {form}", K_o=self.overload)

    def _sides(self, x: float, past: bool) -> tuple[list[Sheet], list[Sheet]]:
        """The members on each side of a cut. Either side gives the same sum, so the one with fewer terms is used."""
        acting = zip(self._acting, self.loading.points, strict=True)
        left = [member for member, load in acting if statics.is_left(load.at, x, past)]
        return left, [member for member in self._acting if member not in left]

    def _torques(self, x: float) -> list[Term]:
        """The terms of the larger side's torque. Between two elements at one place, the shaft may carry either's."""
        torques = {load: numbers for load, numbers in zip(self.loads, self.numbers, strict=False) if numbers.torque}
        groups = [
            min(([member for member in side if member in torques] for side in self._sides(x, past)), key=len)
            for past in (False, True)
        ]
        here = [[load] for load, numbers in torques.items() if abs(numbers.at - x) <= statics.SAME_PLACE]
        groups += here if len(here) > 1 else []
        group = max(groups, key=lambda group: float(f"{abs(sum(torques[load].torque for load in group)):.9e}"))
        return [
            term
            for load in group
            for term in _plain([load], "torque", "+" if torques[load].torque * torques[group[0]].torque > 0 else "-")
        ]
