"""The bearing that is rated: a row of the catalogue, the first row that passes, or a maker's own."""

import math
from collections.abc import Callable

from gearmill.elements.bearings.tables import CATALOGUE
from gearmill.language import joined
from gearmill.models.bearing_catalogue import ROLLERS, TABLE, find, series
from gearmill.models.rolling_bearing import RollingBearing
from gearmill.sheet import Lookup, Sheet, Step, choose, tr
from gearmill.sheet.check import Severity
from gearmill.sheet.expression import at_most
from gearmill.units import Value
from gearmill.units.kinds import LENGTH, STRESS

_FASTEST, _FASTEST_EVER = 500_000, 3_000_000  # mm of bore times rpm
_CREDIBLE_RATING, _POSSIBLE_RATING = 150e6, 500e6  # Pa: the larger rating over the square of the bore
_USUAL_RATIO = (0.2, 4.0)  # of the static to the dynamic rating
_LIVES = ("rating_turns", "rating_life", "reliable_turns", "reliable_life")
_BORE = ("bore", tr("Bore"), "d")
_SIZES = {
    key: Lookup(key, name, symbol, LENGTH, table=TABLE, column=key, source=CATALOGUE)
    for key, name, symbol in (
        ("outside_diameter", tr("Outside diameter"), "D"),
        ("width", tr("Width"), "B"),
        ("max_fillet", tr("Maximum fillet radius"), "r_max"),
        ("min_shoulder", tr("Minimum shoulder diameter"), "d_s"),
    )
}


def from_maker(sheet: Sheet, bore: Value | None, **sizes: Value | None) -> None:
    sheet.say(tr("The ratings are the maker's, as stated. They must be for a life of one million turns."))
    if bore:
        sheet.folded().state(*_BORE, bore, exact=True)
    for key, size in sizes.items():
        if size:
            sheet.folded().state(key, _SIZES[key].name, _SIZES[key].symbol, size)
    _doubt_ratings(sheet, bore)


def from_catalogue(
    sheet: Sheet, type: str, bore: Value, min_bore: Value | None, rate: Callable[[Sheet], object]
) -> None:
    """With `auto`, each row is tried with `rate`."""

    def try_row(trial: Sheet, candidate: Value) -> None:
        _sizes(trial, type, candidate)
        rate(trial)

    if bore.is_auto:
        rows = [each for each in series(type) if not each.doubtful]
        bores = [each.bore for each in rows if not min_bore or at_most(min_bore.si, each.bore.si)]
        rule = tr("The smallest in the catalogue that passes, each with its own static rating.")
        chosen = choose(sheet, *_BORE, bores, try_row, rule=rule, sized=False)
    elif (listed := find(type, bore.si)) and not math.isclose(listed.bore.si, bore.si):
        chosen = sheet.state(*_BORE, listed.bore, tr("The catalogue's bore for {typed}.", typed=bore), exact=True)
    else:
        chosen = sheet.folded().state(*_BORE, bore, exact=True)
    caption = tr("The bearing's size, and the fillet and shoulder that it needs on its shaft.")
    if type in ROLLERS:
        caption = tr(
            "The bearing's size. The table of rollers has no fillet or shoulder: these are those of a ball bearing, "
            "and above 95 mm our own estimate."
        )
    sheet.table(
        caption, [tr("Bore"), *(rule.name for rule in _SIZES.values())], [[chosen, *_sizes(sheet, type, chosen)]]
    )
    row = find(type, chosen.si)
    if row and row.doubtful:
        doubt = tr("The book's rating for this bore is out of line with its neighbours. State a maker's ratings.")
        sheet.warn("dynamic_rating.doubtful", tr("Dynamic load rating"), doubt)


def _sizes(sheet: Sheet, type: str, bore: Value) -> list[Step]:
    return [sheet.folded().step(rule, type=type, bore=bore) for rule in _SIZES.values()]


def _stated_ratings(sheet: Sheet) -> list[Value]:
    """The dynamic one, then any static one. None for a bearing of the catalogue."""
    ratings = (getattr(sheet.levels[0].inputs, key, None) for key in ("dynamic_rating", "static_rating"))
    return [rating for rating in ratings if rating]


def _doubt_ratings(sheet: Sheet, bore: Value | None) -> None:
    """A slip of a unit or a decimal mark in a rating would pass any load."""
    ratings = _stated_ratings(sheet)
    if ratings and bore:
        intensity = Value(max(rating.si for rating in ratings) / bore.si**2, STRESS)
        limit, severity = _limit_passed(intensity.si, _CREDIBLE_RATING, _POSSIBLE_RATING)
        if severity:
            cure = tr("Real bearings of this bore carry less. Check the ratings and the bore, and their units.")
            name = tr("Rating over the square of the bore")
            sheet.check("rating_for_bore", name, intensity, most=Value(limit, STRESS), cure=cure, severity=severity)
    if len(ratings) == 2:
        ratio, (least, most) = ratings[1].si / ratings[0].si, _USUAL_RATIO
        if not (at_most(least, ratio) and at_most(ratio, most)):
            cure = tr("The two ratings of a real bearing are closer. Check both, and their units.")
            name = tr("Static over dynamic rating")
            sheet.check("rating_ratio", name, ratio, least=least, most=most, cure=cure, severity="warn")


def _limit_passed(value: float, doubtful: float, impossible: float) -> tuple[float, Severity | None]:
    if not at_most(value, impossible):
        return impossible, "fail"
    return doubtful, None if at_most(value, doubtful) else "warn"


def doubt_speed(sheet: Sheet, speed: Value | None) -> None:
    """The catalogue has no limiting speeds, so this catches only what is far out."""
    ratings = [rating.si for rating in _stated_ratings(sheet)]
    if not speed or not ("bore" in sheet or ratings):
        return
    bore = sheet.get("bore") or Value(math.sqrt(max(ratings) / _CREDIBLE_RATING), LENGTH)
    limit, severity = _limit_passed(bore.to("mm") * speed.to("rpm"), _FASTEST, _FASTEST_EVER)
    if not severity:
        return
    cure = tr("Few bearings of this bore run so fast. Check the maker's limiting speed.")
    if severity == "fail":
        cure = tr("No rolling bearing of this bore runs so fast. Check the speed, or use a smaller bearing.")
    if "bore" not in sheet:
        cure = joined([tr("Such ratings need a bore of at least {bore}.", bore=bore), cure])
    fastest = Value.of(limit / bore.to("mm"), "rpm", speed.kind)
    sheet.check("speed", tr("Speed"), speed, most=fastest, cure=cure, severity=severity)


def note_what_is_lacking(sheet: Sheet, design: RollingBearing) -> None:
    """Say which results and checks the inputs do not allow."""
    if not design.life:
        sheet.say(tr("No life is stated, so there is no required rating, and no reliability that is reached."))
        if not any(sheet.required.naming(sheet.prefix + key) for key in _LIVES if key in sheet):
            cure = tr("Nothing shows that the bearing lasts. Give its `life`, or require a `rating_life`.")
            sheet.warn("life", tr("Life not checked"), cure)
    if not design.speed:
        sheet.say(tr("No speed is stated, so the lives are in turns, and the speed is not checked."))
    if "static_rating" not in sheet:
        sheet.not_covered(tr("the load at rest"))
        heavy = not at_most(design.application_factor.si * design.radial_load.si, sheet["dynamic_rating"].si / 4)
        if heavy:
            cure = tr("The load is over a quarter of the dynamic rating, and may dent it. Give its `static_rating`.")
        else:
            cure = tr("No static rating is stated, so the load at rest is not checked.")
        name = tr("Static load not checked")
        sheet.confirm("static_rating", name, False, cure=cure, severity="warn" if heavy else "advice")


def caution_angular_contact(sheet: Sheet) -> None:
    caution = tr(
        "Shigley rates an angular-contact bearing with the factors of a deep-groove one. A maker's 40° bearing has "
        "others, takes thrust one way only, and pushes on its partner. Check it with the maker's factors."
    )
    sheet.confirm("type", tr("Angular-contact bearing"), False, cure=caution, severity="advice")
