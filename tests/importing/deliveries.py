"""Small fictional FundsXML 4 files, and the folder that they give."""

import csv
from xml.sax.saxutils import escape

from tests.support import run

A, B = "CH0999100016", "CH0999100024"
FUND = "imported/muster-bond"
NAV = f"{FUND}/classes/a/nav.csv"
RANGE = "imported/range.csv"


def tags(**values):
    return "".join(f"<{key}>{value}</{key}>" for key, value in values.items() if value not in (None, "")) + "\n"


def amounts(**by_currency):
    return "".join(f'<Amount ccy="{currency}">{value}</Amount>' for currency, value in by_currency.items())


def price(day, nav, action="C", nature="OFFICIAL", currency="CHF", split=None):
    inner = tags(ActionCode=action, NavDate=day, PriceCurrency=currency, PriceNature=nature, NavPrice=nav)
    return f"<Price>{inner.strip()}{tags(SplitFactor=split).strip()}</Price>\n"


def payout(day, gross, action="C", status="OFFICIAL", paid=None):
    return tags(
        Distribution=tags(
            ActionCode=action,
            DividendStatus=status,
            ExDate=day,
            PaymentDate="2030-01-01",
            PaymentCurrency="EUR",
            GrossDividendAmount=tags(Total=amounts(CHF=99999), PerShare=amounts(EUR=77, CHF=gross)),
            NetDividendAmount=tags(PerShare=amounts(CHF=0.01)),
            DistributionFlag=paid,
        )
    )


def assets(day, amount, nature="OFFICIAL"):
    value = amounts(USD=1, CHF=amount)
    return tags(TotalAssetValue=tags(NavDate=day, TotalAssetNature=nature, TotalNetAssetValue=value))


def share_class(*prices, name="Muster Bond - Class A", isin=A, payouts="", size="", more=""):
    head = tags(Identifiers=tags(ISIN=isin), Names=tags(OfficialName=escape(name)), Currency="CHF") + more
    return tags(ShareClass=head + tags(Prices="".join(prices), TotalAssetValues=size, Distributions=payouts))


def portfolio(day, **weights):
    """Of a fund of 50 million."""
    positions = "".join(
        tags(Position=tags(UniqueID=name, TotalValue=amounts(EUR=1, CHF=weight * 500_000), TotalPercentage=weight))
        for name, weight in weights.items()
    )
    return tags(Portfolios=tags(Portfolio=tags(NavDate=day, Positions=positions)))


def bond(key, name, coupon, maturity, **ratings):
    agencies = (
        tags(Rating=tags(RatingCompany=agency) + "".join(tags(Rating=tags(Date=d, Value=v)) for d, v in grades.items()))
        for agency, grades in ratings.items()
    )
    details = tags(Bond=tags(MaturityDate=maturity, InterestRate=coupon, IssueYield=9))
    head = tags(UniqueID=key, Currency="CHF", Country="CH", Name=escape(name), AssetType="BO", AssetDetails=details)
    return tags(Asset=head + tags(Ratings="".join(agencies)))


MASTER = (
    bond("alpha", "Alpha Werke", 2, "2027-06-30", SP={"2023-01-01": "AA", "2020-01-01": "B", "2030-01-01": "D"})
    + bond("beta", "Beta Bahn", 0.125, "2033-06-30", SP={"2023-01-01": "A"}, MSCI={"2023-01-01": "CCC"})
    + tags(Asset=tags(UniqueID="cash", Currency="CHF", Name="Sichtkonto 1", AssetType="AC"))
)


def fund(*classes, name="Muster Bond", static="", dynamic="", kind="Fund"):
    listed = tags(ShareClasses="".join(classes))
    parts = {f"{kind}StaticData": static, f"{kind}DynamicData": dynamic}
    head = tags(Names=tags(OfficialName=escape(name)), Currency="CHF", **parts)
    return tags(**{kind: head + (tags(SingleFund=listed) if kind == "Fund" else listed)})


def document(*funds, day="2024-11-30", made=None, operation=None, master=MASTER):
    supplier = tags(Name="Muster Fondsleitung AG")
    control = tags(
        DocumentGenerated=made or f"{day}T20:00:00", ContentDate=day, DataSupplier=supplier, DataOperation=operation
    )
    body = tags(ControlData=control, Funds="".join(funds), AssetMasterData=master)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<FundsXML4>\n{body}</FundsXML4>\n'


def prices(*given, **control):
    return document(fund(share_class(*given)), **control)


def imported(folder, *documents, status=0):
    """Runs the command, and gives what it says."""
    paths = [folder.parent / f"delivery-{number}.xml" for number in range(len(documents))]
    for path, text in zip(paths, documents, strict=True):
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
    result = run("import", *paths, "--to", folder)
    assert result.exit_code == status, result.output
    return result.output


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def navs(folder, name=NAV):
    return {row["date"]: row["nav"] for row in rows(folder / name)}


def edit(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


def fill(folder, key, **cells):
    """Writes into a row of the range, as a user would."""
    table = [row | (cells if row["# import id"] == key else {}) for row in rows(folder / RANGE)]
    with (folder / RANGE).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in table for name in row)))
        writer.writeheader()
        writer.writerows(table)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
