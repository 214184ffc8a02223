"""The columns, help and example rows of the three workbooks."""

from datetime import date

from reportgen.example.workbooks.book import Column, Table
from reportgen.example.workbooks.exports import BOND_A, EQUITY_A, EQUITY_I, launch
from reportgen.load.range.columns import plain_headers
from reportgen.model.period import month_end_before
from reportgen.model.settings.facts.ratios import KNOWN

_LANGUAGES = {"de": "German", "fr": "French", "en": "English"}
_CURRENCIES = ("CHF", "EUR", "USD", "GBP", "JPY")
_FUND = Column("fund", "The fund's id, as in the range: like swiss-equity.", required=True)
_FICTION = "The example rows are fictional: overwrite or delete them. A column whose header starts with # is not read."


def range_table(as_of: date) -> Table:
    known = plain_headers()
    columns = [
        Column("fund", "A short id that never changes, like swiss-equity. It names the fund's files.", required=True),
        Column("class", "The share class, like A or I CHF.", required=True),
        Column("name", "The fund's name. For one per language, add the columns name_de, name_fr.", required=True),
        Column("currency", "The fund's accounting currency.", choices=_CURRENCIES, open_list=True, required=True),
        Column("isin", "The class's ISIN. Its NAVs are found by it in the folder nav.", required=True),
        Column("class_currency", "Only if it is not the fund's.", choices=_CURRENCIES, open_list=True),
        Column(
            "type", "The kind of fund. It decides which sections the factsheet has.", choices=known["type"].key.choices
        ),
        Column("launch", "The day of the class's first NAV.", "date"),
        Column("income", "Whether the class pays its income out.", choices=known["income"].key.choices),
        Column("distributions", "The file of the class's payouts, with ex-date and amount per unit."),
        Column(
            "audience",
            "Empty means public. A qualified class is not shown on public sheets.",
            choices=known["audience"].key.choices,
        ),
        Column("management_fee", "A year, like 1.25%. The TER goes into the facts, with its date.", "rate"),
        Column("risk_class", "From 1 to 7, as in the key information document.", "number", tuple("1234567")),
        Column("benchmark", "The name of the index, as in the prospectus."),
        Column("benchmark_levels", "The file of the index's levels by date, or a pattern like index/smi_*.csv."),
        Column("no_benchmark_reason", "For a fund without a benchmark: why it has none. The sheet prints this."),
        Column("financial_year_end", "Month and day of the closing, like 12-31."),
        Column(
            "closed",
            "The last day of a class that was closed. Keep its row, so that earlier months can be rebuilt.",
            "date",
        ),
        *(
            Column(f"objective_{code}", f"The investment objective in {name}.", "prose")
            for code, name in _LANGUAGES.items()
        ),
    ]
    common = {"currency": "CHF", "financial_year_end": "12-31", "launch": launch(as_of), "class": "A"}
    equity = {
        "fund": "swiss-equity", "name": "Muster Swiss Equity", "type": "equity", "isin": EQUITY_A,
        "income": "accumulating", "management_fee": 0.012, "risk_class": 4,
        "benchmark": "Muster Swiss Equity Index", "benchmark_levels": "benchmarks/swiss-equity.csv",
        "objective_de": "Der Fonds investiert in Schweizer Aktien und strebt langfristiges Kapitalwachstum an.",
        "objective_fr": "Le fonds investit dans des actions suisses et vise une croissance du capital à long terme.",
        "objective_en": "The fund invests in the shares of Swiss companies and aims for long-term capital growth.",
    }  # fmt: skip
    second = {
        "fund": "swiss-equity", "class": "I", "isin": EQUITY_I, "launch": launch(as_of),
        "income": "accumulating", "audience": "qualified", "management_fee": 0.006,
    }  # fmt: skip
    bond = {
        "fund": "chf-bond", "name": "Muster CHF Bond", "type": "bond", "isin": BOND_A,
        "income": "distributing", "distributions": "payouts/chf-bond_A.csv", "management_fee": 0.005, "risk_class": 2,
        "benchmark": "Muster CHF Bond Index", "benchmark_levels": "benchmarks/chf-bond.csv",
        "objective_de": "Der Fonds investiert in Frankenanleihen guter Bonität und strebt regelmässige Erträge an.",
        "objective_fr": "Le fonds investit dans des obligations en francs de bonne qualité et vise un revenu régulier.",
        "objective_en": "The fund invests in Swiss franc bonds of good quality and aims for a regular income.",
    }  # fmt: skip
    advice = (
        "One row per share class. Dark headers are required. Select a cell to see what belongs in it.",
        "Write `fund` and `class` in every row. What is the same for the whole fund is needed in one of its rows only.",
        "What all funds share, such as the custodian and where the NAVs are, stands under `defaults` in "
        "reportgen.yaml. A cell overrides it, and a dash means none.",
        _FICTION,
        "When you are done, save and run `reportgen check`. It lists all mistakes, each with its cell.",
    )
    taken = {each.header for each in columns}
    plain = {name: each for name, each in known.items() if len(each.path) == 1 and name not in taken}
    further = [
        (
            f"More of the {owner}",
            ", ".join(
                sorted(
                    name for name, each in plain.items() if each.of_class == of_class and name == each.path[0] != "id"
                )
            ),
        )
        for owner, of_class in (("fund", False), ("class", True))
    ]
    further.append(("Standard headers", "openfunds ids, like OFST020000, and the field numbers of an EPT work too."))
    return Table("Range", advice, columns, [common | equity, second, common | bond], further=further)


def facts_table(as_of: date) -> Table:
    ratings = ("AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB", "B")
    columns = [
        Column(
            "date", "The day that the values are of: the month end, or the closing for a TER.", "date", required=True
        ),
        _FUND,
        Column("class", "Empty for a value of the whole fund."),
        Column("net_assets", "The full amount, not millions, in the currency of the fund or class.", "amount"),
        Column("ter", "The class's total expense ratio, like 1.25%.", "rate"),
        Column("yield_to_maturity", "Like 1.25%.", "rate"),
        Column("modified_duration", "Like 5.4.", "number"),
        Column("benchmark_modified_duration", "The benchmark's. Any ratio may have such a column.", "number"),
        Column("average_rating", "As you work it out.", choices=ratings, open_list=True),
    ]
    closing = date(as_of.year - 1, 12, 31)
    rows: list[dict[str, object]] = [
        {"date": closing, "fund": fund, "class": name, "ter": ter}
        for fund, name, ter in (("swiss-equity", "A", 0.0134), ("swiss-equity", "I", 0.0072), ("chf-bond", "A", 0.0061))
    ]
    for step, day in enumerate((month_end_before(as_of), as_of)):
        ratios = {"yield_to_maturity": (0.0118, 0.0124)[step], "modified_duration": (5.5, 5.4)[step]}
        ratios |= {"benchmark_modified_duration": 5.9}
        rows += [
            {"date": day, "fund": "swiss-equity", "net_assets": 408_300_000 + 4_200_000 * step},
            {"date": day, "fund": "swiss-equity", "class": "A", "net_assets": 251_600_000 + 2_900_000 * step},
            {"date": day, "fund": "swiss-equity", "class": "I", "net_assets": 156_700_000 + 1_300_000 * step},
            {
                "date": day,
                "fund": "chf-bond",
                "net_assets": 187_900_000 - 600_000 * step,
                "average_rating": "A+",
                **ratios,
            },
        ]
    advice = (
        "Add rows each month and leave the old ones, so that an earlier month can be built again as it was.",
        "A factsheet takes the latest value up to its date, never a later one. You are told when one is stale.",
        "Leave a cell empty where you have no value. Add a column for any ratio that is listed below.",
        _FICTION,
    )
    further = [("More ratios", ", ".join(key for key in KNOWN if key not in {each.header for each in columns}))]
    return Table("Facts", advice, columns, rows, 3, further)


def commentary_table(as_of: date) -> Table:
    columns = [
        Column("date", "Any day in the month that the text is about.", "date", required=True),
        _FUND,
        *(
            Column(code, f"The commentary in {name}. Alt+Enter starts a new paragraph.", "prose")
            for code, name in _LANGUAGES.items()
        ),
    ]
    equity = {
        "de": (
            "Rückblick",
            "\nDie Ergebnisse unserer Unternehmen prägten den Monat.\n• Industriewerte aufgestockt\n• Banken reduziert",
        ),
        "fr": (
            "Rétrospective",
            "\nLes résultats de nos sociétés ont marqué le mois.\n"
            "• Valeurs industrielles renforcées\n• Banques allégées",
        ),
        "en": (
            "Review",
            "\nOur companies’ results set the tone for the month.\n• Added to industrials\n• Trimmed banks",
        ),
    }
    bond = {
        "de": "Wir halten die Duration etwas unter jener des Vergleichsindex.",
        "fr": "Nous maintenons une duration un peu inférieure à celle de l’indice.",
        "en": "We are keeping duration slightly below that of the benchmark.",
    }
    advice = (
        "Add a row for each fund and month, and leave the old ones. A factsheet prints its own month's text only.",
        "Each line of a cell is a paragraph. Start lines with • or - for a list. Bold and italic words print so.",
        f"If you prefer Word, leave the row out and save the text as texts/swiss-equity/{as_of:%Y-%m}.de.docx.",
        _FICTION,
    )
    rows = [{"date": as_of, "fund": "swiss-equity", **equity}, {"date": as_of, "fund": "chf-bond", **bond}]
    return Table("Commentary", advice, columns, rows)
