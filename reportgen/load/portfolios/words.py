"""What custodians call a flow, in English, German, French and Italian."""

from reportgen.load.tables.layout.vocabulary import fold
from reportgen.model.portfolio import KINDS

HEADERS = (
    "transaction, booking type, activity, action, transaktion, transaktionstyp, geschäftsart, auftragsart, "
    "umsatzart, vorgang, buchungstext, opération, type d'opération, nature de l'opération, type de transaction, "
    "operazione, tipo operazione, tipo di operazione, tipo di transazione, tipo movimento"
)

_WORDS = {
    "deposit": (
        "deposit, contribution, inflow, cash in, transfer in, delivery in, incoming payment, einzahlung, einlage, "
        "zufluss, zahlungseingang, vergütungseingang, einlieferung, titeleingang, beitrag, apport, dépôt, "
        "cotisation, entrée, entrée de titres, virement entrant, versamento, deposito, conferimento, apporto, "
        "contributo, entrata, bonifico in entrata"
    ),
    "withdrawal": (
        "withdrawal, outflow, cash out, transfer out, delivery out, outgoing payment, auszahlung, entnahme, rückzug, "
        "abhebung, abfluss, zahlungsausgang, vergütungsausgang, auslieferung, titelausgang, retrait, sortie, "
        "sortie de titres, virement sortant, prelievo, prelevamento, uscita, bonifico in uscita"
    ),
    "buy": (
        "buy, bought, purchase, subscription, kauf, ankauf, zukauf, börsenkauf, wertpapierkauf, zeichnung, achat, "
        "achat de titres, souscription, acquisto, acquisto titoli, compera, sottoscrizione"
    ),
    "sell": (
        "sell, sold, sale, redemption, maturity, verkauf, börsenverkauf, wertpapierverkauf, rücknahme, vente, "
        "vente de titres, rachat, vendita, vendita titoli, riscatto"
    ),
    "dividend": (
        "dividend, cash dividend, distribution, coupon, dividende, dividenden, ausschüttung, ertrag, erträge, "
        "revenu, dividendo, dividendi, cedola, cedole, distribuzione, provento, proventi"
    ),
    "interest": (
        "interest, credit interest, zins, zinsen, zinsertrag, habenzins, habenzinsen, zinsgutschrift, intérêt, "
        "intérêts créditeurs, interesse, interessi, interessi attivi"
    ),
    "fee": (
        "fee, charge, commission, custody fee, management fee, bank charge, brokerage, gebühr, gebühren, spesen, "
        "kosten, kommission, depotgebühr, depotgebühren, verwaltungsgebühr, verwaltungsgebühren, courtage, frais, "
        "frais de gestion, frais bancaires, droits de garde, commission de gestion, honoraires, spese, commissione, "
        "commissioni, commissioni di gestione, diritti di custodia, spese di custodia"
    ),
    "tax": (
        "tax, taxe, withholding tax, stamp duty, steuer, steuern, quellensteuer, stempelsteuer, stempelabgabe, "
        "umsatzabgabe, kapitalertragsteuer, impôt, impôt à la source, retenue à la source, droit de timbre, imposta, "
        "imposte, tassa, tasse, ritenuta, imposta alla fonte, imposta di bollo, tassa di bollo"
    ),
    "reclaimable_tax": "reclaimable tax, verrechnungssteuer, impôt anticipé, imposta preventiva",
    "transfer": "transfer, internal transfer, umbuchung, kontoübertrag, virement interne, giroconto",
    "income": "income",
    # These go either way, and within the portfolio or beyond it.
    "": (
        "payment, wire, wire transfer, überweisung, übertrag, zahlung, vergütung, virement, versement, transfert, "
        "paiement, bonifico, trasferimento, pagamento"
    ),
}
_MEANINGS = {fold(word): meaning for meaning, words in _WORDS.items() for word in words.split(", ")}
_DEBIT = "out, dr, d, debit, s, soll, belastung, ausgang, aus, dare, addebito"
_CREDIT = "in, cr, c, credit, h, haben, gutschrift, eingang, ein, avere, a, accredito"


def tells_of_outflows(texts: list[str], own: dict[str, str]) -> bool:
    """Whether a column holds marks of debit and credit, or texts of which one begins like a withdrawal or a sale."""
    debit, credit = ({fold(word) for word in words.split(", ")} for words in (_DEBIT, _CREDIT))
    marks = {fold(text) for text in texts if text}
    if marks & debit and marks <= debit | credit and (marks & credit or min(map(len, marks)) > 1):
        return True
    starts = {" ".join(text.split()[:count]) for text in set(texts) for count in (1, 2)}
    return any(meaning_of(start, own) in ("withdrawal", "sell") for start in starts)


def meaning_of(word: str, own: dict[str, str]) -> str | None:
    """One of our kinds, or `buy`, `sell`, `dividend` or `interest`. `own` are the portfolio's words."""
    folded = fold(word)
    if stated := next((meaning for each, meaning in own.items() if fold(each) == folded), None):
        return stated
    if word in KINDS or not folded:
        return word if word in KINDS else ""
    return _MEANINGS.get(folded, _MEANINGS.get(folded.removesuffix("s")) if len(folded) > 1 else None)
