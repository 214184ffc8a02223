"""Which file a month takes, and the doubts about it."""

import pytest

from tests.load.holdings.held import found, house, shown
from tests.support import figures, findings, run

PATTERN = "holdings: held/xyz_*.csv"


def held(name, title=""):
    return f"{title}\nName,Weight\n{name},100%\n"


def top(folder, as_of):
    holdings = shown(folder, as_of)
    return holdings["date"], holdings["top"][0]["name"]


def test_each_month_takes_its_file_and_no_other_can_break_it(tmp_path):
    files = {
        "held/xyz_2023-01.csv": b"%PDF",
        "held/xyz_2024-11.csv": held("November"),
        "held/xyz_2024-12.csv": held("December", "Holdings as of 30.12.2024"),
        "held/xyz_small_2024-12.csv": held("Another fund's"),
        "held/xyz_2025-01.csv": "Name,Weight\nA,broken\n",
    }
    house(tmp_path, PATTERN, files)
    assert top(tmp_path, "2024-11-30") == ("2024-11-30", "November")
    assert top(tmp_path, "2024-12-31") == ("2024-12-30", "December")
    assert found(tmp_path) == []
    assert found(tmp_path, "2025-01-31") == [("table", "error")]


def test_last_months_file_under_a_new_name_is_stale(tmp_path):
    title = "Holdings as of 30.11.2024"
    house(tmp_path, PATTERN, {"held/xyz_2024-11.csv": held("A", title), "held/xyz_2024-12.csv": held("B", title)})
    assert top(tmp_path, "2024-11-30") == ("2024-11-30", "A")
    assert found(tmp_path) == [("holdings-stale", "doubt")]


def test_the_figures_command_lists_the_holdings(tmp_path):
    (fund,) = figures(house(tmp_path, h=held("A", "Per 31.12.2024")), "2024-12-31")["funds"]
    holdings = fund["holdings"]
    assert (fund["fund"], holdings["date"], holdings["top"]) == ("xyz", "2024-12-31", [{"name": "A", "weight": 1}])


def test_later_holdings_are_never_shown(tmp_path):
    house(tmp_path, h=held("A", "Positionen per 31.01.2025"))
    assert (shown(tmp_path), found(tmp_path)) == (None, [("holdings-stale", "doubt")])


def test_two_files_for_one_day_must_agree(tmp_path):
    files = {"held/xyz_2024-12.csv": held("A"), "held/xyz_2024-12_v2.csv": held("B")}
    assert found(house(tmp_path, PATTERN, files)) == [("table", "error")]
    house(tmp_path, "holdings: {file: held/xyz_*.csv, corrections: latest}")
    assert top(tmp_path, "2024-12-31") == ("2024-12-31", "B")


def test_a_later_days_mistake_spares_this_one(tmp_path):
    house(tmp_path, h="date,name,weight\n2024-12-31,A,100%\n2025-01-31,A,oops\n2025-01-31,B,5%\n")
    assert found(tmp_path) == []
    assert found(tmp_path, "2025-01-31") == [("table", "error")]


@pytest.mark.parametrize(
    ("header", "assets", "expected"),
    [
        ("value", 1000, [("holdings-assets", "doubt")]),
        ("value", 300, [("holdings-assets", "doubt")]),
        ("value", 720, []),
        ("value", 700_000, []),
        ("value USD", 1000, []),
    ],
)
def test_market_values_are_held_against_net_assets(tmp_path, header, assets, expected):
    settings = f"holdings: h.csv\nnet_assets: {{amount: {assets}000, date: 2024-12-31}}"
    assert found(house(tmp_path, settings, h=f"name,{header}\nA,400000\nB,300000\n")) == expected


@pytest.mark.parametrize("header", ["Fund", "Teilfonds", "Portfolio Code", "Portefeuille"])
def test_the_market_values_of_two_funds_are_not_added_up_unsaid(tmp_path, header):
    content = f"{header},Name,Market Value\nX,Alpha,410\nX,Beta,590\nY,Alpha,930\nY,Gamma,170\n"
    assert found(house(tmp_path, h=content)) == [("holdings-funds", "doubt")]
    assert found(house(tmp_path, f"holdings: {{file: h.csv, where: {{{header}: X}}}}")) == []
    assert shown(tmp_path)["top"][0] == {"name": "Beta", "weight": 0.59}
    assert found(house(tmp_path, h=content.replace("Y,", "X,"))) == []


def test_more_than_the_whole_is_a_doubt(tmp_path):
    assert found(house(tmp_path, h="name,weight\nA,70%\nB,45%\n")) == [("holdings-total", "doubt")]


def test_a_missing_word_blocks_its_language_alone(tmp_path):
    content = "name,weight,size_de,size_fr,size_en\nA,60%,Gross,,Large\nB,30%,Klein,Petit,Small\nC,10%,Klein,,Small\n"
    house(tmp_path, "holdings: {file: h.csv, breakdowns: [size]}", h=content)
    (finding,) = findings(tmp_path, "2024-12-31")
    assert (finding["rule"], finding["language"], finding["line"]) == ("translation", "fr", 2)


def test_inspect_says_what_was_understood(tmp_path):
    (tmp_path / "h.csv").write_text("Per 31.12.2024\nTitel;Branche;Wert\nA;Uhren;900\nKonto;;100\nAlles Total;;1000\n")
    text = " ".join(run("inspect", tmp_path / "h.csv", "--as", "holdings").stdout.split())
    for part in ("2024-12-31, from the title", "line 5 'Alles Total'", "A 90.00%", "Konto 10.00%", "sector Uhren"):
        assert part in text
