"""Our `.po` catalogues, with a house's own and its `wording` laid over them."""

import io
import re
from collections.abc import Iterable
from functools import cache

from babel.messages.pofile import PoFileError, read_po

from reportgen.load.files import Files
from reportgen.model.findings import Finding, ReportError, Where, collect, error, suggest, warning
from reportgen.model.settings.house import HouseSettings
from reportgen.resources import resource_folder

_ABROAD = {"de": "de_DE", "fr": "fr_FR", "it": "it_IT"}
# A document for the EU keeps to one language, and the screens fall back to English by themselves.
_APART = ("eu.", "priips.", "review.", "web.")
# A house that words the second has worded the first, unless it says otherwise.
_VARIANTS = {"management_company.foreign": "management_company"}
# A sheet does without these, rather than print them in English.
_DISPENSABLE = {"note.rounding"}
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def read_catalogues(
    files: Files, settings: HouseSettings, languages: Iterable[str], own_keys: bool, findings: list[Finding]
) -> dict[str, dict[str, str]]:
    """`own_keys`: the house has templates, which may use keys that ours do not."""
    english = our_catalogue("en")
    catalogues = {}
    for language in languages:
        own: dict[str, str] = {}
        names = list(dict.fromkeys([language.partition("_")[0], language]))
        for file in (file for name in names for file in _house_files(files, name)):
            with collect(findings):
                for key, (text, line) in _parse(files.read(file), file).items():
                    findings += _check(key, text, english, own_keys, Where(file, line))
                    own[key] = text
        for key, words in settings.wording.items():
            if (wording := words.find(language)) is not None:
                where = words.where if words.where.file else settings.at("wording")
                findings += _check(key, wording, english, own_keys, where)
                own[key] = wording
        catalogue = our_texts(language) | {key: own[base] for key, base in _VARIANTS.items() if base in own} | own
        if not catalogue:
            message = f"There are no texts in '{language}'. Run `reportgen catalogue {language}` and translate."
            findings.append(error("translation", message, settings.at("languages")))
        elif newer := {key for key in english.keys() - catalogue.keys() - _required() if not key.startswith(_APART)}:
            catalogue |= {key: "" if key in _DISPENSABLE else english[key] for key in newer}
            message = (
                f"{len(newer)} of our newer texts have no '{language}' translation, and print in English where they "
                f"are needed. Run `reportgen catalogue {language}` and translate."
            )
            findings.append(warning("translation", message, settings.at("languages")))
        catalogues[language] = catalogue
    return catalogues


def our_texts(language: str) -> dict[str, str]:
    """Our plain de, fr and it are Swiss. Any other country starts from the wording of Germany, France or Italy."""
    plain, _, country = language.partition("_")
    abroad = plain if country in ("", "CH", "LI") else _ABROAD.get(plain, plain)
    return our_catalogue(plain) | our_catalogue(abroad) | our_catalogue(language)


@cache
def our_catalogue(language: str) -> dict[str, str]:
    paths = sorted((resource_folder("locales") / language).glob("*.po"))
    return {key: text for path in paths for key, (text, _) in _parse(path.read_bytes(), path.name).items()}


@cache
def _required() -> frozenset[str]:
    return frozenset((resource_folder("locales") / "required.txt").read_text("utf-8").splitlines()[1:])


def _house_files(files: Files, language: str) -> list[str]:
    patterns = (f"locales/{language}{rest}.po" for rest in ("", "/*", "/*/*"))
    return [name for pattern in patterns for name in files.match(pattern)]


def _parse(content: bytes, file: str) -> dict[str, tuple[str, int | None]]:
    try:
        messages = read_po(io.StringIO(content.decode("utf-8-sig")), abort_invalid=True)
    except UnicodeError:
        raise ReportError(error("translation", "This is not UTF-8. Save it as UTF-8.", Where(file))) from None
    except (PoFileError, ValueError, LookupError) as failure:
        message = f'Cannot read this catalogue: {failure}. Each entry is msgid "key", then msgstr "text".'
        raise ReportError(error("translation", message, Where(file, getattr(failure, "lineno", 0) + 1))) from None
    return {
        str(message.id): (str(message.string), message.lineno)
        for message in messages
        if message.id and str(message.string or "").strip() and not message.fuzzy
    }


def _check(key: str, text: str, english: dict[str, str], own_keys: bool, where: Where) -> list[Finding]:
    if key not in english:
        message = f"No template uses the text `{key}`. {suggest(key, english)}"
        return [] if own_keys and key.startswith("house.") else [error("translation", message, where)]
    ours, theirs = (set(_PLACEHOLDER.findall(version)) for version in (english[key], text))
    if ours == theirs:
        return []
    listed = ", ".join(f"{{{name}}}" for name in sorted(ours)) or "nothing in braces"
    return [error("translation", f"`{key}` must hold {listed}, as in: {english[key]}", where)]


def with_missing_entries(files: Files, language: str) -> tuple[bytes, int]:
    """The house's `locales/<language>.po` with an empty entry for each untranslated text, and their number."""
    names = dict.fromkeys([language.partition("_")[0], language])
    known = set(our_texts(language))
    known.update(key for name in names for file in _house_files(files, name) for key in _parse(files.read(file), file))
    missing = {key: text for key, text in our_catalogue("en").items() if key not in known}
    file = f"locales/{language}.po"
    header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n'
    content = files.read(file).decode("utf-8-sig") if (files.root / file).exists() else header
    for key, text in missing.items():
        if f'msgid "{key}"' not in content:
            comment = "".join(f"#. {line}\n" for line in text.splitlines())
            content += f'\n{comment}msgid "{key}"\nmsgstr ""\n'
    return content.encode(), len(missing)
