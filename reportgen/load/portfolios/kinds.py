"""From the words and signs of a flows file to our kinds, and to amounts that are positive into the position."""

import numpy as np
from numpy.typing import NDArray

from reportgen.load.portfolios.rows import Sheet, merged
from reportgen.load.portfolios.words import meaning_of
from reportgen.model.portfolio import COSTS, KINDS, Labels, Valuations
from reportgen.model.settings.portfolio import PortfolioSettings

Flags = NDArray[np.bool_]
Floats = NDArray[np.float64]

_OUT = ("withdrawal", "sell", *COSTS)
_BY_WORDS = "If this file's signs are those of the account, set `flow_signs: words`."
# Kinds that go one way only: the sign they must not have, and why.
_WRONG_SIGN = {
    "deposit": (-1, "A deposit goes into the position. Make it positive, or call it a withdrawal."),
    "withdrawal": (1, "A withdrawal leaves the position. Make it negative, or call it a deposit."),
    "income": (
        -1,
        "`income` is one positive row, on the position that earned it and keeps it. "
        "A dividend paid into another position is a `transfer`, in two rows.",
    ),
    "buy": (-1, f"A purchase goes into the position. Make it positive, or call a reversal a sale. {_BY_WORDS}"),
    "sell": (1, f"A sale leaves the position. Make it negative, or call a reversal a purchase. {_BY_WORDS}"),
    "dividend": (-1, "This income is negative, and no row receives it. Add that row, or call it a withdrawal."),
}
_KIND = {"buy": "", "sell": "", "dividend": "income", "interest": "income"}


def kinds_and_signs(
    sheet: Sheet, amounts: Floats, position: Labels, valuations: Valuations, settings: PortfolioSettings
) -> tuple[Labels, Floats]:
    words = sheet.labels("kind")
    meanings = [meaning_of(word, dict(settings.flow_kinds)) for word in words.names]
    meant = merged(words.codes, ["?" if each is None else each for each in meanings])
    sheet.refuse(
        meant.among("?"),
        lambda row: (
            f"Unknown kind '{words[row]}'. Choose from: {', '.join(KINDS[1:])}, buy, sell, dividend, interest. "
            f"Or say once what it means, like `flow_kinds: {{{words[row]}: fee}}`."
        ),
    )
    day, account = np.unique(sheet.days("date"), return_inverse=True)[1], position.among(*valuations.accounts)
    trade, income = meant.among("buy", "sell"), meant.among("dividend", "interest")
    # A file in our own words keeps our signs. A custodian's file without any minus leaves them to its words.
    unsigned = not (amounts < 0).any() and bool((meant.among(*_OUT) & ~words.among(*KINDS)).any())
    if unsigned or settings.flow_signs == "words":
        either_way = meant.among("", "transfer") | (trade & account)
        sheet.refuse(
            either_way & unsigned & (amounts != 0),
            "No amount in this file has a sign, and this row's kind does not tell whether money enters or leaves the "
            "position. Write all that leaves a position negative, or call this a deposit or withdrawal.",
        )
        sign = np.where(either_way, 0, meant.among("deposit", "buy").astype(int) - meant.among(*_OUT))
        # Beside written signs, a cost with a plus is a refund.
        sign[meant.among(*COSTS) & bool((amounts[meant.among(*COSTS)] < 0).any())] = 0
        amounts = np.where(sign == 0, amounts, sign * np.abs(amounts))

    def on_day(rows: Flags) -> Flags:
        return np.asarray(np.bincount(day, rows)[day] > 0)

    def cancel(rows: Flags) -> Flags:
        net, gross = (np.bincount(day, rows * np.nan_to_num(each))[day] for each in (amounts, np.abs(amounts)))
        return np.asarray(np.abs(net) <= 1e-6 * gross)

    both_sides = (trade & on_day(trade & account) & on_day(trade & ~account)) | (income & cancel(income))
    settled = both_sides | (trade & (account | _mirrored(day, amounts, meant.codes)))
    for name, (wrong, message) in _WRONG_SIGN.items():
        sheet.refuse(meant.among(name) & (amounts * wrong > 0) & ~settled, message)
    outside = ~both_sides & meant.among("", "buy", "sell", "deposit", "withdrawal")
    # Between currencies the amounts cannot be added up yet, but a row on an account shows the other side.
    alone = trade & outside & ~cancel(outside) & ~on_day(account & meant.among(""))
    _doubt_one_side(sheet, alone, income & ~both_sides & ~account, position, valuations)
    names = [*(_KIND.get(name, name) for name in meant.names), "transfer"]
    return merged(np.where(both_sides, len(names) - 1, meant.codes), names), amounts


def _mirrored(day: NDArray[np.intp], amounts: Floats, meaning: NDArray[np.intp]) -> Flags:
    """The rows of one day and word cancel: a trade and its reversal, or its other side."""
    key = np.unique(day * (meaning.max(initial=0) + 1) + meaning, return_inverse=True)[1]
    return np.asarray(np.abs(np.bincount(key, np.nan_to_num(amounts))[key]) < 0.005)


def _doubt_one_side(sheet: Sheet, trades: Flags, income: Flags, position: Labels, valuations: Valuations) -> None:
    """Custodians list one side of a booking. Without an account in the portfolio, a trade has no other."""
    if valuations.accounts:
        account = valuations.accounts[0]
        message = (
            "This trade has no other side, so it counts as money from or to the outside. If it was settled within "
            f"the portfolio, as in '{account}', give each trade a row on both positions."
        )
        sheet.refuse(trades, message, "flow-one-sided")
        cure = f"If it was paid into '{account}', write it negative here and add a positive row there."
    else:
        cure = "If it was paid out, write it as a negative withdrawal."
        income = income & position.among(*valuations.counted)
    message = f"This income counts as staying in its position, and adds nothing to that position's return. {cure}"
    sheet.refuse(income, message, "flow-one-sided")
