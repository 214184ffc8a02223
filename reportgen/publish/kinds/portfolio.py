"""One report per portfolio."""

from collections.abc import Iterator

from reportgen.figures.portfolio.report import report
from reportgen.publish.assess import Assessment
from reportgen.publish.job import Content
from reportgen.render.portfolio import render_portfolio as render

__all__ = ["contents", "render"]


def contents(assessment: Assessment) -> Iterator[Content]:
    for figures in assessment.portfolios:
        if view := report(figures):
            yield Content("portfolio", figures.portfolio.id, None, view.settings.name, "private", view)
