"""Withdraws from a manifest the documents that the house's files no longer bear out. Renders nothing."""

from collections.abc import Iterable, Iterator

from reportgen.load.files import Files
from reportgen.load.house import Common, Owner, open_house
from reportgen.load.range.descriptions import named_classes
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, ReportError
from reportgen.release.expected_documents import Examiner, Expected, Order
from reportgen.rules.data import across_funds
from reportgen.rules.run import apply_waivers
from reportgen.store.hashes import Disk
from reportgen.store.manifest import Manifest, Section
from reportgen.version import __version__


def withdraw_outdated(manifest: Manifest, disk: Disk) -> list[Finding]:
    """Loads only the funds whose inputs changed. Gives the errors that stop the whole house."""
    reader = Reader(Files(disk.root))
    try:
        common, owners = open_house(reader)
    except ReportError as failure:
        for section, _, document in manifest.documents():
            if not disk.bears_out(section):
                document.state = "blocked"
        return list(failure.findings)
    follow_house(manifest, common, owners)
    examiner = Examiner(reader, common)
    for order in list(orders_for_changed(manifest, disk, owners, manifest.sections.values())):
        for expected in examiner.expected(order):
            renew(manifest, expected)
    block_across_funds(manifest.sections.values(), across(reader, owners))
    return []


def follow_house(manifest: Manifest, common: Common, owners: Iterable[Owner]) -> None:
    """Take over what concerns the whole house, and drop the funds and portfolios that it no longer has."""
    settings, known = common.settings, {f"{owner.type}/{owner.id}" for owner in owners}
    manifest.version = __version__
    manifest.company, manifest.languages = str(settings.company.name), list(settings.languages)
    manifest.decimals, manifest.holds_doubts = settings.decimals, settings.doubts == "hold"
    manifest.needs_approval = settings.mail is None or settings.mail.approval == "required"
    catalogue = common.theme.catalogues[settings.languages[0]]
    manifest.words = {key: text for key, text in catalogue.items() if key.startswith("review.")}
    manifest.run.findings = house_findings(common)
    manifest.sections = {key: each for key, each in manifest.sections.items() if each.subject in known}


def house_findings(common: Common) -> list[Finding]:
    return apply_waivers(common.findings, common.settings.waivers, ())


def orders_for_changed(
    manifest: Manifest, disk: Disk, owners: Iterable[Owner], sections: Iterable[Section]
) -> Iterator[Order]:
    """Each kind under its own day of publication, as it was built."""
    changed: dict[str, list[Section]] = {}
    for section in sections:
        if not disk.bears_out(section):
            changed.setdefault(section.subject, []).append(section)
    for owner in owners:
        if own := changed.get(f"{owner.type}/{owner.id}"):
            published = {section.kind: section.published for section in own}
            yield Order(owner, manifest.as_of, published, disk.overrides, added_languages(own))


def added_languages(sections: Iterable[Section]) -> tuple[str, ...]:
    """So that a language that an earlier `--lang` added stays."""
    return tuple({each.language: 0 for section in sections for each in section.documents.values() if each.added})


def renew(manifest: Manifest, expected: Expected) -> None:
    """Replace a section with the expected one. Its documents stay current only if they would show the same."""
    section, wanted = expected.section, expected.wanted
    if old := manifest.sections.get(section.key):
        if section.blocked and not wanted:  # it could not be loaded: keep what is known of it
            section.title, section.classes = old.title, old.classes
        for stem, document in old.documents.items():
            if stem not in wanted and (wanted or not section.blocked):
                continue  # its class or language is gone
            same = stem in wanted and document.content == wanted[stem].document.content
            if section.blocks(document) and not (same and document.draft):
                document.state = "blocked"
            elif not same or (document.state == "blocked" and not section.blocks(document)):
                document.state = "outdated"
            section.documents[stem] = document
    manifest.sections[section.key] = section


def across(reader: Reader, owners: Iterable[Owner]) -> list[Finding]:
    """What the rules that span funds find in the whole range, whichever of it is being built."""
    funds = {each.id: named_classes(reader, each.described) for each in owners if not isinstance(each.described, str)}
    return list(across_funds.isin_once(funds))


def block_across_funds(sections: Iterable[Section], findings: list[Finding]) -> None:
    by_subject: dict[str | None, list[Finding]] = {}
    for finding in findings:
        by_subject.setdefault(finding.subject, []).append(finding)
    for section in sections:
        section.findings = [each for each in section.findings if each.rule not in across_funds.RULES]
        if found := by_subject.get(section.subject):
            section.findings, section.built = section.findings + found, None
            for document in section.current():
                document.state = "current" if document.draft else "blocked"
