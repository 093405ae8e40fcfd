"""Each block as HTML. templates/blocks.css holds the look."""

import base64
from collections.abc import Callable
from html import escape
from typing import Any

from gearmill.render import blocks as b
from gearmill.render.breaking import PAGE, PHONE, pieces, width
from gearmill.render.equations import Equation
from gearmill.render.mathml import displayed, inline_element, mathml
from gearmill.spans import Math, Spans, flatten

_SMALLER = 0.8  # as `.long` in blocks.css


def written(blocks: list[b.Block]) -> str:
    return "\n".join(_WRITERS[type(block)](block) for block in blocks)


def inline(spans: Spans) -> str:
    return "".join(map(_span, spans))


def _span(span: Any) -> str:
    match span:
        case str():
            return escape(span, quote=False).replace("\n", "<br>")
        case ["math", tree]:
            return mathml(tree)
        case ["mathml", _, elements]:
            return "<wbr>".join(map(inline_element, elements))
        case ["code", text]:
            return f"<code>{escape(text)}</code>"
        case ["link", url, inner]:
            return f'<a href="{escape(url)}">{inline(inner)}</a>'
        case ["step", anchor, inner]:
            return f'<a href="#{escape(anchor)}">{inline(inner)}</a>'
        case ["status", status, label]:
            return _status(status, label)
        case ["colour", colour, inner]:
            return f'<span style="color:{escape(colour)}">{inline(inner)}</span>'
        case ["over", inner]:
            return f'<span style="text-decoration:overline">{inline(inner)}</span>'
        case ["notice", inner]:
            return f'<span class="notice warn">{inline(inner)}</span>'
        case ["image", _, picture]:
            return image(picture)
    return f"<{span[0]}>{inline(span[1])}</{span[0]}>"


def image(picture: b.Image, sized: bool = True) -> str:
    size = ""
    if sized and picture.share:
        size = f"width:{100 * picture.share:g}%"
    elif sized and picture.width:
        size = f"width:{picture.width:g}px"
    elif sized and picture.height:
        size = f"max-height:{picture.height:g}px"
    source = f"data:{picture.mime};base64,{base64.b64encode(picture.data).decode()}"
    return f'<img alt="{escape(picture.alt)}"{_attributes(style=size)} src="{source}">'


def _attributes(**values: object) -> str:
    """Those that have a value. `kind` is the class."""
    named = {"class" if name == "kind" else name.replace("_", "-"): value for name, value in values.items() if value}
    return "".join(f' {name}="{escape(str(value))}"' for name, value in named.items())


def _status(status: str, label: str) -> str:
    return f'<span class="status {status}">{escape(label)}</span>'


def _paragraph(spans: Spans, style: str) -> str:
    return f'<p class="{style}">{inline(spans)}</p>' if spans else ""


def _text(text: b.Text) -> str:
    style = _attributes(kind="small" if text.small else "", style=text.align and f"text-align:{text.align}")
    return f"<p{style}>{inline(text.spans)}</p>"


def _working(step: b.Step) -> str:
    def line(parts: list[Math | None], style: str) -> str:
        working = "".join(mathml(piece, True) if piece else "<hr>" for piece in parts)
        return f'<div class="{style}">{working}{result}</div>'

    result = inline(step.result) if step.given or not step.result else f"<mark>{inline(step.result)}</mark>"
    if step.relation:
        result = f"<span>{mathml(['op', step.relation])}{result}</span>"
    # On a phone, a long line is set smaller before it is broken.
    long = any(width(side) > PHONE - 1.3 for side in step.sides)
    wide = pieces(step, PAGE)
    narrow = pieces(step, PHONE / _SMALLER) if long else wide
    sides = line(wide, "") if wide == narrow else line(wide, "wide") + line(narrow, "narrow")
    symbol = mathml(step.symbol, True) if step.symbol else ""
    return f'<div class="{"line long" if long else "line"}">{symbol}{sides}</div>'


def _step(step: b.Step) -> str:
    below = [
        _paragraph(step.replaced, "given"),
        _paragraph(step.given, "given"),
        _rows_read(step) if step.rows else "",
        _paragraph(step.note, "small"),
    ]
    key, name = escape(step.key), f"{inline(step.name)} <cite>{escape(step.source)}</cite>"
    return (
        f'<div class="step" id="step-{step.number}" data-key="{key}"><span class="number">{step.number}</span>'
        f'<div class="name" title="{key}">{name}</div><div class="work">{_working(step)}{"".join(below)}</div></div>'
    )


def _rows_read(step: b.Step) -> str:
    def row(cells: list[Spans], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{inline(cell)}</{tag}>' for cell in cells)}</tr>"

    head = f"<thead>{row(step.head, 'th')}</thead>" if any(step.head) else ""
    return f'<table class="rows">{head}<tbody>{"".join(row(cells, "td") for cells in step.rows)}</tbody></table>'


def _check(check: b.Check) -> str:
    numbers = f": <b>{escape(check.value)}</b> ({escape(check.wanted)})" if check.value else ""
    said = f"{inline(check.name)}{numbers}{_paragraph(check.cure, 'small')}"
    return f'<div class="check {check.status}">{_status(check.status, check.label)}<div>{said}</div></div>'


def _checks(checks: b.Checks) -> str:
    def row(check: b.Check) -> str:
        name = f'<a href="#{check.anchor}">{inline(check.name)}</a>' if check.anchor else inline(check.name)
        numbers = "".join(f'<td class="numeric">{escape(n)}</td>' for n in (check.value, check.limit, check.margin))
        cells = f"<td>{name}</td>{numbers}<td>{_status(check.status, check.label)}</td>"
        cure = f'<tr><td class="small" colspan="5">{inline(check.cure)}</td></tr>' if check.cure else ""
        return f'<tbody><tr data-key="{escape(check.key)}">{cells}</tr>{cure}</tbody>'

    head = "".join(
        f"<th{' class=numeric' if 0 < n < 4 else ''}>{escape(text)}</th>" for n, text in enumerate(checks.head)
    )
    return f'<table class="checks"><thead><tr>{head}</tr></thead>{"".join(map(row, checks.rows))}</table>'


def _cell(cell: b.Cell) -> str:
    tag, spans = "th" if cell.header else "td", b.only_spans(cell.blocks)
    attributes = _attributes(
        kind={"right": "numeric", "center": "center"}.get(cell.align),
        colspan=cell.columns > 1 and cell.columns,
        rowspan=cell.rows > 1 and cell.rows,
        style=cell.fill and f"background:{cell.fill}",
    )
    return f"<{tag}{attributes}>{written(cell.blocks) if spans is None else inline(spans)}</{tag}>"


def _table(table: b.Table) -> str:
    def rows(part: list[list[b.Cell]], marked: int | None) -> str:
        return "".join(
            f"<tr{' class=marked' if n == marked else ''}>{''.join(map(_cell, row))}</tr>" for n, row in enumerate(part)
        )

    head = f"<thead>{rows(table.head, None)}</thead>" if table.head else ""
    grid = f'<table class="data">{head}<tbody>{rows(table.rows, table.marked)}</tbody></table>'
    caption = f"<figcaption>{inline(table.caption)}</figcaption>" if table.caption else ""
    return f'<figure class="table">{caption}<div class="scroll">{grid}</div></figure>'


def _facts(facts: b.Facts) -> str:
    rows = ("".join(f"<span>{inline(cell)}</span>" for cell in row) for row in facts.rows)
    return f'<div class="facts">{"".join(f"<div>{row}</div>" for row in rows)}</div>'


def _figure(figure: b.Figure) -> str:
    svg = figure.svg.replace("<svg", f'<svg role="img" aria-label="{escape(flatten(figure.caption))}"', 1)
    return f"<figure>{svg}<figcaption>{inline(figure.caption)}</figcaption></figure>"


def _design(design: b.Design) -> str:
    groups = []
    for label, facts in design.groups:
        rows = f"<tr><th class=kicker colspan=2>{escape(label)}</th></tr>"
        for fact in facts:
            rows += (
                f"<tr{_attributes(data_key=fact.key)}><th>{inline(fact.name)}</th><td>{inline(fact.value)}</td></tr>"
            )
        groups.append(rows)
    if design.figure:
        return f'<div class="design">{_figure(design.figure)}<table>{"".join(groups)}</table></div>'
    return f'<div class="design lists">{"".join(f"<table>{rows}</table>" for rows in groups)}</div>'


def _heading(heading: b.Heading) -> str:
    if heading.number:
        return f'<h2 id="section-{heading.number}"><span>{heading.number}</span> {inline(heading.spans)}</h2>'
    tag = "h3" if heading.level <= 2 else "h4"
    return f"<{tag}>{inline(heading.spans)}</{tag}>"


def _items(listed: b.Items) -> str:
    items = "".join(f"<li>{written(item)}</li>" for item in listed.items)
    if listed.start is None:
        return f"<ul>{items}</ul>"
    return f'<ol start="{listed.start}" type="{listed.numbering}">{items}</ol>'


def _quote(quote: b.Quote) -> str:
    return (
        f"<blockquote>{_paragraph([quote.label] if quote.label else [], 'kicker')}{written(quote.blocks)}</blockquote>"
    )


def _verdict(verdict: b.Verdict) -> str:
    said = "".join(f"<p>{inline(line)}</p>" for line in [[["strong", verdict.sentence]], *verdict.lines])
    badge = _status(verdict.status, verdict.label)
    return f'<section class="verdict {verdict.status}">{badge}<div>{said}</div></section>'


_WRITERS: dict[type, Callable[[Any], str]] = {
    b.Text: _text,
    b.Heading: _heading,
    b.Listing: lambda listing: f"<pre>{escape(listing.text)}</pre>",
    b.Items: _items,
    b.Quote: _quote,
    b.Rule: lambda _: "<hr>",
    b.Image: lambda picture: f"<figure>{image(picture)}</figure>",
    Equation: lambda equation: f'<div class="equation scroll">{displayed(equation)}</div>',
    b.Figure: _figure,
    b.Table: _table,
    b.Facts: _facts,
    b.Step: _step,
    b.Check: _check,
    b.Checks: _checks,
    b.Verdict: _verdict,
    b.Design: _design,
}
