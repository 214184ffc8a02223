"""`make bench`: how fast a fund range builds. Run it on an otherwise idle Linux or macOS machine.

`python -m benchmarks.range NAME...` takes only some of the measures.
"""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from datetime import timedelta
from functools import cache
from pathlib import Path

from benchmarks.commands import probe, run
from benchmarks.generate import AS_OF, PUBLISHED, write_nested, write_range

# A page of the obligatory statements alone. What the main process keeps does not depend on what a page shows.
BARE_PAGE = """{% extends 'base.html' %}{% block title %}{{ fund.name }}{% endblock %}
{% block body %}<p>{{ _('advertising') }}</p>{% include 'disclaimer.html' %}{% endblock %}"""


@cache
def house(scratch: Path, funds: int, classes: int = 2) -> Path:
    return write_range(scratch / f"{funds}-{classes}", funds, classes)


def fresh(folder: Path) -> Path:
    shutil.rmtree(folder / "output", ignore_errors=True)
    return folder


def show(measure: str, figure: str, target: str = "") -> None:
    print(f"{measure:<58}{figure:<48}{target}", flush=True)


def sheet(scratch: Path) -> None:
    from benchmarks.sheet import compared  # slow to import

    costs = compared(scratch)
    ours, plain, other = costs.ours, costs.plain, costs.quantstats
    show("CPU per factsheet, all stages and the proof", f"{ours:.3f} s")
    show("  against one plain WeasyPrint call", f"{ours / plain:.2f} of {plain:.3f} s", "at most 0.7; aim 0.5")
    show("  the same with a house's own templates", f"{costs.own / costs.own_plain:.2f}", "at most 0.7; aim 0.5")
    show("  against quantstats and WeasyPrint", f"{other / ours:.1f} times less than {other:.1f} s", "15; aim 30")
    show("Largest PDF", f"{max(each.stat().st_size for each in scratch.glob('sheet-*/output/*.pdf')) / 1e3:.0f} kB")


def classes(scratch: Path) -> None:
    few, many = (
        run("build", fresh(house(scratch, *size)), "--jobs", 1, "--lang", "en") for size in ((10, 10), (1, 100))
    )
    show("Time per sheet, 100 classes against 10", f"{many.wall / few.wall - 1:+.0%}", "within 20 %")


def composites(scratch: Path) -> None:
    shallow, middle, deep = (probe("figures", write_nested(scratch / f"nested-{n}", n)) for n in (5, 10, 20))
    show("Figures of composites 5, 10 and 20 deep", f"{shallow:.2f}, {middle:.2f} and {deep:.2f} s", "in proportion")


def rebuild(scratch: Path) -> None:
    folder = fresh(house(scratch, 200))
    full = run("build", folder)
    show("1,200 documents", f"{full.wall:.0f} s; largest worker {full.worker:.0f} MB")
    again = run("build", folder, published=PUBLISHED + timedelta(days=1))
    show("  unchanged, on the next day", f"{again.wall / full.wall:.2%}: {again.wall:.1f} s", "under 1 %")
    for path in folder.glob("texts/fund-0/*"):
        path.write_text(path.read_text("utf-8").rstrip() + " 2025.\n", "utf-8")
    edit, alone = run("build", folder), run("build", fresh(house(scratch, 1)))
    ratio = f"{edit.wall / alone.wall:.2f} times: {edit.wall:.1f} s against {alone.wall:.1f} s"
    show("  one commentary edited, against that fund alone", ratio, "at most 1.5")


def first(scratch: Path) -> None:
    def wait(folder: Path) -> float:
        month = fresh(folder) / "output" / str(AS_OF)
        return run("build", folder, until=lambda: any(month.glob("*.pdf"))).wall

    few, many = (min(wait(house(scratch, funds)) for _ in range(2)) for funds in (20, 2000))
    show("First PDF, 12,000 documents against 120", f"{many / few:.2f} times: {many:.1f} s against {few:.1f} s", "2")


def check(scratch: Path) -> None:
    one, two = (run("check", house(scratch, 2000), "--jobs", jobs).wall for jobs in (1, 2))
    show(
        "check of 2,000 funds, two workers against one",
        f"{one / two:.2f} times: {two:.0f} s against {one:.0f} s",
        "1.7",
    )


def memory(scratch: Path) -> None:
    folder = fresh(house(scratch, 2000))
    (folder / "templates/factsheet").mkdir(parents=True)
    (folder / "templates/factsheet/page.html").write_text(BARE_PAGE)
    show("Main process at 12,000 documents of one bare page", f"{run('build', folder).main:.0f} MB", "under 400 MB")
    shutil.rmtree(folder / "templates")


def start(scratch: Path) -> None:
    command = [sys.executable, "-X", "importtime", "-m", "reportgen", "--help"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    heavy = {line.split("|")[-1].strip() for line in lines} & {"pandas", "weasyprint"}
    show("Heavy imports of --help", ", ".join(sorted(heavy)) or "none", "none")


MEASURES = {each.__name__: each for each in (sheet, classes, composites, rebuild, first, check, memory, start)}

if __name__ == "__main__":
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    show("Measure", "Figure", "Target")
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or MEASURES:
            MEASURES[name](Path(folder))
