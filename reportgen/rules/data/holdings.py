"""Are the holdings current, and whole?"""

from collections.abc import Iterator

from reportgen.figures.holdings import holdings_figures
from reportgen.model.findings import Finding, Where, error, warning
from reportgen.rules.subject import RuleSet, Subject

_STALE_DAYS = 27  # anything from the month before
_TOO_MUCH = 1.5


def holdings_usable(subject: Subject) -> Iterator[Finding]:
    holdings, as_of = subject.fund.holdings, subject.as_of
    if holdings is None:
        return
    figures, where = holdings_figures(holdings, as_of), Where(holdings.file)
    if figures is None:
        message = f"There are no holdings up to {as_of}, so none are shown. Add that month's."
        yield warning("holdings-stale", message, where)
        return
    if figures.date and (as_of - figures.date).days > _STALE_DAYS:
        message = f"The latest holdings are of {figures.date}; documents print that date. Add those of {as_of}."
        yield warning("holdings-stale", message, where, figures.date)
    total = f"The weights add up to {figures.total:.1%}"
    if figures.total > _TOO_MUCH:
        message = f"{total}. Remove subtotals, select one fund with `where`, or correct `scale`."
        yield error("holdings-total", message, where, figures.date)
    elif not figures.complete and holdings.breakdowns:
        message = f"{total}, so breakdowns are left out. List the whole portfolio with cash, or set `breakdowns: []`."
        yield warning("holdings-total", message, where, figures.date)


HOLDINGS_RULES = RuleSet((holdings_usable,), frozenset({"holdings-total"}))
