"""Bytes to text.

General detectors do badly on a table of digits with three accents in it, so code pages are told apart by which
one puts Western letters in likely places.
"""

import codecs
import re
from dataclasses import dataclass

from reportgen.load.tables.limits import Unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<.{0,2000}?(?:charset|encoding)\s*=\s*[\"']?([\w-]+)", re.I | re.S)
_LIKELY = re.compile(
    r"(?<=[^\W\d_])[àâäçèéêëîïìôöòùûüßœñáíóúøåãæ]|[àâäçèéêîôöü](?![A-Z])"
    r"|(?<![a-zà-ÿ\d])[ÀÂÄÇÈÉÊÎÔÖÜØÅ](?=[^\W\d_])|(?<=[A-Z])[ÄÈÉÖÜÀ](?![a-z])"
    r"|(?<=\w)[’®™°²]|(?<![^\W\d_])[–—€£¥©«“„§·•]|[»”–](?![^\W\d_])|\xa0"
)
_OTHER_SCRIPT = re.compile(r"[^\x00-\x7f\xa0]{4}")
# The accents of one Western language each. Read as Western, a Czech or Hungarian word mixes them.
_ALPHABETS = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "àèéìòù", "áéíñóúü", "àáâãçéêíóôõú", "àçèéïòü", "åäæéöø", "áæðéíóöúýþ")
_NOT_WESTERN = re.compile(r"è[aeiouy]|ì[a-z]")  # Czech č and ě
_TWINS = set("èìøùòêæñõûïã")  # their bytes are č, ě, ř and so on in Central Europe
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]")
_SAMPLE = 2000  # words beyond ASCII


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    sure: bool = True  # else digits and plain letters are right, and accents may not be


def decode(content: bytes, encoding: str | None = None) -> Decoded:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if name := marked or (None if content.startswith(codecs.BOM_UTF8) else encoding) or _unmarked_utf16(content):
        try:
            return Decoded(content.decode(name).lstrip("\ufeff"), name)
        except UnicodeError:
            raise Unreadable(f"This is not valid {name} text. Export it again, as UTF-8 if you can.") from None
    try:
        return Decoded(content.decode().lstrip("\ufeff"), "utf-8")
    except UnicodeError:
        return _declared(content) or _code_page(content.removeprefix(codecs.BOM_UTF8))


def _unmarked_utf16(content: bytes) -> str | None:
    head = content[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) * 0.35 and min(even, odd) < len(head) * 0.05:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _declared(content: bytes) -> Decoded | None:
    if not (match := _DECLARED.match(content[:4000])):
        return None
    try:
        name = codecs.lookup(match[1].decode()).name
        name = "cp1252" if name == "iso8859-1" else name  # as browsers and Excel take it
        return None if name.startswith("utf") else Decoded(content.decode(name), name)
    except (LookupError, UnicodeError):
        return None


def _code_page(content: bytes) -> Decoded:
    if _UTF8_LETTER.search(content):  # rows from two sources, or another script's code page
        text = content.decode(errors="surrogateescape")
        text = re.sub("[\udc80-\udcff]", lambda m: bytes([ord(m[0]) & 255]).decode("cp1252", "replace"), text)
        return Decoded(text, "utf-8 mixed with cp1252", sure=False)
    spots = zip(range(_SAMPLE), re.finditer(rb"[\x80-\xff]+", content), strict=False)
    sample = b" ".join(content[max(0, spot.start() - 1) : spot.end() + 1] for _, spot in spots)
    scores = {name: len(_LIKELY.findall(sample.decode(name, "replace"))) for name in ("cp1252", "mac_roman")}
    name = max(scores, key=scores.__getitem__)
    text = content.decode(name, "replace")
    clear = len(set(scores.values())) > 1 and scores[name] >= 0.8 * sum(byte > 127 for byte in sample)
    return Decoded(text, name, clear and "\ufffd" not in text and not _OTHER_SCRIPT.search(text) and _is_western(text))


def _is_western(text: str) -> bool:
    spots = zip(range(_SAMPLE), re.finditer(r"[À-ÿ][^\W\d_]*", text), strict=False)
    for word in {text[max(0, spot.start() - 1) : spot.end()].lower() for _, spot in spots}:
        accents = {letter for letter in word if letter.isalpha() and letter > "¿"}
        mixed = accents & _TWINS and not any(accents <= set(alphabet) for alphabet in _ALPHABETS)
        if mixed or _NOT_WESTERN.search(word):
            return False
    return True
