"""Shortcuts into WeasyPrint for pages whose templates are all ours. A test holds that the PDF is the same."""

import re
from copy import copy
from functools import cache
from typing import Any
from xml.etree import ElementTree

from cssselect2 import ElementWrapper
from weasyprint import CSS, HTML

_VOID = re.compile(r"<(br|img|meta)\b([^<>]*)>")
# WeasyPrint computes these for every element. Only list items and CSS footnotes need them.
_UNUSED = {"marker", "footnote-call", "footnote-marker", "note-call", "note-marker", "note-callback"}
_MARKER = CSS(string="li::marker { font-variant-numeric: tabular-nums; white-space: pre; text-transform: none }")


class QuickHTML(HTML):  # type: ignore[misc]
    """For a page with every tag written out, which the XML parser reads thirty times faster."""

    def __init__(self, page: str, url_fetcher: Any) -> None:
        try:
            root = ElementTree.fromstring(_VOID.sub(r"<\1\2/>", page).replace("&nbsp;", "\u00a0"))
        except ElementTree.ParseError:
            super().__init__(string=page, url_fetcher=url_fetcher)
        else:
            super().__init__(string="<html></html>", url_fetcher=url_fetcher)
            self.wrapper_element = ElementWrapper.from_html_root(root, content_language=None)
            self.etree_element = root

    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [*map(_pruned, super()._ua_stylesheets(forms)), _MARKER]


@cache
def _pruned(sheet: Any) -> Any:
    pruned = copy(sheet)
    pruned.matcher = copy(sheet.matcher)
    pruned.matcher.other_selectors = [entry for entry in sheet.matcher.other_selectors if entry[3] not in _UNUSED]
    return pruned
