"""Do the data give what the settings ask for?"""

from collections.abc import Iterator

from reportgen.figures.portfolio.values import PeriodFigures, Reason
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.findings import Finding, doubt, error, warning


def valued_at_as_of(figures: PortfolioFigures) -> Iterator[Finding]:
    valuations = figures.portfolio.valuations
    if isinstance(figures.value, Reason):
        message = f"There is {figures.value.text}. Bring the file up to date, or choose another --as-of."
        yield error("valuation-missing", message, valuations.at(valuations.days.argmax()))


def returns_given(figures: PortfolioFigures) -> Iterator[Finding]:
    settings = figures.portfolio.settings
    for key in dict.fromkeys([figures.report_period, "inception"]):
        period = figures.periods[key]
        if isinstance(period, PeriodFigures) and isinstance(period.result.twr, Reason):
            message = f"The portfolio's TWR is withheld: {period.result.twr.text}. Check the values and flows."
            yield warning("return-withheld", message, settings.at("valuations"))


def benchmark_gap(figures: PortfolioFigures) -> str | None:
    """Why the report's period has no benchmark or no attribution, though it should."""
    settings, period = figures.portfolio.settings, figures.periods[figures.report_period]
    if not isinstance(period, PeriodFigures) or not (settings.benchmark or settings.has_attribution):
        return None
    attributed = settings.has_attribution and period.attribution is not period.result.twr
    needed = [period.benchmark, period.attribution] if attributed else [period.benchmark]
    return next((each.text for each in needed if isinstance(each, Reason) and each.code != "idle"), None)


def benchmark_given(figures: PortfolioFigures) -> Iterator[Finding]:
    settings, period = figures.portfolio.settings, figures.periods[figures.report_period]
    if isinstance(period, PeriodFigures) and (reason := benchmark_gap(figures)):
        message = f"The benchmark is incomplete from {period.start} to {period.end}: {reason}. Add the data."
        yield warning("benchmark-missing", message, settings.at("benchmark" if settings.benchmark else "strategy"))
    for index in figures.portfolio.indices():
        if index.settings.type == "price":
            message = (
                f"'{index.settings.name}' leaves out income, which the portfolio counts. Use its total return index."
            )
            yield warning("benchmark-price", message, index.settings.at("type"))


def pauses_measured(figures: PortfolioFigures) -> Iterator[Finding]:
    measure = figures.measure
    for since, until in measure.empty:
        if (since, until) not in measure.pauses:
            message = (
                f"The portfolio is empty from {since} to {until}, but the benchmark lacks a level on one of these "
                "days, so it also covers time in which nothing was invested. Add those levels."
            )
            where = figures.portfolio.settings.at("flows")
            yield doubt("benchmark-invested", message, where, since, f"empty from {since}")


def costs_listed(figures: PortfolioFigures) -> Iterator[Finding]:
    settings, kinds = figures.portfolio.settings, figures.portfolio.flows.kind
    for key, kind in (("fees", "fee"), ("reclaimable_tax", "reclaimable_tax")):
        if getattr(settings, key) == "before" and kind not in kinds.names:
            message = f"`{key}: before` adds nothing back, as no flow has the kind `{kind}`. List them, or remove this."
            yield warning("cost-basis", message, settings.at(key))


def within_bands(figures: PortfolioFigures) -> Iterator[Finding]:
    lines = {line.group: line for line in figures.portfolio.settings.strategy}
    for each in figures.weights:
        if each.outside:
            message = f"'{each.group}' weighs {100 * each.weight:.2f} %, outside its band. The report marks this."
            yield warning("band", message, lines[each.group].at())


def overlays_declared(figures: PortfolioFigures) -> Iterator[Finding]:
    lines = {line.group: line for line in figures.portfolio.settings.strategy}
    for each in figures.weights:
        if each.group in lines and lines[each.group].hedge and each.value and not each.notional:
            message = f"'{each.group}' has a `hedge`, but no notional to measure it on. Fill the column `notional`."
            yield doubt("overlay-notional", message, lines[each.group].at("hedge"))
