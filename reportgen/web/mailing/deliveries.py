"""The month's messages as the ledger has them."""

from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path

from reportgen.mail.state import month_entries


@dataclass(frozen=True)
class Delivery:
    address: str
    state: str  # sent, refused or unknown
    at: datetime
    message_id: str
    answer: str  # the server's
    hashes: list[str] = field(default_factory=list)  # of its attachments


def deliveries(root: Path, as_of: date) -> list[Delivery]:
    """Oldest first, less the attempts that came to nothing."""
    found: dict[int, Delivery] = {}
    for each in (entry for entry in month_entries(root, as_of) if entry.state != "failed"):
        new = Delivery(each.recipient, each.state, datetime.fromisoformat(each.at), each.message_id, each.detail)
        found.setdefault(each.message, new).hashes.append(each.hash)
    return list(found.values())
