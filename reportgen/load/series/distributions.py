"""A distributions file to payouts."""

import re
from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from reportgen.load.series.payout_currencies import in_main_units
from reportgen.load.tables.joining import join_rows
from reportgen.load.tables.layout.vocabulary import fold, groups_of, is_a, spellings, unaccented
from reportgen.load.tables.reader import Column, Reader
from reportgen.load.tables.selection import Selection
from reportgen.model.findings import Finding, ReportError, collect, error, raise_errors
from reportgen.model.series.events import Distribution, DistributionType
from reportgen.model.settings.series.history import EarlierCurrency
from reportgen.model.settings.source import Source

_TYPE_NAMES: dict[DistributionType, str] = {
    "income": (
        ", income, dividend, dividends, distribution, interest, ordinary income, income distribution, cash, revenu, "
        "revenus, dividende, coupon, intérêts, ertrag, erträge, ausschüttung, ertragsausschüttung, zins, zinsen, "
        "reddito, redditi, provento, proventi, dividendo, cedola, distribuzione"
    ),
    "capital_gain": (
        "capital gain, capital gains, gain en capital, gains en capital, gain de capital, gains de capital, "
        "plus-value, plus-values, kapitalgewinn, kapitalgewinne, kursgewinn, kursgewinne, kapitalgewinnausschüttung, "
        "plusvalenza, plusvalenze, utile di capitale, utili di capitale, guadagno in conto capitale, "
        "short-term capital gain, long-term capital gain, short-term capital gains, long-term capital gains"
    ),
    "withholding_tax": (
        "withholding tax, impôt anticipé, impôt à la source, retenue à la source, verrechnungssteuer, quellensteuer, "
        "imposta preventiva, ritenuta alla fonte, ritenuta d'acconto"
    ),
    "subscription_right": (
        "subscription right, subscription rights, rights, rights issue, droit de souscription, droits de souscription, "
        "bezugsrecht, bezugsrechte, diritto di sottoscrizione, diritti di sottoscrizione, diritto di opzione"
    ),
    "capital_repayment": (
        "capital repayment, repayment of capital, return of capital, remboursement de capital, "
        "remboursement du capital, kapitalrückzahlung, kapitalrueckzahlung, nennwertrückzahlung, rimborso di capitale"
    ),
}
_TYPES = {fold(name): kind for kind, names in _TYPE_NAMES.items() for name in names.split(",")}
_LISTED = "income, capital_gain or withholding_tax; or subscription_right or capital_repayment"


def distribution_columns(source: Source) -> list[Column]:
    return [
        Column("date", "date", chosen=source.date, role="ex_date"),
        Column("amount", "number", chosen=source.value, role="payout"),
        Column("type", "text", required=False),
        Column("nav_ex", "number", required=False),
    ]


def read_distributions(
    reader: Reader,
    source: Source,
    currency: str | None = None,
    isin: str | None = None,
    earlier: Sequence[EarlierCurrency] = (),
) -> tuple[Distribution, ...]:
    """A file that names another `currency` or `isin` than the class's is refused, but a row may have its own."""
    if source.dated:
        message = "Ex-dates are taken as they are written. Remove `dated` from the distributions."
        raise ReportError(error("settings", message, source.at("dated")))
    if source.scale:
        message = "Payouts are amounts per unit. Remove `scale`; for pence, write GBX in a column `currency`."
        raise ReportError(error("settings", message, source.at("scale")))

    def read(rows: Selection) -> list[Distribution]:
        if not len(rows.lines):
            return []
        rows.check_lengths()
        _check_columns(rows)
        return _payouts(rows, currency, isin, earlier)

    found = chain(*reader.gather(source, distribution_columns(source), read))
    payouts = join_rows(
        source, found, lambda each: (each.ex_date, each.type), lambda each: (each.amount, each.currency)
    )
    _check_one_nav_ex(payouts)
    return tuple(sorted(payouts, key=lambda payout: payout.ex_date))


def _check_columns(rows: Selection) -> None:
    """A pay date, a net amount or a part of the payout would each give a wrong return."""
    columns, amount = rows.columns, rows.label("amount")
    if not rows.source.date and is_a(rows.label("date"), "pay_date"):
        message = f"'{rows.label('date')}' is not the ex-date. Add that, or set `date` if the two are the same day."
        raise columns.refuse(message)
    if rows.source.value:
        return
    if re.search(r"\bnett?[oe]?\b|^netto|%|\bcent|rappen|pence", unaccented(amount).replace("_", " ")):
        raise columns.refuse(f"'{amount}' is not the gross amount per unit. Add that, or confirm it with `value`.")
    if amount and spellings(amount) & groups_of("payout")[0]:
        return
    for number, label in enumerate(columns.labels):
        is_part = label and number not in rows.found.values() and any(name in _TYPES for name in spellings(label))
        if is_part and columns.kinds[number] == "number":
            codes, texts = rows.body.texts(number)
            if any(re.search("[1-9]", texts[code]) for code in np.unique(codes[rows.positions])):
                raise columns.refuse(
                    f"Both '{amount}' and '{label}' hold amounts. Name the gross total with `value`, "
                    "or give each part its own row and a column `type`."
                )


def _payouts(
    rows: Selection, currency: str | None, isin: str | None, earlier: Sequence[EarlierCurrency]
) -> list[Distribution]:
    found, findings = rows.found, list[Finding]()
    with collect(findings):
        dates = rows.dates("date")
    with collect(findings):
        amounts = rows.numbers("amount")
    with collect(findings):
        navs = rows.numbers("nav_ex").values if "nav_ex" in found else np.full(len(rows.lines), np.nan)
    raise_errors(findings)
    paid, unvalued = np.nan_to_num(amounts.values) != 0, np.isnan(amounts.values) & ~np.isnat(dates.values)
    names = rows.texts(found["type"]) if "type" in found else [""] * len(paid)
    unknown = np.array([fold(name) not in _TYPES for name in names])
    checks = [
        ("amount", amounts.values < 0, "is negative. Write the gross amount paid per unit."),
        ("amount", _lost(rows, paid, unvalued), "is no amount. Fill it in, or write 0 if nothing was paid."),
        ("date", paid & np.isnat(dates.values), "is no date, though the row has an amount. Add the ex-date."),
        ("date", paid & ("month" in dates.notes), "has no day. A payout needs its ex-date."),
        ("type", paid & unknown, f"is no type of payout. Write {_LISTED}."),
        ("nav_ex", paid & (navs <= 0), "cannot be a NAV: it must be above 0. Correct it, or empty the cell."),
    ]
    for name, mask, message in checks:
        if mask.any():
            findings += rows.errors(found[name], [(np.flatnonzero(mask), message)])
    raise_errors(findings)
    positions = np.flatnonzero(paid).tolist()
    payouts = [
        Distribution(
            dates.values[n].item().date(),
            float(amounts.values[n]),
            _TYPES[fold(names[n])],
            None if np.isnan(navs[n]) else float(navs[n]),
            rows.where(n),
        )
        for n in positions
    ]
    return in_main_units(rows, amounts, dict(zip(positions, payouts, strict=True)), currency, isin, earlier)


def _lost(rows: Selection, paid: NDArray[np.bool_], unvalued: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Dates whose amount is missing. Beside prices or other classes' amounts, and as a dash, it means none."""
    columns = rows.columns
    beside = [
        columns.labels[n] for n, kind in enumerate(columns.kinds) if kind == "number" and n not in rows.found.values()
    ]
    lost = np.zeros(len(paid), bool)
    if any(rows.source.value or is_a(label, "nav", "close") for label in beside) or unvalued.sum() > max(
        paid.sum(), 12
    ):
        return lost
    for position in np.flatnonzero(unvalued).tolist():
        lost[position] = not re.fullmatch("[-–—]+", rows.cell(rows.found["amount"], position))
    return lost


def _check_one_nav_ex(payouts: list[Distribution]) -> None:
    first: dict[object, Distribution] = {}
    findings = []
    for payout in payouts:
        if payout.nav_ex and (other := first.setdefault(payout.ex_date, payout)).nav_ex != payout.nav_ex:
            message = (
                f"{payout.ex_date} has two values of `nav_ex`: {other.nav_ex:g} on line {other.where.line} and "
                f"{payout.nav_ex:g} on line {payout.where.line}. Give the NAV after all of that day's payouts."
            )
            findings.append(error("table", message, payout.where))
    raise_errors(findings)
