"""What differs between two trees of typed values, one change at a time."""

import json
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache
from itertools import pairwise
from typing import Any, Literal, NamedTuple

Address = tuple[str | int, ...]

_PAIRED_WHOLE = 100


class Change(NamedTuple):
    """`before` holds the keys that come before an added one, the nearest last. A swap's `value` is the other index."""

    action: Literal["set", "add", "remove", "swap"]
    address: Address
    value: Any = None
    before: tuple[str, ...] = ()


def next_change(old: Any, new: Any) -> Change | None:
    """Items move, come and go first, while they can still be told by their values: an edit may spread by an alias."""

    def turn(change: Change) -> int:
        if change.action == "swap":
            return 0
        return 1 if change.action != "set" and isinstance(change.address[-1], int) else 2

    return min(_changes(old, new), key=turn, default=None)


def value_at(tree: Any, address: Address) -> Any:
    for part in address:
        tree = tree[part]
    return tree


def changed(tree: Any, change: Change) -> Any:
    """A new tree, with the change made."""
    part: Any = change.address[0]
    tree = tree.copy()
    if len(change.address) > 1:
        tree[part] = changed(tree[part], change._replace(address=change.address[1:]))
    elif change.action == "remove":
        del tree[part]
    elif change.action == "swap":
        tree[part], tree[change.value] = tree[change.value], tree[part]
    elif change.action == "add" and isinstance(tree, list):
        tree.insert(part, change.value)
    else:
        tree[part] = change.value
    return tree


def _changes(old: Any, new: Any, address: Address = ()) -> Iterator[Change]:
    """Any one of them applies, and may renumber a list. What is added comes first, so that nothing runs empty."""
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for index, (key, value) in enumerate(new.items()):
            if key in old:
                yield from _changes(old[key], value, (*address, key))
            else:
                yield Change("add", (*address, key), value, tuple(new)[:index])
        yield from (Change("remove", (*address, key)) for key in old if key not in new)
    elif old and new and isinstance(old, list) and isinstance(new, list):
        start, old, new = _first_difference(old, new)
        for first, second in _out_of_order(old, new):
            yield Change("swap", (*address, start + first), start + second)
        pairs = _paired(old, new)
        place = start
        for index, item in enumerate(new):
            if index in pairs:
                place = start + pairs[index] + 1
                yield from _changes(old[pairs[index]], item, (*address, start + pairs[index]))
            else:
                yield Change("add", (*address, place), item)
        gone = (index for index in range(len(old)) if index not in pairs.values())
        yield from (Change("remove", (*address, start + index)) for index in gone)
    else:
        yield Change("set", address, new)


def _first_difference(old: list[Any], new: list[Any]) -> tuple[int, list[Any], list[Any]]:
    """Of long lists, the first items that differ, and their place. To pair all would take too long."""
    if max(len(old), len(new)) <= _PAIRED_WHOLE:
        return 0, old, new
    before, after = ([json.dumps(item, sort_keys=True) for item in items] for items in (old, new))
    first, *_, last = next(iter(SequenceMatcher(None, before, after, autojunk=False).get_grouped_opcodes(2)))
    start = first[1]
    return start, old[start : last[2]][:_PAIRED_WHOLE], new[first[3] : last[4]][:_PAIRED_WHOLE]


def _out_of_order(old: list[Any], new: list[Any]) -> Iterator[tuple[int, int]]:
    """Items that have moved, edited or not, and so can take their comments along."""
    rows = [[_likeness(was, item) for item in new] for was in old]
    sources = [_likest(column) for column in zip(*rows, strict=True)]
    kept = [(i, j) for i, j in enumerate(map(_likest, rows)) if j is not None and sources[j] == i]
    return ((first, second) for (first, a), (second, b) in pairwise(kept) if a > b)


def _likest(scores: Sequence[float]) -> int | None:
    """The one that is more alike than any other, and more alike than not."""
    best = max(scores)
    return scores.index(best) if best > 0.5 and scores.count(best) == 1 else None


def _paired(old: list[Any], new: list[Any]) -> dict[int, int]:
    """For each new item, the old one that it was: most alike and in order, so that a comment stays with its item."""

    @cache
    def best(i: int, j: int) -> tuple[float, tuple[tuple[int, int], ...]]:
        if i == len(old) or j == len(new):
            return 0, ()
        score, rest = best(i + 1, j + 1)
        together = score + _likeness(old[i], new[j]), ((j, i), *rest)
        return max(together, best(i + 1, j), best(i, j + 1), key=lambda option: option[0])

    return dict(best(0, 0)[1])


def _likeness(old: Any, new: Any) -> float:
    if old == new:
        return 1
    if isinstance(old, dict) and isinstance(new, dict):
        keys = old.keys() | new.keys()
        return 0.001 + 0.9 * sum(_likeness(old[key], new[key]) for key in old.keys() & new.keys()) / len(keys)
    if isinstance(old, list) and isinstance(new, list):
        return 0.001 + 0.9 * sum(item in new for item in old) / max(len(old), len(new))
    return 0.001
