"""Renders samples in memory, so that `check` finds the mistakes of a house's own templates, brand and catalogues."""

from collections.abc import Iterable
from itertools import islice

from reportgen import pango
from reportgen.load.catalogues import our_catalogue
from reportgen.model.findings import Finding, collect
from reportgen.publish.assess import Assessment
from reportgen.publish.job import Job, kind_module


def proof(assessment: Assessment, documents: Iterable[str]) -> list[Finding]:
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
