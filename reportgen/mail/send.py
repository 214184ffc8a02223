"""A mailing: check everything, then deliver what is due, or write it to files."""

from contextlib import ExitStack, closing
from datetime import date
from pathlib import Path

from reportgen.batch.request import Progress
from reportgen.figures.periods import CURRENT_YEAR_DAYS
from reportgen.mail.bodies import Letter, Writer
from reportgen.mail.connection.smtp import Server
from reportgen.mail.courier import Courier
from reportgen.mail.due import Choices, in_doubt, letters_due, settle_doubts
from reportgen.mail.ledger.file import ledger_path
from reportgen.mail.ledger.loss import FIRST_LOCK
from reportgen.mail.ledger.month import Ledger
from reportgen.mail.ledger.renames import note_renames
from reportgen.mail.mailing import Mailing, read_mailing
from reportgen.mail.message import compose, split
from reportgen.mail.report import Report
from reportgen.model.findings import ReportError, Where, collect, error, warning
from reportgen.model.names import file_part
from reportgen.release.approve import built_folder, record_release
from reportgen.release.history import History
from reportgen.store.approvals import RECORDS, new_release
from reportgen.store.atomic import cannot_write, write_files
from reportgen.store.locks import locked
from reportgen.store.output_folder import DRY_RUN
from reportgen.store.patience import patiently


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
            _take_turn(root, stack)
        with locked(folder):
            if dry_run:
                _clear(folder / DRY_RUN)
            mailing = read_mailing(root, folder, as_of, not dry_run, report.findings)
            ledger = stack.enter_context(closing(Ledger(root, as_of, dry_run, choices.lost_ledger is not None)))
            if choices.lost_ledger and not ledger.was_lost:  # or it would end up in a scheduled job
                raise ReportError(error("usage", "The ledger is not lost. Leave out --lost-ledger."))
            note_renames(ledger, mailing.known, choices.renamed)
            settle_doubts(ledger, choices)
            letters = letters_due(mailing, ledger, choices, report)
            ledger.leave_trace()
        if letters and (age := (date.today() - as_of).days) > CURRENT_YEAR_DAYS:
            message = (
                f"The figures of {as_of} are {age} days old, and those of a current year may be {CURRENT_YEAR_DAYS} "
                "at most (mn 34). Check --as-of."
            )
            report.findings.append(warning("mail-old", message, Where(), as_of))
        writer = mailing.writer(letters, report.findings)
        # A faulty template or an oversized document shows here, before the first message.
        parts = [part for letter in letters for part in split(letter, writer, mailing.settings.max_bytes)]
        if dry_run:
            _write(folder / DRY_RUN, parts, writer, report)
        else:
            _deliver(mailing, letters, writer, ledger, report, progress)
    return report


def settle(root: Path, as_of: date, choices: Choices) -> None:
    """Records `resend` and `mark_sent`, and sends nothing."""
    with ExitStack() as stack:
        _take_turn(root, stack)
        settle_doubts(stack.enter_context(closing(Ledger(root, as_of))), choices)


def _take_turn(root: Path, stack: ExitStack) -> None:
    """The first release's lock is never created: without a ledger, it is a sign of loss."""
    stack.enter_context(locked(root / RECORDS, ".mailing"))
    if (root / RECORDS / FIRST_LOCK).exists() and ledger_path(root).exists():
        stack.enter_context(locked(root / RECORDS, FIRST_LOCK))


def _clear(folder: Path) -> None:
    for path in folder.glob("*.eml"):
        try:
            patiently(path.unlink)
        except OSError as failure:
            raise ReportError(cannot_write(path, failure)) from None


def _write(folder: Path, letters: list[Letter], writer: Writer, report: Report) -> None:
    for number, letter in enumerate(letters, 1):
        name = f"{number:04}_{file_part(letter.recipient.address)[:100]}.eml"
        write_files(folder, {name: compose(letter, writer).content})
        report.files.append(folder / name)
        report.note(letter.recipient, "sent")


def _deliver(
    mailing: Mailing, letters: list[Letter], writer: Writer, ledger: Ledger, report: Report, progress: Progress | None
) -> None:
    def release() -> None:
        """What leaves without an approval is what the next month is compared with."""
        history = History(mailing.root, writer.as_of)
        sheets = dict.fromkeys(sheet for letter in letters for sheet in letter.sheets)
        if new := [(each.section, each.document) for each in sheets if not history.approvals.release(each.document)]:
            record_release(mailing.root, mailing.manifest, new_release(None), new, history)

    server = Server(mailing.settings, mailing.root)
    courier, done = Courier(server, ledger, writer, report, release), 0
    try:
        for letter in letters:
            if progress:
                progress(done, len(letters))
            courier.deliver(letter, mailing.settings.max_bytes)
            done += 1
        server.quit()
    except ReportError as failure:
        report.findings += failure.findings
    except KeyboardInterrupt:
        report.findings.append(error("mail", "Interrupted. Run `send` again: it goes on where this one stopped."))
    finally:
        server.drop()
        with collect(report.findings):
            courier.finish()
    for letter in letters[done:]:
        report.note(letter.recipient, "not sent")
        if report.outcomes[letter.recipient.key] == "not sent":
            in_doubt(letter.recipient, ledger.history(letter.recipient.key), report)
