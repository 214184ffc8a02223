"""YAML to mappings that know their lines. Every scalar stays text: `NO`, `1.10` and `1:5` are not guessed."""

import unicodedata
from typing import Any

import yaml

from reportgen.model.findings import Finding, ReportError, Where, error
from reportgen.model.settings.base import Located

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def read_yaml(content: bytes, file: str, findings: list[Finding]) -> Located:
    """The file's top mapping. Mistakes that leave it readable go to `findings`."""
    try:
        node = yaml.compose(content.decode("utf-8-sig"), Loader=_LOADER)
    except yaml.MarkedYAMLError as failure:
        line = failure.problem_mark.line + 1 if failure.problem_mark else None
        message = (
            f"This is not valid YAML: {failure.problem}. Indent with spaces, "
            "and put quotes around a text that holds ': ' or starts with a sign."
        )
        raise ReportError(error("settings", message, Where(file, line))) from None
    except (yaml.YAMLError, UnicodeError):
        raise ReportError(error("settings", "This is not text. Save it as UTF-8.", Where(file))) from None
    tree = _convert(node, file, findings) if node else Located(Where(file, 1))
    if not isinstance(tree, Located):
        raise ReportError(error("settings", "Write this file as `key: value` lines.", Where(file, 1)))
    return tree


def _convert(node: yaml.Node, file: str, findings: list[Finding]) -> Any:
    if isinstance(node, yaml.ScalarNode):
        empty = not node.style and node.value in ("", "~", "null")
        return None if empty else unicodedata.normalize("NFC", node.value)
    if isinstance(node, yaml.SequenceNode):
        return [_convert(item, file, findings) for item in node.value]
    mapping = Located(Where(file, node.start_mark.line + 1))
    merged: list[Any] = []
    for key_node, value_node in node.value:
        key, line = str(_convert(key_node, file, findings)), key_node.start_mark.line + 1
        value = _convert(value_node, file, findings)
        if key == "<<":
            merged += value if isinstance(value, list) else [value]
        elif key in mapping.lines:
            message = f"`{key}` is set twice, here and on line {mapping.lines[key]}. Keep one."
            findings.append(error("settings", message, Where(file, line)))
        else:
            mapping[key], mapping.lines[key] = value, line
    for other in merged:
        if not isinstance(other, Located):
            findings.append(error("settings", "`<<` takes a block of `key: value` lines.", mapping.where))
            continue
        for key in other:
            if key not in mapping:
                mapping[key], mapping.lines[key] = other[key], other.lines[key]
    return mapping
