"""Reminds a house of the sentences whose wording the law prescribes. Ours only give their content."""

from collections.abc import Collection

from reportgen.load.files import Files
from reportgen.load.texts.catalogues import our_texts, read_catalogues
from reportgen.model.findings import Finding, warning
from reportgen.model.marketing import markets_of
from reportgen.model.settings.house import HouseSettings
from reportgen.rules.run import apply_waivers

# By kind of document.
PRESCRIBED: dict[str, tuple[str, ...]] = {
    "factsheet": ("eu.before_deciding", "eu.disclaimer.past", "eu.currency_warning", "eu.simulated.note"),
}


def wording_reminder(files: Files, house: HouseSettings, kinds: Collection[str]) -> list[Finding]:
    """For a house with a market in the EU; and for any that asks for one of the PRIIPs documents among `kinds`."""
    abroad = [language for market in markets_of(house).values() if market.is_eu for language in market.languages]
    lacking: dict[str, None] = {}
    names: dict[str, None] = {}
    for kind, keys in PRESCRIBED.items():
        languages = abroad if kind == "factsheet" else house.languages if abroad or kind in kinds else ()
        for language in dict.fromkeys(languages):
            if own := _still_ours(files, house, language, keys):
                lacking, names = lacking | dict.fromkeys(own), names | {language.partition("_")[0]: None}
    if not lacking:
        return []
    message = (
        f"These sentences are still in our own words, where the law prescribes them: {', '.join(lacking)}. "
        f"Have your compliance put the official text under `wording`, in {', '.join(names)}; or waive this."
    )
    return apply_waivers([warning("official-wording", message, house.at("markets"))], house.waivers, ())


def _still_ours(files: Files, house: HouseSettings, language: str, keys: Collection[str]) -> list[str]:
    theirs = read_catalogues(files, house, [language], True, [])[language]
    ours = our_texts(language)
    worded = (key for key in keys if key in house.wording and house.wording[key].find(language))
    done = {*worded, *(key for key in keys if key in theirs and theirs[key] != ours.get(key, our_texts("en")[key]))}
    return [key for key in keys if key not in done]
