"""Headless Chromium, found on PATH."""

import os
from contextlib import contextmanager
from shutil import which

import pytest

_FLAGS = (
    "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
)


@contextmanager
def chromium(profile):
    webdriver = pytest.importorskip("selenium.webdriver")
    program = next(filter(None, map(which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program or not which("chromedriver"):
        pytest.skip("needs Chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in (*_FLAGS.split(), f"user-data-dir={profile}", "window-size=1280,1000"):
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # it does not start as root otherwise
    with webdriver.Chrome(options, webdriver.ChromeService(which("chromedriver"))) as driver:
        yield driver
