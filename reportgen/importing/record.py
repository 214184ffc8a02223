"""What was delivered, and when. Where the folder differs from it, the user has edited."""

from typing import ClassVar

from reportgen.load.standards.delivery import Cells, Delivery
from reportgen.store.approvals import RECORDS
from reportgen.store.versioned import Record, Stored

DATA, KEPT = "imported", f"{RECORDS}/import"
INDEX = f"{KEPT}/funds.json"

_REMEDY = "Restore it from a backup. Or delete records/import and import all files again: what differs is then kept."

Stamp = str  # of two, the greater is the later word
Rows = dict[str, Cells]  # by key


def stamp_of(delivery: Delivery, corrects: bool = False) -> Stamp:
    """For a day's value, the file that was made last has the last word."""
    return f"{delivery.generated:%Y-%m-%dT%H:%M:%S.%f} {delivery.day} {delivery.amends + 2 * corrects}"


def static_stamp(delivery: Delivery) -> Stamp:
    """For a name or a setting, the file about the latest day: history may be delivered late."""
    return f"{delivery.day} {stamp_of(delivery)}"


class Stated(Record):
    values: dict[str, tuple[Stamp, str]] = {}  # noqa: RUF012 - pydantic copies defaults

    def state(self, cells: Cells, stamp: Stamp) -> None:
        for key, text in cells.items():
            self.values[key] = max(self.values.get(key, ("", "")), (stamp, text))

    def cells(self) -> Cells:
        return {key: text for key, (_, text) in self.values.items() if text}


class KnownClass(Stated):
    id: str
    isin: str  # as delivered, right or wrong
    names: list[str] = []  # noqa: RUF012
    split_factors: Stated = Stated()  # by day
    asked_split: str = ""  # the day that stands in the range; it never moves from under the user's ratio


class KnownBenchmark(Stated):
    folder: str
    since: str  # the first day that a file named it
    kinds: list[str] = []  # noqa: RUF012


class KnownFund(Stated):
    id: str
    lei: str = ""
    names: list[str] = []  # noqa: RUF012
    described_by_user: bool = False  # it gets data files, but no rows in the range
    classes: dict[str, KnownClass] = {}  # noqa: RUF012 - by folder
    benchmarks: dict[str, KnownBenchmark] = {}  # noqa: RUF012 - by the supplier's id
    holdings: dict[str, tuple[Stamp, str]] = {}  # noqa: RUF012 - by day, with the file's hash


class Index(Stored):
    REMEDY: ClassVar[str] = _REMEDY

    funds: dict[str, KnownFund] = {}  # noqa: RUF012 - by folder
    range: Rows = {}  # noqa: RUF012


class SeriesRecord(Stored):
    """One for each table, so that a month's import reads only what it touches."""

    REMEDY: ClassVar[str] = _REMEDY
    INDENT: ClassVar[int | None] = None

    days: dict[str, tuple[Stamp, Cells | None]] = {}  # noqa: RUF012 - a deleted day stays, lest an older file revive it
    shared: Cells = {}  # noqa: RUF012 - in every row

    def rows(self) -> Rows:
        return {day: self.shared | cells for day, (_, cells) in self.days.items() if cells}
