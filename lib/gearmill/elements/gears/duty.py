"""What page one says that rated gears are made of, and what their rating leaves out."""

from collections.abc import Mapping, Sequence

from gearmill.elements.gears.materials import graded
from gearmill.language import Phrase
from gearmill.models.agma_rating import GRADES, MATERIALS, RATED_BY_HARDNESS, Material
from gearmill.sheet import Sheet, tr
from gearmill.sheet.prose import plain_text

SHAFTS = tr("shafts, keys and bearings")


def described(made_of: Material) -> Phrase:
    """A material as it enters the rating, so with no hardness where that has no effect."""
    material = str(made_of.material or "steel")
    if made_of.bending_strength:
        return with_strengths(MATERIALS[material], made_of.bending_strength, made_of.contact_strength)
    name = graded(material, made_of.grade.count if made_of.grade else 1)
    if material not in RATED_BY_HARDNESS:
        return Phrase("{name}", name=name)
    if material == "through_hardened":
        return Phrase("{name}, {hardness}", name=name, hardness=made_of.hardness)
    return tr("{name}, core of {hardness}", name=name, hardness=made_of.hardness)


def with_strengths(name: str, bending: object, contact: object) -> Phrase:
    return tr("{name}, {bending} in bending and {contact} in contact", name=name, bending=bending, contact=contact)


def materials(sheet: Sheet, parts: Mapping[str, Material]) -> None:
    """One line for each part, or one for all if they are alike."""
    if not sheet.paged:
        return
    lines = [(label, described(made_of)) for label, made_of in parts.items()]
    if len({plain_text(line, sheet.display) for _, line in lines}) == 1:
        lines = [(tr("Material"), lines[0][1])]
    sheet.duty(*lines)


def unrated(sheet: Sheet, lacking: Sequence[str]) -> None:
    message = tr(
        "The teeth are not rated, so nothing here shows that they carry the load. To rate them, give {keys}.",
        keys=lacking,
    )
    sheet.warn("rating", tr("Load rating"), message)
    sheet.not_covered(tr("the strength of the teeth"), tr("lubrication"))


def leave_out(sheet: Sheet, *parts: Material) -> None:
    sheet.not_covered(tr("scuffing and micropitting"), tr("lubrication"), tr("yield under a peak load"))
    if any(made_of.material in GRADES and made_of.material != "through_hardened" for made_of in parts):
        sheet.not_covered(tr("the depth of the hardened case"))
