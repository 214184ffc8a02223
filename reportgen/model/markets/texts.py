"""What a fund's sheets say in one market, once the house's, the market's and the fund's settings are combined."""

from dataclasses import dataclass

from reportgen.model.markets.sold_in import market_settings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.model.text import Text


@dataclass(frozen=True)
class MarketTexts:
    documents_at: Text | None
    investor_rights_at: Text | None
    sfdr_at: Text | None
    legal: Text | None  # in place of the house's
    representative: Text | None
    paying_agent: Text | None


def market_texts(house: HouseSettings, fund: FundSettings, code: str) -> MarketTexts:
    own = market_settings(house, code)
    return MarketTexts(
        documents_at=own.documents_at or fund.documents_at or house.documents_at,
        investor_rights_at=own.investor_rights_at,
        sfdr_at=fund.sfdr_at or (own.sfdr_at if fund.sfdr_article in ("8", "9") else None),
        legal=own.legal or house.legal,
        representative=fund.representatives.get(code),
        paying_agent=fund.paying_agents.get(code),
    )
