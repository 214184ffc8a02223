"""From a house's files to what its documents would show now. This is the slow part that a build tries to skip."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from reportgen.load.house import load_house
from reportgen.model.digest import digest
from reportgen.model.findings import Finding, ReportError
from reportgen.model.house import House
from reportgen.model.theme import Theme
from reportgen.publish.assess import Assessment, assess
from reportgen.publish.job import Content, Job, kind_module
from reportgen.publish.manifest import Figures, Manifest, OpenClass, Section, owner_kind
from reportgen.publish.traces import class_traces


@dataclass(frozen=True)
class Survey:
    findings: list[Finding]
    sections: dict[str, Section]  # as yet without documents
    jobs: dict[str, dict[str, tuple[Job, str]]]  # section -> stem -> the job, and a hash of all it shows


def load(root: Path, only: Collection[str], languages: Collection[str], manifest: Manifest | None) -> House:
    """Also with the languages that an earlier `--lang` added, as long as the house still has texts for them."""
    built = {document.language for _, _, document in manifest.current()} - set(manifest.languages) if manifest else ()
    if added := sorted(set(built) - set(languages)):
        try:
            return load_house(root, only, [*languages, *added])
        except ReportError:
            pass  # if those languages are not the cause, it is raised again below
    return load_house(root, only, languages)


def survey(house: House, as_of: date, published: date, kinds: Collection[str], overrides: str) -> Survey:
    """Has a job for every language of the theme, and for blocked funds too."""
    assessment = assess(house, as_of, published, kinds)
    figures, shared = _figures(assessment), _shared_inputs(house)
    classes = {
        each.fund.id: [
            OpenClass(id=c.id, currency=c.currency, isin=c.settings.isin, audience=c.settings.audience)
            for c in (measured.share_class for measured in each.classes)
        ]
        for each in assessment.funds
    }
    findings: dict[str | None, list[Finding]] = {}
    for finding in assessment.findings:
        findings.setdefault(_subject(finding), []).append(finding)
    house_errors = [finding for finding in findings.get(None, ()) if finding.blocks]
    looks = {language: _look(house.theme, language) for language in house.theme.catalogues}
    result = Survey(list(assessment.findings), {}, {})
    for kind in kinds:
        for owner, files in (house.portfolio_inputs if kind == "portfolio" else house.fund_inputs).items():
            key, subject = f"{kind}/{owner}", f"{owner_kind(kind)}/{owner}"
            result.jobs[key] = {}
            result.sections[key] = Section(
                kind=kind,
                owner=owner,
                title=owner,
                published=published,
                overrides=overrides,
                inputs={name: house.inputs[name] for name in sorted(files | shared) if name in house.inputs},
                figures=figures.get(subject, []),
                classes=[] if kind == "portfolio" else classes.get(owner, []),
                findings=findings.get(subject, []) + house_errors,
            )
        for owner, alone in _one_by_one(assessment, kind):
            section = result.sections[key := f"{kind}/{owner}"]
            try:
                for content in list(kind_module(kind).contents(alone)):
                    section.title = str(content.title)
                    result.jobs[key] |= _jobs(content, looks)
            except ReportError as failure:
                section.findings += (found := [section.own(finding) for finding in failure.findings])
                result.findings.extend(found)
    return result


def _one_by_one(assessment: Assessment, kind: str) -> Iterator[tuple[str, Assessment]]:
    """So that what fails for one fund or portfolio stops no other."""
    if kind == "portfolio":
        return ((each.portfolio.id, replace(assessment, portfolios=(each,))) for each in assessment.portfolios)
    return ((each.fund.id, replace(assessment, funds=(each,))) for each in assessment.funds)


def _subject(finding: Finding) -> str | None:
    return f"fund/{finding.fund}" if finding.fund else f"portfolio/{finding.portfolio}" if finding.portfolio else None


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


def _shared_inputs(house: House) -> set[str]:
    owned = set[str]().union(*house.fund_inputs.values(), *house.portfolio_inputs.values())
    rates = {entry.rates.file if entry.rates else entry.ecb or "" for entry in house.settings.fx}
    return (house.inputs.keys() - owned) | rates


def _figures(assessment: Assessment) -> dict[str, list[Figures]]:
    figures: dict[str, list[Figures]] = {}
    for fund in assessment.funds:
        figures[f"fund/{fund.fund.id}"] = [
            Figures(
                share_class=entry.share_class,
                currency=entry.currency,
                converted=entry.converted_from is not None,
                benchmark=str(entry.benchmark.name) if entry.benchmark else None,
                periods={key: (each.value, each.benchmark) for key, each in entry.periods.items()},
                traces=class_traces(assessment.house, measured.share_class, entry.currency, assessment.as_of),
            )
            for measured in fund.classes
            for entry in (measured.figures, *measured.converted)
        ]
    portfolios: list[dict[str, Any]] = replace(assessment, funds=()).as_json()["portfolios"]
    for entry in portfolios:
        periods = {key: (each.get("twr"), each.get("benchmark")) for key, each in entry["periods"].items()}
        own = Figures(share_class=None, currency=entry.get("currency"), periods=periods)
        figures[f"portfolio/{entry['portfolio']}"] = [own]
    return figures
