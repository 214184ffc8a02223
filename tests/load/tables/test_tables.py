"""Long tables, tables of text, distributions and holdings."""

from datetime import date

import pandas as pd
import pytest

from reportgen.load.holdings.positions import read_holdings
from reportgen.load.series.distributions import read_distributions
from reportgen.load.tables.reader import Column
from reportgen.model.events import Distribution
from reportgen.model.settings.holdings import HoldingsSettings
from tests.load.reading import refusal, source, xlsx

VALUATIONS = [Column("date", "date"), Column("position", "text"), Column("value", "number")]
RECIPIENTS = [Column("email", "text"), *(Column(n, "text", required=False) for n in ("name", "language", "classes"))]


def table(folder, content, columns):
    reader, given = source(folder, content)
    return reader.table(given, columns)


@pytest.mark.parametrize("header", ["Date;Position;Valeur de marché", "STICHTAG;Titel;Marktwert", "Data;Titolo;Valore"])
def test_a_long_table_keeps_every_row(tmp_path, header):
    rows = "31.01.2024;NA;1'200.50;None\n31.01.2024;Cash;300.25-;\n\n;007;0;b\n29.02.2024;;;c\nTotal;;900.25;\n"
    found = table(tmp_path, f"{header};Group\n{rows}", VALUATIONS)
    assert found.columns.index.tolist() == [2, 3, 5, 6]
    assert found.columns["position"].tolist() == ["NA", "Cash", "007", ""]
    assert found.columns["value"].fillna(-1).tolist() == [1200.5, -300.25, 0, -1]
    assert found.columns["date"].isna().tolist() == [False, False, True, False]
    assert found.others["Group"].tolist() == ["None", "", "b", "c"]


def test_a_table_of_many_blocks(tmp_path):
    days = pd.date_range("2000-01-01", periods=3000).strftime("%d.%m.%Y").tolist()
    rows = [(day, f"Position {n}" * (1 + n % 9), (i * n) / 4) for i, day in enumerate(days) for n in range(25)]
    found = table(tmp_path, "date;position;value\n" + "".join(f"{a};{b};{c}\n" for a, b, c in rows), VALUATIONS).columns
    assert list(zip(found["date"].dt.strftime("%d.%m.%Y"), found["position"], found["value"], strict=True)) == rows


@pytest.mark.parametrize(
    "header",
    ["email,name,language,classes", "Courriel,Nom,Langue,Classes", "E-Mail-Adresse,Name,Sprache,Anteilsklassen"],
)
def test_a_table_of_text(tmp_path, header):
    content = f'Mailing list\n\n{header}\na@example.org,"Null, Nan",de,x/A;x/B\n,None,fr,1\nbroken\n\nKeep private\n'
    assert table(tmp_path, content, RECIPIENTS).columns.to_numpy().tolist() == [
        ["a@example.org", "Null, Nan", "de", "x/A;x/B"],
        ["", "None", "fr", "1"],
        ["broken", "", "", ""],
    ]


def test_a_missing_column_is_named(tmp_path):
    assert "the email" in refusal(table, tmp_path, "name,language\nA,de\n", RECIPIENTS).message


def payouts(folder, content, currency=None, **options):
    return read_distributions(*source(folder, content, **options), currency)


@pytest.mark.parametrize(
    "content",
    [
        "date,amount\n2024-04-20,1.5\n",
        "2024-04-20,1.5\n",
        "Record Date,Ex-Date,Payable Date,Net amount,Gross amount\n2024-04-21,2024-04-20,2024-04-25,1,1.5\n",
        "Valuta;Ex-Tag;Ausschüttung;Währung\n25.04.2024;20.04.2024;1,50;CHF\n",
        "Date de paiement;Date de détachement;Montant\n25/04/2024;20/04/2024;CHF 1,50\n",
        "OFDY005010,OFDY005020\n2024-04-20,1.5\n",
        "Date,Close,Dividends,Capital Gains\n2024-04-19,99,0.0,0\n2024-04-20,98,1.5,0\n2024-04-21,98,,0\n",
        "Ex-Date,Income,Capital gain,Total Distribution\n2024-04-20,1,0.5,1.5\n2024-01-20,--,--,--\n",
    ],
)
def test_distribution_layouts(tmp_path, content):
    assert payouts(tmp_path, content, "CHF") == (Distribution(date(2024, 4, 20), 1.5),)


@pytest.mark.parametrize(
    ("names", "kind"),
    [
        (["", "Income", "Revenu", "Ertrag", "Dividendo"], "income"),
        (["capital_gain", "Gain en capital", "Kapitalgewinn", "Plusvalenza"], "capital_gain"),
        (["withholding_tax", "Impot anticipe", "VERRECHNUNGSSTEUER", "Imposta preventiva"], "withholding_tax"),
    ],
)
def test_types_in_four_languages(tmp_path, names, kind):
    found = payouts(tmp_path, "date,amount,type,nav_ex\n" + "".join(f"2024-04-20,1,{name},98\n" for name in names))
    assert [(each.type, each.nav_ex, each.where.line) for each in found] == [
        (kind, 98, n + 2) for n in range(len(names))
    ]


@pytest.mark.parametrize("content", ["", "\n", "ex_date,amount\n", "Datum;Betrag\nKeine Daten\n"])
def test_a_young_class_has_paid_nothing(tmp_path, content):
    assert payouts(tmp_path, content) == ()


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("date,amount\n2024-04-20,-1\n", 2, "negative"),
        ("date,amount\n2024-04-20,\n", 2, "no amount"),
        ("date,amount\n20 avrl 2024,1\n", 2, "not a date"),
        ("date,amount\n2024-04,1\n", 2, "no day"),
        ("date,amount,type\n2024-04-20,1,split\n", 2, "no type"),
        ("date,amount,nav_ex\n2024-04-20,1,0\n", 2, "above 0"),
        ("date,amount,nav_ex\n2024-04-20,1,98\n2024-04-20,2,97\n", 3, "98 on line 2 and 97 on line 3"),
        ("date,amount (EUR)\n2024-04-20,1\n", 2, "in EUR, but are needed in CHF"),
        ("Payment date,amount\n2024-04-20,1\n", 1, "not the ex-date"),
        ("date,net amount\n2024-04-20,1\n", 1, "not the gross"),
        ("date,nav\n2024-04-20,100\n", 1, "`value`"),
        ("Date,Dividends,Capital Gains\n2024-04-20,1,2\n", 1, "Both 'Dividends' and 'Capital Gains'"),
    ],
)
def test_bad_distributions(tmp_path, content, line, words):
    finding = refusal(payouts, tmp_path, content, "CHF")
    assert words in finding.message
    assert finding.line == line


def holdings(folder, content, **options):
    return read_holdings(*source(folder, content, HoldingsSettings, **options), ("fr", "de"))


def weights(folder, content, **options):
    return {str(each.name): round(each.weight, 10) for each in holdings(folder, content, **options).positions}


@pytest.mark.parametrize(
    "content",
    [
        "name,weight\nA,60%\nB,40 %\n",
        "Titel;Gewicht\nA;60\nB;40\nTotal;100\n",
        "name,weight\nA,0.6\nB,0.4\n",
        "Fund X\nHoldings as of,31.01.2024\n\nNom,Valeur de marché\nA,300\nB,200\n,500\n\nSource: the bank\n",
        "Name,Market Value,Weight (%)\nA,1,60\nSubtotal,1,60\nB,1,40\n",
        xlsx(Notes=[["Made up"]], List=[["Nome", "Peso"], ["A", 0.6], ["B", 0.4]]),
    ],
    ids=range(6),
)
def test_a_whole_portfolio_settles_its_scale(tmp_path, content):
    assert weights(tmp_path, content) == {"A": 0.6, "B": 0.4}


def test_the_scale_of_a_partial_list_is_never_guessed(tmp_path):
    bare, rows = "name,weight\nA,0.5\nB,0.25\n", [["Name", "Weight %"], ["A", 0.5], ["B", 0.25]]
    small, large = {"A": 0.005, "B": 0.0025}, {"A": 0.5, "B": 0.25}
    assert "`scale: percent`" in refusal(weights, tmp_path, bare).message
    assert weights(tmp_path, bare, scale="percent") == small
    assert weights(tmp_path, bare, scale="fraction") == large
    assert weights(tmp_path, bare.replace("weight", "weight in %")) == small
    assert weights(tmp_path, xlsx(Sheet=rows)) == small
    assert weights(tmp_path, xlsx("0.0%", Sheet=rows)) == large
    assert refusal(weights, tmp_path, "name,weight\nA,60%\nB,0.4\n").line == 3


def test_a_company_named_total_is_a_holding(tmp_path):
    assert weights(tmp_path, "name,weight\nA,7%\nTotal,3%\n") == {"A": 0.07, "Total": 0.03}


def test_market_values_are_shares_of_their_own_day(tmp_path):
    found = holdings(tmp_path, "date,name,value\n2024-01-31,A,30\n2024-01-31,B,10\n2024-02-29,A,5\n").positions
    assert [(each.date.month, each.weight) for each in found] == [(1, 0.75), (1, 0.25), (2, 1)]


def test_market_values_beside_several_currencies_must_be_confirmed(tmp_path):
    content = "name,currency,market value\nA,EUR,60\nB,JPY,40\n"
    assert "`market_value`" in refusal(weights, tmp_path, content).message
    assert weights(tmp_path, content, market_value="3") == {"A": 0.6, "B": 0.4}
    assert weights(tmp_path, content.replace("value", "value CHF")) == {"A": 0.6, "B": 0.4}


def test_languages_and_breakdowns(tmp_path):
    content = (
        "name_fr,name_de,weight,sector_fr,Sector DE,Land,Maturity,Size\n"
        "Or,Gold,60%,Métaux,Metalle,NA,2030-01-01,L\nZinc,Zink,40%,MÉTAUX,Metalle,,2031-01-01,S\n"
    )
    found = holdings(tmp_path, content)
    gold, zinc = found.positions
    assert found.breakdowns == ("sector", "country")
    assert [text.get("de") for text in (gold.name, *gold.groups)] == ["Gold", "Metalle", "NA"]
    assert zinc.groups == (gold.groups[0], None)
    assert list(map(str, holdings(tmp_path, content, breakdowns=["size", "Land"]).breakdowns)) == ["Size", "country"]
    assert "Did you mean 'Size'" in refusal(holdings, tmp_path, content, breakdowns=["Sise"]).message
    missing = refusal(holdings, tmp_path, content.replace("Zink", ""))
    assert (missing.rule, missing.line, "`name_de`" in missing.message) == ("translation", 3, True)


def test_holdings_without_a_header_are_named_by_number(tmp_path):
    assert weights(tmp_path, "A;60%\nB;40%\n", name="1", value="2") == {"A": 0.6, "B": 0.4}


@pytest.mark.parametrize("row", ["B,,2024-01-31", ",5%,2024-01-31", "B,5%,", "A very long name of a bond,,"])
def test_an_incomplete_holding_is_an_error(tmp_path, row):
    assert refusal(holdings, tmp_path, f"name,weight,date\nA,60%,2024-01-31\n{row}\n").line == 3
