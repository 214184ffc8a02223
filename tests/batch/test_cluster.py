"""A real Dask scheduler and two worker processes on loopback."""

import json
import socket
from contextlib import ExitStack
from shutil import rmtree

import pytest

from reportgen.batch.workers import cluster
from tests.month import ABC, XYZ, finish, process, wait_for

distributed = pytest.importorskip("distributed")

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def test_a_cluster_gives_the_same_bytes_although_a_worker_is_killed(month, tmp_path, monkeypatch):
    month.write(
        {"templates/house.css": "h1 { color: red }", "funds/new.yaml": (month.root / "funds/abc.yaml").read_text()}
    )
    month.build()
    expected = month.pdfs()
    rmtree(month.folder)
    monkeypatch.setenv("DASK_LOGGING__DISTRIBUTED", "critical")
    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(tmp_path))
    file = tmp_path / "scheduler.json"
    with ExitStack() as stack:
        stack.enter_context(process("-m", "dask", "scheduler", *LOOPBACK, "--port", 0, "--scheduler-file", file))
        wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        command = ("-m", "dask", "worker", address, *LOOPBACK, "--no-nanny", "--nthreads", 1)
        workers = [stack.enter_context(process(*command)) for _ in range(2)]
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=240)
        with month.started("build", "--scheduler", address) as started:
            wait_for(month.pdfs)
            # From here on the workers could not read the house's folder even if they tried.
            (month.root / "templates").rename(tmp_path / "templates")
            workers[0].kill()
            assert len(month.pdfs()) < len(expected)
            finish(started)
        assert month.pdfs() == expected

        monkeypatch.setattr(cluster, "code_hash", lambda: "another")
        assert "has another reportgen" in month.build("--scheduler", address, status=1)
        workers[1].kill()
        assert "has had no worker" in month.build("--scheduler", address, "--timeout", "1", status=1)


def test_a_scheduler_that_is_not_there_withdraws_nothing(month, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_TIMEOUT", 0.3)
    with socket.socket() as ours:  # bound but not listening
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert "cannot be reached" in month.build("--force", "--scheduler", address, status=1)
    month.offers(XYZ | ABC)
