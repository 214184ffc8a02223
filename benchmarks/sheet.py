"""The CPU of a factsheet and of its rivals. They take turns in one warm process, since a machine's speed drifts."""

import gc
import logging
import tempfile
import time
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import TypeVar

import matplotlib
import pandas as pd
import quantstats
from weasyprint import HTML
from weasyprint.urls import URLFetcher

from benchmarks.generate import AS_OF, LANGUAGES, PUBLISHED, write_range
from reportgen.batch.opened_house import OpenedHouse
from reportgen.batch.workers.task import Examine, Render
from reportgen.documents.factsheet.layout import galley
from reportgen.documents.job import Packed
from reportgen.release.expected_documents import Examiner, Order
from reportgen.render.pdf.weasy import PDF_OPTIONS
from reportgen.store.atomic import write_files

T = TypeVar("T")

FUNDS = 2  # after one that warms up
OWN_TEMPLATES = {"house.css": "h1 { color: #333 }", "masthead.html": "{% include 'default/masthead.html' %}"}


@dataclass(frozen=True)
class Costs:
    """Seconds for one document."""

    ours: float
    plain: float
    own: float  # with a house's templates
    own_plain: float
    quantstats: float


def compared(scratch: Path) -> Costs:
    usual, own = Worker(scratch / "sheet-usual", {}), Worker(scratch / "sheet-own", OWN_TEMPLATES)

    def turn(fund: int, sheets: int | None = None) -> tuple[float, ...]:
        ours = usual.turn(fund, sheets)
        _, other = _timed(partial(_quantstats_report, usual.folder, fund))
        return *ours, *own.turn(fund, sheets), other

    turn(0, sheets=len(LANGUAGES))
    gc.freeze()  # as a worker does
    turns = [turn(fund) for fund in range(1, FUNDS + 1)]
    return Costs(*(fmean(each) for each in zip(*turns, strict=True)))


class Worker:
    def __init__(self, folder: Path, templates: Mapping[str, str]) -> None:
        self.folder = write_range(folder, FUNDS + 1)
        for name, text in templates.items():
            (folder / "templates").mkdir(exist_ok=True)
            (folder / "templates" / name).write_text(text)
        (folder / "output").mkdir()
        self._house = OpenedHouse(folder)
        self._examiner = Examiner(self._house.reader, self._house.common)

    def turn(self, fund: int, sheets: int | None) -> tuple[float, float]:
        """A sheet of this fund with all stages, and a plain call on its HTML with our PDF options."""
        galley._recent.clear()  # the generated funds have the same holdings and texts, and real ones do not
        order = Order(self._house.owners[fund], AS_OF, {"factsheet": PUBLISHED}, "", proofread=False)
        expected, ours = _timed(partial(Examine(order).run, self._examiner))
        jobs, plain = [wanted.job for each in expected for wanted in each.wanted.values()][:sheets], []
        for number, job in enumerate(jobs):
            html, seconds = _timed(partial(self._made, job))
            ours += seconds
            if number % 2:  # which is once in each language
                plain.append(_timed(partial(_plain_call, html))[1])
        return ours / len(jobs), fmean(plain)

    def _made(self, job: Packed) -> str:
        rendered = Render(job, False, 99).run(self._examiner)
        write_files(self.folder / "output", {**rendered.files, f"{job.stem}.jpg": rendered.preview})
        return rendered.files[f"{job.stem}.html"].decode()


def _timed(work: Callable[[], T]) -> tuple[T, float]:
    """Each pays for its own young garbage, and for nobody else's."""
    gc.collect()
    start = time.process_time()
    result = work()
    gc.collect(1)
    return result, time.process_time() - start


def _plain_call(html: str) -> None:
    HTML(string=html).write_pdf(**PDF_OPTIONS)


def _quantstats_report(folder: Path, fund: int) -> None:
    """Its HTML report on one class and its index, and WeasyPrint on that."""

    def returns(name: str) -> pd.Series:
        levels = pd.read_csv(folder / f"data/fund-{fund}/{name}.csv", index_col=0, parse_dates=True)["value"]
        return levels.pct_change().dropna().rename(name)

    matplotlib.use("Agg")
    logging.disable(logging.ERROR)
    with tempfile.TemporaryDirectory() as scratch, warnings.catch_warnings(action="ignore"):
        quantstats.reports.html(returns("nav-0"), benchmark=returns("index-1"), output=f"{scratch}/report.html")
        HTML(f"{scratch}/report.html", url_fetcher=URLFetcher(allowed_protocols={"file", "data"})).write_pdf()
    logging.disable(logging.NOTSET)
