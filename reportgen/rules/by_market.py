"""A fund as each of its markets sees it, and one list from the findings of them all."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, error
from reportgen.model.markets.market import HOME, SHIPPED, Market
from reportgen.model.markets.sold_in import market_named, sold_in
from reportgen.rules.subject import Subject


@dataclass(frozen=True, eq=False)
class _InMarket(Subject):
    market: Market


def market_of(subject: Subject) -> Market:
    """For a market's rules."""
    assert isinstance(subject, _InMarket)
    return subject.market


def classes_by_market(subject: Subject) -> dict[str, list[Measured]]:
    """Switzerland first."""
    sold: dict[str, list[Measured]] = {}
    for each in subject.figures.classes:
        for code in sold_in(subject.fund.settings, each.share_class.settings):
            sold.setdefault(code, []).append(each)
    sold = sold or {code: [] for code in subject.fund.settings.sold_in or (HOME,)}
    return dict(sorted(sold.items(), key=lambda each: each[0] != HOME))


def in_market(subject: Subject, code: str, classes: list[Measured]) -> Subject | Finding:
    """With only the classes sold there; or the error that there is no such market."""
    if market := market_named(subject.house.settings, code):
        return _InMarket(subject.house, replace(subject.figures, classes=tuple(classes)), subject.publication, market)
    named = next((each.share_class.settings for each in classes if each.share_class.settings.sold_in), None)
    cure = f"Correct it, or add it in reportgen.yaml: `markets: {{{code}: {{like: LU}}}}`."
    message = f"There is no market {code}: we ship {', '.join(SHIPPED)}. {cure}"
    return error("settings", message, (named or subject.fund.settings).at("sold_in"))


def joined(found: Mapping[str, list[Finding]]) -> Iterator[Finding]:
    """Each names its market, unless the fund is sold in Switzerland alone. A warning is not repeated in the next."""
    said: set[tuple[str, str | None]] = set()
    for code, findings in found.items():
        for finding in findings:
            if finding.severity == "error" or finding.doubt or (finding.message, finding.file) not in said:
                yield finding if list(found) == [HOME] else replace(finding, market=code)
        said.update((finding.message, finding.file) for finding in findings)
