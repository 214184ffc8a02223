"""Shortcuts into WeasyPrint, each taken only where it changes nothing. A test holds that the PDF is the same."""

import re
from copy import copy
from functools import cache, lru_cache
from typing import Any

from cssselect2 import ElementWrapper
from weasyprint import CSS, HTML

from reportgen.render.pdf.tidy_html import parse_if_tidy

# WeasyPrint computes these for every element. Only list items and CSS footnotes need them.
_UNUSED = {"marker", "footnote-call", "footnote-marker", "note-call", "note-marker", "note-callback"}
_NEEDS_THEM = re.compile(r"(?:display|float|position)\s*:[^;}<>]*(?:list-item|note|var\(|\\)", re.IGNORECASE)
_MARKER = CSS(string="li::marker { font-variant-numeric: tabular-nums; white-space: pre; text-transform: none }")


class QuickHTML(HTML):  # type: ignore[misc]
    def __init__(self, page: str, css: str, url_fetcher: Any) -> None:
        root = parse_if_tidy(page)
        super().__init__(string=page if root is None else "<html></html>", url_fetcher=url_fetcher)
        if root is not None:
            self.wrapper_element = ElementWrapper.from_html_root(root, content_language=None)
            self.etree_element = root
        tree = self.etree_element
        own = [*(each.text or "" for each in tree.iter("style")), *(each.get("style", "") for each in tree.iter())]
        self._prunable = not (_needs_them(css) or _NEEDS_THEM.search(";".join(own)) or "<link" in page.lower())

    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        sheets: list[Any] = super()._ua_stylesheets(forms)
        return [*map(_pruned, sheets), _MARKER] if self._prunable else sheets


@lru_cache(maxsize=32)
def _needs_them(css: str) -> bool:
    return bool(_NEEDS_THEM.search(css))


@cache
def _pruned(sheet: Any) -> Any:
    pruned = copy(sheet)
    pruned.matcher = copy(sheet.matcher)
    pruned.matcher.other_selectors = [entry for entry in sheet.matcher.other_selectors if entry[3] not in _UNUSED]
    return pruned
