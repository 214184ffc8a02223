"""The performance tables and the account of the benchmarks."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from reportgen.documents.annual.figures.benchmarks import disclosures
from reportgen.documents.annual.figures.calendar import Calendar, Slot
from reportgen.documents.annual.figures.scope import scope
from reportgen.figures.classes import FundFigures, Measured, class_figures
from reportgen.figures.measure import Measure
from reportgen.model.findings import Finding, doubt, error, warning
from reportgen.model.period import Period, is_month_end
from reportgen.rules.data.lists import DATA_RULES
from reportgen.rules.subject import Subject


def figures_complete(subject: Subject) -> Iterator[Finding]:
    """One finding per class and rule, naming all its periods without a figure. A declared pause is no gap."""
    calendar = scope(subject).calendar
    for each in scope(subject).returns:
        figures, gaps = each.figures, dict[tuple[str, bool], list[tuple[Period, str]]]()
        for slot in calendar.slots:
            if (period := figures.periods.get(slot.key)) is None:
                continue
            rule = _demanded_by(slot, calendar) if each.measure.share_class.is_open(subject.as_of) else None
            if period.value is None:
                key = (rule, True) if rule and figures.converted_from is None else ("annual-gap", False)
                if not any(event.kind in ("suspended", "dormant") for event in period.events):
                    gaps.setdefault(key, []).append((period.period, period.reasons["value"]))
            elif period.benchmark is None and figures.benchmark:
                gaps.setdefault(("sfama-38", bool(rule)), []).append((period.period, period.reasons["benchmark"]))
        for (name, required), periods in gaps.items():
            listed = ", ".join(dict.fromkeys(f"{period.start} to {period.end}" for period, _ in periods))
            message = (
                f"The annual section has no {'benchmark ' if name == 'sfama-38' else ''}figure in {figures.currency} "
                f"for class {figures.share_class} for {listed}: {periods[0][1]}. Add the missing values."
            )
            finding = (error if required else warning)(name, message, each.measure.share_class.settings.at())
            yield replace(finding, share_class=figures.share_class)


def _demanded_by(slot: Slot, calendar: Calendar) -> str | None:
    if slot in calendar.of("year")[:3]:
        return "sfama-27" if slot == calendar.of("year")[0] else "sfama-28"
    return "cisa-89" if slot.kind == "financial" and slot.period == calendar.financial_years[0] else None


def closings_valued(subject: Subject) -> Iterator[Finding]:
    """The data rules look at month ends. A financial year may end on another day."""
    found = scope(subject)
    days = {day for year in found.calendar.financial_years for day in (year.start, year.end)} - {subject.as_of}
    for period in (period for each in found.returns for period in each.figures.periods.values()):
        for each in (*period.stand_ins, *period.benchmark_stand_ins):
            if each.asked in days and not is_month_end(each.asked) and not each.expected:
                message = f"There is no value for the closing of {each.asked}, so that of {each.used} is used. Add it."
                yield doubt("annual-gap", message, each.where, each.asked)


def former_classes_sound(subject: Subject) -> Iterator[Finding]:
    """The data rules pass a closed class by, but here it is printed. Its faults do not stop the others' report."""
    for each in scope(subject).classes:
        if each not in subject.figures.classes:
            then = replace(subject, figures=_when_last_open(each))
            for finding in (finding for rule in DATA_RULES for finding in rule(then)):
                if finding.share_class == each.share_class.id and (finding.blocks or finding.doubt):
                    yield replace(finding, severity="warning", doubt=True)
    for share_class, reason in scope(subject).left_out.items():
        message = f"Class {share_class.id} is no longer open, and its last years are left out. {reason}"
        yield replace(doubt("annual-overview", message, share_class.settings.at()), share_class=share_class.id)


def _when_last_open(measured: Measured) -> FundFigures:
    measure, share_class = measured.measure, measured.share_class
    if pause := next((each for each in share_class.settings.dormant if each.covers(measure.as_of)), None):
        measure = Measure(measure.fund, share_class, pause.start - timedelta(days=1), measure.exchange)
        measured = Measured(share_class, measure, class_figures(measure), ())
    return FundFigures(measure.fund, measure.as_of, (measured,))


def composition_disclosed(subject: Subject) -> Iterator[Finding]:
    for settings in (each.settings for each in disclosures(scope(subject).returns)):
        if settings.custom and not settings.components:
            message = f"The report must disclose what '{settings.name}' consists of. List its `components`."
            yield warning("sfama-43", message, settings.at())
        for index in settings.leaves() if settings.custom or settings.components else ():
            if index.provider is None:
                message = f"The report must name the independent provider of '{index.name}'. Add `provider`."
                yield warning("sfama-43", message, index.at())
