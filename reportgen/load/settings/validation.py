"""A YAML file to validated settings, or to all its mistakes at once."""

from collections.abc import Sequence
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from reportgen.load.files import Files
from reportgen.load.settings.yaml_tree import read_yaml
from reportgen.model.findings import Finding, ReportError, Where, closest, error, suggest
from reportgen.model.settings.base import Located, Settings

S = TypeVar("S", bound=Settings)

_EXPECTED = {
    "model_type": "a block of `key: value` lines",
    "dict_type": "a block of `key: value` lines",
    "tuple_type": "a list, like [a, b]",
    "string_type": "one value",
    "string_too_short": "some text",
    "int_parsing": "a whole number",
    "int_type": "a whole number",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
}


def read_settings(
    kind: type[S], files: Files, file: str, languages: Sequence[str], warnings: list[Finding] | None = None
) -> S:
    found: list[Finding] = []
    settings = validate(kind, read_yaml(files.read(file), file, found), files, languages, found)
    if warnings is not None:
        warnings += found
    return settings


def validate(kind: type[S], tree: Located, files: Files, languages: Sequence[str], found: list[Finding]) -> S:
    """`found` are the mistakes already met in this file."""
    context = {"languages": languages, "check_file": files.check, "check_files": files.expand}
    try:
        settings = kind.model_validate(tree, context=context)
    except ValidationError as failure:
        found = found + [finding for details in failure.errors() if (finding := _explain(details, tree))]
    if any(finding.blocks for finding in found):
        raise ReportError(*sorted(dict.fromkeys(found), key=lambda finding: (finding.file or "", finding.line or 0)))
    return settings


def _explain(details: ErrorDetails, tree: Located) -> Finding | None:
    block, key, where, cell = _walk(tree, details["loc"])
    message = _message(details, block, key, where, cell)
    return error("settings", f"{cell}: {message}" if cell else message, where) if message else None


def _message(details: ErrorDetails, block: Located, key: str, where: Where, cell: str) -> str | None:
    kind, value = details["type"], details["input"]
    if kind == "extra_forbidden":
        hint = suggest(key, block.known)
        if value is None and block.where == where and not cell and not closest(key, block.known):
            hint = "Within {...}, put quotes around a text that holds a comma."
        return f"Unknown setting `{key}`. {hint}"
    if kind == "missing":
        name = details["loc"][-1]
        if any(closest(other, block.known) == name for other in block if other not in block.known):
            return None  # the misspelling is reported, and is the whole mistake
        if cell:
            return f"`{name}` is missing. Fill in its column, or give it under `defaults`."
        return f"`{name}` is missing from the block that starts here. Add it."
    if value is None:
        problem = "it is empty. Give it a value, or remove the line."
    elif kind == "value_error":
        problem = str(details["ctx"]["error"])
    else:
        expected = _EXPECTED.get(kind) or details["msg"].removeprefix("Input should be ")
        shown = "a block" if isinstance(value, dict) else "a list" if isinstance(value, list) else f"'{value}'"
        problem = f"found {shown}. It must be {expected}."
    return f"`{key}`: {problem}" if key else problem[0].upper() + problem[1:]


def _walk(tree: Located, path: Sequence[int | str]) -> tuple[Located, str, Where, str]:
    """The innermost block, key, line and cell on a path. Short forms add steps that the file does not have."""
    node: Any = tree
    block, key, where, cell = tree, "", tree.where, tree.cell
    for step in path:
        if isinstance(node, list) and isinstance(step, int):
            node = node[step]
            where, cell = (node.where, node.cell) if isinstance(node, Located) else (where, cell)
        elif isinstance(node, Located) and isinstance(step, str):
            block = node
            if step in node:
                key, where, cell, node = step, node.at(step), node.cells.get(step, ""), node[step]
    return block, key, where, cell
