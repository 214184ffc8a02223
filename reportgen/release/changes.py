"""What has changed in each fund since its last release."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Literal

from reportgen.release.history import History
from reportgen.store.approvals import Released
from reportgen.store.basis import Basis, Facts
from reportgen.store.manifest import Manifest, Section


@dataclass(frozen=True)
class Change:
    """Each pair is then and now."""

    section: Section
    since: date
    returns: dict[str | None, tuple[float | None, float | None]]  # over one year, by class
    facts: tuple[Facts | None, Facts | None]
    commentary: Literal["new", "same", "gone"] | None
    pages: tuple[list[int], list[int]]  # each number that occurs


def changes(manifest: Manifest, history: History) -> Iterator[Change]:
    """Against the month before; but a correction against the release that it corrects."""
    seen = set()
    for section in manifest.sections.values():
        current = section.current()
        corrected = section.key in history.approvals.published and not all(map(history.approvals.release, current))
        basis = history.latest(section.subject) if corrected else history.earlier(section.subject)
        if current and basis and section.subject not in seen:
            seen.add(section.subject)
            yield _change(section, *basis)


def _change(section: Section, since: date, released: Released) -> Change:
    then, now, documents = _one_year(released), _one_year(section), section.current()
    before = {released.pages[each.pdf] for each in documents if each.pdf in released.pages}
    return Change(
        section,
        since,
        {name: (then.get(name), now.get(name)) for name in now | then},
        (released.facts, section.facts),
        _commentary(released.facts, section.facts),
        (sorted(before), sorted({each.pages for each in documents if each.pages})),
    )


def _one_year(basis: Basis) -> dict[str | None, float | None]:
    return {each.share_class: each.periods.get("1y", (None, None))[0] for each in basis.figures if not each.converted}


def _commentary(then: Facts | None, now: Facts | None) -> Literal["new", "same", "gone"] | None:
    if then is None or now is None:
        return None
    before, after = then.checksums.get("commentary"), now.checksums.get("commentary")
    return ("same" if after == before else "new") if after else "gone" if before else None
