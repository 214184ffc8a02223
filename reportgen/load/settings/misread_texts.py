"""Valid YAML that does not say what its writer meant: a text cut at `#`, Word's quotes, a key without its space."""

import re
from collections.abc import Iterator

import yaml

from reportgen.model.findings import Finding, Where, doubt, warning

_TEXT_KEY = re.compile(
    r"(?!to)[a-z]{2}(_[A-Z]{2})?|(\w+_)?(name|title|commentary|objective|reason|description|subject|text)"
)
_COMMENT = re.compile(r"([ \t]+)#(.*)")
_DANGLING = re.compile(
    r"\b(the|a|an|our|its|is|was|are|of|as|to|and|ranked|ranks|der|die|das|den|ein|eine|unsere?|ist|und|als|platz|rang"
    r"|le|la|les|un|une|notre|est|et|de|du|au)$",
    re.I,
)
_QUOTED = re.compile(r"[“„”][^“„”]*[”“]|‘[^‘]*’|«[^«»]*»")
_JOINED_KEY = re.compile(r"(?!mailto:|tel:)([a-z][a-z_]+(?:_[A-Z]{2})?):(?![\s/\\]|$)")


def misread_texts(root: yaml.Node, text: str, file: str) -> Iterator[Finding]:
    lines = text.split("\n")
    for key, node in _plain_values(root, None, set()):
        where, name = Where(file, node.start_mark.line + 1), str(key.value) if key else ""
        if lost := _lost(node, name, lines):
            kept = f"ends at '{node.value[-30:]}'" if node.value else "is empty"
            message = f"This text {kept}: YAML takes '{lost[:40]}' for a comment."
            remedy = 'Put quotes (") around the text, with that part if it belongs to it.'
            yield doubt("text-cut", f"{message} {remedy}", Where(file, node.end_mark.line + 1))
        elif _QUOTED.fullmatch(node.value):
            message = (
                f"{node.value[0]} and {node.value[-1]} are no quotes to YAML, so they stay in the text. "
                'Remove them; to keep them, put straight quotes (") around all of it.'
            )
            yield warning("text-quotes", message, where)
        elif (found := _JOINED_KEY.match(node.value)) and _starts_entry(node, lines):
            yield warning("settings", f"Put a space after the colon: `{found[1]}: ...` is now read as a text.", where)


def _plain_values(
    node: yaml.Node, key: yaml.Node | None, seen: set[int]
) -> Iterator[tuple[yaml.Node | None, yaml.ScalarNode]]:
    if id(node) in seen:  # an alias
        return
    seen.add(id(node))
    if isinstance(node, yaml.MappingNode):
        for own, value in node.value:
            if isinstance(own, yaml.ScalarNode) and ":" in own.value:
                yield from _plain_values(own, None, seen)
            yield from _plain_values(value, own, seen)
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _plain_values(item, key, seen)
    elif isinstance(node, yaml.ScalarNode) and not node.style:
        yield key, node


def _starts_entry(node: yaml.Node, lines: list[str]) -> bool:
    return not lines[node.start_mark.line][: node.start_mark.column].rstrip().endswith(":")


def _lost(node: yaml.ScalarNode, key: str, lines: list[str]) -> str | None:
    """What follows a value as a comment, if it reads like the rest of it."""
    value, end = str(node.value), node.end_mark
    rest = "".join(lines[end.line : end.line + 1])[end.column :]
    is_path = re.search(r"\.\w{2,4}$", value)
    is_text = _TEXT_KEY.fullmatch(key) or (" " in value and not is_path)
    if not rest.strip() and value and is_text:  # the next line of a long text may start with #
        following = "".join(lines[end.line + 1 : end.line + 2])
        deeper = len(following) - len(following.lstrip()) >= min(node.start_mark.column, _indent(lines, node) + 1)
        return following.strip() if deeper and re.match(r" +#\d", following) else None
    if not (comment := _COMMENT.fullmatch(rest)):
        return None
    gap, lost = comment[1], "#" + comment[2].rstrip()
    if not value:
        return lost if re.match(r"#(\d|[0-9a-fA-F]{6}\b)", lost) else None
    if not is_text or not re.search(r"[^\W\d_]", value):
        return None
    if re.match(r"#\d", lost):
        return lost
    if gap != " " or re.match(r"#+\W*(TODO|FIXME|$)", lost, re.I):
        return None
    unfinished = not re.search(r"[.!?…»”)]$", value)
    mid_sentence = (len(value.split()) > 1 and _DANGLING.search(value) and not re.search(r" [A-Z]$", value)) or (
        re.search(r"\w{3}[.!?] ", value) and lost[-1] in ".!?"
    )
    is_rank = re.match(r"# \d\d?\b(?![.,/%-]\d)", lost)
    return lost if re.match(r"#\w", lost) or (unfinished and (mid_sentence or is_rank)) else None


def _indent(lines: list[str], node: yaml.Node) -> int:
    line = lines[node.start_mark.line]
    return len(line) - len(line.lstrip(" -"))
