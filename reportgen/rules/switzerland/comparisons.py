"""mn 45-49, 55-57: category averages, simulated histories, other portfolios."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.figures.category import FEWEST_PEERS
from reportgen.figures.classes import Measured, peer_figures
from reportgen.figures.illustrations import illustration_figures
from reportgen.figures.periods import last_calendar_year
from reportgen.model.findings import Finding, error, warning
from reportgen.model.period import months_back
from reportgen.rules.data.payouts import payouts_in_proportion
from reportgen.rules.data.splits import splits_declared
from reportgen.rules.subject import Subject, per_class


def category_members(subject: Subject) -> Iterator[Finding]:
    fund, category = subject.fund, subject.fund.settings.category
    if category is None:
        return
    own = {each.prices.series.to_numpy().tobytes() for each in fund.classes}
    others = {peer.prices.series.to_numpy().tobytes() for peer in fund.peers} - own
    if len(others) < len(fund.peers):
        message = "A peer is listed twice, or has the fund's own NAVs. List each other fund once."
        yield error("sfama-47", message, category.at("peers"))
    elif category.peers and len(others) < FEWEST_PEERS:
        message = f"A category needs four funds beside this one; it has {len(others)}. Add peers, or remove it."
        yield error("sfama-47", message, category.at("peers"))
    elif category.levels and not (category.includes_fund and (category.funds or 0) > FEWEST_PEERS):
        message = (
            "A supplied average must hold this fund and at least four others. "
            "If it does, declare `includes_fund: true` and their number, like `funds: 12`."
        )
        yield error("sfama-47", message, category.at("funds"))


def peers_plausible(subject: Subject) -> Iterator[Finding]:
    """A peer's undeclared split would distort the average, so its data are checked like the fund's own."""
    if subject.fund.peers:
        peers = replace(subject, figures=peer_figures(subject.figures, subject.house))
        for finding in (*splits_declared(peers), *payouts_in_proportion(peers)):
            yield replace(finding, message=finding.message.replace("Class ", "Peer ", 1), share_class=None)


@per_class
def category_dates(subject: Subject, measured: Measured) -> Iterator[Finding]:
    category, last = subject.fund.settings.category, last_calendar_year(subject.as_of)
    keys = ("1m", "3m", "ytd", "1y", "3y", "5y", *(str(last - back) for back in range(3)))
    periods = {key: each for key in keys if (each := measured.figures.periods.get(key)) and each.value is not None}
    lacking = [key for key, each in periods.items() if each.category is None]
    if category and lacking:
        message = (
            f"Class {measured.share_class.id} has no category figure for {', '.join(lacking)}: "
            f"{periods[lacking[0]].reasons['category']}. Supply values, and rates, for exactly the fund's dates."
        )
        yield (error if len(lacking) == len(periods) else warning)("sfama-46", message, category.at())


def category_named(subject: Subject) -> Iterator[Finding]:
    category = subject.fund.settings.category
    if category and not (category.name and category.source):
        yield error("sfama-49", "A category average needs its `name` and its `source`. Add both.", category.at())


def simulated_for_two_years(subject: Subject) -> Iterator[Finding]:
    fund = subject.fund
    if fund.simulated and subject.publication.is_after(months_back(fund.launch, -24)):
        message = f"Simulated history may be used for two years from the launch on {fund.launch}. Remove it."
        yield error("sfama-55", message, fund.settings.at("simulated"))


def illustrations_have_years(subject: Subject) -> Iterator[Finding]:
    fund, as_of = subject.fund, subject.as_of
    shown = (("sfama-56", fund.simulated, min(as_of, fund.launch)), ("sfama-57", fund.other_portfolios, as_of))
    for rule, illustrations, until in shown:
        for each in illustration_figures(illustrations, until):
            if not each.years:
                message = f"'{each.settings.name}' covers no calendar year before {until}, so it is left out."
                yield warning(rule, message, each.settings.at("levels"))


def other_portfolios_to_a_standard(subject: Subject) -> Iterator[Finding]:
    for settings in subject.fund.settings.other_portfolios:
        if not settings.standard:
            message = f"'{settings.name}' may be shown only if measured to a standard. Name it: `standard: GIPS`."
            yield error("sfama-57", message, settings.at())
