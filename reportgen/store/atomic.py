"""Files that appear whole or not at all."""

import os
from collections.abc import Mapping
from contextlib import suppress
from functools import partial as bound
from pathlib import Path

from reportgen.model.findings import Finding, ReportError, Where, error
from reportgen.store.patience import patiently

PARTIAL = ".*-*.part"


class CannotWrite(ReportError):
    """`one_file`: only this file is in the way, as when it is open in a viewer; others can still be written."""

    one_file = False


def write_files(folder: Path, files: Mapping[str, bytes], durable: bool = False) -> None:
    """All are written beside their place first, and moved there only if that worked.

    `durable` also survives a power cut. Documents can do without: their hashes are checked before use.
    """
    partial = {name: folder / f".{os.getpid()}-{number}.part" for number, name in enumerate(files)}
    name, written = "", False
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            with partial[name].open("wb") as file:
                file.write(content)
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
        written = True
        for name in files:
            patiently(bound(partial[name].replace, folder / name))
    except OSError as failure:
        refusal = CannotWrite(cannot_write(folder / name, failure))
        refusal.one_file = written
        raise refusal from None
    finally:
        for path in partial.values():
            with suppress(OSError):
                path.unlink()


def cannot_write(path: Path, failure: OSError) -> Finding:
    advice = "Close the file if it is open, see that the folder is writable and the disk has room, and run again."
    return error("output", f"Cannot write here: {failure.strerror}. {advice}", Where(str(path)))
