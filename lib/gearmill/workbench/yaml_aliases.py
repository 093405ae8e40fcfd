"""The aliases of a YAML text, and what each can be replaced by once its anchor must move or go."""

from collections.abc import Iterator
from typing import NamedTuple

from gearmill.inputs.yaml_text import parse_tree
from gearmill.workbench.changes import Address, value_at
from gearmill.workbench.yaml_spans import Entry, Node
from gearmill.workbench.yaml_writing import Writer

MERGE = "<<"


class Alias(NamedTuple):
    """A value such as `*steel`, or a whole `<<` entry. `sources` are the anchored values that it reads."""

    parent: Node
    entry: Entry
    address: Address
    sources: list[Node]


def aliases(node: Node, anchored: dict[str, Node] | None = None, address: Address = ()) -> Iterator[Alias]:
    anchored = {} if anchored is None else anchored
    for index, entry in enumerate(node.entries):
        value, inner = entry.value, (*address, index if node.form == "list" else entry.key)
        if value.form == "alias" or entry.key == MERGE:
            names = [alias.anchor for alias in value.within("alias")]
            yield Alias(node, entry, inner, [anchored[name] for name in names if name in anchored])
        else:
            yield from aliases(value, anchored, inner)
        if value.anchor and value.form != "alias":
            anchored[value.anchor] = value


def value_of(alias: Alias, text: str, writer: Writer) -> str:
    return writer.inline(value_at(parse_tree(text, "").data, alias.address), alias.parent.flow)


def merged_entries(alias: Alias, text: str, writer: Writer) -> list[str]:
    """The `key: value` of each key that a `<<` brings. One that is itself an alias stays one."""
    own = {entry.key for entry in alias.parent.entries}
    origins = {entry.key: entry.value for source in alias.sources for entry in source.entries}
    entries = []
    for key, value in value_at(parse_tree(text, "").data, alias.address[:-1]).items():
        if key in own:
            continue
        origin = origins.get(key)
        if len(alias.sources) == 1 and origin and origin.form == "alias":
            entries.append(f"{writer.key(key)}: *{origin.anchor}")
        else:
            entries.append(f"{writer.key(key)}: {writer.inline(value, alias.parent.flow)}")
    return entries
