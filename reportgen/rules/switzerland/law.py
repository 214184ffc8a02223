"""Swiss law beside the guideline: FinSA art. 68, CISO art. 133."""

from collections.abc import Iterator

from reportgen.model.findings import Finding, error, warning
from reportgen.rules.subject import Subject


def documents_located(subject: Subject) -> Iterator[Finding]:
    house, fund = subject.house.settings, subject.fund.settings
    places = (fund.documents_at, house.documents_at, house.company.address, house.company.website)
    if not any(places) and not (fund.domicile != "CH" and fund.representative):
        message = (
            "Only the company's name says where the prospectus and key information document can be had. "
            "Add the company's `address` or `website`, or `documents_at`."
        )
        yield warning("finsa-68", message, house.at("company"))


def foreign_fund(subject: Subject) -> Iterator[Finding]:
    fund = subject.fund.settings
    missing = [f"`{key}`" for key in ("representative", "paying_agent") if getattr(fund, key) is None]
    if fund.domicile != "CH" and missing:
        message = f"A foreign fund must name its Swiss representative and paying agent. Add {' and '.join(missing)}."
        yield error("ciso-133", message, fund.at("domicile"))
