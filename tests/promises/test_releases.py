"""Our promises to users. Each folder here is named after a release, was made by it, and is never edited."""

import re
from pathlib import Path
from shutil import copy, copytree

import pytest

from tests.mail.server import serving
from tests.month import AS_OF, Month
from tests.promises.surface import surface
from tests.support import pdf_text

RELEASES = [path.parent for path in Path(__file__).parent.glob("*/surface.txt")]
SHEETS = {"factsheet_xyz_A_en.pdf", "factsheet_xyz_A_de.pdf"}


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


@pytest.fixture
def house(release, tmp_path):
    """Built, approved and mailed to two recipients by the release."""
    return Month(copytree(release / "house", tmp_path / "house"))


@pytest.fixture
def server(house):
    with serving() as mailbox:
        settings = house.root / "reportgen.yaml"
        settings.write_text(re.sub(r"port: \d+", f"port: {mailbox.port}", settings.read_text("utf-8")), "utf-8")
        yield mailbox


def test_what_was_released_may_grow_and_never_shrinks(release, house):
    promised = (release / "surface.txt").read_text("utf-8").splitlines()
    assert {line.split()[0] for line in promised} == {"command", "python", "setting", "json", "wording", "template"}
    assert sorted(set(promised) - surface(house.root)) == []


def test_an_approval_stands(house):
    assert "0 documents" in (output := house.approve()) and "2 approved before" in output
    house.offers(SHEETS)


def test_it_builds_with_its_own_templates_and_mails_nobody_twice(house, server):
    house.build()
    text = pdf_text(house.folder / "factsheet_xyz_A_en.pdf")
    assert "Our team XYZ Fund: −1.0 %" in text and "Market review" in text  # November: 121.2 to 120
    house.approve()
    house.send()
    assert server.to == []
    house.write({"recipients.csv": (house.root / "recipients.csv").read_text("utf-8") + "new@example.org,en,xyz\n"})
    house.send()
    assert server.to == ["new@example.org"]


@pytest.mark.parametrize(
    "copied", ["**/*.*", "*/page.html", "*/sections/*", "**/*.css", "*/macros.html", "*.html", "factsheet/*.html"]
)
def test_copies_of_the_released_templates_still_work(release, house, copied):
    for path in (release / "templates").glob(copied):
        target = house.root / path.relative_to(release)
        target.parent.mkdir(parents=True, exist_ok=True)
        copy(path, target)
    house.build("--lang", "en", "--doc", "factsheet", "--doc", "annual", "--doc", "portfolio")
    sheet = pdf_text(house.folder / "factsheet_xyz_A_en.pdf")
    assert all(each in sheet for each in ("CHF 120.00", "Alpha AG 60.0", "Markets rose.", "Test Index"))
    assert "120.00" in pdf_text(house.folder / "annual_xyz_en.pdf")
    assert "Bonds" in pdf_text(house.folder / "portfolio_p_en.pdf")
    house.approve()
    house.send("--dry-run")
    assert f"approval-{AS_OF}.json" in {path.name for path in (house.root / "records").iterdir()}


def test_a_language_that_was_complete_for_the_release_still_builds(release, house):
    lines = (release / "surface.txt").read_text("utf-8").splitlines()
    texts = (line.split()[1:] for line in lines if line.startswith("wording "))
    entries = (f'msgid "{key}"\nmsgstr "{" ".join([_spanish(key), *holes])}"\n' for key, *holes in texts)
    house.write({"locales/es.po": "\n".join(entries)})
    house.edit("funds/xyz.yaml", "{de: Die Märkte stiegen., en: Markets rose.}", "Subieron los mercados.")
    house.edit("reportgen.yaml", "en: Our team", "en: Our team, es: Equipo")
    house.edit("reportgen.yaml", "en: Market review", "en: Market review, es: Mercado")
    foreign = "domicile: LU\nrepresentative: R AG\npaying_agent: Z AG\nmanagement_company: Gestora SA\nclasses:"
    house.edit("funds/xyz.yaml", "classes:", foreign)
    house.write({"holdings.csv": "name,weight,sector\nAlfa,33.34%,Uno\nBeta,33.33%,Dos\nGama,33.33%,Tres\n"})
    assert "of our newer texts have no 'es' translation" in house.build("--lang", "es")
    text = pdf_text(house.folder / "factsheet_xyz_A_es.pdf")
    assert "Subieron los mercados." in text and "Texto Gestora SA" in text and "rounding" not in text


def _spanish(key):
    return f"La rentabilidad pasada no dice nada de {key[11:]}." if key.startswith("disclaimer.") else "Texto"
