"""Reminds a house of the sentences whose content the law prescribes, and that it has left in our words."""

from collections.abc import Collection, Iterator

from reportgen.load.files import Files
from reportgen.load.texts.catalogues import our_texts, read_catalogues
from reportgen.model.findings import Finding, warning
from reportgen.model.markets.sold_in import markets_of
from reportgen.model.settings.house import HouseSettings
from reportgen.rules.eu.priips_wording import PAST_PERFORMANCE, SCENARIOS
from reportgen.rules.run import apply_waivers

MARKETING = ("eu.before_deciding", "eu.disclaimer.past", "eu.currency_warning", "eu.simulated.note")
PRIIPS = {"past-performance": PAST_PERFORMANCE, "scenarios": SCENARIOS}


def wording_reminder(files: Files, house: HouseSettings, asked: Collection[str]) -> list[Finding]:
    """A house with a market in the EU is reminded of all; any other only for the kinds of document `asked` for."""
    abroad = [language for market in markets_of(house).values() if market.is_eu for language in market.languages]
    needed = dict.fromkeys(abroad, (*MARKETING, *PAST_PERFORMANCE, *SCENARIOS))
    if at_home := tuple(key for kind in asked for key in PRIIPS.get(kind, ())):
        needed = dict.fromkeys(house.languages, at_home) | needed
    lacking = [(key, language) for language, keys in needed.items() for key in _ours(files, house, language, keys)]
    if not lacking:
        return []
    keys, languages = ({key: 0 for key, _ in lacking}, {each.partition("_")[0]: 0 for _, each in lacking})
    message = (
        f"The law prescribes what these sentences say, and they are still in our words: {', '.join(keys)}. "
        f"Have your compliance put the official text under `wording`, in {', '.join(languages)}; or waive this."
    )
    return apply_waivers([warning("official-wording", message, house.at("markets"))], house.waivers, ())


def _ours(files: Files, house: HouseSettings, language: str, keys: Collection[str]) -> Iterator[str]:
    """Under `wording`, a house may also confirm our very words."""
    printed, ours = read_catalogues(files, house, [language], True, [])[language], our_texts("en") | our_texts(language)
    for key in keys:
        worded = key in house.wording and house.wording[key].find(language)
        if not worded and printed.get(key, ours[key]) == ours[key]:
            yield key
