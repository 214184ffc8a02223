"""A FundsXML 4 file to a delivery: its funds and classes, and what describes them."""

from collections.abc import Iterator, Mapping
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

from reportgen.load.standards import dated
from reportgen.load.standards.delivery import Cells, DeliveredBenchmark, DeliveredClass, DeliveredFund, Delivery
from reportgen.load.standards.nodes import RESEND, Node, parse
from reportgen.load.standards.positions import inventories
from reportgen.load.tables.limits import FILE_BYTES, Unreadable, check_size
from reportgen.model.findings import Finding, ReportError, Where, collect, error, raise_errors

_LANGUAGES = ("de", "en", "fr", "it")
_INCOME = {"D": "distributing", "P": "distributing", "R": "accumulating"}


def read_fundsxml(path: Path) -> Delivery:
    root = parse(_content(path), str(path))
    if root.tag != "FundsXML4":
        hint = "Ask the supplier for version 4." if root.tag == "FundsXML" else "`import` reads no other format."
        raise root.refuse(f"This is not FundsXML 4: it starts with <{root.tag[:40]}>, not <FundsXML4>. {hint}")
    operation = root.choice("ControlData/DataOperation", ("INITIAL", "AMEND", "DELETE"), default="INITIAL")
    if operation == "DELETE":
        raise root.one("ControlData/DataOperation").refuse(
            "This file withdraws a whole delivery, which is not done for you. Leave it out, and import the "
            "delivery that replaces it, or delete the rows yourself."
        )
    assets = {each.text("UniqueID"): each for each in root.all("AssetMasterData/Asset")}
    funds, findings = list[DeliveredFund](), list[Finding]()
    for fund in root.all("Funds/Fund"):
        for each in fund.all("Subfunds/Subfund") or [fund]:
            with collect(findings):
                funds.append(_fund(each, fund, assets, findings))
    raise_errors(findings)
    if not funds:
        raise root.refuse("This file has no Funds/Fund, so there is nothing to import. Leave it out.")
    day, supplier = root.day("ControlData/ContentDate"), root.text("ControlData/DataSupplier/Name")
    return Delivery(_generated(root), day, operation == "AMEND", supplier, funds, findings)


def _content(path: Path) -> bytes:
    try:
        check_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(FILE_BYTES)
    except Unreadable as failure:
        raise ReportError(error("import", str(failure), Where(str(path)))) from None
    except OSError as failure:
        raise ReportError(error("file", f"Cannot read this: {failure.strerror}.", Where(str(path)))) from None


def _generated(root: Node) -> datetime:
    node = root.one("ControlData/DocumentGenerated")
    try:
        moment = datetime.fromisoformat(node.text("."))
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        raise node.refuse(f"DocumentGenerated is no time like 2024-12-31T18:00:00. {RESEND}") from None


def _fund(fund: Node, umbrella: Node, assets: Mapping[str, Node], findings: list[Finding]) -> DeliveredFund:
    """A single fund is its own umbrella."""
    name, currency = fund.one("Names/OfficialName").text("."), fund.currency("Currency")
    statics = [*fund.all("SubfundStaticData"), *umbrella.all("FundStaticData")]
    dynamic = f"{fund.tag}DynamicData"
    portfolios = fund.all(f"{dynamic}/Portfolios/Portfolio")
    closed = next(filter(None, (each.optional_day("LiquidationDate") for each in statics)), "")
    classes = (*fund.all("SingleFund/ShareClasses/ShareClass"), *fund.all("ShareClasses/ShareClass"))
    translated = {f"name_{each}": fund.text(f"Names/LanguageNames/Name[@language='{each}']") for each in _LANGUAGES}
    management = fund.text("SingleFund/SingleFundStaticData/ManagementType", "SubfundStaticData/ManagementType")
    settings = {"name": name, "currency": currency, "management": management.lower()} | translated
    return DeliveredFund(
        name=name,
        umbrella="" if fund is umbrella else umbrella.text("Names/OfficialName"),
        lei=fund.text("Identifiers/LEI"),
        settings=_given(settings | _static(statics) | _objective(fund)),
        classes=[_share_class(each, closed, findings) for each in classes],
        facts={
            "net_assets": dated.assets(fund.all(f"{dynamic}/TotalAssetValues/TotalAssetValue"), currency, findings),
            "modified_duration": dated.durations(portfolios),
        },
        benchmarks=list(_benchmarks(fund, currency)),
        holdings=inventories(portfolios, assets, currency),
        where=fund.where,
    )


def _static(statics: list[Node]) -> Cells:
    """What a subfund does not say is its umbrella's."""

    def first(*paths: str) -> str:
        return next(filter(None, (each.text(*paths) for each in statics)), "")

    return {
        "domicile": first("DomicileCountry"),
        "legal_form": first("UnlistedLegalStructure", "ListedLegalStructure"),
        "management_company": first("InvestmentCompany/Name"),
        "asset_manager": first("Managers/Manager/Name"),
        "custodian": first("Custodian/Name"),
        "financial_year_end": next(filter(None, map(_year_end, statics)), ""),
        "sfdr_article": first("SFDRProductType").strip("0"),
    }


def _objective(fund: Node) -> Cells:
    """The latest in each language. An umbrella's text is not about any one subfund."""
    texts = fund.all(f"{fund.tag}StaticData/FundTexts/FundText")
    strategies = (each for each in texts if each.text("ListedType") == "INVESTMENT STRATEGY")
    latest = {each.text("Language").lower(): each for each in sorted(strategies, key=lambda each: each.text("Date"))}
    return {f"objective_{each}": latest[each].text("Content") for each in _LANGUAGES if each in latest}


def _year_end(static: Node) -> str:
    for path, days_after in (("EndOfFiscalYear", 0), ("StartOfFiscalYear", 1)):
        for node in static.all(path):
            try:
                end = date(2000, int(node.text("Month")), int(node.text("Day"))) - timedelta(days_after)
            except (ValueError, OverflowError):
                raise node.refuse(f"{path} has no Day and Month that exist. {RESEND}") from None
            return f"2000-{end:%m-%d}".replace("02-29", "02-28")  # Excel would make a mess of a day without a year
    return ""


def _share_class(node: Node, fund_closed: str, findings: list[Finding]) -> DeliveredClass:
    currency, hedged = node.currency("Currency"), node.flag("CurrencyHedgedFlag")
    settings = {
        "class_currency": currency,
        "valor": node.text("Identifiers/SwissValorenCode"),
        "wkn": node.text("Identifiers/GermanWKN"),
        "launch": node.optional_day("InceptionDate"),
        "closed": node.optional_day("LiquidationDate") or fund_closed,
        "income": _INCOME.get(node.text("ShareClassType/EarningUse"), ""),
        "hedged": "" if hedged is None else "yes" if hedged else "no",
    }
    series = {
        "nav": dated.navs(node, currency, findings),
        "distributions": dated.payouts(node, currency, findings),
        "assets": dated.assets(node.all("TotalAssetValues/TotalAssetValue"), currency, findings),
    }
    name, isin = node.text("Names/OfficialName"), node.text("Identifiers/ISIN").upper()
    if not name and not isin:
        raise node.refuse(f"This class has neither an ISIN nor an OfficialName. {RESEND}")
    code = node.text("ShareClassType/Code")
    return DeliveredClass(name, code, isin, _given(settings), series, dated.split_factors(node), node.where)


def _benchmarks(fund: Node, currency: str) -> Iterator[DeliveredBenchmark]:
    described = {each.text("BenchmarkID"): each for each in fund.all(f"{fund.tag}StaticData/Benchmarks/Benchmark")}
    valued = {each.text("BenchmarkID"): each for each in fund.all(f"{fund.tag}DynamicData/Benchmarks/Benchmark")}
    for name in described | valued:
        settings: Cells = {}
        if static := described.get(name):
            uses = {each.element.get("ListedType") or each.text(".") for each in static.all("BenchmarkUsage")}
            if uses and "OFFICIAL" not in uses:
                continue
            settings = _given({"benchmark": static.text("Name"), "benchmark_currency": static.text("Currency")})
        levels = dated.levels(valued[name], settings.get("benchmark_currency", currency)) if name in valued else {}
        yield DeliveredBenchmark(name, settings, levels)


def _given(cells: Cells) -> Cells:
    """A file that is silent on a value does not withdraw it."""
    return {key: text for key, text in cells.items() if text}
