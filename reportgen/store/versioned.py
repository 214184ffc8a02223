"""JSON files that outlive a run: each names its format, and is checked when read."""

import json
from pathlib import Path
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import to_json

from reportgen.model.findings import ReportError, Where, error
from reportgen.store.atomic import write_files
from reportgen.store.patience import patiently
from reportgen.store.returns import packed


class Record(BaseModel):
    model_config = ConfigDict(defer_build=True, validate_by_name=True, serialize_by_alias=True)


class Stored(Record):
    NEWEST: ClassVar[int] = 1
    INDENT: ClassVar[int | None] = 1
    REMEDY: ClassVar[str]  # for a damaged file

    format: int = 1

    @classmethod
    def read(cls, path: Path) -> Self | None:
        """None if there is no such file."""
        try:
            content = json.loads(patiently(path.read_bytes), object_hook=_packing)
            version = content.get("format") if isinstance(content, dict) else None
            if type(version) is not int or version < 1:
                raise damaged(path, "it names no format", cls.REMEDY)
            if version > cls.NEWEST:
                raise too_new(path, version, cls.NEWEST)
            return cls.model_validate(content)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except ValidationError as failure:
            first = failure.errors()[0]
            raise damaged(path, f"{'.'.join(map(str, first['loc']))}: {first['msg']}", cls.REMEDY) from None
        except ValueError as failure:
            raise damaged(path, str(failure), cls.REMEDY) from None

    def write(self, path: Path) -> None:
        write_files(path.parent, {path.name: to_json(self, indent=self.INDENT)}, durable=True)


def _packing(entry: dict[str, Any]) -> dict[str, Any]:
    """As they are parsed, so that the returns of a large range never all stand as objects."""
    if "traces" in entry and "periods" in entry:
        entry["periods"] = packed(entry["periods"])
    return entry


def damaged(path: Path, problem: str, remedy: str) -> ReportError:
    return ReportError(error("record", f"This file is damaged ({problem}). {remedy}", Where(str(path))))


def too_new(path: Path, found: int, newest: int) -> ReportError:
    message = f"This file has format {found}, and this reportgen reads formats up to {newest}. Upgrade reportgen."
    return ReportError(error("record", message, Where(str(path))))
