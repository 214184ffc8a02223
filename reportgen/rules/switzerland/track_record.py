"""mn 59-63: whose track record a share class shows."""

from collections.abc import Iterator

from reportgen.figures.classes import Measured
from reportgen.model.findings import Finding, error, warning
from reportgen.model.fund import ShareClass
from reportgen.rules.subject import Subject, per_class

_MEANING = {
    "same_policy": "policy, character and style of management are largely unchanged",
    "same_costs": "commissions and costs are largely unchanged",
    "larger": "it was the larger of the merged funds",
}
_CONDITIONS = {
    "restructuring": ("sfama-59", ("same_policy", "same_costs")),
    "merger": ("sfama-60", ("same_policy", "larger")),
    "repatriation": ("sfama-61", ("same_policy", "same_costs", "larger")),
}


@per_class
def predecessor_conditions(subject: Subject, measured: Measured) -> Iterator[Finding]:
    if before := measured.share_class.settings.predecessor:
        rule, conditions = _CONDITIONS[before.kind]
        for name in conditions:
            if not getattr(before, name):
                message = (
                    f"The track record of '{before.name}' may be used only if {_MEANING[name]}. "
                    f"If so, declare `{name}: true`; otherwise remove `predecessor`."
                )
                yield error(rule, message, before.at(name))


def classes_apart(subject: Subject) -> Iterator[Finding]:
    seen: dict[bytes, ShareClass] = {}
    for share_class in (each.share_class for each in subject.figures.classes):
        other = seen.setdefault(share_class.prices.series.to_numpy().tobytes(), share_class)
        same = f"Classes {other.id} and {share_class.id} have the same NAVs"
        if other.currency != share_class.currency:
            message = f"{same} in different currencies. Give each its own file; `also_in` converts."
            yield warning("sfama-63", message, share_class.settings.at("nav"))
        elif other.settings.management_fee != share_class.settings.management_fee:
            message = f"{same} despite different fees. Give each its own file."
            yield warning("sfama-62", message, share_class.settings.at("nav"))
