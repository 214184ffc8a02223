"""A sound range raises nothing; in a damaged one, no figure moves by half a point without a finding."""

import numpy as np
import pytest

from tests.rules.data.checking import result
from tests.rules.data.ranges import ASSETS, DAMAGES, FILES, RHYTHMS, moved, sound


@pytest.mark.parametrize("seed", range(9))
def test_no_figure_moves_unsaid(tmp_path, seed):
    rng = np.random.default_rng(seed)
    made = sound(seed, list(ASSETS)[seed % 3], RHYTHMS[seed // 3], indexed=True)
    before = result(tmp_path, made)
    assert before["findings"] == []
    for name, damage in zip(FILES, rng.permutation(DAMAGES), strict=True):
        after = result(tmp_path, made.changed(**{name: damage(rng, made.series[name], name)}))
        rules = [each["rule"] for each in after["findings"]]
        assert "internal" not in rules
        assert rules or moved(before, after) <= 0.005, (made.about, name, damage.__name__)
