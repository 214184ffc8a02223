"""A small house whose last month is approved, and a user of its workbench."""

import io
import json
import re
from datetime import date
from html import unescape
from shutil import copytree

from lxml import html

from reportgen.model.period import month_end_before
from reportgen.web.access.door import door_for
from reportgen.web.app import create_app
from reportgen.web.bench import Bench
from tests.support import build, csv, run, wavy, write

AS_OF = month_end_before(date.today())
BEFORE = month_end_before(AS_OF)
MONTH, SECRET = f"{AS_OF:%Y-%m}", "a-secret-for-tests-that-is-long-enough"
HOUSE = """\
company: {name: Test House, website: example.org}
languages: [en, de]
doubts: hold
factsheet: {sections: [key_facts, returns, calendar_years, commentary]}
"""
FUND = "name: {}\ncurrency: CHF\nno_benchmark_reason: No index fits.\nclasses:\n  - {{id: A, nav: {}}}\n"
NAV, OTHER = wavy(date(AS_OF.year - 4, 12, 31), AS_OF), wavy(date(AS_OF.year - 4, 12, 31), AS_OF, phase=2)
OLD, NEW = NAV[: str(BEFORE)], OTHER[OTHER.index > str(BEFORE)]
TEXTS = {"en": "Markets were calm.", "de": "Die Märkte waren ruhig."}

_built = {}


def house(tmp_path, factory, stage):
    """`new`: the month's files are still to come. `built`: they are in, and built. Each is made once."""
    if stage not in _built:
        folder = factory.mktemp(stage)
        if stage == "new":
            files = {
                "reportgen.yaml": HOUSE,
                "funds/xyz.yaml": FUND.format("XYZ Fund", "data/nav.csv"),
                "funds/abc.yaml": FUND.format("ABC Fund", '"abc/prices_*.csv"'),
                "data/nav.csv": csv(OLD),
                "abc/prices_1.csv": csv(OTHER[: str(BEFORE)]),
                "recipients.csv": "email,language,classes\none@example.org,en,xyz; abc\ntwo@example.org,de,xyz\n",
            }
            write(folder, files | {f"texts/xyz/{BEFORE:%Y-%m}.{key}.md": text for key, text in TEXTS.items()})
            _works(build(folder, BEFORE))
            _works(run("approve", folder, "--as-of", BEFORE, "--by", "Compliance"))
        else:
            folder = house(folder, factory, "new")
            texts = {
                f"texts/xyz/{MONTH}.en.md": "Markets were lively.",
                f"texts/xyz/{MONTH}.de.md": "Es ging aufwärts.",
            }
            write(folder, {"data/nav.csv": csv(NAV), "abc/prices_2.csv": csv(NEW), **texts})
            _works(run("build", folder))
        _built[stage] = folder
    return copytree(_built[stage], tmp_path / "house")


def _works(result):
    assert result.exit_code == 0, result.output


def configure(root, **blocks):
    write(root, {"reportgen.yaml": HOUSE + "".join(f"{key}: {json.dumps(each)}\n" for key, each in blocks.items())})


def mail_to(server):
    address = {"host": "127.0.0.1", "port": server.port, "security": "none", "per_minute": 6000}
    return {"sender": "Test House <factsheets@example.org>", "recipients": "recipients.csv", **address}


def spiked():
    """The NAVs with one of them ten times too high, its day and its line."""
    values = NAV.copy()
    values.iloc[-10] = round(values.iloc[-10] * 10, 4)
    return csv(values), values.index[-10].date(), len(values) - 8


def log(root):
    return json.loads((root / f"records/log-{AS_OF}.json").read_bytes())


def text(response, selector="//main"):
    return " ".join(" ".join(each.text_content() for each in html.fromstring(response.text).xpath(selector)).split())


def found(response, selector):
    return html.fromstring(response.text).xpath(selector)


class User:
    """With the token; or with a name, as the proxy passes it."""

    def __init__(self, root, name=None, bench=None):
        self.root, self.bench = root, bench or Bench(root.resolve(), door_for(root, "127.0.0.1"))
        self.bench.door.port = 8750
        self.client, self.base = create_app(self.bench).test_client(), self.bench.door.proxy or "http://127.0.0.1:8750"
        self.headers = {"X-Reportgen-User": name, "X-Reportgen-Secret": SECRET} if name else {}
        self.get("/" if name else f"/?token={self.bench.door.token}")
        self.key = self.bench.door.form_key(name) if name else self.field(self.get("build"), "key")

    def open(self, path, status=200, headers=None, **options):
        path = path if path.startswith("/") else f"/{AS_OF}/{path}"
        response = self.client.open(path, base_url=self.base, headers=self.headers | (headers or {}), **options)
        assert response.status_code == status, response.text[-1500:]
        return response

    get = open

    def post(self, path, fields=None, status=303, headers=None):
        response = self.open(path, status, headers, method="POST", data={"key": self.key} | (fields or {}))
        self.bench.jobs.wait()
        return self.get(response.location) if status == 303 else response

    def upload(self, files, status=303):
        parts = [(io.BytesIO(each if isinstance(each, bytes) else each.encode()), name) for name, each in files.items()]
        return self.post("data/upload", {"files": parts}, status)

    def form(self, response, action):
        """Its fields, as a browser would send them."""
        form = next(each for each in html.fromstring(response.text).forms if each.action.split("?")[0].endswith(action))
        return {key: value.removeprefix("\n") for key, value in form.form_values()}

    def confirm(self, page, status=303, **changes):
        return self.post("data", self.form(page, "/data") | {"confirm": ""} | changes, status)

    def states(self):
        rows = found(self.get(""), "//tr[@data-state]")
        return {row.xpath("th/a/@href")[0].rpartition("=")[2]: row.get("data-state") for row in rows}

    def approve(self, fund, status=303, **fields):
        return self.post("approve", self.form(self.get(f"fund?id={fund}"), "/approve") | fields, status)

    @staticmethod
    def field(response, name):
        return unescape(re.search(rf'name="{name}" value="([^"]*)"', response.text)[1])
