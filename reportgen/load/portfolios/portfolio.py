"""A portfolio's settings to a portfolio with its data."""

from datetime import date

from reportgen.load.portfolios.flows import read_flows
from reportgen.load.portfolios.valuations import read_valuations
from reportgen.load.series.benchmarks import read_benchmarks, read_index
from reportgen.load.series.interest import read_interest
from reportgen.load.settings.validation import read_settings
from reportgen.load.tables.reader import Reader
from reportgen.load.waivers import with_signed_waivers
from reportgen.model.findings import Finding, closest, collect, error, raise_errors, suggest, warning
from reportgen.model.portfolio import Portfolio, Target, Valuations, plain_indices
from reportgen.model.series.pence import main_unit
from reportgen.model.settings.house import HouseSettings
from reportgen.model.settings.portfolio import PortfolioSettings, StrategyLine


def read_portfolio(
    reader: Reader,
    portfolio_id: str,
    file: str,
    languages: tuple[str, ...],
    house: HouseSettings | None,
    as_of: date | None,
) -> Portfolio:
    settings = read_settings(PortfolioSettings, reader.files, file, languages, reader.findings)
    settings = with_signed_waivers(reader.files, portfolio_id, settings, as_of)
    findings: list[Finding] = []
    targets = []
    with collect(findings):
        valuations = read_valuations(reader, settings)
        findings += _check_groups(settings, valuations)
        flows = read_flows(reader, settings, valuations)
    with collect(findings):
        benchmarks = read_benchmarks(reader, settings.benchmark, settings.currency)
    for line in settings.strategy:
        with collect(findings):
            targets.append(_read_target(reader, line, settings.currency))
    if (currency := main_unit(settings.currency)[0]) != settings.currency:  # written in pence, shown in pounds
        settings = settings.model_copy(update={"currency": currency})
    with collect(findings):
        stated = ((each.risk_free_rate, each) for each in (settings, house) if each)
        interest = next(iter(read_interest(reader, [currency], *stated)), None)
    raise_errors(findings)
    reader.findings += findings
    currencies = {main_unit(each)[0] for each in (currency, *valuations.currency.names, *flows.currency.names) if each}
    currencies |= {group.currency for group in settings.groups.values() if group.currency}
    currencies |= {index.currency for index in plain_indices(tuple(targets), benchmarks)}
    return Portfolio(
        portfolio_id, frozenset(currencies), settings, valuations, flows, tuple(targets), benchmarks, interest
    )


def _read_target(reader: Reader, line: StrategyLine, currency: str) -> Target:
    if line.hedge is None:
        return Target(line, read_benchmarks(reader, line.benchmark, currency), None)
    return Target(
        line, (), (read_index(reader, line.hedge.long, currency), read_index(reader, line.hedge.short, currency))
    )


def _check_groups(settings: PortfolioSettings, valuations: Valuations) -> list[Finding]:
    held, planned = valuations.groupings[settings.group_by].names, [line.group for line in settings.strategy]
    unplanned = [name for name in held if name not in planned]
    unheld = [line for line in settings.strategy if line.group not in held]
    findings = []
    for line in unheld:
        message = f"No row of {valuations.file} has '{line.group}' as its `{settings.group_by}`"
        if len(unheld) == len(planned):
            hint = f"Check `group_by` and the spelling. {suggest(line.group, held)}"
            findings.append(error("strategy", f"{message}. {hint}", line.at("group")))
        elif match := closest(line.group, unplanned):
            hint = f"Did you mean '{match}'? If not, add '{match}' to the strategy with a weight of 0%."
            findings.append(error("strategy", f"{message}. {hint}", line.at("group")))
        else:
            findings.append(warning("strategy", f"{message}, so it counts as not held.", line.at("group")))
    if planned and unplanned:
        listed = ", ".join(f"'{name}'" for name in unplanned[:10]) + (", ..." if len(unplanned) > 10 else "")
        message = f"Held, but not in the strategy: {listed}. Each counts as an overweight. Add it with a weight of 0%."
        findings.append(warning("strategy", message, settings.at("strategy")))
    known = dict.fromkeys(
        [*planned, *settings.also_by, *(name for labels in valuations.groupings.values() for name in labels.names)]
    )
    for name in settings.groups:
        if name not in known:
            findings.append(
                error("settings", f"There is no group '{name}'. {suggest(name, known)}", settings.at("groups"))
            )
    return findings
