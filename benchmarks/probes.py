"""Measurements that each want a process of their own: `python -m benchmarks.probes NAME FOLDER` prints CPU seconds."""

import logging
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

from benchmarks.generate import AS_OF, PUBLISHED


def _warm(work: Callable[[int], object], times: int) -> float:
    work(0)
    start = time.process_time()
    for number in range(times):
        work(number)
    return (time.process_time() - start) / times


def plain(folder: Path) -> float:
    """One plain WeasyPrint call on our own HTML, with our PDF options."""
    from weasyprint import HTML

    from reportgen.render.pdf.weasy import PDF_OPTIONS

    pages = [path.read_text("utf-8") for path in sorted(folder.glob("output/*/factsheet_*.html"))[:30]]
    return _warm(lambda number: HTML(string=pages[number]).write_pdf(**PDF_OPTIONS), len(pages))


def quantstats(folder: Path) -> float:
    """Its HTML report on one class and its index, and WeasyPrint on that."""
    import matplotlib
    import pandas as pd
    import quantstats as qs
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher

    matplotlib.use("Agg")
    logging.disable(logging.ERROR)
    warnings.simplefilter("ignore")

    def returns(name: str) -> pd.Series:
        levels = pd.read_csv(folder / f"data/{name}.csv", index_col=0, parse_dates=True)["value"]
        return levels.pct_change().dropna().rename(name)

    def report(_: int) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            qs.reports.html(
                returns("fund-0/nav-0"), benchmark=returns("fund-0/index-1"), output=f"{scratch}/report.html"
            )
            HTML(f"{scratch}/report.html", url_fetcher=URLFetcher(allowed_protocols={"file", "data"})).write_pdf()

    return _warm(report, 3)


def figures(folder: Path) -> float:
    """Loading, figures and rules, without the start of the program."""
    import reportgen

    return _warm(lambda _: reportgen.load_folder(folder).check(AS_OF, published=PUBLISHED), 3)


if __name__ == "__main__":
    print({probe.__name__: probe for probe in (plain, quantstats, figures)}[sys.argv[1]](Path(sys.argv[2])))
