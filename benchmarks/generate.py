"""A fictional fund range of any size, with ten years of daily data and full factsheets."""

from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from reportgen.example import example_files

AS_OF, PUBLISHED = date(2025, 6, 30), date(2025, 7, 5)
LANGUAGES = ("fr", "de", "en")
_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


def write_range(folder: Path, funds: int, classes: int = 2) -> Path:
    """Each fund is the example's equity fund, with its texts, holdings and two indices, on NAVs of its own."""

    def write(name: str, text: str) -> str:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
        return name

    example, random = example_files(PUBLISHED), np.random.RandomState(0)
    days = [f"{day:%Y-%m-%d}," for day in pd.bdate_range("2015-06-30", AS_OF)]
    market = random.normal(0.0003, 0.008, len(days))

    def levels(name: str, moves: np.ndarray) -> str:
        values = (100 * np.exp(moves.cumsum())).round(2).tolist()
        return write(f"data/{name}.csv", "date,value\n" + "".join(map("{}{}\n".format, days, values)))

    house, fund = (yaml.safe_load(example[name]) for name in ("reportgen.yaml", "funds/swiss-equity.yaml"))
    write("reportgen.yaml", yaml.safe_dump({k: house[k] for k in house if k not in ("fx", "mail", "facts", "markets")}))
    for name in ("brand/logo.svg", "data/labels.csv", f"data/holdings/swiss-index_{AS_OF}.csv"):
        write(name, example[name])
    facts = {"income": "accumulating", "management_fee": "1.2%", "ter": "1.31%", "ter_date": "2024-12-31"}
    holdings = example[f"data/holdings/swiss-equity_{AS_OF}.csv"]
    for number in range(funds):
        fund["name"] = f"Example Fund {number}"
        fund["holdings"]["file"] = write(f"data/fund-{number}/holdings_{AS_OF}.csv", holdings)
        for position, benchmark in enumerate(fund["benchmark"]):
            benchmark["levels"] = levels(f"fund-{number}/index-{position}", market + random.normal(0, 0.001, len(days)))
        moves = market + random.normal(0, 0.002, len(days))
        # Every other class costs half a per cent more a year, so that two classes do not print the same figures.
        drags = [each * 1e-6 + each % 2 * 2e-5 for each in range(classes)]
        fund["classes"] = [
            {"id": f"C{each}", "nav": levels(f"fund-{number}/nav-{each}", moves - drag), **facts}
            for each, drag in enumerate(drags)
        ]
        write(f"funds/fund-{number}.yaml", yaml.dump(fund, Dumper=_DUMPER))
        for name in (f"{AS_OF:%Y-%m}.{language}.md" for language in LANGUAGES):
            write(f"texts/fund-{number}/{name}", example[f"texts/swiss-equity/{name}"])
    return folder


def write_nested(folder: Path, depth: int) -> Path:
    """One fund whose benchmark is a composite of a composite of ..."""
    write_range(folder, 1, 1)
    index = {"name": "Index", "levels": "data/fund-0/index-0.csv"}
    for _ in range(depth):
        index = {"name": "Blend", "components": [index | {"weight": "100%"}]}
    fund = yaml.safe_load((folder / "funds/fund-0.yaml").read_text("utf-8"))
    fund["benchmark"] = index | {"composition_at": "example.org"}
    (folder / "funds/fund-0.yaml").write_text(yaml.safe_dump(fund), "utf-8")
    return folder
