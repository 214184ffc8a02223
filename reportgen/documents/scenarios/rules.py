"""What the scenarios need. No rule for advertising applies to them."""

from collections.abc import Iterator

from reportgen.figures.classes import Measured
from reportgen.figures.priips.whole import Priips, priips
from reportgen.model.findings import Finding, doubt, warning
from reportgen.rules.eu.priips import once_for_classes
from reportgen.rules.subject import RuleSet, Subject

# Of a yearly return. From the second, a move of the moderate scenario calls for a new document (article 15).
_NOTICED, _MATERIAL = 0.01, 0.05


@once_for_classes
def scenarios_possible(subject: Subject, measured: Measured) -> Iterator[Finding]:
    where = measured.share_class.settings.at()
    if not (figures := priips(measured.measure, subject.house.settings)):
        message = "No scenarios are made without a `holding_period`. Give it in years, on the fund or the class."
        yield warning("priips-holding-period", message, where)
    elif not (month := figures.scenarios):
        lacks = "Only the declared scenarios are shown" if figures.is_complete else "No scenarios are made"
        yield warning("priips-history", f"{lacks}: {figures.reasons['scenarios']}.", where)
    else:
        if month.filled_until and month.costs.ongoing is None:
            message = (
                "The benchmark fills the history with no costs deducted, which flatters the scenarios. "
                "State the `ter`, or `priips: {ongoing_cost: ...}`."
            )
            yield doubt("priips-costs", message, where)
        yield from _differences(figures)
    if figures and figures.declared_outcomes and not figures.declared.date:
        message = "The declared scenarios have no `date`, so nobody will notice when they are old. Add it."
        yield warning("priips-old", message, figures.declared.at())


def _differences(figures: Priips) -> Iterator[Finding]:
    """Houses differ so widely on the stress scenario that its difference is only printed."""
    gaps = [(abs(one.yearly - ours.yearly), one, ours) for one, ours in figures.pairs() if one.scenario != "stress"]
    moderate = [each for each in gaps if (each[1].years, each[1].scenario) == (figures.holding_period, "moderate")]
    material = [each for each in moderate if each[0] > _MATERIAL]
    if not (noticed := material or [each for each in gaps if each[0] > _NOTICED]):
        return
    _, declared, ours = max(noticed, key=lambda each: each[0])
    message = (
        f"The declared {declared.scenario} scenario at {declared.years:g} year(s) returns {declared.yearly:.1%}, and "
        f"ours {ours.yearly:.1%}. The declared one is printed, with ours below it."
    )
    where = figures.declared.at("scenarios")
    if material:
        message += " The key information document probably needs a revision."
        yield doubt("priips-declared", message, where, facts=f"moderate {declared.yearly:.4f}")
    else:
        yield warning("priips-declared", message, where)


RULES = {"*": RuleSet((scenarios_possible,))}
