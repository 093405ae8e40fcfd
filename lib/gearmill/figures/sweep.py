"""The governing margin against each swept value, for the overview of a batch."""

from collections import defaultdict
from typing import Any

from gearmill.figures.canvas import GREEN, GREY, RED
from gearmill.figures.chart import Axis, Chart
from gearmill.sheet import Sheet
from gearmill.sheet.blocks import block
from gearmill.sheet.entries import Picture
from gearmill.sheet.prose import plain_text
from gearmill.spans import Block
from gearmill.units import Value
from gearmill.units.display import unit_label

Run = tuple[dict[str, Any], float | None, str | None]  # the swept values, the margin, the verdict
_MOST_POINTS, _MOST_LABELS = 1000, 8


def margin_charts(runs: list[Run]) -> list[Block]:
    built = [(values, 100 * margin, verdict) for values, margin, verdict in runs if margin is not None]
    return [_chart(key, built) for key in built[0][0]]


def _chart(key: str, runs: list[tuple[dict[str, Any], float, str | None]]) -> Block:
    def text(value: Any) -> str:
        typed = isinstance(value, Value) and value.typed
        return (
            sheet.display.format(typed[0], unit_label(typed[1], value.kind))
            if typed
            else plain_text(value, sheet.display)
        )

    swept = [values[key] for values, _, _ in runs]
    numeric = all(isinstance(value, Value) and value.typed and value.kind is swept[0].kind for value in swept)
    sheet = Sheet("us" if numeric and swept[0].typed[1] == swept[0].kind.us else "si")
    names = list(dict.fromkeys(map(text, swept)))
    places = [value.si if numeric else names.index(text(value)) + 1 for value in swept]
    slack = 0.1 * (max(places) - min(places)) or 0.1 * abs(places[0]) or 1
    x = Axis(key, 0.5, len(names) + 0.5, names=names)
    x = Axis(key, min(places) - slack, max(places) + 2 * slack, swept[0].kind) if numeric else x
    low, high = min(0, *(margin for _, margin, _ in runs)), max(0, *(margin for _, margin, _ in runs))
    caption = f"Governing margin against {key}. A hollow point fails; a line joins designs that differ only in {key}."
    chart = Chart(sheet, caption, x, Axis("Margin (%)", low - 0.08 * (high - low) - 1, high + 0.1 * (high - low) + 1))
    chart.level(0, "")
    lines = defaultdict(list)
    for (values, margin, _), place in zip(runs, places, strict=True):
        lines[", ".join(text(value) for other, value in values.items() if other != key)].append((place, margin))
    for others, points in list(lines.items())[:_MOST_POINTS]:
        chart.line(sorted(points), GREY, 0.6)
        if others and len(lines) <= _MOST_LABELS:
            chart.label(max(points), others, "e", GREY)
    for (_, margin, verdict), place in zip(runs, places, strict=True):
        chart.dot(
            (place, margin),
            RED if verdict == "fail" else GREEN,
            0.9 if len(runs) < _MOST_POINTS else 0.4,
            verdict == "fail",
        )
    return block(Picture(chart.svg(), caption), sheet.display)
