"""Counts the data checks' false alarms and misses: python -m benchmarks.random_damage FIRST_SEED LAST_SEED"""

import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from tests.rules.data.checking import result
from tests.rules.data.ranges import DAMAGES, FILES, moved, sound


def main(first: int, last: int, folder: Path) -> None:
    counts = Counter[str]()
    for seed in range(first, last + 1):
        made, rng = sound(seed), np.random.default_rng([seed, 1])
        before = result(folder, made)
        counts["sound funds"] += 1
        for finding in before["findings"]:
            counts[f"false {'doubt' if finding['doubt'] else finding['severity']}"] += 1
            print(f"{seed} {made.about}: {finding['message']}")
        for name in [each for each in FILES if each != "index" or "indexed" in made.about] * (not before["findings"]):
            damage = DAMAGES[rng.integers(len(DAMAGES))]
            after = result(folder, made.changed(**{name: damage(rng, made.series[name], name)}))
            counts["damaged"] += 1
            counts["several doubts"] += sum(each["doubt"] for each in after["findings"]) > 1
            counts["crashed"] += any(each["rule"] == "internal" for each in after["findings"])
            if (change := moved(before, after)) > 0.005:
                counts["moved by half a point"] += 1
                if not after["findings"]:
                    counts["missed"] += 1
                    print(f"{seed} {made.about}: {damage.__name__} {name} moves a figure by {change:.1%} unsaid")
    print(dict(counts))


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(int(sys.argv[1]), int(sys.argv[2]), Path(scratch))
