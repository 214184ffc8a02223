"""The EU's rules in the finished PDF."""

import re
import shutil

import pytest

from tests.rules.eu.abroad import AS_OF, CLASS_A, FUND, folder, house, sheets, stepping
from tests.support import ROOT, csv, wavy, write

ONLY_DE = FUND.replace("[CH, DE]", "[DE]")
WARNING = "Die frühere Wertentwicklung ist kein verlässlicher Indikator"


def test_germany_gets_its_own_sheet_and_the_swiss_one_stays_as_it_is(tmp_path):
    fund = FUND + "domicile: LU\nrepresentative: Muster AG\npaying_agent: Zahl AG\npaying_agents: {DE: Nord Bank}\n"
    fund += "sfdr_article: 8\nsfdr_at: www.example.org/sfdr\n"
    classes = CLASS_A.replace("}", ", valor: 1234567, wkn: A1B2C3}")
    built, _ = sheets(folder(tmp_path / "both", fund, classes, house(more="legal: House text.\n")))
    assert built.keys() == {"A_en", "A_de_DE"}
    german = built["A_de_DE"]
    for text in ("Marketing-Anzeige", "aktiv verwaltet", "Artikel 8", "example.org/sfdr", "WKN A1B2C3", "House text."):
        assert text in german
    for text in ("auf Deutsch: https://example.org/documents", "example.org/rights", "(Deutschland): Nord Bank"):
        assert text in german
    assert german.index("Share prices can fall") < german.index(WARNING) < german.index("12-Monats-Zeiträumen")
    assert not re.search("Schweiz|Muster AG|Zahl AG|1234567|Monatliche|1 Monat|Währungsschwankungen", german)
    sheets(folder(tmp_path / "swiss", fund.replace("CH, DE", "CH"), classes, house(more="legal: House text.\n")))
    both, swiss = (tmp_path / name / "output" / AS_OF / "factsheet_xyz_A_en.pdf" for name in ("both", "swiss"))
    assert both.read_bytes() == swiss.read_bytes()


def test_bvi_bars_gross_and_net(tmp_path):
    # 100, then 5 paid at 125, then 130: 35.2 %. After a charge of 5 % on top, 1352 / 1050 leaves 28.8 %.
    nav = stepping(100, 130, 143)
    nav.iloc[:13] = [100, 104, 109, 114, 119, 124, 129, 125, 126, 127, 128, 129, 130]
    classes = "classes:\n  - {id: A, nav: nav.csv, distributions: paid.csv, issuing_commission: max. 5%}\n"
    built, _ = sheets(folder(tmp_path, ONLY_DE, classes, nav=csv(nav), paid="date,amount\n2023-06-30,5\n"))
    assert built.keys() == {"A_de_DE"}
    text = built["A_de_DE"]
    assert "11/22– 11/23 11/23– 11/24 Fonds brutto 35,2 10,0 Fonds netto 28,8 10,0" in text
    assert "Zeitraum: 30.11.2022 bis 30.11.2024. Quelle: Test House." in text
    assert "Ausgabeaufschlag von 5,00 %; wer Anteile für 1.000 EUR erwirbt, zahlt dafür einmalig 50,00 EUR" in text
    # The current year ends with its last quarter: nine of the twelve months that give 10 %.
    assert "01.01.–30.09." in text
    assert "Fonds 7,4 10,0 48,7" in text


def test_france_shows_ten_calendar_years_and_warns_of_a_foreign_currency(tmp_path):
    levels = [100, 150, 300, 330, 297, 297, 356.4, 178.2, 187.11, 374.22, 392.931, 314.3448, 320]
    nav = stepping(*levels, end="2024-12-31")[:AS_OF]
    fund = FUND.replace("[CH, DE]", "[FR]").replace("EUR", "USD")
    text = sheets(folder(tmp_path, fund, settings=house("FR documents_in: [fr, en]"), nav=csv(nav)))[0]["A_fr_FR"]
    years = " ".join(map(str, range(2014, 2024)))
    assert f"{years} Fonds 100,0 10,0 −10,0 0,0 20,0 −50,0 5,0 100,0 5,0 −20,0" in text
    assert "exprimée en USD ; en EUR, votre rendement peut augmenter ou diminuer" in text
    assert "en français et anglais" in text
    assert not re.search("[Rr]eprésentant|feuille d’information|BVI", text)


def test_a_young_class_shows_no_performance_on_any_sheet(tmp_path):
    classes = CLASS_A + "  - {id: Y, nav: young.csv}\n  - {id: S, nav: swiss.csv, sold_in: CH, isin: CH0999000018}\n"
    young = stepping(100, 177)[1:]  # eleven months
    files = {"nav": csv(stepping(100, 112)), "young": csv(young), "swiss": csv(stepping(100, 103))}
    built, _ = sheets(folder(tmp_path, ONLY_DE, classes, **files), "--lang", "de_DE")
    assert "am 31.12.2023 aufgelegt" in built["Y_de_DE"]
    assert re.findall(r"\d,\d\b", built["Y_de_DE"]) == []
    assert "Fonds brutto 12,0 Zeitraum" in built["A_de_DE"]
    assert "Y EUR 177,00 – –" in built["A_de_DE"]
    assert "CH0999000018" not in built["A_de_DE"]


def test_austria_has_german_wording_and_liechtenstein_swiss_formats(tmp_path):
    fund = FUND.replace("[CH, DE]", "[AT, LI]") + "objective: {de: Allgemein., de_AT: Für Österreich.}\n"
    settings = house("AT legal: {de: Hinweis Wien.}", "LI", more="legal: House text.\n")
    built, _ = sheets(folder(tmp_path, fund, settings=settings, nav=csv(stepping(1000, 1125))))
    austria, liechtenstein = built["A_de_AT"], built["A_de_LI"]
    for text in ("Für Österreich.", "Seit Auflage", "Fonds 12,5", "Hinweis Wien."):
        assert text in austria
    assert "House text." not in austria
    for text in (
        "Allgemein.",
        "1'125.00",
        "Fonds 12.5",
        "Marketing-Anzeige",
        "in CHF kann Ihre Rendite",
        "House text.",
    ):
        assert text in liechtenstein


def test_a_breach_in_one_market_leaves_the_others_sheet(tmp_path):
    built, said = sheets(folder(tmp_path, FUND.replace("management: active\n", "")))
    assert built.keys() == {"A_en"}
    assert "[eu-management]" in said


def test_simulated_history_has_its_warning(tmp_path):
    fund = ONLY_DE + "simulated: {name: Model, levels: model.csv}\n"
    files = {"nav": csv(stepping(100, 112)), "model": csv(wavy(end="2023-11-30"))}
    assert "Eine simulierte frühere Wertentwicklung" in sheets(folder(tmp_path, fund, **files))[0]["A_de_DE"]


def test_a_copy_of_the_released_templates_and_risks_in_markdown_serve(tmp_path):
    fund = ONLY_DE.replace("Share prices can fall sharply.", '"1. **Kurse** [fallen](https://example.org)\\n2. Zinsen"')
    folder(tmp_path, fund, nav=csv(stepping(100, 112)))
    shutil.copytree(ROOT / "tests/promises/ed883e9/templates", tmp_path / "templates")
    text = sheets(tmp_path)[0]["A_de_DE"]
    for expected in ("Kurse fallen", "Fonds brutto 12,0", "Anlegerrechte: https://example.org/rights", WARNING):
        assert expected in text


@pytest.mark.parametrize(
    ("template", "source", "said"),
    [
        ("house.css", ".halves p { font-size: 7pt }", "Make it at least as large. [eu-risks]"),
        ("factsheet/markets/legal.html", "<section>Nichts.</section>", "does. [eu-rights]"),
        (
            "factsheet/sections/markets/warning.html",
            "{% include 'factsheet/sections/returns.html' %}<p>{{ sheet.edition.facts.sentences.past }}</p>",
            "Put it above them. [eu-warning]",
        ),
    ],
)
def test_a_houses_template_is_held_to_the_rules(tmp_path, template, source, said):
    write(folder(tmp_path, ONLY_DE, nav=csv(stepping(100, 112))), {f"templates/{template}": source})
    built, output = sheets(tmp_path)
    assert not built
    assert said in output
