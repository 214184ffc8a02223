import numpy as np
import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reportgen import performance as p

DAYS = pd.bdate_range("2022-12-01", periods=400)
seeded = settings(derandomize=True, max_examples=30, deadline=None, database=None)
navs = st.integers(0, 10**6).map(
    lambda s: pd.Series(100 * np.exp(np.random.RandomState(s).normal(0, 0.01, 400).cumsum()), DAYS)
)
days = st.integers(0, 399).map(DAYS.__getitem__)
three_days = st.lists(days, min_size=3, max_size=3, unique=True).map(sorted)
payouts = st.dictionaries(days, st.floats(0.01, 5), min_size=1, max_size=5).map(pd.Series)
rhythms = st.sampled_from(["daily", "monthly", "quarterly", "yearly"])


@seeded
@given(navs, payouts, three_days)
def test_periods_link(nav, paid, dates):
    index, (a, b, c) = p.total_return_index(nav, paid), dates
    parts = [p.period_return(index, *pair).value for pair in ((a, b), (b, c))]
    assert p.link(parts) == approx(p.period_return(index, a, c).value)


@seeded
@given(navs, navs, rhythms, three_days)
def test_periods_of_a_composite_link(one, other, rhythm, dates):
    composite, (a, b, c) = p.Composite([(1.2, p.Levels(one)), (-0.2, p.Levels(other))], rhythm), dates
    assert p.link([composite.between(a, b), composite.between(b, c)]) == approx(composite.between(a, c))


@seeded
@given(navs, payouts, days, st.sampled_from([0.1, 1.5, 5, 100]))
def test_a_split_changes_no_return(nav, paid, day, ratio):
    def in_new_units(values):
        return values.where(values.index < day, values / ratio)

    plain = p.total_return_index(nav, paid)
    split = p.total_return_index(in_new_units(nav), in_new_units(paid), pd.Series({day: ratio}))
    assert (split / split.iloc[0]).tolist() == approx((plain / plain.iloc[0]).tolist())


@seeded
@given(navs, rhythms, three_days)
def test_a_whole_composite_equals_its_index(levels, rhythm, dates):
    start, _, end = dates
    assert p.Composite([(1, p.Levels(levels))], rhythm).between(start, end) == approx(levels[end] / levels[start] - 1)
