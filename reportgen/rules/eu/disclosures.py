"""What a fund must declare before it is marketed in the EU."""

import re
from collections.abc import Iterator

from reportgen.model.findings import Finding, error, warning
from reportgen.model.markets.texts import market_texts
from reportgen.rules.by_market import market_of
from reportgen.rules.subject import Subject

_SUSTAINABLE = re.compile(r"\b(?:ESG|SRI|ISR)\b|(?i:\b(?:sustainab|nachhaltig|durabl|durabilit|sostenibil))")


def risks_stated(subject: Subject) -> Iterator[Finding]:
    fund = subject.fund.settings
    if not fund.risks:
        yield error("eu-risks", "A sheet for the EU must state the fund's risks. Add `risks`.", fund.at("sold_in"))


def risk_class_declared(subject: Subject) -> Iterator[Finding]:
    """A class for professional investors alone needs no key information document."""
    fund, classes = subject.fund.settings, (each.share_class.settings for each in subject.figures.classes)
    if lacking := [own for own in classes if own.audience == "public" and not (own.risk_class or fund.risk_class)]:
        message = (
            "A sheet for the EU must show the risk class of the key information document. "
            f"Add `risk_class` to the fund, or to class {', '.join(own.id for own in lacking)}."
        )
        yield error("eu-risk-class", message, lacking[0].at())


def management_declared(subject: Subject) -> Iterator[Finding]:
    fund, classes = subject.fund.settings, subject.figures.classes
    named = fund.prospectus_benchmark or fund.benchmark_role
    indices = (each.figures.benchmark or each.share_class.settings.prospectus_benchmark for each in classes)
    if fund.management is None:
        message = "A sheet for the EU must say how the fund is managed. Add `management: active`, or `passive`."
        yield error("eu-management", message, fund.at("sold_in"))
    elif fund.management == "passive" and not named and not all(indices):
        message = "A passive fund must name the index that it tracks. Add `benchmark` or `benchmark_role`."
        yield error("eu-management", message, fund.at("management"))


def sustainability_linked(subject: Subject) -> Iterator[Finding]:
    fund, cure = subject.fund.settings, "Add `sfdr_at` with its address."
    if market_texts(subject.house.settings, fund, market_of(subject).code).sfdr_at:
        return
    if fund.sfdr_article in ("8", "9"):
        message = f"A fund under article {fund.sfdr_article} must link to its page on sustainability. {cure}"
        yield error("eu-sfdr", message, fund.at("sfdr_article"))
    elif any(_SUSTAINABLE.search(name) for _, name in fund.name.versions):
        message = f"The fund's name claims sustainability, so its sheet should link to its SFDR page. {cure}"
        yield warning("eu-sfdr", message, fund.at("name"))
