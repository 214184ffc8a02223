"""The check: the rules, and samples rendered in memory to find mistakes in a house's templates and catalogues."""

from collections.abc import Collection, Iterable
from datetime import date
from itertools import islice

from reportgen import pango
from reportgen.documents.checked_figures import CheckedFigures, checked_figures
from reportgen.documents.job import Job
from reportgen.documents.kinds import KINDS
from reportgen.load.texts.catalogues import our_catalogue
from reportgen.model.findings import Finding, collect
from reportgen.model.house import House


def check(house: House, as_of: date, published: date, documents: Collection[str] = ()) -> list[Finding]:
    """All findings; by default for the monthly documents, as far as the house has what they are about."""
    kinds = documents or [kind.name for kind in KINDS.values() if kind.monthly and house.owners(kind.owner_type)]
    checked = checked_figures(house, as_of, published, kinds)
    return [*checked.findings, *_samples(checked, kinds)]


def _samples(checked: CheckedFigures, documents: Iterable[str]) -> list[Finding]:
    """One document of each kind per language; nothing if the house changes nothing that could fail."""
    house, findings = checked.house, list[Finding]()
    theme = house.theme
    untranslated = any(our_catalogue("en").keys() - catalogue.keys() for catalogue in theme.catalogues.values())
    if not (theme.templates or theme.brand.font or untranslated) or not pango.is_available():
        return []
    for kind in documents:
        with collect(findings):
            for content in islice(checked.contents(kind), 1):
                for language in house.settings.languages:
                    with collect(findings):
                        Job(content, language, draft=False).render(theme)
    return list(dict.fromkeys(findings))
