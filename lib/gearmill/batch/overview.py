"""The overview of a batch: index.html and summary.csv."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from urllib.parse import quote

from gearmill.batch.outcome import Outcome
from gearmill.batch.plan import Planned
from gearmill.batch.settings import Settings
from gearmill.batch.sparing import spared, write_beside
from gearmill.batch.writing import csv_bytes
from gearmill.errors import InputError
from gearmill.render import html

LABELS = {"pass": "PASS", "warn": "WARNING", "fail": "FAIL", "error": "NOT BUILT"}
_MOST_VALUES = 6  # columns on the page; summary.csv has them all
_OUR_PAGE = rb"<p class=kicker>Batch overview</p>"
_OUR_CSV = rb"\A\W*name,verdict,governing_check,margin,(.*,)?error(,warning)?\r?\n"


@dataclass
class Overview:
    """`page` is the whole batch's. A file that could not be written is among `errors`, and hides no verdict."""

    page: Path | None = None
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def write_overviews(planned: list[Planned], settings: Settings) -> Overview:
    """One for the whole batch, and one in the folder of each sweep or table."""
    groups = {
        item.group: [each for each in planned if each.group == item.group] for item in _firsts(planned) if item.group
    }
    if groups or len(planned) > 1:
        groups[settings.output] = planned
    inputs = {path.resolve() for path in (settings.table, *{p for item in planned for p in item.reads}) if path}
    figures = {folder: _figures(items) for folder, items in groups.items() if folder != settings.output}
    figures[settings.output] = "".join(figures.values()) if len(_firsts(planned)) == 1 else ""
    overview = Overview()
    for folder, items in groups.items():
        outcomes = [item.outcome for item in items]
        page = _page(items, folder, figures[folder]).encode(errors="replace")
        for name, data, mark in (
            ("index.html", page, _OUR_PAGE),
            ("summary.csv", _summary(outcomes, folder), _OUR_CSV),
        ):
            try:
                path = write_beside(folder / name, data, mark, "of-reports", inputs)
            except InputError as error:
                overview.errors.append(str(error))
                continue
            if path.name != name:
                overview.warnings.append(spared(folder / name, path))
            if folder == settings.output and data is page:
                overview.page = path
    return overview


def _firsts(planned: list[Planned]) -> list[Planned]:
    return list({item.group: item for item in planned}.values())


def _figures(items: list[Planned]) -> str:
    points = [(item.swept, item.outcome.margin, item.outcome.verdict) for item in items if item.swept]
    if not any(margin is not None for _, margin, _ in points):
        return ""
    from gearmill.figures.sweep import margin_charts

    return html.write(margin_charts(points))


def _keys(outcomes: list[Outcome]) -> list[str]:
    return list(dict.fromkeys(key for outcome in outcomes for key in _values(outcome)))


def _values(outcome: Outcome) -> dict[str, str]:
    return outcome.values | {f"solved.{key}": text for key, text in outcome.solved.items()}


def _summary(outcomes: list[Outcome], folder: Path) -> bytes:
    keys = _keys(outcomes)
    rows = [
        [
            outcome.stem.relative_to(folder).as_posix(),
            outcome.verdict or "error",
            outcome.governing,
            outcome.margin,
            *(_values(outcome).get(key) for key in keys),
            " ".join(outcome.errors),
        ]
        for outcome in outcomes
    ]
    head = ["name", "verdict", "governing_check", "margin", *keys, "error"]
    if any(outcome.unprinted for outcome in outcomes):
        head.append("warning")
        for row, outcome in zip(rows, outcomes, strict=True):
            row.append(" ".join(outcome.unprinted))
    return csv_bytes([head, *rows])


def percent(margin: float | None) -> str:
    return "" if margin is None else f"{100 * margin:+.1f} %".replace("-", "−")


def _badge(status: str) -> str:
    return html.inline([["status", status, LABELS[status]]])


def _sizes(items: list[Planned], key: str) -> list[float | None]:
    """A column's values in one unit, to sort by. None stands for what is no number."""
    texts = [_values(item.outcome).get(key, "") for item in items]
    # What `solve` found is in the report's units. If those agree, a rebuild with nothing to do need not load pint.
    if key.startswith("solved.") and len({text.partition(" ")[2] for text in texts if text}) == 1:
        return [float(text.partition(" ")[0]) if text else None for text in texts]
    return [_size(item, key, text) if text else None for item, text in zip(items, texts, strict=True)]


def _size(item: Planned, key: str, text: str) -> float | None:
    from gearmill.units import Value
    from gearmill.units.numbers import POINT
    from gearmill.units.reading import read_open

    value = item.as_read.get(key)
    if not isinstance(value, Value):  # the row was refused, or the key is no input
        with suppress(InputError):
            value = read_open(text, item.parameters.marks if item.parameters and key in item.outcome.values else POINT)
    return value.si if isinstance(value, Value) and isinstance(value.raw, int | float) else None


def _sorted_by(size: float | None) -> str:
    return "" if size is None else f' data-sort="{size:.12g}"'


def _row(outcome: Outcome, folder: Path, sizes: dict[str, float | None]) -> str:
    status = outcome.verdict or "error"
    links = {
        suffix: quote(path.relative_to(folder).as_posix(), errors="replace") for suffix, path in outcome.files.items()
    }
    name = escape(outcome.stem.relative_to(folder).as_posix()).replace("__", "__<wbr>").replace("/", "/<wbr>")
    first = next((links[suffix] for suffix in ("html", "pdf", "json") if suffix in links), "")
    others = " ".join(
        f'<a href="{links[suffix]}">{suffix.upper()}</a>' for suffix in ("pdf", "json") if suffix in links
    )
    cause = "<br>".join(map(escape, outcome.errors)) or escape(outcome.governing)
    cause += "".join(f"<p class=small>{escape(line)}</p>" for line in outcome.unprinted)
    cells = [
        f'<td><a href="{first}">{name}</a></td>' if first else f"<td>{name}</td>",
        *(
            f'<td data-key="{escape(key)}"{_sorted_by(size)}>{escape(_values(outcome).get(key, ""))}</td>'
            for key, size in sizes.items()
        ),
        f"<td class=outcome{_sorted_by(-list(LABELS).index(status))}>{_badge(status)}</td><td class=cause>{cause}</td>",
        f'<td class="numeric margin"{_sorted_by(outcome.margin)}>{percent(outcome.margin)}</td>',
        f'<td class="numeric files">{others}</td>',
    ]
    return f"<tr data-status={status}>{''.join(cells)}</tr>"


def _page(items: list[Planned], folder: Path, figures: str) -> str:
    outcomes = [item.outcome for item in items]
    keys = [key for n, key in enumerate(_keys(outcomes)) if n < _MOST_VALUES or key.startswith("solved.")]
    counts = Counter(outcome.verdict or "error" for outcome in outcomes)
    filters = "".join(
        f"<label><input type=checkbox checked autocomplete=off value={status}> "
        f"{_badge(status)} {counts[status]}</label>"
        for status in LABELS
        if counts[status]
    )
    head = "".join(
        f"<th><button>{escape(text)}</button></th>"
        for text in ("Report", *keys, "Verdict", "Governing check", "Margin")
    )
    columns = {key: _sizes(items, key) for key in keys}
    rows = "\n".join(
        _row(outcome, folder, {key: columns[key][n] for key in keys}) for n, outcome in enumerate(outcomes)
    )
    title = "1 design report" if len(outcomes) == 1 else f"{len(outcomes)} design reports"
    script = (html.TEMPLATES / "overview.js").read_text(encoding="utf-8")
    body = (
        f'<main><header><p class=kicker>Batch overview</p><h1>{title}</h1></header><div class="charts">{figures}</div>'
        f'<p class="filters">{filters}</p><div class="scroll"><table class="data">'
        f"<thead><tr>{head}<th></th></tr></thead><tbody>\n{rows}\n</tbody></table></div></main><script>{script}</script>"
    )
    return html.standalone(title, "en", body, f"<style>{html.stylesheet('overview')}</style>\n")
