"""Which of today's classes an entry is about: a fund's file or a class may have been renamed since."""

from collections.abc import Iterable

from reportgen.mail.known_classes import Key, KnownClasses, folded
from reportgen.mail.ledger.month import Entry, Ledger
from reportgen.model.findings import ReportError, error, suggest

GONE = "none"  # in --renamed: it has left the range


def class_of(entry: Entry, known: KnownClasses) -> Key | None:
    """A person's word counts first, then the ISIN, the ids, and the very same bytes. None: it is not there."""
    if entry.renamed and (key := known.named(entry.renamed)):
        return key
    return (
        known.named(entry.isin or "", rather=(entry.fund, entry.share_class))
        or known.named(f"{entry.fund}/{entry.share_class}")
        or known.with_sheet(entry.hash)
    )


def possibly_renamed(history: Iterable[Entry], isin: str | None, known: KnownClasses) -> str | None:
    """Why a class with this ISIN may be one that the recipient has, under another name."""
    for entry in history:
        if (entry.isin and isin) or entry.renamed == GONE or entry.fund in known.unreadable or class_of(entry, known):
            continue
        old = f"{entry.fund}/{entry.share_class}"
        return (
            f"they got {old}, which is no longer in the range, and no ISIN tells whether it is what they are due. "
            f'Add --renamed "{old}=FUND/CLASS" with its new name, or --renamed "{old}={GONE}"'
        )
    return None


def note_renames(ledger: Ledger, known: KnownClasses, renames: Iterable[str]) -> None:
    """Each is `old=new`, of two classes or two funds. Also notes the ISINs that a later rename will need."""
    recorded, names = ledger.classes(), {}
    for rename in renames:
        old, _, new = (part.strip() for part in rename.partition("="))
        meant = [key for key in recorded if folded(old) in (folded(key[0]), folded("/".join(key)))]
        if not meant:
            hint = suggest(old, map("/".join, recorded))
            raise ReportError(error("usage", f"No message of this month held '{old}'. {hint}"))
        for key in meant:
            names[key] = name = new if "/" in new or new == GONE else f"{new}/{key[1]}"
            if name != GONE and not known.named(name):
                message = f"There is no class '{name}'. Write --renamed like xyz/A=xyz/A-CHF, or xyz/A={GONE}."
                raise ReportError(error("usage", message))
    ledger.rename(names)
    now = {key: known.named("/".join(key)) for key in recorded}
    ledger.add_isins({key: isin for key, each in now.items() if each and (isin := known.isin(each))})
