"""The whole fund at the end of a financial year."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from math import fsum, isnan

import numpy as np

from reportgen.documents.annual.figures.overview import Closing, assets_at, first_day, has_accounts
from reportgen.documents.annual.figures.ratios import Ratio, ratios_at
from reportgen.figures.series.exchange import Exchange
from reportgen.model.fund import Fund
from reportgen.model.series.stand_in import StandIn


@dataclass(frozen=True)
class FundClosing:
    stated: float | None
    parts: tuple[float | None, ...]  # the classes' net assets in the fund's currency; None where they or a rate lack
    converted: bool
    stand_ins: tuple[StandIn, ...]  # of the closing rates
    ratios: tuple[Ratio, ...]

    @property
    def known(self) -> float:
        return fsum(part for part in self.parts if part is not None)

    @property
    def summed(self) -> float | None:
        return self.known if self.parts and None not in self.parts else None

    @property
    def net_assets(self) -> float | None:
        return self.summed if self.stated is None else self.stated


def fund_closing(fund: Fund, exchange: Exchange, day: date, closings: Mapping[str, Closing]) -> FundClosing:
    parts, stand_ins = list[float | None](), list[StandIn]()
    days, target = np.array([day], "datetime64[D]"), fund.settings.currency
    classes = [each for each in fund.classes if has_accounts(each, day)]
    for each in classes:
        amount = closings[each.id].net_assets if each.id in closings else None
        pair = (each.currency_on(day), target, each.settings.max_nav_age)
        rate = float(exchange.on(days, *pair)[0])
        parts.append(None if amount is None or isnan(rate) else amount * rate)
        stand_ins += exchange.stand_ins(days, *pair)
    first = min(first_day(each, day) for each in fund.classes)
    converted = any(each.currency_on(day) != target for each in classes)
    stated = assets_at(fund, first, day)
    return FundClosing(stated, tuple(parts), converted, tuple(stand_ins), ratios_at(fund, first, day))
