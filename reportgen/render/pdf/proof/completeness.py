"""Each word and figure is there as often as it should be: from the HTML to the layout, and from there to the PDF."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from reportgen.render.pdf.proof.laid_out import LaidOut, Piece, signs
from reportgen.render.pdf.proof.printed import Printed, quoted
from reportgen.render.pdf.weasy import Source

_NO_TEXT = {"head", "style", "script", "select", "option", "textarea", "object", "{http://www.w3.org/2000/svg}svg"}
# Hebrew to Khmer: scripts that are reordered or fused, so that a PDF does not give them back letter by letter.
_SHAPED = re.compile("[\u0590-\u1cff]")
_BREAK = "Floats and boxes of a fixed height do this at a page break: look for them in your templates and styles."


def miscounted(source: Source, layouts: Sequence[LaidOut]) -> Iterator[str]:
    """The texts that were laid out twice, in part or not at all."""
    placed: dict[Any, list[tuple[int, Piece]]] = defaultdict(list)  # by element, with their pages
    for number, layout in enumerate(layouts, 1):
        for piece in layout.texts:
            if not piece.generated:
                placed[piece.box.element].append((number, piece))
    printed, repeated = Counter[str](), set()
    for element, pieces in placed.items():
        wanted = signs(text := _own_text(element))
        printed[wanted] += 1
        if pieces[0][1].setting.repeated:
            repeated.add(wanted)
        if (fault := _fault(wanted, pieces)) and not all(layouts[n - 1].conceals(piece) for n, piece in pieces):
            pages = " and ".join(dict.fromkeys(str(number) for number, _ in pieces))
            yield f"{quoted(text)} is printed {fault}, on page {pages}. {_BREAK}"

    written = defaultdict(list)
    for element in _elements(source.root):
        if wanted := signs(_own_text(element)):
            written[wanted].append(element)
    for wanted, elements in written.items():
        lacking = len(elements) - printed[wanted]
        if lacking > 0 and lacking > sum(map(source.is_hidden, elements)):
            yield f"{quoted(_own_text(elements[0]))} is in the HTML, but missing from the PDF. {_BREAK}"
    for element in placed:
        wanted = signs(_own_text(element))
        if printed[wanted] > len(written.get(wanted, ())) and wanted not in repeated and element.tag not in _NO_TEXT:
            yield f"{quoted(_own_text(element))} is in the PDF more often than in the HTML. {_BREAK}"


def _fault(wanted: str, pieces: list[tuple[int, Piece]]) -> str | None:
    """What is wrong with one element's text."""
    whole, setting = "".join(piece.signs for _, piece in pieces), pieces[0][1].setting
    if whole == wanted or sorted(whole) == sorted(wanted):  # a style may change the order
        return None
    if setting.repeated:
        copies = ("".join(piece.signs for _, piece in page) for _, page in groupby(pieces, itemgetter(0)))
        if all(sorted(copy) == sorted(wanted) for copy in copies):
            return None
    if len(whole) > len(wanted):
        return "more than once"
    return None if any(piece.setting.shortened for _, piece in pieces) else "in part only"


def _elements(element: Any) -> Iterator[Any]:
    if isinstance(element.tag, str) and element.tag not in _NO_TEXT:
        yield element
        for child in element:
            yield from _elements(child)


def _own_text(element: Any) -> str:
    return "".join([element.text or "", *(child.tail or "" for child in element)])


def unprinted(page: Printed) -> Iterator[str]:
    """The texts that were laid out, and that the PDF does not give back."""
    if _SHAPED.search(page.text):
        return
    layout, read = page.layout, signs(page.text)
    texts = [piece for piece in layout.texts if not (piece.setting.shortened or piece.invisible)]
    labels = [label for piece in layout.pictures if not piece.invisible for label in piece.labels()]
    wording = {piece.signs: piece.box.text for piece in texts} | {signs(label): label for label in labels}
    for wanted, times in Counter([*(piece.signs for piece in texts), *map(signs, labels)]).items():
        if read.count(wanted) < times:
            yield f"{quoted(wording[wanted])} is missing, or printed on top of itself. Check your templates and styles."
