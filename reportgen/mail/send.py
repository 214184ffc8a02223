"""A mailing: check everything, then deliver what is due, or write it to files."""

from contextlib import ExitStack, closing
from datetime import date
from pathlib import Path

from reportgen.batch.request import Progress
from reportgen.load.files import Files
from reportgen.load.house import HOUSE_FILE, read_house_settings
from reportgen.load.tables.reader import Reader
from reportgen.load.theme import read_theme
from reportgen.mail.bodies import Letter, Writer
from reportgen.mail.courier import Courier
from reportgen.mail.due import Choices, in_doubt, letters_due, settle_doubts
from reportgen.mail.known_classes import KnownClasses
from reportgen.mail.ledger import Ledger
from reportgen.mail.message import compose, split
from reportgen.mail.recipients import Recipient, read_recipients, read_suppressed
from reportgen.mail.report import Report
from reportgen.mail.sendable import Sendable
from reportgen.mail.smtp import Server
from reportgen.model.findings import Finding, ReportError, Where, collect, error, raise_errors
from reportgen.model.names import file_part
from reportgen.release.approve import built_folder, checked_manifest, record_release
from reportgen.release.history import History
from reportgen.store.approvals import RECORDS, new_release
from reportgen.store.atomic import write_files
from reportgen.store.locks import locked
from reportgen.store.manifest import Manifest
from reportgen.store.output_folder import DRY_RUN


def send(
    root: Path,
    out: Path,
    as_of: date,
    dry_run: bool = False,
    choices: Choices | None = None,
    progress: Progress | None = None,
) -> Report:
    """Raises ReportError only before anything is sent. From then on, what goes wrong is in the report."""
    folder, report, choices = built_folder(root, out, as_of), Report(), choices or Choices()
    with ExitStack() as stack:
        if not dry_run:
            stack.enter_context(locked(root / RECORDS, ".sending"))
        with locked(folder):
            if dry_run:
                for path in folder.glob(f"{DRY_RUN}/*.eml"):
                    path.unlink()
            _, manifest = checked_manifest(root, folder, as_of)
            writer, recipients, suppressed = _read(root, manifest, dry_run, report.findings)
            unattended = writer.settings.approval == "none"
            sendable = Sendable(folder, manifest, History(root, as_of), unattended)
            ledger = stack.enter_context(closing(Ledger(root, as_of, rehearsal=dry_run)))
            settle_doubts(ledger, choices)
            letters = letters_due(recipients, suppressed, sendable, ledger, choices, report)
        limit = round(writer.settings.max_megabytes * 1e6)
        # A faulty template or an oversized document shows here, before the first message.
        parts = [part for letter in letters for part in split(letter, writer, limit)]
        if dry_run:
            _write(folder / DRY_RUN, parts, writer, report)
        else:
            _deliver(root, manifest, letters, writer, ledger, limit, report, progress)
    return report


def _read(
    root: Path, manifest: Manifest, dry_run: bool, findings: list[Finding]
) -> tuple[Writer, list[Recipient], set[str]]:
    files = Files(root)
    house, _ = read_house_settings(files, findings)
    if house is None:
        raise ReportError(*findings)
    if (settings := house.mail) is None:
        raise ReportError(error("mail", "Add a `mail` block with `sender` and `recipients`.", Where(HOUSE_FILE)))
    if settings.host is None and not dry_run:
        findings.append(error("mail", "No server is named. Add `host`, or use --dry-run.", house.at("mail")))
    theme = read_theme(files, house, house.languages, findings)
    reader = Reader(files)
    directory = KnownClasses(reader, house, manifest)
    reader.findings = findings
    recipients, suppressed = list[Recipient](), set[str]()
    with collect(findings):
        recipients = read_recipients(reader, settings.recipients, house.languages, directory, findings)
    with collect(findings):
        suppressed = read_suppressed(reader, settings.suppressed, findings) if settings.suppressed else set()
    raise_errors(findings)
    if not recipients:
        raise ReportError(error("recipients", "This list names nobody.", Where(settings.recipients.file)))
    return Writer(settings, theme, directory.funds, manifest.as_of), recipients, suppressed


def _write(folder: Path, letters: list[Letter], writer: Writer, report: Report) -> None:
    for number, letter in enumerate(letters, 1):
        name = f"{number:04}_{file_part(letter.recipient.address)[:100]}.eml"
        write_files(folder, {name: compose(letter, writer).content})
        report.files.append(folder / name)
        report.note(letter.recipient, "sent")


def _deliver(
    root: Path,
    manifest: Manifest,
    letters: list[Letter],
    writer: Writer,
    ledger: Ledger,
    limit: int,
    report: Report,
    progress: Progress | None,
) -> None:
    def release() -> None:
        """What leaves without an approval is what the next month is compared with."""
        history = History(root, writer.as_of)
        sheets = dict.fromkeys(sheet for letter in letters for sheet in letter.sheets)
        if new := [(each.section, each.document) for each in sheets if not history.approvals.release(each.document)]:
            record_release(root, manifest, new_release(None), new, history)

    server = Server(writer.settings, root)
    courier, done = Courier(server, ledger, writer, release), 0
    try:
        for letter in letters:
            if progress:
                progress(done, len(letters))
            courier.deliver(letter, limit, report)
            done += 1
        server.quit()
    except ReportError as failure:
        report.findings += failure.findings
    except KeyboardInterrupt:
        report.findings.append(error("mail", "Interrupted. Run `send` again: it goes on where this one stopped."))
    finally:
        server.drop()
    for letter in letters[done:]:
        report.note(letter.recipient, "not sent")
        in_doubt(letter.recipient, ledger.history(letter.recipient.key), report)
