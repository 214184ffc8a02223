"""Helpers for tests that act as a user: write a folder, run the command, read the PDF back."""

import json
import math
from pathlib import Path
from textwrap import dedent

import pandas as pd
import pypdfium2
import pytest
from typer.testing import CliRunner

from reportgen.cli.app import app

ROOT = Path(__file__).parent.parent
REAL = ROOT.parent / "shared" / "real"
needs_real = pytest.mark.skipif(not REAL.is_dir(), reason="../shared/real is absent")

HOUSE = "company: {name: Test House, website: example.org}\n"
FUND = """\
name: XYZ Fund
currency: CHF
no_benchmark_reason: No index fits.
classes:
  - id: A
    nav: nav.csv
"""


def write(folder, files):
    """`files` maps paths to text or bytes. A house and a fund `xyz` are added unless given; None leaves one out."""
    defaults = {"reportgen.yaml": HOUSE, "funds/xyz.yaml": FUND}
    for name, content in ({k: v for k, v in defaults.items() if not (folder / k).exists()} | files).items():
        if content is not None:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
    return folder


def csv(values, header="date,value"):
    """From a mapping or Series of date -> value."""
    return header + "\n" + "".join(f"{str(day)[:10]},{value}\n" for day, value in values.items())


def series(values):
    return pd.Series(list(values.values()), index=pd.to_datetime(list(values)), dtype=float)


def wavy(start="2018-12-31", end="2024-12-31", freq="B", level=100, phase=0):
    """A plausible price history without randomness."""
    days = pd.date_range(start, end, freq=freq)
    ages = (days - days[0]).days
    wave = [0.00017 * n + 0.04 * math.sin(n / 47 + phase) + 0.004 * math.sin(n * 1.3 + phase) for n in ages]
    return pd.Series([round(level * math.exp(each - wave[0]), 4) for each in wave], index=days)


def run(*arguments):
    """The command, in this process. Has `exit_code`, `stdout`, `stderr` and `output`."""
    return CliRunner(env={"REPORTGEN_DEBUG": "1"}).invoke(app, [str(a) for a in arguments], catch_exceptions=False)


def figures(folder, as_of, *arguments):
    result = run("figures", folder, "--as-of", as_of, "--json", *arguments)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def findings(folder, as_of, *arguments, published=None):
    result = run("check", folder, "--as-of", as_of, "--published", published or as_of, "--json", *arguments)
    return json.loads(result.stdout)["findings"]


def build(folder, as_of, *arguments):
    return run("build", folder, "--as-of", as_of, "--published", as_of, *arguments)


def pdf_pages(path):
    """Each page's text, with all white space as single blanks."""
    with pypdfium2.PdfDocument(path) as pdf:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]


def pdf_text(path):
    return " ".join(pdf_pages(path))
