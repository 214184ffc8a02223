"""The overview's rows of declared ratios."""

from collections.abc import Iterator, Sequence

from reportgen.documents.annual.figures.ratios import Ratio
from reportgen.documents.annual.text.blocks import Cell, Row
from reportgen.model.settings.facts.ratios import Figure
from reportgen.model.text import Text
from reportgen.render.formats import NO_VALUE
from reportgen.render.words import Words


def ratio_rows(closings: Sequence[Sequence[Ratio]], _: Words, only: set[str] | None = None) -> Iterator[Row]:
    titles = {ratio.key: ratio.title for ratios in closings for ratio in ratios if only is None or ratio.key in only}
    for key, title in titles.items():
        figures = (next((each.figure for each in ratios if each.key == key), None) for ratios in closings)
        yield Row((Cell(_.text(title) if title else _(f"ratio.{key}")), *(Cell(_figure(each, _)) for each in figures)))


def _figure(figure: Figure | None, _: Words) -> str:
    if figure is None:
        return NO_VALUE
    if isinstance(figure.value, Text):
        return _.text(figure.value)
    if figure.unit == "percent":
        return _.formats.rate(figure.value)
    number, unit = _.formats.number(figure.value, figure.decimals), figure.unit
    return number if unit == "number" else _(f"ratio.unit.{unit[:-1] if figure.value == 1 else unit}", value=number)
