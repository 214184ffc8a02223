"""Is each text there in each language, in that language, and a text at all?"""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.model.findings import Finding, Where, doubt, error
from reportgen.model.markets.sold_in import class_languages
from reportgen.model.settings.base import Settings
from reportgen.model.settings.facts.ratios import Figure
from reportgen.model.settings.share_class import ClassSettings
from reportgen.model.text import EVERY_LANGUAGE, Text
from reportgen.rules.subject import Subject

# Small words that only one of these languages has, and that no name of a fund or index is made of.
_SMALL_WORDS = {
    "English": "the and of to with from that this which were are is has have its their by while our we for at it",
    "German": "der die das und den dem ein eine einen einer im mit von zu zum zur auf für ist sind wir nicht sich "
    "aber auch nach bei wurde wurden über aus hat haben",
    "French": "les et du une dans pour sur est sont nous avec au aux qui que ont été par pas cette ses leur en de",
    "Italian": "gli della delle degli dei nel nella che con sono è una più anche dal alla di ha hanno del al ai "
    "sul sulla dalla dell nell ogni questo questa tra suo sua può ed",
}
_NAMES = {"en": "English", "de": "German", "fr": "French", "it": "Italian"}
_WORDS = {name: frozenset(words.split()) for name, words in _SMALL_WORDS.items()}
_ANY = frozenset[str]().union(*_WORDS.values())
_PLAINLY = 3  # different small words of another language
_PATH = re.compile(
    r"(?!\w+://|www\.)(?:[^\n]*[/\\][^\n/\\]*|(?:\S+ ){0,3}\S+)\.(?:docx?|md|txt|rtf|odt|xlsx?|csv)", re.I
)
Found = tuple[str, Text, Where, tuple[str, ...]]  # its key, and the languages in which it is printed


def texts_translated(subject: Subject) -> Iterator[Finding]:
    fund = subject.fund
    reported = {each.language for each in fund.month_findings if each.rule == "commentary" and each.blocks}
    for key, text, where, languages in _fund_texts(subject):
        for language in (each for each in languages if text.find(each) is None):
            cure = "Add it, or write one text for all languages."
            if key == "commentary" and text.markdown:
                if language in reported:
                    continue
                file = re.fullmatch(r"(texts/.*/\d{4}-\d\d)\.[\w-]+(\.\w+)", where.file or "")
                cure = f"Add {file[1]}.{language}{file[2]}." if file else "Fill in that column."
            yield replace(error("translation", f"`{key}`: no text for {language}. {cure}", where), language=language)


def texts_in_their_language(subject: Subject) -> Iterator[Finding]:
    house, texts = subject.house.settings, list(_fund_texts(subject))
    if house.legal:
        texts.append(("legal", house.legal, house.at("legal"), _languages(subject)))
    for key, text, where, languages in texts:
        wrong = {each: other for each in languages if (other := _other_language(text.find(each) or "", each))}
        if wrong and key != "name":
            one = text.versions[0][0] == EVERY_LANGUAGE
            cure = "Write one text per language." if one else "Put the right text there."
            names = " and ".join(dict.fromkeys(wrong.values()))
            message = f"`{key}` reads as {names}, but is printed in the documents in {', '.join(wrong)}. {cure}"
            language = next(iter(wrong)) if len(wrong) == 1 else None
            yield replace(doubt("text-language", message, where), language=language)


def no_path_as_text(subject: Subject) -> Iterator[Finding]:
    house = subject.house.settings
    for key, text, where, _ in (*_fund_texts(subject), *_texts(house.legal, "legal", house.at("legal"), ())):
        if not key.endswith("_at") and (path := next((v for _, v in text.versions if _PATH.fullmatch(v)), None)):
            cure = "Paste the text itself."
            if key == "commentary":
                cure = f"Name the file texts/{subject.fund.id}/{subject.as_of:%Y-%m}.<language>.docx, or write "
                cure += "{file: ...} for a table."
            message = f"`{key}` is printed as the words '{path}'; that file is not read. {cure}"
            yield doubt("text-is-path", message, where, facts=f"{key}: {path}")


def _other_language(text: str, language: str) -> str | None:
    own = _NAMES.get(language.partition("_")[0])
    if own is None or text.count(" ") < 4:
        return None
    # Names have capitals within a sentence: 'Banque de Dépôts et Gestion SA' is at home in any language.
    words = re.findall(r"[^\W\d_]+", text)
    if not any(len(word) > 3 and word.islower() and word not in _ANY for word in words):
        return None
    counts = {name: len(small.intersection(map(str.lower, words))) for name, small in _WORDS.items()}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] >= _PLAINLY and counts[best] > 4 * counts[own] else None


def _languages(subject: Subject, share_class: ClassSettings | None = None) -> tuple[str, ...]:
    """Those of a class's documents, or of any of the fund's."""
    if share_class is None:
        each = (_languages(subject, measured.share_class.settings) for measured in subject.figures.classes)
        return tuple(dict.fromkeys(language for languages in each for language in languages))
    return class_languages(subject.house.settings, subject.fund.settings, share_class)


def _fund_texts(subject: Subject) -> Iterator[Found]:
    yield from _texts(subject.fund.settings, "", Where(), _languages(subject))
    for each in subject.figures.classes:
        yield from _texts(each.share_class.settings, "", Where(), _languages(subject, each.share_class.settings))


def _texts(value: object, key: str, where: Where, languages: tuple[str, ...]) -> Iterator[Found]:
    if isinstance(value, Text):
        yield key, value, where if where.file else value.where, languages
    elif isinstance(value, Figure):
        yield from _texts(value.value, key, where, languages)
    elif isinstance(value, Settings):
        for name, field in type(value).model_fields.items():
            if name != "classes" and (inner := getattr(value, name)):
                at = value.at(written := field.alias or name)
                yield from _texts(inner, written, at if at.file else where, languages)
    elif isinstance(value, tuple):
        for each in value:
            yield from _texts(each, key, where, languages)
    elif isinstance(value, dict):  # what is said for one country is asked for when its documents are made
        for each in (each for name, each in value.items() if not str(name).isupper()):
            yield from _texts(each, key, where, languages)
