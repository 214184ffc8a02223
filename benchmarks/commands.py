"""Runs reportgen as a user would, and takes its time and memory."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import psutil

from benchmarks.generate import AS_OF, PUBLISHED


@dataclass(frozen=True)
class Run:
    wall: float
    cpu: float  # of the command and its workers
    main: float  # MB of the main process, at most
    worker: float  # MB of the largest worker, at most


def run(
    command: str, folder: Path, *options: object, published: date = PUBLISHED, until: Callable[[], bool] | None = None
) -> Run:
    """With `until`, it is stopped as soon as that holds."""
    words = [sys.executable, "-m", "reportgen", command, folder, "--as-of", AS_OF, "--published", published, *options]
    before, start, main, worker = os.times(), time.perf_counter(), 0.0, 0.0
    with psutil.Popen(list(map(str, words)), stdout=subprocess.DEVNULL) as process:
        while process.poll() is None and not (until and until()):
            with suppress(psutil.Error):
                process.wait(0.02 if until else 0.25)
            with suppress(psutil.Error):
                main = max(main, process.memory_info().rss / 1e6)
                worker = max(
                    [worker, *(each.memory_info().rss / 1e6 for each in ([] if until else process.children()))]
                )
        wall = time.perf_counter() - start
        if until:
            process.send_signal(2)
        elif process.wait():
            sys.exit(f"{command} of {folder} failed.")
    return Run(wall, sum(os.times()[2:4]) - sum(before[2:4]), main, worker)


def probe(name: str, folder: Path) -> float:
    command = [sys.executable, "-m", "benchmarks.probes", name, str(folder)]
    return float(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout.split()[-1])
