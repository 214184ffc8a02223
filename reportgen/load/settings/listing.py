"""The settings files in `funds/` and `portfolios/`."""

import re
import unicodedata
from pathlib import PurePosixPath

from reportgen.load.files import Files
from reportgen.model.findings import Finding, Where, error, warning
from reportgen.model.names import file_part

_SUFFIXES = (".yaml", ".yml")
# What an editor or a slip makes of a settings file's name. Backups and data files are no strays.
_STRAY = re.compile(r"(?i)(?!read.?me|notes?\b)(.+?)(\.ya?ml[ .](?!bak|old|orig|tmp|sw).*|\.(txt|yam|ymal|yal|json))")


def settings_files(files: Files, folder: str, findings: list[Finding]) -> dict[str, str]:
    """Ids and their files."""
    listed: dict[str, str] = {}
    taken: dict[str, str] = {}
    for file in (names := files.match(f"{folder}/*")):
        path = PurePosixPath(unicodedata.normalize("NFC", file))  # macOS gives accents apart from their letters
        if path.suffix.lower() not in _SUFFIXES:
            continue
        if (other := taken.setdefault(file_part(path.stem).casefold(), file)) != file:
            findings.append(error("settings", f"This has the same id as {other}. Rename one.", Where(file)))
        listed[path.stem] = file
    for file in names:
        path = PurePosixPath(file)
        stray = _STRAY.fullmatch(path.name if path.suffix else f"{path.name}.txt")
        if stray and path.suffix.lower() not in _SUFFIXES:
            message = f"This file is not read. If it holds settings, name it {stray[1]}.yaml; else move it away."
            findings.append(warning("file-unused", message, Where(file)))
    findings += _in_folders(files, folder)
    return listed


def _in_folders(files: Files, folder: str) -> list[Finding]:
    """One for each folder within that holds settings."""
    first: dict[str, str] = {}
    for file in (*files.match(f"{folder}/*/*"), *files.match(f"{folder}/*/*/*")):
        if file.lower().endswith(_SUFFIXES) and not (inner := file.split("/")[1]).startswith("_"):
            first.setdefault(inner, file)
    message = "Files in folders within {}/ are not read. Move them up; or, to set them aside, name the folder _{}."
    return [warning("file-unused", message.format(folder, inner), Where(file)) for inner, file in first.items()]
