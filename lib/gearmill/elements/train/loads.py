"""Speeds, torques and tooth loads along a train that carries one power over a range of speed."""

from gearmill.elements.gears import factors, rating
from gearmill.elements.shafts import PITCH_LINE_VELOCITY, TANGENTIAL_LOAD, TORQUE_FROM_POWER
from gearmill.elements.sources import NORTON
from gearmill.elements.train.layout import Stage, Train
from gearmill.language import Phrase
from gearmill.sheet import Formula, Procedure, Sheet, Step, tr
from gearmill.sheet.expression import at_most
from gearmill.units import Choice, Value
from gearmill.units.kinds import FORCE, SPEED, TEXT

SPEEDS = {"min": tr("Minimum speed"), "max": tr("Maximum speed")}
ENDS = {"min": tr("minimum speed"), "max": tr("maximum speed")}

DRIVEN_SPEED = Formula("speed", tr("Speed"), "n = m_V * n_P", SPEED, exact=True)
DRIVING_SPEED = Formula("speed", tr("Speed"), "n = n_G / m_V", SPEED, exact=True)
LARGEST_TORQUE = TORQUE_FROM_POWER.named("max_torque", tr("Maximum torque"), "T_max")
LEAST_TORQUE = TORQUE_FROM_POWER.named("min_torque", tr("Minimum torque"), "T_min")
TRAIN_RATIO = Formula("train_ratio", tr("Ratio of the train"), "i = n_1 / n", exact=True)
DYNAMIC_FACTOR = Formula(
    "dynamic_factor",
    tr("Dynamic factor"),
    "K_v = (A / (A + sqrt(V)))**B",
    fit={"V": "ft/min"},
    source=NORTON,
    note=tr("Norton divides by this factor, so it is below 1."),
    most=1,
)
DYNAMIC_LOAD = Formula("dynamic_load", tr("Load with the dynamic factor"), "W_d = W_t / K_v", FORCE, exact=True)
_AT_EACH_END = (PITCH_LINE_VELOCITY, TANGENTIAL_LOAD, DYNAMIC_FACTOR, DYNAMIC_LOAD)
GOVERNING_SPEED = Formula(
    "speed", tr("Governing speed"), "n = n_min if W_d_min >= W_d_max else n_max", SPEED, exact=True
)
TOTAL_LOAD = Formula("total_load", tr("Total load"), "W = W_t / cos(phi)", FORCE, source=NORTON, exact=True)


def _governing_end(W_d_min: float, W_d_max: float) -> Choice:
    end = "min" if at_most(W_d_max, W_d_min) else "max"
    return Choice(end, ENDS[end])


GOVERNING_END = Procedure("governing_end", tr("Governing end"), "", _governing_end, TEXT, exact=True)


def shaft_speeds(train: Train) -> None:
    """Outwards from the shaft whose speed is known. The lowest speeds are worked on the page."""
    design, known = train.design, train.design.speed.shaft.count - 1
    for end, name in SPEEDS.items():
        key, symbol = f"{end}_speed", f"n_{end}"
        shafts = [shaft.folded(end == "max") for shaft in train.shafts]
        shafts[known].state(key, name, symbol, getattr(design.speed, end), exact=True)
        for index in reversed(range(known)):
            ratio = train.stages[index].sheet["velocity_ratio"]
            shafts[index].step(DRIVING_SPEED.named(key, name, symbol), n_G=shafts[index + 1][key], m_V=ratio)
        for index in range(known, len(train.stages)):
            ratio = train.stages[index].sheet["velocity_ratio"]
            shafts[index + 1].step(DRIVEN_SPEED.named(key, name, symbol), n_P=shafts[index][key], m_V=ratio)
    train.sheet.step(TRAIN_RATIO, n_1=train.shafts[0]["min_speed"], n=train.shafts[-1]["min_speed"])


def shaft_torques(train: Train) -> None:
    idle = {stage.number + 1 for stage in train.stages if stage.inputs.idler}
    rows = []
    for number, shaft in enumerate(train.shafts, 1):
        if number not in idle:
            shaft.step(LARGEST_TORQUE, H=train.design.power, n=shaft["min_speed"])
            shaft.folded().step(LEAST_TORQUE, H=train.design.power, n=shaft["max_speed"])
        turning = tr("as the input") if number % 2 else tr("reversed")
        rows.append([number, turning, *map(shaft.get, ("min_speed", "max_speed", "max_torque", "min_torque"))])
    caption = tr("The shafts. That of an idler carries no torque.") if idle else tr("The shafts.")
    head = [tr("Shaft"), tr("Rotation"), *SPEEDS.values(), LARGEST_TORQUE.name, LEAST_TORQUE.name]
    train.sheet.table(caption, head, rows)


def _at_speed(train: Train, stage: Stage, on: Sheet, speed: Step, end: str = "") -> None:
    """A value given for that `end` of the range alone is taken over."""
    pair = stage.sheet

    def step(rule: Formula, **arguments: Value) -> Step:
        earlier = pair.get(f"at_{end}.{rule.key}")
        if earlier and earlier.given and not pair.given.naming(f"stage{stage.number}.{rule.key}"):
            return on.state(rule.key, rule.name, rule.symbol, earlier)
        return on.step(rule, **arguments)

    velocity = step(PITCH_LINE_VELOCITY, d=stage.pinion["pitch_diameter"], n=speed)
    step(TANGENTIAL_LOAD, H=train.design.power, V=velocity)
    if train.design.rated:
        step(DYNAMIC_FACTOR, A=pair["dynamic_constant"], V=velocity, B=pair["dynamic_exponent"])


def both_ends(train: Train) -> None:
    """Speed enters the stresses only through the load over the dynamic factor, so that decides which end governs."""
    quality, rows = train.design.quality, []
    if not train.design.rated:
        return
    for stage in train.each():
        pair, shaft = stage.sheet, train.shafts[stage.number - 1]
        constant = pair.step(factors.DYNAMIC_CONSTANT, B=pair.step(factors.DYNAMIC_EXPONENT, Q_v=quality))
        loads = {}
        for end, label in ENDS.items():
            at = pair.folded().part(f"at_{end}", label, end)
            _at_speed(train, stage, at, shaft[f"{end}_speed"])
            loads[f"W_d_{end}"] = at.step(DYNAMIC_LOAD, W_t=at["tangential_load"], K_v=at["dynamic_factor"])
            rows.append([stage.title, shaft[f"{end}_speed"], *(at[rule.key] for rule in _AT_EACH_END)])
        pair.folded().step(GOVERNING_END, **loads)
        top = pair.step(factors.TOP_VELOCITY, A=constant, Q_v=quality)
        fastest, cure = pair["at_max.pitch_line_velocity"], factors.too_fast(quality)
        pair.check("pitch_line_velocity", tr("Maximum pitch-line velocity"), fastest, most=top, cure=cure)
    if at_most(train.design.speed.max.si, train.design.speed.min.si):
        train.sheet.say(tr("This train runs at one speed."))
        return
    caption = tr("Each stage at both ends of the speed range. The end with the larger $W_d = W_t / K_v$ governs.")
    train.sheet.table(caption, ["", tr("Pinion speed"), *(Phrase(f"${rule.symbol}$") for rule in _AT_EACH_END)], rows)
    ends = {stage.sheet["governing_end"].raw for stage in train.stages}
    if len(ends) == 1:
        train.sheet.say(tr("The {end} governs throughout the train."), end=ends.pop())


def _governing_speed(stage: Stage, shaft: Sheet) -> tuple[Step, str]:
    """The pinion's, with its end of the range. With no dynamic factor, the slow end has the larger loads."""
    pair, rule = stage.sheet, GOVERNING_SPEED
    if GOVERNING_END.key not in pair:
        note = tr("The minimum, at which the loads are largest.")
        return stage.pinion.state(rule.key, rule.name, rule.symbol, shaft["min_speed"], note, exact=True), "min"
    ends = {f"W_d_{end}": pair[f"at_{end}.dynamic_load"] for end in ENDS}
    speed = stage.pinion.step(rule, n_min=shaft["min_speed"], n_max=shaft["max_speed"], **ends)
    return speed, pair[GOVERNING_END.key].raw


def tooth_loads(train: Train) -> None:
    """At the end of the range that governs."""
    if not train.design.has_sizes:
        return
    power, phi = train.design.power, train.design.pressure_angle
    for stage in train.each():
        pair = stage.sheet
        speed, end = _governing_speed(stage, train.shafts[stage.number - 1])
        stage.gear.step(DRIVEN_SPEED.named(name=GOVERNING_SPEED.name), n_P=speed, m_V=pair["velocity_ratio"])
        for member in (stage.pinion, stage.gear):
            member.folded().step(TORQUE_FROM_POWER, H=power, n=member["speed"])
        _at_speed(train, stage, pair, speed, end)
        pair.step(rating.RADIAL_LOAD, W_t=pair["tangential_load"], phi=phi)
        pair.step(TOTAL_LOAD, W_t=pair["tangential_load"], phi=phi)
    idlers = tr("The loads on each stage. On an idler the torques of the two meshes cancel.")
    train.compare(
        idlers if any(stage.inputs.idler for stage in train.stages) else tr("The loads on each stage."),
        GOVERNING_END.key,
        of_members=["speed", "torque"],
        then=["pitch_line_velocity", "tangential_load", "radial_load", "total_load", "dynamic_factor"],
    )
