"""Deliveries, month after month, to figures and sheets."""

from itertools import permutations

import pytest

from tests.importing.deliveries import (
    FUND,
    RANGE,
    A,
    B,
    amounts,
    assets,
    contents,
    document,
    edit,
    fill,
    fund,
    imported,
    navs,
    payout,
    portfolio,
    price,
    prices,
    rows,
    share_class,
    tags,
)
from tests.support import REAL, build, figures, findings, needs_real, pdf_text, run, write

STATIC = tags(
    DomicileCountry="CH",
    StartOfFiscalYear=tags(Day=1, Month=10),
    Custodian=tags(Name="Musterbank AG"),
    FundTexts="".join(
        tags(FundText=tags(Language="en", Date=day, ListedType=kind, Content=text))
        for day, kind, text in (
            ("2024-01-01", "INVESTMENT STRATEGY", "The fund buys bonds in francs."),
            ("2020-01-01", "INVESTMENT STRATEGY", "Outdated."),
            ("2024-06-01", "FEES", "Fees."),
        )
    ),
)
LAUNCHED = tags(InceptionDate="2024-10-31", ShareClassType=tags(Code="X", EarningUse="D"))
NOVEMBER = document(
    fund(
        share_class(price("2024-10-31", 100), price("2024-11-29", "102.125"), more=LAUNCHED),
        static=STATIC,
        dynamic=tags(TotalAssetValues=assets("2024-11-29", 50e6)) + portfolio("2024-11-29", alpha=60, beta=38, cash=2),
    )
)
DECEMBER = document(
    fund(
        share_class(
            price("2024-12-31", 101),
            payouts=payout("2024-12-31", 3) + payout("2024-12-20", 5, status="ESTIMATED"),
            size=assets("2024-12-31", 31e6) + assets("2024-12-31", 7e6, "ESTIMATED"),
        ),
        share_class(price("2024-12-31", 1000), name="Muster Bond I", isin=B),
        dynamic=tags(TotalAssetValues=assets("2024-12-31", 51e6)) + portfolio("2024-12-31", alpha=20, beta=80),
    ),
    day="2024-12-31",
)
CORRECTION = prices(price("2024-11-29", 103, "M"), price("2024-10-31", 100, "D"), made="2025-01-03T08:00:00")


def period(result, name="1m", number=0):
    return result["classes"][number]["periods"][name]["return"]


def sheet(house, day):
    result = build(house, day, "--lang", "en")
    assert result.exit_code == 0, result.output
    return pdf_text(house / "output" / day / "factsheet_muster-bond_A_en.pdf")


def test_two_month_ends(house):
    said = imported(house, NOVEMBER)
    assert "add a `benchmark` with its levels, or a `no_benchmark_reason`" in said
    assert "add its `type`" in said
    assert "add its `objective` in fr, de," in said
    edit(house / "reportgen.yaml", "range:", "languages: [en]\nrange:")
    assert [each["rule"] for each in findings(house, "2024-11-30") if each["severity"] == "error"] == ["sfama-44"]

    fill(house, "muster-bond", type="bond", no_benchmark_reason="No index fits.")
    november = figures(house, "2024-11-30")
    assert period(november) == pytest.approx(0.02125)
    held = november["funds"][0]["holdings"]
    assert held["top"][1] == {"name": "Beta Bahn", "weight": 0.38, "coupon": 0.00125, "maturity": "2033-06-30"}
    assert {each["label"]: each["weight"] for each in held["breakdowns"]["rating"]} == pytest.approx(
        {"AA": 0.6, "A": 0.38, "Cash": 0.02}
    )
    text = sheet(house, "2024-11-30")
    for expected in ("Musterbank AG", "The fund buys bonds in francs.", A, "Alpha Werke", "60.0", "102.125", "50.0"):
        assert expected in text

    said = imported(house, DECEMBER)
    assert "`benchmark`" not in said
    assert "add the `launch` of class I;" in said
    december = figures(house, "2024-12-31")
    assert [each["class"] for each in december["classes"]] == ["A", "I"]
    assert period(december) == pytest.approx((101 + 3) / 102.125 - 1)
    text = sheet(house, "2024-12-31")
    for expected in ("80.0", "51.0", "31.0"):
        assert expected in text
    assert period(figures(house, "2024-11-30")) == pytest.approx(0.02125)
    assert rows(house / RANGE)[0]["financial_year_end"] == "2000-09-30"


def test_any_order_and_twice_give_the_same_folder(tmp_path):
    imported(together := tmp_path / "together", CORRECTION, DECEMBER, NOVEMBER)
    expected = contents(together)
    assert navs(together) == {"2024-11-29": "103", "2024-12-31": "101"}
    for number, order in enumerate(permutations((NOVEMBER, DECEMBER, CORRECTION))):
        for each in order:
            imported(tmp_path / str(number), each)
        assert contents(tmp_path / str(number)) == expected
    times = {path: path.stat().st_mtime_ns for path in together.rglob("*.*") if path.suffix != ".lock"}
    assert "nothing is new" in imported(together, NOVEMBER, NOVEMBER)
    assert times == {path: path.stat().st_mtime_ns for path in times}


def test_only_official_prices_in_the_classes_currency_count(house):
    given = (
        price("2024-11-27", 1, nature="TECHNICAL"),
        price("2024-11-28", 107, currency="EUR"),
        price("2024-11-29", 101),
        price("2024-11-29", 108, currency="EUR"),
        price("2024-11-29", 5, "D", "ESTIMATED"),
    )
    assert "No NAV above 0 in the class's currency, CHF for 2024-11-28," in imported(house, prices(*given))
    assert navs(house) == {"2024-11-29": "101"}


def test_payouts_are_modified_and_deleted(house):
    def paid(*payouts, made):
        imported(house, document(fund(share_class(price("2024-11-29", 100), payouts="".join(payouts))), made=made))
        return [tuple(row.values()) for row in rows(house / FUND / "classes/a/distributions.csv")]

    first = (payout("2024-05-15", 1), payout("2024-11-15", 2), payout("2024-08-15", 9, paid="false"))
    assert paid(*first, made="2024-12-01T10:00:00+02:00") == [("2024-05-15", "1", "CHF"), ("2024-11-15", "2", "CHF")]
    later = (payout("2024-05-15", 1, "D"), payout("2024-11-15", 2.5, "M"))
    assert paid(*later, made="2024-12-01T09:00:00Z") == [("2024-11-15", "2.5", "CHF")]


def test_two_files_of_one_moment_must_agree_unless_one_corrects(house):
    imported(house, prices(price("2024-11-29", "101.50")))
    imported(house, prices(price("2024-11-29", "101.5")))
    assert "same DocumentGenerated" in imported(house, prices(price("2024-11-29", 102)), status=1)
    assert "1 row changed" in imported(house, prices(price("2024-11-29", 102), operation="AMEND"))
    assert navs(house) == {"2024-11-29": "102"}


def test_a_split_is_asked_and_stops_the_fund_until_it_is_answered(house):
    delivery = prices(price("2024-10-31", 100, split=1), price("2024-11-29", 26, split="0.25"))
    assert "SplitFactor of 0.25 on 2024-11-29" in imported(house, delivery)
    (stop,) = (each for each in findings(house, "2024-11-30") if each["rule"] == "settings")
    assert stop["severity"] == "error"
    assert "ratio" in stop["message"]
    fill(house, "muster-bond/a", splits_ratio="4")
    assert "SplitFactor" not in imported(house, delivery)
    assert period(figures(house, "2024-11-30")) == pytest.approx(0.04)

    earlier = prices(price("2020-03-02", 50, split=2), day="2020-03-02")
    assert "SplitFactor of 2 on 2020-03-02" in imported(house, earlier)
    assert rows(house / RANGE)[1]["splits_date"] == "2024-11-29"


def test_subfunds_take_after_their_umbrella(house):
    subfunds = [
        fund(
            share_class(price("2024-11-29", 100), name=f"{name} P", isin=isin), name=name, kind="Subfund", dynamic=size
        )
        for name, isin, size in (("Nord", A, tags(TotalAssetValues=assets("2024-11-29", 9e6))), ("Süd", B, ""))
    ]
    static = tags(DomicileCountry="LU", Custodian=tags(Name="Musterbank AG"))
    umbrella = tags(
        Names=tags(OfficialName="Muster"), Currency="EUR", FundStaticData=static, Subfunds="".join(subfunds)
    )
    assert "nord, sud: add a `benchmark`" in imported(house, document(tags(Fund=umbrella)))
    funds = [(row["fund"], row["currency"], row["domicile"]) for row in rows(house / RANGE) if not row["class"]]
    assert funds == [("nord", "CHF", "LU"), ("sud", "CHF", "LU")]
    assert rows(house / "imported/nord/facts/net_assets.csv")[0]["net_assets"] == "9000000.0"
    assert [(each["fund"], each["class"]) for each in figures(house, "2024-11-30")["classes"]] == [
        ("nord", "P"),
        ("sud", "P"),
    ]


def test_a_renamed_fund_stays_the_same_and_history_does_not_name_it_back(house):
    imported(house, NOVEMBER)
    imported(house, document(fund(share_class(price("2024-12-31", 101)), name="Muster Credit"), day="2024-12-31"))
    imported(house, prices(price("2024-11-15", 99), day="2024-11-15", made="2025-02-01T00:00:00"))
    assert [(row["fund"], row["name"]) for row in rows(house / RANGE)] == [
        ("muster-bond", "Muster Credit"),
        ("muster-bond", ""),
    ]
    assert len(navs(house)) == 4


def test_a_class_without_an_official_nav_waits(house):
    waiting = share_class(price("2024-11-29", 10, nature="ESTIMATED"), name="Muster Bond I", isin=B)
    said = imported(house, document(fund(share_class(price("2024-11-29", 100)), waiting)))
    assert "no official NAV has come for class I" in said
    assert [each["class"] for each in figures(house, "2024-11-30")["classes"]] == ["A"]


def test_a_new_benchmark_does_not_take_the_old_ones_place(house):
    def month(day, nav, name, level, use="OFFICIAL"):
        static = tags(BenchmarkID=name, Name=f"{name} Index", Currency="CHF") + f'<BenchmarkUsage ListedType="{use}"/>'
        values = "".join(
            tags(Value=tags(Date=day, ValueType=kind, Value=amounts(CHF=value)))
            for kind, value in (("Price", 1), ("Total Return", level))
        )
        static, dynamic = (
            tags(Benchmarks=tags(Benchmark=each)) for each in (static, tags(BenchmarkID=name, Values=values))
        )
        return document(fund(share_class(price(day, nav)), static=static, dynamic=dynamic), day=day)

    imported(house, month("2024-09-30", 100, "Own", 1, "INTERNAL"), month("2024-10-31", 100, "Old", 200))
    imported(house, month("2024-11-29", 101, "Old", 206))
    assert figures(house, "2024-11-30")["classes"][0]["periods"]["1m"]["benchmark"] == pytest.approx(0.03)
    assert "since 2024-12-31 the files name the benchmark New Index" in imported(
        house, month("2024-12-31", 99, "New", 7)
    )
    assert rows(house / RANGE)[0]["benchmark"] == "Old Index"


def test_history_can_be_put_beside_the_imported_navs(house):
    delivery = document(fund(share_class(price("2024-11-29", 110), more=LAUNCHED)))
    assert "the NAVs of class A start after the launch" in imported(house, delivery)
    write(house, {f"{FUND}/classes/a/nav-history.csv": "Datum;Kurs\n31.10.2024;100,00\n", "funds/xyz.yaml": None})
    assert period(figures(house, "2024-11-30")) == pytest.approx(0.1)
    assert "after the launch" not in imported(house, delivery)


@needs_real
def test_real_files(house):
    assert run("import", REAL / "standards", "--to", house).exit_code == 0
    hungary = "erste-stock-hungary-indexkoveto-befektetesi-alap"
    classes = [row for row in rows(house / RANGE) if row["class"]]
    assert [row["isin"] for row in classes if row["fund"] == hungary] == ["HU0000704200", "HU0000723457"]
    assert navs(house, f"imported/{hungary}/classes/a-sorozat/nav.csv") == {"2025-08-25": "6.0428"}
    assert len(rows(house / f"imported/{hungary}/holdings/2025-08-25.csv")) == 27
    largest = figures(house, "2025-08-25", "--fund", hungary)["funds"][0]["holdings"]["top"][0]
    assert largest == {"name": "OTP", "weight": pytest.approx(0.4459, abs=5e-5)}

    # Of its 666 positions, 444 are two classes' parts of the fund's own; two of nine classes share an ISIN.
    assert len(rows(house / "imported/demo-fund-01/holdings/2021-11-30.csv")) == 222
    bonds = figures(house, "2021-11-30", "--fund", "demo-fund-01")
    assert [each["class"] for each in bonds["classes"]] == list("ABCDEFGHI")
    assert bonds["funds"][0]["holdings"]["complete"]
    assert rows(house / "imported/demo-fund-01/facts/modified_duration.csv")[0]["modified_duration"] == "4.75"
    before = contents(house)
    assert run("import", REAL / "standards", "--to", house).exit_code == 0
    assert contents(house) == before
