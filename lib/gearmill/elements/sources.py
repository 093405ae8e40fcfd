"""The bibliography, and the tables that come from it."""

from importlib.resources import files

from gearmill.sheet import Source, Table, tr

SHIGLEY = Source(
    "Shigley 9/10e",
    tr("R. G. Budynas and J. K. Nisbett, Shigley's Mechanical Engineering Design, 9th and 10th editions, McGraw-Hill."),
)
NORTON = Source("Norton", tr("R. L. Norton, Machine Design: An Integrated Approach, Pearson."))
KHK = Source("KHK", tr("Kohara Gear Industry (KHK), Gear Technical Reference."))
AGMA_908 = Source(
    "AGMA 908", tr("AGMA 908, geometry factors for the pitting resistance and bending strength of gear teeth.")
)
AGMA_6034 = Source(
    "AGMA 6034", tr("ANSI/AGMA 6034, enclosed cylindrical worm gear speed reducers, as Shigley gives it.")
)
DIN_3990 = Source("DIN 3990", tr("DIN 3990, load capacity of cylindrical gears."))
DIN_3992 = Source("DIN 3992", tr("DIN 3992, addendum modification of external spur and helical gears."))
ISO_898 = Source("ISO 898-1", tr("ISO 898-1, mechanical properties of steel bolts, screws and studs."))
ISO_4032 = Source("ISO 4032", tr("ISO 4032, hexagon regular nuts."))
SAE_J429 = Source("SAE J429", tr("SAE J429, mechanical and material requirements for externally threaded fasteners."))


def chapter(number: int) -> str:
    return tr("ch. {number}", number=str(number))


def section(number: str) -> str:
    return tr("Sec. {number}", number=number)


def equation(number: str) -> str:
    return tr("Eq. {number}", number=number)


def table(number: str) -> str:
    return tr("Table {number}", number=number)


def fig(number: str) -> str:
    return tr("Fig. {number}", number=number)


def data(name: str) -> Table:
    return Table(files(__package__) / "data" / f"{name}.csv")
