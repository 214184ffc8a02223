"""Headers, sections and dates, in the manner of many vendors. All data is made up."""

from datetime import date

import pytest

from reportgen.load.holdings.layout.dates import in_name
from tests.load.holdings.held import dated, days, weights
from tests.load.reading import refusal, xlsx

LAYOUTS = [
    "name,weight\nA,60%\nB,40 %\n",
    "Titel;Gewicht\nA;60\nB;40\nTotal;100\n",
    "name,weight\nA,0.6\nB,0.4\n",
    "Fund X\nHoldings as of,31.01.2024\n\nNom,Valeur de marché\nA,300\nB,200\n,500\n\nSource: the bank\n",
    "Name,Market Value,Weight (%)\nA,1,60\nSubtotal,1,60\nB,1,40\n",
    xlsx(Notes=[["Made up"]], List=[["Nome", "Peso"], ["A", 0.6], ["B", 0.4]]),
    'date,fund,company,ticker,cusip,shares,market value ($),weight (%)\n12/31/2024,X,A,AA,1A,"1,000","$600.00",60.00%\n'
    '12/31/2024,X,B,BB,2B,500,"$400.00",40.00%\n"Investors should read the prospectus, as of 2020."\n',
    "Fund Ticker,Security Identifier,Shares/Par Value,MarketValue,PercentageOfFund,Name,PositionDate\n"
    'X,1A,10,"6,000.00",60.000,A,12/31/2024\nX,2B,10,"4,000.00",40.000,B,12/31/2024\n',
    "Daily Holdings (%)  12/31/2024\n\nNumber,Ticker,Holding Name,Market Value (US$),Notional Value,% of Net Assets\n"
    "1,AA,A,$600,--,60%\n2,BB,B,$400,--,40%\n",
    "Security Description,% of Market Value,% of Net Assets\nA,61%,60%\nB,39%,40%\n",
    "As-Of-Date,Symbol,Quantity,Percent of Assets,Name\n2024-12-31,AA,5,60,A\n2024-12-31,BB,7,40,B\n",
    "Date,Account,StockTicker,SecurityName,Price,MarketValue,Weightings,NetAssets\n"
    "12/31/2024,X,AA,A,3,600,60.00%,1000\n12/31/2024,X,BB,B,2,400,40.00%,1000\n",
    "Name of the Instrument,ISIN,Quantity,Market/Fair Value (Rs. in Lakhs),% to Net Assets\nEquity & Equity related\n"
    "(a) Listed\nA,INE000A01011,5,600,60%\nB,INE000B01011,5,400,40%\nSub Total,,,1000,100%\n(b) Unlisted,,,NIL,NIL\n"
    "Sub Total,,,NIL,NIL\nGRAND TOTAL,,,1000,100%\n",
    "Gattungsbezeichnung;Stück;Kurs;Kurswert;% des\n;;;in EUR;Fondsvermögens\n"
    "A;6;100,00;600,00;60,00\nB;4;100,00;400,00;40,00\n",
    "Bezeichnung;Verkehrswert in CHF;in % des Gesamtfondsvermögens\nA;6'000;60.00\nB;4'000;40.00\n",
    "Libellé valeur;Valorisation EUR;% actif net\nA;6 000,00;60,00\nB;4 000,00;40,00\n",
    "Descrizione titolo;Controvalore;% sul patrimonio\nA;6.000,00;60,00\nB;4.000,00;40,00\n",
    "Name,Benchmark weight,Portfolio weight,Active weight\nA,50%,60%,10%\nB,50%,40%,-10%\n",
    "Name,Currency,Market value (local),Market value (base)\nA,JPY,90000,600\nB,CHF,400,400\n",
    "Name;Gewicht\n;in %\nA;60\nName;Gewicht\nB;40\n\nSektor;Gewicht\nBanken;70\nChemie;30\n",
    "Navn;Andel\nA;60%\nB;40%\n",
    "OFPH000010 Holding As At Date;OFPH000200 Holding Name;OFPH000300 Holding Net Weight\n"
    "2024-12-31;A;0.6\n2024-12-31;B;0.4\n",
    "Titel;Marktwert\nA;600\nB;400\nTotal;1000\nAnzahl Anteile;10\nInventarwert pro Anteil;100\n",
    "Titel;Gewicht\nA;60%\ndavon ausgeliehen;10%\nB;40%*\n* geschätzt\n",
    "Name\tWeight\nTop ten\t\nA\t60%\nOthers\t\nB\t40%\n",
    xlsx("0.00%", Sheet=[["Fund X"], [], ["", "Constituent name", "% Weight"], ["", "A", 0.6], ["", "B", 0.4]]),
]


@pytest.mark.parametrize("content", LAYOUTS, ids=range(len(LAYOUTS)))
def test_a_layout_needs_no_option(tmp_path, content):
    assert weights(tmp_path, content) == {"A": 60, "B": 40}


def test_sections_have_their_own_columns_and_titles(tmp_path):
    content = (
        "Equity,as of 12/31/2024\n\nHOLDINGS,COUNTRY,% OF FUNDS*\nA,US,98.00%\nB,US,<0.01%\n\n"
        "Fixed income,as of 12/31/2024\n\nHOLDINGS,% OF FUNDS*,MATURITY DATE\n\n"
        "Short-term reserves,as of 12/31/2024\n\nHOLDINGS,% OF FUNDS*\nPOOL,2.00%\n"
    )
    assert weights(tmp_path, content) == {"A": 98, "B": 0, "cash:POOL": 2}
    assert dated(tmp_path, content) == ["2024-12-31"]


def test_columns_can_be_named(tmp_path):
    assert weights(tmp_path, "A;60%\nB;40%\n", name="1", value="2") == {"A": 60, "B": 40}
    twice = "Name,Weight,Weighting\nA,6%,60%\nB,4%,40%\n"
    assert "`value`" in refusal(weights, tmp_path, twice).message
    assert weights(tmp_path, twice, value="Weighting") == {"A": 60, "B": 40}
    (held,) = days(tmp_path, "Name,Weight,MD\nA,100%,4.5\n", columns={"modified_duration": "MD"})
    assert held.positions[0].modified_duration == 4.5
    assert "Did you mean 'Size'" in refusal(days, tmp_path, "name,weight,Size\nA,1%,L\n", breakdowns=["Sise"]).message


def test_where_selects_a_fund_with_its_total(tmp_path):
    content = "Fund,Name,Value\nX,C,70\n,Total,70\nY,A,60\nY,B,40\n,Total,100\n"
    assert weights(tmp_path, content, where={"Fund": "y"}) == {"A": 60, "B": 40}
    assert refusal(weights, tmp_path, "Fund,Name,Value\nY,A,60\n,B,40\n", where={"Fund": "Y"}).line == 3


@pytest.mark.parametrize(
    ("title", "day"),
    [
        ('Fund X\nInception Date,"May 15, 2000"\nFund Holdings as of,"Apr 06, 2023"', "2023-04-06"),
        ('Fondsposition per,"05.Apr.2022"', "2022-04-05"),
        ("Diese Datei wurde am 18. Juni 2023 heruntergeladen\nPer 31. Mai 2023", "2023-05-31"),
        ("Inventaire au 1er décembre 2024", "2024-12-01"),
        ("Posizioni al 30/11/2024", "2024-11-30"),
        ("Holdings:,As of 29-Nov-2024", "2024-11-29"),
        ("Print date 03.12.2024 Valuation date 30.11.2024", "2024-11-30"),
        ("Fund X UCITS ETF\nAs at 08/07/2026", "2026-07-08"),
        ("Fund X 30.11.24", "2024-11-30"),
        ("Holdings as of November 2024", "2024-11-30"),
        ("Gedruckt am 03.12.2024", None),
        ("Target Fund 2030", None),
    ],
)
def test_the_date_in_a_title(tmp_path, title, day):
    assert dated(tmp_path, f"{title}\n\nName,Weight\nA,100%\n") == [day]


def test_a_date_that_reads_two_ways_is_a_doubt(tmp_path):
    content = "As of 04/06/2023\n\nName,Weight\nA,100%\n"
    assert [(each.rule, each.doubt) for each in days(tmp_path, content)[0].findings] == [("holdings-date", True)]
    (held,) = days(tmp_path, content, date_format="%m/%d/%Y")
    assert (held.date, held.findings) == (date(2023, 4, 6), ())


@pytest.mark.parametrize(
    ("name", "day"),
    [
        ("h/xyz_2024-11.csv", date(2024, 11, 30)),
        ("xyz_202411.csv", date(2024, 11, 30)),
        ("xyz_20241129_v2.xlsx", date(2024, 11, 29)),
        ("Bestand 29.11.2024.xls", date(2024, 11, 29)),
        ("xyz_11-29-2024.csv", date(2024, 11, 29)),
        ("xyz_Nov_2024.csv", date(2024, 11, 30)),
        ("2024-11/xyz.csv", date(2024, 11, 30)),
        ("target-2030_2024-11.csv", date(2024, 11, 30)),
        ("target-2030-01_2024-11-29.csv", date(2024, 11, 29)),
        ("CH0020241130.csv", None),
        ("stoxx600_2030.csv", None),
        ("holdings-200412.csv", date(2004, 12, 31)),
    ],
)
def test_the_date_in_a_name(name, day):
    assert in_name(name) == day


def test_months_under_their_own_titles(tmp_path):
    content = "Per 31.10.2024\nName;Gewicht\nA;100%\n\nPer 30.11.2024\nName;Gewicht\nB;100%\n"
    assert dated(tmp_path, content) == ["2024-10-31", "2024-11-30"]


@pytest.mark.parametrize(
    "row",
    [
        "B,,2024-01-31",
        ",5%,2024-01-31",
        "B,5%,",
        "A very long name of a bond,,",
        "B,five,2024-01-31",
        "B,5%,31.02.2024",
    ],
)
def test_an_incomplete_holding_is_an_error(tmp_path, row):
    assert refusal(days, tmp_path, f"name,weight,date\nA,60%,2024-01-31\n{row}\n").line == 3


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("name,weight,sector\nA,,Banks\nB,30.25,Banks\nC,0.5,Food\n", 2, "has no weight"),
        ("name,weight\nA,\nB,30%\n", 2, "has no weight"),
        ("name,value\nA,100\nB, Inc,200\n", 3, "number"),
        ("name,value\nA,100\nB,1,200\n", 3, "more cells"),
        ("name,weight\nA,60%\nB,#REF!\nC,10%\n", 3, "not a number"),
        ("name,weight\n", None, "no holdings"),
        ("name,shares\nA,5\n", 1, "`market_value`"),
    ],
)
def test_mistakes_have_a_line(tmp_path, content, line, words):
    finding = refusal(days, tmp_path, content)
    assert (finding.line, words in finding.message) == (line, True), finding.message
