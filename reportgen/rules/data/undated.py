"""Values that bear no date. Only the last release can show that one is stale, so each comes with its doubt ready."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from reportgen.model.findings import Finding, Where, doubt
from reportgen.model.fund import Fund
from reportgen.model.portfolio import Portfolio
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import ClassSettings
from reportgen.model.text import Text

_SAME = "has no date, and is the same as in the release of {since}."


@dataclass(frozen=True)
class Repeatable:
    key: str
    value: object  # None: it is missing, and the doubt is for a release that had it
    finding: Finding | None  # None: it is dated


def of_fund(fund: Fund) -> Iterator[Repeatable]:
    settings = fund.settings
    dated = settings.commentary_date is not None
    advice = "Write this month's, or date it with `commentary_date`."
    # A house that keeps dated commentaries hears of a missing one from its files.
    if settings.commentary or not fund.commentaries:
        yield _commentary(settings.commentary, settings.at("commentary"), None if dated else advice)
    yield from _amounts(settings, "the fund", None)
    for each in fund.classes:
        yield from _amounts(each.settings, f"class {each.id}", each.id)


def of_holdings(positions: object, file: str) -> Repeatable:
    message = f"The list of holdings {_SAME} Export this month's, with its date in a column or in the file's name."
    return Repeatable("holdings", positions, doubt("holdings-stale", message, Where(file)))


def of_portfolio(portfolio: Portfolio) -> Iterator[Repeatable]:
    yield _commentary(portfolio.settings.commentary, portfolio.settings.at("commentary"), "Write this month's.")


def _commentary(text: Text | None, where: Where, advice: str | None) -> Repeatable:
    if text is None:
        message = "There is no commentary, though the release of {since} had one. Write this month's."
        return Repeatable("commentary", None, doubt("commentary-missing", message, where))
    finding = doubt("commentary-stale", f"The commentary {_SAME} {advice}", where) if advice else None
    return Repeatable("commentary", text, finding)


def _amounts(settings: FundSettings | ClassSettings, whose: str, share_class: str | None) -> Iterator[Repeatable]:
    def repeatable(rule: str, name: str, value: object, where: Where) -> Repeatable:
        finding = doubt(rule, f"{name} of {whose} {_SAME} Bring it up to date, and give it a `date`.", where)
        return Repeatable(f"{whose}: {name}", value, replace(finding, share_class=share_class))

    if (assets := settings.net_assets) and assets.amount is not None and assets.date is None:
        yield repeatable("assets-stale", "`net_assets`", assets.amount, settings.at("net_assets"))
    for ratio in settings.ratios:
        if ratio.date is None and ratio.figure and isinstance(ratio.figure.value, float):
            yield repeatable("ratio-stale", f"The ratio '{ratio.name}'", ratio.figure.value, ratio.at())
