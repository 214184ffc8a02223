"""The check: the rules, and samples rendered in memory to find mistakes in a house's templates and catalogues."""

from collections.abc import Collection, Iterable
from datetime import date
from itertools import islice

from reportgen import pango
from reportgen.load.catalogues import our_catalogue
from reportgen.model.findings import Finding, collect
from reportgen.model.house import House
from reportgen.publish.assess import Assessment, assess
from reportgen.publish.job import Job, kind_module


def check(house: House, as_of: date, published: date, documents: Collection[str] = ()) -> list[Finding]:
    """All findings; by default for factsheets and portfolio reports, as far as the house has either."""
    held = {"factsheet": house.fund_inputs, "portfolio": house.portfolio_inputs}
    kinds = documents or [kind for kind, owners in held.items() if owners]
    assessment = assess(house, as_of, published, kinds)
    return [*assessment.findings, *_proof(assessment, kinds)]


def _proof(assessment: Assessment, documents: Iterable[str]) -> list[Finding]:
    """One document of each kind per language; nothing if the house changes nothing that could fail."""
    house, findings = assessment.house, list[Finding]()
    theme = house.theme
    untranslated = any(our_catalogue("en").keys() - catalogue.keys() for catalogue in theme.catalogues.values())
    if not (theme.templates or theme.brand.font or untranslated) or not pango.is_available():
        return []
    for kind in documents:
        with collect(findings):
            for content in islice(kind_module(kind).contents(assessment), 1):
                for language in house.settings.languages:
                    with collect(findings):
                        Job(content, language, draft=False).render(theme)
    return list(dict.fromkeys(findings))
