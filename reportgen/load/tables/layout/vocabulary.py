"""The headers that columns go by in English, French, German and Italian, and as openfunds ids."""

import re
import unicodedata
from functools import lru_cache

from reportgen.load.tables.cells import clean
from reportgen.load.tables.values.currencies import CODES

_DATE = (
    "date, datum, data, as of, as of date, as at, al, au, per, day, jour, tag, giorno, stichtag, datetime, "
    "trade date, trading day, handelstag, price date, kursdatum, date de cours, time period, observation date"
)
_NAV_DATE = (
    "nav date, ofdy000036, valuation date, date vl, date de la vl, date vni, date de la vni, date nav, nav datum, "
    "date de valorisation, date d'évaluation, bewertungstag, bewertungsdatum, data nav, data di valorizzazione"
)
_MARKET_VALUE = (
    "market value, valeur de marché, valeur boursière, valeur vénale, marktwert, kurswert, verkehrswert, "
    "valore di mercato, controvalore, valuation, valorisation, évaluation, bewertung"
)
_VALUE = "value, valeur, wert, valore"
_AMOUNT = "amount, montant, betrag, importo, ammontare"
_NAME = "name, nom, nome, bezeichnung, libellé, désignation, denominazione"
_SECURITY = (
    "position, posizione, holding, holdings, security, security name, instrument, titre, titel, titolo, wertpapier, "
    "strumento, asset, anlage, placement, holding name, instrument name, nom du titre"
)

# For each role, groups of headers from the best to the worst. Two headers of one group are a tie.
_ROLES: dict[str, tuple[str, ...]] = {
    "date": (
        _NAV_DATE,
        _DATE,
        "month, mois, monat, mese, month end, period, période, periodo, time, timestamp, zeit, year, année, jahr, anno",
    ),
    "ex_date": (
        "ex date, ofdy005010, ex dividend date, ex div date, ex day, ex, ex tag, ex datum, ex dividende, date ex, "
        "ex dividendentag, date ex dividende, date de détachement, détachement, date ex coupon, data ex, "
        "data di stacco, data stacco, data di godimento, stacco, data ex dividendo, xd date, "
        "ex distribution date, ex eff date",
        _DATE,
        "distribution date, date de distribution, ausschüttungsdatum, data di distribuzione",
    ),
    "pay_date": (
        "pay date, payment date, payable date, record date, declaration date, date de paiement, date de versement, "
        "date d'enregistrement, zahltag, zahlungsdatum, zahlbar, valuta, valutadatum, auszahlungsdatum, "
        "data del pagamento, data di pagamento, data pagamento, data di registrazione, value date, date de valeur",
    ),
    "nav": (
        "nav, ofdy000035, net asset value, nav per share, nav per unit, net asset value per share, valuation nav, "
        "net asset value per unit, vl, vni, valeur liquidative, valeur nette d'inventaire, valeur d'inventaire, "
        "vni par part, vl par part, nettoinventarwert, inventarwert, niw, nav pro anteil, nav je anteil, anteilswert, "
        "anteilwert, nettoinventarwert pro anteil, inventarwert pro anteil, valore quota, valore della quota, vin, "
        "valore patrimoniale netto, valore netto d'inventario, nav per quota, nav price",
    ),
    "close": (
        "close, closing price, close price, px last, close/last, clôture, clot, cours de clôture, schluss, "
        "schlusskurs, chiusura, prezzo di chiusura",
        "last, last price, dernier, dernier cours, zuletzt, letzter, ultimo, price, prix, cours, kurs, preis, prezzo, "
        f"level, index level, niveau, stand, indexstand, livello, rate, taux, tasso, obs value, {_VALUE}",
    ),
    "assets": (
        "net assets, total net assets, fund size, aum, assets, fortune, fortune nette, actif net, actifs nets, "
        "encours, fondsvermögen, nettofondsvermögen, nettovermögen, fondsvolumen, patrimonio, "
        "patrimonio netto, asset netti",
    ),
    "interest": ("interest, interest rate, rate, yield, fixing, taux, taux d'intérêt, zins, zinssatz, satz, tasso",),
    "return": (
        "return, returns, monthly return, performance, rendement, rendement mensuel, rendite, monatsrendite, "
        "rendimento, rendimento mensile",
    ),
    # Numbers that stand beside a price and are not one.
    "aside": (
        "open, high, low, volume, vol, change, chg, turnover, number of shares, number of trades, shares outstanding, "
        "ouv, ouverture, haut, bas, plus haut, plus bas, variation, var, erster, eröffnung, hoch, tief, volumen, "
        "stücke, umsatz, veränderung, apertura, massimo, minimo, volumi, variazione, valor, valoren nr, "
        "valorennummer, id, no, nr, quantity, quantité, anzahl, "
        "quantità, units, shares, nominal, return, rendement, rendite, rendimento, "
        "yield, performance, stock splits, px open, px high, px low, px volume, monthly return, rendimento mensile, "
        "time, open interest, openint, decimals, unit mult",
    ),
    "payout": (
        "gross amount, ofdy005020, gross, gross distribution, gross dividend, montant brut, brut, dividende brut, "
        "distribution brute, bruttobetrag, brutto, bruttoausschüttung, ausschüttung brutto, betrag brutto, lordo, "
        "importo lordo, dividendo lordo, total distribution, distribution totale, gesamtausschüttung, "
        "distribuzione totale",
        f"{_AMOUNT}, distribution, distributions, dividend, dividends, dividende, dividendes, dividenden, coupon, "
        "ausschüttung, ausschüttungen, ausschüttungsbetrag, distribuzione, dividendo, cedola, provento, payout, "
        "amount per unit, amount per share, distribution per share, distribution per unit, dividend per share, "
        "montant par part, ausschüttung pro anteil, ausschüttung je anteil, betrag pro anteil, dividend amount, "
        "cash amount",
    ),
    "nav_ex": ("nav ex, ex nav, vni ex, vl ex, niw ex, inventarwert ex, reinvestment nav, reinvestment price",),
    "type": ("type, typ, tipo, art, kind, nature, genre, distribution type, ausschüttungsart, type de distribution",),
    "kind": ("kind, type, typ, tipo, art, nature, genre, transaction type, buchungsart, transaktionsart, causale",),
    "currency": (
        "currency, ccy, cur, curr, devise, monnaie, währung, whg, divisa, moneta",
        "market currency, valuta di mercato, marktwährung, devise de marché, valuta",
    ),
    "isin": ("isin, ofst020000, isin code, code isin, codice isin",),
    "weight": (
        "weight, weighting, weights, poids, pondération, gewicht, gewichtung, peso, ponderazione, portfolio weight, "
        "% of net assets, % of fund, % of nav, % net assets, % of portfolio, % de l'actif, % de l'actif net, "
        "% des fondsvermögens, % du portefeuille",
        "anteil, part, quota, share, allocation, percent, percentage, %, in %, en %",
    ),
    "market_value": (_MARKET_VALUE, f"{_VALUE}, {_AMOUNT}"),
    "value": (f"{_VALUE}, {_MARKET_VALUE}",),
    "amount": (f"{_AMOUNT}, flow, cash flow, flux, mittelfluss, geldfluss, flusso",),
    "notional": ("notional, notional value, notionnel, valeur notionnelle, nominalwert, kontraktwert, nozionale",),
    "position": (_SECURITY, f"{_NAME}, account, compte, konto, conto"),
    "holding": (_NAME, _SECURITY, "description, descrizione, beschreibung, issuer, émetteur, emittent, company"),
    "name": (f"{_NAME}, full name, nom complet, recipient, destinataire, empfänger, destinatario",),
    "email": (
        "email, mail, email address, mail address, courriel, adresse email, adresse mail, adresse électronique, "
        "email adresse, mailadresse, indirizzo email, posta elettronica",
    ),
    "language": ("language, lang, langue, sprache, lingua",),
    "classes": (
        "classes, class, share class, share classes, classe, classi, classe de parts, classes de parts, klasse, "
        "klassen, anteilsklasse, anteilsklassen, anteilklasse, anteilklassen",
        "fund, funds, fonds, fondo, fondi, isin, isins",
    ),
    "asset_class": ("asset class, classe d'actifs, classe d'actif, anlageklasse, anlagekategorie, classe di attivo",),
    "sector": ("sector, secteur, sektor, settore", "industry, branche"),
    "country": ("country, pays, land, paese, nazione", "location, standort"),
    "region": ("region, regione, area geografica, zone géographique",),
    "rating": ("rating, notation, bonität, credit rating",),
    "maturity": ("maturity, échéance, laufzeit, restlaufzeit, scadenza",),
}
_SUMMARY = re.compile(
    r"(?:(?:grand|sub|sous)\W?)?(?:total[e]?|totaux|totals|sum|summe|gesamt\w*|zwischensumme|insgesamt|somme|somma)\b"
    r"|(?:average|mean|moyenne|durchschnitt|mittelwert|media|min|max|minimum|maximum|highest|lowest|count|rows"
    r"|records|anzahl|nombre|page|seite|valor\w*)\b"
)
_UNIT = re.compile(rf"\(.*?\)|\[.*?\]|(?:\b(?:in|en)\s+)?(?:%|[€$£]|(?<![a-z])(?:{'|'.join(CODES).lower()})(?![a-z]))")
_HARMLESS = re.compile(rf"\W*(?:(?:in|en) )?(?:%|[€$£]|{'|'.join(CODES).lower()}|[dmyjtag./ -]+)?\W*")


def unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return letters if letters.isascii() else "".join(c for c in letters if not unicodedata.combining(c))


@lru_cache(8192)
def fold(header: str) -> str:
    """Without case, accents, spaces and punctuation; `Waehrung` is `Währung`."""
    return re.sub(r"(?<=[aou])e+", "", re.sub(r"[^\w%]|_", "", unaccented(clean(header))))


@lru_cache(8192)
def spellings(header: str) -> frozenset[str]:
    """Folded: as it stands, without its unit, and its openfunds id. `NAV (adjusted)` stays apart from `NAV`."""
    text = unaccented(clean(header[:200]))
    bare = _UNIT.sub(lambda unit: "" if _HARMLESS.fullmatch(unit[0]) else unit[0], text)
    # `Change %` is a change and `Weight %` a weight, but whoever wants a price must look out for the sign.
    return frozenset({fold(text), fold(bare), *re.findall(r"\bof[a-z]{2}\d{6}", text)} - {""})


@lru_cache(256)
def groups_of(role: str) -> tuple[frozenset[str], ...]:
    return tuple(frozenset(map(fold, group.split(", "))) for group in _ROLES.get(role, ()))


def is_a(header: str, *roles: str) -> bool:
    return any(spellings(header) & group for role in roles for group in groups_of(role))


@lru_cache(8192)
def is_known(header: str) -> bool:
    return is_a(header, *_ROLES)


def is_summary(label: str) -> bool:
    """Does it head a total or the like?"""
    return bool(_SUMMARY.match(unaccented(clean(label))))
