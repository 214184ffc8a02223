"""YAML to mappings that know their lines. Every scalar stays text: `NO`, `1.10` and `1:5` are not guessed."""

import re
import unicodedata
from typing import Any

import yaml

from reportgen.load.settings.misread_texts import misread_texts
from reportgen.load.settings.syntax import explain
from reportgen.load.tables import limits
from reportgen.load.tables.formats.encodings import decode
from reportgen.load.tables.limits import Unreadable
from reportgen.model.findings import Finding, ReportError, Where, error
from reportgen.model.settings.base import Located

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_FIRST_KEY = r"^ *(?:- +)*(?:[a-z_]\w*|[A-Z]{3})"


def read_yaml(content: bytes, file: str, findings: list[Finding]) -> Located:
    """The file's top mapping. Mistakes that leave it readable go to `findings`."""
    try:
        text, node = _compose(_text(content))
    except Unreadable as refusal:
        raise ReportError(error("settings", str(refusal), Where(file, refusal.line))) from None
    except (yaml.YAMLError, UnicodeError):
        raise ReportError(error("settings", "This is not text. Save it as UTF-8.", Where(file))) from None
    tree = _convert(node, file, findings) if node else Located(Where(file, 1))
    if not isinstance(tree, Located):
        raise ReportError(error("settings", "Write this file as `key: value` lines.", Where(file, 1)))
    if node:
        findings += misread_texts(node, text, file)
    return tree


def _compose(text: str) -> tuple[str, yaml.Node | None]:
    """With plain spaces after its keys, unless the text is valid only as it stands."""
    refusals = []
    for attempt in dict.fromkeys([_plain_spaces(text), text]):
        try:
            _check_limits(attempt)
            return attempt, yaml.compose(attempt, Loader=_LOADER)
        except yaml.MarkedYAMLError as failure:
            refusals.append(explain(failure, attempt))
    raise refusals[0]


def _plain_spaces(text: str) -> str:
    """Pasting leaves no-break spaces after colons. Those within a text stay."""
    lines, block = text.split("\n"), None
    for n, line in enumerate(lines if re.search("[:-][\xa0\u202f]", text) else ()):
        indent = len(line) - len(line.lstrip(" "))
        if block is not None and (indent > block or not line.strip()):
            continue
        line = re.sub(r"^( *-)[\xa0\u202f](?=\w+:|\{)", r"\1 ", line)
        keys = rf"{_FIRST_KEY}|[{{,] *\w+" if re.search(r"[:-]\s+[\[{]", line) else _FIRST_KEY
        lines[n] = line = re.sub(rf"({keys}):[\xa0\u202f][ \xa0\u202f]*", r"\1: ", line)
        block = len(line) - len(line.lstrip(" -")) if re.search(r": +[|>][-+\d]* *(#.*)?$", line) else None
    return "\n".join(lines)


def _text(content: bytes) -> str:
    if len(content) > limits.YAML_BYTES:
        raise Unreadable(f"This is larger than the limit of {limits.YAML_BYTES / 1e6:.0f} MB for a settings file.")
    decoded = decode(content)
    text = re.sub(r"\r\n?", "\n", decoded.text).rstrip("\x1a")
    faults = {
        r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]": "holds a control character. Type it again, and save as UTF-8",
        r"(?m)^ *\xa0[ \xa0]*(- |\w+:\s)": "is indented with no-break spaces, as after pasting. Use plain spaces",
    }
    if not decoded.sure:
        faults[r"[^\x00-\x7f]"] = "may have the wrong letters: the encoding is not clear. Save the file as UTF-8"
    for pattern, fault in faults.items():
        if found := re.search(pattern, text):
            raise Unreadable(f"This line {fault}.", text.count("\n", 0, found.start()) + 1)
    return text


def _check_limits(text: str) -> None:
    """On the stream of events, before a tree is built: aliases can multiply a small file without bound."""
    anchors: dict[str | None, tuple[int, int]] = {}  # the values and the depth that each stands for
    blocks: list[tuple[str | None, int, int]] = []  # those open: anchor, values before it, deepest level in it
    values = 0
    for event in yaml.parse(text, Loader=_LOADER):
        line, level = event.start_mark.line + 1 if event.start_mark else None, len(blocks)
        if isinstance(event, yaml.CollectionStartEvent):
            blocks.append((event.anchor, values, level := level + 1))
            values += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before, level = blocks.pop()
            anchors[anchor] = (values - before, level - len(blocks))
        elif isinstance(event, yaml.AliasEvent):
            if any(event.anchor == anchor for anchor, _, _ in blocks):
                raise Unreadable(f"`*{event.anchor}` stands inside the block that it names. Remove it.", line)
            size, depth = anchors.get(event.anchor, (1, 0))
            values, level = values + size, level + depth
        else:
            values += 1
        if blocks and level > blocks[-1][2]:
            blocks[-1] = (*blocks[-1][:2], level)
        if level > limits.YAML_DEPTH:
            raise Unreadable(f"This is nested deeper than the limit of {limits.YAML_DEPTH} levels. Flatten it.", line)
        if values > limits.YAML_VALUES:
            message = f"With its aliases written out, this file passes the limit of {limits.YAML_VALUES:,} values."
            raise Unreadable(message, line)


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
        elif key in mapping:
            message = f"`{key}` is set twice, here and on line {mapping.at(key).line}. Keep one."
            findings.append(error("settings", message, Where(file, line)))
        else:
            mapping.put(key, value, Where(file, line))
    for other in merged:
        if not isinstance(other, Located):
            findings.append(error("settings", "`<<` takes a block of `key: value` lines.", mapping.where))
            continue
        for key in other:
            if key not in mapping:
                mapping.take(other, key)
    return mapping
