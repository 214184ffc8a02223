"""The last distribution and the yield."""

from datetime import date

import pytest
from pytest import approx

from reportgen.figures.payouts import distribution_yield, last_distribution
from reportgen.render.history_notes import method_notes
from tests.figures.funds import flat, folder, measured, words

PAYING = "distributions: paid.csv, distribution_yield: true"
END = date(2024, 12, 31)


def paying(path, rows, own="", **files):
    paid = "date,amount,type\n" + "".join(f"{row}{',' * (2 - row.count(','))}\n" for row in rows.split())
    return measured(folder(path, f"{PAYING}, {own}", **{"nav": flat(100, "2023-06-30"), "paid": paid} | files))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("2024-04-22,3 2024-04-22,5,capital_gain 2024-05-22,1,withholding_tax", 0.03),
        ("2023-12-31,2 2024-06-28,3", 0.03),  # the window's first day is last year's
        ("2024-01-01,2 2024-06-28,3", 0.05),
        ("2024-01-04,4 2024-12-27,4.1", 0.041),  # a yearly payout, a week early
        ("2024-01-04,9 2024-04-04,1 2024-07-04,1 2024-10-04,1 2024-12-30,1", 0.04),
        (" ".join(f"2024-{month:02}-15,1" for month in range(1, 13)), 0.12),
        ("2024-01-31,2 2024-11-29,3", 0.05),
        ("2024-06-28,3 2024-12-31,1 2025-01-02,7", 0.04),
    ],
)
def test_the_yield_is_one_years_income(tmp_path, rows, expected):
    result = paying(tmp_path, rows)
    assert distribution_yield(result.share_class, result.figures) == approx(expected)


def test_the_last_distribution_leaves_out_withholding_tax(tmp_path):
    rows = "2024-04-22,3 2024-04-22,5,capital_gain 2024-04-22,0.7,withholding_tax 2024-05-22,1,withholding_tax"
    last = last_distribution(paying(tmp_path, f"2023-09-01,9 {rows} 2025-01-02,7").share_class, END)
    assert (last.date, last.value) == (date(2024, 4, 22), 8)


@pytest.mark.parametrize(("word", "text"), [("Kapitalrückzahlung", "repayments"), ("subscription_right", "rights")])
def test_rights_and_repaid_capital_count_in_the_return_only(tmp_path, word, text):
    result = paying(tmp_path, f"2024-06-28,3,{word}")
    assert result.figures.periods["2024"].value == approx(0.03)
    assert last_distribution(result.share_class, END) is None
    assert distribution_yield(result.share_class, result.figures) == 0
    (note,) = method_notes(result.figures, words(tmp_path))
    assert text in note and "(28.06.2024), which are no distribution" in note


def test_after_a_split_both_are_in_todays_units(tmp_path):
    result = paying(tmp_path, "2024-04-22,4", "splits: {date: 2024-06-03, ratio: 10}")
    last = last_distribution(result.share_class, END)
    assert (last.value, distribution_yield(result.share_class, result.figures)) == approx((0.4, 0.004))
    assert method_notes(result.figures, words(tmp_path), last) == [
        "The last distribution is restated for the split of 03.06.2024."
    ]
    assert last_distribution(result.share_class, date(2024, 5, 31)).value == 4


def test_a_payout_on_the_day_of_a_split_is_per_new_unit(tmp_path):
    result = paying(tmp_path, "2024-06-03,4", "splits: {date: 2024-06-03, ratio: 10}")
    last = last_distribution(result.share_class, END)
    assert (last.value, last.split) == (4, None)


def test_a_predecessors_payouts_are_not_the_classs(tmp_path):
    before = "predecessor: {name: Old, kind: merger, until: 2024-06-28, nav: old.csv, distributions: op.csv}"
    result = paying(tmp_path, "", before, old=flat(1000, "2022-12-30"), op="date,amount\n2024-04-22,35\n")
    assert result.figures.periods["2024"].value == approx(0.035)
    assert last_distribution(result.share_class, END) is distribution_yield(result.share_class, result.figures) is None
