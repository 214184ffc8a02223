"""Reads a page with the XML parser, thirty times faster, if an HTML parser would find nothing in it to repair."""

import re
from html.entities import html5
from xml.etree.ElementTree import Element, ParseError, SubElement, fromstring

_SVG = "{http://www.w3.org/2000/svg}"
_VOID = re.compile(r"<(br|hr|img|meta|col|wbr)\b([^<>]*?)/?>")
_ENTITY = re.compile(r"&(?!amp;|lt;|gt;)(\w+;)")
_SHAPES = "path|rect|circle|ellipse|line|polyline|polygon"
_CLOSES_ITSELF = re.compile(rf"<(?:br|hr|img|meta|col|wbr|{_SHAPES})\b[^<>]*/>")
# What the two parsers read differently: declarations, references to Windows' characters, and markup in a style.
_DIFFERS = re.compile(r"<\?|<!(?!DOCTYPE html>|--[^>-])|&#(?:x0*[89][\da-fA-F]|0*1[2-5]\d);|<style[^<&]*(?:&|<(?!/st))")

_INLINE = {"a", "abbr", "b", "code", "em", "i", "mark", "s", "small", "span", "strong", "sub", "sup", "time", "u"}
_TEXTS = {"p", "h1", "h2", "h3", "h4", "h5", "h6"}
_BOXES = {"div", "section", "article", "aside", "header", "footer", "main", "nav", "figure", "figcaption", "blockquote"}
_PHRASES = {*_INLINE, "br", "wbr", "img", f"{_SVG}svg"}
_FLOW = {*_PHRASES, *_TEXTS, *_BOXES, "hr", "table", "ul", "ol", "dl", "style"}
_DRAWN = {_SVG + tag for tag in (*_SHAPES.split("|"), "g", "text", "tspan", "title", "desc")}
# These hold no text of their own.
_FRAMES = {
    "html": {"head", "body"},
    "head": {"meta", "title", "style"},
    "table": {"caption", "colgroup", "thead", "tbody", "tfoot"},
    "colgroup": {"col"},
    "tr": {"th", "td"},
} | {group: {"tr"} for group in ("thead", "tbody", "tfoot")}
_CHILDREN = (
    _FRAMES
    | {"ul": {"li"}, "ol": {"li"}, "dl": {"dt", "dd"}}
    | dict.fromkeys([*_INLINE, *_TEXTS], _PHRASES)
    | dict.fromkeys([*_BOXES, "body", "li", "dt", "dd", "th", "td", "caption"], _FLOW)
    | dict.fromkeys([f"{_SVG}svg", f"{_SVG}g", f"{_SVG}text"], _DRAWN)
)


def parse_if_tidy(page: str) -> Element | None:
    closed = _VOID.sub(r"<\1\2/>", page)
    if _DIFFERS.search(page) or closed.count("/>") != len(_CLOSES_ITSELF.findall(closed)):
        return None
    try:
        root = fromstring(_ENTITY.sub(_by_number, closed.lstrip()))
    except ParseError:
        return None
    for table in root.iter("table"):
        if (rows := list(table)) and all(row.tag == "tr" for row in rows):
            del table[:]
            SubElement(table, "tbody").extend(rows)
    whole = root.tag == "html" and [part.tag for part in root] == ["head", "body"]
    return root if whole and all(map(_is_tidy, root.iter())) else None


def _by_number(entity: re.Match[str]) -> str:
    return "".join(f"&#{ord(character)};" for character in html5.get(entity[1], "")) or entity[0]


def _is_tidy(element: Element) -> bool:
    tag = element.tag
    for name in element.attrib:
        if "{" in name or not (name.islower() or (name == "viewBox" and tag == f"{_SVG}svg")):
            return False
    if tag in _FRAMES and "".join([element.text or "", *(each.tail or "" for each in element)]).strip(" \t\r\n"):
        return False
    if not len(element):
        return True
    allowed = _CHILDREN.get(tag, ())
    return all(child.tag in allowed for child in element) and not (tag == "a" and element.find(".//a") is not None)
