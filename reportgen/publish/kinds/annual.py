"""One annual-report section per fund."""

from collections.abc import Iterator

from reportgen.figures.annual import annual
from reportgen.publish.assess import Assessment
from reportgen.publish.job import Content
from reportgen.render.annual import render_annual as render

__all__ = ["contents", "render"]


def contents(assessment: Assessment) -> Iterator[Content]:
    for figures in assessment.funds:
        if figures.classes:
            view = annual(figures, assessment.house.settings.annual, assessment.published)
            # It shows every class, so its audience is the narrowest of theirs.
            restricted = any(each.settings.audience == "qualified" for each in view.classes)
            yield Content(
                "annual", figures.fund.id, None, view.fund.name, "qualified" if restricted else "public", view
            )
