"""Reads a range of 1,000 classes over ten years from one file, beside `pandas.read_csv`.

python benchmarks/reading.py [CLASSES]
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from reportgen.load.files import Files
from reportgen.load.tables.reader import Reader
from reportgen.model.settings.source import Source

DAYS, ROUNDS = 2600, 5
STYLES = {  # separator, date format, decimal mark
    "2024-01-31,101.5": (",", "%Y-%m-%d", "."),
    "31.01.2024;101,5": (";", "%d.%m.%Y", ","),
}


def isin(number: int) -> str:
    return f"CH{number:010}"


def write(path: Path, style: str, classes: int) -> None:
    separator, date_format, decimal = STYLES[style]
    days = pd.bdate_range("2015-01-01", periods=DAYS).strftime(date_format).tolist()
    random = np.random.default_rng(1)
    with path.open("w") as file:
        file.write(separator.join(["isin", "date", "nav"]) + "\n")
        for number in range(classes):
            navs = (f"{nav:.4f}".replace(".", decimal) for nav in 100 * np.exp(random.normal(0, 0.01, DAYS).cumsum()))
            file.writelines(
                f"{isin(number)}{separator}{day}{separator}{nav}\n" for day, nav in zip(days, navs, strict=True)
            )


def ours(path: Path, style: str, classes: int) -> float:
    reader = Reader(Files(path.parent))
    sources = (Source(file=path.name, where={"isin": isin(number)}) for number in range(classes))
    return sum(each.series.to_numpy().sum() for each in [reader.series(source, "nav") for source in sources])


def with_pandas(path: Path, style: str, classes: int) -> float:
    separator, date_format, decimal = STYLES[style]
    return pd.read_csv(path, sep=separator, decimal=decimal, parse_dates=["date"], date_format=date_format)["nav"].sum()


def measure(read: str, path: Path, style: str, classes: int) -> tuple[float, float, float]:
    """CPU seconds, peak megabytes and the sum of all values, in a process of its own."""
    command = [sys.executable, __file__, str(classes), read, str(path), style]
    seconds, megabytes, total = map(float, subprocess.run(command, capture_output=True, check=True).stdout.split())
    return seconds, megabytes, total


def compare(folder: Path, style: str, classes: int) -> None:
    write(path := folder / "range.csv", style, classes)
    rounds = [[measure(read, path, style, classes) for read in ("ours", "with_pandas")] for _ in range(ROUNDS)]
    (own, memory, total), (theirs, _, expected) = np.median(rounds, axis=0)
    if not np.isclose(total, expected, rtol=1e-12):
        raise SystemExit(f"the two read different values: {total} and {expected}")
    print(
        f"{style}, {classes * DAYS:,} rows: {own:.2f} s and {memory:.0f} MB; "
        f"pandas {theirs:.2f} s; {own / theirs:.1f} times"
    )


def small_file(folder: Path) -> None:
    write(path := folder / "class.csv", next(iter(STYLES)), 1)
    start = time.process_time()
    for _ in range(200):
        Reader(Files(folder)).series(Source(file=path.name), "nav")
    print(f"one class, {DAYS:,} rows: {(time.process_time() - start) * 5:.1f} ms")


def monthly_files(folder: Path, classes: int = 400) -> None:
    write(path := folder / "months.csv", next(iter(STYLES)), classes)
    rows = pd.read_csv(path, dtype=str)
    (folder / "nav").mkdir()
    for month, part in (months := rows.groupby(rows["date"].str[:7])):
        part.to_csv(folder / "nav" / f"{month}.csv", index=False)
    start, reader = time.process_time(), Reader(Files(folder))
    sources = (Source(file="nav/*.csv", where={"isin": isin(number)}) for number in range(classes))
    count = sum(len(reader.series(source, "nav").lines) for source in sources)
    print(f"{classes} classes in {months.ngroups} files, {count:,} rows: {time.process_time() - start:.1f} s")


def main(classes: str = "1000", read: str = "", path: str = "", style: str = "") -> None:
    if read:
        start = time.process_time()
        total = {"ours": ours, "with_pandas": with_pandas}[read](Path(path), style, int(classes))
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        print(time.process_time() - start, peak, total)
        return
    with tempfile.TemporaryDirectory() as folder:
        for each in STYLES:
            compare(Path(folder), each, int(classes))
        small_file(Path(folder))
        monthly_files(Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
