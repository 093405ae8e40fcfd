"""Markdown as blocks. Raw HTML stays text, and no image is fetched."""

from functools import cache, lru_cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath.index import dollarmath_plugin

from gearmill.render.latex import from_latex
from gearmill.spans import Block, Spans


@cache
def _parser(math: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 12}).enable("table")
    if math:
        parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True).use(amsmath_plugin)
    return parser


@lru_cache(1024)
def markdown_blocks(text: str, math: bool = True) -> list[Block]:
    """With `math` off, a dollar sign is a dollar sign. The result is shared: do not change it."""
    return _blocks(SyntaxTreeNode(_parser(math).parse(text)))


def _blocks(parent: SyntaxTreeNode) -> list[Block]:
    blocks: list[Block] = []
    for node in parent.children:
        match node.type:
            case "heading":
                blocks.append({"type": "heading", "level": int(node.tag[1]) - 1, "spans": _spans(node)})
            case "paragraph":
                blocks.append({"type": "text", "spans": _spans(node)})
            case "bullet_list" | "ordered_list":
                start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
                blocks.append({"type": "list", "start": start, "items": [_blocks(item) for item in node.children]})
            case "fence" | "code_block":
                blocks.append({"type": "code", "text": node.content.rstrip("\n")})
            case "math_block" | "math_block_label" | "amsmath":
                blocks.append({"type": "math", "tree": from_latex(node.content)})
            case "table":
                head, *rows = (
                    [_spans(cell) for cell in row.children] for part in node.children for row in part.children
                )
                plain = {"caption": [], "numeric": [False] * len(head), "marked": None}
                blocks.append({"type": "table", "head": head, "rows": rows, **plain})
            case "blockquote":
                blocks.append({"type": "quote", "blocks": _blocks(node)})
    return blocks


def _spans(parent: SyntaxTreeNode) -> Spans:
    spans: Spans = []
    for node in parent.children:
        match node.type:
            case "text":
                spans.append(node.content)
            case "softbreak" | "hardbreak":
                spans.append(" " if node.type == "softbreak" else "\n")
            case "code_inline":
                spans.append(["code", node.content])
            case "math_inline" | "math_inline_double":
                spans.append(["math", from_latex(node.content)])
            case "strong" | "em":
                spans.append([node.type, _spans(node)])
            case "link" if str(node.attrs["href"]).startswith(("https://", "http://", "mailto:")):
                spans.append(["link", str(node.attrs["href"])[:2000], _spans(node)])
            case "image":
                spans += ["[", *_spans(node), "]"]
            case _:
                spans += _spans(node)
    return spans
