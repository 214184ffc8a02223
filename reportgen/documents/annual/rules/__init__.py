"""What would make an annual section wrong or incomplete."""

from reportgen.documents.annual.rules import dates, overview, returns
from reportgen.rules.subject import Rule, RuleSet
from reportgen.rules.switzerland.periods import not_in_future

ANNUAL_RULES: tuple[Rule, ...] = (
    dates.reporting_date,
    not_in_future,
    dates.current_year,
    dates.stated_years,
    returns.figures_complete,
    returns.closings_valued,
    returns.former_classes_sound,
    returns.composition_disclosed,
    overview.overview_complete,
    overview.ratios_dated,
    overview.assets_agree,
    overview.total_agrees,
)

RULES = {"sfama": RuleSet(ANNUAL_RULES, frozenset({"annual-date", "annual-gap", "annual-overview", "annual-assets"}))}
