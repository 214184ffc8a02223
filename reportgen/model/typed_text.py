"""Tells lists from what only looks like them in a text that was typed or pasted, and writes it as Markdown."""

import re

_ITEM = re.compile(
    r"(?P<indent>[ \t]*)"
    r"(?:(?P<bullet>[•▪●◦■►➢✓][ \t]*|[·o§]\t)|(?P<dash>[-–+*])[ \t]+|(?P<number>\d{1,9})[.)][ \t]+)(?=\S)"
)
_BOLD = re.compile(r"(?<![\w*%)])\*\*(?=[^\s*])(?:[^*\n]|\n(?!\n)|\*(?!\*))+?(?<=\S)\*\*(?!\w)")
_EMPHASIS = re.compile(r"(?<![\w*\\])(\*{1,3})(?=[^\s*])[^\n]*?[^\s\\]?\1")
_FOOTNOTE_CALL = re.compile(r"[^\s*\\]\*(?!\*)")
_SHORT = 40  # characters: a line under this was not broken for want of room


def is_plainly_rich(text: str) -> bool:
    """Whether it holds a list or `**bold**`."""
    return bool(_BOLD.search(text) or _items(text.splitlines(), markdown=False))


def as_markdown(text: str, markdown: bool) -> str:
    """Markdown that keeps the lines that the writer meant. `markdown`: it was written as such."""
    lines = text.splitlines()
    items, spaced = _items(lines, markdown), not all(map(str.strip, lines))
    result, in_list = [], False
    for index, line in enumerate(lines):
        before = lines[index - 1].strip() if index else ""
        if item := items.get(index):
            indent = item["indent"] or ("    " if item["bullet"] in ("o\t", "§\t") else "")
            sign = f"{item['number']}." if item["number"] else "-"
            result += [""] * (not in_list) + [f"{indent.expandtabs(4)}{sign} {line[item.end() :]}"]
            in_list = True
            continue
        if false := _ITEM.match(line):  # a date, a minus or a footnote
            at = false.end("number") if false["number"] else false.end("indent")
            line = line[:at] + "\\" * (line[at] in ".)-+*") + line[at:]
        if before and line[:1].strip() and not line[0].islower() and not before.endswith("\\"):
            sentence = before.rstrip("*_").endswith((".", "!", "?"))
            ends = len(before) < _SHORT or bool(_BOLD.fullmatch(before)) or line.startswith(("\\*", "** "))
            pasted = index - 1 in items and items[index - 1]["bullet"]  # Word wraps no item
            if (sentence and not spaced) or (in_list and (ends or sentence or pasted)):
                result.append("")
            elif ends:
                result[-1] += "  "
        if line[:1].strip() and not (result and result[-1]):
            in_list = False
        result.append(line)
    return "\n".join(result)


def _items(lines: list[str], markdown: bool) -> dict[int, re.Match[str]]:
    """By index, the lines that start an item of a list."""
    starts = {index: match for index, line in enumerate(lines) if (match := _ITEM.match(line))}
    signs = [match["dash"] for match in starts.values()]
    numbers = [int(match["number"]) for match in starts.values() if match["number"]]

    def is_item(index: int, match: re.Match[str]) -> bool:
        if match["number"]:  # "30. November" stands alone
            number = int(match["number"])
            counted = number + 1 in numbers or number - 1 in numbers or (number == 1 and numbers.count(1) > 1)
            return counted and (markdown or 1 in numbers)
        if match["dash"] == "*" and _FOOTNOTE_CALL.search(_EMPHASIS.sub("", "\n".join(lines[:index]))):
            return "*" in (starts[near]["dash"] for near in (index - 1, index + 1) if near in starts)
        if match["dash"] in ("+", "-", "–") and re.match(r"[\d.,']+\s?%", lines[index][match.end() :]):
            return match["dash"] != "+" and signs.count(match["dash"]) > 1 and "+" not in signs  # else a figure's sign
        return bool(match["bullet"]) or markdown or signs.count(match["dash"]) > 1

    return {index: match for index, match in starts.items() if is_item(index, match)}
