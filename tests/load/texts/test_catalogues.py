import re

import pytest

from reportgen.load.texts.catalogues import our_catalogue
from reportgen.resources import resource_folder


def placeholders(language):
    return {key: set(re.findall(r"\{\w+\}", text)) for key, text in our_catalogue(language).items()}


@pytest.mark.parametrize("language", ["fr", "de"])
def test_every_text_is_translated_with_the_same_placeholders(language):
    assert placeholders(language) == placeholders("en")


@pytest.mark.parametrize("language", ["fr_FR", "de_DE"])
def test_regional_texts_only_replace(language):
    assert placeholders(language)
    assert placeholders(language).items() <= placeholders("en").items()


def test_no_key_is_in_two_files():
    files = (resource_folder("locales") / "en").glob("*.po")
    keys = [key for file in files for key in re.findall(r'^msgid "(.+)"', file.read_text("utf-8"), re.M)]
    assert len(keys) == len(set(keys))


def test_swiss_german_has_no_sharp_s_and_german_german_does():
    assert "ß" not in "".join(our_catalogue("de").values())
    german = " ".join((our_catalogue("de") | our_catalogue("de_DE")).values())
    assert re.findall(r"\w*(?:gr[oö]ss|schliess|m[aä]ssg|gemäss|mässig|ausser)\w*", german, re.I) == []
