"""Time and peak memory of `reportgen figures --json` on a large portfolio: python benchmarks/portfolio.py

Each case runs in a process of its own, from CSV files to printed JSON, with all the standard periods.
"""

import json
import os
import subprocess
import sys
import time
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

AS_OF = "2024-12-31"
CLASSES = 10
# Positions, years, and what they are grouped by.
CASES = [
    (125, 10, "class"),
    (250, 10, "class"),
    (500, 5, "class"),
    (500, 10, "class"),
    (1000, 10, "class"),
    (500, 10, "position"),
]


def write_folder(folder: Path, positions: int, years: int, group_by: str) -> None:
    """Every weekday has all values, one deposit or withdrawal, and a trade in 2 % of the positions."""
    import numpy as np
    import pandas as pd

    rng, days = np.random.default_rng(1), pd.bdate_range(f"{2024 - years}-12-31", AS_OF).strftime("%Y-%m-%d")
    names = np.array([f"P{n:04}" for n in range(positions)])
    market = rng.normal(0.0002, 0.006, (len(days), CLASSES))
    values, flows = [rng.uniform(1e5, 1e6, positions)], []
    for day, moves in zip(days[1:], market[1:], strict=True):
        now = values[-1] * (1 + np.resize(moves, positions) + rng.normal(0, 0.004, positions))
        traded = rng.choice(positions, positions // 100 * 2 + 1, replace=False)
        amounts = (rng.uniform(-0.1, 0.1, len(traded)) * now[traded].min()).round(2)
        amounts[2::2] = -amounts[1::2]
        now[traded] += amounts
        flows += zip([day] * len(traded), names[traded], amounts, strict=True)
        values.append(now.round(2))
    table = {
        "date": np.repeat(days, positions),
        "position": np.tile(names, len(days)),
        "value": np.ravel(values).round(2),
    }
    table["class"] = np.tile(np.resize([f"C{n}" for n in range(CLASSES)], positions), len(days))
    pd.DataFrame(table).to_csv(folder / "values.csv", index=False)
    pd.DataFrame(flows, columns=["date", "position", "amount"]).to_csv(folder / "flows.csv", index=False)
    indices = pd.DataFrame(100 * (1 + market).cumprod(axis=0), days).add_prefix("C")
    indices.round(4).to_csv(folder / "indices.csv", index_label="date")
    line = "  - {{group: C{0}, weight: 10%, benchmark: {{name: C{0}, levels: {{file: indices.csv, value: C{0}}}}}}}\n"
    strategy = "strategy:\n" + "".join(map(line.format, range(CLASSES))) if group_by == "class" else ""
    (folder / "reportgen.yaml").write_text("company: {name: Benchmark}\nrisk_free_rate: 1%\n")
    (folder / "portfolios").mkdir()
    head = f"name: Large\ncurrency: CHF\nvaluations: values.csv\nflows: flows.csv\ngroup_by: {group_by}\n"
    (folder / "portfolios/large.yaml").write_text(head + strategy)


def measure(folder: Path) -> tuple[float, float, float]:
    """Seconds on the clock, seconds of CPU, and MB."""
    command = [sys.executable, "-m", "reportgen", "figures", str(folder), "--as-of", AS_OF, "--json"]
    with (folder / "figures.json").open("w") as output:
        started = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=output).pid, 0)
        wall = time.perf_counter() - started
    if status:
        sys.exit("reportgen failed")
    return wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def verify(folder: Path) -> None:
    period = json.loads((folder / "figures.json").read_text())["portfolios"][0]["periods"]["inception"]
    assert abs(sum(group["contribution"] for group in period["groups"].values()) - period["twr"]) < 1e-9
    assert all(group["mwr"] is not None for group in period["groups"].values())


def main() -> None:
    print("positions  years  group_by   wall s  CPU s     MB")
    for case in CASES:
        # In a worker, so that this process stays small: a child's peak memory starts from its parent's.
        with TemporaryDirectory() as scratch, get_context("spawn").Pool(1) as pool:
            pool.apply(write_folder, (Path(scratch), *case))
            wall, cpu, memory = measure(Path(scratch))
            pool.apply(verify, (Path(scratch),))
        print(f"{case[0]:9}  {case[1]:5}  {case[2]:9}  {wall:6.1f}  {cpu:5.1f}  {memory:5.0f}", flush=True)


if __name__ == "__main__":
    main()
