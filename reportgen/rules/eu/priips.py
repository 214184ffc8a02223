"""What a key information document declares, against the class's prices and the calendar."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import wraps

from reportgen.figures.classes import Measured
from reportgen.figures.priips.risk import declared_class
from reportgen.figures.priips.terms import is_old
from reportgen.figures.priips.whole import priips
from reportgen.model.findings import Finding, doubt, warning
from reportgen.rules.subject import Rule, RuleSet, Subject


def once_for_classes(rule: Callable[[Subject, Measured], Iterable[Finding]]) -> Rule:
    """Classes with the same finding share one, which names them."""

    @wraps(rule)
    def for_fund(subject: Subject) -> Iterator[Finding]:
        alike: dict[tuple[str, str], list[tuple[str, Finding]]] = {}
        for measured in subject.figures.classes:
            for finding in rule(subject, measured):
                key = (finding.rule, finding.facts or finding.message)
                alike.setdefault(key, []).append((measured.share_class.id, finding))
        for (first, finding), *others in alike.values():
            if not others:
                yield replace(finding, message=f"Class {first}: {finding.message}", share_class=first)
                continue
            names = ", ".join([first, *(name for name, _ in others)])
            facts = finding.facts and f"{names}: {finding.facts}"
            yield replace(finding, message=f"Classes {names}: {finding.message}", facts=facts)

    return for_fund


@once_for_classes
def risk_class_agrees(subject: Subject, measured: Measured) -> Iterator[Finding]:
    figures = priips(measured.measure, subject.house.settings)
    if not figures or not (stated := declared_class(measured.measure, figures.terms)):
        return
    declared, where = stated
    if not (risk := figures.risk) or risk.sri == declared:
        return
    months = ", ".join(str(each.market_risk) for each in risk.months)
    basis = "less than one price a month" if risk.latest.vev is None else f"{risk.latest.frequency} prices"
    basis += ", filled from the benchmark" if risk.latest.filled else ""
    remedy = (
        "The key information document probably needs a revision."
        if risk.sri > declared
        else "A manufacturer may raise the class: if yours did, accept this. If credit risk raises it, state "
        "`priips: {credit_risk: ...}`."
    )
    message = (
        f"The declared risk class is {declared}, and PRIIPs gives {risk.sri} (market risk {months} at the last month "
        f"ends, from {basis}; credit risk {risk.credit_risk}). The declared one is printed. {remedy}"
    )
    yield doubt("priips-risk-class", message, where, facts=f"declared {declared}, computed {risk.sri}")


@once_for_classes
def declared_in_time(subject: Subject, measured: Measured) -> Iterator[Finding]:
    if not (declared := measured.share_class.settings.priips) or not (day := declared.date):
        return
    if day > subject.as_of:
        message = f"The declared PRIIPs figures and costs are of {day}, after {subject.as_of}, so they are left out."
        yield warning("after-as-of", message, declared.at("date"), day)
    elif is_old(day, subject.as_of):
        message = (
            f"The declared PRIIPs figures are of {day}, more than twelve months ago. "
            "A key information document is reviewed every year: get the newest figures."
        )
        yield doubt("priips-old", message, declared.at("date"), day)


PRIIPS_RULES = RuleSet((risk_class_agrees, declared_in_time))
