from datetime import date

import pytest

from reportgen.model.settings.facts.ratios import Figure, RatioSettings, parse_figure, ratios_shown
from reportgen.model.text import Text
from tests.load.range.books import NAV, A, Percent, holds, said, stood, xlsx
from tests.support import FUND, HOUSE, build, pdf_text, write

OCTOBER, NOVEMBER = date(2024, 10, 31), date(2024, 11, 30)


def house(folder, facts, fund=FUND, options=""):
    name = "facts.xlsx" if isinstance(facts, bytes) else "facts.csv"
    settings = HOUSE + f"facts: {{file: {name}{options}}}\n"
    return write(folder, {"reportgen.yaml": settings, "funds/xyz.yaml": fund, "nav.csv": NAV, name: facts})


def test_each_month_takes_its_own_and_prints_them(tmp_path):
    rows = [
        ["date", "fund", "class", "net_assets", "ter", "yield_to_maturity", "modified_duration"],
        [NOVEMBER, "xyz", None, 455_000_000, None, Percent(0.0195), 5.4],
        [OCTOBER, "xyz", None, 412_500_000, None, Percent(0.024137891), 5.25, 6.1, "AA-"],
        [OCTOBER, "xyz", "A", 400_000_000],
        [date(2023, 12, 31), "xyz", "A", None, Percent(0.0112)],
        [date(2024, 12, 31), "xyz", "A", None, Percent(0.0109)],
    ]
    rows[0] += ["benchmark_modified_duration", "average_rating"]
    fund = stood(house(tmp_path, xlsx(Facts=rows)), "2024-10-31").settings
    assert (fund.net_assets.amount, fund.net_assets.date, fund.classes[0].id) == (412_500_000, OCTOBER, "A")
    assert [(each.key, each.figure, each.benchmark) for each in fund.ratios] == [
        ("yield_to_maturity", Figure(0.0241, "percent", 2), None),
        ("modified_duration", Figure(5.25, "number", 2), Figure(6.1, "number", 1)),
        ("average_rating", Figure(Text.of("AA-"), "text"), None),
    ]
    assert [each.benchmark for each in stood(tmp_path).settings.ratios] == [None] * 3  # not October's beside November's
    assert build(tmp_path, "2024-10-31", "--lang", "en").exit_code == 0
    text = pdf_text(next(tmp_path.glob("output/*/factsheet*.pdf")))
    assert all(each in text for each in ("412.5", "400.0", "1.12 %")), text
    assert not any(each in text for each in ("455.0", "1.09 %", "1.95"))


def test_later_rows_and_their_mistakes_leave_a_month_alone(tmp_path):
    fund, facts = FUND + "    ter: 1%\nnet_assets: 5000000\n", "date,fund,class,net_assets,ter,ptr\n"
    before = stood(house(tmp_path, facts, fund), "2024-10-31")
    house(tmp_path, facts + "2024-11-30,xyz,,6000000,,5%\n2024-11-30,xyz,A,many,2%,\n2024-11-30,xyz,Z,1,,\n", fund)
    after = stood(tmp_path, "2024-10-31")
    assert (after.settings, after.classes[0].settings) == (before.settings, before.classes[0].settings)
    assert said(tmp_path, "2024-10-31") == []
    holds(
        said(tmp_path),
        "table facts.csv:3 Cell D3: `net_assets`: found 'many'",
        "table facts.csv:4 Cell C4: the fund has no class 'Z'",
    )


@pytest.mark.parametrize(
    ("header", "cell", "options", "expected"),
    [
        ("net_assets", "412'500'000.50", "", 412_500_000.5),
        ("net_assets", "CHF 412.500.000,50", "", 412_500_000.5),
        ("net_assets", "412,5", ", scale: millions", 412_500_000),
        ("net_assets", "412.500", ", scale: thousands, decimal: ','", 412_500_000),
        ("ter", "1,125 %", "", 0.01125),
        ("TER (%)", "1.25", "", 0.0125),
        ("ter", "0.0125", ", scale: fraction", 0.0125),
    ],
)
def test_numbers_as_people_write_them(tmp_path, header, cell, options, expected):
    facts = f"Date;ISIN;{header}\n30.11.2024;{A};{cell}\n"
    own = stood(house(tmp_path, facts, FUND + f"    isin: {A}\n", options)).classes[0].settings
    assert (own.net_assets.amount if header == "net_assets" else own.ter) == expected


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("ter\n2024-11-30;xyz;1.25", "table facts.csv:2 Cell C2: `ter`: '1.25' may be a fraction or per cent"),
        ("net_assets\n2024-11-30;xyz;412.500", "table facts.csv:2 Cell C2: `net_assets`: '412.500' reads two ways"),
        ("net_assets\n2024-11-30;xyz;EUR 9000000", "table facts.csv:2 Cell C2: `net_assets`: the amount is in EUR"),
        ("ptr\n2024-11-30;xyz;5%\n2024-11-30;xyz;6%", "table facts.csv:3 Cell C3: `ptr`: facts.csv:2 gives another"),
        ("ptr\n;xyz;5%", "table facts.csv:2 Cell A2: the row has no date"),
        ("ptr\n2024-11-30;xzy;5%", "facts facts.csv:2 Cell B2: there is no fund 'xzy'"),
        (
            "net_asets\n2024-11-30;xyz;5",
            "table facts.csv:1 Cell C1: unknown column 'net_asets'. Did you mean 'net_assets'",
        ),
    ],
)
def test_mistakes_name_their_cell(tmp_path, rows, expected):
    holds(said(house(tmp_path, f"date;fund;{rows}\n")), expected)


def test_a_setting_and_a_row_of_one_day_must_agree(tmp_path):
    fund = FUND + "net_assets: {amount: 5000000, date: 2024-11-30}\n"
    found = said(house(tmp_path, "date,fund,net_assets\n2024-11-30,xyz,6000000\n", fund))
    holds(found, "table facts.csv:2 `net_assets` of 2024-11-30 is given differently in funds/xyz.yaml:7")


def test_a_ratio_of_the_houses_own_is_named_in_the_settings(tmp_path):
    fund = FUND + "ratios: [{key: spread_duration, name: Spread duration, unit: years}]\n"
    loaded = stood(house(tmp_path, "date,fund,class,Spread duration\n2024-11-30,xyz,A,3.5\n", fund))
    (ratio,) = ratios_shown(loaded.settings.ratios, loaded.classes[0].settings.ratios)
    assert (str(ratio.name), ratio.figure, ratio.date) == ("Spread duration", Figure(3.5, "years", 1), NOVEMBER)


@pytest.mark.parametrize(
    ("written", "unit", "figure"),
    [
        ("2.41%", None, Figure(0.0241, "percent", 2)),
        ("5.2 Jahre", None, Figure(5.2, "years", 1)),
        ("5 anni", None, Figure(5, "years")),
        ("45 giorni", None, Figure(45, "days")),
        ("45", "days", Figure(45, "days")),
        ("17.30", None, Figure(17.3, "number", 2)),
        ("BBB+", None, Figure(Text.of("BBB+"), "text")),
    ],
)
def test_a_ratio_keeps_its_unit(written, unit, figure):
    assert parse_figure(written, unit) == figure


def test_only_a_rate_is_offered_to_templates_that_print_rates():
    assert [RatioSettings(name="x", value=each).value for each in ("2.41%", "5.2 years")] == [0.0241, None]
    with pytest.raises(ValueError, match="with its sign"):
        RatioSettings(key="ptr", value="35")
