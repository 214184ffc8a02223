"""Complete periods of twelve months: five of them, or the whole life."""

from collections.abc import Iterator

from reportgen.figures.classes import Measured
from reportgen.figures.twelve_months import REQUIRED, twelve_month_periods
from reportgen.model.findings import Finding, error
from reportgen.model.period import is_month_end, month_end_before
from reportgen.rules.by_market import market_of
from reportgen.rules.subject import Subject, per_class


def month_end(subject: Subject) -> Iterator[Finding]:
    if not is_month_end(subject.as_of):
        advice = f"Use --as-of {month_end_before(subject.as_of)}, or a later month's last calendar day."
        yield error("eu-periods", f"The periods must end on a month end, which {subject.as_of} is not. {advice}")


@per_class
def periods_complete(subject: Subject, measured: Measured) -> Iterator[Finding]:
    if measured.figures.price is None:
        return  # reported as a data error
    for each in twelve_month_periods(measured, market_of(subject))[: -REQUIRED - 1 : -1]:
        # A declared pause is printed in the figure's place.
        if each.value is None and not any(event.kind in ("suspended", "dormant") for event in each.events):
            message = (
                f"Class {measured.share_class.id} must show five periods of twelve months, or its whole life, but has "
                f"no figure from {each.period.start} to {each.period.end}: {each.reasons.get('value')}. "
                "Add the missing NAVs. If there were none, say why with `suspended` or `dormant`."
            )
            yield error("eu-periods", message, measured.share_class.settings.at("nav"))
            return
