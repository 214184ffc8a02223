"""A fictional fund range of any size, with ten years of daily data and full factsheets."""

from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from reportgen.example import example_files

AS_OF, PUBLISHED = date(2025, 6, 30), date(2025, 7, 5)
CLASSES_PER_FUND, LANGUAGES = 2, 3


def write_range(folder: Path, documents: int) -> None:
    """Each fund is the example's equity fund, with its texts, holdings and two indices, on NAVs of its own."""
    example = example_files(PUBLISHED)
    days = pd.bdate_range("2015-06-30", AS_OF, name="date")
    random = np.random.RandomState(0)
    market = random.normal(0.0003, 0.008, len(days))

    def levels(name: str) -> str:
        walk = 100 * np.exp((market + random.normal(0, 0.002, len(days))).cumsum())
        files[f"data/{name}.csv"] = pd.Series(walk.round(2), days, name="value").to_csv()
        return f"data/{name}.csv"

    house, fund = (yaml.safe_load(example[name]) for name in ("reportgen.yaml", "funds/swiss-equity.yaml"))
    files = {"brand/logo.svg": example["brand/logo.svg"]}
    files["reportgen.yaml"] = yaml.safe_dump({key: house[key] for key in house if key not in ("fx", "mail")})
    holdings = example[fund["holdings"]["file"]]
    facts = {key: fund["classes"][0][key] for key in ("income", "management_fee", "ter", "ter_date", "net_assets")}
    for number in range(documents // CLASSES_PER_FUND // LANGUAGES):
        files[f"data/holdings-{number}.csv"] = holdings
        fund["holdings"]["file"] = f"data/holdings-{number}.csv"
        fund["name"] = f"Example Fund {number}"
        for position, benchmark in enumerate(fund["benchmark"]):
            benchmark["levels"] = levels(f"index-{number}-{position}")
        fund["classes"] = [
            {"id": name, "nav": levels(f"nav-{number}-{name}"), **facts} for name in "ABCDE"[:CLASSES_PER_FUND]
        ]
        files[f"funds/fund-{number}.yaml"] = yaml.safe_dump(fund)
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
