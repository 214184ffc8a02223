"""The ratios that a fund or class declares for a closing."""

import re
from dataclasses import dataclass
from datetime import date

from reportgen.model.fund import Fund, ShareClass
from reportgen.model.settings.facts.ratios import Figure, RatioSettings
from reportgen.model.text import Text


@dataclass(frozen=True)
class Ratio:
    key: str
    title: Text | None  # None: our own label for `key`
    figure: Figure


def ratio_key(ratio: RatioSettings) -> str:
    """One that is only named "PTR" shares its row with the key `ptr`."""
    return ratio.column or re.sub(r"[\W_]+", "_", str(ratio.name).casefold()).strip("_")


def ratios_at(owner: Fund | ShareClass, first: date, day: date) -> tuple[Ratio, ...]:
    """Those that bear a date from `first` to `day`. An entry of `financial_years` wins."""
    declared, found = owner.settings.ratios, dict[str, Figure]()
    stated = [ratio for year in owner.settings.financial_years if year.end == day for ratio in year.ratios]
    titles = {ratio_key(each): each.title for each in (*stated, *declared)}
    found |= {fact.key: fact.figure for fact in owner.facts if fact.key in titles and first <= fact.date <= day}
    dated = [each for each in declared if each.date and first <= each.date <= day]
    found |= {ratio_key(each): each.figure for each in (*dated, *stated) if each.figure}
    return tuple(Ratio(key, title, found[key]) for key, title in titles.items() if key in found)
