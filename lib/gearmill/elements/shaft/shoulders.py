"""The constants of a shoulder's stress concentrations, and what raises those of a sharp one."""

from gearmill.elements.shaft import estimate, tables
from gearmill.sheet import Formula, Procedure, Sheet, Source, Step, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Value
from gearmill.units.kinds import LENGTH

PETERSON = Source("Peterson", tr("W. D. Pilkey, Peterson's Stress Concentration Factors, Wiley."))
_DIAMETER_RATIO = Formula("diameter_ratio", tr("Diameter ratio"), "lambda_D = D / d", exact=True)
_SHARPNESS = Formula(
    "sharpness",
    tr("Sharpness of the shoulder"),
    f"s = min(({estimate.ROUNDED} - r / d) / {estimate.ROUNDED - estimate.SHARP:.2f}, 1)",
    note=tr("Norton's fit is too low for a sharp fillet, so it is raised by this share toward the greatest estimate."),
    signed=True,
)
_LOADS = {"bending": (tr("bending"), ""), "torsion": (tr("torsion"), "s")}


class _Estimates:
    """The rules for one kind of load."""

    def __init__(self, load: str) -> None:
        (word, mark), self.load = _LOADS[load], load
        self.norton = Formula(
            f"{load}_by_norton",
            tr("Norton's fit in {load}", load=word),
            f"K_N{mark} = A * (r / d)**b",
            source=tables.SHOULDER_FITS,
            chart=True,
        )
        self.before_the_dip = Procedure(
            f"{load}_of_low_shoulder",
            tr("Norton's fit in {load} for a low shoulder", load=word),
            f"K_L{mark}",
            lambda r, d: estimate.norton(load, estimate.LOW_SHOULDER, r / d),
            note=tr("At a diameter ratio of 1.1. A higher shoulder is no gentler."),
            source=tables.SHOULDER_FITS,
            chart=True,
        )
        self.peterson = Procedure(
            f"{load}_by_peterson",
            tr("Peterson's fit in {load}", load=word),
            f"K_P{mark}",
            lambda d, lambda_D, r: estimate.peterson(load, lambda_D, r / d),
            note=tr(
                "A cubic in $2 * t / (d + 2 * t)$, where $t$ is the shoulder's height, held within the fit's range."
            ),
            source=PETERSON,
            chart=True,
        )
        name = tr("Greatest estimate in {load}", load=word)
        self.greatest = {
            count: Formula(f"{load}_if_sharp", name, f"K_S{mark} = {text}", chart=True)
            for count, text in ((1, "K_1"), (2, "max(K_1, K_2)"), (3, "max(K_1, K_2, K_3)"))
        }
        self.coefficient = Formula(
            f"{load}_raised_coefficient",
            tr("Coefficient for a sharp shoulder in {load}", load=word),
            f"A_S{mark} = A * (1 + s * (K_S / K_N - 1))",
        )

    def record(self, station: Sheet, d: Value, ratio: Step, r: Value) -> None:
        constant = station[f"{self.load}_coefficient"]
        found = [station.step(self.norton, A=constant, r=r, d=d, b=station[f"{self.load}_exponent"])]
        if not at_most(ratio.si, estimate.LOW_SHOULDER):
            found.append(station.step(self.before_the_dip, r=r, d=d))
        if estimate.peterson(self.load, ratio.si, r.si / d.si):
            found.append(station.step(self.peterson, d=d, lambda_D=ratio, r=r))
        greatest = station.step(self.greatest[len(found)], **{f"K_{n}": each for n, each in enumerate(found, 1)})
        # A user's copy of the notebook may have Norton's line alone. With this constant, that line gives the same Kt.
        raised = station.folded().step(self.coefficient, A=constant, s=station["sharpness"], K_S=greatest, K_N=found[0])
        station.record.symbols[constant.key] = raised


_ESTIMATES = [_Estimates(load) for load in _LOADS]


def allow_the_charts(station: Sheet) -> None:
    """A student reads a sharp shoulder from the books' charts, which Norton's fit follows, and does not raise it."""
    for load in _LOADS:
        if by_norton := station.get(f"{load}_by_norton"):
            station[f"{load}_concentration"].other_routes = (by_norton,)


def prepare(station: Sheet, d: Value, larger: Value, fillet: Value, thrust: bool) -> None:
    """Record all that the notebook's lines for a shoulder name."""
    ratio = station.step(_DIAMETER_RATIO, D=larger, d=d)
    for load, rules in tables.SHOULDER_CONSTANTS.items():
        for rule in rules if load != "tension" or thrust else ():
            station.folded().step(rule, diameter_ratio=ratio)
    if estimate.sharpness(fillet.si / d.si):
        r = Value(fillet.raw, LENGTH, "r", fillet.typed, fillet.key)
        station.step(_SHARPNESS, r=r, d=d)
        for estimates in _ESTIMATES:
            estimates.record(station, d, ratio, r)
