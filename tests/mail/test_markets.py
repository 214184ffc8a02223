"""A range from a table, with classes in their own markets and languages."""

from shutil import copytree
from unicodedata import normalize

import pytest

from tests.mail.mailing import ONE, THREE, TWO, Mailing
from tests.mail.server import attachments
from tests.support import csv, wavy, write

HOUSE = """\
range: range.csv
markets:
  DE: {languages: [de], documents_at: "https://example.org/documents", investor_rights_at: "https://example.org/rights"}
defaults:
  fund: {currency: EUR, no_benchmark_reason: No index fits., management: active, risk_class: 4, risks: Prices can fall.}
  class: {nav: nav.csv, issuing_commission: 2%}
"""
HEADER = "email,language,classes,market\n"
RANGE = """\
fund,name,class,isin,class_languages,class_sold_in
équilibré,Balanced Fund,A,CH0999000018,de,"CH, DE"
équilibré,Balanced Fund,É,CH0999000026,fr,CH
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    files = {"funds/xyz.yaml": None, "range.csv": RANGE, "nav.csv": csv(wavy("2021-12-31")), "recipients.csv": HEADER}
    month = Mailing(write(tmp_path_factory.mktemp("markets"), files))
    month.configure(house=HOUSE)
    month.build()
    month.approve()
    return month.root


@pytest.fixture
def month(built, tmp_path):
    return Mailing(copytree(built, tmp_path / "house"))


def test_each_gets_their_markets_sheet_and_wording(month):
    decomposed = normalize("NFD", "Équilibré/É")
    month.write({"recipients.csv": f"{HEADER}{ONE},de,équilibré/A,\n{TWO},,équilibré,de\n{THREE},fr,{decomposed},CH\n"})
    messages = month.rehearse()
    names = ([f"factsheet_équilibré_{each}.pdf"] for each in ("A_de", "A_de_DE", "É_fr"))
    assert [list(attachments(each)) for each in messages] == list(names)
    for kind in ("plain", "html"):
        swiss, german, _ = (each.get_body((kind,)).get_content() for each in messages)
        assert "ist Werbung" in swiss and "Grüsse" in swiss and "Marketing-Anzeige" not in swiss
        assert "ist eine Marketing-Anzeige" in german and "Grüße" in german and "Werbung" not in german


@pytest.mark.parametrize(
    ("row", "status", "said"),
    [
        ("de,équilibré,", 0, f"Left out for {ONE}: équilibré/É has no factsheet in de, only in fr"),
        ("de,équilibré; équilibré/É,", 1, f"Not sent to {ONE}: équilibré/É has no factsheet in de, only in fr"),
        ("en,équilibré,", 1, f"Not sent to {ONE}: équilibré/A has no factsheet in en, only in de"),
        ("de,CH0999000026,DE", 1, f"Not sent to {ONE}: équilibré/É is not sold in DE"),
        ("en,équilibré,DE", 1, "recipients.csv:2: Found the language 'en' for the market DE. Write one of: de."),
        ("de,équilibré,Germany", 1, "recipients.csv:2: Found the market 'Germany'. Write one of: CH, DE."),
    ],
)
def test_what_a_recipient_cannot_have_is_said(month, row, status, said):
    month.write({"recipients.csv": f"{HEADER}{ONE},{row}\n"})
    assert said in month.send("--dry-run", status=status)
    assert len(list(month.folder.glob("mail/*.eml"))) == 1 - status
