"""The house's `fx` entries to exchange rates."""

import re
from collections.abc import Iterable

from reportgen.load.series.quotes import read_quotes
from reportgen.load.tables.cells import clean
from reportgen.load.tables.reader import Reader
from reportgen.load.tables.values.currencies import CODES
from reportgen.model.findings import Finding, ReportError, Where, collect, doubt, error
from reportgen.model.fund import Fund
from reportgen.model.series.pence import main_unit
from reportgen.model.series.quotes import Rate
from reportgen.model.settings.series.fx import FxSettings
from reportgen.model.settings.source import Source

_TITLE_ROWS = 20


def currencies_of(fund: Fund) -> set[str]:
    """Those that it may need rates for."""
    currencies = {code for peer in fund.peers for code in peer.currencies} | {fund.settings.currency}
    if fund.settings.category:
        currencies.add(main_unit(fund.settings.category.currency or fund.settings.currency)[0])
    for share_class in fund.classes:
        currencies |= {*share_class.currencies, *share_class.settings.also_in}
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
                (base, in_base), (quote, in_quote) = map(main_unit, entry.pair)
                if any({rate.base, rate.quote} == {base, quote} for rate in rates):
                    message = f"{'/'.join(entry.pair)} is given twice. Keep one; the inverse is derived."
                    raise ReportError(error("settings", message, entry.at("pair")))
                rates.append(
                    Rate(base, quote, read_quotes(reader, entry.rates, "rate"), entry.per * in_quote / in_base)
                )
                findings += _doubt_direction(reader, entry.rates, *entry.pair)
    wanted = currencies.union(*((rate.base, rate.quote) for rate in rates))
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
    """Only a doubt: some publishers write CHF/EUR for francs per euro."""
    reverse = re.compile(
        rf"(?<![a-z]){quote}\W?{base}|\b10*\s*{quote}\s*=[\W\dx]*{base}\b"
        rf"|\b{base}\s+(?:per|pro|je|pour|par|for|für)\s+(?:10*\s+|one\s+|un\s+)?{quote}\b",
        re.I,
    )
    with reader.select_series(source, "rate") as rows:
        header = rows.columns.header
        own = [(text, header.line) for text in (rows.label("value"), *source.where.values())]
        # What stands above a table of several series may be about another one.
        alone = rows.columns.kinds.count("number") == 1
        above = [
            (clean(cell), int(header.grid.lines[row]))
            for row in range(min(header.start, _TITLE_ROWS))
            for column, cell in enumerate(header.grid.row(row))
            if alone or column == rows.found["value"]
        ]
    # Words that spell the direction out settle it, whatever code stands beside them.
    right = re.compile(rf"\b10*\s*{base}\s*=[\W\dx]*{quote}\b", re.I)
    if any(right.search(text) for text, _ in above):
        return []
    for text, line in own + above:
        if reverse.search(text):
            message = f"'{text}' is used as {quote} for one {base}. If it is the reverse, write `pair: {quote}/{base}`."
            return [doubt("rate-direction", message, Where(rows.source.file, line))]
    return []
