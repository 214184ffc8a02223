"""`{fund}`, `{class}` and `{isin}` in the names of files, and in what selects from them."""

import re
from collections.abc import Mapping
from typing import Any

from reportgen.load.files import Files
from reportgen.model.findings import Finding, error
from reportgen.model.settings.base import Located

_PLACEHOLDER = re.compile(r"\{(fund|class|isin)\}", re.I)
_PATH = re.compile(r"[^\n]*\.[A-Za-z]\w{1,3}|\S*[/\\]\S*")  # a sentence stays as it is written
_SOURCE_KEYS = {"file", "sheet", "value", "where"}


def fill_in(
    block: Located, values: Mapping[str, str], files: Files, findings: list[Finding], source: bool = False
) -> None:
    """Changes the block. A fund's classes are left to a call of their own."""

    def filled(node: Any, key: str) -> Any:
        selects = source or ("file" in block and key in _SOURCE_KEYS)
        if isinstance(node, list):
            return [filled(each, key) for each in node]
        if isinstance(node, Located):
            fill_in(node, values, files, findings, selects)
        if not isinstance(node, str) or not _PLACEHOLDER.search(node) or not (selects or _PATH.fullmatch(node)):
            return node
        if files.exists(node.replace("\\", "/")):
            return node
        for name in {each.lower() for each in _PLACEHOLDER.findall(node)} - values.keys():
            why = (
                f"class {values['class']} has no `isin`. Add it" if "class" in values else "a fund has none. Use {fund}"
            )
            cell = f"{block.cells[key]}: " if block.cells.get(key) else ""
            message = f"{cell}'{node}' needs {{{name}}}, but {why}, or name the file itself."
            findings.append(error("placeholder", message, block.at(key)))
        return _PLACEHOLDER.sub(lambda match: values.get(match[1].lower(), match[0]), node)

    for key, value in block.items():
        if key != "classes":
            block[key] = filled(value, key)
