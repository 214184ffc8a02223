"""One factsheet per share class."""

from collections.abc import Iterator

from reportgen.figures.factsheet import factsheets
from reportgen.publish.assess import Assessment
from reportgen.publish.job import Content
from reportgen.render.factsheet import render_factsheet as render

__all__ = ["contents", "render"]


def contents(assessment: Assessment) -> Iterator[Content]:
    for figures in assessment.funds:
        for sheet in factsheets(figures, assessment.house.settings.factsheet):
            share_class = sheet.share_class
            yield Content("factsheet", figures.fund.id, share_class.id, sheet.fund.name, share_class.audience, sheet)
