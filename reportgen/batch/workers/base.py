"""What the pipeline asks of its workers, wherever they run. Light to import: they start before the house is loaded."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeVar
from uuid import uuid4

from reportgen.load.storage import Storage
from reportgen.load.tables.limits import Unreadable

if TYPE_CHECKING:
    from reportgen.batch.workers.task import Failure, Task
    from reportgen.load.house import Common
    from reportgen.release.expected_documents import Examiner

R = TypeVar("R", covariant=True)


class Promise(Protocol[R]):
    def result(self) -> R: ...


class Workers(Protocol):
    @property
    def count(self) -> int: ...

    def expect(self, documents: int) -> None:
        """Get ready for about this much work. It may be called again as more turns up."""

    def serve(self, examiner: "Examiner", storage: Storage) -> None:
        """The house that all further tasks are about. Workers get its files from `storage` alone."""

    def submit(self, task: "Task[R]") -> "Promise[R | Failure]": ...

    def wait(self, promises: list[Any]) -> Iterable[Any]:
        """Those that are done; it may give none."""

    def close(self) -> None: ...


@dataclass(frozen=True, eq=False)
class Context:
    """Sent to each worker once. With a new `id` it forgets all it has read."""

    common: "Common"
    id: str = field(default_factory=lambda: uuid4().hex)


@dataclass(frozen=True)
class Question:
    """From a worker, to the storage of the process that can see the house's folder."""

    method: Literal["read", "is_file", "names"]
    name: str

    def answer(self, storage: Storage) -> object:
        try:
            return getattr(storage, self.method)(self.name)
        except (OSError, Unreadable) as failure:
            return failure
