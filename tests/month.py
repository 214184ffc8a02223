"""A small house with one month built, and the acts of its month end."""

import json
import subprocess
import sys
import time
from contextlib import contextmanager
from shutil import copytree

from tests.support import ROOT, build, csv, run, wavy, write

AS_OF = "2024-11-30"
HOUSE = """\
company: {name: Test House, address: "Teststrasse 1, 8000 Zürich", website: example.org}
languages: [de, en]
factsheet: {sections: [key_facts, returns, calendar_years]}
"""
FUNDS = {
    "funds/xyz.yaml": """\
name: XYZ Fund
currency: CHF
benchmark: {name: Test Index, levels: index.csv}
classes:
  - {id: A, nav: nav.csv, isin: CH0999000018}
  - {id: I, nav: nav_i.csv, isin: CH0999000026, audience: qualified}
""",
    "funds/abc.yaml": """\
name: ABC Fund
currency: EUR
no_benchmark_reason: No index fits.
classes:
  - {id: A, nav: abc.csv}
""",
}
XYZ = {f"factsheet_xyz_{name}_{language}.pdf" for name in "AI" for language in ("de", "en")}
ABC = {"factsheet_abc_A_de.pdf", "factsheet_abc_A_en.pdf"}
# Ten billion turns, for the German factsheet of abc alone.
ENDLESS = """\
{% include 'default/factsheet/legal.html' %}
{% if language == 'de' and figures.fund == 'abc' %}
{% for a in range(100000) %}{% for b in range(100000) %}{% endfor %}{% endfor %}
{% endif %}
"""

_built = []


def files():
    """The data run to the end of December, and have round values at the month ends that tests change."""
    nav, index = wavy("2021-12-31"), wavy("2021-12-31", level=1000, phase=1)
    nav["2024-09-30"], nav["2024-10-31"], nav["2024-11-29"] = 120, 121.2, 120
    index["2024-09-30"], index["2024-10-31"], index["2024-11-29"] = 1200, 1224, 1200
    data = {"nav.csv": nav, "nav_i.csv": nav * 10, "abc.csv": wavy("2021-12-31", phase=2), "index.csv": index}
    return {"reportgen.yaml": HOUSE, **FUNDS} | {name: csv(values.round(4)) for name, values in data.items()}


class Month:
    def __init__(self, root):
        self.root, self.folder = root, root / "output" / AS_OF

    @classmethod
    def copy(cls, tmp_path, tmp_path_factory):
        """Built once, and copied for each test."""
        if not _built:
            first = cls(write(tmp_path_factory.mktemp("built"), files()))
            first.build()
            _built.append(first.root)
        return cls(copytree(_built[0], tmp_path / "house"))

    def build(self, *arguments, status=0, as_of=AS_OF):
        return _ends(build(self.root, as_of, *arguments), status)

    def approve(self, *arguments, status=0, as_of=AS_OF):
        return _ends(run("approve", self.root, "--as-of", as_of, "--by", "Compliance", *arguments), status)

    def send(self, *arguments, status=0, as_of=AS_OF):
        return _ends(run("send", self.root, "--as-of", as_of, *arguments), status)

    def write(self, changes):
        write(self.root, changes)

    def edit(self, name, old, new):
        text = (self.root / name).read_text("utf-8")
        assert old in text
        (self.root / name).write_text(text.replace(old, new), "utf-8")

    def correct_nav(self):
        """October's return goes from 1.0 % to 1.5 %."""
        self.edit("nav.csv", "2024-10-31,121.2\n", "2024-10-31,121.8\n")

    def pdfs(self):
        return {path.name: path.read_bytes() for path in self.folder.glob("*.pdf")}

    def manifest(self):
        return json.loads((self.folder / "manifest.json").read_bytes())

    def documents(self):
        return {
            stem: each
            for section in self.manifest()["sections"].values()
            for stem, each in section["documents"].items()
        }

    def current(self):
        return {f"{stem}.pdf" for stem, document in self.documents().items() if document["state"] == "current"}

    def page(self):
        return (self.folder / "index.html").read_text("utf-8")

    def offers(self, names):
        """In the folder, in the manifest and on the review page alike."""
        assert set(self.pdfs()) == self.current() == names
        assert {name for name in XYZ | ABC | names if f'href="{name}"' in self.page()} == names

    def started(self, command, *arguments):
        dates = ["--as-of", AS_OF, *(["--published", AS_OF] if command == "build" else [])]
        return process("-m", "reportgen", command, self.root, *dates, *arguments)


@contextmanager
def process(*arguments):
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as started:
        try:
            yield started
        finally:
            started.kill()


def finish(started, status=0):
    output = started.communicate(timeout=240)[0]
    assert started.returncode == status and "Traceback" not in output, output
    return output


def wait_for(condition):
    deadline = time.monotonic() + 240
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return result


def _ends(result, status):
    assert result.exit_code == status, result.output
    return result.output
