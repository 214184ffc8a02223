"""The house's `fx` entries to exchange rates."""

import re
from collections.abc import Iterable

from reportgen.load.tables.reader import Reader
from reportgen.load.tables.values.currencies import CODES
from reportgen.model.findings import Finding, ReportError, Where, collect, error, warning
from reportgen.model.fund import Fund
from reportgen.model.quotes import Rate
from reportgen.model.settings.fx import FxSettings
from reportgen.model.settings.source import Source


def currencies_of(fund: Fund) -> set[str]:
    """Those that it may need rates for."""
    currencies = {peer.currency for peer in fund.peers}
    if fund.settings.category:
        currencies.add(fund.settings.category.currency or fund.settings.currency)
    for share_class in fund.classes:
        currencies |= {share_class.currency, *share_class.settings.also_in}
        currencies |= {leaf.currency for link in share_class.benchmarks for leaf in link.index.leaves()}
    return currencies


def read_rates(
    reader: Reader, entries: Iterable[FxSettings], currencies: set[str], findings: list[Finding]
) -> tuple[Rate, ...]:
    """Pairs come before the ECB's rates, and so are preferred. Of the ECB's, only those in use are read."""
    entries = list(entries)
    rates: list[Rate] = []
    for entry in entries:
        with collect(findings):
            if entry.pair and entry.rates:
                if any({rate.base, rate.quote} == set(entry.pair) for rate in rates):
                    message = f"{'/'.join(entry.pair)} is given twice. Keep one; the inverse is derived."
                    raise ReportError(error("settings", message, entry.at("pair")))
                rates.append(Rate(*entry.pair, reader.series(entry.rates, "rate"), entry.per))
                findings += _doubt_direction(reader, entry.rates, *entry.pair)
    wanted = currencies.union(*(entry.pair or () for entry in entries))
    for entry in entries:
        with collect(findings):
            if entry.ecb:
                headers = [header.upper() for header in reader.headers(Source(file=entry.ecb))]
                if not CODES.intersection(headers):
                    message = "This is not the ECB's file: it has no column per currency. Use eurofxref-hist.zip."
                    raise ReportError(error("table", message, Where(entry.ecb)))
                for currency in sorted(wanted.intersection(headers) - {"EUR"}):
                    source = Source(file=entry.ecb, value=currency)
                    rates.append(Rate("EUR", currency, reader.series(source, "rate")))
    return tuple(rates)


def _doubt_direction(reader: Reader, source: Source, base: str, quote: str) -> list[Finding]:
    """Only a warning: some publishers write CHF/EUR for francs per euro."""
    with reader.select_series(source, "rate") as rows:
        for text in (rows.label("value"), *source.where.values()):
            if re.search(rf"{quote}\W?{base}", text, re.I):
                message = (
                    f"'{text}' is used as {quote} for one {base}. If it is the reverse, write `pair: {quote}/{base}`."
                )
                return [warning("rate-direction", message, Where(source.file, rows.columns.header.line))]
    return []
