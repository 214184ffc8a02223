"""`make bench`: how fast a whole fund range builds. Run it on an otherwise idle Linux or macOS machine."""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.generate import AS_OF, PUBLISHED, write_range


@dataclass(frozen=True)
class Run:
    wall: float
    cpu: float  # of the command and its workers
    memory: list[float]  # MB of the largest worker, second by second


def build(folder: Path, jobs: int, fresh: bool = True) -> Run:
    if fresh:
        shutil.rmtree(folder / "output", ignore_errors=True)
    dates = ["--as-of", str(AS_OF), "--published", str(PUBLISHED)]
    command = [sys.executable, "-m", "reportgen", "build", str(folder), *dates, "--jobs", str(jobs)]
    before, start, memory = os.times(), time.perf_counter(), []
    with psutil.Popen(command, stdout=subprocess.DEVNULL) as process:
        while True:
            try:
                status = process.wait(1)
                break
            except psutil.TimeoutExpired:
                with suppress(psutil.Error):
                    memory.append(max((each.memory_info().rss / 1e6 for each in process.children()), default=0))
    if status:
        sys.exit(f"The build of {folder} failed.")
    wall, after = time.perf_counter() - start, os.times()
    return Run(wall, sum(after[2:4]) - sum(before[2:4]), memory)


def probe(name: str, folder: Path) -> float:
    command = [sys.executable, "-m", "benchmarks.probes", name, str(folder)]
    return float(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout.split()[-1])


def heavy_imports_of_help() -> list[str]:
    command = [sys.executable, "-X", "importtime", "-m", "reportgen", "--help"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    return sorted({line.split("|")[-1].strip() for line in lines} & {"pandas", "weasyprint"})


def show(measure: str, figure: str, target: str = "") -> None:
    print(f"{measure:<52}{figure:<48}{target}", flush=True)


def main(scratch: Path) -> None:
    small, usual, large = (scratch / str(documents) for documents in (150, 300, 1500))
    for folder in (small, usual, large):
        write_range(folder, int(folder.name))
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    show("Measure", "Figure", "Target")

    one = build(usual, 1)
    each = one.cpu / 300
    show("CPU per factsheet, all stages", f"{each:.3f} s")
    plain = probe("plain", usual)
    show("  against one plain WeasyPrint call", f"{each / plain:.2f} of {plain:.3f} s", "at most 0.8; aim 0.5")
    other = probe("quantstats", usual)
    show(
        "  against quantstats (a longer, different document)",
        f"{other / each:.1f} times less than {other:.1f} s",
        "15; aim 30",
    )
    show("Loading, figures, rules and HTML", f"{probe('before_pdf', usual) / one.cpu:.1%} of the CPU", "under 15%")

    two = build(usual, 2)
    speed = f"{one.wall / two.wall:.2f} times: {two.wall:.0f} s against {one.wall:.0f} s"
    show("Two workers against one, 300 documents", speed, "at least 1.8")
    again = build(usual, 2, fresh=False)
    show("Rebuild with nothing changed", f"{again.wall / two.wall:.1%}: {again.wall:.2f} s", "under 5%")

    few, many = build(small, 2), build(large, 2)
    pace = f"{many.wall / 1500 / (few.wall / 150) - 1:+.1%}: {many.wall / 1500:.3f} s against {few.wall / 150:.3f} s"
    show("Time per document, 1,500 against 150", pace, "within 10%")
    early = max(many.memory[: len(many.memory) // 4])
    show("Largest worker", f"{early:.0f} MB after a quarter, {max(many.memory):.0f} MB at most", "under 300, level")

    size = max(path.stat().st_size for path in usual.glob("output/*/*.pdf"))
    show("Largest PDF", f"{size / 1e3:.0f} kB", "under 150 kB")
    show("Heavy imports of --help", ", ".join(heavy_imports_of_help()) or "none", "none")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
