"""Texts from Word, Excel and plain files, written as Markdown in which all that is literal stays so."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from urllib.parse import quote

PROSE = ("objective", "commentary", "legal")  # the settings that may be printed with emphasis
RICH = "\x03"  # in front of a cell's text that is Markdown already

_SIGN = re.compile(r"[ \t]*(?:[•▪●◦■►➢✓\uf000-\uf0ff]|[·o§]\t|[-–+*][ \t]|\d{1,3}[.)][ \t])[ \t]*")
_TYPED_BOLD = re.compile(r"(?<![\w*%)])\*\*(?=[^\s*])([^*\n]+?)(?<=\S)\*\*(?![\w*])")


@dataclass(frozen=True)
class Run:
    text: str
    bold: bool = False
    italic: bool = False
    link: str | None = None


def from_plain(text: str) -> str:
    """Lists and `**bold**` count, as they do in the settings."""
    return "\n".join(line_of(_typed(line)) for line in text.splitlines())


def from_cell(text: str) -> str:
    return from_runs(_typed(text))


def from_runs(runs: Iterable[Run]) -> str:
    """A cell has no wrapped lines: each is a paragraph, or an item of a list."""
    lines: list[list[Run]] = [[]]
    for run in runs:
        first, *others = re.split(r"(?:_x000D_|\r)?\n|\r", run.text)
        lines[-1].append(Run(first, run.bold, run.italic, run.link))
        lines += ([Run(each, run.bold, run.italic, run.link)] for each in others)
    return joined(line_of(line) for line in lines)


def joined(paragraphs: Iterable[str]) -> str:
    text, in_list = "", False
    for paragraph in filter(str.strip, paragraphs):
        item = bool(_SIGN.match(paragraph))
        text += ("\n" if item and in_list else "\n\n") + (paragraph if item else paragraph.lstrip())
        in_list = item
    return text.strip()


def line_of(runs: Sequence[Run]) -> str:
    """A typed bullet or number stays in front of any emphasis."""
    sign = match[0] if (match := _SIGN.match("".join(run.text for run in runs))) else ""
    rest, skip = [], len(sign)
    for run in runs:
        rest.append(Run(run.text[skip:], run.bold, run.italic, run.link))
        skip = max(0, skip - len(run.text))
    return sign + inline(rest)


def inline(runs: Iterable[Run]) -> str:
    text = ""
    for link, group in groupby((run for run in runs if run.text), lambda run: run.link):
        label = _marked("**", [(bold, _italics(part)) for bold, part in groupby(group, lambda run: run.bold)])
        if link and label.strip():
            text = re.sub(r"!$", r"\\!", text) + f"[{label}]({quote(link, safe=':/?#@!$&*+,;=%~')})"
        else:
            text += label
    return re.sub(r"[ \t]*\n[ \t]*", "  \n", text.rstrip())


def _typed(text: str) -> list[Run]:
    return [Run(part, bold=bool(place % 2)) for place, part in enumerate(_TYPED_BOLD.split(text))]


def _italics(runs: Iterable[Run]) -> str:
    parts = ((italic, "".join(run.text for run in part)) for italic, part in groupby(runs, lambda run: run.italic))
    return _marked("_", [(italic, re.sub(r"[\\*_\[\]<&#]", r"\\\g<0>", text)) for italic, text in parts])


def _marked(mark: str, parts: Sequence[tuple[bool, str]]) -> str:
    """Markdown sees no emphasis beside a blank, nor between a sign and a letter; as an entity, a letter is a sign."""
    texts = [text for _, text in parts]
    for place, (on, text) in enumerate(parts):
        if not on or not (core := text.strip()):
            continue
        before, _, after = text.partition(core)
        texts[place] = f"{before}{mark}{core}{mark}{after}"
        if not before and place and (mark == "_" or not core[0].isalnum()):
            texts[place - 1] = re.sub(r"[^\W_]\Z", _entity, texts[place - 1])
        if not after and place + 1 < len(texts) and (mark == "_" or not core[-1].isalnum()):
            texts[place + 1] = re.sub(r"\A[^\W_]", _entity, texts[place + 1])
    return "".join(texts)


def _entity(match: re.Match[str]) -> str:
    return f"&#{ord(match[0])};"
