"""What the names of positions and groups tell."""

import re

import numpy as np

from reportgen.load.portfolios.rows import merged
from reportgen.load.tables.layout.vocabulary import unaccented
from reportgen.model.portfolio import Labels
from reportgen.model.settings.portfolio import PortfolioSettings

_CASH = re.compile(
    r"\b(cash|accounts?|comptes?|cont[oi]|especes|kasse|cassa|liquidit\w+|flussige mittel)\b|konto|konten\b"
    r"|^[a-z]{2}\d\d( ?\d{4}){4}"  # an IBAN
)
_FUND = re.compile(r"fund|fond[so]|\betf\b|sicav|managed|mandat")


def cash_accounts(position: Labels, group: Labels) -> tuple[str, ...]:
    def is_cash(name: str) -> bool:
        return bool(_CASH.search(plain := unaccented(name)) and not _FUND.search(plain))

    grouped = set(np.unique(position.codes[group.among(*filter(is_cash, group.names))]).tolist())
    return tuple(
        name
        for code, name in enumerate(position.names)
        if is_cash(name) or (code in grouped and not _FUND.search(unaccented(name)))
    )


def one_spelling(groups: Labels, settings: PortfolioSettings) -> Labels:
    """`BONDS` and `Bonds` are one group: spelt as in the settings, or else as in most rows."""

    def key(name: str) -> str:
        return " ".join(name.casefold().split())

    if len(set(map(key, groups.names))) == len(groups.names):
        return groups
    stated = {*settings.groups, *(line.group for line in settings.strategy)}
    counts = dict(zip(groups.names, np.bincount(groups.codes).tolist(), strict=True))
    best = {key(name): name for name in sorted(groups.names, key=lambda name: (name in stated, counts[name]))}
    return merged(groups.codes, [name if name in stated else best[key(name)] for name in groups.names])
