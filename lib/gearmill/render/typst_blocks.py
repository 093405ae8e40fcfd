"""Each block as a call of a function in templates/report.typ."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from gearmill.render import blocks as b
from gearmill.render.breaking import PAGE, pieces, width
from gearmill.render.equations import Equation, column_gaps
from gearmill.render.tables import Fitted, fit, placed
from gearmill.render.typst_math import math
from gearmill.render.typst_mathml import typst
from gearmill.render.typst_text import array, flag, named, string
from gearmill.spans import Math, Spans, flatten

_STYLES = {
    "strong": "strong", "em": "emph", "sup": "super", "sub": "sub", "u": "underline", "s": "strike",
    "over": "overline", "mark": "marked", "notice": "notice",
}  # fmt: skip
_LONG_WORD = re.compile(r"(\S{36,})")
_COLUMNS = (100, 136)  # of a listing: at its usual size, and at its smallest
_TALL_STEP = 6  # full lines of working
_LONG_VALUE = 200  # characters of an input
_POINTS_PER_PIXEL = 0.75
_UNBROKEN_ROWS = 14  # a table of no more stays on one page
# What introduces a block stays on the page with it: a sentence with its step, a step with its check.
_KEPT_TOGETHER = {
    (b.Step, b.Check),
    *((b.Text, after) for after in (b.Step, b.Items, b.Figure, b.Table, b.Facts, b.Checks, Equation)),
}
_OPENING = (b.Heading, b.Text, b.Text)


@dataclass
class Writer:
    """`files` gathers the pictures that the source names."""

    files: dict[str, bytes] = field(default_factory=dict)

    def write(self, blocks: list[b.Block]) -> str:
        types = [None, *map(type, blocks), None]
        return "\n".join(
            self._block(block, (this, after) in _KEPT_TOGETHER or (before, this, after) == _OPENING)
            for block, before, this, after in zip(blocks, types, types[1:], types[2:], strict=False)
        )

    def file(self, image: b.Image) -> str:
        name = f"{len(self.files)}.{image.mime[6:].removesuffix('+xml')}"
        self.files[name] = image.data
        return string(f"/{name}")

    def content(self, spans: Spans) -> str:
        """An expression in Typst's code mode."""
        parts: list[str] = []
        for is_text, run in groupby(spans, lambda span: isinstance(span, str)):
            alike = list(run)
            parts += [_breakable("".join(alike))] if is_text else map(self._span, alike)
        return parts[0] if len(parts) == 1 else f"{{[];{';'.join(parts)}}}"

    def _span(self, span: Any) -> str:
        match span:
            case ["math", tree]:
                return f"${math(tree)}$"
            case ["mathml", _, elements]:
                return f"pieces({','.join(f'${typst(element, False)}$' for element in elements)})"
            case ["code", text]:
                return f"mono({_breakable(text)})"
            case ["link", url, inner]:
                return f"linked({string(url)},{self.content(inner)})"
            case ["step", anchor, inner]:
                return f"linked(label({string(anchor)}),{self.content(inner)})"
            case ["colour", colour, inner]:
                return f"tinted({string(colour)},{self.content(inner)})"
            case ["status", status, label]:
                return f"badge({string(status)},{string(label)})"
            case ["image", _, image]:
                return f"box({self._image(image)})"
        return f"{_STYLES[span[0]]}({self.content(span[1])})"

    def _block(self, block: b.Block, sticky: bool) -> str:
        if isinstance(block, b.Step):
            return self._step(block, sticky)
        if isinstance(block, b.Text):
            text = f"prose({self.content(block.spans)},small:{flag(block.small)},sticky:{flag(sticky)})"
            return f"align({block.align},{text})" if block.align else text
        return _WRITERS[type(block)](self, block)

    def _nested(self, blocks: list[b.Block]) -> str:
        return f"{{[]\n{self.write(blocks)}\n}}"

    def _row(self, row: list[Spans]) -> str:
        return array(map(self.content, row))

    def _optional(self, spans: Spans) -> str:
        return self.content(spans) if spans else "none"

    def _step(self, step: b.Step, sticky: bool) -> str:
        indent = f"{0.9 * width(step.symbol) if step.symbol else 0:.1f}em"
        arguments = [str(step.number), self.content(step.name), f"source:{string(step.source)},indent:{indent}"]
        notes = {"given": step.given, "replaced": step.replaced, "note": step.note}
        arguments += [f"{name}:{self.content(spans)}" for name, spans in notes.items() if spans]
        if sum(map(width, step.sides)) > _TALL_STEP * PAGE:
            arguments.append("tall:true")
        if step.rows:
            arguments.append(f"rows:{array(map(self._row, [step.head, *step.rows] if any(step.head) else step.rows))}")
        return f"[#step({','.join(arguments)},sticky:{flag(sticky)},{self._working(step, indent)})<step-{step.number}>]"

    def _working(self, step: b.Step, indent: str) -> str:
        def part(piece: Math | None) -> str:
            if piece is None:
                return "linebreak()"
            # Measuring sets a piece twice, so only one that may be too wide is measured.
            written = f"$display({math(piece)})$"
            return f"fitted({written},{indent})" if width(piece) + symbol > 0.85 * PAGE else f"box({written})"

        symbol = width(step.symbol) if step.symbol else 0
        parts = [f"${math(step.symbol)}$"] if step.symbol else []
        parts += map(part, pieces(step, PAGE))
        result = self.content(step.result) if step.given or not step.result else f"result({self.content(step.result)})"
        parts.append(f"box(${math(['op', step.relation])}$+{result})" if step.relation else result)
        return f"{{[];{';'.join(parts)}}}"

    def _outcome(self, check: b.Check) -> str:
        texts = named(
            name=self.content(check.name),
            cure=self._optional(check.cure),
            status=string(check.status),
            label=string(check.label),
            value=string(check.value),
            limit=string(check.limit),
            wanted=string(check.wanted),
            margin=string(check.margin),
            anchor=string(check.anchor),
        )
        return f"({texts})"

    def _check(self, check: b.Check) -> str:
        return f"check({self._outcome(check)})"

    def _checks(self, checks: b.Checks) -> str:
        if checks.compact:
            return f"passes({array(map(self._outcome, checks.rows))})"
        return f"checks({array(map(string, checks.head))},{array(map(self._outcome, checks.rows))})"

    def _verdict(self, verdict: b.Verdict) -> str:
        said = self._row([verdict.sentence, *verdict.lines])
        return f"verdict({string(verdict.status)},{string(verdict.label)},{said})"

    def _table(self, table: b.Table) -> str:
        return "\n".join(map(self._fitted_table, fit(table)))

    def _fitted_table(self, fitted: Fitted) -> str:
        def cells(rows: list[list[b.Cell]], top: int, marked: int | None) -> str:
            return array(
                self._cell(cell, x, top + y, y == marked) for y, row in enumerate(placed(rows)) for x, cell in row
            )

        table = fitted.table
        simple = all(b.only_spans(cell.blocks) is not None for row in table.rows for cell in row)
        arguments = named(
            columns=array(f"{points:.1f}fr" for points in fitted.widths) if fitted.widths else str(fitted.columns),
            heads=str(len(table.head)),
            size=f"{fitted.size}pt",
            inset=f"{fitted.inset}pt",
            breakable=flag(len(table.rows) > _UNBROKEN_ROWS or not simple or (fitted.widths and not table.numbered)),
        )
        head, body = cells(table.head, 0, None), cells(table.rows, len(table.head), table.marked)
        return f"data({self._optional(table.caption)},{head},{body},{arguments})"

    def _cell(self, cell: b.Cell, x: int, y: int, marked: bool) -> str:
        spans = b.only_spans(cell.blocks)
        body = self._nested(cell.blocks) if spans is None else self.content(spans)
        arguments = [f"strong({body})" if cell.header or marked else body, f"x:{x},y:{y},align:{cell.align or 'left'}"]
        if cell.columns > 1 or cell.rows > 1:
            arguments.append(f"colspan:{cell.columns},rowspan:{cell.rows}")
        if cell.fill or marked:
            arguments.append(f"fill:rgb({string(cell.fill)})" if cell.fill else "fill:tint")
        return f"table.cell({','.join(arguments)})"

    def _facts(self, facts: b.Facts) -> str:
        if any(len(flatten(value)) > _LONG_VALUE for _, _, value in facts.rows):  # only a table's row can part
            return self._table(b.Table([], [], [[b.Cell([b.Text(part)]) for part in row] for row in facts.rows]))
        rows = array(
            f"({self._symbol(sign)},{self.content(name)},{self.content(value)})" for sign, name, value in facts.rows
        )
        return f"facts({rows})" if facts.rows else ""

    def _symbol(self, spans: Spans) -> str:
        """A long one pushes its name along."""
        long = any(span[0] == "math" and width(span[1]) > 3.1 for span in spans)
        return f"{self.content(spans)}+h(0.6em)" if long else f"box(width:10mm,{self.content(spans)})"

    def _figure(self, figure: b.Figure) -> str:
        return f"picture(image(bytes({string(figure.svg)})),{self.content(figure.caption)})"

    def _image(self, image: b.Image) -> str:
        size = ""
        if image.share:
            size = f",width:{100 * image.share:.1f}%"
        elif image.width:
            size = f",width:{_POINTS_PER_PIXEL * image.width:.1f}pt"
        elif image.height:
            size = f",height:{_POINTS_PER_PIXEL * image.height:.1f}pt"
        return f"pasted({self.file(image)}{size})"

    def _design(self, design: b.Design) -> str:
        groups = array(
            f"({string(label)},{array(self._row([fact.name, fact.value]) for fact in facts)})"
            for label, facts in design.groups
        )
        return f"design({self._figure(design.figure) if design.figure else 'none'},{groups})"

    def _heading(self, heading: b.Heading) -> str:
        level = "1" if heading.number else f"{2 if heading.level <= 2 else 3},numbering:none,outlined:false"
        return f"heading(level:{level},{self.content(heading.spans)})"

    def _items(self, listed: b.Items) -> str:
        items = ",".join(map(self._nested, listed.items))
        if listed.start is None:
            return f"list({items})"
        return f'enum(start:{listed.start},numbering:"{listed.numbering}.",{items})'

    def _quote(self, quote: b.Quote) -> str:
        return f"aside({string(quote.label)},{self._nested(quote.blocks)})"


def _breakable(text: str) -> str:
    """A word that may be wider than its column, such as an address, can break between any two letters."""
    parts = _LONG_WORD.split(text) if len(text) >= 36 else [text]
    if len(parts) == 1:
        return string(text)
    return "{" + ";".join(f"loose({string(part)})" if n % 2 else string(part) for n, part in enumerate(parts)) + "}"


def _listing(listing: b.Listing) -> str:
    """Wide output is set smaller, so that its columns stay in line; wider still, its lines are folded."""
    usual, most = _COLUMNS
    lines = listing.text.split("\n")
    longest = max(map(len, lines))
    columns = max(longest, usual) if longest <= most else usual
    folded = [line[start : start + columns] for line in lines for start in range(0, len(line) or 1, columns)]
    text = string("\n".join(folded))
    return f"listing({text},{usual / columns:.3f})"


def _equation(equation: Equation) -> str:
    rows = array(array(f"$display({typst(cell, True)})$" for cell in row.cells) for row in equation.rows)
    tags = array("none" if row.tag is None else f"${typst(row.tag, False)}$" for row in equation.rows)
    gaps = array(f"{gap}em" for gap in column_gaps(equation.aligns))
    return f"derivation({rows},{tags},{array(equation.aligns)},{gaps})"


_WRITERS: dict[type, Callable[[Writer, Any], str]] = {
    b.Heading: Writer._heading,
    b.Listing: lambda _, listing: _listing(listing),
    b.Items: Writer._items,
    b.Quote: Writer._quote,
    b.Rule: lambda _, __: "line(length:100%,stroke:rule)",
    b.Image: lambda writer, image: f"picture({writer._image(image)},none)",
    Equation: lambda _, equation: _equation(equation),
    b.Figure: Writer._figure,
    b.Table: Writer._table,
    b.Facts: Writer._facts,
    b.Check: Writer._check,
    b.Checks: Writer._checks,
    b.Verdict: Writer._verdict,
    b.Design: Writer._design,
}
