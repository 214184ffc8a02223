"""Files that appear whole or not at all."""

import os
from collections.abc import Mapping
from pathlib import Path

from reportgen.model.findings import ReportError, Where, error


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """All are written beside their place first, and moved there only if that worked."""
    partial = {name: folder / f".{os.getpid()}-{number}.part" for number, name in enumerate(files)}
    name = ""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            partial[name].write_bytes(content)
        for name in files:
            partial[name].replace(folder / name)
    except OSError as failure:
        message = f"Cannot write here: {failure.strerror}. Close the file if it is open, or choose another --out."
        raise ReportError(error("output", message, Where(str(folder / name)))) from None
    finally:
        if folder.is_dir():
            for path in partial.values():
                path.unlink(missing_ok=True)
