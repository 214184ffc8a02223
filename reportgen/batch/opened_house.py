"""A house of which only the common part is loaded. Its funds and portfolios are examined one by one, by workers."""

from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from reportgen.batch.workers.base import Workers
from reportgen.batch.workers.queues import in_order
from reportgen.batch.workers.task import Examine
from reportgen.documents.kinds import KINDS
from reportgen.load.files import Files
from reportgen.load.house import Owner, open_house
from reportgen.load.storage import Remembered
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, warning
from reportgen.release.expected_documents import Examiner, Expected, Order, not_loaded


class OpenedHouse:
    def __init__(
        self, root: Path, only: Collection[str] = (), languages: Iterable[str] = (), keep_all: bool = False
    ) -> None:
        """With `keep_all`, no file is ever read twice: the house stays as it was first seen."""
        self.storage = Remembered(root, keep_all)
        self.reader = Reader(Files(root, self.storage))
        self.common, self.owners = open_house(self.reader, only, languages)

    def asked(self, kinds: Iterable[str], only: Collection[str]) -> Iterator[tuple[Owner, list[str]]]:
        """Each fund or portfolio, with those of `kinds` that are about it."""
        for owner in self.owners:
            own = [kind for kind in kinds if KINDS[kind].owner_type == owner.type]
            if own and (not only or owner.id in only):
                yield owner, own

    def nothing_selected(self, kinds: Iterable[str]) -> list[Finding]:
        wanted, held = {KINDS[kind].owner_type for kind in kinds}, {owner.type for owner in self.owners}
        if wanted & held:
            return []
        if "fund" in wanted:
            return [warning("nothing-selected", "There are only portfolios here. Add --doc portfolio.")]
        return [warning("nothing-selected", "There is no portfolio. Describe one in portfolios/<id>.yaml.")]

    def examine(self, orders: Iterable[Order], workers: Workers, ahead: int) -> Iterator[Expected]:
        """In the order given. Only a few funds are in hand at any time."""
        workers.serve(Examiner(self.reader, self.common), self.storage)
        for order, outcome in in_order(workers, ((each, Examine(each)) for each in orders), ahead):
            yield from not_loaded(order, outcome) if isinstance(outcome, tuple) else outcome
