"""Which known fund or class a delivered one is, and the ids and folders of new ones."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from itertools import count

from reportgen.importing.record import Index, KnownClass, KnownFund
from reportgen.load.standards.delivery import DeliveredClass, DeliveredFund
from reportgen.load.tables.layout.vocabulary import unaccented

_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d")  # Windows has no files of these names
_CLASS_WORD = re.compile(r"^(?:share ?class|unit class|class|anteils?klasse|klasse|classe|tranche)\s+", re.I)
_ID_LENGTH = 20


def folder_name(name: str, taken: Collection[str] = (), default: str = "fund") -> str:
    """Plain letters, digits and hyphens alone, so that it is harmless in a path, a pattern and a cell."""
    stem = re.sub(r"[^a-z0-9]+", "-", unaccented(name).lower())[:48].strip("-") or default
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(each for each in names if each not in taken and not _DEVICE.fullmatch(each))


def fund_folder(index: Index, fund: DeliveredFund, others: Collection[str], users: Mapping[str, set[str]]) -> str:
    """`others`: what this file's other funds turned out to be. `users`: the ISINs of the house's funds, by id.

    An LEI only tells namesakes apart, since suppliers also write the umbrella's or the manager's.
    """
    name, isins = f"{fund.umbrella}/{fund.name}".casefold(), {each.isin for each in fund.classes} - {""}

    def likeness(folder: str) -> tuple[bool, bool]:
        known = index.funds[folder]
        shares = any(each.isin in isins for each in known.classes.values())
        is_named = name in known.names and (shares or not fund.lei or known.lei in ("", fund.lei))
        return is_named, shares and (is_named or folder not in others)

    folder = max(index.funds, key=likeness, default="")
    if not folder or not any(likeness(folder)):
        own = next((each for each, described in users.items() if described & isins), None)
        folder = folder_name(own or fund.name, {*index.funds, *(() if own else map(folder_name, users))})
        index.funds[folder] = KnownFund(id=own or folder, described_by_user=bool(own))
    known = index.funds[folder]
    known.lei, known.names = known.lei or fund.lei, sorted({*known.names, name})
    return folder


def class_folders(known: KnownFund, fund: DeliveredFund) -> Iterator[tuple[str, DeliveredClass]]:
    """By ISIN; by name and currency where there is none, or where one file gives it to two classes."""
    isins = Counter(isin for isin, _ in {(each.isin, _name(each)) for each in fund.classes})
    choices = {(each.isin, _name(each)): _ids(each, fund) for each in fund.classes}
    for each in fund.classes:
        alike = [folder for folder, other in known.classes.items() if each.isin and other.isin == each.isin]
        if len(alike) != 1 or isins[each.isin] > 1:
            fitting = (item for item in known.classes.items() if not each.isin or item[1].isin in ("", each.isin))
            alike = [folder for folder, other in fitting if _name(each) in other.names]
        if not alike:
            taken = {folder_name(other.id) for other in known.classes.values()} | known.classes.keys()
            free = (name for name in _unrivalled(choices, (each.isin, _name(each))) if folder_name(name) not in taken)
            alike = [folder_name((name := next(free, "")) or each.isin, taken, "class")]
            known.classes[alike[0]] = KnownClass(id=name or alike[0].upper(), isin=each.isin)
        found = known.classes[alike[0]]
        found.isin, found.names = found.isin or each.isin, sorted({*found.names, _name(each)})
        yield alike[0], each


def _unrivalled(choices: Mapping[tuple[str, str], tuple[str, ...]], own: tuple[str, str]) -> Iterator[str]:
    """The ids to which no other class has as good a claim."""
    for rank, name in enumerate(choices[own], 1):
        if not any(name in ids[:rank] for other, ids in choices.items() if other != own):
            yield name


def _name(share_class: DeliveredClass) -> str:
    return f"{share_class.name} {share_class.settings['class_currency']}".casefold()


def _ids(share_class: DeliveredClass, fund: DeliveredFund) -> tuple[str, ...]:
    """The best first: what its name adds to the fund's, then the supplier's code."""
    _, parted, rest = share_class.name.partition(fund.name)
    own = _CLASS_WORD.sub("", (rest if parted else share_class.name.rpartition(" - ")[2]).strip(" -–,:"))
    names = [each for each in (own, share_class.code) if re.match(r"\w", each) and each.isprintable()]
    currency = share_class.settings["class_currency"]
    return tuple(name for each in names if len(each) <= _ID_LENGTH for name in (each, f"{each} {currency}"))
