"""The last step in loading a fund: what its classes need from the fund's and the house's settings together."""

from dataclasses import replace

from reportgen.load.series.interest import read_interest
from reportgen.load.tables.reader import Reader
from reportgen.model.fund import Fund
from reportgen.model.series.pence import main_unit
from reportgen.model.settings.house import HouseSettings


def completed(reader: Reader, fund: Fund, house: HouseSettings | None) -> Fund:
    """With its risk-free rates, and pounds for pence."""
    settings = fund.settings
    if (currency := main_unit(settings.currency)[0]) != settings.currency:
        settings = settings.model_copy(update={"currency": currency})
    currencies = [code for each in fund.classes for code in (*sorted(each.currencies), *each.settings.also_in)]
    for each in fund.classes:
        if each.settings.hedged:
            currencies += [currency, *(leaf.currency for link in each.benchmarks for leaf in link.index.leaves())]
    stated = [(each.risk_free_rate, each) for each in (settings, house) if each]
    return replace(
        fund,
        settings=settings,
        interest=read_interest(reader, currencies, *stated),
        simulated=tuple(replace(each, currency=main_unit(each.currency)[0]) for each in fund.simulated),
        other_portfolios=tuple(replace(each, currency=main_unit(each.currency)[0]) for each in fund.other_portfolios),
    )
