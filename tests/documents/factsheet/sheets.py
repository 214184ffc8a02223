"""Folders of every shape, and their sheets without the rest of a build."""

import json
from datetime import date, timedelta
from random import Random

import pypdfium2

from reportgen.documents.checked_figures import checked_figures
from reportgen.load.house import load_house
from tests.support import HOUSE, csv, wavy, write

AS_OF = date(2024, 11, 30)
TYPES = (None, "equity", "bond", "money_market", "multi_asset", "real_estate")
_WORDS = "Die Märkte blieben im Berichtsmonat trotz steigender Zinsen und schwacher Konjunkturdaten ruhig".split()  # noqa: SIM905


def contents(folder):
    """The theme, and each class's sheet by its id."""
    house = load_house(folder)
    checked = checked_figures(house, AS_OF, AS_OF, ["factsheet"])
    return house.theme, {each.share_class: each for each in checked.contents("factsheet")}


def files_of(folder, files, share_class="A", language="en"):
    theme, sheets = contents(write(folder, {"nav.csv": csv(wavy("2021-12-31"))} | files))
    return sheets[share_class].files(theme, language, False)


def texts(pdf):
    """Of each page."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def marks(pdf):
    """For each page, the left, top, right and bottom of all that is written or drawn, from the top left corner."""
    with pypdfium2.PdfDocument(pdf) as document:
        bounds = [[each.get_bounds() for each in page.get_objects()] for page in document]
    return [[(left, 842 - top, right, 842 - bottom) for left, bottom, right, top in page] for page in bounds]


def longest_hole(boxes, left=40, right=556, top=130, bottom=790):
    """The greatest height between `left` and `right` with nothing in it."""
    longest = 0
    for _, start, _, end in sorted((b for b in boxes if b[0] < right and b[2] > left), key=lambda box: box[1]):
        longest, top = max(longest, min(start, bottom) - top), max(top, end)
    return longest


def prose(random, characters):
    sentences = []
    while sum(map(len, sentences)) < characters:
        sentences.append(
            " ".join(random.choices(_WORDS, k=random.randint(6, 16))) + random.choice([". "] * 3 + [".\n\n"])
        )
    return "".join(sentences).strip()


def holdings(random, kind, long_names):
    count = 40
    weights = [random.paretovariate(2) for _ in range(count)]
    columns = {"sector": [f"Branche {letter}" for letter in "ABCDEFGHIJ"], "currency": ["CHF", "EUR", "USD"]}
    if kind in ("bond", "money_market"):
        columns["rating"] = ["AAA", "AA", "A", "BBB", "BB"]
        columns["coupon %"] = ["0.5", "1.375", "2.25"]
        columns["maturity"] = [str(AS_OF + timedelta(20 + n * (9 if kind != "bond" else 130))) for n in range(count)]
    else:
        columns["country"] = ["CH", "DE", "FR", "US", "GB", "JP", "NL"]
    if kind == "multi_asset":
        columns["asset class"] = ["Equities", "Bonds", "Real estate"]
    name = "Pfandbriefanstalt der Musterkantone" if long_names else "Muster"
    rows = (
        [f"{name} {n}", f"{100 * weight / sum(weights):.3f}", *map(random.choice, columns.values())]
        for n, weight in enumerate(weights)
    )
    return "".join(",".join(row) + "\n" for row in [["name", "weight %", *columns], *rows])


def random_folder(folder, seed, ordinary=True):
    """An ordinary sheet has texts of up to 500 and 900 characters and six classes; another may have anything."""
    random = Random(seed)
    kind, most = TYPES[seed % len(TYPES)], 1 if ordinary else 9

    def maybe(**settings):
        return {key: value for key, value in settings.items() if random.random() < 0.7}

    launch = AS_OF - timedelta(random.choice([25, 130, 300, 420, 900, 1500, 2500, 4500]))
    classes = [
        {"id": f"K{n}", "nav": "nav.csv"}
        | maybe(isin="CH0999000018" if n == 0 else None, income="distributing", ter="1.1%", management_fee="max. 1%")
        for n in range(random.choice([1, 1, 2, 3, 6] if ordinary else [1, 9, 25]))
    ]
    fund = {"name": "XYZ " + "Nachhaltige Anlagen " * random.randint(1, 2 if ordinary else 6), "currency": "CHF"}
    fund |= {"type": kind, "classes": [{k: v for k, v in each.items() if v} for each in classes]}
    fund |= maybe(
        benchmark={"name": "Test Index", "levels": "index.csv"},
        objective=prose(random, random.randint(50, 500 * most)),
        commentary=prose(random, random.randint(50, 900 * most)),
        holdings="holdings.csv",
        risk_class=4,
        custodian="Musterbank AG",
        management_company="Muster Fondsleitung (Schweiz) AG",
        legal_form="Vertraglicher Fonds",
        net_assets={"amount": 125000000, "date": str(AS_OF)},
        ratios={"ptr": "35%"},
    )
    if kind:
        fund |= maybe(
            risks=[prose(random, 20) for _ in range(3)],
            opportunities=[prose(random, 20) for _ in range(2)],
            investor_profile=prose(random, 100 * most),
            managers="Team Muster",
            key_facts=[
                {"label": f"Angabe {n}", "value": "täglich"} for n in range(random.randint(1, 2 * most**2 // 3 + 1))
            ],
        )
    house = HOUSE + "risk_free_rate: 1%\n" + ("" if ordinary else f"decimals: {random.choice([1, 2, 4])}\n")
    files = {
        "reportgen.yaml": house,
        "funds/xyz.yaml": json.dumps({key: value for key, value in fund.items() if value}, ensure_ascii=False),
        "nav.csv": csv(wavy(launch, AS_OF)),
        "index.csv": csv(wavy("2012-01-02", AS_OF, phase=1)),
        "holdings.csv": holdings(random, kind, random.random() < 0.4),
    }
    return write(folder, files), random.choice(["fr", "de", "en"])
