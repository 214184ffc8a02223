import re

import pytest

from reportgen.load.texts.catalogues import our_catalogue, our_texts
from reportgen.resources import resource_folder
from tests.support import HOUSE, build, csv, pdf_text, wavy, write


def placeholders(language):
    return {key: set(re.findall(r"\{\w+\}", text)) for key, text in our_catalogue(language).items()}


@pytest.mark.parametrize("language", ["fr", "de", "it"])
def test_every_text_is_translated_with_the_same_placeholders(language):
    assert placeholders(language) == placeholders("en")


@pytest.mark.parametrize("language", ["fr_FR", "de_DE", "it_IT"])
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


def test_italy_reads_no_swiss_terms():
    swiss = r"inventario|informativo di base|direzione del fondo|pubblicità|ann[oi] civil|riscatto|pigioni"
    assert re.search(swiss, " ".join(our_texts("it").values()))
    assert re.findall(swiss, " ".join(our_texts("it_IT").values()), re.I) == []


@pytest.mark.parametrize("language", ["it", "it_IT"])
def test_a_house_keeps_its_own_italian(tmp_path, language):
    own = 'msgid "advertising"\nmsgstr "Messaggio promozionale"\n'
    house = HOUSE + f"languages: [{language}]"
    write(tmp_path, {"reportgen.yaml": house, "nav.csv": csv(wavy("2021-12-31")), "locales/it.po": own})
    assert build(tmp_path, "2024-12-31").exit_code == 0
    [sheet] = tmp_path.rglob("*.pdf")
    text = pdf_text(sheet)
    assert "Messaggio promozionale" in text
    assert "Dati principali" in text
