"""What people type or paste into YAML, and what they leave beside it."""

from datetime import date

import pytest

from reportgen.load.files import Files
from reportgen.load.settings.listing import settings_files
from reportgen.load.settings.validation import read_settings
from reportgen.load.settings.yaml_tree import read_yaml
from reportgen.model.names import file_parts
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.values import parse_currency, parse_day
from tests.load.reading import refusal
from tests.support import FUND, findings, write


def noticed(text):
    read_yaml(f"currency: CHF\n{text}\n".encode(), "f.yaml", found := [])
    return [(each.rule, each.line) for each in found]


@pytest.mark.parametrize(
    "text",
    [
        "name: XYZ Fund #2",
        "name: Alpha  #2",
        "commentary: Markets rose. Our #1 holding fell.",
        "commentary: Markets rose. #ESG #Impact",
        "commentary: Wir sind Nummer # 1 in Europa",
        "commentary: We cut the # of holdings",
        "commentary: #1 holding fell",
        "legal: See note #4",
        "fr: Numéro #1",
        "colour: #14324f",
    ],
)
def test_a_text_cut_at_a_hash(text):
    assert noticed(text) == [("text-cut", 2)]


def test_a_long_text_cut_on_a_later_line():
    assert noticed("objective: We aim to be\n  the #1 fund.") == [("text-cut", 3)]
    assert noticed("objective: We aim to be the\n  #1 fund.") == [("text-cut", 2)]


@pytest.mark.parametrize(
    "text",
    [
        "name: XYZ Fund # as in the prospectus.",
        "name: XYZ Fund A # renamed",
        "name: XYZ Fund # 2024 renamed",
        "name: XYZ Fund   #legal name",
        "commentary: Markets rose. Bonds fell. # update monthly",
        'name: "XYZ Fund #2" #quoted',
        "name: Fund#2",
        "commentary: |\n  Our #1 holding fell.\n# a comment",
        "name: XYZ Fund\n#1 to do",
        "risk_class: 4 #1 is lowest",
        "nav: data/my nav.csv #2024",
        "ter: 1.25 % #2024",
        "domicile: LU #Luxembourg",
        "benchmark: #1\n  name: x",
        "name: “Alpha” and “Beta”",
        'name: "“XYZ Fund”"',
        "website: https://example.org\nlist: [mailto:a@example.org]\nratio: 1:5",
    ],
)
def test_comments_and_quotes_that_are_meant(text):
    assert noticed(text) == []


@pytest.mark.parametrize("name", ["“XYZ Fund”", "„XYZ Fund“", "‘XYZ Fund’", "« XYZ Fund »"])
def test_words_quotes(name):
    assert noticed(f"name: {name}") == [("text-quotes", 2)]


@pytest.mark.parametrize("text", ["objective:\n  fr:Croître\n  de:Wachsen", "classes:\n  - {id:A}"])
def test_a_key_without_its_space_that_yaml_accepts(text):
    assert noticed(text) == [("settings", 3)]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("name: X\ncurrency:CHF\nrisk_class: 4\n", 2, "`currency: CHF`"),
        ("name: X\ncurrency:CHF", 2, "`currency: CHF`"),
        ("name:X\n\ncurrency: CHF\n", 1, "`name: X`"),
        ("classes:\n  - id:A\n    nav: a.csv\n", 2, "`id: A`"),
        ("name: X\nobjective: Notre objectif : croître\n", 2, "colon in 'objectif :'"),
        ("objective:\n  fr: Notre objectif\xa0: croître\n", 2, "double quotes"),
        ("objective: Le fonds investit\n  Notre but : croître\n", 2, "colon in 'but :'"),
        ("objective: {fr: Notre but : croître, de: x}\n", 1, "holds a colon"),
        ("objective: 'L'objectif'\n", 1, "apostrophe"),
        ("objective: “Ziel: wachsen”\n", 1, "straight quotes"),
    ],
)
def test_the_cure_for_a_syntax_error(text, line, words):
    found = refusal(read_yaml, text.encode(), "f.yaml", [])
    assert (found.line, words in found.message) == (line, True), found.message


def test_french_on_a_line_of_its_own(tmp_path):
    write(tmp_path, {"funds/xyz.yaml": FUND + "objective:\n  Notre but : croître\n", "nav.csv": "2024-01-31,1\n"})
    assert "colon after 'Notre but'" in findings(tmp_path, "2024-01-31")[0]["message"]


def test_no_break_spaces_after_keys_but_not_in_texts():
    text = "name:\xa0X\nclasses:\n  - id:\xa0A\n  - {id:\xa0B, nav:\xa0b}\nlegal: |\n  note:\xa0x\n"
    tree = read_yaml(text.encode(), "f.yaml", [])
    assert tree == {"name": "X", "classes": [{"id": "A"}, {"id": "B", "nav": "b"}], "legal": "note:\xa0x\n"}


def test_currencies_and_dates_as_typed():
    assert [parse_currency(each) for each in ("chf", "gbp", "GBp", "GBX")] == ["CHF", "GBP", "GBX", "GBX"]
    assert {parse_day(each) for each in ("30/11/2026", "11/30/2026", "2026/11/30")} == {date(2026, 11, 30)}
    with pytest.raises(ValueError, match="2026-02-01 or 2026-01-02"):
        parse_day("01/02/2026")


def test_stray_files_are_named(tmp_path):
    strays = ["funds/abc.txt", "funds/abc.yaml.txt", "funds/def", "funds/eq/a.yaml"]
    quiet = ["funds/xyz.yaml.bak", "funds/README.txt", "funds/nav.csv", "funds/_old/a.yaml", "funds/eq/b.yaml"]
    write(tmp_path, dict.fromkeys([*strays, *quiet], ""))
    assert list(settings_files(Files(tmp_path), "funds", found := [])) == ["xyz"]
    assert [each.file for each in found] == strays


def test_accents_in_file_names_from_macos(tmp_path):
    files = Files(write(tmp_path, {"funds/xyz.yaml": None, "funds/e\u0301te\u0301.yaml": "", "e\u0301.csv": ""}))
    assert list(settings_files(files, "funds", [])) == ["\xe9t\xe9"]
    assert [files.exists(name) for name in files.expand("\xe9.csv")] == [True]


def test_signs_are_spelled_out_only_where_names_would_clash():
    assert file_parts(["I", "I+", "A+", "R CHF"]) == {"I": "I", "I+": "I-plus", "A+": "A", "R CHF": "R-CHF"}


def test_what_a_funds_yaml_hides_reaches_the_findings(tmp_path):
    write(tmp_path, {"funds/xyz.yaml": FUND.replace("XYZ Fund", "XYZ Fund #2"), "nav.csv": "2024-01-31,1\n"})
    found = [each for each in findings(tmp_path, "2024-01-31") if each["rule"] == "text-cut"]
    assert [(each["fund"], each["line"], each["doubt"]) for each in found] == [("xyz", 1, True)]


def test_a_plain_text_knows_its_line(tmp_path):
    files = Files(write(tmp_path, {"funds/xyz.yaml": FUND + "legal: Read the prospectus.\n", "nav.csv": ""}))
    assert str(read_settings(FundSettings, files, "funds/xyz.yaml", ()).legal.where) == "funds/xyz.yaml:7"
