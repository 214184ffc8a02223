"""Totals, scales, cash and the agreement of weights with market values."""

import random

import pytest

from tests.load.holdings.held import days, found, house, weights
from tests.load.reading import refusal, xlsx

PLAIN = {"A": 40, "B": 30, "C": 20, "D": 10}


def table(rows, header="Name;Market value"):
    return "\n".join([header, *(row.strip().replace("=", ";") for row in rows.split(","))]) + "\n"


@pytest.mark.parametrize(
    "rows",
    [
        "A=400,B=300,C=200,D=100",
        "A=400,B=300,C=200,D=100,Zeile ohne bekanntes Wort=1000",
        "Aktien=700,A=400,B=300,Obligationen=300,C=200,D=100,Total=1000",
        "Aktien=700,A=400,B=300,Obligationen=300,C=200,D=100",
        "Eins=700,A=400,B=300,Zwei=300,C=200,D=100,Alles=1000",
        "Eins=700,A=400,B=300,Zwei=300,C=200,D=100",
        "A=400,B=300,Eins=700,C=200,D=100,Zwei=300,Alles=1000",
        "A=400,B=300,Eins=700,C=200,D=100,Zwei=300",
        "A=400,Total Schweiz=400,B=300,Total Japan=300,Total Aktien=700,C=200,D=100,Total Rest=300,Fondsvermögen=1000",
        "Aktien=700,Schweiz=400,A=400,Japan=300,B=300,Obligationen=300,C=200,D=100",
        "Total=1000,A=400,B=300,C=200,D=100",
        "Aktien=,A=400,B=300,=700,Obligationen=,C=200,D=100,=300,=1000",
        "Fonds X=1234567.80,A=493827.12,B=370370.34,C=246913.56,D=123456.78",
    ],
)
def test_totals_are_told_by_their_sums(tmp_path, rows):
    assert weights(tmp_path, table(rows)) == PLAIN


@pytest.mark.parametrize(
    "rows",
    [
        "Eins=70,A=40,B=30,Zwei=30,C=20,D=10",
        "A=40,B=30,Eins=70,C=20,D=10,Zwei=30,Alles=100",
        "Alles=100,A=40,B=30,C=20,D=10",
        "A=40,B=30,Eins=70,C=20,D=10",
    ],
)
def test_weights_that_make_a_whole_only_without_their_totals(tmp_path, rows):
    assert weights(tmp_path, table(rows, "Name;Weight")) == PLAIN


@pytest.mark.parametrize("header", ["Name;Weight", "Name;Market value"])
@pytest.mark.parametrize("rows", ["A=50,B=30,C=20", "A=20,B=30,C=50", "A=25,B=25,C=25,D=25", "A=50,B=20,C=15,D=10,E=5"])
def test_sums_by_chance_are_holdings(tmp_path, header, rows):
    assert weights(tmp_path, table(rows, header)) == {row[0]: int(row[2:]) for row in rows.split(",")}


def test_a_company_without_its_legal_form_is_no_total(tmp_path):
    assert weights(tmp_path, table("A=50,B AG=30,C AG=20")) == {"A": 50, "B AG": 30, "C AG": 20}


@pytest.mark.parametrize("rows", ["A=100%,B=100%", "A=50%,B=50%,C=50%,D=50%"])
def test_two_funds_in_one_list_are_not_halved(tmp_path, rows):
    assert sum(weights(tmp_path, table(rows, "Name;Weight")).values()) == 200


def test_one_sum_of_many_digits_is_no_subtotal(tmp_path):
    assert weights(tmp_path, table("A=493827.12,B=370370.34,C=246913.56,D=123456.78")) == PLAIN


def test_random_statements(tmp_path):
    rng = random.Random(0)
    for _ in range(25):
        lines, held, above = ["Name;Market value"], {}, rng.random() < 0.5
        for group in range(rng.randint(2, 5)):
            own = {f"P{group}x{n}": rng.randint(10**6, 10**9) / 100 for n in range(rng.randint(2, 9))}
            rows, total = [f"{name};{value}" for name, value in own.items()], f"G{group};{sum(own.values()):.2f}"
            lines, held = lines + ([total, *rows] if above else [*rows, total]), held | own
        lines += [f"Z;{sum(held.values()):.2f}"] * rng.randint(0, 1)
        expected = {name: 100 * value / sum(held.values()) for name, value in held.items()}
        assert weights(tmp_path, "\n".join(lines) + "\n") == pytest.approx(expected, abs=1e-4)


def test_a_custodians_statement(tmp_path):
    rows = (
        "A=600,B=300,Total Wertschriften=900,Bankguthaben auf Sicht=120,Gesamtfondsvermögen=1020,"
        "Verbindlichkeiten=-20,Nettofondsvermögen=1000"
    )
    expected = {"A": 60, "B": 30, "cash:Bankguthaben auf Sicht": 12, "cash:Verbindlichkeiten": -2}
    assert weights(tmp_path, table(rows)) == expected
    rows = "Aktien=900,A=600,B=300,Liquidität=100,Musterbank=100"
    assert weights(tmp_path, table(rows)) == {"A": 60, "B": 30, "cash:Musterbank": 10}


@pytest.mark.parametrize(
    "rows",
    [
        "A AG=60,B AG=35,Kasse=5,Endsaldo=100",
        "A AG=60,B AG=35,Effekten=95,Kasse=5",
        "Muster Fonds=100,A AG=60,B AG=35,Kasse=5",
        "COMMON STOCKS - 95.0%=,A AG=60,B AG=35,TOTAL COMMON STOCKS (Cost 80)=95,Kasse=5,NET ASSETS - 100.0%=100",
    ],
)
def test_a_sum_among_companies_is_a_total(tmp_path, rows):
    assert weights(tmp_path, table(rows)) == {"A AG": 60, "B AG": 35, "cash:Kasse": 5}


def test_a_company_named_total_is_a_holding(tmp_path):
    assert weights(tmp_path, "name,weight\nA,7%\nTotal,3%\n") == {"A": 7, "Total": 3}
    assert weights(tmp_path, table("Total SA=500,A=300,Total Return Fund=200"))["Total SA"] == 50
    assert weights(tmp_path, table("A=50,Total=30,B=20")) == {"A": 50, "Total": 30, "B": 20}
    assert weights(tmp_path, table("A=50,Total Gabon=30,B=20", "Name;Weight"))["Total Gabon"] == 30


def test_an_extract_is_never_scaled(tmp_path):
    for content in (
        table("A=400,B=300,Total=5000"),
        table("A=400,B=300,Total top two=700,Net assets=5000"),
        table("A=400,B=300,Übrige Positionen=4300"),
        table("A=8%,B=6%,Top 2=14%,Fonds=100%", "Name;Weight"),
        table("Nettofondsvermögen=5000,A=400,B=300"),
        table("A=8 %=400,B=6 %=300", "Name;% der Assets;Marktwert"),
        "Net assets;5000\n\nName;Market value\nA;400\nB;300\n",
    ):
        assert weights(tmp_path, content) == {"A": 8, "B": 6}
        assert not days(tmp_path, content)[0].whole


def test_a_subtotal_that_no_rows_make_is_a_doubt(tmp_path):
    (held,) = days(tmp_path, table("A=300,B=200,C=100,Total Aktien=700,D=350,Konto=50"))
    assert [(each.rule, each.line, each.doubt) for each in held.findings] == [("holdings-total", 5, True)]


def test_the_scale_of_a_partial_list_is_never_guessed(tmp_path):
    bare, rows = "name,weight\nA,0.5\nB,0.25\n", [["Name", "Weight %"], ["A", 0.5], ["B", 0.25]]
    small, large = {"A": 0.5, "B": 0.25}, {"A": 50, "B": 25}
    assert "`scale: percent`" in refusal(weights, tmp_path, bare).message
    assert weights(tmp_path, bare, scale="percent") == small
    assert weights(tmp_path, bare, scale="fraction") == large
    assert weights(tmp_path, bare.replace("weight", "weight in %")) == small
    assert weights(tmp_path, xlsx(Sheet=rows)) == small
    assert weights(tmp_path, xlsx("0.0%", Sheet=rows)) == large
    assert refusal(weights, tmp_path, "name,weight\nA,60%\nB,0.4\n").line == 3


def test_market_values_are_shares_of_their_own_day(tmp_path):
    found = days(tmp_path, "date,name,value\n2024-01-31,A,30\n2024-01-31,B,10\n2024-02-29,A,5\n")
    assert [(day.date.month, [each.weight for each in day.positions]) for day in found] == [(1, [0.75, 0.25]), (2, [1])]


def test_market_values_beside_several_currencies_must_be_confirmed(tmp_path):
    content = "name,currency,market value\nA,EUR,60\nB,JPY,40\n"
    assert "`market_value`" in refusal(weights, tmp_path, content).message
    assert weights(tmp_path, content, market_value="3") == {"A": 60, "B": 40}
    assert weights(tmp_path, content.replace("value", "value CHF")) == {"A": 60, "B": 40}


def test_market_values_restore_what_rounding_took(tmp_path):
    content = "Name,Value,Weight %\nA,984000,98.40\n" + "".join(f"S{n},40,0.00\n" for n in range(400))
    found = weights(tmp_path, content)
    assert (found["A"], found["S0"], days(tmp_path, content)[0].whole) == (98.4, 0.004, True)


def test_a_weight_that_its_value_contradicts_is_a_doubt(tmp_path):
    content = table("A=400=40.0,B=300=20.0,C=200=20.0,D=100=10.0", "Name;Value;Weight %")
    assert [(each.rule, each.line, each.doubt) for each in days(tmp_path, content)[0].findings] == [
        ("holdings-weights", 3, True)
    ]
    assert weights(tmp_path, content)["B"] == 20


@pytest.mark.parametrize(
    ("name", "mark"),
    [
        *((name, "cash:") for name in ("USD CASH", "Cash & Other", "Konto CHF", "Swiss Franc", "Flüssige Mittel")),
        *((name, "cash:") for name in ("Liquidités", "Net other assets", "Kontokorrent EUR", "Other/Cash")),
        *((name, "derivative:") for name in ("EUR/USD", "SMI FUTURE MAR 25", "Devisentermingeschäft USD")),
        *((name, "") for name in ("Cash Converters", "Metcash", "Future plc", "India Swap UCITS ETF", "Dollar Tree")),
        *((name, "") for name in ("2% Talbank Call 2029", "Forward Air", "Kontron", "Euro Cash Fund")),
    ],
)
def test_cash_and_derivatives_by_name(tmp_path, name, mark):
    assert weights(tmp_path, f"Name;Weight\nA;99%\n{name};1%\n")[mark + name] == 1


def test_nameless_cash_and_dashes(tmp_path):
    content = "ISIN,Name,Asset class,Weight\nX1,A,EQUITY,98%\n,,CASH,1%\n,,CASH,1%\nX2,B,FUTURE,-\n"
    assert [(each.kind, each.weight) for each in days(tmp_path, content)[0].positions] == [
        ("security", 0.98),
        ("cash", 0.01),
        ("cash", 0.01),
        ("derivative", 0),
    ]


@pytest.mark.parametrize(("first", "expected"), [(1000, [("holdings-total", "doubt")]), (900, [])])
def test_a_row_that_may_be_the_total_is_a_doubt(tmp_path, first, expected):
    table = f"Name;Marktwert\nAlpen Select;{first}\nAlpenmilch;400\nBergbahn;300\nCity;200\nDelta;100\n"
    assert found(house(tmp_path, h=table)) == expected
