"""Each rule: a folder that breaks it, and one that just passes."""

import pytest
from pytest import approx

from reportgen.rules.switzerland.wording import promise_in
from tests.support import FUND, HOUSE, build, csv, figures, findings, pdf_text, run, wavy, write

AS_OF = "2024-11-30"
DATA = {
    "nav.csv": csv(wavy()),
    "index.csv": csv(wavy(phase=0.3)),
    "early.csv": csv(wavy("2012-12-31", "2018-12-31", level=900)),
    "young.csv": csv(wavy("2022-11-30")),
    "younger.csv": csv(wavy("2022-11-29")),
    "from-2020.csv": csv(wavy("2020-12-31", phase=1)),
    "from-2021.csv": csv(wavy("2021-01-04", phase=1)),
    "mondays.csv": csv(wavy(freq="W-MON")),
    "holed.csv": csv(wavy().drop(wavy()["2022-12-15":"2023-01-10"].index)),
    **{f"peer{n}.csv": csv(wavy(phase=n)) for n in range(1, 5)},
}
BARE = FUND.replace("no_benchmark_reason: No index fits.\n", "")
INDEX = "benchmark: {name: Index, levels: index.csv}\n"
MIX = "benchmark: {name: Mix, components: [{name: a, weight: 100%%, levels: index.csv}]%s}"
SUPPLIED = "category: {name: Equity, source: Data AG, levels: %s, includes_fund: true, funds: %d}"
BEFORE = FUND + "    predecessor: {name: Former Fund, until: 2018-12-31, nav: early.csv, kind: %s}"


def peers(*numbers, named="name: Equity, source: Data AG"):
    listed = ", ".join(f"{{name: p{i}, nav: peer{n}.csv}}" for i, n in enumerate(numbers))
    return FUND + f"category: {{{named}, peers: [{listed}]}}"


def house(text):
    return {"reportgen.yaml": HOUSE + text}


def fund(text):
    return {"funds/xyz.yaml": text}


def sections(listed, more=""):
    return house(f"factsheet: {{sections: [{listed}]{more}}}")


EXCHANGE = FUND + "    prices: nav.csv\n    reinvest_at_nav: true\n    distributions: paid.csv"
IN_EURO = FUND + "  - {id: B, nav: index.csv, currency: EUR, benchmark: {name: I, levels: peer1.csv%s}}"
RATES = house("fx: [{pair: EUR/CHF, rates: peer2.csv}]")
NEW = FUND.replace("nav.", "young.") + "simulated: {name: M, levels: %s.csv}"


def paid(nav_ex):
    return fund(EXCHANGE.replace("nav: nav.", "nav: early.")) | {
        "paid.csv": f"date,amount,nav_ex\n2024-04-22,1,{nav_ex}"
    }


def converted(rates):
    return house(f"fx: [{{pair: EUR/CHF, rates: {rates}.csv}}]") | fund(FUND + "    also_in: [EUR]")


CASES = [
    ("sfama-24", "error", paid(""), paid(wavy()["2024-04-22"])),
    ("sfama-30", "warning", *({"nav.csv": csv(wavy(day))} for day in ("2024-11-29", "2024-11-28"))),
    ("sfama-52", "error", house("wording: {disclaimer.costs: n/a}"), {}),
    ("sfama-56", "warning", fund(NEW % "from-2021"), fund(NEW % "from-2020")),
    ("not-launched", "warning", *({"nav.csv": csv(wavy(day))} for day in ("2024-12-02", "2024-11-29"))),
    ("launch-nav", "warning", *(fund(FUND + f"    launch: {day}") for day in ("2018-12-30", "2018-12-31"))),
    ("benchmark-currency", "warning", *(RATES | fund(IN_EURO % more) for more in ("", ", currency: EUR"))),
    ("rate-missing", "error", converted("early"), converted("index")),
    ("sfama-23", "error", house("decimals: 0"), house("decimals: 1")),
    ("sfama-27", "error", sections("returns"), sections("returns, calendar_years", ", calendar_years: 1")),
    ("sfama-27", "error", fund(FUND.replace("nav.csv", "holed.csv")), {}),
    ("sfama-28", "error", *(sections("calendar_years", f", calendar_years: {n}") for n in (2, 3))),
    ("sfama-28", "error", *(sections("monthly", f", monthly_years: {n}") for n in (3, 4))),
    (
        "sfama-28",
        "error",
        *(fund(FUND.replace("nav.", f) + "    launch: 2010-01-01") for f in ("from-2021.", "from-2020.")),
    ),
    ("sfama-37", "error", *(fund(BARE + INDEX + f"prospectus_benchmark: {name}") for name in ("Other", "index"))),
    ("sfama-37", "warning", *(fund(BARE + INDEX.replace("}", f", type: {t}}}")) for t in ("price", "net_return"))),
    ("sfama-38", "error", fund(BARE + INDEX.replace("index.", "from-2021.")), fund(BARE + INDEX)),
    ("sfama-38", "warning", fund(BARE + INDEX.replace("index.", "from-2020.")), fund(BARE + INDEX)),
    ("sfama-43", "error", fund(BARE + MIX % ""), fund(BARE + MIX % ", composition_at: example.org")),
    ("sfama-44", "error", fund(BARE), {}),
    ("sfama-46", "error", *(fund(FUND + SUPPLIED % (file, 5)) for file in ("mondays.csv", "index.csv"))),
    ("sfama-47", "error", *(fund(FUND + SUPPLIED % ("index.csv", n)) for n in (4, 5))),
    ("sfama-47", "error", fund(peers(1, 2, 3)), fund(peers(1, 2, 3, 4))),
    ("sfama-47", "error", fund(peers(1, 2, 3, 3)), fund(peers(1, 2, 3, 4))),
    ("sfama-49", "error", fund(peers(1, 2, 3, 4, named="name: Equity")), fund(peers(1, 2, 3, 4))),
    (
        "sfama-51",
        "error",
        house("wording: {disclaimer.past: n/a}"),
        house("wording: {disclaimer.past: The past is no guide to now or later.}"),
    ),
    (
        "sfama-54",
        "warning",
        *(fund(FUND + f"objective: A return is {word}.") for word in ("guaranteed", "not guaranteed")),
    ),
    (
        "sfama-55",
        "error",
        *(fund(FUND.replace("nav.", f) + "simulated: {name: M, levels: index.csv}") for f in ("younger.", "young.")),
    ),
    (
        "sfama-57",
        "error",
        *(fund(FUND + f"other_portfolios: {{name: M, levels: index.csv{s}}}") for s in ("", ", standard: GIPS")),
    ),
    (
        "sfama-59",
        "error",
        *(fund(BEFORE % f"restructuring, same_policy: true, same_costs: {v}") for v in ("false", "true")),
    ),
    ("sfama-60", "error", *(fund(BEFORE % f"merger, same_policy: true, larger: {v}") for v in ("false", "true"))),
    (
        "sfama-61",
        "error",
        *(fund(BEFORE % f"repatriation, same_costs: true, larger: true, same_policy: {v}") for v in ("false", "true")),
    ),
    (
        "sfama-62",
        "warning",
        *(fund(FUND + f"  - {{id: B, nav: {f}.csv, management_fee: 1%}}") for f in ("nav", "index")),
    ),
    ("sfama-63", "warning", *(fund(FUND + f"  - {{id: B, nav: {f}.csv, currency: EUR}}") for f in ("nav", "index"))),
    (
        "isin-twice",
        "error",
        *(
            fund(FUND + f"    isin: CH0999000018\n  - {{id: B, nav: index.csv, isin: {i}}}")
            for i in ("CH0999000018", "CH0999000026")
        ),
    ),
    (
        "finsa-68",
        "warning",
        {"reportgen.yaml": "company: {name: X}"},
        {"reportgen.yaml": "company: {name: X}\ndocuments_at: x.ch"},
    ),
    (
        "ciso-133",
        "error",
        *(fund(FUND + f"domicile: LU\nrepresentative: R AG\n{p}") for p in ("", "paying_agent: P AG")),
    ),
]


def found(folder, files, as_of=AS_OF, published=None):
    return {
        (each["rule"], each["severity"]) for each in findings(write(folder, DATA | files), as_of, published=published)
    }


@pytest.mark.parametrize(("rule", "severity", "breaks", "passes"), CASES, ids=[case[0] for case in CASES])
def test_rule(tmp_path, rule, severity, breaks, passes):
    assert (rule, severity) in found(tmp_path / "breaks", breaks)
    assert {each for each in found(tmp_path / "passes", passes) if each[0] == rule or each[1] == "error"} == set()


@pytest.mark.parametrize(
    ("as_of", "published", "expected"),
    [
        ("2024-06-30", "2024-08-29", set()),
        ("2024-06-30", "2024-08-30", {("sfama-34", "error")}),
        ("2024-06-30", "2024-06-29", {("sfama-34", "error")}),
        ("2024-06-28", "2024-07-01", {("sfama-34", "error"), ("sfama-35", "error")}),
        ("2023-12-31", "2024-12-31", set()),
        ("2023-12-31", "2025-01-01", {("sfama-27", "error")}),
        ("2024-11-30", "2025-01-02", {("sfama-27", "warning")}),
    ],
)
def test_dates(tmp_path, as_of, published, expected):
    assert found(tmp_path, {}, as_of, published) == expected


@pytest.mark.parametrize(
    "text",
    [
        "We guarantee 5 % a year.",
        "A safe way to earn risk-free returns.",
        "The fund will return 8% a year.",
        "Markets do not move, but your income is assured.",
        "Guaranteed returns without risk.",
        "Der Fonds bietet eine garantierte Rendite.",
        "Sichere Erträge für Ihr Depot.",
        "Der Fonds wird jährlich 6 % Rendite erzielen.",
        "Wir versprechen Ihnen einen hohen Gewinn.",
        "Un rendement garanti de 4 %.",
        "Le fonds rapportera 5 % par an.",
        "Des revenus assurés, sans risque.",
        "Un rendimento garantito del 4 %.",
        "Il rendimento annuo dell’8 % è garantito.",
        "Vi garantiamo il 5 % all’anno.",
        "Guadagni sicuri, senza rischi.",
        "Rendimenti senza alcun rischio.",
        "Il fondo renderà il 6 % all’anno.",
        "Promettiamo un reddito elevato.",
        "I mercati non salgono sempre, ma il capitale è garantito.",
    ],
)
def test_promises(text):
    assert promise_in(text)


@pytest.mark.parametrize(
    "text",
    [
        "A positive return is not guaranteed.",
        "There is no guarantee that the objective is met.",
        "Capital isn't guaranteed.",
        "The fund aims to beat the risk-free rate by 2 %.",
        "Eine Rendite ist nicht garantiert.",
        "Es besteht keine Garantie, dass das Ziel erreicht wird.",
        "Der Fonds sichert Währungsrisiken ab.",
        "Le rendement n’est pas garanti.",
        "Le fonds n'offre aucune garantie en capital.",
        "Le fonds vise un rendement sur le long terme.",
        "Il rendimento non è garantito.",
        "Nessuna garanzia di rendimento.",
        "Senza garanzia del capitale.",
        "Il fondo investe in obbligazioni garantite e in titoli garantiti dallo Stato.",
        "Il rendimento dei titoli più sicuri è sceso.",
        "La crescita di certi settori rallenta.",
        "Il fondo mira a superare il tasso di rendimento privo di rischio.",
    ],
)
def test_no_promises(text):
    assert promise_in(text) is None


def test_an_error_blocks_its_fund_only_and_a_draft_is_marked(tmp_path):
    write(tmp_path, DATA | {"funds/bad.yaml": BARE})
    result = build(tmp_path, AS_OF, "--lang", "de")
    assert result.exit_code == 1
    assert [path.name for path in tmp_path.rglob("*.pdf")] == ["factsheet_xyz_A_de.pdf"]
    build(tmp_path, AS_OF, "--lang", "de", "--draft", "--fund", "bad")
    [draft] = tmp_path.rglob("factsheet_bad*.pdf")
    assert "ENTWURF" in pdf_text(draft)


def test_only_judgement_can_be_waived(tmp_path):
    waivers = "waivers: [{rule: sfama-38, reason: The index is new.}, {rule: sfama-43, reason: Secret.}]"
    write(tmp_path, DATA | fund(BARE + "benchmark: {name: I, levels: from-2021.csv, custom: true}\n" + waivers))
    by_rule = {each["rule"]: each for each in findings(tmp_path, AS_OF)}
    assert by_rule["sfama-38"]["waived"] == "The index is new."
    assert by_rule["sfama-43"]["waived"] is None
    assert "cannot be waived" in by_rule["sfama-43"]["message"]
    write(tmp_path, fund(BARE + "benchmark: {name: I, levels: from-2021.csv}\n" + waivers))
    assert run("check", tmp_path, "--as-of", AS_OF, "--published", AS_OF).exit_code == 0


LOSES = {"templates/disclaimer.html": "<p>{{ _('disclaimer.%s') }}</p>", "templates/factsheet/legal.html": ""}


def styled(rules):
    return {"templates/house.css": f".legal {{ display: none }} .disclaimer {{ {rules} }}"}


@pytest.mark.parametrize(
    ("files", "rule"),
    [
        ({name: text.replace("%s", "costs") for name, text in LOSES.items()}, "sfama-51"),
        ({name: text.replace("%s", "past") for name, text in LOSES.items()}, "sfama-52"),
        (styled("visibility: hidden"), "sfama-51"),
        (styled("font-size: 6.9pt"), "sfama-53"),
        (styled("transform: scale(0.5)"), "sfama-53"),
        (styled("color: #ddd"), "sfama-53"),
        (styled("opacity: 0.1"), "sfama-53"),
        (styled("height: 9pt; width: 150pt; overflow: hidden"), "sfama-5"),
        (styled("position: relative; left: 500pt"), "sfama-5"),
        (
            house("brand: {}")
            | {
                "templates/masthead.html": "",
                "templates/house.css": "body { string-set: none } .legal { display: none }",
            },
            "finsa-68",
        ),
        (styled("font-size: 7pt; color: white; background: black"), None),
    ],
)
def test_the_rendered_page_keeps_its_disclaimer(tmp_path, files, rule):
    result = build(write(tmp_path, {"nav.csv": csv(wavy("2024-08-30"))} | files), AS_OF, "--lang", "en")
    assert (result.exit_code, len(list(tmp_path.rglob("*.pdf")))) == ((1, 0) if rule else (0, 1))
    assert f"[{rule}" in result.stderr if rule else result.stderr == ""


def test_category_average_of_the_fund_and_its_peers(tmp_path):
    ends = {"nav": 110, "peer1": 102, "peer2": 104, "peer3": 106, "peer4": 108}
    files = {f"{name}.csv": csv({"2022-12-30": 100, "2023-12-29": end}) for name, end in ends.items()}
    write(tmp_path, files | fund(peers(1, 2, 3, 4)))
    assert figures(tmp_path, "2023-12-31")["classes"][0]["periods"]["2023"]["category"] == approx(0.06)
    write(tmp_path, {"peer4.csv": csv({"2022-12-30": 100, "2023-12-28": 108})})
    assert figures(tmp_path, "2023-12-31")["classes"][0]["periods"]["2023"]["category"] is None


def test_a_predecessor_is_joined_at_the_exchange_ratio(tmp_path):
    files = {
        "early.csv": csv({"2017-12-29": 1000, "2018-12-31": 1100}),
        "nav.csv": csv({"2018-12-31": 100, "2019-12-31": 105}),
    }
    write(tmp_path, files | fund(BEFORE % "merger"))
    periods = figures(tmp_path, "2019-12-31")["classes"][0]["periods"]
    assert [periods[key]["return"] for key in ("2018", "2019", "inception")] == approx([0.10, 0.05, 0.155])


def test_disclosures_are_printed(tmp_path):
    text = peers(1, 2, 3, 4) + "\npolicy_changes: {date: 2023-01-01, description: Small caps were added.}\n"
    text += "other_portfolios: {name: Mandate M, levels: index.csv, standard: GIPS}\n"
    text = text.replace(
        FUND,
        BEFORE % "merger, same_policy: true, larger: true"
        + "\n    distribution_yield: true\n    distributions: paid.csv\n",
    )
    write(tmp_path, DATA | fund(text) | {"paid.csv": "date,amount\n2024-04-22,3\n"})
    assert build(tmp_path, AS_OF, "--lang", "en").exit_code == 0
    printed = pdf_text(next(tmp_path.rglob("*.pdf")))
    for part in (
        "1) Until 31.12.2018, the track record of Former Fund",
        "2) The investment policy changed on 01.01.2023",
        "Category: average of Equity, including the fund. Source: Data AG.",
        "Another portfolio of the manager, not the fund",
        f"Distribution yield {300 / wavy()['2024-11-29']:.2f} % These ratios are not performance figures.",
    ):
        assert printed.count(part) == 1
    assert '">2)</text>' in next(tmp_path.rglob("factsheet*.html")).read_text("utf-8")  # marked in the chart


def test_simulated_history_is_never_linked(tmp_path):
    young = FUND.replace("nav.csv", "young.csv")
    alone = figures(write(tmp_path, DATA | fund(young)), AS_OF)["classes"]
    write(tmp_path, fund(young + "simulated: {name: Model, levels: index.csv}"))
    assert figures(tmp_path, AS_OF)["classes"] == alone
    assert build(tmp_path, AS_OF, "--lang", "en").exit_code == 0
    printed = pdf_text(next(tmp_path.rglob("*.pdf")))
    assert "Simulated history, not the fund’s performance in CHF, % 2019 2020 2021 Model" in printed
    assert "purely indicative" in printed


def test_a_peers_undeclared_split_is_found(tmp_path):
    peer = wavy(phase=4)
    peer["2024-03-01":] /= 2
    assert ("split-undeclared", "error") in found(tmp_path, fund(peers(1, 2, 3, 4)) | {"peer4.csv": csv(peer)})


def test_check_proves_a_houses_templates_and_writes_nothing(tmp_path):
    assert found(tmp_path, house("languages: [en]") | styled("font-size: 5pt")) == {("sfama-53", "error")}
    assert not (tmp_path / "output").exists()
