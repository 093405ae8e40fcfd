"""Safety factors as bars, against what is required of them."""

from collections.abc import Sequence

from gearmill.figures.canvas import BLUE, INK, PALE_BLUE, PALE_RED, RED, Canvas, figure
from gearmill.figures.chart import Axis, Chart
from gearmill.language import tr
from gearmill.sheet import Sheet


@figure
def bars(sheet: Sheet, names: Sequence[str] = ("bending_safety", "contact_safety")) -> Canvas:
    """One bar for each check whose key ends with one of `names`, grouped in that order."""
    checks = [check for name in names for check in sheet.checks if check.key.rpartition(".")[2] == name]
    rows = [(check, check.value, check.least) for check in reversed(checks) if check.value and check.least]
    numbers = [max(number.si, 1e-6) for _, value, least in rows for number in (value, least)]
    x = Axis(tr("Safety factor"), min(numbers) / 2, max(numbers) * 2, log=True)
    y = Axis("", 0.4, len(rows) + 0.6, names=[check.name for check, _, _ in rows])
    caption = tr("The safety factors. An upright stroke marks what is required, and a hatched bar falls short of it.")
    chart = Chart(sheet, caption, x, y, (150, 14 + 4.6 * len(rows)))
    for row, (check, value, least) in enumerate(rows, 1):
        style = (PALE_BLUE, BLUE, "") if check.met else (PALE_RED, RED, "////")
        chart.rectangle((x.low, row - 0.3), (max(value.si, x.low), row + 0.3), *style)
        chart.line([(least.si, row - 0.45), (least.si, row + 0.45)], INK, 1.4)
        chart.text((max(value.si, least.si), row), value, "e", style[1])
    return chart
