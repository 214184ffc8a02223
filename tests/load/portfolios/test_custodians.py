"""Files as custodians write them: quantities and prices, their own words, one file a month."""

import pytest

from tests.figures.portfolio.folders import END, MID, START, folder, refusal, rows, rules, whole
from tests.support import findings

HALVES = (START, MID, END)
WITH_CASH = rows(HALVES, Share=(1000, 1100, 1100), Cash=(1000, 900, 900))


def flows(path, lines, values=WITH_CASH, settings="", header="kind"):
    return folder(path, values, [f"{MID},{line}" for line in lines], settings, flow_columns=f",{header}")


def valued(path, header, lines, flow_rows=None, **more):
    text = "\n".join([header, *lines]) + "\n"
    return folder(path, [], flow_rows, files={"values.csv": text}, flow_columns=",type", **more)


@pytest.mark.parametrize(
    "header",
    [
        "date,position,quantity,price",
        "Datum,Titel,Anzahl,Kurs",
        "Date,Titre,Quantité,Cours",
        "Data,Titolo,Quantità,Prezzo",
    ],
)
def test_value_is_quantity_times_price(tmp_path, header):
    period = whole(valued(tmp_path, header, [f"{START},A,100,75", f"{END},A,150,80"], [f"{END},A,4000,Buy"]))
    assert (period["start_value"], period["inflows"], period["gain"], period["end_value"]) == (7500, 4000, 500, 12000)


def test_a_bond_has_a_factor_and_accrued_interest_and_an_account_its_value(tmp_path):
    lines = [
        f"{START},Bond,1000,98,0.01,20,",
        f"{END},Bond,1000,101,0.01,30,",
        f"{START},Cash,,,,,5",
        f"{END},Cash,,,,,5",
    ]
    period = whole(valued(tmp_path, "date,position,quantity,price,price_factor,accrued_interest,value", lines))
    assert (period["start_value"], period["end_value"]) == (1005, 1045)


@pytest.mark.parametrize("price", ["98", "98%"])
def test_a_stated_value_wins(tmp_path, price):
    lines = [f"{START},Bond,1000,{price},1000", f"{END},Bond,1000,{price},1020"]
    assert whole(valued(tmp_path, "date,position,quantity,price,value", lines))["twr"] == pytest.approx(0.02)


def test_a_flow_may_be_a_quantity_and_a_price(tmp_path):
    text = f"date,position,quantity,price,type\n{END},A,2,10,Verkauf\n"
    assert whole(folder(tmp_path, rows((START, END), A=(100, 90)), [], files={"flows.csv": text}))["gain"] == 10


def test_pence_are_hundredths_of_a_pound(tmp_path):
    path = valued(tmp_path, "date,position,quantity,price,currency", [f"{START},A,10,500,GBp", f"{END},A,10,550,GBX"])
    (path / "portfolios/p.yaml").write_text("name: P\ncurrency: GBP\nvaluations: values.csv\n")
    assert (whole(path)["start_value"], whole(path)["end_value"]) == pytest.approx((50, 55))


@pytest.mark.parametrize(
    "words",
    [
        ("Deposit", "Withdrawal", "Fees", "Dividend"),
        ("Einzahlung", "AUSZAHLUNG", "Depotgebühr", "Zinsen"),
        ("Apport", "Retrait", "Droits de garde", "Intérêts"),
        ("Versamento", "Prelievo", "Spese", "Cedola"),
    ],
)
@pytest.mark.parametrize("minus", ["-", ""])
def test_words_with_and_without_signs(tmp_path, words, minus):
    amounts = (50, f"{minus}140", f"{minus}15", 5)
    path = flows(tmp_path, [f"Cash,{amount},{word}" for amount, word in zip(amounts, words, strict=True)])
    period = whole(path)
    assert (period["inflows"], period["outflows"], period["costs"], period["gain"]) == (50, -140, -15, 90)
    assert rules(path) == []


@pytest.mark.parametrize(
    ("lines", "gains"),
    [
        (["Share,100,Kauf", "Cash,-100,Kauf"], (0, 0)),
        (["Share,-20,Vente", "Cash,20,Vente"], (120, -120)),
        (["Share,-30,Dividend", "Cash,30,Dividend"], (130, -130)),
    ],
)
def test_both_sides_of_a_booking_are_a_transfer(tmp_path, lines, gains):
    period = whole(flows(tmp_path, lines))
    assert (period["inflows"], period["outflows"]) == (0, 0)
    assert (period["groups"]["Share"]["gain"], period["groups"]["Cash"]["gain"]) == gains
    assert rules(tmp_path) == []


@pytest.mark.parametrize("line", ["Share,100,Buy", "Share,10,Dividend"])
def test_one_side_alone_is_a_doubt_where_there_is_an_account(tmp_path, line):
    [found] = findings(flows(tmp_path, [line]), END, "--doc", "portfolio")
    assert (found["rule"], found["doubt"], found["line"]) == ("flow-one-sided", True, 2) and "'Cash'" in found[
        "message"
    ]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["Share,-100,Kauf"], "flow_signs: words"),
        (["Cash,-1,Spesen", "Share,100,Verkauf"], "A sale leaves"),
        (["Cash,5,Virement", "Cash,5,Retrait"], "does not tell whether"),
        (["Cash,5,Verkauf", "Share,5,Verkauf"], "does not tell whether"),
        (["Share,-5,Dividende"], "no row receives it"),
        (["Cash,5,Gutschrift"], "flow_kinds: {Gutschrift: fee}"),
        (["Share,100,Buy", "Cash,-102,Buy"], "add up to CHF -2.00"),
    ],
)
def test_an_uncertain_sign_is_never_guessed(tmp_path, lines, words):
    assert words in refusal(flows(tmp_path, lines))[0]["message"]


def test_own_words_and_the_signs_of_the_account(tmp_path):
    settings, values = "flow_signs: words\nflow_kinds: {K: buy}\n", rows(HALVES, Share=(1000, 1100, 1100))
    period = whole(flows(tmp_path, ["Share,-100,K", "Share,30,Verkauf"], values, settings))
    assert (period["inflows"], period["gain"]) == (70, 30)


def test_a_column_of_another_name_proves_itself_by_its_words(tmp_path):
    assert whole(flows(tmp_path / "a", ["Cash,-100,Frais"], header="Opération"))["costs"] == -100
    assert rules(flows(tmp_path / "b", ["Cash,-100,Frais"], header="Texte")) == ["column-unused"]
    assert rules(flows(tmp_path / "c", ["Cash,-100,Pension of June"], header="Transaction")) == []


@pytest.mark.parametrize(
    ("header", "out", "into"),
    [("Direction", "Out", "In"), ("S/H", "S", "H"), ("Dr/Cr", "DR", "CR"), ("Text", "Entnahme Juni", "Einlage Juni")],
)
def test_a_direction_that_only_an_unused_column_gives(tmp_path, header, out, into):
    def found(name, *lines):
        return rules(flows(tmp_path / name, lines, header=header))

    assert found("unsigned", f"Cash,100,{out}", f"Share,100,{into}") == ["column-unused"]
    assert found("signed", f"Cash,-100,{out}", f"Share,100,{into}") == []
    assert found("deposits", f"Share,100,{into}") == []


@pytest.mark.parametrize(("settings", "name"), [("", "Bonds"), ("strategy: {group: BONDS, weight: 100%}\n", "BONDS")])
def test_groups_that_differ_in_case_are_one(tmp_path, settings, name):
    values = [f"{START},A,100,BONDS", f"{MID},A,105,Bonds", f"{END},A,110,Bonds"]
    groups = whole(folder(tmp_path, values, None, f"group_by: class\n{settings}", columns=",class"))["groups"]
    assert {each: group["twr"] for each, group in groups.items()} == {name: pytest.approx(0.1)}


def monthly_files(path, **changes):
    values = dict(zip(HALVES, (100, 115, 120), strict=True))
    files = {f"v/{day}.csv": f"date,position,value\n{day},A,{value}\n{day},B,50\n" for day, value in values.items()}
    files |= {
        "f1.csv": f"date,position,amount\n{MID},A,10\n",
        "f2.csv": f"date,position,amount\n{MID},B,1\n{END},A,-5\n",
    }
    files["portfolios/p.yaml"] = "name: P\ncurrency: CHF\nvaluations: v\nflows: f*.csv\n"
    return folder(path, [], files=files | changes)


def test_several_files_are_joined(tmp_path):
    again = f"date,position,value\n{MID},A,115\n{MID},B,50\n"
    period = whole(monthly_files(tmp_path, **{"v/again.csv": again}))
    assert (period["inflows"], period["outflows"], period["gain"]) == (11, -5, 14)


@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("f2.csv", f"date,position,amount\n{END},A,-5\n{END},Z,1\n"),
        (f"v/{MID}.csv", f"date,position,value\n{MID},A,115\n{MID},B,\n"),
        (f"v/{END}.csv", f"date,position,value\n{END},A,120\n{END},New,70\n{END},B,50\n"),
    ],
)
def test_each_row_keeps_its_file_and_line(tmp_path, file, text):
    [found] = refusal(monthly_files(tmp_path, **{file: text}))
    assert (found["file"], found["line"]) == (file, 3)
