"""FundsXML's positions, with the terms of the assets that they name, as rows of a holdings table."""

import re
from collections.abc import Iterable, Mapping
from datetime import date

from reportgen.load.standards.delivery import Cells, Inventory
from reportgen.load.standards.nodes import RESEND, Node

# In words that the holdings' reader knows in every language. Accrued fees count with cash, as on a balance sheet.
_ASSET_CLASSES = {
    code: label
    for label, codes in {
        "Equities": "EQ RI RT",
        "Bonds": "BO",
        "Funds": "SC",
        "Derivatives": "WA OP FU FX SW",
        "Cash": "AC CM FE",
        "Time deposits": "FT",
        "Money market": "CP RP",
        "Real estate": "RE",
        "Commodities": "CO",
        "Alternative investments": "PE CR",
        "Certificates": "CE",
        "Loans": "LO",
        "Indices": "IX",
    }.items()
    for code in codes.split()
}
_NOT_CREDIT = re.compile(r"ESG|MSCI|sustain|outlook", re.I)


def inventories(portfolios: Iterable[Node], assets: Mapping[str, Node], currency: str) -> dict[date, Inventory]:
    found: dict[date, Inventory] = {}
    for portfolio in portfolios:
        day = portfolio.day("NavDate")
        if rows := [_row(each, assets, currency, day) for each in portfolio.all("Positions/Position")]:
            earlier = found.setdefault(day, Inventory(rows, portfolio.where))
            if earlier.rows != rows:
                raise portfolio.refuse(f"Line {earlier.where.line} gives other positions for {day}. {RESEND}")
    return found


def _row(position: Node, assets: Mapping[str, Node], currency: str, day: date) -> Cells:
    asset = assets.get(name := position.one("UniqueID").text("."))
    if asset is None:
        raise position.refuse(f"AssetMasterData has no asset '{name[:60]}', so this position has no name. {RESEND}")
    weight, value = _rate(position, "TotalPercentage"), position.amounts("TotalValue").get(currency, "")
    if not weight and not value:
        raise position.refuse(f"This position has neither a TotalPercentage nor a TotalValue in {currency}. {RESEND}")
    is_zero = asset.text("AssetDetails/*/Coupon/Type") == "zero"
    coupon = _rate(asset, "AssetDetails/*/InterestRate") or _rate(asset, "AssetDetails/*/Coupon/InterestRate")
    return {
        "name": asset.text("Name") or name,
        "isin": asset.text("Identifiers/ISIN") or position.text("Identifiers/ISIN"),
        "weight": weight,
        f"market value {currency}": value,
        "asset class": _ASSET_CLASSES.get(kind := asset.text("AssetType"), kind),
        "country": asset.text("Country", "AssetDetails/*/Issuer/Address/Country"),
        "currency": asset.text("Currency") or position.text("Currency"),
        "coupon": coupon or ("0%" if is_zero else ""),
        "maturity": asset.optional_day("AssetDetails/*/MaturityDate"),
        "rating": _rating(asset, day),
    }


def _rate(node: Node, path: str) -> str:
    return f"{node.number(path)}%" if node.text(path) else ""


def _rating(asset: Node, day: date) -> str:
    """Each agency's latest up to that day; several make a split rating."""
    latest = []
    for agency in asset.all("Ratings/Rating"):
        grades = [
            (each.day("Date"), each.text("Value"))
            for each in agency.all("Rating")
            if not _NOT_CREDIT.search(f"{agency.text('RatingCompany')} {each.text('Description')}")
        ]
        latest += [grade for _, grade in sorted(each for each in grades if each[0] <= day)[-1:] if grade]
    return "/".join(dict.fromkeys(latest))
