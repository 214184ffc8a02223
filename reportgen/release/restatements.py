"""Figures of closed periods that have moved since they were released."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from fnmatch import fnmatchcase

from reportgen.model.findings import Finding, error, warning
from reportgen.model.period import is_month_end
from reportgen.release.history import History
from reportgen.store.approvals import Restatement
from reportgen.store.basis import Basis, Figures, Side
from reportgen.store.manifest import Manifest, Section

TOLERANCE = 5e-7  # half of the last digit that a document can print

_SIDES: tuple[Side, Side] = ("fund", "benchmark")
_MONTH_OR_YEAR = re.compile(r"\d{4}(-\d\d)?")
_YEARS = re.compile(r"\d{4}-\d{4}")


def find_restatements(manifest: Manifest, history: History) -> list[Restatement]:
    """Each fund and portfolio is compared with its latest release up to this month, this month included."""
    found: dict[tuple[str, str | None, str | None, Side], Restatement] = {}
    for section in manifest.sections.values():
        if section.current() and (latest := history.latest(section.subject)):
            for each in _compare(latest[1], latest[0], section, manifest.as_of):
                found[each.subject, each.share_class, each.currency, each.side] = each
    return list(found.values())


def _compare(basis: Basis, since: date, section: Section, as_of: date) -> Iterator[Restatement]:
    # A class that now has another currency has other figures, too.
    def identity(figures: Figures) -> tuple[str | None, str | None]:
        return figures.share_class, figures.currency if figures.converted else None

    released = {identity(figures): figures for figures in basis.figures}
    for new in section.figures:
        if (old := released.get(identity(new))) is None:
            continue
        for position, side in enumerate(_SIDES):
            moved = {}
            for key, values in old.periods.items():
                if (then := values[position]) is not None and (since == as_of or _closed(key, since, new)):
                    value = new.periods.get(key, (None, None))[position]
                    if value is None or abs(value - then) > TOLERANCE:
                        moved[key] = then, value
            if moved:
                yield Restatement(
                    subject=section.subject,
                    share_class=new.share_class,
                    currency=new.currency,
                    side=side,
                    since=since,
                    periods=dict(sorted(moved.items(), key=lambda item: -_size(*item[1]))),
                    inputs=_causes(_changed_pasts(old, new, side, since), basis, section),
                )


def _closed(key: str, since: date, new: Figures) -> bool:
    """Whether the key means the same period in a later month."""
    if key == "launch_month":
        return is_month_end(since)
    return bool(_MONTH_OR_YEAR.fullmatch(key) or (_YEARS.fullmatch(key) and key in new.periods))


def _size(then: float, value: float | None) -> float:
    return float("inf") if value is None else abs(value - then)


def _changed_pasts(old: Figures, new: Figures, side: Side, since: date) -> list[str]:
    before, after = ({t.file: t.until.get(since) for t in each.traces if t.side == side} for each in (old, new))
    if None in after.values():  # the release is older than the checksums reach
        return []
    # A series bears its file's name until a second file fits its pattern, and from then on the pattern's.
    gone, come = (
        {own[file] for file in own.keys() - other.keys()} for own, other in ((before, after), (after, before))
    )
    moved = (file for file in before.keys() | after.keys() if before.get(file) != after.get(file))
    return sorted(file for file in moved if (before | after)[file] not in gone & come)


def _causes(series: list[str], old: Basis, new: Basis) -> list[str]:
    """Beside a pattern, those of its files that were edited. A file that was only added may be the cause as well."""
    changed = _changed_files(old, new)
    edited = (file for file in changed if file in old.inputs and any(fnmatchcase(file, each) for each in series))
    return sorted({*series, *edited}) or changed


def _changed_files(old: Basis, new: Basis) -> list[str]:
    return sorted(file for file, content_hash in new.inputs.items() if old.inputs.get(file) != content_hash)


def as_finding(restatement: Restatement, blocks: bool = False) -> Finding:
    kind, _, owner = restatement.subject.partition("/")
    whose = f"class {restatement.share_class} in {restatement.currency}" if kind == "fund" else "the portfolio"
    changes = [_change(key, *values) for key, values in restatement.periods.items()]
    more = f"; and {len(changes) - 4} more, on the review page" if len(changes) > 4 else ""
    cause = ", ".join(restatement.inputs) or "no input of its own; another version of reportgen may be the cause"
    message = (
        f"Figures of {'the benchmark of ' * (restatement.side == 'benchmark')}{whose} have moved since the release "
        f"of {restatement.since}: {'; '.join(changes[:4])}{more}. Changed: {cause}. "
        + ("A benchmark's past must stand (mn 39): add a new index with `until`. " * (restatement.side == "benchmark"))
        + "Put the data right, or accept this with `reportgen approve --acknowledge`."
    )
    fund, portfolio = (owner, None) if kind == "fund" else (None, owner)
    finding = (error if blocks else warning)("restatement", message)
    return replace(finding, fund=fund, share_class=restatement.share_class, portfolio=portfolio)


def _change(key: str, then: float, value: float | None) -> str:
    if value is None:
        return f"{key} was {then * 100:.4f} % and is no longer given"
    return f"{key} from {then * 100:.4f} % to {value * 100:.4f} % ({(value - then) * 100:+.4f} points)"
