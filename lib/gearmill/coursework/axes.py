"""Components of forces and moments that a student gave in axes of their own."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from gearmill.sheet import Step
from gearmill.units import Value, kinds

_AXIS = re.compile(r"(.+_[A-Z\d]?)[xyz]{1,2}(\d?)")  # R_y, M_xz, R_Ay or R_y1
_FAMILIES = (kinds.FORCE, kinds.TORQUE, kinds.LENGTH, kinds.ANGLE)
_ALIKE = 0.02  # two sizes, each of them rounded


def _vector(step: Step) -> tuple[str, ...] | None:
    """What the components of one vector share."""
    found = _AXIS.fullmatch(step.rule.symbol)
    if not found or step.kind.family not in _FAMILIES or not isinstance(step.raw, float):
        return None
    return step.key.rpartition(".")[0], *found.groups()


def in_own_axes(steps: Iterable[Step], answers: Mapping[Step, Sequence[Value]], off: Collection[Step]) -> set[Step]:
    """The answers among `off` that are right once the axes are turned or reversed.

    A resultant that is not right leaves the doubt that a sign was a real slip.
    """
    vectors = defaultdict(list)
    for step in steps:
        if vector := _vector(step):
            vectors[vector].append(step)
    found: set[Step] = set()
    for components in vectors.values():
        if not (turned := [step for step in components if step in off]):
            continue
        own = _resultants(answers, components)
        resultants = own or _resultants(answers, [step for each in vectors.values() for step in each], turned[0])
        if any(step in off for step in resultants):
            continue
        sizes = [abs(answers[step][0].si) for step in turned]
        if len(turned) > 1:
            fits = _alike(math.hypot(*sizes), math.hypot(*(step.si for step in turned)))
        else:
            fits = bool(own) and sizes[0] <= (1 + _ALIKE) * math.hypot(*(step.si for step in components))
            fits = fits and sum(step in answers for step in components) == 1
        if fits or all(any(_alike(size, abs(step.si)) for step in components) for size in sizes):
            found.update(turned)
    return found


def _resultants(answered: Iterable[Step], components: Collection[Step], like: Step | None = None) -> list[Step]:
    return [
        step
        for step in answered
        if not _vector(step)
        and step.kind.family is (like or next(iter(components))).kind.family
        and any(argument in components for argument in step.arguments.values())
    ]


def _alike(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_ALIKE, abs_tol=1e-9)
