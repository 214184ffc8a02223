"""What a class has paid out of late."""

from datetime import date
from math import fsum, prod

from reportgen.figures.values import ClassFigures, Dated
from reportgen.model.fund import ShareClass
from reportgen.model.period import months_back


def last_distribution(share_class: ShareClass, as_of: date) -> Dated | None:
    paid = [each for each in share_class.distributions if each.ex_date <= as_of and each.type != "withholding_tax"]
    if not paid:
        return None
    day = max(each.ex_date for each in paid)
    return Dated(day, fsum(each.amount for each in paid if each.ex_date == day))


def distribution_yield(share_class: ShareClass, figures: ClassFigures) -> float | None:
    """Twelve months' gross income distributions, in today's units, over the price."""
    since = months_back(figures.as_of, 12)
    if not share_class.settings.distribution_yield or figures.price is None or share_class.launch > since:
        return None
    priced = figures.price.date or figures.as_of
    paid = fsum(
        each.amount / prod(split.ratio for split in share_class.splits if each.ex_date < split.date <= priced)
        for each in share_class.distributions
        if since < each.ex_date <= priced and each.type == "income"
    )
    return paid / figures.price.value
