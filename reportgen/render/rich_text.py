"""A user's text as safe HTML, with bold, italics, lists, small headings and links; or as plain paragraphs."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from markupsafe import Markup, escape

from reportgen.model.links import link, linked, target
from reportgen.model.typed_text import as_markdown, is_plainly_rich

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

# All headings are of the level under a section's: PDF/UA allows no level to be skipped.
_TAGS = {"strong": "b", "em": "i"} | {f"h{level}": "h3" for level in range(1, 7)}


@lru_cache(maxsize=64)
def markup(text: str, markdown: bool, css_class: str = "") -> Markup:
    """`markdown`: the text comes from a file. Any other is read as Markdown only if it plainly is."""
    attribute = f' class="{escape(css_class)}"' if css_class else ""
    if not (markdown or is_plainly_rich(text)):
        return Markup("".join(f"<p{attribute}>{linked(each)}</p>" for each in _split(text)))
    parts, before = list[str](), ""
    for token in _parse(text, markdown):
        tag = _TAGS.get(token.tag, token.tag)
        if token.type == "inline":
            parts += _inline(token, html=True)
        elif token.level and tag in ("p", "h3"):  # PDF/UA allows neither in a list's item
            parts += ["<br>"] * (token.nesting > 0 and before in ("p", "h3"))
        elif token.nesting < 0:
            parts.append(f"</{tag}>")
        elif token.nesting > 0:
            start = int(token.attrs.get("start", 1))  # WeasyPrint reads the style, and browsers the attribute
            count = f' start="{start}" style="counter-reset:list-item {start - 1}"' if start != 1 else ""
            parts.append(f"<{tag}{attribute if token.level == 0 else ''}{count}>")
        before = tag
    return Markup("".join(parts))


def paragraphs(text: str, markdown: bool) -> list[str]:
    if not (markdown or is_plainly_rich(text)):
        return _split(text)
    found, sign = [], ""
    numbers: list[int | None] = []  # the next one of each open list
    for token in _parse(text, markdown):
        if token.tag in ("ul", "ol") and token.nesting > 0:
            numbers.append(int(token.attrs.get("start", 1)) if token.tag == "ol" else None)
        elif token.tag in ("ul", "ol"):
            numbers.pop()
        elif token.type == "list_item_open":
            number = numbers[-1]
            sign, numbers[-1] = ("• ", None) if number is None else (f"{number}. ", number + 1)
        elif token.type == "inline":
            found += (sign + "".join(_inline(token, html=False))).split("\n")
            sign = ""
    return [each.strip() for each in found if each.strip()]


def _split(text: str) -> list[str]:
    """At blank lines and list items; in a text without blank lines, at each line that ends a sentence."""
    breaks = r"\n\s*\n" if re.search(r"\n\s*\n", text) else r"(?<=[.!?])[ \t]*\n"
    return [part.strip() for part in re.split(rf"{breaks}|\n(?=[-•–] )", text) if part.strip()]


def _inline(parent: "Token", html: bool) -> Iterator[str]:
    address, label = None, ""
    for token in parent.children or ():
        if token.type == "text" and token.content:
            label += token.content
            # Inside the bold or italics: PDF/UA allows no other element in a link.
            yield token.content if not html else link(address, token.content) if address else linked(token.content)
        elif token.type == "softbreak":
            yield " "
        elif token.type == "hardbreak":
            yield "<br>" if html else "\n"
        elif token.type == "link_open":
            address, label = target(str(token.attrs["href"])), ""
        elif token.type == "link_close":
            if address and not html and not target(label):
                yield f" ({address.removeprefix('mailto:')})"
            address = None
        elif token.tag in _TAGS and html:
            yield f"<{'/' * (token.nesting < 0)}{_TAGS[token.tag]}>"


def _parse(text: str, markdown: bool) -> "list[Token]":
    return _parser().parse(as_markdown(text, markdown))


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    # No HTML, code, quotes or references: "> 5 %" and "[1]: Source" are text.
    rules = ["heading", "lheading", "hr", "list", "newline", "escape", "emphasis", "link", "image", "autolink"]
    parser = MarkdownIt("zero").enable([*rules, "entity"])
    parser.validateLink = lambda url: True  # type: ignore[method-assign]  # `target` decides, and the label stays
    return parser
