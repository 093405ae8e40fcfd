"""The pairs of a gearbox, each with its own part of the sheet."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from gearmill.elements.side_by_side import side_by_side
from gearmill.models.multi_speed_gearbox import MultiSpeedGearbox
from gearmill.sheet import Rule, Sheet, tr
from gearmill.units import Value


@dataclass(eq=False)
class Member:
    """A wheel as one pair sees it. A wheel that serves two pairs is a member of each."""

    wheel: str
    teeth: Value
    shaft: int
    sheet: Sheet
    pair: "Pair" = field(repr=False)

    @property
    def mate(self) -> "Member":
        return self.pair.driven if self is self.pair.driver else self.pair.driver

    def given(self, rule: Rule) -> Value | None:
        """The value that the file gives in place of this rule's, known before the step is taken."""
        role = "driver" if self is self.pair.driver else "driven"
        return self.sheet.given.find(f"{self.pair.name}.{role}.{rule.key}", rule.kind)


class Pair:
    """`group` counts from 1, and is also the number of the driver's shaft."""

    def __init__(self, box: "Gearbox", group: int, index: int, worked: Collection[str]) -> None:
        design = box.design
        inputs = design.groups[group - 1].pairs[index]
        driver, driven = design.wheel(inputs.driver), design.wheel(inputs.driven)
        self.name, self.group, self.index = driver + driven, group, index
        self.module, self.center_distance = inputs.module, design.groups[group - 1].center_distance
        self.worked = design.all_in_full or self.name in worked
        self.sheet = part = box.sheet.folded(not self.worked).part(self.name, tr("pair {name}", name=self.name))
        z_1, z_2 = replace(design.wheels[driver], symbol="z_1"), replace(design.wheels[driven], symbol="z_2")
        self.driver = Member(driver, z_1, group, part.part("driver", tr("driver"), "1"), self)
        self.driven = Member(driven, z_2, group + 1, part.part("driven", tr("driven"), "2"), self)
        self.members = (self.driver, self.driven)
        self.smaller = min(self.members, key=lambda member: member.teeth.si)

    @property
    def feasible(self) -> bool:
        """Whether its teeth can be cut and can mesh. A value that misses `required` does not stop them."""
        return all(check.status != "fail" or check.strength for check in self.sheet.checks)


class Gearbox:
    """The pairs named in `worked` are worked on the page. The others appear only in tables."""

    def __init__(self, sheet: Sheet, design: MultiSpeedGearbox, worked: Collection[str] = ()) -> None:
        self.sheet, self.design = sheet, design
        self.groups = [
            [Pair(self, number, index, worked) for index in range(len(group.pairs))]
            for number, group in enumerate(design.groups, 1)
        ]
        self.pairs = [pair for group in self.groups for pair in group]
        self.wheels: dict[str, list[Member]] = {}
        for member in (member for pair in self.pairs for member in pair.members):
            self.wheels.setdefault(member.wheel, []).append(member)

    def scratch(self) -> "Gearbox":
        return Gearbox(self.sheet.scratch(), self.design)

    def shaft(self, number: int) -> Sheet:
        return self.sheet.part(f"shaft{number}", tr("shaft {number}", number=number), str(number))

    def each(self, only_feasible: bool = False) -> Iterator[Pair]:
        """The pairs in turn, each under a heading where several are worked."""
        for pair in [pair for pair in self.pairs if not only_feasible or pair.feasible]:
            if self.design.all_in_full:
                pair.sheet.heading(tr("Pair {name}", name=pair.name))
            yield pair

    def compare(self, caption: str, *keys: str, of_members: Sequence[str] = (), then: Sequence[str] = ()) -> None:
        """A table with a column for each pair that has these results."""
        rows = [*keys, *(f"{role}.{key}" for key in of_members for role in ("driver", "driven")), *then]
        side_by_side(self.sheet, caption, [pair.sheet for pair in self.pairs], rows)
