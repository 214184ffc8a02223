"""Whatever goes wrong: no partial file, no false manifest, and the next run finishes the rest."""

import errno
import signal
import sys
from hashlib import sha256
from pathlib import Path
from shutil import rmtree

import psutil
import pytest

from reportgen.store import locks
from tests.month import ABC, AS_OF, ENDLESS, XYZ, finish, wait_for

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
FAILED = "factsheet_abc_A_de.pdf"


def assert_true_manifest(month):
    for document in month.documents().values():
        if document["state"] == "current":
            for name, recorded in document["files"].items():
                assert sha256((month.folder / name).read_bytes()).hexdigest() == recorded


@pytest.fixture
def expected(month):
    """The bytes of an undisturbed build, which is then deleted."""
    pdfs = month.pdfs()
    rmtree(month.folder)
    return pdfs


def test_a_document_that_fails_is_a_finding_and_the_others_are_made(month):
    month.edit("funds/abc.yaml", "name: ABC Fund", "name: {de: ABC 基金, en: ABC Fonds}")
    output = month.build(status=1)
    assert "funds/abc.yaml:1" in output and "U+57FA" in output
    month.offers((XYZ | ABC) - {FAILED})
    assert "U+57FA" in month.page()
    assert "U+57FA" in month.build(status=1)


@pytest.mark.parametrize(("jobs", "seconds"), [(1, 5), (2, 10)])  # a worker's first document takes longer
def test_a_document_that_hangs_is_stopped(month, jobs, seconds):
    month.write({"templates/factsheet/legal.html": ENDLESS})
    output = month.build("--fund", "abc", "--jobs", jobs, "--timeout", seconds, status=1)
    assert f"factsheet_abc_A_de was stopped after {seconds} seconds" in output
    month.offers(ABC - {FAILED})


def test_a_killed_worker_is_replaced(month, expected):
    with month.started("build", "--jobs", "2") as started:
        wait_for(month.pdfs)
        workers = psutil.Process(started.pid).children()
        for worker in workers:
            worker.kill()
        finish(started)
    assert len(workers) == 2
    assert month.pdfs() == expected


@posix
@pytest.mark.parametrize("blow", ["SIGINT", "SIGKILL"])
def test_after_an_interruption_the_next_run_finishes_the_rest(month, expected, blow):
    with month.started("build", "--jobs", "2") as started:
        wait_for(lambda: len(month.pdfs()) >= 2)
        workers = psutil.Process(started.pid).children()
        started.send_signal(getattr(signal, blow))
        finish(started, 130 if blow == "SIGINT" else -9)  # returns when the workers, who share its output, are gone
    assert len(workers) == 2
    assert_true_manifest(month)
    done = len(month.current())
    assert done < 6 and (done or blow == "SIGKILL")
    assert month.pdfs().items() <= expected.items()
    assert (f"({done} unchanged)" in month.build()) == bool(done)
    assert month.pdfs() == expected
    assert not list(month.folder.glob("**/*.part"))


@pytest.mark.parametrize("room", [0, 2, 6])
def test_a_full_disk(month, monkeypatch, room):
    """The disk fills in the middle of a file, after `room` files."""
    month.approve()
    month.correct_nav()
    real_open, opened = Path.open, []

    def filling(path, mode="r", *arguments, **options):
        if "w" in mode and len(opened) >= room:
            with real_open(path, mode) as file:
                file.write(b"%PDF-")
            raise OSError(errno.ENOSPC, "No space left on device")
        opened.extend([path] * ("w" in mode))
        return real_open(path, mode, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", filling)
        assert month.build(status=1).count("No space left on device") == 1
    assert_true_manifest(month)
    assert all(content.rstrip().endswith(b"%%EOF") for content in month.pdfs().values())
    assert not list(month.folder.glob("**/*.part"))
    assert not (month.folder / "index.html").exists()
    month.build()
    month.offers(XYZ | ABC)


def test_one_file_in_the_way_stops_only_its_document(month):
    (month.folder / FAILED).unlink()
    (month.folder / FAILED).mkdir()
    assert "Cannot write here" in month.build("--force", "--fund", "abc", status=1)
    assert month.current() == (XYZ | ABC) - {FAILED}


def test_two_builds_into_one_folder(month, expected):
    with month.started("build", "--fund", "xyz") as one, month.started("build", "--fund", "abc") as other:
        finish(one)
        finish(other)
    month.offers(XYZ | ABC)
    assert month.pdfs() == expected


def test_a_build_does_not_wait_for_ever(month, monkeypatch):
    monkeypatch.setattr(locks, "PATIENCE", 0.1)
    with locks.locked(month.root / "output" / AS_OF):
        assert "Another reportgen is still working here" in month.build(status=1)
