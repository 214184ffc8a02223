"""From a house's files to what its documents would show now. This is the slow part that a build tries to skip."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from reportgen.documents.checked_figures import CheckedFigures
from reportgen.documents.job import Content, Job
from reportgen.documents.kinds import KINDS
from reportgen.load.house import load_house
from reportgen.model.digest import digest
from reportgen.model.findings import Finding, ReportError
from reportgen.model.house import House
from reportgen.model.theme import Theme
from reportgen.release.past_checksums import class_traces
from reportgen.store.manifest import Figures, Manifest, OpenClass, Section


@dataclass(frozen=True)
class Expected:
    findings: list[Finding]
    sections: dict[str, Section]  # as yet without documents
    jobs: dict[str, dict[str, tuple[Job, str]]]  # section -> stem -> the job, and a hash of all it shows


def load_for_month(root: Path, only: Collection[str], languages: Collection[str], manifest: Manifest | None) -> House:
    """Also with the languages that an earlier `--lang` added, as long as the house still has texts for them."""
    built = {document.language for _, _, document in manifest.current()} - set(manifest.languages) if manifest else ()
    if added := sorted(set(built) - set(languages)):
        try:
            return load_house(root, only, [*languages, *added])
        except ReportError:
            pass  # if those languages are not the cause, it is raised again below
    return load_house(root, only, languages)


def expected_documents(checked: CheckedFigures, kinds: Collection[str], overrides: str) -> Expected:
    """Has a job for every language of the theme, and for blocked funds too."""
    house = checked.house
    figures, shared = _figures(checked), house.common_inputs
    classes = {
        f"fund/{each.fund.id}": [
            OpenClass(id=c.id, currency=c.currency, isin=c.settings.isin, audience=c.settings.audience)
            for c in (measured.share_class for measured in each.classes)
        ]
        for each in checked.funds
    }
    findings: dict[str | None, list[Finding]] = {}
    for finding in checked.findings:
        findings.setdefault(finding.subject, []).append(finding)
    house_errors = [finding for finding in findings.get(None, ()) if finding.blocks]
    looks = {language: _look(house.theme, language) for language in house.theme.catalogues}
    result = Expected(list(checked.findings), {}, {})
    for kind in kinds:
        owner_type = KINDS[kind].owner_type
        for owner, files in house.owners(owner_type).items():
            key, subject = f"{kind}/{owner}", f"{owner_type}/{owner}"
            result.jobs[key] = {}
            section = result.sections[key] = Section(
                kind=kind,
                owner=owner,
                title=owner,
                published=checked.publication.day,
                overrides=overrides,
                inputs={name: house.inputs[name] for name in sorted(files | shared) if name in house.inputs},
                figures=figures.get(subject, []),
                classes=classes.get(subject, []),
                findings=findings.get(subject, []) + house_errors,
            )
            try:  # what fails for one fund or portfolio stops no other
                for content in list(checked.contents(kind, owner)):
                    section.title = str(content.title)
                    result.jobs[key] |= _jobs(content, looks)
            except ReportError as failure:
                section.findings += (found := [section.own(finding) for finding in failure.findings])
                result.findings.extend(found)
    return result


def _jobs(content: Content, looks: dict[str, str]) -> Iterator[tuple[str, tuple[Job, str]]]:
    shown = digest(content)
    for language, look in looks.items():
        job = Job(content, language, draft=False)
        yield job.stem, (job, digest((shown, look)))


def _look(theme: Theme, language: str) -> str:
    """Of the theme, less what no document in this language uses: other languages, and the mail."""
    words = {key: text for key, text in theme.catalogues[language].items() if not key.startswith("mail.")}
    templates = {name: text for name, text in theme.templates.items() if not name.startswith("mail/")}
    return digest(replace(theme, catalogues={language: words}, templates=templates, digest=""))


def _figures(checked: CheckedFigures) -> dict[str, list[Figures]]:
    figures: dict[str, list[Figures]] = {}
    for fund in checked.funds:
        figures[f"fund/{fund.fund.id}"] = [
            Figures(
                share_class=entry.share_class,
                currency=entry.currency,
                converted=entry.converted_from is not None,
                benchmark=str(entry.benchmark.name) if entry.benchmark else None,
                periods={key: (each.value, each.benchmark) for key, each in entry.periods.items()},
                traces=class_traces(checked.house, measured.share_class, entry.currency, checked.as_of),
            )
            for measured in fund.classes
            for entry in (measured.figures, *measured.converted)
        ]
    portfolios: list[dict[str, Any]] = replace(checked, funds=()).as_json()["portfolios"]
    for entry in portfolios:
        periods = {key: (each.get("twr"), each.get("benchmark")) for key, each in entry["periods"].items()}
        own = Figures(share_class=None, currency=entry.get("currency"), periods=periods)
        figures[f"portfolio/{entry['portfolio']}"] = [own]
    return figures
