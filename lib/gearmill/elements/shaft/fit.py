"""Whether the bearings, hubs and keys fit the shaft as it is drawn."""

from collections.abc import Sequence
from itertools import combinations, pairwise, product
from typing import NamedTuple

from gearmill.elements.shaft.members import bearing_label, position, refuse_if_ignored
from gearmill.models.bearing_catalogue import find
from gearmill.models.shaft_outline import Outline, Shoulder, alike
from gearmill.models.shaft_parts import Groove
from gearmill.sheet import Sheet, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Value
from gearmill.units.kinds import LENGTH

TOUCHING = 0.0005  # m: a bearing this near a shoulder sits against it
_SLACK = 0.00005  # m: what the rounding of typed sizes may leave
_NARROW_NECK = 4  # heights of its lower shoulder
_ROUNDED_ROOT = 0.99  # a step this near a root diameter is that diameter, rounded


class Extent(NamedTuple):
    """Where a part lies along the shaft. One of unknown length lies at a point."""

    part: Sheet
    label: str
    left: float
    right: float


def _extent(part: Sheet, label: str, at: Value, length: Value | None) -> Extent:
    half = length.si / 2 if length else 0
    if length:
        part.record.consulted.append(length)
    return Extent(part, label, at.si - half, at.si + half)


def bearing_size(bearing: Sheet, outline: Outline, key: str) -> Value | None:
    """As rated, as stated, or from the catalogue."""
    stated: Value | None = bearing.look_up(key)
    if stated or not bearing.look_up("type") or bearing.look_up("dynamic_rating"):
        return stated
    return getattr(find(bearing.look_up("type"), outline.diameter(position(bearing)).si), key, None)


def key_length(key: Sheet) -> Value:
    return key.get("overall_length") or key["length"]


def hub_length(load: Sheet) -> Value | None:
    """As stated, or else the least that covers its key."""
    key = f"key{load.mark}"
    found: Value | None = load.look_up("hub_length")
    if found or not load.look_up("key"):
        return found
    overall = load.look_up(f"{key}.overall_length")
    return overall if isinstance(overall, Value) else load.look_up(f"{key}.length")


def check_shoulders(bearing: Sheet, outline: Outline) -> None:
    """The fillet must clear the ring's corner, and the shoulder must back the ring."""
    width, fillet, backing = (bearing_size(bearing, outline, key) for key in ("width", "max_fillet", "min_shoulder"))
    at, seat = position(bearing), outline.diameter(position(bearing))
    for shoulder in outline.shoulders:
        beside = shoulder.at in outline.stretch(at) and shoulder.larger.si > seat.si * (1 + 1e-9)
        if not beside or not width or abs(shoulder.at - at.si) - width.si / 2 > TOUCHING + 1e-9:
            continue
        n = shoulder.number
        if fillet:
            cure = tr("The ring would ride on the fillet. Make the fillet of step {number} smaller.", number=n + 1)
            name = tr("Fillet of shoulder {number}", number=n)
            bearing.check(f"shoulder{n}_fillet", name, shoulder.fillet, most=fillet, cure=cure)
        if backing:
            cure = tr("The shoulder is too low to back the ring. Make the step beside the bearing larger.")
            name = tr("Diameter of shoulder {number}", number=n)
            bearing.check(f"shoulder{n}_diameter", name, shoulder.larger, least=backing, cure=cure)


def check_key(key: Sheet, load: Sheet, outline: Outline, grooves: Sequence[Groove] | None) -> None:
    at, length = position(load), key_length(key)
    (start, end), lies = outline.stretch(at), _extent(key, "", at, length)
    if length.si > end - start + _SLACK:
        cure = tr("The key is longer than its step. Lengthen the step, or use a larger seat or a stronger steel.")
        key.check("step", tr("Length against its step"), length, most=Value(end - start, LENGTH), cure=cure)
    elif lies.left < start - _SLACK or lies.right > end + _SLACK:
        key.warn("step", tr("Key off its step"), tr("Centred on its load, the key leaves its step. Move the load."))
    if bore := outline.bore(max(lies.left, start) + _SLACK, min(lies.right, end) - _SLACK):
        _check_wall(key, Value((outline.diameter(at).si - bore.si) / 2, LENGTH))
    if "flank" in key and "crushing_safety" in key:
        refuse_if_ignored(key, key["flank"], "key_method")
    if load.look_up("kind") == "gear":
        _check_rim(key, load, outline.diameter(at))
    for number, groove in enumerate(grooves or (), 1):
        if lies.left < groove.at.si < lies.right:
            cure = tr("Groove {number} crosses the keyseat, and each was rated alone. Move one.", number=number)
            key.warn(f"groove{number}", tr("Two notches at one place"), cure)


def _check_wall(key: Sheet, wall: Value) -> None:
    depth, name = key["shaft_depth"], tr("Wall under the keyseat")
    cure = tr("The keyseat breaks into the bore. Use a smaller bore or a larger seat.")
    if key.check("wall", name, wall, least=depth, cure=cure, strict=True).met and not at_most(2 * depth.si, wall.si):
        cure = tr("The keyseat takes more than half the wall, and was rated as on a solid shaft. Use a smaller bore.")
        name, twice = tr("Wall against twice the keyseat's depth"), Value(2 * depth.si, LENGTH)
        key.check("thin_wall", name, wall, least=twice, cure=cure, severity="warn")


def _root_diameter(wheel: Sheet) -> float:
    """With no size of teeth, the pitch diameter, which the roots are certainly within."""
    module, pitch = wheel.look_up("module"), wheel.look_up("diametral_pitch")
    dedendum = 1.25 * (module.si if module else 1 / pitch.si if pitch else 0)
    return float(wheel.look_up("pitch_diameter").si - 2 * dedendum)


def _check_rim(key: Sheet, gear: Sheet, seat: Value) -> None:
    key.record.consulted.append(key["hub_depth"])
    if _root_diameter(gear) <= seat.si + 2 * key["hub_depth"].si:
        cure = tr(
            "The hub's keyway reaches the teeth. Use a smaller seat, a larger gear, or cut the gear on the shaft."
        )
        key.warn("rim", tr("No rim over the keyway"), cure)


def check_layout(
    loads: Sequence[Sheet], bearings: Sequence[Sheet], outline: Outline, grooves: Sequence[Groove] | None
) -> None:
    extents = [
        _extent(load, load.look_up("label"), position(load), hub_length(load))
        for load in loads
        if load.look_up("kind") != "force" or hub_length(load)
    ]
    for number, bearing in enumerate(bearings, 1):
        extents.append(
            _extent(bearing, bearing_label(number), position(bearing), bearing_size(bearing, outline, "width"))
        )
    for extent in extents:
        if extent.part in bearings or not extent.part.look_up("integral"):
            _check_seat(extent, outline, extent.part in bearings)
        elif extent.part.look_up("pitch_diameter"):
            _check_roots(extent.part, outline)
        for number, groove in enumerate(grooves or (), 1):
            if extent.left + TOUCHING < groove.at.si < extent.right - TOUCHING:
                cure = tr("Groove {number} lies under it, where no ring can go. Move one of them.", number=number)
                extent.part.warn(f"over_groove{number}", tr("Parts overlap"), cure)
    for first, second in combinations(extents, 2):
        if first.left + _SLACK < second.right and second.left + _SLACK < first.right:
            cure = tr("It takes up the same length of shaft as {other}. Move one of them.", other=second.label)
            first.part.warn(f"overlap_{second.part.mark}", tr("Parts overlap"), cure)


def check_grooves(sheet: Sheet, outline: Outline, grooves: Sequence[Groove] | None) -> None:
    """The notches against each other: the grooves, the fillets, and the corners in a bore."""
    for left, right in pairwise([None, *outline.shoulders, None]):
        _check_fillets(sheet, outline, left, right)
    if changes := outline.bore_changes:
        caution = tr("The bore changes after these steps: {steps}. A corner in the bore is not rated, so round it.")
        caution = caution.fill(steps=[str(number) for number in changes])
        sheet.confirm("bore_corner", tr("Corner in the bore"), False, cure=caution, severity="advice")
    for (number, groove), shoulder in product(enumerate(grooves or (), 1), outline.shoulders):
        near = abs(groove.at.si - shoulder.at) < shoulder.fillet.si - _SLACK
        if near and alike(outline.diameter(groove.at), shoulder.smaller):
            cure = tr(
                "Groove {groove} is in the fillet of shoulder {shoulder}, and each was rated alone. Move the groove.",
                groove=number,
                shoulder=shoulder.number,
            )
            sheet.warn(f"groove{number}.shoulder{shoulder.number}", tr("Two notches at one place"), cure)


def _check_fillets(sheet: Sheet, outline: Outline, left: Shoulder | None, right: Shoulder | None) -> None:
    """Of the stretch of one diameter between two shoulders, or between one and an end."""
    number = left.number + 1 if left else 1
    diameter = outline.steps[number - 1].diameter
    rising = [shoulder for shoulder in (left, right) if shoulder and alike(shoulder.smaller, diameter)]
    length = Value((right.at if right else outline.length) - (left.at if left else 0), LENGTH)
    taken = Value(sum(shoulder.fillet_length for shoulder in rising), LENGTH)
    if not at_most(taken.si, length.si):
        cure = tr("They do not fit on the step, so it cannot be made as rated. Use smaller fillets, or a longer step.")
        name = tr("Length of the fillets on step {number}", number=number)
        sheet.check(f"step{number}.fillets", name, taken, most=length, cure=cure)
    elif len(rising) == 2:
        flat = Value(max(length.si - taken.si, 0), LENGTH)
        least = Value(_NARROW_NECK * min(shoulder.height for shoulder in rising), LENGTH)
        if not at_most(least.si, flat.si):
            cure = tr("So short a neck acts as a groove, which is sharper than the two shoulders rated. Lengthen it.")
            name = tr("Flat between the fillets of step {number}", number=number)
            sheet.check(f"step{number}.neck", name, flat, least=least, cure=cure, severity="warn")


def _check_roots(wheel: Sheet, outline: Outline) -> None:
    """Teeth that are cut below their step leave less steel than was rated."""
    at, root = position(wheel), _root_diameter(wheel)
    if root < _ROUNDED_ROOT * outline.diameter(at).si:
        cure = tr(
            "Its teeth are cut into step {step}, which was rated as solid. Give it a step of its own, at its root "
            "diameter.",
            step=outline.seat(at) + 1,
        )
        wheel.warn("roots", tr("Roots below the step"), cure)


def _check_seat(extent: Extent, outline: Outline, is_bearing: bool) -> None:
    at = position(extent.part)
    seat, (start, end) = outline.seat(at), outline.stretch(at)
    larger = [n for n, diameter in enumerate(outline.diameters) if diameter > outline.diameters[seat] * (1 + 1e-9)]
    edges = outline.edges
    if any(extent.left + _SLACK < edges[n + 1] and edges[n] + _SLACK < extent.right for n in larger):
        cure = tr("It runs into a larger step, so it cannot stand where the file puts it. Move it, or the shoulder.")
        extent.part.warn("seat", tr("Off its seat"), cure)
    elif is_bearing and (extent.left < start - TOUCHING or extent.right > end + TOUCHING):
        extent.part.warn("seat", tr("Off its seat"), tr("It overhangs its step. Move it, or lengthen the step."))
    if larger and larger[0] < seat < larger[-1]:
        cure = tr("There is a larger step on each side of its seat, so it cannot slide on unless it is split.")
        extent.part.warn("assembly", tr("Cannot be assembled"), cure)
