"""What to tell someone whose YAML does not parse: the line that is at fault, and its cure."""

import re

import yaml

from reportgen.load.tables.limits import Unreadable

_KEY = r" *(?:- +)*([a-z_][\w-]*|[A-Z]{3}):"
_BLOCK = "or write `>` in its place, and the text on indented lines below"


def explain(failure: yaml.MarkedYAMLError, text: str) -> Unreadable:
    lines = text.split("\n")
    marks = [mark.line for mark in (failure.context_mark, failure.problem_mark) if mark and mark.line < len(lines)]
    if not marks:
        return Unreadable(f"This is not valid YAML: {failure.problem}.")
    last = marks[-1]
    # A line without its space is read as the start of a text, so the parser stumbles only on a later one.
    before = [n for n in range(last) if lines[n].strip() and not lines[n].lstrip().startswith("#")][-1:]
    suspects = marks[:1] if failure.context and "simple key" in failure.context else [*before, last]
    for n in suspects:
        if found := re.match(rf"{_KEY}(?![\s/\\]|$)", lines[n]):
            return Unreadable(f"Put a space after the colon: `{found[1]}: {lines[n][found.end() :][:30]}`.", n + 1)
    in_braces = "flow" in (failure.context or "")
    for n in [last, marks[0]] if in_braces else [last, *suspects]:
        if advice := _advice(lines[n], in_braces, after_text=n > 0 and n == last and _continues(lines, n)):
            return Unreadable(advice, n + 1)
    message = (
        f"This is not valid YAML: {failure.problem}. Indent with spaces, "
        "and put quotes around a text that holds ': ' or starts with a sign. Write paths with /."
    )
    return Unreadable(message, last + 1)


def _continues(lines: list[str], n: int) -> bool:
    """Is this a further line of a text, and no key?"""
    return not re.match(_KEY, lines[n]) and bool(re.match(r" +[^\s#-]", lines[n]))


def _advice(line: str, in_braces: bool, after_text: bool) -> str | None:
    key = re.match(rf"{_KEY} +", line)
    value = line[key.end() :] if key else line.strip() if after_text else ""
    if value[:1] in tuple("“„‘«"):
        return f'{value[0]} is no quote to YAML, as after pasting from Word. Put straight quotes (") around this text.'
    if re.match(r"'.*\w'\w", value):
        return f'An apostrophe ends this text early. Put double quotes (") around it, {_BLOCK}.'
    if in_braces:
        if re.search(r"\w #\S| [:?] ", line):
            return 'Within {...} or [...], put double quotes (") around a text that holds a colon, a comma or #.'
    elif value[:1] not in "\"'{[" and (colon := re.search(r"\S{0,20}\s?:( |$)", value)):
        return (
            f"The colon in '{colon[0].strip()}' is taken for the start of a new setting. "
            f'Put double quotes (") around the whole text, {_BLOCK}.'
        )
    return None
