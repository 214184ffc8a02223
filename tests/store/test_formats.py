"""Stored formats. The files in format-1/ are frozen: every later reportgen must read them as they are."""

import json
from datetime import date
from pathlib import Path
from shutil import copy

import pytest

from reportgen.store.approvals import Approvals
from reportgen.store.manifest import Manifest
from tests.month import ABC, AS_OF, XYZ

FROZEN = Path(__file__).parent / "format-1"
STORED = [f"output/{AS_OF}/manifest.json", f"records/approval-{AS_OF}.json"]


def test_format_1_is_read():
    manifest, approvals = Manifest.read(FROZEN / "manifest.json"), Approvals.read(FROZEN / "approval.json")
    ((section, stem, document),) = manifest.current()
    assert (manifest.as_of, stem, section.classes[0].isin) == (date(2024, 11, 30), "factsheet_xyz_A_en", "CH0999000018")
    assert approvals.is_approved(document)
    assert approvals.releases[-1].acknowledged[0].periods["2024-10"] == pytest.approx((0.01, 0.015))


def test_a_build_goes_on_from_format_1(month):
    copy(FROZEN / "manifest.json", month.root / STORED[0])
    (month.root / "records").mkdir()
    copy(FROZEN / "approval.json", month.root / STORED[1])
    assert "2024-10 from 1.5000 % to 1.0000 %" in month.build()
    month.offers(XYZ | ABC)


@pytest.mark.parametrize("name", STORED)
@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda text: json.dumps({"format": 2, "all": "new"}).encode(), "has format 2"),
        (lambda text: text[:200], "damaged"),
        (lambda text: b"", "damaged"),
        (lambda text: b"\xff\x00\xfe", "damaged"),
        (lambda text: b"[]", "damaged"),
        (lambda text: text.replace(b'"as_of"', b'"asof"'), "damaged"),
        (lambda text: text.replace(b'"factsheet_abc_A_de.pdf"', b'"../other.pdf"'), "damaged"),
        (lambda text: text.replace(b'.pdf"', b'.txt"'), "damaged"),
    ],
)
def test_a_newer_or_damaged_file_is_a_clear_error_and_is_left_alone(month, name, spoil, said):
    month.approve()
    path = month.root / name
    path.write_bytes(spoiled := spoil(path.read_bytes()))
    for output in (month.build(status=1), month.approve(status=1)):
        assert said in output and path.name in output
    assert path.read_bytes() == spoiled
