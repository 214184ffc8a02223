"""Long tables, tables of text and distributions."""

from datetime import date

import pandas as pd
import pytest

from reportgen.load.series.distributions import read_distributions
from reportgen.load.tables.reader import Column
from reportgen.model.series.events import Distribution
from tests.load.reading import refusal, source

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
