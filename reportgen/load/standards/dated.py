"""FundsXML's values by day: prices, payouts, assets, durations and index levels."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from reportgen.load.standards.delivery import Cells, Entry, Series
from reportgen.load.standards.nodes import RESEND, Node
from reportgen.model.findings import Finding, ReportError, error, warning

_NATURES = ("OFFICIAL", "ESTIMATED", "TECHNICAL")


def navs(share_class: Node, currency: str, findings: list[Finding]) -> Series:
    entries, unusable = [], dict[date, Node]()
    for price in _official(share_class.all("Prices/Price"), "PriceNature"):
        day, action = price.day("NavDate"), _action(price)
        if price.currency("PriceCurrency") != currency or (action != "D" and Decimal(price.number("NavPrice")) <= 0):
            unusable[day] = price
        else:
            cells = None if action == "D" else {"nav": price.number("NavPrice"), "currency": currency}
            entries.append((day, Entry(cells, price.where, action != "C")))
    return _series(entries, "NAV", unusable, f"above 0 in the class's currency, {currency}", findings)


def split_factors(share_class: Node) -> dict[date, str]:
    """An empty one takes an earlier file's back. 1 and 0 are what systems write on days without a split."""
    factors = {}
    for price in _official(share_class.all("Prices/Price"), "PriceNature"):
        factor = price.number("SplitFactor") if price.text("SplitFactor") and _action(price) != "D" else "1"
        if Decimal(factor) not in (0, 1):
            factors[price.day("NavDate")] = factor
        elif _action(price) != "C":
            factors.setdefault(price.day("NavDate"), "")
    return factors


def payouts(share_class: Node, currency: str, findings: list[Finding]) -> Series:
    entries = []
    for payout in _official(share_class.all("Distributions/Distribution"), "DividendStatus"):
        day, action = payout.day("ExDate"), _action(payout)
        cells: Cells | None = None
        if action != "D" and payout.flag("DistributionFlag") is False:
            message = (
                f"The payout of {day} is marked as not distributed, and is left out. Add it if the NAV fell by it."
            )
            findings.append(warning("import", message, payout.where))
            if action == "C":
                continue
        elif action != "D":
            amounts = payout.amounts("GrossDividendAmount/PerShare")
            paid_in = currency if currency in amounts else payout.currency("PaymentCurrency")
            if paid_in not in amounts or Decimal(amounts[paid_in]) < 0:
                raise payout.refuse(f"This payout has no GrossDividendAmount/PerShare of 0 or more. {RESEND}")
            cells = {"amount": amounts[paid_in], "currency": paid_in}
        entries.append((day, Entry(cells, payout.where, action != "C")))
    return _series(entries, "payout")


def assets(values: Iterable[Node], currency: str, findings: list[Finding]) -> Series:
    entries, unusable = [], dict[date, Node]()
    for value in _official(values, "TotalAssetNature"):
        day, amount = value.day("NavDate"), value.amounts("TotalNetAssetValue").get(currency)
        if amount and Decimal(amount) > 0:
            entries.append((day, Entry({"net_assets": amount, "currency": currency}, value.where)))
        else:
            unusable[day] = value
    return _series(entries, "amount of net assets", unusable, f"above 0 in {currency}", findings)


def durations(portfolios: Iterable[Node]) -> Series:
    entries = []
    for portfolio in portfolios:
        for code in portfolio.all("RiskCodes/RiskCode"):
            if code.text("ListedCode") == "MODIFIED DURATION" and (value := Decimal(code.number("Value"))):
                cells = {"modified_duration": str(value.quantize(Decimal("0.01"), ROUND_HALF_UP))}
                entries.append((portfolio.day("NavDate"), Entry(cells, code.where)))
    return _series(entries, "modified duration")


def levels(benchmark: Node, currency: str) -> dict[str, Series]:
    by_kind: dict[str, list[tuple[date, Entry]]] = {}
    for value in benchmark.all("Values/Value"):
        amounts = value.amounts("Value")
        if (own := next(iter(amounts)) if len(amounts) == 1 else currency) in amounts:
            entry = Entry({"level": amounts[own], "currency": own}, value.where)
            by_kind.setdefault(value.text("ValueType").lower(), []).append((value.day("Date"), entry))
    return {kind: _series(entries, "index level") for kind, entries in by_kind.items()}


def _official(nodes: Iterable[Node], path: str) -> Iterator[Node]:
    return (each for each in nodes if each.choice(path, _NATURES) == "OFFICIAL")


def _action(node: Node) -> str:
    return node.choice("ActionCode", ("C", "M", "D"), default="C")


def _series(
    entries: Iterable[tuple[date, Entry]],
    what: str,
    unusable: dict[date, Node] | None = None,
    needed: str = "",
    findings: list[Finding] | None = None,
) -> Series:
    """A correction wins wherever it stands, and a day that is deleted can be created anew."""
    series: Series = {}
    for day, entry in entries:
        earlier = series.get(day)
        if earlier is None or entry.corrects or earlier.cells is None:
            series[day] = Entry(entry.cells, entry.where, entry.corrects or earlier is not None)
        elif not earlier.corrects and not same_values(earlier.cells, entry.cells):
            message = f"Line {earlier.where.line} gives another {what} for {day}, and neither corrects. {RESEND}"
            raise ReportError(error("import", message, entry.where))
    if unusable and findings is not None and (lost := sorted(unusable.keys() - series.keys())):
        days = str(lost[0]) if len(lost) == 1 else f"{len(lost)} days from {lost[0]}"
        findings.append(warning("import", f"No {what} {needed} for {days}, so none is taken.", unusable[lost[0]].where))
    return series


def same_values(one: Cells | None, other: Cells | None) -> bool:
    """101.5 is 101.50."""

    def plain(cells: Cells | None) -> Cells | None:
        return cells and {key: text.rstrip("0").rstrip(".") if "." in text else text for key, text in cells.items()}

    return plain(one) == plain(other)
