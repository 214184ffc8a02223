"""A class against its payouts, its index, its rates and its sister classes."""

from dataclasses import replace

import pandas as pd
import pytest

from tests.rules.data.checking import found, later, only_doubt, scaled
from tests.rules.data.ranges import sound

AS_OF = "2025-10-31"


def fund(asset="equity", indexed=True, sister=False, payouts=1, foreign=False, rhythm="daily"):
    return sound(3, asset, rhythm, indexed, sister, payouts, AS_OF, foreign)


SHARES, ABROAD, ALONE, TWO = fund(), fund(foreign=True), fund(indexed=False), fund(indexed=False, sister=True)
NAV, PAID = SHARES.series["nav"], SHARES.series["paid"]


@pytest.mark.parametrize(("payouts", "rhythm"), [(1, "year"), (2, "half-year"), (4, "quarter"), (12, "month")])
@pytest.mark.parametrize("lost", [slice(-2, None), slice(-2, -1)], ids=["stopped", "skipped"])
def test_a_payout_that_did_not_come(tmp_path, payouts, rhythm, lost):
    made = fund(indexed=False, payouts=payouts)
    paid = made.series["paid"]
    finding = only_doubt(tmp_path, made.changed(paid=paid.drop(paid.index[lost])), "payout-missing", f"every {rhythm}")
    assert abs(pd.Timestamp(finding["date"]) - paid.index[lost][0]).days < 10


def test_the_index_shows_the_day_of_a_forgotten_payout(tmp_path):
    only_doubt(tmp_path, SHARES.changed(paid=PAID[:-1]), "payout-missing", f"% on {PAID.index[-1].date()}")


def test_a_nav_that_did_not_fall_clears_a_skipped_payout(tmp_path):
    day = PAID.index[-2]
    made = SHARES.changed(nav=scaled(NAV, 1 + PAID[day] / NAV[day], day), paid=PAID.drop(day))
    assert found(tmp_path, made) == []


@pytest.mark.parametrize("made", [SHARES, ALONE, TWO], ids=["index", "alone", "sister"])
def test_adjusted_navs_with_payouts(tmp_path, made):
    only_doubt(tmp_path, made.changed(nav=made.series["other"] / 10), "payout-fall", "adjusted")


def test_a_column_named_adjusted(tmp_path):
    made = ALONE.reworded("nav: nav.csv", "nav: {file: yahoo.csv, value: Adj Close}")
    made = made.reworded("no_benchmark_reason: None fits.", "benchmark: {name: Index, levels: index.csv}")
    for values, expected in ((ALONE.series["other"] / 10, [("payout-fall", "error")]), (NAV, [])):
        (tmp_path / "yahoo.csv").write_text(values.round(4).rename("Adj Close").to_csv(index_label="Date"))
        assert [(each["rule"], each["severity"]) for each in found(tmp_path, made)] == expected


def test_a_special_payout_makes_no_rhythm(tmp_path):
    day = pd.Timestamp("2024-06-10")
    paid = pd.concat([PAID, pd.Series({day: 2.0})]).sort_index()
    assert found(tmp_path, ALONE.changed(nav=scaled(NAV, 1 - 2 / NAV[day], day), paid=paid)) == []


def test_pence_against_pounds(tmp_path):
    made = ALONE.changed(nav=100 * NAV).reworded("currency: CHF", "currency: GBP").reworded(", also_in: EUR", "")
    only_doubt(tmp_path, made, "payout-fall", "GBX")


def test_tiny_payouts_are_doubted_unless_the_nav_bears_them_out(tmp_path):
    made = fund(indexed=False, payouts=4, rhythm="weekly")
    only_doubt(tmp_path, made.changed(paid=made.series["paid"] / 100), "payout-fall", "hundred times")
    assert found(tmp_path, SHARES.changed(nav=SHARES.series["other"] / 10, paid=PAID / 100)) == []


def test_payouts_restated_for_a_later_split(tmp_path):
    made = SHARES.changed(nav=scaled(NAV, 0.25, "2025-10-01"), paid=PAID / 4)
    only_doubt(
        tmp_path, made.reworded("also_in", "splits: {date: 2025-10-01, ratio: 4}, also_in"), "payout-fall", "split"
    )


def test_payouts_net_of_withholding_tax(tmp_path):
    only_doubt(tmp_path, TWO.changed(paid=0.65 * PAID), "payout-fall", "gross")


def test_the_payment_date_in_place_of_the_ex_date(tmp_path):
    made = SHARES.changed(paid=PAID.set_axis(PAID.index + pd.offsets.BDay(3)))
    only_doubt(tmp_path, made, "payout-fall", f"does fall on {PAID.index[-1].date()}")


def test_small_payouts_that_change_their_unit(tmp_path):
    made = fund(indexed=False, payouts=12)
    only_doubt(tmp_path, made.changed(paid=scaled(made.series["paid"], 0.1, "2025-01-01")), "payout-size")


@pytest.mark.parametrize(("seed", "rule"), [(3027, "nav-fall"), (3031, "nav-fall"), (3083, "payout-missing")])
def test_a_sound_funds_worst_day_is_no_doubt(tmp_path, seed, rule):
    assert [(each["rule"], each["doubt"]) for each in found(tmp_path, sound(seed))] == [(rule, False)]


def test_falls_without_any_payout_are_one_doubt(tmp_path):
    made = fund("bond").reworded("distributions: paid.csv, ", "")
    only_doubt(tmp_path, made, "nav-fall", "`distributions`", "Other cases")


def test_a_class_that_leaps_away_from_its_sister(tmp_path):
    only_doubt(tmp_path, TWO.changed(nav=scaled(NAV, 1.015, "2025-10-15")), "nav-jump", "+1.5% against class I")


def test_a_class_with_another_funds_file(tmp_path):
    stranger = sound(4, "equity", "daily", as_of=AS_OF).series["other"]
    assert [each["rule"] for each in found(tmp_path, TWO.changed(other=stranger))] == ["classes-apart"]


@pytest.mark.parametrize("factor", [1.2, 0.85])
def test_an_index_rebased_by_little(tmp_path, factor):
    made = SHARES.changed(index=scaled(SHARES.series["index"], factor, "2025-03-04"))
    only_doubt(tmp_path, made, "benchmark-spike", "2025-03-04")


def test_a_spike_that_the_index_shares_is_real(tmp_path):
    both = {name: scaled(SHARES.series[name], 0.85, "2025-03-04", "2025-03-04") for name in ("nav", "index")}
    assert found(tmp_path, SHARES.changed(**both)) == []


@pytest.mark.parametrize(("days", "word"), [(1, "a day early"), (-1, "a day late"), (2, "2 weekdays early")])
def test_an_index_of_another_day(tmp_path, days, word):
    index = later(SHARES.series["index"].asfreq("B", "ffill"), days).reindex(NAV.index).ffill().bfill()
    only_doubt(tmp_path, SHARES.changed(index=index), "nav-dated", word)


@pytest.mark.parametrize(("months", "word"), [(1, "a month early"), (-1, "a month late")])
def test_an_index_of_another_month(tmp_path, months, word):
    made = fund(rhythm="monthly")
    index = made.series["index"].reindex(made.series["nav"].index, method="ffill")
    index = index.shift(months).fillna(index * 1.01).round(2)
    only_doubt(tmp_path, made.changed(index=index), "nav-dated", word)


def test_navs_that_are_late_since_last_month(tmp_path):
    only_doubt(tmp_path, SHARES.changed(nav=NAV.mask(NAV.index > "2025-10-01", later(NAV))), "nav-dated", "a day late")


def test_a_hedged_class_against_a_converted_index(tmp_path):
    made = SHARES.reworded("index.csv, currency: CHF", "index.csv, currency: EUR")
    only_doubt(tmp_path, made, "class-hedged", "`hedged: true`")
    assert found(tmp_path, made.reworded("also_in", "hedged: true, also_in")) == []


def test_a_reversed_pair_told_by_the_index(tmp_path):
    only_doubt(tmp_path, ABROAD.changed(fx=(1 / ABROAD.series["fx"]).round(4)), "rate-direction", "`pair: CHF/EUR`")


def test_a_reversed_pair_told_by_a_sister(tmp_path):
    fx, made = TWO.series["fx"], TWO.reworded("id: I,", "id: I, currency: EUR,")
    made = made.changed(other=(TWO.series["other"] / fx).dropna().round(2))
    assert found(tmp_path, made) == []
    only_doubt(tmp_path, made.changed(fx=(1 / fx).round(4)), "rate-direction")


def test_a_reversed_pair_told_by_the_ecb(tmp_path):
    fx = 1.5 * ALONE.series["fx"]
    (tmp_path / "ecb.csv").write_text(fx.round(4).rename("CHF").to_csv(index_label="Date"))
    made = replace(ALONE, house="fx: [{pair: EUR/CHF, rates: fx.csv}, {ecb: ecb.csv}]\n")
    assert found(tmp_path, made.changed(fx=fx.round(4))) == []
    only_doubt(tmp_path, made.changed(fx=(1 / fx).round(4)), "rate-direction", "other rates")


def test_a_yen_is_not_worth_many_francs(tmp_path):
    made = replace(ALONE.reworded("also_in: EUR", "also_in: JPY"), house="fx: {pair: JPY/CHF, rates: fx.csv}\n")
    only_doubt(tmp_path, made.changed(fx=170 * ALONE.series["fx"]), "rate-direction", "`pair: CHF/JPY`")


def test_later_data_change_no_finding_of_a_past_month(tmp_path):
    made = replace(ABROAD.changed(paid=ABROAD.series["paid"][:-2]), as_of="2024-12-31")
    cut = made.changed(**{name: values[: made.as_of] for name, values in made.series.items()})
    spoilt = made.changed(**{name: scaled(made.series[name], 3, "2025-01-02") for name in ("nav", "index", "fx")})
    assert found(tmp_path, spoilt) == found(tmp_path, cut) != []


def test_monthly_payouts_too_large_for_monthly_navs(tmp_path):
    made = fund("bond", indexed=False, payouts=12, rhythm="monthly")
    only_doubt(tmp_path, made.changed(paid=10 * made.series["paid"]), "payout-size", "in a year")
