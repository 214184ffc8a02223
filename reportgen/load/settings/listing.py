"""The settings files in `funds/` and `portfolios/`."""

from pathlib import PurePosixPath

from reportgen.load.files import Files
from reportgen.model.findings import Finding, Where, error
from reportgen.model.names import file_part


def settings_files(files: Files, folder: str, findings: list[Finding]) -> dict[str, str]:
    """Ids and their files."""
    listed: dict[str, str] = {}
    taken: dict[str, str] = {}
    for file in files.match(f"{folder}/*"):
        path = PurePosixPath(file)
        if path.suffix.lower() not in (".yaml", ".yml"):
            continue
        if (other := taken.setdefault(file_part(path.stem).casefold(), file)) != file:
            findings.append(error("settings", f"This has the same id as {other}. Rename one.", Where(file)))
        listed[path.stem] = file
    return listed
